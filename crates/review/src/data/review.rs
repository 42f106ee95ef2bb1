//! What a second, closer look at a run finds.

use serde::{Deserialize, Serialize};

use super::{Dialect, Excerpt, Fix, Hint, Lack, Limits, Line, Project, SourceRange};

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ReviewRequest {
    /// The entry script.
    pub source: String,
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<Project>", optional))]
    pub project: Project,
    pub dialect: Dialect,
    pub limits: Limits,
    pub carry_on: bool,
    /// How far into the run to look.
    pub steps: u32,
    /// Look only for the commands that were skipped.
    pub skipped_only: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Review {
    /// In the order of the script.
    pub hints: Vec<Hint>,
    pub difference: Option<Difference>,
    /// In the order that they were first reached.
    pub skipped: Vec<Skipped>,
    /// Present unless the script was seen to its end.
    pub stop: Option<Stop>,
}

/// A command that is not here, and gave an empty string.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Skipped {
    pub name: String,
    pub range: SourceRange,
    pub step: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Stop {
    pub step: u32,
    /// Null if the run was too long to follow.
    pub error: Option<Excerpt>,
    pub error_code: String,
    /// The message of the limit that ended the run before the last step that was asked for.
    pub limit: Option<String>,
    pub lack: Option<Lack>,
    pub range: Option<SourceRange>,
}

/// The first step at which Tcl 8.6 and 9.0 part, in a script that they run differently.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Difference {
    /// The same in both runs.
    pub step: u32,
    pub range: SourceRange,
    pub command: Excerpt,
    pub rule: DialectRule,
    pub in86: Side,
    pub in90: Side,
    /// Makes Tcl 9.0 do at this step what 8.6 does.
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Side {
    pub event: Event,
    /// The first line of output that is not the same in both, if this run has one.
    pub line: Option<Excerpt>,
    /// The error that this run ends with, if the other does not.
    pub error: Option<Excerpt>,
}

/// What one dialect does at the step.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Event {
    Returns {
        value: Excerpt,
    },
    Fails {
        message: Excerpt,
    },
    Writes {
        variable: String,
        value: Excerpt,
    },
    Reads {
        variable: String,
        value: Excerpt,
    },
    Prints {
        text: Excerpt,
    },
    Fires {
        variable: String,
        line: Option<Line>,
    },
    /// It is at another command by now.
    GoesTo {
        line: Option<Line>,
    },
    #[default]
    Ends,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum DialectRule {
    GlobalFallback { name: String, namespace: String },
    OldTrace,
    ElementLinkTrace,
    Levels,
    OnlyIn86,
    OnlyIn90,
    Version,
    Octal { number: String },
    DigitSeparators,
    WideCharacters,
    IntegerWidth,
    Encodings,
    NestedBraces,
    Wording,
    Other,
}
