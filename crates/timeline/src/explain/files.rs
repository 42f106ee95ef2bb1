//! What a step has to do with `source` and with libraries.

use tclscope_engine::{Interp, LIBRARY_FILES, Sourcing};

use crate::console::Program;
use crate::data::{Line, Sourced};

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

/// Where the innermost command is written, if in a library. The file is named with its folder alone.
pub(super) fn library_line(interp: &Interp) -> Option<Line> {
    let span = interp.own_span().filter(|span| span.source == LIBRARY_FILES)?;
    let script = interp.file_of(span)?;
    let path = script.path.as_deref()?;
    let start = path.rmatch_indices('/').nth(1).map_or(0, |(slash, _)| slash + 1);
    let before = &script.text.as_bytes()[..(span.start - script.start) as usize];
    let number = before.iter().filter(|&&byte| byte == b'\n').count() as u32 + 1;
    Some(Line::InFile { file: path[start..].to_owned(), number })
}

fn name_of(interp: &Interp, sourcing: &Sourcing, program: &Program) -> Option<String> {
    Some(program.project.name_of(interp.file_of(sourcing.script?)?.path.as_ref()?))
}
