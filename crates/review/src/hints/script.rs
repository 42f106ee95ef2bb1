//! The scripts of a run as they are written, end to end: their commands, and which is inside which.

use std::cell::{Cell, OnceCell};
use std::ops::Range;
use std::rc::Rc;

use tclscope_engine::command_table::{Frame, Meaning, Row, Table, When};
use tclscope_engine::{ScriptFile, Span, written_commands};
use tclscope_timeline::source::{Source, is_in_script};

use super::index::{CommandList, Index};
use super::text::unquoted;
use crate::data::{FrameKind, Line, ReviewRequest, Scope, SourceRange};

pub(crate) struct Script {
    source: Source,
    /// Sorted by where they start, so a command comes after the commands that contain it.
    commands: Vec<Command>,
    index: OnceCell<Index>,
    effort: Cell<usize>,
}

pub(crate) struct Command {
    pub id: usize,
    pub range: Range<usize>,
    pub words: Vec<Range<usize>>,
    pub is_substituted: bool,
    /// What its words mean, if it is a known command.
    row: Option<&'static Row>,
    parent: Option<usize>,
    /// The innermost proc, method, lambda or `namespace eval` that it is written in.
    pub definition: Option<usize>,
    is_last: bool,
}

/// How often a name occurs in the whole script.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mentions {
    pub bare: u32,
    pub substituted: u32,
}

impl Script {
    /// `files` are laid out as the engine's `script_files` are, with the entry script first.
    pub fn new(files: &[Rc<ScriptFile>], request: &ReviewRequest) -> Self {
        let mut written = Vec::new();
        for file in files {
            let start = file.start as usize;
            for mut command in written_commands(&file.text, request.dialect.into()) {
                command
                    .words
                    .iter_mut()
                    .for_each(|word| *word = word.start + start..word.end + start);
                written.push(command);
            }
        }
        written.sort_by_key(|command| command.words[0].start);
        let mut script = Self {
            source: Source::new(files, &request.project),
            commands: Vec::new(),
            index: OnceCell::new(),
            effort: Cell::new(0),
        };
        let mut open: Vec<usize> = Vec::new();
        for (id, command) in written.into_iter().enumerate() {
            let range = command.words[0].start..command.words[command.words.len() - 1].end;
            let mut sibling = None;
            while let Some(closed) = open.pop_if(|id| script.commands[*id].range.end <= range.start)
            {
                sibling = Some(closed);
            }
            let parent = open.last().map(|&id| &script.commands[id]);
            let holder = parent.and_then(|parent| parent.word_around(range.start));
            let definition = parent.and_then(|parent| match script.body(parent) {
                Some(body) if body.contains(&range.start) => Some(parent.id),
                _ => parent.definition,
            });
            let word_start =
                parent.zip(holder).map_or(0, |(parent, word)| parent.words[word].start);
            if let Some(sibling) = sibling.map(|id| &mut script.commands[id]) {
                sibling.is_last = sibling.range.start < word_start;
            }
            let word = |position| command.words.get(position).map_or("", |word| script.text(word));
            let row = Table::TCL.row(word(0).trim_start_matches("::"), word(1));
            script.commands.push(Command {
                id,
                range,
                words: command.words,
                is_substituted: command.is_substituted,
                row,
                parent: open.last().copied(),
                definition,
                is_last: true,
            });
            open.push(id);
        }
        script
    }

    /// The entry script alone.
    pub fn of_entry(request: &ReviewRequest) -> Self {
        let path = request.project.name.as_ref().map(|name| request.project.path_of(name).into());
        Self::new(
            &[Rc::new(ScriptFile { path, start: 0, text: request.source.as_str().into() })],
            request,
        )
    }

    pub fn files(&self) -> impl ExactSizeIterator<Item = &Rc<ScriptFile>> {
        self.source.scripts()
    }

    /// The whole of the file that has this command.
    pub fn file_around(&self, command: &Command) -> Range<usize> {
        let file = self.source.script_at(command.range.start as u32);
        file.start as usize..file.end() as usize
    }

    pub fn text(&self, range: &Range<usize>) -> &str {
        self.source.text.get(range.clone()).unwrap_or_default()
    }

    pub fn all(&self) -> Range<usize> {
        0..self.source.text.len()
    }

    pub fn line(&self, command: &Command) -> Line {
        self.source.line(command.range.start as u32)
    }

    pub fn line_of(&self, span: Option<Span>) -> Option<Line> {
        self.source.line_of(span)
    }

    pub fn source_range(&self, range: &Range<usize>) -> SourceRange {
        self.source.range(range.start as u32..range.end as u32)
    }

    pub fn commands(&self) -> &[Command] {
        &self.commands
    }

    pub fn command(&self, id: usize) -> &Command {
        &self.commands[id]
    }

    /// The innermost command that has the start of `span` in it.
    pub fn at(&self, span: Option<Span>) -> Option<&Command> {
        let start = span.filter(is_in_script)?.start as usize;
        let before = self.commands.partition_point(|command| command.range.start <= start);
        let latest = self.commands[..before].last()?;
        [latest].into_iter().chain(self.ancestors(latest)).find(|it| it.range.contains(&start))
    }

    /// Innermost first.
    pub fn ancestors<'a>(
        &'a self,
        command: &Command,
    ) -> impl Iterator<Item = &'a Command> + use<'a> {
        let parent = |command: &Command| Some(&self.commands[command.parent?]);
        std::iter::successors(parent(command), move |command| parent(command))
    }

    /// The commands around this one, as far as the body that it is written in.
    pub fn around<'a>(&'a self, command: &Command) -> impl Iterator<Item = &'a Command> + use<'a> {
        let definition = command.definition;
        self.ancestors(command).take_while(move |outer| Some(outer.id) != definition)
    }

    /// The commands in `region`, apart from those in the procs and the like that it defines.
    pub fn commands_of<'a>(
        &'a self,
        region: &Range<usize>,
    ) -> impl Iterator<Item = &'a Command> + use<'a> {
        let ids = self.ids_in(region);
        let first = ids.start;
        let is_own = move |command: &&Command| command.definition.is_none_or(|id| id < first);
        self.commands[ids].iter().inspect(|_| self.count_effort(1)).filter(is_own)
    }

    /// Those of `commands_of(region)` that are in `list`.
    pub(super) fn listed_in<'a>(
        &'a self,
        region: &Range<usize>,
        list: Option<&'a CommandList>,
    ) -> impl Iterator<Item = &'a Command> + use<'a> {
        let ids = self.ids_in(region);
        let definition = self.commands.get(ids.start).and_then(|first| first.definition);
        let listed = list.map(|list| list.within(definition, ids)).into_iter().flatten();
        listed.inspect(|_| self.count_effort(1)).map(|id| &self.commands[id])
    }

    fn ids_in(&self, region: &Range<usize>) -> Range<usize> {
        let before = |offset| self.commands.partition_point(|command| command.range.start < offset);
        before(region.start)..before(region.end.max(region.start))
    }

    pub(super) fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::of(self))
    }

    /// How many commands and variables the rules have searched through so far.
    pub fn effort(&self) -> usize {
        self.effort.get()
    }

    pub(super) fn count_effort(&self, items: usize) {
        self.effort.set(self.effort.get().saturating_add(items));
    }

    /// A word as it is written, with its braces or quotes. It is empty if there is no such word.
    pub fn word(&self, command: &Command, position: usize) -> &str {
        command.words.get(position).map_or("", |word| self.text(word))
    }

    pub fn name(&self, command: &Command) -> &str {
        self.word(command, 0).trim_start_matches("::")
    }

    /// The name, with the subcommand if it has one.
    pub fn title(&self, command: &Command) -> String {
        match command.row {
            Some(Row { subcommands: [_, ..], .. }) => {
                format!("{} {}", self.name(command), self.word(command, 1))
            }
            _ => self.name(command).to_owned(),
        }
    }

    /// The position and the meaning of each word that is not a plain value.
    pub fn meanings(&self, command: &Command) -> Vec<(usize, Meaning)> {
        let words = || Vec::from_iter(command.words.iter().map(|word| self.text(word)));
        command.row.map(|row| row.meanings(&words())).unwrap_or_default()
    }

    pub fn definition_of(&self, command: &Command) -> Option<&Command> {
        Some(&self.commands[command.definition?])
    }

    /// The body that a command is written in, or the whole script.
    pub fn region_of(&self, command: &Command) -> Range<usize> {
        self.definition_of(command)
            .and_then(|outer| self.body(outer))
            .unwrap_or(self.file_around(command))
    }

    /// The inside of the body, if the command defines one that gets a frame of its own.
    pub fn body(&self, command: &Command) -> Option<Range<usize>> {
        let word = &command.words[self.shape(command)?.1];
        let is_braced = self.text(word).starts_with('{') && word.len() > 1;
        is_braced.then(|| word.start + 1..word.end - 1)
    }

    /// The word that lists a definition's parameters.
    pub fn parameters(&self, definition: &Command) -> Option<Range<usize>> {
        let (kind, body) = self.shape(definition)?;
        let has_them =
            kind == FrameKind::Lambda || definition.may_have(|it| it == Meaning::Parameters);
        has_them.then(|| definition.words[body - 1].clone())
    }

    /// The kind and the name of a definition. `None` stands for the top level.
    pub fn scope(&self, definition: Option<&Command>) -> Scope {
        let Some((definition, (kind, body))) =
            definition.and_then(|it| Some((it, self.shape(it)?)))
        else {
            return Scope::default();
        };
        let name = match kind {
            FrameKind::Namespace => self.word(definition, 2),
            FrameKind::Lambda => "apply",
            _ => self.word(definition, usize::from(body == 3)),
        };
        Scope { kind, name: unquoted(name).to_owned() }
    }

    /// What kind of frame a definition is for, and which of its words is the body.
    fn shape(&self, command: &Command) -> Option<(FrameKind, usize)> {
        let kind = match command.script() {
            Some((Frame::NewProc, _)) => Some(FrameKind::Proc),
            Some((Frame::NewMethod, _)) => Some(FrameKind::Method),
            Some((Frame::NewNamespace, When::Once)) => Some(FrameKind::Namespace),
            _ => None,
        };
        let last = command.words.len() - 1;
        let is_script =
            |it: &(_, _)| matches!(it.1, Meaning::Script(..) | Meaning::ScriptPiece(..));
        if let Some(kind) = kind
            && self.meanings(command).into_iter().find(is_script).is_some_and(|it| it.0 == last)
        {
            return Some((kind, last));
        }
        // A lambda is a list of parameters, a body and perhaps a namespace, which reads as a command.
        let is_lambda = matches!(last, 1 | 2)
            && !command.is_substituted
            && !self.parent_takes(command, Meaning::Arms)
            && (self.parent_takes(command, Meaning::Lambda) || self.name(command).starts_with('{'));
        is_lambda.then_some((FrameKind::Lambda, 1))
    }

    fn parent_takes(&self, command: &Command, meaning: Meaning) -> bool {
        command.parent.is_some_and(|id| self.commands[id].may_have(|it| it == meaning))
    }

    /// Whether a command could run more than once in one call. An unknown command around it may be a
    /// loop.
    pub fn may_repeat(&self, command: &Command) -> bool {
        self.bodies_around(command).any(|outer| {
            !matches!(outer.script(), Some((Frame::Current, When::Once | When::Caught)))
        })
    }

    /// The commands that have this one in a braced word, and so decide whether it runs.
    pub fn bodies_around<'a>(&'a self, command: &'a Command) -> impl Iterator<Item = &'a Command> {
        let inner = [command].into_iter().chain(self.around(command));
        let pairs = inner.zip(self.around(command));
        pairs
            .filter(|(inner, outer)| !inner.is_substituted && !self.is_arm(outer))
            .map(|pair| pair.1)
    }

    /// Whether anything could receive the command's result.
    pub fn result_is_used(&self, command: &Command) -> bool {
        let mut inner = command;
        for outer in self.ancestors(command) {
            match outer.script() {
                _ if inner.is_substituted => return true,
                _ if !inner.is_last && !self.is_arm(inner) => return false,
                _ if self.is_arm(outer) => {}
                Some((_, When::Once)) => {}
                Some((_, When::Looping | When::Later)) => return false,
                _ => return true,
            }
            inner = outer;
        }
        false
    }

    /// A line of a `switch`'s patterns and bodies, which only looks like a command.
    fn is_arm(&self, command: &Command) -> bool {
        command.parent.map(|id| &self.commands[id]).is_some_and(|parent| {
            parent.may_have(|meaning| meaning == Meaning::Arms)
                && parent.words.len() <= 6
                && !command.is_substituted
                && command.words.len().is_multiple_of(2)
        })
    }

    pub fn mentions(&self, name: &str) -> Mentions {
        self.index().uses(name).map_or_else(Mentions::default, |uses| Mentions {
            bare: uses.bare_words,
            substituted: uses.substitutions.len() as u32,
        })
    }
}

impl Command {
    /// Whether some call of this command has a word with such a meaning.
    pub fn may_have(&self, fits: impl Fn(Meaning) -> bool) -> bool {
        self.row.is_some_and(|row| row.words.iter().any(|&(_, meaning)| fits(meaning)))
    }

    /// Where and when the command runs its last script.
    fn script(&self) -> Option<(Frame, When)> {
        self.row?.words.iter().rev().find_map(|&(_, meaning)| match meaning {
            Meaning::Script(frame, when) | Meaning::ScriptPiece(frame, when) => Some((frame, when)),
            _ => None,
        })
    }

    pub fn word_around(&self, offset: usize) -> Option<usize> {
        let position = self.words.partition_point(|word| word.end <= offset);
        self.words.get(position)?.contains(&offset).then_some(position)
    }
}
