//! Unsetting, by a command or because a frame or namespace goes.

use super::{Array, Create, Flags, Home, Located, State, VarId, VarName, Verb};
use crate::base::exception::TclResult;
use crate::base::reason::AccessFault;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::NamespaceId;
use crate::state::observe::Fact;

impl Interp {
    pub(crate) fn unset_var(&mut self, name: &Value) -> TclResult<()> {
        self.unset_named(&VarName::parse(name))
    }

    /// The unset traces of a variable with no value fire too, and then the unset fails.
    pub(crate) fn unset_named(&mut self, name: &VarName) -> TclResult<()> {
        if self.unset_plain_element(name) { Ok(()) } else { self.locate_and_unset(name) }
    }

    fn locate_and_unset(&mut self, name: &VarName) -> TclResult<()> {
        let located = self.locate(name, Verb::Unset, Create::Nothing)?;
        let variable = &self.variables[located.variable];
        if variable.is_constant() {
            return Err(self.cannot(
                Verb::Unset,
                name,
                AccessFault::IsConstant,
                &["UNSET", "CONST"],
            ));
        }
        let existed = !variable.is_unset();
        if let Some(array) = located.array.and_then(|array| self.array_mut(array)) {
            array.searches.clear();
        }
        self.hold(located.variable);
        self.clear(located, name);
        self.release(located.variable);
        if existed {
            return Ok(());
        }
        let fault =
            if located.array.is_some() { AccessFault::NoElement } else { AccessFault::NoVariable };
        Err(self.cannot(Verb::Unset, name, fault, &["UNSET", "VARNAME"]))
    }

    /// Ends a local whose frame has been popped.
    pub(crate) fn destroy_local(&mut self, id: VarId) {
        let variable = &mut self.variables[id];
        let simple = variable.traces.is_none() && variable.holds == 0 && variable.array().is_none();
        if !simple || self.attached.detail {
            let name = VarName::new(variable.name.clone(), None);
            return self.destroy(id, &name);
        }
        (variable.serial, variable.name) = (0, Value::empty());
        let state = std::mem::take(&mut variable.state);
        self.variables.vacate(id.0);
        if let State::Link(link) = state {
            self.release(link.target);
        }
    }

    /// Ends every variable of a namespace. Their traces are given full names.
    pub(crate) fn destroy_namespace_variables(&mut self, namespace: NamespaceId) {
        // A callback may create more, so this goes on until there are none.
        while !self.namespaces[namespace].variables.is_empty() {
            let doomed: Vec<VarId> = self.namespaces[namespace].variables.values().collect();
            doomed.iter().for_each(|&id| self.hold(id));
            for &id in &doomed {
                if !self.variables[id].is_dead() {
                    self.destroy(id, &VarName::new(self.variable_full_name(id).into(), None));
                }
                self.release(id);
            }
            self.variables.trim_after_removing(doomed.len());
        }
    }

    fn destroy(&mut self, id: VarId, name: &VarName) {
        let located = Located { variable: id, array: None };
        self.hold(id);
        self.clear(located, name);
        // Whatever the callbacks put back goes too, this time unwatched.
        self.variables[id].traces = None;
        self.clear(located, name);
        let variable = &mut self.variables[id];
        variable.flags = (variable.flags - Flags::SLOTTED) | Flags::DEAD;
        variable.traces = None;
        let (home, name) = (variable.home, variable.name.clone());
        self.detach(home, &name.text(), id);
        self.release(id);
    }

    /// Takes away a held variable's value and traces, then calls its unset traces.
    fn clear(&mut self, located: Located, name: &VarName) {
        let id = located.variable;
        if !self.variables[id].is_unset() {
            self.report(Fact::Unset { variable: id });
        }
        let old = self.glimpse_if_watched(located);
        let may_be_traced = self.may_be_traced(id);
        let variable = &mut self.variables[id];
        let state = std::mem::take(&mut variable.state);
        let traces = variable.traces.take();
        variable.flags -= Flags::CONSTANT;
        if let State::Array(array) = &state {
            // The callbacks must not be able to free them.
            array.elements().for_each(|element| self.hold(element));
        }
        if may_be_traced {
            self.fire_unset_traces(
                located,
                name,
                traces.as_deref().map_or(&[], Vec::as_slice),
                old.as_ref(),
            );
        }
        match state {
            State::Array(array) => {
                self.destroy_elements(&array, name);
                self.variables.trim_after_removing(array.elements.len());
            }
            State::Link(link) => self.release(link.target),
            _ => {}
        }
        self.variables[id].flags -= Flags::DECLARED;
    }

    /// Ends the held elements of an array that is gone. Links to them are broken for good.
    fn destroy_elements(&mut self, array: &Array, name: &VarName) {
        for id in array.elements() {
            let located = Located { variable: id, array: None };
            if !self.variables[id].is_unset() {
                self.report(Fact::Unset { variable: id });
            }
            let old = self.glimpse_if_watched(located);
            let element = &mut self.variables[id];
            let state = std::mem::take(&mut element.state);
            element.flags |= Flags::DEAD;
            if let Some(traces) = element.traces.take() {
                let name = name.element(element.name.clone());
                self.fire_unset_traces(located, &name, &traces, old.as_ref());
                self.variables[id].traces = None;
            }
            if let State::Array(inner) = state {
                inner.elements().for_each(|element| self.hold(element));
                self.destroy_elements(&inner, name);
            }
            // An access that is running its traces still has a use for the array.
            if self.variables[id].holds > 1 && !self.variables[id].flags.contains(Flags::TRACING) {
                self.orphan(id);
            }
            self.release(id);
        }
    }

    /// Moves a dead element that is still linked to under a dead copy of its array, so that it
    /// does not keep the array's name in being.
    fn orphan(&mut self, element: VarId) {
        let Home::Element(array) = self.variables[element].home else { return };
        let (name, home) = (self.variables[array].name.clone(), self.variables[array].home);
        let copy = self.new_variable(name, home, Flags::DEAD, State::Unset);
        self.variables[element].home = Home::Element(copy);
        self.hold(copy);
        self.release(array);
    }
}
