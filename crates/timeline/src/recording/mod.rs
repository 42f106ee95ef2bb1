//! Running a script once, and keeping enough to come back to any step of it.

mod checkpoints;
mod firings;
mod index;
mod output;
mod problem;
mod recorder;

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use tclscope_engine::{self as engine, TclResult, live_bytes};

pub(crate) use checkpoints::{Checkpoint, Checkpoints};
pub(crate) use index::{Index, Record};
pub(crate) use recorder::Tape;
use recorder::{Recorder, STEPS_BETWEEN_PAUSES};

use crate::console::{Part, Program};
use crate::data::{
    Dialect, Firing, FiringFilter, Lack, Limits, LogOp, Outcome, OutputLine, Page, Problem,
    RunRequest, RunSummary, StopPoint,
};
use crate::explain::Visit;
use crate::history::Search;
use crate::project::{Start, Terminal};

const DEFAULT_STEPS: u64 = 5_000_000;
/// The index of this many steps takes a fifth of what wasm can address.
const MOST_STEPS: u64 = 100_000_000;
const DEFAULT_OUTPUT_BYTES: usize = 16 << 20;

impl Limits {
    /// The engine's limits for a run. Each that is not given has a recording's default.
    pub fn for_run(&self) -> engine::Limits {
        self.or(engine::Limits {
            steps: DEFAULT_STEPS,
            output_bytes: DEFAULT_OUTPUT_BYTES,
            ..engine::Limits::default()
        })
    }
}

/// A run. Questions about it are for when `advance` has returned true.
pub struct Recording {
    pub(crate) program: Rc<Program>,
    pub(crate) dialect: Dialect,
    pub(crate) checkpoints: Checkpoints,
    /// Where the run has got to.
    pub(crate) head: Checkpoint,
    /// Present once the script has ended.
    pub(crate) ending: Option<Ending>,
    pub(crate) last_visit: RefCell<Option<Rc<Visit>>>,
    pub(crate) last_search: RefCell<Option<Search>>,
    recorder: Rc<Recorder>,
    terminal: Option<Rc<Terminal>>,
    stops: Vec<StopPoint>,
    is_finished: bool,
}

pub(crate) struct Ending {
    pub step: u32,
    pub outcome: Outcome,
    pub problem: Option<Problem>,
    pub lack: Option<Lack>,
    /// Where the commands start that the problem cut short.
    pub unwound: Vec<u32>,
}

impl Recording {
    /// Runs nothing yet.
    pub fn new(request: RunRequest) -> Self {
        let mut limits = request.limits.for_run();
        limits.steps = limits.steps.min(MOST_STEPS);
        let start = request.project.start(request.dialect, limits, |interp| {
            interp.add_script_file(&request.source, request.project.name.as_deref());
            if request.carry_on == Some(true) {
                interp.carry_on();
            }
        });

        let (dialect, stops) = (request.dialect, request.stops.clone().unwrap_or_default());
        let program = Rc::new(Program::new(request, &start));
        let Start { mut interp, terminal, .. } = start;
        let recorder = Recorder::attach(&mut interp, &program, &stops);
        terminal.iter().for_each(|terminal| recorder.echo(terminal));
        let head = Checkpoint::before(Part::Script, interp);
        Self {
            program,
            dialect,
            checkpoints: Checkpoints::new(&head),
            head,
            ending: None,
            last_visit: RefCell::default(),
            last_search: RefCell::default(),
            recorder,
            terminal,
            stops,
            is_finished: false,
        }
    }

    /// Records all of a run at once.
    pub fn whole(request: RunRequest) -> Self {
        let mut recording = Self::new(request);
        recording.advance(|| true);
        recording
    }

    /// Records for as long as `has_time` says. Returns whether the run has ended.
    pub fn advance(&mut self, has_time: impl Fn() -> bool) -> bool {
        while !self.is_finished {
            let before = live_bytes();
            match self.program.play(&mut self.head, &*self.recorder) {
                Some(outcome) => self.end_part(&outcome),
                None => self.checkpoints.offer(&mut self.head, live_bytes() - before),
            }
            self.recorder.is_pause_due.set(false);
            if !has_time() {
                break;
            }
        }
        self.is_finished
    }

    /// Ends the script or console line that is running. Later console entries still run, unless
    /// they are long too.
    pub fn stop(&mut self) {
        self.stop_part();
        while !self.advance(|| false) {
            if u64::from(self.stop_point().steps) >= STEPS_BETWEEN_PAUSES {
                self.stop_part();
            }
        }
    }

    /// Ends the part that is paused, if one is, and notes how far it got.
    fn stop_part(&mut self) {
        if self.is_finished || !self.head.has_begun {
            return;
        }
        let stop = self.stop_point();
        self.stops.retain(|earlier| earlier.entry != stop.entry);
        self.stops.push(stop);
        self.head.interp.stop();
    }

    fn stop_point(&self) -> StopPoint {
        self.tape().console.stop_point(&self.program, self.steps())
    }

    /// `advance` cannot return inside a trace callback or an entry that interrupts the script. While
    /// it is held up there, it tells `report` the steps so far, and the stop that would end a new
    /// recording at that step.
    pub fn on_overrun(&self, report: impl Fn(u32, StopPoint) + 'static) {
        self.recorder.on_overrun.replace(Some(Box::new(report)));
    }

    /// The steps so far.
    pub fn steps(&self) -> u32 {
        self.tape().index.len()
    }

    pub fn summary(&self) -> RunSummary {
        let tape = self.tape();
        RunSummary {
            steps: tape.index.len(),
            outcome: self.ending.as_ref().map_or(Outcome::Ok, |ending| ending.outcome),
            problem: self.ending.as_ref().and_then(|ending| ending.problem.clone()),
            lack: self.ending.as_ref().and_then(|ending| ending.lack.clone()),
            runs_libraries: tape.has_library_steps,
            waiting: tape.is_waiting,
            output_lines: tape.output.len(),
            firings: tape.firings.on_variables(),
            skipped_firings: tape.firings.skipped,
            command_firings: tape.firings.on_commands,
            stops: self.stops.clone(),
            console: tape.console.results(),
        }
    }

    pub fn trace_log(&self, filter: &FiringFilter, from: u32, count: u32) -> Page<Firing<LogOp>> {
        let (tape, source) = (self.tape(), self.program.source());
        let mut page = tape.firings.page(filter, from, count, self.steps());
        for firing in page.items.iter_mut().filter(|_| source.has_several_files()) {
            firing.range = tape.index.command_of(firing.step).map(|bytes| source.range(bytes));
        }
        page
    }

    pub fn output(&self, from: u32, count: u32) -> Page<OutputLine> {
        self.tape().output.page(from, count, self.steps())
    }

    /// All that was written, to both channels.
    pub fn output_text(&self) -> String {
        self.tape().output.text.clone()
    }

    pub(crate) fn tape(&self) -> Ref<'_, Tape> {
        self.recorder.tape.borrow()
    }

    fn end_part(&mut self, outcome: &TclResult) {
        self.program.note_files(&self.head.interp);
        if self.head.part == Part::Script {
            self.recorder.tape.borrow_mut().console.script_has_ended = true;
            self.ending = Some(self.ending_for(outcome));
        }
        let next = self.tape().console.first_waiting();
        match next {
            Some(entry) => {
                (self.head.part, self.head.has_begun) = (Part::Entry(entry), false);
                self.checkpoints.keep(&self.head);
            }
            None => {
                self.is_finished = true;
                // A console line that is only being tried may read on.
                self.terminal.iter().for_each(|terminal| drop(terminal.on_read.take()));
            }
        }
    }
}
