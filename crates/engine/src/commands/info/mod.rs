//! `info`.

mod calls;
mod names;

use super::Registry;
use super::interp::find;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::syntax::is_complete;
use crate::base::value::Value;
use crate::evaluation::machine::Procedure;
use crate::interp::Interp;
use crate::state::namespaces::CommandKind;
use crate::state::variables::{Create, Scope, VarName, Verb};
use std::rc::Rc;

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "info",
        &[
            ("args", parameters),
            ("body", body),
            ("cmdcount", cmdcount),
            ("commands", names::commands),
            ("complete", complete),
            ("default", default),
            ("errorstack", calls::errorstack),
            ("exists", exists),
            ("frame", calls::frame),
            ("functions", names::functions),
            ("globals", names::globals),
            ("hostname", |_, args| fact(args, "localhost".into())),
            ("level", calls::level),
            ("library", library),
            ("loaded", loaded),
            ("locals", names::locals),
            ("nameofexecutable", |_, args| fact(args, "".into())),
            ("patchlevel", |interp, args| global(interp, args, "tcl_patchLevel")),
            ("procs", names::procs),
            ("script", script),
            ("sharedlibextension", |_, args| fact(args, ".so".into())),
            ("tclversion", |interp, args| global(interp, args, "tcl_version")),
            ("vars", names::vars),
        ],
    );
    if registry.dialect.has_tcl9_commands() {
        registry.ensemble(
            "info",
            &[("cmdtype", cmdtype), ("constant", constant), ("consts", names::consts)],
        );
    }
}

fn exists(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "varName")?;
    Ok(interp.var_exists(&VarName::parse(&args[1])).into())
}

fn constant(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "varName")?;
    let located = interp.locate(&VarName::parse(&args[1]), Verb::Check, Create::Nothing);
    Ok(located.is_ok_and(|located| interp.variable(located.variable).is_constant()).into())
}

fn parameters(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "procname")?;
    Ok(procedure(interp, &args[1])?
        .parameters
        .iter()
        .map(|parameter| parameter.name.clone())
        .collect())
}

fn body(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "procname")?;
    Ok(procedure(interp, &args[1])?.body.clone())
}

fn default(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3..=3, "procname arg varname")?;
    let procedure = procedure(interp, &args[1])?;
    let Some(parameter) = procedure.parameters.iter().find(|parameter| parameter.name == args[2])
    else {
        let message = format!("procedure \"{}\" doesn't have an argument \"{}\"", args[1], args[2]);
        return Err(Exception::coded(message, &["TCL", "LOOKUP", "ARGUMENT", &args[2].text()]));
    };
    interp.set_var(&args[3], parameter.default.clone().unwrap_or_default())?;
    Ok(parameter.default.is_some().into())
}

fn procedure(interp: &Interp, name: &Value) -> TclResult<Rc<Procedure>> {
    let command =
        interp.find_command(&name.text()).map(|id| &interp.commands[interp.original_command(id)]);
    if let Some(CommandKind::Proc(procedure)) = command.map(|command| &command.kind) {
        return Ok(Rc::clone(procedure));
    }
    let message = format!("\"{name}\" isn't a procedure");
    Err(Exception::coded(message, &["TCL", "LOOKUP", "PROCEDURE", &name.text()]))
}

fn cmdtype(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "commandName")?;
    let command = &interp.commands[interp.require_command(&args[1])?];
    Ok(Value::from(match command.kind {
        CommandKind::Proc(_) => "proc",
        CommandKind::Import(_) => "import",
        CommandKind::Ensemble(_) => "ensemble",
        CommandKind::Alias(_) | CommandKind::ForeignAlias(..) => "alias",
        _ => command.type_name.unwrap_or("native"),
    }))
}

fn complete(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "command")?;
    let script = args[1].text();
    interp.reserve(script.len().saturating_mul(16))?;
    Ok(is_complete(&script, interp.dialect).into())
}

fn cmdcount(interp: &mut Interp, args: &[Value]) -> TclResult {
    fact(args, interp.own_steps().into())
}

fn script(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?filename?")?;
    if let Some(name) = args.get(1) {
        interp.state.script_name = name.clone();
    }
    Ok(interp.state.script_name.clone())
}

fn library(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    global(interp, args, "tcl_library").or_else(|_| {
        let code = ["TCL", "LOOKUP", "VARIABLE", "tcl_library"];
        interp.absent(
            "info library",
            Exception::coded("no library has been specified for Tcl", &code),
        )
    })
}

fn global(interp: &mut Interp, args: &[Value], name: &str) -> TclResult {
    arity(args, 0..=0, "")?;
    interp.read_var(&VarName::new(name.into(), None).within(Scope::Global))
}

/// No interpreter here has loaded compiled code.
fn loaded(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (most, usage) = interp.dialect.pick((1, "?interp?"), (2, "?interp? ?prefix?"));
    arity(args, 0..=most, usage)?;
    args.get(1).map(|path| find(interp, path)).transpose()?;
    Ok(Value::empty())
}

fn fact(args: &[Value], value: Value) -> TclResult {
    arity(args, 0..=0, "").map(|()| value)
}
