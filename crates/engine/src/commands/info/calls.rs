//! What `info` tells of the calls in progress.

use crate::base::arguments::arity;
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::commands::interp::find;
use crate::evaluation::machine::{Role, Site, Thread, Words};
use crate::interp::Interp;
use crate::state::frame::{Frame, FrameKind};
use crate::state::namespaces::{CommandId, CommandKind};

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

/// There is one of these frames for each script in progress. Those of a coroutine come after those
/// of its resumer.
pub(super) fn frame(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?number?")?;
    let stacks = sites_by_stack(interp);
    let count = stacks.iter().map(|(_, sites)| sites.len()).sum::<usize>();
    // Finding a stack that waits is a search through all the coroutines.
    let searched = if stacks.len() > 1 { interp.coroutines.all.len() } else { 0 };
    interp.charge(count * 20 + searched * 8)?;
    let Some(word) = args.get(1) else {
        return Ok(count.into());
    };
    let bad_level = || Exception::bad_level(word, "LEVEL");
    let number = usize::try_from(absolute(interp, word, count as i64)?).ok();
    let mut number = number.filter(|&number| number > 0).ok_or_else(bad_level)?;
    for (serial, sites) in &stacks {
        let Some(sites) = sites.get(..number) else {
            number -= sites.len();
            continue;
        };
        // Under `uplevel`, tclsh describes the newest frame, not the one that the script runs in.
        let newest = sites.iter().map(|site| site.frame).max().unwrap_or(0);
        let level = distance_to(interp, *serial, newest).map(|up| ["level".into(), up.into()]);
        let entries = interp.on_stack(*serial, |interp| describe(interp, sites, newest));
        let entries = entries.ok_or_else(bad_level)??;
        return Ok(entries.into_iter().chain(level.into_iter().flatten()).collect());
    }
    Err(bad_level())
}

/// The serial and the sites of each stack in progress, outermost first.
fn sites_by_stack(interp: &Interp) -> Vec<(u64, Vec<Site>)> {
    let of = |thread: &Thread| (thread.serial, thread.sites(Words::text));
    let mut stacks: Vec<_> = interp.threads_in_progress().map(of).collect();
    stacks.reverse();
    // The command that a coroutine starts with is no script, and has no frame of its own.
    for (_, sites) in stacks.iter_mut().skip(1).filter(|(_, sites)| !sites.is_empty()) {
        sites.remove(0);
    }
    stacks
}

/// The level that `uplevel` would need for a frame of the stack `serial`, if it can reach it.
fn distance_to(interp: &Interp, serial: u64, index: usize) -> Option<i64> {
    let frame =
        interp.frames().get(index).filter(|_| index == 0 || serial == interp.thread.serial)?;
    let is_reachable = interp.frame_at_level(frame.level.into()) == Some(index);
    is_reachable.then(|| i64::from(interp.frame().level - frame.level))
}

/// The keys and values for the last of `sites`, which the frame `owner` has started. Lines count
/// within the file, if tclsh would know the file, and otherwise within that script.
fn describe(interp: &mut Interp, sites: &[Site], owner: usize) -> TclResult<Vec<Value>> {
    let site = &sites[sites.len() - 1];
    let place = place_in_file(interp, sites)?;
    let is_body = interp.frames()[site.frame].has_locals() && site.role != Role::Script;
    let frame = &interp.frames()[owner];
    let mut entries = match place {
        Some((line, path)) => {
            vec![("type", "source".into()), ("line", line.into()), ("file", path)]
        }
        None => {
            let kind = if is_body { "proc" } else { "eval" };
            vec![("type", kind.into()), ("line", i64::from(site.line).into())]
        }
    };
    entries.push(("cmd", site.text.clone()));
    match frame.kind {
        FrameKind::Proc => {
            entries.extend(called(interp, frame).map(|id| ("proc", interp.command_full_name(id))));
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
    Ok(entries.into_iter().flat_map(|(key, value)| [key.into(), value]).collect())
}

/// The line and the file of the last of `sites`.
fn place_in_file(interp: &mut Interp, sites: &[Site]) -> TclResult<Option<(usize, Value)>> {
    let span =
        sites.last().and_then(|site| site.span).filter(|_| is_written_in_place(interp, sites));
    let place = span.and_then(|span| {
        let file = interp.file_of(span)?;
        let before = file.text.as_bytes().get(..(span.start - file.start) as usize)?;
        work::note(before.len() / 8);
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        Some((line, Value::from(&**file.path.as_ref()?)))
    });
    interp.check_running().map(|()| place)
}

/// tclsh follows a script to its file only while each script around it is a literal word of the
/// command that runs or defines it.
fn is_written_in_place(interp: &Interp, sites: &[Site]) -> bool {
    for (position, site) in sites.iter().enumerate().rev() {
        let frame = &interp.frames()[site.frame];
        match (site.role, frame.kind) {
            (Role::File | Role::TopLevel, _) | (Role::Body, FrameKind::Method) => return true,
            (Role::Body, FrameKind::Proc) => {
                let kind = called(interp, frame).map(|id| &interp.commands[id].kind);
                return !matches!(kind, Some(CommandKind::Proc(it)) if it.has_borrowed_body);
            }
            _ => {}
        }
        let Some(outer) = sites[..position].last() else { return false };
        let is_inside = outer.span.zip(site.span).is_some_and(|(outer, own)| outer.contains(own));
        let text = outer.text.text();
        let name = text.trim_start_matches(':').split_whitespace().next();
        if !is_inside || matches!(name, Some("uplevel" | "time")) {
            return false;
        }
    }
    false
}

/// The proc that a frame was made for, if its name still leads to it.
fn called(interp: &Interp, frame: &Frame) -> Option<CommandId> {
    let namespace = interp.frames()[frame.caller].namespace;
    Some(interp.original_command(interp.find_command_from(namespace, &frame.words[0].text())?))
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
