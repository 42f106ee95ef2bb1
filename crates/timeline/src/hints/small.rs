//! Plain vectors for the few things that a rule remembers. A hash table or a sort for each type
//! would add kilobytes to the download.

use std::borrow::Borrow;

const MOST: usize = 64;

/// A map that forgets its oldest entry when it is full.
pub(crate) struct Recent<K, V>(Vec<(K, V)>);

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: PartialEq, V> Recent<K, V> {
    pub fn get<Q: PartialEq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.0.iter().rfind(|entry| entry.0.borrow() == key).map(|entry| &entry.1)
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        self.0.iter_mut().rfind(|entry| entry.0 == *key).map(|entry| &mut entry.1)
    }

    pub fn insert(&mut self, key: K, value: V) {
        if self.remove(&key).is_none() && self.0.len() == MOST {
            self.0.remove(0);
        }
        self.0.push((key, value));
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        Some(self.0.remove(self.0.iter().position(|entry| entry.0 == *key)?).1)
    }

    pub fn iter(&self) -> impl Iterator<Item = &(K, V)> {
        self.0.iter()
    }
}

/// Puts `item` after all those whose key is not greater.
pub(super) fn insert_sorted<T, K: Ord>(items: &mut Vec<T>, item: T, key: impl Fn(&T) -> K) {
    items.insert(items.partition_point(|other| key(other) <= key(&item)), item);
}
