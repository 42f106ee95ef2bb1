//! Elementary functions, rounded to the nearest double.
//!
//! In WebAssembly Rust's own are a last digit off for up to one argument in ten, `exp(1)` among
//! them, where tclsh's C library nearly always gives the nearest double. So each function here
//! works to twice the precision, or takes Rust's answer and corrects it by one Newton step.
//! Extreme arguments keep Rust's answer.

use super::double_double::Precise;
use crate::base::budget::work;
use std::f64::consts::{FRAC_PI_2, LN_2, LOG10_E};

const PRECISE_LN_2: Precise = Precise(LN_2, 2.319_046_813_846_299_6e-17);
const PRECISE_HALF_PI: Precise = Precise(FRAC_PI_2, 6.123_233_995_736_766e-17);
const MAX_EXPONENT: f64 = 650.0;
const MAX_ANGLE: f64 = 1e9;

pub(crate) fn exp(x: f64) -> f64 {
    if x.abs() < MAX_EXPONENT { precise_exp(x.into()).0 } else { x.exp() }
}

pub(crate) fn log(x: f64) -> f64 {
    precise_log(x).map_or_else(|| x.ln(), |log| log.0)
}

/// Adds the logarithms of the mantissa and of the power of two, with the roundings that tclsh shows.
pub(crate) fn log10(x: f64) -> f64 {
    const LOG10_2: Precise = Precise(0.301_029_995_663_611_77, 3.694_239_077_158_931e-13);
    if !(1e-300..1e300).contains(&x) {
        return x.log10();
    }
    let exponent = (x.to_bits() >> 52) as i32 - 1023 + i32::from(x < 1.0);
    let of_mantissa = LOG10_E * log(x * power_of_two(-exponent));
    f64::from(exponent) * LOG10_2.1 + of_mantissa + f64::from(exponent) * LOG10_2.0
}

pub(crate) fn pow(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 {
        return base * base;
    }
    let rough = base.powf(exponent);
    match precise_log(base.abs()).map(|log| log * exponent.into()) {
        Some(log) if log.0.abs() < MAX_EXPONENT && !rough.is_nan() => {
            precise_exp(log).0.copysign(rough)
        }
        _ => rough,
    }
}

pub(crate) fn hypot(x: f64, y: f64) -> f64 {
    let rough = x.hypot(y);
    if !is_moderate(rough) {
        return rough;
    }
    rough + (square(x) + square(y) - square(rough)).0 / (2.0 * rough)
}

/// Follows the definition, with the roundings that tclsh shows.
pub(crate) fn cosh(x: f64) -> f64 {
    if !(LN_2 / 2.0..MAX_EXPONENT).contains(&x.abs()) {
        return x.cosh();
    }
    let growth = exp(x.abs());
    0.5 * growth + 0.5 / growth
}

pub(crate) fn sin(x: f64) -> f64 {
    if is_moderate_angle(x) { sine(x.into()).0 } else { x.sin() }
}

pub(crate) fn cos(x: f64) -> f64 {
    if is_moderate_angle(x) { cosine(x.into()).0 } else { x.cos() }
}

pub(crate) fn tan(x: f64) -> f64 {
    if is_moderate_angle(x) { (sine(x.into()) / cosine(x.into())).0 } else { x.tan() }
}

pub(crate) fn asin(x: f64) -> f64 {
    let rough = x.asin();
    if !is_moderate(x) || x.abs() >= 1.0 {
        return rough;
    }
    rough + (Precise::from(x) - sine(rough.into())).0 / rough.cos()
}

pub(crate) fn acos(x: f64) -> f64 {
    let rough = x.acos();
    if x.abs() >= 1.0 {
        return rough;
    }
    rough + (cosine(rough.into()) - x.into()).0 / rough.sin()
}

pub(crate) fn atan2(y: f64, x: f64) -> f64 {
    let rough = y.atan2(x);
    if !is_moderate(x) || !is_moderate(y) {
        return rough;
    }
    let (sine, cosine) = (sine(rough.into()), cosine(rough.into()));
    rough + (cosine * y.into() - sine * x.into()).0 / (x * cosine.0 + y * sine.0)
}

fn precise_exp(x: Precise) -> Precise {
    const HALVINGS: i32 = 5;
    let twos = (x.0 / LN_2).round();
    let small = (x - PRECISE_LN_2 * twos.into()) * power_of_two(-HALVINGS).into();
    // Working with the excess over 1 keeps all the digits of a small argument.
    let mut excess = small * series(small, 2..=10, f64::from);
    for _ in 0..HALVINGS {
        excess = excess * (excess + 2.0.into());
    }
    let scale = power_of_two(twos as i32);
    let Precise(high, low) = excess + 1.0.into();
    Precise(high * scale, low * scale)
}

fn precise_log(x: f64) -> Option<Precise> {
    let rough = Precise::from(x.ln());
    let is_in_reach = (1e-9..MAX_EXPONENT).contains(&rough.0.abs());
    is_in_reach.then(|| rough + (precise_exp(-rough) * x.into() - 1.0.into()))
}

fn sine(x: Precise) -> Precise {
    shifted_sine(x, 0)
}

fn cosine(x: Precise) -> Precise {
    shifted_sine(x, 1)
}

/// The sine of `x` plus some right angles.
fn shifted_sine(x: Precise, right_angles: i64) -> Precise {
    const REST_OF_HALF_PI: f64 = -1.497_384_904_859_169_8e-33;
    let turns = (x.0 / FRAC_PI_2).round();
    let parts = [PRECISE_HALF_PI.0, PRECISE_HALF_PI.1, REST_OF_HALF_PI];
    let small = parts.iter().fold(x, |rest, &part| rest - Precise::product(turns, part));
    let quadrant = turns as i64 + right_angles;
    let ratio = -(small * small);
    let value = match quadrant & 1 {
        0 => small * series(ratio, 1..=11, |n| f64::from(2 * n * (2 * n + 1))),
        _ => series(ratio, 1..=11, |n| f64::from(2 * n * (2 * n - 1))),
    };
    if quadrant & 2 == 0 { value } else { -value }
}

/// `1 + ratio / d(first) * (1 + ratio / d(first + 1) * (...))`.
fn series(
    ratio: Precise,
    terms: std::ops::RangeInclusive<u32>,
    divisor: fn(u32) -> f64,
) -> Precise {
    work::note(100);
    terms.rev().fold(1.0.into(), |sum, n| sum * (ratio / divisor(n).into()) + 1.0.into())
}

fn square(x: f64) -> Precise {
    Precise::product(x, x)
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// Its square neither overflows nor loses digits.
fn is_moderate(x: f64) -> bool {
    (1e-100..1e100).contains(&x.abs())
}

fn is_moderate_angle(x: f64) -> bool {
    is_moderate(x) && x.abs() < MAX_ANGLE
}
