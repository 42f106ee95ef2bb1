//! What a program that embeds the interpreter calls: evaluation, and the equivalents of
//! `Tcl_SetVar`, `Tcl_GetVar`, `Tcl_UnsetVar` and `Tcl_UpVar` in all their forms.

mod files;
mod inspect;
mod interpreters;
mod stacks;
mod text_files;

pub use files::WrittenFile;
pub use inspect::{CommandMark, Sourcing};
pub use interpreters::Interpreter;
pub use stacks::{Stack, StackState};
pub use text_files::TextFiles;

use crate::base::budget::Limit;
use crate::base::exception::{Exception, TclResult, code};
use crate::base::reason::AccessFault;
use crate::base::value::Value;
use crate::evaluation::compiler::Mode;
use crate::evaluation::machine::{Progress, Role};
use crate::interp::Interp;
use crate::state::frame::FrameKind;
use crate::state::limits::MAX_SCRIPT_BYTES;
use crate::state::namespaces::{CommandKind, NamespaceId, tail};
use crate::state::observe::Step;
use crate::state::variables::Locals;
use crate::state::variables::{
    Callback, LinkKind, Reading, Scope, TraceId, TraceOps, VarName, Verb,
};
use std::rc::Rc;

bitflags::bitflags! {
    /// The `TCL_*` flags of the C functions.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct VarFlags: u8 {
        const GLOBAL_ONLY = 1;
        /// Wins over `GLOBAL_ONLY`.
        const NAMESPACE_ONLY = 1 << 1;
        const LEAVE_ERR_MSG = 1 << 2;
        const APPEND_VALUE = 1 << 3;
        const LIST_ELEMENT = 1 << 4;
    }
}

/// Evaluation. A script runs in the current frame, a command at a time, as tclsh runs a file.
impl Interp {
    pub fn eval(&mut self, script: &str) -> TclResult {
        let script = script.into();
        self.metered_script(&script, |interp| {
            let result = interp.eval_in(interp.thread.current, &script)?;
            interp.printed(result)
        })
    }

    /// Evaluates in `frames()[frame]`. A `Value::script` reports the positions of its commands.
    pub fn eval_in(&mut self, frame: usize, script: &Value) -> TclResult {
        self.metered_script(script, |interp| {
            let outcome = interp.wait_for(|interp| {
                interp.move_to_frame(frame.min(interp.thread.frames.len() - 1));
                interp.start_top_level(script)
            });
            interp.conclude(outcome)
        })
    }

    /// Sets a script up for `resume`. Nothing else may be in progress.
    pub fn begin(&mut self, script: &Value) {
        self.metered_script(script, |interp| {
            // This fails only for a halt, which `resume` reports.
            let _ = interp.start_top_level(script);
        });
    }

    /// Runs what was begun to its end or to a pause. A clone made during a pause can resume too.
    pub fn resume(&mut self) -> Progress {
        self.metered(|interp| match interp.drive(Ok(Value::empty())) {
            Progress::Paused => Progress::Paused,
            Progress::Finished(outcome) => Progress::Finished(interp.conclude(outcome)),
        })
    }

    /// The result of the last evaluation, or the message that a failed call left.
    pub fn result(&self) -> &Value {
        &self.result
    }

    /// Empties the result, as `Tcl_ResetResult` does.
    pub fn reset_result(&mut self) {
        self.result = Value::empty();
    }

    /// Counts something that the host did as a step, as if a command had ended with `outcome`.
    pub fn count_step(&mut self, outcome: &TclResult) {
        // This fails only for a halt, which stands until the run has ended.
        let _ = match outcome {
            Ok(value) => self.step(&Step::Finished { span: None, code: code::OK, value }),
            Err(error) => self.step_raising(error, None),
        };
    }

    fn start_top_level(&mut self, script: &Value) -> TclResult {
        if script.text().len() > MAX_SCRIPT_BYTES {
            return Err(self.exceed(Limit::ScriptSize));
        }
        let code = self.code_for(script, Mode::Direct)?;
        self.activate(code, Role::TopLevel);
        Ok(Value::empty())
    }

    /// Gives a value its text while the limits still apply, as the host is about to read it.
    fn printed(&mut self, value: Value) -> TclResult {
        if value.unpaid_text().is_empty() && !value.is_empty() {
            self.check_running()?;
        }
        Ok(value)
    }

    fn conclude(&mut self, outcome: TclResult) -> TclResult {
        self.informed_observer();
        self.end_unwinding_if_idle();
        if let Err(error) = &outcome {
            self.publish_error(error);
        }
        self.result = outcome.as_ref().unwrap_or_else(|error| &error.value).clone();
        outcome
    }

    /// Runs a call from the host. Unless it comes from a callback, it has budgets of its own.
    fn metered_call<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        if !self.attached.running {
            self.renew_budgets();
        }
        self.metered(action)
    }

    /// As `metered_call`, for a call that runs `script`.
    fn metered_script<T>(&mut self, script: &Value, action: impl FnOnce(&mut Self) -> T) -> T {
        if !self.attached.running {
            self.renew_budgets();
            self.prepare_memory_for(script);
        }
        self.metered(action)
    }

    /// Puts a text that the host has handed over on this interpreter's account.
    fn adopted(&mut self, mut value: Value) -> TclResult {
        /// A text this short is taken even at the memory limit, as it may replace a long one.
        const SHORT: usize = 256;
        let is_unshared_text = value.has_room_for_text(0) && value.origin().is_none();
        if !is_unshared_text {
            return Ok(value);
        }
        let text = value.unpaid_text();
        if text.len() > SHORT {
            self.reserve(text.len())?;
        }
        Ok(text.to_owned().into())
    }
}

/// Variables. A `name` without an `index` may itself be of the form `name(index)`.
impl Interp {
    pub fn get(&mut self, name: &str, index: Option<&str>, flags: VarFlags) -> TclResult {
        self.host_access(name, index, Verb::Read, flags, |interp, name| {
            let value = interp.read_var(&name)?;
            interp.printed(value)
        })
    }

    /// Returns the value as the write traces leave it.
    pub fn set(
        &mut self,
        name: &str,
        index: Option<&str>,
        value: Value,
        flags: VarFlags,
    ) -> TclResult {
        self.host_access(name, index, Verb::Set, flags, |interp, name| {
            let value = interp.adopted(value)?;
            match (flags.contains(VarFlags::APPEND_VALUE), flags.contains(VarFlags::LIST_ELEMENT)) {
                (false, false) => interp.write_var(&name, value),
                (false, true) => interp.write_var(&name, vec![value].into()),
                (true, false) => interp.append_var(&name, &value, Reading::Untraced),
                (true, true) => {
                    interp.change_var(&name, Reading::Untraced, |list| list.list_push(value))
                }
            }
        })
    }

    pub fn unset(&mut self, name: &str, index: Option<&str>, flags: VarFlags) -> TclResult<()> {
        self.host_access(name, index, Verb::Unset, flags, |interp, name| interp.unset_named(&name))
    }

    /// Links `dest` to a variable of the frame at `level`. The flags say where `dest` goes.
    /// A failure always leaves its message.
    pub fn up_var(
        &mut self,
        level: &str,
        name: &str,
        index: Option<&str>,
        dest: &str,
        flags: VarFlags,
    ) -> TclResult<()> {
        self.host_access(
            name,
            index,
            Verb::Access,
            flags | VarFlags::LEAVE_ERR_MSG,
            |interp, source| {
                let frame = interp.require_level(&level.into())?;
                let dest = VarName::new(dest.into(), None).within(source.scope);
                let kind = LinkKind::Host {
                    level: level.into(),
                    target_level: interp.thread.frames[frame].level,
                };
                interp.link(frame, source.within(Scope::Frame), dest, kind)
            },
        )
    }

    /// An error from `callback` fails the access, as one from a script's trace does.
    pub fn trace(
        &mut self,
        name: &str,
        index: Option<&str>,
        ops: TraceOps,
        flags: VarFlags,
        callback: impl Fn(&mut Interp, &VarName, TraceOps) -> TclResult<()> + 'static,
    ) -> TclResult<TraceId> {
        let callback = Callback::Host(Box::new(callback));
        self.host_access(name, index, Verb::Trace, flags, |interp, name| {
            interp.add_trace(&name, ops, callback)
        })
    }

    fn host_access<T>(
        &mut self,
        name: &str,
        index: Option<&str>,
        verb: Verb,
        flags: VarFlags,
        access: impl FnOnce(&mut Self, VarName) -> TclResult<T>,
    ) -> TclResult<T> {
        let scope = match flags {
            _ if flags.contains(VarFlags::NAMESPACE_ONLY) => {
                Scope::Namespace(self.current_namespace())
            }
            _ if flags.contains(VarFlags::GLOBAL_ONLY) => Scope::Global,
            _ => Scope::Frame,
        };
        let earlier = self.result.clone();
        let outcome = self.metered_call(|interp| {
            let parsed = match index {
                None => VarName::parse(&name.into()),
                Some(index) => VarName::new(name.into(), Some(index.into())),
            };
            if index.is_some() && VarName::looks_like_element(name) {
                return Err(interp.cannot(
                    verb,
                    &parsed,
                    AccessFault::NotArray,
                    &["VALUE", "VARNAME"],
                ));
            }
            access(interp, parsed.within(scope))
        });
        self.result = match &outcome {
            Err(error) if flags.contains(VarFlags::LEAVE_ERR_MSG) => error.value.clone(),
            _ => earlier,
        };
        outcome
    }
}

/// Commands and frames.
impl Interp {
    /// `command` receives all the words, its name first. It runs in its caller's frame.
    /// The name is taken from the global namespace, and missing namespaces are made.
    pub fn define_command(
        &mut self,
        name: &str,
        command: impl Fn(&mut Interp, &[Value]) -> TclResult + 'static,
    ) {
        let simple = tail(name);
        let guarded = move |interp: &mut Interp, words: &[Value]| {
            interp.natively(|interp| command(interp, words))
        };
        self.metered_call(|interp| {
            let namespace =
                interp.ensure_namespace(NamespaceId::GLOBAL, &name[..name.len() - simple.len()]);
            interp.create_command(namespace, simple, CommandKind::Closure(Rc::new(guarded)));
        });
    }

    /// Makes names resolve in `frames()[frame]`, or in the last frame if there is none such.
    /// It must be set back before any script that is in progress goes on.
    pub fn set_current_frame(&mut self, frame: usize) {
        self.thread.current = frame.min(self.thread.frames.len() - 1);
    }

    /// Pushes a frame as if a proc with no parameters had been called. It stays until `leave_frame`,
    /// which must come before any script that is in progress goes on.
    pub fn enter_proc(&mut self, name: &str) -> TclResult<()> {
        let locals = Some(Rc::new(Locals::new(Vec::new())));
        self.metered_call(|interp| {
            interp.push_frame(
                FrameKind::Proc,
                interp.current_namespace(),
                vec![name.into()],
                locals,
            );
            interp.step(&Step::Entered)
        })
    }

    /// As `enter_proc`, for the frame of a `namespace eval`.
    pub fn enter_namespace(&mut self, name: &str) -> TclResult<()> {
        self.metered_call(|interp| {
            let namespace = interp.namespace_for_eval(name)?;
            let words = ["namespace", "eval", name].map(Value::from).to_vec();
            interp.push_frame(FrameKind::Namespace, namespace, words, None);
            interp.step(&Step::Entered)
        })
    }

    /// Pops the last frame, which the host must have entered, and fires its unset traces.
    pub fn leave_frame(&mut self) -> TclResult<()> {
        let last = self.thread.frames.len() - 1;
        if last == 0 || self.thread.activations.iter().any(|activation| activation.frame == last) {
            return Err(Exception::error("there is no entered frame to leave"));
        }
        self.metered_call(|interp| {
            interp.pop_frame();
            interp.check_running()
        })
    }
}
