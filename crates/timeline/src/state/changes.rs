//! What a step, or a previewed console line, did to variables.

use rustc_hash::{FxHashMap, FxHashSet};
use tclscope_engine::{Fact, Home, Interp, Value, VarId};

use super::{Stacks, is_built_in, place, whole_and_index};
use crate::data::{Change, ChangeKind, Excerpt, Place};

/// So many changed rows are shown even where their list is folded.
const MOST_POINTED_OUT: usize = 16;

/// Variables are known by their `id` in the picture.
#[derive(Default)]
pub(crate) struct Changes {
    pub by_id: FxHashMap<u32, Change>,
    pub used_links: FxHashSet<u32>,
    /// The first few that were changed, and links that were used.
    pub places: Vec<Place>,
}

impl Changes {
    pub fn note(&mut self, interp: &Interp, fact: &Fact) {
        if let Fact::Followed { link, .. } = *fact
            && self.used_links.insert(interp.variable(link).serial as u32)
        {
            self.point_out(interp, link);
        }
        let Some((id, change)) = change_in(interp, fact) else {
            return;
        };
        let serial = interp.variable(id).serial as u32;
        match self.by_id.get_mut(&serial) {
            Some(first)
                if first.kind == ChangeKind::Created && change.kind == ChangeKind::Written => {}
            Some(first) => first.kind = change.kind,
            None => {
                self.by_id.insert(serial, change);
                self.point_out(interp, id);
            }
        }
    }

    /// As `note`, for the work of a library that has been passed over. Its own variables are left out.
    pub fn note_passed_over(&mut self, interp: &Interp, fact: &Fact) {
        let (Fact::Wrote { variable, .. } | Fact::Unset { variable }) = *fact else { return };
        let is_users = match whole_and_index(interp, variable).0.home {
            Home::Namespace(id) => !interp.namespace(id).is_library,
            Home::Frame { serial } => {
                let stacks = Stacks::of(interp);
                let mut seats = stacks.seats();
                seats.any(|seat| seat.frame().serial == serial && !seat.is_library(interp))
            }
            Home::Element(_) => false,
        };
        if is_users {
            self.note(interp, fact);
        }
    }

    fn point_out(&mut self, interp: &Interp, id: VarId) {
        let (whole, index) = whole_and_index(interp, id);
        let went_with_its_array = index.is_some() && whole.array().is_none();
        if self.places.len() < MOST_POINTED_OUT
            && !went_with_its_array
            && !(is_built_in(whole) && is_error_record(&whole.name))
        {
            self.places.push(place(interp, id));
        }
    }
}

/// The variable that a fact changed, and how.
pub(crate) fn change_in(interp: &Interp, fact: &Fact) -> Option<(VarId, Change)> {
    let (id, kind, old) = match *fact {
        Fact::Wrote { variable, old: Some(old) } => {
            (variable, ChangeKind::Written, Some(old.into()))
        }
        Fact::Wrote { variable, old: None } | Fact::MadeArray { variable } => {
            (variable, ChangeKind::Created, None)
        }
        Fact::Declared { variable } if interp.variable(variable).is_unset() => {
            (variable, ChangeKind::Created, None)
        }
        Fact::Linked { link } => (link, ChangeKind::Linked, None),
        Fact::Unset { variable } => {
            (variable, ChangeKind::Unset, interp.variable(variable).value().map(Excerpt::of))
        }
        _ => return None,
    };
    Some((id, Change { kind, old }))
}

/// Whether the name is `errorInfo` or `errorCode`. Tcl writes those after every error, which is no
/// reason to bring them into view.
pub fn is_error_record(name: &Value) -> bool {
    matches!(name.text().trim_start_matches("::"), "errorInfo" | "errorCode")
}
