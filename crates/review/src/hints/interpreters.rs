//! Scripts with child interpreters. Names, frames and ids mean something in one interpreter only,
//! so what is remembered of each is set aside while another runs.

use std::mem::replace;

use rustc_hash::FxHashMap;
use tclscope_engine::{Interp, InterpId, NamespaceId};

use super::lifetimes::Lifetimes;
use super::scene::Scene;
use super::text::tail;
use super::{Invoked, MistakeFinder, rules};

/// What is remembered of any further child is forgotten whenever it is left.
const MOST_SET_ASIDE: usize = 16;

#[derive(Default)]
pub(super) struct Interpreters {
    running: InterpId,
    set_aside: FxHashMap<InterpId, Remembered>,
}

#[derive(Default)]
struct Remembered {
    lifetimes: Lifetimes,
    memory: rules::Memory,
    entered: Vec<u32>,
}

impl MistakeFinder {
    /// Comes before each report from the run.
    pub(super) fn follow_interpreter(&mut self, interp: &Interp) {
        let Interpreters { running, set_aside } = &mut self.interpreters;
        let left = replace(running, interp.current_interpreter());
        if left == *running {
            return;
        }
        let mut next = set_aside.remove(running).unwrap_or_default();
        next.memory.has_double_dollar = self.memory.has_double_dollar;
        let remembered = Remembered {
            lifetimes: replace(&mut self.lifetimes, next.lifetimes),
            memory: replace(&mut self.memory, next.memory),
            entered: replace(&mut self.entered, next.entered),
        };
        set_aside.retain(|&id, _| interp.interpreter_with(id).is_some());
        if left == InterpId::MAIN || set_aside.len() < MOST_SET_ASIDE {
            set_aside.insert(left, remembered);
        }
        (self.invoked, self.lookup.link) = (Invoked::Other, None);
        self.failures.latest = None;
    }
}

impl Scene<'_> {
    /// Whether another interpreter has a value under this name, in its current frame or as a global.
    /// That is then the likely cause of its absence here, and no rule is about it.
    pub fn is_variable_of_another(&self, name: &str) -> bool {
        self.others().any(|interp| {
            let other = Scene { interp, ..*self };
            [interp.current_frame(), 0].iter().any(|&frame| other.visible_in(frame, name).is_some())
        })
    }

    /// Whether another interpreter has a global command of this name, or this one a hidden one.
    pub fn is_command_of_another(&self, name: &str) -> bool {
        let own = self.interp.interpreter_with(self.interp.current_interpreter());
        own.is_some_and(|own| own.has_hidden_command(name))
            || self.others().any(|it| it.namespace(NamespaceId::GLOBAL).has_command(tail(name)))
    }

    /// The command runs outside any proc of a child, so the text around it is the parent's.
    pub fn is_handed_to_child(&self) -> bool {
        self.interp.current_interpreter() != InterpId::MAIN
            && !self.has_locals()
            && self.event().is_none()
    }

    fn others(&self) -> impl Iterator<Item = &Interp> {
        let all = self.interp.interpreters();
        self.script.count_effort(all.len());
        all.into_iter().filter(|other| !other.is_running()).map(|other| other.contents)
    }
}
