//! Running both dialects a step at a time, to the first step that is not the same.

use std::collections::VecDeque;

use tclscope_engine::{
    Fact, Home, Interp, NamespaceId, Reason, Rule, SkipReason, Span, Step, Value, VarId, code,
};
use tclscope_timeline::describe::{EXCERPT_BYTES, short_name};
use tclscope_timeline::source::is_in_script;

use super::{is_alike, names_its_version};
use crate::data::{Dialect, Excerpt, ReviewRequest};
use crate::hints::Script;
use crate::runner::{RunListener, Runner};

/// A run cannot pause inside a callback. If it gets this far ahead of the other, the search ends.
const MOST_WAITING: usize = 100_000;
const MOST_REWORDINGS: usize = 16;
const INPUT_BYTES: usize = 1000;

/// One step of one run, with what led up to it since the step before.
#[derive(Clone, Default)]
pub(super) struct Note {
    /// The innermost command that is in the script.
    pub span: Option<Span>,
    pub kind: Kind,
    pub result: Excerpt,
    /// Why the step failed.
    pub reason: Option<Reason>,
    pub printed: String,
    /// The start of each word that was passed and each value that was read.
    pub inputs: String,
    /// The first access from inside a namespace by a name that is not absolute, or the first that
    /// went on to look in the global namespace.
    pub access: Option<Access>,
    pub passed_over_trace: bool,
    /// The step is in a library's code, or has searched for or loaded a library.
    pub is_in_library: bool,
}

#[derive(Clone, Default, PartialEq)]
pub(super) enum Kind {
    #[default]
    Entered,
    Finished(i32),
    /// A trace on this variable, and the command that set it.
    Fired(String, Option<Span>),
}

#[derive(Clone)]
pub(super) struct Access {
    pub name: String,
    pub namespace: String,
    pub fell_back: bool,
    /// The full name, if the lookup found anything.
    pub variable: Option<String>,
    pub value: Option<Excerpt>,
    pub is_write: bool,
}

pub(super) struct Parting {
    pub step: u32,
    /// For 8.6 and for 9.0. One is missing if that run has ended.
    pub notes: [Option<Note>; 2],
    /// The runs have asked which version they are.
    pub knows_version: bool,
}

pub(super) struct Lockstep {
    runs: [Runner<NoteTaker>; 2],
    step: u32,
    knows_version: bool,
    /// Steps at which both runs failed, with different messages. They matter only if the message is
    /// printed.
    rewordings: Vec<Parting>,
}

impl Lockstep {
    pub fn new(request: &ReviewRequest, script: &Script) -> Self {
        let run = |dialect| {
            Runner::new(&ReviewRequest { dialect, ..request.clone() }, script, NoteTaker::default())
        };
        Self {
            runs: [Dialect::Tcl86, Dialect::Tcl90].map(run),
            step: 0,
            knows_version: false,
            rewordings: Vec::new(),
        }
    }

    /// Does a little work. Returns the answer once there is one.
    pub fn advance(&mut self) -> Option<Option<Parting>> {
        for run in &mut self.runs {
            if run.listener().waiting.is_empty() {
                run.advance();
            }
        }
        loop {
            let is_empty = self.runs.each_ref().map(|run| run.listener().waiting.is_empty());
            let stalled = || {
                self.runs.iter().zip(is_empty).filter(|(_, is_empty)| *is_empty).map(|(run, _)| run)
            };
            if stalled().any(|run| run.is_cut() || run.listener().has_overflowed) {
                return Some(None);
            }
            if stalled().any(|run| run.end.is_none()) {
                return None;
            }
            if is_empty == [true; 2] {
                return Some(None);
            }
            self.step += 1;
            let notes = self.runs.each_ref().map(|run| run.listener().waiting.pop_front());
            if let Some(parting) = self.judge(notes) {
                return Some(Some(parting));
            }
        }
    }

    fn judge(&mut self, notes: [Option<Note>; 2]) -> Option<Parting> {
        let parting = Parting { step: self.step, notes, knows_version: self.knows_version };
        let [Some(a), Some(b)] = &parting.notes else { return Some(parting) };
        let is_same_kind = a.kind == b.kind
            || matches!((&a.kind, &b.kind), (Kind::Fired(_, a), Kind::Fired(_, b)) if a == b);
        if a.span != b.span || !is_same_kind || writes_elsewhere(a, b) {
            return Some(parting);
        }
        let reworded = |a: &str, b: &str| {
            let has = |note: &Option<Note>, text: &str| {
                note.as_ref().is_some_and(|note| text.contains(&note.result.text))
            };
            self.rewordings
                .iter()
                .rposition(|earlier| has(&earlier.notes[0], a) && has(&earlier.notes[1], b))
        };
        if !is_alike(&a.printed, &b.printed) {
            return Some(
                reworded(&a.printed, &b.printed)
                    .map_or(parting, |at| self.rewordings.swap_remove(at)),
            );
        }
        if a.result == b.result {
            self.knows_version |= a.inputs != b.inputs && names_its_version(&a.inputs, &b.inputs);
            return None;
        }
        // Object names of different lengths cut the two results at different places. A real
        // difference shows later.
        if is_alike(&a.result.text, &b.result.text) || a.result.cut && a.result.text.contains("Obj")
        {
            self.knows_version |= names_its_version(&a.result.text, &b.result.text);
        } else if a.kind == Kind::Finished(code::ERROR) {
            self.rewordings.truncate(MOST_REWORDINGS - 1);
            self.rewordings.push(parting);
        } else if reworded(&a.result.text, &b.result.text).is_none() {
            return Some(parting);
        }
        None
    }
}

/// Whether 8.6 wrote to a global that 9.0 did not. A differing read shows in later results, but such
/// a write may not.
fn writes_elsewhere(in86: &Note, in90: &Note) -> bool {
    let fell_back = in86.access.as_ref().filter(|access| access.fell_back && access.is_write);
    fell_back.is_some_and(|a| in90.access.as_ref().is_none_or(|b| a.variable != b.variable))
}

#[derive(Default)]
struct NoteTaker {
    waiting: VecDeque<Note>,
    next: Note,
    /// The lookup in progress, if it is of the kind that `Note::access` keeps.
    access: Option<Access>,
    has_overflowed: bool,
    folded_steps: u64,
}

impl NoteTaker {
    fn input(&mut self, value: &Value) {
        if self.next.inputs.len() < INPUT_BYTES {
            self.next.inputs += &value.preview(EXCERPT_BYTES).0;
            self.next.inputs.push(' ');
        }
    }

    fn touched(&mut self, interp: &Interp, id: VarId, is_write: bool) {
        if let Some(access) = &mut self.access {
            access.variable = Some(interp.variable_full_name(id));
            access.value = interp.variable(id).value().map(Excerpt::of);
            access.is_write = is_write;
        }
    }

    fn end_access(&mut self) {
        let rank = |access: &Access| (access.fell_back, access.is_write);
        if let Some(access) = self.access.take()
            && self.next.access.as_ref().is_none_or(|earlier| rank(earlier) < rank(&access))
        {
            self.next.access = Some(access);
        }
    }
}

impl RunListener for NoteTaker {
    fn fact(&mut self, interp: &Interp, fact: &Fact) {
        match *fact {
            Fact::Invoked(words) => words.iter().for_each(|word| self.input(word)),
            Fact::Lookup { name, frame, rule, .. } => {
                self.end_access();
                let namespace = interp.frames()[frame].namespace;
                let is_relative = matches!(rule, Rule::Namespace | Rule::Relative)
                    && namespace != NamespaceId::GLOBAL;
                self.access = is_relative.then(|| Access {
                    name: short_name(&name.name),
                    namespace: short_name(&interp.namespace(namespace).full_name),
                    fell_back: false,
                    variable: None,
                    value: None,
                    is_write: false,
                });
            }
            Fact::Found { variable, created: false } => {
                if let (Some(access), Home::Namespace(_)) =
                    (&mut self.access, interp.variable(variable).home)
                {
                    access.fell_back = interp.variable_full_name(variable)
                        != format!("{}::{}", access.namespace, access.name);
                }
            }
            Fact::Read { variable } => {
                self.touched(interp, variable, false);
                interp.variable(variable).value().inspect(|value| self.input(value));
            }
            Fact::Wrote { variable, .. }
                if self.access.as_ref().is_some_and(|it| it.variable.is_none() || !it.is_write) =>
            {
                let is_local = matches!(interp.variable(variable).home, Home::Frame { .. });
                if !is_local {
                    self.touched(interp, variable, true);
                }
            }
            _ => {}
        }
    }

    fn step(&mut self, interp: &Interp, step: &Step) {
        self.end_access();
        let mut note = std::mem::take(&mut self.next);
        note.span = interp.spans().find(is_in_script);
        let has_folded =
            std::mem::replace(&mut self.folded_steps, interp.folded_steps()) < self.folded_steps;
        note.is_in_library =
            interp.is_running_library_code() || (has_folded && interp.loads().is_empty());
        match *step {
            Step::Finished { code, value, .. } => {
                (note.kind, note.result) = (Kind::Finished(code), Excerpt::of(value));
                note.reason = interp.step_reason().cloned();
            }
            Step::Fired(firing) => {
                note.kind =
                    Kind::Fired(interp.variable_full_name(firing.variable), firing.trace.span)
            }
            Step::Entered => {}
        }
        self.has_overflowed |= self.waiting.len() >= MOST_WAITING;
        if !self.has_overflowed {
            self.waiting.push_back(note);
        }
    }

    fn trace_skipped(&mut self, reason: SkipReason) {
        self.next.passed_over_trace |= reason == SkipReason::ThroughElementLink;
    }

    fn printed(&mut self, text: &str) {
        self.next.printed += text;
    }
}
