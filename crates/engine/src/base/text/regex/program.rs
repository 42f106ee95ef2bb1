//! A compiled regular expression.

use std::ops::Range;

use super::fragment::{Constraint, Fragment, Op, Part};
use super::lex::Lexer;
use super::set::Set;
use super::syntax::{Flags, Note, Notes};

pub struct Program {
    /// The code of the whole expression, and after it that of each lookahead.
    pub code: Vec<Op>,
    pub whole: Part,
    pub lookaheads: Vec<Range<usize>>,
    sets: Vec<Set>,
    /// The jumps and forks, as (target, source) in order, for running the code backwards.
    jumps: Vec<(u32, u32)>,
    /// For each instruction, the index of the first of `jumps` that leads to it or beyond.
    first_jump: Vec<u32>,
    pub start: Start,
    pub groups: usize,
    pub nocase: bool,
    pub notes: Notes,
    /// What compiling cost.
    pub work: usize,
}

/// Where a match may begin.
#[derive(Clone, Copy)]
pub enum Start {
    Anywhere,
    TextBeginning,
    /// At one of these ASCII characters, or at any other character.
    Before(u128),
}

impl Program {
    pub fn new(whole: Fragment, ahead: Vec<Vec<Op>>, sets: Vec<Set>, lexer: &Lexer) -> Program {
        let Fragment { mut code, part: whole } = whole;
        let start = start_of(&code, &sets);
        let mut notes = lexer.notes;
        if first_steps(&code, |_| true).is_none() {
            notes.add(Note::EmptyMatch);
        }
        if whole.traits.prefers_shortest() {
            notes.add(Note::Shortest);
        }
        let mut lookaheads = Vec::new();
        for lookahead in ahead {
            lookaheads.push(code.len()..code.len() + lookahead.len());
            code.extend(lookahead);
        }
        let mut jumps = Vec::new();
        for (source, op) in (0u32..).zip(&code) {
            if let Op::Jump(distance) | Op::Fork(distance) = *op {
                jumps.push((source.wrapping_add_signed(distance), source));
            }
        }
        jumps.sort();
        let first_jump = (0..code.len() as u32 + 2)
            .map(|target| jumps.partition_point(|jump| jump.0 < target) as u32)
            .collect();
        Program {
            code,
            whole,
            lookaheads,
            sets,
            jumps,
            first_jump,
            start,
            groups: lexer.groups,
            nocase: lexer.flags.contains(Flags::NOCASE),
            notes,
            work: lexer.work,
        }
    }

    pub fn consumes(&self, pc: usize, code: u32) -> bool {
        match self.code[pc] {
            Op::Char(wanted) => wanted == code,
            Op::Set(index) => self.sets[index as usize].contains(code),
            _ => false,
        }
    }

    pub fn jumps_to(&self, pc: usize) -> impl Iterator<Item = usize> {
        let jumps = self.first_jump[pc] as usize..self.first_jump[pc + 1] as usize;
        self.jumps[jumps].iter().map(|jump| jump.1 as usize)
    }
}

fn start_of(code: &[Op], sets: &[Set]) -> Start {
    let unanchored =
        |constraint| !matches!(constraint, Constraint::LineStart(false) | Constraint::TextStart);
    if first_steps(code, unanchored).is_some_and(|steps| steps.is_empty()) {
        return Start::TextBeginning;
    }
    let Some(steps) = first_steps(code, |_| true) else { return Start::Anywhere };
    Start::Before(steps.iter().fold(0, |ascii, op| match *op {
        Op::Char(code @ 0..0x80) => ascii | 1 << code,
        Op::Set(index) => ascii | sets[index as usize].ascii(),
        _ => ascii,
    }))
}

/// The instructions that may take a match's first character, going only through the constraints
/// that `passes`. `None` if the match may be empty.
fn first_steps(code: &[Op], passes: fn(Constraint) -> bool) -> Option<Vec<Op>> {
    let mut seen = vec![false; code.len() + 1];
    let mut pending = vec![0];
    let mut steps = Vec::new();
    while let Some(pc) = pending.pop() {
        if std::mem::replace(&mut seen[pc], true) {
            continue;
        }
        match *code.get(pc)? {
            Op::Jump(distance) => pending.push(pc.wrapping_add_signed(distance as isize)),
            Op::Fork(distance) => {
                pending.extend([pc + 1, pc.wrapping_add_signed(distance as isize)])
            }
            Op::Require(constraint) => pending.extend(passes(constraint).then_some(pc + 1)),
            op => steps.push(op),
        }
    }
    Some(steps)
}
