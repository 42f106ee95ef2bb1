//! The engine's fuzzer of whole scripts, with each one recorded, explored and typed into.

#[path = "../../engine/tests/fuzz/harness.rs"]
mod harness;
#[path = "../../engine/tests/fuzz/random.rs"]
mod random;
#[allow(dead_code)]
#[path = "../../engine/tests/fuzz/scripts.rs"]
mod scripts;
#[allow(dead_code)]
#[path = "../../engine/tests/fuzz/targets.rs"]
mod targets;

use random::Random;
use serde_json::{from_value, json};
use tclscope_engine::Dialect;
use tclscope_timeline::Recording;
use tclscope_timeline::data::{ConsoleAction, ConsoleEntry, FiringFilter, RunRequest, View};

#[test]
fn recordings() {
    harness::fuzz("recordings", scripts::mutated, check, 40);
}

/// Looking at a run has no memory limit, so it must never print a value that the run did not.
#[test]
fn a_list_too_long_to_print_is_explored_as_a_word_and_as_an_error_code() {
    let source = "set vast x; for {set i 0} {$i < 60} {incr i} {set vast [list $vast $vast]}
        proc give {} {return $::vast}; proc take args {set seen 1}
        trace add execution give leave take; give
        trace add variable guarded write {throw $::vast refused ;#}; catch {set guarded 1}
        throw $vast failed";
    let run = Recording::whole(RunRequest { source: source.to_owned(), ..RunRequest::default() });
    let moments = (0..=run.steps()).map(|step| json!(run.moment(step, &View::default())));
    let longest = moments.map(|moment| moment.to_string().len()).max();
    assert!(longest < Some(100_000), "{longest:?}");
}

fn check(dialect: Dialect, script: &str, random: &mut Random) {
    let mut console = Vec::new();
    for id in 0..2 {
        let limits = json!({ "steps": 5000, "memoryBytes": 16 << 20, "outputBytes": 1 << 20 });
        let request = json!({ "source": script, "dialect": dialect.version(), "limits": limits, "console": console });
        let run = Recording::whole(from_value(request).unwrap());
        let step = random.below(run.steps() as usize + 1) as u32;
        let view = View::default();
        run.moment(run.steps(), &view);
        run.trace_log(&FiringFilter::default(), 0, 50);
        let at = run.moment(step, &view).console_at;
        let frames = run.snapshot(step).frames;
        let frame = random.pick(&frames);
        if let Some(variable) = frame.variables.first() {
            run.history(step, variable.id, 0, 20, || true);
        }
        let action = ConsoleAction::Eval { script: random.piece(scripts::UPHEAVALS).to_owned() };
        run.preview(step, Some(frame.id), &action, &view);
        console.push(ConsoleEntry { id, at, frame: Some(frame.id), action });
    }
}
