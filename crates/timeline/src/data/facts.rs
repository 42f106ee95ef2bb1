//! The facts behind an explanation, as the real lookups reported them.

use serde::Serialize;

use super::Excerpt;

/// What one step did.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Facts {
    /// The command with its words substituted.
    pub command: Option<Excerpt>,
}
