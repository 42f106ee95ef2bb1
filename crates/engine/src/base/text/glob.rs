//! The patterns of `string match`.

use crate::base::budget::Payer;
use crate::base::budget::work;
use crate::base::exception::TclResult;
use crate::base::text::unicode;

/// Takes time proportional to the product of the two lengths at worst.
/// It gives up, with no match, if the run's budget is spent.
pub(crate) fn matches(pattern: &str, text: &str, nocase: bool) -> bool {
    work::afford(4 + pattern.len()) && search(pattern, text, nocase)
}

/// As `matches`, but it fails if it had to give up.
pub(crate) fn matches_paying(
    payer: &mut impl Payer,
    pattern: &str,
    text: &str,
    nocase: bool,
) -> TclResult<bool> {
    let matched = matches(pattern, text, nocase);
    payer.check_running().map(|()| matched)
}

fn search(pattern: &str, text: &str, nocase: bool) -> bool {
    let fold =
        |c: char| if nocase { char::from_u32(unicode::to_lower(c.into())).unwrap_or(c) } else { c };
    let (mut pattern, mut text) = (pattern.chars(), text.chars());
    // Only the latest star ever needs to take more of the text.
    let mut after_star = None;
    loop {
        let matched = match pattern.next() {
            Some('*') if pattern.as_str().is_empty() => return true,
            Some('*') => {
                after_star = Some((pattern.clone(), text.clone()));
                continue;
            }
            None if text.as_str().is_empty() => return true,
            None => false,
            Some(wanted) => match (wanted, text.next().map(fold)) {
                (_, None) => return false,
                ('?', _) => true,
                ('[', Some(c)) => set_contains(&mut pattern, c, fold),
                ('\\', Some(c)) => pattern.next().map(fold) == Some(c),
                (_, Some(c)) => fold(wanted) == c,
            },
        };
        if !matched {
            let Some((rest, skipped)) = &mut after_star else {
                return false;
            };
            if skipped.next().is_none() {
                return false;
            }
            if !work::afford(2 * (1 + rest.as_str().len() - pattern.as_str().len())) {
                return false;
            }
            (pattern, text) = (rest.clone(), skipped.clone());
        }
    }
}

/// True if the pattern can match only itself.
pub(crate) fn is_plain(pattern: &str) -> bool {
    !pattern.contains(['*', '?', '[', '\\'])
}

/// Tests `c` against the set whose `[` has been read and, if it is there, reads past the `]`.
fn set_contains(pattern: &mut std::str::Chars, c: char, fold: impl Fn(char) -> char) -> bool {
    loop {
        let first = match pattern.next() {
            None | Some(']') => return false,
            Some(first) => fold(first),
        };
        let mut last = first;
        if pattern.as_str().starts_with('-') {
            match pattern.nth(1) {
                Some(end) => last = fold(end),
                None => return false,
            }
        }
        if (first.min(last)..=first.max(last)).contains(&c) {
            pattern.find(|&c| c == ']');
            return true;
        }
    }
}
