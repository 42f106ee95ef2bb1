//! Hints in runs of several files.

use tclscope_engine::{InputLog, TextFiles};
use tclscope_review::Reviewer;
use tclscope_review::data::{Dialect, Hint, Lack, Line, Mistake, Project, Review, ReviewRequest};
use tclscope_timeline::Recording;
use tclscope_timeline::data::RunRequest;

use crate::{marked, request};

/// The first is the entry script.
type Files<'a> = [(&'a str, &'a str)];

const SETTINGS: (&str, &str) = ("settings.tcl", "set size 3\n");

#[test]
fn a_file_that_is_sourced_in_a_proc_sets_locals() {
    let main = "proc read_file {path} {\n  source $path\n}\nread_file settings.tcl\nputs $size";
    let files = [("main.tcl", main), SETTINGS];
    assert_eq!(told(&files), ["main.tcl:5 SetBySource $size => 3"]);
    let Mistake::SetBySource { sourcing, .. } = &review(&files).hints[0].mistake else { panic!() };
    assert_eq!(sourcing.line, Line::InFile { file: "main.tcl".into(), number: 2 });
    assert_eq!((&*sourcing.file, &*sourcing.inside.name), ("settings.tcl", "read_file"));
}

#[test]
fn the_source_that_is_named_is_the_one_in_the_proc() {
    let main = "proc start {} {source all.tcl}\nproc go {} {start}\ngo\nputs $::size";
    let files = [("main.tcl", main), ("all.tcl", "source settings.tcl"), SETTINGS];
    assert_eq!(told(&files), ["main.tcl:4 SetBySource $::size => 3"]);
}

#[test]
fn a_wrapper_keeps_the_variables_from_a_proc_that_calls_it() {
    let main = "proc include f {source $f}\nproc go {} {include settings.tcl; puts $size}\ngo";
    assert_eq!(told(&[("main.tcl", main), SETTINGS]), ["main.tcl:2 SetBySource $size => 3"]);
}

#[test]
fn a_namespace_takes_a_files_variables_and_procs() {
    let library = ("lib/a.tcl", "set unit mm\nproc show {} {\n  global unit\n  puts $unit\n}");
    let files = [("main.tcl", "namespace eval app {source lib/a.tcl; show}"), library];
    assert_eq!(told(&files), ["lib/a.tcl:4 SetBySource $unit => mm"]);
    let files = [("main.tcl", "namespace eval app {source lib/a.tcl}\nshow"), library];
    assert_eq!(told(&files), ["main.tcl:2 DefinedBySource show => mm"]);
}

#[test]
fn a_file_that_is_sourced_in_a_proc_sees_no_global() {
    let main = "set size 2\nproc go {} {source show.tcl}\ngo";
    let files = [("main.tcl", main), ("show.tcl", "puts $size")];
    assert_eq!(told(&files), ["show.tcl:1 HiddenFromSource $size => 2"]);
}

#[test]
fn a_setting_that_is_lost_without_an_error_is_found() {
    let main = "set size 1\nproc go {} {source settings.tcl}\ngo\nputs $size";
    assert_eq!(told(&[("main.tcl", main), SETTINGS]), ["settings.tcl:1 SetBySource size => 3"]);
}

#[test]
fn sourcing_in_a_proc_or_a_namespace_on_purpose_is_no_mistake() {
    for main in [
        "proc get {} {source settings.tcl; return $size}; set size 1; puts [get]$size",
        "namespace eval conf {source settings.tcl}; puts $conf::size",
        "proc go {} {global size; source settings.tcl}; go; puts $size",
        "proc go {} {uplevel #0 {source settings.tcl}}; go; puts $size",
        "proc go {} {source settings.tcl}; go; puts [info exists size]",
    ] {
        assert_eq!(told(&[("main.tcl", main), SETTINGS]), [""; 0], "{main}");
    }
}

#[test]
fn a_return_that_ends_a_file_is_no_mistake() {
    let guarded = ("once.tcl", "if {[info exists ::done]} return\nset ::done 1\nreturn 7");
    for include in ["uplevel 1 [list source $f]", "uplevel #0 source $f", "source $f"] {
        let main = format!(
            "proc include f {{{include}}}\nproc go {{}} {{include once.tcl; include once.tcl; puts ok}}\ngo"
        );
        assert_eq!(told(&[("main.tcl", &main), guarded]), [""; 0], "{include}");
    }
}

#[test]
fn other_mistakes_are_found_and_mended_in_their_own_file() {
    let util = ("util.tcl", "# é\nproc twice {} {expr {$size * 2}}");
    let main = "source settings.tcl; source util.tcl; puts [twice]";
    assert_eq!(told(&[("main.tcl", main), SETTINGS, util]), ["util.tcl:2 Hidden $size => 6"]);
}

#[test]
fn a_stop_says_what_the_project_lacks() {
    let lack = |main| review(&[("main.tcl", main)]).stop.unwrap().lack;
    assert_eq!(lack("source ./lib/../a.tcl"), Some(Lack::File { name: "a.tcl".into() }));
    assert_eq!(lack("puts $env(STAGE)"), Some(Lack::Env { name: "STAGE".into() }));
    assert_eq!(lack("puts $stage"), None);
}

fn project(files: &Files) -> Project {
    let log = InputLog::new(TextFiles::new(files.iter().copied()));
    Project { name: Some(files[0].0.into()), files: Some(log), ..Project::default() }
}

fn review(files: &Files) -> Review {
    Reviewer::whole(ReviewRequest {
        project: project(files),
        ..request(files[0].1, Dialect::Tcl86)
    })
}

/// Each hint's place and kind, and what the project prints with its fix.
fn told(files: &Files) -> Vec<String> {
    let told = |Hint { range, mistake, fix, .. }: Hint| {
        let file = range.file.as_deref().unwrap();
        let text = files.iter().find(|(name, _)| *name == file).unwrap().1;
        let kind = format!("{mistake:?}");
        let mended = |&(name, text): &(&str, &str)| {
            let mut fix = fix.clone().expect("a fix");
            fix.edits.retain(|edit| edit.file.as_deref() == Some(name));
            crate::applied(text, &fix)
        };
        let texts: Vec<_> = files.iter().map(mended).collect();
        let mended: Vec<_> = files.iter().zip(&texts).map(|(it, text)| (it.0, &**text)).collect();
        let (source, project) = (texts[0].clone(), project(&mended));
        let run = Recording::whole(RunRequest { source, project, ..RunRequest::default() });
        let (kind, output) = (kind.split(' ').next().unwrap(), run.output_text());
        format!("{file}:{} {kind} {} => {}", range.line, marked(text, &range), output.trim())
    };
    review(files).hints.into_iter().map(told).collect()
}

#[test]
fn a_mistake_in_a_library_gets_no_hint() {
    let wrong = "set size 1\nproc show {} {puts $size}\npackage provide wrong 1";
    let reviewed = |folder: &str| {
        let main = format!("source {folder}/wrong.tcl\nshow");
        let files = [("main.tcl", &*main), (&*format!("{folder}/wrong.tcl"), wrong)];
        let project = Project { libraries: Some(vec!["/lib".into()]), ..project(&files) };
        let review = Reviewer::whole(ReviewRequest { project, ..request(&main, Dialect::Tcl86) });
        (review.hints.len(), review.stop.unwrap().range.unwrap().file)
    };
    assert_eq!(reviewed("/own"), (1, Some("/own/wrong.tcl".into())));
    assert_eq!(reviewed("/lib"), (0, None));
}

#[test]
fn a_library_that_needs_one_dialect_is_no_difference_in_the_script() {
    let differs = |folder: &str| {
        let main = format!("lappend auto_path {folder}; package require old; puts done");
        let module = "package require Tcl 8.6; package provide old 1";
        let index = "package ifneeded old 1 [list source $dir/old.tcl]";
        let names = ["old.tcl", "pkgIndex.tcl"].map(|name| format!("{folder}/{name}"));
        let files = [("main.tcl", &*main), (&*names[0], module), (&*names[1], index)];
        let project = Project { libraries: Some(vec!["/lib".into()]), ..project(&files) };
        let review = Reviewer::whole(ReviewRequest { project, ..request(&main, Dialect::Tcl86) });
        review.difference.is_some()
    };
    assert_eq!([differs("/own"), differs("/lib")], [true, false]);
}
