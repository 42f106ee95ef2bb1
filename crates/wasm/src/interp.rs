//! An interpreter whose callbacks are in JavaScript, and may call back into it.
//!
//! Tcl's errors cross as values, in both directions. A JavaScript exception that passes through
//! here skips Rust's cleanup, so the wrapper in `web/src/api` never uses that interpreter again.

use std::cell::{Cell, RefCell};
use std::ptr::NonNull;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use tclscope_engine::{
    Exception, Halt, Interp, Limit, Limits, Reason, TclResult, TraceId, TraceOps, Value, VarFlags,
    on_host_account,
};
use tclscope_timeline::Start;
use tclscope_timeline::data::{Channel, HostFlags, Project, TraceOp};
use wasm_bindgen::prelude::*;

use crate::convert::{JsResult, from_js, to_js};
use crate::files::{FileSource, Input, log_of};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "host.Callback")]
    pub type Callback;

    #[wasm_bindgen(method)]
    fn invoke(this: &Callback, words: Vec<String>) -> JsValue;

    #[wasm_bindgen(typescript_type = "host.Sink")]
    pub type Sink;

    /// Returns false to stop the run.
    #[wasm_bindgen(method)]
    fn write(this: &Sink, text: &str, channel: JsValue) -> bool;

    #[wasm_bindgen(typescript_type = "host.Reply")]
    pub type Reply;
}

#[wasm_bindgen]
pub struct Machine {
    interp: RefCell<Interp>,
    loan: Rc<Loan>,
}

/// The interpreter, while a callback that was handed it is running.
type Loan = Cell<Option<NonNull<Interp>>>;

/// Names a trace for `removeTrace`.
#[wasm_bindgen]
pub struct TraceHandle(TraceId);

#[wasm_bindgen]
impl Machine {
    #[wasm_bindgen(constructor)]
    pub fn new(
        dialect: JsValue,
        limits: JsValue,
        sink: Option<Sink>,
        #[wasm_bindgen(unchecked_param_type = "data.ProjectRequest")] project: JsValue,
        files: Option<FileSource>,
        carry_on: Option<bool>,
    ) -> JsResult<Machine> {
        let limits = from_js::<tclscope_timeline::data::Limits>(limits)?.or(Limits::default());
        let project = Project { files: log_of(files), ..from_js(project)? };
        let Start { mut interp, setup, .. } = project.start(from_js(dialect)?, limits, |interp| {
            if carry_on == Some(true) {
                interp.carry_on();
            }
        });
        setup.map_err(|error| js_sys::Error::new(&error.value.text()))?;
        if let Some(sink) = sink {
            interp.set_output(move |channel, text| {
                in_javascript(|| sink.write(text, to_js(&Channel::from(channel))))
            });
        }
        Ok(Self { interp: RefCell::new(interp), loan: Rc::default() })
    }

    /// Replaces the project's standard input with one that is read when the script asks.
    #[wasm_bindgen(js_name = setInput)]
    pub fn set_input(&self, input: Input) {
        self.with(|interp| interp.set_input(Rc::new(input)));
    }

    pub fn eval(&self, script: &str, file_name: Option<String>) -> Reply {
        reply(self.with(|interp| match &file_name {
            Some(name) => interp.eval_file(script, name),
            None => interp.eval(script),
        }))
    }

    #[wasm_bindgen(js_name = getVar)]
    pub fn get_var(&self, name: &str, index: Option<String>, flags: JsValue) -> JsResult<Reply> {
        let flags = var_flags(flags)?;
        Ok(reply(self.with(|interp| interp.get(name, index.as_deref(), flags))))
    }

    #[wasm_bindgen(js_name = setVar)]
    pub fn set_var(
        &self,
        name: &str,
        index: Option<String>,
        value: String,
        flags: JsValue,
    ) -> JsResult<Reply> {
        let flags = var_flags(flags)?;
        Ok(reply(self.with(|interp| interp.set(name, index.as_deref(), value.into(), flags))))
    }

    #[wasm_bindgen(js_name = unsetVar)]
    pub fn unset_var(&self, name: &str, index: Option<String>, flags: JsValue) -> JsResult<Reply> {
        let flags = var_flags(flags)?;
        Ok(empty_reply(self.with(|interp| interp.unset(name, index.as_deref(), flags))))
    }

    #[wasm_bindgen(js_name = upVar)]
    pub fn up_var(
        &self,
        level: &str,
        name: &str,
        index: Option<String>,
        dest: &str,
        flags: JsValue,
    ) -> JsResult<Reply> {
        let flags = var_flags(flags)?;
        Ok(empty_reply(
            self.with(|interp| interp.up_var(level, name, index.as_deref(), dest, flags)),
        ))
    }

    #[wasm_bindgen(js_name = traceVar, unchecked_return_type = "TraceHandle | host.Failure")]
    pub fn trace_var(
        &self,
        name: &str,
        index: Option<String>,
        ops: JsValue,
        flags: JsValue,
        callback: Callback,
    ) -> JsResult {
        let ops: TraceOps = from_js::<Vec<TraceOp>>(ops)?.into_iter().map(TraceOps::from).collect();
        let (flags, loan) = (var_flags(flags)?, Rc::clone(&self.loan));
        let traced = self.with(|interp| {
            interp.trace(name, index.as_deref(), ops, flags, move |interp, name, op| {
                let words =
                    [name.name.clone(), name.index.clone().unwrap_or_default(), op.word().into()];
                call(interp, &loan, &callback, &words).map(drop)
            })
        });
        Ok(traced.map_or_else(|error| failure(&error), |id| TraceHandle(id).into()))
    }

    #[wasm_bindgen(js_name = removeTrace)]
    pub fn remove_trace(&self, trace: &TraceHandle) {
        self.with(|interp| interp.remove_trace(trace.0));
    }

    #[wasm_bindgen(js_name = defineCommand)]
    pub fn define_command(&self, name: &str, callback: Callback) {
        let loan = Rc::clone(&self.loan);
        self.with(|interp| {
            interp.define_command(name, move |interp, words| {
                call(interp, &loan, &callback, &words[1..])
            })
        });
    }

    pub fn result(&self) -> String {
        self.with(|interp| interp.result().to_string())
    }

    #[wasm_bindgen(unchecked_return_type = "data.Snapshot")]
    pub fn snapshot(&self) -> JsValue {
        to_js(&self.with(|interp| tclscope_timeline::snapshot(interp)))
    }

    /// Must not be reached from the sink, which is not handed the interpreter.
    fn with<T>(&self, action: impl FnOnce(&mut Interp) -> T) -> T {
        let Some(mut lent) = self.loan.take() else {
            return action(&mut self.interp.borrow_mut());
        };
        // SAFETY: `call` made this from a `&mut` that it does not touch until the loan has ended,
        // and taking it out of the cell keeps anyone else from using it meanwhile.
        let result = action(unsafe { lent.as_mut() });
        self.loan.set(Some(lent));
        result
    }
}

fn call(interp: &mut Interp, loan: &Loan, callback: &Callback, words: &[Value]) -> TclResult {
    let words = words.iter().map(Value::to_string).collect();
    loan.set(Some(NonNull::from(&mut *interp)));
    let answer = in_javascript(|| callback.invoke(words));
    loan.set(None);
    if let Some(text) = answer.as_string() {
        return Ok(text.into());
    }
    let Ok(Some(Raised { message, error_code, error_info })) = from_js(answer) else {
        return Err(interp.stop());
    };
    let error = Exception::error(message).with_error_code(error_code.into());
    Err(error_info.into_iter().fold(error, Exception::with_error_info))
}

/// A callback may use other interpreters and recordings, which is no business of this one's limits.
fn in_javascript<T>(callback: impl FnOnce() -> T) -> T {
    on_host_account(u64::MAX, callback)
}

/// An error from a callback.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Raised {
    message: String,
    error_code: String,
    error_info: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Failure {
    message: String,
    error_code: String,
    error_info: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exit_code: Option<i32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    missing_file: Option<String>,
}

fn reply(outcome: TclResult) -> Reply {
    outcome
        .map_or_else(|error| failure(&error), |value| JsValue::from_str(&value.text()))
        .unchecked_into()
}

fn empty_reply(outcome: TclResult<()>) -> Reply {
    reply(outcome.map(|()| Value::empty()))
}

fn failure(error: &Exception) -> JsValue {
    let (limit, exit_code) = match error.halt() {
        Some(Halt::Limit(Limit::Steps)) => (Some("steps"), None),
        Some(Halt::Limit(Limit::Memory)) => (Some("memoryBytes"), None),
        Some(Halt::Limit(Limit::Output)) => (Some("outputBytes"), None),
        Some(Halt::Limit(Limit::ScriptSize)) => (Some("scriptBytes"), None),
        Some(Halt::Exit(code)) => (None, Some(code)),
        Some(Halt::Stopped) | None => (None, None),
    };
    let missing_file = match error.reason() {
        Some(Reason::NoSuchFile(path)) => Some(path.to_string()),
        _ => None,
    };
    to_js(&Failure {
        message: error.value.to_string(),
        error_code: error.error_code().to_string(),
        error_info: error.error_info(),
        limit,
        exit_code,
        missing_file,
    })
}

fn var_flags(flags: JsValue) -> JsResult<VarFlags> {
    from_js::<HostFlags>(flags).map(VarFlags::from)
}
