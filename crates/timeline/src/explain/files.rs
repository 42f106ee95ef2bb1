//! What a step has to do with `source`.

use tclscope_engine::{Interp, Sourcing};

use crate::console::Program;
use crate::data::Sourced;

/// The file that the innermost command is written in, if it runs as part of sourcing that file.
pub(super) fn sourced(interp: &Interp, program: &Program) -> Option<Sourced> {
    let sourcing = interp.sourcings().into_iter().next()?;
    let (script, span) = (sourcing.script?, interp.current_span()?);
    let is_inside =
        span.source == script.source && (script.start..script.end).contains(&span.start);
    (is_inside && sourcing.frame == interp.current_frame()).then_some(Sourced {
        file: name_of(interp, &sourcing, program)?,
        line: program.source().line_of(sourcing.by),
    })
}

/// The file that the innermost command was sourcing at the step before, if that has ended.
pub(super) fn ran(interp: &Interp, before: &[Sourcing], program: &Program) -> Option<String> {
    let still_running = interp.sourcings().len();
    let ended = before.iter().rev().nth(still_running)?;
    (ended.by == interp.current_span()).then(|| name_of(interp, ended, program))?
}

fn name_of(interp: &Interp, sourcing: &Sourcing, program: &Program) -> Option<String> {
    Some(program.project.name_of(interp.file_of(sourcing.script?)?.path.as_ref()?))
}
