//! A clonable, observable Tcl interpreter.
//!
//! ```
//! use tclscope_engine::{Dialect, Interp, VarFlags};
//!
//! let mut tcl = Interp::new(Dialect::Tcl86);
//! tcl.set("x", None, "20".into(), VarFlags::empty()).unwrap();
//! assert_eq!(tcl.eval("incr x 22").unwrap(), "42");
//! ```

mod base;
mod commands;
mod evaluation;
mod host;
mod interp;
mod state;
#[cfg(test)]
mod work_audit;

pub use base::budget::Limit;
pub use base::budget::account::on_host_account;
pub use base::budget::memory::live_bytes;
pub use base::command_table;
pub use base::dialect::Dialect;
pub use base::exception::{Exception, Halt, Raised, TclResult, code};
pub use base::reason::{AccessFault, LinkFault, Reason};
pub use base::source::{SourceId, Span};
pub use base::syntax::{WrittenCommand, is_complete, written_commands};
pub use base::value::{Dict, Number, Text, Value};
pub use evaluation::machine::{Progress, Site};
pub use host::{
    CommandMark, Interpreter, Sourcing, Stack, StackState, TextFiles, VarFlags, WrittenFile,
};
pub use interp::Interp;
pub use state::events::{ChannelEvent, Event};
pub use state::files::{
    DEFAULT_DIRECTORY, FileSource, InputLog, Listed, StandardInput, absolute_path,
};
pub use state::frame::{Frame, FrameKind};
pub use state::interpreters::InterpId;
pub use state::limits::{Limits, MAX_SCRIPT_BYTES};
pub use state::namespaces::{Life, Namespace, NamespaceId};
pub use state::objects::{MethodInfo, ObjectInfo};
pub use state::observe::{
    Channel, CommandFiring, Fact, Firing, Glimpse, Observer, Rule, Skimmed, SkipReason, Step,
};
pub use state::packages::Load;
pub use state::script_files::{GIVEN_FILES, LIBRARY_FILES, MAX_POSITION, OTHER_FILES, ScriptFile};
pub use state::variables::{
    Array, Home, Link, LinkKind, State, Trace, TraceId, TraceOps, VarId, VarName, Variable, Verb,
};

#[deprecated = "use the slice's own `sort_by`"]
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> std::cmp::Ordering) {
    items.sort_by(compare);
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/api.md")]
struct ApiReference;
