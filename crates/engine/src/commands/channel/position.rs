//! `seek`, `tell` and `chan truncate`.

use super::failure::{INVALID, IoResult};
use super::{only_name, wrong_args};
use crate::base::arguments::choose;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::channels::{ChannelId, Directions};

pub(super) fn seek(interp: &mut Interp, args: &[Value]) -> TclResult {
    let ([_, name, offset] | [_, name, offset, _]) = args else {
        return Err(wrong_args(interp, args, "CHANNEL offset ?origin?"));
    };
    let (id, offset) = (interp.channel(name)?, offset.wide(interp.dialect)?);
    let origins = ["start", "current", "end"];
    let origin = args.get(3).map_or(Ok("start"), |word| choose(word, "origin", &origins))?;
    move_to(interp, id, offset, origin).map_err(|it| it.raise("error during seek on", name))?;
    Ok(Value::empty())
}

fn move_to(interp: &mut Interp, id: ChannelId, offset: i64, origin: &str) -> IoResult<()> {
    interp.check_free(id, Directions::all())?;
    if interp.stream(id).handler().is_some_and(|handler| !handler.has("seek")) {
        return Err(INVALID.into());
    }
    let unread = std::mem::take(&mut interp.stream_mut(id).input).buffer.len() as i64;
    let offset = if origin == "current" { offset.saturating_sub(unread) } else { offset };
    interp.send_backlog(id)?;
    interp.seek_layers(id, offset, origin).map(drop)
}

pub(super) fn tell(interp: &mut Interp, args: &[Value]) -> TclResult {
    let name = only_name(interp, args)?;
    let id = interp.channel(name)?;
    if !interp.stream(id).can_seek() || !interp.stream(id).busy.is_empty() {
        return Ok((-1_i64).into());
    }
    Ok(position(interp, id).map_err(|it| it.raise("error during tell on", name))?.into())
}

/// The position as the script sees it, which counts what is in the buffers.
fn position(interp: &mut Interp, id: ChannelId) -> IoResult<i64> {
    let stream = interp.stream(id);
    let buffered = stream.output.len() as i64 - stream.input.buffer.len() as i64;
    Ok(interp.seek_device(id, 0, "current")?.saturating_add(buffered))
}

pub(super) fn truncate(interp: &mut Interp, args: &[Value]) -> TclResult {
    let ([_, name] | [_, name, _]) = args else {
        return Err(wrong_args(interp, args, "CHANNEL ?length?"));
    };
    let id = interp.channel(name)?;
    let length = match args.get(2) {
        Some(length) => length.wide(interp.dialect)?,
        None => position(interp, id)
            .map_err(|it| it.raise("could not determine current location in", name))?,
    };
    if length < 0 {
        return Err(Exception::error("cannot truncate to negative length of file"));
    }
    cut(interp, id, length).map_err(|it| it.raise("error during truncate on", name))?;
    Ok(Value::empty())
}

fn cut(interp: &mut Interp, id: ChannelId, length: i64) -> IoResult<()> {
    let stream = interp.stream(id);
    if !stream.directions.contains(Directions::WRITE) || !stream.transforms.is_empty() {
        return Err(INVALID.into());
    }
    interp.give_back_input(id)?;
    interp.send(id, true)?;
    interp.truncate_device(id, length)
}

impl Interp {
    /// Moves the device back over what was read ahead, so that a write lands where the script is.
    pub(super) fn give_back_input(&mut self, id: ChannelId) -> IoResult<()> {
        let stream = self.stream(id);
        if stream.input.buffer.is_empty() || !stream.can_seek() {
            return Ok(());
        }
        let unread = std::mem::take(&mut self.stream_mut(id).input.buffer).len() as i64;
        // A device that cannot go back is written where it is.
        let _ = self.seek_layers(id, -unread, "current");
        Ok(self.check_running()?)
    }
}
