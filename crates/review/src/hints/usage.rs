//! What a written command does with the variables that it names.

use std::ops::Range;

use tclscope_engine::command_table::{Access, Frame, Meaning, When};

use super::script::{Command, Script};
use super::text::{base_name, is_literal, tail, unquoted};

impl Script {
    /// The positions of the words that name the variables which a command may give a value, and
    /// true. If it has none, the positions of those that it reads, changes or unsets, and false.
    pub fn name_words(&self, command: &Command) -> (Vec<usize>, bool) {
        use Access::{Assign, Change, Iterate, Read, Unpack, Unset, Write};
        match self.words_that(command, &[Assign, Write, Iterate]) {
            written if !written.is_empty() => (written, true),
            _ => (self.words_that(command, &[Read, Change, Unpack, Unset]), false),
        }
    }

    /// The positions of the words that name variables for one of these kinds of access.
    fn words_that(&self, command: &Command, kinds: &[Access]) -> Vec<usize> {
        let position = |(position, meaning)| match meaning {
            Meaning::Variable(kind) | Meaning::Variables(kind) if kinds.contains(&kind) => {
                Some(position)
            }
            _ => None,
        };
        self.meanings(command).into_iter().filter_map(position).collect()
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
        !self.words_that(command, &[Access::Assign]).is_empty()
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
        let is_made_in = |body| {
            self.setting(&body, name).next().is_some()
                || self.mentioning(&body, name).any(makes_links)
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
        use Access::{Assign, Declare, Iterate, Link, Write};
        let is_computed = |position| !is_literal(base_name(self.word(command, position)));
        let is_expanded = |word| self.text(word).starts_with("{*}");
        let names = self.words_that(command, &[Assign, Write, Iterate, Link, Declare]);
        names.into_iter().any(is_computed)
            || makes_links(command) && command.words.iter().any(is_expanded)
            || command.may_have(|meaning| {
                matches!(
                    meaning,
                    Meaning::ScriptPiece(Frame::Current | Frame::Caller, When::Once)
                        | Meaning::ScriptFile
                        | Meaning::Variable(Access::Unpack)
                )
            })
    }

    /// The loop that a command is the header of: a `foreach` itself, or the `for` that it starts or steps.
    pub fn loop_of<'a>(&'a self, command: &'a Command) -> Option<&'a Command> {
        if iterates(command) {
            return Some(command);
        }
        let outer = self.around(command).next().filter(|outer| self.name(outer) == "for")?;
        matches!(outer.word_around(command.range.start), Some(1 | 3)).then_some(outer)
    }

    /// Whether `name` is the variable of this loop.
    pub fn counts_with(&self, command: &Command, name: &str) -> bool {
        match self.name(command) {
            _ if iterates(command) => self.sets(command, name),
            "for" => {
                command.words.get(1).is_some_and(|start| self.setting(start, name).next().is_some())
            }
            _ => false,
        }
    }
}

fn makes_links(command: &Command) -> bool {
    command.may_have(|meaning| matches!(meaning, Meaning::Variable(Access::Link | Access::Declare)))
}

fn iterates(command: &Command) -> bool {
    command.may_have(|meaning| meaning == Meaning::Variables(Access::Iterate))
}
