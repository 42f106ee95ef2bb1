//! `oo::copy`.

use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::{Epoch, Value};
use crate::evaluation::machine::Procedure;
use crate::interp::Interp;
use crate::state::namespaces::CommandKind;
use crate::state::objects::{Access, Definer, Invocation, Method, ObjectId, Visibility, oo_error};
use crate::state::variables::{Scope, VarName};
use std::rc::Rc;

pub(super) fn copy(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=3, "sourceName ?targetName? ?targetNamespace?")?;
    let source = interp.require_object(&args[1])?;
    let [name, namespace] = [2, 3].map(|at| args.get(at).filter(|word| !word.is_empty()));
    if let Some(name) = namespace.filter(|name| interp.find_namespace(&name.text()).is_some()) {
        return Err(Exception::error(format!("{name} refers to an existing namespace")));
    }
    if source == ObjectId::CLASS {
        return Err(oo_error("may not clone the class of classes", "CLONING_CLASS"));
    }
    let (name, namespace) = (name.map(Value::text), namespace.map(Value::text));
    let class = interp.objects[source].class;
    let copy = interp.allocate_object(class, name.as_deref(), namespace.as_deref())?;
    copy_definitions(interp, source, copy);
    let method = Value::from("<cloned>");
    let chain = interp.method_chain(Definer::Object(copy), &method, Access::default())?;
    let words =
        vec![interp.objects[copy].name.clone(), method, interp.objects[source].name.clone()];
    if !chain.entries.is_empty() {
        let call = Invocation::new(copy, chain, 2);
        if let Err(mut error) = interp.wait_for(|interp| interp.start_method(call, words)) {
            error.usage = None;
            interp.delete_object(copy);
            return Err(error.with_context("(while performing post-copy callback)"));
        }
    }
    Ok(interp.objects[copy].name.clone())
}

pub(super) fn copy_definitions(interp: &mut Interp, source: ObjectId, copy: ObjectId) {
    copy_members(interp, Definer::Object(source), Definer::Object(copy));
    if !interp.objects.is_class(source) {
        return;
    }
    let definer = Definer::Class(copy);
    copy_members(interp, Definer::Class(source), definer);
    let class = interp.objects.class(source);
    let (superclasses, namespaces) =
        (class.superclasses.clone(), class.definition_namespaces.clone());
    let specials = (adopt(&class.constructor, definer), adopt(&class.destructor, definer));
    interp.objects.set_superclasses(copy, superclasses);
    if let Some(class) = interp.objects.class_mut(copy) {
        (class.constructor, class.destructor) = specials;
        class.definition_namespaces = namespaces;
    }
}

fn copy_members(interp: &mut Interp, from: Definer, to: Definer) {
    let source = interp.objects.members(from).clone();
    interp.set_mixins(to, source.mixins);
    interp.objects.change(to, |members| {
        for (name, record) in source.methods.iter() {
            let entry = members.methods.entry(name);
            entry.method = adopt(&record.method, to);
            entry.visibility = match record.visibility {
                // tclsh does not keep a copied method private.
                Visibility::Private => Visibility::Unexported,
                other => other,
            };
        }
        (members.filters, members.properties) = (source.filters, source.properties);
        members.variables = source.variables;
        members.names_epoch = Epoch::fresh();
    });
}

fn adopt(method: &Option<Rc<Method>>, definer: Definer) -> Option<Rc<Method>> {
    let Method { name, body, .. } = method.as_deref()?;
    Some(Rc::new(Method { name: name.clone(), definer, body: body.clone() }))
}

/// The usual `<cloned>`: gives the copy the procs and the variables of the original.
pub(super) fn copy_namespace(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    let source = interp.require_object(&call.arguments(words, 1..=1, "originObject")?[0])?;
    let (from, to) = (interp.objects[source].namespace, interp.objects[call.object].namespace);
    let (commands, variables) =
        (interp.namespaces[from].commands.clone(), &interp.namespaces[from].variables);
    let names: Vec<_> = variables.iter().map(|(name, _)| name.clone()).collect();
    interp.charge((commands.len() + names.len()) * 20)?;
    for (name, id) in commands.iter() {
        if let CommandKind::Proc(old) = &interp.commands[interp.original_command(id)].kind {
            let new = Procedure::new(&old.parameter_list(), old.body.clone())?;
            interp.create_command(to, &name.text(), CommandKind::Proc(Rc::new(new)));
        }
    }
    for name in names {
        let name = VarName::new(name, None);
        let old = name.clone().within(Scope::Namespace(from));
        copy_variable(interp, &old, &name.within(Scope::Namespace(to)))?;
    }
    Ok(Value::empty())
}

fn copy_variable(interp: &mut Interp, old: &VarName, new: &VarName) -> TclResult<()> {
    if !interp.var_exists(old) {
        return Ok(());
    }
    let Some(array) = interp.find_array(old)? else {
        let value = interp.read_var(old)?;
        return interp.write_var(new, value).map(drop);
    };
    let mut pairs = Vec::new();
    for index in interp.array_indexes(array)? {
        pairs.extend([index.clone(), interp.read_var(&old.element(index))?]);
    }
    interp.set_array(new, || Ok(Rc::new(pairs)))
}
