//! Time zones that keep one offset from UTC all year.

use super::clock_error;
use crate::base::exception::TclResult;

/// The abbreviations that `clock scan` reads, after their offset in half hours.
const ABBREVIATIONS: &[(i8, &str)] = &[
    (-24, "idlw"),
    (-22, "nt"),
    (-20, "hst cat ahst"),
    (-18, "yst hdt"),
    (-16, "pst ydt"),
    (-14, "mst pdt"),
    (-12, "cst mdt"),
    (-10, "est cdt"),
    (-8, "ast edt"),
    (-7, "nft nst"),
    (-6, "adt"),
    (-5, "ndt"),
    (-4, "at"),
    (-2, "wat"),
    (0, "gmt ut utc uct wet z"),
    (2, "bst cet met mewt swt fwt"),
    (4, "cest mest sst fst eet"),
    (6, "eest bt"),
    (7, "it"),
    (11, "ist"),
    (14, "wast"),
    (15, "jt"),
    (16, "wadt cct"),
    (18, "jst kst"),
    (19, "cast"),
    (20, "kdt east gst"),
    (21, "cadt"),
    (24, "nzt nzst idle"),
    (26, "nzdt"),
];

pub struct Zone {
    pub name: String,
    /// Seconds east of Greenwich.
    pub offset: i64,
}

impl Zone {
    pub fn utc(name: &str) -> Zone {
        Zone { name: name.to_owned(), offset: 0 }
    }

    /// Reads `:UTC`, `+0130` or POSIX's `EST5`.
    pub fn named(name: &str) -> TclResult<Zone> {
        let plain = name.strip_prefix(':').unwrap_or(name);
        let plain = plain.strip_prefix("Etc/").unwrap_or(plain);
        let (letters, hours) =
            name.split_at(name.bytes().take_while(u8::is_ascii_alphabetic).count());
        let zone = match plain {
            "" | "localtime" | "UTC" => Some(Zone::utc("UTC")),
            "GMT" => Some(Zone::utc("GMT")),
            "EST" | "MST" | "HST" => {
                abbreviated_offset(plain).map(|offset| Zone { name: plain.to_owned(), offset })
            }
            _ if letters.len() >= 3 => {
                posix_offset(hours).map(|offset| Zone { name: letters.to_owned(), offset })
            }
            _ => numeric_offset(name).map(|offset| Zone { name: name.to_owned(), offset }),
        };
        zone.ok_or_else(|| {
            let message = format!("time zone \"{name}\" not found: this sandbox has only UTC and fixed offsets such as +0100");
            clock_error(message, &["badTimeZone", name])
        })
    }
}

pub fn abbreviated_offset(word: &str) -> Option<i64> {
    let has_word = |names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(word));
    ABBREVIATIONS
        .iter()
        .find(|(_, names)| has_word(names))
        .map(|&(halves, _)| i64::from(halves) * 1800)
}

/// Reads `+hh`, `+hhmm` or `+hhmmss`, with or without colons.
pub fn numeric_offset(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['+', '-'])?.replace(':', "");
    if !matches!(digits.len(), 2 | 4 | 6) || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let pair = |at: usize| digits.get(at..at + 2).and_then(|pair| pair.parse().ok()).unwrap_or(0);
    let seconds: i64 = pair(0) * 3600 + pair(2) * 60 + pair(4);
    Some(if text.starts_with('-') { -seconds } else { seconds })
}

/// POSIX counts hours to the west, and needs neither a sign nor a leading zero.
fn posix_offset(text: &str) -> Option<i64> {
    let hours = text.strip_prefix(['+', '-']).unwrap_or(text);
    let sign = if text.starts_with('-') { '+' } else { '-' };
    let zero = if hours.split(':').next()?.len() == 1 { "0" } else { "" };
    numeric_offset(&format!("{sign}{zero}{hours}"))
}
