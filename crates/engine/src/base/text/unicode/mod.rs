//! Character classes and case, as Tcl defines them. Characters are numbers here, because a Tcl
//! string may hold surrogates.

mod tables;

use crate::base::budget::work;

use crate::base::dialect::Dialect;

/// A class that both `string is` and regular expressions know.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Class {
    Alnum,
    Alpha,
    Ascii,
    Blank,
    Control,
    /// `Control` along with the private use area, as in Tcl 8.6.
    ControlOrPrivate,
    Digit,
    Graph,
    Lower,
    Print,
    /// `Print` along with the spaces that are not ASCII: `[[:print:]]`.
    PrintOrSpace,
    Punct,
    Space,
    Upper,
    Word,
    Xdigit,
}

impl Class {
    /// The class that POSIX calls `name`.
    pub fn named(name: &str, dialect: Dialect) -> Option<Class> {
        Some(match name {
            "alnum" => Class::Alnum,
            "alpha" => Class::Alpha,
            "ascii" => Class::Ascii,
            "blank" => Class::Blank,
            "cntrl" if dialect.private_use_is_control() => Class::ControlOrPrivate,
            "cntrl" => Class::Control,
            "digit" => Class::Digit,
            "graph" => Class::Graph,
            "lower" => Class::Lower,
            "print" => Class::Print,
            "punct" => Class::Punct,
            "space" => Class::Space,
            "upper" => Class::Upper,
            "xdigit" => Class::Xdigit,
            _ => return None,
        })
    }

    pub fn contains(self, code: u32) -> bool {
        use Kind::*;
        let kind = Kind::of(code);
        match self {
            Class::Alnum => kind >= Digit,
            Class::Alpha => kind >= Letter,
            Class::Ascii => code < 0x80,
            Class::Blank => matches!(code, 0x09 | 0x20),
            Class::Control => kind == Control,
            Class::ControlOrPrivate => kind == Control || (0xE000..=0xF8FF).contains(&code),
            Class::Digit => kind == Digit,
            Class::Graph => kind >= Symbol,
            Class::Lower => kind == Lower,
            Class::Print => kind >= Separator,
            Class::PrintOrSpace => kind >= Separator || is_invisible_space(code),
            Class::Punct => matches!(kind, Punctuation | Connector),
            Class::Space => {
                kind == Separator || (0x09..=0x0D).contains(&code) || is_invisible_space(code)
            }
            Class::Upper => kind == Upper,
            Class::Word => kind >= Connector,
            Class::Xdigit => u8::try_from(code).is_ok_and(|byte| byte.is_ascii_hexdigit()),
        }
    }
}

/// The work of finding a character in one of the tables.
const SEARCH_WORK: usize = 6;

pub fn to_lower(code: u32) -> u32 {
    match code {
        0..0x80 => u32::from((code as u8).to_ascii_lowercase()),
        _ => shifted(tables::LOWER, code),
    }
}

pub fn to_upper(code: u32) -> u32 {
    match code {
        0..0x80 => u32::from((code as u8).to_ascii_uppercase()),
        _ => shifted(tables::UPPER, code),
    }
}

pub fn to_title(code: u32) -> u32 {
    match code {
        // Digraphs come in threes, with the title case in the middle.
        0x1C4..=0x1CC => 0x1C5 + (code - 0x1C4) / 3 * 3,
        0x1F1..=0x1F3 => 0x1F2,
        // Georgian has capitals, but does not start words with them.
        0x10D0..=0x10FF => code,
        _ => to_upper(code),
    }
}

/// Ordered so that most classes are "this kind and all later ones".
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Kind {
    Unassigned,
    Control,
    Separator,
    Symbol,
    Punctuation,
    Connector,
    Digit,
    Letter,
    Upper,
    Lower,
}

impl Kind {
    fn of(code: u32) -> Kind {
        use Kind::*;
        match u8::try_from(code) {
            Ok(b'a'..=b'z') => return Lower,
            Ok(b'A'..=b'Z') => return Upper,
            Ok(b'0'..=b'9') => return Digit,
            Ok(b' ') => return Separator,
            _ => {}
        }
        work::note(SEARCH_WORK);
        let following = tables::KINDS.partition_point(|run| run >> 4 <= code);
        match tables::KINDS[following - 1] & 0xF {
            0 => Unassigned,
            1 => Control,
            2 => Separator,
            3 => Symbol,
            4 => Punctuation,
            5 => Connector,
            6 => Digit,
            7 => Letter,
            8 => Upper,
            9 => Lower,
            // In runs of kind 10 and 11 the cases alternate: capitals are even, or odd.
            alternating if alternating % 2 == code % 2 => Upper,
            _ => Lower,
        }
    }
}

fn is_invisible_space(code: u32) -> bool {
    matches!(code, 0x85 | 0x180E | 0x200B | 0x2060 | 0xFEFF)
}

/// Characters whose other case lies equally far away: the first, how many, their stride, how far.
type Shift = (u32, u8, u8, i32);

fn shifted(table: &[Shift], code: u32) -> u32 {
    work::note(SEARCH_WORK);
    let following = table.partition_point(|run| run.0 <= code);
    let Some(&(first, count, stride, shift)) = table[..following].last() else {
        return code;
    };
    let (offset, stride) = (code - first, u32::from(stride));
    if offset % stride == 0 && offset / stride < u32::from(count) {
        code.wrapping_add_signed(shift)
    } else {
        code
    }
}
