//! Builtins that compile to instructions of their own.
//!
//! Each function here and in `control` returns `None`, having emitted nothing, if the command is
//! not in a form that it knows. The command is then invoked like any other.

use super::{Action, Compiler, Mode, Op};
use crate::base::exception::code;
use crate::base::syntax::{Part, Word};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{CommandId, CommandKind, NamespaceId, tail};

const INLINED: [&str; 13] = [
    "set", "unset", "incr", "append", "lappend", "expr", "return", "break", "continue", "if",
    "while", "for", "foreach",
];

/// Bodies nested deeper than this are compiled when they run, which bounds the native stack.
const MAX_NESTING: u32 = 40;

/// Whether a command of this unqualified name could be, or could hide, an inlined one.
pub(crate) fn may_inline(name: &str) -> bool {
    INLINED.contains(&name)
}

impl Interp {
    /// The command that `name` means, unless an execution trace has to see it invoked.
    pub(super) fn inlinable_command(
        &self,
        namespace: NamespaceId,
        name: &str,
    ) -> Option<CommandId> {
        let is_rounded = self.state.precision > 0 && tail(name) == "expr";
        let id = self.find_command_from(namespace, name).filter(|_| !is_rounded)?;
        (self.commands[id].traces.is_empty() && !self.is_stepping()).then_some(id)
    }
}

impl Compiler<'_> {
    pub(super) fn inline(&mut self, words: &[Word]) -> Option<()> {
        let name = Value::from(&self.text[words[0].verbatim()?]);
        let text = name.text();
        let builtin = tail(&text);
        if !may_inline(builtin) || words.iter().any(|word| word.expand) {
            return None;
        }
        let id = self.known_command(&text)?;
        if !matches!(&self.interp.commands[id].kind, CommandKind::Builtin(_, original) if **original == *builtin)
        {
            return None;
        }
        let args = &words[1..];
        match builtin {
            "expr" => self.inline_expr(args),
            "return" => self.inline_return(args),
            "break" => self.inline_escape(args, code::BREAK),
            "continue" => self.inline_escape(args, code::CONTINUE),
            "if" => self.inline_if(args),
            "while" => self.inline_while(args),
            "for" => self.inline_for(args),
            "foreach" => self.inline_foreach(args),
            _ => self.inline_variable_command(builtin, args),
        }?;
        let known = self.code.inlined.iter().position(|entry| entry.0 == name);
        self.command_info().inlined = Some(known.unwrap_or(self.code.inlined.len()));
        if known.is_none() {
            self.code.inlined.push((name.clone(), id));
        }
        Some(())
    }

    /// The command that `name` means, if the compiler may rely on that here.
    pub(super) fn known_command(&self, name: &str) -> Option<CommandId> {
        let allowed = self.code.mode != Mode::Direct && self.nesting <= MAX_NESTING;
        allowed.then(|| self.interp.inlinable_command(self.code.namespace, name)).flatten()
    }

    fn inline_variable_command(&mut self, command: &str, args: &[Word]) -> Option<()> {
        let action = match (command, args.len()) {
            ("set", 1) => Action::Get,
            ("set", 2) => Action::Set,
            ("unset", 1) if self.cannot_be_option(&args[0]) => Action::Unset,
            ("incr", 1 | 2) => Action::Incr,
            ("append", 2) => Action::Append,
            ("lappend", 2) if self.locals.is_some() => Action::LappendUnread,
            ("lappend", 2) => Action::Lappend,
            _ => return None,
        };
        let name = self.variable_name(&args[0]);
        match args.get(1) {
            Some(operand) => self.word(&operand.parts),
            None if action == Action::Incr => self.push_literal(1i64.into()),
            None => {}
        }
        self.access(action, name);
        Some(())
    }

    fn cannot_be_option(&self, word: &Word) -> bool {
        matches!(word.parts.first(), Some(Part::Text(range)) if !range.is_empty() && !self.text[range.clone()].starts_with('-'))
    }

    fn inline_escape(&mut self, args: &[Word], status: i32) -> Option<()> {
        let command = self.command.filter(|_| args.is_empty())?;
        self.emit(Op::Escape { status, command });
        Some(())
    }

    fn inline_expr(&mut self, args: &[Word]) -> Option<()> {
        let [word] = args else { return None };
        let items = self.parse_expression(word)?;
        self.expression(&items);
        Some(())
    }

    fn inline_return(&mut self, args: &[Word]) -> Option<()> {
        if self.locals.is_none() || self.code.is_block || args.len() > 1 {
            return None;
        }
        self.word(args.first().map_or(&[], |word| &word.parts));
        self.emit(Op::Return(self.command?));
        Some(())
    }
}
