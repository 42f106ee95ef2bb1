//! One open channel: its settings, its buffers and the device behind them.

use super::{Buffer, ChannelId};
use crate::base::exception::Exception;
use crate::base::text::encoding::{Encoding, Profile};
use crate::base::value::Value;
use crate::state::files::NodeId;
use crate::state::interpreters::InterpId;
use crate::state::observe::Channel;
use std::rc::Rc;

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Directions: u8 {
        const READ = 1;
        const WRITE = 1 << 1;
    }
}

#[derive(Clone, Default)]
pub(crate) struct Stream {
    pub name: Value,
    /// The number in `fileN`.
    pub descriptor: Option<usize>,
    /// How many tables name it. It closes when the last lets go.
    pub users: u32,
    pub directions: Directions,
    pub device: Device,
    /// What `chan push` has put between the device and the buffers, lowest first.
    pub transforms: Vec<Transform>,
    pub settings: Settings,
    pub input: Input,
    pub output: Buffer,
    /// The device could not take `output`, and the event loop will offer it again.
    pub has_backlog: bool,
    /// What went wrong when the event loop did so. The next write or `close` reports it.
    pub late_error: Option<Exception>,
    /// The directions that an `fcopy` is using.
    pub busy: Directions,
    /// What a reflected channel's `watch` was last told.
    pub watched: Directions,
}

#[derive(Clone, Default)]
pub(crate) struct Input {
    /// Bytes as the device gave them. They are decoded only when they are read.
    pub buffer: Buffer,
    /// What `eof` says.
    pub is_at_end: bool,
    /// What `fblocked` says.
    pub is_blocked: bool,
    /// Reading has come to the end-of-file character, and stays there.
    pub is_at_end_character: bool,
    /// The buffer holds only part of a line or a character, and so does not make the channel readable.
    pub needs_more: bool,
    /// The last character was a CR that ended a line, so an LF that comes next belongs to it.
    pub is_after_cr: bool,
}

#[derive(Clone, Default)]
pub(crate) enum Device {
    #[default]
    Closed,
    Null,
    File {
        node: NodeId,
        position: i64,
        appends: bool,
    },
    Stdin,
    /// The host's output. It takes text, so the start of a character waits in `partial` for its end.
    Console {
        sink: Channel,
        partial: Vec<u8>,
    },
    /// The end of a pipe that is read. It holds the bytes that are on their way.
    PipeOutlet {
        held: Buffer,
        inlet: ChannelId,
    },
    PipeInlet {
        outlet: ChannelId,
    },
    Reflected(Rc<Handler>),
}

/// The command behind `chan create` or `chan push`.
pub(crate) struct Handler {
    pub prefix: Value,
    pub interpreter: InterpId,
    /// What the command is told that the channel or the transform is called.
    pub handle: Value,
    pub methods: Vec<&'static str>,
}

#[derive(Clone)]
pub(crate) struct Transform {
    pub handler: Rc<Handler>,
    /// Input that the channel had buffered before the push, and that the transform has yet to see.
    pub unread: Buffer,
    /// Input that it has transformed.
    pub ready: Buffer,
    /// It has met the end of its input, and the channel has yet to hear of that.
    pub is_at_end: bool,
    /// It has given what it held back, and has had no input since.
    pub is_drained: bool,
}

/// What `fconfigure` sets.
#[derive(Clone)]
pub(crate) struct Settings {
    pub is_blocking: bool,
    pub buffering: Buffering,
    pub buffer_size: usize,
    pub encoding: Encoding,
    pub encoding_name: Value,
    pub profile: Profile,
    pub input_end: Option<u8>,
    pub output_end: Option<u8>,
    pub input_lines: LineEnd,
    pub output_lines: LineEnd,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Buffering {
    Full,
    Line,
    None,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LineEnd {
    /// Any of the others. Only input has it.
    Auto,
    Cr,
    Lf,
    CrLf,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            is_blocking: true,
            buffering: Buffering::Full,
            buffer_size: 4096,
            encoding: Encoding::Utf8,
            encoding_name: "utf-8".into(),
            profile: Profile::Tcl8,
            input_end: None,
            output_end: None,
            input_lines: LineEnd::Auto,
            output_lines: LineEnd::Lf,
        }
    }
}

impl Handler {
    pub fn has(&self, method: &str) -> bool {
        self.methods.contains(&method)
    }
}

impl Stream {
    pub fn handler(&self) -> Option<Rc<Handler>> {
        match &self.device {
            Device::Reflected(handler) => Some(Rc::clone(handler)),
            _ => None,
        }
    }

    pub fn can_seek(&self) -> bool {
        match &self.device {
            Device::File { .. } | Device::Null => true,
            Device::Reflected(handler) => handler.has("seek"),
            _ => false,
        }
    }

    /// Whether a read would get something without the device.
    pub fn has_input(&self) -> bool {
        let holds = |it: &Transform| !it.ready.is_empty() || !it.unread.is_empty();
        !self.input.buffer.is_empty() && !self.input.needs_more || self.transforms.iter().any(holds)
    }
}
