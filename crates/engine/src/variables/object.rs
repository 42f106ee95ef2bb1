//! The variables of objects, as their methods reach them.

use super::{Create, Flags, Home, Link, LinkKind, Scope, State, VarId, VarName, Verb};
use crate::exception::{Exception, TclResult};
use crate::interp::Interp;
use crate::machine::{Frame, FrameKind};
use crate::namespaces::{NamespaceId, is_qualified};
use crate::objects::{Definer, ObjectId};
use crate::observe::Fact;
use crate::value::Value;
use std::rc::Rc;

impl Interp {
    /// Links those of the definer's variables that have a slot in the method just entered.
    /// A parameter hides one of the same name.
    pub(crate) fn link_declared_variables(&mut self, definer: Definer) {
        let members = self.objects.members(definer);
        let private_count = members.private_variables.len();
        for position in 0..private_count + members.variables.len() {
            let members = self.objects.members(definer);
            let name = match position.checked_sub(private_count) {
                Some(position) => &members.variables[position],
                None => &members.private_variables[position],
            };
            let frame = self.frame();
            let slot = frame.locals.as_ref().and_then(|locals| locals.slot(&name.text()));
            let slot = slot.map(|slot| frame.slot_base + slot as usize);
            if let Some(slot) = slot.filter(|&slot| self.thread.slots[slot].is_none()) {
                let (name, private) = (name.clone(), position < private_count);
                let link = self.declared_link(self.thread.current, name, private, Flags::SLOTTED);
                self.thread.slots[slot] = Some(link);
            }
        }
    }

    /// Links a declared variable that a method uses by a name that the compiler did not see.
    pub(super) fn link_declared_late(&mut self, frame: usize, name: &Value) -> Option<VarId> {
        let (declared, private) =
            self.declared_variables(&self.thread.frames[frame]).find(|entry| entry.0 == name)?;
        let link = self.declared_link(frame, declared.clone(), private, Flags::empty());
        self.thread.frames[frame].extras.get_or_insert_default().insert(name.clone(), link);
        Some(link)
    }

    /// The names that a method's class or object declares, each with whether it is private.
    pub(crate) fn declared_variables(&self, frame: &Frame) -> impl Iterator<Item = (&Value, bool)> {
        let call = frame.invocation().filter(|_| frame.kind == FrameKind::Method);
        call.map(|call| self.objects.members(call.method().definer)).into_iter().flat_map(
            |members| {
                let private = members.private_variables.iter().map(|name| (name, true));
                private.chain(members.variables.iter().map(|name| (name, false)))
            },
        )
    }

    /// The object's variable, if the running method's class or object declares this name.
    pub(super) fn find_declared(&mut self, name: &Value) -> Option<VarId> {
        let (_, private) = self.declared_variables(self.frame()).find(|entry| entry.0 == name)?;
        Some(self.declared_variable(self.thread.current, name, private))
    }

    /// It is made if need be.
    fn declared_variable(&mut self, frame: usize, name: &Value, private: bool) -> VarId {
        let frame = &self.thread.frames[frame];
        let namespace = frame.namespace;
        let stored = match frame.invocation().filter(|_| private) {
            Some(call) => self.private_name(call.method().definer, name),
            None => name.clone(),
        };
        let found = self.namespaces[namespace].variables.get(&stored.text());
        found.unwrap_or_else(|| {
            let variable = self.add_to_namespace(namespace, stored);
            self.mark_declared(variable);
            variable
        })
    }

    fn declared_link(&mut self, frame: usize, name: Value, private: bool, flags: Flags) -> VarId {
        let Frame { serial, namespace, .. } = self.thread.frames[frame];
        let mut target = self.declared_variable(frame, &name, private);
        let stored = self.variables[target].name.clone();
        while let State::Link(link) = &self.variables[target].state {
            target = link.target;
        }
        self.hold(target);
        let span = self.watch.observer.as_ref().and_then(|_| name.span());
        let other = VarName::new(stored, None).within(Scope::Namespace(namespace));
        let link = Link { target, kind: LinkKind::Declared, other, span, step: self.steps() };
        self.new_variable(name, Home::Frame { serial }, flags, State::Link(Rc::new(link)))
    }

    fn private_name(&self, definer: Definer, name: &Value) -> Value {
        format!("{} : {name}", self.objects[definer.id()].number).into()
    }

    /// What the object's namespace calls the variable that the running method means by `name`.
    fn stored_name(&self, object: ObjectId, name: &Value) -> Value {
        let call = self.frame().invocation().filter(|call| call.object == object);
        match call.map(|call| call.method().definer) {
            Some(definer) if self.objects.members(definer).private_variables.contains(name) => {
                self.private_name(definer, name)
            }
            _ => name.clone(),
        }
    }

    /// Does what `my variable` does for one name.
    pub(crate) fn link_object_variable(&mut self, object: ObjectId, name: &Value) -> TclResult<()> {
        if is_qualified(&name.text()) {
            let message =
                format!("variable name \"{name}\" illegal: must not contain namespace separator");
            return Err(self.failed(message, &["UPVAR", "INVERTED"]));
        }
        let scope = Scope::Namespace(self.objects[object].namespace);
        let other = VarName::parse(&self.stored_name(object, name)).within(scope);
        if other.index.is_some() {
            let reason = "name refers to an element in an array";
            return Err(self.cannot(Verb::Define, &other, reason, &["UPVAR", "LOCAL_ELEMENT"]));
        }
        let target = self.locate(&other, Verb::Define, Create::Everything)?.variable;
        self.mark_declared(target);
        self.link_to(target, other, VarName::new(name.clone(), None), LinkKind::MyVariable)
    }

    /// Does what `my varname` does. The variable is made if need be, without a value.
    pub(crate) fn object_variable_name(&mut self, object: ObjectId, name: &Value) -> TclResult {
        let variable = self.object_variable(object, name)?;
        let full_name = self.variable_full_name(variable);
        // A link may lead to a local, which is no namespace's to keep.
        if !matches!(self.variables[variable].home, Home::Frame { .. }) {
            self.variables[variable].flags |= Flags::DECLARED;
        }
        Ok(full_name.into())
    }

    /// Reads a variable of an object as a method would, in which a declared one is always there.
    pub(crate) fn read_object_variable(&mut self, name: &VarName) -> TclResult {
        let variable = self.locate(name, Verb::Read, Create::Everything)?.variable;
        self.hold(variable);
        let value = self.read_var(name);
        self.release(variable);
        value
    }

    fn object_variable(&mut self, object: ObjectId, name: &Value) -> TclResult<VarId> {
        let (namespace, stored) = (self.objects[object].namespace, self.stored_name(object, name));
        let parsed = VarName::parse(&stored).within(Scope::Namespace(namespace));
        let located = self.locate(&parsed, Verb::Access, Create::Everything).map_err(|error| {
            let message = error.value.text();
            let reason = message.rsplit_once("\": ").map_or("", |(_, reason)| reason);
            let message =
                format!("can't refer to \"{}\": {reason}", self.absolute(namespace, &stored));
            Exception::coded(message, &["TCL", "LOOKUP", "VARIABLE", &name.text()])
        })?;
        Ok(located.variable)
    }

    fn absolute(&self, namespace: NamespaceId, name: &Value) -> String {
        let name = name.text();
        if name.starts_with("::") { name.to_string() } else { self.qualify(namespace, &name) }
    }

    pub(super) fn mark_declared(&mut self, variable: VarId) {
        if !self.variables[variable].is_declared() {
            self.variables[variable].flags |= Flags::DECLARED;
            self.report(Fact::Declared { variable });
        }
    }
}
