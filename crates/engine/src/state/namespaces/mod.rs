//! Namespaces and the commands in them.

mod command;
mod delete;
mod ensemble;
mod names;

pub(crate) use command::{Builtin, Command, CommandId, CommandKind, CommandOps, CommandTrace};
pub(crate) use ensemble::{Ensemble, Subcommands};
pub(crate) use names::{is_qualified, qualifiers, tail};

use crate::base::collections::arena::arena_id;
use crate::base::collections::table::Table;
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::objects::ObjectId;
use crate::state::variables::VarId;

arena_id! {
    /// Never given to another namespace of the same run.
    NamespaceId => Namespace
}

impl NamespaceId {
    pub const GLOBAL: Self = Self(0);
}

#[derive(Clone, Default)]
pub struct Namespace {
    pub full_name: Value,
    /// Missing for the global namespace and for one that has been deleted.
    pub parent: Option<NamespaceId>,
    pub life: Life,
    /// The interpreter made it before any script ran.
    pub is_built_in: bool,
    /// It was made while a library was being loaded, or inside one that was.
    pub is_library: bool,
    /// A library's code made it later, as for one of the user's types or objects.
    pub is_managed: bool,
    pub(crate) children: Table<NamespaceId>,
    pub(crate) variables: Table<VarId>,
    pub(crate) commands: Table<CommandId>,
    pub(crate) exports: Vec<Value>,
    pub(crate) path: Vec<NamespaceId>,
    pub(crate) unknown: Option<Value>,
    /// Commands that go when the namespace does, wherever they are, such as its ensembles.
    pub(crate) dependents: Vec<CommandId>,
    /// The object whose variables it holds.
    pub(crate) object: Option<ObjectId>,
    /// It has had a command with the name of one that the compiler inlines.
    pub(crate) hides_inlined: bool,
    /// How many frames are running in it.
    pub(crate) frames: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Life {
    #[default]
    Alive,
    /// Deleted while in use: no name leads to it, and it is emptied when its last frame leaves.
    Doomed,
    Emptying,
    Gone,
}

impl Namespace {
    pub fn children(&self) -> impl Iterator<Item = NamespaceId> {
        self.children.values()
    }

    /// Some may have no value.
    pub fn variables(&self) -> impl Iterator<Item = VarId> {
        self.variables.values()
    }

    pub fn variable(&self, name: &str) -> Option<VarId> {
        self.variables.get(name)
    }

    pub fn has_command(&self, name: &str) -> bool {
        self.commands.get(name).is_some()
    }

    pub fn command_names(&self) -> impl Iterator<Item = &Value> {
        self.commands.iter().map(|(name, _)| name)
    }

    pub fn is_deleted(&self) -> bool {
        self.life != Life::Alive
    }
}

impl Interp {
    pub(crate) fn create_global_namespace(&mut self) {
        self.namespaces.insert(Namespace { full_name: "::".into(), ..Namespace::default() });
    }

    pub(crate) fn current_namespace(&self) -> NamespaceId {
        self.frame().namespace
    }

    /// The namespace that `name` means from `context`, made along with its ancestors if need be.
    pub(crate) fn ensure_namespace(&mut self, context: NamespaceId, name: &str) -> NamespaceId {
        let mut namespace = if name.starts_with("::") { NamespaceId::GLOBAL } else { context };
        for part in names::parts(name) {
            let child = self.namespaces[namespace].children.get(part);
            namespace = child.unwrap_or_else(|| self.create_namespace(namespace, part));
        }
        namespace
    }

    /// Call it before `ensure_namespace` with a name from a script: each level keeps its full name.
    pub(crate) fn reserve_namespace(&mut self, name: &str) -> TclResult<()> {
        let longest =
            self.namespaces[self.current_namespace()].full_name.printed_len() + name.len();
        self.reserve(names::parts(name).count().saturating_mul(longest))
    }

    fn create_namespace(&mut self, parent: NamespaceId, name: &str) -> NamespaceId {
        let full_name = self.qualify(parent, name).into();
        let is_managed = self.is_running_library_code();
        let id = NamespaceId(self.namespaces.insert(Namespace {
            full_name,
            parent: Some(parent),
            is_managed,
            is_library: self.meter.folding.is_on || self.namespaces[parent].is_library,
            ..Namespace::default()
        }));
        self.namespaces[parent].children.insert(name.into(), id);
        self.commands_changed(false);
        id
    }
}
