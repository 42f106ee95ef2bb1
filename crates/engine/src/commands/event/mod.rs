//! The event loop, on the virtual clock. Nothing really sleeps.

mod after;
mod background;
mod wait;

pub(super) use background::error_handler;

use super::{Registry, channel};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::events::{Event, Ready};
use crate::state::interpreters::InterpId;
use crate::state::limits::LOOP_TURN;
use std::rc::Rc;

/// A real process wakes a little late, so timers that were set together run together.
const WAKE_DELAY_MICROS: i64 = 500;

pub(super) fn install(registry: &mut Registry) {
    registry.command("after", after::after);
    registry.command("update", wait::update);
    registry.command("vwait", wait::vwait);
    background::install(registry);
}

/// What one turn of the loop may do.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    IdleOnly,
    Ready,
    /// Move the clock on to the next timer if nothing is ready.
    Waiting,
}

/// Serves a channel that is ready, or else starts the timers that are due, or else the idle
/// callbacks. Those that they schedule wait for a later turn. The result is whether there was
/// anything to do.
fn start_turn(interp: &mut Interp, turn: Turn) -> TclResult {
    interp.charge(LOOP_TURN)?;
    if turn != Turn::IdleOnly
        && let Some(ready) = next_ready(interp)?
    {
        if ready == Ready::Timers {
            return run_timers(interp, interp.now_micros(), interp.state.events.next_id);
        }
        interp.then(|_, outcome| outcome.map(|_| true.into()));
        return channel::serve(interp, ready);
    }
    let (now, events) = (interp.now_micros(), &interp.state.events);
    let (next_due, newer) = (events.timers.keys().next().map(|key| key.0), events.next_id);
    match next_due {
        Some(due) if due <= now && turn != Turn::IdleOnly => run_timers(interp, now, newer),
        _ if !events.idle.is_empty() || events.errors.is_waiting() => {
            let may_report = events.errors.is_waiting();
            run_idle(interp, newer, may_report)
        }
        _ if turn == Turn::Waiting
            && let Some(typed_at) = channel::next_typing_micros(interp)
            && next_due.into_iter().chain(interp.deadline()).all(|due| typed_at < due) =>
        {
            interp.sleep((typed_at - now).max(0));
            Ok(true.into())
        }
        _ if turn == Turn::Waiting
            && let Some(deadline) = interp.deadline()
            && next_due.is_none_or(|due| deadline < due) =>
        {
            let waited = interp.sleep_within_limit(deadline.saturating_sub(now).max(0));
            interp.check_running()?;
            waited.map(|()| true.into()).map_err(|_| Exception::error("limit exceeded"))
        }
        Some(due) if turn == Turn::Waiting => {
            interp.sleep(due.saturating_sub(now).saturating_add(WAKE_DELAY_MICROS));
            run_timers(interp, interp.now_micros(), newer)
        }
        _ => Ok(false.into()),
    }
}

/// Every channel that is ready has its turn, and then the timers, before any has another.
fn next_ready(interp: &mut Interp) -> TclResult<Option<Ready>> {
    while let Some(ready) = interp.state.events.ready.pop_front() {
        if channel::is_ready(interp, ready)? {
            return Ok(Some(ready));
        }
    }
    let mut found = channel::all_ready(interp)?;
    let first = found.pop_front();
    if first.is_some() && interp.has_due_timer() {
        found.push_back(Ready::Timers);
    }
    interp.state.events.ready = found;
    Ok(first)
}

fn run_timers(interp: &mut Interp, now: i64, newer: u64) -> TclResult {
    let timers = Rc::make_mut(&mut interp.state.events.timers);
    let Some(first) =
        timers.first_entry().filter(|first| first.key().0 <= now && first.key().1 < newer)
    else {
        return Ok(true.into());
    };
    let event = first.remove();
    interp.then(move |interp, outcome| outcome.and_then(|_| run_timers(interp, now, newer)));
    run_event(interp, event)
}

/// Errors that arise during the turn wait for a later one, like new callbacks.
fn run_idle(interp: &mut Interp, newer: u64, may_report: bool) -> TclResult {
    let events = &mut interp.state.events;
    let first = events.idle.keys().next().copied().filter(|&id| id < newer);
    let errors_come_first = may_report && events.errors.is_due_before(first.unwrap_or(newer));
    if first.is_none() && !errors_come_first {
        return Ok(true.into());
    }
    let event = first
        .filter(|_| !errors_come_first)
        .and_then(|id| Rc::make_mut(&mut events.idle).remove(&id));
    let may_report = may_report && !errors_come_first;
    interp.then(move |interp, outcome| outcome.and_then(|_| run_idle(interp, newer, may_report)));
    match event {
        Some(event) => run_event(interp, event),
        None => background::report_all(interp),
    }
}

fn run_event(interp: &mut Interp, event: Event) -> TclResult {
    interp.charge(LOOP_TURN)?;
    start_for(interp, event.interpreter, |interp| run_own_event(interp, event))
}

/// Starts a callback in the interpreter that it belongs to.
pub(super) fn start_for(
    interp: &mut Interp,
    owner: InterpId,
    start: impl FnOnce(&mut Interp) -> TclResult + Clone + 'static,
) -> TclResult {
    if owner == interp.member.id { start(interp) } else { interp.start_in(owner, start) }
}

fn run_own_event(interp: &mut Interp, event: Event) -> TclResult {
    let script = event.script.clone();
    interp.state.events.running.push(event);
    interp.then(|interp, outcome| {
        interp.state.events.running.pop();
        interp.check_running()?;
        if let Err(exception) = outcome {
            interp.report_in_background(exception.with_context("(\"after\" script)"));
        }
        Ok(Value::empty())
    });
    interp.start_script_in(0, &script)
}
