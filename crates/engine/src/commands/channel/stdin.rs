//! Standard input, which the host gives a piece at a time.
//!
//! A read that blocks gets the next piece at once. For a script that only looks, with `fileevent` or
//! a read that does not block, a person's typing takes virtual time, so that its timers run too.

use super::failure::{Failure, IoResult};
use crate::base::budget::account::on_host_account;
use crate::base::exception::TclResult;
use crate::interp::Interp;
use crate::state::channels::{Device, Directions, StdinPlace};
use std::rc::Rc;

/// How long a person takes to type a piece.
const TYPING_MICROS: i64 = 1_000_000;
/// A script that has looked this often gets the piece without waiting any longer.
const MOST_LOOKS: u32 = 1000;

/// When the piece will have been typed that the event loop is waiting for, if there is one.
pub(in crate::commands) fn next_typing_micros(interp: &Interp) -> Option<i64> {
    let since = interp.state.channels.stdin.wanted_since?;
    let callbacks = &interp.state.channels.callbacks;
    let keys = callbacks.watches.iter().map(|watch| watch.key);
    let watched = keys.filter(|key| key.direction == Directions::READ).map(|key| key.channel);
    (watched.chain(callbacks.transfers.iter().map(|it| it.from)))
        .any(|id| matches!(interp.stream(id).device, Device::Stdin))
        .then_some(since.saturating_add(TYPING_MICROS))
}

impl Interp {
    pub(super) fn read_stdin(&mut self, most: usize, is_blocking: bool) -> IoResult<Vec<u8>> {
        if is_blocking && !self.has_stdin() {
            self.take_piece()?;
        }
        if !self.poll_stdin()? {
            return Err(Failure::WouldBlock);
        }
        let place = &mut self.state.channels.stdin;
        let rest = &place.piece.as_deref().unwrap_or_default()[place.bytes_used..];
        let bytes = rest[..rest.len().min(most)].to_vec();
        place.bytes_used += bytes.len();
        Ok(bytes)
    }

    /// Whether there is something to read now, or the input has ended.
    pub(super) fn poll_stdin(&mut self) -> TclResult<bool> {
        if !self.has_stdin() && self.has_piece_arrived() {
            self.take_piece()?;
        }
        Ok(self.has_stdin())
    }

    fn has_stdin(&self) -> bool {
        let place = &self.state.channels.stdin;
        place.piece.as_ref().is_some_and(|it| it.is_empty() || place.bytes_used < it.len())
    }

    fn has_piece_arrived(&mut self) -> bool {
        if !self.state.files.stdin.as_ref().is_some_and(|input| input.is_typed()) {
            return true;
        }
        let has_work = self.has_due_timer() || !self.state.events.idle.is_empty();
        let now = self.now_micros();
        let place = &mut self.state.channels.stdin;
        let typed_at = place.wanted_since.get_or_insert(now).saturating_add(TYPING_MICROS);
        place.looks += 1;
        now >= typed_at && !has_work || place.looks >= MOST_LOOKS
    }

    /// The run stops if the host does not have the piece yet.
    fn take_piece(&mut self) -> TclResult<()> {
        self.informed_observer();
        let number = self.state.channels.stdin.pieces_taken;
        let piece = match &self.state.files.stdin {
            Some(input) => on_host_account(u64::MAX, || input.piece(number)),
            None => Some(Rc::default()),
        };
        let piece = Some(piece.ok_or_else(|| self.stop())?);
        self.state.channels.stdin =
            StdinPlace { pieces_taken: number + 1, piece, ..StdinPlace::default() };
        Ok(())
    }
}
