//! `lsort`.

use super::order::{Key, Kind, Order, option_value, read_stride};
use super::pay_for_elements;
use crate::base::arguments::{arity, choose};
use crate::base::budget;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars;
use crate::base::value::Value;
use crate::interp::Interp;
use std::cmp::Ordering;

const OPTIONS: &[&str] = &[
    "-ascii",
    "-command",
    "-decreasing",
    "-dictionary",
    "-increasing",
    "-index",
    "-indices",
    "-integer",
    "-nocase",
    "-real",
    "-stride",
    "-unique",
];

pub(super) fn lsort(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "?-option value ...? list")?;
    let mut order = Order { dialect: interp.dialect, ..Order::default() };
    let (mut command, mut stride, mut unique, mut gives_indexes) = (None, 1, false, false);
    let mut words = args[1..args.len() - 1].iter();
    while let Some(word) = words.next() {
        let option = choose(word, "option", OPTIONS)?;
        order.option(option, &mut words)?;
        match option {
            "-ascii" | "-dictionary" | "-integer" | "-real" => command = None,
            "-command" => {
                command = Some(option_value(&mut words, option, "comparison command")?);
                order.kind = Kind::Ascii;
            }
            "-indices" => gives_indexes = true,
            "-stride" => stride = read_stride(&mut words, 2, "LSORT", interp.dialect)?,
            "-unique" => unique = true,
            _ => {}
        }
    }
    let command = command.map(Value::list).transpose()?;
    let items = args[args.len() - 1].list()?;
    if items.is_empty() {
        return Ok(Value::empty());
    }
    order.group(items.len(), stride, "LSORT")?;
    pay_for_elements(interp, items.len().saturating_mul(3))?;

    let mut keys = Vec::with_capacity(items.len() / stride);
    let mut cost = 0usize;
    for group in items.chunks_exact(stride) {
        let key = order.key(order.select(group)?)?;
        cost = cost.saturating_add(if let Key::Text(text) = &key {
            1 + text.text().len() / 16
        } else {
            1
        });
        keys.push(key);
    }
    interp.charge(cost.saturating_mul(keys.len().ilog2() as usize))?;

    let command = command.as_deref().map(Vec::as_slice);
    let groups = arrange(interp, &order, command, &keys, unique)?;
    let mut sorted = Vec::with_capacity(groups.len() * stride);
    for group in groups {
        for at in group * stride..(group + 1) * stride {
            sorted.push(if gives_indexes { at.into() } else { items[at].clone() });
        }
    }
    Ok(sorted.into())
}

/// The positions of the keys, in sorted order.
fn arrange(
    interp: &mut Interp,
    order: &Order,
    command: Option<&[Value]>,
    keys: &[Key],
    unique: bool,
) -> TclResult<Vec<usize>> {
    let mut compare = |left: usize, right: usize| match (command, &keys[left], &keys[right]) {
        (_, Key::Integer(left), Key::Integer(right)) => Ok(order.directed(left.cmp(right))),
        (Some(command), Key::Text(left), Key::Text(right)) => {
            Ok(order.directed(ask(interp, command, left, right)?))
        }
        (_, Key::Text(left), Key::Text(right)) if order.is_plain_text() => budget::check_budgets()
            .map(|()| {
                order.directed(chars::compare(
                    &left.unpaid_text(),
                    &right.unpaid_text(),
                    false,
                    order.dialect,
                ))
            }),
        (_, left, right) => budget::check_budgets().map(|()| order.compare(left, right)),
    };
    let mut groups: Vec<usize> = (0..keys.len()).collect();
    let kept = merge_sort(&mut groups, unique, &mut compare)?;
    groups.truncate(kept);
    Ok(groups)
}

fn ask(interp: &mut Interp, command: &[Value], left: &Value, right: &Value) -> TclResult<Ordering> {
    let words = [command, &[left.clone(), right.clone()]].concat();
    let answer = interp.call(words).map_err(|error| error.with_context("(-compare command)"))?;
    let answer = answer.int32(interp.dialect).map_err(|_| {
        let message = "-compare command returned non-integer result";
        Exception::coded(message, &["TCL", "OPERATION", "LSORT", "COMPARISONFAILED"])
    })?;
    Ok(answer.cmp(&0))
}

/// Sorts `all`, and returns how many are left at its start once `unique` has dropped all but the
/// last of equal ones. It asks the same questions in the same order as tclsh, which a `-command`
/// can observe, and takes any answers, which the standard library's sort does not.
fn merge_sort(
    all: &mut [usize],
    unique: bool,
    compare: &mut impl FnMut(usize, usize) -> TclResult<Ordering>,
) -> TclResult<usize> {
    // The start and length of each sorted run. A recursion here would add to that of a `-command`.
    let mut runs = Vec::new();
    let mut scratch = Vec::new();
    let mut len = 0;
    for position in 0..all.len() {
        let merges =
            if position + 1 == all.len() { runs.len() } else { position.trailing_ones() as usize };
        let mut start = position;
        len = 1;
        for (left, left_len) in runs.drain(runs.len() - merges..).rev() {
            scratch.clear();
            scratch.extend_from_slice(&all[left..left + left_len]);
            len = merge(&scratch, &mut all[left..start + len], start - left, unique, compare)?;
            start = left;
        }
        runs.push((start, len));
    }
    Ok(len)
}

/// Merges `earlier` and `run[middle..]` into the start of `run`. Returns the length of the result.
fn merge(
    earlier: &[usize],
    run: &mut [usize],
    middle: usize,
    unique: bool,
    compare: &mut impl FnMut(usize, usize) -> TclResult<Ordering>,
) -> TclResult<usize> {
    let (mut left, mut right, mut merged) = (0, middle, 0);
    while left < earlier.len() && right < run.len() {
        let order = compare(earlier[left], run[right])?;
        let replaces_left = unique && order.is_eq();
        let takes_right = order.is_gt() || replaces_left;
        run[merged] = if takes_right { run[right] } else { earlier[left] };
        merged += 1;
        right += usize::from(takes_right);
        left += usize::from(!takes_right || replaces_left);
    }
    run[merged..][..earlier.len() - left].copy_from_slice(&earlier[left..]);
    merged += earlier.len() - left;
    run.copy_within(right.., merged);
    Ok(merged + run.len() - right)
}
