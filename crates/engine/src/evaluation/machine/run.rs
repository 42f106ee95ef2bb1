//! The loop that executes instructions.

use super::{Role, Task};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult, code};
use crate::base::expr;
use crate::base::text::chars;
use crate::base::value::Value;
use crate::evaluation::compiler::quick::Quick;
use crate::evaluation::compiler::{self, Code, Op};
use crate::interp::Interp;
use crate::state::limits::LOOP_TURN;
use crate::state::observe::{Fact, Step};
use std::rc::Rc;

/// Why the loop stopped, other than by an exception.
enum Exit {
    Finished(Value),
    /// The task that is now last is to receive this.
    HandedOff(TclResult),
    /// Some inlined command may have been redefined.
    Stale,
    /// For the host, or else only to be entered anew. A browser swaps in its optimised code for a
    /// wasm function at the next call, never during one.
    Paused(bool),
}

impl Interp {
    /// Continues the last activation. Returns an outcome for the task that is then last, or
    /// `None` for a pause. Inlined into `drive`, it would never be entered anew: see `Exit::Paused`.
    #[inline(never)]
    pub(super) fn run(&mut self, outcome: TclResult) -> Option<TclResult> {
        let mut raised = self.receive(outcome);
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
            let outcome = match self.execute(&code, &mut pc) {
                Ok(Exit::Finished(value)) => self.finish_activation(Ok(value)),
                Ok(Exit::HandedOff(outcome)) => outcome,
                Ok(Exit::Stale) => continue,
                Ok(Exit::Paused(for_host)) => {
                    self.activation_mut().awaiting = false;
                    return (!for_host).then_some(Ok(Value::empty()));
                }
                Err(exception) => {
                    self.activation_mut().pc = pc;
                    raised = Some(exception);
                    continue;
                }
            };
            if !matches!(self.thread.tasks.last(), Some(Task::Run)) || self.check_running().is_err()
            {
                return Some(outcome);
            }
            raised = self.receive(outcome);
        }
    }

    /// Gives the last activation the result that it waits for, or returns what it has to unwind.
    #[inline(always)]
    fn receive(&mut self, outcome: TclResult) -> Option<Exception> {
        match (outcome, std::mem::replace(&mut self.activation_mut().awaiting, true)) {
            (Ok(value), true) => {
                self.push(value);
                None
            }
            (outcome, _) => outcome.err(),
        }
    }

    #[inline(always)]
    fn execute(&mut self, code: &Code, pc: &mut usize) -> TclResult<Exit> {
        let base = self.frame().slot_base;
        loop {
            if !self.attached.detail && !matches!(code.quick[*pc], Quick::Declined) {
                *pc = self.run_quickly(code, base, *pc);
            }
            let op = code.ops[*pc];
            *pc += 1;
            self.activation_mut().pc = *pc;
            match op {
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
                Op::Invoke { .. } | Op::InvokeSite(_) | Op::InvokeList | Op::Reevaluate(_) => {
                    if let Some(exit) = self.invoke_op(code, op)? {
                        return Ok(exit);
                    }
                }
                Op::Done { command, keep } => {
                    let pause = self.finish_command(code, command, code::OK)?;
                    if !keep {
                        self.pop();
                    }
                    self.attached.pause_requested &= !pause;
                    if pause || self.attached.observer.is_none() {
                        return Ok(Exit::Paused(pause));
                    }
                }
                Op::Return(command) => {
                    if self.attached.detail {
                        self.report(Fact::Invoked(&["return".into(), self.top().clone()]));
                    }
                    if !self.quick_step(code, command) {
                        self.finish_command(code, command, code::RETURN)?;
                    }
                    return Ok(Exit::Finished(self.pop()));
                }
                Op::End => return Ok(Exit::Finished(self.pop())),
                _ => self.operate(code, op)?,
            }
        }
    }

    /// Runs an instruction that goes on to the next one.
    fn operate(&mut self, code: &Code, op: Op) -> TclResult<()> {
        work::note(8);
        let result = match op {
            Op::Push(literal) => code.literals[literal as usize].clone(),
            Op::PushInt(number) => i64::from(number).into(),
            Op::Join(count) => self.join(count as usize)?,
            Op::Unary(operator) => {
                let operand = self.pop();
                expr::unary(self, operator, &operand)?
            }
            Op::Binary(operator) => {
                let (right, left) = (self.pop(), self.pop());
                expr::binary(self, operator, &left, &right)?
            }
            Op::BinaryWithInt(operator, right) => {
                let left = self.pop();
                expr::binary(self, operator, &left, &i64::from(right).into())?
            }
            Op::Normalize => {
                let operand = self.pop();
                expr::normalize(self, operand)?
            }
            Op::Collect => return self.collect(false),
            Op::Expand => return self.collect(true),
            Op::Variable { action, name } => {
                return self.variable_op(&code.names[name as usize], action);
            }
            Op::BeginEach => return self.begin_each(),
            Op::NextEach { names, count } => {
                return self.next_each(&code.names[names as usize..][..count.into()]);
            }
            Op::Pay(units) => return self.charge(units as usize),
            Op::Escape { status, .. } => {
                if self.attached.detail {
                    self.report(Fact::Invoked(&[if status == code::BREAK {
                        "break"
                    } else {
                        "continue"
                    }
                    .into()]));
                }
                return Err(Exception::with_status(status, Value::empty()));
            }
            Op::Raise(error) => return Err(code.errors[error as usize].clone()),
            Op::Pop => {
                self.pop();
                return Ok(());
            }
            _ => unreachable!("`execute` runs the others"),
        };
        self.push(result);
        self.check_running()
    }

    /// Returns `None` if the command is over and its result has been pushed.
    #[inline(always)]
    fn invoke_op(&mut self, code: &Code, op: Op) -> TclResult<Option<Exit>> {
        self.handed_off = false;
        let outcome = match op {
            Op::InvokeSite(site) => self.invoke_site(&code.sites[site as usize]),
            _ => self.invoke_computed(code, op),
        };
        if self.handed_off {
            return Ok(Some(Exit::HandedOff(outcome)));
        }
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
    fn finish_command(&mut self, code: &Code, command: u32, status: i32) -> TclResult<bool> {
        let value = self.top().clone();
        self.step(&Step::Finished {
            span: code.commands[command as usize].span,
            code: status,
            value: &value,
        })?;
        Ok(self.attached.pause_requested && self.native_depth == 0)
    }

    fn join(&mut self, count: usize) -> TclResult {
        let first = self.thread.operands.len() - count;
        let pieces = &self.thread.operands[first..];
        let len =
            pieces.iter().fold(0usize, |len, piece| len.saturating_add(piece.text_len_bound()));
        work::note(count * 2);
        self.reserve(len)?;
        let mut text = String::with_capacity(len);
        self.thread.operands[first..]
            .iter()
            .for_each(|piece| chars::push_text(&mut text, &piece.unpaid_text()));
        self.thread.operands.truncate(first);
        Ok(text.into())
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

    pub(super) fn pop_words(&mut self, count: usize) -> Vec<Value> {
        let mut words = self.spare_words.pop().unwrap_or_default();
        let first = self.thread.operands.len() - count;
        words.extend(self.thread.operands[first..].iter_mut().map(std::mem::take));
        debug_assert!(self.thread.operands[first..].iter().all(Value::owns_nothing));
        (0..count).for_each(|_| std::mem::forget(self.thread.operands.pop()));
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
