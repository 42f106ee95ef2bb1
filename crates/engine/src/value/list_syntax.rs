//! How lists are written: splitting a text into elements, and quoting an element.

use super::Value;
use crate::exception::{Exception, TclResult};
use crate::source::Origin;
use crate::syntax::backslash;

pub(crate) fn is_list_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Splits `text`. Elements that are copied verbatim keep their place in the script.
pub(super) fn parse(text: &str, origin: Option<&Origin>, noun: &str) -> TclResult<Vec<Value>> {
    let bytes = text.as_bytes();
    let mut items = Vec::new();
    let mut at = 0;
    loop {
        while bytes.get(at).is_some_and(|&byte| is_list_space(byte)) {
            at += 1;
        }
        let Some(&opener) = bytes.get(at) else {
            return Ok(items);
        };
        let range = match opener {
            b'{' => at + 1..closing_brace(bytes, at).ok_or_else(|| unmatched("brace", noun))?,
            b'"' => match find_unescaped(text, at + 1, |byte| byte == b'"') {
                end if end < text.len() => at + 1..end,
                _ => return Err(unmatched("quote", noun)),
            },
            _ => at..find_unescaped(text, at, is_list_space),
        };
        at = range.end + usize::from(matches!(opener, b'{' | b'"'));
        if bytes.get(at).is_some_and(|&byte| !is_list_space(byte)) {
            return Err(junk(opener, &text[at..], noun));
        }
        let written = &text[range.clone()];
        items.push(if opener != b'{' && written.contains('\\') {
            backslash::substitute_all(written).into()
        } else {
            Value::literal(written.to_owned(), origin.map(|origin| origin.slice(range)))
        });
    }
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

/// Appends `element` to the text of a list, quoted as needed and after a space unless it is first.
pub(crate) fn push_element(list: &mut String, element: &str) {
    let leading_hash = list.is_empty() && element.starts_with('#');
    if !list.is_empty() {
        list.push(' ');
    }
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
