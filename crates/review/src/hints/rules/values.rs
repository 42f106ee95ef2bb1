//! A command that works on a variable wants its name, with no `$`.

use rustc_hash::FxHashMap;
use tclscope_engine::{Link, Value};

use crate::data::{Excerpt, Mistake};
use crate::hints::MistakeFinder;
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Key, Topic};
use crate::hints::lifetimes::Suspicion;
use crate::hints::remedy::Remedy;
use crate::hints::scene::{Scene, short};
use crate::hints::script::Command;
use crate::hints::text::{base_name, is_literal, is_plain_name, sole_substitution};

#[derive(Default)]
pub(super) struct Memory {
    /// The values that were mistaken for names. A variable with such a name may exist only through
    /// that mistake.
    strays: FxHashMap<String, Key>,
}

impl MistakeFinder {
    /// A built-in command is about to run, perhaps with `$x` where it wants a name.
    pub(in crate::hints) fn check_name_words(&mut self, scene: &Scene, words: &[Value]) {
        let (script, command) = (scene.script, scene.command);
        if !command.words.iter().take(4).any(|word| script.text(word).starts_with(['$', '"']))
            || matches!(scene.command_name(), "foreach" | "lmap" | "dict" if scene.word(1) != "set")
        {
            return;
        }
        for position in script.name_words(command).0 {
            let Some(holder) = sole_substitution(scene.word(position)) else { continue };
            let key = Topic::ValueAsName.key(command.id, holder);
            if self.findings.is_cleared(key) {
                continue;
            }
            let value = Excerpt::of(&words[position]);
            let name = base_name(&value.text);
            let is_stray = self.memory.values.strays.contains_key(name);
            let exists = scene.visible(name).is_some() || self.link_named(scene, name).is_some();
            if (exists && !is_stray)
                || self.findings.is_new(key) && !self.is_no_name(scene, holder, &value.text)
            {
                self.findings.clear(key);
                continue;
            }
            if self.memory.values.strays.len() < super::MOST_REMEMBERED {
                self.memory.values.strays.insert(name.to_owned(), key);
            }
            self.findings.raise(key, value_as_name(scene, command, position, Some(value)));
        }
    }

    /// Whether the value of `holder` cannot have been meant as the name of a variable.
    fn is_no_name(&self, scene: &Scene, holder: &str, value: &str) -> bool {
        let (script, name) = (scene.script, base_name(value));
        let lower = holder.to_ascii_lowercase();
        let says_so = ["var", "ref", "ptr", "arr", "token"].iter().any(|part| lower.contains(part));
        let is_argument = scene.is_argument(holder);
        if says_so && value.parse::<i64>().is_err()
            || name.contains("::")
            || script.mentions(name).substituted > 0 && is_plain_name(name)
        {
            return false;
        }
        if !is_plain_name(name) {
            return !(value.is_empty() && is_argument && !script.name_words(scene.command).1);
        }
        // It looks like a name, so it counts only if nothing else in the script treats it as one.
        let writer = scene
            .visible(holder)
            .and_then(|it| self.lifetimes.of(it)?.writer)
            .map(|id| script.command(id));
        let is_constant = writer.is_some_and(|writer| {
            script.name(writer) == "set" && is_literal(script.word(writer, 2))
        });
        let region = script.region_of(scene.command);
        let follows_it = |other: &Command| match script.name(other) {
            "set" if other.words.len() == 2 => {
                sole_substitution(script.word(other, 1)) == Some(holder)
            }
            "upvar" | "global" | "variable" | "uplevel" | "eval" => {
                is_argument || script.substitution(&other.range, holder).is_some()
            }
            _ => false,
        };
        let is_a_variable = script.setting(&region, name).next().is_some()
            || scene.outer_namesake(name).is_some()
            || scene.caller_with(name).is_some();
        (is_constant || is_argument && writer.is_none() && scene.command_name() != "set")
            && !is_a_variable
            && script.mentions(name).bare <= 1
            && !script.commands_of(&region).any(follows_it)
    }

    /// The key of the finding whose `$x` made this new variable. A later use of the variable clears
    /// that finding.
    pub(super) fn stray_variable(&self, name: &str) -> Option<Suspicion> {
        let key = *self.memory.values.strays.get(name)?;
        Some(Suspicion::Unused { key, except: None })
    }

    /// `global $x` is seldom right, even where `x` exists.
    pub(in crate::hints) fn dollar_in_declaration(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        self.dollar_before_name(scene, failure)
            .filter(|_| matches!(scene.command_name(), "global" | "variable"))
    }

    /// Reading `$x` has failed, in a word where the command takes the name `x`.
    pub(in crate::hints) fn dollar_before_name(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let is_it = |&position: &usize| {
            sole_substitution(scene.word(position)).map(base_name) == Some(failure.name)
        };
        let linked = (1..scene.command.words.len())
            .filter(|_| matches!(scene.command_name(), "global" | "variable"));
        let position = scene
            .script
            .name_words(scene.command)
            .0
            .into_iter()
            .chain(linked.take(1))
            .find(is_it)?;
        scene.is_written.then(|| value_as_name(scene, scene.command, position, None))
    }

    /// `upvar` has linked to a variable with no value. A name like `5` came from a `$` in the call.
    pub(in crate::hints) fn check_linked_name(&mut self, scene: &Scene, link: &Link) {
        let Some(name) = short(&link.other.name) else { return };
        let key = Topic::ValueAsName.key(scene.command.id, "");
        let is_odd = name.starts_with(|first: char| first.is_ascii_digit()) || name.contains(' ');
        if is_odd
            && self.findings.is_new(key)
            && let Some(finding) = self.value_passed_for_name(scene, link)
        {
            self.findings.raise(key, finding);
        }
    }

    pub(super) fn value_passed_for_name(&self, scene: &Scene, link: &Link) -> Option<Finding> {
        let name = short(&link.other.name).filter(|name| !name.contains("::"))?;
        let caller = scene.callers(scene.frame).next()?;
        let (call, words) = (scene.command_in(caller)?, &scene.interp.frames()[scene.frame].words);
        let position = (1..words.len()).find(|&at| short(&words[at]).as_ref() == Some(&name))?;
        let holder = sole_substitution(scene.script.word(call, position))
            .filter(|_| call.words.len() == words.len())?;
        let outside = Scene { frame: caller, command: call, ..*scene };
        let is_value = outside.short_value(holder)? == name
            && (!is_plain_name(&name) || self.is_no_name(&outside, holder, &name));
        is_value.then(|| value_as_name(scene, call, position, Some(Excerpt::of(&words[position]))))
    }
}

pub(super) fn value_as_name(
    scene: &Scene,
    command: &Command,
    position: usize,
    value: Option<Excerpt>,
) -> Finding {
    let word = command.words[position].clone();
    let name = sole_substitution(scene.script.text(&word)).unwrap_or_default();
    let mistake = Mistake::ValueAsName { command: scene.script.title(command), value };
    scene.finding(name, mistake).at(word.clone()).fixed_by(Some(Remedy::replace(word, name)))
}
