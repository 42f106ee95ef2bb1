//! Prints generated programs for the test that runs them on the wasm: `generate 8.6|9.0`.
//!
//! `PROGRAMS` and `SEED` choose them. A record has the program's name, its text and what the engine
//! prints for it. ASCII's unit separator comes between those, and its record separator after them.

#[path = "../tests/generated/sample.rs"]
mod sample;

use tclscope_engine::Dialect;

fn main() {
    let version = std::env::args().nth(1).unwrap_or_default();
    let dialect = Dialect::from_version(&version).expect("the versions are 8.6 and 9.0");
    let first = sample::setting("SEED", 0);
    for (name, program) in sample::programs(dialect, first..first + sample::setting("PROGRAMS", 1))
    {
        let script = sample::script(&program);
        print!("{name}\x1f{script}\x1f{}\x1e", sample::run_engine(&script, dialect));
    }
}
