//! The limits of a replay.
//!
//! A replay repeats what the recording did within its limits, so no limit may cut it short. It
//! still has one on memory, so that a fault ends in an error before it takes all that there is.

use tclscope_engine::{Halt, Interp, Limit, Limits};

/// A replay copies each value that it changes, a copy that grows may take twice the room, and a
/// command may ask for as much again. Each of these three is within the recording's limit.
const COPIES: usize = 3;
/// For what a listener of the replay keeps.
const VIEWER_BYTES: usize = 256 << 20;

/// Call it on a clone of a checkpoint. Steps and work get no limit: a replay stops at a step that
/// the recording reached, and its work depends on what is cached.
pub(crate) fn limit_replay(interp: &mut Interp) {
    let recorded = interp.limits();
    let room = recorded.memory_bytes.saturating_mul(COPIES).saturating_add(VIEWER_BYTES);
    let memory_bytes = interp.held_bytes().saturating_add(room);
    interp.set_limits(Limits { steps: u64::MAX, memory_bytes, ..recorded });
}

/// Call it when the replay has ended.
///
/// # Panics
/// If the memory limit kept the replay from its step. Its state would pass for that step's.
pub(crate) fn check_replay(interp: &mut Interp, has_reached_step: bool) {
    // Stopping gives the halt that has ended the run already, if there is one.
    let was_cut_short =
        !has_reached_step && interp.stop().halt() == Some(Halt::Limit(Limit::Memory));
    assert!(!was_cut_short, "memory limit reached: going back to this step needs too much memory");
}

#[cfg(test)]
mod tests {
    use tclscope_engine::{Interp, Step};

    use crate::Recording;
    use crate::data::{Limits, RunRequest};
    use crate::replay::ReplayListener;

    /// Asks for memory at each step, and never touches it.
    #[derive(Default)]
    struct Hoarder(Vec<Vec<u8>>);

    impl ReplayListener for Hoarder {
        fn step(&mut self, _: &Interp, _: &Step) {
            self.0.push(Vec::with_capacity(16 << 20));
        }
    }

    #[test]
    #[should_panic(expected = "memory limit reached")]
    fn a_replay_that_runs_away_fails_and_shows_no_state() {
        let limits = Limits { memory_bytes: Some(1e6), ..Limits::default() };
        let source = "incr n\n".repeat(40);
        let run = Recording::whole(RunRequest { source, limits, ..RunRequest::default() });
        run.seek(0, run.steps(), Hoarder::default());
    }
}
