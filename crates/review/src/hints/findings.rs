//! The suspicions that a run has raised, and what has become of each.

use std::hash::BuildHasher;
use std::mem::discriminant;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::remedy::Remedy;
use crate::data::Mistake;

/// A script with computed names could otherwise raise a new suspicion at every step.
const MOST_KEYS: usize = 50_000;
const MOST_HINTS: usize = 50;

#[derive(Clone)]
pub(crate) struct Finding {
    pub name: String,
    pub mistake: Mistake,
    pub range: Range<usize>,
    pub step: u32,
    pub remedy: Remedy,
    /// The error that it explains.
    pub error: Option<String>,
}

impl Finding {
    pub(super) fn fixed_by(self, remedy: Option<Remedy>) -> Self {
        Self { remedy: remedy.unwrap_or_default(), ..self }
    }

    fn repeats(&self, earlier: &Self) -> bool {
        let is_same_kind = discriminant(&earlier.mistake) == discriminant(&self.mistake);
        let is_same_name = earlier.name == self.name;
        let is_sequel = match (&earlier.mistake, &self.mistake) {
            (Mistake::WrongFrame { reached, .. }, Mistake::WrongFrame { reached: again, .. }) => {
                reached == again
            }
            _ => false,
        };
        (!self.remedy.is_empty() && earlier.remedy == self.remedy)
            || (earlier.range == self.range && (is_same_kind || is_same_name))
            || (is_sequel && is_same_name)
    }

    pub(super) fn at(self, range: Range<usize>) -> Self {
        Self { range, ..self }
    }
}

/// One question about one name at one place in the script, however often the run passes there.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Key(Topic, usize, u64);

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Topic {
    GlobalOverwritten,
    ValueAsName,
    Failure,
    Restart,
    LostWrite,
    StrayWrite,
    Check,
    Spelling,
    DoubleDollar,
    Shadowed,
    LeftOver,
    Timer,
    Guard,
    Array,
    ParsedTwice,
    Return,
    Loop,
}

impl Topic {
    pub fn key(self, place: usize, name: &str) -> Key {
        Key(self, place, FxBuildHasher.hash_one(name))
    }
}

enum Standing {
    /// The finding becomes a hint only if the run later confirms it.
    Held(Box<Finding>),
    /// The finding becomes a hint unless the run later clears it.
    Raised(Box<Finding>),
    /// The script's text makes the mistake possible, but the run has not shown it yet.
    Undecided,
    Cleared,
}

#[derive(Default)]
pub(super) struct Findings {
    standings: FxHashMap<Key, Standing>,
    /// The rules have searched enough. Only an error may still raise a new suspicion.
    pub is_closed: bool,
}

impl Findings {
    pub fn is_new(&self, key: Key) -> bool {
        let is_welcome = !self.is_closed || key.0 == Topic::Failure;
        let is_new = |standing: &Standing| matches!(standing, Standing::Undecided);
        is_welcome && self.standings.get(&key).map_or(self.standings.len() < MOST_KEYS, is_new)
    }

    pub fn is_undecided(&self, key: Key) -> bool {
        matches!(self.standings.get(&key), Some(Standing::Undecided))
    }

    /// Asks the text of the script once about a new key, and clears it if the answer is no.
    pub fn is_possible(&mut self, key: Key, ask: impl FnOnce() -> bool) -> bool {
        let is_possible = self.is_undecided(key) || ask();
        self.standings
            .insert(key, if is_possible { Standing::Undecided } else { Standing::Cleared });
        is_possible
    }

    pub fn is_open(&self, key: Key) -> bool {
        matches!(self.standings.get(&key), Some(Standing::Held(_) | Standing::Raised(_)))
    }

    pub fn is_cleared(&self, key: Key) -> bool {
        !self.is_new(key) && !self.is_open(key)
    }

    pub fn raise(&mut self, key: Key, finding: Finding) {
        self.hold(key, finding);
        self.confirm(key);
    }

    /// Keeps a finding until it is confirmed. It replaces one that is held under this key, but not
    /// one that is raised.
    pub fn hold(&mut self, key: Key, finding: Finding) {
        if self.is_new(key) || matches!(self.standings.get(&key), Some(Standing::Held(_))) {
            self.standings.insert(key, Standing::Held(Box::new(finding)));
        }
    }

    pub fn confirm(&mut self, key: Key) {
        if let Some(standing) = self.standings.get_mut(&key) {
            *standing = match std::mem::replace(standing, Standing::Cleared) {
                Standing::Held(finding) => Standing::Raised(finding),
                other => other,
            };
        }
    }

    /// Settles the question for good: the code there is right.
    pub fn clear(&mut self, key: Key) {
        if !self.is_cleared(key) {
            self.standings.insert(key, Standing::Cleared);
        }
    }

    /// Settles the question one way or the other.
    pub fn decide(&mut self, key: Key, finding: Option<Finding>) {
        match finding {
            Some(finding) => self.raise(key, finding),
            None => self.clear(key),
        }
    }

    /// The raised findings, in the script's order. Of several with the same place or fix, the
    /// earliest is kept.
    pub fn raised(&self) -> Vec<Finding> {
        let mut raised = Vec::new();
        for (key, standing) in &self.standings {
            if let Standing::Raised(finding) = standing {
                raised.push((key, finding));
            }
        }
        raised.sort_by_key(|&(key, finding)| (finding.step, key));
        let mut kept: Vec<Finding> = Vec::new();
        for (_, finding) in raised {
            if kept.len() < MOST_HINTS && !kept.iter().any(|earlier| finding.repeats(earlier)) {
                kept.push(Finding::clone(finding));
            }
        }
        kept.sort_by_key(|finding| finding.range.start);
        kept
    }
}
