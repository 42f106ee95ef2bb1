//! `fileevent`, and the event loop's work on channels.

use super::failure::Failure;
use super::{copy, wrong_args};
use crate::base::arguments::choose;
use crate::base::exception::{Exception, TclResult};
use crate::base::source::Span;
use crate::base::value::Value;
use crate::commands::event::start_for;
use crate::interp::Interp;
use crate::state::channels::{ChannelId, Directions, Watch, WatchKey};
use crate::state::events::{ChannelEvent, Ready};
use crate::state::interpreters::InterpId;
use crate::state::limits::LOOP_TURN;
use std::collections::VecDeque;
use std::rc::Rc;

pub(super) fn file_event(interp: &mut Interp, args: &[Value]) -> TclResult {
    let ([_, name, event] | [_, name, event, _]) = args else {
        return Err(wrong_args(interp, args, "CHANNEL event ?script?"));
    };
    let event = choose(event, "event name", &["readable", "writable"])?;
    let direction = if event == "readable" { Directions::READ } else { Directions::WRITE };
    let channel = interp.channel(name)?;
    if !interp.stream(channel).directions.contains(direction) {
        return Err(Exception::error(format!("channel is not {event}")));
    }
    interp.charge(interp.state.channels.callbacks.watches.len())?;
    let span = interp.current_span();
    let key = WatchKey { channel, direction, interpreter: interp.member.id };
    let callbacks = &mut interp.state.channels.callbacks;
    let Some(script) = args.get(3).cloned() else {
        return Ok(callbacks.watch(key).map(|it| it.script.clone()).unwrap_or_default());
    };
    let watches = Rc::make_mut(&mut callbacks.watches);
    match watches.iter_mut().find(|it| it.key == key) {
        _ if script.is_empty() => callbacks.unwatch(|it| it == key),
        Some(watch) => *watch = Watch { key, script, span },
        None => watches.push(Watch { key, script, span }),
    }
    interp.update_interest(channel).map(|()| Value::empty())
}

/// All that can be done now. As in tclsh, the script that was set last comes first.
pub(in crate::commands) fn all_ready(interp: &mut Interp) -> TclResult<VecDeque<Ready>> {
    let channels = &interp.state.channels;
    let backlogs = channels.iter().filter(|it| it.1.has_backlog).map(|it| Ready::Backlog(it.0));
    let wanted: Vec<_> = backlogs
        .chain(channels.callbacks.transfers.iter().map(|transfer| Ready::Transfer(transfer.from)))
        .chain(channels.callbacks.watches.iter().rev().map(|it| Ready::Watch(it.key)))
        .collect();
    interp.charge(channels.count() + wanted.len() * 20)?;
    let mut found = VecDeque::new();
    for work in wanted {
        found.extend(is_ready(interp, work)?.then_some(work));
    }
    Ok(found)
}

pub(in crate::commands) fn is_ready(interp: &mut Interp, work: Ready) -> TclResult<bool> {
    match work {
        Ready::Timers => Ok(true),
        Ready::Backlog(id) => Ok(interp.device_is_writable(id)),
        Ready::Watch(WatchKey { channel: id, direction: Directions::READ, .. }) => {
            is_readable(interp, id)
        }
        Ready::Watch(WatchKey { channel: id, .. }) => {
            Ok(!interp.stream(id).has_backlog && interp.device_is_writable(id))
        }
        Ready::Transfer(id) => {
            interp.charge(interp.state.channels.callbacks.transfers.len())?;
            match interp.state.channels.callbacks.transfer_from(id) {
                Some(transfer) if interp.stream(transfer.to).has_backlog => Ok(false),
                Some(transfer) if transfer.is_starved => is_readable(interp, id),
                found => Ok(found.is_some()),
            }
        }
    }
}

fn is_readable(interp: &mut Interp, id: ChannelId) -> TclResult<bool> {
    Ok(interp.stream(id).has_input() || interp.device_is_readable(id)?)
}

/// Does one piece of work, if it is still wanted. A script's error is reported in the background.
pub(in crate::commands) fn serve(interp: &mut Interp, work: Ready) -> TclResult {
    interp.charge(LOOP_TURN + interp.state.channels.callbacks.watches.len())?;
    match work {
        Ready::Watch(key) => run_watch(interp, key),
        Ready::Transfer(id) => copy::advance(interp, id),
        Ready::Backlog(id) if interp.stream(id).has_backlog => {
            interp.stream_mut(id).late_error =
                interp.send_backlog(id).err().map(Failure::raise_bare);
            interp.check_running()?;
            interp.update_interest(id).map(|()| Value::empty())
        }
        _ => Ok(Value::empty()),
    }
}

pub(super) fn serve_in_turn(interp: &mut Interp, mut work: VecDeque<Ready>) -> TclResult {
    let Some(first) = work.pop_front() else { return Ok(Value::empty()) };
    interp.then(move |interp, outcome| outcome.and_then(|_| serve_in_turn(interp, work)));
    serve(interp, first)
}

/// A script that fails is removed, so that it does not fail for ever.
fn run_watch(interp: &mut Interp, key: WatchKey) -> TclResult {
    let Some(watch) = interp.state.channels.callbacks.watch(key).cloned() else {
        return Ok(Value::empty());
    };
    interp.then(move |interp, outcome| {
        if !outcome?.boolean(interp.dialect)? {
            interp.state.channels.callbacks.unwatch(|it| it == key);
            interp.update_interest(key.channel)?;
        }
        Ok(Value::empty())
    });
    run_callback(interp, key.interpreter, key.channel, watch.script, watch.span)
}

/// Starts a script at the global level of `owner`. The result is whether it ended normally.
pub(super) fn run_callback(
    interp: &mut Interp,
    owner: InterpId,
    id: ChannelId,
    script: Value,
    span: Option<Span>,
) -> TclResult {
    let channel = interp.stream(id).name.clone();
    start_for(interp, owner, move |interp| {
        let events = &mut interp.state.events;
        let timers_outside = events.running.len();
        events.running_for_channels.push(ChannelEvent { channel, span, timers_outside });
        interp.then(|interp, outcome| {
            interp.state.events.running_for_channels.pop();
            interp.check_running()?;
            Ok(outcome.map_err(|exception| interp.report_in_background(exception)).is_ok().into())
        });
        interp.forbid_yield();
        interp.start_script_in(0, &script)
    })
}
