//! Keeping library code out of the way: what counts as a library's, and loading one in a single step.

use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::child_path;
use crate::state::namespaces::NamespaceId;
use crate::state::script_files::LIBRARY_FILES;

/// Steps that are taken, and count toward the limit and the clock, but get no number.
#[derive(Clone, Default)]
pub(crate) struct Folding {
    pub is_on: bool,
    steps: u64,
}

impl Interp {
    /// Whether the innermost command is a library's. Code that was computed is a library's if its
    /// proc is in a library's namespace, or, outside such a proc, if a library's command runs it.
    pub fn is_running_library_code(&self) -> bool {
        if !self.state.script_files.has_library() {
            return false;
        }
        let frame = self.current_frame();
        let is_computed_proc =
            || self.frames()[frame].has_locals() && self.body_span(frame).is_none();
        match self.own_span() {
            None if is_computed_proc() => self.namespace(self.frames()[frame].namespace).is_library,
            own => own.or_else(|| self.current_span()).is_some_and(|it| it.source == LIBRARY_FILES),
        }
    }

    /// How many steps have been taken without a number so far, to find and load libraries.
    pub fn folded_steps(&self) -> u64 {
        self.meter.folding.steps
    }

    /// A library folder that holds the entry script is the project's own.
    pub(crate) fn is_library_path(&self, path: &str) -> bool {
        let entry = self.script_files().first().and_then(|file| file.path.as_deref());
        self.library_prefixes().any(|folder| {
            path.starts_with(&folder) && !entry.is_some_and(|entry| entry.starts_with(&folder))
        })
    }

    /// Whether a script from an index, which loads a package or a command, loads a library's.
    pub(crate) fn loads_library(&self, script: &Value) -> bool {
        let text = script.text();
        script.span().is_some_and(|span| span.source == LIBRARY_FILES)
            || (self.library_prefixes())
                .any(|folder| text.contains(&folder) && self.is_library_path(&folder))
    }

    fn library_prefixes(&self) -> impl Iterator<Item = String> {
        self.state.libraries.iter().map(|folder| child_path(&folder.text(), ""))
    }

    /// Makes whatever the running command does from here on a part of that command's own step. The
    /// observer is told nothing of it, so the run cannot pause in it either.
    pub(crate) fn fold_steps(&mut self) {
        if self.meter.folding.is_on {
            return;
        }
        self.mute_observer();
        self.meter.folding.is_on = true;
        let (first_step, first_serial) = (self.steps(), self.next_serial());
        self.then_without_yielding(move |interp, outcome| {
            interp.unfold(first_step, first_serial, outcome)
        });
    }

    fn unfold(&mut self, first_step: u64, first_serial: u64, mut outcome: TclResult) -> TclResult {
        let folded = std::mem::replace(&mut self.meter.steps, first_step) - first_step;
        self.meter.last_step -= folded;
        self.meter.folding = Folding { is_on: false, steps: self.meter.folding.steps + folded };
        self.sleep(folded as i64);
        self.unmute_observer();
        if let Err(exception) = &mut outcome {
            exception.step = None;
        }
        if folded > 0 {
            self.hide_globals_since(first_serial);
        }
        outcome
    }

    /// The globals that a library has made are shown as Tcl's own are: only when asked for.
    fn hide_globals_since(&mut self, serial: u64) {
        let globals = self.namespaces[NamespaceId::GLOBAL].variables();
        let new: Vec<_> = globals.filter(|&id| self.variables[id].serial > serial).collect();
        new.into_iter().for_each(|id| self.mark_built_in(id));
    }
}
