//! Properties, which Tcl 9's `oo::configurable` classes define and `configure` reads and writes.

use super::define::{self, Side};
use super::definitions::script;
use super::{Registry, built_in_object, core_methods, distinct, native};
use crate::base::arguments::choose;
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult, code};
use crate::base::value::{Value, sort_names};
use crate::interp::Interp;
use crate::state::namespaces::{Builtin, is_qualified};
use crate::state::objects::{Body, Definer, Gate, Invocation, ObjectId, Visibility, oo_error};
use crate::state::variables::{Scope, VarName};

/// Indexes into `Members::properties`.
pub(super) const READABLE: usize = 0;
pub(super) const WRITABLE: usize = 1;

/// They add `property` to the usual definition namespaces.
pub(super) const NAMESPACES: [&str; 2] =
    ["::oo::configuresupport::configurableclass", "::oo::configuresupport::configurableobject"];

/// Returns the class that has the `configure` method.
pub(super) fn install(registry: &mut Registry) -> ObjectId {
    let commands: [Builtin; 2] = [
        |interp, args| property(interp, args, Side::Class),
        |interp, args| property(interp, args, Side::Object),
    ];
    for ((name, usual), command) in NAMESPACES.into_iter().zip(define::NAMESPACES).zip(commands) {
        registry.command(&format!("{name}::property"), command);
        registry.command(&format!("{name}::properties"), command);
        registry.export(name, "property");
        let (namespace, usual) = (registry.namespace(name), registry.namespace(usual));
        registry.interp.namespaces[namespace].path = vec![usual];
    }
    let class = built_in_object(registry, ObjectId::CLASS, "::oo::configuresupport::configurable");
    core_methods(registry.interp, class, &[("configure", Visibility::Exported, configure)]);
    class
}

fn property(interp: &mut Interp, args: &[Value], side: Side) -> TclResult {
    let definer = side.definer(interp)?;
    let mut words = args[1..].iter().peekable();
    while let Some(name) = words.next() {
        let (mut bodies, mut kind) = ([None, None], "readwrite");
        while let Some(word) = words.next_if(|word| word.text().starts_with('-')) {
            let option = choose(word, "option", &["-get", "-kind", "-set"])?;
            let value = words.next().ok_or_else(|| {
                let what = if option == "-kind" { "kind value" } else { "body" };
                let message = format!("missing {what} to go with {option} option");
                Exception::word_count(message)
            })?;
            match option {
                "-get" => bodies[READABLE] = Some(value),
                "-set" => bodies[WRITABLE] = Some(value),
                _ => kind = choose(value, "kind", &["readable", "readwrite", "writable"])?,
            }
        }
        interp.check_running()?;
        check_name(name)?;
        let wanted = [kind != "writable", kind != "readable"];
        for access in [READABLE, WRITABLE] {
            let option = Value::from(format!("-{name}"));
            let body = match bodies[access] {
                Some(body) => Some(script(&["", "value"][access].into(), body)?),
                None => wanted[access].then(|| plain_accessor(name.clone(), access)),
            };
            if let Some(body) = body {
                interp.define_method(
                    definer,
                    &accessor(&option, access),
                    Visibility::Unexported,
                    body,
                );
            }
            interp.objects.change(definer, |members| {
                work::note(members.properties[access].len());
                members.properties[access].retain(|other| *other != option);
                members.properties[access].extend(wanted[access].then_some(option));
            });
        }
    }
    Ok(Value::empty())
}

fn check_name(name: &Value) -> TclResult<()> {
    let rule = match &*name.text() {
        text if text.starts_with('-') => "must not begin with -",
        text if Value::from(vec![name.clone()]) != text => "must be a simple word",
        text if is_qualified(text) => "must not contain namespace separators",
        text if text.contains(['(', ')']) => "must not contain parentheses",
        _ => return Ok(()),
    };
    Err(oo_error(format!("bad property name \"{name}\": {rule}"), "PROPERTY_FORMAT"))
}

/// The name of the method that reads or writes a property.
fn accessor(option: &Value, access: usize) -> Value {
    format!("<{}Prop{option}>", ["Read", "Write"][access]).into()
}

/// It uses the object's variable of the same name.
fn plain_accessor(name: Value, access: usize) -> Body {
    native(["PropertyGetter", "PropertySetter"][access], move |interp, call, words| {
        let arguments = call.arguments(words, access..=access, ["", "value"][access])?;
        let scope = Scope::Namespace(interp.objects[call.object].namespace);
        let variable = VarName::new(name.clone(), None).within(scope);
        match arguments.first() {
            Some(value) => interp.write_var(&variable, value.clone()).map(|_| Value::empty()),
            None => interp.read_object_variable(&variable),
        }
    })
}

/// Sorted. With `all`, the inherited ones too.
pub(super) fn listed(
    interp: &mut Interp,
    definer: Definer,
    access: usize,
    all: bool,
) -> TclResult<Vec<Value>> {
    let classes = match definer {
        _ if !all => Vec::new(),
        Definer::Class(id) => vec![id],
        Definer::Object(id) => interp.objects.classes_of(id),
    };
    let definers = interp.ancestry(&classes)?.into_iter().map(Definer::Class).chain([definer]);
    let names = definers.flat_map(|definer| &interp.objects.members(definer).properties[access]);
    let mut names = distinct(names.cloned().collect());
    interp.charge(names.len() * 20)?;
    sort_names(&mut names);
    Ok(names)
}

fn configure(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    let object = call.object;
    match &words[call.skip..] {
        [] => {
            let mut pairs = Vec::new();
            for option in listed(interp, Definer::Object(object), READABLE, true)? {
                pairs.extend([option.clone(), call_accessor(interp, object, &option, None)?]);
            }
            Ok(pairs.into())
        }
        [word] => {
            let option = select(interp, object, word, READABLE)?;
            call_accessor(interp, object, &option, None)
        }
        pairs if pairs.len() % 2 == 0 => {
            for pair in pairs.chunks_exact(2) {
                let option = select(interp, object, &pair[0], WRITABLE)?;
                call_accessor(interp, object, &option, Some(&pair[1]))?;
            }
            Ok(Value::empty())
        }
        _ => Err(Exception::wrong_args(&words[..call.skip], "?-option value ...?")),
    }
}

/// The property that `word` is, or is the start of.
fn select(interp: &mut Interp, object: ObjectId, word: &Value, access: usize) -> TclResult {
    let mut find = |access| -> TclResult {
        let names = listed(interp, Definer::Object(object), access, true)?;
        if names.is_empty() {
            let code = ["TCL", "LOOKUP", "INDEX", "property", &word.text()];
            return Err(Exception::coded(
                format!("bad property \"{word}\": no valid options"),
                &code,
            ));
        }
        let names: Vec<_> = names.iter().map(Value::text).collect();
        choose(word, "property", &Vec::from_iter(names.iter().map(|name| &**name))).map(Value::from)
    };
    find(access).map_err(|mut error| {
        if let Ok(option) = find(1 - access) {
            let only = ["write", "read"][access];
            error.value = format!("property \"{option}\" is {only} only").into();
            error.reason = None;
        }
        error
    })
}

fn call_accessor(
    interp: &mut Interp,
    object: ObjectId,
    option: &Value,
    value: Option<&Value>,
) -> TclResult {
    let access = usize::from(value.is_some());
    let words = ["my".into(), accessor(option, access)].into_iter().chain(value.cloned()).collect();
    interp.wait_for(|interp| interp.invoke_object(object, Gate::My, words)).map_err(|exception| {
        let what = match exception.code() {
            code::BREAK => "break",
            code::CONTINUE => "continue",
            _ => return exception,
        };
        let role = ["getter", "setter"][access];
        Exception::error(format!("property {role} for {option} did a {what}"))
    })
}
