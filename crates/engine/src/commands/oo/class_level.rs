//! What Tcl 9 lets a class have of its own: class methods, an initialiser, and the metaclasses
//! `oo::singleton`, `oo::abstract` and `oo::configurable`.
//!
//! Class methods belong to a delegate: a second class, mixed into the class object. A subclass
//! inherits them because its delegate inherits from the other's.

use super::class::set_constructor;
use super::copy::copy_definitions;
use super::define::{NAMESPACES, Side, subject};
use super::definitions::{script, usual_visibility};
use super::{Registry, SCRIPTED, built_in_object, native, properties, set_visibility};
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::NamespaceId;
use crate::state::objects::Visibility::{Exported, Unexported};
use crate::state::objects::{Body, Definer, Invocation, ObjectId, Visibility, oo_error};
use crate::state::variables::{Scope, VarName};

/// `support` is the class that has the `configure` method.
pub(super) fn install(registry: &mut Registry, support: ObjectId) {
    registry.command("::oo::define::classmethod", class_method);
    registry.command("::oo::define::initialise", initialise);
    registry.command("::oo::define::initialize", initialise);
    let [singleton, abstract_class, configurable] =
        ["::oo::singleton", "::oo::abstract", "::oo::configurable"]
            .map(|name| metaclass(registry, name));
    let interp = &mut *registry.interp;
    let cloned = native(SCRIPTED, copy_delegate);
    interp.define_method(Definer::Class(ObjectId::CLASS), &"<cloned>".into(), Unexported, cloned);

    let makers = ["create", "createWithNamespace", "new"].map(Value::from);
    set_visibility(interp, Definer::Class(abstract_class), &makers, Unexported);
    set_visibility(interp, Definer::Class(singleton), &makers, Unexported);
    interp.define_method(
        Definer::Class(singleton),
        &makers[2],
        Exported,
        native(SCRIPTED, only_instance),
    );

    let constructor = native(SCRIPTED, move |interp, call, words| {
        let script = call.arguments(words, 0..=1, "?definitionScript?")?.first();
        interp.set_mixins(Definer::Class(call.object), vec![support]);
        interp.start_next(call, &["next".into(), script.cloned().unwrap_or_default()], 1)
    });
    set_constructor(interp, configurable, constructor);
    for (id, kind, name) in [
        (ObjectId::CLASS, 0, NAMESPACES[0]),
        (ObjectId::ROOT, 1, NAMESPACES[1]),
        (configurable, 0, properties::NAMESPACES[0]),
        (support, 0, properties::NAMESPACES[0]),
        (support, 1, properties::NAMESPACES[1]),
    ] {
        if let Some(class) = interp.objects.class_mut(id) {
            class.definition_namespaces[kind] = Some(name.into());
        }
    }
}

fn metaclass(registry: &mut Registry, name: &str) -> ObjectId {
    let class = built_in_object(registry, ObjectId::CLASS, name);
    let interp = &mut *registry.interp;
    interp.objects.set_superclasses(class, vec![ObjectId::CLASS]);
    let delegate = create_delegate(interp, class).expect("the name is free");
    interp.set_mixins(Definer::Object(class), vec![delegate]);
    class
}

fn delegate_name(interp: &Interp, class: ObjectId) -> String {
    interp.qualify(interp.objects[class].namespace, " oo ::delegate")
}

fn delegate_of(interp: &Interp, class: ObjectId) -> Option<ObjectId> {
    let found = interp.find_object_from(NamespaceId::GLOBAL, &delegate_name(interp, class));
    found.filter(|&id| interp.objects.is_class(id))
}

pub(super) fn create_delegate(interp: &mut Interp, class: ObjectId) -> TclResult<ObjectId> {
    if let Some(delegate) = delegate_of(interp, class) {
        return Ok(delegate);
    }
    let name = delegate_name(interp, class);
    let delegate = interp.place_object(ObjectId::CLASS, true, Some(&name), None)?;
    // The script did not ask for these two namespaces.
    let object = &interp.objects[delegate];
    for namespace in [object.namespace, interp.commands[object.command].namespace] {
        interp.namespaces[namespace].is_built_in = true;
    }
    Ok(delegate)
}

/// Once a class has been defined, makes its class methods and those it inherits callable.
pub(super) fn mix_in_delegate(interp: &mut Interp, class: ObjectId) -> TclResult {
    let Some(delegate) = delegate_of(interp, class).filter(|_| interp.objects.is_class(class))
    else {
        return Ok(Value::empty());
    };
    let mut parents = interp.objects.class(delegate).superclasses.clone();
    for superclass in interp.objects.class(class).superclasses.clone() {
        if let Some(parent) = delegate_of(interp, superclass)
            && !parents.contains(&parent)
            && !interp.descends_from(parent, delegate)?
        {
            parents.push(parent);
        }
    }
    interp.objects.set_superclasses(delegate, parents);
    let mut mixins = interp.objects.members(Definer::Object(class)).mixins.clone();
    if !mixins.contains(&delegate) {
        mixins.push(delegate);
        interp.set_mixins(Definer::Object(class), mixins);
    }
    Ok(Value::empty())
}

/// `<cloned>` for classes: the copy gets a delegate of its own.
fn copy_delegate(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    let source = interp.require_object(&call.arguments(words, 1..=1, "originObject")?[0])?;
    interp.wait_for(|interp| interp.start_next(call, words, call.skip))?;
    if let (Some(old), None) = (delegate_of(interp, source), delegate_of(interp, call.object)) {
        let new = create_delegate(interp, call.object)?;
        copy_definitions(interp, old, new);
        let mixins = interp.objects.members(Definer::Object(call.object)).mixins.iter();
        let mixins = mixins.map(|&mixin| if mixin == old { new } else { mixin }).collect();
        interp.set_mixins(Definer::Object(call.object), mixins);
    }
    Ok(Value::empty())
}

/// Instances reach a class method through a forward of the same name.
fn class_method(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "name ?arg ...?")?;
    if args.len() == 3 {
        let message = format!("wrong # args: should be \"{} name ?args body?\"", args[0]);
        return Err(Exception::word_count(message));
    }
    let (definer, name) = (Side::Class.definer(interp)?, &args[1]);
    if let [parameters, body] = &args[2..] {
        let delegate = interp.require_object(&delegate_name(interp, definer.id()).into())?;
        let visibility = Visibility::by_name(&name.text());
        interp.define_method(Definer::Class(delegate), name, visibility, script(parameters, body)?);
    }
    let forward = Body::Forward(["myclass".into(), name.clone()].into());
    interp.define_method(definer, name, usual_visibility(interp, name), forward);
    Ok(Value::empty())
}

/// The script is the body of a lambda in the class's own namespace.
fn initialise(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "body")?;
    let namespace = interp.namespaces[interp.objects[subject(interp)?].namespace].full_name.clone();
    let lambda = vec![Value::empty(), args[1].clone(), namespace];
    interp.start_words(vec!["apply".into(), lambda.into()].into(), Some(NamespaceId::GLOBAL))
}

/// `new` for a singleton class, which keeps its instance's name in the variable `object`.
fn only_instance(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    let home = interp.objects[call.object].namespace;
    let variable = VarName::new("object".into(), None).within(Scope::Namespace(home));
    if interp.var_exists(&variable) {
        let name = interp.read_var(&variable)?;
        if interp.require_object(&name).is_ok() {
            return Ok(name);
        }
    }
    let class = call.object;
    interp.then(move |interp, outcome| {
        let name = outcome?;
        let definer = Definer::Object(interp.require_object(&name)?);
        for (method, visibility, verb) in
            [("destroy", Exported, "destroy"), ("<cloned>", Unexported, "clone")]
        {
            let refuse = native(SCRIPTED, move |_, _, _| {
                Err(oo_error(format!("may not {verb} a singleton object"), "SINGLETON"))
            });
            interp.define_method(definer, &method.into(), visibility, refuse);
        }
        interp.object_variable_name(class, &variable.name)?;
        interp.write_var(&variable, name)
    });
    interp.start_next(call, &[&["next".into()], &words[call.skip..]].concat(), 1)
}
