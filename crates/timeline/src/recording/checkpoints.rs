//! Clones of the interpreter from which a replay can start.

use tclscope_engine::{Interp, live_bytes};

use crate::console::Part;

/// When there are more, every second one goes and the spacing doubles.
const MOST: usize = 400;
const FIRST_SPACING: u32 = 512;
/// The same happens each time that the run's memory has grown by this much.
const GROWTH_BYTES: isize = 50 << 20;
/// After a clone, the run must copy each shared value that it changes. Clones are kept far enough
/// apart for that to come to this much a step.
const COPIED_BYTES_PER_STEP: isize = 40;

/// An interpreter that is paused in a part of the run, or is about to begin it.
#[derive(Clone)]
pub(crate) struct Checkpoint {
    pub interp: Interp,
    pub part: Part,
    pub has_begun: bool,
    pub steps_before_part: u64,
    /// A library has just been loaded. A replay that started earlier would load it again.
    follows_load: bool,
}

impl Checkpoint {
    pub fn before(part: Part, interp: Interp) -> Self {
        Self { interp, part, has_begun: false, steps_before_part: 0, follows_load: false }
    }

    pub fn step(&self) -> u32 {
        self.interp.steps() as u32
    }
}

/// The start of each part is always kept, so no replay has to repeat the way that a part ended.
pub(crate) struct Checkpoints {
    all: Vec<Checkpoint>,
    parts: usize,
    spacing: u32,
    /// How far apart the cost of the last one puts it from the next. Unknown until the run goes on.
    affordable_spacing: Option<u32>,
    thin_at_bytes: isize,
}

impl Checkpoints {
    pub fn new(start: &Checkpoint) -> Self {
        Self {
            all: vec![start.clone()],
            parts: 1,
            spacing: FIRST_SPACING,
            affordable_spacing: Some(0),
            thin_at_bytes: live_bytes() + GROWTH_BYTES,
        }
    }

    pub fn all(&self) -> &[Checkpoint] {
        &self.all
    }

    /// Where to replay from to see `step`, and the steps after `since` that are in the same part and
    /// after the same loads.
    pub fn before(&self, step: u32, since: u32) -> &Checkpoint {
        let earlier = self.all.partition_point(|checkpoint| checkpoint.step() < step);
        let fits = |checkpoint: &&Checkpoint| {
            !checkpoint.has_begun || checkpoint.follows_load || checkpoint.step() < since
        };
        self.all[..earlier].iter().rfind(fits).unwrap_or(&self.all[0])
    }

    pub fn keep(&mut self, head: &Checkpoint) {
        self.all.push(head.clone());
        self.parts += usize::from(!head.has_begun);
        self.affordable_spacing = None;
    }

    /// Keeps a clone if one is due. The run has `grown` by so many bytes since its last pause.
    pub fn offer(&mut self, head: &mut Checkpoint, grown: isize) {
        let affordable =
            *self.affordable_spacing.get_or_insert((grown.max(0) / COPIED_BYTES_PER_STEP) as u32);
        let last = self.all.last().map_or(0, Checkpoint::step);
        let folded_before = self.all.last().map_or(0, |last| last.interp.folded_steps());
        let follows_load = head.interp.folded_steps() - folded_before >= u64::from(self.spacing);
        if follows_load || head.step() - last >= self.spacing.max(affordable) {
            head.follows_load = follows_load;
            self.keep(head);
            head.follows_load = false;
        }
        let before = live_bytes();
        let is_crowded = self.all.len() > MOST + self.parts;
        if is_crowded || before > self.thin_at_bytes {
            self.thin();
            let freed = before - live_bytes();
            if is_crowded || freed > GROWTH_BYTES / 8 {
                self.spacing = self.spacing.saturating_mul(2);
            }
            self.thin_at_bytes = live_bytes() + GROWTH_BYTES;
        }
    }

    fn thin(&mut self) {
        let mut has_dropped = false;
        self.all.retain(|checkpoint| {
            has_dropped = checkpoint.has_begun && !has_dropped;
            !has_dropped
        });
    }
}
