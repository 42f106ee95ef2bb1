//! The packages that are known, and their versions. `commands/package/` loads them.

use crate::base::value::Value;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct Packages {
    pub known: Rc<BTreeMap<String, Package>>,
    pub unknown_handler: Value,
    pub prefers_latest: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Package {
    pub provided: Option<Value>,
    /// Each version that can be loaded, with its script.
    pub available: Vec<(Value, Value)>,
    /// The version whose script is running.
    pub loading: Option<Value>,
}

impl Packages {
    pub fn get(&self, name: &Value) -> Package {
        self.known.get(&*name.text()).cloned().unwrap_or_default()
    }

    pub fn entry(&mut self, name: &Value) -> &mut Package {
        Rc::make_mut(&mut self.known).entry(name.to_string()).or_default()
    }
}
