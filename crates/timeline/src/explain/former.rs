//! Where a name that led to nothing used to exist, found by replaying the steps before.

use std::rc::Rc;

use tclscope_engine::{Fact, Home, Interp};

use super::context::frame_facts;
use crate::Recording;
use crate::console::{Authors, Program};
use crate::data::{Access, Author, Former, FrameFacts, Place, Purpose, Rule};
use crate::replay::ReplayListener;
use crate::state::{frame_with_serial, place, whole_and_index};

const STEPS_SEARCHED: u32 = 1000;

impl Recording {
    /// Only the last lookup that wanted a value and got none is looked into.
    pub(super) fn add_former(&self, accesses: &mut [Access], step: u32) {
        let is_empty_handed = |access: &&mut Access| {
            matches!(access.purpose, Purpose::Read | Purpose::Check | Purpose::Unset)
                && access.found_no_value()
                && [&access.read, &access.wrote, &access.now].iter().all(|value| value.is_none())
                && !access.made_array
        };
        if let Some(access) = accesses.iter_mut().rfind(is_empty_handed) {
            let search = Search {
                program: Rc::clone(&self.program),
                authors: self.authors(),
                access: access.clone(),
                holders: Vec::new(),
            };
            let (_, search) = self.seek(step.saturating_sub(STEPS_SEARCHED), step, search);
            access.former = search.access.former;
        }
    }
}

struct Search {
    program: Rc<Program>,
    authors: Authors,
    access: Access,
    /// The frames that have a local of that name. By the time it goes, its frame has gone.
    holders: Vec<FrameFacts>,
}

impl ReplayListener for Search {
    fn fact(&mut self, interp: &Interp, fact: &Fact) {
        let (Fact::Wrote { variable, .. } | Fact::Unset { variable }) = *fact else {
            return;
        };
        let (whole, _) = whole_and_index(interp, variable);
        if whole.name != self.access.final_name()
            || interp.current_interpreter() != self.access.interpreter
        {
            return;
        }
        let home = match whole.home {
            Home::Frame { serial } => frame_with_serial(interp, serial),
            _ => None,
        };
        let place = place(interp, variable);
        let holder = self.holders.iter().find(|frame| Some(frame.id) == place.frame).cloned();
        if matches!(fact, Fact::Wrote { .. }) {
            self.holders
                .extend(home.filter(|_| holder.is_none()).map(|home| frame_facts(interp, home)));
            return;
        }
        let frame = holder.filter(|_| home.is_none() && place.index.is_none());
        // What happened to the very variable matters more than what happened to a namesake.
        let has_better = self.access.former.as_ref().is_some_and(|former| former.frame.is_none());
        let is_namesake = frame.is_some() && !has_better && self.access.element.is_none();
        if is_namesake || looked_at(&self.access, &place) {
            let line = match self.authors.at_work(interp, &self.program.source()) {
                Author::Script { line } => Some(line),
                _ => None,
            };
            self.access.former = Some(Former { place, frame, line });
        }
    }
}

fn looked_at(access: &Access, gone: &Place) -> bool {
    let index = access.end().and_then(|end| end.place.index.as_ref()).or(access.index.as_ref());
    let is_same_home = match access.whole() {
        Some(whole) => (whole.place.frame, &whole.place.namespace) == (gone.frame, &gone.namespace),
        None if access.rule == Rule::Local => gone.frame == Some(access.frame.id),
        None => gone.namespace.is_some() && access.missed.contains(&gone.namespace),
    };
    is_same_home && (gone.index.is_none() || gone.index.as_ref() == index)
}
