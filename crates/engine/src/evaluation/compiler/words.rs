//! Words, the substitutions in them, and variable names.

use super::code::Handler;
use super::{Action, Compiler, NameRef, Op};
use crate::base::exception::Exception;
use crate::base::syntax::{Parser, Part, Substitutions, Word};
use crate::base::value::Value;
use crate::state::namespaces::is_qualified;
use crate::state::variables::VarName;
use std::ops::Range;
use std::rc::Rc;

impl Compiler<'_> {
    /// Leaves the word's value.
    pub(super) fn word(&mut self, parts: &[Part]) {
        let count = self.pieces(parts);
        self.join(count);
    }

    /// Leaves each substitution and each run of text between them. Returns how many.
    fn pieces(&mut self, parts: &[Part]) -> u32 {
        let mut count = 0;
        for run in parts.chunk_by(|a, b| a.is_constant() && b.is_constant()) {
            match &run[0] {
                Part::Script(commands) => self.commands(commands),
                Part::Variable { name, index } => {
                    self.substitute_variable(name.clone(), index.as_deref())
                }
                _ => self.push_literal(self.constant(run)),
            }
            count += 1;
        }
        count
    }

    fn join(&mut self, count: u32) {
        match count {
            0 => self.push_literal(Value::empty()),
            1 => {}
            _ => drop(self.emit(Op::Join(count))),
        }
    }

    /// The value of text and backslash sequences, with its place in the script.
    pub(super) fn constant(&self, parts: &[Part]) -> Value {
        let mut text = String::new();
        let mut joins = Vec::new();
        let mut written: Option<Range<usize>> = None;
        for part in parts {
            let range = match part {
                Part::Text(range) => {
                    text.push_str(&self.text[range.clone()]);
                    range
                }
                Part::Backslash(decoded, range) => {
                    text.push(*decoded);
                    joins.push((text.len(), range.end));
                    range
                }
                _ => continue,
            };
            written.get_or_insert(range.clone()).end = range.end;
        }
        let origin = self.code.origin.as_ref().zip(written);
        Value::literal(text, origin.map(|(origin, written)| origin.rewritten(written, &joins)))
    }

    /// The word's value, if it needs no substitution at run time.
    pub(super) fn literal(&self, word: &Word) -> Option<Value> {
        (!word.expand && word.parts.iter().all(Part::is_constant))
            .then(|| self.constant(&word.parts))
    }

    fn substitute_variable(&mut self, name: Range<usize>, index: Option<&[Part]>) {
        let name = Value::from(&self.text[name]);
        let name = match index {
            None => self.fixed_name(VarName::parse(&name)),
            Some(index) => {
                let array = self.with_slot(VarName::new(name, None));
                self.nesting += 1;
                self.word(index);
                self.nesting -= 1;
                NameRef::Element(array)
            }
        };
        self.access(Action::Substitute, name);
    }

    /// Compiles a word that names a variable. What is not known of the name is left on the stack.
    pub(super) fn variable_name(&mut self, word: &Word) -> NameRef {
        if let Some(name) = self.literal(word) {
            return self.fixed_name(VarName::parse(&name));
        }
        if let [Part::Text(first), middle @ .., Part::Text(last)] = &word.parts[..]
            && let Some(open) = self.text[first.clone()].find('(').map(|at| first.start + at)
            && self.text[last.clone()].ends_with(')')
        {
            let array = self.with_slot(VarName::new(self.text[first.start..open].into(), None));
            let edge = |range: Range<usize>| {
                Vec::from_iter((!range.is_empty()).then_some(Part::Text(range)))
            };
            let count = self.pieces(&edge(open + 1..first.end))
                + self.pieces(middle)
                + self.pieces(&edge(last.start..last.end - 1));
            self.join(count);
            return NameRef::Element(array);
        }
        self.word(&word.parts);
        NameRef::Computed
    }

    pub(super) fn fixed_name(&mut self, name: VarName) -> NameRef {
        NameRef::Fixed(self.with_slot(name))
    }

    /// Gives an unqualified name a slot, if this is a proc's body.
    pub(super) fn with_slot(&mut self, name: VarName) -> VarName {
        let locals = self.locals.as_mut().filter(|_| !is_qualified(&name.name.text()));
        VarName { slot: locals.map(|locals| locals.declare(&name.name)), ..name }
    }

    pub(super) fn access(&mut self, action: Action, reference: NameRef) {
        let name = self.code.names.len() as u32;
        self.code.names.push(reference);
        self.emit(Op::Variable { action, name });
    }

    /// Compiles the text of `subst`, where `break` ends the text early, `continue` substitutes
    /// nothing, and `return` substitutes its value.
    pub(super) fn substitution(&mut self, kinds: Substitutions) {
        let text = Rc::clone(&self.text);
        let mut parser = Parser::new(&text, 0, self.interp.dialect);
        let mut count = 0;
        let mut breaks = Vec::new();
        while parser.peek().is_some() {
            let (start, opener) = (self.code.ops.len(), parser.at);
            count += 1;
            match parser.part(kinds, &|_| false) {
                Ok(part @ (Part::Script(_) | Part::Variable { index: Some(_), .. })) => {
                    self.word(&[part]);
                    breaks.push(self.guard_substitution(start, count));
                }
                Ok(part) => self.word(&[part]),
                Err(error) => {
                    if text[opener..].starts_with('[') {
                        self.commands(&parser.before_error_in_brackets(opener));
                        breaks.push(self.guard_substitution(start, count));
                        self.emit(Op::Pop);
                    }
                    self.raise(Exception::error(error.message).because(error.reason()));
                    break;
                }
            }
        }
        self.join(count);
        breaks.into_iter().for_each(|jump| self.land(jump));
    }

    /// Adds the handler for piece number `count`. Returns the jump that `break` takes to the end.
    fn guard_substitution(&mut self, start: usize, count: u32) -> usize {
        let ops = start..self.code.ops.len();
        let normal = self.end_branch();
        let depth = self.depth;
        let on_break = Some(self.target());
        self.join(count - 1);
        let to_end = self.emit(Op::Jump(0));
        self.depth = depth;
        let on_continue = Some(self.target());
        self.push_literal(Value::empty());
        self.land(normal);
        let on_other = Some(self.target());
        self.code.handlers.push(Handler { ops, depth, on_break, on_continue, on_other });
        to_end
    }
}
