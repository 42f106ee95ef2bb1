//! Looking at every stack of frames: the main script's and each coroutine's.

use crate::base::source::Span;
use crate::base::value::Value;
use crate::evaluation::machine::Site;
use crate::evaluation::machine::{Thread, Words};
use crate::interp::Interp;
use crate::state::frame::Frame;
use crate::state::variables::VarId;

/// Each stack starts with a global frame of its own, and they all mean the same variables.
pub struct Stack<'a> {
    /// Zero for the main script. Never given to another stack of the same run.
    pub serial: u64,
    /// The full name of its command.
    pub coroutine: Option<Value>,
    pub state: StackState,
    thread: &'a Thread,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StackState {
    /// It is the one that `Interp::frames` describes.
    Running,
    /// It has resumed the coroutine with this serial, which has not yet yielded.
    Waiting(u64),
    Suspended,
}

impl<'a> Stack<'a> {
    pub fn frames(&self) -> &'a [Frame] {
        &self.thread.frames
    }

    pub fn current_frame(&self) -> usize {
        self.thread.current
    }

    pub fn frame_variables(&self, frame: usize) -> Vec<VarId> {
        self.thread.frame_variables(frame)
    }

    /// Where the body that `frames()[frame]` was made for is written.
    pub fn body_span(&self, frame: usize) -> Option<Span> {
        self.thread.body_span(frame)
    }

    /// The innermost command of each script that is running in `frame`, innermost first.
    pub fn spans_in(&self, frame: usize) -> impl Iterator<Item = Span> + use<'a> {
        let activations = self.thread.activations.iter().rev();
        activations.filter(move |it| it.frame == frame).filter_map(|it| it.command()?.span)
    }

    pub fn sites(&self) -> Vec<Site> {
        self.thread.sites(Words::excerpt)
    }
}

impl Interp {
    /// The main script's stack, then the coroutines', oldest first.
    pub fn stacks(&self) -> Vec<Stack<'_>> {
        let all = &self.coroutines.all;
        let parked = all.iter().map(|(&serial, coroutine)| match coroutine.resumption {
            Some(_) => (&coroutine.thread, StackState::Suspended),
            None => (&coroutine.thread, StackState::Waiting(serial)),
        });
        let describe = |(thread, state): (_, StackState)| {
            let &Thread { serial, .. } = thread;
            let coroutine =
                all.get(&serial).map(|coroutine| self.command_full_name(coroutine.command));
            Stack { serial, coroutine, state, thread }
        };
        let mut stacks: Vec<_> =
            parked.chain([(&self.thread, StackState::Running)]).map(describe).collect();
        stacks.sort_by_key(|stack| stack.serial);
        stacks
    }

    /// The serial of the running stack.
    pub fn current_stack(&self) -> u64 {
        self.thread.serial
    }
}
