//! Where a name that led to nothing does exist. This looks at the state, and resolves no name.

use tclscope_engine::{Interp, NamespaceId, VarId};

use super::access::tail;
use crate::data::{Access, Facts, Place, VariableKind};
use crate::state::{Stacks, every_namespace, place};

const MOST: usize = 3;

pub(super) fn add_to(facts: &mut Facts, interp: &Interp) {
    let namespaces = || every_namespace(interp).into_iter().map(|(id, _)| id);
    for access in facts.accesses.iter_mut().filter(|access| found_nothing(access)) {
        access.elsewhere = namesakes(interp, access, namespaces());
    }
    if let Some(missing) = &mut facts.missing_command {
        let name = tail(&missing.name);
        let holders = namespaces().map(|id| interp.namespace(id));
        let holders =
            holders.filter(|namespace| !namespace.is_built_in && namespace.has_command(name));
        let full_names = holders.map(|namespace| {
            format!("{}::{name}", namespace.full_name.text().trim_end_matches(':'))
        });
        missing.elsewhere = full_names.take(MOST).collect();
    }
}

fn found_nothing(access: &Access) -> bool {
    access.linked.is_none()
        && access.whole().is_none_or(|whole| whole.kind == VariableKind::Undefined)
}

/// Those in frames come first, innermost first.
fn namesakes(
    interp: &Interp,
    access: &Access,
    namespaces: impl Iterator<Item = NamespaceId>,
) -> Vec<Place> {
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
