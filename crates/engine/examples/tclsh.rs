//! Runs a script as tclsh does, natively: `tclsh [--tcl 9.0] FILE`. For profiling and quick runs.

use std::cell::RefCell;
use std::io::{BufWriter, Write, stdout};
use std::process::ExitCode;
use std::rc::Rc;
use tclscope_engine::{Channel, Dialect, Halt, Interp};

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let (dialect, file) = match &args[..] {
        [file] => (Some(Dialect::default()), file),
        [flag, version, file] if flag == "--tcl" => (Dialect::from_version(version), file),
        _ => return fail("usage: tclsh [--tcl 8.6|9.0] FILE"),
    };
    match (dialect, std::fs::read_to_string(file)) {
        (Some(dialect), Ok(script)) => run(dialect, &script, file),
        (None, _) => fail("the versions are 8.6 and 9.0"),
        (_, Err(error)) => fail(&format!("couldn't read file \"{file}\": {error}")),
    }
}

fn run(dialect: Dialect, script: &str, file: &str) -> ExitCode {
    let out = Rc::new(RefCell::new(BufWriter::new(stdout())));
    let mut interp = Interp::new(dialect);
    let sink = Rc::clone(&out);
    interp.set_output(move |channel, text| match channel {
        Channel::Stdout => sink.borrow_mut().write_all(text.as_bytes()).is_ok(),
        Channel::Stderr => {
            sink.borrow_mut().flush().is_ok()
                && std::io::stderr().write_all(text.as_bytes()).is_ok()
        }
    });
    let outcome = interp.eval_file(script, file);
    let _ = out.borrow_mut().flush();
    match outcome.map_err(|error| (error.halt(), error)) {
        Ok(_) => ExitCode::SUCCESS,
        Err((Some(Halt::Exit(status)), _)) => ExitCode::from(status as u8),
        Err((_, error)) => fail(&error.error_info()),
    }
}

fn fail(message: &str) -> ExitCode {
    eprintln!("{message}");
    ExitCode::FAILURE
}
