//! The commands that read, write and unset one variable.

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::variables::{Reading, VarName};

pub(super) fn install(registry: &mut Registry) {
    registry.command("set", set);
    registry.command("unset", unset);
    registry.command("incr", incr);
    registry.command("append", append);
    registry.command("lappend", lappend);
    if registry.dialect.has_tcl9_commands() {
        registry.command("const", constant);
    }
}

fn set(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=2, "varName ?newValue?")?;
    match args.get(2) {
        Some(value) => interp.set_var(&args[1], value.clone()),
        None => interp.get_var(&args[1]),
    }
}

fn unset(interp: &mut Interp, args: &[Value]) -> TclResult {
    let mut names = &args[1..];
    let mut take = |option: &str| {
        let is_given = names.first().is_some_and(|word| word == option);
        names = &names[usize::from(is_given)..];
        is_given
    };
    let complain = !take("-nocomplain");
    take("--");
    for name in names {
        match interp.unset_var(name) {
            Err(error) if complain => return Err(error),
            _ => interp.check_running()?,
        }
    }
    Ok(Value::empty())
}

fn incr(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=2, "varName ?increment?")?;
    interp.incr_var(&VarName::parse(&args[1]), args.get(2).unwrap_or(&1i64.into()))
}

/// Each value is a write of its own.
fn append(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "varName ?value ...?")?;
    let name = VarName::parse(&args[1]);
    if args.len() == 2 {
        return interp.read_var(&name);
    }
    let reading = if interp.compiled_command().is_some() {
        Reading::Untraced
    } else {
        Reading::UntracedFailingIfUnset
    };
    for suffix in &args[2..args.len() - 1] {
        interp.append_var(&name, suffix, reading)?;
    }
    interp.append_var(&name, &args[args.len() - 1], reading)
}

fn lappend(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "varName ?value ...?")?;
    let name = VarName::parse(&args[1]);
    if args.len() == 2 {
        return match interp.read_var(&name) {
            Ok(list) => list.list_len().map(|_| list),
            Err(_) => interp.write_var(&name, Value::empty()),
        };
    }
    interp.reserve(size_of_val(args))?;
    interp.change_var(&name, Reading::Forgiving, |list| {
        args[2..].iter().try_for_each(|element| list.list_push(element.clone()))
    })
}

fn constant(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "varName value")?;
    interp.make_constant(&VarName::parse(&args[1]), args[2].clone())?;
    Ok(Value::empty())
}
