//! The commands that reach into another frame or namespace.

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::tail;
use crate::state::variables::{LinkKind, Scope, VarName};

pub(super) fn install(registry: &mut Registry) {
    registry.command("upvar", upvar);
    registry.command("uplevel", uplevel);
    registry.command("global", global);
    registry.command("variable", variable);
}

/// The first argument is a level exactly when the others then come in pairs.
fn upvar(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "?level? otherVar localVar ?otherVar localVar ...?")?;
    let (level, pairs) = args[1..].split_at(1 - args.len() % 2);
    let frame = match level.first() {
        Some(level) => interp.require_level(level)?,
        None => interp.calling_frame()?,
    };
    let target_level = interp.frames()[frame].level;
    for pair in pairs.chunks_exact(2) {
        let kind = || LinkKind::Upvar { level: level.first().cloned(), target_level };
        if !interp.link_known(frame, &pair[0], Scope::Frame, &pair[1], kind) {
            interp.link(
                frame,
                VarName::parse(&pair[0]),
                VarName::new(pair[1].clone(), None),
                kind(),
            )?;
        }
    }
    Ok(Value::empty())
}

fn uplevel(interp: &mut Interp, args: &[Value]) -> TclResult {
    const USAGE: &str = "?level? command ?arg ...?";
    arity(args, 1.., USAGE)?;
    let (frame, words) = match interp.frame_for_level(&args[1])? {
        Some(frame) => (frame, &args[2..]),
        None => (interp.calling_frame()?, &args[1..]),
    };
    if words.is_empty() {
        return Err(Exception::wrong_args(&args[..1], USAGE));
    }
    let script = interp.joined(words)?;
    interp.add_line_context("\"uplevel\" body");
    interp.start_script_in(frame, &script)
}

fn global(interp: &mut Interp, args: &[Value]) -> TclResult {
    if interp.frame().has_locals() {
        for name in &args[1..] {
            if interp.link_known(0, name, Scope::Global, name, || LinkKind::Global) {
                continue;
            }
            let other = VarName::parse(name).within(Scope::Global);
            let local = VarName::new(unqualified(name), None);
            interp.link(interp.current_frame(), other, local, LinkKind::Global)?;
        }
    }
    Ok(Value::empty())
}

fn variable(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (frame, scope) = (interp.current_frame(), Scope::Namespace(interp.current_namespace()));
    if let [_, name] = args
        && interp.link_known(frame, name, scope, name, || LinkKind::Variable)
    {
        return Ok(Value::empty());
    }
    for pair in args[1..].chunks(2) {
        interp.declare_variable(&pair[0], unqualified(&pair[0]), pair.get(1))?;
    }
    Ok(Value::empty())
}

fn unqualified(name: &Value) -> Value {
    let text = name.text();
    let simple = tail(&text);
    if simple.len() == text.len() { name.clone() } else { simple.into() }
}
