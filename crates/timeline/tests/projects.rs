//! Recording a run of several files, with arguments, set-up and input.

use tclscope_engine::{InputLog, TextFiles};
use tclscope_timeline::Recording;
use tclscope_timeline::data::{
    ConsoleAction, ConsoleEntry, FiringFilter, Lack, Line, Moment, Motion, Outcome, Project,
    RunRequest, Sourced, View,
};

const MAIN: &str = "set a 1\nproc go {} {\n  source lib/b.tcl\n}\ngo\nset z 2";
const B: (&str, &str) = ("lib/b.tcl", "# é😀\nupvar 1 a b\nincr b");

fn request(source: &str, others: &[(&str, &str)]) -> RunRequest {
    let files = TextFiles::new(others.iter().copied().chain([("main.tcl", source)]));
    let (name, files) = (Some("main.tcl".into()), Some(InputLog::new(files)));
    let project = Project { name, files, ..Project::default() };
    RunRequest { source: source.into(), project, ..RunRequest::default() }
}

fn with(source: &str, project: Project) -> Recording {
    Recording::whole(RunRequest { source: source.into(), project, ..RunRequest::default() })
}

fn moment(run: &Recording, step: u32) -> Moment {
    run.moment(step, &View::default())
}

fn line(file: &str, number: u32) -> Option<Line> {
    Some(Line::InFile { file: file.into(), number })
}

#[test]
fn steps_move_between_files() {
    let run = Recording::whole(request(MAIN, &[B]));
    let place = |step| {
        let range = moment(&run, step).step.unwrap().range.unwrap();
        format!("{}:{}", range.file.unwrap(), range.line)
    };
    let places: Vec<_> = (1..=run.steps()).map(place).collect();
    let lines =
        "main.tcl:1 main.tcl:2 main.tcl:5 lib/b.tcl:2 lib/b.tcl:3 main.tcl:3 main.tcl:5 main.tcl:6";
    assert_eq!(places.join(" "), lines);

    let inside = moment(&run, 4);
    let range = inside.step.unwrap().range.unwrap();
    assert_eq!((range.from, range.to), (6, 17));
    let sourced = Sourced { file: "lib/b.tcl".into(), line: line("main.tcl", 3) };
    assert_eq!(inside.facts.sourced, Some(sourced));
    let frames: Vec<_> = inside.picture.frames.items.iter().map(|it| it.line.clone()).collect();
    assert_eq!(frames, [line("main.tcl", 5), line("lib/b.tcl", 2)]);
    let ran: Vec<_> = (4..=7).map(|step| moment(&run, step).facts.ran_file).collect();
    assert_eq!(ran, [None, None, Some("lib/b.tcl".into()), None]);
}

#[test]
fn a_run_of_one_file_names_none() {
    let run = Recording::whole(request("set a 1", &[B]));
    assert_eq!(moment(&run, 1).step.unwrap().range.unwrap().file, None);
}

#[test]
fn a_sourced_file_is_stepped_over_as_a_call_is() {
    let run =
        Recording::whole(request("set a 1\nsource c.tcl\nset z 2", &[("c.tcl", "list; list")]));
    assert_eq!(run.motion(1, Motion::Over, false), Some(4));
    assert_eq!(run.motion(2, Motion::Out, false), Some(4));
}

#[test]
fn carets_and_lines_are_those_of_their_file() {
    let run = Recording::whole(request(MAIN, &[B, ("unused.tcl", "list")]));
    assert_eq!(run.step_at_caret(20, None, Some("lib/b.tcl")), 5);
    assert_eq!(run.step_at_caret(0, None, Some("main.tcl")), 1);
    assert_eq!(run.step_at_caret(0, Some(3), Some("unused.tcl")), 3);
    assert_eq!(run.run_of_line(0, 2, true, Some("lib/b.tcl")), Some(4));
    assert_eq!(run.run_of_line(0, 8, true, None), None);
}

#[test]
fn a_console_entry_in_a_file_keeps_its_place_when_another_file_changes() {
    let at = moment(&Recording::whole(request(MAIN, &[B])), 4).console_at;
    assert_eq!(at.as_ref().unwrap().file.as_deref(), Some("lib/b.tcl"));
    let action = ConsoleAction::Eval { script: "set b 40".into() };
    let console = vec![ConsoleEntry { id: 1, at, frame: None, action }];
    let longer = format!("source first.tcl\n{MAIN}\nputs $a");
    let run =
        Recording::whole(RunRequest { console, ..request(&longer, &[B, ("first.tcl", "list")]) });
    assert_eq!(run.output_text(), "41\n");
}

#[test]
fn a_firing_names_the_command_that_fired_it() {
    let main = format!("trace add variable a write list\n{MAIN}");
    let log = Recording::whole(request(&main, &[B])).trace_log(&FiringFilter::default(), 0, 9);
    let files: Vec<_> = log.items.into_iter().map(|it| it.range.unwrap().file.unwrap()).collect();
    assert_eq!(files, ["main.tcl", "lib/b.tcl"]);
}

#[test]
fn a_run_ends_where_a_file_does() {
    let end = |text| Recording::whole(request("source a.tcl", &[("a.tcl", text)])).summary();
    assert_eq!(end("set x {").outcome, Outcome::Incomplete);
    assert_eq!(end("source ../up.tcl").lack, Some(Lack::File { name: "../up.tcl".into() }));
    assert_eq!(end("source /opt/a.tcl").lack, Some(Lack::File { name: "/opt/a.tcl".into() }));
    let problem = end("source main.tcl").problem.unwrap();
    assert_eq!(problem.message, "too many nested evaluations (infinite loop?)");
}

#[test]
fn the_set_up_takes_no_steps_and_prints_nothing() {
    let setup = Some("proc host {} {return 7}; set x 1; puts hidden".into());
    let run = with("puts $x", Project { setup, ..Project::default() });
    assert_eq!((run.steps(), run.output_text()), (1, "1\n".into()));

    let failed = with("puts 1", Project { setup: Some("nope".into()), ..Project::default() });
    assert_eq!((failed.steps(), failed.summary().outcome), (0, Outcome::Error));
    let message = failed.summary().problem.unwrap().message;
    assert_eq!(message, "the set-up failed: invalid command name \"nope\"");
    moment(&failed, 0);
}

#[test]
fn a_run_waits_for_each_line_that_is_typed() {
    let source = "puts -nonewline {name? }\nwhile {[gets stdin line] >= 0} {puts <$line>}";
    let typing = |lines: &[&str]| {
        let typed = Some(lines.iter().map(|&line| line.to_owned()).collect());
        with(source, Project { typed, ..Project::default() })
    };
    let run = typing(&["Ann\n"]);
    assert!(run.summary().waiting);
    assert_eq!(run.summary().problem.unwrap().range.unwrap().line, 2);
    // Replays read the line again, and must not echo it again.
    (0..=run.steps()).for_each(|step| drop(moment(&run, step)));
    let lines: Vec<_> =
        run.output(0, 9).items.into_iter().map(|it| (it.text.text, it.typed)).collect();
    assert_eq!(lines, [("name? ".into(), false), ("Ann".into(), true), ("<Ann>".into(), false)]);

    let ended = typing(&["Ann\n", ""]).summary();
    assert_eq!((ended.outcome, ended.waiting), (Outcome::Ok, false));
}

#[test]
fn seeking_back_across_a_write_restores_the_file() {
    let source = "foreach word {one two three} {
        set f [open notes.txt a]; puts $f $word; close $f
        for {set i 0} {$i < 700} {incr i} {}
    }
    file delete notes.txt";
    let run = Recording::whole(request(source, &[("notes.txt", "given\n")]));
    let mut seen: Vec<_> = (0..=run.steps())
        .rev()
        .map(|step| run.written_text(step, "notes.txt").map(|it| it.text.text))
        .filter(|text| text.as_deref() != Some("given\n"))
        .collect();
    seen.dedup();
    let texts = ["given\none\ntwo\nthree\n", "given\none\ntwo\n", "given\none\n"];
    let expected: Vec<_> = texts.map(|text| Some(text.to_owned())).into();
    assert_eq!(seen, [vec![None], expected, vec![None]].concat());
}
