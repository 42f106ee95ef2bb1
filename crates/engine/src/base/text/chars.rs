//! A string as the characters that Tcl counts and indexes: UTF-16 units in 8.6, code points in 9.0.

use crate::base::budget::work;
use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

use crate::base::budget::memory;
use crate::base::dialect::Dialect;
use crate::base::text::unicode::to_lower;
use crate::base::value::{Text, Value};

/// A Rust string cannot hold a lone surrogate, so U+D800 is stored as this and so on upwards.
const FIRST_STORED_SURROGATE: u32 = 0x10_F800;
/// The first byte of each of those in UTF-8.
const STORED_SURROGATE_LEAD: u8 = 0xF4;

/// Any character can be reached in constant time.
#[derive(Clone, Copy)]
pub(crate) enum Chars<'a> {
    Ascii(&'a str),
    Wide(&'a [u32], Dialect),
}

/// Keeps alive what a `Chars` borrows.
pub(crate) enum Decoded<'a> {
    Ascii(Text<'a>),
    Wide(Rc<Wide>),
}

/// The form that a value which is not ASCII takes when it is indexed.
#[derive(Clone)]
pub(crate) struct Wide {
    codes: Vec<u32>,
    dialect: Dialect,
    /// The index of the first character that does not fit a byte.
    pub first_beyond_byte: Option<usize>,
}

impl Value {
    pub(crate) fn chars(&self, dialect: Dialect) -> Decoded<'_> {
        if self.is_ascii() {
            Decoded::Ascii(self.unpaid_text())
        } else {
            Decoded::Wide(self.decoded(dialect))
        }
    }

    fn decoded(&self, dialect: Dialect) -> Rc<Wide> {
        if let Some(wide) = self.cached::<Wide>().filter(|wide| wide.dialect == dialect) {
            return wide;
        }
        let mut wide = Wide { codes: Vec::new(), dialect, first_beyond_byte: None };
        let text = self.text();
        if !memory::has_room_for(text.len().saturating_mul(2)) {
            memory::refuse();
            return Rc::new(wide);
        }
        wide.extend(&text);
        let wide = Rc::new(wide);
        self.cache(Rc::clone(&wide));
        wide
    }
}

impl Wide {
    pub fn extend(&mut self, text: &str) {
        let old_len = self.codes.len();
        self.codes.reserve(text.chars().count());
        self.codes.extend(codes(text, self.dialect));
        let beyond_byte = || (old_len..self.codes.len()).find(|&index| self.codes[index] > 0xFF);
        self.first_beyond_byte = self.first_beyond_byte.or_else(beyond_byte);
    }
}

impl Decoded<'_> {
    pub fn view(&self) -> Chars<'_> {
        match self {
            Decoded::Ascii(text) => Chars::Ascii(text),
            Decoded::Wide(wide) => Chars::Wide(&wide.codes, wide.dialect),
        }
    }
}

impl<'a> Chars<'a> {
    pub fn len(self) -> usize {
        match self {
            Chars::Ascii(text) => text.len(),
            Chars::Wide(codes, _) => codes.len(),
        }
    }

    pub fn get(self, index: usize) -> Option<u32> {
        match self {
            Chars::Ascii(text) => text.as_bytes().get(index).map(|&byte| byte.into()),
            Chars::Wide(codes, _) => codes.get(index).copied(),
        }
    }

    pub fn at(self, index: usize) -> u32 {
        match self {
            Chars::Ascii(text) => text.as_bytes()[index].into(),
            Chars::Wide(codes, _) => codes[index],
        }
    }

    pub fn slice(self, range: Range<usize>) -> Chars<'a> {
        match self {
            Chars::Ascii(text) => Chars::Ascii(&text[range]),
            Chars::Wide(codes, dialect) => Chars::Wide(&codes[range], dialect),
        }
    }

    pub fn skip(self, count: usize) -> Chars<'a> {
        self.slice(count.min(self.len())..self.len())
    }

    pub fn take(self, count: usize) -> Chars<'a> {
        self.slice(0..count.min(self.len()))
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone + 'a {
        (0..self.len()).map(move |index| self.at(index))
    }

    pub fn position(self, wanted: impl Fn(u32) -> bool) -> Option<usize> {
        match self {
            Chars::Ascii(text) => text.bytes().position(|byte| wanted(byte.into())),
            Chars::Wide(codes, _) => codes.iter().position(|&code| wanted(code)),
        }
    }

    /// How many characters at the start are `wanted`.
    pub fn count_while(self, wanted: impl Fn(u32) -> bool) -> usize {
        self.position(|code| !wanted(code)).unwrap_or(self.len())
    }

    /// How many characters at the start are the same as in `other`.
    pub fn common_prefix(self, other: Chars, nocase: bool) -> usize {
        let same = |&(a, b): &(u32, u32)| a == b || nocase && to_lower(a) == to_lower(b);
        self.iter().zip(other.iter()).take_while(same).count()
    }

    pub fn push_to(self, out: &mut String) {
        match self {
            Chars::Ascii(text) => out.push_str(text),
            Chars::Wide(codes, dialect) => {
                work::note(codes.len());
                codes.iter().for_each(|&code| push(out, code, dialect));
            }
        }
    }

    /// How many bytes tclsh stores this in. A NUL takes two, and each surrogate three.
    pub fn internal_len(self) -> usize {
        let len = |code| match code {
            1..0x80 => 1,
            ..0x800 => 2,
            0x800..0x1_0000 => 3,
            _ => 4,
        };
        self.iter().map(len).sum()
    }

    pub fn to_value(self) -> Value {
        if let Chars::Ascii(text) = self {
            return text.into();
        }
        let mut text = String::with_capacity(self.len());
        self.push_to(&mut text);
        text.into()
    }
}

/// The order of `string compare`.
pub(crate) fn compare(a: &str, b: &str, nocase: bool, dialect: Dialect) -> Ordering {
    let (mut left, mut right) = (a.as_bytes(), b.as_bytes());
    while let ([x, more_left @ ..], [y, more_right @ ..]) = (left, right)
        && *x == *y
    {
        (left, right) = (more_left, more_right);
    }
    let shared = a.len() - left.len();
    work::note(if nocase { a.len().min(b.len()) } else { shared / 4 });
    match (left, right) {
        ([], _) | (_, []) => return left.len().cmp(&right.len()),
        ([x @ ..0x80, ..], [y @ ..0x80, ..]) if !nocase => return x.cmp(y),
        _ => {}
    }
    let shared = a.floor_char_boundary(shared);
    let fold = |code| if nocase { to_lower(code) } else { code };
    codes(&a[shared..], dialect).map(fold).cmp(codes(&b[shared..], dialect).map(fold))
}

pub(crate) fn codes(text: &str, dialect: Dialect) -> impl Iterator<Item = u32> + '_ {
    let mut characters = text.chars();
    let mut low_half = None;
    std::iter::from_fn(move || {
        low_half.take().or_else(|| match code_of(characters.next()?) {
            code @ 0x1_0000.. if dialect.counts_utf16_units() => {
                low_half = Some(0xDC00 + (code & 0x3FF));
                Some(0xD800 + ((code - 0x1_0000) >> 10))
            }
            code => Some(code),
        })
    })
}

/// Appends a character. Where UTF-16 units are counted, a pair's second half joins its first.
pub(crate) fn push(out: &mut String, mut code: u32, dialect: Dialect) {
    if (0xDC00..0xE000).contains(&code)
        && dialect.counts_utf16_units()
        && let Some(high @ 0xD800..0xDC00) = out.chars().next_back().map(code_of)
        // The character that these would make is the one that stands for a lone surrogate.
        && join_surrogates(high, code) < FIRST_STORED_SURROGATE
    {
        out.pop();
        code = join_surrogates(high, code);
    }
    out.push(stored_char(code));
}

/// Appends text. The halves of a surrogate pair that meet here become one character again.
pub(crate) fn push_text(out: &mut String, more: &str) {
    if may_start_with_surrogate(more) { push_joining(out, more) } else { push_str(out, more) }
}

/// In wasm, a loop copies a few bytes sooner than `memory.copy` gets started.
pub(crate) fn push_str(out: &mut String, more: &str) {
    const FEW: usize = 8;
    if more.len() > FEW {
        return out.push_str(more);
    }
    out.reserve(more.len());
    // SAFETY: all the bytes of a `str` are appended.
    more.bytes().for_each(|byte| unsafe { out.as_mut_vec() }.push(byte));
}

fn push_joining(out: &mut String, more: &str) {
    let mut rest = more.chars();
    rest.next().into_iter().for_each(|first| push(out, code_of(first), Dialect::Tcl86));
    out.push_str(rest.as_str());
}

pub(crate) fn may_start_with_surrogate(text: &str) -> bool {
    text.as_bytes().first() == Some(&STORED_SURROGATE_LEAD)
}

/// The byte at which the first lone surrogate is stored.
pub(crate) fn first_surrogate(text: &str) -> Option<usize> {
    text.as_bytes().contains(&STORED_SURROGATE_LEAD).then_some(())?;
    text.find(|stored| u32::from(stored) >= FIRST_STORED_SURROGATE)
}

/// Each lone surrogate becomes the replacement character.
pub(crate) fn without_surrogates(text: &str) -> String {
    text.chars()
        .map(|c| char::from_u32(code_of(c)).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

pub(crate) fn join_surrogates(high: u32, low: u32) -> u32 {
    0x1_0000 + ((high - 0xD800) << 10) + (low - 0xDC00)
}

/// The character that stands for a code point, which may be a lone surrogate.
pub(crate) fn stored_char(code: u32) -> char {
    let stored = match code {
        0xD800..0xE000 => code - 0xD800 + FIRST_STORED_SURROGATE,
        _ => code,
    };
    char::from_u32(stored).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// The inverse of `stored_char`.
pub(crate) fn code_of(stored: char) -> u32 {
    match u32::from(stored) {
        code @ FIRST_STORED_SURROGATE.. => code - FIRST_STORED_SURROGATE + 0xD800,
        code => code,
    }
}
