//! A child interpreter that a library makes for itself stays out of the picture while it is idle.

use tclscope_engine::{InputLog, TextFiles};
use tclscope_timeline::Recording;
use tclscope_timeline::data::{Project, RunRequest, View};

const INDEX: &str = "package ifneeded tool 1 [list source $dir/tool.tcl]";
const TOOL: &str = "package provide tool 1
proc compile {body} {interp create compiler; compiler eval $body}";

#[test]
fn it_is_shown_while_it_runs_or_along_with_the_built_in_variables() {
    let files = TextFiles::new([("/lib/tool/pkgIndex.tcl", INDEX), ("/lib/tool/tool.tcl", TOOL)]);
    let project = Project {
        files: Some(InputLog::new(files)),
        libraries: Some(vec!["/lib".to_owned()]),
        ..Project::default()
    };
    let source = "package require tool; compile {set x 1}; set done 1".to_owned();
    let run = Recording::whole(RunRequest { source, project, ..RunRequest::default() });
    let is_shown = |step, libraries| {
        run.moment(step, &View { libraries, ..View::default() }).picture.children.is_some()
    };
    assert_eq!((1..=run.steps()).filter(|&step| is_shown(step, false)).count(), 1);
    assert!(is_shown(run.steps(), true));
    assert_eq!(run.snapshot(run.steps()).children.unwrap()[0].name, "compiler");
}
