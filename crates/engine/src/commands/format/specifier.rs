//! The syntax that the conversion specifiers of `format` and `scan` share.

use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;

/// The part of a format string that is still to be read.
#[derive(Clone, Copy)]
pub struct Cursor<'a>(pub &'a str);

/// How many bits of an integer count.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Size {
    Short,
    #[default]
    Default,
    Wide,
    Unlimited,
}

/// Whether specifiers say `%2$d` or take their arguments in turn. The first one decides.
#[derive(Clone, Copy, Default)]
pub struct Numbering {
    positional: Option<bool>,
}

impl Cursor<'_> {
    pub fn take(&mut self) -> Option<char> {
        let mut rest = self.0.chars();
        let first = rest.next();
        self.0 = rest.as_str();
        first
    }

    pub fn take_one_of(&mut self, choices: &str) -> Option<char> {
        let first = self.0.bytes().next()?;
        if choices.bytes().any(|choice| choice == first) { self.take() } else { None }
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.0.as_bytes().first() == text.as_bytes().first()
            && self.0.strip_prefix(text).map(|rest| self.0 = rest).is_some()
    }

    /// Reads decimal digits. A number too large for `usize` becomes its maximum.
    pub fn number(&mut self) -> Option<usize> {
        let (digits, rest) = self.0.split_at(self.0.bytes().take_while(u8::is_ascii_digit).count());
        self.0 = rest;
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }

    pub fn size(&mut self, dialect: Dialect) -> Size {
        let c99 = dialect.has_c99_conversions();
        if self.eat("ll") || c99 && self.eat("L") {
            Size::Unlimited
        } else if self.take_one_of(if c99 { "ljqtz" } else { "l" }).is_some() {
            Size::Wide
        } else if self.eat("h") {
            Size::Short
        } else {
            Size::Default
        }
    }

    /// `format` also knows the sizes of Microsoft's C.
    pub fn format_size(&mut self, dialect: Dialect) -> Size {
        if !dialect.has_c99_conversions() || !self.eat("I") {
            self.size(dialect)
        } else if self.eat("64") {
            Size::Wide
        } else {
            self.eat("32");
            Size::Default
        }
    }
}

impl Numbering {
    /// Reads a position such as `2$`, if there is one, and returns it counted from zero.
    pub fn read(&mut self, cursor: &mut Cursor) -> TclResult<Option<usize>> {
        let mut ahead = *cursor;
        let position = ahead.number().filter(|_| ahead.eat("$"));
        if *self.positional.get_or_insert(position.is_some()) != position.is_some() {
            let message = "cannot mix \"%\" and \"%n$\" conversion specifiers";
            return Err(format_error(message, "MIXEDSPECTYPES"));
        }
        let Some(position) = position else { return Ok(None) };
        *cursor = ahead;
        position.checked_sub(1).map(Some).ok_or_else(|| self.shortage(""))
    }

    /// The error for a specifier that has no argument. `in_turn` is its text without positions.
    pub fn shortage(self, in_turn: &str) -> Exception {
        match self.positional {
            Some(true) => format_error("\"%n$\" argument index out of range", "INDEXRANGE"),
            _ => format_error(in_turn, "FIELDVARMISMATCH"),
        }
    }
}

pub fn format_error(message: impl Into<Value>, kind: &str) -> Exception {
    Exception::coded(message, &["TCL", "FORMAT", kind])
}
