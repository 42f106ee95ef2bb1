//! The arithmetic of `incr` and `dict incr`.

use super::{Number, Value, to_big};
use crate::base::budget::work;
use crate::base::dialect::Dialect;
use crate::base::exception::TclResult;

impl Value {
    /// The sum of two integers of any size, or Tcl's error for the first that is not one.
    pub(crate) fn incremented(&self, amount: &Value, dialect: Dialect) -> TclResult {
        if let Some(sum) = self.small_sum(amount) {
            return Ok(sum.into());
        }
        let old = self.integer(dialect)?;
        let amount =
            amount.integer(dialect).map_err(|error| error.with_context("(reading increment)"))?;
        let sum = &*to_big(&old) + &*to_big(&amount);
        work::note((sum.bits() / 64) as usize);
        Ok(Number::from(sum).into())
    }

    /// The case of `incremented` that needs no parsing, cannot fail and fits in 64 bits.
    pub(crate) fn small_sum(&self, amount: &Value) -> Option<i64> {
        self.known_int()?.checked_add(amount.known_int()?)
    }
}
