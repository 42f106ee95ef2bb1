//! The forms of `trace` for commands and their execution.

use super::operations;
use crate::base::exception::TclResult;
use crate::base::syntax::Prefix;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{CommandOps, CommandTrace};
use std::rc::Rc;

/// In the order of `trace info`.
const WORDS: [(&str, CommandOps); 6] = [
    ("rename", CommandOps::RENAME),
    ("delete", CommandOps::DELETE),
    ("enter", CommandOps::ENTER),
    ("leave", CommandOps::LEAVE),
    ("enterstep", CommandOps::ENTERSTEP),
    ("leavestep", CommandOps::LEAVESTEP),
];

pub(super) fn change(
    interp: &mut Interp,
    option: &str,
    kind: &str,
    name: &Value,
    ops: &Value,
    script: &Value,
) -> TclResult {
    let words = operations(ops, choices(kind))?;
    let ops = WORDS.iter().filter(|entry| words.contains(&entry.0)).map(|entry| entry.1).collect();
    let id = interp.require_command(name)?;
    if option == "add" {
        let (serial, prefix) = (interp.next_serial(), Prefix::new(script.clone(), interp.dialect));
        let span = interp.current_span();
        interp.commands[id].traces.push(Rc::new(CommandTrace { serial, ops, span, prefix }));
    } else {
        let traces = &mut interp.commands[id].traces;
        let found =
            traces.iter().rposition(|trace| trace.ops == ops && trace.prefix.script == *script);
        if let Some(removed) = found.map(|position| traces.remove(position)) {
            interp.stop_stepping(removed.serial);
        }
    }
    interp.commands_changed(true);
    Ok(Value::empty())
}

pub(super) fn info(interp: &mut Interp, kind: &str, name: &Value) -> TclResult {
    let describe = |trace: &Rc<CommandTrace>| {
        let ops = WORDS
            .iter()
            .filter(|(word, op)| trace.ops.contains(*op) && choices(kind).contains(word));
        let ops: Value = ops.map(|entry| Value::from(entry.0)).collect();
        (!ops.is_empty()).then(|| Value::from(vec![ops, trace.prefix.script.clone()]))
    };
    Ok(interp.commands[interp.require_command(name)?]
        .traces
        .iter()
        .rev()
        .filter_map(describe)
        .collect())
}

fn choices(kind: &str) -> &'static [&'static str] {
    match kind {
        "command" => &["delete", "rename"],
        _ => &["enter", "leave", "enterstep", "leavestep"],
    }
}
