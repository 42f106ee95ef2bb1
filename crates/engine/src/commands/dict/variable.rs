//! The subcommands of `dict` that change the dictionary in a variable.

use super::{follow, nested_mut};
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn set(interp: &mut Interp, args: &[Value]) -> TclResult {
    let [_, name, path @ .., key, value] = args else {
        return Err(Exception::wrong_args(&args[..1], "dictVarName key ?key ...? value"));
    };
    interp.modify_var(name, |_, dict| {
        *nested_mut(dict, path)?.entry(key) = value.clone();
        Ok(())
    })
}

pub(super) fn unset(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "dictVarName key ?key ...?")?;
    let (path, key) = (&args[2..args.len() - 1], &args[args.len() - 1]);
    interp.modify_var(&args[1], |_, dict| {
        follow(dict, path)?;
        nested_mut(dict, path)?.remove(key);
        Ok(())
    })
}

pub(super) fn append(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "dictVarName key ?value ...?")?;
    let len = args[3..].iter().fold(0usize, |len, value| len.saturating_add(value.text().len()));
    interp.reserve(len)?;
    interp.charge(len)?;
    interp.modify_var(&args[1], |_, dict| {
        let text = dict.dict_mut()?.entry(&args[2]);
        args[3..].iter().for_each(|value| text.push_str(&value.text()));
        Ok(())
    })
}

pub(super) fn lappend(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "dictVarName key ?value ...?")?;
    interp.modify_var(&args[1], |_, dict| {
        if args.len() > 3
            && let Some(list) = dict.dict()?.get(&args[2])
        {
            list.list_len()?;
        }
        let list = dict.dict_mut()?.entry(&args[2]);
        args[3..].iter().try_for_each(|value| list.list_push(value.clone()))
    })
}

pub(super) fn incr(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=3, "dictVarName key ?increment?")?;
    let increment = args.get(3).cloned().unwrap_or(1i64.into());
    if let Some(dict) = interp.plain_value_named(&args[1])
        && let Some(total) = dict.unshared_dict_value(&args[2])
        && let Some(sum) = total.small_sum(&increment)
    {
        *total = sum.into();
        return Ok(dict.clone());
    }
    interp.modify_var(&args[1], |dialect, dict| {
        let reading = |error: Exception| error.with_context("(reading increment)");
        let total = match dict.dict()?.get(&args[2]) {
            None => increment.any_integer(dialect).map(|_| increment.clone()).map_err(reading)?,
            Some(old) => old.incremented(&increment, dialect)?,
        };
        *dict.dict_mut()?.entry(&args[2]) = total;
        Ok(())
    })
}
