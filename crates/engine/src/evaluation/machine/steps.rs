//! Counting the steps of compiled code without telling the observer of each one.

use super::Task;
use crate::base::exception::TclResult;
use crate::base::source::Span;
use crate::evaluation::compiler::Code;
use crate::interp::Interp;
use crate::state::observe::Step;

impl Interp {
    /// Counts the step of a command if nothing more needs doing for it. If not, `step` must be called.
    #[inline(always)]
    pub(crate) fn quick_step(&mut self, code: &Code, command: u32) -> bool {
        self.skim(true, |_| code.commands[command as usize].span)
    }

    /// Counts the step of entering the frame whose body has just been activated.
    pub(crate) fn step_into_body(&mut self) -> TclResult<()> {
        if self.skim(false, Self::calling_span) { Ok(()) } else { self.step(&Step::Entered) }
    }

    fn calling_span(&self) -> Option<Span> {
        match (&self.thread.tasks[..], &self.thread.activations[..]) {
            ([.., Task::Run, _], [.., caller, _]) => caller.command()?.span,
            ([.., Task::Words(words), _], _) if words.started => words.span(),
            _ => None,
        }
    }
}
