//! The facts of a failed step say why it failed, whatever its message reads like.

use tclscope_timeline::Recording;
use tclscope_timeline::data::{Facts, Fault, Outcome, RunRequest, View};

#[test]
fn a_failed_step_has_its_fault() {
    assert_eq!(last_facts("proc p {} {upvar 2 x y}; p").fault, Some(Fault::NoSuchLevel));
    assert_eq!(last_facts("proc p {} {global a(k)}; p").fault, Some(Fault::ElementAsLink));
    assert_eq!(last_facts("set a(1) 1; set a").accesses[0].fault, Some(Fault::IsArray));
    assert_eq!(last_facts("error {bad level \"2\"}").fault, None);
}

#[test]
fn only_a_command_that_was_looked_up_is_missing() {
    let missing = last_facts("namespace eval n {proc p {} {}}; p").missing_command.unwrap();
    assert_eq!(missing.elsewhere, ["::n::p"]);
    assert_eq!(last_facts("error {invalid command name \"p\"}").missing_command, None);
}

#[test]
fn a_script_is_incomplete_only_if_it_fails_for_being_unclosed() {
    assert_eq!(record("set x 1; list {").summary().outcome, Outcome::Incomplete);
    assert_eq!(record("error {missing close-brace}; list {").summary().outcome, Outcome::Error);
}

fn record(source: &str) -> Recording {
    Recording::whole(RunRequest { source: source.to_owned(), ..RunRequest::default() })
}

fn last_facts(source: &str) -> Facts {
    let run = record(source);
    run.moment(run.steps(), &View::default()).facts
}
