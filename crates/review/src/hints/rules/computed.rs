//! Tcl substitutes once, and a name after `$` ends where its characters do.

use tclscope_engine::{Value, Verb};

use crate::data::Mistake;
use crate::hints::MistakeFinder;
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Key, Topic};
use crate::hints::remedy::Remedy;
use crate::hints::scene::{Scene, short};
use crate::hints::text::{base_name, is_plain_name, substitutions};

const MOST_AWAITED: usize = 32;

#[derive(Default)]
pub(super) struct Memory {
    /// The text that each `$$name` gave. It was no mistake if the script goes on to evaluate that
    /// text.
    awaited: Vec<(String, Key)>,
}

impl MistakeFinder {
    /// A variable has been read, perhaps by `$$name`.
    pub(in crate::hints) fn check_double_dollar(&mut self, scene: &Scene) {
        let script = scene.script;
        let Some(name) = short(&self.lookup.name.name)
            .filter(|_| self.memory.has_double_dollar && scene.is_written)
        else {
            return;
        };
        let key = Topic::DoubleDollar.key(scene.command.id, &name);
        if !self.findings.is_new(key) {
            return;
        }
        let is_expression = |at| at == 1 && matches!(scene.command_name(), "if" | "expr" | "while");
        let words = scene.command.words.iter().enumerate();
        let mut unbraced = words
            .filter(|(at, word)| is_expression(*at) || !script.text(word).starts_with('{'))
            .map(|it| it.1);
        let written = unbraced.find_map(|word| {
            let text = script.text(word);
            let (range, _) = substitutions(text).find(|(range, found)| {
                *found == name
                    && text[..range.start].ends_with('$')
                    && !text[..range.start].ends_with("\\$")
            })?;
            Some(script.with_index(&(word.start + range.start - 1..word.start + range.end)))
        });
        let Some(range) = written else { return self.findings.clear(key) };
        let held =
            short(&self.lookup.name.to_string().into()).and_then(|whole| scene.short_value(&whole));
        let names_one = |target: &String| {
            is_plain_name(base_name(target))
                && (scene.visible(target).is_some() || scene.outer_namesake(target).is_some())
        };
        let Some(target) = held.filter(names_one) else { return };
        let remedy = Remedy::replace(range.clone(), format!("[set {}]", &script.text(&range)[1..]));
        if self.memory.computed.awaited.len() < MOST_AWAITED {
            self.memory.computed.awaited.push((format!("${target}"), key));
            self.findings.raise(
                key,
                scene
                    .finding(&name, Mistake::DoubleDollar { target })
                    .at(range)
                    .fixed_by(Some(remedy)),
            );
        }
    }

    /// In a braced expression, `$$name` is a syntax error.
    pub(in crate::hints) fn double_dollar_in_expression(&self, scene: &Scene) -> Option<Finding> {
        let (text, start) = (scene.script.text(&scene.command.range), scene.command.range.start);
        let (range, name) =
            substitutions(text).find(|(range, _)| text[..range.start].ends_with('$'))?;
        let range = start + range.start - 1..start + range.end;
        let remedy = Remedy::replace(range.clone(), format!("[set ${name}]"));
        let mistake = Mistake::DoubleDollar { target: scene.short_value(name)? };
        Some(scene.finding(name, mistake).at(range).fixed_by(Some(remedy)))
    }

    pub(in crate::hints) fn notice_evaluation(&mut self, command: &str, words: &[Value]) {
        const EVALUATORS: [&str; 13] = [
            "after",
            "apply",
            "catch",
            "eval",
            "expr",
            "for",
            "if",
            "namespace",
            "proc",
            "subst",
            "trace",
            "uplevel",
            "while",
        ];
        /// How much of a script is searched.
        const BYTES: usize = 10_000;
        if self.memory.computed.awaited.is_empty() || !EVALUATORS.contains(&command) {
            return;
        }
        for (text, _) in
            words.iter().filter(|word| word.span().is_none()).map(|word| word.preview(BYTES))
        {
            let evaluated = self
                .memory
                .computed
                .awaited
                .extract_if(.., |(awaited, _)| text.contains(&**awaited));
            evaluated.for_each(|(_, key)| self.findings.clear(key));
        }
    }

    pub(in crate::hints) fn dollar_in_braces(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let range = scene.script.substitution(&failure.text, failure.name)?;
        let inside = scene.script.text(&(range.start + 2..range.end - 1));
        let remedy = (!inside.contains(['{', ' ']))
            .then(|| Remedy::replace(range.clone(), format!("[set {inside}]")));
        Some(scene.finding(inside, Mistake::DollarInBraces).at(range).fixed_by(remedy))
    }

    /// `$row$n` for the variable `row2`, or `$space::count` where `space` holds a namespace's name.
    pub(in crate::hints) fn joined_name(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let (script, name) = (scene.script, failure.name);
        let mut range = script.substitution(&failure.text, name)?;
        let (mut spelt, mut target) = (name.to_owned(), name.to_owned());
        if let Some((known, rest)) = known_start(scene, name) {
            spelt = format!("${{{known}}}{rest}");
            target = scene.short_value(known)? + rest;
        }
        if scene.visible(&target).is_none() {
            (spelt, target) = (name.to_owned(), name.to_owned());
            let rest = script.text(&(range.end..failure.text.end));
            let mut end = 0;
            for (next, part) in substitutions(rest) {
                if next.start != end || scene.visible(&target).is_some() {
                    break;
                }
                target += &scene.short_value(part)?;
                end = next.end;
            }
            spelt += &rest[..end];
            range.end += end;
        }
        scene.visible(&target)?;
        let whole = script.with_index(&range);
        let index = script.text(&(range.end..whole.end));
        let remedy = (index.is_empty()
            || !spelt.ends_with(|last: char| last != '}')
            || spelt.starts_with("${"))
        .then(|| Remedy::replace(whole.clone(), format!("[set {spelt}{index}]")));
        let mistake = Mistake::JoinedName { written: script.text(&range).to_owned(), target };
        Some(scene.finding(name, mistake).at(whole).fixed_by(remedy))
    }

    /// `$part_load` for the value of `part` and then some text.
    pub(in crate::hints) fn name_runs_on(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let (known, rest) = known_start(scene, failure.name)?;
        let range = scene.script.substitution(&failure.text, failure.name)?;
        let remedy = Remedy::replace(range, format!("${{{known}}}{rest}"));
        Some(
            scene
                .finding(failure.name, Mistake::NameRunsOn { known: known.to_owned() })
                .fixed_by(Some(remedy)),
        )
    }

    /// `$name(index)`, where `name` is a scalar.
    pub(super) fn index_after_scalar(
        &self,
        scene: &Scene,
        failure: &Failure,
        index: &str,
    ) -> Option<Finding> {
        let (script, name) = (scene.script, failure.name);
        let range =
            script.substitution(&failure.text, name).filter(|_| failure.verb == Verb::Read)?;
        let whole = script.with_index(&range);
        let spelt = format!("${{{name}}}{}", script.text(&(range.end..whole.end)));
        let Some(target) = scene
            .short_value(name)
            .filter(|it| scene.visible(it).is_some_and(|it| it.array().is_some()))
        else {
            let is_in_text = scene
                .command
                .word_around(range.start)
                .is_none_or(|at| scene.command.words[at] != whole);
            let mistake = Mistake::NameRunsOn { known: name.to_owned() };
            return is_in_text.then(|| scene.finding(&format!("{name}({index})"), mistake));
        };
        let is_a_name =
            script.name_words(scene.command).0.iter().any(|&at| scene.command.words[at] == whole);
        let remedy = Remedy::replace(
            whole.clone(),
            if is_a_name { spelt } else { format!("[set {spelt}]") },
        );
        let mistake = Mistake::NameOfArray { target, index: index.to_owned() };
        Some(
            scene
                .finding(name, mistake)
                .at(whole)
                .fixed_by(Some(remedy).filter(|_| !index.contains(' '))),
        )
    }
}

/// The longest start of a name, up to a `_` or `::`, that is a scalar's name, and what follows it.
fn known_start<'a>(scene: &Scene, name: &'a str) -> Option<(&'a str, &'a str)> {
    let breaks = name.rmatch_indices(['_', ':']).map(|(at, _)| name.split_at(at));
    breaks
        .filter(|(_, rest)| !rest.starts_with(':') || rest.starts_with("::"))
        .find(|(known, _)| scene.visible(known).is_some_and(|it| it.value().is_some()))
}
