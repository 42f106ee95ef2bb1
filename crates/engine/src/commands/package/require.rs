//! `package require` and `package present`.

use super::{is_same, parse, requirements, satisfies};
use crate::base::exception::{Exception, TclResult, code};
use crate::base::reason::Reason;
use crate::base::value::Value;
use crate::commands::library::{DEFAULT_HANDLER, is_accelerator, needs_compiled_code, why_missing};
use crate::interp::Interp;
use crate::state::packages::Load;

#[derive(Clone)]
struct Request {
    name: Value,
    wanted: Vec<Value>,
}

pub(super) fn find(interp: &mut Interp, option: &str, name: &Value, wanted: &[Value]) -> TclResult {
    requirements(wanted)?;
    let request = Request { name: name.clone(), wanted: wanted.to_vec() };
    if option == "present" && interp.state.packages.get(name).provided.is_none() {
        let version = request.describe().replace(" exactly", "");
        let message = format!("package {name}{version} is not present");
        return Err(Exception::coded(message, &["TCL", "LOOKUP", "PACKAGE", &name.text()]));
    }
    if interp.state.packages.get(name).provided.is_none() {
        if interp.state.carries_on && !expects_the_truth(interp, name) {
            carry_on_without(interp, name.clone());
        }
        interp.begin_load(Load::Package(name.clone()));
    }
    request.satisfy(interp, true)
}

/// A library asks in order to learn what is here, and does without what is not.
fn expects_the_truth(interp: &Interp, name: &Value) -> bool {
    (is_accelerator(name) && !interp.loads().is_empty()) || interp.is_running_library_code()
}

/// Passes over the failure of a package that cannot be had here, or that needs one such.
fn carry_on_without(interp: &mut Interp, name: Value) {
    interp.then(move |interp, outcome| match outcome {
        Err(error)
            if error.error_code() == "TCL PACKAGE UNFOUND" || needs_compiled_code(&error) =>
        {
            interp.absent(&format!("package require {name}"), error)
        }
        outcome => outcome,
    });
}

impl Request {
    fn satisfy(self, interp: &mut Interp, may_ask: bool) -> TclResult {
        let (name, package) = (&self.name, interp.state.packages.get(&self.name));
        match (package.provided, package.loading) {
            (Some(version), _) if self.admits(&version) => return Ok(version),
            (Some(version), _) => {
                let message =
                    format!("version conflict for package \"{name}\": have {version}, need");
                return Err(failure(message + &self.describe(), "VERSIONCONFLICT")
                    .because(Reason::VersionConflict));
            }
            (None, Some(version)) => {
                let message = format!(
                    "circular package dependency: attempt to provide {name} {version} requires {name}"
                );
                return Err(failure(message + &self.describe(), "CIRCULARITY"));
            }
            _ => {}
        }
        let prefers_stable = !interp.state.packages.prefers_latest;
        let candidates = package.available.into_iter().filter(|entry| self.admits(&entry.0));
        let best = candidates.filter_map(|entry| Some((parse(&entry.0).ok()?, entry))).max_by(
            |(a, _), (b, _)| {
                (prefers_stable && a.is_stable())
                    .cmp(&(prefers_stable && b.is_stable()))
                    .then(a.compare(b))
            },
        );
        match best {
            Some((_, (version, script))) => self.load(interp, version, &script),
            None if may_ask && !interp.state.packages.unknown_handler.is_empty() => {
                self.ask(interp)
            }
            None => {
                let why = why_missing(name).unwrap_or_default();
                Err(failure(
                    format!("can't find package {name}{}{why}", self.describe()),
                    "UNFOUND",
                ))
            }
        }
    }

    fn load(self, interp: &mut Interp, version: Value, script: &Value) -> TclResult {
        interp.state.packages.entry(&self.name).loading = Some(version.clone());
        interp.then(move |interp, outcome| {
            let (name, package) = (&self.name, interp.state.packages.entry(&self.name));
            let failed = |why: String, kind| {
                failure(format!("attempt to provide package {name} {version} failed: {why}"), kind)
            };
            package.loading = None;
            let error = match (outcome, &package.provided) {
                (Ok(_), Some(provided)) if is_same(provided, &version) => {
                    return Ok(provided.clone());
                }
                (Ok(_), Some(other)) => {
                    failed(format!("package {name} {other} provided instead"), "WRONGPROVIDE")
                }
                (Ok(_), None) => {
                    failed(format!("no version of package {name} provided"), "UNPROVIDED")
                }
                (Err(error), _) if error.code() == code::ERROR => error,
                (Err(other), _) => {
                    failed(format!("bad return code: {}", other.code()), "BADRESULT")
                }
            };
            package.provided = None;
            Err(error.with_context(&format!("(\"package ifneeded {name} {version}\" script)")))
        });
        if interp.loads_library(script) {
            interp.fold_steps();
        }
        interp.start_script_in(0, script)
    }

    fn ask(self, interp: &mut Interp) -> TclResult {
        let wanted = if self.wanted.is_empty() { vec!["0-".into()] } else { self.wanted.clone() };
        let arguments = [std::slice::from_ref(&self.name), &wanted[..]].concat();
        let handler = interp.state.packages.unknown_handler.clone();
        interp.then(move |interp, outcome| {
            let error = match outcome {
                Ok(_) => return self.satisfy(interp, false),
                Err(error) if error.code() == code::ERROR => error,
                Err(other) => failure(format!("bad return code: {}", other.code()), "BADRESULT"),
            };
            Err(error.with_context("(\"package unknown\" script)"))
        });
        interp.move_to_frame(0);
        if handler == DEFAULT_HANDLER {
            return interp.hand_over(&handler, &arguments);
        }
        let script = interp.joined(&[handler, arguments.into()])?;
        interp.start_script(&script)
    }

    fn admits(&self, version: &Value) -> bool {
        satisfies(version, &self.wanted)
    }

    /// The requirements for a message, each after a space.
    fn describe(&self) -> String {
        let one = |word: &Value| match word.text().split_once('-') {
            Some((least, bound)) if least == bound => format!(" exactly {least}"),
            _ => format!(" {word}"),
        };
        self.wanted.iter().map(one).collect()
    }
}

fn failure(message: String, kind: &str) -> Exception {
    Exception::coded(message, &["TCL", "PACKAGE", kind])
}
