//! Runs one target's cases, and reports a panic or a hang with the case that caused it.

use crate::random::Random;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};
use tclscope_engine::Dialect;

/// Hundreds of times what the limits allow a case, so only work that nothing pays for gets here.
const HANG: Duration = Duration::from_secs(120);

pub fn fuzz(
    target: &'static str,
    generate: fn(&mut Random) -> String,
    check: fn(Dialect, &str, &mut Random),
    quick_cases: u64,
) {
    let setting = |name| env::var(name).ok().map(|text| text.parse::<u64>().expect("a number"));
    let (seed, seconds) = (setting("FUZZ_SEED").unwrap_or(1), setting("FUZZ_SECONDS"));
    let path = format!("{}/fuzz-{target}.tcl", env!("CARGO_TARGET_TMPDIR"));
    let (progress, watched) = mpsc::channel();
    let case_file = path.clone();
    let work = move || {
        let started = Instant::now();
        let more = |case: &u64| {
            seconds.map_or(*case < quick_cases, |all| started.elapsed().as_secs() < all)
        };
        for case in (0..).take_while(more) {
            let random = &mut Random::new(seed << 32 | case);
            let script = generate(random);
            let dialect = [Dialect::Tcl86, Dialect::Tcl90][case as usize % 2];
            // Written first, because an overflow of the stack ends the process.
            fs::write(&case_file, &script).expect("a writable target folder");
            let finding =
                catch_unwind(AssertUnwindSafe(|| check(dialect, &script, random))).is_err();
            let version = dialect.version();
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
