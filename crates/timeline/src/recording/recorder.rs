//! The observer of a run that is being recorded.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use tclscope_engine::{
    CommandFiring, Firing, Interp, LIBRARY_FILES, Observer, Skimmed, SkipReason, Step, TclResult,
    code,
};

use super::firings::Firings;
use super::output::Output;
use super::{Index, Record};
use crate::console::{EntryScheduler, Ledger, Program};
use crate::data::StopPoint;
use crate::project::Terminal;
use crate::source::{SCRIPT, is_in_script, span_in_script};

/// The run pauses this often, for the clock to be read and a checkpoint to be considered.
pub(super) const STEPS_BETWEEN_PAUSES: u64 = 512;

pub(super) struct Recorder {
    program: Rc<Program>,
    pub tape: RefCell<Tape>,
    /// A pause has been asked for, and the run has not come to it yet.
    pub is_pause_due: Cell<bool>,
    folded_steps: Cell<u64>,
    pub on_overrun: RefCell<Option<Box<OverrunListener>>>,
}

type OverrunListener = dyn Fn(u32, StopPoint);

/// All that is kept of a run, apart from its checkpoints.
pub(crate) struct Tape {
    pub index: Index,
    pub firings: Firings,
    pub output: Output,
    pub console: Ledger,
    /// The run has asked for a line that has not been typed.
    pub is_waiting: bool,
    pub has_library_steps: bool,
}

impl Recorder {
    pub fn attach(interp: &mut Interp, program: &Rc<Program>, stops: &[StopPoint]) -> Rc<Self> {
        let tape = Tape {
            index: Index::new(),
            firings: Firings::default(),
            output: Output::default(),
            console: Ledger::new(program, stops),
            is_waiting: false,
            has_library_steps: false,
        };
        let recorder = Rc::new(Self {
            program: Rc::clone(program),
            tape: RefCell::new(tape),
            is_pause_due: Cell::new(false),
            folded_steps: Cell::new(interp.folded_steps()),
            on_overrun: RefCell::default(),
        });
        interp.set_observer(Some(recorder.clone()));
        let listener = Rc::clone(&recorder);
        interp.set_output(move |channel, text| {
            let tape = &mut *listener.tape.borrow_mut();
            tape.output.write(tape.index.len() + 1, channel.into(), text);
            true
        });
        recorder
    }

    /// Puts what is typed among the output, as a terminal does.
    pub fn echo(self: &Rc<Self>, terminal: &Terminal) {
        let recorder = Rc::clone(self);
        terminal.on_read.replace(Some(Box::new(move |line| {
            let tape = &mut *recorder.tape.borrow_mut();
            match line {
                Some(line) => tape.output.echo(tape.index.len() + 1, line),
                None => tape.is_waiting = true,
            }
        })));
    }
}

impl Observer for Recorder {
    fn step(&self, interp: &mut Interp, step: &Step) {
        let has_entries = self.tape.borrow_mut().note(interp, step);
        if has_entries {
            self.program.interrupt(interp, self);
        }
        let (tape, now) = (self.tape.borrow(), interp.steps());
        let to_stop = tape.console.steps_to_stop(tape.console.owner, now as u32);
        let stop = to_stop.map_or(u64::MAX, |steps| now + u64::from(steps));
        let pause = now.next_multiple_of(STEPS_BETWEEN_PAUSES);
        if stop == now {
            interp.stop();
        } else if pause == now {
            interp.request_pause();
            if self.is_pause_due.replace(true)
                && let Some(report) = &*self.on_overrun.borrow()
            {
                report(now as u32, tape.console.stop_point(&self.program, now as u32));
            }
        } else if self.folded_steps.replace(interp.folded_steps()) < interp.folded_steps() {
            // A library has been loaded, which is worth a checkpoint.
            interp.request_pause();
        } else if tape.is_quiet() {
            let is_in_library = tape.index.get(now as u32).has(Record::LIBRARY);
            interp.skim_steps_before(
                pause.min(stop),
                if is_in_library { LIBRARY_FILES } else { SCRIPT },
            );
        }
    }

    fn skimmed(&self, interp: &mut Interp, steps: &[Skimmed]) {
        let Tape { index, firings, .. } = &mut *self.tape.borrow_mut();
        let nested = firings.depth() + interp.source_depth() as usize;
        let allocated = match steps.first().map(|step| step.span.source) {
            Some(LIBRARY_FILES) => {
                index.push_library(steps, index.get(index.len()).offset(), nested)
            }
            _ => index.cover(interp.script_files()) + index.push_skimmed(steps, nested),
        };
        if allocated > 0 {
            interp.exempt_memory(allocated);
        }
    }

    fn trace_returned(&self, _: &Interp, _: &Firing, outcome: &TclResult) {
        self.tape.borrow_mut().firings.returned(outcome);
    }

    fn trace_skipped(&self, interp: &Interp, firing: &Firing, reason: SkipReason) {
        self.tape.borrow_mut().firings.skipped(interp, firing, reason.into());
    }

    fn command_trace_called(&self, interp: &Interp, firing: &CommandFiring) {
        self.tape.borrow_mut().firings.fired_on_command(interp, firing);
    }

    fn command_trace_returned(&self, _: &Interp, outcome: &TclResult) {
        self.tape.borrow_mut().firings.returned(outcome);
    }
}

impl EntryScheduler for Recorder {
    fn due(&self, step: u32) -> Vec<usize> {
        self.tape.borrow().console.due(step)
    }

    fn began(&self, interp: &Interp, entry: usize) {
        let tape = &mut *self.tape.borrow_mut();
        tape.console.began(&self.program, interp, entry, tape.output.break_line());
    }

    fn ended(&self, interp: &Interp, outcome: &TclResult, floor: usize) {
        let tape = &mut *self.tape.borrow_mut();
        tape.console.ended(&self.program, interp, outcome, floor, tape.output.break_line());
    }

    fn hand_to(&self, interp: &Interp, owner: Option<usize>) -> Option<usize> {
        self.tape.borrow_mut().console.hand_to(owner, interp.steps() as u32 + 1)
    }
}

impl Tape {
    /// The console has no part in the steps that come next.
    fn is_quiet(&self) -> bool {
        self.console.owner.is_none() && !self.console.is_waiting()
    }

    /// Returns whether console entries were typed at this step.
    fn note(&mut self, interp: &mut Interp, step: &Step) -> bool {
        let (own, mut flags) = match step {
            Step::Finished { span, code, .. } => {
                (span.filter(is_in_script), if *code == code::ERROR { Record::ERROR } else { 0 })
            }
            Step::Entered => (None, 0),
            Step::Fired(firing) => {
                self.firings.fired(interp, firing);
                (None, Record::FIRING)
            }
        };
        if own.is_some() {
            flags |= Record::FINISHED;
        } else if interp.is_running_library_code() {
            flags |= Record::LIBRARY;
            self.has_library_steps = true;
        }
        if std::mem::take(&mut self.firings.is_after_command_trace) {
            flags |= Record::FIRING;
        }
        if self.console.owner.is_some() {
            flags |= Record::CONSOLE;
        }
        let span = own.or_else(|| span_in_script(interp));
        let grown = self.index.cover(interp.script_files());
        if let Some(span) = span {
            self.index.note_command(span);
        }
        let offset = span.map(|span| span.start);
        let nested = self.firings.depth() + interp.source_depth() as usize;
        let record = Record::new(offset, flags, interp.frames_in_progress(), nested);
        let allocated = grown + self.index.push(record);
        if allocated > 0 {
            interp.exempt_memory(allocated);
        }
        self.console.is_waiting() && self.console.arrive(interp, self.index.len(), offset)
    }
}
