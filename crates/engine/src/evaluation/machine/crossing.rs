//! Calls from one interpreter into another.
//!
//! The tasks of such a call go on the stack of the interpreter that is called, above a
//! `Task::Crossed` that hands their outcome back. The caller's stack waits as it is.

use super::{Role, Task};
use crate::base::exception::{TclResult, code};
use crate::base::value::Value;
use crate::evaluation::compiler::Mode;
use crate::interp::Interp;
use crate::state::interpreters::{Depth, InterpId};
use crate::state::namespaces::NamespaceId;

/// The work of switching to another interpreter and back.
const CROSSING: usize = 150;

/// The way back to the interpreter that called.
#[derive(Clone)]
pub(crate) struct Crossing {
    pub from: InterpId,
    earlier_elsewhere: Depth,
}

impl Interp {
    /// Has `start` begin a command's work in the interpreter `id`, in its current frame. An error
    /// leaves its `errorInfo` there, and goes on here. It counts as a nested evaluation here.
    ///
    /// The switch is a task of its own, so the native callers of this function never see it.
    pub(crate) fn start_in(
        &mut self,
        id: InterpId,
        start: impl FnOnce(&mut Self) -> TclResult + Clone + 'static,
    ) -> TclResult {
        self.check_nesting()?;
        self.charge(CROSSING)?;
        self.thread.nesting += 1;
        self.restore(|interp| interp.thread.nesting -= 1);
        self.forbid_yield();
        self.then(move |interp, outcome| {
            outcome?;
            if id != interp.member.id {
                interp.cross_to(id).ok_or_else(super::guard::deleted)?;
                interp.then(Self::hand_back);
                interp.forbid_yield();
            }
            start(interp)
        });
        Ok(Value::empty())
    }

    /// Starts the script of `interp eval`. If nothing else is in progress, `return` ends it.
    pub(crate) fn start_handed_script(&mut self, script: &Value) -> TclResult {
        if self.execution.is_guarded {
            self.admit_command()?;
        }
        if self.was_idle() {
            self.then(|interp, outcome| match outcome {
                Err(exception) if exception.code() == code::RETURN => {
                    interp.return_one_level(exception)
                }
                other => other,
            });
            self.forbid_yield();
        }
        if script.is_empty() || script.canonical_list().is_some() {
            return self.start_script(script);
        }
        let code = self.code_for(script, Mode::Script)?;
        self.activate(code, Role::Inline);
        Ok(Value::empty())
    }

    /// Invokes an alias whose target is a command of the interpreter `id`.
    pub(super) fn invoke_foreign(
        &mut self,
        id: InterpId,
        target: &[Value],
        words: &[Value],
    ) -> TclResult {
        let (count, expanded) = (target.len(), [target, &words[1..]].concat());
        let name = [words[0].clone()];
        self.start_in(id, move |interp| {
            if interp.was_idle() {
                interp.then(|interp, outcome| outcome.or_else(|it| interp.leave_top_level(it)));
                interp.forbid_yield();
            }
            let invoked = interp.invoke_from(NamespaceId::GLOBAL, expanded);
            invoked.map_err(|error| error.reworded(count, &name))
        })
    }

    /// Makes `id` the running interpreter for the length of `action`, which may evaluate scripts in
    /// it on the native stack. `None` if there is no such interpreter.
    pub fn visit<T>(&mut self, id: InterpId, action: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if id == self.member.id {
            return Some(action(self));
        }
        self.cross_to(id)?;
        let result = action(self);
        if let Some(Task::Crossed(crossing)) = self.thread.tasks.pop() {
            self.cross_back(&crossing);
        }
        Some(result)
    }

    fn cross_to(&mut self, id: InterpId) -> Option<()> {
        self.find_interpreter(id)?;
        let (from, outer) = (self.member.id, self.depth());
        self.informed_observer();
        self.switch_to(id);
        let (inner, earlier_elsewhere) = (self.depth(), self.member.elsewhere);
        // The call counts as a frame, so that stepping over it passes over all that it runs.
        self.set_elsewhere(Depth {
            frames: (outer.frames + 1 + earlier_elsewhere.frames).saturating_sub(inner.frames),
            tasks: (outer.tasks + earlier_elsewhere.tasks).saturating_sub(inner.tasks),
        });
        self.member.visits += 1;
        self.push_task(Task::Crossed(Box::new(Crossing { from, earlier_elsewhere })));
        Some(())
    }

    pub(super) fn cross_back(&mut self, crossing: &Crossing) {
        let left = self.member.id;
        self.informed_observer();
        self.member.visits -= 1;
        self.set_elsewhere(crossing.earlier_elsewhere);
        self.end_unwinding_if_idle();
        self.switch_to(crossing.from);
        self.dispose_if_unwanted(left);
    }

    /// All the work in progress, in whichever interpreter.
    pub(crate) fn depth(&self) -> Depth {
        let tasks = self.threads_in_progress().map(|thread| thread.tasks.len()).sum::<usize>();
        Depth { frames: self.frames_in_progress(), tasks: tasks + self.member.elsewhere.tasks }
    }

    fn set_elsewhere(&mut self, elsewhere: Depth) {
        let earlier = std::mem::replace(&mut self.member.elsewhere, elsewhere);
        self.thread.frames_below =
            (self.thread.frames_below + elsewhere.frames).saturating_sub(earlier.frames);
    }

    /// Whether the call that has just come in is all that is in progress here.
    fn was_idle(&self) -> bool {
        matches!(self.thread.tasks[..], [Task::Crossed(_), _, _])
    }

    fn hand_back(&mut self, mut outcome: TclResult) -> TclResult {
        if let Err(error) = &mut outcome
            && error.is_error()
        {
            error.append_info(&[]);
            (error.logged, error.left_inline_body, error.usage) = (false, false, None);
            error.fix_order_of_options();
            self.publish_error(error);
        }
        outcome
    }
}
