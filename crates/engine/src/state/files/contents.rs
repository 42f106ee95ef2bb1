//! A file's bytes, in pages that clones share until one of them writes.

use std::ops::Range;
use std::rc::Rc;

const PAGE: usize = 16 << 10;

/// Every page but the last is full. The caller pays for what it reads and writes.
#[derive(Clone, Default)]
pub(crate) struct Contents(Rc<Vec<Rc<Vec<u8>>>>);

impl Contents {
    pub fn of(bytes: &[u8]) -> Self {
        Self(Rc::new(bytes.chunks(PAGE).map(|page| Rc::new(page.to_vec())).collect()))
    }

    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |last| (self.0.len() - 1) * PAGE + last.len())
    }

    /// The bytes of `range` that there are.
    pub fn read(&self, range: Range<usize>) -> Vec<u8> {
        let (mut at, end) = (range.start, range.end.min(self.len()));
        let mut bytes = Vec::with_capacity(end.saturating_sub(at));
        while at < end {
            let page = &self.0[at / PAGE][at % PAGE..];
            let piece = &page[..page.len().min(end - at)];
            bytes.extend_from_slice(piece);
            at += piece.len();
        }
        bytes
    }

    /// A gap before `at` is filled with zeros.
    pub fn write(&mut self, mut at: usize, mut bytes: &[u8]) {
        if at + bytes.len() > self.len() {
            self.resize(at + bytes.len());
        }
        while !bytes.is_empty() {
            let page = &mut Rc::make_mut(&mut Rc::make_mut(&mut self.0)[at / PAGE])[at % PAGE..];
            let count = page.len().min(bytes.len());
            page[..count].copy_from_slice(&bytes[..count]);
            (at, bytes) = (at + count, &bytes[count..]);
        }
    }

    pub fn resize(&mut self, len: usize) {
        let pages = Rc::make_mut(&mut self.0);
        let count = len.div_ceil(PAGE);
        let first_changed = pages.len().min(count).saturating_sub(1);
        pages.resize_with(count, Rc::default);
        for (index, page) in pages.iter_mut().enumerate().skip(first_changed) {
            Rc::make_mut(page).resize((len - index * PAGE).min(PAGE), 0);
        }
    }
}
