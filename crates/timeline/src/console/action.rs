//! What each kind of console entry does. Each ends with a step that shows its whole effect.

use tclscope_engine::{Exception, Interp, SourceId, TclResult, Value};

use super::EntryScheduler;
use crate::data::{ConsoleAction, ConsoleEntry, HostCall, HostFunction};
use crate::source::SCRIPT;
use crate::state::Stacks;

/// The stack and the index of the frame that an entry chose. Frames are entered and left only at
/// the top, so those actions have no choice.
pub(super) fn chosen_frame(
    interp: &Interp,
    address: Option<u32>,
    action: &ConsoleAction,
) -> Option<(u64, usize)> {
    let has_choice = matches!(action, ConsoleAction::Eval { .. } | ConsoleAction::Host { .. });
    match address.filter(|_| has_choice)? {
        0 => Some((interp.current_stack(), 0)),
        address => Stacks::of(interp)
            .seats()
            .nth(address as usize)
            .map(|seat| (seat.stack.serial, seat.index)),
    }
}

/// Runs the entry numbered `entry` to its end, in the frame that it chose.
pub(super) fn perform_in(
    interp: &mut Interp,
    ConsoleEntry { frame, action, .. }: &ConsoleEntry,
    entry: usize,
    floor: usize,
    scheduler: &dyn EntryScheduler,
) -> TclResult {
    let (start, own_stack) = (interp.steps(), interp.current_stack());
    let chosen = chosen_frame(interp, *frame, action);
    let stack = chosen.map_or(own_stack, |(stack, _)| stack);
    let outcome = interp.on_stack(stack, |interp| {
        let outer = interp.current_frame();
        if let Some((_, frame)) = chosen {
            interp.set_current_frame(frame);
        }
        scheduler.began(interp, entry);
        let outcome = perform(interp, action, source_of(entry), floor);
        if chosen.is_some() {
            interp.set_current_frame(outer);
        }
        outcome
    });
    let outcome = outcome.unwrap_or_else(|| Err(Exception::error("the coroutine has gone")));
    match stack == own_stack {
        true => finish(interp, action, start, &outcome, scheduler),
        false => close(interp, action, &outcome, scheduler),
    }
    outcome
}

pub(super) fn source_of(entry: usize) -> SourceId {
    SCRIPT + 1 + entry as SourceId
}

/// Only the frames from `floor` on may be left.
fn perform(
    interp: &mut Interp,
    action: &ConsoleAction,
    source: SourceId,
    floor: usize,
) -> TclResult {
    let nothing = |()| Value::empty();
    match action {
        ConsoleAction::Eval { script } => {
            interp.eval_in(interp.current_frame(), &Value::script(script, source))
        }
        ConsoleAction::EnterProc { name } => interp.enter_proc(name).map(nothing),
        ConsoleAction::EnterNamespace { name } => interp.enter_namespace(name).map(nothing),
        ConsoleAction::Return if interp.frames().len() > floor => interp.leave_frame().map(nothing),
        ConsoleAction::Return => Err(Exception::error("there is no entered frame to leave")),
        ConsoleAction::Host { call } => call_host(interp, call),
    }
}

/// Adds a closing step, unless the action's last step since `start` will do. That of an error may
/// show frames which have gone since, or another interpreter.
pub(super) fn finish(
    interp: &mut Interp,
    action: &ConsoleAction,
    start: u64,
    outcome: &TclResult,
    scheduler: &dyn EntryScheduler,
) {
    let steps = interp.steps() - start;
    let is_stepless = matches!(action, ConsoleAction::Return | ConsoleAction::Host { .. });
    if is_stepless || steps == 0 || (outcome.is_err() && (steps > 1 || interp.has_children())) {
        close(interp, action, outcome, scheduler);
    }
}

pub(super) fn close(
    interp: &mut Interp,
    action: &ConsoleAction,
    outcome: &TclResult,
    scheduler: &dyn EntryScheduler,
) {
    scheduler.closing(action);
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
