//! Getting memory back: what an interpreter may still do once it has reached its limit, and what it
//! gives up when it is short of room.

use crate::base::budget::Limit;
use crate::base::budget::memory;
use crate::base::exception::{Exception, Halt, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;

/// How much each of the two allowances in `Recovery` adds, unless the limit is small.
const MOST_EXTRA_BYTES: i64 = 1 << 20;
const FREEING_COMMANDS: [&str; 4] = ["unset ", "array unset ", "namespace delete ", "rename "];

/// Each allowance is fixed when it is first needed, so reaching it again and again gains nothing.
#[derive(Clone, Default)]
pub(crate) struct Recovery {
    /// Stands in for the limit from when that is reached until the interpreter is well under it.
    raised_limit: Option<i64>,
    /// Stands in for `raised_limit` once that is used up too, but only for a script that frees.
    limit_for_freeing: Option<i64>,
    /// The script of the outermost call has nothing but `FREEING_COMMANDS`.
    pub is_freeing: bool,
}

impl Interp {
    /// Comes before a script that the host starts, unless it does so from a callback.
    pub(crate) fn prepare_memory_for(&mut self, script: &Value) {
        self.shrink_stacks();
        if self.held_bytes() > self.limits().memory_bytes / 2 {
            self.give_up_spare_memory();
        }
        self.meter.recovery.is_freeing =
            self.meter.recovery.raised_limit.is_some() && only_frees(&script.text());
    }

    /// Decides how much the outermost call that is about to start may hold.
    pub(crate) fn set_memory_allowance(&mut self) {
        let (held, (limit, extra)) = (self.meter.account.held_bytes(), self.limit_and_extra());
        let recovery = &mut self.meter.recovery;
        recovery.raised_limit.take_if(|_| held < limit - extra);
        let mut allowed = recovery.raised_limit.unwrap_or(limit);
        if held < allowed - extra / 2 {
            recovery.limit_for_freeing = None;
        } else if recovery.is_freeing {
            allowed = *recovery.limit_for_freeing.get_or_insert(held.max(allowed) + extra);
        }
        self.meter.account.allow_bytes(allowed);
    }

    /// Comes after each outermost call.
    pub(crate) fn note_memory_halt(&mut self) {
        let halt = self.meter.halted.as_ref().and_then(Exception::halt);
        if halt == Some(Halt::Limit(Limit::Memory)) {
            let (held, (limit, extra)) = (self.meter.account.held_bytes(), self.limit_and_extra());
            self.meter.recovery.raised_limit.get_or_insert(held.max(limit) + extra);
        }
    }

    /// The last resort before a request for memory ends the run.
    pub(crate) fn make_room_for(&mut self, bytes: usize) -> TclResult<()> {
        self.give_up_spare_memory();
        if memory::has_room_for(bytes) { Ok(()) } else { Err(self.exceed(Limit::Memory)) }
    }

    /// Frees what no script can reach any more.
    fn give_up_spare_memory(&mut self) {
        self.reset_result();
        self.variables.trim();
    }

    /// Gives back the room that a very deep recursion has left in the stacks.
    fn shrink_stacks(&mut self) {
        const ROOM_KEPT: usize = 256;
        let thread = &mut self.thread;
        thread.tasks.shrink_to(ROOM_KEPT);
        thread.activations.shrink_to(ROOM_KEPT);
        thread.operands.shrink_to(ROOM_KEPT);
        thread.frames.shrink_to(ROOM_KEPT);
        thread.slots.shrink_to(ROOM_KEPT);
    }

    fn limit_and_extra(&self) -> (i64, i64) {
        let limit = (self.limits().memory_bytes as u64).min(1 << 60) as i64;
        (limit, (limit / 4).min(MOST_EXTRA_BYTES))
    }
}

/// This goes by the look of the script. One that only seems to free gets no more than the allowance.
fn only_frees(script: &str) -> bool {
    let mut commands = script.split(['\n', ';']).map(str::trim).filter(|text| !text.is_empty());
    commands.all(|text| FREEING_COMMANDS.iter().any(|start| text.starts_with(start)))
}
