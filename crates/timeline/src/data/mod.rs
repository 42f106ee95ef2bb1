//! The plain data that crosses to JavaScript. `web/src/generated/data.ts` is made from it.
//!
//! Positions in text are UTF-16 offsets, as JavaScript counts them. Lines start at 1.

mod console;
mod facts;
mod hint;
mod log;
mod moment;
mod picture;
mod review;
mod run;
mod snapshot;
#[cfg(test)]
mod typescript;

pub use console::*;
pub use facts::*;
pub use hint::*;
pub use log::*;
pub use moment::*;
pub use picture::*;
pub use review::*;
pub use run::*;
pub use snapshot::*;
