//! What happened to one variable over a whole run. It is found by replaying all of it.

use std::ops::Range;
use std::rc::Rc;

use tclscope_engine::{Fact, Home, Interp, InterpId, Life, State, Value, VarId, VarName};

use crate::Recording;
use crate::console::{Authors, Program};
use crate::data::{ChangeKind, Excerpt, History, HistoryEntry, Page, Place};
use crate::replay::ReplayListener;
use crate::state::{change_in, find_variable, frame_name, place, short_name, whole_and_index};

/// A search in progress or done. Only counts are kept: a page is filled by replaying its stretches.
pub(crate) struct Search {
    /// The step and the row that it began from.
    question: (u32, u32),
    subject: Rc<Subject>,
    /// How many entries there are after each checkpoint, as far as it has got.
    counts: Vec<u32>,
}

/// A name in a frame or namespace. A variable that is unset and set again is still the same one.
struct Subject {
    place: Place,
    name: Value,
    index: Option<Value>,
    home: Home,
    interpreter: InterpId,
}

impl Recording {
    /// The history of the row `id` of that step's picture, or `Some(None)` if it has no such row.
    /// Returns `None` when time runs out. Asking again goes on from there.
    pub fn history(
        &self,
        step: u32,
        id: u32,
        from: u32,
        count: u32,
        has_time: impl Fn() -> bool,
    ) -> Option<Option<History>> {
        let mut last = self.last_search.borrow_mut();
        if last.as_ref().is_none_or(|search| search.question != (step, id)) {
            let subject = Subject::find(&self.visit(step.min(self.steps())).interp, id);
            *last = subject.map(|subject| Search {
                question: (step, id),
                subject: Rc::new(subject),
                counts: Vec::new(),
            });
        }
        let Some(search) = &mut *last else {
            return Some(None);
        };
        while search.counts.len() < self.checkpoints.all().len() {
            search.counts.push(self.scan(search.counts.len(), &search.subject, 0..0).total);
            if !has_time() {
                return None;
            }
        }
        let (mut total, mut items) = (0, Vec::new());
        for (stretch, &found) in search.counts.iter().enumerate() {
            let wanted = from.saturating_sub(total)
                ..from.saturating_add(count).saturating_sub(total).min(found);
            if !wanted.is_empty() {
                items.extend(self.scan(stretch, &search.subject, wanted).entries);
            }
            total += found;
        }
        Some(Some(History {
            variable: search.subject.place.clone(),
            entries: Page { from, total, items },
        }))
    }

    /// How many steps the last unfinished call of `history` has been through.
    pub fn steps_searched(&self) -> u32 {
        let stretches = self.last_search.borrow().as_ref().map_or(0, |search| search.counts.len());
        self.checkpoints.all().get(stretches).map_or(self.steps(), |next| next.step())
    }

    /// Replays from one checkpoint to the next.
    fn scan(&self, stretch: usize, subject: &Rc<Subject>, wanted: Range<u32>) -> Scanner {
        let checkpoints = self.checkpoints.all();
        let until = checkpoints.get(stretch + 1).map_or(self.steps(), |next| next.step());
        let scanner = Scanner {
            program: Rc::clone(&self.program),
            authors: self.authors(),
            subject: Rc::clone(subject),
            wanted,
            total: 0,
            entries: Vec::new(),
            lookup: None,
            route: None,
        };
        self.replay(&checkpoints[stretch], 0, until, scanner).1
    }
}

impl Subject {
    fn find(interp: &Interp, id: u32) -> Option<Self> {
        let (interp, mut found) = find_variable(interp, id)?;
        while let State::Link(link) = &interp.variable(found).state {
            found = link.target;
        }
        let (whole, index) = whole_and_index(interp, found);
        Some(Self {
            place: place(interp, found),
            name: whole.name.clone(),
            index: index.cloned(),
            home: whole.home,
            interpreter: interp.current_interpreter(),
        })
    }

    /// An array's history includes its elements'.
    fn covers(&self, interp: &Interp, id: VarId) -> bool {
        let (whole, index) = whole_and_index(interp, id);
        interp.current_interpreter() == self.interpreter
            && whole.home == self.home
            && whole.name == self.name
            && (self.index.is_none() || self.index.as_ref() == index)
    }
}

struct Scanner {
    program: Rc<Program>,
    authors: Authors,
    subject: Rc<Subject>,
    wanted: Range<u32>,
    total: u32,
    entries: Vec<HistoryEntry>,
    /// The lookup in progress.
    lookup: Option<Route>,
    /// The last lookup that led to the subject.
    route: Option<Route>,
}

#[derive(Clone)]
struct Route {
    name: VarName,
    through_link: bool,
    /// The serial of the frame that it started in.
    frame: u64,
}

impl ReplayListener for Scanner {
    fn fact(&mut self, interp: &Interp, fact: &Fact) {
        let reached = match *fact {
            Fact::Lookup { name, frame, .. } => {
                let frame = interp.frames()[frame].serial;
                self.lookup = Some(Route { name: name.clone(), through_link: false, frame });
                return;
            }
            Fact::Followed { target, .. } => {
                self.lookup.iter_mut().for_each(|route| route.through_link = true);
                target
            }
            Fact::Found { variable, .. } | Fact::Element { element: variable, .. } => variable,
            _ => return self.note_change(interp, fact),
        };
        if self.subject.covers(interp, reached) {
            self.route.clone_from(&self.lookup);
        }
    }
}

impl Scanner {
    fn note_change(&mut self, interp: &Interp, fact: &Fact) {
        let id = match *fact {
            Fact::Linked { link } => match &interp.variable(link).state {
                State::Link(link) => link.target,
                _ => return,
            },
            Fact::Wrote { variable, .. }
            | Fact::MadeArray { variable }
            | Fact::Declared { variable }
            | Fact::Unset { variable } => variable,
            _ => return,
        };
        let Some((changed, change)) =
            self.subject.covers(interp, id).then(|| change_in(interp, fact)).flatten()
        else {
            return;
        };
        self.total += 1;
        if !self.wanted.contains(&(self.total - 1)) {
            return;
        }
        let frame = &interp.frames()[interp.current_frame()];
        let route = self.route.as_ref().filter(|route| route.frame == frame.serial);
        let place = place(interp, id);
        let name = match (change.kind, route) {
            (ChangeKind::Linked, _) => short_name(&interp.variable(changed).name),
            (_, Some(route)) => short_name(&route.name.to_string().into()),
            (_, None) => place.name.clone(),
        };
        let is_write = matches!(fact, Fact::Wrote { .. });
        let ended = match self.subject.home {
            Home::Namespace(namespace) => interp.namespace(namespace).life == Life::Emptying,
            _ => place.level.is_none(),
        };
        self.entries.push(HistoryEntry {
            step: interp.steps() as u32 + 1,
            author: self.authors.at_work(interp, &self.program.source()),
            kind: change.kind,
            place,
            name,
            through_link: change.kind != ChangeKind::Linked
                && route.is_some_and(|route| route.through_link),
            level: frame.level,
            frame_name: frame_name(interp, frame),
            declared: matches!(fact, Fact::Declared { .. }),
            ended: ended && change.kind == ChangeKind::Unset,
            old: change.old,
            new: interp.variable(id).value().filter(|_| is_write).map(Excerpt::of),
        });
    }
}
