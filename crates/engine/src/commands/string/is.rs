//! `string is`.

use crate::base::arguments::{arity, choose, choose_except};
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars;
use crate::base::text::unicode::Class;
use crate::base::value::{
    Number, Value, first_bad_element, is_list_space, parse_boolean, scan_number,
};
use crate::interp::Interp;

const CLASSES: &[&str] = &[
    "alnum",
    "alpha",
    "ascii",
    "control",
    "boolean",
    "dict",
    "digit",
    "double",
    "entier",
    "false",
    "graph",
    "integer",
    "list",
    "lower",
    "print",
    "punct",
    "space",
    "true",
    "upper",
    "wideinteger",
    "wordchar",
    "xdigit",
];

/// The fail index of a string that has the right form but, as a whole, the wrong value.
const AS_A_WHOLE: i64 = -1;

pub(super) fn is(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=5, "class ?-strict? ?-failindex var? str")?;
    let class = choose_except(&args[1], "class", CLASSES, interp.dialect.pick(Some("dict"), None))?;
    let (mut options, subject) = (&args[2..args.len() - 1], &args[args.len() - 1]);
    let (mut strict, mut variable) = (false, None);
    while let Some(option) = options.split_off_first() {
        if choose(option, "option", &["-strict", "-failindex"])? == "-strict" {
            strict = true;
        } else {
            let usage = || {
                Exception::wrong_args(
                    &[args[0].clone(), class.into()],
                    "?-strict? ?-failindex var? str",
                )
            };
            variable = Some(options.split_off_first().ok_or_else(usage)?);
        }
    }
    let failure = match class {
        "list" | "dict" => collection_failure(interp, subject, class)?,
        _ if subject.is_empty() => strict.then_some(0),
        "boolean" | "true" | "false" => boolean_failure(subject, class),
        "double" | "entier" | "integer" | "wideinteger" => number_failure(interp, subject, class)?,
        _ => {
            let name = if class == "control" { "cntrl" } else { class };
            let class = Class::named(name, interp.dialect).unwrap_or(Class::Word);
            // 8.6 takes a surrogate pair as one character here, and then looks at its low 16 bits.
            let mask = if interp.dialect.counts_utf16_units() { 0xFFFF } else { u32::MAX };
            let text = subject.unpaid_text();
            let failure = text.chars().position(|c| !class.contains(chars::code_of(c) & mask));
            interp.charge(failure.unwrap_or(text.len()))?;
            failure.map(|position| position as i64)
        }
    };
    if let (Some(name), Some(position)) = (variable, failure) {
        interp.set_var(name, position.into())?;
    }
    Ok(failure.is_none().into())
}

fn collection_failure(interp: &mut Interp, subject: &Value, class: &str) -> TclResult<Option<i64>> {
    if let Ok(len) = subject.list_len() {
        return Ok((class == "dict" && len % 2 == 1).then_some(AS_A_WHOLE));
    }
    let text = subject.text();
    interp.charge(text.len())?;
    Ok(Some(chars::codes(&text[..first_bad_element(&text)], interp.dialect).count() as i64))
}

/// Of the numbers, only `0` and `1` count as booleans here.
fn boolean_failure(subject: &Value, class: &str) -> Option<i64> {
    let truth = match &*subject.text() {
        "0" => Some(false),
        "1" => Some(true),
        text => parse_boolean(text),
    };
    let passes = truth.is_some_and(|truth| class == "boolean" || truth == (class == "true"));
    (!passes).then_some(0)
}

fn number_failure(interp: &mut Interp, subject: &Value, class: &str) -> TclResult<Option<i64>> {
    let dialect = interp.dialect;
    match subject.number(dialect) {
        Some(_) if class == "double" => Ok(None),
        Some(Number::Double(_)) | None => {
            let text = subject.text();
            interp.charge(text.len())?;
            Ok(Some(numeric_prefix(&text, class == "double", dialect) as i64))
        }
        Some(integer) => Ok((!fits(&integer, class, dialect)).then_some(AS_A_WHOLE)),
    }
}

fn fits(integer: &Number, class: &str, dialect: Dialect) -> bool {
    let bits = match integer {
        Number::Big(big) => big.bits(),
        Number::Int(small) => u64::from(64 - small.unsigned_abs().leading_zeros()),
        Number::Double(_) => return false,
    };
    match (class, dialect.wraps_unsigned_integers()) {
        ("integer", true) => bits <= 32,
        ("wideinteger", true) => bits <= 64,
        ("wideinteger", false) => matches!(integer, Number::Int(_)),
        _ => true,
    }
}

/// The length of the number that `text` starts with, and of the white space around it.
fn numeric_prefix(text: &str, real: bool, dialect: Dialect) -> usize {
    let skip_space =
        |from: usize| from + text[from..].bytes().take_while(|&byte| is_list_space(byte)).count();
    let start = skip_space(0);
    let mut found = scan_number(&text[start..], dialect);
    if !real && let Some((Number::Double(_), len)) = found {
        let digits = text[start..start + len].split(['.', 'e', 'E']).next().unwrap_or("");
        found =
            scan_number(digits, dialect).filter(|(number, _)| !matches!(number, Number::Double(_)));
    }
    found.map_or(0, |(_, len)| skip_space(start + len))
}
