//! `source`.

use super::Registry;
use super::encoding::decode_script;
use super::file::expand_home;
use crate::base::arguments::choose_exact;
use crate::base::exception::{Exception, TclResult, code, shorten};
use crate::base::reason::Reason;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{Errno, FileError, FileResult, LastLink, READABLE};
use crate::state::script_files::{GIVEN_FILES, LIBRARY_FILES, OTHER_FILES};

pub(super) fn install(registry: &mut Registry) {
    registry.command("source", source);
}

fn source(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (encoding, name) = match args {
        [_, name] => (None, name),
        [_, option, encoding, name] => {
            choose_exact(option, "option", &["-encoding"])?;
            (Some(encoding), name)
        }
        _ => {
            let usage = interp.dialect.pick("?-encoding name?", "?-encoding encoding?");
            return Err(Exception::wrong_args(&args[..1], &format!("{usage} fileName")));
        }
    };
    match interp.script_named(name, encoding) {
        Ok(script) => {
            interp.note_package_file(name);
            interp.start_file(&script, name)
        }
        Err(error) => interp.carry_on_if_missing("source", name, error),
    }
}

fn script_in(interp: &mut Interp, name: &str, encoding: Option<&Value>) -> FileResult<Value> {
    let location = interp.locate_file(name, LastLink::Follow)?;
    let file = location.node.ok_or(Errno::NO_ENTRY)?;
    interp.check_permission(file, READABLE)?;
    let given = interp.given_script(file);
    let is_default = encoding.is_none() && interp.state.system_encoding.is_none();
    let text = match &given {
        Some((_, text)) if is_default => text.clone()?,
        _ => {
            let contents = interp.contents(file)?;
            interp.reserve(contents.len())?;
            let bytes = contents.read(0..contents.len());
            decode_script(interp, &bytes, encoding)?.into()
        }
    };
    interp.reserve(text.len())?;
    let is_given = given.is_some_and(|(path, given)| {
        *path == location.path && given.is_ok_and(|given| given == text)
    });
    let source = match is_given {
        true if interp.is_library_path(&location.path) => LIBRARY_FILES,
        true => GIVEN_FILES,
        false => OTHER_FILES,
    };
    Ok(interp.state.script_files.place(Some(location.path.into()), text, source))
}

impl Interp {
    pub(super) fn script_named(&mut self, name: &Value, encoding: Option<&Value>) -> TclResult {
        let path = expand_home(self, &name.text())?;
        script_in(self, &path, encoding)
            .map_err(|error| self.file_error(error, "couldn't read file", name))
    }

    /// Runs a file's script in the current frame. A `return` ends the file.
    pub(super) fn start_file(&mut self, script: &Value, name: &Value) -> TclResult {
        let name = name.clone();
        let outer = std::mem::replace(&mut self.state.script_name, name.clone());
        self.informed_observer();
        self.state.script_files.depth += 1;
        self.restore(move |interp| {
            interp.informed_observer();
            interp.state.script_files.depth -= 1;
            interp.state.script_name = outer;
        });
        self.start_sourced(script, move |interp, outcome| match outcome {
            Err(exception) if exception.code() == code::RETURN => {
                interp.return_one_level(exception)
            }
            Err(error) => {
                Err(error.with_line_context(&format!("file \"{}\"", shorten(&name.text(), 150))))
            }
            result => result,
        })
    }

    /// The error `WHAT "NAME": REASON`. If the file is missing, it says which one a host could add.
    pub(super) fn file_error(&self, error: FileError, what: &str, name: &Value) -> Exception {
        let is_missing = matches!(error, FileError::Errno(Errno::NO_ENTRY)) && !name.is_empty();
        let error = error.raise(&format!("{what} \"{name}\""));
        match is_missing {
            true => {
                let name = expand_home(self, &name.text()).unwrap_or_else(|_| name.to_string());
                error.because(Reason::NoSuchFile(self.absolute_path(&name).into()))
            }
            false => error,
        }
    }
}
