//! What a written command does with the variables that it names.

use std::ops::Range;

use super::script::{Command, Script};
use super::text::{base_name, is_literal, tail, unquoted};

impl Script {
    /// The positions of the words that a built-in command takes for variables' names, or for lists
    /// of them, and whether it may give those variables a value.
    pub fn name_words(&self, command: &Command) -> (Vec<usize>, bool) {
        let count = command.words.len();
        let every =
            |first: usize, end: usize, stride| (first..end.min(count)).step_by(stride).collect();
        let one = |position: usize| every(position, position + 1, 1);
        match (self.name(command), self.word(command, 1)) {
            ("set", _) => (one(1), count > 2),
            ("incr" | "append" | "lappend" | "const", _) => (one(1), true),
            ("lset" | "parray" | "vwait", _) => (one(1), false),
            ("unset", _) => (every(self.after_options(command), count, 1), false),
            ("lassign" | "catch" | "gets", _) => (every(2, count, 1), true),
            ("scan", _) => (every(3, count, 1), true),
            ("binary", "scan") => (every(4, count, 1), true),
            ("regexp", _) => (every(self.after_options(command) + 2, count, 1), true),
            ("regsub", _) => (one(self.after_options(command) + 3), true),
            ("foreach" | "lmap", _) => (every(1, count - 1, 2), true),
            ("info", "exists" | "exist") => (one(2), false),
            ("array", subcommand) => (one(2), subcommand == "set"),
            ("dict", "set" | "incr" | "append" | "lappend" | "unset" | "for" | "map") => {
                (one(2), true)
            }
            ("dict", "update") => (every(4, count - 1, 2), true),
            _ => (Vec::new(), false),
        }
    }

    fn after_options(&self, command: &Command) -> usize {
        let mut position = 1;
        while self.word(command, position).starts_with('-') {
            let option = self.word(command, position);
            position += if option == "-start" { 2 } else { 1 };
            if option == "--" {
                break;
            }
        }
        position
    }

    /// The names of the variables that a command may set, where they are written out.
    pub fn targets<'a>(&'a self, command: &'a Command) -> impl Iterator<Item = &'a str> {
        let (positions, writes) = self.name_words(command);
        let words = positions.into_iter().filter(move |_| writes);
        words
            .flat_map(|position| unquoted(self.word(command, position)).split_whitespace())
            .map(base_name)
    }

    /// Whether a command does nothing but give one variable a value.
    pub fn is_assignment(&self, command: &Command) -> bool {
        match self.name(command) {
            "set" | "array" | "dict" => {
                self.name_words(command).1
                    && !matches!(self.word(command, 1), "for" | "map" | "update")
            }
            name => matches!(name, "incr" | "append" | "lappend"),
        }
    }

    pub fn sets(&self, command: &Command, name: &str) -> bool {
        self.targets(command).any(|target| target == name)
    }

    /// The word that is this name with no `$`, and perhaps an index.
    pub fn bare_mention(&self, command: &Command, name: &str) -> Option<Range<usize>> {
        command.words.iter().find(|word| base_name(unquoted(self.text(word))) == name).cloned()
    }

    /// The commands of a body that have the name as a word.
    pub fn mentioning<'a>(
        &'a self,
        region: &Range<usize>,
        name: &'a str,
    ) -> impl Iterator<Item = &'a Command> + use<'a> {
        self.listed_in(region, self.index().uses(name).map(|uses| &uses.mentioning))
    }

    /// The commands of a body that may give the name a value.
    pub fn setting<'a>(
        &'a self,
        region: &Range<usize>,
        name: &str,
    ) -> impl Iterator<Item = &'a Command> + use<'a> {
        self.listed_in(region, self.index().uses(name).map(|uses| &uses.setting))
    }

    /// The first `$name` in `region`, without any index.
    pub fn substitution(&self, region: &Range<usize>, name: &str) -> Option<Range<usize>> {
        let all = &self.index().uses(name)?.substitutions;
        let first = all.get(all.partition_point(|range| range.start < region.start))?;
        (first.end <= region.end).then(|| first.clone())
    }

    /// Whether a definition has a variable of this name, by the look of it.
    pub fn has_variable(&self, definition: &Command, name: &str) -> bool {
        let brings_in =
            |command: &Command| matches!(self.name(command), "global" | "variable" | "upvar");
        let is_made_in = |body| {
            self.setting(&body, name).next().is_some()
                || self.mentioning(&body, name).any(brings_in)
        };
        self.parameter(definition, name).is_some() || self.body(definition).is_some_and(is_made_in)
    }

    /// The last `proc` in the script whose name ends as this one does.
    pub fn procedure(&self, name: &str) -> Option<&Command> {
        Some(self.command(self.index().uses(tail(name))?.procedure?))
    }

    /// Where a parameter's name is written.
    pub fn parameter(&self, definition: &Command, name: &str) -> Option<Range<usize>> {
        let list = self.parameters(definition)?;
        if self.text(&list) == name {
            return Some(list);
        }
        self.mentioning(&(list.start + 1..list.end), name)
            .find_map(|it| self.bare_mention(it, name))
    }

    /// Whether a body may make variables whose names it does not spell out.
    pub fn makes_unnamed_variables(&self, region: &Range<usize>, except: &Command) -> bool {
        let mut makers = self.listed_in(region, Some(&self.index().unnamed_makers));
        makers.any(|command| command.id != except.id)
    }

    pub(super) fn may_make_unnamed_variable(&self, command: &Command) -> bool {
        let is_computed = |position| !is_literal(base_name(self.word(command, position)));
        match (self.name(command), self.word(command, 1)) {
            ("eval" | "source" | "uplevel", _) | ("dict", "with") => true,
            ("global" | "variable", _) | ("my", "variable") => {
                (1..command.words.len()).any(is_computed)
            }
            ("upvar", _) | ("namespace", "upvar") => is_computed(command.words.len() - 1),
            _ => {
                matches!(self.name_words(command), (words, true) if words.iter().copied().any(is_computed))
            }
        }
    }

    /// The loop that a command is the header of: a `foreach` itself, or the `for` that it starts or steps.
    pub fn loop_of<'a>(&'a self, command: &'a Command) -> Option<&'a Command> {
        if matches!(self.name(command), "foreach" | "lmap") {
            return Some(command);
        }
        let outer = self.around(command).next().filter(|outer| self.name(outer) == "for")?;
        matches!(outer.word_around(command.range.start), Some(1 | 3)).then_some(outer)
    }

    /// Whether `name` is the variable of this loop.
    pub fn counts_with(&self, command: &Command, name: &str) -> bool {
        match self.name(command) {
            "foreach" | "lmap" => self.sets(command, name),
            "for" => {
                command.words.get(1).is_some_and(|start| self.setting(start, name).next().is_some())
            }
            _ => false,
        }
    }
}
