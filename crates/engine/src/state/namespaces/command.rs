//! Commands: what they are, how their names are resolved, and how they are made.

use super::Ensemble;
use super::{Life, NamespaceId, tail};
use crate::base::budget::work;
use crate::base::collections::arena::arena_id;
use crate::base::exception::{Exception, TclResult};
use crate::base::source::Span;
use crate::base::syntax::Prefix;
use crate::base::value::{Epoch, Value};
use crate::evaluation::compiler::may_inline;
use crate::evaluation::machine::Procedure;
use crate::interp::Interp;
use crate::state::interpreters::InterpId;
use crate::state::objects::{Gate, ObjectId};
use std::rc::Rc;

arena_id! {
    /// Never given to another command of the same run.
    CommandId => Command
}

/// `args[0]` is the command's name. A command that has scripts to run starts them and returns;
/// its result is then whatever those tasks come to.
pub(crate) type Builtin = fn(&mut Interp, &[Value]) -> TclResult;

type Closure = dyn Fn(&mut Interp, &[Value]) -> TclResult;
type Cleanup = dyn Fn(&mut Interp);

#[derive(Clone, Default)]
pub struct Command {
    pub(crate) name: Value,
    pub(crate) namespace: NamespaceId,
    pub(crate) kind: CommandKind,
    /// Oldest first.
    pub(crate) traces: Vec<Rc<CommandTrace>>,
    /// The commands that import this one, and go when it does.
    pub(crate) importers: Vec<CommandId>,
    /// Runs when the command is deleted, after its delete traces.
    pub(crate) cleanup: Option<Rc<Cleanup>>,
    /// What `info cmdtype` calls it, if its kind does not say.
    pub(crate) type_name: Option<&'static str>,
    pub(crate) deleting: bool,
    pub(crate) in_rename_trace: bool,
}

#[derive(Clone, Default)]
pub(crate) enum CommandKind {
    #[default]
    Deleted,
    /// With the full name that it was installed under, less the leading `::`.
    Builtin(Builtin, Rc<str>),
    Proc(Rc<Procedure>),
    Import(CommandId),
    Ensemble(Rc<Ensemble>),
    /// The words that replace the alias's name.
    Alias(Rc<[Value]>),
    /// An alias for a command of another interpreter.
    ForeignAlias(InterpId, Rc<[Value]>),
    Closure(Rc<Closure>),
    Object(ObjectId, Gate),
}

impl CommandKind {
    pub fn foreign_target(&self) -> Option<InterpId> {
        match self {
            Self::ForeignAlias(target, _) => Some(*target),
            _ => None,
        }
    }
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct CommandOps: u8 {
        const RENAME = 1;
        const DELETE = 1 << 1;
        const ENTER = 1 << 2;
        const LEAVE = 1 << 3;
        const ENTERSTEP = 1 << 4;
        const LEAVESTEP = 1 << 5;
    }
}

pub(crate) struct CommandTrace {
    pub serial: u64,
    pub ops: CommandOps,
    /// The command that set the trace.
    pub span: Option<Span>,
    pub prefix: Prefix,
}

impl Interp {
    pub(crate) fn find_command(&self, name: &str) -> Option<CommandId> {
        self.find_command_from(self.current_namespace(), name)
    }

    pub(crate) fn require_command(&self, name: &Value) -> TclResult<CommandId> {
        let name = name.text();
        self.find_command(&name).ok_or_else(|| {
            Exception::coded(
                format!("unknown command \"{name}\""),
                &["TCL", "LOOKUP", "COMMAND", &name],
            )
        })
    }

    /// Looks in `context`, then along its path, then in the global namespace.
    pub(crate) fn find_command_from(&self, context: NamespaceId, name: &str) -> Option<CommandId> {
        let simple = tail(name);
        if simple.len() == name.len()
            && let Some(id) = self.namespaces[context].commands.get(name)
        {
            return Some(id);
        }
        let look =
            |from| self.namespaces[self.qualifier_namespace(from, name)?].commands.get(simple);
        let look_on_path = |from| {
            work::note(8 + name.len());
            look(from)
        };
        let path = self.namespaces[context].path.iter().copied().inspect(|_| work::note(1));
        let mut path = path.filter(|&id| match self.namespaces[id].life {
            Life::Emptying => self.dialect.keeps_path_while_deleting(),
            life => life == Life::Alive,
        });
        look(context).or_else(|| path.find_map(look_on_path)).or_else(|| look(NamespaceId::GLOBAL))
    }

    /// Where an alias or a child's command goes: in the global namespace, unless `name` is qualified.
    pub(crate) fn namespace_for_command(&mut self, name: &str) -> TclResult<NamespaceId> {
        self.reserve_namespace(name)?;
        Ok(match &name[..name.len() - tail(name).len()] {
            "" => NamespaceId::GLOBAL,
            qualifiers => self.ensure_namespace(self.current_namespace(), qualifiers),
        })
    }

    /// Replaces any command of that name. Those that imported it import the new one.
    pub(crate) fn create_command(
        &mut self,
        namespace: NamespaceId,
        name: &str,
        kind: CommandKind,
    ) -> CommandId {
        let mut importers = Vec::new();
        if let Some(old) = self.namespaces[namespace].commands.get(name) {
            importers = std::mem::take(&mut self.commands[old].importers);
            self.delete_command(old);
        }
        // A delete trace may have made yet another, which goes unannounced.
        if let Some(old) = self.namespaces[namespace].commands.remove(name) {
            self.commands[old].kind = CommandKind::Deleted;
        }
        let id = CommandId(self.commands.insert(Command { kind, ..Command::default() }));
        work::note(importers.len() * 4);
        importers
            .retain(|&importer| matches!(self.commands[importer].kind, CommandKind::Import(_)));
        for &importer in &importers {
            self.commands[importer].kind = CommandKind::Import(id);
        }
        self.commands[id].importers = importers;
        self.place_command(id, namespace, name);
        id
    }

    /// Gives a command a name that is free.
    pub(crate) fn place_command(&mut self, id: CommandId, namespace: NamespaceId, name: &str) {
        let key = Value::from(name);
        self.namespaces[namespace].commands.insert(key.clone(), id);
        let command = &mut self.commands[id];
        (command.name, command.namespace) = (key, namespace);
        if let CommandKind::Object(object, Gate::Public) = command.kind {
            self.objects[object].name = self.command_full_name(id);
        }
        let inlined = may_inline(name);
        if inlined && namespace != NamespaceId::GLOBAL {
            self.namespaces[namespace].hides_inlined = true;
            self.unshare_running_code(namespace);
        }
        self.commands_changed(inlined);
    }

    /// Frees a name, if it is still this command's.
    pub(crate) fn displace_command(&mut self, id: CommandId, namespace: NamespaceId, name: &str) {
        let commands = &mut self.namespaces[namespace].commands;
        if commands.get(name) == Some(id) {
            commands.remove(name);
        }
        self.commands_changed(may_inline(name));
    }

    /// Drops what has been cached about the meaning of command names.
    pub(crate) fn commands_changed(&mut self, inlined_too: bool) {
        self.command_epoch = Epoch::fresh();
        if inlined_too {
            self.inline_epoch = self.command_epoch;
        }
    }

    pub(crate) fn command_full_name(&self, id: CommandId) -> Value {
        let command = &self.commands[id];
        self.qualify(command.namespace, &command.name.text()).into()
    }

    /// The command itself, or the one that it was imported from, however indirectly.
    pub(crate) fn original_command(&self, mut id: CommandId) -> CommandId {
        while let CommandKind::Import(source) = self.commands[id].kind {
            work::note(2);
            id = source;
        }
        id
    }
}
