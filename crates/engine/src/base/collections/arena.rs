//! Items addressed by index, in pages that clones share until one of them writes.

use crate::base::budget::work;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct Arena<T, const PAGE: usize = 64> {
    pages: Vec<Rc<[T; PAGE]>>,
    used: u32,
    free: Vec<u32>,
    /// `remove` trims the arena when `free` gets this long.
    trim_at: u32,
    /// The pages that `trim` gave back, as a stack. Their places are not in `free`.
    #[expect(
        clippy::box_collection,
        reason = "nearly no arena has any, and each array has an arena"
    )]
    blank_pages: Option<Box<Vec<u32>>>,
}

/// Fewer free places than this are not worth giving back.
const FEWEST_TO_TRIM: usize = 1024;

impl<T: Clone + Default, const PAGE: usize> Arena<T, PAGE> {
    #[inline(always)]
    pub fn insert(&mut self, item: T) -> u32 {
        let index = self.free.pop().unwrap_or_else(|| self.grow());
        self[index] = item;
        index
    }

    /// The index may be handed out again.
    pub fn remove(&mut self, index: u32) -> T {
        let item = std::mem::take(&mut self[index]);
        self.vacate(index);
        if self.free.len() >= self.trim_at as usize {
            self.trim();
        }
        item
    }

    /// As `remove`, for an item that has been emptied in place.
    pub fn vacate(&mut self, index: u32) {
        self.free.push(index);
    }

    /// Call it when so many items have just been removed together.
    pub fn trim_after_removing(&mut self, count: usize) {
        if count >= self.free.len() / 8 {
            self.trim();
        }
    }

    /// Gives back the pages that have no item. They all become one shared blank page, so an index
    /// that is out of date can still be read.
    pub fn trim(&mut self) {
        if self.free.len() < FEWEST_TO_TRIM {
            return;
        }
        work::note(self.free.len() + self.pages.len());
        let mut free_places = vec![0_u8; self.pages.len()];
        self.free.iter().for_each(|&index| free_places[index as usize / PAGE] += 1);
        let is_empty = |page: usize| usize::from(free_places[page]) == PAGE;
        let blank_pages = self.blank_pages.get_or_insert_default();
        let mut blank = None;
        for page in (0..self.pages.len()).rev().filter(|&page| is_empty(page)) {
            self.pages[page] = Rc::clone(blank.get_or_insert_with(|| page_of(&|_| T::default())));
            blank_pages.push(page as u32);
        }
        if blank.is_some() {
            self.free.retain(|&index| !is_empty(index as usize / PAGE));
            self.free.shrink_to_fit();
        }
        self.plan_next_trim();
    }

    /// The next trim waits until three items in four have gone, so trims cost little in all.
    fn plan_next_trim(&mut self) {
        let blank_places = self.blank_pages.as_ref().map_or(0, |pages| pages.len() * PAGE);
        let items = self.used as usize - blank_places - self.free.len();
        self.trim_at = (self.free.len() + 1 + items / 4 * 3).max(FEWEST_TO_TRIM) as u32;
    }

    /// Finds a place when `free` has none.
    fn grow(&mut self) -> u32 {
        if !(self.used as usize).is_multiple_of(PAGE) {
            self.used += 1;
            return self.used - 1;
        }
        let index = match self.blank_pages.as_mut().and_then(|pages| pages.pop()) {
            Some(page) => {
                let first = page * PAGE as u32;
                self.free.extend((first + 1..first + PAGE as u32).rev());
                first
            }
            None => {
                self.pages.push(page_of(&|_| T::default()));
                self.used += 1;
                self.used - 1
            }
        };
        self.plan_next_trim();
        index
    }
}

impl<T, const PAGE: usize> Index<u32> for Arena<T, PAGE> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: u32) -> &T {
        &self.pages.as_slice()[index as usize / PAGE][index as usize % PAGE]
    }
}

impl<T: Clone, const PAGE: usize> IndexMut<u32> for Arena<T, PAGE> {
    #[inline(always)]
    fn index_mut(&mut self, index: u32) -> &mut T {
        let page = &mut self.pages.as_mut_slice()[index as usize / PAGE];
        if Rc::strong_count(page) > 1 {
            unshare(page);
        }
        // SAFETY: no other `Rc` leads to this page, and no `Weak` to a page is ever made.
        let items = unsafe { &mut *Rc::as_ptr(page).cast_mut() };
        &mut items[index as usize % PAGE]
    }
}

#[cold]
fn unshare<T: Clone, const PAGE: usize>(page: &mut Rc<[T; PAGE]>) {
    *page = page_of(&|index| page[index].clone());
}

/// Builds the page on the heap, since the native stack is scarce.
fn page_of<T, const PAGE: usize>(item: &dyn Fn(usize) -> T) -> Rc<[T; PAGE]> {
    (0..PAGE).map(item).collect::<Rc<[T]>>().try_into().ok().expect("it is a page long")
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

        impl std::ops::Index<$name> for $crate::base::collections::arena::Arena<$item> {
            type Output = $item;

            fn index(&self, id: $name) -> &$item {
                &self[id.0]
            }
        }

        impl std::ops::IndexMut<$name> for $crate::base::collections::arena::Arena<$item> {
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self[id.0]
            }
        }
    };
}

pub(crate) use arena_id;
