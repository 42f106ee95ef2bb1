//! What a host can do with a run that has child interpreters: pause it, clone it, look at it and
//! limit it. `scripts/checks/interpreters.tcl` has what scripts can see.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use tclscope_engine::{
    Dialect, Halt, Interp, InterpId, Limit, Limits, NamespaceId, Observer, Progress, Step, Value,
};

const TO_AND_FRO: &str = "interp create c
proc add {n} {incr ::total $n}
c alias add add
c eval {proc count {} {foreach n {1 2 3} {add $n}; return counted}}
list [c eval count] $total [c eval {expr {rand()}}]";

/// Asks for a pause at every step.
struct Pauser;

impl Observer for Pauser {
    fn step(&self, interp: &mut Interp, _: &Step) {
        interp.request_pause();
    }
}

/// A clone from each pause of the script, and its result.
fn pauses(script: &str) -> (Vec<Interp>, Value) {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.set_observer(Some(Rc::new(Pauser)));
    tcl.begin(&Value::script(script, 0));
    let mut clones = Vec::new();
    loop {
        match tcl.resume() {
            Progress::Paused => clones.push(tcl.clone()),
            Progress::Finished(outcome) => return (clones, outcome.unwrap()),
        }
    }
}

fn limited(limits: Limits, script: &str) -> (Interp, Option<Halt>) {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.set_limits(limits);
    let halt = tcl.eval(script).unwrap_err().halt();
    (tcl, halt)
}

#[test]
fn a_clone_made_in_any_interpreter_goes_on_to_the_same_result() {
    let (clones, result) = pauses(TO_AND_FRO);
    assert!(result.text().starts_with("counted 6 0."));
    assert!(clones.iter().any(|clone| clone.current_interpreter() != InterpId::MAIN));
    for mut clone in clones.into_iter().rev() {
        clone.set_limits(clone.limits());
        let Progress::Finished(outcome) = clone.resume() else { panic!("nothing asks to pause") };
        assert_eq!(outcome.unwrap(), result);
        assert_eq!(clone.current_interpreter(), InterpId::MAIN);
    }
}

#[test]
fn the_commands_in_progress_are_found_in_every_interpreter() {
    let (clones, _) = pauses(TO_AND_FRO);
    let in_add = clones.iter().find(|clone| clone.frames().last().unwrap().words.len() == 2);
    let tcl = in_add.expect("a pause in the parent's proc");
    let texts =
        Vec::from_iter(tcl.spans().map(|it| &TO_AND_FRO[it.start as usize..it.end as usize]));
    assert_eq!(texts[..3], ["incr ::total $n", "add $n", "count"]);
    assert_eq!(texts.last(), Some(&"c eval count"));
    // Two procs, and two calls from one interpreter to the other.
    assert_eq!(tcl.frames_in_progress(), 4);
    let [main, child] = tcl.interpreters()[..] else { panic!("there are two") };
    assert!(main.is_running() && child.is_waiting());
    assert_eq!(child.contents.interpreter_path(), "c");
    assert_eq!(child.contents.frames()[1].words, ["count"]);
}

#[test]
fn no_two_variables_or_frames_of_a_run_share_a_serial() {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.eval("interp create a; interp create -safe b; interp create {a c}; a eval {set x 1}")
        .unwrap();
    let mut seen = BTreeSet::new();
    for interpreter in tcl.interpreters() {
        let contents = interpreter.contents;
        assert!(seen.insert(contents.frames()[0].serial));
        for whole in contents.namespace(NamespaceId::GLOBAL).variables() {
            let elements =
                contents.variable(whole).array().into_iter().flat_map(|it| it.elements());
            assert!(elements.chain([whole]).all(|id| seen.insert(contents.variable(id).serial)));
        }
    }
    assert_eq!(tcl.interpreters().len(), 4);
}

#[test]
fn children_write_to_the_same_output() {
    let (mut tcl, output) = (Interp::new(Dialect::Tcl90), Rc::new(RefCell::new(String::new())));
    let sink = Rc::clone(&output);
    tcl.set_output(move |_, text| {
        sink.borrow_mut().push_str(text);
        true
    });
    let halt =
        tcl.eval("puts a; [interp create] eval {puts b; exit 3}; puts c").unwrap_err().halt();
    assert_eq!((output.borrow().as_str(), halt), ("a\nb\n", Some(Halt::Exit(3))));
}

#[test]
fn an_endless_loop_in_a_child_ends_the_run_and_leaves_the_main_interpreter_running() {
    let script = "set where main; interp create c; catch {c eval {catch {while 1 {incr n}}}}";
    let (mut tcl, halt) = limited(Limits { steps: 5000, ..Limits::default() }, script);
    assert_eq!(halt, Some(Halt::Limit(Limit::Steps)));
    assert_eq!(tcl.eval("list $where [c eval {expr {$n > 1000}}]").unwrap(), "main 1");
}

#[test]
fn endless_creation_reaches_a_limit() {
    let memory = Limits { memory_bytes: 8 << 20, ..Limits::default() };
    let steps = Limits { steps: 5000, ..Limits::default() };
    let nested =
        "set make {interp create c; c eval [list set make $make]; c eval $make}; eval $make";
    for (limits, script, limit) in [
        (memory, "while 1 {interp create c[incr n]}", Limit::Memory),
        (memory, nested, Limit::Memory),
        (steps, "while 1 {interp delete [interp create]}", Limit::Steps),
    ] {
        assert_eq!(limited(limits, script).1, Some(Halt::Limit(limit)), "{script}");
    }
}

#[test]
fn deleting_children_gives_their_memory_back() {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.eval("interp delete [interp create]").unwrap();
    let before = tcl.held_bytes();
    tcl.eval("interp create c; c eval {set big [string repeat x 1000000]; list}").unwrap();
    assert!(tcl.held_bytes() > before + 1_000_000);
    tcl.eval("interp delete c").unwrap();
    assert!(tcl.held_bytes() < before + 100_000);
}

#[test]
fn deep_calls_and_long_lines_of_descent_take_no_native_stack() {
    let run = || {
        let mut tcl = Interp::new(Dialect::Tcl86);
        let to_and_fro = "interp create c; c alias up down
            proc down n {if {$n == 0} {return bottom}; c eval [list up [incr n -1]]}
            down 450";
        assert_eq!(tcl.eval(to_and_fro).unwrap(), "bottom");
        let error = tcl.eval("down 5000").unwrap_err();
        assert_eq!(error.error_code(), "TCL LIMIT STACK");
        tcl.eval("for {set i 0} {$i < 400} {incr i} {interp create [lappend path x]}").unwrap();
        tcl.eval("interp delete x c").unwrap();
        assert_eq!(tcl.interpreters().len(), 1);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}
