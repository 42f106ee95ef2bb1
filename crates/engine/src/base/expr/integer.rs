//! Arithmetic on integers of any size.

use super::Binary;
use super::operators::{arithmetic_error, zero_to_negative_power};
use crate::base::budget::Payer;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::{Number, Value, to_big};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

/// The least exponent that tclsh refuses.
const HUGE_EXPONENT: u32 = 1 << 28;

/// Applies an arithmetic or bitwise operator to two integers.
pub(super) fn apply(
    payer: &mut impl Payer,
    operator: Binary,
    left: &Number,
    right: &Number,
) -> TclResult {
    if let (Number::Int(left), Number::Int(right)) = (left, right)
        && let Some(result) = apply_small(operator, *left, *right)
    {
        return Ok(result.into());
    }
    let result = apply_big(payer, operator, &to_big(left), &to_big(right))?;
    Ok(Value::from(Number::from(result)))
}

/// `None` if the result is large or an error.
fn apply_small(operator: Binary, left: i64, right: i64) -> Option<i64> {
    match operator {
        Binary::Add => left.checked_add(right),
        Binary::Subtract => left.checked_sub(right),
        Binary::Multiply => left.checked_mul(right),
        Binary::Divide => left.checked_div(right).map(|_| Integer::div_floor(&left, &right)),
        Binary::Remainder => left.checked_rem(right).map(|_| left.mod_floor(&right)),
        Binary::Power => left.checked_pow(right.try_into().ok()?),
        Binary::ShiftLeft if (0..63).contains(&right) => left.checked_mul(1 << right),
        Binary::ShiftRight if right >= 0 => Some(left >> right.min(63)),
        Binary::BitAnd => Some(left & right),
        Binary::BitXor => Some(left ^ right),
        Binary::BitOr => Some(left | right),
        _ => None,
    }
}

fn apply_big(
    payer: &mut impl Payer,
    operator: Binary,
    left: &BigInt,
    right: &BigInt,
) -> TclResult<BigInt> {
    let (long, short) = (left.bits().max(right.bits()), left.bits().min(right.bits()));
    let multiplies = matches!(operator, Binary::Multiply | Binary::Divide | Binary::Remainder);
    pay_for_product(payer, long, if multiplies { short } else { 0 })?;
    Ok(match operator {
        Binary::Add => left + right,
        Binary::Subtract => left - right,
        Binary::Multiply => left * right,
        Binary::Divide | Binary::Remainder if right.is_zero() => {
            return Err(arithmetic_error("DIVZERO", "divide by zero"));
        }
        Binary::Divide => left.div_floor(right),
        Binary::Remainder => left.mod_floor(right),
        Binary::Power => power(payer, left, right)?,
        Binary::ShiftLeft | Binary::ShiftRight if right.is_negative() => {
            return Err(Exception::error("negative shift argument"));
        }
        Binary::ShiftLeft if left.is_zero() => BigInt::ZERO,
        Binary::ShiftLeft => {
            let too_large = || Exception::error("integer value too large to represent");
            let shift = right.to_i32().ok_or_else(too_large)? as u64;
            pay_for_product(payer, left.bits() + shift, 0)?;
            left << shift
        }
        Binary::ShiftRight => left >> right.to_u64().unwrap_or(u64::MAX).min(left.bits()),
        Binary::BitAnd => left & right,
        Binary::BitXor => left ^ right,
        _ => left | right,
    })
}

fn power(payer: &mut impl Payer, base: &BigInt, exponent: &BigInt) -> TclResult<BigInt> {
    Ok(match base.to_i64() {
        Some(0) if exponent.is_negative() => return Err(zero_to_negative_power()),
        Some(0) => u64::from(exponent.is_zero()).into(),
        Some(-1) if exponent.is_odd() => base.clone(),
        Some(1 | -1) => 1u64.into(),
        _ if exponent.is_negative() => BigInt::ZERO,
        _ => {
            let exponent = exponent.to_u32().filter(|&exponent| exponent < HUGE_EXPONENT);
            let exponent = exponent.ok_or_else(|| Exception::error("exponent too large"))?;
            let half = base.bits().saturating_mul(exponent.into()) / 2;
            pay_for_product(payer, half, half)?;
            base.pow(exponent)
        }
    })
}

/// Pays for multiplying, or dividing, integers of these numbers of bits.
pub(crate) fn pay_for_product(payer: &mut impl Payer, long: u64, short: u64) -> TclResult<()> {
    let saturate = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
    payer.reserve(saturate(long.saturating_add(short) / 8))?;
    payer.charge(saturate((long / 64).saturating_mul(1 + short / 1024)))
}

/// Compares exactly, even an integer that no double can hold with a double.
pub(crate) fn compare(left: &Number, right: &Number) -> Option<Ordering> {
    match (left, right) {
        (Number::Int(left), Number::Int(right)) => Some(left.cmp(right)),
        (Number::Double(left), Number::Double(right)) => left.partial_cmp(right),
        (Number::Double(_), _) => compare(right, left).map(Ordering::reverse),
        (_, Number::Double(real)) if real.is_infinite() => 0.0.partial_cmp(real),
        // Rounding keeps order, so only a tie needs a closer look.
        (_, Number::Double(real)) if left.to_f64() != *real => left.to_f64().partial_cmp(real),
        _ => Some(to_big(left).cmp(&to_big(right))),
    }
}
