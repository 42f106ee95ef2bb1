//! Builtins that tclsh compiles in place but that are invoked here.
//!
//! Two things show whether tclsh did so: the order of a proc's locals, and `errorInfo`, which
//! has no line for such a command or its body. So their variable names are given slots, and their
//! literal bodies are compiled as blocks: code that shares the slots and the line numbers of the
//! enclosing script, and that travels to the command cached on the body's value.

use super::Compiler;
use crate::base::command_table::{Access, Compiled, Meaning, Table};
use crate::base::source::Origin;
use crate::base::syntax::{Parser, Part, Substitutions, Word};
use crate::base::value::Value;
use crate::state::namespaces::{CommandKind, tail};
use crate::state::variables::VarName;
use std::ops::Range;

/// What the compiler does with a word.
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
        let row = Table::TCL.row(builtin, text(1).unwrap_or_default())?;
        let count = words.len();
        if row.compiled == Compiled::No || !self.has_compiled_form(builtin, count, text) {
            return None;
        }
        let needs_locals = row.compiled == Compiled::WithLocals || builtin == "append" && count > 3;
        let texts = Vec::from_iter((0..count).map(|position| text(position).unwrap_or_default()));
        let mut uses = vec![Use::Plain; count];
        for (position, meaning) in row.meanings(&texts) {
            uses[position] = match meaning {
                Meaning::Variable(Access::Declare) => Use::Tail,
                Meaning::Variable(_) if !needs_locals => Use::Name,
                Meaning::Variable(_) | Meaning::Variables(_) => Use::Locals,
                Meaning::Template => Use::Substituted,
                Meaning::Script(..) => Use::Body,
                Meaning::Arms => Use::Arms,
                _ => Use::Plain,
            };
        }
        Some(uses)
    }

    /// tclsh compiles some commands in only some of their forms. `text` gives a word if it is literal.
    fn has_compiled_form<'t>(
        &self,
        builtin: &str,
        count: usize,
        text: impl Fn(usize) -> Option<&'t str>,
    ) -> bool {
        let is_literal_from = |first| (first..count).all(|position| text(position).is_some());
        match (builtin, text(1).unwrap_or_default()) {
            ("lappend", _) => count >= 3,
            ("subst", _) => count == 2,
            ("array", "set") => {
                self.locals.is_some() && text(2).is_some_and(|it| !VarName::looks_like_element(it))
            }
            ("array", "unset") => count == 3,
            ("foreach" | "lmap", _) | ("dict", "for" | "map" | "update" | "with") => {
                is_literal_from(count - 1)
            }
            ("try", _) => is_literal_from(1),
            ("switch", _) if count == 3 => is_literal_from(2),
            ("switch", _) => {
                let is_mode = |&position: &usize| {
                    matches!(text(position), Some("-exact" | "-glob" | "-regexp" | "-nocase"))
                };
                let dashes = (1..count).take_while(is_mode).count() + 1;
                text(dashes) == Some("--") && dashes + 2 < count && is_literal_from(dashes + 2)
            }
            _ => true,
        }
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
