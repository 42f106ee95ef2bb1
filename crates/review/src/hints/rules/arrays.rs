//! An array is not a value, `array set` merges, and `array unset` passes over scalars.

use rustc_hash::FxHashMap;
use tclscope_engine::{Home, Interp, Value, VarId, Variable, Verb};

use super::values::value_as_name;
use crate::data::Mistake;
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Key, Topic};
use crate::hints::remedy::Remedy;
use crate::hints::scene::{Scene, short};
use crate::hints::script::Command;
use crate::hints::text::{is_literal, sole_substitution, unquoted};
use crate::hints::{Invoked, MistakeFinder};

/// An array with more elements is a table, which is built up, and not a record.
const MOST_FIELDS: usize = 64;
const MOST_NAMED: usize = 3;

#[derive(Default)]
pub(super) struct Memory {
    /// By the array's serial.
    fills: FxHashMap<u64, Fill>,
    /// The `array set` in progress, whose array may not exist yet.
    filling: Option<(String, Fill)>,
    /// Scalars that `array unset` passed over, by serial. It was harmless if `unset` follows.
    passed_over: FxHashMap<u64, (Key, u32)>,
}

/// What one `array set` has put into an array that had nothing else.
struct Fill {
    command: usize,
    indexes: Vec<String>,
    was_used: bool,
    /// The elements that the command's last run did not give, and the finding that a use of one
    /// confirms.
    kept: Option<(Vec<String>, Key)>,
}

impl MistakeFinder {
    pub(in crate::hints) fn array_as_value(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let (script, command, name) = (scene.script, scene.command, failure.name);
        if failure.verb != Verb::Read {
            let is_set = scene.is_written
                && scene.command_name() == "set"
                && scene.word(2).contains(['$', '[']);
            let remedy = is_set.then(|| {
                Remedy::replace(
                    command.words[0].start..command.words[1].end,
                    format!("array set {name}"),
                )
            });
            return Some(scene.finding(name, Mistake::ValueIntoArray).fixed_by(remedy));
        }
        let position =
            (1..command.words.len()).find(|&at| sole_substitution(scene.word(at)) == Some(name));
        if let Some(position) = position.filter(|at| script.name_words(command).0.contains(at)) {
            return Some(value_as_name(scene, command, position, None));
        }
        let range = script.substitution(&failure.text, name);
        let as_list =
            range.clone().map(|range| Remedy::replace(range, format!("[array get {name}]")));
        let remedy = match (scene.command_name(), position) {
            ("set", Some(2)) => Some(Remedy::replace(
                command.range.clone(),
                format!("array set {} [array get {name}]", scene.word(1)),
            )),
            ("return" | "puts" | "array" | "dict" | "foreach", _) => as_list,
            (_, Some(position)) => match parameter_use(scene, position) {
                Some(Use::Name) => range.map(|range| Remedy::replace(range, name)),
                Some(Use::Array(inside, parameter)) => range.and_then(|range| {
                    Some(
                        script
                            .link_parameter(inside, parameter, None)?
                            .and(Remedy::replace(range, name)),
                    )
                }),
                Some(Use::List) => as_list,
                None => None,
            },
            _ => None,
        };
        Some(
            scene
                .finding(name, Mistake::ArrayAsValue { returned: scene.command_name() == "return" })
                .fixed_by(remedy),
        )
    }

    pub(in crate::hints) fn scalar_as_array(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let (name, index) = (failure.name, failure.index?);
        let value = scene.visible(name)?.value()?;
        let is_here = scene
            .short_value(name)
            .is_some_and(|target| scene.visible(&target).is_some_and(|it| it.array().is_some()));
        if let Some(finding) = self.array_not_linked(scene, name).filter(|_| !is_here) {
            return Some(finding);
        }
        let has_index = |items: &[Value]| {
            items.len().is_multiple_of(2)
                && items.iter().step_by(2).any(|item| short(item).is_some_and(|it| it == index))
        };
        if failure.verb == Verb::Read && items(value).is_some_and(|items| has_index(&items)) {
            let remedy = scene.script.substitution(&failure.text, name).and_then(|range| {
                let whole = scene.script.with_index(&range);
                let key = scene.script.text(&(range.end + 1..whole.end - 1));
                (!key.is_empty() && !key.contains(' '))
                    .then(|| Remedy::replace(whole, format!("[dict get ${name} {key}]")))
            });
            return Some(
                scene
                    .finding(name, Mistake::ListAsArray { index: index.to_owned() })
                    .fixed_by(remedy),
            );
        }
        self.index_after_scalar(scene, failure, index)
    }

    /// The scalar holds the name of an array that is in a caller, or was in a call that has returned.
    fn array_not_linked(&self, scene: &Scene, name: &str) -> Option<Finding> {
        let target = scene.short_value(name)?;
        let has_it = |&frame: &usize| {
            scene.visible_in(frame, &target).is_some_and(|it| it.array().is_some())
        };
        let (owner, is_gone) = match scene.callers(scene.frame).find(has_it) {
            Some(frame) => (scene.scope(frame), false),
            None => (
                self.lifetimes
                    .ended_local(&target)
                    .filter(|ended_local| ended_local.was_array)?
                    .owner
                    .scope
                    .clone(),
                true,
            ),
        };
        let remedy = scene
            .script
            .link_parameter(scene.command, name, None)
            .filter(|_| !is_gone && scene.own_body().is_some());
        Some(
            scene
                .finding(name, Mistake::ArrayNotLinked { target, owner, is_gone })
                .fixed_by(remedy),
        )
    }

    /// `array` or `parray` is about to run.
    pub(in crate::hints) fn check_array_command(&mut self, scene: &Scene, words: &[Value]) {
        let (subcommand, position) =
            if scene.command_name() == "parray" { ("get", 1) } else { (scene.word(1), 2) };
        let Some(name) = words.get(position).and_then(short) else { return };
        let variable = scene.visible(&name);
        let key = Topic::Array.key(scene.command.id, "");
        match (subcommand, variable) {
            ("set", _) => {
                self.memory.arrays.filling = words
                    .get(3)
                    .and_then(|list| self.begin_fill(scene, variable, list, key))
                    .map(|fill| (name, fill))
            }
            ("exists", _) | (_, None) => {}
            (_, Some(array)) if array.array().is_some() => {
                if subcommand == "unset" && !is_literal(scene.word(2)) {
                    self.findings.clear(key);
                }
                if let Some(fill) = self
                    .memory
                    .arrays
                    .fills
                    .get_mut(&array.serial)
                    .filter(|_| subcommand != "unset")
                {
                    fill.was_used = true;
                    fill.kept
                        .iter()
                        .filter(|(kept, _)| !kept.is_empty() && words.len() == position + 1)
                        .for_each(|(_, key)| self.findings.confirm(*key));
                }
            }
            (_, Some(_)) if !self.findings.is_new(key) => {}
            ("unset", Some(scalar)) if self.array_not_linked(scene, &name).is_none() => {
                let command = scene.command;
                let remedy = (words.len() == 3).then(|| {
                    Remedy::replace(command.range.clone(), format!("unset {}", scene.word(2)))
                });
                let mistake =
                    Mistake::NotAnArray { is_element: matches!(scalar.home, Home::Element(_)) };
                self.memory.arrays.passed_over.insert(scalar.serial, (key, scene.step));
                self.findings.raise(
                    key,
                    scene.finding(&name, mistake).at(command.range.clone()).fixed_by(remedy),
                );
            }
            (_, Some(scalar)) => {
                let pairs = scalar.value().and_then(items).filter(|it| {
                    it.len().is_multiple_of(2)
                        && scene.word(position) == name
                        && scene.is_argument(&name)
                });
                let as_list =
                    || {
                        Some(scene.finding(
                            &name,
                            Mistake::ListAsArray { index: short(pairs?.first()?)? },
                        ))
                    };
                self.findings.decide(key, self.array_not_linked(scene, &name).or_else(as_list));
            }
        }
    }

    /// Decides whether this `array set` was meant to replace what the array has.
    fn begin_fill(
        &mut self,
        scene: &Scene,
        variable: Option<&Variable>,
        list: &Value,
        key: Key,
    ) -> Option<Fill> {
        let (script, command) = (scene.script, scene.command);
        let earlier = variable.and_then(|array| self.memory.arrays.fills.remove(&array.serial));
        let is_emptying = is_literal(scene.word(3)) && unquoted(scene.word(3)).trim().is_empty()
            || scene.word(3) == "[list]";
        let elements = variable
            .and_then(Variable::array)
            .into_iter()
            .flat_map(|array| array.elements().take(MOST_FIELDS + 1));
        let present = scene.names(elements);
        let mut indexes: Vec<_> = items(list)?.iter().step_by(2).filter_map(short).collect();
        let kept: Vec<_> =
            present.iter().filter(|index| !indexes.contains(index)).cloned().collect();
        let is_suspect = match &earlier {
            _ if is_emptying => {
                // Outside a loop, it is the usual way to make sure that an array exists.
                if variable.is_none() && !script.may_repeat(command) {
                    self.findings.clear(key);
                }
                true
            }
            Some(earlier) if earlier.command == command.id && earlier.was_used => {
                let are_options =
                    scene.word(3) == "$args" || indexes.iter().any(|index| index.starts_with('-'));
                kept.len() < present.len()
                    && !are_options
                    && kept.iter().any(|index| earlier.indexes.contains(index))
            }
            _ => false,
        };
        let earlier = earlier.filter(|earlier| earlier.command == command.id);
        let is_own = |index: &String| {
            is_emptying || earlier.as_ref().is_some_and(|it| it.indexes.contains(index))
        };
        let kept: Vec<_> = kept.into_iter().filter(is_own).collect();
        if !is_emptying && earlier.is_none() && !present.is_empty() {
            return None;
        }
        if is_suspect && !kept.is_empty() {
            let mut named = kept.clone();
            named.sort();
            named.truncate(MOST_NAMED);
            let remedy = script.insert_before(command, &format!("array unset {}", scene.word(2)));
            let finding = scene.finding(
                scene.word(2),
                Mistake::ElementsKept { indexes: named, was_empty: is_emptying },
            );
            self.findings.hold(
                key,
                finding.at(command.words[0].start..command.words[2].end).fixed_by(remedy),
            );
        }
        indexes.extend(kept.iter().cloned());
        let kept = is_suspect.then_some((kept, key));
        (indexes.len() <= MOST_FIELDS + 1).then_some(Fill {
            command: command.id,
            indexes,
            was_used: false,
            kept,
        })
    }

    /// An `array set` has finished.
    pub(in crate::hints) fn note_filled(&mut self, scene: &Scene) {
        let arrays = &mut self.memory.arrays;
        if let Some((name, fill)) = arrays.filling.take()
            && let Some(array) = scene.visible(&name)
        {
            arrays.fills.insert(array.serial, fill);
        }
    }

    pub(in crate::hints) fn note_element_use(&mut self, interp: &Interp, element: VarId) {
        if self.invoked == Invoked::Unset {
            return self.note_element_write(interp, element);
        }
        let Some((fill, index)) = self.memory.arrays.fill_of(interp, element) else { return };
        fill.was_used = true;
        if let Some((_, key)) = fill.kept.as_ref().filter(|(kept, _)| kept.contains(&index)) {
            self.findings.confirm(*key);
        }
    }

    /// An element that the script has written since does not count as left over.
    pub(in crate::hints) fn note_element_write(&mut self, interp: &Interp, element: VarId) {
        if let Some((fill, index)) = self.memory.arrays.fill_of(interp, element) {
            fill.indexes.retain(|other| *other != index);
            fill.kept.iter_mut().for_each(|(kept, _)| kept.retain(|other| *other != index));
        }
    }

    /// A variable is about to be unset.
    pub(in crate::hints) fn forget_array(&mut self, variable: &Variable, step: u32) {
        /// How soon an `unset` has to follow an `array unset` to be part of the same clearing.
        const STEPS: u32 = 3;
        self.memory.arrays.fills.remove(&variable.serial);
        if let Some((key, at)) = self.memory.arrays.passed_over.remove(&variable.serial)
            && self.invoked == Invoked::Unset
            && step <= at + STEPS
        {
            self.findings.clear(key);
        }
    }
}

impl Memory {
    fn fill_of(&mut self, interp: &Interp, element: VarId) -> Option<(&mut Fill, String)> {
        let element = interp.variable(element);
        let Home::Element(array) = element.home else { return None };
        Some((self.fills.get_mut(&interp.variable(array).serial)?, short(&element.name)?))
    }
}

/// A short list's items. They are read from a copy, which leaves the value in the form that it has.
fn items(list: &Value) -> Option<Vec<Value>> {
    const BYTES: usize = 4000;
    let (text, is_cut) = list.preview(BYTES);
    Some(Value::from(text).list().ok().filter(|_| !is_cut)?.to_vec())
}

/// What a proc does with one of its parameters.
enum Use<'a> {
    Name,
    /// The proc uses the parameter as an array. The fields are a command of its body and the
    /// parameter's name.
    Array(&'a Command, &'a str),
    List,
}

fn parameter_use<'a>(scene: &Scene<'a>, position: usize) -> Option<Use<'a>> {
    let script = scene.script;
    let definition = script.procedure(scene.word(0))?;
    let parameter = unquoted(script.text(&script.parameters(definition)?))
        .split_whitespace()
        .nth(position - 1)?;
    let body = script.body(definition)?;
    let takes = |command: &Command, name| {
        script.name(command) == name && script.substitution(&command.range, parameter).is_some()
    };
    let has_it_bare = script
        .mentioning(&body, parameter)
        .any(|it| matches!(script.name(it), "array" | "parray") && script.word(it, 1) != "set");
    let is_indexed = script.text(&body).contains(&format!("${parameter}(")) || has_it_bare;
    match script.commands_of(&body) {
        _ if script.commands_of(&body).any(|it| takes(it, "upvar")) => Some(Use::Name),
        mut commands if is_indexed => Some(Use::Array(commands.next()?, parameter)),
        mut commands => commands
            .any(|it| takes(it, "array") || takes(it, "dict") || takes(it, "foreach"))
            .then_some(Use::List),
    }
}
