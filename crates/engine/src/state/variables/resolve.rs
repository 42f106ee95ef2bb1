//! From a name to the variable that it means.

use super::{Flags, Home, Scope, State, VarId, VarName, Verb};
use crate::base::budget::work;
use crate::base::exception::TclResult;
use crate::base::reason::AccessFault;
use crate::base::value::{Epoch, Lookup, Stamp, Value};
use crate::interp::Interp;
use crate::state::namespaces::{NamespaceId, is_qualified, tail};
use crate::state::observe::{Fact, Rule};

/// What a lookup may bring into being, as yet without a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Create {
    Nothing,
    /// A missing element of an existing array, so that the array's traces can supply it.
    Element,
    Everything,
}

/// The end of a lookup: never a link.
#[derive(Clone, Copy)]
pub(crate) struct Located {
    pub variable: VarId,
    /// The array, if the name had an index. An element holds its array, so one hold keeps both.
    pub array: Option<VarId>,
}

impl Interp {
    pub(crate) fn locate(
        &mut self,
        name: &VarName,
        verb: Verb,
        create: Create,
    ) -> TclResult<Located> {
        self.locate_in(self.thread.current, name, verb, create)
    }

    /// A lookup that no observer is told of.
    pub(super) fn locate_quietly(&mut self, name: &VarName, create: Create) -> Option<Located> {
        let detail = std::mem::take(&mut self.attached.detail);
        let found = self.locate(name, Verb::Check, create);
        self.attached.detail = detail;
        found.ok()
    }

    pub(crate) fn locate_in(
        &mut self,
        frame: usize,
        name: &VarName,
        verb: Verb,
        create: Create,
    ) -> TclResult<Located> {
        let found = self.find_variable(frame, name, verb, create == Create::Everything);
        let variable = self.follow(found.map_err(|fault| self.lookup_failed(verb, name, fault))?);
        let Some(index) = &name.index else {
            return Ok(Located { variable, array: None });
        };
        let element = self.find_element(variable, name, index, verb, create)?;
        Ok(Located { variable: element, array: Some(variable) })
    }

    /// The variable that the name itself stands for, which may be a link, or the reason for none.
    pub(crate) fn find_variable(
        &mut self,
        frame: usize,
        name: &VarName,
        verb: Verb,
        create: bool,
    ) -> Result<VarId, AccessFault> {
        match self.recall(&self.thread.frames[frame], name) {
            Some(variable) if !self.attached.detail => Ok(variable),
            _ => self.search(frame, name, verb, create),
        }
    }

    fn search(
        &mut self,
        frame: usize,
        name: &VarName,
        verb: Verb,
        create: bool,
    ) -> Result<VarId, AccessFault> {
        let text = name.name.text();
        let context = &self.thread.frames[frame];
        let (rule, namespace) = match name.scope {
            Scope::Global => (Rule::GlobalOnly, NamespaceId::GLOBAL),
            Scope::Namespace(namespace) => (Rule::NamespaceOnly, namespace),
            Scope::Frame if name.slot.is_some() => (Rule::Local, context.namespace),
            Scope::Frame if text.starts_with("::") => (Rule::Absolute, NamespaceId::GLOBAL),
            Scope::Frame if is_qualified(&text) => (Rule::Relative, context.namespace),
            Scope::Frame if context.has_locals() => (Rule::Local, context.namespace),
            Scope::Frame => (Rule::Namespace, context.namespace),
        };
        if rule == Rule::Local
            && let Some(variable) = self.find_hidden_declared(frame, name, verb)
        {
            return Ok(variable);
        }
        self.report(Fact::Lookup { name, verb, frame, rule });
        let (variable, created) = match rule {
            Rule::Local => self.find_local(frame, name, create)?,
            _ => self.find_in_namespace(namespace, &name.name, rule, create)?,
        };
        if rule != Rule::Local {
            name.name.remember(
                Lookup::InNamespace,
                self.stamp(&self.thread.frames[frame], name.scope),
                variable.0,
            );
        }
        self.report(Fact::Found { variable, created });
        Ok(variable)
    }

    /// What `namespace which -variable` finds. A proc's locals hide nothing from it.
    pub(crate) fn find_namespace_variable(&mut self, name: &Value) -> Option<VarId> {
        if let Some(variable) = self.find_declared(name) {
            return Some(variable);
        }
        let detail = std::mem::take(&mut self.attached.detail);
        let found = self.find_in_namespace(self.current_namespace(), name, Rule::Relative, false);
        self.attached.detail = detail;
        Some(found.ok()?.0)
    }

    fn find_local(
        &mut self,
        frame: usize,
        name: &VarName,
        create: bool,
    ) -> Result<(VarId, bool), AccessFault> {
        let context = &self.thread.frames[frame];
        let (serial, base) = (context.serial, context.slot_base);
        let text = name.name.text();
        if let Some(slot) = name.slot.or_else(|| self.slot_named(frame, &name.name)) {
            let slot = base + slot as usize;
            if let Some(variable) = self.thread.slots[slot] {
                return Ok((variable, false));
            }
            let variable = self.new_slot_variable(name.name.clone(), serial, None);
            self.thread.slots[slot] = Some(variable);
            return Ok((variable, true));
        }
        let extras = &self.thread.frames[frame].extras;
        if let Some(variable) = extras.as_ref().and_then(|extras| extras.get(&text)) {
            return Ok((variable, false));
        }
        if let Some(link) = self.link_declared_late(frame, &name.name) {
            return Ok((link, false));
        }
        if !create {
            return Err(AccessFault::NoVariable);
        }
        let variable = self.new_variable(
            name.name.clone(),
            Home::Frame { serial },
            Flags::empty(),
            State::Unset,
        );
        self.thread.frames[frame]
            .extras
            .get_or_insert_default()
            .insert(name.name.clone(), variable);
        Ok((variable, true))
    }

    fn find_in_namespace(
        &mut self,
        context: NamespaceId,
        name: &Value,
        rule: Rule,
        create: bool,
    ) -> Result<(VarId, bool), AccessFault> {
        let text = name.text();
        let simple = tail(&text);
        let search = |from: NamespaceId| {
            let namespace = if simple.len() == text.len() {
                Some(from)
            } else {
                self.qualifier_namespace(from, &text)
            };
            let found =
                namespace.and_then(|namespace| self.namespaces[namespace].variables.get(simple));
            if found.is_none() {
                self.report(Fact::Missed { namespace });
            }
            (namespace, found)
        };
        let (home, mut found) = search(context);
        let may_fall_back =
            matches!(rule, Rule::Namespace | Rule::Relative) && context != NamespaceId::GLOBAL;
        if found.is_none() && may_fall_back && self.dialect.falls_back_to_global() {
            found = search(NamespaceId::GLOBAL).1;
        }
        match (found, home) {
            (Some(variable), _) => Ok((variable, false)),
            _ if !create => Err(AccessFault::NoVariable),
            (_, None) => Err(AccessFault::NoNamespace),
            (_, Some(home)) => {
                let key = if simple.len() == text.len() { name.clone() } else { simple.into() };
                Ok((self.add_to_namespace(home, key), true))
            }
        }
    }

    pub(super) fn add_to_namespace(&mut self, namespace: NamespaceId, name: Value) -> VarId {
        let home = Home::Namespace(namespace);
        let variable = self.new_variable(name.clone(), home, Flags::empty(), State::Unset);
        self.namespaces[namespace].variables.insert(name, variable);
        self.variable_epoch = Epoch::fresh();
        variable
    }

    /// Links form no cycle: a new one always points at something that is not a link.
    pub(crate) fn follow(&self, mut id: VarId) -> VarId {
        while let State::Link(link) = &self.variables[id].state {
            self.report(Fact::Followed { link: id, target: link.target });
            work::note(2);
            id = link.target;
        }
        id
    }

    fn find_element(
        &mut self,
        array: VarId,
        name: &VarName,
        index: &Value,
        verb: Verb,
        create: Create,
    ) -> TclResult<VarId> {
        let variable = &self.variables[array];
        let found = match &variable.state {
            State::Array(elements) => elements.get(&index.text()),
            State::Unset if !variable.flags.contains(Flags::ELEMENT) => {
                if create != Create::Everything {
                    return Err(self.lookup_failed(verb, name, AccessFault::NoVariable));
                }
                if variable.is_dead() {
                    return Err(self.lookup_failed(verb, name, self.dead_fault(array)));
                }
                self.make_array(array);
                None
            }
            _ => return Err(self.lookup_failed(verb, name, AccessFault::NotArray)),
        };
        let element = match found {
            Some(element) => element,
            None if create == Create::Nothing => {
                return Err(self.cannot(
                    verb,
                    name,
                    AccessFault::NoElement,
                    &["LOOKUP", "ELEMENT", &index.text()],
                ));
            }
            None => self.add_element(array, index.clone()),
        };
        self.report(Fact::Element { element, created: found.is_none() });
        Ok(element)
    }

    fn slot_named(&mut self, frame: usize, name: &Value) -> Option<u32> {
        let context = &self.thread.frames[frame];
        if let Some(slot) = self.recall_slot(context, name) {
            return Some(slot);
        }
        let locals = context.locals.as_ref()?;
        let (slot, locals) = (locals.slot(&name.text())?, locals.id);
        let stamp = Stamp(locals, self.note_found_by_name(frame, name));
        name.remember(Lookup::Local, stamp, slot);
        Some(slot)
    }
}
