//! Compiles scripts, expressions and `subst` texts. It never fails: a syntax error becomes an
//! instruction that raises it once the commands before it have run.

mod blocks;
mod code;
mod control;
mod emit;
mod expression;
mod inline;
pub(crate) mod quick;
mod script;
mod words;

pub(crate) use code::{Action, CallSite, Callee, Code, CommandInfo, Mode, NameRef, Op};
pub(crate) use inline::may_inline;

use crate::base::budget::work;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::NamespaceId;
use crate::state::variables::Locals;
use std::rc::Rc;

/// Compiles `text` for the current namespace. It finds all variables by name.
pub(crate) fn compile(interp: &Interp, text: &Value, mode: Mode) -> Rc<Code> {
    let namespace = interp.compiling_namespace(interp.current_namespace());
    let mut compiler = Compiler::new(interp, text, mode, namespace);
    match mode {
        Mode::Script | Mode::Direct => compiler.whole_script(0..compiler.text.len()),
        Mode::Expression => compiler.whole_expression(),
        Mode::Subst(kinds) => compiler.substitution(kinds),
    }
    compiler.finish()
}

pub(crate) fn compile_body(
    interp: &Interp,
    body: &Value,
    parameters: Vec<Value>,
    namespace: NamespaceId,
) -> Rc<Code> {
    let mut compiler = Compiler::new(interp, body, Mode::Script, namespace);
    let locals = Locals::new(parameters);
    compiler.code.locals_id = Some(locals.id);
    compiler.locals = Some(locals);
    compiler.whole_script(0..compiler.text.len());
    compiler.code.locals = compiler.locals.take().map(Rc::new);
    compiler.finish()
}

/// Compiles one command of `code` without inlining. Its step is left to `code` to count.
pub(crate) fn compile_again(interp: &Interp, code: &Code, command: &CommandInfo) -> Rc<Code> {
    let mut compiler =
        Compiler::for_code(interp, Code { mode: Mode::Direct, ..code.empty_block() });
    compiler.whole_script(command.text.clone());
    compiler.code.ops.pop();
    compiler.finish()
}

/// A copy of running code in which each inlined command that has been redefined is evaluated
/// afresh. Every instruction keeps its place.
pub(crate) fn without_stale_inlining(interp: &Interp, code: &Code) -> Rc<Code> {
    let mut patched = code.clone();
    for (index, command) in code.commands.iter().enumerate().rev() {
        if command.inlined.is_some_and(|entry| !interp.still_inlines(code, entry)) {
            patched.ops[command.ops.start] = Op::Reevaluate(index as u32);
        }
    }
    patched.add_quick_forms();
    patched.epoch.set(interp.inline_epoch);
    Rc::new(patched)
}

impl Interp {
    /// Whether every command that `code` inlined still means what it did.
    pub(crate) fn is_current(&self, code: &Code) -> bool {
        code.epoch.get() == self.inline_epoch || self.revalidate(code)
    }

    fn revalidate(&self, code: &Code) -> bool {
        let valid = (0..code.inlined.len()).all(|entry| self.still_inlines(code, entry));
        if valid {
            code.epoch.set(self.inline_epoch);
        }
        valid
    }

    fn still_inlines(&self, code: &Code, entry: usize) -> bool {
        let (name, id) = &code.inlined[entry];
        self.inlinable_command(code.namespace, &name.text()) == Some(*id)
    }
}

impl Code {
    fn empty_block(&self) -> Self {
        Self {
            is_block: true,
            text: Rc::clone(&self.text),
            origin: self.origin.clone(),
            namespace: self.namespace,
            locals_id: self.locals_id,
            ..Self::default()
        }
    }
}

struct Compiler<'a> {
    interp: &'a Interp,
    text: Rc<str>,
    /// The offset of each newline in `text`.
    newlines: Vec<usize>,
    code: Code,
    /// Present while compiling a proc's body.
    locals: Option<Locals>,
    /// The height of the operand stack after the instructions so far.
    depth: usize,
    /// The command being compiled, and how many commands and array indexes enclose it.
    command: Option<u32>,
    nesting: u32,
    /// A jump leads to this instruction, so it must not be merged into the one before.
    last_target: usize,
}

impl<'a> Compiler<'a> {
    fn new(interp: &'a Interp, text: &Value, mode: Mode, namespace: NamespaceId) -> Self {
        let origin = text.origin().cloned().map(Rc::new);
        Self::for_code(
            interp,
            Code { mode, text: (*text.text()).into(), origin, namespace, ..Code::default() },
        )
    }

    fn for_code(interp: &'a Interp, code: Code) -> Self {
        let text = Rc::clone(&code.text);
        work::note(text.len() / 8);
        let newlines = text.match_indices('\n').map(|(at, _)| at).collect();
        Self {
            interp,
            text,
            newlines,
            code,
            locals: None,
            depth: 0,
            command: None,
            nesting: 0,
            last_target: 0,
        }
    }

    fn finish(&mut self) -> Rc<Code> {
        self.emit(Op::End);
        self.code.add_quick_forms();
        self.code.epoch.set(self.interp.inline_epoch);
        Rc::new(std::mem::take(&mut self.code))
    }
}
