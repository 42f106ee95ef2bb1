//! Quick forms of the commonest runs of instructions.
//!
//! There is one for each instruction, standing for it and perhaps a few that follow. The machine
//! tries it first. If it meets anything out of the ordinary it does nothing at all, and the
//! instruction itself is run instead. So the instructions alone say what code means.

use super::{Action, Code, NameRef, Op};
use crate::expr::Binary;

#[derive(Clone, Copy)]
pub(crate) struct Quick {
    pub work: Work,
    /// How many instructions `work` stands for.
    pub len: u8,
    /// The `Op::Done` that follows them, if one does.
    pub done: Option<Done>,
}

#[derive(Clone, Copy)]
pub(crate) struct Done {
    pub command: u32,
    pub keep: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Work {
    /// The instruction has no quick form.
    Declined,
    Nothing,
    Push(Operand),
    /// Takes its left operand from the stack unless it has one.
    Compute(Binary, Option<Operand>, Operand),
    /// Takes both operands from the stack.
    Combine(Binary),
    /// As `Compute`, but it jumps on the result.
    Compare(Binary, Option<Operand>, Operand, Branch),
    Test(Branch),
    Jump(u32),
    Set(Place),
    /// Takes the amount from the stack unless it has one.
    Incr(Place, Option<i32>),
    /// `Op::Normalize`, which leaves an integer as it is.
    KeepInteger,
}

#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub target: u32,
    pub when: bool,
    /// Taking it starts another turn of a loop.
    pub repeats: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Operand {
    Int(i32),
    Literal(u32),
    Variable(Place),
}

/// A whole variable whose name is known.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    Slot(u32),
    /// Indexes `Code::names`.
    Named(u32),
}

impl Code {
    pub(super) fn add_quick_forms(&mut self) {
        self.quick = (0..self.ops.len()).map(|pc| self.quick_form(&self.ops[pc..])).collect();
    }

    fn quick_form(&self, ops: &[Op]) -> Quick {
        let (work, len) = self.binary_form(ops).unwrap_or_else(|| self.simple_form(ops));
        let done = match (work, ops.get(len)) {
            (Work::Jump(_) | Work::Test(_) | Work::Compare(..), _) => None,
            (_, Some(&Op::Done { command, keep })) => Some(Done { command, keep }),
            _ => None,
        };
        Quick { work, len: len as u8, done }
    }

    /// An operator with the operands that are pushed just before it, and the jump just after.
    fn binary_form(&self, ops: &[Op]) -> Option<(Work, usize)> {
        let operand = |at: usize| self.operand(*ops.get(at)?);
        let (operator, left, right, len) = match *ops {
            [Op::BinaryWithInt(operator, right), ..] => (operator, None, Operand::Int(right), 1),
            [_, Op::BinaryWithInt(operator, right), ..] => {
                (operator, Some(operand(0)?), Operand::Int(right), 2)
            }
            [_, Op::Binary(operator), ..] => (operator, None, operand(0)?, 2),
            [_, _, Op::Binary(operator), ..] => (operator, Some(operand(0)?), operand(1)?, 3),
            _ => return None,
        };
        Some(match branch(ops[len]) {
            Some(branch) => (Work::Compare(operator, left, right, branch), len + 1),
            None => (Work::Compute(operator, left, right), len),
        })
    }

    fn simple_form(&self, ops: &[Op]) -> (Work, usize) {
        if let [Op::PushInt(amount), Op::Variable { action: Action::Incr, name }, ..] = *ops
            && let Some(place) = self.place(name)
        {
            return (Work::Incr(place, Some(amount)), 2);
        }
        let work = match ops[0] {
            Op::Done { .. } => return (Work::Nothing, 0),
            Op::Binary(operator) => Some(Work::Combine(operator)),
            Op::Jump(target) => Some(Work::Jump(target)),
            Op::Normalize => Some(Work::KeepInteger),
            Op::Variable { action: Action::Set, name } => self.place(name).map(Work::Set),
            Op::Variable { action: Action::Incr, name } => {
                self.place(name).map(|place| Work::Incr(place, None))
            }
            op => branch(op).map(Work::Test).or_else(|| self.operand(op).map(Work::Push)),
        };
        (work.unwrap_or(Work::Declined), 1)
    }

    fn operand(&self, op: Op) -> Option<Operand> {
        match op {
            Op::PushInt(number) => Some(Operand::Int(number)),
            Op::Push(literal) => Some(Operand::Literal(literal)),
            Op::Variable { action: Action::Substitute | Action::Get, name } => {
                self.place(name).map(Operand::Variable)
            }
            _ => None,
        }
    }

    fn place(&self, name: u32) -> Option<Place> {
        match &self.names[name as usize] {
            NameRef::Fixed(fixed) if fixed.index.is_none() => {
                Some(fixed.slot.map_or(Place::Named(name), Place::Slot))
            }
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
