//! The forms of `trace` for variables.

use super::operations;
use crate::base::exception::{Exception, TclResult};
use crate::base::syntax::Prefix;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::variables::{Callback, TraceOps, VarName};

/// The operations as `trace variable` spells them, in the order of `trace vinfo`.
const LETTERS: [(char, TraceOps); 4] =
    [('r', TraceOps::READ), ('w', TraceOps::WRITE), ('u', TraceOps::UNSET), ('a', TraceOps::ARRAY)];

pub(super) fn change(
    interp: &mut Interp,
    option: &str,
    name: &Value,
    ops: &Value,
    script: &Value,
) -> TclResult {
    let words = operations(ops, &["array", "read", "unset", "write"])?;
    let ops = words.into_iter().filter_map(TraceOps::from_word).collect();
    match option {
        "add" => add(interp, name, ops, script, false),
        _ => remove(interp, name, ops, script),
    }
}

pub(super) fn info(interp: &mut Interp, name: &Value) -> Value {
    list(interp, name, |ops| ops.words().map(Value::from).collect())
}

/// `trace variable`, `trace vdelete` and `trace vinfo`.
pub(super) fn legacy(interp: &mut Interp, option: &str, args: &[Value]) -> TclResult {
    let usage = |rest| Err(Exception::wrong_args(&[args[0].clone(), option.into()], rest));
    match (option, &args[2..]) {
        ("vinfo", [name]) => Ok(list(interp, name, to_letters)),
        ("vinfo", _) => usage("name"),
        ("variable", [name, ops, script]) => add(interp, name, from_letters(ops)?, script, true),
        (_, [name, ops, script]) => remove(interp, name, from_letters(ops)?, script),
        _ => usage("name ops command"),
    }
}

fn add(
    interp: &mut Interp,
    name: &Value,
    ops: TraceOps,
    script: &Value,
    legacy: bool,
) -> TclResult {
    let prefix = Prefix::new(script.clone(), interp.dialect);
    interp.add_trace(&VarName::parse(name), ops, Callback::Script { prefix, legacy })?;
    Ok(Value::empty())
}

/// Removes the newest trace that has exactly these operations and this script.
fn remove(interp: &mut Interp, name: &Value, ops: TraceOps, script: &Value) -> TclResult {
    let is_it = |trace: &crate::state::variables::Trace| {
        trace.ops == ops && trace.command() == Some(script)
    };
    let found = interp.traces_on(&VarName::parse(name)).into_iter().find(|(_, trace)| is_it(trace));
    if let Some((id, _)) = found {
        interp.remove_trace(id);
    }
    Ok(Value::empty())
}

fn list(interp: &mut Interp, name: &Value, spell: fn(TraceOps) -> Value) -> Value {
    let traces = interp.traces_on(&VarName::parse(name));
    let pairs = traces
        .iter()
        .filter_map(|(_, trace)| Some(vec![spell(trace.ops), trace.command()?.clone()]));
    pairs.map(Value::from).collect()
}

fn to_letters(ops: TraceOps) -> Value {
    LETTERS
        .iter()
        .filter(|entry| ops.contains(entry.1))
        .map(|entry| entry.0)
        .collect::<String>()
        .into()
}

fn from_letters(letters: &Value) -> TclResult<TraceOps> {
    let op = |letter| LETTERS.iter().find(|entry| entry.0 == letter).map(|entry| entry.1);
    let ops: Option<TraceOps> = letters.text().chars().map(op).collect();
    ops.filter(|ops| !ops.is_empty()).ok_or_else(|| {
        let message = format!("bad operations \"{letters}\": should be one or more of rwua");
        Exception::coded(message, &["TCL", "OPERATION", "TRACE", "BADOPS"])
    })
}
