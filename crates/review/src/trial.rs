//! Runs a script with a fix applied. A fix is offered only if the mended script has been seen to
//! work.

use std::mem::discriminant;
use std::rc::Rc;

use crate::data::ReviewRequest;
use crate::hints::{Finding, MistakeFinder, Script};
use crate::runner::Runner;

/// A script that the mistake had cut short gets this many steps more.
const FURTHER_STEPS: u64 = 50_000;

pub(crate) struct Trial {
    pub run: Runner<MistakeFinder>,
}

impl Trial {
    pub fn new(
        request: &ReviewRequest,
        finding: &Finding,
        first: &Runner<MistakeFinder>,
        script: &Script,
    ) -> Self {
        let files = finding.remedy.apply(script);
        let script = Rc::new(Script::new(&files, request));
        let texts: Vec<_> =
            files.iter().filter_map(|file| Some((file.path.clone()?, file.text.clone()))).collect();
        let mut project = request.project.clone();
        project.files = project.files.map(|files| files.with_scripts(&texts));
        let source = files[0].text.to_string();
        let steps = (first.interp.steps() * 2 + FURTHER_STEPS).min(request.steps.into()) as u32;
        let request = ReviewRequest { source, project, steps, ..request.clone() };
        Self { run: Runner::new(&request, &script, MistakeFinder::new(&script)) }
    }

    /// The mistake must be gone, and nothing may fail that did not before, unless it is another
    /// command that the first run never reached.
    pub fn mends(&self, finding: &Finding, first: &Runner<MistakeFinder>) -> bool {
        let place = finding.remedy.map(finding.range.start)..finding.remedy.map(finding.range.end);
        let is_at =
            |range: &std::ops::Range<usize>| range.start <= place.end && place.start <= range.end;
        let findings = self.run.listener().conclude(self.run.error());
        let remains = findings.iter().any(|other| {
            is_at(&other.range) && discriminant(&other.mistake) == discriminant(&finding.mistake)
        });
        let (before, after) = (first.listener(), self.run.listener());
        let was_cut_short = first.error().is_some();
        let breaks = after.errors.iter().any(|(message, (step, range))| {
            let is_unreached = was_cut_short && *step > first.interp.steps() && !is_at(range);
            !before.errors.contains_key(message) && !is_unreached
        });
        let still_fails = finding.error.as_ref().is_some_and(|message| {
            after.errors.get(message).is_some_and(|(_, range)| is_at(range))
        });
        let never_ends = self.run.is_cut() && !first.is_cut() && !was_cut_short;
        !(remains || breaks || still_fails || never_ends)
    }
}
