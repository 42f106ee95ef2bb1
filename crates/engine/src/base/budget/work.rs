//! Counts the work that steps do not, so that a few costly commands cannot run for ever.
//!
//! A unit is a few nanoseconds: about one element or byte looked at. The count of the current
//! account is kept in the thread, because values, tables and the allocator do much of the work. It
//! depends on what is cached, so a replay must not be held to it.

use std::cell::Cell;

/// What is left while no script is running.
pub(crate) const PLENTY: i64 = i64::MAX;

thread_local! {
    static LEFT: Cell<i64> = const { Cell::new(PLENTY) };
}

/// For code that cannot fail. If that overdraws the budget, the run stops after the command.
pub(crate) fn note(units: usize) {
    LEFT.with(|cell| {
        cell.set(match u32::try_from(units) {
            // A run stops long before amounts of this size could wrap around.
            Ok(units) => cell.get().wrapping_sub(units.into()),
            Err(_) => cell.get().saturating_sub_unsigned(units as u64).max(-PLENTY / 2),
        })
    });
}

/// As `note`. Returns false if the work is not to be done.
pub(crate) fn afford(units: usize) -> bool {
    note(units);
    !is_spent()
}

pub(crate) fn note_allocation(bytes: usize) {
    LEFT.with(|cell| cell.set(cell.get().wrapping_sub(4 + bytes as i64 / 16)));
}

pub(crate) fn is_spent() -> bool {
    LEFT.get() < 0
}

pub(crate) fn left() -> i64 {
    LEFT.get()
}

/// Runs something that only an observer needs. The script pays only for what it takes beyond `units`.
pub(crate) fn forgiving<T>(units: i64, action: impl FnOnce() -> T) -> T {
    let before = LEFT.get();
    let result = action();
    LEFT.set(LEFT.get().saturating_add(units).min(before));
    result
}

pub(crate) fn set_budget(units: i64) {
    LEFT.set(units);
}
