//! Characters, their classes, and the patterns that match them.

pub(crate) mod chars;
pub(crate) mod encoding;
pub(crate) mod glob;
pub(crate) mod regex;
pub(crate) mod unicode;
