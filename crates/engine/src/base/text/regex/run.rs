//! Runs the automaton, or a part of it, along all of its paths at once. A run takes time in
//! proportion to the text times the code, whatever the pattern.

use std::mem::swap;
use std::ops::Range;

use super::fragment::{Constraint, Op};
use super::program::{Program, Start};
use crate::base::budget::Payer;
use crate::base::exception::TclResult;
use crate::base::text::chars::Chars;
use crate::base::text::unicode::Class;

/// Work is paid for in batches of this much.
const BATCH: usize = 4096;

/// One program at work on one text.
pub struct Run<'a> {
    pub program: &'a Program,
    pub text: Chars<'a>,
    /// `^` matches at the start of the text.
    pub starts_line: bool,
    /// Buffers to reuse. A lookahead needs its own while those of the outer run are in use.
    pub spare: Vec<Paths>,
    pub unpaid: usize,
    pub payer: &'a mut dyn Payer,
}

/// The instructions reached at one position of the text.
#[derive(Default)]
pub struct Paths {
    /// The instructions that wait for a character, each with the position its path began at.
    waiting: Vec<(usize, usize)>,
    previous: Vec<(usize, usize)>,
    pending: Vec<usize>,
    /// An instruction has been reached at this position if its entry equals `round`.
    reached: Vec<u64>,
    round: u64,
}

/// Positions in the text, stored as distances back from `last`.
pub struct Positions {
    last: usize,
    members: Vec<bool>,
}

impl Positions {
    pub fn contains(&self, position: usize) -> bool {
        self.members.get(self.last - position) == Some(&true)
    }
}

impl Run<'_> {
    /// The leftmost match at or after `from`: the longest or shortest there, as the pattern prefers.
    /// With `any`, whichever match is found first.
    pub fn search(&mut self, from: usize, any: bool) -> TclResult<Option<Range<usize>>> {
        let program = self.program;
        let (exit, shortest) = (program.whole.size, program.whole.traits.prefers_shortest());
        let mut paths = self.fresh_paths();
        let mut best: Option<Range<usize>> = None;
        let mut position = from;
        loop {
            if best.is_none() {
                if paths.waiting.is_empty() {
                    let Some(start) = self.next_start(position) else { break };
                    position = start;
                    paths.round += 1;
                }
                if self.follow(&mut paths, 0, exit, position, position)? {
                    best = Some(position..position);
                }
            }
            if let Some(best) = &best {
                // Paths are in the order they began, and a later start can no longer win.
                let rivals =
                    |&(_, start): &(usize, usize)| start < best.start + usize::from(!shortest);
                paths.waiting.truncate(paths.waiting.partition_point(rivals));
                if any || paths.waiting.is_empty() {
                    break;
                }
            }
            if position == self.text.len() {
                break;
            }
            if let Some(start) = self.step(&mut paths, exit, position)? {
                best = Some(start..position + 1);
            }
            position += 1;
        }
        self.spare.push(paths);
        Ok(best)
    }

    /// The first or last position up to `within.end` at which `code`, started at `within.start`,
    /// can end and which is `wanted`.
    pub fn end_of(
        &mut self,
        code: Range<usize>,
        within: Range<usize>,
        first: bool,
        wanted: &dyn Fn(usize) -> bool,
    ) -> TclResult<Option<usize>> {
        let mut paths = self.fresh_paths();
        let mut position = within.start;
        let mut ends_here = self.follow(&mut paths, code.start, code.end, position, position)?;
        let mut best = None;
        loop {
            if ends_here && wanted(position) {
                best = Some(position);
            }
            if first && best.is_some() || position == within.end || paths.waiting.is_empty() {
                self.spare.push(paths);
                return Ok(best);
            }
            ends_here = self.step(&mut paths, code.end, position)?.is_some();
            position += 1;
        }
    }

    /// The positions in `within` from which `code` matches exactly up to `within.end`.
    pub fn starts_of(&mut self, code: Range<usize>, within: Range<usize>) -> TclResult<Positions> {
        let program = self.program;
        let mut paths = self.fresh_paths();
        let mut starts = Positions { last: within.end, members: Vec::new() };
        let mut position = within.end;
        paths.pending.push(code.end);
        while !paths.pending.is_empty() {
            paths.round += 1;
            paths.waiting.clear();
            while let Some(pc) = paths.pending.pop() {
                self.unpaid += 1;
                if paths.reached[pc] == paths.round {
                    continue;
                }
                paths.reached[pc] = paths.round;
                paths.pending.extend(program.jumps_to(pc).filter(|source| code.contains(source)));
                match program.code[code.start..pc].last() {
                    None | Some(Op::Jump(_)) => {}
                    Some(&Op::Require(constraint)) if !self.holds(constraint, position)? => {}
                    Some(Op::Fork(_) | Op::Require(_)) => paths.pending.push(pc - 1),
                    Some(_) => paths.waiting.push((pc - 1, 0)),
                }
            }
            starts.members.push(paths.reached[code.start] == paths.round);
            if position > within.start {
                position -= 1;
                let character = self.text.at(position);
                let waiting = paths.waiting.iter().map(|&(pc, _)| pc);
                paths.pending.extend(waiting.filter(|&pc| program.consumes(pc, character)));
            }
            self.spend(1)?;
        }
        self.spare.push(paths);
        Ok(starts)
    }

    pub fn spend(&mut self, work: usize) -> TclResult<()> {
        self.unpaid += work;
        if self.unpaid < BATCH { Ok(()) } else { self.pay() }
    }

    pub fn pay(&mut self) -> TclResult<()> {
        const UNITS_PER_MOVE: usize = 4;
        self.payer.charge(std::mem::take(&mut self.unpaid).saturating_mul(UNITS_PER_MOVE))
    }

    /// Takes every path over the character at `position`. Returns where the earliest path that
    /// reaches `exit` began.
    fn step(
        &mut self,
        paths: &mut Paths,
        exit: usize,
        position: usize,
    ) -> TclResult<Option<usize>> {
        swap(&mut paths.waiting, &mut paths.previous);
        paths.waiting.clear();
        paths.round += 1;
        let character = self.text.at(position);
        let mut finished = None;
        for index in 0..paths.previous.len() {
            let (pc, start) = paths.previous[index];
            if self.program.consumes(pc, character)
                && self.follow(paths, pc + 1, exit, position + 1, start)?
            {
                finished = Some(start);
            }
        }
        self.spend(1)?;
        Ok(finished)
    }

    /// Follows a path from `pc` as far as it goes without a character, forks included.
    /// True if it is the first to reach `exit` at this position.
    fn follow(
        &mut self,
        paths: &mut Paths,
        mut pc: usize,
        exit: usize,
        position: usize,
        start: usize,
    ) -> TclResult<bool> {
        let mut finished = false;
        loop {
            self.unpaid += 1;
            if std::mem::replace(&mut paths.reached[pc], paths.round) != paths.round {
                match self.program.code[..exit].get(pc) {
                    None => finished = true,
                    Some(Op::Char(_) | Op::Set(_)) => paths.waiting.push((pc, start)),
                    Some(&Op::Jump(distance)) => {
                        pc = pc.wrapping_add_signed(distance as isize);
                        continue;
                    }
                    Some(&Op::Fork(distance)) => {
                        paths.pending.push(pc.wrapping_add_signed(distance as isize));
                        pc += 1;
                        continue;
                    }
                    Some(&Op::Require(constraint)) if self.holds(constraint, position)? => {
                        pc += 1;
                        continue;
                    }
                    Some(Op::Require(_)) => {}
                }
            }
            match paths.pending.pop() {
                Some(next) => pc = next,
                None => return Ok(finished),
            }
        }
    }

    fn holds(&mut self, constraint: Constraint, position: usize) -> TclResult<bool> {
        let text = self.text;
        let (before, after) = (text.get(position.wrapping_sub(1)), text.get(position));
        let in_word = |character: Option<u32>| character.is_some_and(|c| Class::Word.contains(c));
        let newline = Some('\n'.into());
        Ok(match constraint {
            Constraint::LineStart(_) if before.is_none() => self.starts_line,
            Constraint::LineStart(at_newlines) => at_newlines && before == newline,
            Constraint::LineEnd(at_newlines) => after.is_none() || at_newlines && after == newline,
            Constraint::TextStart => before.is_none(),
            Constraint::WordStart => !in_word(before) && in_word(after),
            Constraint::WordEnd => in_word(before) && !in_word(after),
            Constraint::WordEdge => in_word(before) != in_word(after),
            Constraint::NotWordEdge => in_word(before) == in_word(after),
            Constraint::Ahead(index, wanted) => {
                self.spend(1)?;
                let code = self.program.lookaheads[usize::from(index)].clone();
                self.end_of(code, position..text.len(), true, &|_| true)?.is_some() == wanted
            }
        })
    }

    fn next_start(&mut self, from: usize) -> Option<usize> {
        match self.program.start {
            Start::Anywhere => Some(from),
            Start::TextBeginning => (from == 0).then_some(0),
            Start::Before(ascii) => {
                let rest = self.text.slice(from..self.text.len());
                let skipped = rest.position(|code| code >= 0x80 || ascii >> code & 1 == 1);
                self.unpaid += skipped.unwrap_or(rest.len()) / 8;
                Some(from + skipped?)
            }
        }
    }

    fn fresh_paths(&mut self) -> Paths {
        let mut paths = self.spare.pop().unwrap_or_default();
        paths.reached.resize(self.program.code.len() + 1, 0);
        paths.waiting.clear();
        paths.round += 1;
        paths
    }
}
