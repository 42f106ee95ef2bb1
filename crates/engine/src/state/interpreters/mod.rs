//! The interpreters of a run: the main one and its descendants.
//!
//! `Interp` has the fields of whichever is running. Each of the others is parked in an `Interp` of
//! its own, and `switch_to` exchanges the two. The fields that it leaves alone belong to the run as
//! a whole, such as the budgets, the clock, the observer and the files.

mod delete;
mod restraints;

pub(crate) use restraints::{Cancellation, Resource, Restraints};

use crate::base::collections::table::Table;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::CommandId;
use std::collections::{BTreeMap, BTreeSet};
use std::mem::swap;
use std::rc::Rc;

/// Counts the interpreters of a run in the order in which they were made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct InterpId(pub u32);

impl InterpId {
    pub const MAIN: Self = Self(0);
}

/// What the interpreters of a run have in common.
#[derive(Clone, Default)]
pub(crate) struct Family {
    /// All but the one that is running.
    pub parked: Rc<BTreeMap<InterpId, Rc<Interp>>>,
    pub last_id: InterpId,
    /// A child is a clone of one of these: the first if it is trusted, the second if it is safe.
    pub templates: [Option<Rc<Interp>>; 2],
    /// Deleted interpreters that wait to be taken apart, while another one is.
    unwanted: Option<Vec<InterpId>>,
}

/// One interpreter's place in the family.
#[derive(Clone, Default)]
pub(crate) struct Member {
    pub id: InterpId,
    /// Its parent, and the command that stands for it there.
    pub parent: Option<(InterpId, CommandId)>,
    /// Its key among its parent's children.
    pub name: Value,
    /// The names that lead to it from the main interpreter.
    pub path: Value,
    pub children: Table<InterpId>,
    pub is_safe: bool,
    /// A library's code made it.
    pub is_library: bool,
    /// What `interp debug -frame` gives. Positions are always kept.
    pub debugs_frames: bool,
    pub hidden: Table<CommandId>,
    /// Each alias, under the name that it was made with.
    pub aliases: Table<CommandId>,
    /// The aliases of other interpreters that lead here, and go when it does.
    pub aliases_into: Rc<BTreeSet<(InterpId, CommandId)>>,
    pub restraints: Restraints,
    /// How many calls from other interpreters are in progress in it.
    pub visits: u32,
    /// How much of the work in progress is that of other interpreters.
    pub elsewhere: Depth,
    /// Its own steps less those of the run, or while it is parked its own steps alone.
    step_offset: i64,
}

/// An amount of work in progress.
#[derive(Clone, Copy, Default)]
pub(crate) struct Depth {
    pub frames: usize,
    pub tasks: usize,
}

impl Interp {
    /// Parks the running interpreter and puts another in its place.
    pub(crate) fn switch_to(&mut self, id: InterpId) {
        let parked = Rc::make_mut(&mut self.family.parked);
        let Some(mut other) = parked.remove(&id) else { return };
        let steps = self.steps() as i64;
        self.member.step_offset += steps;
        self.exchange(Rc::make_mut(&mut other));
        self.member.step_offset -= steps;
        Rc::make_mut(&mut self.family.parked).insert(other.member.id, other);
    }

    /// Lists all that an interpreter has for itself.
    fn exchange(&mut self, other: &mut Self) {
        swap(&mut self.member, &mut other.member);
        swap(&mut self.thread, &mut other.thread);
        swap(&mut self.coroutines, &mut other.coroutines);
        swap(&mut self.execution, &mut other.execution);
        swap(&mut self.max_nesting, &mut other.max_nesting);
        swap(&mut self.variables, &mut other.variables);
        swap(&mut self.namespaces, &mut other.namespaces);
        swap(&mut self.commands, &mut other.commands);
        swap(&mut self.namespace_sweeper, &mut other.namespace_sweeper);
        swap(&mut self.command_sweeper, &mut other.command_sweeper);
        swap(&mut self.objects, &mut other.objects);
        swap(&mut self.command_epoch, &mut other.command_epoch);
        swap(&mut self.inline_epoch, &mut other.inline_epoch);
        swap(&mut self.variable_epoch, &mut other.variable_epoch);
        swap(&mut self.random_seed, &mut other.random_seed);
        let (state, other) = (&mut self.state, &mut other.state);
        swap(&mut state.script_name, &mut other.script_name);
        swap(&mut state.error_stack, &mut other.error_stack);
        swap(&mut state.error_line, &mut other.error_line);
        swap(&mut state.events.errors.handler, &mut other.events.errors.handler);
        swap(&mut state.channel_table, &mut other.channel_table);
        swap(&mut state.packages, &mut other.packages);
    }

    /// The running interpreter or a parked one. In a parked one, only the fields that `exchange`
    /// lists mean anything.
    pub(crate) fn find_interpreter(&self, id: InterpId) -> Option<&Self> {
        if id == self.member.id { Some(self) } else { self.family.parked.get(&id).map(Rc::as_ref) }
    }

    /// As `find_interpreter`, for one that has been found since any script last ran.
    pub(crate) fn interpreter(&self, id: InterpId) -> &Self {
        self.find_interpreter(id).expect("the interpreter exists")
    }

    pub(crate) fn find_interpreter_mut(&mut self, id: InterpId) -> Option<&mut Self> {
        if id == self.member.id {
            return Some(self);
        }
        Rc::make_mut(&mut self.family.parked).get_mut(&id).map(Rc::make_mut)
    }

    pub(crate) fn interpreter_mut(&mut self, id: InterpId) -> &mut Self {
        self.find_interpreter_mut(id).expect("the interpreter exists")
    }

    /// The names that lead from `ancestor` down to `id`. `None` if it is no ancestor of that.
    pub(crate) fn path_between(&self, ancestor: InterpId, mut id: InterpId) -> Option<Vec<Value>> {
        let mut names = Vec::new();
        while id != ancestor {
            let member = &self.find_interpreter(id)?.member;
            names.push(member.name.clone());
            id = member.parent?.0;
        }
        names.reverse();
        Some(names)
    }

    /// The steps that the running interpreter has taken.
    pub(crate) fn own_steps(&self) -> i64 {
        (self.member.step_offset + self.steps() as i64).max(0)
    }
}
