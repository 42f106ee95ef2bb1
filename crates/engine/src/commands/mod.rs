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
mod precision;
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
    /// `tcl_precision`. Zero asks for as many digits as a number needs.
    pub precision: usize,
    /// Commands that are not here give an empty string.
    pub carries_on: bool,
    pub execution: trace::Execution,
    /// Each alias, under the name that it was made with.
    pub aliases: Vec<(Value, CommandId)>,
    pub environment: globals::Environment,
    pub events: event::Events,
    pub packages: package::Packages,
}

#[inline]
pub(crate) fn install(interp: &mut Interp) {
    let families: &[fn(&mut Registry)] = &[
        array::install,
        binary::install,
        clock::install,
        control::install,
        coroutine::install,
        dict::install,
        encoding::install,
        event::install,
        file_name::install,
        format::install,
        globals::install,
        info::install,
        interp::install,
        list::install,
        math::install,
        namespace::install,
        oo::install,
        output::install,
        package::install,
        prefix::install,
        procedure::install,
        regexp::install,
        sandbox::install,
        scan::install,
        scope::install,
        string::install,
        trace::install,
        variable::install,
    ];
    Registry::new(interp).install(families);
}
