//! A clonable, observable Tcl interpreter.
//!
//! ```
//! use tclscope_engine::{Dialect, Interp, VarFlags};
//!
//! let mut tcl = Interp::new(Dialect::Tcl86);
//! tcl.set("x", None, "20".into(), VarFlags::empty()).unwrap();
//! assert_eq!(tcl.eval("incr x 22").unwrap(), "42");
//! ```

mod account;
mod allocator;
mod arena;
mod arguments;
mod chars;
mod commands;
mod compiler;
mod dialect;
mod exception;
mod expr;
mod fast;
mod glob;
mod host;
mod index;
mod inspect;
mod interp;
mod limits;
mod machine;
mod memory;
mod namespaces;
mod objects;
mod observe;
mod recovery;
mod regex;
mod sort;
mod source;
mod stacks;
mod syntax;
mod table;
mod unicode;
mod value;
mod variables;
mod work;
#[cfg(test)]
mod work_audit;

pub use account::on_host_account;
pub use commands::Event;
pub use dialect::Dialect;
pub use exception::{Exception, Halt, Raised, TclResult, code};
pub use host::VarFlags;
pub use inspect::{CommandMark, Site};
pub use interp::Interp;
pub use limits::{Limit, Limits, MAX_SCRIPT_BYTES};
pub use machine::{Frame, FrameKind, Progress};
pub use memory::live_bytes;
pub use namespaces::{Life, Namespace, NamespaceId};
pub use objects::{MethodInfo, ObjectInfo};
pub use observe::{
    Channel, CommandFiring, Fact, Firing, Glimpse, Observer, Rule, Skimmed, SkipReason, Step,
};
pub use sort::sort_by;
pub use source::{SourceId, Span};
pub use stacks::{Stack, StackState};
pub use syntax::{WrittenCommand, is_complete, written_commands};
pub use value::{Dict, Number, Text, Value};
pub use variables::{
    Array, Home, Link, LinkKind, State, Trace, TraceId, TraceOps, VarId, VarName, Variable, Verb,
};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/api.md")]
struct ApiReference;
