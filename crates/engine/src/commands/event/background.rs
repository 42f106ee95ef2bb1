//! Errors in callbacks, which are reported when the event loop is next idle.

use super::{Registry, start_for};
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult, code};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::observe::Channel;
use crate::state::variables::{Scope, VarName};

const DEFAULT_HANDLER: &str = "::tcl::Bgerror";

pub(super) fn install(registry: &mut Registry) {
    registry.command(DEFAULT_HANDLER, default_handler);
}

/// Does what `interp bgerror` does.
pub(in crate::commands) fn error_handler(interp: &mut Interp, new: Option<&Value>) -> TclResult {
    let handler = &mut interp.state.events.errors.handler;
    if let Some(new) = new {
        if new.list_len().unwrap_or(0) == 0 {
            let code = ["TCL", "OPERATION", "INTERP", "BGERRORFORMAT"];
            return Err(Exception::coded("cmdPrefix must be list of length >= 1", &code));
        }
        *handler = Some(new.clone());
    }
    Ok(handler.clone().unwrap_or_else(|| DEFAULT_HANDLER.into()))
}

/// A handler that ends with `break` discards the rest.
pub(super) fn report_all(interp: &mut Interp) -> TclResult {
    interp.state.events.errors.before = None;
    let Some((owner, arguments)) = interp.state.events.errors.queue.pop_front() else {
        return Ok(Value::empty());
    };
    interp.then(|interp, outcome| outcome.and_then(|_| report_all(interp)));
    start_for(interp, owner, move |interp| report(interp, &arguments))
}

fn report(interp: &mut Interp, arguments: &[Value]) -> TclResult {
    let words = [&error_handler(interp, None)?.list()?[..], arguments].concat();
    interp.then(|interp, outcome| {
        interp.check_running()?;
        match outcome {
            Err(exception) if exception.code() == code::BREAK => {
                interp.state.events.errors.queue.retain(|error| error.0 != interp.member.id)
            }
            Err(error) if error.is_error() && !interp.member.is_safe => {
                let text = format!("error in background error handler:\n{}\n", error.error_info());
                interp.write_output(Channel::Stderr, &text)?;
            }
            _ => {}
        }
        Ok(Value::empty())
    });
    interp.start_script_in(0, &words.into())
}

/// Calls `bgerror`, or prints the stack trace if there is no such command.
fn default_handler(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "msg options")?;
    let options = args[2].dict()?;
    let option = |key: &str| options.get(&key.into()).cloned();
    let number = |key| option(key).map_or(Ok(0), |value| value.int32(interp.dialect));
    let status = if number("-level")? > 0 { code::RETURN } else { number("-code")? };
    let message = match status {
        code::OK => return Ok(Value::empty()),
        code::ERROR => args[1].clone(),
        _ => Exception::with_status(status, Value::empty()).unexpected(&[]).value.clone(),
    };
    let info = option("-errorinfo").unwrap_or_else(|| message.clone());
    for (name, value) in
        [("errorCode", option("-errorcode").unwrap_or("NONE".into())), ("errorInfo", info.clone())]
    {
        interp.write_var(&VarName::new(name.into(), None).within(Scope::Global), value)?;
    }
    if interp.find_command("::bgerror").is_none() {
        if interp.member.is_safe {
            return Ok(Value::empty());
        }
        return interp.write_output(Channel::Stderr, &format!("{info}\n")).map(|()| Value::empty());
    }
    let words = vec!["bgerror".into(), message.clone()];
    interp.then(move |interp, outcome| match outcome {
        Err(error) if error.is_error() => {
            let text = format!(
                "bgerror failed to handle background error.\n    Original error: {message}\n    Error in bgerror: {}\n",
                error.value
            );
            interp.write_output(Channel::Stderr, &text).map(|()| Value::empty())
        }
        other => other,
    });
    interp.start_script_in(0, &words.into())
}
