//! `after`.

use super::Event;
use crate::base::arguments::{arity, unique_prefix};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use std::rc::Rc;

pub(super) fn after(interp: &mut Interp, args: &[Value]) -> TclResult {
    const OPTIONS: [&str; 3] = ["cancel", "idle", "info"];
    arity(args, 1.., "option ?arg ...?")?;
    if let Ok(delay) = args[1].int(interp.dialect) {
        let micros = delay.max(0).saturating_mul(1000);
        if args.len() > 2 {
            return schedule(interp, Some(interp.now_micros().saturating_add(micros)), &args[2..]);
        }
        return interp.sleep_within_limit(micros).map(|()| Value::empty());
    }
    let word = args[1].text();
    let option = unique_prefix(&word, OPTIONS.into_iter()).map(|at| OPTIONS[at]).map_err(|_| {
        let message = format!("bad argument \"{word}\": must be cancel, idle, info, or an integer");
        Exception::coded(message, &["TCL", "LOOKUP", "INDEX", "argument", &word])
    })?;
    let usage = |rest| Err(Exception::wrong_args(&[args[0].clone(), option.into()], rest));
    match (option, &args[2..]) {
        ("cancel", []) => usage("id|command"),
        ("cancel", words) => cancel(interp, words),
        ("idle", []) => usage("script ?script ...?"),
        ("idle", words) => schedule(interp, None, words),
        (_, []) => Ok(newest_first(interp)?.iter().map(Event::name).collect()),
        (_, [name]) => describe(interp, name),
        _ => usage("?id?"),
    }
}

impl Event {
    fn name(&self) -> Value {
        format!("after#{}", self.id).into()
    }

    fn is_named(&self, name: &Value) -> bool {
        name.text().strip_prefix("after#").and_then(|id| id.parse().ok()) == Some(self.id)
    }
}

fn schedule(interp: &mut Interp, due_micros: Option<i64>, words: &[Value]) -> TclResult {
    let (script, span) = (interp.joined(words)?, interp.current_span());
    let events = &mut interp.state.events;
    let event =
        Event { id: events.next_id, script, due_micros, span, interpreter: interp.member.id };
    events.next_id += 1;
    let name = event.name();
    match due_micros {
        Some(due) => Rc::make_mut(&mut events.timers).insert((due, event.id), event),
        None => Rc::make_mut(&mut events.idle).insert(event.id, event),
    };
    Ok(name)
}

/// The words are a script if one is scheduled, and otherwise an id.
fn cancel(interp: &mut Interp, words: &[Value]) -> TclResult {
    let (given, pending) = (interp.joined(words)?, newest_first(interp)?);
    let by_script = pending.iter().find(|event| event.script == given);
    if let Some(event) = by_script.or_else(|| pending.iter().find(|event| event.is_named(&given))) {
        let events = &mut interp.state.events;
        match event.due_micros {
            Some(due) => Rc::make_mut(&mut events.timers).remove(&(due, event.id)),
            None => Rc::make_mut(&mut events.idle).remove(&event.id),
        };
    }
    Ok(Value::empty())
}

fn describe(interp: &mut Interp, name: &Value) -> TclResult {
    let Some(event) = newest_first(interp)?.into_iter().find(|event| event.is_named(name)) else {
        let message = format!("event \"{name}\" doesn't exist");
        return Err(Exception::coded(message, &["TCL", "LOOKUP", "EVENT", &name.text()]));
    };
    Ok(vec![event.script, if event.due_micros.is_some() { "timer" } else { "idle" }.into()].into())
}

fn newest_first(interp: &mut Interp) -> TclResult<Vec<Event>> {
    let mut events: Vec<_> = interp.pending_events().cloned().collect();
    interp.charge(events.len() * 10)?;
    events.retain(|event| event.interpreter == interp.member.id);
    events.sort_by_key(|event| std::cmp::Reverse(event.id));
    Ok(events)
}
