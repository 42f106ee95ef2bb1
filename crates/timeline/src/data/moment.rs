//! One moment of a run.

use serde::Serialize;

use super::{Bookmark, Excerpt, Facts, Picture, WrittenFile};

/// All that the page shows of the state just after one step.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Moment {
    pub number: u32,
    /// Null at moment 0.
    pub step: Option<Step>,
    pub picture: Picture,
    /// What the step did. `explain` in `wording` makes the sentences.
    pub facts: Facts,
    /// Finds this moment again after an edit.
    pub bookmark: Bookmark,
    /// The `at` of a console entry typed here. Null when the script has ended.
    pub console_at: Option<Bookmark>,
    /// The innermost frame was entered from the console, so "Return" can leave it.
    pub can_return: bool,
    /// How many lines of output exist by now.
    pub output_lines: u32,
    /// The last of those lines as it is by now, if later steps add to it.
    pub unfinished_line: Option<Excerpt>,
    /// The first 200 of the files that the script has written by now.
    pub written: Vec<WrittenFile>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Step {
    pub kind: StepKind,
    /// The command in the script; for computed code, the nearest command that is in the script.
    pub range: Option<SourceRange>,
    /// Present when the command is not written in the script: computed code or a console line.
    pub computed: Option<ComputedCode>,
    /// Present when the command is written in a library. `computed` then has its code.
    pub library: Option<Line>,
    /// The calls in the script that are waiting for this command, innermost first, each once.
    pub callers: Vec<SourceRange>,
    /// How a command finished; `ok` for other steps.
    pub code: Completion,
    /// A command's result or error message.
    pub result: Option<Excerpt>,
    /// The `id` of the console entry that this step is part of.
    pub entry: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum StepKind {
    /// A command finished.
    Command,
    /// A frame was entered.
    Enter,
    /// A trace is about to run its callback.
    Firing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Completion {
    Ok,
    Error,
    Return,
    Break,
    Continue,
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SourceRange {
    pub from: u32,
    pub to: u32,
    /// The line that `from` is on.
    pub line: u32,
    /// The file that it is in, in a run of several files.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub file: Option<String>,
}

/// A line's number, with its file in a run of several files.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Line {
    Only(u32),
    InFile { file: String, number: u32 },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ComputedCode {
    /// The code around the command.
    pub text: String,
    /// The command's place in `text`.
    pub from: u32,
    pub to: u32,
}
