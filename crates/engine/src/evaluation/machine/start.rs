//! Starting scripts, expressions and substitutions.

use super::{Activation, Role, Task};
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::evaluation::compiler::{self, Code, Mode};
use crate::interp::Interp;
use crate::state::limits::too_deep;
use crate::state::namespaces::NamespaceId;
use std::rc::Rc;

impl Interp {
    /// Starts a script in the current frame.
    pub(crate) fn start_script(&mut self, script: &Value) -> TclResult {
        if script.is_empty() {
            return Ok(Value::empty());
        }
        match script.canonical_list() {
            Some(_) => self.start_words(script.clone(), None),
            None => self.start(script, Mode::Script),
        }
    }

    /// The script that the words of `eval` or a command like it make.
    pub(crate) fn joined(&mut self, words: &[Value]) -> TclResult {
        if let [script] = words {
            return Ok(script.clone());
        }
        let size = |word: &Value| match word.canonical_list() {
            Some(items) => size_of_val(&items[..]),
            None => word.text_len_bound(),
        };
        self.reserve(words.iter().map(size).fold(0, usize::saturating_add))?;
        Ok(Value::concat(words))
    }

    /// Starts a script in another frame, as `uplevel` does.
    pub(crate) fn start_script_in(&mut self, frame: usize, script: &Value) -> TclResult {
        self.move_to_frame(frame);
        self.start_script(script)
    }

    /// Makes `frame` the current one for whatever the command does from here on.
    pub(crate) fn move_to_frame(&mut self, frame: usize) {
        let previous = std::mem::replace(&mut self.thread.current, frame);
        self.push_task(Task::MoveBack(previous));
    }

    pub(crate) fn start(&mut self, text: &Value, mode: Mode) -> TclResult {
        let code = self.code_for(text, mode)?;
        let role = if code.is_block { Role::Inline } else { Role::Script };
        if role == Role::Script {
            self.check_nesting()?;
        }
        self.activate(code, role);
        Ok(Value::empty())
    }

    /// Starts a file's script, which `source` compiles. `next` receives its outcome, unless it cannot
    /// even start.
    pub(crate) fn start_sourced(
        &mut self,
        script: &Value,
        next: impl FnOnce(&mut Interp, TclResult) -> TclResult + Clone + 'static,
    ) -> TclResult {
        self.check_nesting()?;
        let code = self.code_for(script, Mode::Script)?;
        self.then(next);
        self.activate(code, Role::File);
        Ok(Value::empty())
    }

    pub(crate) fn code_for(&mut self, text: &Value, mode: Mode) -> TclResult<Rc<Code>> {
        let frame = self.frame();
        let fits = |code: &Rc<Code>| {
            code.mode == mode
                && self.suits(code, frame.namespace)
                && code
                    .locals_id
                    .is_none_or(|id| frame.locals.as_ref().is_some_and(|locals| locals.id == id))
                && self.is_current(code)
        };
        if let Some(code) = text.cached::<Code>().filter(fits) {
            return Ok(code);
        }
        self.pay_for_compiling(text)?;
        let code = compiler::compile(self, text, mode);
        // The code is not to be trusted if a budget ran out meanwhile.
        self.check_running()?;
        text.cache(Rc::clone(&code));
        Ok(code)
    }

    pub(super) fn suits(&self, code: &Code, namespace: NamespaceId) -> bool {
        code.namespace == namespace || code.namespace == self.compiling_namespace(namespace)
    }

    pub(super) fn pay_for_compiling(&mut self, text: &Value) -> TclResult<()> {
        /// About what parsing and compiling take for each byte of a dense script.
        const BYTES_PER_BYTE: usize = 32;
        let len = text.text().len();
        self.reserve(len.saturating_mul(BYTES_PER_BYTE))?;
        self.charge(len.saturating_mul(4))
    }

    pub(super) fn check_nesting(&self) -> TclResult<()> {
        if self.thread.nesting >= self.max_nesting { Err(too_deep()) } else { Ok(()) }
    }

    pub(crate) fn activate(&mut self, code: Rc<Code>, role: Role) {
        let thread = &mut self.thread;
        thread.nesting += u32::from(role.nests());
        let (base, frame) = (thread.operands.len(), thread.current);
        thread.activations.push(Activation { code, pc: 0, base, frame, role, awaiting: false });
        self.push_task(Task::Run);
    }
}

impl Role {
    pub(super) fn nests(self) -> bool {
        matches!(self, Self::Body | Self::Script | Self::File)
    }
}
