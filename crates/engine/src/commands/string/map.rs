//! `string map`.

use super::compare::nocase_and_two;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars::Chars;
use crate::base::text::unicode::to_lower;
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn map(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (nocase, mapping, subject) = nocase_and_two(args, "?-nocase? charMap string")?;
    let mapping = mapping.paid_list()?;
    if mapping.len() % 2 == 1 {
        let code = ["TCL", "OPERATION", "MAP", "UNBALANCED"];
        return Err(Exception::coded("char map list unbalanced", &code));
    }
    let text = subject.chars(interp.dialect);
    Ok(match replace_keys(interp, &mapping, text.view(), nocase)? {
        (_, 0) => subject.clone(),
        (result, _) => result.into(),
    })
}

/// Returns the new text, which is left empty if nothing was replaced, and the number of replacements.
pub(in crate::commands) fn replace_keys(
    interp: &mut Interp,
    mapping: &[Value],
    text: Chars,
    nocase: bool,
) -> TclResult<(String, usize)> {
    interp.charge(mapping.len() + text.len())?;
    let pairs = mapping.chunks_exact(2).filter(|pair| !pair[0].is_empty());
    let pairs: Vec<_> = pairs.map(|pair| (pair[0].chars(interp.dialect), &pair[1])).collect();
    // A coarse filter on the first character rules out most positions at once.
    let bit = |code| 1_u128 << (if nocase { to_lower(code) } else { code } % 128);
    let initials = pairs.iter().fold(0, |bits, (key, _)| bits | bit(key.view().at(0)));
    let mut result = String::new();
    let (mut copied, mut position, mut count) = (0, 0, 0);
    while let Some(skipped) = text.skip(position).position(|code| initials & bit(code) != 0) {
        position += skipped;
        let mut work = 0;
        let found = pairs.iter().find(|(key, _)| {
            let same = text.skip(position).common_prefix(key.view(), nocase);
            work += same + 1;
            same == key.view().len()
        });
        interp.charge(work)?;
        let Some((key, replacement)) = found else {
            position += 1;
            continue;
        };
        interp.append_chars(&mut result, text.slice(copied..position))?;
        interp.append(&mut result, &replacement.text())?;
        position += key.view().len();
        copied = position;
        count += 1;
    }
    if count > 0 {
        interp.append_chars(&mut result, text.skip(copied))?;
    }
    Ok((result, count))
}
