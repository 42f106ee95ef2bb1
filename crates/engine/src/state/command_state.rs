//! The part of an interpreter that only its built-in commands use.

use crate::base::value::{Dict, Value};
use crate::state::channels::{ChannelTable, Channels};
use crate::state::events::Events;
use crate::state::files::Files;
use crate::state::packages::{Load, Packages};
use crate::state::script_files::ScriptFiles;
use std::rc::Rc;

/// What commands remember from one call to the next. Child interpreters share each field that
/// `Interp::exchange` does not list.
#[derive(Clone, Default)]
pub(crate) struct CommandState {
    /// What `info script` returns.
    pub script_name: Value,
    /// The `-errorstack` of the last error that was caught.
    pub error_stack: Value,
    /// Its line, which an error that brings its own `errorInfo` is reported with.
    pub error_line: Option<u32>,
    /// What `encoding system` was set to.
    pub system_encoding: Option<Value>,
    /// `tcl_precision`. Zero asks for as many digits as a number needs.
    pub precision: usize,
    /// Commands that are not here give an empty string.
    pub carries_on: bool,
    /// Stands in for the environment of the process, of which `env` is only a copy.
    pub environment: Rc<Dict>,
    pub channels: Channels,
    pub channel_table: ChannelTable,
    pub events: Events,
    pub files: Files,
    pub script_files: ScriptFiles,
    pub packages: Packages,
    /// The host's folders of libraries.
    pub libraries: Rc<[Value]>,
    /// Outermost first.
    pub loads: Vec<Load>,
}
