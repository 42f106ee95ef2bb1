//! The definitions that are not slots.

use super::define::{Side, is_private, outer_class, outer_frame, subject};
use super::{Registry, lookup_error, set_visibility};
use crate::base::arguments::{arity, choose};
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::evaluation::machine::Procedure;
use crate::interp::Interp;
use crate::state::objects::{Body, Definer, Method, ObjectId, Record, Visibility, oo_error};
use std::rc::Rc;

pub(super) fn install(registry: &mut Registry) {
    macro_rules! on_both_sides {
        ($($name:ident)*) => {$(
            let name = concat!("::oo::define::", stringify!($name));
            registry.command(name, |interp, args| $name(interp, args, Side::Class));
            let name = concat!("::oo::objdefine::", stringify!($name));
            registry.command(name, |interp, args| $name(interp, args, Side::Object));
        )*};
    }
    on_both_sides!(deletemethod export forward method renamemethod unexport);
    registry.command("::oo::define::constructor", constructor);
    registry.command("::oo::define::destructor", destructor);
    registry.command("::oo::objdefine::class", class);
    if registry.dialect.has_tcl9_commands() {
        registry.command("::oo::define::definitionnamespace", definition_namespace);
    }
}

fn method(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    match interp.dialect.has_tcl9_commands() {
        true => arity(args, 3..=4, "name ?option? args body")?,
        false => arity(args, 3..=3, "name args body")?,
    }
    let definer = side.definer(interp)?;
    let visibility = match args.len() {
        5 => match choose(&args[2], "export flag", &["-export", "-private", "-unexport"])? {
            "-export" => Visibility::Exported,
            "-private" => Visibility::Private,
            _ => Visibility::Unexported,
        },
        _ => usual_visibility(interp, &args[1]),
    };
    let body = script(&args[args.len() - 2], &args[args.len() - 1])?;
    interp.define_method(definer, &args[1], visibility, body);
    Ok(Value::empty())
}

fn forward(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    arity(args, 2.., "name cmdName ?arg ...?")?;
    let (definer, visibility) = (side.definer(interp)?, usual_visibility(interp, &args[1]));
    interp.define_method(definer, &args[1], visibility, Body::Forward(args[2..].into()));
    Ok(Value::empty())
}

pub(super) fn usual_visibility(interp: &Interp, name: &Value) -> Visibility {
    if is_private(interp) { Visibility::Private } else { Visibility::by_name(&name.text()) }
}

pub(super) fn script(parameters: &Value, body: &Value) -> TclResult<Body> {
    Ok(Body::Script(Rc::new(Procedure::new(parameters, body.clone())?)))
}

fn constructor(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "arguments body")?;
    let definer = Side::Class.definer(interp)?;
    let method = special(definer, "<constructor>", &args[1], &args[2])?;
    if let Some(class) = interp.objects.class_mut(definer.id()) {
        class.constructor = method;
    }
    Ok(Value::empty())
}

fn destructor(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "body")?;
    let definer = Side::Class.definer(interp)?;
    let method = special(definer, "<destructor>", &Value::empty(), &args[1])?;
    if let Some(class) = interp.objects.class_mut(definer.id()) {
        class.destructor = method;
    }
    Ok(Value::empty())
}

/// An empty body removes a constructor or destructor.
fn special(
    definer: Definer,
    name: &str,
    parameters: &Value,
    body: &Value,
) -> TclResult<Option<Rc<Method>>> {
    let body = (!body.is_empty()).then(|| script(parameters, body)).transpose()?;
    Ok(body.map(|body| Rc::new(Method { name: name.into(), definer, body })))
}

fn export(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    change_visibility(interp, args, side, Visibility::Exported)
}

fn unexport(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    change_visibility(interp, args, side, Visibility::Unexported)
}

fn change_visibility(interp: &mut Interp, args: &[Value], side: Side, to: Visibility) -> TclResult {
    arity(args, 1.., "name ?name ...?")?;
    set_visibility(interp, side.definer(interp)?, &args[1..], to);
    Ok(Value::empty())
}

fn deletemethod(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    arity(args, 1.., "name ?name ...?")?;
    let definer = side.definer(interp)?;
    for name in &args[1..] {
        existing(interp, definer, name)?;
        interp.objects.change(definer, |members| drop(members.methods.remove(&name.text())));
    }
    Ok(Value::empty())
}

fn renamemethod(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    arity(args, 2..=2, "oldName newName")?;
    let (definer, old, new) = (side.definer(interp)?, &args[1], &args[2]);
    let mut record = existing(interp, definer, old)?;
    if old == new {
        return Err(oo_error("cannot rename method to itself", "RENAME_TO_SELF"));
    }
    if existing(interp, definer, new).is_ok() {
        return Err(oo_error(format!("method called {new} already exists"), "RENAME_OVER"));
    }
    record.method = record
        .method
        .map(|method| Rc::new(Method { name: new.clone(), definer, body: method.body.clone() }));
    interp.objects.change(definer, |members| {
        *members.methods.entry(new) = record;
        members.methods.remove(&old.text());
    });
    Ok(Value::empty())
}

fn existing(interp: &Interp, definer: Definer, name: &Value) -> TclResult<Record> {
    let record = interp.objects.members(definer).methods.get(&name.text()).cloned();
    record.ok_or_else(|| lookup_error(format!("method {name} does not exist"), "METHOD", name))
}

/// An object can become a class in this way, or cease to be one.
fn class(interp: &mut Interp, args: &[Value]) -> TclResult {
    let object = subject(interp)?;
    let refuse = |message| Err(oo_error(message, "MONKEY_BUSINESS"));
    match object {
        ObjectId::ROOT => return refuse("may not modify the class of the root object class"),
        ObjectId::CLASS => return refuse("may not modify the class of the class of classes"),
        _ => arity(args, 1..=1, "className")?,
    }
    let class = outer_class(interp, &args[1], "the class of an object must be a class")?;
    if class == object {
        return refuse("may not change classes into an instance of themselves");
    }
    if class != interp.objects[object].class {
        let will_be_class = interp.descends_from(class, ObjectId::CLASS)?;
        interp.join_class(object, class);
        if !will_be_class {
            interp.unmake_class(object);
        } else if !interp.objects.is_class(object) {
            interp.objects.make_class(object);
        }
    }
    Ok(Value::empty())
}

fn definition_namespace(interp: &mut Interp, args: &[Value]) -> TclResult {
    let id = Side::Class.definer(interp)?.id();
    if id == ObjectId::ROOT || id == ObjectId::CLASS {
        let message = "may not modify the definition namespace of the root classes";
        return Err(oo_error(message, "MONKEY_BUSINESS"));
    }
    arity(args, 1..=2, "?kind? namespace")?;
    let (kind, name) = (namespace_kind(args[1..args.len() - 1].first())?, &args[args.len() - 1]);
    interp.move_to_frame(outer_frame(interp));
    let namespace = (!name.is_empty()).then(|| interp.require_namespace(name)).transpose()?;
    let full_name = namespace.map(|namespace| interp.namespaces[namespace].full_name.clone());
    if let Some(class) = interp.objects.class_mut(id) {
        class.definition_namespaces[kind] = full_name;
    }
    Ok(Value::empty())
}

/// An index into `Class::definition_namespaces`.
pub(super) fn namespace_kind(word: Option<&Value>) -> TclResult<usize> {
    let kind = word.map(|word| choose(word, "kind", &["-class", "-instance"])).transpose()?;
    Ok(usize::from(kind == Some("-instance")))
}
