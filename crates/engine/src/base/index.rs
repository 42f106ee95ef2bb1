//! Indexes into lists and strings: `3`, `end`, `end-1`, `2+1`.

use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::{Number, Value, is_bad_octal, is_list_space, scan_number};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use std::ops::Range;

/// No list or string is this long, and a length can be added to it without overflow.
const FAR: i64 = 1 << 62;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Index {
    FromStart(i64),
    /// An offset from the last element.
    FromEnd(i64),
}

impl Value {
    /// The position that this index names among `len` elements. It may lie outside them.
    pub(crate) fn index(&self, len: usize, dialect: Dialect) -> TclResult<i64> {
        match self.known_int().map(i32::try_from) {
            Some(Ok(position)) => Ok(position.into()),
            _ => Ok(Index::parse(self, dialect)?.position(len)),
        }
    }
}

/// The elements from `first` to `last` that exist. If none do, it is empty and starts at `first`.
pub(crate) fn range(
    first: &Value,
    last: &Value,
    len: usize,
    dialect: Dialect,
) -> TclResult<Range<usize>> {
    let start = first.index(len, dialect)?.clamp(0, len as i64);
    let end = (last.index(len, dialect)? + 1).clamp(start, len as i64);
    Ok(start as usize..end as usize)
}

/// `position`, if one of `len` elements is there.
pub(crate) fn within(position: i64, len: usize) -> Option<usize> {
    usize::try_from(position).ok().filter(|&position| position < len)
}

impl Index {
    pub fn parse(value: &Value, dialect: Dialect) -> TclResult<Self> {
        Self::read(value, dialect).ok_or_else(|| bad_index(value, dialect))
    }

    pub fn read(value: &Value, dialect: Dialect) -> Option<Self> {
        if let Some(number) = value.number(dialect) {
            return sum(&number, '+', &Number::Int(0), dialect).map(Self::FromStart);
        }
        let text = value.text();
        match &*text {
            "end" => return Some(Self::FromEnd(0)),
            "e" | "en" if dialect.abbreviates_end() => return Some(Self::FromEnd(0)),
            _ => {}
        }
        if let Some(offset) = text.strip_prefix("end") {
            return add_offset(&Number::Int(0), offset, dialect).map(Self::FromEnd);
        }
        let text = text.trim_start_matches(is_space);
        let (base, len) = scan_number(text, dialect)?;
        add_offset(&base, &text[len..], dialect).map(Self::FromStart)
    }

    pub fn position(self, len: usize) -> i64 {
        match self {
            Self::FromStart(position) => position,
            Self::FromEnd(offset) => len as i64 - 1 + offset,
        }
    }
}

/// Applies `+N` or `-N` to `base`.
fn add_offset(base: &Number, offset: &str, dialect: Dialect) -> Option<i64> {
    let sign = offset.chars().next().filter(|sign| matches!(sign, '+' | '-'))?;
    let digits = offset[1..].trim_end_matches(is_space);
    let (offset, _) = scan_number(digits, dialect).filter(|&(_, len)| len == digits.len())?;
    sum(base, sign, &offset, dialect)
}

fn sum(left: &Number, sign: char, right: &Number, dialect: Dialect) -> Option<i64> {
    let factor: i32 = if sign == '-' { -1 } else { 1 };
    if dialect.has_32_bit_sizes() {
        let offset = right.wrapped_i32(dialect)?.wrapping_mul(factor);
        return Some(left.wrapped_i32(dialect)?.wrapping_add(offset).into());
    }
    let big = |number: &Number| match number {
        Number::Int(number) => Some(BigInt::from(*number)),
        Number::Big(number) => Some(BigInt::clone(number)),
        Number::Double(_) => None,
    };
    let total = match (left, right) {
        (Number::Int(left), Number::Int(right))
            if left.unsigned_abs().max(right.unsigned_abs()) < FAR as u64 =>
        {
            left + right * i64::from(factor)
        }
        _ => {
            let total =
                if sign == '-' { big(left)? - big(right)? } else { big(left)? + big(right)? };
            total.to_i64().unwrap_or(if total.is_negative() { -FAR } else { FAR })
        }
    };
    Some(total.clamp(-FAR, FAR))
}

fn is_space(c: char) -> bool {
    c.is_ascii() && is_list_space(c as u8)
}

fn bad_index(value: &Value, dialect: Dialect) -> Exception {
    let text = value.text();
    let number = text.strip_prefix("end-").unwrap_or(&text);
    let hint =
        if is_bad_octal(number, dialect) { " (looks like invalid octal number)" } else { "" };
    let message =
        format!("bad index \"{text}\": must be integer?[+-]integer? or end?[+-]integer?{hint}");
    Exception::coded(message, &["TCL", "VALUE", "INDEX"])
}
