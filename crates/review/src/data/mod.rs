//! The plain data that crosses to JavaScript. `web/src/generated/data.ts` is made from it and from
//! the timeline's data, whose conventions it follows.

mod hint;
mod review;
#[cfg(test)]
mod typescript;

pub use hint::*;
pub use review::*;
pub use tclscope_timeline::data::{
    Dialect, Excerpt, FrameKind, Lack, Limits, Line, Project, SourceRange,
};
