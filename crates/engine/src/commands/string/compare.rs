//! `string compare`, `equal` and `match`.

use std::cmp::Ordering;

use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::Reason;
use crate::base::text::chars;
use crate::base::text::glob;
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn compare(interp: &mut Interp, args: &[Value]) -> TclResult {
    Ok((order(interp, args)? as i64).into())
}

pub(super) fn equal(interp: &mut Interp, args: &[Value]) -> TclResult {
    Ok(order(interp, args)?.is_eq().into())
}

pub(super) fn matches(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (nocase, pattern, text) = nocase_and_two(args, "?-nocase? pattern string")?;
    Ok(glob::matches_paying(interp, &pattern.text(), &text.unpaid_text(), nocase)?.into())
}

fn order(interp: &mut Interp, args: &[Value]) -> TclResult<Ordering> {
    const USAGE: &str = "?-nocase? ?-length int? string1 string2";
    arity(args, 2..=5, USAGE)?;
    let (mut options, strings) = args[1..].split_at(args.len() - 3);
    let (mut nocase, mut length) = (false, None);
    while let Some(option) = options.split_off_first() {
        if abbreviates(option, "-nocase") {
            nocase = true;
        } else if abbreviates(option, "-length") {
            let value = options
                .split_off_first()
                .ok_or_else(|| Exception::wrong_args(&args[..1], USAGE))?;
            let value = value.size(interp.dialect)?;
            length = (value >= 0).then(|| usize::try_from(value).unwrap_or(usize::MAX));
        } else {
            return Err(bad_option(option, "-nocase or -length"));
        }
    }
    let dialect = interp.dialect;
    let [a, b] = [&strings[0], &strings[1]].map(|string| match length {
        Some(length) => string.chars(dialect).view().take(length).to_value(),
        None => string.clone(),
    });
    let (a, b) = (a.unpaid_text(), b.unpaid_text());
    Ok(chars::compare(&a, &b, nocase, dialect))
}

pub(super) fn nocase_and_two<'a>(
    args: &'a [Value],
    usage: &str,
) -> TclResult<(bool, &'a Value, &'a Value)> {
    match args {
        [_, first, second] => Ok((false, first, second)),
        [_, option, first, second] if abbreviates(option, "-nocase") => Ok((true, first, second)),
        [_, option, _, _] => Err(bad_option(option, "-nocase")),
        _ => Err(Exception::wrong_args(&args[..1], usage)),
    }
}

fn abbreviates(word: &Value, option: &str) -> bool {
    let word = word.text();
    word.len() > 1 && option.starts_with(&*word)
}

fn bad_option(word: &Value, choices: &str) -> Exception {
    let message = format!("bad option \"{word}\": must be {choices}");
    Exception::coded(message, &["TCL", "LOOKUP", "INDEX", "option", &word.text()])
        .because(Reason::NoSuchOption(word.clone()))
}
