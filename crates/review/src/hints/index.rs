//! Where each name is in the script, so that asking about one name does not read a whole body.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::script::{Command, Script};
use super::text::{base_name, substitutions, tail, unquoted};

/// A longer word is a body or data, and no rule asks about it.
const LONGEST_NAME: usize = 1000;

#[derive(Default)]
pub(super) struct Index {
    names: FxHashMap<String, Uses>,
    /// The commands that may make variables whose names they do not spell out.
    pub unnamed_makers: CommandList,
}

/// What the whole script does with one name.
#[derive(Default)]
pub(super) struct Uses {
    /// The commands that have it as a word.
    pub mentioning: CommandList,
    /// The commands that may give it a value.
    pub setting: CommandList,
    /// How many words it is that are not in braces.
    pub bare_words: u32,
    /// Each `$name`, in order.
    pub substitutions: Vec<Range<usize>>,
    /// The last `proc` whose name ends in it.
    pub procedure: Option<usize>,
}

/// Sorted pairs of ids: the definition that a command is written in, and the command.
#[derive(Default)]
pub(super) struct CommandList(Vec<(Option<usize>, usize)>);

impl Index {
    pub fn of(script: &Script) -> Self {
        let mut index = Self::default();
        let mut commands: Vec<&Command> = script.commands().iter().collect();
        commands.sort_by_key(|command| place_of(command));
        for command in commands {
            index.add(script, command);
        }
        for (range, name) in substitutions(script.text(&script.all())) {
            index.note(base_name(name), |uses| uses.substitutions.push(range));
        }
        index
    }

    pub fn uses(&self, name: &str) -> Option<&Uses> {
        self.names.get(name)
    }

    fn add(&mut self, script: &Script, command: &Command) {
        for word in command.words.iter().map(|word| script.text(word)) {
            self.note(base_name(unquoted(word)), |uses| {
                uses.mentioning.push(command);
                uses.bare_words += u32::from(!word.starts_with('{'));
            });
        }
        for target in script.targets(command) {
            self.note(target, |uses| uses.setting.push(command));
        }
        if script.name(command) == "proc" {
            let name = tail(script.word(command, 1));
            self.note(name, |uses| uses.procedure = uses.procedure.max(Some(command.id)));
        }
        if script.may_make_unnamed_variable(command) {
            self.unnamed_makers.push(command);
        }
    }

    fn note(&mut self, name: &str, change: impl FnOnce(&mut Uses)) {
        if name.len() <= LONGEST_NAME {
            change(self.names.entry(name.to_owned()).or_default());
        }
    }
}

impl CommandList {
    /// The listed commands that have an id in `ids` and are written directly in `definition`.
    pub fn within(
        &self,
        definition: Option<usize>,
        ids: Range<usize>,
    ) -> impl Iterator<Item = usize> + use<'_> {
        let position = |id| self.0.partition_point(|&place| place < (definition, id));
        self.0[position(ids.start)..position(ids.end)].iter().map(|&(_, id)| id)
    }

    fn push(&mut self, command: &Command) {
        if self.0.last() != Some(&place_of(command)) {
            self.0.push(place_of(command));
        }
    }
}

fn place_of(command: &Command) -> (Option<usize>, usize) {
    (command.definition, command.id)
}
