//! A value's text, borrowed or, for a number, printed on the spot.

use super::number::QUIET_NAN_BIT;
use crate::base::budget::work;
use std::fmt;
use std::ops::Deref;

/// Dereferences to `str`.
pub struct Text<'a>(Storage<'a>);

enum Storage<'a> {
    Borrowed(&'a str),
    /// The text runs from `start` to the end.
    Printed {
        bytes: [u8; 30],
        start: u8,
    },
}

impl<'a> Text<'a> {
    pub(super) fn borrowed(text: &'a str) -> Self {
        Self(Storage::Borrowed(text))
    }

    pub(super) fn of_int(number: i64) -> Self {
        let (mut bytes, mut start, mut rest) = ([b'-'; 30], 30, number.unsigned_abs());
        loop {
            start -= 1;
            bytes[start] = b'0' + (rest % 10) as u8;
            rest /= 10;
            if rest == 0 {
                return Self(Storage::Printed { bytes, start: start as u8 - u8::from(number < 0) });
            }
        }
    }

    pub(super) fn of_double(number: f64) -> Self {
        let (text, mut bytes) = (print_double(number), [0; 30]);
        let start = bytes.len() - text.len();
        bytes[start..].copy_from_slice(text.as_bytes());
        Self(Storage::Printed { bytes, start: start as u8 })
    }
}

/// The shortest text that reads back as `number` and cannot be taken for an integer.
fn print_double(number: f64) -> String {
    work::note(100);
    let sign = if number.is_sign_negative() { "-" } else { "" };
    if number.is_nan() {
        return match number.to_bits() % QUIET_NAN_BIT {
            0 => format!("{sign}NaN"),
            payload => format!("{sign}NaN({payload:x})"),
        };
    }
    if number.is_infinite() {
        return format!("{sign}Inf");
    }
    let scientific = match number.to_bits() << 12 {
        0 if !(1e-4..1e16).contains(&number.abs()) && number.is_normal() => {
            format!("{sign}{}", print_power_of_two(number.abs()))
        }
        _ => format!("{number:e}"),
    };
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    match exponent.parse::<i32>().unwrap_or(0) {
        -4..=16 if number.fract() == 0.0 => format!("{number}.0"),
        -4..=16 => nearest_even(number, format!("{number}")),
        exponent => format!("{mantissa}e{exponent:+}"),
    }
}

/// Of two shortest texts that are equally near, Rust takes the larger and tclsh the even one.
fn nearest_even(number: f64, shortest: String) -> String {
    let may_tie = shortest.len() > 16 && (number * f64::from(1 << 26)).fract() == 0.0;
    let decimals = shortest.split_once('.').filter(|_| may_tie).map(|(_, digits)| digits.len());
    decimals.map_or(shortest, |decimals| format!("{number:.decimals$}"))
}

/// The gap below a power of two is half the gap above it. tclsh has them the wrong way round,
/// and so prints `2.0**64` with a digit too few.
fn print_power_of_two(number: f64) -> String {
    const PLACES: u32 = 30;
    work::note(1000);
    let exact = format!("{number:.*e}", PLACES as usize).replace('.', "");
    let (digits, exponent) = exact.split_once('e').unwrap_or_default();
    let digits: u128 = digits.parse().unwrap_or_default();
    let within_gaps = |unit: u128| {
        let (kept, rest) = (digits / unit, digits % unit);
        let is_enough = rest < digits >> 53 || unit - rest < digits >> 54;
        is_enough.then_some(kept + u128::from(2 * rest + kept % 2 > unit))
    };
    let shortest = (0..PLACES).rev().find_map(|dropped| within_gaps(10_u128.pow(dropped)));
    let mut text = shortest.unwrap_or(digits).to_string();
    text.truncate(text.trim_end_matches('0').len());
    text.insert(1, '.');
    format!("{text}e{exponent}")
}

impl Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        match &self.0 {
            Storage::Borrowed(text) => text,
            // SAFETY: numbers are printed in ASCII.
            Storage::Printed { bytes, start } => unsafe {
                str::from_utf8_unchecked(&bytes[usize::from(*start)..])
            },
        }
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self)
    }
}
