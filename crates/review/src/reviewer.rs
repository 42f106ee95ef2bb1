//! The stages of a review: one quick run to learn which files it reads, one run for hints,
//! one to try each fix, then the other dialect.
//!
//! A review shares nothing with a recording, so it does not slow one down. It makes runs of its own,
//! in slices, at whatever time suits its caller.

use std::rc::Rc;

use tclscope_engine::ScriptFile;
use tclscope_timeline::source::is_in_script;

use crate::compare::Comparison;
use crate::data::{Excerpt, Hint, Review, ReviewRequest, Stop};
use crate::hints::{Finding, MistakeFinder, Script};
use crate::runner::Runner;
use crate::trial::Trial;

/// All the trials of fixes together get about this many steps. A fix that gets no trial is dropped.
const TRIAL_STEPS: u64 = 2_000_000;
/// Setting a trial up costs about a step for this many bytes of script.
const BYTES_PER_STEP: usize = 4;

pub struct Reviewer {
    request: ReviewRequest,
    script: Rc<Script>,
    first: Runner<MistakeFinder>,
    stage: Stage,
    findings: Vec<Finding>,
    trial_steps: u64,
    review: Review,
}

enum Stage {
    Surveying(Box<Runner<()>>),
    Watching,
    /// A trial is running for the fix of the first finding that has not become a hint yet.
    Trying(Box<Trial>),
    Comparing(Box<Comparison>),
    Done,
}

impl Reviewer {
    /// Runs nothing yet.
    pub fn new(request: ReviewRequest) -> Self {
        let script = Rc::new(Script::of_entry(&request));
        let stage = match request.project.files {
            Some(_) => Stage::Surveying(Box::new(Runner::new(&request, &script, ()))),
            None => Stage::Watching,
        };
        Self {
            first: Runner::new(&request, &script, MistakeFinder::new(&script)),
            request,
            script,
            stage,
            findings: Vec::new(),
            trial_steps: 0,
            review: Review::default(),
        }
    }

    /// Does all of a review at once.
    pub fn whole(request: ReviewRequest) -> Review {
        let mut reviewer = Self::new(request);
        reviewer.advance(|| true);
        reviewer.review
    }

    /// Works for as long as `has_time` says. Returns the review once it is complete.
    pub fn advance(&mut self, has_time: impl Fn() -> bool) -> Option<&Review> {
        while !matches!(self.stage, Stage::Done) {
            self.work();
            if !has_time() {
                break;
            }
        }
        matches!(self.stage, Stage::Done).then_some(&self.review)
    }

    fn work(&mut self) {
        match &mut self.stage {
            Stage::Surveying(survey) => {
                if survey.advance() {
                    let files = survey.interp.script_files().to_vec();
                    self.begin_watching(&files);
                }
            }
            Stage::Watching => {
                if self.first.advance() {
                    self.conclude_watching();
                }
            }
            Stage::Trying(trial) => {
                if trial.run.advance() {
                    let is_mended =
                        trial.mends(&self.findings[self.review.hints.len()], &self.first);
                    self.trial_steps += trial.run.interp.steps();
                    self.add_hint(is_mended);
                    self.stage = self.next_stage();
                }
            }
            Stage::Comparing(comparison) => {
                if let Some(difference) = comparison.advance(&self.first) {
                    self.review.difference = difference;
                    self.stage = Stage::Done;
                }
            }
            Stage::Done => {}
        }
    }

    fn begin_watching(&mut self, files: &[Rc<ScriptFile>]) {
        if files.len() > 1 {
            self.script = Rc::new(Script::new(files, &self.request));
            self.first = Runner::new(&self.request, &self.script, MistakeFinder::new(&self.script));
        }
        self.stage = Stage::Watching;
    }

    fn conclude_watching(&mut self) {
        self.review.skipped = std::mem::take(&mut self.first.listener().skipped);
        self.review.stop = self.stop();
        if self.request.skipped_only {
            self.stage = Stage::Done;
            return;
        }
        self.findings = self.first.listener().conclude(self.first.error());
        self.stage = self.next_stage();
    }

    fn stop(&self) -> Option<Stop> {
        let error = self.first.error();
        let last = self.first.listener().last_error.clone().filter(|_| error.is_some());
        let limit = self.first.limit();
        let halted_in = self.first.interp.halted_in().iter().filter(|_| limit.is_some());
        let halted_at = halted_in.copied().find(is_in_script);
        let last = last.or(halted_at.map(|span| span.start as usize..span.end as usize));
        (error.is_some() || self.first.is_cut()).then(|| Stop {
            step: self.first.interp.steps() as u32,
            error: error.map(|error| Excerpt::of(&error.value)),
            error_code: error
                .map(|error| Excerpt::of(&error.error_code()).text)
                .unwrap_or_default(),
            limit: limit.map(str::to_owned),
            lack: error.and_then(|error| self.request.project.lack(error)),
            range: last.map(|range| self.script.source_range(&range)),
        })
    }

    fn next_stage(&mut self) -> Stage {
        while let Some(finding) = self.findings.get(self.review.hints.len()) {
            if !finding.remedy.is_empty() && self.trial_steps < TRIAL_STEPS {
                self.trial_steps += (self.script.all().len() / BYTES_PER_STEP) as u64;
                return Stage::Trying(Box::new(Trial::new(
                    &self.request,
                    finding,
                    &self.first,
                    &self.script,
                )));
            }
            self.add_hint(false);
        }
        Stage::Comparing(Box::new(Comparison::new(&self.request, &self.script)))
    }

    fn add_hint(&mut self, with_fix: bool) {
        let finding = &self.findings[self.review.hints.len()];
        self.review.hints.push(Hint {
            name: finding.name.clone(),
            mistake: finding.mistake.clone(),
            range: self.script.source_range(&finding.range),
            step: finding.step,
            fix: with_fix.then(|| finding.remedy.to_fix(&self.script)),
        });
    }
}
