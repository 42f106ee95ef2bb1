//! The visible part of a state.

use std::cell::RefCell;

use rustc_hash::FxHashSet;
use tclscope_engine::{Interp, NamespaceId, Value};

use super::listing::{Fold, listing};
use super::namespaces::{namespaces_to_show, variables_of};
use super::{Changes, frame_kind, frame_name};
use crate::data::{
    ChangeKind, Excerpt, FrameBox, Listing, NamespaceBox, Picture, Place, Removed, View,
};
use crate::source::Source;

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
        Picture {
            frames: self.frames(),
            namespaces: self.namespaces(),
            coroutines: Listing { key: "coroutines".to_owned(), total: 0, items: Vec::new() },
            timers: Vec::new(),
            timer_count: 0,
            removed: self.removed(),
        }
    }

    fn frames(&self) -> Listing<FrameBox> {
        let interp = self.subject.interp;
        let positions: Vec<_> = (0..interp.frames().len()).collect();
        let is_active =
            |position: usize| position == interp.current_frame() || position + 1 == positions.len();
        let is_pinned = |&position: &usize| {
            position == 0
                || is_active(position)
                || self.pins.frames.contains(&(interp.frames()[position].serial as u32))
        };
        listing(
            self.view,
            "frames".to_owned(),
            &positions,
            Fold::FRAMES,
            is_pinned,
            |&position, _, in_view| self.frame(position, in_view || is_active(position)),
        )
    }

    fn frame(&self, position: usize, in_view: bool) -> FrameBox {
        let interp = self.subject.interp;
        let frame = &interp.frames()[position];
        let key = format!("frame {position} {}", frame_name(interp, frame));
        FrameBox {
            id: frame.serial as u32,
            position: position as u32,
            level: frame.level,
            kind: frame_kind(frame),
            call: Excerpt::of(&Value::from(frame.words.clone())),
            namespace: interp.namespace(frame.namespace).full_name.to_string(),
            running: position + 1 == interp.frames().len(),
            current: position == interp.current_frame(),
            coroutine: None,
            entered: self.subject.entered.contains(&frame.serial),
            variables: self.variables(key, interp.frame_variables(position), Some(frame), in_view),
        }
    }

    fn namespaces(&self) -> Listing<NamespaceBox> {
        let interp = self.subject.interp;
        let all = namespaces_to_show(interp, |id| !self.hides(id));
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
                    object: None,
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
