//! Finding a step, from the index alone.

mod bookmark;
mod caret;

use crate::Recording;
use crate::data::{DepthBucket, DepthProfile, Motion};
use crate::recording::Record;

impl Recording {
    /// Returns `None` if there is nowhere to go.
    pub fn motion(&self, step: u32, motion: Motion, enters_libraries: bool) -> Option<u32> {
        let index = &self.tape().index;
        let step = step.min(index.len());
        let (depth, source) = (index.get(step).depth, self.program.source());
        let is_beside = |record: Record| {
            let is_substituted = !record.has(Record::LIBRARY)
                && record.offset().is_some_and(|offset| source.is_substituted(offset));
            record.depth < depth || (record.depth == depth && !is_substituted)
        };
        let fits = |step: u32, wanted: &dyn Fn(Record) -> bool| {
            wanted(index.get(step)) && (enters_libraries || !index.is_in_library(step))
        };
        let on = |wanted: &dyn Fn(Record) -> bool| {
            let end = Some(index.len()).filter(|&end| end > step);
            (step + 1..=index.len()).find(|&step| fits(step, wanted)).or(end)
        };
        let back = |wanted: &dyn Fn(Record) -> bool| {
            (1..step).rfind(|&step| fits(step, wanted)).or((step > 0).then_some(0))
        };
        let is_error = |&step: &u32| self.is_error(step, index.get(step), enters_libraries);
        match motion {
            Motion::Forward => on(&|_| true),
            Motion::Back => back(&|_| true),
            Motion::Over => on(&is_beside),
            Motion::BackOver => back(&is_beside),
            Motion::Out => on(&|record| record.depth < depth),
            Motion::NextFiring => index.next(step, |record| record.has(Record::FIRING)),
            Motion::PreviousFiring => index.previous(step, |record| record.has(Record::FIRING)),
            Motion::NextError => (step + 1..=index.len()).find(is_error),
            Motion::PreviousError => (1..step).rfind(is_error),
        }
    }

    /// An error in a library is its own business, unless it ends the run.
    fn is_error(&self, step: u32, record: Record, enters_libraries: bool) -> bool {
        let last = || self.ending.as_ref()?.problem.as_ref().map(|problem| problem.step);
        record.has(Record::ERROR)
            && (enters_libraries || !record.has(Record::LIBRARY) || last() == Some(step))
    }

    pub fn depth_profile(&self, buckets: u32) -> DepthProfile {
        let index = &self.tape().index;
        let count = buckets.min(index.len());
        let start = |bucket: u32| {
            (u64::from(bucket) * u64::from(index.len()) / u64::from(count)) as u32 + 1
        };
        let summarise = |number| {
            let first_step = start(number);
            let mut bucket =
                DepthBucket { first_step, depth: 0, firing: None, error: None, console: None };
            for step in first_step..start(number + 1) {
                let record = index.get(step);
                let marked = |flag| record.has(flag).then_some(step);
                bucket.depth = bucket.depth.max(record.frames.into());
                bucket.firing = bucket.firing.or(marked(Record::FIRING));
                bucket.error = bucket.error.or(self.is_error(step, record, false).then_some(step));
                bucket.console = bucket.console.or(marked(Record::CONSOLE));
            }
            bucket
        };
        let buckets: Vec<_> = (0..count).map(summarise).collect();
        let max_depth = buckets.iter().map(|bucket| bucket.depth).max().unwrap_or(0);
        DepthProfile { buckets, max_depth }
    }
}
