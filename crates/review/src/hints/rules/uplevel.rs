//! A script for `uplevel` or `after` is parsed again, and its `return` is not its writer's.

use rustc_hash::FxHashMap;
use tclscope_engine::{Reason, Value, code};

use crate::data::{Excerpt, Mistake};
use crate::hints::MistakeFinder;
use crate::hints::findings::{Finding, Key, Topic};
use crate::hints::scene::Scene;
use crate::hints::text::{substitutions, unquoted};

#[derive(Default)]
pub(super) struct Memory {
    /// For each command that has built a script by substitution, the value that was not one word.
    splices: FxHashMap<usize, Finding>,
    jump: Option<Jump>,
}

/// A `return` on its way out of an `uplevel`.
struct Jump {
    key: Key,
    finding: Finding,
    /// The frame that it ran in, by index.
    frame: usize,
}

impl MistakeFinder {
    /// `uplevel`, `after` or `eval` is about to run.
    pub(in crate::hints) fn note_splice(&mut self, scene: &Scene) {
        let (script, command) = (scene.script, scene.command);
        let words = script.script_words(command);
        let Some(first) = words.first().map(|word| script.text(word)) else { return };
        let inner = unquoted(first).split_whitespace().next().unwrap_or_default();
        if first.starts_with(['{', '[']) && words.len() == 1
            || words.len() == 1 && !first.starts_with('"')
        {
            return;
        }
        let spliced = words
            .iter()
            .filter(|word| !script.text(word).starts_with(['{', '[']))
            .find_map(|word| {
                let text = script.text(word);
                substitutions(text).find_map(|(range, name)| {
                    let before = &text[..range.start];
                    let is_start =
                        word.start == words[0].start && before.trim_start_matches('"').is_empty();
                    let is_shielded = before.matches('[').count() > before.matches(']').count()
                        || before.ends_with('{');
                    let is_words = ["args", "argv", "opt", "body", "script", "cmd", "command"]
                        .iter()
                        .any(|part| name.to_ascii_lowercase().contains(part));
                    let value = scene
                        .visible(name)
                        .filter(|_| !(is_start || is_shielded || is_words))?
                        .value()
                        .map(Excerpt::of)?;
                    (!is_one_word(&value.text))
                        .then(|| (word.start + range.start..word.start + range.end, name, value))
                })
            });
        let Some((range, name, value)) = spliced else {
            // A timer that was queued earlier has still to run.
            if scene.command_name() != "after" {
                self.memory.uplevel.splices.remove(&command.id);
            }
            return;
        };
        let is_silent = first.starts_with('"')
            && scene.command_name() != "eval"
            && !value.text.is_empty()
            && matches!(inner, "set" | "lappend" | "append" | "puts")
            && !script.text(&(range.start - 1..range.start)).starts_with('"');
        let mistake = Mistake::ParsedTwice { command: scene.command_name().to_owned(), value };
        let finding = scene.finding(name, mistake).at(range).fixed_by(script.as_list(words));
        if is_silent {
            self.findings.raise(Topic::ParsedTwice.key(command.id, name), finding.clone());
        }
        self.memory.uplevel.splices.insert(command.id, finding);
    }

    /// A computed command has failed, perhaps because a value that was spliced into it was parsed
    /// again.
    pub(in crate::hints) fn parsed_twice(&self, scene: &Scene, message: &str) -> Option<Finding> {
        let finding =
            self.memory.uplevel.splices.get(&scene.command.id).filter(|_| !scene.is_written)?;
        let Mistake::ParsedTwice { value, .. } = &finding.mistake else { return None };
        let is_about_words = matches!(
            scene.interp.step_reason(),
            Some(Reason::WordCount | Reason::Unclosed | Reason::Syntax)
        );
        // Any other error counts if it quotes a piece of the value, whatever it says of that piece.
        let quotes_a_piece = message
            .split('"')
            .nth(1)
            .is_some_and(|piece| piece != value.text && value.text.contains(piece));
        (is_about_words || quotes_a_piece || value.text.is_empty())
            .then(|| Finding { step: scene.step, ..finding.clone() })
    }

    /// `return`, `break` or `continue` has just run.
    pub(in crate::hints) fn note_jump(&mut self, scene: &Scene, status: i32) {
        let word = match status {
            code::RETURN => "return",
            code::BREAK => "break",
            code::CONTINUE => "continue",
            _ => return,
        };
        let script = scene.script;
        let key = Topic::Return.key(scene.command.id, word);
        let is_timer = scene.frame == 0 && scene.event().is_some();
        if !(scene.is_under_uplevel() || is_timer) || self.findings.is_cleared(key) {
            return;
        }
        if is_timer {
            let mut inside = script.around(scene.command).map(|outer| script.name(outer));
            if word == "return"
                && inside.find(|name| matches!(*name, "after" | "catch" | "try")) == Some("after")
            {
                self.findings.raise(key, scene.finding(word, Mistake::ReturnInTimer));
            }
            return;
        }
        let mistake = Mistake::StopsAtHelper {
            helper: scene.scope(scene.interp.frames().len() - 1),
            caller: scene.scope(scene.frame),
        };
        let finding = scene.finding(word, mistake);
        if word != "return" {
            self.findings.hold(key, finding);
            self.failures.await_message(&format!("invoked \"{word}\" outside of a loop"), key);
        } else if scene.has_locals() && scene.sourced_by().is_none() {
            self.memory.uplevel.jump = Some(Jump { key, finding, frame: scene.frame });
        }
    }

    /// A command has finished. The `return` was lost if its frame goes on as if nothing had happened.
    pub(in crate::hints) fn follow_jump(&mut self, scene: &Scene, status: i32) {
        let Some(jump) = self.memory.uplevel.jump.take_if(|jump| scene.frame <= jump.frame) else {
            return;
        };
        let is_back = scene.frame == jump.frame && !scene.is_under_uplevel();
        if is_back && status == code::OK && !scene.script.result_is_used(scene.command) {
            self.findings.raise(jump.key, jump.finding);
        }
    }
}

/// Whether parsing gives the text back as one word, or it has been quoted for that.
fn is_one_word(text: &str) -> bool {
    let is_plain = !text.is_empty() && !text.contains([' ', '\t', '\n', ';', '$', '[']);
    is_plain
        || (text.starts_with('{') && Value::from(text).list_len().is_ok_and(|length| length == 1))
}
