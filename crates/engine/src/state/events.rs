//! What the event loop has to do. `commands/event/` turns it.

use crate::base::budget::work;
use crate::base::source::Span;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::channels::{ChannelId, WatchKey};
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
    /// The callbacks of channels that are running, outermost first.
    pub running_for_channels: Vec<ChannelEvent>,
    /// What the loop found to do when it last looked at the channels, and has not done yet.
    pub ready: VecDeque<Ready>,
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

/// A running callback of `fileevent` or `fcopy`.
#[derive(Clone, Debug)]
pub struct ChannelEvent {
    /// The channel's name.
    pub channel: Value,
    /// The command that set the callback.
    pub span: Option<Span>,
    /// How many callbacks of `after` were running when it began.
    pub(crate) timers_outside: usize,
}

/// One turn's work for the event loop.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ready {
    /// A script that `fileevent` has set.
    Watch(WatchKey),
    /// The next buffer of the `fcopy` that reads this channel.
    Transfer(ChannelId),
    /// Output that the channel could not take earlier.
    Backlog(ChannelId),
    /// The timers that are due, which a channel that is always ready must not keep waiting.
    Timers,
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

    /// The callbacks of `after` that are running, outermost first. Each runs at global level.
    /// Those that a channel's callback has interrupted are left out.
    pub fn running_events(&self) -> &[Event] {
        let events = &self.state.events;
        &events.running[events.running_for_channels.last().map_or(0, |it| it.timers_outside)..]
    }

    /// The innermost callback that is running, if it is a channel's.
    pub fn running_channel_event(&self) -> Option<&ChannelEvent> {
        self.state.events.running_for_channels.last().filter(|_| self.running_events().is_empty())
    }

    pub(crate) fn has_due_timer(&self) -> bool {
        self.state.events.timers.keys().next().is_some_and(|key| key.0 <= self.now_micros())
    }

    /// The names that `vwait` is waiting for, outermost first.
    pub fn awaited_names(&self) -> impl Iterator<Item = &Value> {
        self.state.events.waits.iter().map(|wait| &wait.name)
    }
}
