//! `interp`, for the one interpreter that there is.

use super::Registry;
use super::sandbox::outside;
use crate::base::arguments::{arity, choose};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::limits::MAX_NESTING;
use crate::state::namespaces::{CommandId, CommandKind, NamespaceId, tail};

pub(super) fn install(registry: &mut Registry) {
    registry.command("interp", interp);
}

const OPTIONS: [&str; 22] = [
    "alias",
    "aliases",
    "bgerror",
    "cancel",
    "children",
    "create",
    "debug",
    "delete",
    "eval",
    "exists",
    "expose",
    "hide",
    "hidden",
    "issafe",
    "invokehidden",
    "limit",
    "marktrusted",
    "recursionlimit",
    "slaves",
    "share",
    "target",
    "transfer",
];

fn interp(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "cmd ?arg ...?")?;
    let listed =
        OPTIONS.into_iter().filter(|&option| interp.dialect.pick(true, option != "slaves"));
    let option = if args[1] == "slaves" {
        "slaves"
    } else {
        choose(&args[1], "option", &Vec::from_iter(listed))?
    };
    let usage = |rest| Err(Exception::wrong_args(&[args[0].clone(), option.into()], rest));
    match (option, &args[2..]) {
        ("alias", [path, name, rest @ ..]) if rest.len() != 1 || rest[0].is_empty() => {
            this_one(path)?;
            alias(interp, name, rest)
        }
        ("alias", _) => usage(interp.dialect.pick(
            "slavePath slaveCmd ?masterPath masterCmd? ?arg ...?",
            "childPath childCmd ?parentPath parentCmd? ?arg ...?",
        )),
        ("aliases" | "children" | "slaves" | "hidden" | "issafe" | "exists", [_, _, ..]) => {
            usage("?path?")
        }
        ("exists", path) => Ok(path.iter().all(Value::is_empty).into()),
        ("aliases" | "children" | "slaves" | "hidden" | "issafe", path) => {
            path.iter().try_for_each(this_one)?;
            Ok(match option {
                "aliases" => interp.state.aliases.iter().map(|(token, _)| token.clone()).collect(),
                "issafe" => false.into(),
                _ => Value::empty(),
            })
        }
        ("target", [path, token]) => this_one(path).and_then(|()| match target(interp, token) {
            Some(target) => Ok(vec![Value::empty(), target].into()),
            None => Err(no_alias(token, " in path \"\"")),
        }),
        ("target", _) => usage("path alias"),
        ("bgerror", [path, handler @ ..]) if handler.len() < 2 => {
            this_one(path).and_then(|()| super::event::error_handler(interp, handler.first()))
        }
        ("bgerror", _) => usage("path ?cmdPrefix?"),
        ("recursionlimit", [path, limit @ ..]) if limit.len() < 2 => {
            this_one(path).and_then(|()| recursion_limit(interp, limit.first()))
        }
        ("recursionlimit", _) => usage("path ?newlimit?"),
        _ => outside(interp, &format!("interp {option}")),
    }
}

/// Describes, deletes or makes an alias. It is known by the name that it was made with.
fn alias(interp: &mut Interp, token: &Value, rest: &[Value]) -> TclResult {
    match rest {
        [] => Ok(target(interp, token).unwrap_or_default()),
        [_] => {
            interp.delete_command(find_alias(interp, token).ok_or_else(|| no_alias(token, ""))?);
            Ok(Value::empty())
        }
        [path, words @ ..] => this_one(path).and_then(|()| create_alias(interp, token, words)),
    }
}

fn create_alias(interp: &mut Interp, name: &Value, words: &[Value]) -> TclResult {
    let text = name.text();
    interp.reserve_namespace(&text)?;
    let simple = tail(&text);
    let namespace = match &text[..text.len() - simple.len()] {
        "" => NamespaceId::GLOBAL,
        qualifiers => interp.ensure_namespace(interp.current_namespace(), qualifiers),
    };
    would_loop(interp, namespace, simple, &words[0])?;
    let id = interp.create_command(namespace, simple, CommandKind::Alias(words.into()));
    interp.charge(interp.state.aliases.len())?;
    let mut token = name.clone();
    while find_alias(interp, &token).is_some() {
        token = format!("::{token}").into();
    }
    interp.state.aliases.push((token.clone(), id));
    interp.commands[id].cleanup = Some(std::rc::Rc::new(move |interp: &mut Interp| {
        work::note(interp.state.aliases.len());
        interp.state.aliases.retain(|entry| entry.1 != id);
    }));
    Ok(token)
}

/// Fails if an alias of this name for `target` would lead back to itself.
pub(super) fn would_loop(
    interp: &Interp,
    namespace: NamespaceId,
    name: &str,
    target: &Value,
) -> TclResult<()> {
    let next = |target: &Value| match &interp.commands
        [interp.find_command_from(NamespaceId::GLOBAL, &target.text())?]
    .kind
    {
        CommandKind::Alias(words) => Some(words[0].clone()),
        _ => None,
    };
    let is_itself = |target: Value| {
        work::note(20);
        let target = target.text();
        tail(&target) == name
            && interp.qualifier_namespace(NamespaceId::GLOBAL, &target) == Some(namespace)
    };
    if std::iter::successors(Some(target.clone()), next).take(MAX_NESTING as usize).any(is_itself) {
        let message = format!("cannot define or rename alias \"{name}\": would create a loop");
        return Err(Exception::coded(message, &["TCL", "OPERATION", "INTERP", "ALIASLOOP"]));
    }
    Ok(())
}

fn find_alias(interp: &Interp, token: &Value) -> Option<CommandId> {
    work::note(interp.state.aliases.len());
    interp.state.aliases.iter().find(|entry| entry.0 == *token).map(|entry| entry.1)
}

fn target(interp: &Interp, token: &Value) -> Option<Value> {
    match &interp.commands[find_alias(interp, token)?].kind {
        CommandKind::Alias(words) => Some(words.to_vec().into()),
        _ => None,
    }
}

fn no_alias(token: &Value, place: &str) -> Exception {
    Exception::coded(
        format!("alias \"{token}\"{place} not found"),
        &["TCL", "LOOKUP", "ALIAS", &token.text()],
    )
}

fn recursion_limit(interp: &mut Interp, limit: Option<&Value>) -> TclResult {
    if let Some(limit) = limit {
        let limit = u32::try_from(limit.int32(interp.dialect)?).ok().filter(|&limit| limit > 0);
        interp.max_nesting = limit.ok_or_else(|| {
            Exception::coded(
                "recursion limit must be > 0",
                &["TCL", "OPERATION", "INTERP", "BADLIMIT"],
            )
        })?;
    }
    Ok(i64::from(interp.max_nesting).into())
}

fn this_one(path: &Value) -> TclResult<()> {
    if path.list_len()? == 0 {
        return Ok(());
    }
    let message = format!("could not find interpreter \"{path}\"");
    Err(Exception::coded(message, &["TCL", "LOOKUP", "INTERP", &path.text()]))
}
