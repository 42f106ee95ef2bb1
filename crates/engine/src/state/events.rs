//! What the event loop has to do. `commands/event/` turns it.

use crate::base::budget::work;
use crate::base::source::Span;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::interpreters::InterpId;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct Events {
    /// By due time, then by id.
    pub timers: Rc<BTreeMap<(i64, u64), Event>>,
    pub idle: Rc<BTreeMap<u64, Event>>,
    pub next_id: u64,
    /// The callbacks that are running, outermost first.
    pub running: Vec<Event>,
    /// Each `vwait` in progress, outermost first.
    pub waits: Vec<Wait>,
    pub errors: Errors,
}

/// A script that `after` has scheduled.
#[derive(Clone, Debug)]
pub struct Event {
    /// The number in `after#N`.
    pub id: u64,
    pub script: Value,
    /// On the clock of `now_micros`. An idle callback has none.
    pub due_micros: Option<i64>,
    /// The `after` command.
    pub span: Option<Span>,
    /// Where the script runs. All interpreters share one queue.
    pub interpreter: InterpId,
}

#[derive(Clone)]
pub(crate) struct Wait {
    pub name: Value,
    pub is_over: bool,
}

/// Errors in callbacks, which wait until the event loop is next idle.
#[derive(Clone, Default)]
pub(crate) struct Errors {
    /// That of the running interpreter.
    pub handler: Option<Value>,
    /// The interpreter, the message and the options of each.
    pub queue: VecDeque<(InterpId, [Value; 2])>,
    /// While they wait to be reported, the id of the first event that was scheduled after them.
    pub before: Option<u64>,
}

impl Events {
    /// Drops what a deleted interpreter has left.
    pub fn forget(&mut self, id: InterpId) {
        work::note(4 * (self.timers.len() + self.idle.len() + self.errors.queue.len()));
        Rc::make_mut(&mut self.timers).retain(|_, event| event.interpreter != id);
        Rc::make_mut(&mut self.idle).retain(|_, event| event.interpreter != id);
        self.errors.queue.retain(|error| error.0 != id);
    }
}

impl Errors {
    pub fn is_waiting(&self) -> bool {
        self.before.is_some()
    }

    pub fn is_due_before(&self, id: u64) -> bool {
        self.before.is_some_and(|before| before <= id)
    }
}

impl Interp {
    /// The timers in the order in which they will fire, then the idle callbacks.
    pub fn pending_events(&self) -> impl Iterator<Item = &Event> {
        self.state.events.timers.values().chain(self.state.events.idle.values())
    }

    /// The callbacks that are running, outermost first. Each runs at global level.
    pub fn running_events(&self) -> &[Event] {
        &self.state.events.running
    }

    /// The names that `vwait` is waiting for, outermost first.
    pub fn awaited_names(&self) -> impl Iterator<Item = &Value> {
        self.state.events.waits.iter().map(|wait| &wait.name)
    }
}
