//! Appending instructions, and keeping count of the operand stack.

use super::{Compiler, NameRef, Op};
use crate::base::exception::Exception;
use crate::base::value::Value;

impl Compiler<'_> {
    /// Returns the instruction's place, for `land`.
    pub(super) fn emit(&mut self, op: Op) -> usize {
        let (popped, pushed) = self.stack_effect(op);
        self.depth = self.depth.saturating_sub(popped) + pushed;
        let ops = &mut self.code.ops;
        let mergeable = ops.len() > self.last_target;
        match (ops.last_mut(), op) {
            (Some(last @ &mut Op::PushInt(right)), Op::Binary(operator)) if mergeable => {
                *last = Op::BinaryWithInt(operator, right);
            }
            (Some(Op::Done { keep: keep @ true, .. }), Op::Pop) if mergeable => *keep = false,
            _ => ops.push(op),
        }
        ops.len() - 1
    }

    pub(super) fn push_literal(&mut self, value: Value) {
        if let Some(number) = value.known_int().and_then(|number| i32::try_from(number).ok()) {
            self.emit(Op::PushInt(number));
        } else {
            self.emit(Op::Push(self.code.literals.len() as u32));
            self.code.literals.push(value);
        }
    }

    /// Has the code pay for so many instructions, unless they are too few to matter.
    pub(super) fn pay_for(&mut self, instructions: usize) {
        const FEW: usize = 40;
        if instructions > FEW {
            self.emit(Op::Pay(instructions as u32 * 3));
        }
    }

    pub(super) fn raise(&mut self, error: Exception) {
        self.emit(Op::Raise(self.code.errors.len() as u32));
        self.code.errors.push(error);
    }

    /// The place of the next instruction, as the target of a jump.
    pub(super) fn target(&mut self) -> usize {
        self.last_target = self.code.ops.len();
        self.last_target
    }

    /// Points an earlier jump at the next instruction.
    pub(super) fn land(&mut self, jump: usize) {
        let here = self.target() as u32;
        if let Op::Jump(target) | Op::JumpIf(_, target) = &mut self.code.ops[jump] {
            *target = here;
        }
    }

    /// Ends one of several branches that each leave a value. Returns the jump to their end.
    pub(super) fn end_branch(&mut self) -> usize {
        self.depth -= 1;
        self.emit(Op::Jump(0))
    }

    fn stack_effect(&self, op: Op) -> (usize, usize) {
        match op {
            Op::Push(_) | Op::PushInt(_) | Op::Escape { .. } | Op::Raise(_) => (0, 1),
            Op::BeginEach | Op::NextEach { .. } => (0, 1),
            Op::Pop | Op::Collect | Op::Expand | Op::Binary(_) | Op::JumpIf(..) | Op::Repeat(_) => {
                (1, 0)
            }
            Op::Join(count) | Op::Invoke { count } => (count as usize, 1),
            Op::InvokeSite(site) => (self.code.sites[site as usize].count as usize, 1),
            Op::Variable { action, name } => {
                let computed = matches!(
                    self.code.names[name as usize],
                    NameRef::Element(_) | NameRef::Computed
                );
                (usize::from(action.takes_operand()) + usize::from(computed), 1)
            }
            Op::Done { keep, .. } => (usize::from(!keep), 0),
            Op::Unary(_) | Op::BinaryWithInt(..) | Op::Normalize | Op::Jump(_) | Op::InvokeList => {
                (0, 0)
            }
            Op::Pay(_) | Op::Reevaluate(_) | Op::Return(_) | Op::End => (0, 0),
        }
    }
}
