//! The commands that every method can use: `self`, `next` and the rest of `::oo::Helpers`.

use super::Registry;
use crate::base::arguments::{arity, choose};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::{LinkFault, Reason};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::frame::Frame;
use crate::state::namespaces::{CommandKind, is_qualified, tail};
use crate::state::objects::{
    Chain, Definer, Entry, Invocation, Method, ObjectId, Purpose, Stage, oo_error,
};
use crate::state::variables::{LinkKind, Scope, VarName};

pub(super) fn install(registry: &mut Registry) {
    registry.interp.objects.helpers = registry.namespace("::oo::Helpers");
    registry.command("::oo::Helpers::next", next);
    registry.command("::oo::Helpers::nextto", next_to);
    registry.command("::oo::Helpers::self", describe_call);
    if registry.dialect.has_tcl9_commands() {
        registry.command("::oo::Helpers::callback", callback);
        registry.command("::oo::Helpers::mymethod", callback);
        registry.command("::oo::Helpers::classvariable", class_variable);
        registry.command("::oo::Helpers::link", link);
    }
}

fn running<'a>(frame: &'a Frame, command: &Value) -> TclResult<&'a Invocation> {
    frame.invocation().ok_or_else(|| {
        let message = format!("{} may only be called from inside a method", tail(&command.text()));
        oo_error(message, "CONTEXT_REQUIRED")
    })
}

fn next(interp: &mut Interp, args: &[Value]) -> TclResult {
    let call = running(interp.frame(), &args[0])?.clone();
    interp.pass_on(call, args, 1)
}

fn next_to(interp: &mut Interp, args: &[Value]) -> TclResult {
    let mut call = running(interp.frame(), &args[0])?.clone();
    arity(args, 1.., "class ?arg...?")?;
    let (class, name, noun) = (interp.require_object(&args[1])?, &args[1], call.noun());
    if !interp.objects.is_class(class) {
        return Err(oo_error(format!("\"{name}\" is not a class"), "CLASS_REQUIRED"));
    }
    let is_wanted =
        |entry: &Entry| entry.filter.is_none() && entry.method.definer == Definer::Class(class);
    work::note(call.chain.entries.len());
    call.index = match call.chain.entries.iter().position(is_wanted) {
        Some(index) if index > call.index => index - 1,
        Some(_) => {
            let message = format!("{noun} implementation by \"{name}\" not reachable from here");
            return Err(oo_error(message, "CLASS_NOT_REACHABLE"));
        }
        None => {
            let message = format!("{noun} has no non-filter implementation by \"{name}\"");
            return Err(oo_error(message, "CLASS_NOT_THERE"));
        }
    };
    interp.pass_on(call, args, 2)
}

/// `self`.
fn describe_call(interp: &mut Interp, args: &[Value]) -> TclResult {
    const TOPICS: [&str; 9] =
        ["call", "caller", "class", "filter", "method", "namespace", "next", "object", "target"];
    let call = running(interp.frame(), &args[0])?;
    arity(args, 0..=1, "subcommand")?;
    let topic = args.get(1).map_or(Ok("object"), |word| choose(word, "subcommand", &TOPICS))?;
    let name_of = |id: ObjectId| match interp.objects[id].stage {
        Stage::Gone => Value::empty(),
        _ => interp.objects[id].name.clone(),
    };
    let identify =
        |method: &Method| Value::from(vec![name_of(method.definer.id()), method.name.clone()]);
    let filter =
        || call.entry().filter.ok_or_else(|| oo_error("not inside a filtering context", UNMATCHED));
    let mut later = call.chain.entries[call.index + 1..].iter();
    Ok(match topic {
        "object" if interp.objects[call.object].stage == Stage::Gone => Value::empty(),
        "object" => name_of(call.object),
        "call" => vec![describe_chain(interp, &call.chain), call.index.into()].into(),
        "caller" => {
            let caller = interp.frames()[interp.frame().caller].invocation();
            let caller =
                caller.ok_or_else(|| oo_error("caller is not an object", "CONTEXT_REQUIRED"))?;
            let Method { definer, name, .. } = caller.method();
            vec![name_of(definer.id()), name_of(caller.object), name.clone()].into()
        }
        "class" => name_of(defining_class(call)?),
        "filter" => {
            let definer = filter()?;
            vec![name_of(definer.id()), definer.noun().into(), call.method().name.clone()].into()
        }
        "method" => call.method().name.clone(),
        "namespace" => interp.namespaces[interp.objects[call.object].namespace].full_name.clone(),
        "next" => later.next().map(|entry| identify(&entry.method)).unwrap_or_default(),
        _ => {
            filter()?;
            let target = later.find(|entry| entry.filter.is_none());
            target.map(|entry| identify(&entry.method)).unwrap_or_default()
        }
    })
}

const UNMATCHED: &str = "UNMATCHED_CONTEXT";

fn defining_class(call: &Invocation) -> TclResult<ObjectId> {
    match call.method().definer {
        Definer::Class(class) => Ok(class),
        Definer::Object(_) => Err(oo_error("method not defined by a class", UNMATCHED)),
    }
}

/// What `info object call` gives.
pub(super) fn describe_chain(interp: &Interp, chain: &Chain) -> Value {
    let mut private = chain.access.private;
    let describe = |entry: &Entry| {
        let Method { name, definer, body } = &*entry.method;
        let role = match chain.purpose {
            _ if entry.filter.is_some() => "filter",
            _ if private.take().is_some() => "private",
            Purpose::Unknown => "unknown",
            _ => "method",
        };
        let source = match definer {
            Definer::Class(class) => interp.objects[*class].name.clone(),
            Definer::Object(_) => "object".into(),
        };
        Value::from(vec![role.into(), name.clone(), source, body.type_name()])
    };
    chain.entries.iter().map(describe).collect()
}

/// A command prefix that calls a method of the current object, exported or not.
fn callback(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "method ?arg ...?")?;
    Ok([&[my(interp)], &args[1..]].concat().into())
}

fn my(interp: &Interp) -> Value {
    interp.qualify(interp.current_namespace(), "my").into()
}

fn class_variable(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "name ?arg ...?")?;
    let class = defining_class(running(interp.frame(), &"self".into())?)?;
    let scope = Scope::Namespace(interp.objects[class].namespace);
    for name in &args[1..] {
        let (what, fault) = match &*name.text() {
            text if VarName::looks_like_element(text) => {
                ("scalar variable that looks like an array element", LinkFault::IsElement)
            }
            text if is_qualified(text) => {
                ("local variable with a namespace separator in it", LinkFault::NotLocal)
            }
            _ => continue,
        };
        let message = format!("bad variable name \"{name}\": can't create a {what}");
        return Err(Exception::coded(message, &fault.error_code())
            .because(Reason::Link(fault, name.clone())));
    }
    for name in &args[1..] {
        let local = VarName::new(name.clone(), None);
        let other = local.clone().within(scope);
        interp.link(interp.current_frame(), other, local, LinkKind::ClassVariable)?;
    }
    Ok(Value::empty())
}

/// Makes commands that call methods of the current object, and that go when it does.
fn link(interp: &mut Interp, args: &[Value]) -> TclResult {
    let current = interp.current_namespace();
    for description in &args[1..] {
        let (command, method) = match &description.list()?[..] {
            [name] => (name.clone(), name.clone()),
            [command, method] => (command.clone(), method.clone()),
            _ => {
                let message = "bad link description; must only have one or two elements";
                return Err(oo_error(message, "CMDLINK_FORMAT"));
            }
        };
        let command = command.text();
        interp.reserve_namespace(&command)?;
        let simple = tail(&command);
        let home = interp.ensure_namespace(current, &command[..command.len() - simple.len()]);
        let alias =
            interp.create_command(home, simple, CommandKind::Alias([my(interp), method].into()));
        if let Some(object) = interp.namespaces[current].object {
            interp.objects[object].satellites.push(alias);
        }
    }
    Ok(Value::empty())
}
