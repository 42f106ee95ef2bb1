//! Splits a script into commands and words.

use super::{Command, Part, Substitutions, SyntaxError, Word, backslash};
use crate::base::budget::MAX_SYNTAX_DEPTH;
use crate::base::budget::TOO_DEEP;
use crate::base::dialect::Dialect;
use crate::base::text::chars::code_of;

pub(super) type Parsed<T> = Result<T, SyntaxError>;

pub(crate) struct Parser<'a> {
    pub(super) text: &'a str,
    /// The next byte to read.
    pub at: usize,
    /// Where the latest outermost command began.
    pub command_start: usize,
    pub(super) dialect: Dialect,
    depth: u32,
    continued_at_end: bool,
}

impl<'a> Parser<'a> {
    /// Reads `text` from `start` to its end.
    pub fn new(text: &'a str, start: usize, dialect: Dialect) -> Self {
        Self { text, at: start, command_start: start, dialect, depth: 0, continued_at_end: false }
    }

    /// The next command, or `None` at the end of the script.
    pub fn command(&mut self) -> Parsed<Option<Command>> {
        self.skip_to_command();
        self.command_start = self.at;
        self.peek().map(|_| self.words(false)).transpose()
    }

    pub(super) fn ended_in_continuation(&self) -> bool {
        self.continued_at_end
    }

    /// Reads `[...]`.
    pub fn bracketed(&mut self) -> Parsed<Part> {
        let opener = self.at;
        self.at += 1;
        self.nested(|parser| {
            let mut commands = Vec::new();
            loop {
                parser.skip_to_command();
                match parser.peek() {
                    None => return Err(unclosed("missing close-bracket", opener)),
                    Some(b']') => break parser.at += 1,
                    Some(_) => commands.push(parser.words(true)?),
                }
            }
            Ok(Part::Script(commands))
        })
    }

    /// The commands that are complete within a `[` at `opener` that cannot be read to its end.
    pub fn before_error_in_brackets(&mut self, opener: usize) -> Vec<Command> {
        self.at = opener + 1;
        let complete = || {
            self.skip_to_command();
            self.words(true).ok().filter(|_| matches!(self.peek(), Some(b';' | b'\n')))
        };
        std::iter::from_fn(complete).collect()
    }

    /// Reads `"..."`.
    pub fn quoted(&mut self) -> Parsed<Vec<Part>> {
        let opener = self.at;
        self.at += 1;
        let parts = self.parts(Substitutions::all(), |byte| byte == b'"')?;
        self.peek().ok_or(unclosed("missing \"", opener))?;
        self.at += 1;
        Ok(parts)
    }

    /// Reads `{...}`, in which only backslash-newline is substituted.
    pub fn braced(&mut self) -> Parsed<Vec<Part>> {
        let opener = self.at;
        let mut parts = Vec::new();
        let mut start = opener + 1;
        let mut depth = 0;
        while let Some(byte) = self.peek() {
            match byte {
                b'{' => depth += 1,
                b'}' if depth == 1 => {
                    parts.push(Part::Text(start..self.at));
                    self.at += 1;
                    return Ok(parts);
                }
                b'}' => depth -= 1,
                b'\\' if self.at_continuation() => {
                    parts.extend([Part::Text(start..self.at), self.backslash()]);
                    start = self.at;
                    continue;
                }
                b'\\' => self.at += 1,
                _ => {}
            }
            self.at += 1;
        }
        Err(unclosed(missing_brace_message(&self.text[opener..]), opener))
    }

    fn words(&mut self, in_brackets: bool) -> Parsed<Command> {
        let start = self.at;
        let mut words = Vec::new();
        while !self.at_terminator(in_brackets) {
            words.push(self.word(in_brackets)?);
            self.skip_blanks();
        }
        Ok(Command { range: start..self.at, words })
    }

    fn word(&mut self, in_brackets: bool) -> Parsed<Word> {
        let start = self.at;
        let mut expand = false;
        if self.rest().starts_with(b"{*}") {
            self.at += 3;
            expand = !self.at_word_end(in_brackets);
            if !expand {
                self.at = start;
            }
        }
        let (parts, message) = match self.peek() {
            Some(b'{') => (self.braced()?, "extra characters after close-brace"),
            Some(b'"') => (self.quoted()?, "extra characters after close-quote"),
            _ => (self.bare(in_brackets)?, ""),
        };
        if !self.at_word_end(in_brackets) {
            return Err(SyntaxError { message, at: self.at, incomplete: false });
        }
        Ok(Word { range: start..self.at, expand, parts })
    }

    fn bare(&mut self, in_brackets: bool) -> Parsed<Vec<Part>> {
        let mut parts = Vec::new();
        let ends = |byte| is_blank(byte) || is_terminator(byte, in_brackets);
        while !self.at_word_end(in_brackets) {
            parts.push(self.part(Substitutions::all(), &ends)?);
        }
        Ok(parts)
    }

    /// Runs `read` one level deeper, unless that would risk the native stack.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= MAX_SYNTAX_DEPTH {
            return Err(SyntaxError { message: TOO_DEEP, at: self.at - 1, incomplete: false });
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub(super) fn backslash(&mut self) -> Part {
        let start = self.at;
        let (mut decoded, len) = backslash::decode(&self.text[start..]);
        if self.rest().starts_with(b"\\U")
            && self.dialect.counts_utf16_units()
            && code_of(decoded) > 0xFFFF
        {
            decoded = char::REPLACEMENT_CHARACTER;
        }
        self.continued_at_end |= self.rest() == b"\\\n";
        self.at += len;
        Part::Backslash(decoded, start..self.at)
    }

    fn skip_to_command(&mut self) {
        loop {
            self.skip_blanks();
            match self.peek() {
                Some(b'\n' | b';') => self.at += 1,
                Some(b'#') => self.skip_comment(),
                _ => return,
            }
        }
    }

    fn skip_comment(&mut self) {
        loop {
            match self.peek() {
                None | Some(b'\n') => return,
                Some(b'\\') => drop(self.backslash()),
                Some(_) => self.at += 1,
            }
        }
    }

    fn skip_blanks(&mut self) {
        loop {
            match self.peek() {
                Some(byte) if is_blank(byte) => self.at += 1,
                Some(b'\\') if self.at_continuation() => drop(self.backslash()),
                _ => return,
            }
        }
    }

    fn at_terminator(&self, in_brackets: bool) -> bool {
        self.peek().is_none_or(|byte| is_terminator(byte, in_brackets))
    }

    fn at_word_end(&self, in_brackets: bool) -> bool {
        self.at_terminator(in_brackets)
            || self.peek().is_some_and(is_blank)
            || self.at_continuation()
    }

    fn at_continuation(&self) -> bool {
        self.rest().starts_with(b"\\\n")
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }
}

pub(super) fn unclosed(message: &'static str, at: usize) -> SyntaxError {
    SyntaxError { message, at, incomplete: true }
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0x0b | 0x0c | b'\r')
}

fn is_terminator(byte: u8, in_brackets: bool) -> bool {
    matches!(byte, b'\n' | b';') || (in_brackets && byte == b']')
}

fn missing_brace_message(text: &str) -> &'static str {
    let has_brace_in_comment = text.split_inclusive('\n').enumerate().any(|(number, line)| {
        let starts_comment = |at: usize| match at {
            0 => number > 0,
            _ => is_blank(line.as_bytes()[at - 1]),
        };
        let comment = line.match_indices('#').find(|&(at, _)| starts_comment(at));
        comment.is_some_and(|(at, _)| line[at..].contains('{'))
    });
    if has_brace_in_comment {
        "missing close-brace: possible unbalanced brace in comment"
    } else {
        "missing close-brace"
    }
}
