//! Records a Tcl run and answers questions about any moment of it.
//!
//! ```
//! use tclscope_timeline::{Recording, data::RunRequest};
//!
//! let source = "set x 1; incr x".to_owned();
//! let run = Recording::whole(RunRequest { source, ..RunRequest::default() });
//! let globals = &run.snapshot(1).namespaces[0].variables;
//! assert_eq!(globals.last().unwrap().value.as_deref(), Some("1"));
//! ```

mod compare;
mod console;
pub mod data;
mod explain;
mod hints;
mod history;
mod moment;
mod navigate;
mod recording;
mod replay;
mod replay_limits;
mod review;
mod settings;
mod source;
mod state;

pub use recording::Recording;
pub use review::Reviewer;
pub use state::{Taker, snapshot};
