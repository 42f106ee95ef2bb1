//! Running a command under execution traces.

use crate::base::budget::work;
use crate::base::exception::{TclResult, code, shorten};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{CommandId, CommandKind, CommandOps, CommandTrace};
use std::rc::Rc;

const STEPS: CommandOps = CommandOps::ENTERSTEP.union(CommandOps::LEAVESTEP);

#[derive(Clone, Default)]
pub(crate) struct Execution {
    /// The step traces of the commands in progress, outermost first.
    stepping: Vec<Rc<CommandTrace>>,
    /// The full name of the command that has each of those traces.
    stepped: Vec<Value>,
    /// The serials of the traces whose callbacks are running. No step is reported meanwhile.
    running: Vec<u64>,
    /// Each command needs leave to run. See `guard.rs`.
    pub(super) is_guarded: bool,
}

/// One invocation that traces may be told of.
#[derive(Clone)]
struct TracedCall {
    id: CommandId,
    words: Value,
    /// The serials of the step traces that began with it.
    began: Vec<u64>,
}

impl Interp {
    /// Every command has to be seen, so nothing may be inlined.
    pub(crate) fn is_stepping(&self) -> bool {
        !self.execution.stepping.is_empty() || self.execution.is_guarded
    }

    pub(crate) fn invoke_traced(&mut self, id: CommandId, words: Vec<Value>) -> TclResult {
        if self.execution.is_guarded {
            self.admit_command()?;
            // The callback of a limit may have replaced the command.
            if matches!(self.commands[id].kind, CommandKind::Deleted)
                && let Some(replacement) = self.find_command(&words[0].text())
            {
                return self.invoke_untraced(replacement, words);
            }
        }
        let of_command = CommandOps::RENAME | CommandOps::DELETE;
        let traces = &self.commands[id].traces;
        if self.execution.stepping.is_empty()
            && traces.iter().all(|trace| of_command.contains(trace.ops))
        {
            return self.invoke_untraced(id, words);
        }
        let mut traced = TracedCall { id, words: words.clone().into(), began: Vec::new() };
        let mut entered = self.announce_entry(&mut traced);
        let id = match self.find_command_from(self.commands[id].namespace, &words[0].text()) {
            // An enter trace may have replaced the command.
            Some(replacement) if matches!(self.commands[id].kind, CommandKind::Deleted) => {
                replacement
            }
            _ => id,
        };
        if entered.is_err() {
            traced.began.iter().for_each(|&serial| self.stop_stepping(serial));
            entered = traced.blame(entered, "enter");
            return entered;
        }
        traced.id = id;
        self.then(move |interp, outcome| {
            traced.began.iter().for_each(|&serial| interp.stop_stepping(serial));
            interp.check_running()?;
            traced.blame(interp.announce_exit(&traced, &outcome), "leave").and(outcome)
        });
        self.invoke_untraced(id, words)
    }

    pub(crate) fn stop_stepping(&mut self, serial: u64) {
        let Execution { stepping, stepped, .. } = &mut self.execution;
        if let Some(position) = stepping.iter().position(|trace| trace.serial == serial) {
            stepping.remove(position);
            stepped.remove(position);
        }
        if !self.is_stepping() {
            self.commands_changed(false);
        }
    }

    /// The step traces in the order in which they began, then the command's own, newest first.
    fn announce_entry(&mut self, traced: &mut TracedCall) -> TclResult {
        for trace in &self.listening_to_steps() {
            self.call_step(
                trace,
                CommandOps::ENTERSTEP,
                &[traced.words.clone(), "enterstep".into()],
            )?;
        }
        for trace in self.commands[traced.id].traces.clone().iter().rev() {
            self.call_own(
                traced.id,
                trace,
                CommandOps::ENTER,
                &[traced.words.clone(), "enter".into()],
            )?;
            let Execution { stepping, running, .. } = &self.execution;
            let is_idle = !holds(stepping, trace) && !running.contains(&trace.serial);
            if trace.ops.intersects(STEPS)
                && is_idle
                && holds(&self.commands[traced.id].traces, trace)
            {
                let name = self.command_full_name(traced.id);
                self.execution.stepping.push(Rc::clone(trace));
                self.execution.stepped.push(name);
                traced.began.push(trace.serial);
                self.commands_changed(true);
            }
        }
        Ok(Value::empty())
    }

    /// The reverse of the order on entry.
    fn announce_exit(&mut self, traced: &TracedCall, outcome: &TclResult) -> TclResult {
        let (status, result) = match outcome {
            Ok(value) => (code::OK, value),
            Err(exception) => (exception.code(), &exception.value),
        };
        let arguments = |result: &Value, op: &str| {
            [traced.words.clone(), i64::from(status).into(), result.clone(), op.into()]
        };
        if matches!(self.commands[traced.id].kind, CommandKind::Deleted) {
            return Ok(Value::empty());
        }
        // Each is given the result of the one before. One that a callback adds is called too,
        // unless that callback was the last.
        let (mut latest, mut done) = (result.clone(), 0);
        loop {
            let traces = &self.commands[traced.id].traces;
            let mut waiting = traces.iter().filter(|trace| trace.serial > done);
            let Some(trace) = waiting.next().cloned() else { break };
            let is_last = waiting.next().is_none();
            done = trace.serial;
            let words = arguments(&latest, "leave");
            latest = self.call_own(traced.id, &trace, CommandOps::LEAVE, &words)?.unwrap_or(latest);
            if is_last {
                break;
            }
        }
        for trace in self.listening_to_steps().iter().rev() {
            self.call_step(trace, CommandOps::LEAVESTEP, &arguments(result, "leavestep"))?;
        }
        Ok(Value::empty())
    }

    fn listening_to_steps(&self) -> Vec<Rc<CommandTrace>> {
        let Execution { stepping, running, .. } = &self.execution;
        if running.is_empty() { stepping.clone() } else { Vec::new() }
    }

    // An earlier callback may have removed the trace, so these two look for it first.
    // They return the result of the callback, if it was called.

    fn call_own(
        &mut self,
        id: CommandId,
        trace: &CommandTrace,
        op: CommandOps,
        arguments: &[Value],
    ) -> TclResult<Option<Value>> {
        if holds(&self.commands[id].traces, trace) {
            self.call_execution(|interp| interp.command_full_name(id), trace, op, arguments)
        } else {
            Ok(None)
        }
    }

    fn call_step(
        &mut self,
        trace: &CommandTrace,
        op: CommandOps,
        arguments: &[Value],
    ) -> TclResult<Option<Value>> {
        match position(&self.execution.stepping, trace) {
            Some(at) => {
                let name = |interp: &Self| interp.execution.stepped[at].clone();
                self.call_execution(name, trace, op, arguments)
            }
            None => Ok(None),
        }
    }

    fn call_execution(
        &mut self,
        command_name: impl FnOnce(&Self) -> Value,
        trace: &CommandTrace,
        op: CommandOps,
        arguments: &[Value],
    ) -> TclResult<Option<Value>> {
        if !trace.ops.contains(op) || self.execution.running.contains(&trace.serial) {
            return Ok(None);
        }
        self.execution.running.push(trace.serial);
        let outcome = self.call_command_trace(&command_name(self), trace, arguments);
        self.execution.running.pop();
        outcome.map(Some)
    }
}

impl TracedCall {
    fn blame(&self, outcome: TclResult, op: &str) -> TclResult {
        outcome.map_err(|error| {
            let command = shorten(&self.words.text(), 55).into_owned();
            let mut error = error.with_context(&format!("({op} trace on \"{command}\")"));
            error.logged = true;
            error
        })
    }
}

fn holds(traces: &[Rc<CommandTrace>], trace: &CommandTrace) -> bool {
    position(traces, trace).is_some()
}

fn position(traces: &[Rc<CommandTrace>], trace: &CommandTrace) -> Option<usize> {
    let is_paid = work::afford(traces.len());
    traces.iter().position(|other| is_paid && other.serial == trace.serial)
}
