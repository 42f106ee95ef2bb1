//! The engine's folders are storeys, and each imports only from those below it.

use std::fs;
use std::path::Path;

/// Lowest first. `Interp` holds the data of them all, and only the lowest does without it.
const STOREYS: [&str; 5] = ["base", "interp", "state", "evaluation", "commands"];

/// A proc or a method is kept with its compiled body, and renaming a command can outdate that code.
const REACHED_FROM_STATE: [&str; 3] = [
    "evaluation::machine::Procedure",
    "evaluation::machine::Call",
    "evaluation::compiler::may_inline",
];

#[test]
fn no_storey_imports_a_higher_one() {
    let mut wrong = Vec::new();
    for (level, storey) in STOREYS.iter().enumerate().filter(|(_, storey)| **storey != "interp") {
        let higher = [&STOREYS[level + 1..], &["host"]].concat();
        wrong.extend(imports(storey).into_iter().filter(|(_, path)| {
            let is_excused = *storey == "state" && REACHED_FROM_STATE.contains(&&**path);
            higher.iter().any(|name| path.starts_with(name)) && !is_excused
        }));
    }
    assert_eq!(wrong, []);
}

#[test]
fn the_lowest_storey_does_not_know_the_interpreter() {
    assert_eq!(
        Vec::from_iter(imports("base").into_iter().filter(|(_, path)| !path.starts_with("base"))),
        []
    );
}

#[test]
fn nothing_else_imports_the_commands() {
    let all = [imports("host"), imports("interp.rs")].concat();
    assert_eq!(
        Vec::from_iter(all.into_iter().filter(|(_, path)| path.starts_with("commands"))),
        []
    );
}

/// Each path after `crate::` in a file or a folder of the engine's source, with its file.
fn imports(name: &str) -> Vec<(String, String)> {
    let mut waiting = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name)];
    let mut found = Vec::new();
    while let Some(file) = waiting.pop() {
        if file.is_dir() {
            waiting.extend(fs::read_dir(file).unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        for rest in fs::read_to_string(&file).unwrap().split("crate::").skip(1) {
            let path = rest.chars().take_while(|&c| c.is_alphanumeric() || "_:".contains(c));
            found.push((file.display().to_string(), path.collect()));
        }
    }
    assert!(!found.is_empty(), "{name} was not found");
    found
}
