//! The format string of `scan`, checked as a whole before any input is read.

use crate::base::dialect::Dialect;
use crate::base::exception::TclResult;
use crate::base::text::chars::{self, code_of};
use crate::base::text::unicode::Class;
use crate::commands::format::specifier::{Cursor, Numbering, Size, format_error};
use crate::interp::Interp;

pub struct Template {
    pub directives: Vec<Directive>,
    /// How many values the conversions fill, or leave a gap for.
    pub slots: usize,
}

pub enum Directive {
    Space,
    Literal(char),
    Convert(Conversion),
}

pub struct Conversion {
    /// `None` for `%*d`.
    pub slot: Option<usize>,
    pub width: usize,
    pub size: Size,
    pub letter: char,
    pub set: Set,
}

#[derive(Default)]
pub struct Set {
    pub ranges: Vec<(u32, u32)>,
    negated: bool,
}

impl Template {
    /// `variables` is 0 where the values are returned as a list.
    pub fn parse(interp: &mut Interp, text: &str, variables: usize) -> TclResult<Template> {
        interp.reserve(text.len().saturating_mul(size_of::<Directive>()))?;
        let mut cursor = Cursor(text);
        let mut numbering = Numbering::default();
        let mut directives = Vec::new();
        let mut uses = vec![0_u8; variables];
        let mut next_slot = 0;
        while let Some(character) = cursor.take() {
            if character != '%' || cursor.eat("%") {
                let is_space = Class::Space.contains(code_of(character));
                directives.push(if is_space {
                    Directive::Space
                } else {
                    Directive::Literal(character)
                });
                continue;
            }
            let mut slot = None;
            if !cursor.eat("*") {
                let position = numbering.read(&mut cursor)?.unwrap_or(next_slot);
                if variables > 0 && position >= variables || position >= i32::MAX as usize {
                    let message = "different numbers of variable names and field specifiers";
                    return Err(numbering.shortage(message));
                }
                next_slot = position + 1;
                if let Some(more @ 1..) = next_slot.checked_sub(uses.len()) {
                    interp.reserve(more)?;
                    uses.resize(next_slot, 0);
                }
                uses[position] = uses[position].saturating_add(1);
                slot = Some(position);
            }
            directives.push(Directive::Convert(Conversion::parse(
                &mut cursor,
                slot,
                interp.dialect,
            )?));
        }
        match uses.iter().find(|&&count| count > 1 || count == 0 && variables > 0) {
            None => Ok(Template { directives, slots: uses.len() }),
            Some(0) => Err(format_error(
                "variable is not assigned by any conversion specifiers",
                "UNASSIGNED",
            )),
            Some(_) => {
                let message = "variable is assigned by multiple \"%n$\" conversion specifiers";
                Err(format_error(message, "POLYASSIGNED"))
            }
        }
    }
}

impl Conversion {
    fn parse(cursor: &mut Cursor, slot: Option<usize>, dialect: Dialect) -> TclResult<Conversion> {
        let width = cursor.number();
        let size = if !dialect.has_c99_conversions() && cursor.eat("L") {
            Size::Wide
        } else {
            cursor.size(dialect)
        };
        let letter = cursor.take().unwrap_or('\0');
        let (message, kind) = match letter {
            'c' if width.is_some() => {
                ("field width may not be specified in %c conversion".into(), "BADWIDTH")
            }
            'c' | 'n' | 's' | '[' if matches!(size, Size::Wide | Size::Unlimited) => (
                format!("field size modifier may not be specified in %{letter} conversion"),
                "BADSIZE",
            ),
            'u' if size == Size::Unlimited && !dialect.has_c99_conversions() => {
                return Err(super::bad_unsigned());
            }
            _ if !"cns[diuoxXbeEfgG".contains(letter) => {
                (format!("bad scan conversion character \"{letter}\""), "BADTYPE")
            }
            _ => {
                let set = if letter == '[' { Set::parse(cursor, dialect)? } else { Set::default() };
                let width = width.filter(|&width| width > 0).unwrap_or(usize::MAX);
                return Ok(Conversion { slot, width, size, letter, set });
            }
        };
        Err(format_error(message, kind))
    }
}

impl Set {
    pub fn contains(&self, code: u32) -> bool {
        self.ranges.iter().any(|&(low, high)| (low..=high).contains(&code)) != self.negated
    }

    fn parse(cursor: &mut Cursor, dialect: Dialect) -> TclResult<Set> {
        let negated = cursor.eat("^");
        let closing = cursor.0.bytes().skip(1).position(|byte| byte == b']');
        let closing =
            closing.ok_or_else(|| format_error("unmatched [ in format string", "BRACKET"))? + 1;
        let members: Vec<u32> = chars::codes(&cursor.0[..closing], dialect).collect();
        cursor.0 = &cursor.0[closing + 1..];
        let mut ranges = Vec::new();
        let mut rest = &members[..];
        const HYPHEN: u32 = '-' as u32;
        while let [first, after @ ..] = rest {
            let (last, after) = match after {
                // The end of one range can start another.
                [HYPHEN, last, HYPHEN, _, ..] => (last, &after[1..]),
                [HYPHEN, last, after @ ..] => (last, after),
                _ => (first, after),
            };
            ranges.push((*first.min(last), *first.max(last)));
            rest = after;
        }
        Ok(Set { ranges, negated })
    }
}
