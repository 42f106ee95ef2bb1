//! Decides whether the engine and tclsh agree on a program, and if not, whose fault that is.

use crate::sample::{program::Node, run_engine, script};
use crate::tclsh::{Mode, Tclsh};
use std::iter::repeat;
use tclscope_engine::Dialect;

/// What the prelude starts the line of an `errorInfo` with.
const ERROR_INFO: &str = "errorInfo:";

/// A report is the shrunk program and the place where the outputs part.
pub enum Verdict {
    Same,
    TclshCrashes(Node),
    /// What tclsh prints depends on its `Mode`, and the engine prints the other answer.
    TclshDisagreesWithItself(String),
    Mismatch(String),
}

pub struct Judge {
    dialect: Dialect,
    tclsh: Tclsh,
}

impl Judge {
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, tclsh: Tclsh::start(dialect) }
    }

    pub fn verdict(&mut self, program: Node) -> Verdict {
        if self.agrees(&program) == Some(true) {
            return Verdict::Same;
        }
        // An earlier program may have damaged the process without ending it.
        self.tclsh.restart();
        match self.agrees(&program) {
            Some(true) => Verdict::Same,
            Some(false) => {
                let small = program.shrink(&mut |part| self.agrees(part) == Some(false));
                match self.damages_tclsh(&small) {
                    true => Verdict::TclshCrashes(small),
                    false => self.blame(&small),
                }
            }
            None => Verdict::TclshCrashes(program),
        }
    }

    pub fn shrink_crash(&mut self, program: Node) -> Node {
        program.shrink(&mut |part| self.agrees(part).is_none())
    }

    /// `None` if the program crashes tclsh.
    fn agrees(&mut self, program: &Node) -> Option<bool> {
        let script = script(program);
        let (ours, theirs) =
            (run_engine(&script, self.dialect), self.tclsh.run(&script, Mode::Compiled)?);
        // See `error-code` in the prelude.
        let blur = |output: &str| output.replace("but got a list", r#"but got """#);
        Some(blur(&ours) == blur(&theirs))
    }

    /// A program that frees memory twice may only crash tclsh once it has been run a few times.
    fn damages_tclsh(&mut self, program: &Node) -> bool {
        let script = script(program);
        self.tclsh.restart();
        (0..20).any(|_| self.tclsh.run(&script, Mode::Compiled).is_none())
    }

    fn blame(&mut self, program: &Node) -> Verdict {
        let script = script(program);
        let ours = run_engine(&script, self.dialect);
        let compiled = self.tclsh.run(&script, Mode::Compiled).unwrap_or_default();
        let uncompiled = self.tclsh.run(&script, Mode::Uncompiled);
        let report = format!("{program}{}", difference(&compiled, &ours));
        match uncompiled.is_some_and(|uncompiled| explains(&uncompiled, &compiled, &ours)) {
            true => Verdict::TclshDisagreesWithItself(report),
            false => Verdict::Mismatch(report),
        }
    }
}

/// Whether the engine differs from `compiled` only by behaving as `uncompiled` does. The form of
/// `errorInfo` nearly always depends on compiling, so it counts only if nothing else differs.
fn explains(uncompiled: &str, compiled: &str, ours: &str) -> bool {
    let plain = |output: &'_ str| -> String {
        output.split_inclusive('\n').filter(|line| !line.starts_with(ERROR_INFO)).collect()
    };
    match plain(ours) == plain(compiled) {
        true => {
            let mut lines =
                ours.lines().zip(compiled.lines()).zip(uncompiled.lines().chain(repeat("")));
            lines.all(|((ours, compiled), uncompiled)| ours == compiled || ours == uncompiled)
        }
        false => plain(ours) == plain(uncompiled),
    }
}

/// Both outputs, from the first line in which they differ.
fn difference(theirs: &str, ours: &str) -> String {
    let common = ours.lines().zip(theirs.lines()).take_while(|(a, b)| a == b).count();
    let excerpt = |output: &str| output.lines().skip(common).take(3).collect::<Vec<_>>().join("\n");
    format!("--- tclsh, line {}\n{}\n--- engine\n{}", common + 1, excerpt(theirs), excerpt(ours))
}

#[test]
fn a_difference_is_excused_only_by_the_uncompiled_answer() {
    assert!(explains("b\nerrorInfo: long\n", "a\nerrorInfo: short\n", "b\nerrorInfo: short\n"));
    assert!(!explains("b\n", "a\n", "c\n"));
    assert!(!explains("a\nerrorInfo: long\n", "a\nerrorInfo: short\n", "a\nerrorInfo: wrong\n"));
}

#[test]
fn a_real_difference_is_found_and_shrunk() {
    let grammar = "[program]\n<line*20>\n[line]\nputs [info tclversion]\n9x puts same\n";
    let program = (0..)
        .map(|seed| crate::sample::grammar::Grammar::parse(grammar, Dialect::Tcl86).generate(seed))
        .find(|program| ["same", "info"].iter().all(|word| program.to_string().contains(word)));
    let mut judge = Judge { dialect: Dialect::Tcl90, tclsh: Tclsh::start(Dialect::Tcl86) };
    let Verdict::Mismatch(report) = judge.verdict(program.unwrap()) else {
        panic!("the versions differ");
    };
    assert_eq!(report, "puts [info tclversion]\n--- tclsh, line 1\n8.6\n--- engine\n9.0");
}
