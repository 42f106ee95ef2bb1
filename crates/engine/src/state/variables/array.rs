//! Arrays as whole variables.

use super::{Create, Flags, Home, Located, State, TraceOps, VarId, VarName, Variable, Verb};
use crate::base::collections::table::Table;
use crate::base::exception::TclResult;
use crate::base::reason::AccessFault;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::observe::Fact;
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Array {
    pub(crate) elements: Table<VarId>,
    /// Oldest first. Adding or unsetting an element ends them all.
    pub(crate) searches: Vec<Search>,
    /// What a missing element reads as, by `array default`.
    pub default: Option<Value>,
}

#[derive(Clone)]
pub(crate) struct Search {
    /// The number in its identifier.
    pub number: u64,
    pub identifier: Value,
    pub serial: u64,
    pub indexes: Rc<[Value]>,
    pub next: usize,
}

impl Array {
    /// In the order of `array names`. Those that are only linked to or traced have no value.
    pub fn elements(&self) -> impl Iterator<Item = VarId> {
        self.elements.values()
    }

    pub(crate) fn indexes(&self) -> impl Iterator<Item = Value> {
        self.elements.iter().map(|(index, _)| index.clone())
    }

    pub fn get(&self, index: &str) -> Option<VarId> {
        self.elements.get(index)
    }
}

impl Interp {
    /// Finds the array for a subcommand of `array`, after firing the variable's array traces.
    pub(crate) fn find_array(&mut self, name: &VarName) -> TclResult<Option<VarId>> {
        let Ok(located) = self.locate(name, Verb::Check, Create::Nothing) else {
            return Ok(None);
        };
        self.hold(located.variable);
        let traced = self.fire_array_traces(located, name);
        let is_array = self.variables[located.variable].array().is_some();
        // Not `release`: in tclsh, asking does not remove a name that has no value.
        self.variables[located.variable].holds -= 1;
        traced.map(|()| is_array.then_some(located.variable))
    }

    fn fire_array_traces(&mut self, located: Located, name: &VarName) -> TclResult<()> {
        let variable = &self.variables[located.variable];
        let watched = variable.traces().iter().any(|trace| trace.ops.contains(TraceOps::ARRAY));
        if !watched || variable.value().is_some() {
            return Ok(());
        }
        self.fire_traces_to_ask(located, name, TraceOps::ARRAY)
    }

    /// Does what `array set` does.
    pub(crate) fn set_array(
        &mut self,
        name: &VarName,
        pairs: impl FnOnce() -> TclResult<Rc<Vec<Value>>>,
    ) -> TclResult<()> {
        let is_compiled = self.is_compiled_in_body();
        self.find_array(name)?;
        let located = self.locate(name, Verb::Set, Create::Everything)?;
        if located.array.is_some() {
            self.tidy(located.variable);
            return Err(self.cannot(
                Verb::Set,
                name,
                AccessFault::NotArray,
                &["LOOKUP", "VARNAME", &name.to_string()],
            ));
        }
        self.hold(located.variable);
        let result = pairs().and_then(|pairs| {
            if (pairs.is_empty() || is_compiled) && !self.ensure_array(located.variable) {
                return Err(self.access_failed(
                    "array set",
                    name,
                    AccessFault::NotArray,
                    &["WRITE", "ARRAY"],
                ));
            }
            self.fill_array(name, &pairs)
        });
        self.release(located.variable);
        result
    }

    fn fill_array(&mut self, name: &VarName, pairs: &[Value]) -> TclResult<()> {
        self.charge(pairs.len() * 10)?;
        for pair in pairs.chunks_exact(2) {
            self.write_var(&name.element(pair[0].clone()), pair[1].clone())?;
            self.check_running()?;
        }
        Ok(())
    }

    /// Makes a variable without a value an array. Returns false if it cannot be one.
    pub(crate) fn ensure_array(&mut self, id: VarId) -> bool {
        let variable = &self.variables[id];
        if variable.is_unset() && !variable.flags.contains(Flags::ELEMENT) {
            self.make_array(id);
        }
        self.variables[id].array().is_some()
    }

    /// The indexes of the elements that have a value, in tclsh's order.
    pub(crate) fn array_indexes(&mut self, array: VarId) -> TclResult<Vec<Value>> {
        self.pay_for_elements(array)?;
        Ok(self.set_elements(array).map(|element| element.name.clone()).collect())
    }

    pub(crate) fn array_size(&mut self, array: VarId) -> TclResult<usize> {
        self.pay_for_elements(array)?;
        Ok(self.set_elements(array).count())
    }

    /// Drops the names that failed operations have left behind.
    pub(crate) fn tidy_elements(&mut self, array: VarId) -> TclResult<()> {
        self.pay_for_elements(array)?;
        let elements = self.variables[array].array().into_iter().flat_map(Array::elements);
        Vec::from_iter(elements).into_iter().for_each(|element| self.tidy(element));
        Ok(())
    }

    pub(crate) fn has_element(&self, array: VarId, index: &Value) -> bool {
        let element = self.variables[array].array().and_then(|array| array.get(&index.text()));
        element.is_some_and(|element| !self.variables[element].is_unset())
    }

    fn set_elements(&self, array: VarId) -> impl Iterator<Item = &Variable> {
        let elements = self.variables[array].array().into_iter().flat_map(Array::elements);
        elements.map(|element| &self.variables[element]).filter(|element| !element.is_unset())
    }

    fn pay_for_elements(&mut self, array: VarId) -> TclResult<()> {
        let count = self.variables[array].array().map_or(0, |array| array.elements.extent());
        self.reserve(count * size_of::<Value>())
    }

    pub(crate) fn array_mut(&mut self, id: VarId) -> Option<&mut Array> {
        match &mut self.variables[id].state {
            State::Array(array) => Some(Rc::make_mut(array)),
            _ => None,
        }
    }

    pub(crate) fn make_array(&mut self, variable: VarId) {
        self.variables[variable].state = State::Array(Rc::default());
        self.report(Fact::MadeArray { variable });
    }

    pub(super) fn add_element(&mut self, array: VarId, index: Value) -> VarId {
        let element =
            self.new_variable(index.clone(), Home::Element(array), Flags::ELEMENT, State::Unset);
        self.hold(array);
        if let Some(array) = self.array_mut(array) {
            array.searches.clear();
            array.elements.insert(index, element);
        }
        element
    }
}
