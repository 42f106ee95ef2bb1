//! Console entries: things done to a run at a chosen moment.

use serde::{Deserialize, Serialize};

use super::{Bookmark, Excerpt, Picture};

/// An entry's commands are steps of the run, which then continues from the changed state.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ConsoleEntry {
    /// Chosen by the page; unique in a request.
    pub id: u32,
    /// A moment's `consoleAt`. Null runs it after the script.
    pub at: Option<Bookmark>,
    /// The `address` of the frame to act in. Null is the current frame.
    pub frame: Option<u32>,
    pub action: ConsoleAction,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum ConsoleAction {
    Eval {
        script: String,
    },
    /// Pushes a proc frame. In the middle of a run it is left again before the script goes on.
    EnterProc {
        name: String,
    },
    EnterNamespace {
        name: String,
    },
    /// Leaves the frame that was entered last.
    Return,
    Host {
        call: HostCall,
    },
}

/// A call of Tcl's C interface for variables.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct HostCall {
    pub function: HostFunction,
    pub name1: String,
    pub name2: Option<String>,
    /// Used by `Tcl_SetVar2`.
    pub value: String,
    /// Used by `Tcl_UpVar2`.
    pub frame_name: String,
    pub dest_name: String,
    pub flags: HostFlags,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum HostFunction {
    #[serde(rename = "Tcl_SetVar2")]
    Set,
    #[serde(rename = "Tcl_GetVar2")]
    Get,
    #[serde(rename = "Tcl_UnsetVar2")]
    Unset,
    #[serde(rename = "Tcl_UpVar2")]
    Link,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct HostFlags {
    pub global_only: bool,
    pub namespace_only: bool,
    pub leave_err_msg: bool,
    pub append: bool,
    pub list_element: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ConsoleResult {
    pub id: u32,
    /// The moment it was typed at, and the moment that shows its effect.
    pub from_step: u32,
    pub step: u32,
    /// The lines of output that it wrote are `outputFrom..outputTo`.
    pub output_from: u32,
    pub output_to: u32,
    /// The frame it ran in, for the prompt: the level, and the first word of the call.
    pub level: u32,
    pub frame_name: String,
    /// The child interpreter that it ran in.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub interpreter: Option<String>,
    pub ok: bool,
    /// Its result or error message; for a host call, the value returned.
    pub result: Excerpt,
    /// After a host call, the interpreter's result.
    pub interp_result: Option<Excerpt>,
    /// It ran before the script had ended, so the run is a "what if".
    pub branch: bool,
    /// The run no longer reaches its `at`, so it ran after the script.
    pub moved: bool,
}

/// What a console line would do, tried on a clone.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    pub ok: bool,
    pub result: Excerpt,
    /// The state after it, with its effects in each row's `change` and in `removed`.
    pub picture: Picture,
}
