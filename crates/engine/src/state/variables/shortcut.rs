//! Shortcuts for accesses that involve nothing but a value: no trace, no error, nothing to report.
//! Each gives what the long way would, or declines. None is taken while facts are being reported.

use super::{Flags, Home, LinkKind, Scope, State, VarId, VarName, Variable};
use crate::base::value::{Lookup, Stamp, Value};
use crate::interp::Interp;
use crate::state::frame::{Frame, FrameKind};

const SPECIAL: Flags = Flags::DEAD.union(Flags::CONSTANT).union(Flags::ELEMENT);

impl Interp {
    /// The variable that an earlier lookup of this name found, if it is bound to be found again.
    #[inline(always)]
    pub(crate) fn recall(&self, frame: &Frame, name: &VarName) -> Option<VarId> {
        let by_name = || self.recall_slot(frame, &name.name).filter(|_| name.scope == Scope::Frame);
        let slot = name.slot.or_else(by_name);
        match slot {
            Some(slot) => self.thread.slots[frame.slot_base + slot as usize],
            None => name.name.recall(Lookup::InNamespace, self.stamp(frame, name.scope)).map(VarId),
        }
    }

    /// The slot that an earlier lookup of this name found among the frame's locals.
    #[inline(always)]
    pub(super) fn recall_slot(&self, frame: &Frame, name: &Value) -> Option<u32> {
        let locals = frame.locals.as_ref()?.id;
        match frame.kind {
            FrameKind::Method => self.recall_method_slot(frame, name),
            _ => name.recall(Lookup::Local, Stamp(locals, 0)),
        }
    }

    #[inline(always)]
    fn is_unused(&self, slot: u32) -> bool {
        !self.attached.detail && self.thread.slots[self.frame().slot_base + slot as usize].is_none()
    }

    /// Makes the variable for an unused slot of the current frame.
    pub(crate) fn fill_slot(&mut self, slot: u32, state: State) -> VarId {
        let frame = self.frame();
        let name = frame.locals.as_ref().expect("it has slots").names[slot as usize].clone();
        let (at, home) = (frame.slot_base + slot as usize, Home::Frame { serial: frame.serial });
        let variable = self.new_variable(name, home, Flags::SLOTTED, state);
        self.thread.slots[at] = Some(variable);
        variable
    }

    /// Returns false if `name` is not an element of a plain array, or is one that has to be kept.
    pub(super) fn unset_plain_element(&mut self, name: &VarName) -> bool {
        let Some(id) = name.index.as_ref().and_then(|_| self.plain_named(name)) else {
            return false;
        };
        let element = &self.variables[id];
        let (Home::Element(array), Some(_), 0) = (element.home, element.value(), element.holds)
        else {
            return false;
        };
        if let Some(array) = self.array_mut(array) {
            array.searches.clear();
        }
        self.free_variable(id);
        true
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
    pub(crate) fn plain_named(&self, name: &VarName) -> Option<VarId> {
        if self.attached.detail {
            return None;
        }
        let id = self.recall(self.frame(), name).or_else(|| self.local_array(name))?;
        match &name.index {
            None => self.plain(id).map(|(id, _)| id),
            Some(index) => self.plain_element(id, index),
        }
    }

    /// The name of an element is often put together afresh, and so remembers nothing.
    fn local_array(&self, name: &VarName) -> Option<VarId> {
        let frame = self.frame();
        // In a method, a declaration may decide what the name means.
        let is_local = name.scope == Scope::Frame && frame.kind != FrameKind::Method;
        let locals = frame.locals.as_ref().filter(|_| name.index.is_some() && is_local)?;
        self.thread.slots[frame.slot_base + locals.slot(&name.name.text())? as usize]
    }

    pub(crate) fn plain_element(&self, array: VarId, index: &Value) -> Option<VarId> {
        let element = self.plain(array)?.1.array()?.get(&index.text())?;
        self.variables[element].traces.is_none().then_some(element)
    }

    /// As `plain`, for a variable that has a value.
    #[inline(always)]
    pub(crate) fn plain_value(&self, id: VarId) -> Option<(VarId, &Value)> {
        let variable = &self.variables[id];
        match &variable.state {
            State::Scalar(value)
                if variable.traces.is_none() && !variable.flags.intersects(SPECIAL) =>
            {
                Some((id, value))
            }
            _ => self.plain(id).and_then(|(id, variable)| Some((id, variable.value()?))),
        }
    }

    /// Links `local` to `other` if the one is an unused slot and the other is a variable that an
    /// earlier lookup found. Each must be the very value that was looked up.
    #[inline(always)]
    pub(crate) fn link_known(
        &mut self,
        frame: usize,
        other: &Value,
        scope: Scope,
        local: &Value,
        kind: impl FnOnce() -> LinkKind,
    ) -> bool {
        let other = VarName::new(other.clone(), None).within(scope);
        let slot = self.recall_slot(self.frame(), local);
        let (Some(slot), Some(found)) = (
            slot.filter(|&slot| self.is_unused(slot)),
            self.recall(&self.thread.frames[frame], &other),
        ) else {
            return false;
        };
        let (target, kind) = (self.follow(found), kind());
        if matches!(kind, LinkKind::Variable) && !self.variables[target].is_declared() {
            return false;
        }
        let link = self.new_link(target, other, kind);
        self.fill_slot(slot, link);
        true
    }

    /// The variable, or the one that it links to, if that is plain.
    #[inline(always)]
    pub(crate) fn plain(&self, mut id: VarId) -> Option<(VarId, &Variable)> {
        let mut variable = &self.variables[id];
        if let State::Link(link) = &variable.state {
            id = link.target;
            variable = &self.variables[id];
        }
        let is_ordinary = !variable.flags.intersects(SPECIAL) || self.is_plain_element(variable);
        (is_ordinary && variable.traces.is_none()).then_some((id, variable))
    }

    fn is_plain_element(&self, variable: &Variable) -> bool {
        let untraced = |array: VarId| self.variables[array].traces.is_none();
        !variable.is_dead() && matches!(variable.home, Home::Element(array) if untraced(array))
    }

    /// The value of the plain variable that an earlier lookup of this very name found.
    pub(crate) fn plain_value_named(&mut self, name: &Value) -> Option<&mut Value> {
        self.plain_value_mut(self.plain_named(&VarName::new(name.clone(), None))?)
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
