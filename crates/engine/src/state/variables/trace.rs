//! Variable traces: keeping them and calling them.

use super::{Create, Flags, Home, Located, VarId, VarName, Verb};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult, code};
use crate::base::source::Span;
use crate::base::syntax::Prefix;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::observe::{Fact, Firing, Glimpse, SkipReason, Step};
use std::rc::Rc;

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct TraceOps: u8 {
        const ARRAY = 1;
        const READ = 1 << 1;
        const WRITE = 1 << 2;
        const UNSET = 1 << 3;
    }
}

impl TraceOps {
    const WORDS: [(Self, &str); 4] = [
        (Self::ARRAY, "array"),
        (Self::READ, "read"),
        (Self::WRITE, "write"),
        (Self::UNSET, "unset"),
    ];

    pub fn from_word(word: &str) -> Option<Self> {
        Self::WORDS.iter().find(|entry| entry.1 == word).map(|entry| entry.0)
    }

    /// In the order of `trace info variable`.
    pub fn words(self) -> impl Iterator<Item = &'static str> {
        Self::WORDS.into_iter().filter(move |entry| self.contains(entry.0)).map(|entry| entry.1)
    }

    /// The word for a single operation.
    pub fn word(self) -> &'static str {
        self.words().next().unwrap_or_default()
    }
}

pub struct Trace {
    pub serial: u64,
    pub ops: TraceOps,
    /// The command that set the trace.
    pub span: Option<Span>,
    pub(crate) callback: Callback,
}

type HostCallback = dyn Fn(&mut Interp, &VarName, TraceOps) -> TclResult<()>;

pub(crate) enum Callback {
    /// A `legacy` one was set by `trace variable`, and is told the operation as a letter.
    Script {
        prefix: Prefix,
        legacy: bool,
    },
    Host(Box<HostCallback>),
    /// The interpreter's own, behind `env` and `vwait`. Calling it is not a step.
    Internal(Box<HostCallback>),
}

/// Names one trace for as long as it lasts.
#[derive(Clone, Copy, Debug)]
pub struct TraceId {
    variable: VarId,
    serial: u64,
}

impl Trace {
    /// The script that was given, unless the trace is the host's.
    pub fn command(&self) -> Option<&Value> {
        match &self.callback {
            Callback::Script { prefix, .. } => Some(&prefix.script),
            _ => None,
        }
    }

    /// The interpreter set it for its own purposes. No observer is told of it.
    pub fn is_internal(&self) -> bool {
        matches!(self.callback, Callback::Internal(_))
    }
}

impl Firing<'_> {
    /// The three words that the callback is given.
    pub fn arguments(&self) -> [Value; 3] {
        let word = self.op.word();
        let legacy = matches!(self.trace.callback, Callback::Script { legacy: true, .. });
        let op = if legacy { &word[..1] } else { word };
        [self.name.name.clone(), self.name.index.clone().unwrap_or_default(), op.into()]
    }

    /// The callback's script with its arguments, unless the trace is the host's.
    pub fn call(&self) -> Option<String> {
        Some(format!("{} {}", self.trace.command()?, Value::from_iter(self.arguments())))
    }
}

impl Interp {
    pub(crate) fn add_trace(
        &mut self,
        name: &VarName,
        ops: TraceOps,
        callback: Callback,
    ) -> TclResult<TraceId> {
        let variable = self.locate(name, Verb::Trace, Create::Everything)?.variable;
        let serial = self.next_serial();
        let trace = Rc::new(Trace { serial, ops, span: self.current_span(), callback });
        Rc::make_mut(self.variables[variable].traces.get_or_insert_default()).push(trace);
        Ok(TraceId { variable, serial })
    }

    /// The traces on what `name` means, newest first.
    pub(crate) fn traces_on(&mut self, name: &VarName) -> Vec<(TraceId, Rc<Trace>)> {
        let Ok(Located { variable, .. }) = self.locate(name, Verb::Check, Create::Nothing) else {
            return Vec::new();
        };
        let traces = self.variables[variable].traces().iter().rev();
        traces.map(|trace| (TraceId { variable, serial: trace.serial }, Rc::clone(trace))).collect()
    }

    /// Does nothing if the trace has gone already.
    pub fn remove_trace(&mut self, id: TraceId) {
        let Some(position) = self.trace_position(id.variable, id.serial) else {
            return;
        };
        let variable = &mut self.variables[id.variable];
        variable.traces = variable.traces.take().filter(|traces| traces.len() > 1);
        if let Some(traces) = &mut variable.traces {
            Rc::make_mut(traces).remove(position);
        }
        self.tidy(id.variable);
    }

    fn trace_position(&self, variable: VarId, serial: u64) -> Option<usize> {
        self.variables[variable].traces().binary_search_by_key(&serial, |trace| trace.serial).ok()
    }

    pub(super) fn may_be_traced(&self, id: VarId) -> bool {
        let variable = &self.variables[id];
        variable.traces.is_some()
            || matches!(variable.home, Home::Element(array) if self.variables[array].traces.is_some())
    }

    /// Calls the read, write or array traces: the array's, then the variable's own.
    pub(super) fn fire_traces(
        &mut self,
        located: Located,
        name: &VarName,
        op: TraceOps,
        old: Option<&Glimpse>,
    ) -> TclResult<()> {
        if !self.may_be_traced(located.variable) {
            return Ok(());
        }
        self.fire_guarded(located, name, op, old, true)
    }

    /// As `fire_traces`, for `info exists` and `array`. Through a link to an element they do not
    /// reach the array's traces, even in Tcl 9.
    pub(super) fn fire_traces_to_ask(
        &mut self,
        located: Located,
        name: &VarName,
        op: TraceOps,
    ) -> TclResult<()> {
        if !self.may_be_traced(located.variable) {
            return Ok(());
        }
        self.fire_guarded(located, name, op, None, false)
    }

    fn fire_guarded(
        &mut self,
        located: Located,
        name: &VarName,
        op: TraceOps,
        old: Option<&Glimpse>,
        through_link: bool,
    ) -> TclResult<()> {
        let variable = located.variable;
        let (seen, array) = self.as_traces_see(located, name);
        let array = if through_link { array } else { located.array };
        let mut round = Round { op, variable, name: &seen, old, skip: None, error: None };
        let was_running = self.is_tracing(variable);
        if was_running {
            round.skip = Some(SkipReason::AlreadyRunning);
        }
        self.variables[variable].flags |= Flags::TRACING;
        self.hold(variable);
        self.fire_on_array(&mut round, array);
        self.fire_listed_on(&mut round, variable);
        // Not `release`: the caller still has a use for the variable.
        self.variables[variable].holds -= 1;
        self.variables[variable].flags.set(Flags::TRACING, was_running);
        round.error.map_or(Ok(()), |error| Err(self.trace_failed(error, name, op)))
    }

    /// Calls the array's unset traces, then `traces`, which have left the variable already.
    pub(super) fn fire_unset_traces(
        &mut self,
        located: Located,
        name: &VarName,
        traces: &[Rc<Trace>],
        old: Option<&Glimpse>,
    ) {
        let (name, array) = self.as_traces_see(located, name);
        let variable = located.variable;
        let mut round =
            Round { op: TraceOps::UNSET, variable, name: &name, old, skip: None, error: None };
        array.into_iter().for_each(|array| self.hold(array));
        self.fire_on_array(&mut round, array);
        for trace in traces.iter().rev() {
            self.fire_one(&mut round, trace, false);
        }
        array.into_iter().for_each(|array| self.release(array));
    }

    /// The name for callbacks, and the array whose traces apply.
    fn as_traces_see(&self, located: Located, name: &VarName) -> (VarName, Option<VarId>) {
        match self.live_array_of(located.variable) {
            Some(array)
                if located.array.is_none() && self.dialect.traces_array_through_element_link() =>
            {
                (name.element(self.variables[located.variable].name.clone()), Some(array))
            }
            _ => (name.clone(), located.array),
        }
    }

    fn live_array_of(&self, element: VarId) -> Option<VarId> {
        match self.variables[element].home {
            Home::Element(array) if !self.variables[element].is_dead() => Some(array),
            _ => None,
        }
    }

    fn fire_on_array(&mut self, round: &mut Round, array: Option<VarId>) {
        let Some(owner) = array.or_else(|| self.live_array_of(round.variable)) else {
            return;
        };
        let obstacle = match array {
            None => Some(SkipReason::ThroughElementLink),
            Some(array) => self.is_tracing(array).then_some(SkipReason::AlreadyRunning),
        };
        let earlier = round.skip;
        round.skip = obstacle.or(earlier);
        self.fire_listed_on(round, owner);
        if obstacle.is_some() {
            round.skip = earlier;
        }
    }

    fn fire_listed_on(&mut self, round: &mut Round, owner: VarId) {
        let Some(traces) = self.variables[owner].traces.clone() else {
            return;
        };
        work::note(traces.len() * 8);
        for trace in traces.iter().rev() {
            // An earlier callback may have removed it.
            if self.trace_position(owner, trace.serial).is_some() {
                self.fire_one(round, trace, owner != round.variable);
            }
        }
    }

    fn fire_one(&mut self, round: &mut Round, trace: &Trace, on_array: bool) {
        if !trace.ops.contains(round.op) {
            return;
        }
        let Round { op, variable, name, old, .. } = *round;
        if let Callback::Internal(callback) = &trace.callback {
            if round.skip.is_none() {
                self.quietly(variable, |interp| round.error = callback(interp, name, op).err());
                round.skip = round.error.is_some().then_some(SkipReason::EarlierFailed);
            }
            return;
        }
        let firing = Firing { trace, op, variable, on_array, name, old };
        let observer = self.informed_observer();
        if let Some(reason) = round.skip {
            return observer
                .iter()
                .for_each(|observer| observer.trace_skipped(self, &firing, reason));
        }
        let steps = self.steps();
        let outcome = self.step(&Step::Fired(&firing)).and_then(|()| self.call_trace(&firing));
        if let Some(observer) = self.informed_observer().filter(|_| self.steps() > steps) {
            observer.trace_returned(self, &firing, &outcome);
        }
        if let (Err(error), false) = (outcome, op == TraceOps::UNSET) {
            round.error = Some(error);
            round.skip = Some(SkipReason::EarlierFailed);
        }
    }

    /// Of the interpreter's own work, an observer hears only a change that it made to `variable`.
    fn quietly(&mut self, variable: VarId, work: impl FnOnce(&mut Self)) {
        let detail = std::mem::take(&mut self.attached.detail);
        let glimpse =
            |interp: &Self| interp.variables[variable].value().filter(|_| detail).map(Glimpse::of);
        let old = glimpse(self);
        work(self);
        self.attached.detail = detail;
        if glimpse(self).is_some_and(|new| Some(&new) != old.as_ref()) {
            self.report(Fact::Wrote { variable, old: old.as_ref() });
        }
    }

    fn call_trace(&mut self, firing: &Firing) -> TclResult {
        let mut outcome = match &firing.trace.callback {
            Callback::Internal(_) => Ok(Value::empty()),
            Callback::Script { prefix, .. } if prefix.script.is_empty() => Ok(Value::empty()),
            Callback::Script { prefix, .. } => self.call_prefix(prefix, &firing.arguments()),
            Callback::Host(callback) => self
                .natively(|interp| callback(interp, firing.name, firing.op))
                .map(|()| Value::empty()),
        };
        // The error becomes that of the access, which a reason from inside the callback does not explain.
        if let Err(error) = &mut outcome {
            error.reason = None;
        }
        outcome
    }

    fn is_tracing(&self, id: VarId) -> bool {
        self.variables[id].flags.contains(Flags::TRACING)
    }

    /// Turns whatever a callback raised into the error of the access.
    fn trace_failed(&self, mut error: Exception, name: &VarName, op: TraceOps) -> Exception {
        if error.halt.is_some() {
            return error;
        }
        (error.final_code, error.level, error.step) = (code::ERROR, 0, None);
        error.append_info(&[&format!("\n    ({} trace on \"{name}\")", op.word())]);
        let (verb, kind) = match op {
            TraceOps::READ => ("read", Some("READ")),
            TraceOps::WRITE => ("set", Some("WRITE")),
            _ => ("trace array", None),
        };
        error.value = format!("can't {verb} \"{name}\": {}", error.value).into();
        if let Some(kind) = kind {
            error.error_code =
                Some(["TCL", kind, "VARNAME"].into_iter().map(Value::from).collect());
        }
        self.failed(error)
    }
}

/// One access making its way past the traces that watch it.
struct Round<'a> {
    op: TraceOps,
    variable: VarId,
    name: &'a VarName,
    old: Option<&'a Glimpse>,
    /// Why the traces from here on are not to be called.
    skip: Option<SkipReason>,
    error: Option<Exception>,
}
