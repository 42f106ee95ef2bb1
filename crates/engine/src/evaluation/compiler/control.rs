//! `if` and the loops, as jumps.

use super::code::Handler;
use super::{Compiler, Op};
use crate::base::expr::Item;
use crate::base::syntax::{Command, Word};
use crate::base::value::Value;
use crate::state::namespaces::is_qualified;
use crate::state::variables::VarName;

impl Compiler<'_> {
    pub(super) fn inline_if(&mut self, mut args: &[Word]) -> Option<()> {
        let is = |word: &Word, keyword: &str| {
            word.verbatim().is_some_and(|range| self.text[range] == *keyword)
        };
        let mut clauses = Vec::new();
        let otherwise = loop {
            let (test, body, rest) = match args {
                [test, then, rest @ ..] if is(then, "then") => (test, rest.first()?, &rest[1..]),
                [test, body, rest @ ..] => (test, body, rest),
                _ => return None,
            };
            clauses.push((self.parse_expression(test)?, self.parse_body(body)?));
            match rest {
                [] => break Vec::new(),
                [keyword, rest @ ..] if is(keyword, "elseif") => args = rest,
                [keyword, body] if is(keyword, "else") => break self.parse_body(body)?,
                [body] if !is(body, "else") => break self.parse_body(body)?,
                _ => return None,
            }
        };
        self.pay_for(clauses.iter().map(|(test, _)| test.len()).sum());
        let mut exits = Vec::new();
        for (test, body) in &clauses {
            self.condition(test);
            let to_next = self.emit(Op::JumpIf(false, 0));
            self.commands(body);
            exits.push(self.end_branch());
            self.land(to_next);
        }
        self.commands(&otherwise);
        exits.into_iter().for_each(|jump| self.land(jump));
        Some(())
    }

    pub(super) fn inline_while(&mut self, args: &[Word]) -> Option<()> {
        let [test, body] = args else { return None };
        let (test, body) = (self.parse_expression(test)?, self.parse_body(body)?);
        self.tested_loop(&test, &[], &body);
        Some(())
    }

    pub(super) fn inline_for(&mut self, args: &[Word]) -> Option<()> {
        let [start, test, next, body] = args else { return None };
        let (start, test) = (self.parse_body(start)?, self.parse_expression(test)?);
        let (next, body) = (self.parse_body(next)?, self.parse_body(body)?);
        self.commands_for_effect(&start);
        self.tested_loop(&test, &next, &body);
        Some(())
    }

    pub(super) fn inline_foreach(&mut self, args: &[Word]) -> Option<()> {
        let [variables, list, body] = args else { return None };
        let variables = self.local_scalars(variables).filter(|names| !names.is_empty())?;
        let (count, body) = (u16::try_from(variables.len()).ok()?, self.parse_body(body)?);
        let names = self.code.names.len() as u32;
        for name in variables {
            let name = self.fixed_name(VarName::new(name, None));
            self.code.names.push(name);
        }
        self.word(&list.parts);
        self.emit(Op::BeginEach);
        self.repeat(&body, &[], |compiler| _ = compiler.emit(Op::NextEach { names, count }));
        self.emit(Op::Pop);
        self.emit(Op::Pop);
        self.push_literal(Value::empty());
        Some(())
    }

    /// The names in a literal list, if this is a proc's body and each can have a slot.
    pub(super) fn local_scalars(&self, word: &Word) -> Option<Vec<Value>> {
        self.locals.as_ref()?;
        let names = self.literal(word)?.list().ok()?.to_vec();
        let fits = |name: &Value| {
            !is_qualified(&name.text()) && !VarName::looks_like_element(&name.text())
        };
        names.iter().all(fits).then_some(names)
    }

    fn tested_loop(&mut self, test: &[Item], next: &[Command], body: &[Command]) {
        self.repeat(body, next, |compiler| compiler.condition(test));
        self.push_literal(Value::empty());
    }

    /// The test comes last, so that a turn takes one jump.
    fn repeat(&mut self, body: &[Command], next: &[Command], test: impl FnOnce(&mut Self)) {
        let to_test = self.emit(Op::Jump(0));
        let body_start = self.target();
        self.commands_for_effect(body);
        let next_start = self.target();
        self.commands_for_effect(next);
        self.land(to_test);
        let test_start = self.target();
        test(self);
        self.emit(Op::Repeat(body_start as u32));
        let exit =
            Handler { depth: self.depth, on_break: Some(self.target()), ..Handler::default() };
        self.code.handlers.push(Handler {
            ops: body_start..next_start,
            on_continue: Some(next_start),
            ..exit
        });
        self.code.handlers.push(Handler { ops: next_start..test_start, ..exit });
    }
}
