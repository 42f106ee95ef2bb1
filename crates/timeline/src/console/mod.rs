//! Running a script together with its console entries, in the same way for recording and replay.
//!
//! An entry that was typed in the middle of the script runs inside the observer of that step.
//! One that was typed after the script is a part of the run in its own right, and can pause.

mod action;
mod authors;
mod ledger;
mod preview;

use std::cell::RefCell;
use std::rc::Rc;

use tclscope_engine::{Interp, Progress, ScriptFile, TclResult, Value};

use action::{chosen_frame, close, perform_in, source_of};
pub(crate) use authors::{Authors, Interruption};
pub(crate) use ledger::{EntryRun, Ledger, due};

use crate::data::{Bookmark, ConsoleAction, ConsoleEntry, Project, RunRequest};
use crate::project::Start;
use crate::recording::Checkpoint;
use crate::source::Source;

/// Entries are known by their position in `entries`.
pub(crate) struct Program {
    pub project: Project,
    pub entries: Vec<ConsoleEntry>,
    /// The entry script.
    script: String,
    /// If the set-up failed, that is how the script ends.
    setup: TclResult<()>,
    /// The files that had been read when a part of the run last ended.
    source: RefCell<Rc<Source>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Script,
    Entry(usize),
}

/// Decides when entries run, and is told what they do.
pub(crate) trait EntryScheduler {
    /// The entries that were typed at this step.
    fn due(&self, step: u32) -> Vec<usize>;

    /// The steps from here on are this entry's, or the script's. Returns whose they were.
    fn hand_to(&self, _interp: &Interp, _owner: Option<usize>) -> Option<usize> {
        None
    }

    /// The entry is about to run in the current frame.
    fn began(&self, _interp: &Interp, _entry: usize) {}

    /// The next step stands for this action as a whole, not for a command.
    fn closing(&self, _action: &ConsoleAction) {}

    /// The frames from `floor` on were entered from the console.
    fn ended(&self, _interp: &Interp, _outcome: &TclResult, _floor: usize) {}
}

impl Program {
    /// `start` is what the request's project gave.
    pub fn new(request: RunRequest, start: &Start) -> Self {
        let RunRequest { source: script, project, console: entries, .. } = request;
        let source = RefCell::new(Rc::new(Source::new(start.interp.script_files(), &project)));
        Self { project, entries, script, setup: start.setup.clone(), source }
    }

    pub fn source(&self) -> Rc<Source> {
        Rc::clone(&self.source.borrow())
    }

    /// Takes in the files that the run has read since the last time.
    pub fn note_files(&self, interp: &Interp) {
        if interp.script_files().len() > self.source().scripts().len() {
            self.source.replace(Rc::new(Source::new(interp.script_files(), &self.project)));
        }
    }

    /// The source of an interpreter that has left the run, and may have read other files.
    pub fn source_in(&self, interp: &Interp) -> Rc<Source> {
        let known = self.source();
        let mut known_scripts = known.scripts();
        let is_same = |script: &Rc<ScriptFile>| {
            known_scripts.next().is_some_and(|known| known.path == script.path)
        };
        match interp.script_files().iter().all(is_same) {
            true => self.source(),
            false => Rc::new(Source::new(interp.script_files(), &self.project)),
        }
    }

    /// Runs a part to its next pause, or to its end, whose outcome it returns.
    pub fn play(&self, head: &mut Checkpoint, scheduler: &dyn EntryScheduler) -> Option<TclResult> {
        let is_start = !std::mem::replace(&mut head.has_begun, true);
        if let Part::Entry(entry) = head.part {
            return self.play_entry(head, entry, is_start, scheduler);
        }
        if is_start {
            if let Err(error) = &self.setup {
                return Some(Err(error.clone()));
            }
            head.interp.begin_file(&self.script, self.project.name.as_deref());
            head.interp.metered(|interp| self.interrupt(interp, scheduler));
        }
        resume(&mut head.interp)
    }

    /// Runs the entries that were typed at the step that has just happened. Each was typed at this
    /// moment as it was without the later ones, so the newest goes first.
    pub fn interrupt(&self, interp: &mut Interp, scheduler: &dyn EntryScheduler) {
        let floor = interp.frames().len();
        for first in scheduler.due(interp.steps() as u32).into_iter().rev() {
            let outer = scheduler.hand_to(interp, Some(first));
            let mut waiting = vec![first];
            while let Some(entry) = waiting.pop() {
                scheduler.hand_to(interp, Some(entry));
                self.run_entry(interp, entry, floor, scheduler);
                waiting.extend(self.typed_after(entry));
            }
            while interp.frames().len() > floor {
                let outcome = interp.leave_frame().map(|()| Value::empty());
                close(interp, &ConsoleAction::Return, &outcome, scheduler);
                if outcome.is_err_and(|error| error.halt().is_none()) {
                    break;
                }
            }
            scheduler.hand_to(interp, outer);
        }
    }

    /// The moment just after an entry.
    pub fn bookmark_after(&self, entry: usize) -> Bookmark {
        Bookmark { entry: Some(self.entries[entry].id), offset: None, file: None, count: 0 }
    }

    /// The first entry with this `id`.
    pub fn entry_with(&self, id: u32) -> Option<usize> {
        self.entries.iter().position(|entry| entry.id == id)
    }

    fn typed_after(&self, entry: usize) -> impl Iterator<Item = usize> {
        let is_named = self.entry_with(self.entries[entry].id) == Some(entry);
        let after = Some(self.bookmark_after(entry));
        (entry + 1..self.entries.len())
            .filter(move |&later| is_named && self.entries[later].at == after)
    }

    fn run_entry(
        &self,
        interp: &mut Interp,
        entry: usize,
        floor: usize,
        scheduler: &dyn EntryScheduler,
    ) {
        let outcome = perform_in(interp, &self.entries[entry], entry, floor, scheduler);
        scheduler.ended(interp, &outcome, floor);
    }

    fn play_entry(
        &self,
        head: &mut Checkpoint,
        entry: usize,
        is_start: bool,
        scheduler: &dyn EntryScheduler,
    ) -> Option<TclResult> {
        const FLOOR: usize = 1;
        let ConsoleEntry { frame, action, .. } = &self.entries[entry];
        let interp = &mut head.interp;
        if is_start {
            head.steps_before_part = interp.steps();
            interp.set_limits(interp.limits());
            scheduler.hand_to(interp, Some(entry));
        }
        // Only a script on the main stack can pause.
        let chosen = chosen_frame(interp, frame.filter(|_| is_start), action);
        let (ConsoleAction::Eval { script }, None | Some((0, _))) = (action, chosen) else {
            interp.metered(|interp| self.run_entry(interp, entry, FLOOR, scheduler));
            return Some(Ok(Value::empty()));
        };
        if is_start {
            if let Some((_, frame)) = chosen {
                interp.set_current_frame(frame);
            }
            scheduler.began(interp, entry);
            interp.begin(&Value::script(script, source_of(entry)));
        }
        let outcome = resume(interp)?;
        interp.metered(|interp| {
            action::finish(interp, action, head.steps_before_part, &outcome, scheduler)
        });
        interp.set_current_frame(interp.frames().len() - 1);
        scheduler.ended(interp, &outcome, FLOOR);
        Some(outcome)
    }
}

fn resume(interp: &mut Interp) -> Option<TclResult> {
    match interp.resume() {
        Progress::Paused => None,
        Progress::Finished(outcome) => Some(outcome),
    }
}
