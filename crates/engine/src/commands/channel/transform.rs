//! `chan push` and `chan pop`: commands that change the bytes between a channel's buffers and its
//! device. Layer 0 is the device, and layer `n` is the `n`th transform with all that is below it.

use super::failure::{DEADLOCK, Failure, IoResult};
use super::handler::direction_names;
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::channels::{Buffer, ChannelId, Directions, Handler, Transform};
use crate::state::files::FileError;
use crate::state::limits::too_deep;
use std::rc::Rc;

const METHODS: [&str; 8] =
    ["clear", "drain", "finalize", "flush", "initialize", "limit?", "read", "write"];
/// Each layer calls the one below it on the native stack.
const MOST_TRANSFORMS: usize = 64;

pub(super) fn push(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "channel cmdprefix")?;
    let id = interp.channel(&args[1])?;
    let directions = interp.stream(id).directions;
    let handle = format!("rt{}", interp.state.channels.transforms).into();
    interp.state.channels.transforms += 1;
    let handler = interp.initialize_handler(&args[2], handle, directions, &METHODS)?;
    handler.require(&["initialize", "finalize"])?;
    if !direction_names(directions).any(|method| handler.has(method)) {
        return Err(handler.fault("makes the channel inaccessible"));
    }
    handler.require_with("drain", "read")?;
    handler.require_with("flush", "write")?;
    interp.send(id, true).map_err(|it| it.raise("could not flush channel", &args[1]))?;
    let stream = interp.stream_mut(id);
    if stream.transforms.len() == MOST_TRANSFORMS {
        return Err(too_deep());
    }
    let (handler, unread) = (Rc::new(handler), std::mem::take(&mut stream.input.buffer));
    let ready = Buffer::default();
    stream.transforms.push(Transform {
        handler,
        unread,
        ready,
        is_at_end: false,
        is_drained: false,
    });
    Ok(args[1].clone())
}

/// As in tclsh, a channel that has no transform stays as it is.
pub(super) fn pop(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "channel")?;
    let id = interp.channel(&args[1])?;
    if interp.stream(id).transforms.is_empty() {
        return Ok(Value::empty());
    }
    interp.send(id, true).map_err(|it| it.raise("could not flush channel", &args[1]))?;
    interp.stream_mut(id).input.buffer.clear();
    interp.remove_transform(id).map_err(Failure::raise_bare)?;
    Ok(Value::empty())
}

impl Interp {
    /// As `read_device`, from a layer.
    pub(super) fn read_layer(
        &mut self,
        id: ChannelId,
        layer: usize,
        most: usize,
    ) -> IoResult<Vec<u8>> {
        let Some(handler) = self.handler_of(id, layer) else { return self.read_device(id, most) };
        if !handler.has("read") {
            return self.read_below(id, layer, most);
        }
        while let Some(transform) = self.transform_mut(id, &handler)
            && transform.ready.len() < most
            && !transform.is_at_end
        {
            let held = transform.ready.len();
            let limit = match handler.has("limit?") {
                true => self.call_handler(&handler, "limit?", &[])?.int32(self.dialect)?,
                false => -1,
            };
            let wanted = usize::try_from(limit).unwrap_or(most).min(most - held);
            if wanted == 0 {
                break;
            }
            let bytes = match self.read_below(id, layer, wanted) {
                Err(Failure::WouldBlock | Failure::File(FileError::Errno(DEADLOCK)))
                    if held > 0 =>
                {
                    break;
                }
                other => other?,
            };
            let more = match bytes.is_empty() {
                false => self.call_for_bytes(&handler, "read", Some(&bytes))?,
                true if handler.has("drain") => self.call_for_bytes(&handler, "drain", None)?,
                true => Vec::new(),
            };
            if let Some(transform) = self.transform_mut(id, &handler) {
                transform.ready.push(&more);
                (transform.is_at_end, transform.is_drained) = (bytes.is_empty(), bytes.is_empty());
            }
        }
        let Some(transform) = self.transform_mut(id, &handler) else {
            // What has taken its place is asked instead.
            let top = self.stream(id).transforms.len();
            return self.natively(|interp| Ok(interp.read_layer(id, layer.min(top), most)))?;
        };
        // Once the end has been passed on, the next read looks for more.
        transform.is_at_end &= !transform.ready.is_empty();
        Ok(transform.ready.take(most))
    }

    fn read_below(&mut self, id: ChannelId, layer: usize, most: usize) -> IoResult<Vec<u8>> {
        match self.stream_mut(id).transforms.get_mut(layer - 1).filter(|it| !it.unread.is_empty()) {
            Some(transform) => Ok(transform.unread.take(most)),
            None => self.natively(|interp| Ok(interp.read_layer(id, layer - 1, most)))?,
        }
    }

    /// As `write_device`, to a layer.
    pub(super) fn write_layer(
        &mut self,
        id: ChannelId,
        layer: usize,
        bytes: &[u8],
    ) -> IoResult<usize> {
        let Some(handler) = self.handler_of(id, layer) else { return self.write_device(id, bytes) };
        if handler.has("write") {
            self.clear_transform(id, &handler)?;
            let changed = self.call_for_bytes(&handler, "write", Some(bytes))?;
            self.write_below(id, layer, &changed)?;
        } else {
            self.write_below(id, layer, bytes)?;
        }
        Ok(bytes.len())
    }

    fn write_below(&mut self, id: ChannelId, layer: usize, mut bytes: &[u8]) -> IoResult<()> {
        while !bytes.is_empty() {
            let count = self.natively(|interp| Ok(interp.write_layer(id, layer - 1, bytes)))??;
            bytes = &bytes[count..];
        }
        Ok(())
    }

    /// As `seek_device`. The transforms forget what they hold, unless nothing is to move.
    pub(super) fn seek_layers(
        &mut self,
        id: ChannelId,
        offset: i64,
        origin: &str,
    ) -> IoResult<i64> {
        let moves = (offset, origin) != (0, "current");
        for layer in (1..=self.stream(id).transforms.len()).rev().filter(|_| moves) {
            let Some(handler) = self.handler_of(id, layer) else { continue };
            self.clear_transform(id, &handler)?;
            if handler.has("flush") {
                self.call_handler(&handler, "flush", &[])?;
            }
            self.transform_mut(id, &handler).into_iter().for_each(|it| it.unread.clear());
        }
        self.seek_device(id, offset, origin)
    }

    /// Takes the top transform off, and has it write what it held back.
    pub(super) fn remove_transform(&mut self, id: ChannelId) -> IoResult<()> {
        let stream = self.stream_mut(id);
        let Some(transform) = stream.transforms.pop() else { return Ok(()) };
        stream.input.buffer = transform.unread.clone();
        let outcome = self.finish_transform(id, &transform);
        let finalized = self.call_handler(&transform.handler, "finalize", &[]);
        outcome.and(finalized.map(drop).map_err(Failure::from))
    }

    fn finish_transform(&mut self, id: ChannelId, removed: &Transform) -> IoResult<()> {
        let Transform { handler, is_drained, .. } = removed;
        let (directions, layer) =
            (self.stream(id).directions, self.stream(id).transforms.len() + 1);
        if handler.has("drain") && directions.contains(Directions::READ) && !is_drained {
            self.call_handler(handler, "drain", &[])?;
        }
        if handler.has("flush") && directions.contains(Directions::WRITE) {
            let last = self.call_for_bytes(handler, "flush", None)?;
            self.write_below(id, layer, &last)?;
        }
        Ok(())
    }

    fn clear_transform(&mut self, id: ChannelId, handler: &Handler) -> TclResult<()> {
        if handler.has("clear") {
            // What `clear` returns or raises is ignored.
            let _ = self.call_handler(handler, "clear", &[]);
            if let Some(transform) = self.transform_mut(id, handler) {
                transform.ready.clear();
                (transform.is_at_end, transform.is_drained) = (false, false);
            }
        }
        self.check_running()
    }

    fn handler_of(&self, id: ChannelId, layer: usize) -> Option<Rc<Handler>> {
        Some(Rc::clone(&self.stream(id).transforms.get(layer.checked_sub(1)?)?.handler))
    }

    /// `None` if a handler has popped it meanwhile.
    fn transform_mut(&mut self, id: ChannelId, handler: &Handler) -> Option<&mut Transform> {
        self.stream_mut(id).transforms.iter_mut().find(|it| std::ptr::eq(&*it.handler, handler))
    }
}
