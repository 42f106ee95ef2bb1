//! `info object` and `info class`.

use super::define::Side;
use super::definitions::namespace_kind;
use super::helpers::describe_chain;
use super::{Registry, lookup_error, properties};
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::text::glob;
use crate::base::value::Value;
use crate::evaluation::machine::Procedure;
use crate::interp::Interp;
use crate::state::namespaces::Builtin;
use crate::state::objects::{Access, Body, Class, Definer, ObjectId, Record, Visibility, oo_error};
use std::ops::RangeBounds;

pub(super) fn install(registry: &mut Registry) {
    let mut of_objects: Vec<(&str, Builtin)> =
        vec![("class", class), ("isa", is_a), ("namespace", namespace), ("vars", vars)];
    let mut of_classes: Vec<(&str, Builtin)> = vec![
        ("constructor", constructor),
        ("destructor", destructor),
        ("instances", instances),
        ("subclasses", subclasses),
        ("superclasses", superclasses),
    ];
    macro_rules! on_both_sides {
        ($($name:ident)*) => {$(
            of_objects.push((stringify!($name), |interp, args| $name(interp, args, Side::Object)));
            of_classes.push((stringify!($name), |interp, args| $name(interp, args, Side::Class)));
        )*};
    }
    on_both_sides!(call definition filters forward methods methodtype mixins variables);
    if registry.dialect.has_tcl9_commands() {
        on_both_sides!(properties);
        of_objects.push(("creationid", creation_id));
        of_classes.push(("definitionnamespace", definition_namespace));
    }
    let homes = [("object", "::oo::InfoObject"), ("class", "::oo::InfoClass")];
    for ((_, home), subcommands) in homes.into_iter().zip([of_objects, of_classes]) {
        let mut entries = Vec::new();
        for (name, builtin) in subcommands {
            let target = format!("{home}::{name}");
            registry.command(&target, builtin);
            entries.push((name, target));
        }
        registry.extend_ensemble(home, home, entries);
    }
    registry.extend_ensemble(
        "info",
        "::tcl::info",
        homes.map(|(name, home)| (name, home.into())).into(),
    );
}

/// The object or class that the first argument names, if `allowed` more follow it.
fn target(
    interp: &Interp,
    args: &[Value],
    side: Side,
    allowed: impl RangeBounds<usize>,
    rest: &str,
) -> TclResult<Definer> {
    if args.len() < 2 || !allowed.contains(&(args.len() - 2)) {
        let first = if side == Side::Class { "className" } else { "objName" };
        return Err(Exception::wrong_args(&args[..1], format!("{first} {rest}").trim_end()));
    }
    Ok(side.of(match side {
        Side::Class => require_class(interp, &args[1])?,
        Side::Object => interp.require_object(&args[1])?,
    }))
}

fn require_class(interp: &Interp, name: &Value) -> TclResult<ObjectId> {
    Some(interp.require_object(name)?)
        .filter(|&id| interp.objects.is_class(id))
        .ok_or_else(|| lookup_error(format!("\"{name}\" is not a class"), "CLASS", name))
}

fn only_class<'a>(interp: &'a Interp, args: &[Value]) -> TclResult<&'a Class> {
    Ok(interp.objects.class(target(interp, args, Side::Class, 0..=0, "")?.id()))
}

fn call(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    let definer = target(interp, args, side, 1..=1, "methodName")?;
    let chain =
        interp.method_chain(definer, &args[2], Access { public: true, ..Access::default() })?;
    if chain.entries.is_empty() {
        return Err(Exception::error("cannot construct any call chain"));
    }
    Ok(describe_chain(interp, &chain))
}

fn definition(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    match body(interp, args, side)? {
        Some(Body::Script(procedure)) => Ok(definition_of(procedure)),
        _ => Err(lookup_error(NO_DEFINITION, "METHOD", &args[2])),
    }
}

const NO_DEFINITION: &str = "definition not available for this kind of method";

fn definition_of(procedure: &Procedure) -> Value {
    vec![procedure.parameter_list(), procedure.body.clone()].into()
}

fn forward(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    let message = "prefix argument list not available for this kind of method";
    match body(interp, args, side)? {
        Some(Body::Forward(prefix)) => Ok(prefix.to_vec().into()),
        _ => Err(lookup_error(message, "METHOD", &args[2])),
    }
}

fn methodtype(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    body(interp, args, side)?.map(Body::type_name).ok_or_else(|| unknown_method(&args[2]))
}

/// `None` for a name that is only exported or unexported there.
fn body<'a>(interp: &'a Interp, args: &[Value], side: Side) -> TclResult<Option<&'a Body>> {
    let members = interp.objects.members(target(interp, args, side, 1..=1, "methodName")?);
    let record = members.methods.get(&args[2].text()).ok_or_else(|| unknown_method(&args[2]))?;
    Ok(record.method.as_ref().map(|method| &method.body))
}

fn unknown_method(name: &Value) -> Exception {
    lookup_error(format!("unknown method \"{name}\""), "METHOD", name)
}

fn filters(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    Ok(interp.objects.members(target(interp, args, side, 0..=0, "")?).filters.clone().into())
}

fn mixins(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    Ok(interp.objects.names(&interp.objects.members(target(interp, args, side, 0..=0, "")?).mixins))
}

fn variables(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    let (most, rest) = interp.dialect.pick((0, ""), (1, "?-private?"));
    let members = interp.objects.members(target(interp, args, side, 0..=most, rest)?);
    match args.get(2) {
        None => Ok(members.variable_names(false)),
        Some(option) if option == "-private" => Ok(members.variable_names(true)),
        Some(option) => {
            Err(oo_error(format!("option \"{option}\" is not exactly \"-private\""), "BAD_ARG"))
        }
    }
}

fn methods(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    use Visibility::{Exported, Private, Unexported};
    const OPTIONS: [&str; 4] = ["-all", "-localprivate", "-private", "-scope"];
    let definer = target(interp, args, side, 0.., "?-option value ...?")?;
    let (mut all, mut wanted, mut scope) = (false, &[Exported][..], None);
    let mut options = args[2..].iter();
    while let Some(option) = options.next() {
        match choose(option, "option", &OPTIONS[..interp.dialect.pick(3, 4)])? {
            "-all" => all = true,
            "-localprivate" => wanted = &[],
            "-private" => wanted = &[Exported, Unexported],
            _ => {
                let missing = || {
                    Exception::coded("missing option for -scope", &["TCL", "ARGUMENT", "MISSING"])
                };
                let word = options.next().ok_or_else(missing)?;
                scope = Some(match choose(word, "scope", &["private", "public", "unexported"])? {
                    "private" => &[Private],
                    "public" => &[Exported],
                    _ => &[Unexported],
                });
            }
        }
    }
    if all && scope.is_none() {
        let names = interp.method_names(definer, wanted == [Exported], None)?;
        return Ok(names.into());
    }
    let wanted = scope.map_or(wanted, |scope| scope);
    let is_listed =
        |record: &Record| record.method.is_some() && wanted.contains(&record.visibility);
    let methods = interp.objects.members(definer).methods.iter();
    Ok(methods.filter(|(_, record)| is_listed(record)).map(|(name, _)| name.clone()).collect())
}

fn properties(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    let definer = target(interp, args, side, 0.., "?options...?")?;
    let (mut all, mut kind) = (false, properties::READABLE);
    for option in &args[2..] {
        match choose(option, "option", &["-all", "-readable", "-writable"])? {
            "-all" => all = true,
            "-readable" => kind = properties::READABLE,
            _ => kind = properties::WRITABLE,
        }
    }
    Ok(properties::listed(interp, definer, kind, all)?.into())
}

fn class(interp: &mut Interp, args: &[Value]) -> TclResult {
    let object = target(interp, args, Side::Object, 0..=1, "?className?")?.id();
    match args.get(2) {
        None => Ok(interp.objects[interp.objects[object].class].name.clone()),
        Some(name) => {
            let class = require_class(interp, name)?;
            Ok(interp.is_instance(object, class)?.into())
        }
    }
}

/// A name that means no object is no error here.
fn is_a(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "category objName ?arg ...?")?;
    let category =
        choose(&args[1], "category", &["class", "metaclass", "mixin", "object", "typeof"])?;
    let (count, usage) = match category {
        "mixin" | "typeof" => (4, "objName className"),
        _ => (3, "objName"),
    };
    if args.len() != count {
        return Err(Exception::wrong_args(&[args[0].clone(), category.into()], usage));
    }
    let Ok(object) = interp.require_object(&args[2]) else {
        return Ok(false.into());
    };
    let other = args.get(3).and_then(|name| require_class(interp, name).ok());
    Ok(Value::from(match (category, other) {
        ("object", _) => true,
        ("class", _) => interp.objects.is_class(object),
        ("metaclass", _) => interp.descends_from(object, ObjectId::CLASS)?,
        (_, None) => false,
        ("mixin", Some(class)) => {
            let mixins = interp.objects.members(Definer::Object(object)).mixins.clone();
            interp.ancestry(&mixins)?.contains(&class)
        }
        (_, Some(class)) => interp.descends_from(interp.objects[object].class, class)?,
    }))
}

fn namespace(interp: &mut Interp, args: &[Value]) -> TclResult {
    let object = target(interp, args, Side::Object, 0..=0, "")?.id();
    Ok(interp.namespaces[interp.objects[object].namespace].full_name.clone())
}

fn creation_id(interp: &mut Interp, args: &[Value]) -> TclResult {
    let object = target(interp, args, Side::Object, 0..=0, "")?.id();
    Ok((interp.objects[object].number as i64).into())
}

/// Only those that have been declared in some way, and that have a value.
fn vars(interp: &mut Interp, args: &[Value]) -> TclResult {
    let object = target(interp, args, Side::Object, 0..=1, "?pattern?")?.id();
    let all = interp.namespaces[interp.objects[object].namespace].variables();
    let listed = all.map(|id| interp.variable(id)).filter(|it| it.is_declared() && !it.is_unset());
    let names = listed.map(|variable| variable.name.clone()).collect();
    matching(interp, names, args.get(2))
}

fn constructor(interp: &mut Interp, args: &[Value]) -> TclResult {
    match only_class(interp, args)?.constructor.as_ref().map(|method| &method.body) {
        None => Ok(Value::empty()),
        Some(Body::Script(procedure)) => Ok(definition_of(procedure)),
        Some(_) => Err(oo_error(NO_DEFINITION, "METHOD_TYPE")),
    }
}

fn destructor(interp: &mut Interp, args: &[Value]) -> TclResult {
    match only_class(interp, args)?.destructor.as_ref().map(|method| &method.body) {
        Some(Body::Script(procedure)) => Ok(procedure.body.clone()),
        _ => Ok(Value::empty()),
    }
}

fn definition_namespace(interp: &mut Interp, args: &[Value]) -> TclResult {
    let class = interp.objects.class(target(interp, args, Side::Class, 0..=1, "?kind?")?.id());
    Ok(class.definition_namespaces[namespace_kind(args.get(2))?].clone().unwrap_or_default())
}

fn superclasses(interp: &mut Interp, args: &[Value]) -> TclResult {
    Ok(interp.objects.names(&only_class(interp, args)?.superclasses))
}

fn instances(interp: &mut Interp, args: &[Value]) -> TclResult {
    dependents(interp, args, |class| class.instances.iter().map(|entry| entry.1).collect())
}

fn subclasses(interp: &mut Interp, args: &[Value]) -> TclResult {
    dependents(interp, args, |class| [&class.subclasses[..], &class.mixed_into].concat())
}

fn dependents(
    interp: &mut Interp,
    args: &[Value],
    select: fn(&Class) -> Vec<ObjectId>,
) -> TclResult {
    let class = interp.objects.class(target(interp, args, Side::Class, 0..=1, "?pattern?")?.id());
    let names = select(class).into_iter().map(|id| interp.objects[id].name.clone()).collect();
    matching(interp, names, args.get(2))
}

fn matching(interp: &mut Interp, mut names: Vec<Value>, pattern: Option<&Value>) -> TclResult {
    let pattern = pattern.map_or("*".to_owned(), Value::to_string);
    interp.charge(names.len().saturating_mul(pattern.len()))?;
    names.retain(|name| glob::matches(&pattern, &name.text(), false));
    Ok(names.into())
}
