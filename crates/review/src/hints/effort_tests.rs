//! The rules search in proportion to the size of a script. Searching is counted here, not timed.

use std::rc::Rc;

use super::{MistakeFinder, Script};
use crate::data::ReviewRequest;
use crate::runner::Runner;

/// The effort for `outline`, with `line` in place of `LINES` so many times. `@` is a line's number.
fn effort(outline: &str, line: &str, count: usize) -> usize {
    let lines: String = (0..count).map(|n| line.replace('@', &n.to_string()) + "\n").collect();
    let source = outline.replace("LINES", &lines);
    let request = ReviewRequest { source, steps: u32::MAX, ..ReviewRequest::default() };
    let script = Rc::new(Script::of_entry(&request));
    let mut run = Runner::new(&request, &script, MistakeFinder::new(&script));
    while !run.advance() {}
    assert!(run.error().is_none() && !run.is_cut(), "{line} does not run");
    script.effort()
}

#[test]
fn twice_the_lines_take_about_twice_the_effort() {
    let lines = [
        "set value@ 1",
        "set value@ 1; list $value@",
        "incr count@",
        "lappend list@ x",
        "info exists missing@",
        "regexp (a) a -> match@",
        "proc p@ {} {set i 1}; p@",
    ];
    for outline in ["LINES", "proc long {} {\nLINES}; long"] {
        for line in lines {
            let [short, long] = [700, 1400].map(|count| effort(outline, line, count));
            assert!(long <= short * 5 / 2, "{line} in {outline}: {short}, then {long}");
        }
    }
}

#[test]
fn searches_that_no_index_shortens_come_to_an_end() {
    let in_proc = "proc long {} {\nLINES}; long";
    let lines =
        ["info exists same", "set key@ 1; catch {set other@}", "set name@ other@; set $name@ 1"];
    for line in lines {
        let effort = effort(in_proc, line, 4000);
        assert!(effort < 8_000_000, "{line}: {effort}");
    }
}
