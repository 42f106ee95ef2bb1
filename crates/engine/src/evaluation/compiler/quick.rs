//! Quick forms of the commonest runs of instructions.
//!
//! There is one for each instruction, standing for it and perhaps a few that follow. The machine
//! tries it first. If it meets anything out of the ordinary it does nothing at all, and the
//! instruction itself is run instead. So the instructions alone say what code means.

use super::{Action, Code, NameRef, Op};
use crate::base::expr::{Binary, Unary};

#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Quick {
    /// The instruction has no quick form.
    Declined,
    /// `Op::Done`, by whether the result is kept.
    Keep(u32),
    Discard(u32),
    Push(Operand),
    Push2(Operand, Operand),
    /// An operator that takes none, one or both of its operands from the stack. Each stands for
    /// `len` instructions. If the operands are not integers, the first instruction is run alone.
    Compute {
        left: Operand,
        right: Operand,
        operator: Binary,
        len: u8,
        then: Then,
    },
    ComputeOnTop {
        right: Operand,
        operator: Binary,
        len: u8,
        then: Then,
    },
    Combine {
        operator: Binary,
        then: Then,
    },
    Unary(Unary),
    Test(Branch),
    Jump(u32),
    Set(Operand),
    /// `set` and the `Op::Done` that discards its result.
    Store(Operand, u32),
    /// `lappend` or `append`, and the `Op::Done` that discards its result.
    Lappend(Operand, u32),
    Append(Operand, u32),
    Incr(Operand),
    /// Reads an element, whose index is on the stack, of the array in this slot.
    GetElement(u32),
    /// A call site of three words, for if it turns out to be `lindex`.
    ListIndex(u32),
    /// `incr` by a literal amount, and the `Op::Done` that discards its result.
    Count(Operand, i32, u32),
    /// Gives the one variable of a `foreach` its next value, and jumps back.
    NextEach(Operand, u32),
    /// A `break` or `continue` that an inlined loop takes.
    Escape {
        command: u32,
        target: u32,
        depth: u32,
    },
    /// `Op::Normalize`, which leaves an integer as it is.
    KeepInteger,
}

/// The instruction after an operator, where it is worth doing at the same time.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Then {
    Nothing,
    Keep(u32),
    Test(Branch),
}

#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub target: u32,
    pub when: bool,
    /// Taking it starts another turn of a loop.
    pub repeats: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Operand(pub Source, pub u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Slot,
    /// The bits of an `i32`.
    Int,
    Literal,
    /// A whole variable without a slot, by its index in `Code::names`.
    Named,
}

impl Code {
    pub(super) fn add_quick_forms(&mut self) {
        let form = |pc| self.operator_form(&self.ops[pc..]).or_else(|| self.other_form(pc));
        self.quick = (0..self.ops.len()).map(|pc| form(pc).unwrap_or(Quick::Declined)).collect();
    }

    /// An operator, with the operands that are pushed just before it.
    fn operator_form(&self, ops: &[Op]) -> Option<Quick> {
        let operand = |at: usize| self.operand(ops[at]);
        let int = |number: i32| Operand(Source::Int, number as u32);
        let then = |at: usize| match ops[at] {
            Op::Done { command, keep: true } => Then::Keep(command),
            op => branch(op).map_or(Then::Nothing, Then::Test),
        };
        let (operator, left, right, len) = match *ops {
            [Op::Binary(operator), ..] => return Some(Quick::Combine { operator, then: then(1) }),
            [Op::BinaryWithInt(operator, right), ..] => (operator, None, int(right), 1),
            [_, Op::BinaryWithInt(operator, right), ..] => {
                (operator, Some(operand(0)?), int(right), 2)
            }
            [_, Op::Binary(operator), ..] => (operator, None, operand(0)?, 2),
            [_, _, Op::Binary(operator), ..] => (operator, Some(operand(0)?), operand(1)?, 3),
            _ => return None,
        };
        let then = then(len.into());
        Some(match left {
            Some(left) => Quick::Compute { left, right, operator, len, then },
            None => Quick::ComputeOnTop { right, operator, len, then },
        })
    }

    fn other_form(&self, pc: usize) -> Option<Quick> {
        use Action::{Append, Incr, Lappend, LappendUnread, Set};
        Some(match self.ops[pc..] {
            [Op::Done { command, keep: true }, ..] => Quick::Keep(command),
            [Op::Done { command, .. }, ..] => Quick::Discard(command),
            [Op::Variable { action: Action::Substitute | Action::Get, name }, ..]
                if let Some(slot) = self.array_slot(name) =>
            {
                Quick::GetElement(slot)
            }
            [Op::InvokeSite(site), ..] if self.sites[site as usize].count == 3 => {
                Quick::ListIndex(site)
            }
            [Op::Variable { action: Set, name }, Op::Done { command, keep: false }, ..] => {
                Quick::Store(self.variable(name)?, command)
            }
            [
                Op::Variable { action: Lappend | LappendUnread, name },
                Op::Done { command, keep: false },
                ..,
            ] => Quick::Lappend(self.variable(name)?, command),
            [Op::Variable { action: Append, name }, Op::Done { command, keep: false }, ..] => {
                Quick::Append(self.variable(name)?, command)
            }
            [Op::Variable { action: Set, name }, ..] => Quick::Set(self.variable(name)?),
            [
                Op::PushInt(amount),
                Op::Variable { action: Incr, name },
                Op::Done { command, keep: false },
                ..,
            ] if let Some(variable) = self.variable(name) => {
                Quick::Count(variable, amount, command)
            }
            [Op::Variable { action: Incr, name }, ..] => Quick::Incr(self.variable(name)?),
            [Op::NextEach { names, count: 1 }, Op::Repeat(body), ..] => {
                Quick::NextEach(self.variable(names)?, body)
            }
            [Op::Escape { status, command }, ..] => {
                let (handler, target) = self.handler_at(pc, status)?;
                Quick::Escape { command, target: target as u32, depth: handler.depth as u32 }
            }
            [Op::Unary(operator), ..] => Quick::Unary(operator),
            [Op::Jump(target), ..] => Quick::Jump(target),
            [Op::Normalize, ..] => Quick::KeepInteger,
            [op, ..] if let Some(branch) = branch(op) => Quick::Test(branch),
            [first, second, ..] => match (self.operand(first)?, self.operand(second)) {
                (first, Some(second)) if self.operator_form(&self.ops[pc + 1..]).is_none() => {
                    Quick::Push2(first, second)
                }
                (first, _) => Quick::Push(first),
            },
            _ => return None,
        })
    }

    fn operand(&self, op: Op) -> Option<Operand> {
        match op {
            Op::PushInt(number) => Some(Operand(Source::Int, number as u32)),
            Op::Push(literal) => Some(Operand(Source::Literal, literal)),
            Op::Variable { action: Action::Substitute | Action::Get, name } => self.variable(name),
            _ => None,
        }
    }

    fn array_slot(&self, name: u32) -> Option<u32> {
        match &self.names[name as usize] {
            NameRef::Element(array) => array.slot,
            _ => None,
        }
    }

    fn variable(&self, name: u32) -> Option<Operand> {
        match &self.names[name as usize] {
            NameRef::Fixed(fixed) if fixed.index.is_none() => Some(
                fixed.slot.map_or(Operand(Source::Named, name), |slot| Operand(Source::Slot, slot)),
            ),
            _ => None,
        }
    }
}

fn branch(op: Op) -> Option<Branch> {
    match op {
        Op::JumpIf(when, target) => Some(Branch { target, when, repeats: false }),
        Op::Repeat(target) => Some(Branch { target, when: true, repeats: true }),
        _ => None,
    }
}
