//! Where a name that led to nothing does exist. This looks at the state, and resolves no name.

use tclscope_engine::{Interp, Interpreter, NamespaceId, VarId};

use super::access::tail;
use crate::data::{Access, Facts, Place, VariableKind};
use crate::state::{Stacks, every_namespace, place, short_name};

const MOST: usize = 3;
/// How many other interpreters are looked in.
const MOST_RELATIVES: usize = 16;

pub(super) fn add_to(facts: &mut Facts, interp: &Interp) {
    for access in facts.accesses.iter_mut().filter(|access| found_nothing(access)) {
        let Some(own) = interp.interpreter_with(access.interpreter) else { continue };
        access.elsewhere = namesakes(own.contents, access);
        let wants_a_value = access.wrote.is_none() && !access.made_array && !access.declared;
        if access.elsewhere.is_empty() && wants_a_value && access.links.iter().all(|it| !it.broken)
        {
            let namesake = |other| namesakes(other, access).into_iter().next();
            access.elsewhere = Vec::from_iter(relatives(interp, own).find_map(namesake));
        }
    }
    if let (Some(missing), Some(own)) =
        (&mut facts.missing_command, interp.interpreter_with(interp.current_interpreter()))
    {
        let name = tail(&missing.name);
        let is_global = |interp: &Interp| {
            !missing.name.trim_start_matches(':').contains("::")
                && interp.namespace(NamespaceId::GLOBAL).has_command(name)
        };
        // If this interpreter has the command, it is an alias that has missed it in another.
        if is_global(interp) {
            return;
        }
        missing.hidden = own.has_hidden_command(name);
        missing.elsewhere = commands_named(interp, name).take(MOST).collect();
        let has_it = |other: &&Interp| {
            let full_name = format!("::{}", missing.name.trim_start_matches(':'));
            commands_named(other, name).any(|found| found == full_name)
        };
        let holder = relatives(interp, own).find(has_it);
        missing.interpreter = holder.map(|holder| short_name(holder.interpreter_path()));
    }
}

/// The contents of the other interpreters. The parent comes first.
fn relatives<'a>(running: &'a Interp, own: Interpreter) -> impl Iterator<Item = &'a Interp> {
    let mut others = running.interpreters();
    others.retain(|other| other.id != own.id);
    others.sort_by_key(|other| Some(other.id) != own.parent());
    others.into_iter().take(MOST_RELATIVES).map(|other| other.contents)
}

/// The full names of the commands with this tail, apart from those in Tcl's own namespaces.
fn commands_named(interp: &Interp, name: &str) -> impl Iterator<Item = String> {
    let holders = every_namespace(interp).into_iter().map(|(id, _)| interp.namespace(id));
    let holders = holders.filter(|namespace| !namespace.is_built_in && namespace.has_command(name));
    holders.map(move |it| format!("{}::{name}", it.full_name.text().trim_end_matches(':')))
}

fn found_nothing(access: &Access) -> bool {
    access.linked.is_none()
        && access.whole().is_none_or(|whole| whole.kind == VariableKind::Undefined)
}

/// Those in frames come first, innermost first.
fn namesakes(interp: &Interp, access: &Access) -> Vec<Place> {
    let namespaces = every_namespace(interp).into_iter().map(|(id, _)| id);
    let (whole, name) = (access.whole().map(|whole| &whole.place), access.final_name());
    let stacks = Stacks::of(interp);
    let locals = stacks.in_progress().into_iter().rev().flat_map(|seat| seat.variables());
    let locals = locals.filter(|&id| interp.variable(id).name == name);
    let others = namespaces.filter_map(|namespace| interp.namespace(namespace).variable(name));
    let is_broken = access.links.iter().any(|link| link.broken);
    // A link that leads to an element is compared with the same element of other arrays.
    let counterpart = |id: VarId| match whole.and_then(|whole| whole.index.as_ref()) {
        Some(index) => {
            let element = interp.variable(id).array()?.get(index);
            let element = element.filter(|&element| !interp.variable(element).is_unset());
            element.or(is_broken.then_some(id))
        }
        None => Some(id),
    };
    let has_value = |&id: &VarId| !interp.variable(id).is_unset() && !interp.variable(id).is_link();
    let is_other = |other: &Place| {
        whole.is_none_or(|whole| {
            let shares_home = (whole.frame, &whole.namespace) == (other.frame, &other.namespace);
            whole.id != other.id && (shares_home || !is_broken)
        })
    };
    let found = locals.chain(others).filter_map(counterpart).filter(has_value);
    found.map(|id| place(interp, id)).filter(is_other).take(MOST).collect()
}
