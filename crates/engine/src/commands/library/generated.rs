//! Procs that a library writes around the user's code, as snit does around a method's body. Pasting
//! loses that code's position, so it is found again by its text.

use crate::base::exception::TclResult;
use crate::base::source::{Origin, Span};
use crate::base::syntax::written_commands;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::script_files::{GIVEN_FILES, LIBRARY_FILES};

/// A script from the user's command, and where it is in a generated body.
struct Pasted {
    at: usize,
    len: usize,
    origin: Origin,
}

/// The body of a proc that is being defined. If a library has computed it, the user's part gets its
/// own positions, and the rest that of the library's command.
pub(in crate::commands) fn located_body(interp: &mut Interp, body: &Value) -> TclResult {
    let is_generated =
        body.origin().is_none() && !interp.meter.folding.is_on && interp.is_running_library_code();
    let by = is_generated.then(|| interp.spans().find(|span| span.source == LIBRARY_FILES));
    let Some(by) = by.flatten() else { return Ok(body.clone()) };
    let text = body.to_string();
    let call = interp.spans().find(|span| span.source == GIVEN_FILES);
    let pasted = call.map_or(Ok(None), |call| pasted_from(interp, call, &text))?;
    let origin = match pasted {
        Some(Pasted { at, len, origin }) => origin.pasted(at..at + len, by),
        None => Origin::generated(by),
    };
    Ok(Value::located(text, Some(origin)))
}

/// The longest script in `call` that `body` holds, unless another has just the same text.
fn pasted_from(interp: &mut Interp, call: Span, body: &str) -> TclResult<Option<Pasted>> {
    let Some(file) = interp.file_of(call) else { return Ok(None) };
    let (whole, start) = (file.text.clone(), file.start);
    let written =
        whole.get((call.start - start) as usize..(call.end - start) as usize).unwrap_or_default();
    let origin = Origin::starting_at(GIVEN_FILES, call.start);
    interp.charge(written.len() * 8)?;
    let mut found = Vec::new();
    for command in written_commands(written, interp.dialect) {
        let word = &command.words[command.words.len() - 1];
        let inside = written[word.clone()].strip_prefix('{').and_then(|it| it.strip_suffix('}'));
        let Some(inside) = inside.filter(|inside| !inside.trim().is_empty()) else { continue };
        interp.charge(inside.len() + body.len() / 8)?;
        let (script, joins) = with_lines_joined(inside, word.start + 1);
        let starts_command = |&at: &usize| {
            let before = body[..at].trim_end_matches([' ', '\t']);
            let is_block = before.ends_with('{') && script.contains('\n');
            before.is_empty() || before.ends_with(['\n', ';']) || is_block
        };
        if let Some(at) = body.rfind(&script).filter(starts_command) {
            let origin = origin.rewritten(word.start + 1..word.end - 1, &joins);
            found.push(Pasted { at, len: script.len(), origin });
        }
    }
    found.sort_by_key(|pasted| pasted.len);
    Ok(found.pop().filter(|longest| found.last().is_none_or(|next| next.len < longest.len)))
}

/// The value of what is written in braces at `offset`, with the joins that `Origin::rewritten` takes.
fn with_lines_joined(written: &str, offset: usize) -> (String, Vec<(usize, usize)>) {
    let (mut value, mut joins, mut rest) = (String::new(), Vec::new(), written);
    while let Some((before, after)) = rest.split_once('\\') {
        value.push_str(before);
        if let Some(next_line) = after.strip_prefix('\n') {
            rest = next_line.trim_start_matches([' ', '\t']);
            value.push(' ');
            joins.push((value.len(), offset + written.len() - rest.len()));
        } else {
            let escaped = after.ceil_char_boundary(1);
            value.extend(["\\", &after[..escaped]]);
            rest = &after[escaped..];
        }
    }
    (value + rest, joins)
}
