//! Script tests. Each runs on the engine and on real tclsh, in both dialects, so an expected value
//! cannot be wrong. `ONLY=text` keeps to the files whose names contain that text.

mod runners;

use std::fs;
use std::path::{Path, PathBuf};
use tclscope_engine::Dialect;

type Runner = fn(Dialect, &str) -> String;

const DIALECTS: [Dialect; 2] = [Dialect::Tcl86, Dialect::Tcl90];
const FINISHED: &str = "all checks were run\n";

#[test]
fn checks_pass_on_the_engine() {
    run_checks(runners::engine);
}

#[test]
fn checks_pass_on_tclsh() {
    run_checks(runners::tclsh);
}

#[test]
fn cases_print_what_is_expected_on_the_engine() {
    run_cases(runners::engine);
}

#[test]
fn cases_print_what_is_expected_on_tclsh() {
    run_cases(runners::tclsh);
}

#[test]
fn a_wrong_check_is_reported() {
    let output = runners::engine(Dialect::Tcl86, &with_prelude("check sum {expr {1 + 1}} 3"));
    assert!(output.starts_with("FAILED sum"), "{output}");
}

fn run_checks(run: Runner) {
    expect_outputs("checks", run, |file, _| (with_prelude(&read(file)), FINISHED.to_owned()));
}

/// `NAME.out` is the output in 8.6, and in 9.0 too unless there is a `NAME.9.0.out`.
fn run_cases(run: Runner) {
    expect_outputs("cases", run, |file, dialect| {
        let own = file.with_extension(format!("{}.out", dialect.version()));
        (read(file), read(&if own.exists() { own } else { file.with_extension("out") }))
    });
}

fn expect_outputs(folder: &str, run: Runner, prepare: fn(&Path, Dialect) -> (String, String)) {
    let only = std::env::var("ONLY").unwrap_or_default();
    let mut files =
        scripts_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scripts").join(folder));
    assert!(!files.is_empty());
    files.retain(|file| file.to_string_lossy().contains(&only));
    let mut failures = String::new();
    for (file, dialect) in files.iter().flat_map(|file| DIALECTS.map(|dialect| (file, dialect))) {
        let (script, expected) = prepare(file, dialect);
        let output = run(dialect, &script);
        if output != expected {
            failures += &format!("\n{} in {}:\n{output}", file.display(), dialect.version());
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

fn with_prelude(checks: &str) -> String {
    let prelude = include_str!("prelude.tcl");
    format!("{prelude}\n{checks}\nputs -nonewline {{{FINISHED}}}\n")
}

fn scripts_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let nested = paths.flat_map(|path| if path.is_dir() { scripts_in(&path) } else { vec![path] });
    let mut scripts: Vec<_> =
        nested.filter(|path| path.extension().is_some_and(|it| it == "tcl")).collect();
    scripts.sort();
    scripts
}

fn read(file: &Path) -> String {
    fs::read_to_string(file).unwrap()
}
