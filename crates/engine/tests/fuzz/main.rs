//! A seeded fuzzer. No input may panic the engine, hang it or leave it unusable.
//!
//! `cargo test --test fuzz` tries a few cases of each target. For a long run:
//!
//!     FUZZ_SECONDS=600 cargo test --profile fuzz --test fuzz -- --nocapture --test-threads 9
//!
//! `FUZZ_SEED` picks other cases. A case that fails is left in `target/tmp/fuzz-TARGET.tcl`.

mod random;
mod scripts;
mod targets;

use random::Random;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};
use tclscope_engine::{Dialect, Interp, Limits, TclResult};

const LIMITS: Limits = Limits { steps: 20_000, memory_bytes: 16 << 20, output_bytes: 1 << 20 };

/// Hundreds of times what the limits allow a case, so only work that nothing pays for gets here.
const HANG: Duration = Duration::from_secs(120);

macro_rules! targets {
    ($($name:ident: $generator:path, $quick_cases:literal;)*) => {$(
        #[test]
        fn $name() {
            fuzz(stringify!($name), $generator, $quick_cases);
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

fn fuzz(target: &'static str, generate: fn(&mut Random) -> String, quick_cases: u64) {
    let setting = |name| env::var(name).ok().map(|text| text.parse::<u64>().expect("a number"));
    let (seed, seconds) = (setting("FUZZ_SEED").unwrap_or(1), setting("FUZZ_SECONDS"));
    let path = format!("{}/fuzz-{target}.tcl", env!("CARGO_TARGET_TMPDIR"));
    let (progress, watched) = mpsc::channel();
    let case_file = path.clone();
    let work = move || {
        let fresh = [Dialect::Tcl86, Dialect::Tcl90].map(Interp::new);
        let started = Instant::now();
        let more = |case: &u64| {
            seconds.map_or(*case < quick_cases, |all| started.elapsed().as_secs() < all)
        };
        for case in (0..).take_while(more) {
            let script = generate(&mut Random::new(seed << 32 | case));
            let fresh = &fresh[case as usize % 2];
            // Written first, because an overflow of the stack ends the process.
            fs::write(&case_file, &script).expect("a writable target folder");
            let finding = catch_unwind(AssertUnwindSafe(|| check(fresh.clone(), &script))).is_err();
            let version = fresh.dialect().version();
            assert!(!finding, "seed {seed}, case {case}, Tcl {version}: see {case_file}");
            progress.send(()).expect("the watcher outlives the work");
        }
    };
    let worker = thread::Builder::new().stack_size(16 << 20).spawn(work).expect("a thread");
    let mut cases = 0_u64;
    loop {
        match watched.recv_timeout(HANG) {
            Ok(()) => cases += 1,
            Err(RecvTimeoutError::Timeout) => panic!("seed {seed}, case {cases} hangs: see {path}"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    assert!(worker.join().is_ok(), "{target} has a finding");
    println!("{target}: {cases} cases, no finding");
}

/// A script reports a rule of its own as broken with the command `finding`.
fn check(mut tcl: Interp, script: &str) {
    tcl.set_limits(LIMITS);
    tcl.define_command("finding", |_, words| panic!("the script found: {words:?}"));
    tcl.define_command("alive", |_, _| Ok("yes".into()));
    let show = |outcome: TclResult| outcome.unwrap_or_else(|error| error.error_code()).preview(100);
    show(tcl.eval(script));
    assert_eq!(tcl.frames().len(), 1, "a frame was left behind");
    // The script may have removed or traced any command, so only a panic counts from here on.
    show(tcl.clone().eval("alive"));
}
