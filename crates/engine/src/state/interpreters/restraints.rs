//! What can keep an interpreter from running its next command. `machine/guard.rs` applies it.

use super::InterpId;
use crate::base::value::Value;
use std::ops::{Index, IndexMut};

#[derive(Clone)]
pub(crate) struct Restraints {
    pub is_deleted: bool,
    pub cancellation: Option<Cancellation>,
    commands: ResourceLimit,
    time: ResourceLimit,
    /// How often the limits have been looked at, for their granularity.
    pub checks: u64,
}

#[derive(Clone)]
pub(crate) struct Cancellation {
    /// No `catch` stops it.
    pub unwinds: bool,
    pub message: Option<Value>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Resource {
    Commands,
    Time,
}

/// What `interp limit` has set.
#[derive(Clone)]
pub(crate) struct ResourceLimit {
    /// A number of the interpreter's own steps, or a time on the clock of `now_micros`.
    pub most: Option<i64>,
    pub granularity: u32,
    /// Each script that is to run when the limit is reached, with the interpreter that set it.
    pub callbacks: Vec<(InterpId, Value)>,
    pub is_calling_back: bool,
    /// It has raised its error, and has not been changed since.
    pub is_exceeded: bool,
}

impl Restraints {
    pub fn any(&self) -> bool {
        self.is_deleted
            || self.cancellation.is_some()
            || self.commands.most.is_some()
            || self.time.most.is_some()
    }

    /// Errors pass every `catch` and `try` of this interpreter.
    pub fn is_unwinding(&self) -> bool {
        self.commands.is_exceeded
            || self.time.is_exceeded
            || self.cancellation.as_ref().is_some_and(|cancellation| cancellation.unwinds)
    }
}

impl Default for Restraints {
    fn default() -> Self {
        let unlimited = |granularity| ResourceLimit {
            most: None,
            granularity,
            callbacks: Vec::new(),
            is_calling_back: false,
            is_exceeded: false,
        };
        let (commands, time) = (unlimited(1), unlimited(10));
        Self { is_deleted: false, cancellation: None, commands, time, checks: 0 }
    }
}

impl Index<Resource> for Restraints {
    type Output = ResourceLimit;

    fn index(&self, resource: Resource) -> &ResourceLimit {
        match resource {
            Resource::Commands => &self.commands,
            Resource::Time => &self.time,
        }
    }
}

impl IndexMut<Resource> for Restraints {
    fn index_mut(&mut self, resource: Resource) -> &mut ResourceLimit {
        match resource {
            Resource::Commands => &mut self.commands,
            Resource::Time => &mut self.time,
        }
    }
}
