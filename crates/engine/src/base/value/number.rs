//! A value as a number or a boolean.

use super::object::Form;
use super::{Repr, Value, is_list_space};
use crate::base::budget::work;
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::rc::Rc;

/// The bits below this one are the payload of a NaN.
pub(super) const QUIET_NAN_BIT: u64 = 1 << 51;

#[derive(Clone, Debug)]
pub enum Number {
    Int(i64),
    /// Never within the range of `Int`.
    Big(Rc<BigInt>),
    Double(f64),
}

impl Value {
    /// The integer, if it is known without parsing anything.
    pub fn known_int(&self) -> Option<i64> {
        match self.0 {
            Repr::Int(number) => Some(number),
            _ => None,
        }
    }

    /// A double, or an integer that one holds exactly, if that is known without parsing anything.
    pub(crate) fn known_real(&self) -> Option<f64> {
        let real = match &self.0 {
            Repr::Int(number) => i32::try_from(*number).ok()?.into(),
            Repr::Double(bits) => f64::from_bits(*bits),
            Repr::Heap(object) => match *object.form.borrow() {
                Form::Number(Number::Double(number)) => number,
                _ => return None,
            },
            Repr::Empty => return None,
        };
        Some(real).filter(|real| !real.is_nan())
    }

    /// A double whose text may say less than all of it.
    pub(crate) fn double_with_text(number: f64, text: String) -> Self {
        let value = Self::from(text);
        value.object().inspect(|object| object.set_form(Form::Number(Number::Double(number))));
        value
    }

    /// The number that the text spells, if any. It can be NaN.
    pub fn number(&self, dialect: Dialect) -> Option<Number> {
        let object = match &self.0 {
            Repr::Int(number) => return Some(Number::Int(*number)),
            Repr::Double(bits) => return Some(Number::Double(f64::from_bits(*bits))),
            Repr::Empty => return None,
            Repr::Heap(object) => object,
        };
        match &*object.form.borrow() {
            Form::Number(number) => {
                if let Number::Big(big) = number {
                    work::note((big.bits() / 256) as usize);
                }
                return Some(number.clone());
            }
            Form::List(items) if items.len() != 1 => return None,
            Form::Grown(_) | Form::Dict(_) => return None,
            _ => {}
        }
        let text = object.text().trim_matches(|c: char| c.is_ascii() && is_list_space(c as u8));
        work::note(object.text().len() - text.len());
        let (number, _) = scan_number(text, dialect).filter(|&(_, len)| len == text.len())?;
        object.set_form(Form::Number(number.clone()));
        Some(number)
    }

    /// An integer of any size: `Number::Int` or `Number::Big`.
    pub fn integer(&self, dialect: Dialect) -> TclResult<Number> {
        match self.number(dialect) {
            Some(Number::Double(_)) => Err(self.expected("integer", "INTEGER", dialect)),
            Some(number) => Ok(number),
            None => Err(self.expected("integer", dialect.pick("INTEGER", "NUMBER"), dialect)),
        }
    }

    pub fn int(&self, dialect: Dialect) -> TclResult<i64> {
        match self.integer(dialect)? {
            Number::Int(number) => Ok(number),
            _ => {
                let message = "integer value too large to represent";
                Err(Exception::coded(message, &["ARITH", "IOVERFLOW", message]))
            }
        }
    }

    pub fn double(&self, dialect: Dialect) -> TclResult<f64> {
        match self.number(dialect).map(|number| number.to_f64()) {
            Some(number) if number.is_nan() => Err(not_a_number()),
            Some(number) => Ok(number),
            None => Err(self.expected("floating-point number", "NUMBER", dialect)),
        }
    }

    pub fn boolean(&self, dialect: Dialect) -> TclResult<bool> {
        if let Repr::Int(number) = self.0 {
            return Ok(number != 0);
        }
        match self.number(dialect).map(|number| number.to_f64()) {
            Some(number) if number.is_nan() => Err(not_a_number()),
            Some(number) => Ok(number != 0.0),
            None => parse_boolean(&self.text())
                .ok_or_else(|| self.expected("boolean value", "NUMBER", dialect)),
        }
    }

    /// Whether the errors of Tcl 9 call it a list instead of quoting it.
    pub(crate) fn looks_like_list(&self) -> bool {
        self.text().split_ascii_whitespace().nth(1).is_some() && self.list_len().is_ok()
    }

    /// `expected WHAT but got "TEXT"`, with the error code `TCL VALUE kind`.
    pub(crate) fn expected(&self, what: &str, kind: &str, dialect: Dialect) -> Exception {
        let text = self.text();
        let shown = if kind == "INTEGER" { text.len() } else { text.floor_char_boundary(50) };
        let mut got = format!("\"{}\"", &text[..shown]);
        if what != "integer" && starts_with_bad_octal(&text, dialect) {
            got.push_str(" (looks like invalid octal number)");
        }
        if self.looks_like_list() {
            got = dialect.pick(got, "a list".to_owned());
        }
        Exception::coded(format!("expected {what} but got {got}"), &["TCL", "VALUE", kind])
    }
}

/// True for a text such as `08` or `0o9`, which would be an integer if it were not read as octal.
pub(crate) fn is_bad_octal(text: &str, dialect: Dialect) -> bool {
    let digits = after_leading_zero(text, dialect);
    let digits = digits.map(|digits| digits.strip_prefix(['o', 'O']).unwrap_or(digits));
    digits.is_some_and(|digits| digits.trim_end().bytes().all(|byte| byte.is_ascii_digit()))
}

/// True if the reading of a number gave up in a run of digits such as `08`.
fn starts_with_bad_octal(text: &str, dialect: Dialect) -> bool {
    after_leading_zero(text, dialect).is_some_and(|digits| {
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        digits[..digits.len() - rest.len()].contains(['8', '9'])
            && !rest.starts_with(['.', 'e', 'E'])
    })
}

fn after_leading_zero(text: &str, dialect: Dialect) -> Option<&str> {
    let text = text.trim_start();
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text).strip_prefix('0');
    digits.filter(|_| dialect.reads_leading_zero_as_octal())
}

pub(super) fn not_a_number() -> Exception {
    Exception::coded("floating point value is Not a Number", &["TCL", "VALUE", "DOUBLE", "NAN"])
}

/// Reads `true`, `no`, `of` and the like.
pub(crate) fn parse_boolean(text: &str) -> Option<bool> {
    const WORDS: [(&str, bool); 6] = [
        ("true", true),
        ("yes", true),
        ("on", true),
        ("false", false),
        ("no", false),
        ("off", false),
    ];
    let mut matches = WORDS.iter().filter(|(word, _)| starts_with_word(word, text));
    matches.next().filter(|_| matches.next().is_none()).map(|&(_, truth)| truth)
}

fn starts_with_word(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

/// The longest number at the start of `text`, and its length in bytes.
pub(crate) fn scan_number(text: &str, dialect: Dialect) -> Option<(Number, usize)> {
    let negative = text.starts_with('-');
    let sign_len = usize::from(negative || text.starts_with('+'));
    let (number, len) = scan_unsigned(&text[sign_len..], dialect)?;
    let number = match number {
        _ if !negative => number,
        Number::Int(number) => Number::Int(-number),
        Number::Big(number) => Number::from(-&*number),
        Number::Double(number) => Number::Double(-number),
    };
    Some((number, sign_len + len))
}

fn scan_unsigned(text: &str, dialect: Dialect) -> Option<(Number, usize)> {
    let bytes = text.as_bytes();
    let digits_end = |from: usize, radix: u32| digits_end(bytes, from, radix, dialect);
    let radix = match bytes {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        [b'0', b'd' | b'D', ..] if dialect.has_digit_separators() => 10,
        [b'0'..=b'9' | b'.', ..] => 0,
        _ => return scan_named(text),
    };
    if radix != 0 && digits_end(2, radix) > 2 {
        let end = digits_end(2, radix);
        return Some((integer(&text[2..end], radix)?, end));
    }
    let whole = digits_end(0, 10);
    let mut end = whole;
    if bytes.get(end) == Some(&b'.') {
        end = digits_end(end + 1, 10);
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        let first = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        end = Some(digits_end(first, 10)).filter(|&last| last > first).unwrap_or(end);
    }
    if end > whole {
        return Some((Number::Double(text[..end].replace('_', "").parse().ok()?), end));
    }
    let radix = if bytes[0] == b'0' && dialect.reads_leading_zero_as_octal() { 8 } else { 10 };
    let end = digits_end(0, radix);
    Some((integer(&text[..end], radix)?, end))
}

fn scan_named(text: &str) -> Option<(Number, usize)> {
    if let Some(found) = scan_nan_with_payload(text) {
        return Some(found);
    }
    [("infinity", f64::INFINITY), ("inf", f64::INFINITY), ("nan", f64::NAN)]
        .into_iter()
        .find(|(word, _)| starts_with_word(text, word))
        .map(|(word, number)| (Number::Double(number), word.len()))
}

/// Reads `NaN(7f)`.
fn scan_nan_with_payload(text: &str) -> Option<(Number, usize)> {
    let rest = text.get(4..).filter(|_| starts_with_word(text, "nan("))?;
    let inside = rest.bytes().take_while(|&byte| byte.is_ascii_hexdigit() || is_list_space(byte));
    let digits: String = inside.clone().filter(u8::is_ascii_hexdigit).map(char::from).collect();
    let len = inside.count();
    work::note(len);
    let payload = u64::from_str_radix(&digits, 16).ok().filter(|_| digits.len() <= 13)?;
    let number = f64::from_bits(f64::NAN.to_bits() | payload);
    rest[len..].starts_with(')').then_some((Number::Double(number), len + 5))
}

/// The end of a run of digits. A separator counts only between two of them.
fn digits_end(bytes: &[u8], from: usize, radix: u32, dialect: Dialect) -> usize {
    let mut end = from;
    for (at, &byte) in bytes.iter().enumerate().skip(from) {
        if char::from(byte).is_digit(radix) {
            end = at + 1;
        } else if byte != b'_' || end == from || !dialect.has_digit_separators() {
            break;
        }
    }
    work::note(end.saturating_sub(from));
    end
}

fn integer(digits: &str, radix: u32) -> Option<Number> {
    match i64::from_str_radix(digits, radix) {
        Ok(number) => Some(Number::Int(number)),
        Err(_) if radix == 10 && !work::afford((digits.len() / 19).saturating_pow(2)) => None,
        Err(_) => BigInt::parse_bytes(digits.as_bytes(), radix).map(Number::from),
    }
}

impl Number {
    /// The work of finding the decimal digits of an integer of so many bits.
    pub(crate) fn printing_work(bits: usize) -> usize {
        (bits / 128).saturating_pow(2).saturating_add(bits / 4)
    }

    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Int(number) => *number as f64,
            Self::Big(number) => number.to_f64().unwrap_or(f64::INFINITY),
            Self::Double(number) => *number,
        }
    }
}

impl From<BigInt> for Number {
    fn from(number: BigInt) -> Self {
        number.to_i64().map_or_else(|| Self::Big(Rc::new(number)), Self::Int)
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        match number {
            Number::Int(number) => number.into(),
            Number::Double(number) => number.into(),
            Number::Big(_) => Self::from_form(Form::Number(number)),
        }
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Self(Repr::Int(number))
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Self {
        Self(Repr::Int(number as i64))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self(Repr::Int(truth.into()))
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self(Repr::Double(number.to_bits()))
    }
}
