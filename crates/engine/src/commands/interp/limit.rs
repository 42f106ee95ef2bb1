//! `interp limit`, `interp recursionlimit` and `interp cancel`.

use super::{Request, find_or_current, is_option, misuse, require_trust};
use crate::base::arguments::choose;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::interpreters::{Cancellation, InterpId, Resource};

const SECOND: i64 = 1_000_000;
const MILLISECOND: i64 = 1000;

pub(super) fn limit(interp: &mut Interp, request: &Request) -> TclResult {
    let (resource, options): (_, &[_]) =
        match choose(&request.args[0], "limit type", &["commands", "time"])? {
            "commands" => (Resource::Commands, &["-command", "-granularity", "-value"]),
            _ => (Resource::Time, &["-command", "-granularity", "-milliseconds", "-seconds"]),
        };
    if request.target == interp.member.id {
        return Err(misuse("limits on current interpreter inaccessible", "SELF"));
    }
    let setting = |option| setting(interp, request.target, resource, option);
    match &request.args[1..] {
        [] => Ok(options.iter().flat_map(|&option| [option.into(), setting(option)]).collect()),
        [option] => choose(option, "option", options).map(setting),
        words if words.len() % 2 == 1 => Err(Exception::wrong_args(
            &[request.head, &request.args[..1]].concat(),
            "?-option value ...?",
        )),
        words => {
            let mut change = Change::default();
            for pair in words.chunks(2) {
                change.add(interp, choose(&pair[0], "option", options)?, &pair[1])?;
            }
            change.apply(interp, request.target, resource).map(|()| Value::empty())
        }
    }
}

fn setting(interp: &Interp, target: InterpId, resource: Resource, option: &str) -> Value {
    let limit = &interp.interpreter(target).member.restraints[resource];
    let own_callback = || limit.callbacks.iter().find(|(owner, _)| *owner == interp.member.id);
    match option {
        "-command" => own_callback().map(|(_, script)| script.clone()),
        "-granularity" => Some(i64::from(limit.granularity).into()),
        "-milliseconds" => limit.most.map(|most| (most % SECOND / MILLISECOND).into()),
        "-seconds" => limit.most.map(|most| (most / SECOND).into()),
        _ => limit.most.map(Value::from),
    }
    .unwrap_or_default()
}

/// The options that were given. `Some(None)` is an empty value, which removes the limit.
#[derive(Default)]
struct Change {
    callback: Option<Value>,
    granularity: Option<u32>,
    /// `-value` or `-seconds`.
    amount: Option<Option<i64>>,
    milliseconds: Option<Option<i64>>,
}

impl Change {
    fn add(&mut self, interp: &Interp, option: &str, value: &Value) -> TclResult<()> {
        let dialect = interp.dialect;
        let number = |is_wide: bool, least: i64, complaint: &str| {
            let number = if is_wide { value.int(dialect)? } else { value.int32(dialect)?.into() };
            if number < least { Err(misuse(complaint, "BADVALUE")) } else { Ok(number) }
        };
        let unless_empty = |is_wide, complaint: &str| {
            (!value.is_empty()).then(|| number(is_wide, 0, complaint)).transpose().map(Some)
        };
        let time = || {
            let rule = dialect.pick("at least 0", "non-negative");
            unless_empty(dialect.pick(false, true), &format!("{} must be {rule}", &option[1..]))
        };
        match option {
            "-command" => self.callback = Some(value.clone()),
            "-granularity" => {
                self.granularity = Some(number(false, 1, "granularity must be at least 1")? as u32)
            }
            "-milliseconds" => self.milliseconds = time()?,
            "-seconds" => self.amount = time()?,
            _ => self.amount = unless_empty(false, "command limit value must be at least 0")?,
        }
        Ok(())
    }

    fn apply(self, interp: &mut Interp, target: InterpId, resource: Resource) -> TclResult<()> {
        let (owner, target) = (interp.member.id, interp.interpreter_mut(target));
        let limit = &mut target.member.restraints[resource];
        let most = match resource {
            Resource::Commands => self.amount,
            Resource::Time => self.deadline(limit.most.unwrap_or(0))?,
        };
        if let Some(most) = most {
            (limit.most, limit.is_exceeded) = (most, false);
        }
        limit.granularity = self.granularity.unwrap_or(limit.granularity);
        if let Some(script) = self.callback {
            limit.callbacks.retain(|callback| callback.0 != owner);
            limit.callbacks.extend((!script.is_empty()).then_some((owner, script)));
        }
        target.update_guard();
        Ok(())
    }

    /// The part of the time that is not given stays as it was in `earlier`.
    fn deadline(&self, earlier: i64) -> TclResult<Option<Option<i64>>> {
        let refuse = |message| Err(misuse(message, "BADUSAGE"));
        match (self.amount, self.milliseconds) {
            (None, None) => Ok(None),
            (Some(None), Some(Some(_))) => {
                refuse("may only set -milliseconds if -seconds is not also being reset")
            }
            (Some(None), _) => Ok(Some(None)),
            (_, Some(None)) => {
                refuse("may only reset -milliseconds if -seconds is also being reset")
            }
            (seconds, milliseconds) => {
                let whole = seconds.flatten().unwrap_or(earlier / SECOND).saturating_mul(SECOND);
                let part = milliseconds.flatten().unwrap_or(earlier % SECOND / MILLISECOND);
                Ok(Some(Some(whole.saturating_add(part.saturating_mul(MILLISECOND)))))
            }
        }
    }
}

pub(super) fn recursion_limit(interp: &mut Interp, request: &Request) -> TclResult {
    if let [limit] = request.args {
        require_trust(
            interp,
            "permission denied: safe interpreters cannot change recursion limit",
        )?;
        let limit = u32::try_from(limit.int32(interp.dialect)?).ok().filter(|&limit| limit > 0);
        let limit = limit.ok_or_else(|| misuse("recursion limit must be > 0", "BADLIMIT"))?;
        interp.interpreter_mut(request.target).max_nesting = limit;
        if request.target == interp.member.id && interp.thread.nesting >= limit {
            let message = "falling back due to new recursion limit";
            return Err(Exception::coded(message, &["TCL", "RECURSION"]));
        }
    }
    Ok(i64::from(interp.interpreter(request.target).max_nesting).into())
}

/// It also cancels what the interpreter's descendants have in progress.
pub(super) fn cancel(
    interp: &mut Interp,
    mut words: &[Value],
    usage: impl Fn(&str) -> Exception,
) -> TclResult {
    let mut unwinds = false;
    while let [option, rest @ ..] = words
        && is_option(option)
    {
        words = rest;
        match choose(option, "option", &["-unwind", "--"])? {
            "-unwind" => unwinds = true,
            _ => break,
        }
    }
    if words.len() > 2 {
        return Err(usage("?-unwind? ?--? ?path? ?result?"));
    }
    let target = find_or_current(interp, words.first())?;
    let mut waiting = vec![target];
    while let Some(id) = waiting.pop() {
        interp.charge(20)?;
        let member = &interp.interpreter(id).member;
        waiting.extend(member.children.values());
        if id == target || member.visits > 0 {
            let cancelled = interp.interpreter_mut(id);
            let message = words.get(1).filter(|_| id == target).cloned();
            cancelled.member.restraints.cancellation = Some(Cancellation { unwinds, message });
            cancelled.update_guard();
        }
    }
    interp.check_cancellation().map(|()| Value::empty())
}
