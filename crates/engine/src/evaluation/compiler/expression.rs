//! Expressions.

use super::{Compiler, Op};
use crate::base::expr::{self, Item};
use crate::base::syntax::Word;

impl Compiler<'_> {
    pub(super) fn whole_expression(&mut self) {
        match expr::parse(&self.text, 0, self.interp.dialect) {
            Ok(items) => self.expression(&items),
            Err(error) => self.raise(error),
        }
    }

    /// An expression that is written literally and has no syntax error.
    pub(super) fn parse_expression(&self, word: &Word) -> Option<Vec<Item>> {
        let range = word.verbatim()?;
        expr::parse(&self.text[..range.end], range.start, self.interp.dialect).ok()
    }

    /// Leaves the result as `expr` returns it.
    pub(super) fn expression(&mut self, items: &[Item]) {
        self.condition(items);
        if is_normalized(items) {
            self.emit(Op::Normalize);
        }
    }

    /// Leaves the result in whatever form it has, which is enough for a test.
    pub(super) fn condition(&mut self, items: &[Item]) {
        self.pay_for(items.len());
        // The open jumps, each with the truth that takes it.
        let mut jumps: Vec<(usize, bool)> = Vec::new();
        for item in items {
            match item {
                Item::Literal(value) => self.push_literal(value.clone()),
                Item::Word(parts) => self.word(parts),
                Item::Unary(operator) => drop(self.emit(Op::Unary(*operator))),
                Item::Binary(operator) => drop(self.emit(Op::Binary(*operator))),
                Item::Function(name) => self.push_literal(format!("tcl::mathfunc::{name}").into()),
                Item::Call(count) => self.invoke_site(count + 1, false),
                Item::And | Item::Then => jumps.push((self.emit(Op::JumpIf(false, 0)), false)),
                Item::Or => jumps.push((self.emit(Op::JumpIf(true, 0)), true)),
                Item::Else => {
                    let (to_else, _) = jumps.pop().unwrap_or_default();
                    jumps.push((self.end_branch(), true));
                    self.land(to_else);
                }
                Item::EndChoice => self.land(jumps.pop().unwrap_or_default().0),
                Item::EndLogic => {
                    let (from_left, decisive) = jumps.pop().unwrap_or_default();
                    let from_right = self.emit(Op::JumpIf(decisive, 0));
                    self.push_literal((!decisive).into());
                    let to_end = self.end_branch();
                    self.land(from_left);
                    self.land(from_right);
                    self.push_literal(decisive.into());
                    self.land(to_end);
                }
            }
        }
    }
}

/// Whether tclsh gives the result its canonical form. An operator's result needs none, but tclsh
/// also counts an operator in the test of `?:` for the first branch.
fn is_normalized(items: &[Item]) -> bool {
    let mut first_branches = Vec::new();
    items.iter().fold(true, |needed, item| match item {
        Item::Unary(_) | Item::Binary(_) | Item::EndLogic => false,
        Item::Call(_) => true,
        Item::Else => {
            first_branches.push(needed);
            true
        }
        Item::EndChoice => first_branches.pop().unwrap_or_default() || needed,
        _ => needed,
    })
}
