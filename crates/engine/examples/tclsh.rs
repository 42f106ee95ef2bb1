//! Runs a script as tclsh does, natively: `tclsh [--tcl 9.0] FILE [ARG ...]`. For profiling and
//! quick runs. The script can read the whole disk and the environment. What it writes stays in memory.

use std::cell::RefCell;
use std::io::{BufRead, BufWriter, Stdout, Write, stdin, stdout};
use std::process::ExitCode;
use std::rc::Rc;
use std::time::UNIX_EPOCH;
use tclscope_engine::{
    Channel, Dialect, FileSource, Halt, InputLog, Interp, Listed, StandardInput, Value,
    absolute_path,
};

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let (dialect, file, argv) = match &args[..] {
        [flag, version, file, argv @ ..] if flag == "--tcl" => {
            (Dialect::from_version(version), file, argv)
        }
        [file, argv @ ..] if file != "--tcl" => (Some(Dialect::default()), file, argv),
        _ => return fail("usage: tclsh [--tcl 8.6|9.0] FILE [ARG ...]"),
    };
    match (dialect, Disk.read_script(file)) {
        (Some(dialect), Ok(script)) => run(prepared(dialect, file, argv), &script, file),
        (None, _) => fail("the versions are 8.6 and 9.0"),
        (_, Err(error)) => fail(&format!("couldn't read file \"{file}\": {error}")),
    }
}

fn prepared(dialect: Dialect, file: &str, argv: &[String]) -> Interp {
    let mut interp = Interp::new(dialect);
    let directory = std::env::current_dir().unwrap_or_else(|_| "/".into());
    interp.set_files(Some(InputLog::new(Disk)), &directory.to_string_lossy());
    interp.preset("argv0", None, file.into());
    interp.preset("argc", None, argv.len().into());
    interp.preset("argv", None, argv.iter().map(|word| Value::from(&**word)).collect());
    for (name, value) in std::env::vars_os() {
        interp.preset("env", Some(&name.to_string_lossy()), (*value.to_string_lossy()).into());
    }
    interp.set_libraries(&libraries(dialect, &directory.to_string_lossy()));
    interp
}

/// The folders of `TCLLIBPATH`, then Tcl's own, which `TCL_LIBRARY` may name, then the machine's.
fn libraries(dialect: Dialect, directory: &str) -> Vec<String> {
    const SHARED: &str = "/usr/share/tcltk";
    let version = dialect.version();
    let listed = Value::from(std::env::var("TCLLIBPATH").unwrap_or_default()).list();
    let own = std::env::var("TCL_LIBRARY").unwrap_or(format!("{SHARED}/tcl{version}"));
    let modules = format!("{own}/tcl{}", &version[..1]);
    let listed = listed.unwrap_or_default();
    let folders = listed.iter().map(Value::to_string).chain([own, modules, SHARED.to_owned()]);
    folders.map(|folder| absolute_path(directory, &folder)).collect()
}

fn run(mut interp: Interp, script: &str, file: &str) -> ExitCode {
    let out = Rc::new(RefCell::new(BufWriter::new(stdout())));
    let sink = Rc::clone(&out);
    interp.set_output(move |channel, text| match channel {
        Channel::Stdout => sink.borrow_mut().write_all(text.as_bytes()).is_ok(),
        Channel::Stderr => {
            sink.borrow_mut().flush().is_ok()
                && std::io::stderr().write_all(text.as_bytes()).is_ok()
        }
    });
    interp.set_input(Rc::new(RealInput(Rc::clone(&out))));
    let outcome = interp.eval_file(script, file);
    interp.flush_channels();
    let _ = out.borrow_mut().flush();
    match outcome.map_err(|error| (error.halt(), error)) {
        Ok(_) => ExitCode::SUCCESS,
        Err((Some(Halt::Exit(status)), _)) => ExitCode::from(status as u8),
        Err((_, error)) => fail(&error.error_info()),
    }
}

/// Holds the output, so that a prompt shows before the wait. No clone asks for a piece twice here.
struct RealInput(Rc<RefCell<BufWriter<Stdout>>>);

impl StandardInput for RealInput {
    fn piece(&self, _: usize) -> Option<Rc<[u8]>> {
        let _ = self.0.borrow_mut().flush();
        let mut input = stdin().lock();
        let piece: Rc<[u8]> = input.fill_buf().unwrap_or_default().into();
        input.consume(piece.len());
        Some(piece)
    }
}

fn fail(message: &str) -> ExitCode {
    eprintln!("{message}");
    ExitCode::FAILURE
}

/// The real files and folders. A link appears as what it leads to.
struct Disk;

impl FileSource for Disk {
    fn list(&self, path: &str) -> Vec<Listed> {
        let listed = |entry: std::fs::DirEntry| {
            let about = entry.path().metadata().ok().filter(|it| it.is_file() || it.is_dir())?;
            let age = about.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
            Some(Listed {
                link: None,
                name: entry.file_name().into_string().ok()?,
                size: about.is_file().then_some(about.len()),
                modified: age.map(|age| age.as_secs() as i64),
            })
        };
        std::fs::read_dir(path).into_iter().flatten().flatten().filter_map(listed).collect()
    }

    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        std::fs::read(path).map_err(|error| error.to_string())
    }

    fn read_script(&self, path: &str) -> Result<String, String> {
        let bytes = self.read(path)?;
        let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n");
        let text = text.strip_prefix('\u{feff}').unwrap_or(&text);
        Ok(text.split('\x1a').next().unwrap_or_default().to_owned())
    }
}
