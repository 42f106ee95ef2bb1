//! What `info` tells of the calls in progress.

use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::commands::interp::find;
use crate::evaluation::machine::Words;
use crate::interp::Interp;
use crate::state::frame::FrameKind;

pub(super) fn level(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?number?")?;
    let current = i64::from(interp.frame().level);
    let Some(word) = args.get(1) else {
        return Ok(current.into());
    };
    let frame = interp.frame_at_level(absolute(interp, word, current)?).filter(|&frame| frame > 0);
    let frame = frame.ok_or_else(|| Exception::bad_level(word, "STACK_LEVEL"))?;
    Ok(interp.frames()[frame].words.clone().into())
}

/// There is one of these frames for each script in progress. Lines count within that script.
pub(super) fn frame(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?number?")?;
    let sites = interp.thread.sites(Words::text);
    interp.charge(sites.len() * 20)?;
    let Some(word) = args.get(1) else {
        return Ok(sites.len().into());
    };
    let position = usize::try_from(absolute(interp, word, sites.len() as i64)? - 1).ok();
    let site = position
        .and_then(|position| sites.get(position))
        .ok_or_else(|| Exception::bad_level(word, "LEVEL"))?;
    let frame = &interp.frames()[site.frame];
    let kind = if frame.has_locals() { "proc" } else { "eval" };
    let mut entries = vec![
        ("type", kind.into()),
        ("line", i64::from(site.line).into()),
        ("cmd", site.text.clone()),
    ];
    match frame.kind {
        FrameKind::Proc => {
            let command = interp
                .find_command_from(interp.frames()[frame.caller].namespace, &frame.words[0].text());
            entries.extend(
                command.map(|id| ("proc", interp.command_full_name(interp.original_command(id)))),
            );
        }
        FrameKind::Lambda => entries.push(("lambda", frame.words[1].clone())),
        FrameKind::Method => {
            entries.extend(interp.method_of(frame).into_iter().flat_map(|method| {
                let definer =
                    method.class.map_or(("object", method.object.name), |name| ("class", name));
                [("method", method.name), definer]
            }))
        }
        _ => {}
    }
    if interp.frame_at_level(frame.level.into()) == Some(site.frame) {
        entries.push(("level", i64::from(interp.frame().level - frame.level).into()));
    }
    Ok(entries.into_iter().flat_map(|(key, value)| [key.into(), value]).collect())
}

pub(super) fn errorstack(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?interp?")?;
    let id = args.get(1).map_or(Ok(interp.member.id), |path| find(interp, path))?;
    Ok(interp.interpreter(id).state.error_stack.clone())
}

/// A number above zero is absolute already. Any other counts back from `current`.
fn absolute(interp: &Interp, word: &Value, current: i64) -> TclResult<i64> {
    let number = i64::from(word.int32(interp.dialect)?);
    Ok(if number > 0 { number } else { current + number })
}
