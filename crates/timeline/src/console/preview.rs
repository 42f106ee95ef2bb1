//! Trying a console line on a clone, while it is being typed.

use std::cell::RefCell;
use std::rc::Rc;

use tclscope_engine::{Fact, Interp, Limits, Observer, Step, is_complete};

use super::{EntryScheduler, action};
use crate::Recording;
use crate::data::{ConsoleAction, ConsoleEntry, Excerpt, Preview, View};
use crate::state::{Changes, Subject, picture};

/// A preview has to keep up with typing.
const LIMITS: Limits = Limits { steps: 20_000, memory_bytes: usize::MAX, output_bytes: 1 << 20 };

impl Recording {
    /// Returns `None` if the line is incomplete or takes too long.
    pub fn preview(
        &self,
        step: u32,
        frame: Option<u32>,
        action: &ConsoleAction,
        view: &View,
    ) -> Option<Preview> {
        if matches!(action, ConsoleAction::Eval { script } if !is_complete(script, self.dialect.into()))
        {
            return None;
        }
        let step = step.min(self.steps());
        let (mut interp, floor) = match self.console_at(step) {
            Some(_) => {
                let interp = self.visit(step).interp.clone();
                let floor = interp.frames().len() - usize::from(self.can_return(step));
                (interp, floor)
            }
            None => (self.head.interp.clone(), 1),
        };
        let memory_bytes = self.head.interp.limits().memory_bytes;
        interp.set_limits(Limits { memory_bytes, ..LIMITS });
        let collector = Rc::new(ChangeCollector::default());
        interp.set_observer(Some(collector.clone()));
        interp.set_detail(true);

        let entry = ConsoleEntry { id: 0, at: None, frame, action: action.clone() };
        let number = self.program.entries.len();
        let outcome =
            interp.metered(|interp| action::perform_in(interp, &entry, number, floor, &*collector));
        if outcome.as_ref().is_err_and(|error| error.halt().is_some()) {
            return None;
        }
        let subject = Subject {
            interp: &interp,
            source: &self.program.source_in(&interp),
            changes: &collector.0.borrow(),
            entered: &self.tape().console.entered,
        };
        Some(Preview {
            ok: outcome.is_ok(),
            result: Excerpt::of(outcome.as_ref().unwrap_or_else(|error| &error.value)),
            picture: picture(&subject, view),
        })
    }
}

#[derive(Default)]
struct ChangeCollector(RefCell<Changes>);

impl Observer for ChangeCollector {
    fn step(&self, _: &mut Interp, _: &Step) {}

    fn fact(&self, interp: &Interp, fact: &Fact) {
        self.0.borrow_mut().note(interp, fact);
    }
}

impl EntryScheduler for ChangeCollector {
    fn due(&self, _: u32) -> Vec<usize> {
        Vec::new()
    }
}
