//! The machine: a stack of tasks, each of which receives the outcome of the one above it.
//!
//! Tcl calls do not use the native stack. A command with a script to run pushes what is to
//! happen afterwards (`then`), pushes the script (`start_script`), and returns.

mod compiled;
mod coroutine;
mod crossing;
mod dispatch;
mod ensemble;
mod execution_traces;
mod guard;
mod level;
mod outcome;
mod procedure;
mod quick;
mod run;
mod sharing;
mod sites;
mod start;
mod steps;
mod unwind;
mod variable_ops;
mod words;

pub(crate) use coroutine::{Coroutines, Resumption};
pub(crate) use crossing::Crossing;
pub(crate) use execution_traces::Execution;
pub(crate) use procedure::{Call, Procedure};
pub use sites::Site;
pub(crate) use words::Words;

use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::evaluation::compiler::{Code, CommandInfo, Op};
use crate::interp::Interp;
use crate::state::frame::Frame;
use crate::state::limits::{MAX_NATIVE_DEPTH, too_deep};
use crate::state::variables::VarId;
use std::rc::Rc;

pub enum Progress {
    Paused,
    Finished(TclResult),
}

/// The stacks of the main script or of one coroutine.
#[derive(Clone)]
pub(crate) struct Thread {
    /// Zero for the main script. A child interpreter's own is that of its global frame.
    pub serial: u64,
    pub tasks: Vec<Task>,
    /// One for each `Task::Run`.
    pub activations: Vec<Activation>,
    pub operands: Vec<Value>,
    pub frames: Vec<Frame>,
    /// The compiled locals of all frames. A slot is empty until its first use.
    pub slots: Vec<Option<VarId>>,
    /// The index of the frame that names are resolved in.
    pub current: usize,
    /// What Tcl's limit of nested evaluations is compared with.
    pub nesting: u32,
    /// How many frames, apart from global ones, the stacks that wait for this one have.
    pub frames_below: usize,
}

impl Default for Thread {
    fn default() -> Self {
        Self {
            serial: 0,
            tasks: Vec::new(),
            activations: Vec::new(),
            operands: Vec::new(),
            frames: vec![Frame::default()],
            slots: Vec::new(),
            current: 0,
            nesting: 0,
            frames_below: 0,
        }
    }
}

#[derive(Clone)]
pub(crate) enum Task {
    /// Runs the last activation.
    Run,
    Words(Box<Words>),
    Then(Box<dyn Continuation>),
    /// As `Then`, but it runs even if its coroutine is discarded.
    Restore(Box<dyn Continuation>),
    /// As `Then`, but it waits for a tail call, and runs even if its coroutine is discarded.
    /// The number is how many frames there were when it was pushed.
    Finally(u32, Box<dyn Continuation>),
    /// Native code is waiting for the outcome.
    Return,
    /// Passes the outcome on. No coroutine can yield while it is there.
    NoYield,
    /// Adds `(WHAT line N)` to the `errorInfo` of an error.
    Context(&'static str),
    /// Makes the frame with this index the current one again.
    MoveBack(usize),
    /// Another interpreter is waiting for the outcome.
    Crossed(Box<Crossing>),
}

/// Compiled code in progress.
#[derive(Clone)]
pub(crate) struct Activation {
    pub code: Rc<Code>,
    /// The next instruction. It is brought up to date before anything else can look.
    pub pc: usize,
    /// The height of the operand stack at the start.
    pub base: usize,
    pub frame: usize,
    pub role: Role,
    /// The next outcome that it receives is that of a command which it has invoked.
    pub awaiting: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A script from the host, which `return` ends and `break` may not leave.
    TopLevel,
    /// The body of the last frame, which is popped when it ends.
    Body,
    Script,
    /// The script of a file that `source` has read.
    File,
    /// A script that does not count as a nested evaluation.
    Inline,
}

impl Activation {
    /// The innermost command in progress.
    pub fn command(&self) -> Option<&CommandInfo> {
        let last = self.pc.checked_sub(1)?;
        match self.code.ops[last..] {
            [
                Op::InvokeSite(_) | Op::Invoke { .. } | Op::Variable { .. },
                Op::Done { command, .. },
                ..,
            ] => self.code.commands.get(command as usize),
            _ => self.code.command_at(last),
        }
    }
}

pub(crate) trait Continuation {
    fn resume(self: Box<Self>, interp: &mut Interp, outcome: TclResult) -> TclResult;
    fn boxed_clone(&self) -> Box<dyn Continuation>;
}

impl<F: FnOnce(&mut Interp, TclResult) -> TclResult + Clone + 'static> Continuation for F {
    fn resume(self: Box<Self>, interp: &mut Interp, outcome: TclResult) -> TclResult {
        self(interp, outcome)
    }

    fn boxed_clone(&self) -> Box<dyn Continuation> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Continuation> {
    fn clone(&self) -> Self {
        (**self).boxed_clone()
    }
}

impl Interp {
    /// Arranges for `next` to receive the outcome of whatever the command does from here on.
    /// It runs even for a halt, which it must pass on.
    pub(crate) fn then(
        &mut self,
        next: impl FnOnce(&mut Interp, TclResult) -> TclResult + Clone + 'static,
    ) {
        self.push_task(Task::Then(Box::new(next)));
    }

    /// As `then`, but no coroutine can yield until `next` has run.
    pub(crate) fn then_without_yielding(
        &mut self,
        next: impl FnOnce(&mut Interp, TclResult) -> TclResult + Clone + 'static,
    ) {
        self.then(next);
        self.push_task(Task::NoYield);
    }

    /// As `then`, for undoing a change that would outlast the running coroutine.
    pub(crate) fn restore(&mut self, undo: impl FnOnce(&mut Interp) + Clone + 'static) {
        self.push_task(Task::Restore(Box::new(move |interp: &mut Self, outcome| {
            undo(interp);
            outcome
        })));
    }

    /// As `then`, for what must be done however the command ends. See `Task::Finally`.
    pub(crate) fn finally(
        &mut self,
        next: impl FnOnce(&mut Interp, TclResult) -> TclResult + Clone + 'static,
    ) {
        self.push_task(Task::Finally(self.thread.frames.len() as u32, Box::new(next)));
    }

    /// Has an error from whatever the command does from here on say `(WHAT line N)`.
    pub(crate) fn add_line_context(&mut self, what: &'static str) {
        self.push_task(Task::Context(what));
    }

    pub(crate) fn push_task(&mut self, task: Task) {
        self.thread.tasks.push(task);
        self.handed_off = true;
    }

    /// Invokes a command and waits for its outcome on the native stack.
    pub(crate) fn call(&mut self, words: Vec<Value>) -> TclResult {
        self.wait_for(|interp| interp.start_words(words.into(), None))
    }

    /// Runs the tasks that `start` pushes to their end, on the native stack.
    pub(crate) fn wait_for(&mut self, start: impl FnOnce(&mut Self) -> TclResult) -> TclResult {
        self.natively(|interp| {
            interp.push_task(Task::Return);
            let outcome = start(interp);
            let progress = interp.drive(outcome);
            // An outer command may have pushed tasks of its own before it came here.
            interp.handed_off = true;
            match progress {
                Progress::Finished(outcome) => outcome,
                Progress::Paused => unreachable!("only the outermost run pauses"),
            }
        })
    }

    /// Runs something that may recurse on the native stack, unless that is too deep already.
    pub(crate) fn natively<T>(
        &mut self,
        action: impl FnOnce(&mut Self) -> TclResult<T>,
    ) -> TclResult<T> {
        if self.native_depth >= MAX_NATIVE_DEPTH {
            return Err(too_deep());
        }
        self.native_depth += 1;
        let result = action(self);
        self.native_depth -= 1;
        result
    }

    /// Hands outcomes down the tasks until one reaches `Task::Return` or none is left.
    pub(crate) fn drive(&mut self, mut outcome: TclResult) -> Progress {
        loop {
            if let Err(halt) = self.check_running() {
                outcome = Err(halt);
            }
            outcome = match self.thread.tasks.last() {
                Some(Task::Run) => match self.run(outcome) {
                    Some(outcome) => outcome,
                    None => return Progress::Paused,
                },
                Some(Task::Words(_)) => self.advance_words(outcome),
                _ => match self.thread.tasks.pop() {
                    Some(Task::Then(next) | Task::Restore(next) | Task::Finally(_, next)) => {
                        next.resume(self, outcome)
                    }
                    Some(Task::Context(what)) => {
                        outcome.map_err(|error| error.with_line_context(what))
                    }
                    Some(Task::MoveBack(frame)) => {
                        self.thread.current = frame;
                        outcome
                    }
                    Some(Task::Crossed(crossing)) => {
                        self.cross_back(&crossing);
                        outcome
                    }
                    Some(Task::NoYield) => outcome,
                    _ => return Progress::Finished(outcome),
                },
            };
        }
    }
}

impl Thread {
    pub(crate) fn frame_by_serial(&mut self, serial: u64) -> Option<&mut Frame> {
        let index = self.frames.binary_search_by_key(&serial, |frame| frame.serial).ok()?;
        self.frames.get_mut(index)
    }

    pub(crate) fn frame_variables(&self, index: usize) -> Vec<VarId> {
        let frame = &self.frames[index];
        let count = frame.locals.as_ref().map_or(0, |locals| locals.names.len());
        let slotted = self.slots[frame.slot_base..][..count].iter().flatten().copied();
        slotted.chain(frame.extras.iter().flat_map(|extras| extras.values())).collect()
    }
}
