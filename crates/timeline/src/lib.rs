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

mod console;
pub mod data;
mod explain;
mod history;
mod moment;
mod navigate;
mod project;
mod recording;
mod replay;
mod replay_limits;
mod settings;
pub mod source;
mod state;
mod written;

pub use project::Start;
pub use recording::Recording;
pub use state::{Taker, snapshot};

/// How the picture names and shortens what an interpreter holds, for tools that must agree with it.
pub mod describe {
    pub use crate::state::{
        EXCERPT_BYTES, every_namespace, frame_kind, frame_name, is_argument, is_error_record,
        made_by, short_name,
    };
}
