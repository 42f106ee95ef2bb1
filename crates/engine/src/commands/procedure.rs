//! Defining, calling and renaming commands.

use super::Registry;
use super::interp::check_rename;
use super::library::located_body;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult, shorten};
use crate::base::value::Value;
use crate::evaluation::machine::{Call, Procedure};
use crate::interp::Interp;
use crate::state::frame::FrameKind;
use crate::state::namespaces::{CommandKind, tail};
use std::rc::Rc;

pub(super) fn install(registry: &mut Registry) {
    registry.command("proc", proc);
    registry.command("apply", apply);
    registry.command("tailcall", tailcall);
    registry.command("rename", rename);
}

fn proc(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3..=3, "name args body")?;
    let name = args[1].text();
    let Some(namespace) = interp.qualifier_namespace(interp.current_namespace(), &name) else {
        let message = format!("can't create procedure \"{name}\": unknown namespace");
        return Err(Exception::coded(message, &["TCL", "VALUE", "COMMAND"]));
    };
    let mut procedure = Procedure::new(&args[2], located_body(interp, &args[3])?)
        .map_err(|error| error.with_context(&format!("(creating proc \"{}\")", tail(&name))))?;
    let spans = args[3].span().and_then(|body| Some((interp.own_span()?, body)));
    procedure.has_borrowed_body = !spans.is_some_and(|(command, body)| command.contains(body));
    interp.create_command(namespace, tail(&name), CommandKind::Proc(Rc::new(procedure)));
    Ok(Value::empty())
}

struct Lambda {
    procedure: Procedure,
    /// Its full name. The namespace is looked up at each call.
    namespace: Value,
}

fn apply(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "lambdaExpr ?arg ...?")?;
    let lambda = args[1].cached().map_or_else(|| parse_lambda(&args[1]), Ok)?;
    let namespace = interp.require_namespace(&lambda.namespace)?;
    let call = Call { kind: FrameKind::Lambda, namespace, words: args.to_vec(), skip: 2 };
    interp.start_procedure(&lambda.procedure, call)
}

fn parse_lambda(term: &Value) -> TclResult<Rc<Lambda>> {
    let parts = term.list().unwrap_or_default();
    if !(2..=3).contains(&parts.len()) {
        let message = format!("can't interpret \"{term}\" as a lambda expression");
        return Err(Exception::coded(message, &["TCL", "VALUE", "LAMBDA"]));
    }
    let procedure = Procedure::new(&parts[0], parts[1].clone()).map_err(|error| {
        error.with_context(&format!(
            "(parsing lambda expression \"{}\")",
            shorten(&term.text(), 150)
        ))
    })?;
    let name = parts.get(2).cloned().unwrap_or_default();
    let namespace = if name.text().starts_with("::") { name } else { format!("::{name}").into() };
    let lambda = Rc::new(Lambda { procedure, namespace });
    term.cache(Rc::clone(&lambda));
    Ok(lambda)
}

/// Returns from the proc. If it does end normally, the command is then run in its place.
fn tailcall(interp: &mut Interp, args: &[Value]) -> TclResult {
    let frame = &mut interp.thread.frames[interp.thread.current];
    if !frame.has_locals() {
        let message = "tailcall can only be called from a proc, lambda or method";
        return Err(Exception::coded(message, &["TCL", "TAILCALL", "ILLEGAL"]));
    }
    frame.tailcall = (args.len() > 1).then(|| args[1..].to_vec().into());
    Err(Exception::returning(Value::empty()))
}

fn rename(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "oldName newName")?;
    let (old, new) = (args[1].text(), args[2].text());
    let Some(id) = interp.find_command(&old) else {
        let verb = if new.is_empty() { "delete" } else { "rename" };
        let message = format!("can't {verb} \"{old}\": command doesn't exist");
        return Err(Exception::coded(message, &["TCL", "LOOKUP", "COMMAND", &old]));
    };
    if new.is_empty() {
        interp.delete_command(id);
        return Ok(Value::empty());
    }
    interp.reserve_namespace(&new)?;
    let simple = tail(&new);
    let namespace =
        interp.ensure_namespace(interp.current_namespace(), &new[..new.len() - simple.len()]);
    if interp.namespaces[namespace].commands.get(simple).is_some() {
        let message = format!("can't rename to \"{new}\": command already exists");
        return Err(Exception::coded(message, &["TCL", "OPERATION", "RENAME", "TARGET_EXISTS"]));
    }
    check_rename(interp, id, namespace, simple)?;
    interp.rename_command(id, namespace, simple);
    Ok(Value::empty())
}
