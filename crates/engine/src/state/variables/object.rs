//! The variables of objects, as their methods reach them.

use super::{Create, Flags, Home, Link, LinkKind, Locals, Scope, State, VarId, VarName, Verb};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::{LinkFault, Reason};
use crate::base::value::{Epoch, Lookup, Stamp, Value};
use crate::interp::Interp;
use crate::state::frame::{Frame, FrameKind};
use crate::state::namespaces::{NamespaceId, is_qualified};
use crate::state::objects::{Declaration, Definer, Members, ObjectId};
use crate::state::observe::{Fact, Rule};
use std::rc::Rc;

impl Declaration {
    fn slot_among(&self, locals: &Locals) -> Option<u32> {
        let known = self.slot.get().filter(|(id, _)| *id == locals.id);
        let found = known.unwrap_or_else(|| (locals.id, locals.slot(&self.name.text())));
        self.slot.set(Some(found));
        found.1
    }
}

impl Interp {
    /// Links the declared variables that have a slot in the method just entered. A parameter
    /// hides one of the same name.
    pub(crate) fn link_declared_variables(&mut self) {
        let count = self.declarations(self.frame()).len();
        work::note(count * 4);
        for position in 0..count {
            let frame = self.frame();
            let declaration = &self.declarations(frame)[position];
            let slot = frame.locals.as_ref().and_then(|locals| declaration.slot_among(locals));
            let slot = slot.map(|slot| frame.slot_base + slot as usize);
            if let Some(slot) = slot.filter(|&slot| self.thread.slots[slot].is_none()) {
                let link =
                    self.declared_link(self.thread.current, declaration.clone(), Flags::SLOTTED);
                self.thread.slots[slot] = Some(link);
            }
        }
    }

    /// Links a declared variable that a method uses by a name that the compiler did not see.
    pub(super) fn link_declared_late(&mut self, frame: usize, name: &Value) -> Option<VarId> {
        let declaration = self.declaration(&self.thread.frames[frame], name)?.clone();
        let link = self.declared_link(frame, declaration, Flags::empty());
        self.thread.frames[frame].extras.get_or_insert_default().insert(name.clone(), link);
        Some(link)
    }

    /// The object's variable, if the running method's class or object declares this name.
    pub(super) fn find_declared(&mut self, name: &Value) -> Option<VarId> {
        let stored = self.declaration(self.frame(), name)?.stored.clone();
        Some(self.declared_variable(self.current_namespace(), &stored))
    }

    /// A parameter or `upvar` hides a declared variable only from compiled code. A lookup by
    /// name, such as that of `upvar` or `regexp`, still finds the object's.
    pub(super) fn find_hidden_declared(
        &mut self,
        frame: usize,
        name: &VarName,
        verb: Verb,
    ) -> Option<VarId> {
        let context = &self.thread.frames[frame];
        let stored = self.hidden_declaration(context, &name.name)?.stored.clone();
        if verb == Verb::Create || (verb != Verb::Access && self.is_compiled_to_slot(name)) {
            return None;
        }
        self.report(Fact::Lookup { name, verb, frame, rule: Rule::NamespaceOnly });
        let variable = self.declared_variable(context.namespace, &stored);
        self.report(Fact::Found { variable, created: false });
        Some(variable)
    }

    /// The declaration of `name`, if the frame's own variable of that name is something else.
    fn hidden_declaration(&self, frame: &Frame, name: &Value) -> Option<&Declaration> {
        let declaration = self.declaration(frame, name)?;
        if self.definer_members(frame)?.found_by_name.contains(name) {
            return None;
        }
        let own = match frame.locals.as_ref()?.slot(&name.text()) {
            Some(slot) => self.thread.slots[frame.slot_base + slot as usize]?,
            None => frame.extras.as_ref()?.get(&name.text())?,
        };
        (!self.is_declared_link(own)).then_some(declaration)
    }

    fn is_declared_link(&self, id: VarId) -> bool {
        let state = &self.variables[id].state;
        matches!(state, State::Link(link) if matches!(link.kind, LinkKind::Declared))
    }

    /// Notes that a lookup by name has found a slot of the frame. Returns the context of the stamp
    /// to remember that under: zero, unless it is a method's local that is not declared.
    pub(super) fn note_found_by_name(&mut self, frame: usize, name: &Value) -> u32 {
        let context = &self.thread.frames[frame];
        let Some(definer) =
            definer_of(context).filter(|_| self.declaration(context, name).is_none())
        else {
            return 0;
        };
        let known = &self.objects.members(definer).found_by_name;
        work::note(known.len());
        if !known.contains(name) {
            self.objects.change(definer, |members| {
                members.found_by_name.push(name.clone());
                members.names_epoch = Epoch::fresh();
            });
        }
        self.objects.members(definer).names_epoch.as_context()
    }

    /// Clones of the interpreter share what a name remembers, so it must hold whatever has been
    /// declared since, or had not been yet. A declared name is trusted only while nothing hides it.
    pub(super) fn recall_method_slot(&self, frame: &Frame, name: &Value) -> Option<u32> {
        let recall =
            |context| name.recall(Lookup::Local, Stamp(frame.locals.as_ref()?.id, context));
        recall(self.definer_members(frame)?.names_epoch.as_context()).or_else(|| {
            let slot = recall(0)?;
            let own = self.thread.slots[frame.slot_base + slot as usize]?;
            let is_sure = self.is_declared_link(own) && self.declaration(frame, name).is_some();
            is_sure.then_some(slot)
        })
    }

    /// What the class or object has that defines a frame's method.
    fn definer_members(&self, frame: &Frame) -> Option<&Members> {
        Some(self.objects.members(definer_of(frame)?))
    }

    /// What the class or object of a frame's method declares.
    pub(crate) fn declarations(&self, frame: &Frame) -> &[Declaration] {
        self.definer_members(frame).map_or(&[], |members| &members.variables)
    }

    pub(super) fn declaration(&self, frame: &Frame, name: &Value) -> Option<&Declaration> {
        let declarations = self.declarations(frame);
        work::note(declarations.len());
        declarations.iter().find(|declaration| declaration.name == *name)
    }

    /// It is made if need be.
    fn declared_variable(&mut self, namespace: NamespaceId, stored: &Value) -> VarId {
        let found = self.namespaces[namespace].variables.get(&stored.text());
        found.unwrap_or_else(|| {
            let variable = self.add_to_namespace(namespace, stored.clone());
            self.mark_declared(variable);
            variable
        })
    }

    fn declared_link(&mut self, frame: usize, declaration: Declaration, flags: Flags) -> VarId {
        let Frame { serial, namespace, .. } = self.thread.frames[frame];
        let Declaration { name, stored, .. } = declaration;
        let mut target = self.declared_variable(namespace, &stored);
        while let State::Link(link) = &self.variables[target].state {
            target = link.target;
        }
        self.hold(target);
        let span = self.attached.observer.as_ref().and_then(|_| name.span());
        let other = VarName::new(stored, None).within(Scope::Namespace(namespace));
        let link = Link { target, kind: LinkKind::Declared, other, span, step: self.steps() };
        self.new_variable(name, Home::Frame { serial }, flags, State::Link(Rc::new(link)))
    }

    /// What the object's namespace calls the variable that the running method means by `name`.
    fn stored_name(&self, object: ObjectId, name: &Value) -> Value {
        let is_own = self.frame().invocation().is_some_and(|call| call.object == object);
        let declaration = self.declaration(self.frame(), name).filter(|_| is_own);
        declaration.map_or(name, |declaration| &declaration.stored).clone()
    }

    /// Does what `my variable` does for one name.
    pub(crate) fn link_object_variable(&mut self, object: ObjectId, name: &Value) -> TclResult<()> {
        if is_qualified(&name.text()) {
            let message =
                format!("variable name \"{name}\" illegal: must not contain namespace separator");
            return Err(self.link_failed(message, LinkFault::NotLocal, name));
        }
        let scope = Scope::Namespace(self.objects[object].namespace);
        let other = VarName::parse(&self.stored_name(object, name)).within(scope);
        if other.index.is_some() {
            return self.refuse_element(&other);
        }
        let target = self.locate(&other, Verb::Define, Create::Everything)?.variable;
        self.mark_declared(target);
        self.link_to(target, other, VarName::new(name.clone(), None), LinkKind::MyVariable)
    }

    /// Does what `my varname` does. The variable is made if need be, without a value.
    pub(crate) fn object_variable_name(&mut self, object: ObjectId, name: &Value) -> TclResult {
        let variable = self.object_variable(object, name)?;
        if self.variables[variable].flags.contains(Flags::ELEMENT)
            && !VarName::looks_like_element(&name.text())
            && !self.dialect.names_linked_element_in_varname()
        {
            return Ok(Value::empty());
        }
        let mut full_name = self.variable_full_name(variable);
        if self.variables[variable].is_dead()
            && !self.variables[variable].flags.contains(Flags::ELEMENT)
        {
            // In tclsh it has lost its own name along with its namespace.
            full_name.truncate(full_name.len() - self.variables[variable].name.text().len());
        }
        // A link may lead to a local, which is no namespace's to keep.
        if self.dialect.declares_in_varname()
            && !matches!(self.variables[variable].home, Home::Frame { .. })
        {
            self.variables[variable].flags |= Flags::DECLARED;
        }
        Ok(full_name.into())
    }

    /// Reads a variable of an object as a method would, in which a declared one is always there.
    pub(crate) fn read_object_variable(&mut self, name: &VarName) -> TclResult {
        let variable = self.locate(name, Verb::Read, Create::Everything)?.variable;
        self.hold(variable);
        let value = self.read_var(name);
        self.release(variable);
        value
    }

    fn object_variable(&mut self, object: ObjectId, name: &Value) -> TclResult<VarId> {
        let (namespace, stored) = (self.objects[object].namespace, self.stored_name(object, name));
        let parsed = VarName::parse(&stored).within(Scope::Namespace(namespace));
        let located = self.locate(&parsed, Verb::Access, Create::Everything).map_err(|error| {
            let Some(&Reason::Access(fault)) = error.reason() else { return error };
            let message = format!(
                "can't refer to \"{}\": {}",
                self.absolute(namespace, &stored),
                fault.text()
            );
            Exception::coded(message, &["TCL", "LOOKUP", "VARIABLE", &name.text()])
                .because(Reason::Access(fault))
        })?;
        Ok(located.variable)
    }

    fn absolute(&self, namespace: NamespaceId, name: &Value) -> String {
        let name = name.text();
        if name.starts_with("::") { name.to_string() } else { self.qualify(namespace, &name) }
    }

    pub(super) fn mark_declared(&mut self, variable: VarId) {
        if !self.variables[variable].is_declared() {
            self.variables[variable].flags |= Flags::DECLARED;
            self.report(Fact::Declared { variable });
        }
    }
}

fn definer_of(frame: &Frame) -> Option<Definer> {
    Some(frame.invocation().filter(|_| frame.kind == FrameKind::Method)?.method().definer)
}
