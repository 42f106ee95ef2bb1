//! Any step reached from a checkpoint, in any order, is the step of a run that went straight there.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use tclscope_engine::{Interp, Observer, Step, Value};
use tclscope_timeline::data::{
    Bookmark, ConsoleAction, ConsoleEntry, Dialect, Outcome, RunRequest, Snapshot, View,
};
use tclscope_timeline::{Recording, snapshot};

const PRELUDE: &str = r#"
set a 0; set b 0; set log {}; array set row {}
namespace eval shop {variable stock 0}
proc push {name value} {upvar 1 $name list; lappend list $value}
proc bump {name} {upvar 1 $name v; incr v}
proc note {name index op} {puts "$op $name $index"}
proc double {name index op} {upvar 1 $name v; catch {set v [expr {$v * 2 % 1000}]}}
proc refuse args {error refused}
proc deep {n body} {if {$n} {deep [incr n -1] $body} else {uplevel #0 $body}}
proc guarded body {set lock 1; trace add variable lock unset note; uplevel 1 $body}
proc handOver {} {set mine 1; tailcall bump a}
proc count {} {upvar #0 b total; while 1 {incr n; catch {incr total}; yield $n}}
proc compare {x y} {incr ::shop::stock; expr {$x - $y}}
coroutine next count
oo::class create Tally {
    variable sum
    constructor {} {set sum 0; trace add variable sum unset note}
    method add {n} {incr sum $n}
}
oo::class create Loud {superclass Tally; method add {n} {puts [next $n]}}
Loud create tally
interp create child
child alias up uplevel #0
child eval {set a 0; proc back body {upvar #0 a mine; incr mine; up $body}}
"#;

const COMMANDS: &[&str] = &[
    "push log $i",
    "foreach _ {1 2 3 4 5 6 7 8} {lappend long $i}",
    "append text $i,",
    "bump a",
    "bump row([expr {$i % 7}])",
    "dict incr table [expr {$i % 5}]",
    "set b [expr {int(rand() * 100)}]",
    "puts [clock microseconds]",
    "puts \"$a $b [llength $log]\"",
    "unset a",
    "array unset row 3",
    "upvar 0 row([expr {$i % 3}]) alias; incr alias",
    "namespace eval shop {variable stock; incr stock}",
    "namespace eval temporary {variable v 1; upvar 0 v ::dangling}; namespace delete temporary",
    "trace remove variable a write double; trace add variable a write double",
    "trace remove variable row {read unset} note; trace add variable row {read unset} note",
    "trace add variable b write refuse; catch {incr b}; trace remove variable b write refuse",
    "handOver",
    "puts [next]",
    "rename next {}; coroutine next count",
    "after [expr {$i % 4}] {bump a}",
    "after idle {push log idle}; update",
    "after 2 {set done 1}; vwait done",
    "lsort -command compare {3 1 2}",
    "tally add $i",
    "tally destroy; Loud create tally",
    "child eval {lappend seen [expr {int(rand() * 100)}]; after 1 {incr a}}",
    "interp create brief; brief eval {set x 1}; interp delete brief",
    "error oops",
];

/// `BODY` stands for a script that runs at the global level.
const WRAPPERS: &[&str] = &[
    "catch {BODY}",
    "catch {deep 3 {BODY}}",
    "catch {guarded {BODY}}",
    "catch {eval [string trim { BODY }]}",
    "catch {coroutine once apply {{} {yield; uplevel #0 {BODY}}}; once}",
    "after 0 {catch {BODY}}; update",
    "catch {child eval {back {BODY}}}",
    "trace add variable t write {apply {args {uplevel #0 {BODY}}}}; catch {set t 1}; unset t",
];

/// A loop that takes thousands of steps, and so leaves several checkpoints.
fn scripts() -> impl Strategy<Value = String> {
    let statement = (select(WRAPPERS), select(COMMANDS))
        .prop_map(|(wrapper, command)| wrapper.replace("BODY", command));
    let ending = select(&["", "deep 2 {error last}", "deep 2 {exit 0}"][..]);
    (prop::collection::vec(statement, 3..9), ending).prop_map(|(statements, ending)| {
        let body = statements.join("\n");
        format!("{PRELUDE}for {{set i 0}} {{$i < 120}} {{incr i}} {{\n{body}\n}}\n{ending}")
    })
}

fn requests() -> impl Strategy<Value = RunRequest> {
    (scripts(), select(&[Dialect::Tcl86, Dialect::Tcl90][..]))
        .prop_map(|(source, dialect)| RunRequest { source, dialect, ..RunRequest::default() })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("PROPTEST_CASES").map_or(16, |cases| cases.parse().unwrap()),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_seek_equals_a_fresh_run(request in requests(), places in any::<[Index; 16]>()) {
        let run = Recording::whole(request.clone());
        let mut steps = places.map(|place| 1 + place.index(run.steps() as usize) as u32).to_vec();
        // Around the first checkpoints, at the end, and where it has been before.
        steps.extend([1025, 1024, 513, 512, 511, u32::MAX].map(|step| step.min(run.steps())));
        steps.extend_from_within(..3);
        let fresh = run_fresh(&request, &steps, None);
        for step in steps {
            run.moment(step, &View::default());
            prop_assert_eq!(&without_lines(run.snapshot(step)), &fresh.states[&step], "{}", step);
        }
    }

    #[test]
    fn recording_never_changes_what_a_script_does(request in requests()) {
        let (mut interp, output) = interp_for(&request);
        let outcome = interp.eval(&request.source);
        let run = Recording::whole(request);
        prop_assert_eq!(run.output_text(), output.take());
        prop_assert_eq!(u64::from(run.steps()), interp.steps());
        let error = outcome.err().filter(|error| error.halt().is_none());
        prop_assert_eq!(run.summary().outcome == Outcome::Error, error.is_some());
        let error_info = run.summary().problem.map(|problem| problem.error_info);
        prop_assert_eq!(error_info, error.map(|error| error.error_info()));
    }

    #[test]
    fn a_branch_equals_a_fresh_run_that_is_changed_at_that_step(
        request in requests(),
        typed_at in any::<Index>(),
        places in any::<[Index; 8]>(),
    ) {
        const LINE: &str = "puts [info level]; set ::b 500; lappend ::log typed";
        let plain = Recording::whole(request.clone());
        let typed_at = 1 + typed_at.index(plain.steps() as usize - 1) as u32;
        let at: Option<Bookmark> = plain.moment(typed_at, &View::default()).console_at;
        let action = ConsoleAction::Eval { script: format!("catch {{{LINE}}}") };
        let console = vec![ConsoleEntry { id: 1, at, frame: None, action }];
        let run = Recording::whole(RunRequest { console, ..request.clone() });

        let steps = places.map(|place| 1 + place.index(run.steps() as usize) as u32);
        let fresh = run_fresh(&request, &steps, Some((typed_at, format!("catch {{{LINE}}}"))));
        prop_assert_eq!(run.output_text(), fresh.output);
        for step in steps {
            prop_assert_eq!(&without_lines(run.snapshot(step)), &fresh.states[&step], "{}", step);
        }
    }
}

struct Fresh {
    states: BTreeMap<u32, Snapshot>,
    output: String,
}

/// Runs from start to end, with no clone and no pause. It may evaluate a line at one step.
fn run_fresh(request: &RunRequest, steps: &[u32], typed: Option<(u32, String)>) -> Fresh {
    let (mut interp, output) = interp_for(request);
    let wanted = steps.iter().copied().collect();
    let camera = Rc::new(Camera { wanted, typed, states: RefCell::default() });
    interp.set_observer(Some(camera.clone()));
    let _ = interp.eval_in(0, &Value::script(&request.source, 0));
    Fresh { states: camera.states.take(), output: output.take() }
}

struct Camera {
    wanted: BTreeSet<u32>,
    typed: Option<(u32, String)>,
    states: RefCell<BTreeMap<u32, Snapshot>>,
}

impl Observer for Camera {
    fn step(&self, interp: &mut Interp, _: &Step) {
        let step = interp.steps() as u32;
        if self.wanted.contains(&step) {
            self.states.borrow_mut().insert(step, snapshot(interp));
        }
        if let Some((_, line)) = self.typed.as_ref().filter(|(at, _)| *at == step) {
            interp.eval(line).unwrap();
        }
    }
}

fn interp_for(request: &RunRequest) -> (Interp, Rc<RefCell<String>>) {
    let (mut interp, output) =
        (Interp::new(request.dialect.into()), Rc::<RefCell<String>>::default());
    let sink = Rc::clone(&output);
    interp.set_output(move |_, text| {
        sink.borrow_mut().push_str(text);
        true
    });
    (interp, output)
}

/// Only a recording knows which line made a link.
fn without_lines(mut state: Snapshot) -> Snapshot {
    let of_children = state.children.iter_mut().flatten().flat_map(|child| &mut child.links);
    state.links.iter_mut().chain(of_children).for_each(|link| link.line = None);
    state
}
