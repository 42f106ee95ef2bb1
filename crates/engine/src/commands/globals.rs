//! The variables that an interpreter starts with.

use super::Registry;
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::{AccessFault, Reason};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::NamespaceId;
use crate::state::variables::{Callback, Scope, TraceOps, VarName};

use std::rc::Rc;

pub(super) fn install(registry: &mut Registry) {
    let (interp, dialect) = (&mut *registry.interp, registry.dialect);
    let variables = [
        ("argc", "0"),
        ("argv", ""),
        ("argv0", "tclscope"),
        ("auto_path", ""),
        ("tcl_interactive", "0"),
        ("tcl_patchLevel", dialect.patch_level()),
        ("tcl_version", dialect.version()),
        ("tcl_platform(byteOrder)", "littleEndian"),
        ("tcl_platform(engine)", "Tcl"),
        ("tcl_platform(machine)", "wasm"),
        ("tcl_platform(os)", "tclscope"),
        ("tcl_platform(osVersion)", "1"),
        ("tcl_platform(pathSeparator)", ":"),
        ("tcl_platform(platform)", "unix"),
        ("tcl_platform(pointerSize)", "8"),
        ("tcl_platform(user)", "user"),
        ("tcl_platform(wordSize)", "8"),
    ];
    // Nothing can make these fail in a new interpreter.
    for (name, value) in variables {
        let _ = interp.set_var(&name.into(), value.into());
    }
    let _ = interp.add_trace(&env(), TraceOps::all(), Callback::Internal(Box::new(synchronize)));
    for (name, value) in
        [("HOME", "/home/user"), ("LANG", "C.UTF-8"), ("PATH", "/usr/bin:/bin"), ("USER", "user")]
    {
        let _ = interp.write_var(&env().element(name.into()), value.into());
    }
    if dialect.has_precision_variable() {
        super::precision::watch(interp);
    }
    for id in interp.namespaces[NamespaceId::GLOBAL].variables().collect::<Vec<_>>() {
        interp.mark_built_in(id);
    }
}

fn env() -> VarName {
    VarName::new("env".into(), None).within(Scope::Global)
}

/// Keeps `env` and the environment alike. This is a trace on the array, so in 8.6 it misses a
/// change made through a link to one element, and the next read of that element undoes the change.
/// As in tclsh, it is this trace that fails the read of a missing element.
fn synchronize(interp: &mut Interp, name: &VarName, op: TraceOps) -> TclResult<()> {
    let Some(index) = &name.index else {
        if op == TraceOps::ARRAY {
            copy_environment(interp);
        }
        return Ok(());
    };
    if op == TraceOps::READ {
        refresh(interp, index);
        let is_missing = interp.state.environment.get(index).is_none();
        let fault = AccessFault::NoVariable;
        let error = || Exception::error(fault.text()).because(Reason::NoSuchEnv(index.clone()));
        return if is_missing { Err(error()) } else { Ok(()) };
    }
    let value = if op == TraceOps::WRITE {
        interp.read_var(&env().element(index.clone())).ok()
    } else {
        None
    };
    let environment = Rc::make_mut(&mut interp.state.environment);
    match value {
        Some(value) => environment.insert(index.clone(), value),
        None => environment.remove(index),
    }
    Ok(())
}

/// Brings every element of `env` up to date.
pub(super) fn copy_environment(interp: &mut Interp) {
    let real = Rc::clone(&interp.state.environment);
    let array = interp.find_array(&env()).ok().flatten();
    let copied = array.and_then(|array| interp.array_indexes(array).ok()).unwrap_or_default();
    for index in copied.into_iter().chain(real.iter().map(|(key, _)| key.clone())) {
        refresh(interp, &index);
    }
}

fn refresh(interp: &mut Interp, index: &Value) {
    let element = env().element(index.clone());
    // The access that is in progress reports whatever is wrong with the element.
    let _ = match interp.state.environment.get(index).cloned() {
        Some(value) => interp.write_var(&element, value).map(drop),
        None => interp.unset_named(&element),
    };
}
