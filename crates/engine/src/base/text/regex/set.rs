//! The characters that a bracket expression or a class escape stands for.

use crate::base::budget::work;
use crate::base::text::unicode::{self, Class};

/// No character beyond this one has another case.
const LAST_CASED: u32 = 0x1E943;

#[derive(Default)]
pub struct Set {
    /// The answer for each ASCII character, with negation applied.
    ascii: u128,
    /// Inclusive; sorted and disjoint once finished.
    ranges: Vec<(u32, u32)>,
    classes: Vec<Class>,
    negated: bool,
}

impl Set {
    pub fn contains(&self, code: u32) -> bool {
        match code {
            0..0x80 => self.ascii >> code & 1 == 1,
            _ => self.look_up(code),
        }
    }

    pub fn ascii(&self) -> u128 {
        self.ascii
    }

    pub fn add_class(&mut self, class: Class) {
        if !self.classes.contains(&class) {
            self.classes.push(class);
        }
    }

    pub fn add_range(&mut self, first: u32, last: u32) {
        self.ranges.push((first, last));
    }

    /// Adds the other cases of a range, and returns how many characters that had to look at.
    pub fn add_other_cases(&mut self, first: u32, last: u32) -> usize {
        let cased = first..last.min(LAST_CASED) + 1;
        for code in cased.clone() {
            for convert in [unicode::to_lower, unicode::to_upper, unicode::to_title] {
                let other = convert(code);
                if !cased.contains(&other) {
                    self.add_range(other, other);
                }
            }
        }
        cased.len()
    }

    pub fn finish(mut self, negated: bool) -> Set {
        self.ranges.sort();
        self.ranges.dedup_by(|next, kept| {
            let overlaps = next.0 <= kept.1;
            if overlaps {
                kept.1 = kept.1.max(next.1);
            }
            overlaps
        });
        self.negated = negated;
        work::note(0x80 * 2);
        self.ascii = (0..0x80).fold(0, |bits, code| bits | u128::from(self.look_up(code)) << code);
        self
    }

    fn look_up(&self, code: u32) -> bool {
        let following = self.ranges.partition_point(|range| range.0 <= code);
        let listed = self.ranges[..following].last().is_some_and(|range| code <= range.1)
            || self.classes.iter().any(|class| class.contains(code));
        listed != self.negated
    }
}
