//! Changes to the script that may mend a mistake.

use std::ops::Range;
use std::rc::Rc;

use tclscope_engine::ScriptFile;

use super::script::{Command, Script};
use super::text::{index_length, is_literal, is_plain_name, substitutions, unquoted};
use crate::data::{Edit, Fix};

/// Ranges of bytes, in order and apart, each with the text that is to take its place.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Remedy(Vec<(Range<usize>, String)>);

impl Remedy {
    pub fn replace(range: Range<usize>, text: impl Into<String>) -> Self {
        Self(vec![(range, text.into())])
    }

    pub fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self.0.sort_by_key(|(range, _)| (range.start, range.end));
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The script's files as they are once it has been applied.
    pub fn apply(&self, script: &Script) -> Vec<Rc<ScriptFile>> {
        let mut start = 0;
        let mend = |file: &Rc<ScriptFile>| {
            let (mut mended, mut copied) = (String::new(), file.start as usize);
            let bounds = copied..=file.end() as usize;
            for (range, text) in self.0.iter().filter(|(range, _)| bounds.contains(&range.start)) {
                mended.extend([script.text(&(copied..range.start.max(copied))), text]);
                copied = range.end.max(copied);
            }
            let text = (mended + script.text(&(copied..*bounds.end()))).into();
            let mended = ScriptFile { path: file.path.clone(), start, text };
            start = mended.end() + 1;
            Rc::new(mended)
        };
        script.files().map(mend).collect()
    }

    /// Where an offset in the script is once the remedy has been applied.
    pub fn map(&self, offset: usize) -> usize {
        let before = self.0.iter().filter(|(range, _)| range.end <= offset);
        before.fold(offset, |offset, (range, text)| offset + text.len() - range.len())
    }

    pub fn to_fix(&self, script: &Script) -> Fix {
        let edit = |(range, text): &(Range<usize>, String)| {
            let range = script.source_range(range);
            Edit { from: range.from, to: range.to, insert: text.clone(), file: range.file }
        };
        Fix { edits: self.0.iter().map(edit).collect() }
    }
}

impl Script {
    /// Puts a command before another, on a line of its own if that one has.
    pub fn insert_before(&self, command: &Command, text: &str) -> Option<Remedy> {
        let start = command.range.start;
        let before = self.text(&(0..start));
        let indent = &before[before.trim_end_matches([' ', '\t']).len()..];
        let starts_line =
            before.len() == indent.len() || before[..start - indent.len()].ends_with('\n');
        let text = if starts_line { format!("{text}\n{indent}") } else { format!("{text}; ") };
        (!command.is_substituted).then(|| Remedy::replace(start..start, text))
    }

    pub fn insert_at_top(&self, body: &Range<usize>, text: &str) -> Option<Remedy> {
        self.insert_before(self.commands_of(body).next()?, text)
    }

    /// Starts a body with `global name`, or with another command that takes a name.
    pub fn declare(&self, body: &Range<usize>, command: &str, name: &str) -> Option<Remedy> {
        self.insert_at_top(body, &format!("{command} {name}")).filter(|_| is_plain_name(name))
    }

    /// Turns a script of one command, in braces or quotes or as several words, into `[list ...]`.
    pub fn as_list(&self, words: &[Range<usize>]) -> Option<Remedy> {
        let range = words.first()?.start..words.last()?.end;
        let text = self.text(&range);
        let inside = if words.len() == 1 { unquoted(text).trim() } else { text };
        let is_one_command = !inside.contains(['\n', ';', '\\']) && !inside.starts_with(['$', '[']);
        let loses_quoting = !text.starts_with('{') && inside.contains(['{', '"']);
        (is_one_command && !loses_quoting)
            .then(|| Remedy::replace(range, format!("[list {inside}]")))
    }

    /// The words of `after`, `uplevel` or `eval` that make up its script.
    pub fn script_words<'a>(&self, command: &'a Command) -> &'a [Range<usize>] {
        let first = self.word(command, 1);
        let is_level = first.starts_with(|first: char| first == '#' || first.is_ascii_digit())
            || (first.starts_with('$') && first.to_ascii_lowercase().contains("level"));
        match self.name(command) {
            "after" if !matches!(first, "cancel" | "info") => command.words.get(2..),
            "uplevel" => command.words.get(1 + usize::from(is_level)..),
            "eval" => command.words.get(1..),
            _ => None,
        }
        .unwrap_or_default()
    }

    /// Gives a parameter that holds a variable's name a name of its own, and links the old one.
    /// `link` is the `upvar` that is to do it, if there is one already.
    pub fn link_parameter(
        &self,
        inside: &Command,
        name: &str,
        link: Option<&Command>,
    ) -> Option<Remedy> {
        let definition = self.definition_of(inside)?;
        let holder = format!("{name}Name");
        let renamed = Remedy::replace(self.parameter(definition, name)?, &holder);
        let linked = match link {
            Some(link) => {
                Remedy::replace(self.substitution(&link.range, name)?, format!("${holder}"))
            }
            None => {
                self.insert_at_top(&self.body(definition)?, &format!("upvar 1 ${holder} {name}"))?
            }
        };
        let mentions = self.mentions(&holder);
        (mentions.bare + mentions.substituted == 0).then(|| renamed.and(linked))
    }

    /// A `$name` together with its index.
    pub fn with_index(&self, substitution: &Range<usize>) -> Range<usize> {
        let rest = self.text(&(substitution.end..self.all().end));
        substitution.start..substitution.end + index_length(rest)
    }

    /// Writes `::` before each use of a name in a command.
    pub fn make_absolute(&self, command: &Command, name: &str) -> Option<Remedy> {
        let used = substitutions(self.text(&command.range)).filter(|found| found.1 == name);
        let used = used
            .map(|(range, _)| command.range.start + range.start..command.range.start + range.end);
        let used = used.map(|range| (range, format!("$::{name}")));
        let named =
            self.bare_mention(command, name).filter(|word| self.text(word).starts_with(name));
        let named = named.map(|word| (word.start..word.start + name.len(), format!("::{name}")));
        let edits = used.chain(named).map(|(range, text)| Remedy::replace(range, text));
        edits.reduce(Remedy::and).filter(|_| is_plain_name(name))
    }

    /// The new form of `trace variable`, `vdelete` or `vinfo`. There is none if some callback may be
    /// comparing its operation with a letter, as it will now be given a word.
    pub fn modern_trace(&self, command: &Command) -> Option<Remedy> {
        let (first, subcommand) = (command.words.get(1)?.start, self.word(command, 1));
        let verb = [("variable", "add"), ("vdelete", "remove"), ("vinfo", "info")]
            .into_iter()
            .find(|(old, _)| subcommand.len() > 1 && old.starts_with(subcommand))?
            .1;
        let start = format!("trace {verb} variable");
        if verb == "info" {
            return Some(Remedy::replace(command.range.start..first + subcommand.len(), start));
        }
        let letters = Some(self.word(command, 3)).filter(|word| is_literal(word))?;
        let text =
            format!("{start} {} {}", self.word(command, 2), operation_words(unquoted(letters))?);
        (!self.compares_with_letter())
            .then(|| Remedy::replace(command.range.start..command.words[3].end, text))
    }

    fn compares_with_letter(&self) -> bool {
        let is_letter = |word: &str| {
            matches!(word.trim_matches(['"', '{', '}', ']', ')']), "r" | "w" | "u" | "a")
        };
        let words: Vec<_> = self.text(&self.all()).split_whitespace().collect();
        let is_compared = words.windows(3).any(|three| {
            let is_test = matches!(three[1], "eq" | "ne" | "==" | "!=")
                && (is_letter(three[0]) || is_letter(three[2]));
            is_test
                || (matches!(three[0], "equal" | "compare" | "match")
                    && (is_letter(three[1]) || is_letter(three[2])))
        });
        let is_arm = |two: &[&str]| is_letter(two[0]) && two[1].starts_with(['{', '-']);
        is_compared || (words.contains(&"switch") && words.windows(2).any(is_arm))
    }
}

/// `rw` as `{read write}`.
pub(super) fn operation_words(letters: &str) -> Option<String> {
    let word =
        |letter| ["read", "write", "unset", "array"].into_iter().find(|it| it.starts_with(letter));
    match &letters.chars().map(word).collect::<Option<Vec<_>>>()?[..] {
        [] => None,
        [one] => Some((*one).to_owned()),
        several => Some(format!("{{{}}}", several.join(" "))),
    }
}
