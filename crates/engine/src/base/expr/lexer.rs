//! Splits an expression into tokens.

use super::syntax_error::Mistake;
use super::{Binary, Unary};
use crate::base::dialect::Dialect;
use crate::base::reason::Reason;
use crate::base::syntax::{Parser, Part};
use crate::base::value::{Value, is_list_space, parse_boolean, scan_number};
use std::ops::Range;

pub(super) enum Token {
    Literal(Value),
    /// The first character of a word that `Lexer::word` reads.
    Word,
    /// A name and its open parenthesis.
    Function(String),
    Prefix(Unary),
    Infix(Infix),
    Open,
    Close,
    Comma,
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Infix {
    Binary(Binary),
    And,
    Or,
    Question,
    Colon,
}

/// Each symbol comes before any that is a start of it.
const SYMBOLS: [(&str, Binary); 25] = [
    ("+", Binary::Add),
    ("-", Binary::Subtract),
    ("**", Binary::Power),
    ("*", Binary::Multiply),
    ("/", Binary::Divide),
    ("%", Binary::Remainder),
    ("<<", Binary::ShiftLeft),
    (">>", Binary::ShiftRight),
    ("<=", Binary::LessOrEqual),
    (">=", Binary::GreaterOrEqual),
    ("<", Binary::Less),
    (">", Binary::Greater),
    ("==", Binary::Equal),
    ("!=", Binary::NotEqual),
    ("&", Binary::BitAnd),
    ("^", Binary::BitXor),
    ("|", Binary::BitOr),
    ("eq", Binary::TextEqual),
    ("ne", Binary::TextNotEqual),
    ("in", Binary::In),
    ("ni", Binary::NotIn),
    ("lt", Binary::TextLess),
    ("gt", Binary::TextGreater),
    ("le", Binary::TextLessOrEqual),
    ("ge", Binary::TextGreaterOrEqual),
];

impl Binary {
    /// The operators that `dialect` has, with their symbols.
    pub(crate) fn all(dialect: Dialect) -> &'static [(&'static str, Binary)] {
        &SYMBOLS[..dialect.pick(21, 25)]
    }

    pub(crate) fn symbol(self) -> &'static str {
        SYMBOLS.iter().find(|entry| entry.1 == self).map_or("", |entry| entry.0)
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    token_start: usize,
    at: usize,
    dialect: Dialect,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, start: usize, dialect: Dialect) -> Self {
        Self { text, token_start: start, at: start, dialect }
    }

    /// Where the latest token stands.
    pub fn latest(&self) -> Range<usize> {
        self.token_start..self.at
    }

    /// `+` and `-` are signs where an operand is wanted.
    pub fn next(&mut self, wants_operand: bool) -> Result<Token, Mistake> {
        self.token_start = self.after_blanks(self.at);
        self.at = self.token_start;
        let rest = &self.text[self.at..];
        let (token, len) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'$' | b'[' | b'"' | b'{', ..] => (Token::Word, 1),
            [b'(', ..] => (Token::Open, 1),
            [b')', ..] => (Token::Close, 1),
            [b',', ..] => (Token::Comma, 1),
            [b'?', ..] => (Token::Infix(Infix::Question), 1),
            [b':', ..] => (Token::Infix(Infix::Colon), 1),
            [b'&', b'&', ..] => (Token::Infix(Infix::And), 2),
            [b'|', b'|', ..] => (Token::Infix(Infix::Or), 2),
            [b'+', ..] if wants_operand => (Token::Prefix(Unary::Plus), 1),
            [b'-', ..] if wants_operand => (Token::Prefix(Unary::Minus), 1),
            [b'~', ..] => (Token::Prefix(Unary::BitNot), 1),
            [b'!', after @ ..] if after.first() != Some(&b'=') => (Token::Prefix(Unary::Not), 1),
            _ => match (self.binary_operator(rest), self.number_len(rest)) {
                (Some((symbol, operator)), _) => {
                    (Token::Infix(Infix::Binary(operator)), symbol.len())
                }
                (_, Some(len)) => (literal(&rest[..len]), len),
                _ => return self.bareword(rest),
            },
        };
        self.at += len;
        Ok(token)
    }

    /// Reads the word that the latest token began.
    pub fn word(&mut self) -> Result<Vec<Part>, Mistake> {
        let mut parser = Parser::new(self.text, self.token_start, self.dialect);
        let parts = match parser.peek() {
            Some(b'"') => parser.quoted()?,
            Some(b'{') => parser.braced()?,
            Some(b'[') => vec![parser.bracketed()?],
            _ => match parser.variable()? {
                Part::Text(range) => {
                    return Err(Mistake::new("invalid character \"$\"", "BADCHAR", range)
                        .because(Reason::StrayDollar));
                }
                variable => vec![variable],
            },
        };
        self.at = parser.at;
        Ok(parts)
    }

    fn binary_operator(&self, rest: &str) -> Option<(&'static str, Binary)> {
        let is_letter = |at: usize| rest.as_bytes().get(at).is_some_and(u8::is_ascii_alphabetic);
        if rest.starts_with(|c: char| c.is_ascii_digit()) || (is_letter(0) && is_letter(2)) {
            return None;
        }
        Binary::all(self.dialect).iter().copied().find(|(symbol, _)| rest.starts_with(symbol))
    }

    /// A number that runs on into letters is part of a bareword, unless they are an operator.
    fn number_len(&self, rest: &str) -> Option<usize> {
        let len = scanned_len(rest, self.dialect)?;
        let is_number = bareword_len(rest) <= len || self.binary_operator(&rest[len..]).is_some();
        is_number.then_some(len)
    }

    fn bareword(&mut self, rest: &str) -> Result<Token, Mistake> {
        let first = rest.chars().next().unwrap_or_default();
        if !first.is_ascii_alphanumeric() {
            self.at += first.len_utf8();
            return Err(match first {
                '=' => Mistake::new("incomplete operator \"=\"", "PARTOP", self.latest()),
                _ => Mistake::new(
                    &format!("invalid character \"{first}\""),
                    "BADCHAR",
                    self.latest(),
                ),
            });
        }
        let word = &rest[..bareword_len(rest)];
        self.at += word.len();
        let next = self.after_blanks(self.at);
        if self.text[next..].starts_with('(') {
            self.at = next + 1;
            return Ok(Token::Function(word.to_owned()));
        }
        match parse_boolean(word) {
            Some(_) => Ok(literal(word)),
            None => Err(Mistake::bareword(word, self.latest(), self.dialect)),
        }
    }

    fn after_blanks(&self, mut at: usize) -> usize {
        loop {
            at += match &self.text.as_bytes()[at..] {
                [byte, ..] if is_list_space(*byte) => 1,
                [b'\\', b'\n', ..] => 2,
                comment @ [b'#', ..] if self.dialect.has_comments_in_expressions() => {
                    comment.iter().take_while(|&&byte| byte != b'\n').count()
                }
                _ => return at,
            };
        }
    }
}

/// At a digit separator with no digit after it, tclsh also gives back the character before,
/// unless a parenthesis follows.
pub(super) fn scanned_len(text: &str, dialect: Dialect) -> Option<usize> {
    let (_, len) = scan_number(text, dialect)?;
    if dialect.has_digit_separators()
        && text[len..].starts_with('_')
        && !text[len..].starts_with("_(")
    {
        return Some(scan_number(&text[..len - 1], dialect)?.1);
    }
    Some(len)
}

fn literal(text: &str) -> Token {
    Token::Literal(Value::literal(text.to_owned(), None))
}

fn bareword_len(text: &str) -> usize {
    text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()
}
