//! The subcommands of `info` that list variables and commands.

use crate::base::arguments::arity;
use crate::base::collections::table::Table;
use crate::base::exception::TclResult;
use crate::base::text::glob;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{
    CommandId, CommandKind, Life, Namespace, NamespaceId, is_qualified, tail,
};
use crate::state::variables::{VarId, Variable};

pub(super) fn vars(interp: &mut Interp, args: &[Value]) -> TclResult {
    let mut names = visible(interp, args, interp.dialect.falls_back_to_global(), |interp, id| {
        interp.variable(id).is_declared() || !interp.variable(id).is_unset()
    })?;
    // A method sees the variables that its class declares, even those that it has not yet used.
    let pattern = pattern(args)?;
    let declared = interp.declarations(interp.frame());
    let (private, public) = declared.split_at(declared.partition_point(|it| it.is_private));
    for name in public.iter().chain(private).map(|it| &it.name) {
        if glob::matches(&pattern.text(), &name.text(), false) && !names.list()?.contains(name) {
            names.list_push(name.clone())?;
        }
    }
    Ok(names)
}

/// In a namespace tclsh lists the global constants too, though their names do not work there.
pub(super) fn consts(interp: &mut Interp, args: &[Value]) -> TclResult {
    visible(interp, args, true, |interp, id| interp.variable(id).is_constant())
}

pub(super) fn locals(interp: &mut Interp, args: &[Value]) -> TclResult {
    let is_own = |variable: &Variable| !variable.is_unset() && !variable.is_link();
    in_frame(interp, &pattern(args)?.text(), |interp, id| is_own(interp.variable(id)))
}

pub(super) fn globals(interp: &mut Interp, args: &[Value]) -> TclResult {
    let pattern = pattern(args)?;
    let text = pattern.text();
    let simple = if text.starts_with("::") { text.trim_start_matches(':') } else { &text };
    let has_value = |interp: &Interp, id| !interp.variable(id).is_unset();
    Ok(select(interp, &[NamespaceId::GLOBAL], simple, variable_table, has_value)?.into())
}

pub(super) fn commands(interp: &mut Interp, args: &[Value]) -> TclResult {
    let current = interp.current_namespace();
    let path = interp.namespaces[current].path.iter().copied();
    let path = path.filter(|&id| interp.namespaces[id].life == Life::Alive);
    let places: Vec<_> = [current].into_iter().chain(path).chain([NamespaceId::GLOBAL]).collect();
    listed(interp, &places, &pattern(args)?.text(), command_table, |_, _| true)
}

pub(super) fn procs(interp: &mut Interp, args: &[Value]) -> TclResult {
    let is_proc = |interp: &Interp, id| {
        matches!(interp.commands[interp.original_command(id)].kind, CommandKind::Proc(_))
    };
    listed(interp, &[interp.current_namespace()], &pattern(args)?.text(), command_table, is_proc)
}

pub(super) fn functions(interp: &mut Interp, args: &[Value]) -> TclResult {
    let contexts = [NamespaceId::GLOBAL, interp.current_namespace()].into_iter();
    let places: Vec<_> =
        contexts.filter_map(|from| interp.qualifier_namespace(from, "tcl::mathfunc::")).collect();
    Ok(select(interp, &places, &pattern(args)?.text(), command_table, |_, _| true)?.into())
}

type Wanted<Id> = fn(&Interp, Id) -> bool;
type TableOf<Id> = fn(&Namespace) -> &Table<Id>;

fn variable_table(namespace: &Namespace) -> &Table<VarId> {
    &namespace.variables
}

fn command_table(namespace: &Namespace) -> &Table<CommandId> {
    &namespace.commands
}

fn pattern(args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?pattern?")?;
    Ok(args.get(1).cloned().unwrap_or_else(|| "*".into()))
}

/// The variables that the pattern, were it a name, could mean here.
fn visible(
    interp: &mut Interp,
    args: &[Value],
    with_globals: bool,
    wanted: Wanted<VarId>,
) -> TclResult {
    let pattern = pattern(args)?;
    if interp.frame().has_locals() && !is_qualified(&pattern.text()) {
        return in_frame(interp, &pattern.text(), wanted);
    }
    let places = [interp.current_namespace(), NamespaceId::GLOBAL];
    let searched = if with_globals { 2 } else { 1 };
    listed(interp, &places[..searched], &pattern.text(), variable_table, wanted)
}

fn in_frame(
    interp: &mut Interp,
    pattern: &str,
    wanted: impl Fn(&Interp, VarId) -> bool,
) -> TclResult {
    let variables = interp.frame_variables(interp.current_frame());
    interp.charge(variables.len().saturating_mul(pattern.len()))?;
    let names =
        variables.into_iter().filter(|&id| wanted(interp, id)).map(|id| &interp.variable(id).name);
    Ok(names.filter(|name| glob::matches(pattern, &name.text(), false)).cloned().collect())
}

/// A pattern with qualifiers searches their namespace alone, and gives full names.
fn listed<Id: Copy + Default>(
    interp: &mut Interp,
    places: &[NamespaceId],
    pattern: &str,
    table: TableOf<Id>,
    wanted: Wanted<Id>,
) -> TclResult {
    if !is_qualified(pattern) {
        return Ok(select(interp, places, pattern, table, wanted)?.into());
    }
    let Some(namespace) = interp.qualifier_namespace(interp.current_namespace(), pattern) else {
        return Ok(Value::empty());
    };
    let names = select(interp, &[namespace], tail(pattern), table, wanted)?;
    interp.reserve(
        names.len().saturating_mul(interp.namespaces[namespace].full_name.printed_len()),
    )?;
    Ok(names.iter().map(|name| Value::from(interp.qualify(namespace, &name.text()))).collect())
}

/// The matching names in each of `places`, less those that an earlier place hides.
fn select<Id: Copy + Default>(
    interp: &mut Interp,
    places: &[NamespaceId],
    pattern: &str,
    table: TableOf<Id>,
    wanted: Wanted<Id>,
) -> TclResult<Vec<Value>> {
    if glob::is_plain(pattern) {
        let found = places.iter().find_map(|&place| table(&interp.namespaces[place]).get(pattern));
        return Ok(Vec::from_iter(found.filter(|&id| wanted(interp, id)).map(|_| pattern.into())));
    }
    let mut names = Vec::new();
    for (position, &place) in places.iter().enumerate() {
        let count = table(&interp.namespaces[place]).len();
        interp.charge(count.saturating_mul(pattern.len() + position))?;
        let is_hidden = |name: &str| {
            places[..position]
                .iter()
                .any(|&earlier| table(&interp.namespaces[earlier]).get(name).is_some())
        };
        for (name, id) in table(&interp.namespaces[place]).iter() {
            let text = name.text();
            if wanted(interp, id) && glob::matches(pattern, &text, false) && !is_hidden(&text) {
                names.push(name.clone());
            }
        }
    }
    Ok(names)
}
