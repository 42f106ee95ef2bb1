//! `interp create` and `interp delete`.

use super::{alias, child_command, find, is_option, misuse, safe};
use crate::base::arguments::choose;
use crate::base::budget::account::on_host_account;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::commands::globals::copy_environment;
use crate::interp::Interp;
use crate::state::interpreters::{InterpId, Resource};
use crate::state::namespaces::{CommandKind, NamespaceId, tail};
use std::rc::Rc;

/// About what a child takes for itself at the start. It shares the rest with its template.
const CHILD_BYTES: usize = 32 << 10;

pub(super) fn create(
    interp: &mut Interp,
    words: &[Value],
    usage: impl Fn(&str) -> Exception,
) -> TclResult {
    let (mut is_safe, mut path, mut takes_options) = (interp.member.is_safe, None, true);
    for word in words {
        if takes_options && is_option(word) {
            match choose(word, "option", &["-safe", "--"])? {
                "-safe" => is_safe = true,
                _ => takes_options = false,
            }
        } else if path.replace(word.clone()).is_some() {
            return Err(usage("?-safe? ?--? ?path?"));
        }
    }
    let path = match path {
        Some(path) => path,
        None => unused_name(interp)?,
    };
    interp.reserve_computed(path.text().len().saturating_mul(4))?;
    let (parent, name) = match &path.list()?[..] {
        [] | [_] => (interp.member.id, path.clone()),
        [ancestors @ .., name] => (find(interp, &ancestors.to_vec().into())?, name.clone()),
    };
    interp.visit(parent, |parent| create_child(parent, &name, is_safe)).transpose()?;
    Ok(path)
}

pub(super) fn delete(interp: &mut Interp, paths: &[Value]) -> TclResult {
    for path in paths {
        let id = find(interp, path)?;
        let (parent, command) = (interp.interpreter(id).member.parent)
            .filter(|_| id != interp.member.id)
            .ok_or_else(|| misuse("cannot delete the current interpreter", "DELETESELF"))?;
        interp.visit(parent, |parent| parent.delete_command(command));
    }
    Ok(Value::empty())
}

fn unused_name(interp: &mut Interp) -> TclResult {
    let mut number = 0;
    loop {
        interp.charge(30)?;
        let name = format!("interp{number}");
        if interp.find_command(&name).is_none() && interp.member.children.get(&name).is_none() {
            return Ok(name.into());
        }
        number += 1;
    }
}

fn create_child(parent: &mut Interp, name: &Value, is_safe: bool) -> TclResult<()> {
    let text = name.text();
    let check_name = |parent: &Interp| match parent.member.children.get(&text) {
        Some(_) => Err(Exception::error(format!(
            "interpreter named \"{name}\" already exists, cannot create"
        ))),
        None => Ok(()),
    };
    check_name(parent)?;
    parent.reserve(CHILD_BYTES)?;
    let namespace = parent.namespace_for_command(&text)?;
    parent.family.last_id.0 += 1;
    let id = parent.family.last_id;
    let kind = CommandKind::Closure(Rc::new(move |interp, args| child_command(interp, id, args)));
    let command = parent.create_command(namespace, tail(&text), kind);
    // A trace on the command that it has replaced may have taken the name.
    check_name(parent).inspect_err(|_| parent.delete_command(command))?;
    parent.commands[command].type_name = Some("interp");
    parent.commands[command].cleanup = Some(Rc::new(move |it| it.delete_interpreter(id)));

    let mut child = new_child(parent, id, is_safe || parent.member.is_safe);
    (child.member.parent, child.member.name) = (Some((parent.member.id, command)), name.clone());
    child.member.path = parent.member.path.list()?.iter().chain([name]).cloned().collect();
    let is_safe = child.member.is_safe;
    Rc::make_mut(&mut parent.family.parked).insert(id, Rc::new(child));
    parent.member.children.insert(name.clone(), id);
    parent.give_standard_channels(id);
    for &name in safe::borrowed_commands(parent.dialect).iter().filter(|_| is_safe) {
        alias::create(parent, id, &name.into(), (parent.member.id, [name.into()].into()))?;
    }
    Ok(())
}

/// It is set up apart from the run, so the observer hears nothing of that.
fn new_child(parent: &mut Interp, id: InterpId, is_safe: bool) -> Interp {
    let dialect = parent.dialect;
    let template = parent.family.templates[usize::from(is_safe)].get_or_insert_with(|| {
        on_host_account(0, || {
            let mut template = Interp::new(dialect);
            safe::remove_variables(&mut template, &["argc", "argv", "argv0"]);
            if is_safe {
                safe::make_safe(&mut template);
            }
            Rc::new(template)
        })
    });
    let mut child = Interp::clone(template);
    child.state.environment = Rc::clone(&parent.state.environment);
    if !is_safe {
        copy_environment(&mut child);
        child.adopt_libraries(Rc::clone(&parent.state.libraries));
    }
    child.commands_changed(true);
    child.member.id = id;
    child.member.is_library = parent.meter.folding.is_on || parent.is_running_library_code();
    child.member.debugs_frames =
        parent.state.environment.get(&"TCL_INTERP_DEBUG_FRAME".into()).is_some();
    child.max_nesting = parent.max_nesting;
    child.random_seed += i64::from(id.0) * 1_000_003;
    give_serials(parent, &mut child);
    inherit_limits(parent, &mut child);
    child
}

/// Its stack, its global frame and its variables get serials that the run has not used.
fn give_serials(parent: &mut Interp, child: &mut Interp) {
    child.thread.serial = parent.next_serial();
    child.thread.frames[0].serial = child.thread.serial;
    let (mut namespaces, mut variables) = (vec![NamespaceId::GLOBAL], Vec::new());
    while let Some(id) = namespaces.pop() {
        namespaces.extend(child.namespaces[id].children());
        variables.extend(child.namespaces[id].variables());
    }
    let arrays = variables.iter().filter_map(|&id| child.variables[id].array());
    variables.extend(Vec::from_iter(arrays.flat_map(|array| array.elements())));
    variables.sort_by_key(|&id| child.variables[id].serial);
    for id in variables {
        child.variables[id].serial = parent.next_serial();
    }
}

/// An interpreter cannot escape its limits by way of a child.
fn inherit_limits(parent: &Interp, child: &mut Interp) {
    for resource in [Resource::Commands, Resource::Time] {
        let (own, inherited) =
            (&parent.member.restraints[resource], &mut child.member.restraints[resource]);
        if let Some(most) = own.most {
            inherited.most = Some(if resource == Resource::Time { most } else { 0 });
            inherited.granularity = own.granularity;
        }
    }
    child.update_guard();
}
