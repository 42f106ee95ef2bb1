//! Runs one script in each of the ways that the product runs it, and looks for a difference.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use tclscope_engine::{Interp, Limits, Observer, Step, Value};
use tclscope_timeline::data::{self, Dialect, ListWindow, RunRequest, Snapshot, View};
use tclscope_timeline::{Recording, snapshot};

use crate::outline;

const MOST_STEPS: u32 = 1_000_000;
/// A longer run is looked at in this many places.
const PLACES: u32 = 40;

/// Describes the first difference, if there is one.
pub fn difference(source: &str, dialect: Dialect) -> Option<String> {
    let limits = data::Limits { steps: Some(MOST_STEPS.into()), ..data::Limits::default() };
    let request = RunRequest { source: source.into(), dialect, limits, ..RunRequest::default() };
    let recording = Recording::whole(request);
    let last = recording.steps();
    let places = (1..=PLACES).map(|place| (last * place).div_ceil(PLACES)).filter(|&step| step > 0);
    let places: BTreeSet<u32> = places.collect();

    let plain = run(source, dialect, &places, false);
    let reporting = run(source, dialect, &places, true);
    let recorded = recording.output_text();
    let in_output = [("reporting facts", &reporting.output), ("recorded", &recorded)]
        .into_iter()
        .find_map(|(way, output)| first_difference(way, &plain.output, output));
    let in_length = (plain.steps != last || reporting.steps != last).then(|| {
        format!("steps: {} plain, {} reporting, {last} recorded", plain.steps, reporting.steps)
    });
    // Going backward, each replay meets whatever the later ones have left in shared caches.
    let in_state = || {
        plain.states.iter().rev().find_map(|(&step, state)| {
            let expected = outline::of_snapshot(state);
            let others = [
                ("reporting facts", outline::of_snapshot(&reporting.states[&step])),
                ("snapshot", outline::of_snapshot(&recording.snapshot(step))),
                ("picture", whole_picture(&recording, step)),
            ];
            others.iter().find_map(|(way, found)| {
                first_difference(&format!("{way}, at step {step}"), &expected, found)
            })
        })
    };
    in_output.or(in_length).or_else(in_state)
}

/// The outline of the picture with every fold opened.
fn whole_picture(recording: &Recording, step: u32) -> String {
    let mut view = View { windows: Vec::new(), builtins: true, libraries: true };
    loop {
        let (outline, folded) = outline::of_picture(&recording.moment(step, &view).picture);
        let is_new = |key: &String| view.windows.iter().all(|window| window.key != *key);
        let folded: Vec<_> = folded.into_iter().filter(is_new).collect();
        if folded.is_empty() {
            return outline;
        }
        let open = |key| ListWindow { key, from: 0, count: u32::MAX };
        view.windows.extend(folded.into_iter().map(open));
    }
}

fn first_difference(way: &str, plain: &str, other: &str) -> Option<String> {
    let common = plain.lines().zip(other.lines()).take_while(|(a, b)| a == b).count();
    let [ours, theirs] = [plain, other].map(|text| text.lines().nth(common).unwrap_or("(the end)"));
    (plain != other).then(|| format!("--- plain\n{ours}\n--- {way}\n{theirs}"))
}

struct Run {
    output: String,
    steps: u32,
    states: BTreeMap<u32, Snapshot>,
}

/// Runs from start to end with no clone, and keeps the state at each of `places`.
fn run(source: &str, dialect: Dialect, places: &BTreeSet<u32>, reports_facts: bool) -> Run {
    let mut interp = Interp::new(dialect.into());
    interp.set_limits(Limits { steps: MOST_STEPS.into(), ..Limits::default() });
    let output = Rc::<RefCell<String>>::default();
    let sink = Rc::clone(&output);
    interp.set_output(move |_, text| {
        sink.borrow_mut().push_str(text);
        true
    });
    let camera = Rc::new(Camera { places: places.clone(), states: RefCell::default() });
    interp.set_observer(Some(camera.clone()));
    interp.set_detail(reports_facts);
    let _ = interp.eval_in(0, &Value::script(source, 0));
    Run { output: output.take(), steps: interp.steps() as u32, states: camera.states.take() }
}

struct Camera {
    places: BTreeSet<u32>,
    states: RefCell<BTreeMap<u32, Snapshot>>,
}

impl Observer for Camera {
    fn step(&self, interp: &mut Interp, _: &Step) {
        let step = interp.steps() as u32;
        if self.places.contains(&step) {
            self.states.borrow_mut().insert(step, snapshot(interp));
        }
        // The quickest forms run only while steps are being ignored.
        let next = self.places.range(step + 1..).next();
        interp.ignore_steps_before(next.map_or(u64::MAX, |&next| next.into()));
    }
}
