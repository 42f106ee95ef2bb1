//! `string`: its table, and the subcommands that take a string apart or put one together.

mod case;
mod compare;
mod is;
mod map;
mod search;
mod trim;

pub(super) use map::replace_keys;

use std::ops::Range;

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::text::chars::{self, Chars};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "string",
        &[
            ("cat", cat),
            ("compare", compare::compare),
            ("equal", compare::equal),
            ("first", search::first),
            ("index", index),
            ("is", is::is),
            ("last", search::last),
            ("length", length),
            ("map", map::map),
            ("match", compare::matches),
            ("range", range),
            ("repeat", repeat),
            ("replace", replace),
            ("reverse", reverse),
            ("tolower", case::to_lower),
            ("totitle", case::to_title),
            ("toupper", case::to_upper),
            ("trim", trim::trim),
            ("trimleft", trim::trim_left),
            ("trimright", trim::trim_right),
            ("wordend", search::word_end),
            ("wordstart", search::word_start),
        ],
    );
    if registry.dialect.has_tcl9_commands() {
        registry.ensemble("string", &[("insert", insert)]);
    } else {
        registry.ensemble("string", &[("bytelength", byte_length)]);
    }
}

fn length(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "string")?;
    Ok(args[1].chars(interp.dialect).view().len().into())
}

fn byte_length(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "string")?;
    let text = args[1].chars(interp.dialect);
    interp.charge(text.view().len())?;
    Ok(text.view().internal_len().into())
}

fn index(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "string charIndex")?;
    let text = args[1].chars(interp.dialect);
    let text = text.view();
    let index = args[2].index(text.len(), interp.dialect)?;
    Ok(text.slice(clamp(index, index, text.len())).to_value())
}

fn range(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3..=3, "string first last")?;
    let text = args[1].chars(interp.dialect);
    let text = text.view();
    let first = args[2].index(text.len(), interp.dialect)?;
    let range = clamp(first, args[3].index(text.len(), interp.dialect)?, text.len());
    interp.reserve(range.len())?;
    Ok(text.slice(range).to_value())
}

fn cat(interp: &mut Interp, args: &[Value]) -> TclResult {
    if let [_, only] = args {
        return Ok(only.clone());
    }
    let mut result = String::new();
    for word in &args[1..] {
        interp.append(&mut result, &word.unpaid_text())?;
    }
    Ok(result.into())
}

fn repeat(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "string count")?;
    let count = args[2].size(interp.dialect)?.max(0);
    let count = usize::try_from(count).unwrap_or(usize::MAX);
    let text = args[1].text();
    if text.is_empty() {
        return Ok(Value::empty());
    }
    interp.reserve(text.len().saturating_mul(count))?;
    Ok(text.repeat(count).into())
}

fn replace(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3..=4, "string first last ?string?")?;
    let text = args[1].chars(interp.dialect);
    let text = text.view();
    let first = args[2].index(text.len(), interp.dialect)?;
    let last = args[3].index(text.len(), interp.dialect)?;
    if last < first || last < 0 || first >= text.len() as i64 {
        return Ok(args[1].clone());
    }
    let replacement = args.get(4).cloned().unwrap_or_default();
    splice(interp, text, clamp(first, last, text.len()), &replacement)
}

fn insert(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3..=3, "string index insertString")?;
    let text = args[1].chars(interp.dialect);
    let text = text.view();
    let index = args[2].index(text.len() + 1, interp.dialect)?.clamp(0, text.len() as i64) as usize;
    splice(interp, text, index..index, &args[3])
}

/// A surrogate pair stays in order.
fn reverse(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "string")?;
    let text = args[1].text();
    let mut result = String::new();
    interp.reserve_in(&mut result, text.len())?;
    interp.charge(text.len().saturating_mul(2))?;
    for character in text.chars().rev() {
        chars::push(&mut result, chars::code_of(character), interp.dialect);
    }
    Ok(result.into())
}

fn splice(interp: &mut Interp, text: Chars, range: Range<usize>, replacement: &Value) -> TclResult {
    let mut result = String::new();
    let replacement = replacement.chars(interp.dialect);
    interp.reserve_in(&mut result, text.len() - range.len() + replacement.view().len())?;
    for part in [text.take(range.start), replacement.view(), text.skip(range.end)] {
        part.push_to(&mut result);
    }
    Ok(result.into())
}

/// The characters from `first` to `last` that exist.
fn clamp(first: i64, last: i64, len: usize) -> Range<usize> {
    let start = first.clamp(0, len as i64);
    start as usize..last.saturating_add(1).clamp(start, len as i64) as usize
}
