//! `dict`: the subcommands that only read or build values.

mod iterate;
mod scope;
mod variable;

use super::Registry;
use super::list::pay_for_elements;
use crate::base::arguments::arity;
use crate::base::budget::work;
use crate::base::collections::table::Table;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::glob;
use crate::base::value::{Dict, Value};
use crate::interp::Interp;

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "dict",
        &[
            ("append", variable::append),
            ("create", create),
            ("exists", exists),
            ("filter", iterate::filter),
            ("for", iterate::for_each),
            ("get", get),
            ("incr", variable::incr),
            ("info", info),
            ("keys", keys),
            ("lappend", variable::lappend),
            ("map", iterate::map),
            ("merge", merge),
            ("remove", remove),
            ("replace", replace),
            ("set", variable::set),
            ("size", size),
            ("unset", variable::unset),
            ("update", scope::update),
            ("values", values),
            ("with", scope::with),
        ],
    );
    if registry.dialect.has_tcl9_commands() {
        registry
            .ensemble("dict", &[("getdef", get_or_default), ("getwithdefault", get_or_default)]);
    }
}

fn create(_: &mut Interp, args: &[Value]) -> TclResult {
    if args.len().is_multiple_of(2) {
        return Err(Exception::wrong_args(&args[..1], "?key value ...?"));
    }
    Ok(with_pairs(Dict::default(), &args[1..]))
}

fn replace(interp: &mut Interp, args: &[Value]) -> TclResult {
    if !args.len().is_multiple_of(2) {
        return Err(Exception::wrong_args(&args[..1], "dictionary ?key value ...?"));
    }
    Ok(with_pairs(copy(interp, &args[1])?, &args[2..]))
}

fn with_pairs(mut dict: Dict, words: &[Value]) -> Value {
    for pair in words.chunks_exact(2) {
        *dict.entry(&pair[0]) = pair[1].clone();
    }
    dict.into()
}

fn remove(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "dictionary ?key ...?")?;
    let mut dict = copy(interp, &args[1])?;
    args[2..].iter().for_each(|key| dict.remove(key));
    Ok(dict.into())
}

fn merge(interp: &mut Interp, args: &[Value]) -> TclResult {
    let mut merged = args.get(1).cloned().unwrap_or_default();
    pay_for_entries(interp, merged.dict()?.len())?;
    for other in args.iter().skip(2) {
        let other = other.dict()?;
        pay_for_entries(interp, other.len())?;
        for (key, value) in other.iter() {
            *merged.dict_mut()?.entry(key) = value.clone();
        }
    }
    Ok(merged)
}

fn get(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "dictionary ?key ...?")?;
    match args.len() {
        2 => pairs(interp, args),
        _ => find(&args[1], &args[2..])?.map_err(unknown_key),
    }
}

fn pairs(interp: &mut Interp, args: &[Value]) -> TclResult {
    let dict = args[1].dict()?;
    pay_for_entries(interp, dict.len())?;
    Ok(dict.iter().flat_map(|(key, value)| [key.clone(), value.clone()]).collect())
}

fn get_or_default(_: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3.., "dictionary ?key ...? key default")?;
    let found = find(&args[1], &args[2..args.len() - 1])?;
    Ok(found.unwrap_or_else(|_| args[args.len() - 1].clone()))
}

fn exists(_: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "dictionary key ?key ...?")?;
    Ok(matches!(find(&args[1], &args[2..]), Ok(Ok(_))).into())
}

fn size(_: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "dictionary")?;
    Ok(args[1].dict()?.len().into())
}

fn keys(interp: &mut Interp, args: &[Value]) -> TclResult {
    matching(interp, args, |key, _| key)
}

fn values(interp: &mut Interp, args: &[Value]) -> TclResult {
    matching(interp, args, |_, value| value)
}

type Side = for<'a> fn(&'a Value, &'a Value) -> &'a Value;

fn matching(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    arity(args, 1..=2, "dictionary ?pattern?")?;
    let dict = args[1].dict()?;
    pay_for_elements(interp, dict.len())?;
    let mut kept = Vec::new();
    for item in dict.iter().map(|(key, value)| side(key, value)) {
        if args.len() == 2 || matches_any(interp, &args[2..], item)? {
            kept.push(item.clone());
        }
    }
    Ok(kept.into())
}

fn matches_any(interp: &mut Interp, patterns: &[Value], value: &Value) -> TclResult<bool> {
    for pattern in patterns {
        if glob::matches_paying(interp, &pattern.text(), &value.text(), false)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn info(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "dictionary")?;
    let dict = args[1].dict()?;
    pay_for_entries(interp, dict.len())?;
    let mut table = Table::default();
    dict.iter().for_each(|(key, _)| table.insert(key.clone(), ()));
    Ok(table.statistics().into())
}

/// The value at the end of a path of keys, or the key on it that is missing.
fn find<'a>(dict: &Value, path: &'a [Value]) -> TclResult<Result<Value, &'a Value>> {
    let mut value = dict.clone();
    for key in path {
        match value.dict()?.get(key) {
            Some(inner) => value = inner.clone(),
            None => return Ok(Err(key)),
        }
    }
    Ok(Ok(value))
}

/// The value at the end of a path of keys that must all be there.
fn follow(dict: &Value, path: &[Value]) -> TclResult {
    find(dict, path)?.map_err(unknown_key)
}

fn unknown_key(key: &Value) -> Exception {
    let message = format!("key \"{key}\" not known in dictionary");
    Exception::coded(message, &["TCL", "LOOKUP", "DICT", &key.text()])
}

/// The dictionary at the end of a path of keys, which are added where they are missing.
/// A failure leaves `dict` as it was, down to its text.
fn nested_mut<'a>(mut dict: &'a mut Value, path: &[Value]) -> TclResult<&'a mut Dict> {
    work::note(path.len() * 40);
    if !path.is_empty()
        && let Ok(innermost) = find(dict, path)?
    {
        innermost.dict()?;
    }
    for key in path {
        dict = dict.dict_mut()?.entry(key);
    }
    dict.dict_mut()
}

fn copy(interp: &mut Interp, value: &Value) -> TclResult<Dict> {
    let dict = value.dict()?;
    pay_for_entries(interp, dict.len())?;
    Ok(Dict::clone(&dict))
}

fn pay_for_entries(interp: &mut Interp, count: usize) -> TclResult<()> {
    pay_for_elements(interp, count.saturating_mul(3))
}
