//! How lists are written: splitting a text into elements, and quoting an element.

use super::Value;
use crate::base::budget;
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::source::Origin;
use crate::base::syntax::backslash;
use std::ops::Range;

pub(crate) fn is_list_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Splits `text`. Elements that are copied verbatim keep their place in the script.
pub(super) fn parse(text: &str, origin: Option<&Origin>, noun: &str) -> TclResult<Vec<Value>> {
    work::note(text.len() / 2);
    let mut items = Vec::new();
    let mut at = 0;
    while let Some((range, braced)) = next_element(text, &mut at, noun)? {
        budget::check_budgets()?;
        let written = &text[range.clone()];
        items.push(if !braced && written.contains('\\') {
            backslash::substitute_all(written).into()
        } else {
            Value::literal(written.to_owned(), origin.map(|origin| origin.slice(range)))
        });
    }
    Ok(items)
}

/// Where the element starts that keeps `text` from being a list.
pub(crate) fn first_bad_element(text: &str) -> usize {
    let mut at = 0;
    while let Ok(Some(_)) = next_element(text, &mut at, "list") {}
    at
}

/// The next element's contents and whether it is in braces. An error leaves `at` on its start.
fn next_element(text: &str, at: &mut usize, noun: &str) -> TclResult<Option<(Range<usize>, bool)>> {
    let bytes = text.as_bytes();
    while bytes.get(*at).is_some_and(|&byte| is_list_space(byte)) {
        *at += 1;
    }
    let start = *at;
    let Some(&opener) = bytes.get(start) else {
        return Ok(None);
    };
    let range = match opener {
        b'{' => start + 1..closing_brace(bytes, start).ok_or_else(|| unmatched("brace", noun))?,
        b'"' => match find_unescaped(text, start + 1, |byte| byte == b'"') {
            end if end < text.len() => start + 1..end,
            _ => return Err(unmatched("quote", noun)),
        },
        _ => start..find_unescaped(text, start, is_list_space),
    };
    let end = range.end + usize::from(matches!(opener, b'{' | b'"'));
    if bytes.get(end).is_some_and(|&byte| !is_list_space(byte)) {
        return Err(junk(opener, &text[end..], noun));
    }
    *at = end;
    Ok(Some((range, opener == b'{')))
}

fn closing_brace(bytes: &[u8], mut at: usize) -> Option<usize> {
    let mut depth = 0;
    loop {
        match bytes.get(at)? {
            b'\\' => at += 1,
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(at),
            b'}' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
}

fn find_unescaped(text: &str, mut at: usize, ends: impl Fn(u8) -> bool) -> usize {
    while let Some(&byte) = text.as_bytes().get(at).filter(|&&byte| !ends(byte)) {
        at += if byte == b'\\' { backslash::decode(&text[at..]).1 } else { 1 };
    }
    at
}

fn syntax_error(message: String, noun: &str, problem: &str) -> Exception {
    let kind = if noun == "dict" { "DICTIONARY" } else { "LIST" };
    Exception::coded(message, &["TCL", "VALUE", kind, problem])
}

fn unmatched(what: &str, noun: &str) -> Exception {
    syntax_error(format!("unmatched open {what} in {noun}"), noun, &what.to_ascii_uppercase())
}

fn junk(opener: u8, rest: &str, noun: &str) -> Exception {
    let end = rest.bytes().take(20).take_while(|&byte| !is_list_space(byte)).count();
    let junk = &rest[..rest.floor_char_boundary(end)];
    let inside = if opener == b'{' { "braces" } else { "quotes" };
    let message = format!("{noun} element in {inside} followed by \"{junk}\" instead of space");
    syntax_error(message, noun, "JUNK")
}

/// Whether it needs no quoting, even as the first element of a list.
pub(super) fn is_bare(element: &str) -> bool {
    matches!(quoting(element.as_bytes(), element.starts_with('#')), Quoting::Bare)
}

/// Appends `element` to the text of a list, quoted as needed.
pub(super) fn push_quoted(list: &mut String, element: &str, is_first: bool) {
    let leading_hash = is_first && element.starts_with('#');
    match quoting(element.as_bytes(), leading_hash) {
        Quoting::Bare => list.push_str(element),
        Quoting::Braces => {
            list.push('{');
            list.push_str(element);
            list.push('}');
        }
        Quoting::Backslashes { on_braces } => {
            if leading_hash {
                list.push('\\');
            }
            element.chars().for_each(|c| push_escaped(list, c, on_braces));
        }
    }
}

enum Quoting {
    Bare,
    Braces,
    Backslashes { on_braces: bool },
}

fn quoting(element: &[u8], leading_hash: bool) -> Quoting {
    const UNBRACEABLE: Quoting = Quoting::Backslashes { on_braces: true };
    let mut wants_braces = leading_hash || matches!(element, [] | [b'{' | b'"', ..]);
    let mut wants_backslashes = false;
    let mut depth = 0usize;
    let mut bytes = element.iter();
    while let Some(&byte) = bytes.next() {
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 0 => return UNBRACEABLE,
            b'}' => depth -= 1,
            b']' | b'"' => wants_backslashes = true,
            b'\\' if matches!(bytes.next(), None | Some(b'\n')) => return UNBRACEABLE,
            b'\\' | b'[' | b'$' | b';' | b' ' | b'\t'..=b'\r' => wants_braces = true,
            _ => {}
        }
    }
    match (depth, wants_braces, wants_backslashes) {
        (1.., ..) => UNBRACEABLE,
        (_, true, _) => Quoting::Braces,
        (_, _, true) => Quoting::Backslashes { on_braces: false },
        _ => Quoting::Bare,
    }
}

fn push_escaped(list: &mut String, c: char, on_braces: bool) {
    let escaped = match c {
        '{' | '}' if on_braces => c,
        '[' | ']' | '$' | ';' | ' ' | '\\' | '"' => c,
        '\n' => 'n',
        '\t' => 't',
        '\r' => 'r',
        '\x0b' => 'v',
        '\x0c' => 'f',
        _ => return list.push(c),
    };
    list.push('\\');
    list.push(escaped);
}
