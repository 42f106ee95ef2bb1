//! From a channel's buffered bytes to text: decoding, line ends and the end-of-file character.

use super::{LineEnd, Settings};
use crate::base::dialect::Dialect;
use crate::base::text::chars;

const CR: u32 = 0x0D;
const LF: u32 = 0x0A;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Line,
    Characters(usize),
}

/// Why a scan went no further.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    Reached,
    OutOfBytes,
    EndCharacter,
    /// The next bytes are no character, and the profile is strict.
    BadBytes,
}

/// A read in progress. It changes nothing in the channel, so an unfinished line can be left there.
pub(crate) struct Scan {
    pub goal: Goal,
    pub text: String,
    /// The length of `text` in characters.
    pub count: usize,
    /// How many bytes at the start of the buffer have been dealt with.
    pub used: usize,
    pub is_after_cr: bool,
}

impl Scan {
    pub fn new(goal: Goal, is_after_cr: bool) -> Self {
        Self { goal, text: String::new(), count: 0, used: 0, is_after_cr }
    }

    /// Goes on through `buffer`. With `is_last`, no bytes will follow these.
    pub fn advance(
        &mut self,
        buffer: &[u8],
        is_last: bool,
        settings: &Settings,
        dialect: Dialect,
    ) -> Stop {
        let Settings { encoding, profile, input_lines, input_end, .. } = *settings;
        let character = |bytes: &[u8]| {
            if bytes.is_empty() || !is_last && encoding.is_partial(bytes) {
                return Err(Stop::OutOfBytes);
            }
            encoding.decode(bytes, profile, dialect).ok_or(Stop::BadBytes)
        };
        loop {
            if encoding.extends_ascii() && !self.is_after_cr {
                self.take_plain(buffer, input_end);
            }
            if self.room() == 0 {
                return Stop::Reached;
            }
            let rest = buffer.get(self.used..).unwrap_or_default();
            let (code, mut len) = match character(rest) {
                Ok((Some(code), _)) if input_end.map(u32::from) == Some(code) => {
                    return Stop::EndCharacter;
                }
                Ok((Some(code), len)) if !(code == LF && self.is_after_cr) => (code, len),
                Ok((_, len)) => {
                    (self.used, self.is_after_cr) = (self.used + len, false);
                    continue;
                }
                Err(stop) => return stop,
            };
            self.is_after_cr = false;
            let ends_line = match (code, input_lines) {
                (LF, LineEnd::Lf | LineEnd::Auto) | (CR, LineEnd::Cr) => true,
                (CR, LineEnd::Auto) if self.room() == 1 => {
                    self.is_after_cr = true;
                    true
                }
                (CR, LineEnd::Auto | LineEnd::CrLf) => match character(&rest[len..]) {
                    Ok((Some(LF), more)) => {
                        len += more;
                        true
                    }
                    Err(Stop::OutOfBytes) if input_lines == LineEnd::Auto => {
                        self.is_after_cr = true;
                        true
                    }
                    Err(Stop::OutOfBytes) if !is_last => return Stop::OutOfBytes,
                    _ => input_lines == LineEnd::Auto,
                },
                _ => false,
            };
            self.used += len;
            if ends_line && self.goal == Goal::Line {
                return Stop::Reached;
            }
            chars::push(&mut self.text, if ends_line { LF } else { code }, dialect);
            self.count += if code > 0xFFFF && dialect.counts_utf16_units() { 2 } else { 1 };
        }
    }

    /// Takes the ASCII characters that come next and have no special meaning.
    fn take_plain(&mut self, buffer: &[u8], end: Option<u8>) {
        let is_plain =
            |&&byte: &&u8| byte.is_ascii() && byte != b'\r' && byte != b'\n' && Some(byte) != end;
        let rest = buffer.get(self.used..).unwrap_or_default();
        let count = rest.iter().take(self.room()).take_while(is_plain).count();
        self.text.push_str(str::from_utf8(&rest[..count]).unwrap_or_default());
        self.used += count;
        self.count += count;
    }

    fn room(&self) -> usize {
        match self.goal {
            Goal::Line => usize::MAX,
            Goal::Characters(wanted) => wanted.saturating_sub(self.count),
        }
    }
}
