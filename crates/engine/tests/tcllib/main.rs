//! Runs modules of Tcllib on the engine and on real tclsh, which must print the same.
//!
//! Each `NAME.tcl` here exercises the modules in the folder `$TCLLIB/NAME`, and may need others.

#[path = "../scripts/runners.rs"]
mod runners;

use std::fs;
use std::path::Path;
use tclscope_engine::{Dialect, Value};

macro_rules! folders {
    ($($test:ident: $name:literal $(with $other:literal)*,)*) => {$(
        #[test]
        fn $test() {
            compare(&[$name, $($other),*], include_str!(concat!($name, ".tcl")));
        }
    )*};
}

folders! {
    cmdline: "cmdline",
    control: "control",
    coroutine: "coroutine",
    defer: "defer",
    generator: "generator",
    json: "json",
    math: "math",
    namespacex: "namespacex",
    stooop: "stooop",
    structures: "struct" with "cmdline" with "textutil",
    textutil: "textutil",
}

fn compare(folders: &[&str], exercise: &str) {
    let files: Value = folders.iter().flat_map(|folder| files_in(folder)).collect();
    let definition = Value::from(vec!["set".into(), "files".into(), files]);
    let prelude = include_str!("prelude.tcl");
    let script = format!("{definition}\n{prelude}\n{exercise}\nputs finished");
    for dialect in [Dialect::Tcl86, Dialect::Tcl90] {
        let (theirs, ours) = (runners::tclsh(dialect, &script), runners::engine(dialect, &script));
        let version = dialect.version();
        assert!(theirs.ends_with("finished\n"), "tclsh {version} did not finish:\n{theirs}");
        for (theirs, ours) in theirs.lines().zip(ours.lines()) {
            assert_eq!(ours, theirs, "in {version}");
        }
        assert_eq!(ours, theirs, "in {version}");
    }
}

/// The name and then the text of each Tcl file in the folder.
fn files_in(folder: &str) -> Vec<Value> {
    let library = std::env::var("TCLLIB").expect("TCLLIB is not set: run npm test");
    let mut files = Vec::new();
    for entry in fs::read_dir(Path::new(&library).join(folder)).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "tcl") {
            files.push(format!("/{folder}/{}", path.file_name().unwrap().display()).into());
            files.push(String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned().into());
        }
    }
    files
}
