//! Runs the quick forms of instructions. See `compiler::quick`.

use crate::compiler::quick::{Branch, Operand, Place, Work};
use crate::compiler::{Code, NameRef};
use crate::expr::Binary;
use crate::interp::Interp;
use crate::limits::LOOP_TURN;
use crate::value::Value;
use crate::variables::{VarId, Variable};
use crate::work;

impl Interp {
    /// Goes on for as long as there are quick forms. Returns the instruction that has to be run.
    #[inline(always)]
    pub(super) fn run_quickly(&mut self, code: &Code, base: usize, mut pc: usize) -> usize {
        loop {
            let quick = &code.quick[pc];
            let Some(next) = self.work(code, base, &quick.work, pc + usize::from(quick.len)) else {
                return pc;
            };
            pc = next;
            if let Some(done) = quick.done {
                if !self.quick_step(code, done.command) {
                    return pc;
                }
                if !done.keep {
                    self.pop();
                }
                pc += 1;
            }
        }
    }

    /// Returns the next instruction, or `None` having changed nothing.
    #[inline(always)]
    fn work(&mut self, code: &Code, base: usize, work: &Work, next: usize) -> Option<usize> {
        match *work {
            Work::Declined => return None,
            Work::Nothing => {}
            Work::Push(Operand::Int(number)) => self.push(i64::from(number).into()),
            Work::Push(operand) => self.push(self.stored(code, base, operand)?.clone()),
            Work::Compute(operator, left, right) => {
                let result = self.compute(code, base, operator, left, right)?;
                match left {
                    Some(_) => self.push(result),
                    None => *self.top_mut() = result,
                }
            }
            Work::Combine(operator) => {
                let [left, right] = self.thread.operands.last_chunk_mut()?;
                *left = apply(operator, left, right)?;
                self.pop();
            }
            Work::Compare(operator, left, right, branch) => {
                let result = self.compute(code, base, operator, left, right)?.known_int()?;
                let next = self.branch(branch, result, next)?;
                if left.is_none() {
                    self.pop();
                }
                return Some(next);
            }
            Work::Test(branch) => {
                let next = self.branch(branch, self.top().known_int()?, next)?;
                self.pop();
                return Some(next);
            }
            Work::Jump(target) => return Some(target as usize),
            Work::Set(Place::Slot(slot)) if self.thread.slots[base + slot as usize].is_none() => {
                self.fill_slot(slot, self.top().clone())?;
            }
            Work::Set(place) => {
                let (id, value) = (self.plain_at(code, base, place)?.0, self.top().clone());
                *self.plain_value_mut(id)? = value;
            }
            Work::Incr(place, given) => {
                let amount =
                    given.map_or_else(|| self.top().known_int(), |amount| Some(amount.into()))?;
                let value = self.plain_value_mut(self.plain_at(code, base, place)?.0)?;
                let sum = value.known_int()?.checked_add(amount)?;
                *value = sum.into();
                match given {
                    Some(_) => self.push(sum.into()),
                    None => *self.top_mut() = sum.into(),
                }
            }
            Work::KeepInteger => _ = self.top().known_int()?,
        }
        Some(next)
    }

    #[inline(always)]
    fn compute(
        &self,
        code: &Code,
        base: usize,
        operator: Binary,
        left: Option<Operand>,
        right: Operand,
    ) -> Option<Value> {
        let left = match left {
            Some(Operand::Int(left)) => {
                return self.compute_from_int(code, base, operator, left, right);
            }
            Some(left) => self.stored(code, base, left)?,
            None => self.top(),
        };
        match (left.known_int(), right) {
            (Some(left), Operand::Int(right)) => {
                with_integers(operator, left, right.into()).map(Value::from)
            }
            (None, Operand::Int(right)) => with_others(operator, left, &i64::from(right).into()),
            _ => apply(operator, left, self.stored(code, base, right)?),
        }
    }

    #[inline(never)]
    fn compute_from_int(
        &self,
        code: &Code,
        base: usize,
        operator: Binary,
        left: i32,
        right: Operand,
    ) -> Option<Value> {
        apply(operator, &i64::from(left).into(), self.stored(code, base, right)?)
    }

    #[inline(always)]
    fn branch(&mut self, branch: Branch, truth: i64, next: usize) -> Option<usize> {
        if (truth != 0) != branch.when {
            return Some(next);
        }
        (!branch.repeats || work::afford(LOOP_TURN)).then_some(branch.target as usize)
    }

    #[inline(always)]
    fn stored<'a>(&'a self, code: &'a Code, base: usize, operand: Operand) -> Option<&'a Value> {
        match operand {
            Operand::Variable(place) => self.plain_at(code, base, place)?.1.value(),
            Operand::Literal(literal) => code.literals.get(literal as usize),
            Operand::Int(_) => None,
        }
    }

    #[inline(always)]
    fn plain_at(&self, code: &Code, base: usize, place: Place) -> Option<(VarId, &Variable)> {
        self.plain(match place {
            Place::Slot(slot) => self.thread.slots[base + slot as usize]?,
            Place::Named(name) => self.recall_named(&code.names[name as usize])?,
        })
    }

    #[inline(never)]
    fn recall_named(&self, name: &NameRef) -> Option<VarId> {
        match name {
            NameRef::Fixed(name) => self.recall(self.frame(), name),
            _ => None,
        }
    }

    #[inline(never)]
    fn fill_slot(&mut self, slot: u32, value: Value) -> Option<()> {
        let frame = self.frame();
        let (name, at) =
            (frame.locals.as_ref()?.names[slot as usize].clone(), frame.slot_base + slot as usize);
        self.thread.slots[at] = Some(self.new_slot_variable(name, frame.serial, Some(value)));
        Some(())
    }
}

/// The common cases of `expr::binary`, where nothing overflows or fails.
#[inline(always)]
fn apply(operator: Binary, left: &Value, right: &Value) -> Option<Value> {
    match (left.known_int(), right.known_int()) {
        (Some(left), Some(right)) => with_integers(operator, left, right).map(Value::from),
        _ => with_others(operator, left, right),
    }
}

#[inline(always)]
fn with_integers(operator: Binary, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        Binary::Add => a.checked_add(b)?,
        Binary::Subtract => a.checked_sub(b)?,
        Binary::Multiply => i64::from(i32::try_from(a).ok()?) * i64::from(i32::try_from(b).ok()?),
        Binary::Divide if b > 0 => a.div_euclid(b),
        Binary::Remainder if b > 0 => a.rem_euclid(b),
        Binary::Less => (a < b).into(),
        Binary::Greater => (a > b).into(),
        Binary::LessOrEqual => (a <= b).into(),
        Binary::GreaterOrEqual => (a >= b).into(),
        Binary::Equal | Binary::TextEqual => (a == b).into(),
        Binary::NotEqual | Binary::TextNotEqual => (a != b).into(),
        Binary::BitAnd => a & b,
        Binary::BitOr => a | b,
        Binary::BitXor => a ^ b,
        _ => return None,
    })
}

#[inline(never)]
fn with_others(operator: Binary, left: &Value, right: &Value) -> Option<Value> {
    /// Comparing longer texts has to be paid for.
    const SHORT: usize = 16;
    if let Binary::TextEqual | Binary::TextNotEqual = operator {
        let (left, right) = (left.unpaid_text(), right.unpaid_text());
        let is_equal = (left.len().min(right.len()) < SHORT).then(|| *left == *right)?;
        return Some((is_equal == (operator == Binary::TextEqual)).into());
    }
    let (a, b) = (left.known_real()?, right.known_real()?);
    let result = match operator {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        Binary::Divide => a / b,
        Binary::Less => return Some((a < b).into()),
        Binary::Greater => return Some((a > b).into()),
        _ => return None,
    };
    result.is_finite().then(|| result.into())
}
