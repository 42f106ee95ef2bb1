//! Tcl 9's `lseq`.

use super::checked_len;
use crate::base::arguments::{arity, choose, unique_prefix};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::{Number, Value};
use crate::interp::Interp;

const KEYWORDS: [&str; 4] = ["..", "to", "count", "by"];
const USAGE: &str = "n ??op? n ??by? n??";

enum Word {
    Number(Value),
    Keyword(&'static str),
}

enum Extent<'a> {
    To(&'a Value),
    Count(&'a Value),
}

pub(super) fn lseq(interp: &mut Interp, args: &[Value]) -> TclResult {
    use Word::{Keyword, Number};
    arity(args, 1..=5, USAGE)?;
    let words = read_words(interp, &args[1..])?;
    let zero = Value::from(0i64);
    let (start, extent, rest) = match &words[..] {
        [Number(count)] => (&zero, Extent::Count(count), &[][..]),
        [Number(count), Keyword("by"), Number(_)] => (&zero, Extent::Count(count), &words[1..]),
        [Number(start), Keyword("count"), Number(count), rest @ ..] => {
            (start, Extent::Count(count), rest)
        }
        [Number(start), Keyword(".." | "to"), Number(end), rest @ ..]
        | [Number(start), Number(end), rest @ ..] => (start, Extent::To(end), rest),
        _ => return Err(Exception::wrong_args(&args[..1], USAGE)),
    };
    let step = match rest {
        [] => None,
        [Number(step)] | [Keyword("by"), Number(step)] => Some(step),
        _ => return Err(Exception::wrong_args(&args[..1], USAGE)),
    };
    let end = if let Extent::To(end) = extent { Some(end) } else { None };
    if step.is_some_and(|step| step.double(interp.dialect).is_ok_and(|step| step == 0.0)) {
        return Ok(Value::empty());
    }
    let is_real =
        |value: &Value| matches!(value.number(interp.dialect), Some(self::Number::Double(_)));
    if [Some(start), end, step].into_iter().flatten().any(is_real) {
        reals(interp, start, extent, step)
    } else {
        integers(interp, start, extent, step)
    }
}

/// Each word is a number, a keyword that follows one, or else an expression.
fn read_words(interp: &mut Interp, args: &[Value]) -> TclResult<Vec<Word>> {
    let mut words = Vec::new();
    for (position, arg) in args.iter().enumerate() {
        let numbers = words.iter().filter(|word| matches!(word, Word::Number(_))).count();
        let after_number = matches!(words.last(), Some(Word::Number(_)));
        let is_last = position + 1 == args.len();
        let must_be_keyword = numbers == 3 || (numbers == 2 && after_number && !is_last);
        let is_keyword = after_number && unique_prefix(&arg.text(), KEYWORDS.into_iter()).is_ok();
        words.push(if must_be_keyword || is_keyword {
            let keyword = choose(arg, "operation", &KEYWORDS)?;
            if is_last {
                return Err(Exception::error(format!("missing \"{keyword}\" value.")));
            }
            Word::Keyword(keyword)
        } else if arg.number(interp.dialect).is_some() {
            Word::Number(arg.clone())
        } else {
            let value = interp.call(vec!["::expr".into(), arg.clone()])?;
            value.any_number(interp.dialect)?;
            Word::Number(value)
        });
    }
    Ok(words)
}

fn integers(interp: &mut Interp, start: &Value, extent: Extent, step: Option<&Value>) -> TclResult {
    let dialect = interp.dialect;
    let start = start.int(dialect)?;
    let step = step.map(|step| step.int(dialect)).transpose()?;
    let (step, len) = match extent {
        Extent::Count(count) => (step.unwrap_or(1), read_count(interp, count)?),
        Extent::To(end) => {
            let end = end.int(dialect)?;
            let step = step.unwrap_or(if end < start { -1 } else { 1 });
            let steps = (i128::from(end) - i128::from(start)).checked_div(step.into()).unwrap_or(0);
            (step, (steps + 1).clamp(0, i64::MAX.into()) as i64)
        }
    };
    let len = checked_len(interp, len.max(0))?;
    Ok((0..len as i64).map(|number| start.wrapping_add(number.wrapping_mul(step)).into()).collect())
}

/// The terms are rounded to as many decimal places as the arguments have.
fn reals(interp: &mut Interp, start: &Value, extent: Extent, step: Option<&Value>) -> TclResult {
    let dialect = interp.dialect;
    let mut places = decimal_places(start).max(step.map_or(0, decimal_places));
    if let Extent::To(end) = extent {
        places = places.max(decimal_places(end));
    }
    let scale = 10f64.powi(places);
    let start = start.double(dialect)?;
    let step = step.map(|step| step.double(dialect)).transpose()?;
    let (step, len) = match extent {
        Extent::Count(count) => (step.unwrap_or(1.0), read_count(interp, count)?),
        Extent::To(end) => {
            let end = end.double(dialect)?;
            let step = step.unwrap_or(if end < start { -1.0 } else { 1.0 });
            let [start, end, stride] = [start, end, step].map(|number| (number * scale).round());
            let len = (end - start + stride) / stride;
            (step, if len.is_finite() { len as i64 } else { 0 })
        }
    };
    let len = checked_len(interp, len.max(0))?;
    let rounded = |term: f64| {
        Some((term * scale).round() / scale).filter(|term| term.is_finite()).unwrap_or(term)
    };
    Ok((0..len).map(|number| rounded(start + number as f64 * step).into()).collect())
}

fn read_count(interp: &Interp, count: &Value) -> TclResult<i64> {
    match count.number(interp.dialect) {
        Some(Number::Double(count)) if count.fract() == 0.0 => Ok(count as i64),
        _ => count.int(interp.dialect),
    }
}

fn decimal_places(number: &Value) -> i32 {
    let text = number.text();
    let (mantissa, exponent) = text.trim().split_once(['e', 'E']).unwrap_or((text.trim(), "0"));
    let fraction = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len().min(300));
    (fraction as i32).saturating_sub(exponent.parse().unwrap_or(0)).clamp(0, 300)
}
