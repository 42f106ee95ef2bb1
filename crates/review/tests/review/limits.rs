//! How far a review gets, and what it says of the limit that stopped it.

use tclscope_review::Reviewer;
use tclscope_review::data::{Dialect, Limits, Review, ReviewRequest};

use super::request;

fn review_with(source: &str, limits: Limits) -> Review {
    Reviewer::whole(ReviewRequest { limits, ..request(source, Dialect::Tcl86) })
}

fn steps(most: f64) -> Limits {
    Limits { steps: Some(most), ..Limits::default() }
}

fn names(review: &Review) -> Vec<&str> {
    review.hints.iter().map(|hint| &*hint.name).collect()
}

#[test]
fn being_watched_takes_none_of_a_scripts_work() {
    let source = "for {set i 0} {$i < 40000} {incr i} {lappend l $i}; llength $l";
    assert_eq!(review_with(source, steps(100_000.0)).stop, None);
}

#[test]
fn being_watched_takes_none_of_a_scripts_memory() {
    let source = "for {set i 0} {$i < 10000} {incr i} {set v$i 1}";
    let limits = Limits { memory_bytes: Some(3e6), ..Limits::default() };
    assert_eq!(review_with(source, limits).stop, None);
}

#[test]
fn a_stop_names_its_limit_and_its_line() {
    let small = Limits { steps: Some(1000.0), memory_bytes: Some(1e6), output_bytes: Some(10.0) };
    for (command, limit) in [
        ("while 1 {}", "step limit reached: the script did more than 1000 steps' work"),
        ("lrepeat 1000000 x", "memory limit reached: the script needs more than 1,000,000 bytes"),
        ("puts 0123456789", "output limit reached: the script printed more than 10 bytes"),
    ] {
        let stop = review_with(&format!("set a 1\n{command}"), small.clone()).stop.unwrap();
        assert_eq!((stop.limit.as_deref(), stop.error), (Some(limit), None));
        assert_eq!(stop.range.map(|range| range.line), Some(2), "{command}");
    }
}

#[test]
fn a_mistake_at_the_end_of_a_long_proc_is_found() {
    let lines: String = (0..5000).map(|n| format!("set value{n} 1\n")).collect();
    let source = format!("set total 0\nproc long {{}} {{\n{lines}set total 5\nreturn\n}}\nlong");
    assert_eq!(names(&review_with(&source, Limits::default())), ["total"]);
}

#[test]
fn misses_among_many_variables_do_not_crowd_out_the_last() {
    let source = "for {set i 0} {$i < 5000} {incr i} {set key$i 1}
        for {set i 0} {$i < 5000} {incr i} {catch {puts [set other$i]}}
        set count 1; puts $cuont";
    assert_eq!(names(&review_with(source, Limits::default())), ["cuont"]);
}
