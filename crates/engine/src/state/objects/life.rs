//! Making and destroying objects.

use super::{Definer, Gate, Invocation, Object, ObjectId, Purpose, Stage, oo_error};
use crate::base::exception::{Exception, TclResult, code};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{CommandId, CommandKind, NamespaceId, tail};
use std::rc::Rc;

/// The work of making an object, with its namespace and its commands.
const CREATION: usize = 200;
/// Deleting an object can delete others, natively. Beyond this depth they wait their turn.
const MOST_NESTED_DELETIONS: u32 = 30;

impl Interp {
    /// Makes an instance of `class` and runs no constructor. What is not named is numbered.
    pub(crate) fn allocate_object(
        &mut self,
        class: ObjectId,
        name: Option<&str>,
        namespace: Option<&str>,
    ) -> TclResult<ObjectId> {
        self.charge(CREATION)?;
        let is_class = self.descends_from(class, ObjectId::CLASS)?;
        self.place_object(class, is_class, name, namespace)
    }

    /// As `allocate_object`. It pays nothing, so only a name that is taken can make it fail.
    pub(crate) fn place_object(
        &mut self,
        class: ObjectId,
        is_class: bool,
        name: Option<&str>,
        namespace: Option<&str>,
    ) -> TclResult<ObjectId> {
        let place = name.map(|name| self.place_for_object(name)).transpose()?;
        let namespace = self.namespace_for_object(namespace)?;
        let full_name = self.namespaces[namespace].full_name.clone();
        let full_name = full_name.text();
        let (home, name) = place
            .unwrap_or((self.namespaces[namespace].parent.unwrap_or_default(), tail(&full_name)));
        let number = self.objects.last_number;
        let id =
            ObjectId(self.objects.all.insert(Object { namespace, number, ..Object::default() }));
        self.namespaces[namespace].object = Some(id);
        self.namespaces[namespace].path = vec![self.objects.helpers];
        if is_class {
            self.objects.make_class(id);
            let oo = self.namespaces[self.objects.helpers].parent;
            self.namespaces[namespace].path.extend(oo);
        }
        if id != ObjectId::ROOT {
            self.join_class(id, class);
        }
        let command = self.create_gate(id, Gate::Public, home, name);
        self.commands[command].cleanup =
            Some(Rc::new(move |interp: &mut Interp| interp.discard(id)));
        let mut satellites = vec![self.create_gate(id, Gate::My, namespace, "my")];
        if self.dialect.has_tcl9_commands() {
            satellites.push(self.create_gate(id, Gate::MyClass, namespace, "myclass"));
        }
        let object = &mut self.objects[id];
        (object.command, object.satellites) = (command, satellites);
        Ok(id)
    }

    fn place_for_object<'a>(&mut self, name: &'a str) -> TclResult<(NamespaceId, &'a str)> {
        self.reserve_namespace(name)?;
        let simple = tail(name);
        let home =
            self.ensure_namespace(self.current_namespace(), &name[..name.len() - simple.len()]);
        if self.namespaces[home].has_command(simple) {
            let message =
                format!("can't create object \"{name}\": command already exists with that name");
            return Err(oo_error(message, "OVERWRITE_OBJECT"));
        }
        Ok((home, simple))
    }

    fn namespace_for_object(&mut self, wanted: Option<&str>) -> TclResult<NamespaceId> {
        if let Some(name) = wanted {
            if self.find_namespace(name).is_none() {
                self.reserve_namespace(name)?;
                self.objects.last_number += 1;
                return Ok(self.ensure_namespace(self.current_namespace(), name));
            }
            if self.dialect.refuses_taken_object_namespace() {
                let message = format!("can't create namespace \"{name}\": already exists");
                let code = ["TCL", "OPERATION", "NAMESPACE", "CREATEEXISTING"];
                return Err(Exception::coded(message, &code));
            }
        }
        loop {
            self.objects.last_number += 1;
            let name = format!("::oo::Obj{}", self.objects.last_number);
            if self.find_namespace(&name).is_none() {
                return Ok(self.ensure_namespace(NamespaceId::GLOBAL, &name));
            }
        }
    }

    fn create_gate(
        &mut self,
        id: ObjectId,
        gate: Gate,
        home: NamespaceId,
        name: &str,
    ) -> CommandId {
        let command = self.create_command(home, name, CommandKind::Object(id, gate));
        self.commands[command].type_name = Some(match gate {
            Gate::Public => "object",
            Gate::My => "privateObject",
            Gate::MyClass => "privateClass",
        });
        command
    }

    /// Starts the constructors. The outcome is the object's name, or else the object is gone.
    pub(crate) fn construct(
        &mut self,
        object: ObjectId,
        words: &[Value],
        skip: usize,
    ) -> TclResult {
        let chain = self.special_chain(object, Purpose::Constructor, false)?;
        if chain.entries.is_empty() {
            return Ok(self.objects[object].name.clone());
        }
        self.finally(move |interp, outcome| {
            let is_alive = interp.objects[object].stage == Stage::Alive;
            let error = match outcome {
                Ok(_) if is_alive => return Ok(interp.objects[object].name.clone()),
                Err(error) if error.code() == code::ERROR => error,
                Err(other) if is_alive => Exception::error(other.value.clone()),
                _ => oo_error("object deleted in constructor", "STILLBORN"),
            };
            interp.delete_object(object);
            Err(error)
        });
        self.start_method(Invocation::new(object, chain, skip), words.to_vec())
    }

    /// Starts the destructors, unless that has been done.
    pub(crate) fn start_destructors(&mut self, object: ObjectId) -> TclResult {
        if std::mem::replace(&mut self.objects[object].destructor_called, true) {
            return Ok(Value::empty());
        }
        let chain = self.special_chain(object, Purpose::Destructor, false)?;
        if chain.entries.is_empty() {
            return Ok(Value::empty());
        }
        self.start_method(Invocation::new(object, chain, 0), Vec::new())
    }

    pub(crate) fn delete_object(&mut self, id: ObjectId) {
        let Object { command, stage, .. } = self.objects[id];
        if stage != Stage::Gone && !self.commands[command].deleting {
            self.delete_command(command);
        }
    }

    /// Deletes the namespace of an object whose command is being deleted.
    fn discard(&mut self, id: ObjectId) {
        if self.objects[id].stage != Stage::Alive {
            return;
        }
        if self.objects.deletions >= MOST_NESTED_DELETIONS {
            return self.objects.postponed.push(id);
        }
        self.objects.deletions += 1;
        self.delete_namespace(self.objects[id].namespace);
        while self.objects.deletions == 1
            && let Some(id) = self.objects.postponed.pop()
        {
            self.delete_namespace(self.objects[id].namespace);
        }
        self.objects.deletions -= 1;
    }

    /// Ends an object whose namespace is being deleted. Its variables are still there.
    pub(crate) fn dismantle_object(&mut self, id: ObjectId) {
        if self.objects[id].stage != Stage::Alive {
            return;
        }
        self.objects[id].stage = Stage::Dying;
        self.delete_dependents(id);
        if !self.objects[id].destructor_called {
            let options = std::mem::take(&mut self.return_options);
            if let Err(error) = self.wait_for(|interp| interp.start_destructors(id))
                && error.halt.is_none()
            {
                self.report_in_background(error);
            }
            self.return_options = options;
        }
        self.delete_object(id);
        for command in std::mem::take(&mut self.objects[id].satellites).into_iter().rev() {
            self.delete_command(command);
        }
        self.objects.leave_class(id);
        if self.objects[id].own.is_some() {
            self.set_mixins(Definer::Object(id), Vec::new());
        }
        self.unmake_class(id);
        let object = &mut self.objects[id];
        (object.stage, object.own) = (Stage::Gone, None);
    }

    /// Leaves a class a mere object, and deletes whatever depended on it.
    pub(crate) fn unmake_class(&mut self, id: ObjectId) {
        if self.objects.is_class(id) {
            self.delete_dependents(id);
            self.set_mixins(Definer::Class(id), Vec::new());
            self.objects.set_superclasses(id, Vec::new());
            self.objects[id].as_class = None;
        }
    }

    /// The classes that mix this one in, its subclasses, then its instances, each newest first.
    fn delete_dependents(&mut self, id: ObjectId) {
        let class = self.objects.class(id);
        let users = class.subclasses.iter().chain(&class.mixed_into);
        let doomed: Vec<_> =
            class.instances.iter().map(|entry| &entry.1).chain(users).copied().collect();
        for other in doomed.into_iter().rev() {
            let is_root = other == ObjectId::ROOT || other == ObjectId::CLASS;
            if other != id && !is_root && self.objects[other].stage == Stage::Alive {
                self.delete_object(other);
            }
        }
        // The two roots cannot do without each other.
        match id {
            ObjectId::ROOT => self.delete_object(ObjectId::CLASS),
            ObjectId::CLASS => self.delete_object(ObjectId::ROOT),
            _ => {}
        }
    }
}
