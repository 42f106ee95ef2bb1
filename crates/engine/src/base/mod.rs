//! The lowest storey: text, values, parsers and arithmetic. Nothing here knows `Interp`.

pub(crate) mod arguments;
pub(crate) mod budget;
pub(crate) mod collections;
pub mod command_table;
pub(crate) mod dialect;
pub(crate) mod exception;
pub(crate) mod expr;
pub(crate) mod index;
pub(crate) mod reason;
pub(crate) mod source;
pub(crate) mod syntax;
pub(crate) mod text;
pub(crate) mod value;
