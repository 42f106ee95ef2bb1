//! Errors: asking the rules for a cause, and deciding which of those that were caught deserve a hint.
//!
//! An error whose message is printed, or ends the run, has puzzled someone. One that is caught and
//! dropped may be the script's way of asking, so it gets a hint only if it cannot have been that.

use std::ops::Range;

use tclscope_engine::{AccessFault, Exception, Reason, Span, Value, Verb};

use super::MistakeFinder;
use super::findings::{Finding, Findings, Key, Topic};
use super::scene::{Scene, short};
use crate::data::{Excerpt, Mistake};

/// Looking for a cause reads the body that the command is in, and each variable or command that it
/// compares counts as a byte more. This many bytes are read in all for errors inside a `catch`, and
/// as many again for the others, which matter more.
const DIAGNOSIS_BYTES: usize = 1 << 20;
const LEAST_DIAGNOSIS_BYTES: usize = 2000;
const MOST_AWAITED: usize = 32;
const MOST_ERRORS: usize = 10_000;

#[derive(Default)]
pub(super) struct Failures {
    /// The last access to have failed since the last step. Many commands go on regardless.
    pub latest: Option<Exception>,
    /// The text that a `subst` in progress was given.
    pub subject: Option<Span>,
    /// Error messages that confirm a finding if the script prints them, oldest first.
    awaited: Vec<(String, Key)>,
    /// The bytes read so far to diagnose errors outside a `catch`, and those inside one.
    bytes_read: [usize; 2],
}

/// An access that failed.
pub(super) struct Failure<'a> {
    pub name: &'a str,
    pub index: Option<&'a str>,
    pub verb: Verb,
    /// The text that has the substitution: the command, or what it gave to `subst`.
    pub text: Range<usize>,
}

type Cause = fn(&MistakeFinder, &Scene, &Failure) -> Option<Finding>;

impl Failures {
    pub fn await_message(&mut self, message: &str, key: Key) {
        self.awaited.retain(|(earlier, _)| earlier != message);
        if self.awaited.len() == MOST_AWAITED {
            self.awaited.remove(0);
        }
        self.awaited.push((message.to_owned(), key));
    }

    pub fn shown(&mut self, text: &str, findings: &mut Findings) {
        let shown = self.awaited.extract_if(.., |(message, _)| text.contains(&**message));
        shown.for_each(|(_, key)| findings.confirm(key));
    }
}

impl MistakeFinder {
    pub(super) fn on_error(&mut self, scene: &Scene, value: &Value, failed: Option<Exception>) {
        let message = Excerpt::of(value).text;
        let range = scene.first_line(scene.command);
        if self.errors.len() < MOST_ERRORS {
            self.errors.entry(message.clone()).or_insert((scene.step.into(), range.clone()));
        }
        self.last_error = Some(range);

        let key = Topic::Failure.key(scene.command.id, &message);
        let failed = failed.filter(|failed| failed.value.is_same(value));
        let is_raised_by_script =
            failed.is_none() && matches!(scene.command_name(), "error" | "return" | "throw");
        if is_raised_by_script || message.is_empty() {
            return;
        }
        let kind = usize::from(is_caught(scene));
        if self.findings.is_new(key) && self.failures.bytes_read[kind] < DIAGNOSIS_BYTES {
            let effort = scene.script.effort();
            let cause = self.diagnose(scene, &message, failed.is_some());
            let bytes =
                scene.script.region_of(scene.command).len() + scene.script.effort() - effort;
            self.failures.bytes_read[kind] += bytes.max(LEAST_DIAGNOSIS_BYTES);
            match cause {
                Some(finding) => {
                    let is_certain = is_never_meant(&finding.mistake) && !is_probe(scene);
                    self.findings.hold(key, Finding { error: Some(message.clone()), ..finding });
                    if is_certain {
                        self.findings.confirm(key);
                    }
                }
                None => self.findings.clear(key),
            }
        }
        if self.findings.is_open(key) || self.failures.awaited.iter().any(|it| it.0 == message) {
            self.failures.await_message(&message, key);
        }
    }

    fn diagnose(&self, scene: &Scene, message: &str, is_access: bool) -> Option<Finding> {
        if let Some(finding) = self.parsed_twice(scene, message) {
            return Some(finding);
        }
        let fault = match scene.interp.step_reason()? {
            Reason::Access(fault) if is_access => fault,
            Reason::NoSuchEnv(_) if is_access => &AccessFault::NoVariable,
            Reason::Link(fault, name) if is_access => {
                return self.cannot_link(scene, *fault, &short(name)?);
            }
            reason => return self.diagnose_command(scene, reason),
        };
        let name = short(&self.lookup.name.name)?;
        let index = self.lookup.name.index.as_ref().and_then(short);
        let subject = self.failures.subject.map(|span| span.start as usize..span.end as usize);
        let text = subject
            .filter(|_| scene.command_name() == "subst")
            .unwrap_or(scene.command.range.clone());
        let failure =
            Failure { name: &name, index: index.as_deref(), verb: self.lookup.verb, text };
        let finding = match fault {
            // This is also what Tcl says of a missing element of `env`.
            AccessFault::NoVariable
                if scene.visible(&name).is_some_and(|it| it.array().is_some()) =>
            {
                self.misspelt_element(scene, &failure)
            }
            AccessFault::NoVariable => self.missing_variable(scene, &failure),
            AccessFault::NoElement => self.misspelt_element(scene, &failure),
            AccessFault::IsArray => self.array_as_value(scene, &failure),
            AccessFault::NotArray => self.scalar_as_array(scene, &failure),
            AccessFault::NoNamespace => self.missing_namespace(scene, &failure),
            _ => None,
        }?;
        let is_elsewhere = failure.text != scene.command.range;
        Some(if is_elsewhere { finding.at(failure.text) } else { finding })
    }

    /// Causes that rest on this very name are tried before those that rest on a similar one.
    fn missing_variable(&self, scene: &Scene, failure: &Failure) -> Option<Finding> {
        if failure.name.contains('$') {
            return self.dollar_in_braces(scene, failure);
        }
        if self.was_unset(scene, failure) || self.was_diverted(scene, failure) {
            return None;
        }
        if let Some(finding) = self.displaced_by_source(scene, failure) {
            return Some(finding);
        }
        if let Some(link) = self.link_named(scene, failure.name) {
            return self.empty_link(scene, failure, link);
        }
        if scene.outer_namesake(failure.name).is_none()
            && scene.is_variable_of_another(failure.name)
        {
            return None;
        }
        let causes: &[Cause] = match failure.name.contains("::") {
            false if scene.is_handed_to_child() => &[
                Self::joined_name,
                Self::declared_only,
                Self::in_another_namespace,
                Self::misspelt_variable,
                Self::name_runs_on,
            ],
            true => &[
                Self::joined_name,
                Self::qualified_miss,
                Self::declared_only,
                Self::name_runs_on,
                Self::misspelt_variable,
            ],
            false => &[
                Self::left_behind,
                Self::uplevel_falls_short,
                Self::dollar_in_declaration,
                Self::set_only_on_success,
                Self::joined_name,
                Self::taken_for_value,
                Self::hidden_outer,
                Self::set_in_a_branch,
                Self::hidden_caller,
                Self::declared_only,
                Self::lost_with_a_call,
                Self::in_another_namespace,
                Self::misspelt_variable,
                Self::dollar_before_name,
                Self::name_runs_on,
            ],
        };
        causes.iter().find_map(|cause| cause(self, scene, failure))
    }

    fn diagnose_command(&self, scene: &Scene, reason: &Reason) -> Option<Finding> {
        match reason {
            Reason::NoSuchCommand(name) => {
                let name = short(name).filter(|name| !scene.is_command_of_another(name))?;
                self.command_left_behind(scene, &name)
                    .or_else(|| self.defined_by_source(scene, &name))
                    .or_else(|| self.misspelt_command(scene, &name))
            }
            Reason::StrayDollar => self.double_dollar_in_expression(scene),
            Reason::NoSuchLevel(level) => self.no_such_level(scene, &short(level)?),
            Reason::ElementAsParameter(name) => self.element_as_parameter(scene, &short(name)?),
            _ => self.old_trace(scene, reason),
        }
    }
}

/// Whether the cause is one that no script would rely on, as it might on a variable being unset.
fn is_never_meant(mistake: &Mistake) -> bool {
    matches!(
        mistake,
        Mistake::Hidden { .. }
            | Mistake::LeftBehind { .. }
            | Mistake::CommandLeftBehind { .. }
            | Mistake::DollarInBraces
            | Mistake::NameOfArray { .. }
            | Mistake::JoinedName { .. }
            | Mistake::ArrayAsValue { .. }
            | Mistake::ArrayNotLinked { .. }
            | Mistake::RelativeName { .. }
            | Mistake::ValueAsName { .. }
            | Mistake::CannotLink { .. }
            | Mistake::OldTrace
    )
}

/// Whether the command is alone in a `catch` or `try`, and does nothing but touch the variable.
fn is_probe(scene: &Scene) -> bool {
    let only_asks = match scene.command_name() {
        "set" => scene.command.words.len() == 2,
        name => matches!(
            name,
            "unset"
                | "trace"
                | "upvar"
                | "global"
                | "variable"
                | "array"
                | "uplevel"
                | "eval"
                | "subst"
        ),
    };
    is_caught(scene) && only_asks
}

fn is_caught(scene: &Scene) -> bool {
    scene
        .script
        .around(scene.command)
        .any(|outer| matches!(scene.script.name(outer), "catch" | "try"))
}
