//! `string first`, `last`, `wordstart` and `wordend`.

use super::clamp;
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::text::chars::Chars;
use crate::base::text::unicode::Class;
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn first(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=3, "needleString haystackString ?startIndex?")?;
    search(interp, args, false)
}

pub(super) fn last(interp: &mut Interp, args: &[Value]) -> TclResult {
    let usage = interp.dialect.pick(
        "needleString haystackString ?startIndex?",
        "needleString haystackString ?lastIndex?",
    );
    arity(args, 2..=3, usage)?;
    search(interp, args, true)
}

fn search(interp: &mut Interp, args: &[Value], backwards: bool) -> TclResult {
    let (needle, haystack) = (args[1].chars(interp.dialect), args[2].chars(interp.dialect));
    let (needle, haystack) = (needle.view(), haystack.view());
    let range =
        match args.get(3).map(|index| index.index(haystack.len(), interp.dialect)).transpose()? {
            Some(last) if backwards => clamp(0, last, haystack.len()),
            first => clamp(first.unwrap_or(0), i64::MAX, haystack.len()),
        };
    let found = find(interp, needle, haystack.slice(range.clone()), backwards)?;
    Ok(found.map_or(-1, |position| (range.start + position) as i64).into())
}

fn find(
    interp: &mut Interp,
    needle: Chars,
    haystack: Chars,
    backwards: bool,
) -> TclResult<Option<usize>> {
    let Some(last) = haystack.len().checked_sub(needle.len()).filter(|_| needle.len() > 0) else {
        return Ok(None);
    };
    if let (Chars::Ascii(needle), Chars::Ascii(haystack), false) = (needle, haystack, backwards) {
        let found = haystack.find(needle);
        interp.charge(found.unwrap_or(last) + needle.len())?;
        return Ok(found);
    }
    for tried in 0..=last {
        let position = if backwards { last - tried } else { tried };
        let same = haystack.skip(position).common_prefix(needle, false);
        interp.charge(same + 1)?;
        if same == needle.len() {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

pub(super) fn word_start(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "string index")?;
    let text = args[1].chars(interp.dialect);
    let text = text.view();
    let end = clamp(0, args[2].index(text.len(), interp.dialect)?, text.len()).end;
    let word = text.take(end).iter().rev().take_while(|&code| Class::Word.contains(code)).count();
    interp.charge(word)?;
    Ok(end.saturating_sub(word.max(1)).into())
}

pub(super) fn word_end(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "string index")?;
    let text = args[1].chars(interp.dialect);
    let text = text.view();
    let start = clamp(args[2].index(text.len(), interp.dialect)?, 0, text.len()).start;
    let word = text.skip(start).count_while(|code| Class::Word.contains(code));
    interp.charge(word)?;
    Ok((start + word.max(1)).min(text.len()).into())
}
