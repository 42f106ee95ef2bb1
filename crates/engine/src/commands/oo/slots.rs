//! Slots: the definitions that hold a list, such as `superclass` and `variable`. Each is an
//! instance of `oo::Slot`, whose operations are made of the methods `Get`, `Set` and `Resolve`.

use super::define::{Side, is_private, outer_class, outer_frame, subject};
use super::{Registry, SCRIPTED, built_in_object, distinct, forward, native, set_visibility};
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::is_qualified;
use crate::state::objects::Visibility::{Exported, Unexported};
use crate::state::objects::{Definer, Gate, Invocation, ObjectId, oo_error};
use crate::state::variables::VarName;

const DEFAULT: &str = "--default-operation";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Filters,
    Mixins,
    Superclasses,
    Variables,
    /// With an index into `Members::properties`.
    Properties(usize),
}

/// The last four are new in 9.0.
const SLOTS: [(&str, Side, Content); 11] = [
    ("define::filter", Side::Class, Content::Filters),
    ("define::mixin", Side::Class, Content::Mixins),
    ("define::superclass", Side::Class, Content::Superclasses),
    ("define::variable", Side::Class, Content::Variables),
    ("objdefine::filter", Side::Object, Content::Filters),
    ("objdefine::mixin", Side::Object, Content::Mixins),
    ("objdefine::variable", Side::Object, Content::Variables),
    ("configuresupport::readableproperties", Side::Class, Content::Properties(0)),
    ("configuresupport::writableproperties", Side::Class, Content::Properties(1)),
    ("configuresupport::objreadableproperties", Side::Object, Content::Properties(0)),
    ("configuresupport::objwritableproperties", Side::Object, Content::Properties(1)),
];

/// The last three are new in 9.0.
const OPERATIONS: [&str; 6] = ["-set", "-append", "-clear", "-appendifnew", "-prepend", "-remove"];

pub(super) fn install(registry: &mut Registry) {
    let dialect = registry.dialect;
    let class = built_in_object(registry, ObjectId::CLASS, "::oo::Slot");
    let mut methods = Vec::new();
    for name in ["Get", "Set"] {
        let body = native(SCRIPTED, |_, _, _| Err(oo_error("unimplemented", "ABSTRACT_SLOT")));
        methods.push((name, Unexported, body));
    }
    if dialect.has_tcl9_commands() {
        let body = native(SCRIPTED, |_, call, words| Ok(item(call, words)?.clone()));
        methods.push(("Resolve", Unexported, body));
    }
    for &name in &OPERATIONS[..dialect.pick(3, 6)] {
        let body = native(SCRIPTED, move |interp, call, words| operate(interp, call, words, name));
        methods.push((name, Exported, body));
    }
    methods.push((DEFAULT, Unexported, forward(&["my", "-append"])));
    methods.push(("unknown", Unexported, native(SCRIPTED, unknown)));
    for (name, visibility, body) in methods {
        registry.interp.define_method(Definer::Class(class), &name.into(), visibility, body);
    }
    set_visibility(registry.interp, Definer::Class(class), &["destroy".into()], Unexported);
    for &(name, side, content) in &SLOTS[..dialect.pick(7, 11)] {
        let slot = built_in_object(registry, class, &format!("::oo::{name}"));
        install_slot(registry.interp, Definer::Object(slot), name, side, content);
    }
}

fn install_slot(interp: &mut Interp, slot: Definer, name: &str, side: Side, content: Content) {
    let label = |role| format!("core method: {name} {role}");
    let getter = native(&label("Getter"), move |interp, call, words| {
        call.arguments(words, 0..=0, "")?;
        Ok(get(interp, side.definer(interp)?, content))
    });
    let setter = native(&label("Setter"), move |interp, call, words| {
        let items = call.arguments(words, 1..=1, "list")?[0].paid_list()?.to_vec();
        interp.charge(items.len() * 20)?;
        set(interp, side.definer(interp)?, content, items).map(|()| Value::empty())
    });
    interp.define_method(slot, &"Get".into(), Unexported, getter);
    interp.define_method(slot, &"Set".into(), Unexported, setter);
    if matches!(content, Content::Mixins | Content::Superclasses) {
        if interp.dialect.has_tcl9_commands() {
            let resolver = native(&label("Resolver"), resolve_class);
            interp.define_method(slot, &"Resolve".into(), Unexported, resolver);
        }
        interp.define_method(slot, &DEFAULT.into(), Unexported, forward(&["my", "-set"]));
    }
}

/// A first word without a dash is an item, for the default operation.
fn unknown(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    let items = &words[call.skip..];
    match items.first() {
        Some(first) if first.text().starts_with('-') => interp.start_next(call, words, call.skip),
        _ => ask(interp, call.object, DEFAULT, items),
    }
}

fn operate(interp: &mut Interp, call: &Invocation, words: &[Value], operation: &str) -> TclResult {
    if operation == "-clear" {
        call.arguments(words, 0..=0, "")?;
    }
    let slot = call.object;
    let current = |interp: &mut Interp| Ok(ask(interp, slot, "Get", &[])?.paid_list()?.to_vec());
    let given = |interp: &mut Interp| -> TclResult<Vec<Value>> {
        let items = words[call.skip..].iter().cloned();
        match interp.dialect.has_tcl9_commands() {
            true => items.map(|item| ask(interp, slot, "Resolve", &[item])).collect(),
            false => Ok(items.collect()),
        }
    };
    let items = match operation {
        "-set" | "-clear" => given(interp)?,
        "-appendifnew" => {
            let (current, mut given): (Vec<_>, _) = (current(interp)?, given(interp)?);
            interp.charge(current.len().saturating_mul(given.len()))?;
            given.retain(|item| !current.contains(item));
            [current, distinct(given)].concat()
        }
        _ => {
            let (given, mut current): (_, Vec<_>) = (given(interp)?, current(interp)?);
            match operation {
                "-append" => [current, given].concat(),
                "-prepend" => [given, current].concat(),
                _ => {
                    interp.charge(current.len().saturating_mul(given.len()))?;
                    current.retain(|item| !given.contains(item));
                    current
                }
            }
        }
    };
    ask(interp, slot, "Set", &[items.into()])
}

/// Calls a method of a slot from the current frame. It is no step, but `errorInfo` shows it.
fn ask(interp: &mut Interp, slot: ObjectId, method: &str, arguments: &[Value]) -> TclResult {
    let words = [&["my".into(), method.into()], arguments].concat();
    let outcome = interp.wait_for(|interp| interp.invoke_object(slot, Gate::My, words.clone()));
    outcome.map_err(|mut error| {
        if error.is_error() {
            interp.log_error(&mut error, &Value::from(words).text(), 1);
            error.logged = false;
        }
        error
    })
}

fn item<'a>(call: &Invocation, words: &'a [Value]) -> TclResult<&'a Value> {
    Ok(&call.arguments(words, 1..=1, "slotElement")?[0])
}

/// The full name of a class. Any other word is left as it is.
fn resolve_class(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    subject(interp)?;
    let name = item(call, words)?;
    let found =
        interp.find_object_from(interp.frames()[outer_frame(interp)].namespace, &name.text());
    let class = found.filter(|&id| interp.objects.is_class(id));
    Ok(class.map_or(name, |id| &interp.objects[id].name).clone())
}

fn get(interp: &Interp, definer: Definer, content: Content) -> Value {
    let (objects, members) = (&interp.objects, interp.objects.members(definer));
    match content {
        Content::Filters => members.filters.clone().into(),
        Content::Mixins => objects.names(&members.mixins),
        Content::Superclasses => objects.names(&objects.class(definer.id()).superclasses),
        Content::Variables => members.variable_names(is_private(interp)),
        Content::Properties(kind) => members.properties[kind].clone().into(),
    }
}

fn set(
    interp: &mut Interp,
    definer: Definer,
    content: Content,
    items: Vec<Value>,
) -> TclResult<()> {
    match content {
        Content::Filters => interp.objects.change(definer, |members| members.filters = items),
        Content::Mixins => set_mixins(interp, definer, &items)?,
        Content::Superclasses => set_superclasses(interp, definer.id(), &items)?,
        Content::Variables => {
            items.iter().try_for_each(check_variable_name)?;
            let private = is_private(interp);
            interp.objects.declare_variables(definer, distinct(items), private);
        }
        Content::Properties(kind) => {
            interp.objects.change(definer, |members| members.properties[kind] = distinct(items));
        }
    }
    Ok(())
}

fn set_mixins(interp: &mut Interp, definer: Definer, names: &[Value]) -> TclResult<()> {
    let mut mixins = Vec::new();
    for name in names {
        interp.charge(mixins.len())?;
        let mixin = outer_class(interp, name, "may only mix in classes")?;
        if interp.dialect.refuses_repeated_mixins() && mixins.contains(&mixin) {
            return Err(oo_error("class should only be a direct mixin once", "REPETITIOUS"));
        }
        if let Definer::Class(class) = definer
            && interp.descends_from(mixin, class)?
        {
            return Err(oo_error("may not mix a class into itself", "SELF_MIXIN"));
        }
        mixins.push(mixin);
    }
    interp.set_mixins(definer, mixins);
    Ok(())
}

fn set_superclasses(interp: &mut Interp, class: ObjectId, names: &[Value]) -> TclResult<()> {
    if class == ObjectId::ROOT {
        return Err(oo_error(
            "may not modify the superclass of the root object",
            "MONKEY_BUSINESS",
        ));
    }
    let mut superclasses = Vec::new();
    for name in names {
        interp.charge(superclasses.len())?;
        let parent = outer_class(interp, name, "only a class can be a superclass")?;
        if superclasses.contains(&parent) {
            return Err(oo_error("class should only be a direct superclass once", "REPETITIOUS"));
        }
        if interp.descends_from(parent, class)? {
            return Err(oo_error("attempt to form circular dependency graph", "CIRCULARITY"));
        }
        superclasses.push(parent);
    }
    if superclasses.is_empty() {
        superclasses.push(interp.default_superclass(class)?);
    }
    interp.objects.set_superclasses(class, superclasses);
    Ok(())
}

fn check_variable_name(name: &Value) -> TclResult<()> {
    let rule = match &*name.text() {
        text if is_qualified(text) => "contain namespace separators",
        text if VarName::looks_like_element(text) => "refer to an array element",
        _ => return Ok(()),
    };
    let message = format!("invalid declared variable name \"{name}\": must not {rule}");
    Err(oo_error(message, "BAD_DECLVAR"))
}
