//! The commands of TclOO, and the classes that an interpreter starts with.
//!
//! Objects are made in the order that tclsh makes them, because scripts can see their numbers.

mod class;
mod class_level;
mod copy;
mod define;
mod definitions;
mod helpers;
mod info;
mod object;
mod properties;
mod slots;

use super::Registry;
use crate::base::collections::table::Table;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::NamespaceId;
use crate::state::objects::{Body, Definer, Invocation, ObjectId, Visibility};
use crate::state::variables::{Scope, VarName};
use std::rc::Rc;

type NativeMethod = fn(&mut Interp, &Invocation, &[Value]) -> TclResult;

/// What tclsh calls the type of a method that its library writes in Tcl.
const SCRIPTED: &str = "method";

pub(super) fn install(registry: &mut Registry) {
    let oo = registry.namespace("::oo");
    registry.export("::oo", "[a-z]*");
    define::install(registry);
    definitions::install(registry);
    helpers::install(registry);
    registry.command("::oo::copy", copy::copy);

    let root = built_in_object(registry, ObjectId::CLASS, "::oo::object");
    let class = built_in_object(registry, ObjectId::CLASS, "::oo::class");
    registry.interp.join_class(root, class);
    // Once more, to be listed after the other.
    registry.interp.join_class(class, class);
    object::install(registry.interp);
    class::install(registry.interp);
    info::install(registry);
    slots::install(registry);
    if registry.dialect.has_tcl9_commands() {
        let configurable = properties::install(registry);
        class_level::install(registry, configurable);
    }
    install_version(registry, oo);
}

fn install_version(registry: &mut Registry, oo: NamespaceId) {
    let (version, patch_level) = registry.dialect.pick(("1.1.0", "1.1.0"), ("1.3", "1.3.0"));
    let interp = &mut *registry.interp;
    for (name, value) in [("version", version), ("patchlevel", patch_level)] {
        let name = VarName::new(name.into(), None).within(Scope::Namespace(oo));
        // Nothing can make this fail in a new interpreter.
        let _ = interp.write_var(&name, value.into());
    }
    for id in interp.namespaces[oo].variables().collect::<Vec<_>>() {
        interp.mark_built_in(id);
    }
}

fn built_in_object(registry: &mut Registry, class: ObjectId, name: &str) -> ObjectId {
    let interp = &mut *registry.interp;
    let id = interp
        .place_object(class, class == ObjectId::CLASS, Some(name), None)
        .expect("the name is free");
    interp.namespaces[interp.objects[id].namespace].is_built_in = true;
    id
}

fn native(
    type_name: &str,
    method: impl Fn(&mut Interp, &Invocation, &[Value]) -> TclResult + 'static,
) -> Body {
    Body::Native(Rc::new(method), type_name.into())
}

/// Defines methods of the kind that tclsh writes in C.
fn core_methods(
    interp: &mut Interp,
    class: ObjectId,
    methods: &[(&str, Visibility, NativeMethod)],
) {
    for &(name, visibility, method) in methods {
        let body = native(&format!("core method: \"{name}\""), method);
        interp.define_method(Definer::Class(class), &name.into(), visibility, body);
    }
}

fn forward(words: &[&str]) -> Body {
    Body::Forward(words.iter().map(|&word| word.into()).collect())
}

fn set_visibility(interp: &mut Interp, definer: Definer, names: &[Value], visibility: Visibility) {
    interp.objects.change(definer, |members| {
        names.iter().for_each(|name| members.methods.entry(name).visibility = visibility);
    });
}

fn lookup_error(message: impl Into<Value>, kind: &str, name: &Value) -> Exception {
    Exception::coded(message, &["TCL", "LOOKUP", kind, &name.text()])
}

/// Drops each name that has come before.
fn distinct(mut names: Vec<Value>) -> Vec<Value> {
    let mut seen = Table::<u32>::default();
    names.retain(|name| seen.add(name));
    names
}
