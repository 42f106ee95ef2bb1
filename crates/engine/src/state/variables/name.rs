//! A variable's name, as one access spells it.

use crate::base::value::Value;
use crate::state::namespaces::NamespaceId;
use std::fmt;
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct VarName {
    pub name: Value,
    pub index: Option<Value>,
    /// The slot that the compiler gave this name in the running proc.
    pub(crate) slot: Option<u32>,
    pub(crate) scope: Scope,
}

/// Where a lookup may search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scope {
    #[default]
    Frame,
    Global,
    /// This namespace alone, whatever frame is current.
    Namespace(NamespaceId),
}

impl VarName {
    /// Reads `name` or `name(index)`.
    pub(crate) fn parse(whole: &Value) -> Self {
        if whole.may_end_with(b')') { Self::split(whole) } else { Self::new(whole.clone(), None) }
    }

    /// A name that is used again keeps its parts, and they keep what they were found to mean.
    fn split(whole: &Value) -> Self {
        if let Some(parsed) = whole.cached::<Self>() {
            return Self::clone(&parsed);
        }
        let text = whole.text();
        let Some((name, index)) = split_element(&text) else {
            return Self::new(whole.clone(), None);
        };
        let parsed = Self::new(name.into(), Some(index.into()));
        if whole.is_shared_text() {
            whole.cache(Rc::new(parsed.clone()));
        }
        parsed
    }

    pub(crate) fn new(name: Value, index: Option<Value>) -> Self {
        Self { name, index, slot: None, scope: Scope::Frame }
    }

    pub(crate) fn within(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    pub(crate) fn element(&self, index: Value) -> Self {
        Self { name: self.name.clone(), index: Some(index), slot: self.slot, scope: self.scope }
    }

    pub(crate) fn looks_like_element(name: &str) -> bool {
        split_element(name).is_some()
    }
}

fn split_element(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(')')?.split_once('(')
}

impl fmt::Display for VarName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.index {
            Some(index) => write!(f, "{}({index})", self.name),
            None => write!(f, "{}", self.name),
        }
    }
}
