//! The channels that one interpreter can name.

use super::ChannelId;
use crate::base::collections::table::Table;
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct ChannelTable {
    names: Rc<Table<ChannelId>>,
    /// What `stdout` names, to save `puts` the search.
    stdout: Option<ChannelId>,
}

impl ChannelTable {
    pub fn get(&self, name: &str) -> Option<ChannelId> {
        self.names.get(key(name))
    }

    pub fn stdout(&self) -> Option<ChannelId> {
        self.stdout
    }

    /// In the order of tclsh's hash table.
    pub fn iter(&self) -> impl Iterator<Item = ChannelId> {
        self.names.values()
    }

    pub fn insert(&mut self, name: &str, id: ChannelId) {
        Rc::make_mut(&mut self.names).insert(key(name).into(), id);
        self.stdout = self.get("stdout");
    }

    pub fn remove(&mut self, name: &str) {
        Rc::make_mut(&mut self.names).remove(key(name));
        self.stdout = self.get("stdout");
    }
}

/// The standard channels are kept under the names of their descriptors, which work too.
fn key(name: &str) -> &str {
    match name {
        "stdin" => "file0",
        "stdout" => "file1",
        "stderr" => "file2",
        other => other,
    }
}
