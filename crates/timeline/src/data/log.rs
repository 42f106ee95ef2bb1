//! Lists that span a run: trace firings, output and the history of a variable.

use serde::{Deserialize, Serialize};

use super::{ChangeKind, Excerpt, Line, Place, SourceRange, TraceOp};

/// Part of a long list.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Page<T> {
    pub from: u32,
    pub total: u32,
    pub items: Vec<T>,
}

/// A trace that fired, or that would have but for `reason`. Long texts end in `…`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Firing<Op = TraceOp> {
    /// The firing's own step; for a skipped trace, the step during which it was skipped.
    pub step: u32,
    pub op: Op,
    /// The variable that was accessed: `::shop::sold`, or for a local `count`.
    pub variable: String,
    /// The callback as called, with its three arguments.
    pub callback: String,
    /// The level of the frame that it ran in.
    pub level: u32,
    /// The child interpreter that it ran in.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub interpreter: Option<String>,
    /// How many other firings it is inside.
    pub depth: u32,
    pub old_value: Option<String>,
    pub new_value: Option<String>,
    pub outcome: FiringOutcome,
    /// The callback's error message.
    pub message: Option<String>,
    pub reason: Option<SkipReason>,
    /// In a run of several files: the command that fired it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub range: Option<SourceRange>,
}

/// What the page's trace log lists: the operations on variables, and those on commands. The row of
/// a trace on a command has the command's name as its `variable`, and no values. Calling such a
/// trace is no step, so the row has the step that comes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum LogOp {
    Read,
    Write,
    Unset,
    Array,
    Rename,
    Delete,
    Enter,
    Leave,
    Enterstep,
    Leavestep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum FiringOutcome {
    Ok,
    Error,
    Skipped,
    /// The run ended inside the callback.
    Unfinished,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum SkipReason {
    /// A trace on the same variable was already running.
    AlreadyRunning,
    /// A trace that fired before it failed.
    EarlierFailed,
    /// It is on the whole array, and the element was reached through a link.
    LinkToElement,
}

/// Which rows of the trace log to list. An absent field keeps every row.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct FiringFilter {
    pub ops: Option<Vec<LogOp>>,
    pub outcomes: Option<Vec<FiringOutcome>>,
    /// Part of the variable's name or of the callback.
    pub text: Option<String>,
    /// Leave out rows after this step.
    pub until: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct OutputLine {
    /// The step that began the line.
    pub step: u32,
    pub channel: Channel,
    /// It is no output, but a line of standard input that the user typed, where it was read.
    pub typed: bool,
    /// Without its newline.
    pub text: Excerpt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Channel {
    Stdout,
    Stderr,
}

/// What happened to one name in one frame or namespace, over the whole run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct History {
    /// For a link, its target.
    pub variable: Place,
    pub entries: Page<HistoryEntry>,
}

/// Who did something.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Author {
    /// A command on this line, or code that such a command computed.
    Script {
        line: Line,
    },
    Console,
    /// A call from the Host API pane.
    Host,
    /// No command is in progress.
    Tcl,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct HistoryEntry {
    pub step: u32,
    pub author: Author,
    pub kind: ChangeKind,
    /// The variable itself, or one of its elements.
    pub place: Place,
    /// The name that the command used; for `linked`, the new alias.
    pub name: String,
    /// That name was a link.
    pub through_link: bool,
    /// The frame that the command ran in: its level, and the first word of its call.
    pub level: u32,
    pub frame_name: String,
    /// It was `created` by being declared, without a value.
    pub declared: bool,
    /// It was `unset` because its frame or namespace went.
    pub ended: bool,
    pub old: Option<Excerpt>,
    pub new: Option<Excerpt>,
}
