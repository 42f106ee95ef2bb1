//! The commands that make lists and take them apart.

mod edit;
mod lsearch;
mod lseq;
mod lsort;
mod order;

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::index::{self, Index};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::limits::NEW_VARIABLE;

pub(super) fn install(registry: &mut Registry) {
    registry.command("concat", concat);
    registry.command("join", join);
    registry.command("lassign", lassign);
    registry.command("lindex", lindex);
    registry.command("linsert", edit::linsert);
    registry.command("list", list);
    registry.command("llength", llength);
    registry.command("lrange", lrange);
    registry.command("lrepeat", lrepeat);
    registry.command("lreplace", edit::lreplace);
    registry.command("lreverse", lreverse);
    registry.command("lsearch", lsearch::lsearch);
    registry.command("lset", edit::lset);
    registry.command("lsort", lsort::lsort);
    registry.command("split", split);
    if registry.dialect.has_tcl9_commands() {
        registry.command("ledit", edit::ledit);
        registry.command("lpop", edit::lpop);
        registry.command("lremove", edit::lremove);
        registry.command("lseq", lseq::lseq);
    }
}

fn list(_: &mut Interp, args: &[Value]) -> TclResult {
    Ok(args[1..].to_vec().into())
}

fn llength(_: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "list")?;
    Ok(args[1].list_len()?.into())
}

fn lindex(interp: &mut Interp, args: &[Value]) -> TclResult {
    if let [_, list, index] = args
        && let Some(element) = index.known_int().and_then(|at| list.known_element(at))
    {
        return Ok(element);
    }
    arity(args, 1.., "list ?index ...?")?;
    let dialect = interp.dialect;
    let spread = index_list(interp, &args[2..]);
    let mut indexes = spread.as_ref().map_or(&args[2..], |indexes| indexes).iter();
    let mut value = args[1].clone();
    while let Some(index) = indexes.next() {
        let items = value.list()?;
        match index::within(index.index(items.len(), dialect)?, items.len()) {
            Some(position) => value = items[position].clone(),
            None => {
                indexes.try_for_each(|unused| Index::parse(unused, dialect).map(drop))?;
                return Ok(Value::empty());
            }
        }
    }
    Ok(value)
}

/// The indexes, if `words` is a single word that is a list of them rather than one of them.
fn index_list(interp: &Interp, words: &[Value]) -> Option<std::rc::Rc<Vec<Value>>> {
    match words {
        [word] if word.known_int().is_none() && Index::read(word, interp.dialect).is_none() => {
            word.paid_list().ok()
        }
        _ => None,
    }
}

fn lrange(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3..=3, "list first last")?;
    let items = args[1].list()?;
    let range = index::range(&args[2], &args[3], items.len(), interp.dialect)?;
    copy(interp, &items[range])
}

fn lassign(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "list ?varName ...?")?;
    let items = args[1].list()?;
    interp.charge(args.len() * NEW_VARIABLE)?;
    let mut items = items.iter();
    for name in &args[2..] {
        interp.set_var(name, items.next().cloned().unwrap_or_default())?;
    }
    copy(interp, items.as_slice())
}

fn lreverse(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "list")?;
    let items = args[1].list()?;
    if items.is_empty() {
        return Ok(args[1].clone());
    }
    pay_for_elements(interp, items.len())?;
    Ok(items.iter().rev().cloned().collect())
}

fn lrepeat(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "count ?value ...?")?;
    let count = args[1].size(interp.dialect)?;
    if count < 0 {
        let message = format!("bad count \"{count}\": must be integer >= 0");
        return Err(Exception::coded(message, &["TCL", "OPERATION", "LREPEAT", "NEGARG"]));
    }
    let values = &args[2..];
    let len = checked_len(interp, count.saturating_mul(values.len() as i64))?;
    let mut items = Vec::with_capacity(len);
    items.extend(values.iter().cycle().take(len).cloned());
    Ok(items.into())
}

fn concat(interp: &mut Interp, args: &[Value]) -> TclResult {
    let values = &args[1..];
    let mut bytes = 0usize;
    for value in values {
        bytes = bytes.saturating_add(match value.canonical_list() {
            Some(items) => items.len() * size_of::<Value>(),
            None => value.text().len(),
        });
    }
    interp.reserve(bytes)?;
    interp.charge(bytes / size_of::<Value>())?;
    Ok(Value::concat(values))
}

fn join(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=2, "list ?joinString?")?;
    let items = args[1].list()?;
    if let [only] = &items[..] {
        return Ok(only.clone());
    }
    let separator = args.get(2).map(Value::text);
    let separator = separator.as_deref().unwrap_or(" ");
    let add_len =
        |len: usize, item: &Value| len.saturating_add(item.text().len() + separator.len());
    let len = items.iter().fold(0, add_len);
    interp.reserve(len)?;
    interp.charge(len.max(items.len()))?;
    let mut joined = String::with_capacity(len);
    for (position, item) in items.iter().enumerate() {
        if position > 0 {
            joined.push_str(separator);
        }
        joined.push_str(&item.text());
    }
    Ok(joined.into())
}

fn split(interp: &mut Interp, args: &[Value]) -> TclResult {
    /// About what an element with a text of its own takes, in units of a bare element.
    const PIECE_WEIGHT: usize = 8;
    arity(args, 1..=2, "string ?splitChars?")?;
    let text = args[1].text();
    let separators = args.get(2).map(Value::text);
    let separators = separators.as_deref().unwrap_or(" \n\t\r");
    if text.is_empty() {
        return Ok(Value::empty());
    }
    if separators.is_empty() {
        pay_for_elements(interp, text.len())?;
        // Equal characters share one value, which keeps the list small.
        let mut seen = rustc_hash::FxHashMap::default();
        let shared = |c: char| Value::clone(seen.entry(c).or_insert_with(|| c.to_string().into()));
        return Ok(text.chars().map(shared).collect());
    }
    interp.charge(text.len().saturating_mul(1 + separators.len() / 16))?;
    let pieces = text.split(|c: char| match c.is_ascii() {
        true => separators.bytes().any(|byte| byte == c as u8),
        false => separators.contains(c),
    });
    interp.reserve(pieces.clone().count().saturating_mul(PIECE_WEIGHT * size_of::<Value>()))?;
    Ok(pieces.map(Value::from).collect())
}

fn copy(interp: &mut Interp, items: &[Value]) -> TclResult {
    if items.is_empty() {
        return Ok(Value::empty());
    }
    pay_for_elements(interp, items.len())?;
    Ok(items.to_vec().into())
}

/// Pays for a list whose length a script has named, if tclsh could hold one so long.
fn checked_len(interp: &mut Interp, len: i64) -> TclResult<usize> {
    let dialect = interp.dialect;
    let most = dialect.pick(536_870_909, 1_152_921_504_606_846_970);
    if len > most {
        let message = format!("max length of a Tcl list ({most} elements) exceeded");
        return Err(Exception::coded(message, &["TCL", "MEMORY"]));
    }
    let len = usize::try_from(len).unwrap_or(usize::MAX);
    pay_for_elements(interp, len)?;
    Ok(len)
}

pub(super) fn pay_for_elements(interp: &mut Interp, count: usize) -> TclResult<()> {
    interp.reserve(count.saturating_mul(size_of::<Value>()))?;
    interp.charge(count)
}

/// Tcl 9's error for an index at which there has to be an element.
fn out_of_range(index: &Value) -> Exception {
    let message = format!("index \"{index}\" out of range");
    Exception::coded(message, &["TCL", "VALUE", "INDEX", "OUTOFRANGE"])
}
