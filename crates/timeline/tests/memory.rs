//! A recording, its replays and other runs each pay for their own memory.

use tclscope_timeline::Recording;
use tclscope_timeline::data::{Limits, Outcome, RunRequest, Snapshot};

fn request(source: &str, memory_bytes: f64) -> RunRequest {
    let limits = Limits { memory_bytes: Some(memory_bytes), ..Limits::default() };
    RunRequest { source: source.to_owned(), limits, ..RunRequest::default() }
}

fn turns(snapshot: &Snapshot) -> u32 {
    let variable = snapshot.namespaces[0].variables.iter().find(|variable| variable.name == "n");
    variable.and_then(|variable| variable.value.as_ref()?.parse().ok()).unwrap_or(0)
}

#[test]
fn a_run_that_reached_the_limit_can_be_replayed_to_its_last_step() {
    for growth in ["append s 0123456789", "lappend l x$n", "dict set d $n 1", "set a($n) 1"] {
        let run = Recording::whole(request(&format!("while 1 {{incr n; {growth}}}"), 1e6));
        assert_eq!(run.summary().outcome, Outcome::Limit);
        for step in [run.steps() / 2, run.steps() - 1, run.steps()] {
            assert_eq!(turns(&run.snapshot(step)), step.div_ceil(2), "{growth}");
        }
    }
}

#[test]
fn what_happens_between_its_slices_does_not_move_a_runs_end() {
    let source = "while 1 {incr n; set a($n) [string repeat x 100]}";
    // The first run of a thread also fills the caches that later ones find full.
    let [_, alone] = [(); 2].map(|()| Recording::whole(request(source, 2e6)).steps());
    let mut run = Recording::new(request(source, 2e6));
    let mut others = Vec::new();
    while !run.advance(|| false) {
        others.truncate(2);
        let other = Recording::whole(request("set s [string repeat x 1000000]; incr n", 2e6));
        assert_eq!(turns(&other.snapshot(other.steps())), 1);
        others.insert(0, other);
    }
    assert_eq!(run.steps(), alone);
}
