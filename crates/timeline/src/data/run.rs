//! What to record, and what is known of a run as a whole.

use serde::{Deserialize, Serialize};

use super::{ConsoleEntry, ConsoleResult, Lack, Project, SourceRange};

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct RunRequest {
    /// The entry script.
    pub source: String,
    #[serde(default)]
    #[cfg_attr(feature = "typescript", ts(as = "Option<Project>", optional))]
    pub project: Project,
    pub dialect: Dialect,
    pub limits: Limits,
    /// In the order they were typed. To undo one, record again without it.
    pub console: Vec<ConsoleEntry>,
    /// Commands that are not here give an empty string.
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub carry_on: Option<bool>,
    /// The `stops` of an earlier recording, to end in the same places.
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub stops: Option<Vec<StopPoint>>,
}

/// Where the user stopped the script or a console line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct StopPoint {
    /// The `id` of the console entry; null for the script.
    pub entry: Option<u32>,
    /// How many steps it had taken, without those of the entries that interrupted it.
    pub steps: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Dialect {
    #[default]
    #[serde(rename = "8.6")]
    Tcl86,
    #[serde(rename = "9.0")]
    Tcl90,
}

/// Budgets that end a run. `Infinity` lifts one.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Limits {
    pub steps: Option<f64>,
    pub memory_bytes: Option<f64>,
    pub output_bytes: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct RunSummary {
    /// Moments are numbered `0..=steps`; 0 is before the first step.
    pub steps: u32,
    /// How the script ended, whatever console entries did after it.
    pub outcome: Outcome,
    /// Present unless the outcome is `ok`.
    pub problem: Option<Problem>,
    pub lack: Option<Lack>,
    /// The script or a console line has read all that was typed at standard input, and is stopped
    /// where it asked for more.
    pub waiting: bool,
    /// Some of the steps are in a library's code.
    pub runs_libraries: bool,
    pub output_lines: u32,
    /// The rows of the trace log: traces on variables that fired, those that did not, and traces
    /// on commands.
    pub firings: u32,
    pub skipped_firings: u32,
    pub command_firings: u32,
    /// The stops of the request, and those that `stop` has added.
    pub stops: Vec<StopPoint>,
    /// One for each entry of the request, in the order they ran.
    pub console: Vec<ConsoleResult>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Outcome {
    Ok,
    Error,
    /// A brace, bracket or quote is still open. The commands before it ran.
    Incomplete,
    /// A budget ran out, or the run was stopped.
    Limit,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Problem {
    /// Tcl's message, or one that names the limit.
    pub message: String,
    pub error_code: String,
    pub error_info: String,
    /// The step that shows the frames as they were when it happened.
    pub step: u32,
    /// The innermost command of the script that was running.
    pub range: Option<SourceRange>,
    /// The user stopped the run.
    pub stopped: bool,
}

/// What the scrubber draws: the steps `1..=steps` divided evenly among at most the asked
/// number of buckets.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct DepthProfile {
    pub buckets: Vec<DepthBucket>,
    pub max_depth: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct DepthBucket {
    pub first_step: u32,
    /// The most frames above the global one at any of its steps.
    pub depth: u32,
    /// Its first step of each kind, if it has one.
    pub firing: Option<u32>,
    pub error: Option<u32>,
    pub console: Option<u32>,
}

/// A way to get from one step to another. Unless it is asked to enter libraries, a motion passes over
/// their steps, apart from a firing that it looks for, or the error that ends the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Motion {
    Forward,
    Back,
    /// To the next step that is not inside a call, a sourced file, a trace callback or a `[...]` begun from here.
    Over,
    BackOver,
    /// To the step at which the running frame has just been left.
    Out,
    NextFiring,
    PreviousFiring,
    NextError,
    PreviousError,
}

/// A place in a run that survives an edit: map `offset` through the edit, keep the rest.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Bookmark {
    /// The `id` of the console entry that was running; null for the script.
    pub entry: Option<u32>,
    /// Where the command starts in the script; null if it is not in the script.
    pub offset: Option<u32>,
    /// The file that `offset` is in, unless that is the entry script.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub file: Option<String>,
    /// Which of the steps there, from 1. 0 is the start of the run.
    pub count: u32,
}
