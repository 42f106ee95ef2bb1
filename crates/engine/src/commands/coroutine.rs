//! The commands that make, suspend and look into coroutines.

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::evaluation::machine::Resumption;
use crate::interp::Interp;
use crate::state::namespaces::{CommandKind, tail};
use std::rc::Rc;

pub(super) fn install(registry: &mut Registry) {
    registry.command("coroutine", coroutine);
    registry.command("yield", yield_value);
    registry.command("yieldto", yield_to);
    registry.ensemble("info", &[("coroutine", current)]);
    registry.command("::tcl::unsupported::corotype", kind);
    if registry.dialect.has_tcl9_commands() {
        registry.command("coroinject", inject);
        registry.command("coroprobe", probe);
    } else {
        registry.command("::tcl::unsupported::inject", inject_as_given);
    }
}

fn coroutine(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "name cmd ?arg ...?")?;
    let (name, context) = (args[1].text(), interp.current_namespace());
    let Some(namespace) = interp.qualifier_namespace(context, &name) else {
        let message = format!("can't create procedure \"{name}\": unknown namespace");
        return Err(Exception::coded(message, &["TCL", "LOOKUP", "NAMESPACE"]));
    };
    let serial = interp.next_serial();
    let kind = CommandKind::Closure(Rc::new(move |interp, args| resume(interp, serial, args)));
    let id = interp.create_command(namespace, tail(&name), kind);
    let command = &mut interp.commands[id];
    command.type_name = Some("coroutine");
    command.cleanup = Some(Rc::new(move |interp: &mut Interp| interp.end_coroutine(serial)));
    interp.begin_coroutine(serial, id)?;
    interp.start_words(args[2..].to_vec().into(), Some(context))
}

fn resume(interp: &mut Interp, serial: u64, args: &[Value]) -> TclResult {
    let value = match interp.resumption(serial) {
        Some(Resumption::List) => args[1..].to_vec().into(),
        Some(Resumption::Value) => {
            arity(args, 0..=1, "?arg?").map(|()| args.get(1).cloned().unwrap_or_default())?
        }
        None => {
            let message = format!("coroutine \"{}\" is already running", args[0]);
            return Err(Exception::coded(message, &["TCL", "COROUTINE", "BUSY"]));
        }
    };
    interp.enter_coroutine(serial).map(|()| value)
}

fn yield_value(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?returnValue?")?;
    require_coroutine(interp, "yield")?;
    interp.suspend_coroutine(Resumption::Value)?;
    Ok(args.get(1).cloned().unwrap_or_default())
}

/// The command is looked up here, but runs in place of the one that resumed the coroutine.
fn yield_to(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "command ?arg ...?")?;
    require_coroutine(interp, "yieldto")?;
    let namespace = interp.current_namespace();
    if interp.namespaces[namespace].is_deleted() {
        let code = ["TCL", "COROUTINE", "YIELDTO_IN_DELETED"];
        return Err(Exception::coded("yieldto called in deleted namespace", &code));
    }
    interp.yield_to(args[1..].to_vec().into(), namespace)
}

fn current(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    let named = interp.running_coroutine().filter(|&id| !interp.commands[id].deleting);
    Ok(named.map(|id| interp.command_full_name(id)).unwrap_or_default())
}

fn kind(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "coroName")?;
    let name = args[1].text();
    let serial = interp.find_command(&name).and_then(|id| interp.coroutine_of(id));
    let serial = serial.ok_or_else(|| {
        let message = "can only get coroutine type of a coroutine";
        Exception::coded(message, &["TCL", "LOOKUP", "COROUTINE", &name])
    })?;
    Ok(interp.resumption(serial).map_or("active", suspending_command).into())
}

fn suspending_command(resumption: Resumption) -> &'static str {
    if resumption == Resumption::List { "yieldto" } else { "yield" }
}

/// The command runs at the next resumption, and its result is what the `yield` then returns.
fn inject(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (serial, resumption) = suspended(interp, args, "a command")?;
    let prefix = [&args[2..], &[suspending_command(resumption).into()]].concat();
    interp.on_stack(serial, |interp| {
        interp.then(move |interp, outcome| {
            interp.start_words([prefix, vec![outcome?]].concat().into(), None)
        });
    });
    Ok(Value::empty())
}

/// The forerunner of `coroinject` in 8.6, which adds no words to the command.
fn inject_as_given(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (serial, _) = suspended(interp, args, "a command")?;
    let words = Value::from(args[2..].to_vec());
    interp.on_stack(serial, |interp| {
        interp.then(move |interp, outcome| outcome.and_then(|_| interp.start_words(words, None)));
    });
    Ok(Value::empty())
}

fn probe(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (serial, _) = suspended(interp, args, "a probe command")?;
    let outcome = interp.on_stack(serial, |interp| interp.call(args[2..].to_vec()));
    outcome
        .unwrap_or(Ok(Value::empty()))
        .map_err(|error| error.with_context("(injected coroutine probe command)"))
}

fn suspended(interp: &Interp, args: &[Value], what: &str) -> TclResult<(u64, Resumption)> {
    arity(args, 2.., "coroName cmd ?arg1 arg2 ...?")?;
    let name = args[1].text();
    let refuse = |adjective, code| {
        Exception::coded(format!("can only inject {what} into a {adjective}coroutine"), code)
    };
    let lookup = ["TCL", "LOOKUP", "COROUTINE", &name];
    let serial = interp.find_command(&name).and_then(|id| interp.coroutine_of(id));
    let serial = serial.ok_or_else(|| refuse("", &lookup[..]))?;
    let resumption = interp
        .resumption(serial)
        .ok_or_else(|| refuse("suspended ", &["TCL", "COROUTINE", "ACTIVE"]))?;
    Ok((serial, resumption))
}

fn require_coroutine(interp: &Interp, command: &str) -> TclResult<()> {
    interp.running_coroutine().map(drop).ok_or_else(|| {
        let message = format!("{command} can only be called in a coroutine");
        Exception::coded(message, &["TCL", "COROUTINE", "ILLEGAL_YIELD"])
    })
}
