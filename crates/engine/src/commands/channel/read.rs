//! `gets`, `read`, `eof` and `fblocked`.

use super::failure::{BAD_BYTES, Failure, IoResult, busy};
use super::{only_name, wrong_args};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::channels::{ChannelId, Directions, Goal, Scan, Stop};

pub(super) fn gets(interp: &mut Interp, args: &[Value]) -> TclResult {
    let ([_, name] | [_, name, _]) = args else {
        return Err(wrong_args(interp, args, "CHANNEL ?varName?"));
    };
    let id = interp.channel_for(name, Directions::READ)?;
    let line = next_line(interp, id).map_err(|failure| failure.raise("error reading", name))?;
    let (text, count) = line.map_or((Value::empty(), -1), |it| (it.text.into(), it.count as i64));
    match args.get(2) {
        Some(variable) => interp.set_var(variable, text).map(|_| count.into()),
        None => Ok(text),
    }
}

fn next_line(interp: &mut Interp, id: ChannelId) -> IoResult<Option<Scan>> {
    interp.check_free(id, Directions::READ)?;
    match interp.read_text(id, Goal::Line)? {
        (_, Stop::BadBytes) => Err(BAD_BYTES.into()),
        (scan, Stop::Reached) => Ok(Some(scan)),
        (scan, _) => Ok((scan.count > 0 && interp.stream(id).input.is_at_end).then_some(scan)),
    }
}

pub(super) fn read(interp: &mut Interp, args: &[Value]) -> TclResult {
    read_as("", interp, args)
}

pub(super) fn chan_read(interp: &mut Interp, args: &[Value]) -> TclResult {
    read_as("chan ", interp, args)
}

/// `ensemble` goes before the command's name in the second half of its usage.
fn read_as(ensemble: &str, interp: &mut Interp, args: &[Value]) -> TclResult {
    let (name, count, mut trims) = match &args[1..] {
        [option, name] if option == "-nonewline" => (name, None, true),
        [name] if name != "-nonewline" => (name, None, false),
        [name, count] => (name, Some(count), false),
        _ => {
            let second = format!("{ensemble}read ?-nonewline? CHANNEL");
            return Err(wrong_args(interp, args, &format!("CHANNEL ?numChars?\" or \"{second}")));
        }
    };
    let id = interp.channel_for(name, Directions::READ)?;
    let mut wanted = usize::MAX;
    match count {
        Some(word) if interp.dialect.pick(word == "nonewline", false) => trims = true,
        Some(word) => wanted = character_count(interp, word)?,
        None => {}
    }
    let raise = |failure: Failure| failure.raise("error reading", name);
    interp.check_free(id, Directions::READ).map_err(raise)?;
    let (mut scan, stop) = interp.read_text(id, Goal::Characters(wanted)).map_err(raise)?;
    let is_blocking = interp.stream(id).settings.is_blocking;
    if stop == Stop::BadBytes && (is_blocking || scan.count == 0) {
        let mut error = raise(BAD_BYTES.into());
        error.options.extend(is_blocking.then(|| ("-data".into(), scan.text.into())));
        return Err(error);
    }
    if trims && scan.text.ends_with('\n') {
        scan.text.pop();
    }
    Ok(scan.text.into())
}

fn character_count(interp: &Interp, word: &Value) -> TclResult<usize> {
    let count = word.size(interp.dialect).ok().filter(|&count| count >= 0).ok_or_else(|| {
        let message = format!("expected non-negative integer but got \"{word}\"");
        Exception::coded(message, &["TCL", "VALUE", "NUMBER"])
    })?;
    Ok(usize::try_from(count).unwrap_or(usize::MAX))
}

pub(super) fn eof(interp: &mut Interp, args: &[Value]) -> TclResult {
    let id = interp.channel(only_name(interp, args)?)?;
    Ok(interp.stream(id).input.is_at_end.into())
}

pub(super) fn blocked(interp: &mut Interp, args: &[Value]) -> TclResult {
    let id = interp.channel_for(only_name(interp, args)?, Directions::READ)?;
    Ok(interp.stream(id).input.is_blocked.into())
}

impl Interp {
    /// Fails if an `fcopy` is using the channel in one of these directions.
    pub(super) fn check_free(&self, id: ChannelId, directions: Directions) -> IoResult<()> {
        match self.stream(id).busy.intersects(directions) {
            true => Err(busy(self.dialect).into()),
            false => Ok(()),
        }
    }

    /// Reads until the goal is reached, the input ends, or the device would block. A line that is
    /// not complete stays in the buffer.
    pub(super) fn read_text(&mut self, id: ChannelId, goal: Goal) -> IoResult<(Scan, Stop)> {
        let input = &mut self.stream_mut(id).input;
        (input.is_at_end, input.is_blocked) = (input.is_at_end_character, false);
        let mut scan = Scan::new(goal, input.is_after_cr);
        if input.is_at_end_character {
            return Ok((scan, Stop::EndCharacter));
        }
        let stop = self.scan_and_fill(id, &mut scan)?;
        let input = &mut self.stream_mut(id).input;
        input.is_at_end_character = stop == Stop::EndCharacter;
        input.is_at_end = stop != Stop::BadBytes && (input.is_at_end || input.is_at_end_character);
        input.is_blocked = stop == Stop::OutOfBytes && !input.is_at_end;
        input.needs_more = input.is_blocked;
        if stop == Stop::Reached || input.is_at_end {
            self.consume(id, &mut scan);
        }
        scan.text.shrink_to_fit();
        self.update_interest(id)?;
        Ok((scan, stop))
    }

    fn scan_and_fill(&mut self, id: ChannelId, scan: &mut Scan) -> IoResult<Stop> {
        /// A text longer than this asks for memory before it grows.
        const LONG: usize = 16 << 10;
        let mut is_dry = false;
        loop {
            let (stream, before) = (self.stream(id), scan.used);
            let is_last = stream.input.is_at_end;
            let stop = scan.advance(&stream.input.buffer, is_last, &stream.settings, self.dialect);
            let (size, is_blocking) = (stream.settings.buffer_size, stream.settings.is_blocking);
            self.charge((scan.used - before) * 2)?;
            if scan.goal != Goal::Line {
                self.consume(id, scan);
            }
            let has_lost_line = scan.goal == Goal::Line && !self.state.channels.is_open(id);
            if stop != Stop::OutOfBytes || is_last || is_dry || has_lost_line {
                return Ok(stop);
            }
            let bytes = match self.fill(id, size) {
                Err(Failure::WouldBlock) => return Ok(stop),
                other => other?,
            };
            if bytes == 0 && !self.state.channels.is_open(id) {
                return Ok(stop);
            }
            if scan.text.len() > LONG {
                self.reserve_in(&mut scan.text, bytes)?;
            }
            // A device that gives less than it was asked for has no more for now.
            is_dry = bytes < size && !is_blocking;
        }
    }

    /// Adds at most so many bytes to the buffer, and returns how many.
    fn fill(&mut self, id: ChannelId, most: usize) -> IoResult<usize> {
        if self.stream(id).can_seek() {
            self.send(id, true)?;
        }
        let bytes = self.read_layer(id, self.stream(id).transforms.len(), most)?;
        self.reserve(self.stream(id).input.buffer.growth(bytes.len()))?;
        let input = &mut self.stream_mut(id).input;
        input.buffer.push(&bytes);
        input.is_at_end = bytes.is_empty();
        Ok(bytes.len())
    }

    fn consume(&mut self, id: ChannelId, scan: &mut Scan) {
        let input = &mut self.stream_mut(id).input;
        input.buffer.skip(std::mem::take(&mut scan.used));
        input.is_after_cr = scan.is_after_cr;
    }
}
