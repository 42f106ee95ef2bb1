//! `oo::define` and `oo::objdefine`: the frame that definitions are made in.

use super::{Registry, lookup_error};
use crate::base::arguments::{arity, unique_prefix};
use crate::base::exception::{Exception, TclResult, shorten};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::frame::FrameKind;
use crate::state::namespaces::{NamespaceId, is_qualified};
use crate::state::objects::{Activity, Definer, ObjectId, Stage, oo_error};
use crate::state::observe::Step;

const UNKNOWN: &str = "::oo::UnknownDefinition";
/// In the order of `Class::definition_namespaces`.
pub(super) const NAMESPACES: [&str; 2] = ["::oo::define", "::oo::objdefine"];

pub(super) fn install(registry: &mut Registry) {
    for name in NAMESPACES {
        let namespace = registry.namespace(name);
        registry.interp.namespaces[namespace].unknown = Some(UNKNOWN.into());
    }
    registry.command(UNKNOWN, unknown_definition);
    registry.command("::oo::define", define);
    registry.command("::oo::objdefine", objdefine);
    registry.command("::oo::define::self", class_object);
    if registry.dialect.has_tcl9_commands() {
        registry.command("::oo::objdefine::self", own_name);
        registry.command("::oo::define::private", |interp, args| private(interp, args, "class"));
        registry
            .command("::oo::objdefine::private", |interp, args| private(interp, args, "object"));
    }
}

pub(super) fn define(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "className arg ?arg ...?")?;
    let class = interp.require_object(&args[1])?;
    if !interp.objects.is_class(class) {
        return Err(lookup_error(
            format!("{} does not refer to a class", args[1]),
            "CLASS",
            &args[1],
        ));
    }
    enter(interp, Definer::Class(class), false, args)?;
    run(interp, class, "class", args, 2)
}

fn objdefine(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "objectName arg ?arg ...?")?;
    let object = interp.require_object(&args[1])?;
    enter(interp, Definer::Object(object), false, args)?;
    run(interp, object, "object", args, 2)
}

/// `self` in the definition of a class.
fn class_object(interp: &mut Interp, args: &[Value]) -> TclResult {
    let object = subject(interp)?;
    if args.len() == 1 && interp.dialect.has_tcl9_commands() {
        return Ok(interp.objects[object].name.clone());
    }
    arity(args, 1.., "arg ?arg ...?")?;
    enter(interp, Definer::Object(object), is_private(interp), args)?;
    run(interp, object, "class object", args, 1)
}

fn own_name(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    Ok(interp.objects[subject(interp)?].name.clone())
}

fn private(interp: &mut Interp, args: &[Value], noun: &'static str) -> TclResult {
    let (object, private) = (subject(interp)?, is_private(interp));
    if args.len() == 1 {
        return Ok(private.into());
    }
    interp.set_activity(Activity::Definition { object, private: true });
    interp.then(move |interp, outcome| {
        interp.set_activity(Activity::Definition { object, private });
        outcome
    });
    run(interp, object, noun, args, 1)
}

fn enter(interp: &mut Interp, definer: Definer, private: bool, args: &[Value]) -> TclResult<()> {
    let namespace = definition_namespace(interp, definer)?;
    interp.push_frame(FrameKind::Namespace, namespace, args.to_vec(), None);
    interp.set_activity(Activity::Definition { object: definer.id(), private });
    interp.then(|interp, outcome| {
        interp.pop_frame();
        outcome
    });
    interp.forbid_yield();
    interp.step(&Step::Entered)
}

/// The words from `first` on are one script, or the words of one definition.
fn run(
    interp: &mut Interp,
    object: ObjectId,
    noun: &'static str,
    args: &[Value],
    first: usize,
) -> TclResult {
    if let [script] = &args[first..] {
        interp.then(move |interp, outcome| {
            outcome.map_err(|error| {
                let name = shorten(&interp.objects[object].name.text(), 30).into_owned();
                error.with_line_context(&format!("in definition script for {noun} \"{name}\""))
            })
        });
        return interp.start_script(script);
    }
    let (namespace, mut words) = (interp.current_namespace(), args[first..].to_vec());
    if let Some(name) = complete(interp, &words[0]) {
        words[0] = interp.qualify(namespace, &name.text()).into();
    }
    let outcome = interp.natively(|interp| interp.invoke_from(namespace, words));
    outcome.map_err(|error| error.reworded(1, &args[..=first]))
}

/// The first that the classes of the object ask for and that exists, or else the usual one.
fn definition_namespace(interp: &mut Interp, definer: Definer) -> TclResult<NamespaceId> {
    let kind = usize::from(matches!(definer, Definer::Object(_)));
    let mut names = Vec::new();
    if interp.dialect.has_tcl9_commands() {
        names = interp
            .specific_first(definer.id(), |class| class.definition_namespaces[kind].clone())?;
    }
    names.push(NAMESPACES[kind].into());
    names.iter().find_map(|name| interp.require_namespace(name).ok()).ok_or_else(|| {
        oo_error("cannot process definitions; support namespace deleted", "MONKEY_BUSINESS")
    })
}

/// Lets definitions be abbreviated.
fn unknown_definition(interp: &mut Interp, args: &[Value]) -> TclResult {
    if args.len() < 2 {
        return Err(oo_error("bad call of unknown handler", "BAD_UNKNOWN"));
    }
    subject(interp)?;
    let name = complete(interp, &args[1]).ok_or_else(|| Exception::no_command(&args[1]))?;
    interp.start_words([&[name], &args[2..]].concat().into(), None)
}

/// The only command of the current namespace that `word` is the start of.
fn complete(interp: &Interp, word: &Value) -> Option<Value> {
    let (word, commands) = (word.text(), &interp.namespaces[interp.current_namespace()].commands);
    let names: Vec<_> = commands.iter().map(|(name, _)| name.text()).collect();
    let position = unique_prefix(&word, names.iter().map(|name| &**name)).ok()?;
    (!is_qualified(&word)).then(|| Value::from(&*names[position]))
}

/// The object or class that is being defined.
pub(super) fn subject(interp: &Interp) -> TclResult<ObjectId> {
    let message = match interp.frame().activity.as_deref() {
        Some(&Activity::Definition { object, .. }) => match interp.objects[object].stage {
            Stage::Alive | Stage::Dying => return Ok(object),
            _ => "this command cannot be called when the object has been deleted",
        },
        _ => {
            "this command may only be called from within the context of an ::oo::define or \
             ::oo::objdefine command"
        }
    };
    Err(oo_error(message, "MONKEY_BUSINESS"))
}

/// Whether a definition is for the instances of a class, or for one object.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Class,
    Object,
}

impl Side {
    pub fn of(self, id: ObjectId) -> Definer {
        match self {
            Self::Class => Definer::Class(id),
            Self::Object => Definer::Object(id),
        }
    }

    /// What is being defined.
    pub fn definer(self, interp: &Interp) -> TclResult<Definer> {
        let id = subject(interp)?;
        if self == Self::Class && !interp.objects.is_class(id) {
            return Err(oo_error("attempt to misuse API", "MONKEY_BUSINESS"));
        }
        Ok(self.of(id))
    }
}

pub(super) fn is_private(interp: &Interp) -> bool {
    matches!(interp.frame().activity.as_deref(), Some(Activity::Definition { private: true, .. }))
}

/// Names in a definition are read from where `oo::define` was called.
pub(super) fn outer_frame(interp: &Interp) -> usize {
    let (frames, mut index) = (interp.frames(), interp.current_frame());
    while let Some(Activity::Definition { .. }) = frames[index].activity.as_deref() {
        index = frames[index].caller;
    }
    index
}

pub(super) fn outer_class(interp: &Interp, name: &Value, complaint: &str) -> TclResult<ObjectId> {
    let class = interp.require_object_from(interp.frames()[outer_frame(interp)].namespace, name)?;
    match interp.objects.is_class(class) {
        true => Ok(class),
        false => Err(lookup_error(complaint, "CLASS", name)),
    }
}
