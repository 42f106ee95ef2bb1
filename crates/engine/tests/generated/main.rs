//! Runs generated programs on the engine and on real tclsh, and shrinks any that differ.
//!
//! `PROGRAMS` says how many to try for each test, and `SEED` which is the first. `EXPLAIN=1` also
//! prints those that are set apart. `TCLSH86` and `TCLSH90` name the executables.

mod judge;
mod sample;
mod tclsh;

use judge::{Judge, Verdict};
use sample::setting;
use tclscope_engine::Dialect;

const QUICK_RUN: u64 = 150;
/// A run ends once it has found this many mismatches, unless `MISMATCHES` says otherwise.
const MOST_MISMATCHES: u64 = 5;

macro_rules! suites {
    ($($name:ident),*) => {$(
        mod $name {
            #[test]
            fn tcl86() {
                super::compare(stringify!($name), super::Dialect::Tcl86);
            }

            #[test]
            fn tcl90() {
                super::compare(stringify!($name), super::Dialect::Tcl90);
            }
        }
    )*};
}

suites!(scopes, expressions, lists, files);

fn compare(name: &str, dialect: Dialect) {
    let grammar = sample::grammar_of(name, dialect);
    let mut judge = Judge::new(dialect);
    let (first, version) = (setting("SEED", 0), dialect.version());
    let explains = setting("EXPLAIN", 0) == 1;
    let (mut same, mut crashes, mut inconsistent, mut mismatches) = (0, 0, 0, 0);
    for seed in first..first + setting("PROGRAMS", QUICK_RUN) {
        match judge.verdict(grammar.generate(seed)) {
            Verdict::Same => same += 1,
            Verdict::TclshCrashes(program) => {
                crashes += 1;
                if explains {
                    let program = judge.shrink_crash(program);
                    println!("=== SEED={seed}: tclsh {version} crashes or hangs\n{program}");
                }
            }
            Verdict::TclshDisagreesWithItself(report) => {
                inconsistent += 1;
                if explains {
                    println!("=== SEED={seed}: tclsh {version} disagrees with itself\n{report}");
                }
            }
            Verdict::Mismatch(report) => {
                mismatches += 1;
                println!("=== SEED={seed}: mismatch with tclsh {version}\n{report}");
            }
        }
        if mismatches == setting("MISMATCHES", MOST_MISMATCHES) {
            break;
        }
    }
    println!(
        "{name}, Tcl {version}: {same} same, {mismatches} mismatches, \
         {inconsistent} where tclsh disagrees with itself, {crashes} that crash or hang tclsh"
    );
    assert_eq!(mismatches, 0);
    assert!(same > 0 && same >= 20 * (crashes + inconsistent), "too few could be compared");
}
