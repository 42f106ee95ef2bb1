//! The plain data that crosses to JavaScript. `web/src/generated/data.ts` is made from it.
//!
//! Positions in text are UTF-16 offsets, as JavaScript counts them, within their file. Lines start at 1.

mod console;
mod facts;
mod log;
mod moment;
mod picture;
mod project;
mod run;
mod snapshot;

pub use console::*;
pub use facts::*;
pub use log::*;
pub use moment::*;
pub use picture::*;
pub use project::*;
pub use run::*;
pub use snapshot::*;
