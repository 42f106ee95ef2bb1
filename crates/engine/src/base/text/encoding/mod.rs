//! Characters as bytes: Unicode's encodings, and those of one byte that extend ASCII.

mod tables;

use crate::base::dialect::Dialect;
use crate::base::text::chars::{self, join_surrogates, stored_char};
use tables::UPPER_HALVES;

/// The characters of Windows-1252 for the bytes from 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

const REPLACEMENT: u32 = 0xFFFD;

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Utf8,
    /// The bytes in which 8.6 holds a string: UTF-8, with a NUL of two bytes.
    Identity,
    Ascii,
    Latin1,
    /// As `Latin1`, but a larger character is written as its low byte. Only channels have it.
    Binary,
    /// The position of a table in `UPPER_HALVES`.
    Table(usize),
    /// UTF-16 or UTF-32.
    Units {
        size: usize,
        big_endian: bool,
    },
}

/// What happens to something that cannot be converted.
#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Replace,
    Strict,
    Tcl8,
}

pub fn known(dialect: Dialect) -> impl Iterator<Item = (&'static str, Encoding)> {
    let units = |size, big_endian| Encoding::Units { size, big_endian };
    let in_both = [
        ("utf-8", Encoding::Utf8),
        ("ascii", Encoding::Ascii),
        ("iso8859-1", Encoding::Latin1),
        ("unicode", units(2, false)),
    ];
    let added = [
        ("utf-16", units(2, false)),
        ("utf-16le", units(2, false)),
        ("utf-16be", units(2, true)),
        ("utf-32", units(4, false)),
        ("utf-32le", units(4, false)),
        ("utf-32be", units(4, true)),
    ];
    let tables = UPPER_HALVES.iter().enumerate().map(|(at, table)| (table.0, Encoding::Table(at)));
    (in_both.into_iter())
        .chain(added.into_iter().filter(move |_| dialect.has_tcl9_commands()))
        .chain(dialect.pick(Some(("identity", Encoding::Identity)), None))
        .chain(tables)
}

impl Encoding {
    /// Whether each ASCII character but NUL is its own byte.
    pub fn extends_ascii(self) -> bool {
        !matches!(self, Self::Units { .. })
    }

    /// Whether `bytes` are only the start of a character, which more bytes could complete.
    pub fn is_partial(self, bytes: &[u8]) -> bool {
        match (self, bytes) {
            (_, []) => true,
            (Self::Utf8 | Self::Identity, [first @ 0xC0..0xF5, rest @ ..]) => {
                bytes.len() < first.leading_ones() as usize
                    && rest.iter().all(|byte| (0x80..0xC0).contains(byte))
            }
            (Self::Units { size: 2, big_endian }, [_, _] | [_, _, _]) => {
                matches!(unit_sequence(bytes, 2, big_endian).0, Some(0xD800..0xDC00))
            }
            (Self::Units { size, .. }, _) => bytes.len() < size,
            _ => false,
        }
    }

    /// Appends a character's bytes. False where the profile is to fail.
    pub fn encode(self, code: u32, profile: Profile, dialect: Dialect, out: &mut Vec<u8>) -> bool {
        let is_surrogate = (0xD800..0xE000).contains(&code);
        let mut buffer = [0; 4];
        let text = stored_char(code).encode_utf8(&mut buffer);
        match (self, profile) {
            (Self::Identity, _) if code == 0 => out.extend([0xC0, 0x80]),
            (Self::Identity, _) => return Self::Utf8.encode(code, profile, dialect, out),
            (Self::Binary, _) => out.extend(chars::codes(text, dialect).map(|unit| unit as u8)),
            (_, Profile::Strict) if is_surrogate => return false,
            (Self::Utf8 | Self::Units { .. }, Profile::Replace) if is_surrogate => {
                return self.encode(REPLACEMENT, profile, dialect, out);
            }
            (Self::Utf8, _) if is_surrogate => {
                out.extend([0xED, 0x80 | (code >> 6) as u8 & 0x3F, 0x80 | code as u8 & 0x3F])
            }
            (Self::Utf8, _) => out.extend(text.bytes()),
            (Self::Units { size, big_endian }, _) => {
                for unit in
                    chars::codes(text, if size == 2 { Dialect::Tcl86 } else { Dialect::Tcl90 })
                {
                    let place = |index| if big_endian { size - 1 - index } else { index };
                    out.extend((0..size).map(|index| unit.to_le_bytes()[place(index)]));
                }
            }
            _ => match self.byte_for(code, dialect) {
                Some(byte) => out.push(byte),
                None if profile == Profile::Strict => return false,
                None => out.extend(chars::codes(text, dialect).map(|_| b'?')),
            },
        }
        true
    }

    /// The first character of `bytes`, unless it is dropped, and its length.
    /// `None` where the profile is to fail.
    pub fn decode(
        self,
        bytes: &[u8],
        profile: Profile,
        dialect: Dialect,
    ) -> Option<(Option<u32>, usize)> {
        let first = bytes[0];
        let (code, len) = match self {
            Self::Units { size, .. } if bytes.len() < size => {
                let remainder = dialect.rejects_unencodable_characters().then_some(REPLACEMENT);
                return (profile != Profile::Strict).then_some((remainder, bytes.len()));
            }
            Self::Units { size, big_endian } => unit_sequence(bytes, size, big_endian),
            Self::Utf8 | Self::Identity if first >= 0x80 => {
                utf8_sequence(bytes).map_or((None, 1), |(code, len)| (Some(code), len))
            }
            _ => (self.single_byte(first, dialect), 1),
        };
        let is_long_nul = self == Self::Utf8 && (code, len) == (Some(0), 2);
        let code = match (code, profile) {
            (Some(code @ (..0xD800 | 0xE000..)), _) if !is_long_nul => code,
            (Some(code), Profile::Tcl8) => code,
            (_, Profile::Strict) => return None,
            (_, Profile::Replace) => REPLACEMENT,
            _ if matches!(self, Self::Units { .. }) => REPLACEMENT,
            _ if dialect.reads_stray_bytes_as_windows_1252() => windows_1252(first),
            _ => first.into(),
        };
        Some((Some(code), len))
    }

    fn single_byte(self, byte: u8, dialect: Dialect) -> Option<u32> {
        match (self, byte) {
            (Self::Latin1 | Self::Binary, _) | (_, ..0x80) => Some(byte.into()),
            (Self::Table(table), _) => match UPPER_HALVES[table].1[usize::from(byte - 0x80)] {
                0 if byte < 0xA0 && !dialect.rejects_unencodable_characters() => Some(byte.into()),
                0 => None,
                code => Some(code.into()),
            },
            _ => None,
        }
    }

    fn byte_for(self, code: u32, dialect: Dialect) -> Option<u8> {
        if self.single_byte(code as u8, dialect) == Some(code) {
            return Some(code as u8);
        }
        let Self::Table(table) = self else { return None };
        let position = UPPER_HALVES[table].1.iter().position(|&it| u32::from(it) == code)?;
        Some(0x80 + position as u8)
    }
}

fn windows_1252(byte: u8) -> u32 {
    WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).map_or(byte.into(), u32::from)
}

fn unit_sequence(bytes: &[u8], size: usize, big_endian: bool) -> (Option<u32>, usize) {
    let shift_in = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    let mut units = bytes.chunks_exact(size).map(|unit| match big_endian {
        true => unit.iter().fold(0, shift_in),
        false => unit.iter().rev().fold(0, shift_in),
    });
    match (units.next(), units.next()) {
        (Some(high @ 0xD800..0xDC00), Some(low @ 0xDC00..0xE000)) if size == 2 => {
            (Some(join_surrogates(high, low)), 4)
        }
        (unit, _) => (unit.filter(|&unit| unit <= 0x10_FFFF), size),
    }
}

/// Besides valid UTF-8, this reads what Tcl itself once wrote: surrogates, and a NUL of two bytes.
fn utf8_sequence(bytes: &[u8]) -> Option<(u32, usize)> {
    let len = bytes[0].leading_ones() as usize;
    let least = *[0x80, 0x800, 0x1_0000].get(len.checked_sub(2)?)?;
    let mut code = u32::from(bytes[0]) & (0x7F >> len);
    for &byte in bytes.get(1..len)? {
        code = code << 6 | u32::from(byte.checked_sub(0x80).filter(|&bits| bits < 0x40)?);
    }
    ((least..=0x10_FFFF).contains(&code) || (code, len) == (0, 2)).then_some((code, len))
}
