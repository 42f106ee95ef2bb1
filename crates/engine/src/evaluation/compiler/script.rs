//! Scripts and their commands.

use super::{CallSite, CommandInfo, Compiler, Op};
use crate::base::budget;
use crate::base::exception::Exception;
use crate::base::syntax::{Command, Parser, Part, SyntaxError, Word};
use crate::base::value::Value;
use std::ops::Range;
use std::rc::Rc;

impl Compiler<'_> {
    /// Compiles a script that may hold a syntax error. It leaves one value.
    pub(super) fn whole_script(&mut self, range: Range<usize>) {
        let text = Rc::clone(&self.text);
        let mut parser = Parser::new(&text[..range.end], range.start, self.interp.dialect);
        let mut is_first = true;
        while let Some(parsed) = parser.command().transpose().filter(|_| !budget::is_overdrawn()) {
            if !std::mem::take(&mut is_first) {
                self.emit(Op::Pop);
            }
            match parsed {
                Ok(command) => self.command(&command),
                Err(error) => return self.broken_command(parser.command_start, &error),
            }
        }
        if is_first {
            self.push_literal(Value::empty());
        }
    }

    /// The commands of a body that is written literally and has no syntax error.
    pub(super) fn parse_body(&self, word: &Word) -> Option<Vec<Command>> {
        let range = word.verbatim()?;
        let mut parser = Parser::new(&self.text[..range.end], range.start, self.interp.dialect);
        std::iter::from_fn(|| parser.command().transpose()).collect::<Result<_, _>>().ok()
    }

    /// Leaves the result of the last command.
    pub(super) fn commands(&mut self, commands: &[Command]) {
        match commands.split_last() {
            Some((last, earlier)) => {
                self.commands_for_effect(earlier);
                self.command(last);
            }
            None => self.push_literal(Value::empty()),
        }
    }

    pub(super) fn commands_for_effect(&mut self, commands: &[Command]) {
        for command in commands {
            self.command(command);
            self.emit(Op::Pop);
        }
    }

    fn command(&mut self, command: &Command) {
        let end = command.words.last().map_or(command.range.end, |word| word.range.end);
        self.within_command(command.range.clone(), end, |compiler| {
            if compiler.inline(&command.words).is_none() {
                compiler.invocation(&command.words);
            }
        });
    }

    fn broken_command(&mut self, start: usize, error: &SyntaxError) {
        let end = self.text.ceil_char_boundary(error.at + 1);
        self.within_command(start..end, end, |compiler| {
            compiler.raise(Exception::error(error.message).because(error.reason()))
        });
    }

    fn within_command(&mut self, text: Range<usize>, end: usize, compile: impl FnOnce(&mut Self)) {
        let index = self.code.commands.len();
        let (first_op, parent) = (self.code.ops.len(), self.command.replace(index as u32));
        self.code.commands.push(CommandInfo {
            ops: first_op..usize::MAX,
            line: self.newlines.partition_point(|&at| at < text.start) as u32 + 1,
            span: self.code.origin.as_ref().map(|origin| origin.span(text.start..end)),
            text,
            parent,
            inlined: None,
            has_blocks: false,
        });
        self.nesting += 1;
        compile(self);
        self.nesting -= 1;
        self.emit(Op::Done { command: index as u32, keep: true });
        self.code.commands[index].ops.end = self.code.ops.len();
        self.command = parent;
    }

    pub(super) fn command_info(&mut self) -> &mut CommandInfo {
        &mut self.code.commands[self.command.expect("inside a command") as usize]
    }

    fn invocation(&mut self, words: &[Word]) {
        if words.iter().any(|word| word.expand) {
            self.push_literal(Value::empty());
            for word in words {
                self.word(&word.parts);
                self.emit(if word.expand { Op::Expand } else { Op::Collect });
            }
            self.emit(Op::InvokeList);
            return;
        }
        self.words_with_blocks(words);
        let is_literal = |position: usize| {
            words.get(position).is_some_and(|word| word.parts.iter().all(Part::is_constant))
        };
        if is_literal(0) {
            self.invoke_site(words.len() as u32, is_literal(1));
        } else {
            self.emit(Op::Invoke { count: words.len() as u32 });
        }
    }

    pub(super) fn invoke_site(&mut self, count: u32, has_literal_subcommand: bool) {
        self.code.sites.push(CallSite { count, has_literal_subcommand, cache: Default::default() });
        self.emit(Op::InvokeSite(self.code.sites.len() as u32 - 1));
    }
}
