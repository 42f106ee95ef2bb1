//! A value as an integer of the width that a command has room for.

use super::number::not_a_number;
use super::{Number, Value};
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use num_bigint::BigInt;
use num_traits::FromPrimitive;
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;

impl Value {
    /// 32 bits, which may be written as an unsigned number.
    pub(crate) fn int32(&self, dialect: Dialect) -> TclResult<i32> {
        let number = match self.number(dialect) {
            Some(Number::Double(real)) if real.is_nan() && dialect.has_32_bit_sizes() => None,
            Some(number @ (Number::Int(_) | Number::Big(_))) => number.wrapped_i32(dialect),
            _ => return Err(self.expected("integer", dialect.pick("INTEGER", "NUMBER"), dialect)),
        };
        number.ok_or_else(Number::too_large)
    }

    /// A count or a length.
    pub(crate) fn size(&self, dialect: Dialect) -> TclResult<i64> {
        if dialect.has_32_bit_sizes() {
            self.int32(dialect).map(i64::from)
        } else {
            self.wide(dialect)
        }
    }

    /// 64 bits.
    pub(crate) fn wide(&self, dialect: Dialect) -> TclResult<i64> {
        match self.number(dialect) {
            Some(Number::Int(number)) => Ok(number),
            Some(Number::Big(big)) if big.bits() <= 64 && dialect.wraps_unsigned_integers() => {
                Ok(Number::Big(big).low_bits())
            }
            Some(Number::Big(_)) => Err(Number::too_large()),
            _ => Err(self.expected("integer", "NUMBER", dialect)),
        }
    }

    /// As `integer`, with the error code that tclsh gives where it reads straight to a big one.
    pub(crate) fn any_integer(&self, dialect: Dialect) -> TclResult<Number> {
        let integer = self.number(dialect).filter(|number| !matches!(number, Number::Double(_)));
        integer.ok_or_else(|| self.expected("integer", "NUMBER", dialect))
    }

    /// It can be NaN.
    pub(crate) fn any_number(&self, dialect: Dialect) -> TclResult<Number> {
        self.number(dialect).ok_or_else(|| self.expected("number", "NUMBER", dialect))
    }

    /// Any number but NaN.
    pub(crate) fn ordered_number(&self, dialect: Dialect) -> TclResult<Number> {
        match self.any_number(dialect)? {
            Number::Double(real) if real.is_nan() => Err(not_a_number()),
            number => Ok(number),
        }
    }
}

impl Number {
    /// The last 64 bits of an integer in two's complement.
    pub(crate) fn low_bits(&self) -> i64 {
        match self {
            Self::Int(number) => *number,
            Self::Big(big) => {
                let bits = big.iter_u64_digits().next().unwrap_or(0) as i64;
                if big.is_negative() { bits.wrapping_neg() } else { bits }
            }
            Self::Double(real) => real.to_i64().unwrap_or(0),
        }
    }

    /// `None` unless this is an integer that 32 bits hold, with a sign or without.
    pub(crate) fn wrapped_i32(&self, dialect: Dialect) -> Option<i32> {
        let most = i64::from(u32::MAX);
        let (number, least) = match self {
            Self::Int(number) if dialect.wraps_unsigned_integers() => (*number, -most),
            Self::Int(number) => (*number, i32::MIN.into()),
            _ => return None,
        };
        (least..=most).contains(&number).then_some(number as i32)
    }

    pub(crate) fn too_large() -> Exception {
        let message = "integer value too large to represent";
        Exception::coded(message, &["ARITH", "IOVERFLOW", message])
    }
}

/// The integer part of a number that is finite.
pub(crate) fn to_big(number: &Number) -> Cow<'_, BigInt> {
    match number {
        Number::Int(number) => Cow::Owned((*number).into()),
        Number::Big(number) => Cow::Borrowed(number),
        Number::Double(number) => Cow::Owned(BigInt::from_f64(*number).unwrap_or_default()),
    }
}
