//! Which namespaces there are to show, and in what order.

use rustc_hash::FxHashSet;
use tclscope_engine::{Interp, NamespaceId, VarId};

use super::is_present;

/// Every namespace, with its depth. Parents come before their children, and older siblings first.
/// A deleted namespace that a frame still runs in comes last.
pub fn every_namespace(interp: &Interp) -> Vec<(NamespaceId, u32)> {
    let in_use =
        interp.stacks().into_iter().flat_map(|stack| stack.frames()).map(|frame| frame.namespace);
    let mut deleted: Vec<_> = in_use
        .filter(|&id| id != NamespaceId::GLOBAL && interp.namespace(id).parent.is_none())
        .collect();
    deleted.sort();
    deleted.dedup();

    let mut waiting: Vec<_> = deleted.into_iter().map(|id| (id, 1)).collect();
    waiting.push((NamespaceId::GLOBAL, 0));
    let mut all = Vec::new();
    while let Some((id, depth)) = waiting.pop() {
        all.push((id, depth));
        let first = waiting.len();
        waiting.extend(interp.namespace(id).children().map(|child| (child, depth + 1)));
        waiting[first..].sort_by(|a, b| b.cmp(a));
    }
    all
}

/// Leaves out each class's namespace, and each of Tcl's own, that has nothing `wanted` in it or below it.
pub(super) fn namespaces_to_show(
    interp: &Interp,
    wanted: impl Fn(VarId) -> bool,
) -> Vec<(NamespaceId, u32)> {
    let mut all = every_namespace(interp);
    let mut shown = FxHashSet::from_iter([NamespaceId::GLOBAL]);
    for &(id, _) in all.iter().rev() {
        let namespace = interp.namespace(id);
        let is_class = interp.object_of(id).is_some_and(|object| object.is_class);
        if !(namespace.is_built_in || is_class)
            || shown.contains(&id)
            || namespace.variables().any(&wanted)
        {
            shown.insert(id);
            shown.extend(namespace.parent);
        }
    }
    all.retain(|(id, _)| shown.contains(id));
    all
}

/// `::oo` would be an empty box above the objects. Its children take its place.
pub(super) fn without_empty_holders(
    interp: &Interp,
    mut all: Vec<(NamespaceId, u32)>,
    wanted: impl Fn(VarId) -> bool,
) -> Vec<(NamespaceId, u32)> {
    let mut is_inside = false;
    all.retain_mut(|(id, depth)| {
        let namespace = interp.namespace(*id);
        if *depth <= 1 {
            is_inside = *depth == 1 && namespace.is_built_in && !namespace.variables().any(&wanted);
            return !is_inside;
        }
        *depth -= u32::from(is_inside);
        true
    });
    all
}

/// Oldest first.
pub(super) fn variables_of(interp: &Interp, namespace: NamespaceId) -> Vec<VarId> {
    let variables = interp.namespace(namespace).variables();
    let mut variables: Vec<_> = variables.filter(|&id| is_present(interp.variable(id))).collect();
    variables.sort_by_key(|&id| interp.variable(id).serial);
    variables
}
