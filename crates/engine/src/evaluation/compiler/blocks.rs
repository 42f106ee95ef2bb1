//! Builtins that tclsh compiles in place but that are invoked here.
//!
//! Two things show whether tclsh did so: the order of a proc's locals, and `errorInfo`, which
//! has no line for such a command or its body. So their variable names are given slots, and their
//! literal bodies are compiled as blocks: code that shares the slots and the line numbers of the
//! enclosing script, and that travels to the command cached on the body's value.

use super::Compiler;
use crate::base::source::Origin;
use crate::base::syntax::{Parser, Part, Substitutions, Word};
use crate::base::value::Value;
use crate::state::namespaces::{CommandKind, tail};
use crate::state::variables::VarName;
use std::ops::Range;

/// What each word of a command is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Plain,
    Name,
    /// The tail of the name becomes a local, as with `global`.
    Tail,
    /// A list of names, all of which must be plain locals for the command to be compiled.
    Locals,
    /// The text of `subst`.
    Substituted,
    Body,
    /// A list of patterns and bodies.
    Arms,
}

impl Compiler<'_> {
    /// Leaves each word of a command.
    pub(super) fn words_with_blocks(&mut self, words: &[Word]) {
        let mut uses = self.uses(words).unwrap_or_default();
        // tclsh gives up at the first word that does not fit, and keeps the slots made till then.
        if !words.iter().zip(&uses).all(|(word, &usage)| self.declare(word, usage).is_some()) {
            uses.clear();
        }
        self.command_info().has_blocks = !uses.is_empty();
        for (position, word) in words.iter().enumerate() {
            match (uses.get(position), word.verbatim()) {
                (Some(Use::Body), Some(range)) => {
                    let body = self.constant(&word.parts);
                    self.attach_block(&body, range);
                    self.push_literal(body);
                }
                (Some(Use::Arms), Some(range)) => self.arms(word, range),
                _ => self.word(&word.parts),
            }
        }
    }

    fn uses(&self, words: &[Word]) -> Option<Vec<Use>> {
        let text = |position: usize| Some(&self.text[words.get(position)?.verbatim()?]);
        let builtin = match &self.interp.commands[self.known_command(text(0)?)?].kind {
            CommandKind::Builtin(_, original) => original,
            CommandKind::Ensemble(_) => tail(text(0)?),
            _ => return None,
        };
        let count = words.len();
        let mut uses = vec![Use::Plain; count];
        let mut mark = |from: usize, to: usize, stride: usize, usage: Use| {
            (from..to.min(count)).step_by(stride).for_each(|position| uses[position] = usage);
        };
        match (builtin, text(1).unwrap_or_default()) {
            ("append", _) if count > 3 => mark(1, 2, 1, Use::Locals),
            ("lappend", _) if count < 3 => return None,
            ("append" | "lappend" | "lset" | "const", _) => mark(1, 2, 1, Use::Name),
            ("unset", first) => {
                mark(if first.starts_with('-') { 2 } else { 1 }, count, 1, Use::Name)
            }
            ("lassign", _) => mark(2, count, 1, Use::Name),
            ("subst", _) if count == 2 => mark(1, 2, 1, Use::Substituted),
            ("global", _) => mark(1, count, 1, Use::Tail),
            ("variable", _) => mark(1, count, 2, Use::Tail),
            ("upvar", _) => mark(if count.is_multiple_of(2) { 3 } else { 2 }, count, 2, Use::Name),
            ("namespace", "upvar") => mark(4, count, 2, Use::Name),
            ("info", "exists") | ("array", "exists") => mark(2, 3, 1, Use::Name),
            ("array", "set") => {
                self.locals.as_ref()?;
                text(2).filter(|name| !VarName::looks_like_element(name))?;
                mark(2, 3, 1, Use::Name);
            }
            ("array", "unset") if count == 3 => mark(2, 3, 1, Use::Name),
            ("dict", "set" | "unset" | "incr" | "append" | "lappend") => mark(2, 3, 1, Use::Locals),
            ("catch", _) => {
                mark(1, 2, 1, Use::Body);
                mark(2, count, 1, Use::Locals);
            }
            ("foreach" | "lmap", _) | ("dict", "for" | "map" | "update" | "with") => {
                match (builtin, text(1)) {
                    ("dict", Some("for" | "map")) => mark(2, 3, 1, Use::Locals),
                    ("dict", Some("with")) => mark(2, 3, 1, Use::Locals),
                    ("dict", _) => mark(2, count - 1, 2, Use::Locals),
                    _ => mark(1, count - 1, 2, Use::Locals),
                }
                text(count - 1)?;
                mark(count - 1, count, 1, Use::Body);
            }
            ("try", _) => {
                mark(4, count, 4, Use::Locals);
                mark(1, count, 4, Use::Body);
                if count.is_multiple_of(4) {
                    mark(count - 1, count, 1, Use::Body);
                }
                (1..count).all(|position| text(position).is_some()).then_some(())?;
            }
            ("switch", _) => {
                let options = (1..count).take_while(|&position| {
                    matches!(text(position), Some("-exact" | "-glob" | "-regexp" | "-nocase"))
                });
                let after_options = options.count() + 1;
                let first_arm = match count {
                    3 => 2,
                    _ => text(after_options)
                        .filter(|&word| word == "--")
                        .map(|_| after_options + 2)?,
                };
                (first_arm..count).all(|position| text(position).is_some()).then_some(())?;
                mark(
                    first_arm,
                    count,
                    2,
                    if count == first_arm + 1 { Use::Arms } else { Use::Plain },
                );
                mark(first_arm + 1, count, 2, Use::Body);
            }
            _ => return None,
        }
        Some(uses)
    }

    /// Gives slots to the names in a word. `None` if the word keeps tclsh from compiling.
    fn declare(&mut self, word: &Word, usage: Use) -> Option<()> {
        let names = match (usage, self.literal(word)) {
            (Use::Locals, _) => self.local_scalars(word)?,
            (Use::Name, name) => Vec::from_iter(name.map(|name| VarName::parse(&name).name)),
            (Use::Tail, name) => {
                let written = &self.text[word.range.clone()];
                let name = name.or_else(|| Some(written[written.rfind("::")?..].into()))?;
                let simple = Value::from(tail(&name.text()));
                (!simple.text().contains(['$', ']', ')'])).then_some(vec![simple])?
            }
            (Use::Substituted, text) => self.substituted_names(&text?.text()),
            _ => Vec::new(),
        };
        for name in names {
            self.with_slot(VarName::new(name, None));
        }
        Some(())
    }

    fn substituted_names(&self, text: &str) -> Vec<Value> {
        let mut parser = Parser::new(text, 0, self.interp.dialect);
        let parts = std::iter::from_fn(|| {
            parser.peek().and_then(|_| parser.part(Substitutions::all(), &|_| false).ok())
        });
        let name = |part| match part {
            Part::Variable { name, .. } => Some(VarName::parse(&text[name].into()).name),
            _ => None,
        };
        parts.filter_map(name).collect()
    }

    fn arms(&mut self, word: &Word, range: Range<usize>) {
        let arms = self.constant(&word.parts);
        // The same list read as a script of its own tells where each element stands.
        let ruler = Value::located(arms.to_string(), Some(Origin::whole(0)));
        if let (Ok(elements), Ok(places)) = (arms.list(), ruler.list()) {
            for (body, place) in elements.iter().zip(places.iter()).skip(1).step_by(2) {
                if let Some(span) = place.span() {
                    self.attach_block(
                        body,
                        range.start + span.start as usize..range.start + span.end as usize,
                    );
                }
            }
        }
        self.push_literal(arms);
    }

    fn attach_block(&mut self, body: &Value, range: Range<usize>) {
        let block = self.code.empty_block();
        let outer = std::mem::replace(&mut self.code, block);
        let position = (self.depth, self.command, self.last_target);
        (self.depth, self.command, self.last_target) = (0, None, 0);
        self.whole_script(range);
        body.cache(self.finish());
        self.code = outer;
        (self.depth, self.command, self.last_target) = position;
    }
}
