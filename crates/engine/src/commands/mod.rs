//! The built-in commands. Each family has an `install` that names what it provides.

mod ensemble;
mod registry;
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
    pub execution: trace::Execution,
}

pub(crate) fn install(interp: &mut Interp) {
    let registry = &mut Registry::new(interp);
    trace::install(registry);
}
