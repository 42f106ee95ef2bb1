//! The built-in commands. Each family has an `install` that names what it provides.

mod array;
mod binary;
mod clock;
mod control;
mod coroutine;
mod dict;
mod encoding;
mod ensemble;
mod event;
mod file_name;
mod format;
mod globals;
mod info;
mod interp;
mod list;
mod math;
mod namespace;
mod oo;
mod output;
mod package;
mod prefix;
mod procedure;
mod regexp;
mod registry;
mod sandbox;
mod scan;
mod scope;
mod string;
mod trace;
mod variable;

pub(crate) use ensemble::{Ensemble, invoke_ensemble};
pub use event::Event;
pub(crate) use event::report_in_background;
use registry::Registry;

use crate::interp::Interp;
use crate::namespaces::CommandId;
use crate::value::Value;

/// What commands remember from one call to the next.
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
    pub execution: trace::Execution,
    /// Each alias, under the name that it was made with.
    pub aliases: Vec<(Value, CommandId)>,
    pub environment: globals::Environment,
    pub events: event::Events,
    pub packages: package::Packages,
}

pub(crate) fn install(interp: &mut Interp) {
    let registry = &mut Registry::new(interp);
    array::install(registry);
    binary::install(registry);
    clock::install(registry);
    control::install(registry);
    coroutine::install(registry);
    dict::install(registry);
    encoding::install(registry);
    event::install(registry);
    file_name::install(registry);
    format::install(registry);
    globals::install(registry);
    info::install(registry);
    interp::install(registry);
    list::install(registry);
    math::install(registry);
    namespace::install(registry);
    oo::install(registry);
    output::install(registry);
    package::install(registry);
    prefix::install(registry);
    procedure::install(registry);
    regexp::install(registry);
    sandbox::install(registry);
    scan::install(registry);
    scope::install(registry);
    string::install(registry);
    trace::install(registry);
    variable::install(registry);
}
