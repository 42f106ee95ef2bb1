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
    let has_value = |&id: &VarId| !interp.variable(id).is_unset() && !interp.variable(id).is_link();
    let places = locals.chain(others).filter(has_value).map(|id| place(interp, id));
    places.filter(|place| whole.is_none_or(|whole| whole.id != place.id)).take(MOST).collect()
}
