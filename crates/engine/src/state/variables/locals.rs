//! Which slot of a frame each compiled local has.

use crate::base::collections::table::Table;
use crate::base::value::{Epoch, Value};

/// The names of a proc's slots, parameters first.
#[derive(Default)]
pub(crate) struct Locals {
    pub id: Epoch,
    pub names: Vec<Value>,
    pub parameters: usize,
    slots: Table<u32>,
}

impl Locals {
    pub fn new(parameters: Vec<Value>) -> Self {
        let mut locals =
            Self { id: Epoch::fresh(), parameters: parameters.len(), ..Self::default() };
        for name in parameters {
            // Of two parameters with one name, each has a slot but the name means the first.
            match locals.slot(&name.text()) {
                Some(_) => locals.names.push(name),
                None => drop(locals.declare(&name)),
            }
        }
        locals
    }

    pub fn slot(&self, name: &str) -> Option<u32> {
        self.slots.get(name)
    }

    pub fn declare(&mut self, name: &Value) -> u32 {
        self.slot(&name.text()).unwrap_or_else(|| {
            let slot = self.names.len() as u32;
            self.slots.insert(name.clone(), slot);
            self.names.push(name.clone());
            slot
        })
    }
}
