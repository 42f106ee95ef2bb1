//! The built-in commands. Each family has an `install` that names what it provides.

mod binary;
mod clock;
mod dict;
mod encoding;
mod ensemble;
mod format;
mod list;
mod math;
mod prefix;
mod regexp;
mod registry;
mod scan;
mod string;
mod trace;

pub(crate) use ensemble::{Ensemble, invoke_ensemble};
use registry::Registry;

use crate::interp::Interp;
use crate::value::Value;

/// What commands remember from one call to the next.
#[derive(Clone, Default)]
pub(crate) struct CommandState {
    /// What `info script` returns.
    pub script_name: Value,
    /// The `-errorstack` of the last error that was caught.
    pub error_stack: Value,
    /// What `encoding system` was set to.
    pub system_encoding: Option<Value>,
    pub execution: trace::Execution,
}

pub(crate) fn install(interp: &mut Interp) {
    let registry = &mut Registry::new(interp);
    binary::install(registry);
    clock::install(registry);
    dict::install(registry);
    encoding::install(registry);
    format::install(registry);
    list::install(registry);
    math::install(registry);
    prefix::install(registry);
    regexp::install(registry);
    scan::install(registry);
    string::install(registry);
    trace::install(registry);
}
