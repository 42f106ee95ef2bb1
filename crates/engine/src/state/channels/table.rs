//! The channels that one interpreter can name.

use super::ChannelId;
use crate::base::collections::table::Table;
use crate::base::value::Value;
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct ChannelTable {
    names: Rc<Table<ChannelId>>,
    /// What `stdout` names, to save `puts` the search.
    stdout: Option<ChannelId>,
}

impl ChannelTable {
    pub fn get(&self, name: &str) -> Option<ChannelId> {
        self.names.get(name)
    }

    pub fn stdout(&self) -> Option<ChannelId> {
        self.stdout
    }

    /// In the order of tclsh's hash table.
    pub fn iter(&self) -> impl Iterator<Item = (&Value, ChannelId)> {
        self.names.iter()
    }

    pub fn insert(&mut self, name: Value, id: ChannelId) {
        Rc::make_mut(&mut self.names).insert(name, id);
        self.stdout = self.get("stdout");
    }

    pub fn remove(&mut self, name: &str) {
        Rc::make_mut(&mut self.names).remove(name);
        self.stdout = self.get("stdout");
    }
}
