//! `binary format`.

use super::field::{Count, Field, Kind, digit_shift, too_few_arguments};
use super::from_bytes;
use crate::base::arguments::arity;
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::{Number, Value};
use crate::commands::format::specifier::Cursor;
use crate::interp::Interp;

pub(super) fn format(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "formatString ?arg ...?")?;
    let mut output = Output::default();
    for (field, value) in checked_fields(interp, &args[1].text(), &args[2..])? {
        output.write(interp, field, &value)?;
    }
    from_bytes(interp, &output.bytes)
}

/// A fault in the format is reported before any fault in a value.
fn checked_fields(
    interp: &mut Interp,
    format: &str,
    mut values: &[Value],
) -> TclResult<Vec<(Field, Value)>> {
    interp.reserve(format.len().saturating_mul(size_of::<(Field, Value)>()))?;
    let mut cursor = Cursor(format);
    let mut fields = Vec::new();
    while let Some(field) = Field::read(&mut cursor, false)? {
        let mut value = Value::empty();
        if field.takes_argument() {
            value = values.split_off_first().ok_or_else(too_few_arguments)?.clone();
        }
        match (field.kind, field.count) {
            (Kind::Forward, Count::All) => {
                return Err(Exception::error("cannot use \"*\" in format string with \"x\""));
            }
            (Kind::Number { .. }, Count::All | Count::Exactly(_))
                if value.list_len()? < field.count_or(0) =>
            {
                return Err(Exception::error("number of elements in list does not match count"));
            }
            _ => fields.push((field, value)),
        }
    }
    Ok(fields)
}

#[derive(Default)]
struct Output {
    bytes: Vec<u8>,
    position: usize,
}

impl Output {
    fn write(&mut self, interp: &mut Interp, field: Field, value: &Value) -> TclResult<()> {
        let dialect = interp.dialect;
        match field.kind {
            // tclsh skips a field of no length, even where that is a move.
            _ if field.count == Count::Exactly(0) && field.kind != Kind::Goto => {}
            Kind::Bytes(letter) => {
                let text = value.chars(dialect);
                let padding = if letter == 'A' { b' ' } else { 0 };
                let target = self.claim(interp, field.count_or(text.view().len()))?;
                target.fill(padding);
                target
                    .iter_mut()
                    .zip(text.view().iter())
                    .for_each(|(byte, code)| *byte = code as u8);
            }
            Kind::Digits { bits, high_first } => {
                let text = value.text();
                let count = field.count_or(text.len());
                let target = self.claim(interp, count.div_ceil(8 / bits))?;
                for (index, digit) in text.chars().take(count).enumerate() {
                    let digit = digit.to_digit(1 << bits).ok_or_else(|| bad_digits(value, bits))?;
                    target[index / (8 / bits)] |=
                        (digit as u8) << digit_shift(index, bits, high_first);
                }
            }
            Kind::Number { size, big_endian, real } => {
                let list = if field.count == Count::Absent { None } else { Some(value.list()?) };
                let numbers = list.as_deref().map_or(std::slice::from_ref(value), Vec::as_slice);
                let target = self.claim(interp, field.count_or(numbers.len()) * size)?;
                for (slot, number) in target.chunks_exact_mut(size).zip(numbers) {
                    let bits = if real {
                        real_bits(number, size, dialect)?
                    } else {
                        integer_bits(number, dialect)?
                    };
                    slot.copy_from_slice(&bits.to_le_bytes()[..size]);
                    if big_endian {
                        slot.reverse();
                    }
                }
            }
            Kind::Forward => drop(self.claim(interp, field.count_or(0))?),
            Kind::Back => self.position = self.position.saturating_sub(field.count_or(usize::MAX)),
            Kind::Goto => {
                let target = field.count_or(self.bytes.len());
                self.position = self.bytes.len();
                self.claim(interp, target.saturating_sub(self.bytes.len()))?;
                self.position = target;
            }
        }
        Ok(())
    }

    /// Moves past the next `len` bytes, and returns them zeroed.
    fn claim(&mut self, interp: &mut Interp, len: usize) -> TclResult<&mut [u8]> {
        interp.reserve_computed(len)?;
        let start = self.position;
        self.position += len;
        self.bytes.resize(self.bytes.len().max(self.position), 0);
        let claimed = &mut self.bytes[start..self.position];
        claimed.fill(0);
        Ok(claimed)
    }
}

fn integer_bits(value: &Value, dialect: Dialect) -> TclResult<u64> {
    let number = value.any_integer(dialect)?;
    if dialect.wraps_unsigned_integers() && matches!(&number, Number::Big(big) if big.bits() > 64) {
        value.int(dialect)?;
    }
    Ok(number.low_bits() as u64)
}

fn real_bits(value: &Value, size: usize, dialect: Dialect) -> TclResult<u64> {
    let number = value
        .number(dialect)
        .map_or_else(|| value.double(dialect), |number| Ok(number.to_f64()))?;
    if size == 8 {
        return Ok(number.to_bits());
    }
    let largest = if dialect.clamps_to_largest_float() { f32::MAX } else { f32::INFINITY };
    Ok((number as f32).clamp(-largest, largest).to_bits().into())
}

fn bad_digits(value: &Value, bits: usize) -> Exception {
    let kind = if bits == 1 { "binary" } else { "hexadecimal" };
    Exception::error(format!("expected {kind} string but got \"{value}\" instead"))
}
