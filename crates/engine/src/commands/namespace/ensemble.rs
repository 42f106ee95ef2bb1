//! `namespace ensemble`.

use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::Ensemble;
use crate::state::namespaces::{CommandId, CommandKind, NamespaceId, tail};
use std::rc::Rc;

const OPTIONS: [&str; 6] =
    ["-map", "-namespace", "-parameters", "-prefixes", "-subcommands", "-unknown"];
const CREATE_OPTIONS: [&str; 6] =
    ["-command", "-map", "-parameters", "-prefixes", "-subcommands", "-unknown"];

pub(super) fn namespace_ensemble(interp: &mut Interp, args: &[Value]) -> TclResult {
    if interp.namespaces[interp.current_namespace()].is_deleted() {
        let message = "tried to manipulate ensemble of deleted namespace";
        return Err(Exception::coded(message, &["TCL", "ENSEMBLE", "DEAD"]));
    }
    arity(args, 1.., "subcommand ?arg ...?")?;
    let subcommand = choose(&args[1], "subcommand", &["configure", "create", "exists"])?;
    let usage = |rest| Err(Exception::wrong_args(&[args[0].clone(), subcommand.into()], rest));
    match (subcommand, &args[2..]) {
        ("create", options) if options.len() % 2 == 0 => create(interp, options),
        ("create", _) => usage("?option value ...?"),
        ("exists", [name]) => Ok(find(interp, name).is_ok().into()),
        ("exists", _) => usage("cmdname"),
        (_, [name, options @ ..]) if options.len() == 1 || options.len() % 2 == 0 => {
            configure(interp, name, options)
        }
        _ => usage("cmdname ?-option value ...? ?arg ...?"),
    }
}

fn create(interp: &mut Interp, options: &[Value]) -> TclResult {
    let home = interp.current_namespace();
    let mut ensemble = Ensemble::of(home);
    let mut name = interp.namespaces[home].full_name.clone();
    for pair in options.chunks_exact(2) {
        match choose(&pair[0], "option", &CREATE_OPTIONS)? {
            "-command" => name = pair[1].clone(),
            option => set_option(interp, &mut ensemble, option, &pair[1])?,
        }
    }
    let name = name.text();
    interp.reserve_namespace(&name)?;
    let simple = tail(&name);
    let namespace = interp.ensure_namespace(home, &name[..name.len() - simple.len()]);
    let id = interp.create_command(namespace, simple, CommandKind::Ensemble(Rc::new(ensemble)));
    interp.namespaces[home].dependents.push(id);
    Ok(interp.command_full_name(id))
}

fn configure(interp: &mut Interp, name: &Value, options: &[Value]) -> TclResult {
    let (id, current) = find(interp, name)?;
    let get = |option| match option {
        "-map" => current.map.clone(),
        "-namespace" => interp.namespaces[current.namespace].full_name.clone(),
        "-parameters" => current.parameters.clone(),
        "-prefixes" => current.prefixes.into(),
        "-subcommands" => current.subcommands.clone(),
        _ => current.unknown.clone(),
    };
    match options {
        [] => {
            return Ok(OPTIONS
                .into_iter()
                .flat_map(|option| [option.into(), get(option)])
                .collect());
        }
        [option] => return Ok(get(choose(option, "option", &OPTIONS)?)),
        _ => {}
    }
    let mut changed = Ensemble { resolved: Default::default(), ..(*current).clone() };
    for pair in options.chunks_exact(2) {
        set_option(interp, &mut changed, choose(&pair[0], "option", &OPTIONS)?, &pair[1])?;
    }
    interp.commands[id].kind = CommandKind::Ensemble(Rc::new(changed));
    interp.commands_changed(false);
    Ok(Value::empty())
}

fn set_option(
    interp: &Interp,
    ensemble: &mut Ensemble,
    option: &str,
    value: &Value,
) -> TclResult<()> {
    let list = || {
        value.paid_list().map(|items| if items.is_empty() { Value::empty() } else { value.clone() })
    };
    match option {
        "-map" => ensemble.map = qualified_map(interp, interp.current_namespace(), value)?,
        "-parameters" => ensemble.parameters = list()?,
        "-prefixes" => ensemble.prefixes = value.boolean(interp.dialect)?,
        "-subcommands" => ensemble.subcommands = list()?,
        "-unknown" => ensemble.unknown = list()?,
        _ => {
            let message = "option -namespace is read-only";
            return Err(Exception::coded(message, &["TCL", "ENSEMBLE", "READ_ONLY"]));
        }
    }
    Ok(())
}

/// The map with each relative command name read from `namespace`.
fn qualified_map(interp: &Interp, namespace: NamespaceId, map: &Value) -> TclResult {
    let entries = map.dict()?;
    let mut qualified = if entries.is_empty() { Value::empty() } else { map.clone() };
    for (name, target) in entries.iter() {
        let mut words = target.paid_list()?.to_vec();
        let Some(command) = words.first_mut() else {
            let message = "ensemble subcommand implementations must be non-empty lists";
            return Err(Exception::coded(message, &["TCL", "ENSEMBLE", "EMPTY_TARGET"]));
        };
        if !command.text().starts_with("::") {
            *command = interp.qualify(namespace, &command.to_string()).into();
            qualified.dict_mut()?.insert(name.clone(), words.into());
        }
    }
    Ok(qualified)
}

fn find(interp: &Interp, name: &Value) -> TclResult<(CommandId, Rc<Ensemble>)> {
    let id = interp.original_command(interp.require_command(name)?);
    if let CommandKind::Ensemble(ensemble) = &interp.commands[id].kind {
        return Ok((id, Rc::clone(ensemble)));
    }
    let message = format!("\"{name}\" is not an ensemble command");
    Err(Exception::coded(message, &["TCL", "LOOKUP", "ENSEMBLE", &name.text()]))
}
