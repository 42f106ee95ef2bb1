//! Going through an array an element at a time.

use super::require;
use crate::base::arguments::arity;
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::commands::control::Turn;
use crate::interp::Interp;
use crate::state::limits::LOOP_TURN;
use crate::state::variables::{Search, VarId, VarName};
use std::rc::Rc;

pub(super) fn start(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "arrayName")?;
    let array = require(interp, &args[1])?;
    Ok(begin(interp, array, &args[1])?.0)
}

pub(super) fn anymore(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (array, serial) = identify(interp, args)?;
    Ok(advance(interp, array, serial, 0).flatten().is_some().into())
}

pub(super) fn next_element(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (array, serial) = identify(interp, args)?;
    Ok(advance(interp, array, serial, 1).flatten().unwrap_or_default())
}

pub(super) fn done(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (array, serial) = identify(interp, args)?;
    end(interp, array, serial);
    Ok(Value::empty())
}

pub(super) fn for_each(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3..=3, "{key value} arrayName script")?;
    let names = args[1].list()?;
    if names.len() != 2 {
        return Err(Exception::coded(
            "must have two variable names",
            &["TCL", "SYNTAX", "array", "for"],
        ));
    }
    let array = require(interp, &args[2])?;
    let (_, serial) = begin(interp, array, &args[2])?;
    interp.then(move |interp, outcome| {
        end(interp, array, serial);
        outcome
    });
    Walk { array, serial, name: VarName::parse(&args[2]), names, body: args[3].clone() }
        .turn(interp)
}

/// An `array for` between two turns.
#[derive(Clone)]
struct Walk {
    array: VarId,
    serial: u64,
    name: VarName,
    names: Rc<Vec<Value>>,
    body: Value,
}

impl Walk {
    fn turn(self, interp: &mut Interp) -> TclResult {
        interp.charge(LOOP_TURN)?;
        let changed =
            || Exception::coded("array changed during iteration", &["TCL", "READ", "array", "for"]);
        let Some(index) = advance(interp, self.array, self.serial, 1).ok_or_else(changed)? else {
            return Ok(Value::empty());
        };
        let value = interp.read_var(&self.name.element(index.clone()));
        interp.set_var(&self.names[0], index).map_err(|error| error.after(value.as_ref().err()))?;
        if let Ok(value) = value {
            interp.set_var(&self.names[1], value)?;
        }
        let body = self.body.clone();
        interp.then(move |interp, outcome| match Turn::of(outcome, "array for")? {
            Turn::Broke => Ok(Value::empty()),
            _ => self.turn(interp),
        });
        interp.start_script(&body)
    }
}

/// Returns the new search's identifier and serial.
fn begin(interp: &mut Interp, array: VarId, name: &Value) -> TclResult<(Value, u64)> {
    let serial = interp.next_serial();
    let indexes: Rc<[Value]> =
        interp.variable(array).array().into_iter().flat_map(|array| array.indexes()).collect();
    interp.reserve(size_of_val(&*indexes))?;
    let number = searches(interp, array).last().map_or(1, |newest| newest.number + 1);
    let identifier = Value::from(format!("s-{number}-{name}"));
    let search = Search { number, identifier: identifier.clone(), serial, indexes, next: 0 };
    if let Some(array) = interp.array_mut(array) {
        array.searches.push(search);
    }
    Ok((identifier, serial))
}

fn end(interp: &mut Interp, array: VarId, serial: u64) {
    if let Some(array) = interp.array_mut(array) {
        array.searches.retain(|search| search.serial != serial);
    }
}

/// The next index that has a value, if any, after which the search moves on by `step`.
/// `None` if the search has been ended.
fn advance(interp: &mut Interp, array: VarId, serial: u64, step: usize) -> Option<Option<Value>> {
    let position = searches(interp, array).iter().position(|search| search.serial == serial)?;
    let Search { indexes, next, .. } = searches(interp, array)[position].clone();
    let found = (next..indexes.len()).find(|&at| interp.has_element(array, &indexes[at]));
    interp.array_mut(array)?.searches[position].next = found.map_or(indexes.len(), |at| at + step);
    Some(found.map(|at| indexes[at].clone()))
}

fn identify(interp: &mut Interp, args: &[Value]) -> TclResult<(VarId, u64)> {
    arity(args, 2..=2, "arrayName searchId")?;
    let array = require(interp, &args[1])?;
    if interp.dialect.finds_search_by_any_name()
        && let Some(search) = searches(interp, array).iter().find(|it| it.identifier == args[2])
    {
        return Ok((array, search.serial));
    }
    let id = args[2].text();
    let parts = id.strip_prefix("s-").and_then(|rest| rest.split_once('-'));
    let message = match parts.and_then(|(number, name)| Some((number.parse::<u64>().ok()?, name))) {
        None => format!("illegal search identifier \"{id}\""),
        Some((_, name)) if args[1] != name => {
            format!("search identifier \"{id}\" isn't for variable \"{}\"", args[1])
        }
        Some((number, _)) => {
            match searches(interp, array).iter().find(|search| search.number == number) {
                Some(search) => return Ok((array, search.serial)),
                None => format!("couldn't find search \"{id}\""),
            }
        }
    };
    Err(Exception::coded(message, &["TCL", "LOOKUP", "ARRAYSEARCH", &id]))
}

fn searches(interp: &Interp, array: VarId) -> &[Search] {
    let searches = interp.variable(array).array().map_or(&[][..], |array| &array.searches);
    work::note(searches.len());
    searches
}
