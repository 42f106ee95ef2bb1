//! The system allocator, counted for the memory limit, with a cache of small freed blocks.
//! Values, argument lists and continuations come and go with nearly every command.
//!
//! Each block has a `Tag` just after the bytes that were asked for, which says who pays for it.

use crate::base::budget::account::Tag;
use crate::base::budget::memory::count;
use crate::base::budget::work;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

/// Small sizes are rounded up to a multiple of this.
const GRAIN: usize = 16;
const ALIGN: usize = 8;
const CLASSES: usize = 16;
const TAG_BYTES: usize = size_of::<Tag>();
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

fn class_of(layout: Layout) -> Option<usize> {
    let class = (layout.size() + TAG_BYTES - 1) / GRAIN;
    (class < CLASSES && layout.align() <= ALIGN).then_some(class)
}

fn layout_of(class: usize) -> Layout {
    // SAFETY: the alignment is a power of two and the size is small.
    unsafe { Layout::from_size_align_unchecked((class + 1) * GRAIN, ALIGN) }
}

/// What the system is asked for when a block is not small. `None` if no block can be that large.
fn with_room_for_tag(layout: Layout) -> Option<Layout> {
    Layout::from_size_align(layout.size() + TAG_BYTES, layout.align()).ok()
}

/// Puts a block that is not null on the current account. It must have room for the tag.
unsafe fn claim(block: *mut u8, size: usize) -> *mut u8 {
    count(size as isize);
    unsafe { block.add(size).cast::<Tag>().write_unaligned(Tag::current()) };
    block
}

/// The block must have been claimed with this size.
unsafe fn tag_of(block: *mut u8, size: usize) -> Tag {
    unsafe { block.add(size).cast::<Tag>().read_unaligned() }
}

/// Takes a block that was claimed with this tag and size off its account.
unsafe fn release(tag: Tag, size: usize) {
    count(-(size as isize));
    if tag != Tag::current() {
        unsafe { tag.take_refund(size) };
    }
}

// SAFETY: a small block always comes from, and goes back to, the system with its class's layout,
// which has room for the request and its tag, and for a pointer. Any other block does so with the
// layout from `with_room_for_tag`. A block in the cache has no other user.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        work::note_allocation(layout.size());
        let block = match class_of(layout) {
            Some(class) => SPARES.with(|spares| {
                let (spares, block) = (&spares[class], spares[class].first.get());
                if block.is_null() {
                    return unsafe { System.alloc(layout_of(class)) };
                }
                spares.first.set(unsafe { block.cast::<*mut u8>().read() });
                spares.len.set(spares.len.get() - 1);
                block
            }),
            None => with_room_for_tag(layout)
                .map_or(ptr::null_mut(), |whole| unsafe { System.alloc(whole) }),
        };
        if block.is_null() { block } else { unsafe { claim(block, layout.size()) } }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { release(tag_of(block, layout.size()), layout.size()) };
        let Some(class) = class_of(layout) else {
            return unsafe { System.dealloc(block, with_room_for_tag(layout).unwrap_unchecked()) };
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
            return unsafe { resize_large(block, layout, wanted) };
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

/// The whole of the resized block goes on the current account.
unsafe fn resize_large(block: *mut u8, old: Layout, new: Layout) -> *mut u8 {
    let (Some(old_whole), Some(new_whole)) = (with_room_for_tag(old), with_room_for_tag(new))
    else {
        return ptr::null_mut();
    };
    work::note_allocation(new.size().saturating_sub(old.size()));
    unsafe {
        let tag = tag_of(block, old.size());
        let moved = System.realloc(block, old_whole, new_whole.size());
        if moved.is_null() {
            return moved;
        }
        release(tag, old.size());
        claim(moved, new.size())
    }
}
