//! The loop that executes instructions.

use super::Role;
use crate::compiler::{self, Code, Op};
use crate::exception::{TclResult, code};
use crate::expr::{self, Binary};
use crate::interp::Interp;
use crate::limits::LOOP_TURN;
use crate::observe::{Fact, Step};
use crate::value::Value;
use std::rc::Rc;

/// Why the loop stopped, other than by an exception.
enum Exit {
    Finished(Value),
    /// The task that is now last is to receive this.
    HandedOff(TclResult),
    /// Some inlined command may have been redefined.
    Stale,
    Paused,
}

impl Interp {
    /// Continues the last activation. Returns an outcome for the task that is then last, or
    /// `None` for a pause.
    pub(super) fn run(&mut self, outcome: TclResult) -> Option<TclResult> {
        let awaiting = std::mem::take(&mut self.activation_mut().awaiting);
        let mut raised = match outcome {
            Ok(value) if awaiting => {
                self.thread.operands.push(value);
                None
            }
            outcome => outcome.err(),
        };
        loop {
            if let Some(outcome) = raised.take().and_then(|exception| self.unwind(exception)) {
                return Some(outcome);
            }
            let activation = self.activation();
            let (mut code, mut pc) = (Rc::clone(&activation.code), activation.pc);
            if !self.is_current(&code) {
                code = compiler::without_stale_inlining(self, &code);
                self.activation_mut().code = Rc::clone(&code);
            }
            match self.execute(&code, &mut pc) {
                Ok(Exit::Finished(value)) => return Some(self.finish_activation(Ok(value))),
                Ok(Exit::HandedOff(outcome)) => return Some(outcome),
                Ok(Exit::Stale) => {}
                Ok(Exit::Paused) => return None,
                Err(exception) => {
                    let activation = self.activation_mut();
                    (activation.pc, activation.awaiting) = (pc, false);
                    raised = Some(exception);
                }
            }
        }
    }

    #[inline(always)]
    fn execute(&mut self, code: &Code, pc: &mut usize) -> TclResult<Exit> {
        let base = self.frame().slot_base;
        loop {
            let op = code.ops[*pc];
            *pc += 1;
            match op {
                Op::Push(literal) => self.push(code.literals[literal as usize].clone()),
                Op::PushInt(number) => self.push(i64::from(number).into()),
                Op::Pop => drop(self.pop()),
                Op::Join(count) => self.join(count as usize)?,
                Op::Collect => self.collect(false)?,
                Op::Expand => self.collect(true)?,
                Op::LoadLocal { slot, name } => match self.plain_local(base + slot as usize) {
                    Some(value) => self.push(value.clone()),
                    None => self.load_slowly(code, name, *pc)?,
                },
                Op::Variable { action, name } => self.variable_op(code, action, name, base, *pc)?,
                Op::Unary(operator) => {
                    let operand = self.pop();
                    let result = expr::unary(self, operator, &operand)?;
                    self.push(result);
                }
                Op::Binary(operator) => {
                    let right = self.pop();
                    self.binary(operator, right)?;
                }
                Op::BinaryWithInt(operator, right) => {
                    self.binary(operator, i64::from(right).into())?
                }
                Op::Normalize if self.top().known_int().is_some() => {}
                Op::Normalize => {
                    let operand = self.pop();
                    let result = expr::normalize(self, operand)?;
                    self.push(result);
                }
                Op::Jump(target) => *pc = target as usize,
                Op::JumpIf(wanted, target) => {
                    if self.pop().boolean(self.dialect)? == wanted {
                        *pc = target as usize;
                    }
                }
                Op::Repeat(target) => {
                    if self.pop().boolean(self.dialect)? {
                        self.charge(LOOP_TURN)?;
                        *pc = target as usize;
                    }
                }
                Op::BeginEach => self.begin_each()?,
                Op::NextEach { names, count } => self.next_each(code, names, count, base, *pc)?,
                Op::Invoke { .. } | Op::InvokeSite(_) | Op::InvokeList | Op::Reevaluate(_) => {
                    if let Some(exit) = self.invoke_op(code, op, *pc)? {
                        return Ok(exit);
                    }
                }
                Op::Done { command, keep } => {
                    let pause =
                        !self.quick_step() && self.finish_command(code, command, code::OK, *pc)?;
                    if !keep {
                        self.pop();
                    }
                    if pause {
                        self.watch.pause_requested = false;
                        return Ok(Exit::Paused);
                    }
                }
                Op::Return(command) => {
                    if !self.quick_step() {
                        self.activation_mut().pc = *pc;
                        self.report(Fact::Invoked(&["return".into(), self.top().clone()]));
                        self.finish_command(code, command, code::RETURN, *pc)?;
                    }
                    return Ok(Exit::Finished(self.pop()));
                }
                Op::Raise(error) => return Err(code.errors[error as usize].clone()),
                Op::End => return Ok(Exit::Finished(self.pop())),
            }
        }
    }

    /// Returns `None` if the command is over and its result has been pushed.
    #[inline(always)]
    fn invoke_op(&mut self, code: &Code, op: Op, pc: usize) -> TclResult<Option<Exit>> {
        let activation = self.activation_mut();
        (activation.pc, activation.awaiting) = (pc, true);
        self.handed_off = false;
        let outcome = match op {
            Op::InvokeSite(site) => {
                let site = &code.sites[site as usize];
                let words = self.pop_words(site.count as usize);
                self.invoke_site(site, words)
            }
            _ => self.invoke_computed(code, op),
        };
        if self.handed_off {
            return Ok(Some(Exit::HandedOff(outcome)));
        }
        self.activation_mut().awaiting = false;
        self.check_running()?;
        self.push(outcome?);
        Ok((code.epoch.get() != self.inline_epoch).then_some(Exit::Stale))
    }

    fn invoke_computed(&mut self, code: &Code, op: Op) -> TclResult {
        let words = match op {
            Op::Reevaluate(command) => {
                let command = &code.commands[command as usize];
                self.activation_mut().pc = command.ops.end - 1;
                self.activate(compiler::compile_again(self, code, command), Role::Inline);
                return Ok(Value::empty());
            }
            Op::Invoke { count } => self.pop_words(count as usize),
            _ => std::mem::take(self.pop().list_mut()?),
        };
        self.invoke_from(self.current_namespace(), words)
    }

    /// Counts the step of a command whose result is on the stack. Returns whether to pause.
    fn finish_command(
        &mut self,
        code: &Code,
        command: u32,
        status: i32,
        pc: usize,
    ) -> TclResult<bool> {
        self.activation_mut().pc = pc;
        let value = self.top().clone();
        self.step(&Step::Finished {
            span: code.commands[command as usize].span,
            code: status,
            value: &value,
        })?;
        Ok(self.watch.pause_requested && self.native_depth == 0)
    }

    #[inline(always)]
    fn binary(&mut self, operator: Binary, right: Value) -> TclResult<()> {
        let left = self.top_mut();
        if let (Some(a), Some(b)) = (left.known_int(), right.known_int())
            && let Some(result) = small_arithmetic(operator, a, b)
        {
            *left = result.into();
            return Ok(());
        }
        let left = std::mem::take(left);
        *self.top_mut() = expr::binary(self, operator, &left, &right)?;
        self.check_running()
    }

    fn join(&mut self, count: usize) -> TclResult<()> {
        let first = self.thread.operands.len() - count;
        let pieces = &self.thread.operands[first..];
        let len =
            pieces.iter().fold(0usize, |len, piece| len.saturating_add(piece.text_len_bound()));
        self.reserve(len)?;
        let mut text = String::with_capacity(len);
        self.thread.operands[first..].iter().for_each(|piece| text.push_str(&piece.text()));
        self.thread.operands.truncate(first);
        self.push(text.into());
        Ok(())
    }

    /// Adds a word, or with `expand` its elements, to the list of words below it.
    fn collect(&mut self, expand: bool) -> TclResult<()> {
        let word = self.pop();
        if !expand {
            return self.top_mut().list_push(word);
        }
        let elements = word.list()?;
        self.reserve(size_of_val(&elements[..]))?;
        self.top_mut().list_mut()?.extend_from_slice(&elements);
        Ok(())
    }

    #[inline]
    fn pop_words(&mut self, count: usize) -> Vec<Value> {
        let mut words = self.spare_words.pop().unwrap_or_default();
        let first = self.thread.operands.len() - count;
        words.extend(self.thread.operands.drain(first..));
        words
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: Value) {
        self.thread.operands.push(value);
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Value {
        self.thread.operands.pop().unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn top(&self) -> &Value {
        self.thread.operands.last().expect("the compiler balances the stack")
    }

    #[inline(always)]
    pub(super) fn top_mut(&mut self) -> &mut Value {
        self.thread.operands.last_mut().expect("the compiler balances the stack")
    }
}

/// The common cases of `expr::binary`, where nothing overflows or fails.
#[inline(always)]
fn small_arithmetic(operator: Binary, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        Binary::Add => a.checked_add(b)?,
        Binary::Subtract => a.checked_sub(b)?,
        Binary::Multiply if i32::try_from(a).is_ok() && i32::try_from(b).is_ok() => a * b,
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
