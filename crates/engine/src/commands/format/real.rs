//! The floating-point conversions of `format`, which are those of C's `printf`.

use super::{Field, Numeral, fill};

/// No double has more digits than this after its point, and Rust refuses a huge precision.
const MOST_DIGITS: usize = 1100;

const FRACTION_BITS: usize = 52;

pub(super) fn convert(field: &Field, letter: char, number: f64) -> Numeral {
    let mut head = field.sign(number.is_sign_negative()).to_owned();
    let number = number.abs();
    let precision = field.precision.unwrap_or(6);
    let (mut digits, exponent) = match letter {
        _ if number.is_infinite() => ("inf".to_owned(), String::new()),
        'f' => (fixed(number, precision), String::new()),
        'e' | 'E' => {
            let (digits, exponent) = scientific(number, precision);
            (digits, format!("e{exponent:+03}"))
        }
        'g' | 'G' => general(number, precision.max(1), field.alternate),
        _ => {
            head.push_str("0x");
            hexadecimal(number, field.precision)
        }
    };
    if field.alternate && number.is_finite() && !digits.contains('.') {
        digits.push('.');
    }
    digits.push_str(&exponent);
    if letter.is_ascii_uppercase() {
        digits = digits.to_ascii_uppercase().replace('P', "p");
    }
    Numeral { head, digits, zero_filled: field.zeros && !field.left && number.is_finite() }
}

/// The work of `convert`. Each digit takes arithmetic on an integer as long as the exponent is large.
pub(super) fn work(letter: char, number: f64, precision: Option<usize>) -> usize {
    let biased = (number.abs().to_bits() >> FRACTION_BITS) as usize;
    let bits = if number == 0.0 { 0 } else { biased.abs_diff(1023) };
    let whole_digits = if letter == 'f' { bits / 3 } else { 0 };
    let digits = precision.unwrap_or(6).min(MOST_DIGITS) + whole_digits;
    (digits + 4) * (8 + bits / 24)
}

fn fixed(number: f64, precision: usize) -> String {
    let mut digits = format!("{number:.*}", precision.min(MOST_DIGITS));
    fill(&mut digits, '0', precision.saturating_sub(MOST_DIGITS));
    digits
}

fn scientific(number: f64, precision: usize) -> (String, i64) {
    let mut digits = format!("{number:.*e}", precision.min(MOST_DIGITS));
    let marker = digits.find('e').unwrap_or(0);
    let exponent = digits[marker + 1..].parse().unwrap_or(0);
    digits.truncate(marker);
    fill(&mut digits, '0', precision.saturating_sub(MOST_DIGITS));
    (digits, exponent)
}

fn general(number: f64, significant: usize, keep_zeros: bool) -> (String, String) {
    let (mut digits, exponent) = scientific(number, significant - 1);
    let mut suffix = String::new();
    if (-4..significant as i64).contains(&exponent) {
        digits = fixed(number, (significant as i64 - 1 - exponent) as usize);
    } else {
        suffix = format!("e{exponent:+03}");
    }
    if !keep_zeros {
        drop_trailing_zeros(&mut digits);
    }
    (digits, suffix)
}

fn hexadecimal(number: f64, precision: Option<usize>) -> (String, String) {
    let (biased, fraction) =
        (number.to_bits() >> FRACTION_BITS, number.to_bits() % (1 << FRACTION_BITS));
    let exponent = if number == 0.0 { 0 } else { biased.max(1) as i64 - 1023 };
    let exact = u64::from(biased > 0) << FRACTION_BITS | fraction;
    let places = precision.unwrap_or(usize::MAX).min(FRACTION_BITS / 4);
    let unit = (1_u64 << (FRACTION_BITS - 4 * places)) as f64;
    let rounded = (exact as f64 / unit).round_ties_even() as u64;
    let mut digits = format!("{rounded:00$x}", places + 1);
    if places > 0 {
        digits.insert(1, '.');
    }
    match precision {
        Some(precision) => fill(&mut digits, '0', precision - places),
        None => drop_trailing_zeros(&mut digits),
    }
    (digits, format!("p{exponent:+}"))
}

fn drop_trailing_zeros(digits: &mut String) {
    if digits.contains('.') {
        digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len());
    }
}
