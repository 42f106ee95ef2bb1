//! Who pays for memory and work.
//!
//! Each interpreter has an account, and at most one account of a thread is current. The allocator
//! tags every block with the account that was current when the block was made, and gives the bytes
//! back to that account whenever and wherever the block is freed. So a result that the host drops
//! later, or another interpreter that runs in a callback, cannot make an account drift.
//!
//! Without the allocator no block is counted, and only a single request can pass a memory limit.

use crate::base::budget::memory;
use crate::base::budget::work;
use std::alloc::{GlobalAlloc, Layout, System, handle_alloc_error};
use std::cell::Cell;
use std::ptr;
use std::rc::Rc;
use std::sync::atomic::{AtomicI64, Ordering};

/// A clone is a new account, which also pays for what it shares with the original.
#[derive(Default)]
pub(crate) struct Account(Rc<Books>);

#[derive(Default)]
struct Books {
    own: Rc<Balance>,
    /// The balances of the interpreters that this one was cloned from, each with the bytes that it
    /// had at that time. What they have allocated since is not shared.
    inherited: Vec<(Rc<Balance>, i64)>,
    /// Bytes of these balances that the host holds.
    exempt: Cell<i64>,
    allowed_bytes: Cell<i64>,
    /// A request for memory was refused, so the script must stop whatever is freed afterwards.
    was_refused: Cell<bool>,
    /// Out of date while the account is current, when `work` has the count.
    work_left: Cell<i64>,
}

thread_local! {
    /// Null, or from `Rc::into_raw`. The allocator cannot use a thread-local that has a destructor.
    static CURRENT: Cell<*const Books> = const { Cell::new(ptr::null()) };
    static CURRENT_TAG: Cell<Tag> = const { Cell::new(Tag::HOST) };
    /// What `live_bytes` was when the current account's balance was last brought up to date.
    static SETTLED_AT: Cell<isize> = const { Cell::new(0) };
}

/// Runs something that the host does for itself in a callback or an observer, outside the limits of
/// the interpreter that is running. That interpreter pays for none of the memory, and only for the
/// work beyond `free_work` units. Calls into an interpreter are metered as ever.
pub fn on_host_account<T>(free_work: u64, action: impl FnOnce() -> T) -> T {
    let turn = Turn(make_current(None));
    let result = action();
    let work_done = work::PLENTY.abs_diff(work::left());
    drop(turn);
    work::note(usize::try_from(work_done.saturating_sub(free_work)).unwrap_or(usize::MAX));
    result
}

/// When it is dropped, the account that was current before it is current again.
pub(crate) struct Turn(Option<Rc<Books>>);

impl Drop for Turn {
    fn drop(&mut self) {
        make_current(self.0.take());
    }
}

impl Account {
    pub fn take_turn(&self) -> Turn {
        Turn(make_current(Some(Rc::clone(&self.0))))
    }

    pub fn held_bytes(&self) -> i64 {
        settle();
        self.0.held_bytes()
    }

    /// Also forgets that a request was refused. The account must not be current.
    pub fn allow_bytes(&self, bytes: i64) {
        self.0.allowed_bytes.set(bytes);
        self.0.was_refused.set(false);
    }

    pub fn allow_work(&self, units: i64) {
        self.0.work_left.set(units);
        if self.is_current() {
            work::set_budget(units);
        }
    }

    pub fn work_left(&self) -> i64 {
        if self.is_current() { work::left() } else { self.0.work_left.get() }
    }

    pub fn exempt(&self, bytes: usize) {
        self.0.exempt.set(self.0.exempt.get().saturating_add_unsigned(bytes as u64));
        update_ceiling();
    }

    fn is_current(&self) -> bool {
        CURRENT.get() == Rc::as_ptr(&self.0)
    }
}

impl Clone for Account {
    fn clone(&self) -> Self {
        settle();
        let shared = self.0.shares().filter(|&(_, bytes)| bytes > 0);
        Self(Rc::new(Books {
            inherited: shared.map(|(balance, bytes)| (Rc::clone(balance), bytes)).collect(),
            exempt: self.0.exempt.clone(),
            work_left: self.work_left().into(),
            ..Books::default()
        }))
    }
}

impl Books {
    fn held_bytes(&self) -> i64 {
        (self.shares().map(|(_, bytes)| bytes).sum::<i64>() - self.exempt.get()).max(0)
    }

    /// Each balance that the account pays for, and how much of it.
    fn shares(&self) -> impl Iterator<Item = (&Rc<Balance>, i64)> {
        let inherited = self.inherited.iter().map(|(from, most)| (from, from.bytes().min(*most)));
        inherited.chain([(&self.own, self.own.bytes())])
    }
}

/// Returns the account that was current.
fn make_current(next: Option<Rc<Books>>) -> Option<Rc<Books>> {
    settle();
    let previous = CURRENT.replace(ptr::null());
    // SAFETY: `CURRENT` owned this reference, and no longer has it.
    let previous = (!previous.is_null()).then(|| unsafe { Rc::from_raw(previous) });
    if let Some(previous) = &previous {
        previous.work_left.set(work::left());
        previous.was_refused.set(memory::is_refused());
    }
    memory::set_room(None);
    work::set_budget(next.as_ref().map_or(work::PLENTY, |next| next.work_left.get()));
    CURRENT_TAG.set(next.as_ref().map_or(Tag::HOST, |next| next.own.0));
    CURRENT.set(next.map_or(ptr::null(), Rc::into_raw));
    update_ceiling();
    previous
}

/// Puts what has been allocated and freed since the last call on the current account's balance.
fn settle() {
    let live = memory::live_bytes();
    let change = live.wrapping_sub(SETTLED_AT.replace(live));
    // SAFETY: the current account keeps its balance open.
    unsafe { Tag::current().add(change as i64) };
}

/// Tells `memory` how much more the current account may allocate.
fn update_ceiling() {
    // SAFETY: `CURRENT` owns a reference to what it points at.
    let Some(books) = (unsafe { CURRENT.get().as_ref() }) else { return };
    let was_refused = books.was_refused.get() || memory::is_refused();
    settle();
    memory::set_room(Some(books.allowed_bytes.get() - books.held_bytes()));
    if was_refused {
        memory::refuse();
    }
}

/// The count of the bytes in the blocks that carry one tag. The count outlives this handle for as
/// long as any such block does.
struct Balance(Tag);

/// A count is this much higher while it has a handle, so it reaches zero only when nothing needs it.
const OPEN: i64 = 1 << 62;
const COUNT_LAYOUT: Layout = Layout::new::<AtomicI64>();

impl Default for Balance {
    fn default() -> Self {
        // SAFETY: the layout has a size, and a block that is not null fits what is written to it.
        unsafe {
            let count = System.alloc(COUNT_LAYOUT).cast::<AtomicI64>();
            if count.is_null() {
                handle_alloc_error(COUNT_LAYOUT);
            }
            count.write(AtomicI64::new(OPEN));
            Self(Tag(count))
        }
    }
}

impl Balance {
    fn bytes(&self) -> i64 {
        // SAFETY: this handle keeps the count alive.
        unsafe { &*self.0.0 }.load(Ordering::Relaxed) - OPEN
    }
}

impl Drop for Balance {
    fn drop(&mut self) {
        // SAFETY: this handle has kept the count alive until now.
        unsafe { self.0.add(-OPEN) };
    }
}

/// Says whose a block is. The count is atomic because another thread may free the block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Tag(*const AtomicI64);

impl Tag {
    /// The tag of the blocks that no interpreter pays for.
    const HOST: Self = Self(ptr::null());

    pub fn current() -> Self {
        CURRENT_TAG.with(Cell::get)
    }

    /// Makes this tag's account, and not the current one, gain from a block that has just been freed.
    ///
    /// # Safety
    /// The block must have had this tag and this size.
    pub unsafe fn take_refund(self, bytes: usize) {
        SETTLED_AT.set(SETTLED_AT.get().wrapping_sub_unsigned(bytes));
        unsafe { self.add(-(bytes as i64)) };
        update_ceiling();
    }

    /// The count must be alive. It is freed if this brings it to zero.
    unsafe fn add(self, bytes: i64) {
        if self != Self::HOST && unsafe { &*self.0 }.fetch_add(bytes, Ordering::AcqRel) == -bytes {
            unsafe { System.dealloc(self.0.cast_mut().cast(), COUNT_LAYOUT) };
        }
    }
}
