//! Gathering the facts of one step from a replay. `web/src/wording` turns them into sentences.
//!
//! A command's facts can come several steps before its own, as when it fires a trace. So they are
//! filed under the command that was innermost when the engine reported them.

mod access;
mod collector;
mod command;
mod context;
mod elsewhere;
mod files;
mod former;
mod origin;

use tclscope_engine::Interp;

use collector::Collector;

use crate::Recording;
use crate::console::EntryRun;
use crate::data::{Completion, Excerpt, Facts, Outcome, Step};
use crate::state::{Changes, EXCERPT_BYTES};

/// How far back the facts of a command are looked for.
const STEPS_WATCHED: u32 = 64;
const MOST_STEPS_MARKED: u32 = 20_000;
const MOST_STEPS_PASSED_OVER: u32 = 2000;

/// One step, and the interpreter just after it.
pub(crate) struct Visit {
    pub number: u32,
    pub interp: Interp,
    pub step: Option<Step>,
    pub facts: Facts,
    pub changes: Changes,
}

impl Recording {
    pub(crate) fn explain(&self, number: u32) -> Visit {
        let mut collector = Collector::new(self, number);
        // The last step of a console entry marks all that the entry changed, as its preview did.
        if let Some(run) = self.tape().console.run_ending_at(number) {
            collector.changes_since =
                run.result.from_step.max(number.saturating_sub(MOST_STEPS_MARKED));
        }
        collector.passed_over_since = self.last_own_step_before(number);
        let since = number.saturating_sub(STEPS_WATCHED);
        let since = since.min(collector.changes_since).min(collector.passed_over_since);
        let (interp, collector) = self.seek(since, number, collector);
        let Collector { mut step, mut facts, changes, .. } = collector;
        if let Some(step) = &mut step {
            step.entry =
                self.tape().console.owner_of(number).map(|entry| self.program.entries[entry].id);
            self.settle_outcome(step, number);
        }
        facts.dialect = self.dialect;
        // A trace's callback is not in the script of the timer that fired it.
        let record = self.tape().index.get(number);
        let depth_without_traces = u32::from(record.frames) + interp.source_depth();
        facts.callback.take_if(|_| u32::from(record.depth) > depth_without_traces);
        facts.accesses.iter_mut().for_each(|access| access.conclude(&interp));
        self.add_origins(&mut facts.accesses);
        self.add_former(&mut facts.accesses, number);
        elsewhere::add_to(&mut facts, &interp);
        Visit { number, interp, step, facts, changes }
    }

    /// Where Back leads from one of the user's own steps, unless that is very far.
    fn last_own_step_before(&self, number: u32) -> u32 {
        let index = &self.tape().index;
        let reach = if index.is_in_library(number) { 1 } else { MOST_STEPS_PASSED_OVER };
        let earliest = number.saturating_sub(reach);
        (earliest..number).rfind(|&step| !index.is_in_library(step)).unwrap_or(earliest)
    }

    /// A `break`, `continue` or `return` that reaches the top of the script or of a console line
    /// is that one's last step, and what counts is what it became there.
    fn settle_outcome(&self, step: &mut Step, number: u32) {
        if matches!(step.code, Completion::Ok | Completion::Error) {
            return;
        }
        let problem = self.ending.as_ref().filter(|ending| ending.outcome == Outcome::Error);
        let problem = problem.and_then(|ending| ending.problem.as_ref());
        if let Some(EntryRun { result, .. }) = self.tape().console.run_ending_at(number) {
            step.code = if result.ok { Completion::Ok } else { Completion::Error };
            step.result = Some(result.result.clone());
        } else if let Some(problem) = problem.filter(|problem| problem.step == number) {
            step.code = Completion::Error;
            step.result = Some(Excerpt::of_text(&problem.message, EXCERPT_BYTES));
        }
    }
}
