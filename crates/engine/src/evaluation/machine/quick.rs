//! Runs the quick forms of instructions. See `compiler::quick`.

use crate::base::budget::work;
use crate::base::expr::{Binary, Unary};
use crate::base::value::Value;
use crate::evaluation::compiler::quick::{Branch, Operand, Quick, Source, Then};
use crate::evaluation::compiler::{Callee, Code, NameRef};
use crate::interp::Interp;
use crate::state::limits::LOOP_TURN;
use crate::state::variables::{State, VarId};

/// The running code, and where its frame's slots start.
#[derive(Clone, Copy)]
struct Here<'a> {
    code: &'a Code,
    base: usize,
}

impl Interp {
    /// Goes on for as long as there are quick forms. Returns the instruction that has to be run.
    pub(super) fn run_quickly(&mut self, code: &Code, base: usize, mut pc: usize) -> usize {
        let forms = code.quick.as_slice();
        while let Some(next) = self.run_form(Here { code, base }, &forms[pc], pc) {
            pc = next;
        }
        pc
    }

    /// Returns the next instruction, or `None` having changed nothing.
    #[inline(always)]
    fn run_form(&mut self, here: Here, form: &Quick, pc: usize) -> Option<usize> {
        let step = |interp: &mut Self, command| interp.quick_step(here.code, command).then_some(());
        match *form {
            Quick::Declined => return None,
            Quick::Keep(command) => step(self, command)?,
            Quick::Discard(command) => {
                step(self, command)?;
                self.pop();
            }
            Quick::Push(operand) => self.push(self.value_of(here, operand)?),
            Quick::Push2(first, second) => {
                self.push(self.value_of(here, first)?);
                if let Some(value) = self.value_of(here, second) {
                    self.push(value);
                    return Some(pc + 2);
                }
            }
            Quick::Compute { left, right, operator, len, ref then } => {
                let integers = self
                    .integer_of(here, left)
                    .and_then(|a| with_integers(operator, a, self.integer_of(here, right)?));
                match integers {
                    Some(result) => {
                        return Some(self.deliver(here, result, then, pc + usize::from(len)));
                    }
                    None => self.push(self.value_of(here, left)?),
                }
            }
            Quick::ComputeOnTop { right, operator, len, ref then } => {
                let integers = self
                    .top()
                    .known_int()
                    .and_then(|a| with_integers(operator, a, self.integer_of(here, right)?));
                let Some(result) = integers else {
                    *self.top_mut() =
                        with_others(operator, self.top(), &self.value_of(here, right)?)?;
                    return Some(pc + usize::from(len));
                };
                self.pop_integer();
                return Some(self.deliver(here, result, then, pc + usize::from(len)));
            }
            Quick::Combine { operator, ref then } => {
                let [left, right] = self.thread.operands.last_chunk_mut()?;
                if let (Some(a), Some(b)) = (left.known_int(), right.known_int()) {
                    let result = with_integers(operator, a, b)?;
                    self.pop_integer();
                    self.pop_integer();
                    return Some(self.deliver(here, result, then, pc + 1));
                }
                *left = with_others(operator, left, right)?;
                self.pop();
            }
            Quick::Unary(operator) => {
                let operand = self.top().known_int()?;
                let result = match operator {
                    Unary::Plus => operand,
                    Unary::Minus => operand.checked_neg()?,
                    Unary::BitNot => !operand,
                    Unary::Not => (operand == 0).into(),
                };
                *self.top_mut() = result.into();
            }
            Quick::Test(ref branch) => {
                let next = follow(branch, self.top().known_int()?, pc + 1)?;
                self.pop_integer();
                return Some(next);
            }
            Quick::Jump(target) => return Some(target as usize),
            Quick::Set(variable) => {
                self.store(here, variable, |interp| Some(interp.top().clone()))?
            }
            Quick::Store(variable, command) => {
                self.store(here, variable, |interp| step(interp, command).map(|()| interp.pop()))?;
                return Some(pc + 2);
            }
            Quick::Lappend(variable, command) => {
                self.lappend_in_place(here, variable, command)?;
                return Some(pc + 2);
            }
            Quick::Append(variable, command) => {
                self.append_in_place(here, variable, command)?;
                return Some(pc + 2);
            }
            Quick::Incr(variable) => {
                let (id, value) = self.plain_value(self.variable_at(here, variable)?)?;
                let sum = value.small_sum(self.top())?;
                self.replace_integer(id, sum);
                self.pop_integer();
                self.push(sum.into());
            }
            Quick::GetElement(slot) => {
                let id = self.element_at(here, slot, self.top())?;
                *self.top_mut() = self.variables[id].value()?.clone();
            }
            Quick::ListIndex(site) => {
                let callee = self.remembered_callee(&here.code.sites[site as usize])?;
                let applies =
                    matches!(callee, Callee::ListIndex(_)) && self.return_options.is_empty();
                let [list, index] = self.thread.operands.last_chunk().filter(|_| applies)?;
                let element = list.known_element(index.known_int()?)?;
                self.pop_integer();
                self.pop();
                *self.top_mut() = element;
            }
            Quick::Count(variable, amount, command) => {
                let (id, value) = self.plain_value(self.variable_at(here, variable)?)?;
                let sum = value.small_sum(&i64::from(amount).into())?;
                step(self, command)?;
                self.replace_integer(id, sum);
                return Some(self.test_count(here, variable, sum, pc + 3).unwrap_or(pc + 3));
            }
            Quick::NextEach(variable, body) => {
                let [list, position] = self.thread.operands.last_chunk()?;
                let position = position.known_int()?;
                let item = list.known_element(position)?;
                self.store(here, variable, |_| work::afford(LOOP_TURN).then_some(item))?;
                *self.top_mut() = (position + 1).into();
                return Some(body as usize);
            }
            Quick::Escape { command, target, depth } => {
                step(self, command)?;
                let height = self.activation().base + depth as usize;
                self.thread.operands.truncate(height);
                return Some(target as usize);
            }
            Quick::KeepInteger => _ = self.top().known_int()?,
        }
        Some(pc + 1)
    }

    /// Runs the test at `pc` too, if it is that of a loop that counts `variable` up to a bound.
    #[inline(always)]
    fn test_count(&self, here: Here, variable: Operand, count: i64, pc: usize) -> Option<usize> {
        match here.code.quick[pc] {
            Quick::Compute {
                left,
                right,
                operator: Binary::Less,
                len,
                then: Then::Test(ref branch),
            } if left == variable => {
                let goes_on = count < self.integer_of(here, right)?;
                follow(branch, goes_on.into(), pc + usize::from(len) + 1)
            }
            _ => None,
        }
    }

    /// These two decline unless the value has room already, so there is no memory to account for.
    fn lappend_in_place(&mut self, here: Here, variable: Operand, command: u32) -> Option<()> {
        let id = self.plain_value(self.variable_at(here, variable)?)?.0;
        self.plain_value_mut(id)?
            .unshared_items()
            .filter(|items| items.len() < items.capacity())?;
        self.quick_step(here.code, command).then_some(())?;
        let element = self.pop();
        self.plain_value_mut(id)
            .and_then(Value::unshared_items)
            .expect("it has room")
            .push(element);
        Some(())
    }

    fn append_in_place(&mut self, here: Here, variable: Operand, command: u32) -> Option<()> {
        const SHORT: usize = 64;
        let id = self.plain_value(self.variable_at(here, variable)?)?.0;
        let len = self.top().printed_len();
        (len > 0
            && len <= SHORT
            && self.plain_value_mut(id)?.has_room_for_text(len)
            && self.quick_step(here.code, command))
        .then_some(())?;
        let suffix = self.pop();
        self.plain_value_mut(id).expect("it has room").push_str(&suffix.unpaid_text());
        Some(())
    }

    /// Pushes an operator's result, unless the instruction at `next` can take it at once.
    #[inline(always)]
    fn deliver(&mut self, here: Here, result: i64, then: &Then, next: usize) -> usize {
        if let Then::Test(branch) = then
            && let Some(target) = follow(branch, result, next + 1)
        {
            return target;
        }
        let next = match *then {
            Then::Keep(command) if self.quick_step(here.code, command) => next + 1,
            _ => next,
        };
        if let Quick::Store(variable, command) = here.code.quick[next]
            && let Some(id) = self.variable_at(here, variable)
            && let Some((id, _)) = self.plain_value(id).filter(|(_, old)| old.known_int().is_some())
            && self.quick_step(here.code, command)
        {
            self.replace_integer(id, result);
            return next + 2;
        }
        self.push(result.into());
        next
    }

    /// Calls `take` for the value only once the write is certain to be possible.
    #[inline(always)]
    fn store(
        &mut self,
        here: Here,
        variable: Operand,
        take: impl FnOnce(&mut Self) -> Option<Value>,
    ) -> Option<()> {
        match self.variable_at(here, variable) {
            Some(id) => {
                let id = self.plain_value(id)?.0;
                let value = take(self)?;
                *self.plain_value_mut(id).expect("it has a value") = value;
            }
            None if variable.0 == Source::Slot => {
                let value = take(self)?;
                self.fill_slot(variable.1, State::Scalar(value));
            }
            None => return None,
        }
        Some(())
    }

    #[inline(always)]
    fn replace_integer(&mut self, id: VarId, number: i64) {
        let state = &mut self.variables[id].state;
        debug_assert!(matches!(state, State::Scalar(old) if old.owns_nothing()));
        std::mem::forget(std::mem::replace(state, State::Scalar(number.into())));
    }

    #[inline(always)]
    fn pop_integer(&mut self) {
        debug_assert!(self.top().owns_nothing());
        std::mem::forget(self.thread.operands.pop());
    }

    #[inline(always)]
    fn value_of(&self, here: Here, operand: Operand) -> Option<Value> {
        match operand.0 {
            Source::Int => Some(i64::from(operand.1 as i32).into()),
            Source::Literal => here.code.literals.get(operand.1 as usize).cloned(),
            _ => Some(self.plain_value(self.variable_at(here, operand)?)?.1.clone()),
        }
    }

    #[inline(always)]
    fn integer_of(&self, here: Here, operand: Operand) -> Option<i64> {
        match operand.0 {
            Source::Int => Some((operand.1 as i32).into()),
            Source::Literal => here.code.literals.get(operand.1 as usize)?.known_int(),
            _ => self.plain_value(self.variable_at(here, operand)?)?.1.known_int(),
        }
    }

    #[inline(always)]
    fn variable_at(&self, here: Here, Operand(source, index): Operand) -> Option<VarId> {
        match source {
            Source::Slot => *self.thread.slots.get(here.base + index as usize)?,
            _ => self.recall_named(here.code, index),
        }
    }

    /// It declines an index that would have to be printed or paid for.
    #[inline(always)]
    fn element_at(&self, here: Here, slot: u32, index: &Value) -> Option<VarId> {
        const SHORT: usize = 64;
        let is_cheap = index.known_int().is_some() || (1..=SHORT).contains(&index.printed_len());
        let array = self.variable_at(here, Operand(Source::Slot, slot)).filter(|_| is_cheap)?;
        self.plain_element(array, index)
    }

    fn recall_named(&self, code: &Code, name: u32) -> Option<VarId> {
        match &code.names[name as usize] {
            NameRef::Fixed(name) => self.recall(self.frame(), name),
            _ => None,
        }
    }
}

#[inline(always)]
fn follow(branch: &Branch, truth: i64, next: usize) -> Option<usize> {
    if (truth != 0) != branch.when {
        return Some(next);
    }
    (!branch.repeats || work::afford(LOOP_TURN)).then_some(branch.target as usize)
}

/// The common cases of `expr::binary`, where nothing overflows or fails.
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
        Binary::ShiftRight if (0..64).contains(&b) => a >> b,
        Binary::ShiftLeft if (0..32).contains(&b) => i64::from(i32::try_from(a).ok()?) << b,
        Binary::BitAnd => a & b,
        Binary::BitOr => a | b,
        Binary::BitXor => a ^ b,
        _ => return None,
    })
}

fn with_others(operator: Binary, left: &Value, right: &Value) -> Option<Value> {
    /// Comparing longer texts has to be paid for.
    const SHORT: usize = 16;
    if let Binary::TextEqual | Binary::TextNotEqual = operator {
        let (left, right) = (left.unpaid_text(), right.unpaid_text());
        let is_equal = (left.len().min(right.len()) < SHORT).then(|| *left == *right)?;
        return Some((is_equal == (operator == Binary::TextEqual)).into());
    }
    if left.known_int().is_some() && right.known_int().is_some() {
        return None;
    }
    let (a, b) = (left.known_real()?, right.known_real()?);
    let result = match operator {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        Binary::Divide => a / b,
        Binary::Less => return Some((a < b).into()),
        Binary::Greater => return Some((a > b).into()),
        Binary::LessOrEqual => return Some((a <= b).into()),
        Binary::GreaterOrEqual => return Some((a >= b).into()),
        _ => return None,
    };
    result.is_finite().then(|| result.into())
}
