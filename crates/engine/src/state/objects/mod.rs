//! TclOO: objects, classes and the calling of methods. The commands are in `commands/oo/`.

mod chain;
mod hierarchy;
mod inspect;
mod invoke;
mod life;
mod method;

pub(crate) use chain::{Access, Chain, ChainCache, Entry, Purpose};
pub use inspect::{MethodInfo, ObjectInfo};
pub(crate) use invoke::{Activity, Gate, Invocation};
pub(crate) use method::{Body, Definer, Method, Methods, Record, Visibility};

use crate::base::collections::arena::{Arena, Sweeper, arena_id};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::{Epoch, Value};
use crate::interp::Interp;
use crate::state::namespaces::{CommandId, CommandKind, NamespaceId};
use std::cell::Cell;
use std::collections::VecDeque;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

arena_id! {
    /// Never given to another object of the same run.
    ObjectId => Object
}

impl ObjectId {
    /// `oo::object`.
    pub(crate) const ROOT: Self = Self(0);
    /// `oo::class`.
    pub(crate) const CLASS: Self = Self(1);
}

#[derive(Clone, Default)]
pub(crate) struct Objects {
    all: Arena<Object>,
    sweeper: Sweeper,
    /// The `N` of the last `::oo::ObjN`.
    last_number: u64,
    /// Changes whenever a class does, and with that the chains of its instances.
    epoch: Epoch,
    /// `::oo::Helpers`, which is on every object's path.
    pub helpers: NamespaceId,
    /// Some method has been made private, so who calls a method can matter.
    pub has_private_methods: bool,
    /// How many deletions are in progress, one inside another.
    deletions: u32,
    /// Objects whose deletion would have nested too deeply, left for the outermost to finish.
    postponed: Vec<ObjectId>,
    /// What is read in place of a class that has been deleted.
    blank: Rc<Class>,
}

#[derive(Clone, Default)]
pub struct Object {
    /// The full name of its command, or the last one that it had.
    pub(crate) name: Value,
    pub(crate) namespace: NamespaceId,
    pub(crate) command: CommandId,
    /// `my` and the like, which go with it wherever they are.
    pub(crate) satellites: Vec<CommandId>,
    /// What `info object creationid` gives.
    pub(crate) number: u64,
    pub(crate) class: ObjectId,
    /// Its key among the instances of its class.
    place: u64,
    /// What `oo::objdefine` has given it.
    own: Option<Rc<Members>>,
    as_class: Option<Rc<Class>>,
    pub(crate) stage: Stage,
    pub(crate) destructor_called: bool,
    /// A filter of it is running, so the methods that it calls are not filtered.
    in_filter: bool,
    /// Its namespace has gone too, so none of its methods is running.
    is_forgotten: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Stage {
    #[default]
    Alive,
    Dying,
    Gone,
}

/// What a class gives its instances, or an object has of its own.
#[derive(Clone, Default)]
pub(crate) struct Members {
    pub methods: Methods,
    pub mixins: Vec<ObjectId>,
    pub filters: Vec<Value>,
    /// The private ones come first.
    pub variables: Vec<Declaration>,
    /// The locals that its methods have found by name while they were not declared. tclsh caches
    /// such a lookup, so declaring the name afterwards does not change what it finds.
    pub found_by_name: Vec<Value>,
    /// Changes whenever `variables` or `found_by_name` does.
    pub names_epoch: Epoch,
    /// The readable ones, then the writable ones.
    pub properties: [Vec<Value>; 2],
    chains: ChainCache,
}

/// A name that means one of the object's variables in the methods of one definer.
#[derive(Clone)]
pub(crate) struct Declaration {
    pub name: Value,
    /// What the object's namespace calls it. That differs if it is private.
    pub stored: Value,
    pub is_private: bool,
    /// Its slot, if any, among the locals with this id: those of the method that was entered last.
    pub slot: Cell<Option<(Epoch, Option<u32>)>>,
}

impl Members {
    pub fn variable_names(&self, private: bool) -> Value {
        let wanted = self.variables.iter().filter(|it| it.is_private == private);
        wanted.map(|it| it.name.clone()).collect()
    }
}

#[derive(Clone, Default)]
pub(crate) struct Class {
    pub members: Members,
    pub superclasses: Vec<ObjectId>,
    pub subclasses: Vec<ObjectId>,
    /// The classes that mix it in.
    pub mixed_into: Vec<ObjectId>,
    /// With the objects that mix it in. Each has a key, and the keys ascend.
    pub instances: VecDeque<(u64, ObjectId)>,
    pub constructor: Option<Rc<Method>>,
    pub destructor: Option<Rc<Method>>,
    /// Where `oo::define`, then `oo::objdefine`, run their scripts for its instances.
    pub definition_namespaces: [Option<Value>; 2],
}

impl Objects {
    pub fn is_class(&self, id: ObjectId) -> bool {
        self[id].as_class.is_some()
    }

    pub fn class(&self, id: ObjectId) -> &Class {
        self[id].as_class.as_ref().unwrap_or(&self.blank)
    }

    /// For a change that calls can notice. `None` if it is not, or is no longer, a class.
    pub fn class_mut(&mut self, id: ObjectId) -> Option<&mut Class> {
        self.epoch = Epoch::fresh();
        self.relatives_mut(id)
    }

    /// For a change to the lists of those that depend on a class.
    fn relatives_mut(&mut self, id: ObjectId) -> Option<&mut Class> {
        self[id].as_class.as_mut().map(Rc::make_mut)
    }

    pub fn members(&self, definer: Definer) -> &Members {
        match definer {
            Definer::Class(id) => &self.class(id).members,
            Definer::Object(id) => self[id].own.as_deref().unwrap_or(&self.blank.members),
        }
    }

    pub fn change(&mut self, definer: Definer, change: impl FnOnce(&mut Members)) {
        match definer {
            Definer::Class(id) => {
                if let Some(class) = self.class_mut(id) {
                    change(&mut class.members);
                }
            }
            Definer::Object(id) => {
                let members = Rc::make_mut(self[id].own.get_or_insert_default());
                members.chains = ChainCache::default();
                change(members);
            }
        }
    }

    /// Replaces the private declarations, or the others.
    pub fn declare_variables(&mut self, definer: Definer, names: Vec<Value>, is_private: bool) {
        let number = self[definer.id()].number;
        let declare = |name: Value| {
            let stored =
                if is_private { format!("{number} : {name}").into() } else { name.clone() };
            Declaration { name, stored, is_private, slot: Cell::default() }
        };
        self.change(definer, |members| {
            members.variables.retain(|it| it.is_private != is_private);
            let at = if is_private { 0 } else { members.variables.len() };
            let rest = members.variables.split_off(at);
            members.variables.extend(names.into_iter().map(declare).chain(rest));
            members.names_epoch = Epoch::fresh();
        });
    }

    pub fn forget(&mut self, id: ObjectId) {
        self[id].is_forgotten = true;
        let is_dead = |object: &Object| object.is_forgotten && object.stage == Stage::Gone;
        self.sweeper.sweep(&mut self.all, id.0, is_dead, || Object {
            stage: Stage::Gone,
            destructor_called: true,
            is_forgotten: true,
            ..Object::default()
        });
    }

    pub fn names(&self, ids: &[ObjectId]) -> Value {
        ids.iter().map(|&id| self[id].name.clone()).collect()
    }
}

impl Index<ObjectId> for Objects {
    type Output = Object;

    fn index(&self, id: ObjectId) -> &Object {
        &self.all[id]
    }
}

impl IndexMut<ObjectId> for Objects {
    fn index_mut(&mut self, id: ObjectId) -> &mut Object {
        &mut self.all[id]
    }
}

impl Interp {
    pub(crate) fn find_object_from(&self, namespace: NamespaceId, name: &str) -> Option<ObjectId> {
        let command = self.original_command(self.find_command_from(namespace, name)?);
        match self.commands[command].kind {
            CommandKind::Object(object, Gate::Public) => Some(object),
            _ => None,
        }
    }

    pub(crate) fn require_object(&self, name: &Value) -> TclResult<ObjectId> {
        self.require_object_from(self.current_namespace(), name)
    }

    pub(crate) fn require_object_from(
        &self,
        namespace: NamespaceId,
        name: &Value,
    ) -> TclResult<ObjectId> {
        let name = name.text();
        self.find_object_from(namespace, &name).ok_or_else(|| {
            let message = format!("{name} does not refer to an object");
            Exception::coded(message, &["TCL", "LOOKUP", "OBJECT", &name])
        })
    }
}

/// An error whose code is `TCL OO` and one word more.
pub(crate) fn oo_error(message: impl Into<Value>, code: &str) -> Exception {
    Exception::coded(message, &["TCL", "OO", code])
}
