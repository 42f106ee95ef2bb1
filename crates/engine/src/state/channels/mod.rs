//! Channels as data. `commands/channel/` moves the bytes.
//!
//! `Channels` holds all that a run has open, and `ChannelTable` the names that one interpreter has.

mod buffer;
mod callbacks;
mod scan;
mod stream;
mod table;

pub(crate) use buffer::Buffer;
pub(crate) use callbacks::{Callbacks, Transfer, Watch, WatchKey};
pub(crate) use scan::{Goal, Scan, Stop};
pub(crate) use stream::{
    Buffering, Device, Directions, Handler, LineEnd, Settings, Stream, Transform,
};
pub(crate) use table::ChannelTable;

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

/// No two channels of a run have the same id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ChannelId(u64);

/// A handler can close a channel in the middle of an operation on it. Its id then leads to a stream
/// with `Device::Closed`, which forgets every change.
#[derive(Clone, Default)]
pub(crate) struct Channels {
    streams: Rc<BTreeMap<ChannelId, Rc<Stream>>>,
    closed: Rc<Stream>,
    forgotten: Rc<Stream>,
    last_id: u64,
    /// How many names of each kind have been given out: `rc0`, `rt0` and those of temporary files.
    pub reflections: u64,
    pub transforms: u64,
    pub temporary_files: u64,
    pub callbacks: Callbacks,
    pub stdin: StdinPlace,
}

/// How far the run has read in the host's `StandardInput`.
#[derive(Clone, Default)]
pub(crate) struct StdinPlace {
    pub pieces_taken: usize,
    /// The last piece taken. An empty one is the end of the input.
    pub piece: Option<Rc<[u8]>>,
    pub bytes_used: usize,
    /// When the script first looked for a piece that a person has yet to type, without waiting.
    pub wanted_since: Option<i64>,
    /// How often it has looked since.
    pub looks: u32,
}

impl Channels {
    pub fn insert(&mut self, stream: Stream) -> ChannelId {
        self.last_id += 1;
        Rc::make_mut(&mut self.streams).insert(ChannelId(self.last_id), Rc::new(stream));
        ChannelId(self.last_id)
    }

    pub fn remove(&mut self, id: ChannelId) {
        Rc::make_mut(&mut self.streams).remove(&id);
    }

    pub fn is_open(&self, id: ChannelId) -> bool {
        self.streams.contains_key(&id)
    }

    pub fn count(&self) -> usize {
        self.streams.len()
    }

    /// Oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (ChannelId, &Stream)> {
        self.streams.iter().map(|(&id, stream)| (id, &**stream))
    }
}

impl Index<ChannelId> for Channels {
    type Output = Stream;

    fn index(&self, id: ChannelId) -> &Stream {
        self.streams.get(&id).unwrap_or(&self.closed)
    }
}

impl IndexMut<ChannelId> for Channels {
    fn index_mut(&mut self, id: ChannelId) -> &mut Stream {
        Rc::make_mut(Rc::make_mut(&mut self.streams).get_mut(&id).unwrap_or_else(|| {
            self.forgotten = Rc::clone(&self.closed);
            &mut self.forgotten
        }))
    }
}
