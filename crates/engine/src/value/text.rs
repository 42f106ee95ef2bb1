//! A value's text, borrowed or, for a number, printed on the spot.

use std::fmt;
use std::ops::Deref;

/// Dereferences to `str`.
pub struct Text<'a>(Storage<'a>);

enum Storage<'a> {
    Borrowed(&'a str),
    Printed { bytes: [u8; 30], len: u8 },
}

impl<'a> Text<'a> {
    #[inline]
    pub(super) fn borrowed(text: &'a str) -> Self {
        Self(Storage::Borrowed(text))
    }

    pub(super) fn of_int(number: i64) -> Self {
        Self::printed(itoa::Buffer::new().format(number))
    }

    pub(super) fn of_double(number: f64) -> Self {
        Self::printed(&print_double(number))
    }

    fn printed(text: &str) -> Self {
        let mut bytes = [0; 30];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self(Storage::Printed { bytes, len: text.len() as u8 })
    }
}

/// The shortest text that reads back as `number` and cannot be taken for an integer.
fn print_double(number: f64) -> String {
    let sign = if number.is_sign_negative() { "-" } else { "" };
    if number.is_nan() {
        return format!("{sign}NaN");
    }
    if number.is_infinite() {
        return format!("{sign}Inf");
    }
    let scientific = format!("{number:e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    match exponent.parse::<i32>().unwrap_or(0) {
        -4..=16 if number.fract() == 0.0 => format!("{number}.0"),
        -4..=16 => format!("{number}"),
        exponent => format!("{mantissa}e{exponent:+}"),
    }
}

impl Deref for Text<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match &self.0 {
            Storage::Borrowed(text) => text,
            // SAFETY: `printed` copied these bytes from a whole `str`.
            Storage::Printed { bytes, len } => unsafe {
                str::from_utf8_unchecked(&bytes[..usize::from(*len)])
            },
        }
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self)
    }
}
