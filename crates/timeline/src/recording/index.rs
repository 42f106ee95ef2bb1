//! Eight bytes about each step: enough to find one without replaying.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use tclscope_engine::{MAX_POSITION, ScriptFile, Skimmed, Span};

/// Chunks keep growth from copying, and from taking twice what it needs.
const CHUNK: usize = 8192;

pub(crate) struct Index {
    full: Vec<Vec<Record>>,
    last: Vec<Record>,
    /// For each position at which a command that ran starts, where it ends. Otherwise 0.
    ends: Vec<u32>,
    /// For the offsets last asked about, how many steps each of the first chunks has there.
    counts: RefCell<Vec<(u32, Vec<u32>)>>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Record {
    /// The flags, and below them one more than the offset of the nearest command in the script.
    bits: u32,
    /// The frames above the global one.
    pub frames: u16,
    /// Those frames, and the trace callbacks and sourced files in progress.
    pub depth: u16,
}

impl Record {
    const OFFSET: u32 = MAX_POSITION;
    /// The step is in a library's code, which the command at the offset has called.
    pub const LIBRARY: u32 = 1 << 27;
    /// The command at the offset is the one that finished.
    pub const FINISHED: u32 = 1 << 28;
    pub const ERROR: u32 = 1 << 29;
    pub const FIRING: u32 = 1 << 30;
    pub const CONSOLE: u32 = 1 << 31;

    pub fn new(offset: Option<u32>, flags: u32, frames: usize, nested: usize) -> Self {
        let saturated = |count: usize| if count > 0xFFFF { u16::MAX } else { count as u16 };
        Self {
            bits: offset.map_or(0, |offset| offset + 1) | flags,
            frames: saturated(frames),
            depth: saturated(frames + nested),
        }
    }

    pub fn offset(self) -> Option<u32> {
        (self.bits & Self::OFFSET).checked_sub(1)
    }

    /// The offset of the command in the script that finished, if one did.
    pub fn finished(self) -> Option<u32> {
        self.offset().filter(|_| self.has(Self::FINISHED))
    }

    pub fn has(self, flag: u32) -> bool {
        self.bits & flag != 0
    }
}

impl Index {
    pub fn new() -> Self {
        Self {
            full: Vec::new(),
            last: Vec::with_capacity(CHUNK),
            ends: Vec::new(),
            counts: RefCell::default(),
        }
    }

    pub fn len(&self) -> u32 {
        (self.full.len() * CHUNK + self.last.len()) as u32
    }

    /// Makes room for the commands of the files that the run has read. Returns how many bytes it
    /// had to allocate.
    pub fn cover(&mut self, scripts: &[Rc<ScriptFile>]) -> usize {
        let (len, before) = (scripts.last().map_or(0, |last| last.end()), self.ends.capacity());
        self.ends.resize(len as usize, 0);
        (self.ends.capacity() - before) * size_of::<u32>()
    }

    /// Returns how many bytes it had to allocate.
    pub fn push(&mut self, record: Record) -> usize {
        self.last.push(record);
        self.close_full_chunk()
    }

    fn close_full_chunk(&mut self) -> usize {
        if self.last.len() < CHUNK {
            return 0;
        }
        self.full.push(std::mem::replace(&mut self.last, Vec::with_capacity(CHUNK)));
        CHUNK * size_of::<Record>()
    }

    /// As `note_command` and `push` for each.
    pub fn push_skimmed(&mut self, mut steps: &[Skimmed], nested: usize) -> usize {
        let mut allocated = 0;
        while !steps.is_empty() {
            let batch;
            (batch, steps) = steps.split_at(steps.len().min(CHUNK - self.last.len()));
            let ends = self.ends.as_mut_slice();
            self.last.extend(batch.iter().map(|&Skimmed { span, has_finished, frames }| {
                if let Some(end) = ends.get_mut(span.start as usize) {
                    *end = span.end;
                }
                Record::new(
                    Some(span.start),
                    if has_finished { Record::FINISHED } else { 0 },
                    frames as usize,
                    nested,
                )
            }));
            allocated += self.close_full_chunk();
        }
        allocated
    }

    /// As `push` for each of a library's steps, which the command at `offset` has led to.
    pub fn push_library(&mut self, steps: &[Skimmed], offset: Option<u32>, nested: usize) -> usize {
        let record =
            |step: &Skimmed| Record::new(offset, Record::LIBRARY, step.frames as usize, nested);
        steps.iter().map(|step| self.push(record(step))).sum()
    }

    /// Whether a person who stays out of libraries passes over this step. Entering a frame counts
    /// as a part of that frame's code.
    pub fn is_in_library(&self, step: u32) -> bool {
        let record = self.get(step);
        let enters = record.frames > self.get(step.saturating_sub(1)).frames
            && !record.has(Record::FINISHED | Record::ERROR | Record::FIRING);
        self.get(step + u32::from(enters || record.has(Record::FIRING))).has(Record::LIBRARY)
    }

    pub fn note_command(&mut self, span: Span) {
        if let Some(end) = self.ends.get_mut(span.start as usize) {
            *end = span.end;
        }
    }

    /// Step 0, and any step past the end, is nowhere and at the top level.
    pub fn get(&self, step: u32) -> Record {
        let position = (step as usize).wrapping_sub(1);
        let chunk = self.full.get(position / CHUNK).unwrap_or(&self.last);
        let record = chunk.get(position % CHUNK).filter(|_| position < self.len() as usize);
        record.copied().unwrap_or_default()
    }

    /// How many of `steps` are at `offset`.
    pub fn count_at(&self, steps: Range<u32>, offset: Option<u32>) -> u32 {
        let wanted = Record::new(offset, 0, 0, 0).bits;
        self.count_before(steps.end, wanted) - self.count_before(steps.start, wanted)
    }

    fn count_before(&self, step: u32, wanted: u32) -> u32 {
        const MOST_REMEMBERED: usize = 64;
        let count = |records: &[Record]| {
            records.iter().filter(|record| record.bits & Record::OFFSET == wanted).count() as u32
        };
        let (chunks, rest) = ((step as usize - 1) / CHUNK, (step as usize - 1) % CHUNK);
        let remembered = &mut *self.counts.borrow_mut();
        let position = remembered.iter().position(|(offset, _)| *offset == wanted);
        let mut counts = position.map_or(Vec::new(), |position| remembered.remove(position).1);
        counts.extend(self.full[..chunks].iter().skip(counts.len()).map(|chunk| count(chunk)));
        let before: u32 = counts[..chunks].iter().sum();
        remembered.insert(0, (wanted, counts));
        remembered.truncate(MOST_REMEMBERED);
        before + count(&self.full.get(chunks).unwrap_or(&self.last)[..rest])
    }

    /// The bytes of each command of `script` that ran, by where it starts.
    pub fn commands(&self, script: &ScriptFile) -> impl Iterator<Item = Range<u32>> + use<'_> {
        let ends = self.ends.get(script.start as usize..script.end() as usize).unwrap_or_default();
        (script.start..).zip(ends).filter(|(_, end)| **end > 0).map(|(start, &end)| start..end)
    }

    /// The bytes of the command that a step is at.
    pub fn command_of(&self, step: u32) -> Option<Range<u32>> {
        let start = self.get(step).offset()?;
        Some(start..*self.ends.get(start as usize)?)
    }

    pub fn next(&self, after: u32, wanted: impl Fn(Record) -> bool) -> Option<u32> {
        (after.saturating_add(1)..=self.len()).find(|&step| wanted(self.get(step)))
    }

    pub fn previous(&self, before: u32, wanted: impl Fn(Record) -> bool) -> Option<u32> {
        (1..before.min(self.len() + 1)).rfind(|&step| wanted(self.get(step)))
    }
}
