//! The commands that end a script early, and the return options that describe how one ended.

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, Halt, TclResult, code, put_option};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn install(registry: &mut Registry) {
    registry.command("return", return_command);
    registry.command("error", error);
    registry.command("throw", throw);
    registry.command("break", |_, args| jump(args, code::BREAK));
    registry.command("continue", |_, args| jump(args, code::CONTINUE));
    registry.command("exit", exit);
}

/// Keys and values, in order.
type Options = Vec<(Value, Value)>;

fn return_command(interp: &mut Interp, args: &[Value]) -> TclResult {
    if let [_, value] = args {
        return Err(Exception::returning(value.clone()));
    }
    let pairs = args[1..].chunks_exact(2);
    let value = pairs.remainder().first().cloned().unwrap_or_default();
    let mut options = Options::new();
    for pair in pairs {
        merge(interp, &mut options, &pair[0], &pair[1])?;
    }
    let status =
        take(&mut options, "-code").map_or(Ok(code::OK), |word| completion_code(interp, &word))?;
    let level = take(&mut options, "-level").map_or(Ok(1), |word| {
        let level = word.int32(interp.dialect).ok().and_then(|level| u32::try_from(level).ok());
        level.ok_or_else(|| illegal("-level", "non-negative integer", &word, "ILLEGAL_LEVEL"))
    })?;
    check_error_options(&options)?;
    match (status, level) {
        (code::OK, 0) => {
            interp.return_options = options;
            Ok(value)
        }
        (code::RETURN, _) => Err(raise(interp, value, code::OK, level + 1, options)),
        _ => Err(raise(interp, value, status, level, options)),
    }
}

fn error(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=3, "message ?errorInfo? ?errorCode?")?;
    let keys = ["-errorinfo", "-errorcode"].into_iter().map(Value::from);
    let options = keys.zip(args[2..].iter().cloned()).collect();
    check_error_options(&options)?;
    Err(raise(interp, args[1].clone(), code::ERROR, 0, options))
}

fn throw(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "type message")?;
    if args[1].list_len()? == 0 {
        let code = ["TCL", "OPERATION", "THROW", "BADEXCEPTION"];
        return Err(Exception::coded("type must be non-empty list", &code));
    }
    Err(raise(
        interp,
        args[2].clone(),
        code::ERROR,
        0,
        vec![("-errorcode".into(), args[1].clone())],
    ))
}

fn jump(args: &[Value], status: i32) -> TclResult {
    arity(args, 0..=0, "")?;
    Err(Exception::with_status(status, Value::empty()))
}

fn exit(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?returnCode?")?;
    let status = args.get(1).map_or(Ok(0), |status| status.int32(interp.dialect))?;
    interp.flush_all()?;
    Err(interp.halt(Halt::Exit(status), format!("the script exited with status {status}")))
}

fn raise(interp: &Interp, value: Value, status: i32, level: u32, options: Options) -> Exception {
    let mut exception = Exception::with_status(status, value);
    exception.level = level;
    if status == code::ERROR {
        let given = |key| find(&options, key);
        exception.error_code = given("-errorcode").cloned();
        exception.error_info =
            given("-errorinfo").filter(|info| !info.is_empty()).map(Value::to_string);
        exception.logged = exception.error_info.is_some();
        exception.error_line = given("-errorline")
            .and_then(|line| line.text().parse().ok())
            .or(interp.state.error_line)
            .unwrap_or(1);
        let stack = given("-errorstack").and_then(|stack| stack.list().ok());
        exception.error_stack = stack.map(|stack| stack.to_vec()).unwrap_or_default();
    }
    exception.options = options;
    exception
}

pub(super) fn completion_code(interp: &Interp, word: &Value) -> TclResult<i32> {
    let named = ["ok", "error", "return", "break", "continue"].iter().position(|name| word == name);
    named.map(|status| status as i32).or_else(|| word.int32(interp.dialect).ok()).ok_or_else(|| {
        let message = format!(
            "bad completion code \"{word}\": must be ok, error, return, break, continue, or an integer"
        );
        Exception::coded(message, &["TCL", "RESULT", "ILLEGAL_CODE"])
    })
}

/// Adds one option. The entries of `-options` stand for themselves, however deeply they nest.
fn merge(interp: &mut Interp, options: &mut Options, key: &Value, value: &Value) -> TclResult<()> {
    interp.charge(options.len())?;
    put_option(options, key.clone(), value.clone());
    while let Some(nested) = take(options, "-options") {
        let entries = nested
            .dict()
            .map_err(|_| illegal("-options", "dictionary", value, "ILLEGAL_OPTIONS"))?;
        for (key, value) in entries.iter() {
            interp.charge(options.len())?;
            put_option(options, key.clone(), value.clone());
        }
    }
    Ok(())
}

fn check_error_options(options: &Options) -> TclResult<()> {
    if let Some(error_code) = find(options, "-errorcode") {
        error_code
            .list_len()
            .map_err(|_| illegal("-errorcode", "a list", error_code, "ILLEGAL_ERRORCODE"))?;
    }
    if let Some(stack) = find(options, "-errorstack")
        && stack
            .list_len()
            .map_err(|_| illegal("-errorstack", "a list", stack, "NONLIST_ERRORSTACK"))?
            % 2
            == 1
    {
        let message = format!("forbidden odd-sized list for -errorstack: \"{stack}\"");
        return Err(Exception::coded(message, &["TCL", "RESULT", "ODDSIZEDLIST_ERRORSTACK"]));
    }
    Ok(())
}

fn illegal(option: &str, expected: &str, got: &Value, kind: &str) -> Exception {
    let message = format!("bad {option} value: expected {expected} but got \"{got}\"");
    Exception::coded(message, &["TCL", "RESULT", kind])
}

fn find<'a>(options: &'a Options, key: &str) -> Option<&'a Value> {
    options.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
}

fn take(options: &mut Options, key: &str) -> Option<Value> {
    Some(options.remove(options.iter().position(|entry| entry.0 == key)?).1)
}
