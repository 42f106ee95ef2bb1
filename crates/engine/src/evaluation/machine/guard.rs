//! Stopping an interpreter that has been deleted, cancelled or limited.
//!
//! While it has any such restraint nothing is inlined in it, as under a step trace, and each
//! command asks for leave to run. No other interpreter pays for that.

use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::interpreters::{Cancellation, Resource};

impl Interp {
    /// Call it after a change to the restraints. The interpreter may be parked.
    pub(crate) fn update_guard(&mut self) {
        let is_guarded = self.member.restraints.any();
        if std::mem::replace(&mut self.execution.is_guarded, is_guarded) != is_guarded {
            self.commands_changed(true);
        }
    }

    /// Fails if the next command may not run. `is_due` overrides the granularity of the limits.
    fn check_restraints(&mut self, is_due: bool) -> TclResult<()> {
        if self.member.restraints.is_deleted {
            return Ok(());
        }
        self.check_cancellation()?;
        for resource in [Resource::Commands, Resource::Time] {
            let restraints = &self.member.restraints;
            let limit = &restraints[resource];
            if is_due
                || limit.is_exceeded
                || restraints.checks.is_multiple_of(limit.granularity.into())
            {
                self.check_limit(resource)?;
            }
        }
        Ok(())
    }

    /// Comes before each command of a guarded interpreter.
    pub(super) fn admit_command(&mut self) -> TclResult<()> {
        self.member.restraints.checks += 1;
        self.check_restraints(false)?;
        if self.member.restraints.is_deleted { Err(deleted()) } else { Ok(()) }
    }

    pub(crate) fn check_cancellation(&mut self) -> TclResult<()> {
        let cancellation = &mut self.member.restraints.cancellation;
        let Some(Cancellation { unwinds, message }) = cancellation.clone() else { return Ok(()) };
        cancellation.take_if(|_| !unwinds);
        self.update_guard();
        let (kind, usual) =
            if unwinds { ("IUNWIND", "eval unwound") } else { ("ICANCEL", "eval canceled") };
        let message = message.unwrap_or_else(|| usual.into());
        Err(Exception::coded(message.clone(), &["TCL", "CANCEL", kind, &message.text()]))
    }

    /// `interp cancel -unwind` holds until nothing is in progress.
    pub(crate) fn end_unwinding_if_idle(&mut self) {
        if self.execution.is_guarded && self.thread.tasks.is_empty() {
            self.member.restraints.cancellation = None;
            self.update_guard();
        }
    }

    /// Whether an error is on its way out that `catch` and `try` must let pass.
    pub(crate) fn is_unwinding(&self, outcome: &TclResult) -> bool {
        outcome.is_err() && self.member.restraints.is_unwinding()
    }

    /// The first time at which the time limit is exceeded.
    pub(crate) fn deadline(&self) -> Option<i64> {
        Some(self.member.restraints[Resource::Time].most?.saturating_add(1))
    }

    /// Lets time pass, and fails at the time limit if that comes first.
    pub(crate) fn sleep_within_limit(&mut self, micros: i64) -> TclResult<()> {
        let end = self.now_micros().saturating_add(micros);
        while let Some(deadline) = self.deadline().filter(|&deadline| deadline <= end) {
            self.sleep(deadline.saturating_sub(self.now_micros()).max(0));
            self.check_restraints(true)?;
            if self.deadline() == Some(deadline) {
                break;
            }
        }
        self.sleep(end.saturating_sub(self.now_micros()).max(0));
        Ok(())
    }

    /// The callbacks come first, and may raise the limit.
    fn check_limit(&mut self, resource: Resource) -> TclResult<()> {
        if !self.is_over(resource) {
            return Ok(());
        }
        let limit = &mut self.member.restraints[resource];
        if !std::mem::replace(&mut limit.is_calling_back, true) {
            let callbacks = if limit.is_exceeded { Vec::new() } else { limit.callbacks.clone() };
            for (owner, script) in callbacks.into_iter().rev() {
                self.visit(owner, |interp| interp.call_back(&script));
            }
            self.member.restraints[resource].is_calling_back = false;
            self.check_running()?;
        }
        if !self.is_over(resource) {
            return Ok(());
        }
        self.member.restraints[resource].is_exceeded = true;
        let (message, kind) = match resource {
            Resource::Commands => ("command count limit exceeded", "COMMANDS"),
            Resource::Time => ("time limit exceeded", "TIME"),
        };
        Err(Exception::coded(message, &["TCL", "LIMIT", kind]))
    }

    fn is_over(&self, resource: Resource) -> bool {
        let used = match resource {
            Resource::Commands => self.own_steps() + 1,
            Resource::Time => self.now_micros(),
        };
        self.member.restraints[resource].most.is_some_and(|most| used > most)
    }

    fn call_back(&mut self, script: &Value) {
        if let Err(error) = self.wait_for(|interp| interp.start_script_in(0, script))
            && error.halt().is_none()
        {
            self.report_in_background(error);
        }
    }
}

pub(super) fn deleted() -> Exception {
    const MESSAGE: &str = "attempt to call eval in deleted interpreter";
    Exception::coded(MESSAGE, &["TCL", "IDELETE", MESSAGE])
}
