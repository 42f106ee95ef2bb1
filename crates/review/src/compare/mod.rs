//! Tcl 8.6 beside 9.0.
//!
//! The other dialect first runs at full speed. Only if it prints something else, ends in another way
//! or leaves other variables are both run again in step, to find where they part.

mod ending;
mod lockstep;
mod rule;

use std::rc::Rc;

use ending::Outcomes;
use lockstep::Lockstep;

use crate::data::{Dialect, Difference, ReviewRequest};
use crate::hints::{MistakeFinder, Script};
use crate::runner::Runner;

pub(crate) struct Comparison {
    request: ReviewRequest,
    script: Rc<Script>,
    stage: Stage,
}

enum Stage {
    Other(Box<Runner<()>>),
    Both(Box<Lockstep>, Box<Outcomes>),
}

impl Comparison {
    pub fn new(request: &ReviewRequest, script: &Rc<Script>) -> Self {
        let dialect =
            if request.dialect == Dialect::Tcl86 { Dialect::Tcl90 } else { Dialect::Tcl86 };
        let other = Runner::new(&ReviewRequest { dialect, ..request.clone() }, script, ());
        Self {
            request: request.clone(),
            script: Rc::clone(script),
            stage: Stage::Other(Box::new(other)),
        }
    }

    /// Does a little work. Returns the answer once there is one. `own` is a finished run.
    pub fn advance(&mut self, own: &Runner<MistakeFinder>) -> Option<Option<Difference>> {
        match &mut self.stage {
            Stage::Other(other) => {
                other.advance().then_some(())?;
                let outcomes = match self.request.dialect {
                    Dialect::Tcl86 => Outcomes::of(own, other),
                    Dialect::Tcl90 => Outcomes::of(other, own),
                };
                if !outcomes.are_seen_to_differ && !outcomes.variables_differ {
                    return Some(None);
                }
                self.stage = Stage::Both(
                    Box::new(Lockstep::new(&self.request, &self.script)),
                    Box::new(outcomes),
                );
                None
            }
            Stage::Both(both, outcomes) => {
                let parting = both.advance()?;
                Some(parting.and_then(|parting| rule::difference(&parting, outcomes, &self.script)))
            }
        }
    }
}

/// Whether two texts are the same, but for their own Tcl's version and the numbers of its objects.
fn is_alike(in86: &str, in90: &str) -> bool {
    in86 == in90 || levelled(&without_version(in86)) == levelled(&without_version(in90))
}

fn names_its_version(in86: &str, in90: &str) -> bool {
    is_alike(in86, in90) && levelled(in86) != levelled(in90)
}

fn without_version(text: &str) -> String {
    let dialects = [Dialect::Tcl86, Dialect::Tcl90].map(tclscope_engine::Dialect::from);
    let versions =
        dialects.map(|it| it.patch_level()).into_iter().chain(dialects.map(|it| it.version()));
    versions.fold(text.to_owned(), |text, version| text.replace(version, "\0"))
}

/// Drops the number from names such as `::oo::Obj12`, as the dialects start counting at different
/// numbers.
fn levelled(text: &str) -> String {
    text.split("Obj")
        .enumerate()
        .map(|(position, piece)| match position {
            0 => piece,
            _ => piece.trim_start_matches(|it: char| it.is_ascii_digit()),
        })
        .collect()
}
