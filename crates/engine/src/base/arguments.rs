//! Checks that most commands make of their arguments.

use crate::base::exception::{Exception, TclResult};
use crate::base::reason::Reason;
use crate::base::value::Value;
use std::ops::RangeBounds;

/// Fails with `wrong # args` unless the number of words after the command's name is in `allowed`.
pub(crate) fn arity(
    args: &[Value],
    allowed: impl RangeBounds<usize>,
    usage: &str,
) -> TclResult<()> {
    if allowed.contains(&(args.len() - 1)) {
        return Ok(());
    }
    Err(Exception::wrong_args(&args[..1], usage))
}

/// The one of `choices` that `word` is, or is an unambiguous start of.
/// `noun` names it in the error: `bad option "x": must be a, b, or c`.
pub(crate) fn choose<'a>(word: &Value, noun: &str, choices: &[&'a str]) -> TclResult<&'a str> {
    choose_except(word, noun, choices, None)
}

/// As `choose`, without a choice that the dialect lacks.
pub(crate) fn choose_except<'a>(
    word: &Value,
    noun: &str,
    choices: &[&'a str],
    lacking: Option<&str>,
) -> TclResult<&'a str> {
    let (text, offered) = (word.text(), choices.iter().copied().filter(|&it| Some(it) != lacking));
    let fault = match unique_prefix(&text, offered.clone()) {
        Ok(position) => return Ok(offered.clone().nth(position).unwrap_or_default()),
        Err(0 | 1) => "bad",
        Err(_) => "ambiguous",
    };
    Err(bad_choice(fault, noun, &text, &offered.collect::<Vec<_>>()))
}

/// As `choose`, where abbreviation is not allowed.
pub(crate) fn choose_exact<'a>(
    word: &Value,
    noun: &str,
    choices: &[&'a str],
) -> TclResult<&'a str> {
    let text = word.text();
    let found = choices.iter().find(|&&choice| choice == &*text);
    found.copied().ok_or_else(|| bad_choice("bad", noun, &text, choices))
}

/// The position of the choice that `text` selects, or else the number of choices that it starts.
pub(crate) fn unique_prefix<'a>(
    text: &str,
    choices: impl Iterator<Item = &'a str>,
) -> Result<usize, usize> {
    let mut started = 0;
    let mut last = 0;
    let initial = text.as_bytes().first();
    for (position, choice) in choices.enumerate() {
        if initial.is_some() && choice.as_bytes().first() != initial {
            continue;
        }
        if choice == text {
            return Ok(position);
        }
        if choice.starts_with(text) {
            started += 1;
            last = position;
        }
    }
    if started == 1 && !text.is_empty() { Ok(last) } else { Err(started) }
}

/// `a`, `a or b`, `a, b, or c`.
pub(crate) fn alternatives(choices: &[&str]) -> String {
    match choices {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [first, second] => format!("{first} or {second}"),
        [most @ .., last] => format!("{}, or {last}", most.join(", ")),
    }
}

fn bad_choice(fault: &str, noun: &str, text: &str, choices: &[&str]) -> Exception {
    let message = format!("{fault} {noun} \"{text}\": must be {}", alternatives(choices));
    let mut error = Exception::coded(message, &["TCL", "LOOKUP", "INDEX", noun, text]);
    error.reason = match (fault, noun) {
        ("bad", "option" | "class") => Some(Reason::NoSuchOption(text.into())),
        ("bad", "operation") => Some(Reason::NoSuchOperation),
        _ => None,
    };
    error
}
