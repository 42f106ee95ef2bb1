//! The commands that insert, replace and remove elements.

use super::{index_list, out_of_range, pay_for_elements};
use crate::base::arguments::arity;
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::index;
use crate::base::value::Value;
use crate::interp::Interp;
use std::ops::Range;

pub(super) fn linsert(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "list index ?element ...?")?;
    let items = args[1].list()?;
    let at = args[2].index(items.len() + 1, interp.dialect)?.clamp(0, items.len() as i64) as usize;
    replaced(interp, &items, at..at, &args[3..])
}

pub(super) fn lreplace(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3.., "list first last ?element ...?")?;
    let items = args[1].list()?;
    let range = index::range(&args[2], &args[3], items.len(), interp.dialect)?;
    replaced(interp, &items, range, &args[4..])
}

fn replaced(interp: &mut Interp, items: &[Value], range: Range<usize>, new: &[Value]) -> TclResult {
    pay_for_elements(interp, items.len() - range.len() + new.len())?;
    Ok([&items[..range.start], new, &items[range.end..]].concat().into())
}

pub(super) fn lremove(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "list ?index ...?")?;
    let items = args[1].list()?;
    if args.len() == 2 {
        return Ok(args[1].clone());
    }
    pay_for_elements(interp, items.len())?;
    let mut kept: Vec<_> = items.iter().map(Some).collect();
    for word in &args[2..] {
        if let Some(position) = index::within(word.index(items.len(), interp.dialect)?, items.len())
        {
            kept[position] = None;
        }
    }
    Ok(kept.into_iter().flatten().cloned().collect())
}

pub(super) fn ledit(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3.., "listVar first last ?element ...?")?;
    let mut moved = 0;
    let list = interp.modify_existing_var(&args[1], |dialect, list| {
        let len = list.list_len()?;
        let range = index::range(&args[2], &args[3], len, dialect)?;
        moved = len - range.start;
        list.list_mut()?.splice(range, args[4..].iter().cloned());
        Ok(())
    })?;
    interp.charge(moved / MOVES_PER_UNIT)?;
    Ok(list)
}

/// Shifting elements along a list is much quicker than copying them.
const MOVES_PER_UNIT: usize = 16;

pub(super) fn lset(interp: &mut Interp, args: &[Value]) -> TclResult {
    if let [_, name, index, new] = args
        && let Some(list) = interp.plain_value_named(name)
        && let Some(element) = index.known_int().and_then(|at| list.unshared_element(at))
    {
        *element = new.clone();
        return Ok(list.clone());
    }
    arity(args, 2.., "listVar ?index? ?index ...? value")?;
    let (words, new) = (&args[2..args.len() - 1], &args[args.len() - 1]);
    let spread = index_list(interp, words);
    let indexes = spread.as_ref().map_or(words, |indexes| indexes);
    interp.modify_existing_var(&args[1], |dialect, list| {
        check_path(list, indexes, true, dialect)?;
        *element_mut(list, indexes, dialect)? = new.clone();
        Ok(())
    })
}

pub(super) fn lpop(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "listvar ?index?")?;
    let end;
    let indexes = match &args[2..] {
        [] => {
            end = ["end".into()];
            &end
        }
        indexes => indexes,
    };
    let (mut popped, mut moved) = (Value::empty(), 0);
    interp.modify_existing_var(&args[1], |dialect, list| {
        check_path(list, indexes, false, dialect)?;
        let (outer, last) = (&indexes[..indexes.len() - 1], &indexes[indexes.len() - 1]);
        let items = element_mut(list, outer, dialect)?.list_mut()?;
        let position = last.index(items.len(), dialect)? as usize;
        moved = items.len() - position;
        popped = items.remove(position);
        Ok(())
    })?;
    interp.charge(moved / MOVES_PER_UNIT)?;
    Ok(popped)
}

/// Fails unless `indexes` lead to an element or, if `may_append`, to just after the last one.
/// It comes before any change so that a failed command leaves the list's text as it was.
fn check_path(
    list: &Value,
    indexes: &[Value],
    may_append: bool,
    dialect: Dialect,
) -> TclResult<()> {
    let mut list = list.clone();
    for word in indexes {
        let items = list.list()?;
        let places = items.len() + usize::from(may_append);
        let Some(position) = index::within(word.index(items.len(), dialect)?, places) else {
            let code = ["TCL", "OPERATION", "LSET", "BADINDEX"];
            return Err(dialect
                .pick(Exception::coded("list index out of range", &code), out_of_range(word)));
        };
        list = items.get(position).cloned().unwrap_or_default();
    }
    Ok(())
}

/// The element at a path that `check_path` has passed.
fn element_mut<'a>(
    mut list: &'a mut Value,
    indexes: &[Value],
    dialect: Dialect,
) -> TclResult<&'a mut Value> {
    for word in indexes {
        let items = list.list_mut()?;
        let position = word.index(items.len(), dialect)? as usize;
        if position == items.len() {
            items.push(Value::empty());
        }
        list = &mut items[position];
    }
    Ok(list)
}
