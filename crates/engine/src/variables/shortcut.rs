//! Shortcuts for accesses that involve nothing but a value: no trace, no error, nothing to report.
//! Each gives what the long way would, or declines. None is taken while facts are being reported.

use super::{Flags, Home, Scope, State, VarId, VarName, Variable};
use crate::interp::Interp;
use crate::machine::Frame;
use crate::value::{Lookup, Stamp, Value};

impl Interp {
    /// The variable that an earlier lookup of this name found, if it is bound to be found again.
    #[inline(always)]
    pub(crate) fn recall(&self, frame: &Frame, name: &VarName) -> Option<VarId> {
        let slot = name.slot.or_else(|| match (&frame.locals, name.scope) {
            (Some(locals), Scope::Frame) => name.name.recall(Lookup::Local, Stamp(locals.id, 0)),
            _ => None,
        });
        match slot {
            Some(slot) => self.thread.slots[frame.slot_base + slot as usize],
            None => name.name.recall(Lookup::InNamespace, self.stamp(frame, name.scope)).map(VarId),
        }
    }

    /// Two lookups of one name with the same stamp find the same namespace variable.
    #[inline(always)]
    pub(super) fn stamp(&self, frame: &Frame, scope: Scope) -> Stamp {
        let context = match scope {
            Scope::Global => 0,
            Scope::Namespace(namespace) => namespace.0 << 2 | 1,
            Scope::Frame => frame.namespace.0 << 2 | 2 | u32::from(frame.has_locals()),
        };
        Stamp(self.variable_epoch, context)
    }

    /// The plain variable or element that `name` means. It may have no value.
    #[inline(always)]
    pub(crate) fn plain_named(&self, name: &VarName) -> Option<VarId> {
        if self.watch.detail {
            return None;
        }
        let id = self.recall(self.frame(), name)?;
        match &name.index {
            None => self.plain(id).map(|(id, _)| id),
            Some(index) => self.plain_element(id, index),
        }
    }

    fn plain_element(&self, array: VarId, index: &Value) -> Option<VarId> {
        let element = self.plain(array)?.1.array()?.get(&index.text())?;
        self.variables[element].traces.is_none().then_some(element)
    }

    /// The variable, or the one that it links to, if that is plain.
    #[inline(always)]
    pub(crate) fn plain(&self, mut id: VarId) -> Option<(VarId, &Variable)> {
        const SPECIAL: Flags = Flags::DEAD.union(Flags::CONSTANT).union(Flags::ELEMENT);
        let mut variable = &self.variables[id];
        if let State::Link(link) = &variable.state {
            id = link.target;
            variable = &self.variables[id];
        }
        let is_ordinary = !variable.flags.intersects(SPECIAL) || self.is_plain_element(variable);
        (is_ordinary && variable.traces.is_none()).then_some((id, variable))
    }

    #[cold]
    fn is_plain_element(&self, variable: &Variable) -> bool {
        let untraced = |array: VarId| self.variables[array].traces.is_none();
        !variable.is_dead() && matches!(variable.home, Home::Element(array) if untraced(array))
    }

    /// The value of a variable that has been found plain, for changing in place.
    #[inline(always)]
    pub(crate) fn plain_value_mut(&mut self, id: VarId) -> Option<&mut Value> {
        match &mut self.variables[id].state {
            State::Scalar(value) => Some(value),
            _ => None,
        }
    }
}
