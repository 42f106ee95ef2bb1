//! The visible part of a state: what the Frames and Namespaces panes draw.

use serde::{Deserialize, Serialize};

use super::{FrameKind, Line, ObjectLabel, Place, Timer, Trace, VariableKind};

/// Which parts of a big state to include.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct View {
    /// Lists that are not named here show their first few items (a stack, its two ends).
    pub windows: Vec<ListWindow>,
    /// Include the variables and namespaces that Tcl itself provides.
    pub builtins: bool,
    /// Include the namespaces and frames of libraries. Without it, they are there only for the rows
    /// that have changed or that a link leads to, and while their code runs.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", ts(as = "Option<bool>", optional))]
    pub libraries: bool,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ListWindow {
    /// The `key` of a `Listing`.
    pub key: String,
    pub from: u32,
    pub count: u32,
}

/// The visible items of a list that may be long. Items that changed, or that a visible link
/// points at, are included wherever they are, so a jump in `position` is a fold.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Listing<T> {
    /// Stays the same from step to step.
    pub key: String,
    pub total: u32,
    pub items: Vec<T>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Picture {
    /// The main interpreter's, outermost first; the global frame is at position 0.
    pub frames: Listing<FrameBox>,
    /// Parents come before their children.
    pub namespaces: Listing<NamespaceBox>,
    pub coroutines: Listing<CoroutineBox>,
    /// Present when there are other interpreters, apart from a library's idle ones.
    /// They all share the event loop.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub children: Option<Listing<InterpreterBox>>,
    /// The first few pending timers, the next to run first.
    pub timers: Vec<Timer>,
    pub timer_count: u32,
    /// The innermost timer whose script is running.
    pub event: Option<Timer>,
    /// The names that `vwait` is waiting for, outermost first.
    pub awaited: Vec<String>,
    /// Variables that the step removed. They have no row any more.
    pub removed: Vec<Removed>,
}

/// A child interpreter, or a further descendant.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct InterpreterBox {
    pub position: u32,
    /// Its path from the main interpreter.
    pub name: String,
    pub safe: bool,
    /// It stays only until the calls in progress in it have ended.
    pub deleted: bool,
    pub activity: Activity,
    pub frames: Listing<FrameBox>,
    pub namespaces: Listing<NamespaceBox>,
    pub coroutines: Listing<CoroutineBox>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Activity {
    Running,
    /// It has called another interpreter, which has not yet returned.
    Waiting,
    Idle,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct FrameBox {
    pub id: u32,
    /// Place in its listing.
    pub position: u32,
    /// A console entry chooses its frame by this. In an interpreter's `frames` it equals `position`.
    pub address: u32,
    pub level: u32,
    pub kind: FrameKind,
    /// The first word of its call; for a `namespace eval`, the namespace.
    pub name: String,
    /// The call as a Tcl list; empty for the global frame.
    pub call: Excerpt,
    pub namespace: String,
    /// The innermost frame of the interpreter that is running.
    pub running: bool,
    /// Names resolve here. It differs from the running frame under `uplevel`.
    pub current: bool,
    /// The coroutine that this frame belongs to.
    pub coroutine: Option<String>,
    /// Pushed by "Enter a proc" or "Enter a namespace".
    pub entered: bool,
    /// It is the call of a library's proc.
    pub library: bool,
    /// In a run of several files: the innermost command in progress in this frame.
    pub line: Option<Line>,
    pub variables: Listing<Row>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct NamespaceBox {
    pub position: u32,
    pub name: String,
    /// 0 for `::`.
    pub depth: u32,
    pub object: Option<ObjectLabel>,
    /// How many built-in variables the view leaves out.
    pub hidden_builtins: u32,
    pub library: bool,
    /// For `::`, how many namespaces of libraries there are, in view or not.
    pub library_namespaces: u32,
    pub variables: Listing<Row>,
}

/// A suspended coroutine.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct CoroutineBox {
    pub position: u32,
    pub name: String,
    pub frames: Listing<FrameBox>,
}

/// A variable or an element.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Row {
    /// Unique in the picture and stable from step to step. Arrows end at it.
    pub id: u32,
    pub position: u32,
    /// For an element, its index.
    pub name: String,
    pub kind: VariableKind,
    pub value: Option<Excerpt>,
    pub elements: Option<Listing<Row>>,
    /// What `array size` gives. An element that is only linked to or traced has a row, but does not count.
    pub size: Option<u32>,
    pub link: Option<Arrow>,
    /// The first few, and how many there are.
    pub traces: Vec<Trace>,
    pub trace_count: u32,
    pub argument: bool,
    /// Named by `variable`, which keeps it in its namespace even without a value.
    pub declared: bool,
    pub constant: bool,
    pub builtin: bool,
    /// What the step, or the previewed console line, did to it.
    pub change: Option<Change>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Arrow {
    /// `to.id` is the row that the arrow ends at. A broken link has no such row.
    pub to: Place,
    /// The badge: `upvar 1`, `global`, `variable`, `namespace upvar`.
    pub made_by: String,
    pub line: Option<Line>,
    pub broken: bool,
    /// The step read, wrote or unset through this link.
    pub used: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Change {
    pub kind: ChangeKind,
    /// The value before, if there was one.
    pub old: Option<Excerpt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum ChangeKind {
    Created,
    Written,
    Linked,
    Unset,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Removed {
    pub place: Place,
    pub old: Option<Excerpt>,
}

/// The start of a text that may be long.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Excerpt {
    pub text: String,
    /// There is more than `text`.
    pub cut: bool,
}
