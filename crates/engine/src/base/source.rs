//! Where a piece of text stands in a script that the host supplied.

use std::ops::Range;

/// The host's own number for a script, such as the editor's text or one console entry.
pub type SourceId = u32;

/// A range of bytes in one of the host's scripts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub source: SourceId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub(crate) fn contains(self, inner: Self) -> bool {
        self.source == inner.source && self.start <= inner.start && inner.end <= self.end
    }
}

/// Maps offsets in a literal's text to offsets in its script.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    source: SourceId,
    start: u32,
    /// Text that was appended to the literal maps to this position.
    end: u32,
    /// Pairs of text offset and script offset, ascending. There is one after each place where
    /// the text is shorter than what was written, as after a backslash-newline.
    shifts: Vec<(u32, u32)>,
    /// Present if the literal has been pasted into generated text.
    wrapping: Option<Box<Wrapping>>,
}

#[derive(Clone, Debug)]
struct Wrapping {
    /// The literal's place in the text.
    literal: Range<usize>,
    /// The command that generated the rest, all of which has this span.
    by: Span,
}

impl Origin {
    pub fn whole(source: SourceId) -> Self {
        Self::starting_at(source, 0)
    }

    pub fn starting_at(source: SourceId, start: u32) -> Self {
        Self { source, start, end: u32::MAX, shifts: Vec::new(), wrapping: None }
    }

    /// The origin of a text that the command at `by` has generated.
    pub fn generated(by: Span) -> Self {
        Self::starting_at(by.source, by.start).pasted(0..0, by)
    }

    /// As `generated`, for a text that has this one at `literal`.
    pub fn pasted(self, literal: Range<usize>, by: Span) -> Self {
        let moved = |&(at, position): &(u32, u32)| (at + literal.start as u32, position);
        Self {
            end: self.position(literal.len()),
            shifts: [(0, self.start)].iter().chain(&self.shifts).map(moved).collect(),
            wrapping: Some(Box::new(Wrapping { literal, by })),
            ..self
        }
    }

    /// The span of a whole text of this length, or of the literal that was pasted into it.
    pub fn whole_span(&self, len: usize) -> Span {
        self.span(self.wrapping.as_ref().map_or(0..len, |wrapping| wrapping.literal.clone()))
    }

    /// The command that generated the text at this offset, if one did.
    fn generator_of(&self, offset: usize) -> Option<Span> {
        self.wrapping.as_ref().filter(|it| !it.literal.contains(&offset)).map(|it| it.by)
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        self.generator_of(range.start).unwrap_or_else(|| Span {
            source: self.source,
            start: self.position(range.start),
            end: self.position(range.end),
        })
    }

    /// The origin of this text's first `len` bytes followed by computed text.
    pub fn ending_at(&self, len: usize) -> Self {
        Self { end: self.position(len), ..self.clone() }
    }

    /// The origin of a part of this text.
    pub fn slice(&self, range: Range<usize>) -> Self {
        self.rewritten(range, &[])
    }

    /// The origin of a part of this text after substitution. Each of `joins` pairs an offset in
    /// the new text with the offset in this one at which copying resumed.
    pub fn rewritten(&self, range: Range<usize>, joins: &[(usize, usize)]) -> Self {
        if let Some(Wrapping { literal, by }) = self.wrapping.as_deref()
            && !literal.contains(&range.start)
        {
            let holds_literal = range.start < literal.start && literal.end <= range.end;
            return match holds_literal && joins.is_empty() {
                true => {
                    let place = literal.start - range.start..literal.end - range.start;
                    self.slice(literal.clone()).pasted(place, *by)
                }
                false => Self::generated(*by),
            };
        }
        let mut shifts = Vec::new();
        let mut piece = (0, range.start);
        for next in joins.iter().map(Some).chain([None]) {
            let (new, old) = piece;
            let old_end = next.map_or(range.end, |&(next_new, _)| old + (next_new - new));
            let first = self.shifts.partition_point(|&(at, _)| at as usize <= old);
            let inherited = self.shifts[first..]
                .iter()
                .take_while(|&&(at, _)| (at as usize) < old_end)
                .map(|&(at, position)| (at - old as u32 + new as u32, position));
            shifts.extend(inherited);
            if let Some(&(new, old)) = next {
                shifts.push((new as u32, self.position(old)));
                piece = (new, old);
            }
        }
        let start = self.position(range.start);
        Self { source: self.source, start, end: self.end, shifts, wrapping: None }
    }

    fn position(&self, offset: usize) -> u32 {
        let offset = offset as u32;
        let passed = self.shifts.partition_point(|&(at, _)| at <= offset);
        let (at, position) =
            passed.checked_sub(1).map_or((0, self.start), |last| self.shifts[last]);
        (position + (offset - at)).min(self.end)
    }
}
