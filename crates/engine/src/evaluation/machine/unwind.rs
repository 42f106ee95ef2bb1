//! What happens to running code when a command ends with an exception.

use super::{Activation, Role};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult, code, shorten};
use crate::base::source::Span;
use crate::base::value::Value;
use crate::evaluation::compiler::{Code, CommandInfo, Mode};
use crate::interp::Interp;
use crate::state::namespaces::NamespaceId;
use crate::state::variables::{Scope, VarName};
use std::rc::Rc;

const ERROR_CODE: usize = 0;
const ERROR_INFO: usize = 1;

thread_local! {
    /// Kept, because a name remembers the variable that it was found to mean.
    static PUBLISHED: [Value; 2] = ["::errorCode".into(), "::errorInfo".into()];
}

impl Interp {
    /// Returns `None` if the last activation handles the exception and is to go on.
    /// Otherwise it ends the activation and returns its outcome.
    pub(super) fn unwind(&mut self, mut exception: Exception) -> Option<TclResult> {
        let activation = self.activation();
        let (code, pc, role) =
            (Rc::clone(&activation.code), activation.pc.saturating_sub(1), activation.role);
        let mut command = code.command_at(pc);
        if let Some(span) = command.filter(|_| activation.pc > 0).map(|command| command.span) {
            exception = self.count_raising(exception, span);
        }
        if self.handle(&code, pc, &exception) {
            return None;
        }
        if role == Role::TopLevel && exception.code() != code::ERROR {
            command = std::iter::successors(command, |command| code.parent(command)).last();
            exception = match self.leave_top_level(exception) {
                Ok(value) => return Some(self.finish_activation(Ok(value))),
                Err(error) => error,
            };
        }
        if exception.is_error() {
            self.log_commands(&mut exception, &code, command);
            if role == Role::Body {
                self.show_progress(&exception);
            }
        }
        let inline = code.is_block && exception.is_error();
        (exception.logged, exception.left_inline_body) = (inline, inline);
        Some(self.finish_activation(Err(exception)))
    }

    /// Counts the step of the command that raised an exception, unless that has been done.
    pub(super) fn count_raising(
        &mut self,
        mut exception: Exception,
        span: Option<Span>,
    ) -> Exception {
        if exception.step.is_none() && exception.halt.is_none() {
            exception.step = Some(self.steps() + 1);
            exception = self.step_raising(&exception, span).err().unwrap_or(exception);
        }
        self.meter.halted_in.extend(span.filter(|_| exception.halt.is_some()));
        exception
    }

    /// Jumps to the innermost inlined loop or substitution that takes this exception, if any does.
    fn handle(&mut self, code: &Code, pc: usize, exception: &Exception) -> bool {
        let status = exception.code();
        work::note(code.handlers.len());
        let Some((handler, target)) = code.handler_at(pc, status) else {
            return false;
        };
        let activation = self.activation_mut();
        activation.pc = target;
        let height = activation.base + handler.depth;
        self.thread.operands.truncate(height);
        if !matches!(status, code::BREAK | code::CONTINUE) {
            self.thread.operands.push(exception.value.clone());
        }
        true
    }

    pub(crate) fn leave_top_level(&mut self, mut exception: Exception) -> TclResult {
        if exception.code() == code::RETURN {
            let step = exception.step;
            exception = match self.return_one_level(exception) {
                Ok(value) => return Ok(value),
                Err(exception) => exception,
            };
            exception.step = step;
        }
        match exception.code() {
            code::ERROR => Err(exception),
            other => {
                Err(exception.unexpected(&["TCL", "UNEXPECTED_RESULT_CODE", &other.to_string()]))
            }
        }
    }

    /// tclsh names only the innermost command of compiled code, but every enclosing one of a
    /// script that it evaluates directly.
    fn log_commands<'a>(
        &self,
        exception: &mut Exception,
        code: &'a Code,
        mut command: Option<&'a CommandInfo>,
    ) {
        while let Some(current) = command {
            self.log_error(exception, &code.text[current.text.clone()], current.line);
            exception.logged = false;
            command = code.parent(current).filter(|_| code.mode == Mode::Direct);
        }
    }

    /// Records that an error has left `command`, which starts on `line` of its script.
    pub(crate) fn log_error(&self, error: &mut Exception, command: &str, line: u32) {
        error.usage = None;
        if error.logged {
            return;
        }
        let command = shorten(command, 150);
        let verb =
            if error.error_info.is_some() { "invoked from within" } else { "while executing" };
        error.append_info(&["\n    ", verb, "\n\"", &command, "\""]);
        error.error_line = line;
        if error.error_stack.is_empty() {
            error.error_stack.extend(["INNER".into(), (*command).into()]);
        }
        let (frame, top) = (self.frame(), &self.thread.frames[self.thread.frames.len() - 1]);
        if frame.serial != top.serial {
            error
                .error_stack
                .extend(["UP".into(), (i64::from(top.level) - i64::from(frame.level)).into()]);
        } else if frame.level > 0 {
            error.error_stack.extend(["CALL".into(), Value::from(frame.words.clone())]);
        }
    }

    /// Sets `::errorInfo` and `::errorCode` for an error that has been caught or has got out.
    pub(crate) fn publish_error(&mut self, error: &Exception) {
        if error.is_error() {
            self.state.error_stack = error.error_stack.clone().into();
            self.state.error_line = Some(error.error_line);
            self.publish(ERROR_CODE, error.error_code());
            self.publish(ERROR_INFO, error.error_info().into());
        }
    }

    /// A trace on `::errorInfo` sees it grow, in each frame that the error leaves.
    fn show_progress(&mut self, error: &Exception) {
        let variable = self.namespaces[NamespaceId::GLOBAL].variables.get("errorInfo");
        if variable.is_some_and(|id| !self.variables[id].traces().is_empty()) {
            self.publish(ERROR_INFO, error.error_info().into());
        }
    }

    fn publish(&mut self, which: usize, value: Value) {
        // The error is not replaced by one from a trace on these.
        let name = VarName::new(PUBLISHED.with(|names| names[which].clone()), None);
        let _ = self.write_var(&name.within(Scope::Global), value);
    }

    /// Pops the last activation, and its frame if it is a body.
    pub(super) fn finish_activation(&mut self, outcome: TclResult) -> TclResult {
        let thread = &mut self.thread;
        debug_assert!(matches!(thread.tasks.last(), Some(super::Task::Run)), "it must own nothing");
        std::mem::forget(thread.tasks.pop());
        let Some(Activation { base, role, .. }) = thread.activations.pop() else {
            return outcome;
        };
        thread.operands.truncate(base);
        thread.nesting -= u32::from(role.nests());
        if role == Role::Body { self.finish_procedure(outcome) } else { outcome }
    }

    pub(crate) fn activation(&self) -> &Activation {
        self.thread.activations.last().expect("code is running")
    }

    pub(super) fn activation_mut(&mut self) -> &mut Activation {
        self.thread.activations.last_mut().expect("code is running")
    }
}
