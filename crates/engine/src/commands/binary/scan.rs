//! `binary scan`.

use num_bigint::BigInt;

use super::field::{Count, Field, Kind, digit_shift, too_few_arguments};
use super::{bytes_in, data, from_bytes};
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::value::{Number, Value};
use crate::commands::format::specifier::Cursor;
use crate::interp::Interp;

pub(super) fn scan(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "value formatString ?varName ...?")?;
    let (data, format, variables) = (data(interp, &args[1])?, args[2].text(), &args[3..]);
    let data = data.view();
    interp.charge(format.len().saturating_mul(4))?;
    let mut cursor = Cursor(&format);
    let (mut position, mut assigned) = (0_usize, 0);
    while let Some(field) = Field::read(&mut cursor, interp.dialect.has_tcl9_commands())? {
        let left = data.len() - position;
        let (count, len) = match field.kind {
            Kind::Bytes(_) => (field.count_or(left), field.count_or(left)),
            Kind::Digits { bits, .. } => {
                let count = field.count_or(left.saturating_mul(8 / bits));
                (count, count.div_ceil(8 / bits))
            }
            Kind::Number { size, .. } => {
                let count = field.count_or(left / size);
                (count, count.saturating_mul(size))
            }
            Kind::Forward | Kind::Back | Kind::Goto => {
                let distance = field.count_or(usize::MAX);
                position = match field.kind {
                    Kind::Forward => position + distance.min(left),
                    Kind::Back => position.saturating_sub(distance),
                    _ => distance.min(data.len()),
                };
                continue;
            }
        };
        let name = variables.get(assigned).ok_or_else(too_few_arguments)?;
        if len > left {
            break;
        }
        let bytes = bytes_in(interp, data, position..position + len)?;
        let value = read(interp, field, count, &bytes)?;
        interp.set_var(name, value)?;
        position += len;
        assigned += 1;
    }
    Ok(assigned.into())
}

fn read(interp: &mut Interp, field: Field, count: usize, bytes: &[u8]) -> TclResult {
    match field.kind {
        Kind::Digits { bits, high_first } => {
            interp.reserve_computed(count)?;
            let digit = |index: usize| {
                bytes[index / (8 / bits)] >> digit_shift(index, bits, high_first)
                    & ((1 << bits) - 1)
            };
            let digits = (0..count).filter_map(|index| char::from_digit(digit(index).into(), 16));
            Ok(digits.collect::<String>().into())
        }
        Kind::Number { size, big_endian, real } => {
            let read_one = |bytes| number(bytes, big_endian, real, field.unsigned);
            if field.count == Count::Absent {
                return Ok(read_one(bytes));
            }
            interp.reserve(count.saturating_mul(size_of::<Value>()))?;
            Ok(bytes.chunks_exact(size).map(read_one).collect())
        }
        Kind::Bytes('A') => {
            let padding = bytes.iter().rev().take_while(|byte| matches!(byte, 0 | b' ')).count();
            from_bytes(interp, &bytes[..bytes.len() - padding])
        }
        Kind::Bytes('C') => {
            from_bytes(interp, bytes.split(|&byte| byte == 0).next().unwrap_or(bytes))
        }
        _ => from_bytes(interp, bytes),
    }
}

fn number(bytes: &[u8], big_endian: bool, real: bool, unsigned: bool) -> Value {
    let shift_in = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
    let bits = if big_endian {
        bytes.iter().fold(0, shift_in)
    } else {
        bytes.iter().rev().fold(0, shift_in)
    };
    let unused = 64 - 8 * bytes.len();
    match i64::try_from(bits) {
        _ if real && bytes.len() == 4 => f64::from(f32::from_bits(bits as u32)).into(),
        _ if real => f64::from_bits(bits).into(),
        _ if !unsigned => ((bits as i64) << unused >> unused).into(),
        Ok(number) => number.into(),
        Err(_) => Number::from(BigInt::from(bits)).into(),
    }
}
