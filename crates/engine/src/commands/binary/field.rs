//! The field specifiers of `binary format` and `binary scan`.

use crate::base::exception::{Exception, TclResult};
use crate::commands::format::specifier::Cursor;

#[derive(Clone, Copy)]
pub struct Field {
    pub kind: Kind,
    pub count: Count,
    pub unsigned: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// `a`, `A` or `C`.
    Bytes(char),
    /// Binary or hexadecimal digits.
    Digits {
        bits: usize,
        high_first: bool,
    },
    Number {
        size: usize,
        big_endian: bool,
        real: bool,
    },
    Forward,
    Back,
    Goto,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    Absent,
    All,
    Exactly(usize),
}

impl Field {
    /// `None` at the end of the format. Native byte order is little-endian.
    pub fn read(cursor: &mut Cursor, with_c_strings: bool) -> TclResult<Option<Field>> {
        let first = cursor.0.chars().next().unwrap_or(' ');
        while cursor.eat(" ") {}
        let Some(letter) = cursor.take() else { return Ok(None) };
        let number = |size, real| Kind::Number { size, big_endian: "SIWRQ".contains(letter), real };
        let kind = match letter {
            'a' | 'A' => Kind::Bytes(letter),
            'C' if with_c_strings => Kind::Bytes(letter),
            'b' | 'B' => Kind::Digits { bits: 1, high_first: letter == 'B' },
            'h' | 'H' => Kind::Digits { bits: 4, high_first: letter == 'H' },
            'c' => number(1, false),
            's' | 'S' | 't' => number(2, false),
            'i' | 'I' | 'n' => number(4, false),
            'w' | 'W' | 'm' => number(8, false),
            'f' | 'r' | 'R' => number(4, true),
            'd' | 'q' | 'Q' => number(8, true),
            'x' => Kind::Forward,
            'X' => Kind::Back,
            '@' => Kind::Goto,
            // tclsh blames the space before a bad letter.
            _ => return Err(Exception::error(format!("bad field specifier \"{first}\""))),
        };
        let unsigned = cursor.eat("u");
        let count = if cursor.eat("*") {
            Count::All
        } else {
            cursor.number().map_or(Count::Absent, Count::Exactly)
        };
        if kind == Kind::Goto && count == Count::Absent {
            return Err(Exception::error("missing count for \"@\" field specifier"));
        }
        Ok(Some(Field { kind, count, unsigned }))
    }

    pub fn takes_argument(self) -> bool {
        !matches!(self.kind, Kind::Forward | Kind::Back | Kind::Goto)
    }

    /// The count, with `all` for `*`.
    pub fn count_or(self, all: usize) -> usize {
        match self.count {
            Count::Absent => 1,
            Count::All => all,
            Count::Exactly(count) => count,
        }
    }
}

/// Where in its byte the digit with this index lies.
pub fn digit_shift(index: usize, bits: usize, high_first: bool) -> usize {
    let shift = index % (8 / bits) * bits;
    if high_first { 8 - bits - shift } else { shift }
}

pub fn too_few_arguments() -> Exception {
    Exception::error("not enough arguments for all format specifiers")
}
