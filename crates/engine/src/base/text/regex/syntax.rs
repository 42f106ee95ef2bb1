//! What goes into compiling a regular expression, and what can be said of one.

use bitflags::bitflags;

bitflags! {
    /// The switches of `regexp` that change what a pattern means.
    #[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
    pub struct Flags: u8 {
        const NOCASE = 1;
        const EXPANDED = 2;
        const LINE_STOP = 4;
        const LINE_ANCHOR = 8;
        const LINE = 4 | 8;
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flavor {
    Advanced,
    Extended,
    Basic,
    Literal,
}

/// A property that `regexp -about` reports, in the order of its report.
#[derive(Clone, Copy)]
pub enum Note {
    BackReference,
    Lookahead,
    Bounds,
    LiteralBrace,
    EscapedAlphanumeric,
    UnmatchedParenthesis,
    BackslashInBrackets,
    NotPosix,
    Unspecified,
    Unportable,
    Locale,
    EmptyMatch,
    Shortest,
}

#[derive(Clone, Copy, Default)]
pub struct Notes(u16);

impl Notes {
    pub fn add(&mut self, note: Note) {
        self.0 |= 1 << note as u16;
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        const NAMES: &str = "REG_UBACKREF REG_ULOOKAHEAD REG_UBOUNDS REG_UBRACES REG_UBSALNUM \
            REG_UPBOTCH REG_UBBS REG_UNONPOSIX REG_UUNSPEC REG_UUNPORT REG_ULOCALE \
            REG_UEMPTYMATCH REG_USHORTEST";
        let names = NAMES.split(' ').enumerate();
        names.filter_map(move |(bit, name)| (self.0 >> bit & 1 == 1).then_some(name))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum SyntaxError {
    BackReference,
    Braces,
    Brackets,
    Class,
    CollatingElement,
    Count,
    Director,
    EmbeddedOption,
    Escape,
    Parentheses,
    Quantifier,
    Range,
    TooBig,
}

pub type Parsed<T> = Result<T, SyntaxError>;

impl SyntaxError {
    /// The error's name in `errorCode`, and its text.
    pub fn describe(self, dialect: crate::base::dialect::Dialect) -> (&'static str, &'static str) {
        match self {
            Self::BackReference => ("REG_ESUBREG", "invalid backreference number"),
            Self::Braces => ("REG_EBRACE", "braces {} not balanced"),
            Self::Brackets => ("REG_EBRACK", "brackets [] not balanced"),
            Self::Class => ("REG_ECTYPE", "invalid character class"),
            Self::CollatingElement => ("REG_ECOLLATE", "invalid collating element"),
            Self::Count => ("REG_BADBR", "invalid repetition count(s)"),
            Self::Director => ("REG_BADPAT", "invalid regexp (reg version 0.8)"),
            Self::EmbeddedOption => ("REG_BADOPT", "invalid embedded option"),
            Self::Escape => ("REG_EESCAPE", "invalid escape \\ sequence"),
            Self::Parentheses => ("REG_EPAREN", "parentheses () not balanced"),
            Self::Quantifier => (
                "REG_BADRPT",
                dialect.pick("quantifier operand invalid", "invalid quantifier operand"),
            ),
            Self::Range => ("REG_ERANGE", "invalid character range"),
            Self::TooBig => ("REG_ESPACE", "out of memory"),
        }
    }
}
