//! The numeric conversions of `scan`.

use num_bigint::BigInt;

use super::template::Conversion;
use super::{Stop, bad_unsigned};
use crate::base::dialect::Dialect;
use crate::base::exception::TclResult;
use crate::base::text::chars::Chars;
use crate::base::value::{Number, Value};
use crate::commands::format::specifier::Size;
use crate::interp::Interp;

/// The value at the start of `field`, and the number of characters it took.
pub(super) fn convert(
    interp: &mut Interp,
    conversion: &Conversion,
    field: Chars,
) -> TclResult<Result<(Value, usize), Stop>> {
    let sign = usize::from(starts_with(field, "-") || starts_with(field, "+"));
    let negative = starts_with(field, "-");
    let body = field.skip(sign);
    if matches!(conversion.letter, 'e' | 'E' | 'f' | 'g' | 'G') {
        return Ok(real(body, negative).map(|(number, len)| (number.into(), sign + len)));
    }
    let has_prefix =
        |prefix, radix| starts_with(body, prefix) && digit_count(body.skip(2).take(1), radix) > 0;
    let (radix, prefix) = match conversion.letter {
        'x' | 'X' | 'i' if has_prefix("0x", 16) => (16, 2),
        'b' if has_prefix("0b", 2) => (2, 2),
        'x' | 'X' => (16, 0),
        'b' => (2, 0),
        'o' => (8, 0),
        'i' if starts_with(body, "0") => (8, 0),
        _ => (10, 0),
    };
    let count = digit_count(body.skip(prefix), radix);
    if count == 0 {
        return Ok(Err(if body.len() == 0 { Stop::EndOfInput } else { Stop::Mismatch }));
    }
    interp.charge((count / 16).saturating_mul(count / 16))?;
    let digits = body.skip(prefix).take(count).to_value();
    let number = match i64::from_str_radix(&digits.text(), radix) {
        Ok(magnitude) => Number::Int(if negative { -magnitude } else { magnitude }),
        Err(_) => {
            let magnitude =
                BigInt::parse_bytes(digits.text().as_bytes(), radix).unwrap_or_default();
            Number::from(if negative { -magnitude } else { magnitude })
        }
    };
    let value = match conversion.size {
        Size::Unlimited if conversion.letter == 'u' && number.to_f64() < 0.0 => {
            return Err(bad_unsigned());
        }
        Size::Unlimited => number.into(),
        size => match narrow(&number, size, interp.dialect) {
            bits if bits < 0 && conversion.letter == 'u' => {
                Number::from(BigInt::from(bits as u64)).into()
            }
            bits => bits.into(),
        },
    };
    Ok(Ok((value, sign + prefix + count)))
}

/// A number that only fits without its sign wraps around. One that does not fit sticks at the limit.
fn narrow(number: &Number, size: Size, dialect: Dialect) -> i64 {
    let fitting = match number {
        Number::Big(big) if big.bits() > 64 => None,
        Number::Big(_) if !dialect.wraps_unsigned_integers() && size == Size::Wide => None,
        _ => Some(number.low_bits()),
    };
    let negative = number.to_f64() < 0.0;
    if size == Size::Wide || !dialect.converts_32_bits_by_default() {
        return fitting.unwrap_or(if negative { i64::MIN } else { i64::MAX });
    }
    let fitting = fitting.filter(|&bits| (i32::MIN.into()..=u32::MAX.into()).contains(&bits));
    fitting.map_or(if negative { i32::MIN } else { i32::MAX }, |bits| bits as i32).into()
}

fn real(body: Chars, negative: bool) -> Result<(f64, usize), Stop> {
    let signed = |magnitude: f64| if negative { -magnitude } else { magnitude };
    if let Some(word) = ["infinity", "inf"].into_iter().find(|word| starts_with(body, word)) {
        return Ok((signed(f64::INFINITY), word.len()));
    }
    let whole = digit_count(body, 10);
    let mut len = whole;
    if starts_with(body.skip(len), ".") {
        len += 1 + digit_count(body.skip(len + 1), 10);
    }
    if whole == 0 && len < 2 {
        let is_cut_short = |word| body.common_prefix(Chars::Ascii(word), true) == body.len();
        let cut_short = [".", "in", "na"].into_iter().any(is_cut_short);
        return Err(if cut_short { Stop::EndOfInput } else { Stop::Mismatch });
    }
    if let Some(marker) =
        ["e-", "e+", "e"].into_iter().find(|marker| starts_with(body.skip(len), marker))
    {
        let digits = digit_count(body.skip(len + marker.len()), 10);
        len += if digits > 0 { marker.len() + digits } else { 0 };
    }
    let magnitude: f64 = body.take(len).to_value().text().parse().or(Err(Stop::Mismatch))?;
    // `-0` is an integer, and so has no sign.
    Ok((if magnitude == 0.0 && len == whole { 0.0 } else { signed(magnitude) }, len))
}

fn starts_with(text: Chars, start: &str) -> bool {
    text.common_prefix(Chars::Ascii(start), true) == start.len()
}

fn digit_count(text: Chars, radix: u32) -> usize {
    text.count_while(|code| char::from_u32(code).is_some_and(|digit| digit.is_digit(radix)))
}
