//! What scripts have asked the event loop to do with channels.

use super::{ChannelId, Directions};
use crate::base::source::Span;
use crate::base::value::Value;
use crate::state::interpreters::InterpId;
use std::rc::Rc;

/// The caller pays for searching the lists.
#[derive(Clone, Default)]
pub(crate) struct Callbacks {
    /// Oldest first.
    pub watches: Rc<Vec<Watch>>,
    pub transfers: Rc<Vec<Transfer>>,
}

/// A script that `fileevent` has set.
#[derive(Clone)]
pub(crate) struct Watch {
    pub key: WatchKey,
    pub script: Value,
    pub span: Option<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct WatchKey {
    pub channel: ChannelId,
    pub direction: Directions,
    pub interpreter: InterpId,
}

/// An `fcopy` in progress.
#[derive(Clone)]
pub(crate) struct Transfer {
    pub from: ChannelId,
    pub to: ChannelId,
    pub left: u64,
    pub copied: u64,
    /// The last read found nothing, so the next waits until `from` is readable.
    pub is_starved: bool,
    /// Whether `from` and `to` were blocking before.
    pub were_blocking: [bool; 2],
    pub interpreter: InterpId,
    pub callback: Value,
    pub span: Option<Span>,
}

impl Callbacks {
    pub fn count(&self) -> usize {
        self.watches.len() + self.transfers.len()
    }

    pub fn watch(&self, key: WatchKey) -> Option<&Watch> {
        self.watches.iter().find(|watch| watch.key == key)
    }

    pub fn unwatch(&mut self, is_meant: impl Fn(WatchKey) -> bool) {
        Rc::make_mut(&mut self.watches).retain(|watch| !is_meant(watch.key));
    }

    pub fn transfer_from(&self, channel: ChannelId) -> Option<&Transfer> {
        self.transfers.iter().find(|transfer| transfer.from == channel)
    }
}
