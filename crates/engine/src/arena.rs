//! Items addressed by index, in pages that clones share until one of them writes.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

const PAGE: usize = 64;
const FIRST_PAGE: usize = 4;

#[derive(Clone, Default)]
pub(crate) struct Arena<T> {
    /// Only the first page can be shorter than `PAGE`, which keeps small arenas small.
    pages: Vec<Rc<[T]>>,
    used: u32,
    free: Vec<u32>,
}

impl<T: Clone + Default> Arena<T> {
    #[inline(always)]
    pub fn insert(&mut self, item: T) -> u32 {
        let index = self.free.pop().unwrap_or_else(|| self.grow());
        self[index] = item;
        index
    }

    /// The index may be handed out again.
    #[inline(always)]
    pub fn remove(&mut self, index: u32) -> T {
        self.free.push(index);
        std::mem::take(&mut self[index])
    }

    fn grow(&mut self) -> u32 {
        let used = self.used as usize;
        let blanks = |count| std::iter::repeat_with(T::default).take(count);
        match &mut self.pages[..] {
            [] => self.pages.push(blanks(FIRST_PAGE).collect()),
            _ if used.is_multiple_of(PAGE) => self.pages.push(blanks(PAGE).collect()),
            [first] if first.len() == used => {
                *first = first.iter().cloned().chain(blanks(used)).collect()
            }
            _ => {}
        }
        self.used += 1;
        self.used - 1
    }
}

impl<T> Index<u32> for Arena<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: u32) -> &T {
        &self.pages[index as usize / PAGE][index as usize % PAGE]
    }
}

impl<T: Clone> IndexMut<u32> for Arena<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: u32) -> &mut T {
        let page = &mut self.pages[index as usize / PAGE];
        if Rc::strong_count(page) > 1 {
            unshare(page);
        }
        // SAFETY: no other `Rc` leads to this page, and no `Weak` to a page is ever made.
        let items = unsafe { &mut *Rc::as_ptr(page).cast_mut() };
        &mut items[index as usize % PAGE]
    }
}

#[cold]
#[inline(never)]
fn unshare<T: Clone>(page: &mut Rc<[T]>) {
    *page = page.iter().cloned().collect();
}

/// Gives back the memory of an arena whose indexes are never used again.
///
/// A page of dead items is swapped for one page of tombstones that all such share. That waits
/// until another page is dead too, so what has only just died can still be asked its name.
#[derive(Clone, Default)]
pub(crate) struct Sweeper {
    waiting: Option<usize>,
    tombstones: Option<usize>,
}

impl Sweeper {
    /// Call it when the item at `index` has died.
    pub fn sweep<T: Clone>(
        &mut self,
        arena: &mut Arena<T>,
        index: u32,
        is_dead: fn(&T) -> bool,
        tombstone: fn() -> T,
    ) {
        let size = arena.pages[arena.pages.len() - 1].len();
        let page = index as usize / size;
        if arena.pages[page].iter().rev().all(is_dead)
            && let Some(old) = self.waiting.replace(page).filter(|&old| old != page)
        {
            match *self.tombstones.get_or_insert(old) {
                first if first != old => arena.pages[old] = Rc::clone(&arena.pages[first]),
                _ => (old * size..(old + 1) * size).for_each(|at| arena[at as u32] = tombstone()),
            }
        }
    }
}

/// Declares an index type that can address only an arena of `$item`.
macro_rules! arena_id {
    ($(#[$doc:meta])* $name:ident => $item:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl std::ops::Index<$name> for $crate::arena::Arena<$item> {
            type Output = $item;

            #[inline(always)]
            fn index(&self, id: $name) -> &$item {
                &self[id.0]
            }
        }

        impl std::ops::IndexMut<$name> for $crate::arena::Arena<$item> {
            #[inline(always)]
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self[id.0]
            }
        }
    };
}

pub(crate) use arena_id;
