//! `lsort`.

use super::order::{Key, Kind, Order, option_value, read_stride};
use super::pay_for_elements;
use crate::arguments::{arity, choose};
use crate::exception::{Exception, TclResult};
use crate::interp::Interp;
use crate::limits;
use crate::value::Value;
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

    let mut compare = |left: usize, right: usize| match (&command, &keys[left], &keys[right]) {
        (Some(command), Key::Text(left), Key::Text(right)) => {
            Ok(order.directed(ask(interp, command, left, right)?))
        }
        (_, left, right) => limits::check_budgets().map(|()| order.compare(left, right)),
    };
    let mut groups: Vec<usize> = (0..keys.len()).collect();
    let kept = merge_sort(&mut groups, &mut Vec::new(), unique, &mut compare)?;

    let positions = groups[..kept].iter().flat_map(|group| group * stride..(group + 1) * stride);
    Ok(positions.map(|at| if gives_indexes { at.into() } else { items[at].clone() }).collect())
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

/// Sorts `run`, and returns how many are left at its start once `unique` has dropped all but the
/// last of equal ones. It asks the same questions in the same order as tclsh, which a `-command`
/// can observe, and takes any answers, which the standard library's sort does not.
fn merge_sort(
    run: &mut [usize],
    scratch: &mut Vec<usize>,
    unique: bool,
    compare: &mut impl FnMut(usize, usize) -> TclResult<Ordering>,
) -> TclResult<usize> {
    if run.len() < 2 {
        return Ok(run.len());
    }
    let middle = run.len().next_power_of_two() / 2;
    let left_len = merge_sort(&mut run[..middle], scratch, unique, compare)?;
    let right_end = middle + merge_sort(&mut run[middle..], scratch, unique, compare)?;
    scratch.clear();
    scratch.extend_from_slice(&run[..left_len]);
    let (mut left, mut right, mut merged) = (0, middle, 0);
    while left < left_len && right < right_end {
        let order = compare(scratch[left], run[right])?;
        let replaces_left = unique && order.is_eq();
        let takes_right = order.is_gt() || replaces_left;
        run[merged] = if takes_right { run[right] } else { scratch[left] };
        merged += 1;
        right += usize::from(takes_right);
        left += usize::from(!takes_right || replaces_left);
    }
    run[merged..][..left_len - left].copy_from_slice(&scratch[left..]);
    merged += left_len - left;
    run.copy_within(right..right_end, merged);
    Ok(merged + right_end - right)
}
