//! What follows a backslash in a pattern.

use super::fragment::Constraint;
use super::lex::{Lexer, Token, as_char};
use super::set::Set;
use super::syntax::{Note, Parsed, SyntaxError};
use crate::base::text::unicode::Class;

impl Lexer {
    /// An escape of an advanced expression.
    pub(super) fn escape(&mut self) -> Parsed<Token> {
        let code = self.take().ok_or(SyntaxError::Escape)?;
        if !Class::Alnum.contains(code) {
            return Ok(Token::Char(code));
        }
        self.notes.add(Note::NotPosix);
        let letter = as_char(code);
        if let Some(class) = shorthand_class(letter.to_ascii_lowercase()) {
            let mut set = Set::default();
            set.add_class(class);
            self.notes.add(Note::Locale);
            return Ok(self.set_token(set, letter.is_ascii_uppercase()));
        }
        Ok(match letter {
            'A' => Token::Constraint(Constraint::TextStart),
            'Z' => Token::Constraint(Constraint::LineEnd(false)),
            'm' => self.word_constraint(Constraint::WordStart),
            'M' => self.word_constraint(Constraint::WordEnd),
            'y' => self.word_constraint(Constraint::WordEdge),
            'Y' => self.word_constraint(Constraint::NotWordEdge),
            '0'..='9' => self.number_escape(letter)?,
            _ => Token::Char(self.character_escape(letter)?),
        })
    }

    pub(super) fn basic_escape(&mut self) -> Parsed<Token> {
        let token = match self.peek(0).map(as_char) {
            Some('{') => self.noting(&[Note::Bounds], Token::Bound),
            Some('(') => Token::Open { capturing: true },
            Some(')') => Token::Close,
            Some('<') => self.word_constraint(Constraint::WordStart),
            Some('>') => self.word_constraint(Constraint::WordEnd),
            Some(digit @ '1'..='9') => {
                let group = digit as usize - '0' as usize;
                self.noting(&[Note::BackReference], Token::BackReference(group))
            }
            _ => return self.plain_escape(),
        };
        self.position += 1;
        Ok(token)
    }

    /// An escape that stands for the character after the backslash, whatever that is.
    pub(super) fn plain_escape(&mut self) -> Parsed<Token> {
        if self.is(0, Class::Alnum) {
            self.notes.add(Note::EscapedAlphanumeric);
            self.notes.add(Note::Unspecified);
        }
        self.take().map(Token::Char).ok_or(SyntaxError::Escape)
    }

    fn character_escape(&mut self, letter: char) -> Parsed<u32> {
        if matches!(letter, 'a' | 'e') {
            self.notes.add(Note::Locale);
        }
        if matches!(letter, 'c' | 'e' | 'x') {
            self.notes.add(Note::Unportable);
        }
        Ok(match letter {
            'a' => 0x07,
            'b' => 0x08,
            'B' => '\\'.into(),
            'c' => self.take().ok_or(SyntaxError::Escape)? & 0x1F,
            'e' => 0x1B,
            'f' => 0x0C,
            'n' => 0x0A,
            'r' => 0x0D,
            't' => 0x09,
            'v' => 0x0B,
            'x' => self.digits(16, 2, 0xFF)?,
            'u' => self.digits(16, 4, 0xFFFF)?,
            'U' => match self.digits(16, 8, 0x10_FFFF)? {
                0x1_0000.. if self.dialect.counts_utf16_units() => 0xFFFD,
                code => code,
            },
            _ => return Err(SyntaxError::Escape),
        })
    }

    /// One digit other than 0 is a back reference; more are one if there is such a group.
    fn number_escape(&mut self, first: char) -> Parsed<Token> {
        let start = self.position - 1;
        if first != '0' {
            self.position = start;
            let group = self.digits(10, 9, u32::MAX)? as usize;
            if self.position == start + 1 || group <= self.groups {
                return Ok(self.noting(&[Note::BackReference], Token::BackReference(group)));
            }
        }
        self.position = start;
        self.notes.add(Note::Unportable);
        Ok(Token::Char(self.digits(8, 3, 0xFF)?))
    }

    /// Reads at least one digit, and stops before one that would take the value above `largest`.
    fn digits(&mut self, radix: u32, most: usize, largest: u32) -> Parsed<u32> {
        let mut value = None;
        for _ in 0..most {
            let digit = self.peek(0).and_then(|code| as_char(code).to_digit(radix));
            match digit.map(|digit| value.unwrap_or(0) * radix + digit) {
                Some(longer) if longer <= largest => value = Some(longer),
                _ => break,
            }
            self.position += 1;
        }
        value.ok_or(SyntaxError::Escape)
    }
}

pub fn shorthand_class(letter: char) -> Option<Class> {
    match letter {
        'd' => Some(Class::Digit),
        's' => Some(Class::Space),
        'w' => Some(Class::Word),
        _ => None,
    }
}
