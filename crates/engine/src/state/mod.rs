//! The second storey: what scripts change, the limits on that, and what an observer is told of it.

pub(crate) mod channels;
pub(crate) mod command_state;
pub(crate) mod events;
pub(crate) mod files;
pub(crate) mod frame;
pub(crate) mod interpreters;
pub(crate) mod libraries;
pub(crate) mod limits;
pub(crate) mod namespaces;
pub(crate) mod objects;
pub(crate) mod observe;
pub(crate) mod packages;
pub(crate) mod recovery;
pub(crate) mod script_files;
pub(crate) mod variables;
