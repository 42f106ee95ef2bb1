//! Whether two finished runs came to the same thing.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use tclscope_engine::{Interp, VarId};
use tclscope_timeline::describe::{EXCERPT_BYTES, every_namespace, is_error_record};

use super::{is_alike, levelled};
use crate::data::{Excerpt, Side};
use crate::runner::{RunListener, Runner};

/// How many elements of each array are compared.
const MOST_ELEMENTS: usize = 1000;

pub(super) struct Outcomes {
    /// The runs differ in what they print, or in whether and where they fail.
    pub are_seen_to_differ: bool,
    pub variables_differ: bool,
    /// For 8.6 and for 9.0, with no event yet.
    pub sides: [Side; 2],
}

impl Outcomes {
    pub fn of(in86: &Runner<impl RunListener>, in90: &Runner<impl RunListener>) -> Self {
        let outputs = [in86.take_output(), in90.take_output()];
        let is_cut = [in86.is_cut(), in90.is_cut()];
        let lines = first_other_lines(&outputs, is_cut);

        let errors = [in86.error(), in90.error()];
        let steps = [in86.interp.steps(), in90.interp.steps()];
        let fail_differently = match errors {
            // Tcl 9 rewords many messages, and an error is an error.
            [Some(a), Some(b)] => a.step != b.step && !is_alike(&a.value.text(), &b.value.text()),
            [Some(_), None] => !is_cut[1] || steps[0] < steps[1],
            [None, Some(_)] => !is_cut[0] || steps[1] < steps[0],
            [None, None] => false,
        };
        let side = |at: usize| Side {
            line: lines
                .and_then(|lines| lines[at])
                .map(|line| Excerpt::of_text(line.trim_end_matches('\n'), EXCERPT_BYTES)),
            error: errors[at].filter(|_| fail_differently).map(|error| Excerpt::of(&error.value)),
            ..Side::default()
        };
        Self {
            are_seen_to_differ: lines.is_some() || fail_differently,
            variables_differ: is_cut == [false; 2] && digest(&in86.interp) != digest(&in90.interp),
            sides: [side(0), side(1)],
        }
    }
}

/// A run that was cut short may not have finished its last line, or reached the next.
fn first_other_lines(outputs: &[String; 2], is_cut: [bool; 2]) -> Option<[Option<&str>; 2]> {
    let [mut a, mut b] = [0, 1].map(|at| {
        outputs[at].split_inclusive('\n').filter(move |line| !is_cut[at] || line.ends_with('\n'))
    });
    loop {
        match (a.next(), b.next()) {
            (Some(a), Some(b)) if is_alike(a, b) => {}
            (None, None) => return None,
            (None, _) if is_cut[0] => return None,
            (_, None) if is_cut[1] => return None,
            (a, b) => return Some([a, b]),
        }
    }
}

/// A hash of the script's own variables and the start of each value, in any order.
fn digest(interp: &Interp) -> u64 {
    interp.interpreters().iter().map(|it| digest_of_one(it.contents)).fold(0, u64::wrapping_add)
}

fn digest_of_one(interp: &Interp) -> u64 {
    let all =
        every_namespace(interp).into_iter().flat_map(|(id, _)| interp.namespace(id).variables());
    let own = all.filter(|&id| {
        let variable = interp.variable(id);
        !variable.is_built_in() && !variable.is_unset() && !is_error_record(&variable.name)
    });
    let with_elements = |id: VarId| {
        let elements = interp
            .variable(id)
            .array()
            .into_iter()
            .flat_map(|array| array.elements().take(MOST_ELEMENTS));
        elements.chain([id])
    };
    let hash = |id| {
        let value = interp.variable(id).value().map(|it| Excerpt::of(it).text).unwrap_or_default();
        FxBuildHasher.hash_one(levelled(&format!("{} {value}", interp.variable_full_name(id))))
    };
    own.flat_map(with_elements).map(hash).fold(0, u64::wrapping_add)
}
