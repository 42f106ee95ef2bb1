//! Divides a match among the parts of the pattern, to find what each group captured.
//!
//! Earlier parts choose first, each the longest or shortest span that leaves the others a match.
//! Only a back reference can make a choice fail, so that another has to be tried.

use std::ops::Range;

use super::Groups;
use super::fragment::{Part, Quantifier, Shape};
use super::run::{Positions, Run};
use crate::base::exception::TclResult;
use crate::base::text::unicode::to_lower;

/// Where a part's span starts and the ends not yet tried for it, from `nearest` to `furthest`.
#[derive(Clone, Copy)]
struct Turn {
    start: usize,
    nearest: usize,
    furthest: Option<usize>,
}

impl Run<'_> {
    pub fn is_match(&mut self) -> TclResult<bool> {
        if self.program.whole.traits.refers_back {
            return self.find(&mut vec![None; self.program.groups + 1]);
        }
        Ok(self.search(0, true)?.is_some())
    }

    /// Finds the leftmost match, with the span of the whole as group 0.
    pub fn find(&mut self, groups: &mut Groups) -> TclResult<bool> {
        let whole = &self.program.whole;
        let mut from = 0;
        while from <= self.text.len()
            && let Some(span) = self.search(from, false)?
        {
            let mut turn = Turn::new(span.start, self.text.len());
            let mut candidate = Some(span.end);
            turn.strike(span.end, whole);
            while let Some(end) = candidate {
                if self.divide(whole, 0, span.start..end, groups)? {
                    groups[0] = Some(span.start..end);
                    return Ok(true);
                }
                candidate = self.next_end(whole, 0, &mut turn, &|_| true)?;
            }
            from = span.start + 1;
        }
        Ok(false)
    }

    /// `part` is known to match `span`, apart from its back references.
    /// `base` is where the code of the enclosing part starts.
    fn divide(
        &mut self,
        part: &Part,
        base: usize,
        span: Range<usize>,
        groups: &mut Groups,
    ) -> TclResult<bool> {
        let code = part.code(base);
        self.spend(1 + part.traits.groups.len())?;
        groups[part.traits.groups.clone()].fill(None);
        let matched = match &part.shape {
            Shape::Plain => true,
            Shape::Capture(group, inner) => {
                groups[*group] = Some(span.clone());
                self.divide(inner, code.start, span, groups)?
            }
            Shape::Sequence(parts) => self.divide_sequence(parts, code, span, groups)?,
            Shape::Choice(parts) => self.choose_branch(parts, code.start, span, groups)?,
            Shape::Loop(body, times) => self.divide_loop(body, *times, code, span, groups)?,
            Shape::BackReference(group, times) => match groups[*group].clone() {
                Some(original) => self.repeats(original, *times, span)?,
                None => false,
            },
        };
        if !matched {
            groups[part.traits.groups.clone()].fill(None);
        }
        Ok(matched)
    }

    fn divide_sequence(
        &mut self,
        parts: &[Part],
        code: Range<usize>,
        span: Range<usize>,
        groups: &mut Groups,
    ) -> TclResult<bool> {
        let wanted = parts.iter().rposition(|part| !matches!(part.shape, Shape::Plain));
        let last_elastic = parts.iter().rposition(|part| part.traits.elastic);
        let mut turns = Vec::with_capacity(parts.len());
        turns.push(Turn::new(span.start, span.end));
        while let Some(index) = turns.len().checked_sub(1) {
            let (part, turn) = (&parts[index], &mut turns[index]);
            let end = if !part.traits.elastic {
                turn.furthest.take().map(|_| turn.start + part.traits.width)
            } else if Some(index) == last_elastic {
                let rest: usize = parts[index + 1..].iter().map(|part| part.traits.width).sum();
                turn.furthest.take().map(|_| span.end - rest)
            } else {
                let rest =
                    self.starts_of(part.code(code.start).end..code.end, turn.start..span.end)?;
                self.next_end(part, code.start, turn, &|end| rest.contains(end))?
            };
            let Some(end) = end else {
                turns.pop();
                continue;
            };
            if self.divide(part, code.start, turn.start..end, groups)? {
                if Some(index) >= wanted {
                    return Ok(true);
                }
                turns.push(Turn::new(end, span.end));
            }
        }
        Ok(false)
    }

    fn choose_branch(
        &mut self,
        branches: &[Part],
        base: usize,
        span: Range<usize>,
        groups: &mut Groups,
    ) -> TclResult<bool> {
        for branch in branches {
            let end = self.end_of(branch.code(base), span.clone(), true, &|end| end == span.end)?;
            if end.is_some() && self.divide(branch, base, span.clone(), groups)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Each turn is as long or short as the body prefers, and empty only to make up the least count.
    fn divide_loop(
        &mut self,
        body: &Part,
        times: Quantifier,
        code: Range<usize>,
        span: Range<usize>,
        groups: &mut Groups,
    ) -> TclResult<bool> {
        if times.min == 0 && span.is_empty() {
            return Ok(true);
        }
        if times.max == 1 {
            return self.divide(body, code.start, span, groups);
        }
        let resumable: Option<Positions> =
            if times.min <= 1 { Some(self.starts_of(code.clone(), span.clone())?) } else { None };
        let mut turns = vec![Turn::new(span.start, span.end)];
        loop {
            let count = turns.len();
            let Some(turn) = turns.last_mut() else { return Ok(false) };
            let start = turn.start;
            let may_be_empty = count < times.min && times.min - count >= span.end - start;
            let wanted = |end: usize| match end {
                _ if end == span.end => true,
                _ if count == times.max || end == start && !may_be_empty => false,
                _ => resumable.as_ref().is_none_or(|starts| starts.contains(end)),
            };
            let Some(end) = self.next_end(body, code.start, turn, &wanted)? else {
                turns.pop();
                continue;
            };
            let last = end == span.end && count >= times.min;
            if (last || body.traits.refers_back)
                && !self.divide(body, code.start, start..end, groups)?
            {
                continue;
            }
            if last {
                return Ok(true);
            }
            turns.push(Turn::new(end, span.end));
        }
    }

    /// The best end for `part` that has not been tried in this turn.
    fn next_end(
        &mut self,
        part: &Part,
        base: usize,
        turn: &mut Turn,
        wanted: &dyn Fn(usize) -> bool,
    ) -> TclResult<Option<usize>> {
        let Some(furthest) = turn.furthest else { return Ok(None) };
        let untried = |end| end >= turn.nearest && wanted(end);
        let shortest = part.traits.prefers_shortest();
        let end = self.end_of(part.code(base), turn.start..furthest, shortest, &untried)?;
        Ok(end.inspect(|&end| turn.strike(end, part)))
    }

    /// Whether `span` holds the text of `original` an allowed number of times.
    fn repeats(
        &mut self,
        original: Range<usize>,
        times: Quantifier,
        span: Range<usize>,
    ) -> TclResult<bool> {
        if original.is_empty() {
            return Ok(span.is_empty());
        }
        let count = span.len() / original.len();
        if count * original.len() != span.len() || count < times.min || count > times.max {
            return Ok(false);
        }
        self.spend(span.len())?;
        let fold = if self.program.nocase { to_lower } else { |code| code };
        let mut pairs = span.zip(original.cycle());
        Ok(pairs.all(|(a, b)| fold(self.text.at(a)) == fold(self.text.at(b))))
    }
}

impl Turn {
    fn new(start: usize, limit: usize) -> Turn {
        Turn { start, nearest: start, furthest: Some(limit) }
    }

    /// Rules out `end`, and the ends that `part` would have liked better.
    fn strike(&mut self, end: usize, part: &Part) {
        if part.traits.prefers_shortest() {
            self.nearest = end + 1;
        } else {
            self.furthest = (end > self.start).then(|| end - 1);
        }
    }
}

impl Part {
    fn code(&self, base: usize) -> Range<usize> {
        base + self.offset..base + self.offset + self.size
    }
}
