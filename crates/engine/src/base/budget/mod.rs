//! Paying for work and memory in code that has no interpreter.
#![cfg_attr(not(feature = "global-allocator"), allow(dead_code, reason = "the allocator calls it"))]

pub(crate) mod account;
#[cfg(feature = "global-allocator")]
mod allocator;
pub(crate) mod memory;
pub(crate) mod work;

use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use std::rc::Rc;

/// This keeps parsers within the native stack of a browser's worker, which is the smallest.
pub(crate) const MAX_SYNTAX_DEPTH: u32 = 200;
pub(crate) const TOO_DEEP: &str = "too many nested evaluations (infinite loop?)";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    Memory,
    Output,
    ScriptSize,
}

/// All that arithmetic, patterns and texts need of the run that they work for. A method fails once
/// the run has passed a limit.
pub(crate) trait Payer {
    fn dialect(&self) -> Dialect;
    fn charge(&mut self, units: usize) -> TclResult<()>;
    fn reserve(&mut self, bytes: usize) -> TclResult<()>;
    fn check_running(&mut self) -> TclResult<()>;
}

/// Once true it stays so, and the run is sure to halt: the caller may leave its work unfinished.
pub(crate) fn is_overdrawn() -> bool {
    if memory::is_exhausted() {
        memory::refuse();
        return true;
    }
    work::is_spent()
}

/// Cuts a long task short in code that has no interpreter. No script sees the error: the machine
/// puts the halt in its place.
pub(crate) fn check_budgets() -> TclResult<()> {
    if is_overdrawn() { Err(Exception::error("limit reached")) } else { Ok(()) }
}

impl Value {
    /// The elements of a list that is about to be read, or copied, in full.
    pub(crate) fn paid_list(&self) -> TclResult<Rc<Vec<Value>>> {
        const SHORT: usize = 256;
        let items = self.list()?;
        let units = reading_work(&items);
        work::note(units);
        if units > SHORT {
            if !memory::has_room_for(units.saturating_mul(BYTES_READ_PER_UNIT)) {
                memory::refuse();
            }
            check_budgets()?;
        }
        Ok(items)
    }
}

const BYTES_READ_PER_UNIT: usize = 8;

pub(crate) fn reading_work(values: &[Value]) -> usize {
    values
        .iter()
        .fold(0, |units, value| units.saturating_add(4 + value.printed_len() / BYTES_READ_PER_UNIT))
}
