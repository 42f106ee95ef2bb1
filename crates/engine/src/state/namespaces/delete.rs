//! Deleting and renaming commands, and deleting namespaces, with the traces that this fires.

use super::{Command, CommandId, CommandKind, CommandOps, Life, Namespace, NamespaceId, tail};
use crate::base::budget::work;
use crate::base::value::{Epoch, Value};
use crate::interp::Interp;

impl Interp {
    pub(crate) fn delete_command(&mut self, id: CommandId) {
        let mut doomed = vec![id];
        while let Some(id) = doomed.pop() {
            if !std::mem::replace(&mut self.commands[id].deleting, true) {
                self.fire_command_traces(
                    id,
                    CommandOps::DELETE,
                    self.command_full_name(id),
                    Value::empty(),
                );
                if let Some(cleanup) = self.commands[id].cleanup.take() {
                    cleanup(self);
                }
                let command = &mut self.commands[id];
                command.traces = Vec::new();
                doomed.append(&mut command.importers);
                if let CommandKind::Import(source) = std::mem::take(&mut command.kind) {
                    work::note(self.commands[source].importers.len());
                    self.commands[source].importers.retain(|&importer| importer != id);
                }
            }
            let (namespace, name) = (self.commands[id].namespace, self.commands[id].name.clone());
            self.displace_command(id, namespace, &name.text());
            self.member.hidden.remove_if(&name.text(), &|hidden| hidden == id);
            self.command_sweeper.sweep(
                &mut self.commands,
                id.0,
                |command| command.deleting && matches!(command.kind, CommandKind::Deleted),
                || Command { deleting: true, ..Command::default() },
            );
        }
    }

    /// The new name must be free. Both names work while the rename traces run.
    pub(crate) fn rename_command(&mut self, id: CommandId, namespace: NamespaceId, name: &str) {
        let old_full_name = self.command_full_name(id);
        let (old_namespace, old_name) =
            (self.commands[id].namespace, self.commands[id].name.clone());
        self.place_command(id, namespace, name);
        if !std::mem::replace(&mut self.commands[id].in_rename_trace, true) {
            self.fire_command_traces(
                id,
                CommandOps::RENAME,
                old_full_name,
                self.command_full_name(id),
            );
            self.commands[id].in_rename_trace = false;
        }
        self.displace_command(id, old_namespace, &old_name.text());
    }

    fn fire_command_traces(&mut self, id: CommandId, op: CommandOps, old: Value, new: Value) {
        let word = if op == CommandOps::RENAME { "rename" } else { "delete" };
        let arguments = [old, new, word.into()];
        for trace in self.commands[id].traces.clone().iter().rev() {
            if !work::afford(self.commands[id].traces.len()) {
                return;
            }
            let still_set =
                self.commands[id].traces.iter().any(|other| other.serial == trace.serial);
            if still_set && trace.ops.contains(op) {
                // Tcl ignores their errors.
                let _ = self.call_command_trace(&arguments[0], trace, &arguments);
            }
        }
    }

    /// Deletes a namespace with its descendants. One that is in use is only doomed for now.
    pub(crate) fn delete_namespace(&mut self, id: NamespaceId) {
        // Each is listed twice: to be emptied, and once its children have gone, to be finished.
        let mut pending = vec![(id, false)];
        while let Some((id, emptied)) = pending.pop() {
            if emptied {
                self.finish_namespace(id);
            } else if self.empty_namespace(id) {
                pending.push((id, true));
                let children: Vec<_> = self.namespaces[id].children().collect();
                pending.extend(children.into_iter().rev().map(|child| (child, false)));
            }
        }
    }

    /// Returns false if that is not to be done now.
    fn empty_namespace(&mut self, id: NamespaceId) -> bool {
        if let Some(object) = self.namespaces[id].object {
            self.dismantle_object(object);
        }
        // The frames of a coroutine would keep its own command's namespace for ever.
        if !self.coroutines.all.is_empty() {
            for command in Vec::from_iter(self.namespaces[id].commands.values()) {
                if self.commands[command].type_name == Some("coroutine") {
                    self.delete_command(command);
                }
            }
        }
        while let Some(command) = self.namespaces[id].dependents.pop() {
            self.delete_command(command);
        }
        let namespace = &mut self.namespaces[id];
        namespace.unknown = None;
        if matches!(namespace.life, Life::Emptying | Life::Gone) {
            return false;
        }
        if namespace.frames > 0 {
            namespace.life = Life::Doomed;
            self.detach_namespace(id);
            return false;
        }
        namespace.life = Life::Emptying;
        self.destroy_namespace_variables(id);
        while !self.namespaces[id].commands.is_empty() {
            for (name, command) in self.namespaces[id].commands.clone().iter() {
                self.delete_command(command);
                self.displace_command(command, id, &name.text());
            }
        }
        self.detach_namespace(id);
        true
    }

    fn finish_namespace(&mut self, id: NamespaceId) {
        self.destroy_namespace_variables(id);
        let namespace = &mut self.namespaces[id];
        namespace.life = if id == NamespaceId::GLOBAL { Life::Alive } else { Life::Gone };
        (namespace.exports, namespace.path) = Default::default();
        (namespace.variables, namespace.commands) = Default::default();
        if let Some(object) = namespace.object {
            self.objects.forget(object);
        }
        self.namespace_sweeper.sweep(
            &mut self.namespaces,
            id.0,
            |namespace| namespace.life == Life::Gone,
            || Namespace {
                full_name: "(deleted)".into(),
                life: Life::Gone,
                ..Namespace::default()
            },
        );
        self.commands_changed(true);
    }

    fn detach_namespace(&mut self, id: NamespaceId) {
        if let Some(parent) = self.namespaces[id].parent.take() {
            let full_name = self.namespaces[id].full_name.clone();
            let prefix = self.qualify(parent, "");
            let full_name = full_name.text();
            let name = full_name.strip_prefix(&prefix).unwrap_or_else(|| tail(&full_name));
            self.namespaces[parent].children.remove(name);
        }
        self.variable_epoch = Epoch::fresh();
        self.commands_changed(true);
    }
}
