//! Names for steps that survive an edit, and a console entry being added before them.

use crate::Recording;
use crate::data::{Bookmark, Outcome};
use crate::source::byte_in;

impl Recording {
    /// The marked step, or the last earlier run of its command. `None` if that never ran.
    pub fn find_bookmark(&self, bookmark: Bookmark) -> Option<u32> {
        let tape = self.tape();
        let owner = match bookmark.entry {
            Some(id) => Some(self.program.entry_with(id)?),
            None => None,
        };
        match (bookmark.count, bookmark.entry) {
            (0, None) => Some(0),
            (0, Some(id)) => tape
                .console
                .results()
                .iter()
                .find(|result| result.id == id)
                .map(|result| result.step),
            (count, _) => {
                let source = self.program.source();
                let script = source.script_named(bookmark.file.as_deref())?;
                let offset = bookmark.offset.map(|unit| byte_in(script, unit));
                let steps = tape.console.steps_of(owner, tape.index.len()).flatten();
                steps
                    .filter(|&step| tape.index.get(step).offset() == offset)
                    .take(count as usize)
                    .last()
            }
        }
    }

    pub(crate) fn bookmark(&self, step: u32) -> Bookmark {
        let tape = self.tape();
        let (owner, offset) = (tape.console.owner_of(step), tape.index.get(step).offset());
        Bookmark {
            entry: owner.map(|entry| self.program.entries[entry].id),
            offset: offset.map(|byte| self.program.source().unit(byte)),
            file: offset.and_then(|byte| self.program.source().other_file_name(byte)),
            count: tape
                .console
                .steps_of(owner, step)
                .map(|steps| tape.index.count_at(steps, offset))
                .sum(),
        }
    }

    /// Where an entry that is typed at `step` is to run. `None` is after all else.
    pub(crate) fn console_at(&self, step: u32) -> Option<Bookmark> {
        let ending = self.ending.as_ref()?;
        let tape = self.tape();
        if let Some(run) = tape.console.run_ending_at(step) {
            return run.result.branch.then(|| self.program.bookmark_after(run.entry));
        }
        // The frames of an error can be examined, but a spent budget leaves no room to.
        let can_examine = ending.outcome == Outcome::Error
            || ending.problem.as_ref().is_some_and(|problem| problem.stopped);
        let is_over = match step == ending.step {
            true => !can_examine,
            false => step == tape.index.len(),
        };
        (!is_over).then(|| self.bookmark(step))
    }

    pub(crate) fn can_return(&self, step: u32) -> bool {
        self.tape().console.run_ending_at(step).is_some_and(|run| run.can_return)
    }
}
