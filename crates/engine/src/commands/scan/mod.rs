//! `scan`.

mod number;
mod template;

use super::Registry;
use super::format::specifier::format_error;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars::{self, Chars};
use crate::base::text::unicode::Class;
use crate::base::value::Value;
use crate::interp::Interp;
use template::{Conversion, Directive, Template};

pub(super) fn install(registry: &mut Registry) {
    registry.command("scan", scan);
}

/// Why scanning ended before the format did.
#[derive(PartialEq)]
enum Stop {
    Mismatch,
    EndOfInput,
}

fn scan(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "string format ?varName ...?")?;
    let variables = &args[3..];
    let template = Template::parse(interp, &args[2].text(), variables.len())?;
    interp.reserve(template.slots.saturating_mul(size_of::<Value>()))?;
    let text = args[1].chars(interp.dialect);
    let mut scanner = Scanner {
        text: text.view(),
        position: 0,
        values: vec![None; template.slots],
        conversions: 0,
    };
    let mut stop = None;
    for directive in &template.directives {
        stop = scanner.follow(interp, directive)?;
        if stop.is_some() {
            break;
        }
    }
    interp.charge(scanner.position)?;
    if stop == Some(Stop::EndOfInput) && scanner.conversions == 0 {
        return Ok(if variables.is_empty() { Value::empty() } else { (-1_i64).into() });
    }
    if variables.is_empty() {
        return Ok(scanner.values.into_iter().map(Option::unwrap_or_default).collect());
    }
    // A variable that cannot be set does not keep the later ones from being set.
    let mut outcome = Ok(scanner.values.iter().flatten().count().into());
    for (name, value) in variables.iter().zip(scanner.values) {
        match value.map(|value| interp.set_var(name, value)) {
            Some(Err(error)) if !error.is_error() => return Err(error),
            Some(Err(error)) if outcome.is_ok() => outcome = Err(error),
            Some(Err(later)) if later.error_code().text().starts_with("TCL WRITE") => {
                outcome = outcome.map_err(|first| first.with_error_code(later.error_code()));
            }
            _ => {}
        }
    }
    outcome
}

struct Scanner<'a> {
    text: Chars<'a>,
    position: usize,
    values: Vec<Option<Value>>,
    conversions: usize,
}

impl Scanner<'_> {
    fn follow(&mut self, interp: &mut Interp, directive: &Directive) -> TclResult<Option<Stop>> {
        match directive {
            Directive::Space => self.skip_space(),
            Directive::Literal(character) => {
                for wanted in chars::codes(character.encode_utf8(&mut [0; 4]), interp.dialect) {
                    match self.text.get(self.position) {
                        None => return Ok(Some(Stop::EndOfInput)),
                        Some(code) if code != wanted => return Ok(Some(Stop::Mismatch)),
                        Some(_) => self.position += 1,
                    }
                }
            }
            Directive::Convert(conversion) => {
                let (value, len) = match self.convert(interp, conversion)? {
                    Ok(converted) => converted,
                    Err(stop) => return Ok(Some(stop)),
                };
                self.position += len;
                self.conversions += 1;
                if let Some(slot) = conversion.slot {
                    self.values[slot] = Some(value);
                }
            }
        }
        Ok(None)
    }

    /// The value, and the number of characters it took.
    fn convert(
        &mut self,
        interp: &mut Interp,
        conversion: &Conversion,
    ) -> TclResult<Result<(Value, usize), Stop>> {
        if conversion.letter == 'n' {
            interp.charge(self.position)?;
            return Ok(Ok((self.text.take(self.position).internal_len().into(), 0)));
        }
        if !matches!(conversion.letter, 'c' | '[') {
            self.skip_space();
        }
        let field = self.text.skip(self.position).take(conversion.width);
        if field.len() == 0 {
            return Ok(Err(Stop::EndOfInput));
        }
        let len = match conversion.letter {
            'c' => return Ok(Ok(first_code_point(field, interp))),
            's' => field.count_while(|code| !Class::Space.contains(code)),
            '[' => {
                let mut len = 0;
                while field.get(len).is_some_and(|code| conversion.set.contains(code)) {
                    interp.charge(conversion.set.ranges.len())?;
                    len += 1;
                }
                len
            }
            _ => {
                // With a width, it is the field that must be used up, not the input.
                let is_short = conversion.width != usize::MAX && field.len() < conversion.width;
                let converted = number::convert(interp, conversion, field)?;
                return Ok(converted.map_err(|stop| if is_short { Stop::Mismatch } else { stop }));
            }
        };
        Ok(if len == 0 { Err(Stop::Mismatch) } else { Ok((field.take(len).to_value(), len)) })
    }

    fn skip_space(&mut self) {
        self.position +=
            self.text.skip(self.position).count_while(|code| Class::Space.contains(code));
    }
}

/// Even where UTF-16 units are counted, `%c` takes a surrogate pair whole.
fn first_code_point(field: Chars, interp: &Interp) -> (Value, usize) {
    match (field.at(0), field.get(1)) {
        (high @ 0xD800..0xDC00, Some(low @ 0xDC00..0xE000))
            if interp.dialect.counts_utf16_units() =>
        {
            (i64::from(chars::join_surrogates(high, low)).into(), 2)
        }
        (code, _) => (i64::from(code).into(), 1),
    }
}

fn bad_unsigned() -> Exception {
    format_error("unsigned bignum scans are invalid", "BADUNSIGNED")
}
