//! `string tolower`, `toupper` and `totitle`.

use super::clamp;
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::text::chars::{self, stored_char};
use crate::base::text::unicode;
use crate::base::value::Value;
use crate::interp::Interp;

type Conversion = fn(u32) -> u32;

pub(super) fn to_lower(interp: &mut Interp, args: &[Value]) -> TclResult {
    convert(interp, args, unicode::to_lower, unicode::to_lower)
}

pub(super) fn to_upper(interp: &mut Interp, args: &[Value]) -> TclResult {
    convert(interp, args, unicode::to_upper, unicode::to_upper)
}

pub(super) fn to_title(interp: &mut Interp, args: &[Value]) -> TclResult {
    // Georgian has no title case, so its capitals stay.
    let rest = |code| if (0x1C90..0x1CC0).contains(&code) { code } else { unicode::to_lower(code) };
    convert(interp, args, unicode::to_title, rest)
}

fn convert(
    interp: &mut Interp,
    args: &[Value],
    initial: Conversion,
    rest: Conversion,
) -> TclResult {
    arity(args, 1..=3, "string ?first? ?last?")?;
    let text = args[1].chars(interp.dialect);
    let text = text.view();
    let mut range = 0..text.len();
    if let Some(first) = args.get(2) {
        let first = first.index(text.len(), interp.dialect)?.max(0);
        let last = args.get(3).map_or(Ok(first), |last| last.index(text.len(), interp.dialect))?;
        range = clamp(first, last, text.len());
    }
    let mut result = String::new();
    interp.reserve_in(&mut result, text.len())?;
    interp.charge(range.len() * 2)?;
    text.take(range.start).push_to(&mut result);
    for (position, code) in text.slice(range.clone()).iter().enumerate() {
        let converted = if position == 0 { initial(code) } else { rest(code) };
        // tclsh converts in place, so it leaves a character whose other case needs more bytes.
        let fits =
            converted < 0x80 || stored_char(converted).len_utf8() <= stored_char(code).len_utf8();
        chars::push(&mut result, if fits { converted } else { code }, interp.dialect);
    }
    text.skip(range.end).push_to(&mut result);
    Ok(result.into())
}
