//! Every frame of an interpreter, in the order that they are shown.

use tclscope_engine::{Frame, Interp, LIBRARY_FILES, Stack, StackState, VarId};

pub(crate) struct Stacks<'a> {
    /// The main script's, each running coroutine after what resumed it, then the suspended ones.
    all: Vec<Stack<'a>>,
    in_progress: usize,
}

/// One frame, and where it is.
#[derive(Clone, Copy)]
pub(crate) struct Seat<'a> {
    pub stack: &'a Stack<'a>,
    /// In its own stack.
    pub index: usize,
    /// Among the frames of all stacks.
    pub address: usize,
}

impl<'a> Stacks<'a> {
    pub fn of(interp: &'a Interp) -> Self {
        let is_suspended = |stack: &Stack| stack.state == StackState::Suspended;
        let (suspended, mut all): (Vec<_>, Vec<_>) =
            interp.stacks().into_iter().partition(is_suspended);
        for next in 1..all.len() {
            let resumed = |stack: &Stack| all[next - 1].state == StackState::Waiting(stack.serial);
            if let Some(found) = all[next..].iter().position(resumed) {
                all.swap(next, next + found);
            }
        }
        let in_progress = all.len();
        all.extend(suspended);
        Self { all, in_progress }
    }

    /// The global frame comes once, at the start.
    pub fn seats(&self) -> impl Iterator<Item = Seat<'_>> {
        let frames = self.all.iter().flat_map(|stack| {
            (usize::from(stack.coroutine.is_some())..stack.frames().len())
                .map(move |index| (stack, index))
        });
        frames.enumerate().map(|(address, (stack, index))| Seat { stack, index, address })
    }

    /// What is shown as the frame stack, outermost first.
    pub fn in_progress(&self) -> Vec<Seat<'_>> {
        self.seats().take_while(|seat| seat.stack.state != StackState::Suspended).collect()
    }

    /// The name and the frames of each suspended coroutine.
    pub fn suspended(&self) -> Vec<(String, Vec<Seat<'_>>)> {
        let mut seats = self.seats().skip(self.in_progress().len());
        let with_seats = |stack: &Stack| {
            let name = stack.coroutine.as_ref().map(ToString::to_string).unwrap_or_default();
            (name, seats.by_ref().take(stack.frames().len() - 1).collect())
        };
        self.all[self.in_progress..].iter().map(with_seats).collect()
    }
}

impl<'a> Seat<'a> {
    /// A proc whose body was computed is a library's if its namespace is.
    pub fn is_library(&self, interp: &Interp) -> bool {
        match self.stack.body_span(self.index) {
            Some(body) => body.source == LIBRARY_FILES,
            None => interp.namespace(self.frame().namespace).is_library,
        }
    }

    pub fn frame(&self) -> &'a Frame {
        &self.stack.frames()[self.index]
    }

    pub fn variables(&self) -> Vec<VarId> {
        self.stack.frame_variables(self.index)
    }

    pub fn is_running(&self, interp: &Interp) -> bool {
        interp.frames().last().is_some_and(|last| last.serial == self.frame().serial)
    }

    pub fn is_current(&self, interp: &Interp) -> bool {
        interp.frames()[interp.current_frame()].serial == self.frame().serial
    }
}

/// The stacks of all interpreters, by serial.
pub(crate) fn every_stack(interp: &Interp) -> Vec<Stack<'_>> {
    let mut all = Vec::from_iter(interp.interpreters().iter().flat_map(|it| it.contents.stacks()));
    all.sort_by_key(|stack| stack.serial);
    all
}

pub(crate) fn frame_with_serial(interp: &Interp, serial: u64) -> Option<&Frame> {
    let find = |frames: &[Frame]| frames.binary_search_by_key(&serial, |frame| frame.serial).ok();
    match find(interp.frames()) {
        Some(index) => Some(&interp.frames()[index]),
        None => {
            interp.stacks().iter().find_map(|stack| Some(&stack.frames()[find(stack.frames())?]))
        }
    }
}
