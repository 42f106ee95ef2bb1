//! Compiled code: instructions for a stack machine, and where each came from.

use super::quick::Quick;
use crate::base::exception::{Exception, code};
use crate::base::expr::{Binary, Unary};
use crate::base::source::{Origin, Span};
use crate::base::syntax::Substitutions;
use crate::base::value::{Epoch, Value};
use crate::state::namespaces::{Builtin, CommandId, NamespaceId};
use crate::state::variables::Locals;
use crate::state::variables::VarName;
use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct Code {
    pub mode: Mode,
    /// It is the body of a command such as `catch`, compiled as part of the enclosing script.
    pub is_block: bool,
    pub text: Rc<str>,
    pub origin: Option<Rc<Origin>>,
    /// Command names were resolved from here.
    pub namespace: NamespaceId,
    /// The latest state of the command tables for which its inlining is known to hold.
    pub epoch: Cell<Epoch>,
    /// The slots that a frame needs to run it, if it is a proc's body.
    pub locals: Option<Rc<Locals>>,
    /// The id of the `Locals` whose slots it uses.
    pub locals_id: Option<Epoch>,
    pub ops: Vec<Op>,
    /// One for each of `ops`.
    pub quick: Vec<Quick>,
    pub literals: Vec<Value>,
    pub names: Vec<NameRef>,
    pub sites: Vec<CallSite>,
    pub errors: Vec<Exception>,
    /// In order of their first instruction, outer before inner.
    pub commands: Vec<CommandInfo>,
    /// Inner before outer.
    pub handlers: Vec<Handler>,
    /// Each name that was inlined, with the command that it meant.
    pub inlined: Vec<(Value, CommandId)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    #[default]
    Script,
    /// A script that tclsh would evaluate without compiling, such as the main file or a trace callback.
    /// Nothing is inlined, which shows in `errorInfo`.
    Direct,
    Expression,
    Subst(Substitutions),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Push(u32),
    PushInt(i32),
    Pop,
    /// Concatenates so many operands.
    Join(u32),
    /// Adds a word to the list below it.
    Collect,
    /// Adds a word's elements to the list below it.
    Expand,
    Variable {
        action: Action,
        name: u32,
    },
    Unary(Unary),
    Binary(Binary),
    BinaryWithInt(Binary, i32),
    Normalize,
    Jump(u32),
    JumpIf(bool, u32),
    /// Jumps back for another turn of a loop if the operand is true.
    Repeat(u32),
    BeginEach,
    NextEach {
        names: u32,
        count: u16,
    },
    Invoke {
        count: u32,
    },
    InvokeSite(u32),
    InvokeList,
    /// Stands in for an inlined command that has been redefined.
    Reevaluate(u32),
    /// Ends every command: counts its step and, unless `keep`, drops its result.
    Done {
        command: u32,
        keep: bool,
    },
    /// A plain `return` from a proc's body.
    Return(u32),
    /// `break` or `continue`, by its code.
    Escape {
        status: i32,
        command: u32,
    },
    Raise(u32),
    /// Charges for a long run of instructions that is no step.
    Pay(u32),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    /// `$name`.
    Substitute,
    /// `set name`.
    Get,
    Set,
    Incr,
    Append,
    Lappend,
    /// In a proc, tclsh appends a single element without firing read traces.
    LappendUnread,
    Unset,
}

impl Action {
    pub fn takes_operand(self) -> bool {
        !matches!(self, Self::Substitute | Self::Get | Self::Unset)
    }
}

#[derive(Clone)]
pub(crate) enum NameRef {
    Fixed(VarName),
    /// The index is on the stack.
    Element(VarName),
    /// The whole name is on the stack.
    Computed,
}

/// An invocation whose first word is literal.
#[derive(Clone)]
pub(crate) struct CallSite {
    pub count: u32,
    pub has_literal_subcommand: bool,
    /// A method's code runs in the namespaces of many objects.
    pub cache: Cell<(Epoch, NamespaceId, Callee)>,
}

#[derive(Clone, Copy, Default)]
pub(crate) enum Callee {
    #[default]
    Unresolved,
    Command(CommandId),
    Builtin(Builtin),
    /// `lindex`, by whatever name. It has a quick form.
    ListIndex(Builtin),
    /// The builtin that an ensemble maps the second word to.
    Subcommand(Builtin),
}

#[derive(Clone)]
pub(crate) struct CommandInfo {
    pub ops: Range<usize>,
    pub text: Range<usize>,
    /// Counted from the start of `Code::text`.
    pub line: u32,
    pub span: Option<Span>,
    pub parent: Option<u32>,
    /// Its place in `Code::inlined`, if it has instructions of its own.
    pub inlined: Option<usize>,
    /// tclsh would compile it in place. See `blocks`.
    pub has_blocks: bool,
}

/// Where exceptions go that are raised within `ops`.
#[derive(Clone, Default)]
pub(crate) struct Handler {
    pub ops: Range<usize>,
    /// The height of the operand stack at the targets.
    pub depth: usize,
    pub on_break: Option<usize>,
    pub on_continue: Option<usize>,
    /// For any other code but an error. The exception's value is pushed.
    pub on_other: Option<usize>,
}

impl Handler {
    pub fn target(&self, status: i32) -> Option<usize> {
        match status {
            code::ERROR => None,
            code::BREAK => self.on_break,
            code::CONTINUE => self.on_continue,
            _ => self.on_other,
        }
    }
}

impl Code {
    /// The innermost inlined loop or substitution that takes this code from `pc`, and its target.
    pub fn handler_at(&self, pc: usize, status: i32) -> Option<(&Handler, usize)> {
        let mut handlers = self.handlers.iter().filter(|handler| handler.ops.contains(&pc));
        handlers.find_map(|handler| Some((handler, handler.target(status)?)))
    }

    /// The innermost command that the instruction at `pc` belongs to.
    pub fn command_at(&self, pc: usize) -> Option<&CommandInfo> {
        let started = self.commands.partition_point(|command| command.ops.start <= pc);
        let latest = self.commands[..started].last();
        std::iter::successors(latest, |command| self.parent(command))
            .find(|command| pc < command.ops.end)
    }

    pub fn parent(&self, command: &CommandInfo) -> Option<&CommandInfo> {
        Some(&self.commands[command.parent? as usize])
    }
}
