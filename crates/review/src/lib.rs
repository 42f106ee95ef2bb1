//! Reviews a Tcl script: finds hints about its variables, and where 8.6 and 9.0 run it differently.
//!
//! ```
//! use tclscope_review::{Reviewer, data::ReviewRequest};
//!
//! let source = "set total 1; proc show {} {puts $total}; show".to_owned();
//! let review = Reviewer::whole(ReviewRequest { source, steps: 100, ..ReviewRequest::default() });
//! assert_eq!(review.hints[0].name, "total");
//! ```

mod compare;
pub mod data;
mod hints;
mod reviewer;
mod runner;
mod trial;

pub use reviewer::Reviewer;
