//! Whose doing a step is. A console entry runs on top of the commands that it interrupts, so the
//! innermost command in progress may have no part in it.

use tclscope_engine::{Interp, LIBRARY_FILES, OTHER_FILES};

use crate::Recording;
use crate::data::{Author, ConsoleAction};
use crate::source::{Source, is_in_script, span_in_script};

/// The first step of each stretch of a run, with the console entry that it belongs to.
#[derive(Clone)]
pub(crate) struct Authors(Vec<(u32, Option<Interruption>)>);

/// A console entry, and what was in progress when it began.
#[derive(Clone)]
pub(crate) struct Interruption {
    pub action: ConsoleAction,
    stack: u64,
    sites_below: usize,
}

impl Recording {
    pub(crate) fn authors(&self) -> Authors {
        let owners = &self.tape().console.owners;
        Authors(owners.iter().map(|&(first, owner)| (first, self.interruption(owner))).collect())
    }

    pub(crate) fn interruption_at(&self, step: u32) -> Option<Interruption> {
        self.interruption(self.tape().console.owner_of(step))
    }

    fn interruption(&self, entry: Option<usize>) -> Option<Interruption> {
        let tape = self.tape();
        let run = tape.console.runs.iter().find(|run| Some(run.entry) == entry)?;
        let action = self.program.entries[run.entry].action.clone();
        Some(Interruption { action, stack: run.stack, sites_below: run.sites_below })
    }
}

impl Authors {
    /// Who is at work in `interp`, which is on its way to its next step.
    pub fn at_work(&self, interp: &Interp, source: &Source) -> Author {
        let begun = self.0.partition_point(|&(first, _)| u64::from(first) <= interp.steps() + 1);
        let entry = self.0[..begun].last().and_then(|(_, entry)| entry.as_ref());
        match (entry.filter(|entry| entry.acts_directly(interp)), interp.current_span()) {
            (Some(Interruption { action: ConsoleAction::Host { .. }, .. }), _) => Author::Host,
            (None, Some(span)) if is_in_script(&span) => {
                Author::Script { line: source.line(span.start) }
            }
            // A library's work, and that of a file that the script wrote, is its caller's.
            (None, Some(span))
                if matches!(span.source, OTHER_FILES | LIBRARY_FILES) && entry.is_none() =>
            {
                let line = source.line_of(span_in_script(interp));
                line.map_or(Author::Tcl, |line| Author::Script { line })
            }
            (None, None) if entry.is_none() => Author::Tcl,
            _ => Author::Console,
        }
    }
}

impl Interruption {
    /// How many of `interp.sites()` it has interrupted. The rest are its own.
    pub fn sites_below(&self, interp: &Interp) -> usize {
        if interp.current_stack() == self.stack { self.sites_below } else { 0 }
    }

    /// No command that it began is in progress, as in a host call before a trace's callback.
    pub fn acts_directly(&self, interp: &Interp) -> bool {
        interp.sites().len() <= self.sites_below(interp)
    }
}
