//! Calling methods.

use super::{
    Access, Body, Chain, Definer, Entry, Method, ObjectId, Purpose, Stage, Visibility, oo_error,
};
use crate::base::exception::{Exception, TclResult, shorten};
use crate::base::value::Value;
use crate::evaluation::machine::Call;
use crate::interp::Interp;
use crate::state::frame::{Frame, FrameKind};
use std::rc::Rc;

/// Which of an object's commands a call comes through.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gate {
    Public,
    My,
    MyClass,
}

/// What a frame has to do with an object.
pub(crate) enum Activity {
    Method(Invocation),
    /// It runs the script of `oo::define` or `oo::objdefine`.
    Definition {
        object: ObjectId,
        private: bool,
    },
}

/// One implementation of a chain, being called.
#[derive(Clone)]
pub(crate) struct Invocation {
    pub object: ObjectId,
    pub chain: Rc<Chain>,
    pub index: usize,
    /// How many of the call's words come before the arguments.
    pub skip: usize,
}

impl Invocation {
    pub fn new(object: ObjectId, chain: Rc<Chain>, skip: usize) -> Self {
        Self { object, chain, index: 0, skip }
    }

    pub fn entry(&self) -> &Entry {
        &self.chain.entries[self.index]
    }

    pub fn method(&self) -> &Method {
        &self.entry().method
    }

    pub fn noun(&self) -> &'static str {
        match self.chain.purpose {
            Purpose::Constructor => "constructor",
            Purpose::Destructor => "destructor",
            Purpose::Method | Purpose::Unknown => "method",
        }
    }

    /// The arguments, if their number is in `allowed`.
    pub fn arguments<'a>(
        &self,
        words: &'a [Value],
        allowed: impl std::ops::RangeBounds<usize>,
        usage: &str,
    ) -> TclResult<&'a [Value]> {
        let (name, arguments) = words.split_at(self.skip);
        match allowed.contains(&arguments.len()) {
            true => Ok(arguments),
            false => Err(Exception::wrong_args(name, usage)),
        }
    }
}

impl Frame {
    pub(crate) fn invocation(&self) -> Option<&Invocation> {
        match self.activity.as_deref()? {
            Activity::Method(invocation) => Some(invocation),
            Activity::Definition { .. } => None,
        }
    }
}

impl Interp {
    /// `words[1]` names the method.
    pub(crate) fn invoke_object(
        &mut self,
        mut object: ObjectId,
        gate: Gate,
        words: Vec<Value>,
    ) -> TclResult {
        if gate == Gate::MyClass {
            crate::base::arguments::arity(&words, 1.., "methodName ?arg ...?")?;
            object = self.objects[object].class;
        }
        let public = gate == Gate::Public;
        let chain = match words.get(1) {
            Some(name) => {
                let unfiltered = self.objects[object].in_filter;
                let private = if self.objects.has_private_methods {
                    self.private_to(object, name)?
                } else {
                    None
                };
                let access = Access { public, unfiltered, private };
                self.method_chain(Definer::Object(object), name, access)?
            }
            None => self.special_chain(object, Purpose::Unknown, public)?,
        };
        if chain.entries.is_empty() || self.objects[object].stage == Stage::Gone {
            return Err(no_method(&words.get(1).cloned().unwrap_or_default()));
        }
        let skip = if chain.purpose == Purpose::Unknown { 1 } else { 2 };
        self.start_method(Invocation::new(object, chain, skip), words)
    }

    /// The definer of the running method, if it has a private method that this call can mean.
    fn private_to(&mut self, object: ObjectId, name: &Value) -> TclResult<Option<Definer>> {
        let Some(definer) = self.running_definer() else {
            return Ok(None);
        };
        let record = self.objects.members(definer).methods.get(&name.text());
        let applies = record.is_some_and(|record| record.visibility == Visibility::Private)
            && match definer {
                Definer::Object(id) => id == object,
                Definer::Class(id) => self.is_instance(object, id)?,
            };
        Ok(applies.then_some(definer))
    }

    pub(crate) fn running_definer(&self) -> Option<Definer> {
        Some(self.frame().invocation()?.method().definer)
    }

    pub(crate) fn start_method(&mut self, call: Invocation, words: Vec<Value>) -> TclResult {
        let (object, skip) = (call.object, call.skip);
        let in_filter = call.entry().filter.is_some() || call.chain.access.unfiltered;
        if self.objects[object].in_filter != in_filter {
            self.objects[object].in_filter = in_filter;
            self.restore(move |interp| interp.objects[object].in_filter = !in_filter);
        }
        let namespace = self.objects[object].namespace;
        let method = Rc::clone(self.redefined(&call).unwrap_or(&call.entry().method));
        match &method.body {
            Body::Script(procedure) => {
                let kind = FrameKind::Method;
                self.enter_procedure(procedure, Call { kind, namespace, words, skip })?;
                self.set_activity(Activity::Method(call));
                self.link_declared_variables();
                self.step_into_body()?;
                Ok(Value::empty())
            }
            Body::Forward(prefix) => {
                // A tail call from the target stays inside this call.
                self.finally(|_, outcome| outcome);
                let expanded = [prefix, &words[skip..]].concat();
                self.reserve(size_of_val(&expanded[..]))?;
                let outcome = self.natively(|interp| interp.invoke_from(namespace, expanded));
                outcome.map_err(|error| error.reworded(prefix.len(), &words[..skip]))
            }
            Body::Native(native, _) => {
                let outcome = self.natively(|interp| native(interp, &call, &words));
                self.recycle(words);
                outcome
            }
        }
    }

    /// A method that `next` reaches may have been given a new body since the call began.
    fn redefined(&self, call: &Invocation) -> Option<&Rc<Method>> {
        let Method { name, definer, .. } = (call.index > 0).then(|| call.method())?;
        if matches!(definer, Definer::Class(_)) && call.chain.epoch == self.objects.epoch {
            return None;
        }
        self.objects.members(*definer).methods.get(&name.text())?.method.as_ref()
    }

    /// Does what `next` does: the implementation after `call` gets the same caller as the
    /// current frame, and so the same level.
    pub(crate) fn pass_on(&mut self, call: Invocation, words: &[Value], skip: usize) -> TclResult {
        self.move_to_frame(self.frame().caller);
        self.advance(Invocation { skip, ..call }, words)
    }

    /// As `pass_on`, for a method that has no frame.
    pub(crate) fn start_next(
        &mut self,
        call: &Invocation,
        words: &[Value],
        skip: usize,
    ) -> TclResult {
        self.advance(Invocation { skip, ..call.clone() }, words)
    }

    fn advance(&mut self, mut call: Invocation, words: &[Value]) -> TclResult {
        call.index += 1;
        if self.objects[call.object].stage == Stage::Gone {
            // A destroyed object can still forward a call, and be destroyed.
            let is_skipped = |entry: &&Entry| match entry.method.body {
                Body::Script(_) => true,
                Body::Forward(_) => false,
                Body::Native(..) => entry.method.name != "destroy",
            };
            call.index += call.chain.entries.iter().skip(call.index).take_while(is_skipped).count();
        }
        if call.index >= call.chain.entries.len() {
            return Err(oo_error(
                format!("no next {} implementation", call.noun()),
                "NOTHING_NEXT",
            ));
        }
        let mut copied = self.spare_words.pop().unwrap_or_default();
        copied.extend_from_slice(words);
        self.start_method(call, copied)
    }

    pub(crate) fn set_activity(&mut self, activity: Activity) {
        self.thread.frames[self.thread.current].activity = Some(Rc::new(activity));
    }

    /// How `errorInfo` names the method of the current frame.
    pub(crate) fn describe_method(&self) -> String {
        let Some(call) = self.frame().invocation() else {
            return String::new();
        };
        let Method { name, definer, .. } = call.method();
        let is_gone = self.objects[definer.id()].stage == Stage::Gone;
        let owner = self.objects[definer.id()].name.text();
        let owner = shorten(&owner, 60);
        let owner = if is_gone { "" } else { &owner };
        match call.noun() {
            "method" => {
                let mut place = (definer.noun(), owner);
                if is_gone {
                    place = self.dialect.pick(place, ("instance", "unknown or deleted"));
                }
                format!("{} \"{}\" method \"{}\"", place.0, place.1, shorten(&name.text(), 60))
            }
            special => format!("class \"{owner}\" {special}"),
        }
    }
}

fn no_method(name: &Value) -> Exception {
    let message =
        format!("impossible to invoke method \"{name}\": no defined method or unknown method");
    Exception::coded(message, &["TCL", "LOOKUP", "METHOD", &name.text()])
}
