//! Counts the bytes in use, so that a script's memory can be limited. `account` says whose they are.

use std::cell::Cell;

/// The most that one value's text may take while no script is running.
const IDLE_HEADROOM: usize = 256 << 20;
/// The ceiling of a script that was refused memory.
const REFUSED: isize = isize::MIN;

thread_local! {
    static LIVE: Cell<isize> = const { Cell::new(0) };
    /// The value of `LIVE` that the running script must stay under.
    static CEILING: Cell<Option<isize>> = const { Cell::new(None) };
}

/// Bytes that this thread has allocated and not freed. Only differences are meaningful.
pub fn live_bytes() -> isize {
    LIVE.get()
}

/// Lets the running script allocate so many bytes more. `None` says that no script is running.
pub(crate) fn set_room(bytes: Option<i64>) {
    let ceiling = |bytes: i64| {
        bytes.saturating_add(LIVE.get() as i64).clamp(REFUSED as i64 + 1, isize::MAX as i64)
    };
    CEILING.set(bytes.map(|bytes| ceiling(bytes) as isize));
}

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
    CEILING.set(CEILING.get().map(|_| REFUSED));
}

pub(crate) fn is_refused() -> bool {
    CEILING.get() == Some(REFUSED)
}

pub(crate) fn is_exhausted() -> bool {
    CEILING.get().is_some_and(|ceiling| LIVE.get() > ceiling)
}

pub(crate) fn count(bytes: isize) {
    LIVE.with(|cell| cell.set(cell.get().wrapping_add(bytes)));
}
