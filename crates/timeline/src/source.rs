//! The recorded script. The engine counts its bytes; the page counts lines and UTF-16 units.

use std::ops::Range;

use tclscope_engine::{Link, LinkKind, SourceId, Span};

use crate::data::SourceRange;

/// The engine's number for the script. Console entries have the numbers after it.
pub const SCRIPT: SourceId = 0;

/// A script's text, which converts between those ways of counting.
pub struct Source {
    pub text: String,
    /// Never empty.
    lines: Vec<LineStart>,
}

#[derive(Clone, Copy, Default)]
struct LineStart {
    byte: u32,
    unit: u32,
}

impl Source {
    pub fn new(text: String) -> Self {
        let mut next = LineStart::default();
        let lines = text.split('\n').map(|line| {
            let start = next;
            next.byte += line.len() as u32 + 1;
            next.unit += units(line) + 1;
            start
        });
        Self { lines: lines.collect(), text }
    }

    pub fn line(&self, byte: u32) -> u32 {
        self.lines.partition_point(|line| line.byte <= byte) as u32
    }

    /// The line of a span, if it is in the script.
    pub fn line_of(&self, span: Option<Span>) -> Option<u32> {
        span.filter(is_in_script).map(|span| self.line(span.start))
    }

    /// The line that made a link. One that the host made has none, whichever line it interrupted.
    pub(crate) fn line_of_link(&self, link: &Link) -> Option<u32> {
        self.line_of(link.span).filter(|_| !matches!(link.kind, LinkKind::Host { .. }))
    }

    /// Includes the position of the line's end.
    pub(crate) fn line_bytes(&self, line: u32) -> Range<u32> {
        let end = self.text.len() as u32 + 1;
        let start = |line: u32| self.lines.get(line as usize).map_or(end, |line| line.byte);
        start(line.saturating_sub(1))..start(line)
    }

    pub fn range(&self, bytes: Range<u32>) -> SourceRange {
        SourceRange {
            from: self.unit(bytes.start),
            to: self.unit(bytes.end),
            line: self.line(bytes.start),
        }
    }

    pub(crate) fn unit(&self, byte: u32) -> u32 {
        let byte = self.text.floor_char_boundary(byte as usize);
        let line = self.lines[self.line(byte as u32) as usize - 1];
        line.unit + units(&self.text[line.byte as usize..byte])
    }

    pub(crate) fn byte(&self, unit: u32) -> u32 {
        let line = self.lines[self.lines.partition_point(|line| line.unit <= unit) - 1];
        let mut passed = line.unit;
        let before = self.text[line.byte as usize..].chars().take_while(|c| {
            passed += c.len_utf16() as u32;
            passed <= unit
        });
        line.byte + before.map(|c| c.len_utf8() as u32).sum::<u32>()
    }

    /// Whether the command that starts here is the first in a `[...]`.
    pub(crate) fn is_substituted(&self, byte: u32) -> bool {
        let before = self.text.get(..byte as usize).unwrap_or_default();
        before.trim_end().ends_with('[')
    }
}

pub fn is_in_script(span: &Span) -> bool {
    span.source == SCRIPT
}

pub(crate) fn units(text: &str) -> u32 {
    if text.is_ascii() { text.len() as u32 } else { text.encode_utf16().count() as u32 }
}
