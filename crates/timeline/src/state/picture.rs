//! The visible part of a state.

use std::cell::RefCell;

use rustc_hash::FxHashSet;
use tclscope_engine::{Interp, Interpreter, NamespaceId, Value};

use super::listing::{Fold, listing, listing_without};
use super::namespaces::{namespaces_to_show, variables_of, without_empty_holders};
use super::{
    Changes, Seat, Stacks, child_name, events_in_order, frame_kind, frame_name, object_label,
    short_name, timer,
};
use crate::data::{
    Activity, ChangeKind, CoroutineBox, Excerpt, FrameBox, InterpreterBox, Line, Listing,
    NamespaceBox, Picture, Place, Removed, View,
};
use crate::source::{Source, is_in_script};

/// What a picture is of.
pub(crate) struct Subject<'a> {
    pub interp: &'a Interp,
    pub source: &'a Source,
    pub changes: &'a Changes,
    /// The serials of the frames that were entered from the console.
    pub entered: &'a [u64],
}

/// Which arrows are in view is known only after drawing, so it draws again if one has no end.
pub(crate) fn picture(subject: &Subject, view: &View) -> Picture {
    /// A link can point at a variable that has since become a link itself.
    const MOST_REDRAWS: usize = 3;
    let (mut pins, drawn) = (Pins::default(), RefCell::default());
    subject.changes.places.iter().for_each(|place| pins.add(place));
    let mut all = subject.interp.interpreters();
    all.retain(|it| !it.is_library() || view.libraries || it.is_running() || it.is_waiting());
    let draw = |pins: &Pins| {
        Painter { subject, view, pins, drawn: &drawn, interpreter: all[0] }.picture(&all[1..])
    };
    let mut picture = draw(&pins);
    for _ in 0..MOST_REDRAWS {
        let Drawn { rows, targets } = drawn.take();
        let hidden: Vec<_> = targets.iter().filter(|target| !rows.contains(&target.id)).collect();
        if hidden.is_empty() {
            break;
        }
        hidden.into_iter().for_each(|target| pins.add(target));
        picture = draw(&pins);
    }
    picture
}

/// Draws one interpreter.
pub(super) struct Painter<'a> {
    pub subject: &'a Subject<'a>,
    pub view: &'a View,
    pub pins: &'a Pins,
    pub drawn: &'a RefCell<Drawn>,
    interpreter: Interpreter<'a>,
}

/// Rows to show even where their list is folded, and what holds them.
#[derive(Default)]
pub(super) struct Pins {
    pub rows: FxHashSet<u32>,
    /// The arrays of pinned elements.
    pub arrays: Vec<Place>,
    frames: FxHashSet<u32>,
    /// Each with its interpreter, if that is a child.
    namespaces: FxHashSet<(Option<String>, String)>,
    children: FxHashSet<String>,
}

impl Pins {
    fn add(&mut self, place: &Place) {
        self.rows.insert(place.id);
        self.arrays.extend(place.index.as_ref().map(|_| place.clone()));
        self.frames.extend(place.frame);
        self.namespaces
            .extend(place.namespace.clone().map(|name| (place.interpreter.clone(), name)));
        self.children.extend(place.interpreter.clone());
    }
}

#[derive(Default)]
pub(super) struct Drawn {
    pub rows: FxHashSet<u32>,
    pub targets: Vec<Place>,
}

impl<'a> Painter<'a> {
    pub fn interp(&self) -> &'a Interp {
        self.interpreter.contents
    }

    fn picture(&self, children: &[Interpreter<'a>]) -> Picture {
        const MOST_TIMERS: usize = 8;
        let interp = self.subject.interp;
        let stacks = Stacks::of(self.interp());
        let timers = events_in_order(interp).map(|event| timer(interp, event, short_name));
        Picture {
            frames: self.frames("frames".to_owned(), &stacks.in_progress(), true),
            namespaces: self.namespaces(),
            coroutines: self.coroutines(&stacks),
            children: (!children.is_empty()).then(|| self.children(children)),
            timers: timers.take(MOST_TIMERS).collect(),
            timer_count: interp.pending_events().count() as u32,
            event: interp.running_events().last().map(|event| timer(interp, event, short_name)),
            awaited: interp.awaited_names().take(MOST_TIMERS).map(short_name).collect(),
            removed: self.removed(),
        }
    }

    fn children(&self, children: &[Interpreter<'a>]) -> Listing<InterpreterBox> {
        let caller = self.subject.interp.calling_interpreter().map(|caller| caller.id);
        let name_of = |child: &Interpreter| child_name(child.contents).unwrap_or_default();
        let is_pinned = |child: &Interpreter| {
            child.is_running()
                || Some(child.id) == caller
                || self.pins.children.contains(&name_of(child))
        };
        let draw = |&interpreter: &Interpreter<'a>, position, _| {
            let (painter, stacks) =
                (Self { interpreter, ..*self }, Stacks::of(interpreter.contents));
            InterpreterBox {
                position,
                name: name_of(&interpreter),
                safe: interpreter.is_safe(),
                deleted: interpreter.is_deleted(),
                activity: match (interpreter.is_running(), interpreter.is_waiting()) {
                    (true, _) => Activity::Running,
                    (_, true) => Activity::Waiting,
                    _ => Activity::Idle,
                },
                frames: painter.frames("frames".to_owned(), &stacks.in_progress(), true),
                namespaces: painter.namespaces(),
                coroutines: painter.coroutines(&stacks),
            }
        };
        listing(self.view, "interpreters".to_owned(), children, Fold::INTERPRETERS, is_pinned, draw)
    }

    /// Sets the key of a child's list apart from those of the other interpreters.
    fn key(&self, key: String) -> String {
        match child_name(self.interp()) {
            Some(name) => format!("interpreter {name} {key}"),
            None => key,
        }
    }

    fn coroutines(&self, stacks: &Stacks) -> Listing<CoroutineBox> {
        let is_pinned =
            |(_, seats): &(String, Vec<Seat>)| seats.iter().any(|seat| self.is_pinned_frame(seat));
        listing(
            self.view,
            self.key("coroutines".to_owned()),
            &stacks.suspended(),
            Fold::COROUTINES,
            is_pinned,
            |(name, seats), position, in_view| {
                let frames = self.frames(format!("coroutine {name}"), seats, in_view);
                CoroutineBox { position, name: name.clone(), frames }
            },
        )
    }

    fn frames(&self, key: String, seats: &[Seat], stack_in_view: bool) -> Listing<FrameBox> {
        let interp = self.interp();
        let is_active = |seat: &Seat| {
            (seat.is_current(interp) || seat.is_running(interp))
                && (self.interpreter.is_running() || !seat.is_library(interp))
        };
        let is_pinned =
            |seat: &Seat| seat.address == 0 || is_active(seat) || self.is_pinned_frame(seat);
        listing_without(
            self.view,
            self.key(key),
            seats,
            Fold::FRAMES,
            |seat| !self.view.libraries && seat.is_library(interp),
            is_pinned,
            |seat, position, in_view| {
                self.frame(seat, position, (stack_in_view && in_view) || is_active(seat))
            },
        )
    }

    fn is_pinned_frame(&self, seat: &Seat) -> bool {
        self.pins.frames.contains(&(seat.frame().serial as u32))
    }

    fn frame(&self, seat: &Seat, position: u32, in_view: bool) -> FrameBox {
        let (interp, frame) = (self.interp(), seat.frame());
        let coroutine = seat.stack.coroutine.as_ref().map(short_name);
        let name = frame_name(interp, frame);
        let key =
            format!("frame {} {} {name}", coroutine.as_deref().unwrap_or_default(), seat.index);
        FrameBox {
            id: frame.serial as u32,
            position,
            address: seat.address as u32,
            level: frame.level,
            kind: frame_kind(frame),
            call: match frame.words[..] {
                // A destructor has no call.
                [] => Excerpt { text: name.clone(), cut: false },
                _ => Excerpt::of(&Value::from(frame.words.clone())),
            },
            namespace: interp.namespace(frame.namespace).full_name.to_string(),
            running: self.interpreter.is_running() && seat.is_running(interp),
            current: self.interpreter.is_running() && seat.is_current(interp),
            coroutine,
            name,
            entered: self.subject.entered.contains(&frame.serial),
            library: seat.is_library(interp),
            line: self.line_in(seat),
            variables: self.variables(self.key(key), seat.variables(), Some(frame), in_view),
        }
    }

    fn line_in(&self, seat: &Seat) -> Option<Line> {
        let source = Some(self.subject.source).filter(|source| source.has_several_files())?;
        source.line_of(seat.stack.spans_in(seat.index).find(is_in_script))
    }

    fn namespaces(&self) -> Listing<NamespaceBox> {
        let interp = self.interp();
        let wanted = |id| !self.hides(id);
        let mut all = without_empty_holders(interp, namespaces_to_show(interp, wanted), wanted);
        let current = interp.frames()[interp.current_frame()].namespace;
        let is_pinned = |&(id, _): &(NamespaceId, u32)| {
            let name = interp.namespace(id).full_name.to_string();
            id == current || self.pins.namespaces.contains(&(child_name(interp), name))
        };
        let is_library = |id| interp.namespace(id).is_library;
        let library_namespaces = all.iter().filter(|(id, _)| is_library(*id)).count() as u32;
        let is_tucked_away = |id| !self.view.libraries && is_library(id);
        all.retain(|entry| !is_tucked_away(entry.0) || is_pinned(entry));
        // The script's own come first, so that a long list is not folded before it gets to them.
        all.sort_by_key(|&(id, _)| is_library(id));
        listing(
            self.view,
            self.key("namespaces".to_owned()),
            &all,
            Fold::NAMESPACES,
            is_pinned,
            |&(id, depth), position, in_view| {
                let name = interp.namespace(id).full_name.to_string();
                let (hidden, shown): (Vec<_>, _) =
                    variables_of(interp, id).into_iter().partition(|&id| self.hides(id));
                NamespaceBox {
                    position,
                    depth: if is_tucked_away(id) { 1 } else { depth },
                    library: is_library(id),
                    library_namespaces: if depth == 0 { library_namespaces } else { 0 },
                    object: object_label(interp, id, short_name),
                    hidden_builtins: hidden.len() as u32,
                    variables: self.variables(
                        self.key(format!("namespace {name}")),
                        shown,
                        None,
                        (in_view && !is_tucked_away(id)) || id == current,
                    ),
                    name,
                }
            },
        )
    }

    /// Call it once the rows are drawn.
    fn removed(&self) -> Vec<Removed> {
        let (changes, drawn) = (self.subject.changes, self.drawn.borrow());
        let rowless = changes.places.iter().filter(|place| !drawn.rows.contains(&place.id));
        let removed = rowless.filter_map(|place| {
            let change =
                changes.by_id.get(&place.id).filter(|change| change.kind == ChangeKind::Unset)?;
            Some(Removed { place: place.clone(), old: change.old.clone() })
        });
        removed.collect()
    }
}
