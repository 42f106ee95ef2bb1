//! The methods of `oo::class`.

use super::{class_level, core_methods, define, native, set_visibility};
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::objects::Visibility::{Exported, Unexported};
use crate::state::objects::{Body, Definer, Invocation, Method, ObjectId, oo_error};
use std::rc::Rc;

pub(super) fn install(interp: &mut Interp) {
    core_methods(
        interp,
        ObjectId::CLASS,
        &[
            ("create", Exported, create),
            ("new", Exported, new),
            ("createWithNamespace", Unexported, create_with_namespace),
        ],
    );
    set_visibility(interp, Definer::Object(ObjectId::CLASS), &["new".into()], Unexported);
    set_constructor(interp, ObjectId::CLASS, native("oo::class constructor", constructor));
}

pub(super) fn set_constructor(interp: &mut Interp, id: ObjectId, body: Body) {
    let method = Method { name: "<constructor>".into(), definer: Definer::Class(id), body };
    if let Some(class) = interp.objects.class_mut(id) {
        class.constructor = Some(Rc::new(method));
    }
}

fn create(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    instantiate(interp, call, words, 1, "objectName ?arg ...?")
}

fn new(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    instantiate(interp, call, words, 0, "")
}

fn create_with_namespace(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    instantiate(interp, call, words, 2, "objectName namespaceName ?arg ...?")
}

/// The first `named` arguments name the object and then its namespace.
fn instantiate(
    interp: &mut Interp,
    call: &Invocation,
    words: &[Value],
    named: usize,
    usage: &str,
) -> TclResult {
    if !interp.objects.is_class(call.object) {
        let message = format!("object \"{}\" is not a class", interp.objects[call.object].name);
        return Err(oo_error(message, "INSTANTIATE_NONCLASS"));
    }
    let names = &call.arguments(words, named.., usage)?[..named];
    if let Some(position) = names.iter().position(Value::is_empty) {
        let noun = ["object", "namespace"][position];
        return Err(oo_error(format!("{noun} name must not be empty"), "EMPTY_NAME"));
    }
    let (name, namespace) = (names.first().map(Value::text), names.get(1).map(Value::text));
    let object = interp.allocate_object(call.object, name.as_deref(), namespace.as_deref())?;
    interp.construct(object, words, call.skip + named)
}

fn constructor(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    let script = call.arguments(words, 0..=1, "?definitionScript?")?.first();
    let class = call.object;
    let has_delegate = interp.dialect.has_tcl9_commands();
    if has_delegate {
        class_level::create_delegate(interp, class)?;
    }
    let Some(script) = script else {
        return Ok(Value::empty());
    };
    if has_delegate {
        interp.then(move |interp, outcome| {
            outcome.and_then(|_| class_level::mix_in_delegate(interp, class))
        });
    }
    let name = interp.objects[class].name.clone();
    define::define(interp, &["::oo::define".into(), name, script.clone()])
}
