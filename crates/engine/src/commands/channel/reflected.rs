//! `chan create` and `chan postevent`: channels whose device is a Tcl command.

use super::failure::{Failure, INVALID, IoResult};
use super::handler::{direction_list, direction_names};
use super::watch::serve_in_turn;
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::commands::binary::{all_bytes, from_bytes};
use crate::interp::Interp;
use crate::state::channels::{ChannelId, Device, Directions, Handler};
use crate::state::events::Ready;
use std::collections::VecDeque;
use std::rc::Rc;

const METHODS: [&str; 11] = [
    "blocking",
    "cget",
    "cgetall",
    "configure",
    "finalize",
    "initialize",
    "read",
    "seek",
    "truncate",
    "watch",
    "write",
];

pub(super) fn create(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "mode cmdprefix")?;
    let directions = directions_in(&args[1], "mode", interp.dialect.pick(false, true))?;
    let name = Value::from(format!("rc{}", interp.state.channels.reflections));
    interp.state.channels.reflections += 1;
    let mut known = METHODS.to_vec();
    known.retain(|&method| method != "truncate" || interp.dialect.has_tcl9_commands());
    let handler = interp.initialize_handler(&args[2], name.clone(), directions, &known)?;
    handler.require(&["initialize", "finalize", "watch"])?;
    if let Some(method) = direction_names(directions).find(|method| !handler.has(method)) {
        return Err(handler.fault(&format!("lacks a \"{method}\" method")));
    }
    handler.require_with("cget", "cgetall")?;
    handler.require_with("cgetall", "cget")?;
    interp.charge(interp.state.channels.count())?;
    let id = interp.add_stream(name, Device::Reflected(Rc::new(handler)), directions);
    Ok(interp.attach_channel(id))
}

pub(super) fn post_event(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "channel eventspec")?;
    let name = &args[1];
    let is_own = |handler: Rc<Handler>| handler.interpreter == interp.member.id;
    let found = (interp.state.channels.iter())
        .find(|(_, it)| it.name == *name && it.handler().is_some_and(is_own))
        .map(|(id, _)| id);
    let id = found.ok_or_else(|| {
        let message = format!("can not find reflected channel named \"{name}\"");
        Exception::coded(message, &["TCL", "LOOKUP", "CHANNEL", &name.text()])
    })?;
    let events = directions_in(&args[2], "event", false)?;
    if !interp.stream(id).watched.contains(events) {
        let message = format!("tried to post events channel \"{name}\" is not interested in");
        return Err(Exception::error(message));
    }
    interp.charge(interp.state.channels.count() + interp.state.channels.callbacks.count())?;
    let mut work = VecDeque::new();
    work.extend(events.contains(Directions::WRITE).then_some(Ready::Backlog(id)));
    work.extend(events.contains(Directions::READ).then_some(Ready::Transfer(id)));
    let keys = interp.state.channels.callbacks.watches.iter().rev().map(|watch| watch.key);
    let posted = keys.filter(|key| key.channel == id && events.contains(key.direction));
    work.extend(posted.map(Ready::Watch));
    serve_in_turn(interp, work)
}

fn directions_in(list: &Value, noun: &str, may_be_empty: bool) -> TclResult<Directions> {
    let words = list.paid_list()?;
    if words.is_empty() && !may_be_empty {
        return Err(Exception::error(format!("bad {noun} list: is empty")));
    }
    let direction = |word| match choose(word, noun, &["read", "write"])? {
        "read" => Ok(Directions::READ),
        _ => Ok(Directions::WRITE),
    };
    words.iter().map(direction).collect()
}

pub(super) fn read(interp: &mut Interp, handler: &Handler, most: usize) -> IoResult<Vec<u8>> {
    let result = interp.call_handler(handler, "read", &[(most as i64).into()]).map_err(failure)?;
    let bytes = all_bytes(interp, &result)?;
    if bytes.len() > most {
        return Err(Exception::error("read delivered more than requested").into());
    }
    Ok(bytes)
}

pub(super) fn write(interp: &mut Interp, handler: &Handler, bytes: &[u8]) -> IoResult<usize> {
    let data = from_bytes(interp, bytes)?;
    let result = interp.call_handler(handler, "write", &[data]).map_err(failure)?;
    match usize::try_from(result.int32(interp.dialect)?) {
        Ok(0) => Err(Exception::error("write wrote nothing").into()),
        Ok(count) if count <= bytes.len() => Ok(count),
        Ok(_) => Err(Exception::error("write wrote more than requested").into()),
        // tclsh takes a negative count for a failure with no reason, and drops the bytes quietly.
        Err(_) => Ok(bytes.len()),
    }
}

pub(super) fn seek(
    interp: &mut Interp,
    handler: &Handler,
    offset: i64,
    origin: &str,
) -> IoResult<i64> {
    if !handler.has("seek") {
        return Err(INVALID.into());
    }
    let result = interp.call_handler(handler, "seek", &[offset.into(), origin.into()])?;
    match result.wide(interp.dialect)? {
        ..0 => Err(Exception::error("Tried to seek before origin").into()),
        position => Ok(position),
    }
}

/// The options and values that the handler adds to those of every channel.
pub(super) fn own_options(interp: &mut Interp, handler: &Handler) -> TclResult<Rc<Vec<Value>>> {
    let words = interp.call_handler(handler, "cgetall", &[])?.paid_list()?;
    let (count, plural) = (words.len(), if words.len() == 1 { "" } else { "s" });
    match count.is_multiple_of(2) {
        true => Ok(words),
        false => Err(Exception::error(format!(
            "Expected list with even number of elements, got {count} element{plural} instead"
        ))),
    }
}

/// A handler says that it would block by raising `EAGAIN`, or the negative of its number.
fn failure(error: Exception) -> Failure {
    let would_block = error.is_error() && (error.value == "EAGAIN" || error.value == "-11");
    if would_block { Failure::WouldBlock } else { error.into() }
}

impl Interp {
    /// Tells a reflected channel's `watch` which events are wanted, if that has changed.
    pub(super) fn update_interest(&mut self, id: ChannelId) -> TclResult<()> {
        let (stream, callbacks) = (self.stream(id), &self.state.channels.callbacks);
        let Some(handler) = stream.handler() else { return Ok(()) };
        let watches = callbacks.watches.iter().filter(|watch| watch.key.channel == id);
        let mut wanted: Directions = watches.map(|watch| watch.key.direction).collect();
        if callbacks.transfer_from(id).is_some() {
            wanted |= Directions::READ;
        }
        if stream.has_input() {
            wanted -= Directions::READ;
        }
        if stream.has_backlog {
            wanted |= Directions::WRITE;
        }
        self.charge(callbacks.count())?;
        if std::mem::replace(&mut self.stream_mut(id).watched, wanted) != wanted {
            // What `watch` returns or raises is ignored.
            let _ = self.call_handler(&handler, "watch", &[direction_list(wanted)]);
        }
        self.check_running()
    }
}
