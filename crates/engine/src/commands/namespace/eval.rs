//! Running a script in a namespace.

use super::full_name;
use crate::base::arguments::arity;
use crate::base::exception::{TclResult, shorten};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::frame::FrameKind;
use crate::state::namespaces::NamespaceId;
use crate::state::observe::Step;

const USAGE: &str = "name arg ?arg...?";

pub(super) fn eval(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., USAGE)?;
    let namespace = interp.namespace_for_eval(&args[1].text())?;
    let script = interp.joined(&args[2..])?;
    enter(interp, namespace, "eval", args, &script)
}

/// The arguments after the script are added to it as list elements.
pub(super) fn inscope(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., USAGE)?;
    let namespace = interp.require_namespace(&args[1])?;
    let script = match &args[3..] {
        [] => args[2].clone(),
        extra => interp.joined(&[args[2].clone(), extra.to_vec().into()])?,
    };
    enter(interp, namespace, "inscope", args, &script)
}

pub(super) fn code(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "arg")?;
    if args[1].text().strip_prefix("::namespace inscope ").is_some_and(|rest| !rest.is_empty()) {
        return Ok(args[1].clone());
    }
    let namespace = full_name(interp, interp.current_namespace());
    Ok(vec!["::namespace".into(), "inscope".into(), namespace, args[1].clone()].into())
}

fn enter(
    interp: &mut Interp,
    namespace: NamespaceId,
    subcommand: &'static str,
    args: &[Value],
    script: &Value,
) -> TclResult {
    let words = [&["namespace".into(), subcommand.into()], &args[1..]].concat();
    interp.push_frame(FrameKind::Namespace, namespace, words, None);
    interp.then(move |interp, outcome| {
        let outcome = outcome.map_err(|error| {
            let name = shorten(&full_name(interp, namespace).text(), 200).into_owned();
            error.with_line_context(&format!("in namespace {subcommand} \"{name}\" script"))
        });
        interp.pop_frame();
        outcome
    });
    interp.step(&Step::Entered)?;
    interp.start_script(script)
}
