//! The page draws a replay that reports facts, and so takes none of the engine's shortcuts. These
//! tests run each script that way and the plain way, and require the same states from both.
//!
//! `PROGRAMS` says how many programs to generate from each grammar, and `SEED` which is the first.

mod compare;
mod outline;
#[path = "../../../engine/tests/generated/sample.rs"]
mod sample;

use std::fs;
use std::path::{Path, PathBuf};

use compare::difference;
use tclscope_timeline::data::Dialect;

const DIALECTS: [Dialect; 2] = [Dialect::Tcl86, Dialect::Tcl90];
const QUICK_RUN: u64 = 25;

#[test]
fn script_checks() {
    let prelude = read(&in_project("crates/engine/tests/scripts/prelude.tcl"));
    let files = files_in("crates/engine/tests/scripts/checks", "tcl");
    expect_no_difference(files.map(|(name, checks)| (name, format!("{prelude}\n{checks}"))));
}

#[test]
fn script_cases() {
    expect_no_difference(files_in("crates/engine/tests/scripts/cases", "tcl"));
}

#[test]
fn examples_and_lessons() {
    let blocks = files_in("www/lessons", "md").flat_map(|(name, lesson)| {
        let blocks = lesson.split("```tcl").skip(1).map(|block| {
            let (_, rest) = block.split_once('\n').unwrap();
            (name.clone(), rest.split("```").next().unwrap().to_owned())
        });
        blocks.collect::<Vec<_>>()
    });
    expect_no_difference(blocks.chain(files_in("www/examples", "tcl")));
}

#[test]
fn generated_programs() {
    let first = sample::setting("SEED", 0);
    let seeds = first..first + sample::setting("PROGRAMS", QUICK_RUN);
    let differences = DIALECTS.into_iter().flat_map(|dialect| {
        sample::programs(dialect.into(), seeds.clone()).filter_map(move |(name, program)| {
            let differs = |part: &_| difference(&sample::script(part), dialect);
            differs(&program)?;
            let small = program.shrink(&mut |part| differs(part).is_some());
            Some(format!("=== {name} in {dialect:?}\n{small}{}", differs(&small)?))
        })
    });
    let differences: Vec<_> = differences.take(5).collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

fn expect_no_difference(scripts: impl Iterator<Item = (String, String)>) {
    let scripts: Vec<_> = scripts.collect();
    assert!(scripts.len() > 10, "the scripts were not found");
    let mut differences = Vec::new();
    for (name, script) in scripts {
        for dialect in DIALECTS {
            let found = difference(&script, dialect);
            differences.extend(found.map(|found| format!("=== {name} in {dialect:?}\n{found}")));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

/// The name and the text of each file with that extension, in the folder or below it.
fn files_in(folder: &str, extension: &str) -> impl Iterator<Item = (String, String)> {
    let (mut waiting, mut files) = (vec![in_project(folder)], Vec::new());
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == extension) {
            files.push((path.file_name().unwrap().display().to_string(), read(&path)));
        }
    }
    files.into_iter()
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}
