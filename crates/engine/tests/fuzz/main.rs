//! A seeded fuzzer. No input may panic the engine, hang it or leave it unusable.
//! docs/limits.md has the command for a long run.

mod harness;
mod random;
mod scripts;
mod targets;

use random::Random;
use tclscope_engine::{Dialect, Interp, Limits, TclResult};

const LIMITS: Limits = Limits { steps: 20_000, memory_bytes: 16 << 20, output_bytes: 1 << 20 };

macro_rules! targets {
    ($($name:ident: $generator:path, $quick_cases:literal;)*) => {$(
        #[test]
        fn $name() {
            harness::fuzz(stringify!($name), $generator, check, $quick_cases);
        }
    )*};
}

targets! {
    parser: targets::parser, 300;
    expr: targets::expr, 300;
    lists: targets::lists, 300;
    format: targets::format, 300;
    scan: targets::scan, 300;
    regexp: targets::regexp, 300;
    commands: scripts::commands, 100;
    loops: scripts::endless, 10;
    whole_scripts: scripts::mutated, 100;
}

/// A script reports a rule of its own as broken with the command `finding`.
fn check(dialect: Dialect, script: &str, _: &mut Random) {
    thread_local!(static FRESH: [Interp; 2] = [Dialect::Tcl86, Dialect::Tcl90].map(Interp::new));
    let mut tcl = FRESH.with(|fresh| fresh[usize::from(dialect == Dialect::Tcl90)].clone());
    tcl.set_limits(LIMITS);
    tcl.define_command("finding", |_, words| panic!("the script found: {words:?}"));
    tcl.define_command("alive", |_, _| Ok("yes".into()));
    let show = |outcome: TclResult| outcome.unwrap_or_else(|error| error.error_code()).preview(100);
    show(tcl.eval(script));
    assert_eq!(tcl.frames().len(), 1, "a frame was left behind");
    // The script may have removed or traced any command, so only a panic counts from here on.
    show(tcl.clone().eval("alive"));
}
