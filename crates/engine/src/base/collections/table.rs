//! A hash table that lists its keys in the order that tclsh does.
//!
//! Scripts can see that order, in `array names` for one. It follows from four facts: the hash
//! multiplies by nine and adds each byte; a new key goes first in its bucket; there are four
//! buckets at the start; and they quadruple when they average three keys.

use crate::base::budget::work;
use crate::base::collections::arena::Arena;
use crate::base::value::Value;

#[derive(Clone, Default)]
pub(crate) struct Table<V> {
    /// Empty until the first insertion.
    buckets: Vec<u32>,
    /// Most tables are small.
    entries: Arena<Entry<V>, 8>,
    len: usize,
}

#[derive(Clone, Default)]
struct Entry<V> {
    key: Value,
    hash: u32,
    next: u32,
    value: V,
}

const END: u32 = u32::MAX;
const FIRST_BUCKETS: usize = 4;

impl<V: Copy + Default> Table<V> {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn get(&self, key: &str) -> Option<V> {
        Some(self.entries[self.position(key)?].value)
    }

    /// The key must be new.
    pub fn insert(&mut self, key: Value, value: V) {
        if self.buckets.is_empty() {
            self.buckets = vec![END; FIRST_BUCKETS];
        }
        let hash = hash(&key.text());
        let index = self.entries.insert(Entry { key, hash, next: END, value });
        self.chain(index);
        self.len += 1;
        if self.len >= self.buckets.len() * 3 {
            let grown = vec![END; self.buckets.len() * 4];
            for mut index in std::mem::replace(&mut self.buckets, grown) {
                while index != END {
                    let next = self.entries[index].next;
                    self.chain(index);
                    index = next;
                }
            }
        }
    }

    /// Uses the table as a set. Returns false if the key is there already.
    pub fn add(&mut self, key: &Value) -> bool {
        let is_new = self.position(&key.text()).is_none();
        if is_new {
            self.insert(key.clone(), V::default());
        }
        is_new
    }

    pub fn remove(&mut self, key: &str) -> Option<V> {
        self.remove_if(key, &|_| true)
    }

    pub fn remove_if(&mut self, key: &str, is_meant: &dyn Fn(V) -> bool) -> Option<V> {
        let index = self.position(key).filter(|&index| is_meant(self.entries[index].value))?;
        let entry = self.entries.remove(index);
        let bucket = self.bucket(entry.hash);
        let mut link = &mut self.buckets[bucket];
        while *link != index {
            let earlier = *link;
            link = &mut self.entries[earlier].next;
        }
        *link = entry.next;
        self.len -= 1;
        Some(entry.value)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Value, V)> {
        work::note(self.extent() * 2);
        let indexes = self.buckets.iter().flat_map(|&first| self.walk(first));
        indexes.map(|index| (&self.entries[index].key, self.entries[index].value))
    }

    pub fn values(&self) -> impl Iterator<Item = V> {
        self.iter().map(|(_, value)| value)
    }

    /// About how many places a walk over all the keys visits. Buckets are never given back.
    pub fn extent(&self) -> usize {
        self.len + self.buckets.len()
    }

    /// The report of `array statistics`.
    pub fn statistics(&self) -> String {
        const LONG: usize = 10;
        let mut lengths: Vec<_> =
            self.buckets.iter().map(|&first| self.walk(first).count()).collect();
        lengths.resize(lengths.len().max(FIRST_BUCKETS), 0);
        let mut report = format!("{} entries in table, {} buckets\n", self.len, lengths.len());
        for wanted in 0..=LONG {
            let count = lengths.iter().filter(|&&length| length.min(LONG) == wanted).count();
            let more = if wanted == LONG { " or more" } else { "" };
            report += &format!("number of buckets with {wanted}{more} entries: {count}\n");
        }
        let visits: f64 =
            lengths.iter().map(|&length| length as f64 * (length + 1) as f64 / 2.0).sum();
        report
            + &format!("average search distance for entry: {:.1}", visits / self.len.max(1) as f64)
    }

    fn position(&self, key: &str) -> Option<u32> {
        let hash = hash(key);
        let mut index = *self.buckets.get(self.bucket(hash))?;
        while index != END {
            let entry = &self.entries[index];
            if entry.hash == hash && is_same_text(&entry.key.text(), key) {
                return Some(index);
            }
            work::note(1);
            index = entry.next;
        }
        None
    }

    fn walk(&self, first: u32) -> impl Iterator<Item = u32> {
        let live = |index| Some(index).filter(|&index| index != END);
        std::iter::successors(live(first), move |&index| live(self.entries[index].next))
    }

    fn chain(&mut self, index: u32) {
        let bucket = self.bucket(self.entries[index].hash);
        self.entries[index].next = std::mem::replace(&mut self.buckets[bucket], index);
    }

    fn bucket(&self, hash: u32) -> usize {
        hash as usize & self.buckets.len().wrapping_sub(1)
    }
}

fn hash(key: &str) -> u32 {
    key.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(9).wrapping_add(byte.into()))
}

/// Keys are short, and for those a loop beats a call to `memcmp`.
fn is_same_text(a: &str, b: &str) -> bool {
    let (mut a, mut b) = (a.as_bytes(), b.as_bytes());
    while let ([x, more_a @ ..], [y, more_b @ ..]) = (a, b)
        && x == y
    {
        (a, b) = (more_a, more_b);
    }
    a.is_empty() && b.is_empty()
}
