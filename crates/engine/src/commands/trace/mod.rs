//! `trace`: setting, listing and removing traces.

mod command;
mod variable;

use super::Registry;
use crate::base::arguments::{alternatives, arity, choose, choose_exact};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn install(registry: &mut Registry) {
    registry.command("trace", trace);
}

fn trace(interp: &mut Interp, args: &[Value]) -> TclResult {
    const OPTIONS: [&str; 6] = ["add", "info", "remove", "variable", "vdelete", "vinfo"];
    arity(args, 1.., "option ?arg ...?")?;
    let offered = if interp.dialect.has_legacy_trace() { 6 } else { 3 };
    let option = choose(&args[1], "option", &OPTIONS[..offered])?;
    if option.starts_with('v') {
        return variable::legacy(interp, option, args);
    }
    let words = [args[0].clone(), option.into()];
    let kind = args.get(2).ok_or_else(|| {
        Exception::wrong_args(&words, if option == "info" { "type name" } else { "type ?arg ...?" })
    })?;
    let kind = choose(kind, "option", &["execution", "command", "variable"])?;
    let usage = |rest| Err(Exception::wrong_args(&[&words[..], &[kind.into()]].concat(), rest));
    match (option, kind, &args[3..]) {
        ("info", "variable", [name]) => Ok(variable::info(interp, name)),
        ("info", _, [name]) => command::info(interp, kind, name),
        ("info", ..) => usage("name"),
        (_, "variable", [name, ops, script]) => variable::change(interp, option, name, ops, script),
        (_, _, [name, ops, script]) => command::change(interp, option, kind, name, ops, script),
        _ => usage("name opList command"),
    }
}

/// The words of a list of operations, each one of `choices`.
fn operations<'a>(list: &Value, choices: &[&'a str]) -> TclResult<Vec<&'a str>> {
    let words = list.paid_list()?;
    if words.is_empty() {
        let message =
            format!("bad operation list \"\": must be one or more of {}", alternatives(choices));
        return Err(Exception::coded(message, &["TCL", "OPERATION", "TRACE", "NOOPS"]));
    }
    words.iter().map(|word| choose_exact(word, "operation", choices)).collect()
}
