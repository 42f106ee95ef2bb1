//! The table behind a dictionary.

use super::Value;
use crate::base::budget::work;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Keys in the order in which they were first added. Removing one takes constant time on average.
#[derive(Clone, Debug, Default)]
pub struct Dict {
    /// A removed entry leaves a gap, until the gaps outnumber the entries.
    entries: Vec<Option<Entry>>,
    /// Everything before this position is a gap.
    first: usize,
    positions: HashTable<usize>,
}

#[derive(Clone, Debug)]
struct Entry {
    hash: u64,
    key: Value,
    value: Value,
}

impl Dict {
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    pub fn is_empty(&self) -> bool {
        self.positions.is_empty()
    }

    pub fn get(&self, key: &Value) -> Option<&Value> {
        let position = self.find(hash(key), key)?;
        self.entries[position].as_ref().map(|entry| &entry.value)
    }

    pub(super) fn get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        let position = self.find(hash(key), key)?;
        self.entries[position].as_mut().map(|entry| &mut entry.value)
    }

    /// The value of `key`, which is added with an empty one if it is missing.
    pub fn entry(&mut self, key: &Value) -> &mut Value {
        let hash = hash(key);
        let position = self.find(hash, key).unwrap_or_else(|| {
            self.entries.push(None);
            self.remember(hash, self.entries.len() - 1)
        });
        let new = || Entry { hash, key: key.clone(), value: Value::empty() };
        &mut self.entries[position].get_or_insert_with(new).value
    }

    pub fn insert(&mut self, key: Value, value: Value) {
        *self.entry(&key) = value;
    }

    pub fn remove(&mut self, key: &Value) {
        let Ok(found) = self.positions.find_entry(hash(key), |&at| has_key(&self.entries[at], key))
        else {
            return;
        };
        self.entries[found.remove().0] = None;
        while let Some(None) = self.entries.get(self.first) {
            self.first += 1;
        }
        if self.entries.len() > 2 * self.len() {
            self.close_gaps();
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Value, &Value)> {
        self.entries[self.first..].iter().flatten().map(|entry| (&entry.key, &entry.value))
    }

    /// The entry at or after `cursor`, which starts at 0 and is moved past it.
    pub(crate) fn next(&self, cursor: &mut usize) -> Option<(&Value, &Value)> {
        *cursor = self.first.max(*cursor);
        loop {
            *cursor += 1;
            if let Some(entry) = self.entries.get(*cursor - 1)? {
                return Some((&entry.key, &entry.value));
            }
        }
    }

    fn find(&self, hash: u64, key: &Value) -> Option<usize> {
        self.positions.find(hash, |&at| has_key(&self.entries[at], key)).copied()
    }

    fn remember(&mut self, hash: u64, position: usize) -> usize {
        let hash_at = |&at: &usize| self.entries[at].as_ref().map_or(0, |entry| entry.hash);
        *self.positions.insert_unique(hash, position, hash_at).get()
    }

    fn close_gaps(&mut self) {
        self.entries.retain(Option::is_some);
        self.first = 0;
        self.positions = HashTable::with_capacity(self.entries.len());
        for position in 0..self.entries.len() {
            if let Some(Entry { hash, .. }) = self.entries[position] {
                self.remember(hash, position);
            }
        }
    }
}

impl FromIterator<(Value, Value)> for Dict {
    fn from_iter<I: IntoIterator<Item = (Value, Value)>>(pairs: I) -> Self {
        let mut dict = Self::default();
        pairs.into_iter().for_each(|(key, value)| dict.insert(key, value));
        dict
    }
}

fn hash(key: &Value) -> u64 {
    FxBuildHasher.hash_one(key)
}

fn has_key(entry: &Option<Entry>, key: &Value) -> bool {
    work::note(2);
    entry.as_ref().is_some_and(|entry| entry.key == *key)
}
