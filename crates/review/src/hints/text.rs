//! Names, in text.

use std::ops::Range;

/// Each `$name` or `${name}`, without any index, and its name.
pub(crate) fn substitutions(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    text.match_indices('$').filter_map(|(at, _)| {
        let rest = &text[at + 1..];
        if text[..at].ends_with('\\') {
            return None;
        }
        if let Some(inside) = rest.strip_prefix('{') {
            let name = &inside[..inside.bytes().take(200).position(|byte| byte == b'}')?];
            return Some((at..at + name.len() + 3, name));
        }
        let name = &rest[..name_length(rest)];
        (!name.is_empty()).then(|| (at..at + 1 + name.len(), name))
    })
}

fn name_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut length = 0;
    loop {
        match &bytes[length..] {
            [b':', b':', ..] => length += 2,
            [byte, ..] if byte.is_ascii_alphanumeric() || *byte == b'_' => length += 1,
            _ => return length,
        }
    }
}

/// The length of the `(index)` that `text` starts with, or zero.
pub(crate) fn index_length(text: &str) -> usize {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate().take_while(|_| text.starts_with('(')) {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        if depth == 0 {
            return at + 1;
        }
    }
    0
}

/// The name, if the word is one `$name` or `$name(index)` and nothing else.
pub(crate) fn sole_substitution(word: &str) -> Option<&str> {
    let word = if word.starts_with('"') { unquoted(word) } else { word };
    let (range, name) = substitutions(word).next().filter(|(range, _)| range.start == 0)?;
    match &word[range.end..] {
        "" => Some(name),
        rest => (!word.starts_with("${") && index_length(rest) == rest.len()).then(|| &word[1..]),
    }
}

pub(crate) fn unquoted(word: &str) -> &str {
    let inside = |open, close| word.strip_prefix(open)?.strip_suffix(close);
    inside('{', '}').or_else(|| inside('"', '"')).unwrap_or(word)
}

/// A variable's name without its index: `a` for `a(1)`.
pub(crate) fn base_name(name: &str) -> &str {
    name.split_once('(').map_or(name, |(base, _)| base)
}

pub(crate) fn tail(name: &str) -> &str {
    name.rsplit("::").next().unwrap_or(name)
}

/// Whether a name can be written after a `$` without braces, and does not start with a digit.
pub(crate) fn is_plain_name(name: &str) -> bool {
    name_length(name) == name.len() && name.starts_with(|first: char| !first.is_ascii_digit())
}

/// Whether a word's value is its text.
pub(crate) fn is_literal(word: &str) -> bool {
    (word.starts_with('{') && !word.starts_with("{*}")) || !word.contains(['$', '[', '\\', '{'])
}
