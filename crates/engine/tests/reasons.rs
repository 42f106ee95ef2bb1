//! An error says why it happened as a type, to its host and at its step.

use std::cell::RefCell;
use std::rc::Rc;

use tclscope_engine::{Dialect, Interp, Observer, Reason, Step};

#[test]
fn an_error_of_the_engine_has_its_reason() {
    check("set x", "Access(NoVariable)");
    check("set a(1) 1; set a(2)", "Access(NoElement)");
    check("set a(1) 1; set a 1", "Access(IsArray)");
    check("set a 1; array set a {}", "Access(NotArray)");
    check("set env(NOTHING)", "NoSuchEnv(\"NOTHING\")");
    check("set no::x 1", "Access(NoNamespace)");
    check("set a 1; upvar 0 b a", "Link(Exists) a");
    check("upvar 0 b a(1)", "Link(IsElement) a(1)");
    check("variable a(1)", "Link(IsElement) a(1)");
    check("nothing", "NoSuchCommand nothing");
    check("string nothing", "NoSuchOption nothing");
    check("lsort -nothing {}", "NoSuchOption -nothing");
    check("trace add variable x w list", "NoSuchOperation");
    check("uplevel 3 list", "NoSuchLevel 3");
    check("proc p a(1) {}", "ElementAsParameter a(1)");
    check("package require Tcl 7", "VersionConflict");
    check("llength", "WordCount");
    check("list {", "Unclosed");
    check("expr {[list}", "Unclosed");
    check("list {a}b", "Syntax");
    check("expr {$$a}", "StrayDollar");
}

#[test]
fn a_message_that_only_reads_like_one_has_none() {
    check("error {invalid command name \"x\"}", "");
    check("trace add variable x read {nothing}; set x", "");
}

#[derive(Default)]
struct LastReason(RefCell<String>);

impl Observer for LastReason {
    fn step(&self, interp: &mut Interp, _: &Step) {
        self.0.replace(spell(interp.step_reason()));
    }
}

fn check(script: &str, expected: &str) {
    let (mut interp, last) = (Interp::new(Dialect::Tcl86), Rc::new(LastReason::default()));
    interp.set_observer(Some(last.clone()));
    let error = interp.eval(script).unwrap_err();
    assert_eq!(spell(error.reason()), expected, "{script}");
    assert_eq!(*last.0.borrow(), expected, "the last step of {script}");
    assert!(interp.step_reason().is_none());
}

fn spell(reason: Option<&Reason>) -> String {
    match reason {
        None => String::new(),
        Some(Reason::Link(fault, name)) => format!("Link({fault:?}) {name}"),
        Some(Reason::NoSuchCommand(word)) => format!("NoSuchCommand {word}"),
        Some(Reason::NoSuchOption(word)) => format!("NoSuchOption {word}"),
        Some(Reason::NoSuchLevel(word)) => format!("NoSuchLevel {word}"),
        Some(Reason::ElementAsParameter(word)) => format!("ElementAsParameter {word}"),
        Some(other) => format!("{other:?}"),
    }
}
