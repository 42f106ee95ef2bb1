//! Aliases. Each is known by the name that it was made with, its token, even once it is renamed.

use super::{Request, find, misuse};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::interpreters::InterpId;
use crate::state::limits::MAX_NESTING;
use crate::state::namespaces::{CommandId, CommandKind, NamespaceId, tail};
use std::rc::Rc;

pub(super) const CHILD_USAGE: &str = "aliasName ?targetName? ?arg ...?";

/// An interpreter, and the words that an alias stands for there.
type Target = (InterpId, Rc<[Value]>);

/// `interp alias`. `None` if the words are none of its forms.
pub(super) fn by_paths(interp: &mut Interp, words: &[Value]) -> Option<TclResult> {
    let [path, token, rest @ ..] = words else { return None };
    let owner = find(interp, path);
    Some(match rest {
        [] => owner.map(|owner| describe(interp, owner, token)),
        [last] if last.is_empty() => owner.and_then(|owner| delete(interp, owner, token)),
        [_] => return None,
        [target, words @ ..] => owner
            .and_then(|owner| create(interp, owner, token, (find(interp, target)?, words.into()))),
    })
}

/// `CHILD alias`, whose target is in the running interpreter.
pub(super) fn of_child(interp: &mut Interp, request: &Request) -> TclResult {
    let (owner, token) = (request.target, &request.args[0]);
    match &request.args[1..] {
        [] => Ok(describe(interp, owner, token)),
        [last] if last.is_empty() => delete(interp, owner, token),
        [first, ..] if first.is_empty() => Err(Exception::wrong_args(request.head, CHILD_USAGE)),
        words => create(interp, owner, token, (interp.member.id, words.into())),
    }
}

pub(super) fn list(interp: &mut Interp, request: &Request) -> TclResult {
    let aliases = &interp.interpreter(request.target).member.aliases;
    Ok(aliases.iter().map(|(token, _)| token.clone()).collect())
}

/// The path of the interpreter that the alias leads to.
pub(super) fn target(interp: &Interp, path: &Value, token: &Value) -> TclResult {
    let owner = interp.interpreter(find(interp, path)?);
    let place = format!(" in path \"{path}\"");
    let (id, _) = target_of_token(owner, token).ok_or_else(|| no_alias(token, &place))?;
    let path = interp.path_between(interp.member.id, id).ok_or_else(|| {
        let message =
            format!("target interpreter for alias \"{token}\"{place} is not my descendant");
        misuse(message, "TARGETSHROUDED")
    })?;
    Ok(path.into())
}

fn describe(interp: &Interp, owner: InterpId, token: &Value) -> Value {
    let target = target_of_token(interp.interpreter(owner), token);
    target.map(|(_, words)| words.to_vec().into()).unwrap_or_default()
}

fn delete(interp: &mut Interp, owner: InterpId, token: &Value) -> TclResult {
    let alias = interp.interpreter(owner).member.aliases.get(&token.text());
    let alias = alias.ok_or_else(|| no_alias(token, ""))?;
    interp.visit(owner, |interp| interp.delete_command(alias));
    Ok(Value::empty())
}

pub(super) fn create(
    interp: &mut Interp,
    owner: InterpId,
    name: &Value,
    target: Target,
) -> TclResult {
    interp.visit(owner, |interp| create_here(interp, name, target)).unwrap_or(Ok(Value::empty()))
}

fn create_here(interp: &mut Interp, name: &Value, target: Target) -> TclResult {
    let (text, owner) = (name.text(), interp.member.id);
    let simple = tail(&text);
    let namespace = interp.namespace_for_command(&text)?;
    check_for_loop(interp, namespace, simple, target.clone())?;
    let (into, words) = target;
    let kind = match into == owner {
        true => CommandKind::Alias(words),
        false => CommandKind::ForeignAlias(into, words),
    };
    let id = interp.create_command(namespace, simple, kind);
    if into != owner {
        // The command that the alias has replaced may have stood for that interpreter.
        let Some(other) = interp.find_interpreter_mut(into) else {
            interp.delete_command(id);
            return Err(Exception::error(refusal(simple, "interpreter deleted")));
        };
        Rc::make_mut(&mut other.member.aliases_into).insert((owner, id));
    }
    let mut token = name.clone();
    while interp.member.aliases.get(&token.text()).is_some() {
        token = format!("::{token}").into();
    }
    interp.member.aliases.insert(token.clone(), id);
    let key = token.clone();
    interp.commands[id].cleanup = Some(Rc::new(move |interp: &mut Interp| {
        interp.member.aliases.remove(&key.text());
        if let Some(other) = interp.find_interpreter_mut(into).filter(|_| into != owner) {
            Rc::make_mut(&mut other.member.aliases_into).remove(&(owner, id));
        }
    }));
    Ok(token)
}

/// Fails if the command is an alias that would lead back to itself under this name.
pub(in crate::commands) fn check_rename(
    interp: &Interp,
    command: CommandId,
    namespace: NamespaceId,
    name: &str,
) -> TclResult<()> {
    target_of(interp, command).map_or(Ok(()), |it| check_for_loop(interp, namespace, name, it))
}

fn check_for_loop(
    interp: &Interp,
    namespace: NamespaceId,
    name: &str,
    target: Target,
) -> TclResult<()> {
    let next = |(id, words): &Target| {
        let holder = interp.find_interpreter(*id)?;
        target_of(holder, holder.find_command_from(NamespaceId::GLOBAL, &words[0].text())?)
    };
    let is_itself = |(id, words): Target| {
        work::note(20);
        let target = words[0].text();
        id == interp.member.id
            && tail(&target) == name
            && interp.qualifier_namespace(NamespaceId::GLOBAL, &target) == Some(namespace)
    };
    if std::iter::successors(Some(target), next).take(MAX_NESTING as usize).any(is_itself) {
        return Err(misuse(refusal(name, "would create a loop"), "ALIASLOOP"));
    }
    Ok(())
}

fn target_of_token(owner: &Interp, token: &Value) -> Option<Target> {
    target_of(owner, owner.member.aliases.get(&token.text())?)
}

fn target_of(owner: &Interp, command: CommandId) -> Option<Target> {
    match &owner.commands[command].kind {
        CommandKind::Alias(words) => Some((owner.member.id, Rc::clone(words))),
        CommandKind::ForeignAlias(id, words) => Some((*id, Rc::clone(words))),
        _ => None,
    }
}

fn refusal(name: &str, reason: &str) -> String {
    format!("cannot define or rename alias \"{name}\": {reason}")
}

fn no_alias(token: &Value, place: &str) -> Exception {
    Exception::coded(
        format!("alias \"{token}\"{place} not found"),
        &["TCL", "LOOKUP", "ALIAS", &token.text()],
    )
}
