//! Methods, and the tables that name them.

use super::{Invocation, ObjectId};
use crate::base::collections::arena::Arena;
use crate::base::collections::table::Table;
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::evaluation::machine::Procedure;
use crate::interp::Interp;
use std::rc::Rc;

pub(crate) struct Method {
    /// `<constructor>` and `<destructor>` for those two.
    pub name: Value,
    pub definer: Definer,
    pub body: Body,
}

/// A class, for its instances, or an object, for itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Definer {
    Class(ObjectId),
    Object(ObjectId),
}

#[derive(Clone)]
pub(crate) enum Body {
    Script(Rc<Procedure>),
    /// The words that replace those which name the method.
    Forward(Rc<[Value]>),
    /// With what `info class methodtype` calls it.
    Native(Rc<Native>, Value),
}

/// It is given all the words of the call. Like a command, it may only start its work.
pub(crate) type Native = dyn Fn(&mut Interp, &Invocation, &[Value]) -> TclResult;

/// In the order that tclsh lists them.
#[derive(Clone, Default)]
pub(crate) struct Methods {
    names: Table<u32>,
    records: Arena<Record, 4>,
}

#[derive(Clone, Default)]
pub(crate) struct Record {
    pub visibility: Visibility,
    /// Missing if only the visibility of an inherited method is set here.
    pub method: Option<Rc<Method>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Visibility {
    Exported,
    #[default]
    Unexported,
    /// Only the methods of the same definer can call it.
    Private,
}

impl Visibility {
    pub fn by_name(name: &str) -> Self {
        match name.as_bytes() {
            [b'a'..=b'z', ..] => Self::Exported,
            _ => Self::Unexported,
        }
    }
}

impl Definer {
    pub fn id(self) -> ObjectId {
        match self {
            Self::Class(id) | Self::Object(id) => id,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Class(_) => "class",
            Self::Object(_) => "object",
        }
    }
}

impl Body {
    pub fn type_name(&self) -> Value {
        match self {
            Self::Script(_) => "method".into(),
            Self::Forward(_) => "forward".into(),
            Self::Native(_, name) => name.clone(),
        }
    }
}

impl Methods {
    pub fn get(&self, name: &str) -> Option<&Record> {
        Some(&self.records[self.names.get(name)?])
    }

    /// Makes an empty record if there is none.
    pub fn entry(&mut self, name: &Value) -> &mut Record {
        let index = self.names.get(&name.text()).unwrap_or_else(|| {
            let index = self.records.insert(Record::default());
            self.names.insert(name.clone(), index);
            index
        });
        &mut self.records[index]
    }

    pub fn remove(&mut self, name: &str) -> Option<Record> {
        Some(self.records.remove(self.names.remove(name)?))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Value, &Record)> {
        self.names.iter().map(|(name, index)| (name, &self.records[index]))
    }
}

impl Interp {
    pub(crate) fn define_method(
        &mut self,
        definer: Definer,
        name: &Value,
        visibility: Visibility,
        body: Body,
    ) {
        let method = Some(Rc::new(Method { name: name.clone(), definer, body }));
        self.objects.has_private_methods |= visibility == Visibility::Private;
        self.objects.change(definer, |members| {
            *members.methods.entry(name) = Record { visibility, method };
        });
    }
}
