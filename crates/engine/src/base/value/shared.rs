//! A counted pointer that is as wide as a number on every target.
//!
//! With it, each kind of `Value` has a payload of the same type. The compiler then keeps a value
//! in two registers, where on 32-bit wasm it would otherwise copy it through memory.

use super::object::Object;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::rc::Rc;

/// Holds the address from `Rc::into_raw`, and owns that reference. No `Weak` is ever made.
#[derive(PartialEq, Eq)]
pub(super) struct Shared(u64, PhantomData<*const Object>);

impl Shared {
    pub fn new(object: Object) -> Self {
        Self(Rc::into_raw(Rc::new(object)).expose_provenance() as u64, PhantomData)
    }

    pub fn is_unique(&self) -> bool {
        Rc::strong_count(&self.rc()) == 1
    }

    pub fn get_mut(&mut self) -> Option<&mut Object> {
        // SAFETY: no other reference leads to the object, and this one is borrowed mutably.
        self.is_unique().then(|| unsafe { &mut *self.pointer() })
    }

    fn pointer(&self) -> *mut Object {
        std::ptr::with_exposed_provenance_mut(self.0 as usize)
    }

    fn rc(&self) -> ManuallyDrop<Rc<Object>> {
        // SAFETY: the address came from `Rc::into_raw`, and the reference is only lent.
        ManuallyDrop::new(unsafe { Rc::from_raw(self.pointer()) })
    }
}

impl Deref for Shared {
    type Target = Object;

    fn deref(&self) -> &Object {
        // SAFETY: the reference that `self` owns keeps the object alive.
        unsafe { &*self.pointer() }
    }
}

impl Clone for Shared {
    fn clone(&self) -> Self {
        std::mem::forget(Rc::clone(&self.rc()));
        Self(self.0, PhantomData)
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        drop(ManuallyDrop::into_inner(self.rc()));
    }
}
