//! Builds the automaton from the bottom up, along with the outline that submatches are found by.
//!
//! A fragment's code is entered at its first instruction and left by reaching the position just
//! after its last. Jumps are relative, so code can be copied, and any part can be run by itself.

use std::ops::Range;

use super::syntax::{Parsed, SyntaxError};

/// About three times what tclsh accepts.
const MOST_INSTRUCTIONS: usize = 50_000;

#[derive(Clone, Copy)]
pub enum Op {
    Char(u32),
    /// Any character of the set with this index.
    Set(u32),
    Jump(i32),
    /// Goes on both with the next instruction and with the one this far away.
    Fork(i32),
    Require(Constraint),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Constraint {
    /// `^`; with `true`, also after a newline.
    LineStart(bool),
    /// `$`; with `true`, also before a newline.
    LineEnd(bool),
    TextStart,
    WordStart,
    WordEnd,
    WordEdge,
    NotWordEdge,
    /// The lookahead with this index must match, or with `false` must not.
    Ahead(u16, bool),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Preference {
    Longest,
    Shortest,
}

#[derive(Clone, Copy)]
pub struct Quantifier {
    pub min: usize,
    /// `usize::MAX` for no bound.
    pub max: usize,
    /// `{m}` has none.
    pub preference: Option<Preference>,
}

/// A stretch of the pattern, whose span in the text must be settled to find the submatches.
#[derive(Default)]
pub struct Part {
    /// Where the code starts, from the start of the enclosing part's.
    pub offset: usize,
    pub size: usize,
    pub traits: Traits,
    pub shape: Shape,
}

#[derive(Default)]
pub enum Shape {
    /// Nothing within is of interest.
    #[default]
    Plain,
    Capture(usize, Box<Part>),
    Sequence(Vec<Part>),
    Choice(Vec<Part>),
    Loop(Box<Part>, Quantifier),
    /// The code only approximates this, by the pattern of the group referred to.
    BackReference(usize, Quantifier),
}

#[derive(Clone, Default)]
pub struct Traits {
    pub preference: Option<Preference>,
    /// Both preferences occur within.
    mixed: bool,
    /// The numbers of the capturing groups within.
    pub groups: Range<usize>,
    pub refers_back: bool,
    /// The lengths of two matches may differ. If not, they are all `width`.
    pub elastic: bool,
    pub width: usize,
}

#[derive(Default)]
pub struct Fragment {
    pub code: Vec<Op>,
    pub part: Part,
}

impl Fragment {
    pub fn single(op: Op) -> Fragment {
        let traits =
            Traits { width: usize::from(!matches!(op, Op::Require(_))), ..Traits::default() };
        Fragment::new(vec![op], traits, Shape::Plain)
    }

    pub fn capture(self, group: usize) -> Fragment {
        let mut traits = self.part.traits.clone();
        traits.groups = group..traits.groups.end.max(group + 1);
        Fragment::new(self.code, traits, Shape::Capture(group, Box::new(self.part)))
    }

    /// `code` is that of the group referred to.
    pub fn back_reference(group: usize, code: &[Op], times: Quantifier) -> Parsed<Fragment> {
        let traits = Traits {
            preference: times.preference,
            refers_back: true,
            elastic: true,
            ..Traits::default()
        };
        let code = repeated(code, times.min, times.max)?;
        Ok(Fragment::new(code, traits, Shape::BackReference(group, times)))
    }

    /// Neighbours with nothing of interest and no clash of preferences act as one part.
    pub fn sequence(pieces: Vec<Fragment>) -> Parsed<Fragment> {
        let mut code = Vec::new();
        let mut traits = Traits::default();
        let mut parts: Vec<Part> = Vec::new();
        let mut last_can_grow = false;
        for Fragment { code: piece, mut part } in pieces {
            part.offset = code.len();
            code.extend(piece);
            traits = traits.then(&part.traits);
            match parts.last_mut() {
                Some(last) if last_can_grow && last.traits.then(&part.traits).is_simple() => {
                    last.traits = last.traits.then(&part.traits);
                    last.size += part.size;
                }
                _ => {
                    last_can_grow = !last_can_grow && part.traits.is_simple();
                    parts.push(part);
                }
            }
        }
        Fragment::new(code, traits, Shape::Sequence(parts)).checked()
    }

    pub fn choice(mut branches: Vec<Fragment>) -> Parsed<Fragment> {
        if branches.len() == 1 {
            return Ok(branches.remove(0));
        }
        let size = branches.iter().map(|branch| branch.code.len() + 2).sum::<usize>() - 2;
        let width = branches[0].part.traits.width;
        let mut traits = Traits { preference: Some(Preference::Longest), ..Traits::default() };
        let mut code = Vec::new();
        let mut parts = Vec::new();
        let last = branches.len() - 1;
        for (index, Fragment { code: branch, mut part }) in branches.into_iter().enumerate() {
            if index < last {
                code.push(Op::Fork(branch.len() as i32 + 2));
            }
            part.offset = code.len();
            code.extend(branch);
            if index < last {
                code.push(Op::Jump((size - code.len()) as i32));
            }
            traits = traits.then(&part.traits);
            traits.elastic |= part.traits.width != width;
            traits.width = width;
            parts.push(part);
        }
        Fragment::new(code, traits, Shape::Choice(parts)).checked()
    }

    pub fn repeat(self, times: Quantifier) -> Parsed<Fragment> {
        let Fragment { code: body, mut part } = self;
        let Quantifier { min, max, preference } = times;
        let mut traits = Traits { preference, ..Traits::default() }.then(&part.traits);
        traits.elastic |= min != max;
        traits.width *= min;
        if !traits.is_of_interest() {
            return Ok(Fragment::new(repeated(&body, min, max)?, traits, Shape::Plain));
        }
        if max == 1 && min == 1 {
            return Ok(Fragment::new(body, traits, Shape::Sequence(vec![part])));
        }
        if min == 0 || traits.refers_back {
            part.offset = usize::from(min == 0);
            let code = repeated(&body, min, max)?;
            return Ok(Fragment::new(code, traits, Shape::Loop(Box::new(part), times)));
        }
        // Only the last turn is reported, and the turns before it get their way first.
        let mut code = repeated(&body, min - 1, if max == usize::MAX { max } else { max - 1 })?;
        let earlier = Traits { preference: traits.preference, elastic: true, ..Traits::default() };
        let earlier = Part { size: code.len(), traits: earlier, ..Part::default() };
        part.offset = code.len();
        code.extend(body);
        Fragment::new(code, traits, Shape::Sequence(vec![earlier, part])).checked()
    }

    fn new(code: Vec<Op>, traits: Traits, shape: Shape) -> Fragment {
        let shape = if traits.is_of_interest() { shape } else { Shape::Plain };
        Fragment { part: Part { offset: 0, size: code.len(), traits, shape }, code }
    }

    fn checked(self) -> Parsed<Fragment> {
        if self.code.len() > MOST_INSTRUCTIONS { Err(SyntaxError::TooBig) } else { Ok(self) }
    }
}

impl Traits {
    pub fn prefers_shortest(&self) -> bool {
        self.preference == Some(Preference::Shortest)
    }

    fn is_of_interest(&self) -> bool {
        self.refers_back || !self.groups.is_empty()
    }

    fn is_simple(&self) -> bool {
        !self.mixed && !self.is_of_interest()
    }

    /// The traits of this followed by `next`.
    fn then(&self, next: &Traits) -> Traits {
        let clash = matches!((self.preference, next.preference), (Some(a), Some(b)) if a != b);
        let first = if self.groups.is_empty() { next } else { self };
        Traits {
            preference: self.preference.or(next.preference),
            mixed: self.mixed || next.mixed || clash,
            groups: first.groups.start..self.groups.end.max(next.groups.end),
            refers_back: self.refers_back || next.refers_back,
            elastic: self.elastic || next.elastic,
            width: self.width + next.width,
        }
    }
}

/// The first copy of `body` starts at 0, or at 1 if `min` is 0.
fn repeated(body: &[Op], min: usize, max: usize) -> Parsed<Vec<Op>> {
    let unbounded = max == usize::MAX;
    if (body.len() + 1) * if unbounded { min.max(1) } else { max } > MOST_INSTRUCTIONS {
        return Err(SyntaxError::TooBig);
    }
    let size = body.len() as i32;
    let mut code = body.repeat(min);
    if !unbounded {
        for turns_left in (1..=(max - min) as i32).rev() {
            code.push(Op::Fork(turns_left * (size + 1)));
            code.extend(body);
        }
        return Ok(code);
    }
    if min == 0 {
        code.push(Op::Fork(size + 2));
        code.extend(body);
    }
    code.push(Op::Fork(-size));
    Ok(code)
}
