//! Counts the bytes in use, so that a script's memory can be limited.

use std::cell::Cell;

/// The most that one value's text may take while no script is running.
const IDLE_HEADROOM: usize = 256 << 20;

thread_local! {
    static LIVE: Cell<isize> = const { Cell::new(0) };
    static CEILING: Cell<Option<isize>> = const { Cell::new(None) };
}

/// Bytes that this thread has allocated and not freed. Only differences are meaningful.
pub fn live_bytes() -> isize {
    LIVE.get()
}

/// Sets the value of `live_bytes` that the running script must stay under. Returns the old one.
pub(crate) fn replace_ceiling(ceiling: Option<isize>) -> Option<isize> {
    CEILING.replace(ceiling)
}

pub(crate) fn raise_ceiling(bytes: usize) {
    CEILING.set(CEILING.get().map(|ceiling| ceiling.saturating_add_unsigned(bytes)));
}

#[inline]
pub(crate) fn has_room_for(bytes: usize) -> bool {
    match CEILING.get() {
        Some(ceiling) => {
            usize::try_from(ceiling.saturating_sub(LIVE.get())).is_ok_and(|room| bytes <= room)
        }
        None => bytes <= IDLE_HEADROOM,
    }
}

/// Notes that code which cannot fail went without memory. The running script stops at once.
pub(crate) fn refuse() {
    CEILING.set(CEILING.get().map(|_| isize::MIN));
}

#[inline]
pub(crate) fn is_exhausted() -> bool {
    CEILING.get().is_some_and(|ceiling| LIVE.get() > ceiling)
}

#[inline(always)]
pub(crate) fn count(bytes: isize) {
    LIVE.with(|cell| cell.set(cell.get().wrapping_add(bytes)));
}
