//! Running a command under execution traces.

use crate::exception::{TclResult, code, shorten};
use crate::interp::Interp;
use crate::namespaces::{CommandId, CommandKind, CommandOps, CommandTrace};
use crate::value::Value;
use crate::work;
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
}

/// One invocation that traces may be told of.
#[derive(Clone)]
struct Watched {
    id: CommandId,
    words: Value,
    /// The serials of the step traces that began with it.
    began: Vec<u64>,
}

impl Interp {
    /// Every command has to be seen, so nothing may be inlined.
    #[inline]
    pub(crate) fn is_stepping(&self) -> bool {
        !self.state.execution.stepping.is_empty()
    }

    pub(crate) fn invoke_traced(&mut self, id: CommandId, words: Vec<Value>) -> TclResult {
        let of_command = CommandOps::RENAME | CommandOps::DELETE;
        let traces = &self.commands[id].traces;
        if !self.is_stepping() && traces.iter().all(|trace| of_command.contains(trace.ops)) {
            return self.invoke_untraced(id, words);
        }
        let mut watched = Watched { id, words: words.clone().into(), began: Vec::new() };
        let mut entered = self.announce_entry(&mut watched);
        let id = match self.find_command_from(self.commands[id].namespace, &words[0].text()) {
            // An enter trace may have replaced the command.
            Some(replacement) if matches!(self.commands[id].kind, CommandKind::Deleted) => {
                replacement
            }
            _ => id,
        };
        if entered.is_err() {
            watched.began.iter().for_each(|&serial| self.stop_stepping(serial));
            entered = watched.blame(entered, "enter");
            return entered;
        }
        watched.id = id;
        self.then(move |interp, outcome| {
            watched.began.iter().for_each(|&serial| interp.stop_stepping(serial));
            interp.check_running()?;
            watched.blame(interp.announce_exit(&watched, &outcome), "leave").and(outcome)
        });
        self.invoke_untraced(id, words)
    }

    pub(super) fn stop_stepping(&mut self, serial: u64) {
        let Execution { stepping, stepped, .. } = &mut self.state.execution;
        if let Some(position) = stepping.iter().position(|trace| trace.serial == serial) {
            stepping.remove(position);
            stepped.remove(position);
        }
        if !self.is_stepping() {
            self.commands_changed(false);
        }
    }

    /// The step traces in the order in which they began, then the command's own, newest first.
    fn announce_entry(&mut self, watched: &mut Watched) -> TclResult {
        for trace in &self.listening_to_steps() {
            self.call_step(
                trace,
                CommandOps::ENTERSTEP,
                &[watched.words.clone(), "enterstep".into()],
            )?;
        }
        for trace in self.commands[watched.id].traces.clone().iter().rev() {
            self.call_own(
                watched.id,
                trace,
                CommandOps::ENTER,
                &[watched.words.clone(), "enter".into()],
            )?;
            let Execution { stepping, running, .. } = &self.state.execution;
            let is_idle = !holds(stepping, trace) && !running.contains(&trace.serial);
            if trace.ops.intersects(STEPS)
                && is_idle
                && holds(&self.commands[watched.id].traces, trace)
            {
                let name = self.command_full_name(watched.id);
                self.state.execution.stepping.push(Rc::clone(trace));
                self.state.execution.stepped.push(name);
                watched.began.push(trace.serial);
                self.commands_changed(true);
            }
        }
        Ok(Value::empty())
    }

    /// The reverse of the order on entry.
    fn announce_exit(&mut self, watched: &Watched, outcome: &TclResult) -> TclResult {
        let (status, result) = match outcome {
            Ok(value) => (code::OK, value),
            Err(exception) => (exception.code(), &exception.value),
        };
        let arguments = |result: &Value, op: &str| {
            [watched.words.clone(), i64::from(status).into(), result.clone(), op.into()]
        };
        if matches!(self.commands[watched.id].kind, CommandKind::Deleted) {
            return Ok(Value::empty());
        }
        // Each is given the result of the one before. One that a callback adds is called too,
        // unless that callback was the last.
        let (mut latest, mut done) = (result.clone(), 0);
        loop {
            let traces = &self.commands[watched.id].traces;
            let mut waiting = traces.iter().filter(|trace| trace.serial > done);
            let Some(trace) = waiting.next().cloned() else { break };
            let is_last = waiting.next().is_none();
            done = trace.serial;
            let words = arguments(&latest, "leave");
            latest =
                self.call_own(watched.id, &trace, CommandOps::LEAVE, &words)?.unwrap_or(latest);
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
        let Execution { stepping, running, .. } = &self.state.execution;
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
        match position(&self.state.execution.stepping, trace) {
            Some(at) => {
                let name = |interp: &Self| interp.state.execution.stepped[at].clone();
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
        if !trace.ops.contains(op) || self.state.execution.running.contains(&trace.serial) {
            return Ok(None);
        }
        self.state.execution.running.push(trace.serial);
        let outcome = self.call_command_trace(&command_name(self), trace, arguments);
        self.state.execution.running.pop();
        outcome.map(Some)
    }
}

impl Watched {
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
