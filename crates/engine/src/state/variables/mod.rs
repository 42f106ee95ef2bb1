//! The one door to variables: every resolution, read, write, unset, link and trace goes through here.

mod access;
mod array;
mod failure;
mod link;
mod locals;
mod name;
mod object;
mod peek;
mod resolve;
mod shortcut;
mod trace;
mod unset;

pub(crate) use access::Reading;
pub use array::Array;
pub(crate) use array::Search;
pub use failure::Verb;
pub use link::{Link, LinkKind};
pub(crate) use locals::Locals;
pub(crate) use name::Scope;
pub use name::VarName;
pub(crate) use resolve::{Create, Located};
pub(crate) use trace::Callback;
pub use trace::{Trace, TraceId, TraceOps};

use crate::base::collections::arena::arena_id;
use crate::base::value::{Epoch, Value};
use crate::interp::Interp;
use crate::state::namespaces::NamespaceId;
use std::rc::Rc;

arena_id!(VarId => Variable);

/// A variable or an array element. One that is linked to, traced or declared outlives its value.
#[derive(Clone, Default)]
pub struct Variable {
    /// Never given to another variable of the same run.
    pub serial: u64,
    /// Without qualifiers. For an element, its index.
    pub name: Value,
    pub home: Home,
    pub state: State,
    /// Oldest first.
    traces: Option<Rc<Vec<Rc<Trace>>>>,
    flags: Flags,
    /// The links to it, its elements, and operations in progress. It is not freed while held.
    holds: u32,
}

#[derive(Clone, Default)]
pub enum State {
    #[default]
    Unset,
    Scalar(Value),
    Array(Rc<Array>),
    Link(Rc<Link>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// A local of the frame with this serial.
    Frame {
        serial: u64,
    },
    Namespace(NamespaceId),
    Element(VarId),
}

impl Default for Home {
    fn default() -> Self {
        Self::Namespace(NamespaceId::GLOBAL)
    }
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Default)]
    struct Flags: u8 {
        /// Named by `variable` and not unset since.
        const DECLARED = 1;
        /// It lives in one of its frame's slots, so it stays until the frame goes.
        const SLOTTED = 1 << 1;
        /// Its read or write traces are running.
        const TRACING = 1 << 2;
        /// Its array, namespace or frame is gone. Only holds keep it.
        const DEAD = 1 << 3;
        const CONSTANT = 1 << 4;
        const ELEMENT = 1 << 5;
        /// The interpreter made it before any script ran.
        const BUILT_IN = 1 << 6;
    }
}

impl Variable {
    pub fn value(&self) -> Option<&Value> {
        match &self.state {
            State::Scalar(value) => Some(value),
            _ => None,
        }
    }

    pub fn array(&self) -> Option<&Array> {
        match &self.state {
            State::Array(array) => Some(array),
            _ => None,
        }
    }

    pub fn is_unset(&self) -> bool {
        matches!(self.state, State::Unset)
    }

    pub fn is_link(&self) -> bool {
        matches!(self.state, State::Link(_))
    }

    /// Oldest first. They fire in the opposite order.
    pub fn traces(&self) -> &[Rc<Trace>] {
        self.traces.as_deref().map_or(&[], Vec::as_slice)
    }

    pub fn is_declared(&self) -> bool {
        self.flags.contains(Flags::DECLARED)
    }

    /// A link points at it, or an operation on it is in progress.
    pub fn is_held(&self) -> bool {
        self.holds > 0
    }

    /// Its array or namespace was deleted, so a link to it is broken.
    pub fn is_dead(&self) -> bool {
        self.flags.contains(Flags::DEAD)
    }

    pub fn is_constant(&self) -> bool {
        self.flags.contains(Flags::CONSTANT)
    }

    pub fn is_built_in(&self) -> bool {
        self.flags.contains(Flags::BUILT_IN)
    }
}

impl Interp {
    /// Makes the variable for one of a frame's slots.
    pub(crate) fn new_slot_variable(
        &mut self,
        name: Value,
        frame: u64,
        value: Option<Value>,
    ) -> VarId {
        let state = value.map_or(State::Unset, State::Scalar);
        self.new_variable(name, Home::Frame { serial: frame }, Flags::SLOTTED, state)
    }

    fn new_variable(&mut self, name: Value, home: Home, flags: Flags, state: State) -> VarId {
        let serial = self.next_serial();
        VarId(self.variables.insert(Variable {
            serial,
            name,
            home,
            state,
            traces: None,
            flags,
            holds: 0,
        }))
    }

    pub(crate) fn mark_built_in(&mut self, id: VarId) {
        self.variables[id].flags |= Flags::BUILT_IN;
    }

    pub(crate) fn hold(&mut self, id: VarId) {
        self.variables[id].holds += 1;
    }

    pub(crate) fn release(&mut self, id: VarId) {
        self.variables[id].holds -= 1;
        self.tidy(id);
    }

    /// Frees a variable if nothing is left to keep it.
    pub(crate) fn tidy(&mut self, id: VarId) {
        let variable = &self.variables[id];
        let kept = !variable.is_unset()
            || variable.holds > 0
            || variable.traces.is_some()
            || variable.flags.intersects(Flags::DECLARED | Flags::SLOTTED);
        if !kept {
            self.free_variable(id);
        }
    }

    fn free_variable(&mut self, id: VarId) {
        let variable = self.variables.remove(id.0);
        if !variable.is_dead() {
            self.detach(variable.home, &variable.name.text(), id);
        }
        if let Home::Element(array) = variable.home {
            self.release(array);
        }
    }

    /// Takes a variable's name out of the table that lists it.
    fn detach(&mut self, home: Home, name: &str, id: VarId) {
        let table = match home {
            Home::Namespace(namespace) => {
                self.variable_epoch = Epoch::fresh();
                Some(&mut self.namespaces[namespace].variables)
            }
            Home::Element(array) => self.array_mut(array).map(|array| &mut array.elements),
            Home::Frame { serial } => {
                self.thread.frame_by_serial(serial).and_then(|frame| frame.extras.as_deref_mut())
            }
        };
        if let Some(table) = table {
            table.remove_if(name, &|listed| listed == id);
        }
    }
}
