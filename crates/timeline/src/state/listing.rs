//! Choosing the visible items of a list.

use crate::data::{Listing, View};

/// Which items a list shows until the user opens it.
#[derive(Clone, Copy)]
pub(super) struct Fold {
    pub first: usize,
    pub last: usize,
}

impl Fold {
    pub const FRAMES: Self = Self { first: 3, last: 6 };
    pub const NAMESPACES: Self = Self { first: 16, last: 0 };
    pub const COROUTINES: Self = Self { first: 6, last: 0 };
    pub const INTERPRETERS: Self = Self { first: 4, last: 0 };
    pub const VARIABLES: Self = Self { first: 24, last: 0 };
    pub const ELEMENTS: Self = Self { first: 10, last: 0 };
    pub const CLOSED: Self = Self { first: 0, last: 0 };

    /// A fold takes a row itself, so it is not worth making for this few.
    const SLACK: usize = 2;

    fn shows(self, position: usize, total: usize) -> bool {
        let shown = self.first + self.last;
        position < self.first
            || position + self.last >= total
            || (shown > 0 && total <= shown + Self::SLACK)
    }
}

/// `draw` is given an item's position, and whether it is in view without having been pinned.
pub(super) fn listing<Item, Drawn>(
    view: &View,
    key: String,
    items: &[Item],
    fold: Fold,
    is_pinned: impl Fn(&Item) -> bool,
    draw: impl FnMut(&Item, u32, bool) -> Drawn,
) -> Listing<Drawn> {
    listing_without(view, key, items, fold, |_| false, is_pinned, draw)
}

/// As `listing`, but an item that `is_tucked_away` is folded wherever it is, until the list is opened.
pub(super) fn listing_without<Item, Drawn>(
    view: &View,
    key: String,
    items: &[Item],
    fold: Fold,
    is_tucked_away: impl Fn(&Item) -> bool,
    is_pinned: impl Fn(&Item) -> bool,
    mut draw: impl FnMut(&Item, u32, bool) -> Drawn,
) -> Listing<Drawn> {
    let window = view.windows.iter().find(|window| window.key == key);
    let total = items.len();
    // A window that was opened on a longer list, at another step, shows this one's end.
    let window = window.map(|window| {
        let (from, count) = (window.from as usize, window.count as usize);
        let from = if from < total { from } else { total.saturating_sub(count) };
        from..from.saturating_add(count)
    });
    let drawn = items.iter().enumerate().filter_map(|(position, item)| {
        let in_view = match &window {
            Some(window) => window.contains(&position),
            None => fold.shows(position, total) && !is_tucked_away(item),
        };
        (in_view || is_pinned(item)).then(|| draw(item, position as u32, in_view))
    });
    Listing { total: total as u32, items: drawn.collect(), key }
}
