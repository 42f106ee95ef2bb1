//! The system allocator, counted for the memory limit, with a cache of small freed blocks.
//! Values, argument lists and continuations come and go with nearly every command.

use crate::memory::count;
use crate::work;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

/// Small sizes are rounded up to a multiple of this.
const GRAIN: usize = 16;
const ALIGN: usize = 8;
const CLASSES: usize = 16;
/// Bounds what the cache can hold back in each class.
const MOST_KEPT_BYTES: usize = 2 << 20;

/// Free blocks of one size. Each starts with a pointer to the next.
struct Spares {
    first: Cell<*mut u8>,
    len: Cell<usize>,
}

thread_local! {
    static SPARES: [Spares; CLASSES] =
        const { [const { Spares { first: Cell::new(ptr::null_mut()), len: Cell::new(0) } }; CLASSES] };
}

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

#[inline(always)]
fn class_of(layout: Layout) -> Option<usize> {
    let class = (layout.size() - 1) / GRAIN;
    (class < CLASSES && layout.align() <= ALIGN).then_some(class)
}

#[inline(always)]
fn layout_of(class: usize) -> Layout {
    // SAFETY: the alignment is a power of two and the size is small.
    unsafe { Layout::from_size_align_unchecked((class + 1) * GRAIN, ALIGN) }
}

// SAFETY: a small block always comes from, and goes back to, the system with its class's layout,
// which has room for the request and for a pointer. A block in the cache has no other user.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        work::note_allocation(layout.size());
        count(layout.size() as isize);
        let Some(class) = class_of(layout) else {
            return unsafe { System.alloc(layout) };
        };
        SPARES.with(|spares| {
            let (spares, block) = (&spares[class], spares[class].first.get());
            if block.is_null() {
                return unsafe { System.alloc(layout_of(class)) };
            }
            spares.first.set(unsafe { block.cast::<*mut u8>().read() });
            spares.len.set(spares.len.get() - 1);
            block
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        let Some(class) = class_of(layout) else {
            return unsafe { System.dealloc(block, layout) };
        };
        SPARES.with(|spares| {
            let spares = &spares[class];
            if spares.len.get() * layout_of(class).size() >= MOST_KEPT_BYTES {
                return unsafe { System.dealloc(block, layout_of(class)) };
            }
            unsafe { block.cast::<*mut u8>().write(spares.first.replace(block)) };
            spares.len.set(spares.len.get() + 1);
        });
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        if class_of(layout).is_none() && class_of(wanted).is_none() {
            work::note_allocation(size.saturating_sub(layout.size()));
            count(size as isize - layout.size() as isize);
            return unsafe { System.realloc(block, layout, size) };
        }
        let moved = unsafe { self.alloc(wanted) };
        if !moved.is_null() {
            unsafe {
                ptr::copy_nonoverlapping(block, moved, size.min(layout.size()));
                self.dealloc(block, layout);
            }
        }
        moved
    }
}
