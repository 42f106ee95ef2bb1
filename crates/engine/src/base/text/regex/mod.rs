//! Tcl's regular expressions.
//!
//! Tcl takes the longest or shortest match overall and then divides it among the groups, where
//! the engines of other languages take the first alternative that works. No translation of the
//! pattern can make one behave as the other, so this is an engine of its own.

mod bracket;
mod escape;
mod fragment;
mod lex;
mod parse;
mod program;
mod run;
mod set;
mod submatch;
mod syntax;

pub(crate) use syntax::Flags;

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use crate::base::budget::Payer;
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars::{self, Chars};
use crate::base::value::Value;
use program::Program;
use run::{Paths, Run};
use syntax::SyntaxError;

/// Patterns that are put together afresh for each use are compiled once, if they are short.
const RECENT_PATTERNS: usize = 30;
const LARGEST_RECENT_PROGRAM: usize = 1000;
/// What a match costs before it has looked at any of the text.
const WORK_TO_START: usize = 16;

thread_local! {
    static RECENT: RefCell<Vec<Rc<Regex>>> = const { RefCell::new(Vec::new()) };
}

/// The span of the whole match, and then that of each group that took part in it.
pub(crate) type Groups = Vec<Option<Range<usize>>>;

pub(crate) struct Regex {
    pattern: Box<str>,
    flags: Flags,
    dialect: Dialect,
    program: Program,
    buffers: Cell<Vec<Paths>>,
}

impl Regex {
    pub fn new(payer: &mut impl Payer, pattern: &Value, flags: Flags) -> TclResult<Rc<Regex>> {
        let dialect = payer.dialect();
        let fits = |regex: &Rc<Regex>| regex.flags == flags && regex.dialect == dialect;
        let regex = match pattern.cached().filter(fits) {
            Some(regex) => regex,
            None => {
                let text = pattern.text();
                let same = |regex: &&Rc<Regex>| *regex.pattern == *text && fits(regex);
                let recent = RECENT.with_borrow(|recent| recent.iter().find(same).cloned());
                let regex = recent.map_or_else(|| Regex::compile(payer, &text, flags), Ok)?;
                pattern.cache(Rc::clone(&regex));
                regex
            }
        };
        // Setting a match up takes longer for a large program, even one that was cached.
        payer.charge(regex.program.work / 16)?;
        Ok(regex)
    }

    pub fn group_count(&self) -> usize {
        self.program.groups
    }

    /// What `regexp -about` says.
    pub fn about(&self) -> Value {
        let notes: Value = self.program.notes.names().map(Value::from).collect();
        vec![self.group_count().into(), notes].into()
    }

    pub fn is_match(&self, payer: &mut impl Payer, text: &Value) -> TclResult<bool> {
        let text = text.chars(payer.dialect());
        self.run(payer, text.view(), true, &mut |run| run.is_match())
    }

    pub fn capture(&self, payer: &mut impl Payer, text: &Value) -> TclResult<Option<Groups>> {
        self.capture_from(payer, text.chars(payer.dialect()).view(), 0)
    }

    /// Matches against the text from `offset` on. The spans count from there, and all that the
    /// pattern can tell of what comes before is whether it ends a line.
    pub fn capture_from(
        &self,
        payer: &mut impl Payer,
        text: Chars,
        offset: usize,
    ) -> TclResult<Option<Groups>> {
        let starts_line = offset == 0 || text.get(offset - 1) == Some('\n'.into());
        let mut groups = vec![None; self.group_count() + 1];
        let found =
            self.run(payer, text.skip(offset), starts_line, &mut |run| run.find(&mut groups))?;
        Ok(found.then_some(groups))
    }

    fn run(
        &self,
        payer: &mut impl Payer,
        text: Chars,
        starts_line: bool,
        job: &mut dyn FnMut(&mut Run) -> TclResult<bool>,
    ) -> TclResult<bool> {
        payer.charge(WORK_TO_START)?;
        let spare = self.buffers.take();
        let mut run = Run { program: &self.program, text, starts_line, spare, unpaid: 0, payer };
        let found = job(&mut run)?;
        run.pay()?;
        self.buffers.set(run.spare);
        Ok(found)
    }

    fn compile(payer: &mut impl Payer, pattern: &str, flags: Flags) -> TclResult<Rc<Regex>> {
        let dialect = payer.dialect();
        payer.reserve(pattern.len().saturating_mul(5))?;
        let program = parse::parse(chars::codes(pattern, dialect).collect(), flags, dialect);
        let program = program.or_else(|error| {
            payer.charge(if error == SyntaxError::TooBig {
                lex::MOST_WORK
            } else {
                pattern.len()
            })?;
            let (name, reason) = error.describe(dialect);
            let cannot = dialect.pick("couldn't", "cannot");
            let message = format!("{cannot} compile regular expression pattern: {reason}");
            Err(Exception::coded(message, &["REGEXP", name, reason]))
        })?;
        payer.charge(program.work.saturating_mul(4))?;
        let is_short = pattern.len().max(program.code.len()) <= LARGEST_RECENT_PROGRAM;
        let buffers = Cell::default();
        let regex = Rc::new(Regex { pattern: pattern.into(), flags, dialect, program, buffers });
        if is_short {
            RECENT.with_borrow_mut(|recent| {
                recent.truncate(RECENT_PATTERNS - 1);
                recent.insert(0, Rc::clone(&regex));
            });
        }
        Ok(regex)
    }
}

/// The text that a group captured, which is empty if it took no part in the match.
pub(crate) fn group_text(text: Chars, group: &Option<Range<usize>>) -> Value {
    group.clone().map(|span| text.slice(span).to_value()).unwrap_or_default()
}

/// The indexes of a group's first and last character, or `-1 -1`.
pub(crate) fn group_indices(group: &Option<Range<usize>>, offset: i64) -> Value {
    let (first, last) = match group {
        Some(span) => {
            (offset.saturating_add(span.start as i64), offset.saturating_add(span.end as i64) - 1)
        }
        None => (-1, -1),
    };
    vec![first.into(), last.into()].into()
}
