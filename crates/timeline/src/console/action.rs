//! What each kind of console entry does. Each ends with a step that shows its whole effect.

use tclscope_engine::{Exception, Interp, SourceId, TclResult, Value};

use super::Director;
use crate::data::{ConsoleAction, HostCall, HostFunction};

/// Calls `act` with the chosen frame current. Frames are entered and left only at the top.
pub(super) fn in_frame<T>(
    interp: &mut Interp,
    frame: Option<u32>,
    action: &ConsoleAction,
    act: impl FnOnce(&mut Interp) -> T,
) -> T {
    let (Some(frame), ConsoleAction::Eval { .. } | ConsoleAction::Host { .. }) = (frame, action)
    else {
        return act(interp);
    };
    let outer = interp.current_frame();
    interp.set_current_frame(frame as usize);
    let result = act(interp);
    interp.set_current_frame(outer);
    result
}

/// Only the frames from `floor` on may be left.
pub(super) fn perform(
    interp: &mut Interp,
    action: &ConsoleAction,
    source: SourceId,
    floor: usize,
    director: &dyn Director,
) -> TclResult {
    let start = interp.steps();
    let nothing = |()| Value::empty();
    let outcome = match action {
        ConsoleAction::Eval { script } => {
            interp.eval_in(interp.current_frame(), &Value::script(script, source))
        }
        ConsoleAction::EnterProc { name } => interp.enter_proc(name).map(nothing),
        ConsoleAction::EnterNamespace { name } => interp.enter_namespace(name).map(nothing),
        ConsoleAction::Return if interp.frames().len() > floor => interp.leave_frame().map(nothing),
        ConsoleAction::Return => Err(Exception::error("there is no entered frame to leave")),
        ConsoleAction::Host { call } => call_host(interp, call),
    };
    finish(interp, action, start, &outcome, director);
    outcome
}

/// Adds a closing step, unless the action's last step since `start` will do. That of an error may
/// show frames which have gone since.
pub(super) fn finish(
    interp: &mut Interp,
    action: &ConsoleAction,
    start: u64,
    outcome: &TclResult,
    director: &dyn Director,
) {
    let steps = interp.steps() - start;
    let is_stepless = matches!(action, ConsoleAction::Return | ConsoleAction::Host { .. });
    if is_stepless || steps == 0 || (outcome.is_err() && steps > 1) {
        close(interp, action, outcome, director);
    }
}

pub(super) fn close(
    interp: &mut Interp,
    action: &ConsoleAction,
    outcome: &TclResult,
    director: &dyn Director,
) {
    director.closing(action);
    interp.count_step(outcome);
}

fn call_host(interp: &mut Interp, call: &HostCall) -> TclResult {
    let (name, index, flags) = (&call.name1, call.name2.as_deref(), call.flags.into());
    let nothing = |()| Value::empty();
    // The interpreter's result would otherwise be that of whichever script ended last.
    interp.reset_result();
    match call.function {
        HostFunction::Set => interp.set(name, index, call.value.as_str().into(), flags),
        HostFunction::Get => interp.get(name, index, flags),
        HostFunction::Unset => interp.unset(name, index, flags).map(nothing),
        HostFunction::Link => {
            interp.up_var(&call.frame_name, name, index, &call.dest_name, flags).map(nothing)
        }
    }
}
