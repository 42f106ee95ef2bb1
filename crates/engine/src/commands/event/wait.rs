//! `update` and `vwait`, which turn the event loop.

use super::{Turn, start_turn};
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::events::Wait;
use crate::state::variables::{Callback, Scope, TraceOps, VarName};

pub(super) fn update(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?idletasks?")?;
    let idle_only =
        args.get(1).map(|option| choose(option, "option", &["idletasks"])).transpose()?;
    interp.forbid_yield();
    drain(interp, if idle_only.is_some() { Turn::IdleOnly } else { Turn::Ready })
}

fn drain(interp: &mut Interp, turn: Turn) -> TclResult {
    interp.then(move |interp, outcome| match outcome?.boolean(interp.dialect)? {
        true => drain(interp, turn),
        false => Ok(Value::empty()),
    });
    start_turn(interp, turn)
}

/// The name is always that of a global or namespace variable, even in a proc.
pub(super) fn vwait(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "name")?;
    // No coroutine can yield during a wait, so waits end innermost first.
    let position = interp.state.events.waits.len();
    let end = move |interp: &mut Interp, _: &VarName, _| {
        interp
            .state
            .events
            .waits
            .get_mut(position)
            .into_iter()
            .for_each(|wait| wait.is_over = true);
        Ok(())
    };
    let name = VarName::parse(&args[1]).within(Scope::Global);
    let trace = interp.add_trace(
        &name,
        TraceOps::WRITE | TraceOps::UNSET,
        Callback::Internal(Box::new(end)),
    )?;
    interp.state.events.waits.push(Wait { name: args[1].clone(), is_over: false });
    interp.then(move |interp, outcome| {
        interp.state.events.waits.pop();
        interp.remove_trace(trace);
        outcome
    });
    interp.forbid_yield();
    wait(interp, position)
}

fn wait(interp: &mut Interp, position: usize) -> TclResult {
    interp.then(move |interp, outcome| {
        let Wait { name, is_over } = &interp.state.events.waits[position];
        match outcome?.boolean(interp.dialect)? {
            _ if *is_over => Ok(Value::empty()),
            true => wait(interp, position),
            false => {
                let message = format!("can't wait for variable \"{name}\": would wait forever");
                Err(Exception::coded(message, &["TCL", "EVENT", "NO_SOURCES"]))
            }
        }
    });
    interp.check_cancellation()?;
    start_turn(interp, Turn::Waiting)
}
