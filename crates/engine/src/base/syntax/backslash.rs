//! Backslash sequences.

use crate::base::text::chars::stored_char;

/// The character that the sequence at the start of `text` means, and the sequence's length.
pub(crate) fn decode(text: &str) -> (char, usize) {
    let Some(next) = text[1..].chars().next() else {
        return ('\\', 1);
    };
    let hex = |most, max| match digits(&text[2..], 16, most, max) {
        (_, 0) => (next, 2),
        (code, len) => (stored_char(code), len + 2),
    };
    match next {
        'a' => ('\x07', 2),
        'b' => ('\x08', 2),
        'f' => ('\x0c', 2),
        'n' => ('\n', 2),
        'r' => ('\r', 2),
        't' => ('\t', 2),
        'v' => ('\x0b', 2),
        'x' => hex(2, 0xFF),
        'u' => surrogate_pair(text).unwrap_or_else(|| hex(4, 0xFFFF)),
        'U' => hex(8, 0x10_FFFF),
        '0'..='7' => {
            let (code, len) = digits(&text[1..], 8, 3, 0xFF);
            (stored_char(code), len + 1)
        }
        '\n' => (' ', text.len() - text[2..].trim_start_matches([' ', '\t']).len()),
        _ => (next, 1 + next.len_utf8()),
    }
}

pub(crate) fn substitute_all(mut text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    while let Some(at) = text.find('\\') {
        let (decoded, len) = decode(&text[at..]);
        result.push_str(&text[..at]);
        result.push(decoded);
        text = &text[at + len..];
    }
    result + text
}

fn surrogate_pair(text: &str) -> Option<(char, usize)> {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let high = unit(text).filter(|high| (0xD800..0xDC00).contains(high))?;
    let pair = char::decode_utf16([high, unit(&text[6..])?]).next()?.ok()?;
    Some((pair, 12))
}

/// Reads up to `most` digits, stopping before one that would take the number past `max`.
fn digits(text: &str, radix: u32, most: usize, max: u32) -> (u32, usize) {
    let mut code = 0;
    let mut len = 0;
    for digit in text.chars().take(most).map_while(|c| c.to_digit(radix)) {
        if code * radix + digit > max {
            break;
        }
        code = code * radix + digit;
        len += 1;
    }
    (code, len)
}
