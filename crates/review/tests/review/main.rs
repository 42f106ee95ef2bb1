//! Hints and differences, on the scripts in `cases/` and on real code.
//!
//! A case is a `## title`, a script, and a `#>` line for each thing that is to be found, or
//! `#> nothing`. Such a line has the script's line, the kind and the marked text. If a fix is to be
//! offered, `=>` and what the fixed script prints follow, with `|` between lines. A title that ends
//! in `(9.0)` runs in that dialect.

mod library;
mod limits;
mod projects;

use std::io::Write;
use std::process::{Command, Stdio};

use tclscope_review::Reviewer;
use tclscope_review::data::{Dialect, Fix, Review, ReviewRequest, SourceRange};
use tclscope_timeline::Recording;
use tclscope_timeline::data::{Outcome, RunRequest};

macro_rules! case_files {
    ($($name:ident)*) => { $(#[test] fn $name() { check_file(stringify!($name)) })* };
}

case_files! {
    visibility old_traces existence computed_names callbacks levels guards namespace_variables
    qualified_names values passing_arrays array_surprises uplevel lifetime links near_misses
    caught_errors interpreters dialects correct
}

#[test]
fn the_reported_cases_get_these_hints() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../engine/tests/scripts/cases");
    let expected = read("cases/reported.txt");
    let mut found = String::new();
    for name in expected.lines().filter_map(|line| line.strip_prefix("## ")) {
        let source = std::fs::read_to_string(format!("{folder}/{name}.tcl")).unwrap();
        let lines = findings(&source, Dialect::Tcl86, false);
        found += &format!(
            "## {name}\n{}",
            lines.iter().map(|line| format!("#> {line}\n")).collect::<String>()
        );
    }
    assert!(found == expected, "found:\n{found}");
}

#[test]
fn slices_give_the_same_review() {
    let source =
        "set n 0\nproc f {} {incr n}\nfor {set i 0} {$i < 2000} {incr i} {f}\nputs [expr 010]";
    let mut reviewer = Reviewer::new(request(source, Dialect::Tcl86));
    let slices = std::iter::repeat_with(|| reviewer.advance(|| false).is_none())
        .take_while(|more| *more)
        .count();
    let review = reviewer.advance(|| false).unwrap();
    assert!(slices > 50, "{slices}");
    assert_eq!((review.hints.len(), review.difference.is_some()), (1, true));
    assert_eq!(*review, Reviewer::whole(request(source, Dialect::Tcl86)));
}

#[test]
fn an_endless_run_is_followed_only_so_far() {
    let source = "set n 0\nproc f {} {incr n}\nwhile 1 {f; puts -nonewline .}";
    let review = Reviewer::whole(ReviewRequest { steps: 3000, ..request(source, Dialect::Tcl86) });
    let stop = review.stop.unwrap();
    assert_eq!(
        (stop.step, stop.error, review.hints.len(), review.difference),
        (3000, None, 1, None)
    );
}

#[test]
fn many_caught_errors_do_not_crowd_out_the_last() {
    let probes: String = (0..3000).map(|n| format!("catch {{set missing{n}}}\n")).collect();
    let review = Reviewer::whole(request(&(probes + "set count 1; puts $cuont"), Dialect::Tcl86));
    assert_eq!(review.hints.iter().map(|hint| &*hint.name).collect::<Vec<_>>(), ["cuont"]);
}

#[test]
fn a_step_is_the_same_step_of_a_recording() {
    let source = "set rate 2\nproc tax {} {\n    puts $rate\n}\ntax";
    let hint = Reviewer::whole(request(source, Dialect::Tcl86)).hints.remove(0);
    assert_eq!(hint.step, record(source, Dialect::Tcl86).summary().problem.unwrap().step);
}

#[test]
fn carrying_on_lists_what_was_skipped() {
    let source = "package require Tk\nforeach b {a b} {button .$b}\nputs <[exec ls]>\nHTTP::uri";
    let review =
        Reviewer::whole(ReviewRequest { carry_on: true, ..request(source, Dialect::Tcl86) });
    let skipped: Vec<_> = review.skipped.iter().map(|it| (it.range.line, &*it.name)).collect();
    assert_eq!(skipped, [(1, "package require Tk"), (2, "button"), (3, "exec"), (4, "HTTP::uri")]);
    assert_eq!((review.stop, review.hints), (None, Vec::new()));

    let source = source.to_owned();
    let run =
        Recording::whole(RunRequest { source, carry_on: Some(true), ..RunRequest::default() });
    assert_eq!((run.summary().outcome, &*run.output_text()), (Outcome::Ok, "<>\n"));
    let is_marked = |step| run.moment(step, &Default::default()).facts.carried_on;
    assert_eq!((1..=run.steps()).filter(|&step| is_marked(step)).count(), 5);
}

/// Half-typed scripts reach the rules in shapes that no case has.
#[test]
fn no_damaged_script_breaks_a_review() {
    let folder = format!("{}/tests/review/cases", env!("CARGO_MANIFEST_DIR"));
    for file in std::fs::read_dir(folder).unwrap() {
        for (_, script, _) in cases(&std::fs::read_to_string(file.unwrap().path()).unwrap()) {
            let gaps: Vec<_> = script.match_indices([' ', '\n']).map(|(at, _)| at).collect();
            for (turn, gap) in gaps.windows(2).enumerate().step_by(5) {
                let filler = ["", " é", " {}", " $é(", " {*}$x", " \"\""][turn / 5 % 6];
                let source = format!("{}{filler}{}", &script[..gap[0]], &script[gap[1]..]);
                let review = Reviewer::whole(ReviewRequest {
                    steps: 2000,
                    ..request(&source, Dialect::Tcl86)
                });
                for hint in review.hints {
                    assert!(!marked(&source, &hint.range).is_empty(), "{source}");
                }
            }
        }
    }
}

fn check_file(name: &str) {
    let mut wrong = String::new();
    for (title, script, expected) in cases(&read(&format!("cases/{name}.txt"))) {
        let dialect = if title.ends_with("(9.0)") { Dialect::Tcl90 } else { Dialect::Tcl86 };
        let found = findings(&script, dialect, true);
        if found != expected {
            wrong += &format!("\n## {title}\n{script}expected {expected:#?}\nfound {found:#?}\n");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

fn cases(text: &str) -> Vec<(String, String, Vec<String>)> {
    let case = |text: &str| {
        let (title, rest) = text.split_once('\n').unwrap();
        let (script, expected) = rest.split_once("#> ").unwrap();
        (
            title.to_owned(),
            script.to_owned(),
            expected.split("#> ").map(|it| it.trim().to_owned()).collect(),
        )
    };
    format!("\n{text}").split("\n## ").skip(1).map(case).collect()
}

fn findings(source: &str, dialect: Dialect, runs_fixes: bool) -> Vec<String> {
    let Review { hints, difference, stop, .. } = Reviewer::whole(request(source, dialect));
    let told = |kind: String, range: SourceRange, fix: Option<Fix>, dialect| {
        let kind = kind.split(' ').next().unwrap().to_owned();
        let fixed = fix.map(|fix| match runs_fixes {
            true => format!(" => {}", printed(&applied(source, &fix), dialect)),
            false => " (fix)".to_owned(),
        });
        format!("{} {kind} {}{}", range.line, marked(source, &range), fixed.unwrap_or_default())
    };
    let hints =
        hints.into_iter().map(|it| told(format!("{:?}", it.mistake), it.range, it.fix, dialect));
    let difference =
        difference.map(|it| told(format!("parts:{:?}", it.rule), it.range, it.fix, Dialect::Tcl90));
    let all: Vec<_> = hints.chain(difference).collect();
    // A script that was meant to be correct proves nothing if it does not run.
    let nothing = if stop.is_some() { "nothing, and it fails" } else { "nothing" };
    if all.is_empty() { vec![nothing.to_owned()] } else { all }
}

/// What a script prints, which must be the same on the engine and on real tclsh.
fn printed(source: &str, dialect: Dialect) -> String {
    let run = record(source, dialect);
    if let Some(problem) = run.summary().problem {
        return format!("fails: {}", problem.message);
    }
    let variable = if dialect == Dialect::Tcl86 { "TCLSH86" } else { "TCLSH90" };
    let mut command = Command::new(reference(variable));
    let mut tclsh = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    tclsh.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    let real = String::from_utf8(tclsh.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(run.output_text(), real.replace("\r\n", "\n"), "{source}");
    run.output_text().trim_end().replace('\n', "|")
}

fn applied(source: &str, fix: &Fix) -> String {
    let mut units: Vec<u16> = source.encode_utf16().collect();
    for edit in fix.edits.iter().rev() {
        units.splice(edit.from as usize..edit.to as usize, edit.insert.encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}

fn marked(source: &str, range: &SourceRange) -> String {
    let units: Vec<u16> = source.encode_utf16().collect();
    String::from_utf16(&units[range.from as usize..range.to as usize]).unwrap()
}

fn request(source: &str, dialect: Dialect) -> ReviewRequest {
    ReviewRequest {
        source: source.to_owned(),
        dialect,
        steps: 2_000_000,
        ..ReviewRequest::default()
    }
}

fn record(source: &str, dialect: Dialect) -> Recording {
    Recording::whole(RunRequest { source: source.to_owned(), dialect, ..RunRequest::default() })
}

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/review/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn reference(variable: &str) -> String {
    std::env::var(variable).unwrap_or_else(|_| panic!("{variable} is not set: run npm test"))
}
