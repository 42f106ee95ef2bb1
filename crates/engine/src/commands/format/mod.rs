//! `format`.

mod integer;
mod real;
pub(super) mod specifier;

use super::Registry;
use crate::base::arguments::arity;
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars::Chars;
use crate::base::value::Value;
use crate::interp::Interp;
use specifier::{Cursor, Numbering, Size, format_error};

pub(super) fn install(registry: &mut Registry) {
    registry.command("format", format);
}

/// What stands between a `%` and its conversion character.
#[derive(Default)]
struct Field {
    left: bool,
    zeros: bool,
    alternate: bool,
    /// What a number that is not negative starts with.
    plus: &'static str,
    width: usize,
    precision: Option<usize>,
    size: Size,
}

/// A converted number, before padding.
struct Numeral {
    /// The sign and the radix prefix.
    head: String,
    digits: String,
    /// Zeros go between the head and the digits to fill the width.
    zero_filled: bool,
}

fn format(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "formatString ?arg ...?")?;
    let template = args[1].text();
    let mut result = String::new();
    interp.reserve_in(&mut result, template.len() + 16)?;
    let mut cursor = Cursor(&template);
    let mut supply = Supply { values: &args[2..], next: 0, numbering: Numbering::default() };
    while let Some((literal, rest)) = cursor.0.split_once('%') {
        result.push_str(literal);
        cursor.0 = rest;
        if cursor.eat("%") {
            result.push('%');
            continue;
        }
        let field = Field::read(interp, &mut cursor, &mut supply)?;
        field.convert(interp, cursor.take(), supply.take()?, &mut result)?;
    }
    result.push_str(cursor.0);
    Ok(result.into())
}

struct Supply<'a> {
    values: &'a [Value],
    next: usize,
    numbering: Numbering,
}

impl<'a> Supply<'a> {
    fn peek(&self, ahead: usize) -> TclResult<&'a Value> {
        let missing = || self.numbering.shortage("not enough arguments for all format specifiers");
        self.values.get(self.next.saturating_add(ahead)).ok_or_else(missing)
    }

    fn take(&mut self) -> TclResult<&'a Value> {
        self.peek(0).inspect(|_| self.next += 1)
    }

    /// The value for a `*`, which must leave one to convert.
    fn take_count(&mut self, interp: &Interp) -> TclResult<i64> {
        self.peek(1)?;
        self.take()?.size(interp.dialect)
    }
}

impl Field {
    fn read(interp: &Interp, cursor: &mut Cursor, supply: &mut Supply) -> TclResult<Field> {
        if let Some(position) = supply.numbering.read(cursor)? {
            supply.next = position;
        }
        supply.peek(0)?;
        let mut field = Field::default();
        while let Some(flag) = cursor.take_one_of("-0#+ ") {
            match flag {
                '-' => field.left = true,
                '0' => field.zeros = true,
                '#' => field.alternate = true,
                '+' => field.plus = "+",
                _ if field.plus.is_empty() => field.plus = " ",
                _ => {}
            }
        }
        let to_usize = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
        if let Some(width) = cursor.number() {
            field.width = width;
        } else if cursor.eat("*") {
            let width = supply.take_count(interp)?;
            field.left |= width < 0;
            field.width = to_usize(width.unsigned_abs());
        }
        // Without the point, a precision is still read, and then ignored.
        let has_point = cursor.eat(".");
        let precision = match cursor.number() {
            None if cursor.eat("*") => to_usize(supply.take_count(interp)?.max(0).unsigned_abs()),
            precision => precision.unwrap_or(0),
        };
        field.precision = has_point.then_some(precision);
        if field.width > i32::MAX as usize && interp.dialect.has_32_bit_sizes() {
            return Err(too_long());
        }
        field.size = cursor.format_size(interp.dialect);
        Ok(field)
    }

    fn convert(
        &self,
        interp: &mut Interp,
        conversion: Option<char>,
        value: &Value,
        out: &mut String,
    ) -> TclResult<()> {
        let dialect = interp.dialect;
        let c99 = dialect.has_c99_conversions();
        match conversion.unwrap_or('\0') {
            's' => {
                let text = value.chars(dialect);
                self.pad(interp, text.view().take(self.precision.unwrap_or(usize::MAX)), out)
            }
            'c' => {
                let last = if dialect.counts_utf16_units() { 0xFFFF } else { 0x10_FFFF };
                let code = Some(value.int32(dialect)? as u32).filter(|&code| code <= last);
                self.pad(interp, Chars::Wide(&[code.unwrap_or(0xFFFD)], dialect), out)
            }
            letter @ ('d' | 'i' | 'u' | 'o' | 'x' | 'X' | 'b' | 'p') if letter != 'p' || c99 => {
                let numeral = integer::convert(interp, self, letter, value)?;
                self.place(interp, &numeral, out)
            }
            letter @ ('e' | 'E' | 'f' | 'g' | 'G' | 'a' | 'A')
                if !matches!(letter, 'a' | 'A') || c99 =>
            {
                let number = value.double(dialect)?;
                let precision = self.precision.unwrap_or(0);
                if precision > i32::MAX as usize - 320 && dialect.has_32_bit_sizes() {
                    return Err(too_long());
                }
                interp.reserve(precision)?;
                interp.charge(real::work(letter, number, self.precision))?;
                self.place(interp, &real::convert(self, letter, number), out)
            }
            '\0' => {
                Err(format_error("format string ended in middle of field specifier", "INCOMPLETE"))
            }
            other => Err(format_error(format!("bad field specifier \"{other}\""), "BADTYPE")),
        }
    }

    fn place(&self, interp: &mut Interp, numeral: &Numeral, out: &mut String) -> TclResult<()> {
        let len = numeral.head.len() + numeral.digits.len();
        let gap = self.width.saturating_sub(len);
        interp.reserve_in(out, len.max(self.width))?;
        let gap_if = |wanted: bool| if wanted { gap } else { 0 };
        fill(out, ' ', gap_if(!numeral.zero_filled && !self.left));
        out.push_str(&numeral.head);
        fill(out, '0', gap_if(numeral.zero_filled));
        out.push_str(&numeral.digits);
        fill(out, ' ', gap_if(!numeral.zero_filled && self.left));
        Ok(())
    }

    fn pad(&self, interp: &mut Interp, text: Chars, out: &mut String) -> TclResult<()> {
        let gap = self.width.saturating_sub(text.len());
        interp.reserve_in(out, text.len().max(self.width))?;
        let filler = if self.zeros { '0' } else { ' ' };
        fill(out, filler, if self.left { 0 } else { gap });
        text.push_to(out);
        fill(out, filler, if self.left { gap } else { 0 });
        Ok(())
    }

    fn sign(&self, negative: bool) -> &'static str {
        if negative { "-" } else { self.plus }
    }
}

fn fill(out: &mut String, filler: char, count: usize) {
    work::note(count / 2);
    (0..count).for_each(|_| out.push(filler));
}

fn too_long() -> Exception {
    format_error("max size for a Tcl value exceeded", "OVERFLOW")
}
