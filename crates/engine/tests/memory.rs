//! An interpreter pays for the memory that it holds, and gets it back.

use std::cell::RefCell;
use std::rc::Rc;

use tclscope_engine::{
    Dialect, Halt, Interp, Limit, Limits, TclResult, TraceOps, Value, VarFlags, on_host_account,
};

const MB: usize = 1_000_000;
const NO_FLAGS: VarFlags = VarFlags::empty();

fn limited_to(memory_bytes: usize) -> Interp {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.set_limits(Limits { memory_bytes, ..Limits::default() });
    tcl
}

fn is_memory_limit(outcome: TclResult) -> bool {
    outcome.is_err_and(|error| error.halt() == Some(Halt::Limit(Limit::Memory)))
}

fn has_room(tcl: &mut Interp, bytes: usize) -> bool {
    !is_memory_limit(tcl.eval(&format!("string length [string repeat x {bytes}]")))
}

fn store(tcl: &mut Interp, bytes: usize) {
    tcl.eval(&format!("set stored [string repeat x {bytes}]; list")).unwrap();
}

/// Gives `tcl` the command `other`, which evaluates a script in the interpreter that is returned.
fn with_other(tcl: &mut Interp, other: Interp) -> Rc<RefCell<Interp>> {
    let other = Rc::new(RefCell::new(other));
    let callee = Rc::clone(&other);
    tcl.define_command("other", move |_, words| callee.borrow_mut().eval(&words[1].text()));
    other
}

#[test]
fn calls_that_store_nothing_cost_nothing() {
    let mut neighbour = limited_to(50 * MB);
    store(&mut neighbour, 20 * MB);
    let calls: [fn(&mut Interp); 6] = [
        |tcl| _ = tcl.eval("error oops"),
        |tcl| _ = tcl.eval("string repeat x 100"),
        |tcl| _ = tcl.eval_file("list", "a.tcl"),
        |tcl| _ = tcl.get("missing", None, NO_FLAGS),
        |tcl| _ = tcl.set("x", None, "some text".into(), NO_FLAGS),
        |tcl| {
            let trace = tcl.trace("x", None, TraceOps::WRITE, NO_FLAGS, |_, _, _| Ok(()));
            tcl.remove_trace(trace.unwrap());
        },
    ];
    for (number, call) in calls.into_iter().enumerate() {
        let mut tcl = limited_to(MB);
        (0..10).for_each(|_| call(&mut tcl));
        let held = tcl.held_bytes();
        (0..1000).for_each(|_| call(&mut tcl));
        assert_eq!(tcl.held_bytes(), held, "call {number}");
    }
}

#[test]
fn an_interpreter_in_a_callback_pays_for_itself() {
    let mut tcl = limited_to(5 * MB);
    let other = with_other(&mut tcl, limited_to(60 * MB));
    tcl.eval("other {set s [string repeat x 50000000]; list}").unwrap();
    assert!(has_room(&mut tcl, 4 * MB));
    assert!(!has_room(&mut other.borrow_mut(), 20 * MB));

    assert!(is_memory_limit(tcl.eval("other {unset s}; string repeat y 30000000")));
    assert!(has_room(&mut other.borrow_mut(), 55 * MB));
}

#[test]
fn an_interpreter_that_is_dropped_in_a_callback_gives_the_caller_nothing() {
    let mut tcl = limited_to(5 * MB);
    let other = with_other(&mut tcl, limited_to(60 * MB));
    store(&mut other.borrow_mut(), 50 * MB);
    tcl.define_command("replace", move |_, _| {
        other.replace(limited_to(MB));
        Ok(Value::empty())
    });
    assert!(is_memory_limit(tcl.eval("replace; string repeat y 30000000")));
}

#[test]
fn a_call_from_the_hosts_own_work_is_metered_as_ever() {
    let mut tcl = limited_to(5 * MB);
    let kept = Rc::new(RefCell::new(Vec::new()));
    tcl.define_command("host", move |tcl, words| {
        on_host_account(u64::MAX, || {
            kept.borrow_mut().push(vec![1_u8; 10 * MB]);
            tcl.eval(&words[1].text())
        })
    });
    tcl.eval("host {set s [string repeat x 3000000]; list}").unwrap();
    assert!((3 * MB..4 * MB).contains(&tcl.held_bytes()));
    assert!(is_memory_limit(tcl.eval("host {string repeat x 3000000}")));

    tcl.set_limits(Limits { steps: 1000, ..Limits::default() });
    let halt = tcl.eval("host {while 1 {}}").unwrap_err().halt();
    assert_eq!(halt, Some(Halt::Limit(Limit::Steps)));
}

#[test]
fn a_text_from_the_host_is_paid_for_until_it_is_unset() {
    let mut tcl = limited_to(5 * MB);
    tcl.set("given", None, "x".repeat(3 * MB).into(), NO_FLAGS).unwrap();
    assert!(!has_room(&mut tcl, 3 * MB));
    assert!(is_memory_limit(tcl.set("more", None, "x".repeat(3 * MB).into(), NO_FLAGS)));
    tcl.unset("given", None, NO_FLAGS).unwrap();
    assert!(has_room(&mut tcl, 4 * MB) && !has_room(&mut tcl, 6 * MB));
}

#[test]
fn a_clone_pays_for_what_it_shares_but_not_for_what_the_original_adds() {
    let mut tcl = limited_to(10 * MB);
    store(&mut tcl, 4 * MB);
    let mut clone = tcl.clone();
    tcl.eval("set more [string repeat x 5000000]; list").unwrap();
    assert!(has_room(&mut clone, 5 * MB) && !has_room(&mut clone, 7 * MB));
    drop(tcl);
    clone.eval("unset stored; string length [string repeat x 9000000]").unwrap();
}

#[test]
fn another_thread_can_free_what_an_interpreter_made() {
    let mut tcl = limited_to(5 * MB);
    let (sender, receiver) = std::sync::mpsc::channel();
    tcl.define_command("send", move |_, words| {
        sender.send(words[1].to_string()).unwrap();
        Ok(Value::empty())
    });
    tcl.eval("send [string repeat x 2000000]").unwrap();
    assert!(tcl.held_bytes() > 2 * MB);
    std::thread::spawn(move || drop(receiver.recv())).join().unwrap();
    assert!(tcl.held_bytes() < MB);
}

#[test]
fn the_room_comes_back_whatever_took_it() {
    let cases = [
        ("while 1 {set a([incr n]) 1}", "unset a"),
        ("while 1 {lappend a x[incr n]}", "unset a"),
        ("while 1 {append a 0123456789}", "unset a"),
        ("while 1 {dict set a [incr n] 1}", "unset a"),
        ("set a(0) 1; while 1 {set a([incr n]) 1; if {$n % 5000 == 0} {set b$n 1}}", "unset a"),
        ("namespace eval a {while 1 {set v[incr ::n] 1}}", "namespace delete a"),
        ("namespace eval a {while 1 {proc p[incr ::n] {} {}}}", "namespace delete a"),
        ("namespace eval a {while 1 {namespace eval n[incr ::n] {}}}", "namespace delete a"),
        ("oo::class create C; while 1 {C new}", "rename C {}"),
        (
            "proc p {} yield; namespace eval a {while 1 {coroutine c[incr ::n] p}}",
            "namespace delete a",
        ),
        ("while 1 {trace add variable a write list}", "unset -nocomplain a"),
        ("apply {{} {while 1 {set v[incr n] 1}}}", "list"),
        ("interp recursionlimit {} 1000000; proc p {} p; p", "list"),
        ("string repeat x 7000000", "list"),
    ];
    let lacks_room = |(filling, freeing): &(&str, &str)| {
        let mut tcl = limited_to(8 * MB);
        assert!(is_memory_limit(tcl.eval(filling)) || filling.starts_with("string"), "{filling}");
        tcl.eval(freeing).unwrap_or_else(|error| panic!("{filling}: {}", error.value));
        !has_room(&mut tcl, 7_500_000)
    };
    assert_eq!(cases.into_iter().filter(lacks_room).collect::<Vec<_>>(), []);
}

#[test]
fn the_room_comes_back_within_a_script() {
    for freeing in ["unset a", "array unset a *", "while {$n} {unset a($n); incr n -1}"] {
        let mut tcl = limited_to(8 * MB);
        let script =
            format!("while {{[incr n] < 30000}} {{set a($n) 1}}; incr n -1; {freeing}; list");
        tcl.eval(&script).unwrap();
        assert!(tcl.held_bytes() < MB / 2, "{freeing} leaves {}", tcl.held_bytes());
        tcl.eval("for {set n 0} {$n < 30000} {incr n} {set a($n) $n}").unwrap();
        assert_eq!(tcl.eval("tcl::mathop::+ {*}[array get a]").unwrap(), "899970000");
    }
}

#[test]
fn unset_runs_however_often_the_limit_was_reached() {
    let mut tcl = limited_to(2 * MB);
    for _ in 0..2 {
        for _ in 0..30 {
            let filling = "while 1 {set a([incr n]) [string repeat x 100]}";
            assert!(is_memory_limit(tcl.eval(filling)));
            tcl.eval("unset -nocomplain other").unwrap();
        }
        assert!(tcl.held_bytes() < 3 * MB);
        tcl.eval("unset a").unwrap();
        assert!(has_room(&mut tcl, 1_800_000));
    }
}

#[test]
fn a_script_that_only_seems_to_free_cannot_creep_past_the_limit() {
    let mut tcl = limited_to(2 * MB);
    for _ in 0..30 {
        assert!(is_memory_limit(tcl.eval("unset [while 1 {set a([incr n]) 1}]")));
    }
    assert!(tcl.held_bytes() < 4 * MB);
}
