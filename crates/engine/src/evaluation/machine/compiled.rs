//! Whether tclsh would have compiled the running command, which shows in some of its errors.

use super::Task;
use crate::base::exception::Exception;
use crate::evaluation::compiler::{CommandInfo, Mode, NameRef, Op};
use crate::interp::Interp;
use crate::state::variables::{Scope, VarName};

impl Interp {
    /// The running command, if tclsh would have compiled it in place.
    pub(crate) fn compiled_command(&self) -> Option<&CommandInfo> {
        self.running_op()?;
        self.activation().command().filter(|command| command.has_blocks)
    }

    /// As `compiled_command`, for the forms that tclsh compiles only in the body of a proc.
    pub(crate) fn is_compiled_in_body(&self) -> bool {
        self.compiled_command().is_some() && self.activation().code.locals_id.is_some()
    }

    /// Whether the running command is named literally in a script that tclsh compiles.
    pub(crate) fn is_call_compiled(&self) -> bool {
        matches!(self.running_op(), Some(Op::InvokeSite(_)))
            && self.activation().code.mode != Mode::Direct
    }

    /// A compiled command is named in an error from a script that it evaluated, even if it goes on
    /// to catch the error.
    pub(crate) fn log_if_compiled(&self, error: &mut Exception) {
        if let Some(command) = self.compiled_command().filter(|_| error.is_error()) {
            self.log_error(error, &self.activation().code.text[command.text.clone()], command.line);
        }
    }

    /// Whether tclsh would reach the variable by its slot. It compiles a script given to `eval`
    /// or `uplevel` against the slots that the frame has already.
    pub(crate) fn is_compiled_to_slot(&self, name: &VarName) -> bool {
        let has_slot = name.scope == Scope::Frame
            && self.frame().locals.as_ref().is_some_and(|it| it.slot(&name.name.text()).is_some());
        let is_compiled = |op| match op {
            Op::Variable { name, .. } => {
                let code = &self.activation().code;
                code.mode != Mode::Direct && !matches!(code.names[name as usize], NameRef::Computed)
            }
            _ => self.compiled_command().is_some(),
        };
        name.slot.is_some() || (has_slot && self.running_op().is_some_and(is_compiled))
    }

    /// `None` if something other than compiled code has control.
    fn running_op(&self) -> Option<Op> {
        let Some(Task::Run) = self.thread.tasks.last() else { return None };
        let activation = self.activation();
        activation.code.ops.get(activation.pc.checked_sub(1)?).copied()
    }
}
