//! The visible part of a state.

use std::cell::RefCell;

use rustc_hash::FxHashSet;
use tclscope_engine::{Interp, NamespaceId, Value};

use super::listing::{Fold, listing};
use super::namespaces::{namespaces_to_show, variables_of, without_empty_holders};
use super::{
    Changes, Seat, Stacks, frame_kind, frame_name, object_label, short_name, timer, timers,
};
use crate::data::{
    ChangeKind, CoroutineBox, Excerpt, FrameBox, Line, Listing, NamespaceBox, Picture, Place,
    Removed, View,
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
    let mut painter = Painter { subject, view, pins: Pins::default(), drawn: RefCell::default() };
    subject.changes.places.iter().for_each(|place| painter.pins.add(place));
    let mut picture = painter.picture();
    for _ in 0..MOST_REDRAWS {
        let Drawn { rows, targets } = painter.drawn.take();
        let hidden: Vec<_> = targets.iter().filter(|target| !rows.contains(&target.id)).collect();
        if hidden.is_empty() {
            break;
        }
        hidden.into_iter().for_each(|target| painter.pins.add(target));
        picture = painter.picture();
    }
    picture
}

pub(super) struct Painter<'a> {
    pub subject: &'a Subject<'a>,
    pub view: &'a View,
    pub pins: Pins,
    pub drawn: RefCell<Drawn>,
}

/// Rows to show even where their list is folded, and what holds them.
#[derive(Default)]
pub(super) struct Pins {
    pub rows: FxHashSet<u32>,
    /// The arrays of pinned elements.
    pub arrays: Vec<Place>,
    frames: FxHashSet<u32>,
    namespaces: FxHashSet<String>,
}

impl Pins {
    fn add(&mut self, place: &Place) {
        self.rows.insert(place.id);
        self.arrays.extend(place.index.as_ref().map(|_| place.clone()));
        self.frames.extend(place.frame);
        self.namespaces.extend(place.namespace.clone());
    }
}

#[derive(Default)]
pub(super) struct Drawn {
    pub rows: FxHashSet<u32>,
    pub targets: Vec<Place>,
}

impl Painter<'_> {
    fn picture(&self) -> Picture {
        const MOST_TIMERS: usize = 8;
        let interp = self.subject.interp;
        let stacks = Stacks::of(interp);
        Picture {
            frames: self.frames("frames".to_owned(), &stacks.in_progress(), true),
            namespaces: self.namespaces(),
            coroutines: self.coroutines(&stacks),
            timers: timers(interp, short_name).take(MOST_TIMERS).collect(),
            timer_count: interp.pending_events().count() as u32,
            event: interp.running_events().last().map(|event| timer(interp, event, short_name)),
            awaited: interp.awaited_names().take(MOST_TIMERS).map(short_name).collect(),
            removed: self.removed(),
        }
    }

    fn coroutines(&self, stacks: &Stacks) -> Listing<CoroutineBox> {
        let is_pinned =
            |(_, seats): &(String, Vec<Seat>)| seats.iter().any(|seat| self.is_pinned_frame(seat));
        listing(
            self.view,
            "coroutines".to_owned(),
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
        let interp = self.subject.interp;
        let is_active = |seat: &Seat| seat.is_current(interp) || seat.is_running(interp);
        let is_pinned =
            |seat: &Seat| seat.address == 0 || is_active(seat) || self.is_pinned_frame(seat);
        listing(self.view, key, seats, Fold::FRAMES, is_pinned, |seat, position, in_view| {
            self.frame(seat, position, (stack_in_view && in_view) || is_active(seat))
        })
    }

    fn is_pinned_frame(&self, seat: &Seat) -> bool {
        self.pins.frames.contains(&(seat.frame().serial as u32))
    }

    fn frame(&self, seat: &Seat, position: u32, in_view: bool) -> FrameBox {
        let (interp, frame) = (self.subject.interp, seat.frame());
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
            running: seat.is_running(interp),
            current: seat.is_current(interp),
            coroutine,
            name,
            entered: self.subject.entered.contains(&frame.serial),
            line: self.line_in(seat),
            variables: self.variables(key, seat.variables(), Some(frame), in_view),
        }
    }

    fn line_in(&self, seat: &Seat) -> Option<Line> {
        let source = Some(self.subject.source).filter(|source| source.has_several_files())?;
        source.line_of(seat.stack.spans_in(seat.index).find(is_in_script))
    }

    fn namespaces(&self) -> Listing<NamespaceBox> {
        let interp = self.subject.interp;
        let wanted = |id| !self.hides(id);
        let all = without_empty_holders(interp, namespaces_to_show(interp, wanted), wanted);
        let current = interp.frames()[interp.current_frame()].namespace;
        let is_pinned = |&(id, _): &(NamespaceId, u32)| {
            id == current || self.pins.namespaces.contains(&*interp.namespace(id).full_name.text())
        };
        listing(
            self.view,
            "namespaces".to_owned(),
            &all,
            Fold::NAMESPACES,
            is_pinned,
            |&(id, depth), position, in_view| {
                let name = interp.namespace(id).full_name.to_string();
                let (hidden, shown): (Vec<_>, _) =
                    variables_of(interp, id).into_iter().partition(|&id| self.hides(id));
                NamespaceBox {
                    position,
                    depth,
                    object: object_label(interp, id, short_name),
                    hidden_builtins: hidden.len() as u32,
                    variables: self.variables(
                        format!("namespace {name}"),
                        shown,
                        None,
                        in_view || id == current,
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
