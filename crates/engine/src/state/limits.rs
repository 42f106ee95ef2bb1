//! The budgets that end a runaway script.

use crate::base::budget::account::Account;
use crate::base::budget::memory;
use crate::base::budget::work;
use crate::base::budget::{Limit, Payer, TOO_DEEP, is_overdrawn};
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, Halt, TclResult};
use crate::base::source::Span;
use crate::base::text::chars::{self, Chars};
use crate::interp::Interp;
use crate::state::libraries::Folding;
use crate::state::recovery::Recovery;

pub const MAX_SCRIPT_BYTES: usize = 2 << 20;
/// Tcl's own limit on nested evaluations.
pub(crate) const MAX_NESTING: u32 = 1000;
/// This keeps within the native stack of a browser's worker, which is the smallest.
pub(crate) const MAX_NATIVE_DEPTH: u32 = 150;

/// In the units of `work`.
pub(crate) const WORK_PER_STEP: u64 = 200;
const LEAST_WORK: u64 = 20_000_000;
/// The work of one turn of a loop, whose body may hold no command at all.
pub(crate) const LOOP_TURN: usize = 100;
/// The work of making a variable, for a command that can make any number of them in one step.
pub(crate) const NEW_VARIABLE: usize = 30;
/// A command with more pays for its words, which may be one long value over and over.
pub(crate) const FEW_WORDS: usize = 16;

/// Steps and output are budgeted afresh for each outermost evaluation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub steps: u64,
    pub memory_bytes: usize,
    pub output_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: u64::MAX, memory_bytes: 256 << 20, output_bytes: usize::MAX }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Meter {
    pub limits: Limits,
    pub steps: u64,
    /// A step with this number or a higher one takes the slow path.
    pub slow_steps_from: u64,
    pub last_step: u64,
    output_left: usize,
    pub account: Account,
    pub recovery: Recovery,
    pub folding: Folding,
    /// Once set, nothing more runs until the next outermost evaluation.
    pub halted: Option<Exception>,
    pub halted_in: Vec<Span>,
}

impl Interp {
    pub fn limits(&self) -> Limits {
        self.meter.limits
    }

    /// Also renews the budgets of a paused run.
    pub fn set_limits(&mut self, limits: Limits) {
        if limits != self.meter.limits {
            self.meter.recovery = Recovery::default();
        }
        self.meter.limits = limits;
        self.renew_budgets();
    }

    /// How many steps this interpreter has taken in all.
    pub fn steps(&self) -> u64 {
        self.meter.steps
    }

    /// Ends the run as soon as the returned exception reaches the machine, or at the next step.
    pub fn stop(&mut self) -> Exception {
        self.halt(Halt::Stopped, "the run was stopped".to_owned())
    }

    /// The commands that the last halt cut short, innermost first.
    pub fn halted_in(&self) -> &[Span] {
        &self.meter.halted_in
    }

    /// The bytes that count against the memory limit now.
    pub fn held_bytes(&self) -> usize {
        usize::try_from(self.meter.account.held_bytes()).unwrap_or(usize::MAX)
    }

    /// Takes bytes off the script's account that it was charged for but that the host keeps.
    /// Bytes that are freed come off by themselves.
    pub fn exempt_memory(&mut self, bytes: usize) {
        self.meter.account.exempt(bytes);
    }

    /// Pays for `units` of work, each about one element or byte.
    pub(crate) fn charge(&mut self, units: usize) -> TclResult<()> {
        if work::afford(units) { Ok(()) } else { Err(self.exceed(Limit::Steps)) }
    }

    /// Pays for allocating and filling `bytes`. Call it before doing so.
    pub(crate) fn reserve(&mut self, bytes: usize) -> TclResult<()> {
        if !memory::has_room_for(bytes) {
            self.make_room_for(bytes)?;
        }
        self.charge(bytes / 32)
    }

    /// As `reserve`, for bytes that are worked out one at a time.
    pub(crate) fn reserve_computed(&mut self, bytes: usize) -> TclResult<()> {
        self.reserve(bytes)?;
        self.charge(bytes.saturating_mul(2))
    }

    pub(crate) fn charge_output(&mut self, bytes: usize) -> TclResult<()> {
        self.check_running()?;
        let left = self.meter.output_left.checked_sub(bytes);
        self.meter.output_left = left.ok_or_else(|| self.exceed(Limit::Output))?;
        Ok(())
    }

    /// Fails if the run has been halted, or has passed its limit on memory or work.
    pub(crate) fn check_running(&mut self) -> TclResult<()> {
        if self.meter.halted.is_some() || is_overdrawn() {
            let limit = if memory::is_exhausted() { Limit::Memory } else { Limit::Steps };
            return Err(self.exceed(limit));
        }
        Ok(())
    }

    pub(crate) fn exceed(&mut self, limit: Limit) -> Exception {
        let limits = self.meter.limits;
        let message = match limit {
            Limit::Steps => {
                format!(
                    "step limit reached: the script did more than {} steps' work",
                    grouped(limits.steps)
                )
            }
            Limit::Memory => format!(
                "memory limit reached: the script needs more than {}",
                size(limits.memory_bytes)
            ),
            Limit::Output => format!(
                "output limit reached: the script printed more than {}",
                size(limits.output_bytes)
            ),
            Limit::ScriptSize => {
                format!("script size limit reached: the script is over {}", size(MAX_SCRIPT_BYTES))
            }
        };
        self.halt(Halt::Limit(limit), message)
    }

    /// The first halt of a run is the one that stands.
    pub(crate) fn halt(&mut self, halt: Halt, message: String) -> Exception {
        self.meter.slow_steps_from = 0;
        self.meter.halted.get_or_insert_with(|| Exception::halted(halt, message)).clone()
    }

    pub(crate) fn renew_budgets(&mut self) {
        let meter = &mut self.meter;
        meter.last_step = meter.steps.saturating_add(meter.limits.steps);
        let units = meter.limits.steps.saturating_mul(WORK_PER_STEP);
        meter.account.allow_work(units.clamp(LEAST_WORK, i64::MAX as u64) as i64);
        meter.output_left = meter.limits.output_bytes;
        meter.recovery.is_freeing = false;
        meter.slow_steps_from = 0;
        meter.halted = None;
        meter.halted_in.clear();
    }

    /// Runs calls from the host as part of the last run: under its memory limit, on what is left of
    /// its budgets, and not at all if it was halted.
    pub fn metered<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let is_outermost = !self.attached.running;
        if is_outermost {
            self.set_memory_allowance();
        }
        // A call from a callback takes a turn too, as it may come by way of another interpreter.
        let _turn = self.meter.account.take_turn();
        self.attached.running = true;
        let result = action(self);
        if is_outermost {
            self.informed_observer();
            self.attached.running = false;
            self.note_memory_halt();
        }
        result
    }
}

pub(crate) fn too_deep() -> Exception {
    Exception::coded(TOO_DEEP, &["TCL", "LIMIT", "STACK"])
}

fn size(bytes: usize) -> String {
    const MIB: usize = 1 << 20;
    match bytes {
        MIB.. if bytes.is_multiple_of(MIB) => format!("{} MiB", bytes / MIB),
        _ => format!("{} bytes", grouped(bytes as u64)),
    }
}

fn grouped(number: u64) -> String {
    match number {
        ..10_000 => number.to_string(),
        _ => {
            let mut text = number.to_string();
            (1..=text.len() - 3).rev().step_by(3).for_each(|at| text.insert(at, ','));
            text
        }
    }
}

impl Interp {
    /// Makes room for `bytes` more in a text that is being built, within the script's limits.
    pub(crate) fn reserve_in(&mut self, text: &mut String, bytes: usize) -> TclResult<()> {
        if bytes <= text.capacity() - text.len() {
            return self.charge(bytes);
        }
        let growth = bytes.max(text.len() / 2);
        self.reserve(growth)?;
        text.reserve_exact(growth.max(16));
        Ok(())
    }

    pub(crate) fn append_chars(&mut self, text: &mut String, more: Chars) -> TclResult<()> {
        self.reserve_in(text, more.len()).map(|()| more.push_to(text))
    }

    pub(crate) fn append(&mut self, text: &mut String, more: &str) -> TclResult<()> {
        self.reserve_in(text, more.len())?;
        chars::push_text(text, more);
        Ok(())
    }
}

impl Payer for Interp {
    fn dialect(&self) -> Dialect {
        self.dialect
    }

    fn charge(&mut self, units: usize) -> TclResult<()> {
        self.charge(units)
    }

    fn reserve(&mut self, bytes: usize) -> TclResult<()> {
        self.reserve(bytes)
    }

    fn check_running(&mut self) -> TclResult<()> {
        self.check_running()
    }
}
