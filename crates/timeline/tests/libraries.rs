//! Library code stays out of the way.

use tclscope_engine::{InputLog, TextFiles};
use tclscope_timeline::Recording;
use tclscope_timeline::data::{Limits, Line, Motion, Outcome, Project, RunRequest, View};

const INDEX: &str = "package ifneeded tools 1 [list source [file join $dir tools.tcl]]";
const TOOLS: &str = "namespace eval tools {variable calls 0; variable spare 1}
set tools_version 1
for {set i 0} {$i < 1000} {incr i} {}
proc tools::twice {script} {
    variable calls
    foreach turn {1 2} {incr calls; uplevel 1 $script}
}
proc tools::call {command} {inner $command}
proc tools::inner {command} {{*}$command}
proc tools::fail {} {set nothing}
proc tools::clear {name} {upvar 1 $name it; variable calls; incr calls; set it 0; catch fail}
proc tools::define {name body} {proc ::$name {} \"set prologue 1\\n$body\\nset epilogue 1\"}
proc tools::make {name} {namespace eval ::made [list variable ledger 1 $name 2]}
package provide tools 1";

fn request(source: &str, folder: &str) -> RunRequest {
    let names = ["pkgIndex.tcl", "tools.tcl"].map(|name| format!("{folder}/tools/{name}"));
    let files = Some(InputLog::new(TextFiles::new([(&*names[0], INDEX), (&*names[1], TOOLS)])));
    let project = Project { files, libraries: Some(vec!["/lib".into()]), ..Project::default() };
    RunRequest { source: source.into(), project, ..RunRequest::default() }
}

fn run(source: &str) -> Recording {
    Recording::whole(request(&format!("package require tools\n{source}"), "/lib"))
}

/// The steps that Step stops at, from the start.
fn stops(run: &Recording) -> Vec<u32> {
    std::iter::successors(Some(0), |&step| run.motion(step, Motion::Forward, false)).collect()
}

fn commands(run: &Recording) -> Vec<String> {
    let command = |step| Some(run.moment(step, &View::default()).facts.command?.text);
    stops(run).into_iter().filter_map(command).collect()
}

#[test]
fn finding_and_loading_a_package_is_one_step() {
    let run = run("set a 1");
    assert_eq!(run.steps(), 2);
    let loaded = [1, 2].map(|step| run.moment(step, &View::default()).facts.loaded);
    assert_eq!(loaded, [true, false]);
    assert!(!run.summary().runs_libraries);
}

#[test]
fn a_load_counts_toward_the_step_limit() {
    let limits = Limits { steps: Some(500.0), ..Limits::default() };
    let run = Recording::whole(RunRequest { limits, ..request("package require tools", "/lib") });
    assert_eq!(run.summary().outcome, Outcome::Limit);
    assert_eq!(run.summary().problem.unwrap().range.unwrap().line, 1);
}

#[test]
fn a_projects_own_package_is_found_without_steps_and_loaded_with_them() {
    let run = Recording::whole(request("lappend auto_path own; package require tools", "own"));
    let first = run.moment(2, &View::default()).step.unwrap().range.unwrap();
    assert_eq!((first.file.as_deref(), first.line), (Some("own/tools/tools.tcl"), 1));
}

#[test]
fn stepping_passes_over_a_library_and_stops_where_it_calls_back() {
    let run = run("proc mine {} {list x}\ntools::twice {incr n}\ntools::call mine");
    let expected =
        ["incr n", "incr n", "tools::twice {incr n}", "mine", "list x", "tools::call mine"];
    assert_eq!(commands(&run)[2..], expected);
    let last = *stops(&run).last().unwrap();
    let mut back: Vec<_> =
        std::iter::successors(Some(last), |&step| run.motion(step, Motion::Back, false)).collect();
    back.reverse();
    assert_eq!(back, stops(&run));
}

#[test]
fn a_person_can_go_in() {
    let run = run("tools::twice {}");
    let inside = run.motion(2, Motion::Forward, true).unwrap();
    let step = run.moment(inside, &View::default()).step.unwrap();
    assert_eq!(step.library, Some(Line::InFile { file: "tools/tools.tcl".into(), number: 5 }));
    assert_eq!(step.range.unwrap().line, 2);
}

#[test]
fn an_error_in_a_library_is_placed_at_the_call() {
    let problem = run("\ntools::fail").summary().problem.unwrap();
    let range = problem.range.unwrap();
    assert_eq!((range.line, range.file), (3, None));
}

#[test]
fn a_librarys_namespaces_and_frames_are_folded_but_links_into_them_are_drawn() {
    let run = run("proc mine {} {upvar #0 tools::calls calls}\ntools::call mine");
    let names = |step, libraries| {
        let picture = run.moment(step, &View { libraries, ..View::default() }).picture;
        let frames = picture.frames.items.iter().map(|frame| frame.name.clone());
        let rows = picture.namespaces.items.iter().flat_map(|namespace| {
            let rows = namespace.variables.items.iter();
            rows.map(|row| format!("{} {}", namespace.name, row.name))
        });
        frames.skip(1).chain(rows).collect::<Vec<_>>()
    };
    assert_eq!(names(2, false), [""; 0]);
    assert_eq!(names(2, true), ["::tools calls", "::tools spare"]);
    let linked = stops(&run)[4];
    assert_eq!(names(linked, false), ["mine", "::tools calls"]);
    assert_eq!(names(linked, true)[..3], ["tools::call", "inner", "mine"]);
}

#[test]
fn code_that_a_library_pastes_into_a_proc_keeps_its_lines() {
    let run = run("tools::define go {\n  list a \\\n    b\n  incr n\n}\ngo");
    let line = |step| run.moment(step, &View::default()).step.unwrap().range.unwrap().line;
    let lines: Vec<_> = stops(&run)[3..].iter().map(|&step| line(step)).collect();
    assert_eq!(lines, [3, 5, 7]);
    assert_eq!(commands(&run)[2..], ["list a b", "incr n", "go"]);
}

#[test]
fn passing_over_a_call_marks_what_it_did_to_the_callers_variables() {
    let run = run("set mine 1\ntools::clear mine");
    let picture = run.moment(run.steps(), &View::default()).picture;
    let [globals] = &picture.namespaces.items[..] else { panic!("the library is unfolded") };
    let change = globals.variables.items[0].change.as_ref().unwrap();
    assert_eq!(change.old.as_ref().unwrap().text, "1");
}

#[test]
fn an_error_that_a_library_catches_is_passed_over() {
    let run = run("tools::clear mine\ntools::fail");
    let last = run.summary().problem.unwrap().step;
    assert_eq!(run.motion(0, Motion::NextError, false), Some(last));
    assert!(run.motion(0, Motion::NextError, true).unwrap() < last);
}

#[test]
fn a_namespace_that_a_library_makes_shows_the_variables_that_the_script_names() {
    let run = run("tools::make mine\nlist");
    let made = run.moment(run.steps(), &View::default()).picture.namespaces.items.pop().unwrap();
    let shown: Vec<_> = made.variables.items.iter().map(|row| &*row.name).collect();
    assert_eq!((&*made.name, made.variables.total, shown), ("::made", 2, vec!["mine"]));
}
