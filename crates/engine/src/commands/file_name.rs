//! The subcommands of `file` that work on a name alone, by the rules of Unix.

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "file",
        &[
            ("dirname", |interp, args| of_name(interp, args, dirname)),
            ("extension", |interp, args| {
                of_name(interp, args, |name| name[stem(name).len()..].into())
            }),
            ("join", join),
            ("rootname", |interp, args| of_name(interp, args, |name| stem(name).into())),
            ("split", |interp, args| {
                of_name(interp, args, |name| parts(name).into_iter().map(Value::from).collect())
            }),
            ("tail", |interp, args| of_name(interp, args, tail)),
        ],
    );
    registry.outside_subcommands(
        "file",
        "atime attributes channels copy delete executable exists isdirectory isfile link lstat mkdir mtime \
         nativename normalize owned pathtype readable readlink rename separator size stat system tempfile \
         type volumes writable",
    );
}

fn of_name(interp: &mut Interp, args: &[Value], answer: fn(&str) -> Value) -> TclResult {
    arity(args, 1..=1, "name")?;
    let name = args[1].text();
    interp.reserve(name.len().saturating_mul(size_of::<Value>()))?;
    Ok(answer(&name))
}

fn join(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "name ?name ...?")?;
    let names: Vec<_> = args[1..].iter().map(Value::text).collect();
    interp.reserve(names.iter().map(|name| name.len().saturating_mul(size_of::<&str>())).sum())?;
    let all: Vec<_> = names.iter().flat_map(|name| parts(name)).collect();
    Ok(joined(&all[all.iter().rposition(|&part| part == "/").unwrap_or(0)..]))
}

fn dirname(name: &str) -> Value {
    match &parts(name)[..] {
        ["/"] => "/".into(),
        [] | [_] => ".".into(),
        [most @ .., _] => joined(most),
    }
}

fn tail(name: &str) -> Value {
    parts(name).pop().filter(|&part| part != "/").unwrap_or_default().into()
}

/// The name up to the last dot of its last part.
fn stem(name: &str) -> &str {
    name.rfind('.').filter(|&dot| !name[dot..].contains('/')).map_or(name, |dot| &name[..dot])
}

/// The first is `/` if the name is absolute.
fn parts(name: &str) -> Vec<&str> {
    let root = name.starts_with('/').then_some("/");
    root.into_iter().chain(name.split('/').filter(|part| !part.is_empty())).collect()
}

fn joined(parts: &[&str]) -> Value {
    match parts {
        ["/", rest @ ..] => format!("/{}", rest.join("/")).into(),
        _ => parts.join("/").into(),
    }
}

/// The name with a leading `~` replaced by the home folder, as 8.6 has it and 9.0 does not.
pub(super) fn expand_home(interp: &Interp, name: &str) -> TclResult<String> {
    let Some(rest) = name.strip_prefix('~').filter(|_| interp.dialect.pick(true, false)) else {
        return Ok(name.to_owned());
    };
    let (user, rest) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
    if !user.is_empty() {
        let message = format!("user \"{user}\" doesn't exist");
        return Err(Exception::coded(message, &["TCL", "VALUE", "PATH", "NOUSER"]));
    }
    let home = interp.state.environment.get(&"HOME".into()).ok_or_else(|| {
        let message = "couldn't find HOME environment variable to expand path";
        Exception::coded(message, &["TCL", "VALUE", "PATH", "HOMELESS"])
    })?;
    Ok(format!("{home}{rest}"))
}
