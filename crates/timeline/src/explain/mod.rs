//! Gathering the facts of one step from a replay. `web/src/wording` turns them into sentences.
//!
//! A command's facts can come several steps before its own, as when it fires a trace. So they are
//! filed under the command that was innermost when the engine reported them.

mod access;
mod collector;
mod command;
mod context;
mod elsewhere;
mod former;
mod origin;

use tclscope_engine::Interp;

use collector::Collector;

use crate::Recording;
use crate::data::{Facts, Step};
use crate::state::Changes;

/// How far back the facts of a command are looked for.
const STEPS_WATCHED: u32 = 64;
const MOST_STEPS_MARKED: u32 = 20_000;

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
        let mut collector = Collector::new(&self.program, number);
        // The last step of a console entry marks all that the entry changed, as its preview did.
        if let Some(run) = self.tape().console.run_ending_at(number) {
            collector.changes_since =
                run.result.from_step.max(number.saturating_sub(MOST_STEPS_MARKED));
        }
        let since = number.saturating_sub(STEPS_WATCHED).min(collector.changes_since);
        let (interp, collector) = self.seek(since, number, collector);
        let Collector { mut step, mut facts, changes, .. } = collector;
        if let Some(step) = &mut step {
            step.entry =
                self.tape().console.owner_of(number).map(|entry| self.program.entries[entry].id);
        }
        facts.dialect = self.dialect;
        facts.accesses.iter_mut().for_each(|access| access.conclude(&interp));
        self.add_origins(&mut facts.accesses);
        self.add_former(&mut facts.accesses, number);
        elsewhere::add_to(&mut facts, &interp);
        Visit { number, interp, step, facts, changes }
    }
}
