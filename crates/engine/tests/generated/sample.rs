//! The generated programs, for every test that runs them.
#![allow(dead_code, reason = "each of those tests uses a part of this")]

#[path = "grammar.rs"]
pub mod grammar;
#[path = "program.rs"]
pub mod program;

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use grammar::Grammar;
use program::Node;
use tclscope_engine::{Dialect, Interp, Limits};

const SUITES: [(&str, &[&str]); 4] = [
    (
        "scopes",
        &[
            include_str!("variables.grammar"),
            include_str!("frames.grammar"),
            include_str!("commands.grammar"),
            include_str!("objects.grammar"),
        ],
    ),
    ("expressions", &[include_str!("expressions.grammar")]),
    ("lists", &[include_str!("lists.grammar")]),
    ("files", &[include_str!("variables.grammar"), include_str!("files.grammar")]),
];

/// The program of each suite for each seed, with a name such as `scopes SEED=7`.
pub fn programs(dialect: Dialect, seeds: Range<u64>) -> impl Iterator<Item = (String, Node)> {
    SUITES.into_iter().flat_map(move |(suite, _)| {
        let grammar = grammar_of(suite, dialect);
        seeds.clone().map(move |seed| (format!("{suite} SEED={seed}"), grammar.generate(seed)))
    })
}

pub fn grammar_of(suite: &str, dialect: Dialect) -> Grammar {
    let (_, grammars) = SUITES.iter().find(|(name, _)| *name == suite).expect("it is a suite");
    Grammar::parse(grammars.concat().leak(), dialect)
}

/// A program after the procs that it relies on.
pub fn script(program: &Node) -> String {
    format!("{}{program}", include_str!("prelude.tcl"))
}

/// What the engine prints for a script, and then any error that got out.
pub fn run_engine(script: &str, dialect: Dialect) -> String {
    let run = || {
        let output = Rc::new(RefCell::new(String::new()));
        let mut interp = Interp::new(dialect);
        interp.set_limits(Limits { steps: 1_000_000, ..Limits::default() });
        let sink = Rc::clone(&output);
        interp.set_output(move |_, text| {
            sink.borrow_mut().push_str(text);
            true
        });
        let failure = interp.eval(script).err().map(|error| format!("failed: {}\n", error.value));
        output.take() + &failure.unwrap_or_default()
    };
    std::panic::catch_unwind(run).unwrap_or_else(|_| "the engine panicked".to_owned())
}

/// A number from the environment.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name)
        .map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}
