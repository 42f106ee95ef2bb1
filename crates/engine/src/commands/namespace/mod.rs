//! `namespace`.

mod ensemble;
mod eval;
mod import;

use super::Registry;
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::text::glob;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{self, Life, NamespaceId};
use crate::state::variables::{LinkKind, Scope, VarName};
use ensemble::namespace_ensemble;

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "namespace",
        &[
            ("children", children),
            ("code", eval::code),
            ("current", current),
            ("delete", delete),
            ("ensemble", namespace_ensemble),
            ("eval", eval::eval),
            ("exists", exists),
            ("export", import::export),
            ("forget", import::forget),
            ("import", import::import),
            ("inscope", eval::inscope),
            ("origin", import::origin),
            ("parent", parent),
            ("path", path),
            ("qualifiers", qualifiers),
            ("tail", tail),
            ("unknown", unknown),
            ("upvar", upvar),
            ("which", which),
        ],
    );
}

fn current(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    Ok(full_name(interp, interp.current_namespace()))
}

fn exists(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "name")?;
    Ok(interp.require_namespace(&args[1]).is_ok().into())
}

fn parent(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?name?")?;
    let parent = interp.namespaces[named_or_current(interp, args.get(1))?].parent;
    Ok(parent.map(|parent| full_name(interp, parent)).unwrap_or_default())
}

fn children(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=2, "?name? ?pattern?")?;
    let namespace = named_or_current(interp, args.get(1))?;
    let pattern = match args.get(2).map(Value::to_string) {
        Some(pattern) if !pattern.starts_with("::") => interp.qualify(namespace, &pattern),
        absolute => absolute.unwrap_or_else(|| "*".to_owned()),
    };
    interp.charge(interp.namespaces[namespace].children.len().saturating_mul(pattern.len()))?;
    let names = interp.namespaces[namespace].children().map(|child| full_name(interp, child));
    Ok(names.filter(|name| glob::matches(&pattern, &name.text(), false)).collect())
}

/// Nothing is deleted unless every name is good.
fn delete(interp: &mut Interp, args: &[Value]) -> TclResult {
    for name in &args[1..] {
        let found = interp.find_namespace(&name.text());
        if found.is_none_or(|namespace| interp.namespaces[namespace].life == Life::Emptying) {
            let message = format!("unknown namespace \"{name}\" in namespace delete command");
            return Err(Exception::coded(message, &["TCL", "LOOKUP", "NAMESPACE", &name.text()]));
        }
    }
    for name in &args[1..] {
        if let Some(namespace) = interp.find_namespace(&name.text()) {
            interp.delete_namespace(namespace);
        }
    }
    Ok(Value::empty())
}

fn qualifiers(_: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "string")?;
    Ok(namespaces::qualifiers(&args[1].text()).into())
}

fn tail(_: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "string")?;
    Ok(namespaces::tail(&args[1].text()).into())
}

fn path(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?pathList?")?;
    let current = interp.current_namespace();
    let Some(names) = args.get(1) else {
        let path = interp.namespaces[current].path.iter().copied();
        let remaining = path.filter(|&id| interp.namespaces[id].life != Life::Gone);
        return Ok(remaining.map(|id| full_name(interp, id)).collect());
    };
    let path = names
        .paid_list()?
        .iter()
        .map(|name| interp.require_namespace(name))
        .collect::<TclResult<_>>()?;
    interp.namespaces[current].path = path;
    interp.unshare_running_code(current);
    interp.commands_changed(true);
    Ok(Value::empty())
}

fn unknown(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?script?")?;
    let current = interp.current_namespace();
    let handler = &mut interp.namespaces[current].unknown;
    if let Some(script) = args.get(1) {
        *handler = (script.list_len()? > 0).then(|| script.clone());
        return Ok(script.clone());
    }
    let default = if current == NamespaceId::GLOBAL { "::unknown" } else { "" };
    Ok(handler.clone().unwrap_or_else(|| default.into()))
}

fn upvar(interp: &mut Interp, args: &[Value]) -> TclResult {
    if args.len() % 2 == 1 {
        return Err(Exception::wrong_args(&args[..1], "ns ?otherVar myVar ...?"));
    }
    let scope = Scope::Namespace(interp.require_namespace(&args[1])?);
    for pair in args[2..].chunks_exact(2) {
        let (other, local) =
            (VarName::parse(&pair[0]).within(scope), VarName::new(pair[1].clone(), None));
        interp.link(interp.current_frame(), other, local, LinkKind::NamespaceUpvar)?;
    }
    Ok(Value::empty())
}

fn which(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (kind, name) = match &args[1..] {
        [name] => (Some("-command"), name),
        [kind, name] => (choose(kind, "option", &["-command", "-variable"]).ok(), name),
        _ => (None, &args[0]),
    };
    let found = match kind {
        Some("-command") => {
            interp.find_command(&name.text()).map(|id| interp.command_full_name(id))
        }
        Some(_) => {
            interp.find_namespace_variable(name).map(|id| interp.variable_full_name(id).into())
        }
        None => return Err(Exception::wrong_args(&args[..1], "?-command? ?-variable? name")),
    };
    Ok(found.unwrap_or_default())
}

fn named_or_current(interp: &Interp, name: Option<&Value>) -> TclResult<NamespaceId> {
    name.map_or(Ok(interp.current_namespace()), |name| interp.require_namespace(name))
}

fn full_name(interp: &Interp, namespace: NamespaceId) -> Value {
    interp.namespaces[namespace].full_name.clone()
}
