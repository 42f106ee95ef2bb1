//! Looking at one step of a run.

use std::rc::Rc;

use crate::Recording;
use crate::data::{Moment, Snapshot, View};
use crate::explain::Visit;
use crate::state::{Subject, Taker, find_variable, picture, snapshot_of};

/// A `step` past the end means the last.
impl Recording {
    pub fn moment(&self, step: u32, view: &View) -> Moment {
        let number = step.min(self.steps());
        let visit = self.visit(number);
        let tape = self.tape();
        let subject = Subject {
            interp: &visit.interp,
            source: &self.program.source(),
            changes: &visit.changes,
            entered: &tape.console.entered,
        };
        Moment {
            number,
            step: visit.step.clone(),
            picture: picture(&subject, view),
            facts: visit.facts.clone(),
            bookmark: self.bookmark(number),
            console_at: self.console_at(number),
            can_return: self.can_return(number),
            output_lines: tape.output.lines_by(number, self.steps()),
            unfinished_line: tape.output.unfinished_line(number, self.steps()),
            written: self.written_files(&visit.interp),
        }
    }

    pub fn snapshot(&self, step: u32) -> Snapshot {
        self.snapshot_without(step, &mut |_, _| false)
    }

    /// For a caller that has a quicker way to the texts of some values.
    pub fn snapshot_without(&self, step: u32, take: Taker) -> Snapshot {
        snapshot_of(&self.state_at(step.min(self.steps())), Some(&self.program.source()), take)
    }

    /// The whole value of the row `id`, if it has one.
    pub fn full_value(&self, step: u32, id: u32) -> Option<String> {
        let visit = self.visit(step.min(self.steps()));
        let (interp, variable) = find_variable(&visit.interp, id)?;
        Some(interp.variable(variable).value()?.to_string())
    }

    /// The page asks several things about one step, so the last one visited is kept.
    pub(crate) fn visit(&self, step: u32) -> Rc<Visit> {
        let kept = self.last_visit.take().filter(|visit| visit.number == step);
        let visit = kept.unwrap_or_else(|| Rc::new(self.explain(step)));
        self.last_visit.replace(Some(Rc::clone(&visit)));
        visit
    }
}
