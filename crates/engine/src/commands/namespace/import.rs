//! Sharing commands between namespaces.

use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::glob;
use crate::base::value::Value;
use crate::commands::library::before_import;
use crate::interp::Interp;
use crate::state::namespaces::{CommandId, CommandKind, NamespaceId, is_qualified, tail};

pub(super) fn export(interp: &mut Interp, args: &[Value]) -> TclResult {
    let current = interp.current_namespace();
    if args.len() == 1 {
        return Ok(interp.namespaces[current].exports.clone().into());
    }
    interp.commands_changed(false);
    interp
        .charge(args.len().saturating_mul(args.len() + interp.namespaces[current].exports.len()))?;
    let exports = &mut interp.namespaces[current].exports;
    let clear = args[1] == "-clear";
    if clear {
        exports.clear();
    }
    for pattern in &args[1 + usize::from(clear)..] {
        if is_qualified(&pattern.text()) {
            let message =
                format!("invalid export pattern \"{pattern}\": pattern can't specify a namespace");
            return Err(Exception::coded(message, &["TCL", "EXPORT", "INVALID"]));
        }
        if !exports.contains(pattern) {
            exports.push(pattern.clone());
        }
    }
    Ok(Value::empty())
}

pub(super) fn import(interp: &mut Interp, args: &[Value]) -> TclResult {
    if args.len() == 1 {
        return Ok(imports(interp)
            .into_iter()
            .map(|(id, _)| interp.commands[id].name.clone())
            .collect());
    }
    let force = args[1] == "-force";
    let patterns = args[1 + usize::from(force)..].to_vec();
    before_import(interp, &patterns.clone(), move |interp| import_all(interp, &patterns, force))
}

fn import_all(interp: &mut Interp, patterns: &[Value], force: bool) -> TclResult {
    for pattern in patterns {
        let pattern = pattern.text();
        let exported = interp.exported(import_source(interp, &pattern)?);
        interp.charge(exported.len().saturating_mul(pattern.len()))?;
        for (name, id) in exported {
            if glob::matches(tail(&pattern), &name.text(), false) {
                import_one(interp, id, &name.text(), &pattern, force)?;
            }
        }
    }
    Ok(Value::empty())
}

fn import_source(interp: &Interp, pattern: &str) -> TclResult<NamespaceId> {
    let current = interp.current_namespace();
    match interp.qualifier_namespace(current, pattern) {
        _ if pattern.is_empty() => Err(refusal("empty import pattern".to_owned(), "EMPTY")),
        None => Err(unknown_namespace("import", pattern)),
        Some(source) if source != current => Ok(source),
        _ if !is_qualified(pattern) => Err(refusal(
            format!("no namespace specified in import pattern \"{pattern}\""),
            "ORIGIN",
        )),
        _ => {
            let name = interp.namespaces[current].full_name.text();
            let fault = format!("tries to import from namespace \"{}\" into itself", tail(&name));
            Err(refusal(format!("import pattern \"{pattern}\" {fault}"), "SELF"))
        }
    }
}

fn import_one(
    interp: &mut Interp,
    source: CommandId,
    name: &str,
    pattern: &str,
    force: bool,
) -> TclResult<()> {
    let current = interp.current_namespace();
    if let Some(existing) = interp.namespaces[current].commands.get(name) {
        if !force && source_of(interp, existing) == Some(source) {
            return Ok(());
        }
        if !force {
            return Err(refusal(
                format!("can't import command \"{name}\": already exists"),
                "OVERWRITE",
            ));
        }
        if std::iter::successors(Some(source), |&id| source_of(interp, id)).any(|id| id == existing)
        {
            let fault = format!(
                "would create a loop containing command \"{}\"",
                interp.qualify(current, name)
            );
            return Err(refusal(format!("import pattern \"{pattern}\" {fault}"), "LOOP"));
        }
    }
    let id = interp.create_command(current, name, CommandKind::Import(source));
    interp.commands[source].importers.push(id);
    Ok(())
}

/// A qualified pattern names commands where they came from. A simple one names them here.
pub(super) fn forget(interp: &mut Interp, args: &[Value]) -> TclResult {
    for pattern in &args[1..] {
        let pattern = pattern.text();
        let namespace = interp.qualifier_namespace(interp.current_namespace(), &pattern);
        let namespace = namespace.ok_or_else(|| unknown_namespace("namespace forget", &pattern))?;
        for (id, source) in imports(interp) {
            let meanings = if is_qualified(&pattern) {
                [interp.original_command(id), source]
            } else {
                [id, id]
            };
            let meant = meanings
                .iter()
                .map(|&id| &interp.commands[id])
                .find(|command| command.namespace == namespace);
            if meant
                .is_some_and(|command| glob::matches(tail(&pattern), &command.name.text(), false))
            {
                interp.delete_command(id);
            }
        }
    }
    Ok(Value::empty())
}

pub(super) fn origin(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "name")?;
    let id = interp.find_command(&args[1].text()).ok_or_else(|| Exception::no_command(&args[1]))?;
    Ok(interp.command_full_name(interp.original_command(id)))
}

/// Each command that the current namespace has imported, with the one that it imports.
fn imports(interp: &Interp) -> Vec<(CommandId, CommandId)> {
    let commands = interp.namespaces[interp.current_namespace()].commands.values();
    commands.filter_map(|id| Some((id, source_of(interp, id)?))).collect()
}

fn source_of(interp: &Interp, id: CommandId) -> Option<CommandId> {
    match interp.commands[id].kind {
        CommandKind::Import(source) => Some(source),
        _ => None,
    }
}

fn unknown_namespace(command: &str, pattern: &str) -> Exception {
    let message = format!("unknown namespace in {command} pattern \"{pattern}\"");
    Exception::coded(message, &["TCL", "LOOKUP", "NAMESPACE", pattern])
}

fn refusal(message: String, kind: &str) -> Exception {
    Exception::coded(message, &["TCL", "IMPORT", kind])
}
