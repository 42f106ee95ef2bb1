//! Reading, writing and seeking without a buffer, for each kind of device.

use super::failure::{BROKEN_PIPE, DEADLOCK, Failure, INVALID, IoResult, TOO_LARGE, cannot_seek};
use super::reflected;
use crate::base::exception::TclResult;
use crate::interp::Interp;
use crate::state::channels::{Buffer, ChannelId, Device};
use crate::state::files::NodeId;

/// How many bytes a pipe holds, as on Linux.
const PIPE_SIZE: usize = 64 << 10;
/// It is the same whatever the size of `usize`.
const LARGEST_FILE: usize = i32::MAX as usize;
/// The work of going to a device, however few the bytes.
const VISIT: usize = 40;

impl Interp {
    /// At most so many bytes. None at all is the end of the file.
    pub(super) fn read_device(&mut self, id: ChannelId, most: usize) -> IoResult<Vec<u8>> {
        self.charge(VISIT)?;
        let is_blocking = self.stream(id).settings.is_blocking;
        match self.stream(id).device {
            Device::Null => Ok(Vec::new()),
            Device::File { node, position, .. } => {
                let start = to_size(position);
                let bytes = self.contents(node)?.read(start..start.saturating_add(most));
                self.set_position(id, position + bytes.len() as i64);
                Ok(bytes)
            }
            Device::Stdin => self.read_stdin(most, is_blocking),
            Device::PipeOutlet { inlet, .. } => {
                let bytes = self.pipe_mut(id).map(|held| held.take(most)).unwrap_or_default();
                match bytes.is_empty() && self.state.channels.is_open(inlet) {
                    true => Err(waiting(is_blocking)),
                    false => Ok(bytes),
                }
            }
            Device::Reflected(ref handler) => reflected::read(self, &handler.clone(), most),
            _ => Err(INVALID.into()),
        }
    }

    /// Returns how many of the bytes the device took, which is at least one.
    pub(super) fn write_device(&mut self, id: ChannelId, bytes: &[u8]) -> IoResult<usize> {
        self.charge(VISIT)?;
        match self.stream(id).device {
            Device::Null => {}
            Device::File { node, position, appends } => {
                let start = if appends { self.contents(node)?.len() } else { to_size(position) };
                let end = start.saturating_add(bytes.len());
                self.make_file_room(node, end)?;
                self.contents_mut(node)?.write(start, bytes);
                self.set_position(id, end as i64);
            }
            Device::Console { .. } => self.print_bytes(id, bytes, false)?,
            Device::PipeInlet { outlet } => {
                // The last output of a channel that does not block is left in the pipe to be read.
                let stream = self.stream(id);
                let is_blocking = stream.settings.is_blocking;
                let room = match stream.users == 0 && !is_blocking {
                    true => usize::MAX,
                    false => self.room_in_pipe(outlet),
                };
                let taken = &bytes[..bytes.len().min(room)];
                self.pipe_mut(outlet).ok_or(BROKEN_PIPE)?.push(taken);
                return if taken.is_empty() { Err(waiting(is_blocking)) } else { Ok(taken.len()) };
            }
            Device::Reflected(ref handler) => {
                return reflected::write(self, &handler.clone(), bytes);
            }
            _ => return Err(INVALID.into()),
        }
        Ok(bytes.len())
    }

    /// `origin` is `start`, `current` or `end`. Returns the new position.
    pub(super) fn seek_device(
        &mut self,
        id: ChannelId,
        offset: i64,
        origin: &str,
    ) -> IoResult<i64> {
        match self.stream(id).device {
            Device::Null => Ok(0),
            Device::File { node, position, .. } => {
                let base = match origin {
                    "start" => 0,
                    "current" => position,
                    _ => self.contents(node)?.len() as i64,
                };
                let target = base.checked_add(offset).filter(|&it| it >= 0).ok_or(INVALID)?;
                self.set_position(id, target);
                Ok(target)
            }
            Device::Reflected(ref handler) => {
                reflected::seek(self, &handler.clone(), offset, origin)
            }
            Device::Closed => Err(INVALID.into()),
            _ => Err(cannot_seek(self.dialect).into()),
        }
    }

    pub(super) fn truncate_device(&mut self, id: ChannelId, length: i64) -> IoResult<()> {
        match self.stream(id).device {
            Device::File { node, .. } => {
                self.make_file_room(node, to_size(length))?;
                self.contents_mut(node)?.resize(to_size(length));
                Ok(())
            }
            Device::Reflected(ref handler) if handler.has("truncate") => {
                Ok(self.call_handler(&handler.clone(), "truncate", &[length.into()]).map(drop)?)
            }
            _ => Err(INVALID.into()),
        }
    }

    /// Whether a read would not block. A reflected channel says so by `chan postevent` instead.
    pub(super) fn device_is_readable(&mut self, id: ChannelId) -> TclResult<bool> {
        Ok(match &self.stream(id).device {
            Device::Stdin => self.poll_stdin()?,
            Device::PipeOutlet { held, inlet } => {
                !held.is_empty() || !self.state.channels.is_open(*inlet)
            }
            Device::Reflected(_) | Device::Closed => false,
            _ => true,
        })
    }

    /// As `device_is_readable`, for a write.
    pub(super) fn device_is_writable(&self, id: ChannelId) -> bool {
        match self.stream(id).device {
            Device::PipeInlet { outlet } => self.room_in_pipe(outlet) > 0,
            Device::Reflected(_) | Device::Closed => false,
            _ => true,
        }
    }

    /// Pays for a file's growing to `length`.
    fn make_file_room(&mut self, node: NodeId, length: usize) -> IoResult<()> {
        if length > LARGEST_FILE {
            return Err(TOO_LARGE.into());
        }
        let growth = length.saturating_sub(self.contents(node)?.len());
        Ok(self.reserve(growth)?)
    }

    fn set_position(&mut self, id: ChannelId, target: i64) {
        if let Device::File { position, .. } = &mut self.stream_mut(id).device {
            *position = target;
        }
    }

    fn pipe_mut(&mut self, outlet: ChannelId) -> Option<&mut Buffer> {
        match &mut self.stream_mut(outlet).device {
            Device::PipeOutlet { held, .. } => Some(held),
            _ => None,
        }
    }

    fn room_in_pipe(&self, outlet: ChannelId) -> usize {
        match &self.stream(outlet).device {
            Device::PipeOutlet { held, .. } => PIPE_SIZE.saturating_sub(held.len()),
            _ => PIPE_SIZE,
        }
    }
}

fn waiting(is_blocking: bool) -> Failure {
    if is_blocking { DEADLOCK.into() } else { Failure::WouldBlock }
}

fn to_size(position: i64) -> usize {
    usize::try_from(position).unwrap_or(usize::MAX)
}
