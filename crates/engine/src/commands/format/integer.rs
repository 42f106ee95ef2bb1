//! The integer conversions of `format`.

use num_bigint::Sign;

use super::specifier::{Size, format_error};
use super::{Field, Numeral};
use crate::base::exception::TclResult;
use crate::base::value::{Number, Value};
use crate::interp::Interp;

pub(super) fn convert(
    interp: &mut Interp,
    field: &Field,
    letter: char,
    value: &Value,
) -> TclResult<Numeral> {
    let dialect = interp.dialect;
    let size = if letter == 'p' && field.size != Size::Unlimited { Size::Wide } else { field.size };
    let bad_unsigned = || format_error("unsigned bignum format is invalid", "BADUNSIGNED");
    if letter == 'u' && size == Size::Unlimited && !dialect.has_c99_conversions() {
        return Err(bad_unsigned());
    }
    let signed = matches!(letter, 'd' | 'i') || size == Size::Unlimited;
    let radix = match letter {
        'b' => 2,
        'o' => 8,
        'x' | 'X' | 'p' => 16,
        _ => 10,
    };
    let (negative, mut digits) = match value.any_integer(dialect)? {
        Number::Big(big) if size == Size::Unlimited => {
            let bits = usize::try_from(big.bits()).unwrap_or(usize::MAX);
            interp.reserve(bits)?;
            interp.charge(if radix == 10 { Number::printing_work(bits) } else { bits })?;
            (big.sign() == Sign::Minus, big.magnitude().to_str_radix(radix))
        }
        number => {
            let unused = match size {
                Size::Short => 48,
                Size::Default if dialect.converts_32_bits_by_default() => 32,
                _ => 0,
            };
            let bits = number.low_bits() << unused;
            let magnitude =
                if signed { (bits >> unused).unsigned_abs() } else { bits as u64 >> unused };
            (signed && bits < 0, spell(magnitude, radix))
        }
    };
    if negative && letter == 'u' {
        return Err(bad_unsigned());
    }
    if letter == 'X' {
        digits.make_ascii_uppercase();
    }
    let is_zero = digits == "0";
    if let Some(missing @ 1..) =
        field.precision.map(|precision| precision.saturating_sub(digits.len()))
    {
        interp.reserve(missing)?;
        digits.insert_str(0, &"0".repeat(missing));
    }
    let prefix = match (letter, dialect.has_c99_conversions()) {
        ('p', _) => "0x",
        _ if !field.alternate => "",
        (_, true) if is_zero => "",
        ('b', _) => "0b",
        ('x', _) | ('X', true) => "0x",
        ('X', false) => "0X",
        ('o', true) => "0o",
        ('o', false) if !digits.starts_with('0') => "0",
        ('d' | 'i', true) => "0d",
        _ => "",
    };
    let head = [if signed { field.sign(negative) } else { "" }, prefix].concat();
    Ok(Numeral { head, digits, zero_filled: field.zeros && field.precision.is_none() })
}

fn spell(magnitude: u64, radix: u32) -> String {
    match radix {
        2 => format!("{magnitude:b}"),
        8 => format!("{magnitude:o}"),
        16 => format!("{magnitude:x}"),
        _ => magnitude.to_string(),
    }
}
