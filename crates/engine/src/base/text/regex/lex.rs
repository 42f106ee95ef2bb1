//! Reads a pattern of any flavor as the same tokens.

use super::fragment::Constraint;
use super::set::Set;
use super::syntax::{Flags, Flavor, Note, Notes, Parsed, SyntaxError};
use crate::base::dialect::Dialect;
use crate::base::text::unicode::Class;

const MOST_REPETITIONS: usize = 255;

/// Bounds the time and memory that a pattern can take to compile.
pub const MOST_WORK: usize = 2_000_000;

pub enum Token {
    Char(u32),
    Set(Set),
    Constraint(Constraint),
    BackReference(usize),
    Open {
        capturing: bool,
    },
    /// `(?=` or, with `false`, `(?!`.
    Lookahead(bool),
    Close,
    Bar,
    /// `*`, `+` or `?`, as the least and most turns.
    Quantifier(usize, usize),
    /// The brace that opens a bound.
    Bound,
    End,
}

/// What came last, where that decides the meaning of `*` and `^` in a basic expression.
#[derive(Clone, Copy, PartialEq)]
enum After {
    Start,
    Open,
    Anchor,
    Other,
}

pub struct Lexer {
    pattern: Vec<u32>,
    pub(super) position: usize,
    after: After,
    pub dialect: Dialect,
    pub flavor: Flavor,
    pub flags: Flags,
    pub notes: Notes,
    /// How many capturing groups have opened, which tells `\12` from an octal escape.
    pub groups: usize,
    pub work: usize,
}

impl Lexer {
    /// Reads the director and the embedded options that a pattern may start with.
    pub fn new(pattern: Vec<u32>, flags: Flags, dialect: Dialect) -> Parsed<Lexer> {
        let mut lexer = Lexer {
            work: pattern.len(),
            pattern,
            position: 0,
            after: After::Start,
            dialect,
            flavor: Flavor::Advanced,
            flags,
            notes: Notes::default(),
            groups: 0,
        };
        if lexer.eat("***?") {
            return Err(SyntaxError::Director);
        } else if lexer.eat("***=") {
            lexer.flavor = Flavor::Literal;
        } else {
            lexer.eat("***:");
            if lexer.sees("(?") && lexer.is(2, Class::Alpha) {
                lexer.position += 2;
                lexer.embedded_options()?;
            }
        }
        if lexer.position > 0 {
            lexer.notes.add(Note::NotPosix);
        }
        if lexer.flavor == Flavor::Literal {
            lexer.flags &= Flags::NOCASE;
        }
        Ok(lexer)
    }

    pub fn next_token(&mut self) -> Parsed<Token> {
        self.skip_blanks();
        while self.flavor == Flavor::Advanced && self.eat("(?#") {
            self.notes.add(Note::NotPosix);
            while self.take().is_some_and(|code| code != ')'.into()) {}
            self.skip_blanks();
        }
        let Some(code) = self.take() else { return Ok(Token::End) };
        let token = match self.flavor {
            Flavor::Literal => Token::Char(code),
            Flavor::Basic => self.basic_token(code)?,
            Flavor::Advanced | Flavor::Extended => self.extended_token(code)?,
        };
        self.after = match token {
            Token::Open { .. } => After::Open,
            Token::Constraint(Constraint::LineStart(_)) => After::Anchor,
            _ => After::Other,
        };
        Ok(token)
    }

    /// Reads the rest of a bound: its least and most turns, and whether it has the form `{m}`.
    pub fn bound(&mut self) -> Parsed<(usize, usize, bool)> {
        let min = self.count()?.unwrap_or(0);
        let exact = !self.eat(",");
        let max = if exact { min } else { self.count()?.unwrap_or(usize::MAX) };
        if min > max || !self.eat(if self.flavor == Flavor::Basic { "\\}" } else { "}" }) {
            return Err(SyntaxError::Count);
        }
        Ok((min, max, exact))
    }

    pub fn check_work(&self) -> Parsed<()> {
        if self.work > MOST_WORK { Err(SyntaxError::TooBig) } else { Ok(()) }
    }

    fn count(&mut self) -> Parsed<Option<usize>> {
        let mut count = None;
        loop {
            self.skip_blanks();
            let next = self.peek(0).ok_or(SyntaxError::Braces)?;
            let Some(digit) = as_char(next).to_digit(10) else { break };
            if count >= Some(MOST_REPETITIONS) {
                return Err(SyntaxError::Count);
            }
            count = Some(count.unwrap_or(0) * 10 + digit as usize);
            self.position += 1;
        }
        if count > Some(MOST_REPETITIONS) { Err(SyntaxError::Count) } else { Ok(count) }
    }

    fn embedded_options(&mut self) -> Parsed<()> {
        while self.is(0, Class::Alpha) {
            let other_than_line = self.flags - Flags::LINE;
            match self.take().map(as_char) {
                Some('b') => self.flavor = Flavor::Basic,
                Some('e') => self.flavor = Flavor::Extended,
                Some('q') => self.flavor = Flavor::Literal,
                Some('c') => self.flags -= Flags::NOCASE,
                Some('i') => self.flags |= Flags::NOCASE,
                Some('m' | 'n') => self.flags |= Flags::LINE,
                Some('p') => self.flags = other_than_line | Flags::LINE_STOP,
                Some('w') => self.flags = other_than_line | Flags::LINE_ANCHOR,
                Some('s') => self.flags = other_than_line,
                Some('t') => self.flags -= Flags::EXPANDED,
                Some('x') => self.flags |= Flags::EXPANDED,
                _ => return Err(SyntaxError::EmbeddedOption),
            }
        }
        if self.eat(")") { Ok(()) } else { Err(SyntaxError::EmbeddedOption) }
    }

    fn extended_token(&mut self, code: u32) -> Parsed<Token> {
        let advanced = self.flavor == Flavor::Advanced;
        Ok(match as_char(code) {
            '|' => Token::Bar,
            '+' => Token::Quantifier(1, usize::MAX),
            '?' => Token::Quantifier(0, 1),
            '{' => {
                self.skip_blanks();
                if self.is(0, Class::Digit) {
                    return Ok(self.noting(&[Note::Bounds], Token::Bound));
                }
                self.noting(&[Note::LiteralBrace, Note::Unspecified], Token::Char(code))
            }
            '(' if advanced && self.eat("?") => match self.take().map(as_char) {
                Some(':') => self.noting(&[Note::NotPosix], Token::Open { capturing: false }),
                Some(sign @ ('=' | '!')) => {
                    self.noting(&[Note::NotPosix, Note::Lookahead], Token::Lookahead(sign == '='))
                }
                _ => return Err(SyntaxError::Quantifier),
            },
            '(' => Token::Open { capturing: true },
            ')' => Token::Close,
            '\\' if advanced => self.escape()?,
            '\\' => self.plain_escape()?,
            _ => self.common_token(code)?,
        })
    }

    fn basic_token(&mut self, code: u32) -> Parsed<Token> {
        match as_char(code) {
            '*' if self.after != After::Other => return Ok(Token::Char(code)),
            '^' if self.after == After::Open => self.notes.add(Note::Unspecified),
            '^' if self.after != After::Start => return Ok(Token::Char(code)),
            '$' => {
                self.skip_blanks();
                if self.sees("\\)") {
                    self.notes.add(Note::Unspecified);
                } else if self.peek(0).is_some() {
                    return Ok(Token::Char(code));
                }
            }
            '\\' => return self.basic_escape(),
            _ => {}
        }
        self.common_token(code)
    }

    fn common_token(&mut self, code: u32) -> Parsed<Token> {
        let at_newlines = self.flags.contains(Flags::LINE_ANCHOR);
        Ok(match as_char(code) {
            '*' => Token::Quantifier(0, usize::MAX),
            '^' => Token::Constraint(Constraint::LineStart(at_newlines)),
            '$' => Token::Constraint(Constraint::LineEnd(at_newlines)),
            '.' => self.set_token(Set::default(), true),
            '[' if self.eat("[:<:]]") => self.word_constraint(Constraint::WordStart),
            '[' if self.eat("[:>:]]") => self.word_constraint(Constraint::WordEnd),
            '[' => self.bracket_expression()?,
            _ => Token::Char(code),
        })
    }

    /// In the expanded syntax, skips white space and comments.
    fn skip_blanks(&mut self) {
        while self.flags.contains(Flags::EXPANDED) {
            if self.eat("#") {
                while self.take().is_some_and(|code| code != '\n'.into()) {}
            } else if self.is(0, Class::Space) {
                self.position += 1;
            } else {
                break;
            }
            self.notes.add(Note::NotPosix);
        }
    }

    pub(super) fn word_constraint(&mut self, constraint: Constraint) -> Token {
        self.noting(&[Note::NotPosix, Note::Locale], Token::Constraint(constraint))
    }

    pub(super) fn noting(&mut self, notes: &[Note], token: Token) -> Token {
        notes.iter().for_each(|&note| self.notes.add(note));
        token
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<u32> {
        self.pattern.get(self.position + ahead).copied()
    }

    pub(super) fn take(&mut self) -> Option<u32> {
        self.peek(0).inspect(|_| self.position += 1)
    }

    pub(super) fn is(&self, ahead: usize, class: Class) -> bool {
        self.peek(ahead).is_some_and(|code| class.contains(code))
    }

    pub(super) fn sees(&self, text: &str) -> bool {
        text.bytes().enumerate().all(|(ahead, byte)| self.peek(ahead) == Some(byte.into()))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.sees(text);
        if found {
            self.position += text.len();
        }
        found
    }
}

/// For comparing with the characters of the syntax, none of which is a surrogate.
pub fn as_char(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}
