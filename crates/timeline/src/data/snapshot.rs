//! The public, complete state of an interpreter. Fields may be added, never changed.

use serde::{Deserialize, Serialize};

/// Every frame, namespace and link of the main interpreter at one moment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Snapshot {
    /// The frame stack, outermost first: `frames[0]` is the global frame.
    pub frames: Vec<Frame>,
    /// Parents come before their children: `namespaces[0]` is `::`.
    pub namespaces: Vec<Namespace>,
    pub links: Vec<Link>,
    /// Suspended coroutines. The frames of a running one are in `frames`.
    pub coroutines: Vec<Coroutine>,
    /// Scripts that `after` has queued, the next to run first.
    pub timers: Vec<Timer>,
    /// Present when the script has made other interpreters: all its descendants, oldest first.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub children: Option<Vec<ChildInterpreter>>,
}

/// An interpreter that `interp create` made. Its lists mean what those of a `Snapshot` do.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ChildInterpreter {
    /// Its path from the main interpreter, as `interp eval` takes it.
    pub name: String,
    pub safe: bool,
    /// Commands now run here. If that is so of no child, they run in the main interpreter.
    pub running: bool,
    pub frames: Vec<Frame>,
    pub namespaces: Vec<Namespace>,
    pub links: Vec<Link>,
    pub coroutines: Vec<Coroutine>,
    pub timers: Vec<Timer>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Frame {
    /// Identifies this call for as long as it lasts, and is never used again.
    pub id: u32,
    /// What `info level` gives here. A proc called under `uplevel` repeats a level.
    pub level: u32,
    pub kind: FrameKind,
    /// The words of the call, as `info level 0` gives them.
    pub call: Vec<String>,
    pub namespace: String,
    /// The innermost frame of the stack.
    pub running: bool,
    /// Names resolve here. It differs from the running frame under `uplevel`.
    pub current: bool,
    /// Local variables. Those of a global or namespace frame are in its namespace.
    pub variables: Vec<Variable>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum FrameKind {
    #[default]
    Global,
    Proc,
    Lambda,
    Method,
    Namespace,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Namespace {
    /// Fully qualified, such as `::shop`.
    pub name: String,
    pub variables: Vec<Variable>,
    /// Present when the namespace holds the variables of a TclOO object.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub object: Option<ObjectLabel>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ObjectLabel {
    pub name: String,
    pub class: String,
}

/// A variable, or an element of an array.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Variable {
    /// Identifies the variable for as long as it lasts, and is never used again.
    pub id: u32,
    /// The name in its frame or namespace; for an element, the index.
    pub name: String,
    pub kind: VariableKind,
    /// The value of a scalar.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// The elements of an array, in the order of `array names`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub elements: Option<Vec<Variable>>,
    /// What a link points at.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Place>,
    /// The traces on it, in the order they fire.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<Vec<Trace>>"))]
    pub traces: Vec<Trace>,
    /// Present on a formal parameter.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub argument: Option<bool>,
    /// Present on a variable that `const` made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub constant: Option<bool>,
    /// Present on a variable that Tcl itself provides, such as `tcl_version`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub builtin: Option<bool>,
}

/// Joined to the TypeScript twin of `Variable`, so that a test of `kind` narrows it.
#[cfg(feature = "typescript")]
pub const VARIABLE_FIELDS_BY_KIND: &str = r#"(
| { kind: "scalar", value: string }
| { kind: "array", elements: Array<Variable> }
| { kind: "link", target: Place }
| { kind: "undefined" })"#;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum VariableKind {
    Scalar,
    Array,
    Link,
    /// Declared, linked to or traced, but without a value.
    Undefined,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Trace {
    pub ops: Vec<TraceOp>,
    /// The command prefix; empty for a trace set by the host.
    pub command: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum TraceOp {
    Read,
    Write,
    Unset,
    Array,
}

/// Where a variable lives: in a frame (`frame` and `level`) or in a `namespace`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Place {
    /// The `id` of the variable or element.
    pub id: u32,
    /// The variable's name, or for an element the array's, without qualifiers.
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<String>,
    /// The `id` of the frame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub level: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub namespace: Option<String>,
    /// The `name` of the child interpreter that it is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interpreter: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Link {
    pub from: Place,
    pub to: Place,
    /// The command that made it, with its level if it takes one: `upvar 1`, `global`.
    pub made_by: String,
    /// The line of that command, when it is in the recorded script or a file that it was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    /// The file that has that line, in a run of several files.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The target's array or namespace was deleted, so the link can never be used again.
    pub broken: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Coroutine {
    pub name: String,
    /// Its own stack, outermost first, without the global frame.
    pub frames: Vec<Frame>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Timer {
    /// As `after` returned it, such as `after#0`.
    pub id: String,
    pub script: String,
    /// Virtual milliseconds until it is due. Absent for `after idle`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub due_in: Option<f64>,
    /// The `name` of the child interpreter that it runs in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interpreter: Option<String>,
}
