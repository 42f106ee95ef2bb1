//! What the machine reports to whoever is watching. Watching changes nothing.

use crate::base::budget::Limit;
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::Reason;
use crate::base::source::{SourceId, Span};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{CommandTrace, NamespaceId};
use crate::state::variables::{Trace, TraceOps, VarId, VarName, Verb};
use std::rc::Rc;

/// With no observer, one step in so many takes the slow path, where the machine is entered anew.
const UNWATCHED_STEPS: u64 = 4096;

/// The methods take `&self` because `step` may evaluate scripts, which report in their turn.
pub trait Observer {
    /// Step number `interp.steps()` has just happened. The observer may inspect or clone the
    /// interpreter, evaluate scripts in it, ask for a pause, or call `stop`.
    fn step(&self, interp: &mut Interp, step: &Step);

    /// The steps that `skim_steps_before` let pass. It is called before anything later is reported.
    fn skimmed(&self, _interp: &mut Interp, _steps: &[Skimmed]) {}

    /// The callback of the innermost `Step::Fired` has returned.
    fn trace_returned(&self, _interp: &Interp, _firing: &Firing, _outcome: &TclResult) {}

    /// A trace that watches this operation was not called.
    fn trace_skipped(&self, _interp: &Interp, _firing: &Firing, _reason: SkipReason) {}

    /// A trace on a command is about to be called. That is no step, but the next step is always
    /// passed to `step`.
    fn command_trace_called(&self, _interp: &Interp, _firing: &CommandFiring) {}

    /// The callback of the innermost `command_trace_called` has returned.
    fn command_trace_returned(&self, _interp: &Interp, _outcome: &TclResult) {}

    /// Reported only after `set_detail(true)`, at the moment that the fact becomes true.
    fn fact(&self, _interp: &Interp, _fact: &Fact) {}
}

pub enum Step<'a> {
    /// A command ended. One that raises an error, `return` or `break` is a step, with the frames
    /// as they were; the commands that it cuts short are not.
    Finished { span: Option<Span>, code: i32, value: &'a Value },
    /// The last of `interp.frames()` was pushed, with its arguments set.
    Entered,
    /// A variable trace is about to be called.
    Fired(&'a Firing<'a>),
}

/// A command that ended without an error, or that entered a frame.
#[derive(Clone, Copy)]
pub struct Skimmed {
    pub span: Span,
    pub has_finished: bool,
    /// What `interp.frames_in_progress()` was.
    pub frames: u32,
}

pub struct Firing<'a> {
    pub trace: &'a Trace,
    /// Exactly one operation.
    pub op: TraceOps,
    /// The variable or element that was accessed. The trace is on it or on its array.
    pub variable: VarId,
    pub on_array: bool,
    /// The names as the callback receives them.
    pub name: &'a VarName,
    /// What a write replaced or an unset removed.
    pub old: Option<&'a Glimpse>,
}

/// A call of a trace that `trace add command` or `trace add execution` set.
pub struct CommandFiring<'a> {
    /// The full name of the command that has the trace. For `rename`, the old one.
    pub command: &'a Value,
    /// The script that was given.
    pub prefix: &'a Value,
    /// The words that are added to it. The last names the operation.
    pub arguments: &'a [Value],
    /// The command that set the trace.
    pub span: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SkipReason {
    AlreadyRunning,
    EarlierFailed,
    /// It is on an array whose element was reached through a link.
    ThroughElementLink,
}

/// The start of a value's text. Keeping the value itself would make it shared, and so copied
/// by the next append.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Glimpse {
    pub text: String,
    pub is_cut: bool,
}

impl Glimpse {
    const BYTES: usize = 200;

    pub fn of(value: &Value) -> Self {
        let (text, is_cut) = value.preview(Self::BYTES);
        Self { text, is_cut }
    }
}

/// One thing that the real lookup or access did. An access is a `Lookup`, then any `Missed`,
/// then `Found`, `Followed` and `Element` as they apply, then what came of it.
pub enum Fact<'a> {
    /// A command is about to run with these words.
    Invoked(&'a [Value]),
    /// A command that is not here gave an empty string, as `carry_on` asked.
    CarriedOn(&'a str),
    /// `frame` indexes `interp.frames()`.
    Lookup {
        name: &'a VarName,
        verb: Verb,
        frame: usize,
        rule: Rule,
    },
    /// The name is not in this namespace, or with `None`, its qualifiers lead to no namespace.
    Missed {
        namespace: Option<NamespaceId>,
    },
    /// A variable that is `created` has no value yet. A proc's locals are all made on first use.
    Found {
        variable: VarId,
        created: bool,
    },
    Followed {
        link: VarId,
        target: VarId,
    },
    Element {
        element: VarId,
        created: bool,
    },
    Read {
        variable: VarId,
    },
    Wrote {
        variable: VarId,
        old: Option<&'a Glimpse>,
    },
    /// The variable became an empty array.
    MadeArray {
        variable: VarId,
    },
    /// Reported just before the value goes, also for each local of a frame that is leaving.
    Unset {
        variable: VarId,
    },
    Linked {
        link: VarId,
    },
    Declared {
        variable: VarId,
    },
    Failed {
        error: &'a Exception,
    },
}

/// Which rule decides where a name is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// No qualifier, in a proc's frame.
    Local,
    /// No qualifier and no proc: the current namespace, then in 8.6 the global one.
    Namespace,
    /// Qualifiers, read from the current namespace, then in 8.6 from the global one.
    Relative,
    /// It starts with `::`.
    Absolute,
    GlobalOnly,
    NamespaceOnly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    Stdout,
    Stderr,
}

/// Returns false to stop the run.
type Output = Rc<dyn Fn(Channel, &str) -> bool>;

/// The host's attachments to one interpreter, which a clone does not inherit.
#[derive(Default)]
pub(crate) struct Attachments {
    pub observer: Option<Rc<dyn Observer>>,
    pub output: Option<Output>,
    pub detail: bool,
    skimmed_source: Option<SourceId>,
    skimmed: Vec<Skimmed>,
    /// Why the step that is being shown failed.
    step_reason: Option<Reason>,
    pub pause_requested: bool,
    /// What `observer`, `detail` and `pause_requested` were before `mute_observer`.
    muted: (Option<Rc<dyn Observer>>, bool, bool),
    /// A call from the host is in progress.
    pub running: bool,
}

impl Clone for Attachments {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Interp {
    pub fn set_observer(&mut self, observer: Option<Rc<dyn Observer>>) {
        self.attached.observer = observer;
        self.meter.slow_steps_from = 0;
    }

    /// Turns the reporting of facts on or off. It makes every variable access take the long way.
    pub fn set_detail(&mut self, detail: bool) {
        self.attached.detail = detail;
    }

    /// `output` receives what `puts` writes, and returns false to stop the run.
    pub fn set_output(&mut self, output: impl Fn(Channel, &str) -> bool + 'static) {
        self.attached.output = Some(Rc::new(output));
    }

    /// Makes `resume` return after the first command that finishes outside any native callback.
    pub fn request_pause(&mut self) {
        self.attached.pause_requested = true;
        self.meter.slow_steps_from = 0;
    }

    /// Lets the steps before number `step` pass without a call to `Observer::step`.
    /// It holds until the next such call, which is where to renew it.
    pub fn ignore_steps_before(&mut self, step: u64) {
        if self.meter.halted.is_none() && !self.attached.pause_requested {
            self.meter.slow_steps_from = step.saturating_sub(1).min(self.meter.last_step);
            self.attached.skimmed_source = None;
        }
    }

    /// As `ignore_steps_before`, but only for steps at which a command of `source` ends without
    /// an error or enters a frame. Those are handed to `Observer::skimmed` instead, in batches.
    pub fn skim_steps_before(&mut self, step: u64, source: SourceId) {
        self.ignore_steps_before(step);
        self.attached.skimmed_source = Some(source);
    }

    /// Counts the step of a command that has finished, or else has entered a frame, if nothing more
    /// needs doing for it. If it returns false, `step` must be called.
    #[inline(always)]
    pub(crate) fn skim(
        &mut self,
        has_finished: bool,
        span: impl FnOnce(&Self) -> Option<Span>,
    ) -> bool {
        if self.meter.steps >= self.meter.slow_steps_from {
            return false;
        }
        if let Some(source) = self.attached.skimmed_source {
            let Some(span) = span(self).filter(|span| span.source == source) else { return false };
            let frames = (self.thread.frames_below + self.thread.frames.len() - 1) as u32;
            self.attached.skimmed.push(Skimmed { span, has_finished, frames });
        }
        self.meter.steps += 1;
        true
    }

    /// The observer, once it has been told of every step so far.
    pub(crate) fn informed_observer(&mut self) -> Option<Rc<dyn Observer>> {
        let observer = self.attached.observer.clone()?;
        if !self.attached.skimmed.is_empty() {
            let mut skimmed = std::mem::take(&mut self.attached.skimmed);
            observer.skimmed(self, &skimmed);
            skimmed.clear();
            self.attached.skimmed = skimmed;
        }
        Some(observer)
    }

    /// Makes the interpreter run as if nobody were watching, until `unmute_observer`.
    pub(crate) fn mute_observer(&mut self) {
        self.informed_observer();
        self.swap_muted();
    }

    pub(crate) fn unmute_observer(&mut self) {
        self.swap_muted();
    }

    fn swap_muted(&mut self) {
        let Attachments { observer, detail, pause_requested, muted, .. } = &mut self.attached;
        let heard = (observer.take(), *detail, *pause_requested);
        (*observer, *detail, *pause_requested) = std::mem::replace(muted, heard);
        (self.meter.slow_steps_from, self.attached.skimmed_source) = (0, None);
    }

    /// Counts a step and shows it to the observer.
    pub(crate) fn step(&mut self, step: &Step) -> TclResult<()> {
        if self.meter.steps < self.meter.slow_steps_from && self.attached.skimmed_source.is_none() {
            self.meter.steps += 1;
            return Ok(());
        }
        self.show_step(step)
    }

    /// Counts the step of a command that has ended with an exception.
    pub(crate) fn step_raising(
        &mut self,
        exception: &Exception,
        span: Option<Span>,
    ) -> TclResult<()> {
        let outer = std::mem::replace(&mut self.attached.step_reason, exception.reason.clone());
        let counted =
            self.step(&Step::Finished { span, code: exception.code(), value: &exception.value });
        self.attached.step_reason = outer;
        counted
    }

    /// The reason for the error, while an observer is shown a step that failed.
    pub fn step_reason(&self) -> Option<&Reason> {
        self.attached.step_reason.as_ref()
    }

    fn show_step(&mut self, step: &Step) -> TclResult<()> {
        let observer = self.informed_observer();
        (self.meter.slow_steps_from, self.attached.skimmed_source) = (0, None);
        self.check_running()?;
        if self.meter.steps >= self.meter.last_step {
            return Err(self.exceed(Limit::Steps));
        }
        self.meter.steps += 1;
        match observer {
            Some(observer) => observer.step(self, step),
            None if self.attached.pause_requested => {}
            None => {
                self.meter.slow_steps_from =
                    self.meter.last_step.min(self.meter.steps + UNWATCHED_STEPS)
            }
        }
        self.meter.halted.clone().map_or(Ok(()), Err)
    }

    /// Runs the callback of a trace on `command`, and tells the observer.
    pub(crate) fn call_command_trace(
        &mut self,
        command: &Value,
        trace: &CommandTrace,
        arguments: &[Value],
    ) -> TclResult {
        let observer = self.informed_observer().filter(|_| self.meter.halted.is_none());
        if let Some(observer) = &observer {
            let prefix = &trace.prefix.script;
            let firing = CommandFiring { command, prefix, arguments, span: trace.span };
            observer.command_trace_called(self, &firing);
            self.meter.slow_steps_from = 0;
        }
        let outcome = self.call_prefix(&trace.prefix, arguments);
        if let Some(observer) = observer.and_then(|_| self.informed_observer()) {
            observer.command_trace_returned(self, &outcome);
        }
        outcome
    }

    pub(crate) fn report(&self, fact: Fact) {
        if self.attached.detail
            && let Some(observer) = &self.attached.observer
        {
            observer.fact(self, &fact);
        }
    }
}
