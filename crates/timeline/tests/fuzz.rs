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
use tclscope_timeline::data::{ConsoleAction, ConsoleEntry, FiringFilter, View};

#[test]
fn recordings() {
    harness::fuzz("recordings", scripts::mutated, check, 40);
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
