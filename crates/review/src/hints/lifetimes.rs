//! What is remembered of each variable, and of the locals that have ended.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use tclscope_engine::{Home, Interp, Value, Variable};

use super::findings::Key;
use super::scene::{body_of, scope_of, short};
use crate::data::{Line, Scope};

/// The script's memory limit does not cover these tables, so they have bounds of their own.
const MOST_LIFETIMES: usize = 100_000;
const MOST_NAMES: usize = 10_000;

/// What is kept of a frame, so that a hint can name it after it has returned.
pub(super) struct Call {
    pub serial: u64,
    pub scope: Scope,
    pub body: Option<Range<usize>>,
}

/// A scalar or a whole array, from its first write.
#[derive(Default)]
pub(super) struct Lifetime {
    /// The command of the last write. An argument has none.
    pub writer: Option<usize>,
    pub written_at: u32,
    pub owner: Option<Rc<Call>>,
    /// The variable was made by a command of another frame, through `upvar` or `uplevel`.
    pub is_foreign: bool,
    pub suspicion: Option<Suspicion>,
}

/// A suspicion that the next use of a variable will settle.
#[derive(Clone)]
pub(super) enum Suspicion {
    /// Nothing seems to need the value. Any use clears this, except a use in the body that starts at
    /// `except`.
    Unused { key: Key, except: Option<usize> },
    /// The value seems not to be the expected one. Outside `range`, a read confirms this and a write
    /// drops it.
    Unexpected { key: Key, range: Range<usize> },
}

pub(super) struct EndedLocal {
    pub owner: Rc<Call>,
    pub writer: Option<usize>,
    pub is_foreign: bool,
    pub was_array: bool,
    pub step: u32,
}

/// The last thing that was done to a variable that now has no value.
pub(super) enum Absence {
    Unset,
    Linked { helper: Rc<Call>, line: Option<Line>, step: u32 },
}

#[derive(Default)]
pub(super) struct Lifetimes {
    living: FxHashMap<u64, Lifetime>,
    /// The calls, by frame index. An entry is stale if its serial differs from that frame's.
    calls: Vec<Option<Rc<Call>>>,
    /// The last local of each name to have ended.
    ended: FxHashMap<String, EndedLocal>,
    /// For each name, the latest absence and the serial of its frame, or zero for a namespace's
    /// variable.
    absences: FxHashMap<String, (u64, Absence)>,
}

impl Lifetimes {
    pub fn of(&self, variable: &Variable) -> Option<&Lifetime> {
        self.living.get(&variable.serial)
    }

    pub fn of_mut(&mut self, variable: &Variable) -> Option<&mut Lifetime> {
        self.living.get_mut(&variable.serial)
    }

    /// Returns false if there is no room to follow it.
    pub fn begin(&mut self, variable: &Variable, lifetime: Lifetime) -> bool {
        self.living.len() < MOST_LIFETIMES
            && self.living.insert(variable.serial, lifetime).is_none()
    }

    /// A variable is about to lose its value, by a command or with its frame.
    pub fn end(&mut self, variable: &Variable, is_by_command: bool, step: u32) {
        let lifetime = self.living.remove(&variable.serial);
        if is_by_command {
            return self.note_absence(variable, Absence::Unset);
        }
        if let Some(Lifetime { owner: Some(owner), writer, is_foreign, .. }) = lifetime {
            let ended_local = EndedLocal {
                owner,
                writer,
                is_foreign,
                was_array: variable.array().is_some(),
                step,
            };
            put(&mut self.ended, &variable.name, ended_local);
        }
    }

    pub fn ended_local(&self, name: &str) -> Option<&EndedLocal> {
        self.ended.get(name)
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
