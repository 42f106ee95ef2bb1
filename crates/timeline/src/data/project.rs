//! What a script runs with, apart from its own text.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use tclscope_engine::InputLog;

use super::Excerpt;

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "ProjectRequest")
)]
#[serde(rename_all = "camelCase")]
pub struct Project {
    /// The entry script's name, which `info script` and `argv0` give.
    pub name: Option<String>,
    /// The working directory, as an absolute path.
    pub directory: Option<String>,
    /// The folders that `package require` searches, as absolute paths. Their code stays out of the way.
    pub libraries: Option<Vec<String>>,
    pub args: Option<Vec<String>>,
    /// Added to `env`.
    pub env: Option<BTreeMap<String, String>>,
    /// A script that runs first. It takes no steps, and what it prints is dropped.
    pub setup: Option<String>,
    /// All of standard input.
    pub stdin: Option<String>,
    /// Without `stdin`, this makes standard input a terminal, and is what has been typed at it: lines
    /// with their newlines, and an empty text for the end of input. A run that reads further waits.
    pub typed: Option<Vec<String>>,
    /// JavaScript hands these over apart from the data, as they are read only when they are needed.
    #[serde(skip)]
    #[cfg_attr(feature = "typescript", ts(skip))]
    pub files: Option<Rc<InputLog>>,
}

/// What a run ended for lack of, which the user could add to the project.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Lack {
    File { name: String },
    Env { name: String },
}

/// A file that the script has made or changed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct WrittenFile {
    pub name: String,
    pub bytes: u32,
}

/// What such a file holds at one step.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct WrittenText {
    /// Bytes that are not UTF-8 are shown as U+FFFD.
    pub text: Excerpt,
    pub is_binary: bool,
}
