//! A queue of bytes.

use std::ops::Deref;
use std::rc::Rc;

/// Clones share the bytes until one of them adds more. The caller pays for `growth`.
#[derive(Clone, Default)]
pub(crate) struct Buffer {
    bytes: Rc<Vec<u8>>,
    /// How many of them have been taken.
    start: usize,
}

impl Buffer {
    /// About how much memory adding so many bytes will take.
    pub fn growth(&self, count: usize) -> usize {
        let fits = count <= self.bytes.capacity() - self.bytes.len();
        if fits { 0 } else { count.max(self.len()) }
    }

    pub fn push(&mut self, more: &[u8]) {
        if self.start > self.len() {
            *self = Self { bytes: Rc::new(self.to_vec()), start: 0 };
        }
        Rc::make_mut(&mut self.bytes).extend_from_slice(more);
    }

    /// Undoes the taking of these bytes.
    pub fn put_back(&mut self, taken: &[u8]) {
        match self.bytes[..self.start].ends_with(taken) {
            true => self.start -= taken.len(),
            false => *self = Self { bytes: Rc::new([taken, self].concat()), start: 0 },
        }
    }

    pub fn skip(&mut self, most: usize) {
        const WORTH_FREEING: usize = 16 << 10;
        self.start += most.min(self.len());
        if self.is_empty() && self.start > WORTH_FREEING {
            *self = Self::default();
        }
    }

    pub fn take(&mut self, most: usize) -> Vec<u8> {
        let taken = self[..most.min(self.len())].to_vec();
        self.skip(most);
        taken
    }

    pub fn clear(&mut self) {
        self.skip(usize::MAX);
    }
}

impl Deref for Buffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[self.start..]
    }
}
