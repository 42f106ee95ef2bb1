//! `catch` and `try`. Neither can stop a halt, nor the error of `interp limit` or `interp cancel -unwind`.

use super::Registry;
use super::outcome::completion_code;
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult, code, put_option};
use crate::base::reason::Reason;
use crate::base::value::Value;
use crate::interp::Interp;
use std::rc::Rc;

pub(super) fn install(registry: &mut Registry) {
    registry.command("catch", catch);
    registry.command("try", attempt);
}

fn catch(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=3, "script ?resultVarName? ?optionVarName?")?;
    let names = [args.get(2).cloned(), args.get(3).cloned()];
    let is_compiled = interp.compiled_command().is_some();
    interp.then(move |interp, mut outcome| {
        interp.check_running()?;
        if interp.is_unwinding(&outcome) {
            return outcome;
        }
        if let Err(error) = &mut outcome {
            interp.log_if_compiled(error);
        }
        let status = interp.accept(&outcome);
        let stored = interp.store_outcome(&outcome, names[0].as_ref(), names[1].as_ref());
        stored.map_err(|error| error.after(outcome.as_ref().err().filter(|_| !is_compiled)))?;
        interp.return_options.clear();
        Ok(i64::from(status).into())
    });
    interp.start_script(&args[1])
}

impl Interp {
    /// Returns the completion code of an outcome that a script is about to see.
    fn accept(&mut self, outcome: &TclResult) -> i32 {
        let Err(exception) = outcome else {
            return code::OK;
        };
        self.publish_error(exception);
        exception.code()
    }

    fn store_outcome(
        &mut self,
        outcome: &TclResult,
        result: Option<&Value>,
        options: Option<&Value>,
    ) -> TclResult<()> {
        let options = options.map(|name| (name, self.options_of(outcome)));
        if let Some(name) = result {
            self.set_var(name, outcome.as_ref().unwrap_or_else(|error| &error.value).clone())?;
        }
        options.map_or(Ok(()), |(name, options)| self.set_var(name, options).map(drop))
    }
}

struct Handler {
    /// `on` or `trap`.
    kind: &'static str,
    status: i32,
    /// What the error code must start with.
    prefix: Rc<Vec<Value>>,
    names: Rc<Vec<Value>>,
    body: Value,
}

fn attempt(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "body ?handler ...? ?finally script?")?;
    let (handlers, finally) = parse_clauses(interp, &args[2..])?;
    let (handlers, command): (Rc<[Handler]>, _) = (handlers.into(), args[0].clone());
    let is_compiled = interp.compiled_command().is_some();
    if let Some(script) = finally {
        let command = command.clone();
        interp.then(move |interp, outcome| run_finally(interp, outcome, &script, command));
    }
    interp.then(move |interp, outcome| {
        interp.check_running()?;
        let outcome =
            outcome.map_err(|error| error.with_line_context(&format!("\"{command}\" body")));
        if interp.is_unwinding(&outcome) {
            return outcome;
        }
        run_handler(interp, outcome, &handlers, &command, is_compiled)
    });
    interp.start_script(&args[1])
}

fn run_handler(
    interp: &mut Interp,
    outcome: TclResult,
    handlers: &[Handler],
    command: &Value,
    is_compiled: bool,
) -> TclResult {
    let (status, error_code) = match &outcome {
        Ok(_) => (code::OK, Rc::default()),
        Err(exception) => (exception.code(), exception.error_code().list().unwrap_or_default()),
    };
    let applies =
        |handler: &Handler| handler.status == status && error_code.starts_with(&handler.prefix);
    let mut from_match = handlers.iter().skip_while(|handler| !applies(handler));
    let Some(handler) = from_match.find(|handler| handler.body != "-") else {
        return outcome.map_err(raised_again);
    };
    let during = interp.options_of(&outcome);
    interp.accept(&outcome);
    let place = format!("\"{command} ... {}\" handler", handler.kind);
    match interp.store_outcome(&outcome, handler.names.first(), handler.names.get(1)) {
        Err(error) if is_compiled => return Err(error),
        Err(mut error) => {
            error.error_line = outcome.err().map_or(error.error_line, |handled| handled.error_line);
            return Err(raised_during(error, during));
        }
        Ok(()) => interp.then(move |_, outcome| outcome.map_err(|it| raised_during(it, during))),
    }
    interp.then(move |_, outcome| outcome.map_err(|error| error.with_line_context(&place)));
    interp.start_script(&handler.body)
}

fn run_finally(
    interp: &mut Interp,
    earlier: TclResult,
    script: &Value,
    command: Value,
) -> TclResult {
    interp.check_running()?;
    if interp.is_unwinding(&earlier) {
        return earlier;
    }
    let (during, options) = (interp.options_of(&earlier), interp.return_options.clone());
    interp.accept(&earlier);
    interp.then(move |interp, outcome| {
        let place = format!("\"{command} ... finally\" body");
        outcome.map_err(|error| raised_during(error.with_line_context(&place), during))?;
        interp.return_options = options;
        earlier
    });
    interp.start_script(script)
}

/// An error keeps the options of the outcome that it took the place of.
fn raised_during(error: Exception, earlier: Value) -> Exception {
    let mut error = raised_again(error);
    if error.is_error() {
        put_option(&mut error.options, "-during".into(), earlier);
    }
    error
}

/// `try` passes an error on as `return -options` would, so `errorInfo` does not name the `try`.
fn raised_again(mut error: Exception) -> Exception {
    if error.is_error() {
        error.logged = true;
        error.fix_order_of_options();
    }
    error
}

fn parse_clauses(interp: &Interp, mut words: &[Value]) -> TclResult<(Vec<Handler>, Option<Value>)> {
    let misuse = |message: &str, kind: &[&str]| {
        Exception::coded(message, &[&["TCL", "OPERATION", "TRY"], kind].concat())
    };
    let (mut handlers, mut finally) = (Vec::new(), None);
    while let [keyword, rest @ ..] = words {
        let kind = choose(keyword, "handler type", &["finally", "on", "trap"])?;
        let (status, prefix) = match (kind, rest) {
            ("finally", [script]) => {
                finally = Some(script.clone());
                break;
            }
            ("finally", [_, ..]) => {
                return Err(misuse("finally clause must be last", &["FINALLY", "NONTERMINAL"]));
            }
            ("on", [status, _, _, ..]) => (completion_code(interp, status)?, Rc::default()),
            ("trap", [prefix, _, _, ..]) => {
                let bad = |_| {
                    misuse(
                        &format!("bad prefix '{prefix}': must be a list"),
                        &["TRAP", "EXNFORMAT"],
                    )
                };
                (code::ERROR, prefix.list().map_err(bad)?)
            }
            _ => {
                let usage = match kind {
                    "finally" => "script",
                    "on" => "code variableList script",
                    _ => "pattern variableList script",
                };
                let message =
                    format!("wrong # args to {kind} clause: must be \"... {kind} {usage}\"");
                return Err(misuse(&message, &[&kind.to_ascii_uppercase(), "ARGUMENT"])
                    .because(Reason::WordCount));
            }
        };
        handlers.push(Handler {
            kind,
            status,
            prefix,
            names: rest[1].list()?,
            body: rest[2].clone(),
        });
        words = &rest[3..];
    }
    if handlers.last().is_some_and(|handler| handler.body == "-") {
        return Err(misuse(
            "last non-finally clause must not have a body of \"-\"",
            &["BADFALLTHROUGH"],
        ));
    }
    Ok((handlers, finally))
}
