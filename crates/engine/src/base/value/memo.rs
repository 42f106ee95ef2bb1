//! What a value meant when it was last used as the name of a variable or a command.

use super::Value;
use super::object::Form;
use std::cell::Cell;
use std::rc::Rc;

/// A name such as the one after `global` is looked up both ways in turn, so each has a place.
#[derive(Clone, Copy)]
pub(crate) enum Lookup {
    Local,
    InNamespace,
    Command,
}

/// Stamps a state of some tables. Clones of an interpreter share compiled code and its
/// caches, so a stamp is unique to the thread and not merely to the interpreter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Epoch(u64);

impl Epoch {
    pub fn fresh() -> Self {
        thread_local!(static LAST: Cell<u64> = const { Cell::new(0) });
        LAST.with(|cell| cell.set(cell.get() + 1));
        Self(LAST.get())
    }

    /// For the second half of a `Stamp`. It is never zero.
    pub fn as_context(self) -> u32 {
        self.0 as u32 | 1 << 31
    }
}

/// Identifies the tables that were searched and where the search began.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Stamp(pub Epoch, pub u32);

pub(super) type Memo = [Cell<(Stamp, u32)>; 3];

impl Value {
    pub(crate) fn recall(&self, lookup: Lookup, stamp: Stamp) -> Option<u32> {
        match &*self.object()?.form.borrow() {
            Form::Name(memo) => Some(memo[lookup as usize].get()).filter(|it| it.0 == stamp),
            _ => None,
        }
        .map(|(_, answer)| answer)
    }

    /// Does nothing to a value that has another form, which may have been costly to make.
    pub(crate) fn remember(&self, lookup: Lookup, stamp: Stamp, answer: u32) {
        let Some(object) = self.object() else {
            return;
        };
        let mut form = object.form.borrow_mut();
        if let Form::None = *form {
            *form = Form::Name(Rc::default());
        }
        if let Form::Name(memo) = &*form {
            memo[lookup as usize].set((stamp, answer));
        }
    }
}
