//! `fcopy`.

use super::failure::{BAD_BYTES, Failure};
use super::watch::run_callback;
use crate::base::arguments::choose;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::encoding::Encoding;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::channels::{ChannelId, Directions, Goal, Stop, Transfer};
use crate::state::interpreters::InterpId;
use std::rc::Rc;

pub(super) fn copy(interp: &mut Interp, args: &[Value]) -> TclResult {
    if !matches!(args.len(), 3 | 5 | 7) {
        let usage = "input output ?-size size? ?-command callback?";
        return Err(Exception::wrong_args(&args[..1], usage));
    }
    let from = interp.channel_for(&args[1], Directions::READ)?;
    let to = interp.channel_for(&args[2], Directions::WRITE)?;
    let (mut left, mut callback) = (u64::MAX, None);
    for pair in args[3..].chunks(2) {
        match choose(&pair[0], "option", &["-size", "-command"])? {
            "-size" => left = u64::try_from(pair[1].wide(interp.dialect)?).unwrap_or(u64::MAX),
            _ => callback = Some(pair[1].clone()),
        }
    }
    let ends = [(from, Directions::READ), (to, Directions::WRITE)];
    for ((id, direction), name) in ends.into_iter().zip(&args[1..]) {
        let is_busy = |_| Exception::error(format!("channel \"{name}\" is busy"));
        interp.check_free(id, direction).map_err(is_busy)?;
    }
    let were_blocking = [from, to].map(|id| interp.stream(id).settings.is_blocking);
    let is_blocking = callback.is_none();
    for (id, _) in ends {
        if interp.stream(id).settings.is_blocking != is_blocking {
            interp.set_blocking(id, is_blocking)?;
        }
    }
    ends.into_iter().for_each(|(id, direction)| interp.stream_mut(id).busy |= direction);
    let (callback, span) = (callback.unwrap_or_default(), interp.current_span());
    let transfer = Transfer {
        from,
        to,
        left,
        copied: 0,
        is_starved: false,
        were_blocking,
        interpreter: interp.member.id,
        callback,
        span,
    };
    if is_blocking {
        return copy_all(interp, transfer);
    }
    Rc::make_mut(&mut interp.state.channels.callbacks.transfers).push(transfer);
    interp.update_interest(from).map(|()| Value::empty())
}

fn copy_all(interp: &mut Interp, mut transfer: Transfer) -> TclResult {
    let mut outcome = Ok(false);
    while matches!(outcome, Ok(false)) {
        outcome = copy_buffer(interp, &mut transfer);
    }
    release(interp, &transfer)?;
    outcome.map(|_| (transfer.copied as i64).into())
}

/// Copies one buffer in the background, and starts the callback if that was the last.
pub(super) fn advance(interp: &mut Interp, from: ChannelId) -> TclResult {
    let Some(mut transfer) = interp.state.channels.callbacks.transfer_from(from).cloned() else {
        return Ok(Value::empty());
    };
    let outcome = copy_buffer(interp, &mut transfer);
    interp.check_running()?;
    let transfers = Rc::make_mut(&mut interp.state.channels.callbacks.transfers);
    // A handler may have closed one of the channels, which cancels the copy.
    let Some(at) = transfers.iter().position(|it| it.from == from) else {
        return Ok(Value::empty());
    };
    if matches!(outcome, Ok(false)) {
        transfers[at] = transfer;
        return Ok(Value::empty());
    }
    transfers.remove(at);
    release(interp, &transfer)?;
    let mut words = match transfer.callback.paid_list() {
        Ok(words) => words.to_vec(),
        Err(error) => {
            interp.report_in_background(error);
            return Ok(Value::empty());
        }
    };
    words.push((transfer.copied as i64).into());
    words.extend(outcome.err().map(|error| error.value.clone()));
    run_callback(interp, transfer.interpreter, from, words.into(), transfer.span)
}

/// Returns whether the copy is complete.
fn copy_buffer(interp: &mut Interp, transfer: &mut Transfer) -> TclResult<bool> {
    let Transfer { from, to, left, .. } = *transfer;
    if left == 0 {
        return Ok(true);
    }
    let [from_name, to_name] = [from, to].map(|id| interp.stream(id).name.clone());
    let [reading, writing] = encodings([from, to].map(|id| interp.stream(id).settings.encoding));
    let size = interp.stream(from).settings.buffer_size;
    let goal = Goal::Characters(left.min(size as u64) as usize);
    let (scan, stop) = with_encoding(interp, from, reading, |interp| interp.read_text(from, goal))
        .map_err(|failure| failure.raise_in_copy("error reading", &from_name))?;
    with_encoding(interp, to, writing, |interp| interp.write_text(to, &scan.text))
        .and_then(|()| interp.send(to, true))
        .map_err(|failure| failure.raise_in_copy("error writing", &to_name))?;
    transfer.copied += scan.count as u64;
    transfer.left = left.saturating_sub(scan.count as u64);
    transfer.is_starved = interp.stream(from).input.is_blocked;
    if stop == Stop::BadBytes {
        return Err(Failure::from(BAD_BYTES).raise("error reading", &from_name));
    }
    let has_ended = interp.stream(from).input.is_at_end || transfer.left == 0;
    Ok(has_ended && !interp.stream(to).has_backlog)
}

/// Bytes are not converted between equal encodings. Beside another encoding, `binary` is UTF-8.
fn encodings(own: [Encoding; 2]) -> [Encoding; 2] {
    match own[0] == own[1] {
        true => [Encoding::Latin1; 2],
        false => own.map(|it| if it == Encoding::Binary { Encoding::Utf8 } else { it }),
    }
}

fn with_encoding<T>(
    interp: &mut Interp,
    id: ChannelId,
    encoding: Encoding,
    action: impl FnOnce(&mut Interp) -> T,
) -> T {
    let own = std::mem::replace(&mut interp.stream_mut(id).settings.encoding, encoding);
    let result = action(interp);
    interp.stream_mut(id).settings.encoding = own;
    result
}

/// Gives the channels back to the script as they were.
fn release(interp: &mut Interp, transfer: &Transfer) -> TclResult<()> {
    interp.stream_mut(transfer.from).busy -= Directions::READ;
    interp.stream_mut(transfer.to).busy -= Directions::WRITE;
    for (id, was_blocking) in [transfer.from, transfer.to].into_iter().zip(transfer.were_blocking) {
        if interp.stream(id).settings.is_blocking != was_blocking {
            // A handler's error here has no command to fail.
            let _ = interp.set_blocking(id, was_blocking);
        }
    }
    interp.update_interest(transfer.from)?;
    interp.check_running()
}

impl Interp {
    /// Ends an interpreter's background copies that use a channel, without their callbacks.
    pub(super) fn cancel_transfers(&mut self, id: ChannelId, user: InterpId) -> TclResult<()> {
        let transfers = Rc::make_mut(&mut self.state.channels.callbacks.transfers);
        let is_meant = |it: &mut Transfer| it.interpreter == user && [it.from, it.to].contains(&id);
        let cancelled: Vec<_> = transfers.extract_if(.., is_meant).collect();
        cancelled.iter().try_for_each(|transfer| release(self, transfer))
    }
}
