//! The methods of `oo::object`.

use super::{SCRIPTED, copy, core_methods, lookup_error, native};
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::frame::FrameKind;
use crate::state::limits::NEW_VARIABLE;
use crate::state::objects::Visibility::{Exported, Unexported};
use crate::state::objects::{Activity, Definer, Invocation, ObjectId};
use crate::state::observe::Step;

pub(super) fn install(interp: &mut Interp) {
    core_methods(
        interp,
        ObjectId::ROOT,
        &[
            ("destroy", Exported, destroy),
            ("eval", Unexported, eval),
            ("unknown", Unexported, unknown),
            ("variable", Unexported, variable),
            ("varname", Unexported, varname),
        ],
    );
    let cloned = native(SCRIPTED, copy::copy_namespace);
    interp.define_method(Definer::Class(ObjectId::ROOT), &"<cloned>".into(), Unexported, cloned);
}

/// The object goes even if a destructor fails.
fn destroy(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    call.arguments(words, 0..=0, "")?;
    let object = call.object;
    interp.finally(move |interp, outcome| {
        interp.delete_object(object);
        outcome
    });
    interp.start_destructors(object)
}

fn eval(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    let script = interp.joined(call.arguments(words, 1.., "arg ?arg ...?")?)?;
    let (object, public) = (call.object, call.chain.access.public);
    interp.push_frame(FrameKind::Namespace, interp.objects[object].namespace, words.to_vec(), None);
    if interp.dialect.counts_my_eval_as_method() {
        interp.set_activity(Activity::Method(call.clone()));
    }
    interp.then(move |interp, outcome| {
        let outcome = outcome.map_err(|error| {
            let name = if public { interp.objects[object].name.clone() } else { "my".into() };
            error.with_line_context(&format!("in \"{name} eval\" script"))
        });
        interp.pop_frame();
        outcome
    });
    interp.step(&Step::Entered)?;
    interp.start_script(&script)
}

fn unknown(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    let name = &call.arguments(words, 1.., "method ?arg ...?")?[0];
    let (public, insider) = (call.chain.access.public, interp.running_definer());
    let names = interp.method_names(Definer::Object(call.object), public, insider)?;
    let message = match &Vec::from_iter(names.iter().map(Value::to_string))[..] {
        [] => {
            let which = if public { "visible methods" } else { "methods" };
            format!("object \"{}\" has no {which}", interp.objects[call.object].name)
        }
        [only] => format!("unknown method \"{name}\": must be {only}"),
        [most @ .., last] => {
            format!("unknown method \"{name}\": must be {} or {last}", most.join(", "))
        }
    };
    Err(lookup_error(message, "METHOD", name))
}

fn variable(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    interp.charge(words.len() * 3 * NEW_VARIABLE)?;
    for name in &words[call.skip..] {
        interp.link_object_variable(call.object, name)?;
    }
    Ok(Value::empty())
}

fn varname(interp: &mut Interp, call: &Invocation, words: &[Value]) -> TclResult {
    interp.object_variable_name(call.object, &call.arguments(words, 1..=1, "varName")?[0])
}
