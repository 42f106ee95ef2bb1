//! Two ways to get what a script prints. An error that gets out is printed last.

use std::cell::RefCell;
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};
use tclscope_engine::{Channel, Dialect, Interp, Limits};

pub fn engine(dialect: Dialect, script: &str) -> String {
    let output = Rc::new(RefCell::new(String::new()));
    let sink = Rc::clone(&output);
    let mut interp = Interp::new(dialect);
    interp.set_limits(Limits { steps: 20_000_000, ..Limits::default() });
    interp.set_output(move |channel, text| {
        if channel == Channel::Stdout {
            sink.borrow_mut().push_str(text);
        }
        true
    });
    let error = interp.eval(script).err().map(|error| error.error_info());
    output.take() + &error.unwrap_or_default()
}

pub fn tclsh(dialect: Dialect, script: &str) -> String {
    static RUNS: AtomicU32 = AtomicU32::new(0);
    let variable = format!("TCLSH{}", dialect.version().replace('.', ""));
    let program =
        std::env::var(&variable).unwrap_or_else(|_| panic!("{variable} is not set: run npm test"));
    let run = RUNS.fetch_add(1, Ordering::Relaxed);
    let file = format!("{}/script-{}-{run}.tcl", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    std::fs::write(&file, script).unwrap();
    let mut command = Command::new(program);
    command.args(["-encoding", "utf-8", &file]).env("LC_ALL", "C.UTF-8").stdin(Stdio::null());
    let output = command.output().unwrap();
    std::fs::remove_file(&file).unwrap();
    let error = if output.status.success() { Vec::new() } else { output.stderr };
    String::from_utf8_lossy(&[output.stdout, error].concat()).replace("\r\n", "\n")
}
