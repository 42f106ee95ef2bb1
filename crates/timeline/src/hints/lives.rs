//! What is remembered of each variable, and of the locals that have ended.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use tclscope_engine::{Home, Interp, Value, Variable};

use super::findings::Key;
use super::scene::{body_of, scope_of, short};
use crate::data::Scope;

/// No limit of the script's bounds this memory.
const MOST_LIVES: usize = 100_000;
const MOST_NAMES: usize = 10_000;

/// A frame, as far as it can be told of after it has gone.
pub(super) struct Call {
    pub serial: u64,
    pub scope: Scope,
    pub body: Option<Range<usize>>,
}

/// A scalar or a whole array, from its first write.
#[derive(Default)]
pub(super) struct Life {
    /// The command of the last write. An argument has none.
    pub writer: Option<usize>,
    pub written_at: u32,
    pub owner: Option<Rc<Call>>,
    /// The command that made it was another frame's.
    pub is_foreign: bool,
    pub doubt: Option<Doubt>,
}

/// A suspicion that the next use of a variable will settle.
#[derive(Clone)]
pub(super) enum Doubt {
    /// Nothing needs what was written. A use clears it, except in the body that starts here.
    Unused { key: Key, except: Option<usize> },
    /// The value is not the one expected. A read outside `range` bears that out, a write there ends it.
    Unexpected { key: Key, range: Range<usize> },
}

pub(super) struct Grave {
    pub owner: Rc<Call>,
    pub writer: Option<usize>,
    pub is_foreign: bool,
    pub was_array: bool,
    pub step: u32,
}

/// The last thing that was done to a variable that now has no value.
pub(super) enum Absence {
    Unset,
    Linked { helper: Rc<Call>, line: Option<u32>, step: u32 },
}

#[derive(Default)]
pub(super) struct Lives {
    living: FxHashMap<u64, Life>,
    /// By frame index. One whose serial is not that frame's is stale.
    calls: Vec<Option<Rc<Call>>>,
    /// The last local of each name to have ended.
    graves: FxHashMap<String, Grave>,
    /// By name, for the last frame that had anything to note. Zero stands for any namespace.
    absences: FxHashMap<String, (u64, Absence)>,
}

impl Lives {
    pub fn of(&self, variable: &Variable) -> Option<&Life> {
        self.living.get(&variable.serial)
    }

    pub fn of_mut(&mut self, variable: &Variable) -> Option<&mut Life> {
        self.living.get_mut(&variable.serial)
    }

    /// Returns false if there is no room to follow it.
    pub fn begin(&mut self, variable: &Variable, life: Life) -> bool {
        self.living.len() < MOST_LIVES && self.living.insert(variable.serial, life).is_none()
    }

    /// A variable is about to lose its value, by a command or with its frame.
    pub fn end(&mut self, variable: &Variable, is_by_command: bool, step: u32) {
        let life = self.living.remove(&variable.serial);
        if is_by_command {
            return self.note_absence(variable, Absence::Unset);
        }
        if let Some(Life { owner: Some(owner), writer, is_foreign, .. }) = life {
            let grave =
                Grave { owner, writer, is_foreign, was_array: variable.array().is_some(), step };
            put(&mut self.graves, &variable.name, grave);
        }
    }

    pub fn grave(&self, name: &str) -> Option<&Grave> {
        self.graves.get(name)
    }

    pub fn note_absence(&mut self, variable: &Variable, absence: Absence) {
        let frame = if let Home::Frame { serial } = variable.home { serial } else { 0 };
        put(&mut self.absences, &variable.name, (frame, absence));
    }

    pub fn absence(&self, interp: &Interp, frame: usize, name: &str) -> Option<&Absence> {
        let frame = &interp.frames()[frame];
        let serial = if frame.has_locals() { frame.serial } else { 0 };
        self.absences.get(name).filter(|noted| noted.0 == serial).map(|noted| &noted.1)
    }

    pub fn call(&mut self, interp: &Interp, frame: usize) -> Rc<Call> {
        let serial = interp.frames()[frame].serial;
        if self.calls.len() <= frame {
            self.calls.resize(frame + 1, None);
        }
        self.calls[frame].take_if(|call| call.serial != serial);
        let call = || {
            Rc::new(Call { serial, scope: scope_of(interp, frame), body: body_of(interp, frame) })
        };
        Rc::clone(self.calls[frame].get_or_insert_with(call))
    }
}

fn put<T>(table: &mut FxHashMap<String, T>, name: &Value, entry: T) {
    if let Some(earlier) = table.get_mut(&*name.text()) {
        *earlier = entry;
    } else if let Some(name) = short(name).filter(|_| table.len() < MOST_NAMES) {
        table.insert(name, entry);
    }
}
