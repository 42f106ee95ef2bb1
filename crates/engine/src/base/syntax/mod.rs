//! Tcl's syntax: a script's text becomes commands, words and substitutions.

pub(crate) mod backslash;
mod outline;
mod parser;
mod prefix;
mod substitution;

pub use outline::{WrittenCommand, written_commands};
pub(crate) use parser::Parser;
pub(crate) use prefix::Prefix;
pub(crate) use substitution::Substitutions;

use crate::base::dialect::Dialect;
use crate::base::reason::Reason;
use std::ops::Range;

/// False if more text could complete `script`, as `info complete` says.
pub fn is_complete(script: &str, dialect: Dialect) -> bool {
    let mut parser = Parser::new(script, 0, dialect);
    loop {
        match parser.command() {
            Ok(Some(_)) => {}
            Ok(None) => return !parser.ended_in_continuation(),
            Err(error) => return !error.incomplete,
        }
    }
}

/// All ranges are of bytes in the text that the parser was given.
#[derive(Debug)]
pub(crate) struct Command {
    /// Up to the terminator, so it includes trailing blanks, as `errorInfo` does.
    pub range: Range<usize>,
    pub words: Vec<Word>,
}

#[derive(Debug)]
pub(crate) struct Word {
    pub range: Range<usize>,
    /// It follows `{*}`.
    pub expand: bool,
    pub parts: Vec<Part>,
}

#[derive(Debug)]
pub(crate) enum Part {
    Text(Range<usize>),
    Backslash(char, Range<usize>),
    Variable { name: Range<usize>, index: Option<Vec<Part>> },
    Script(Vec<Command>),
}

#[derive(Clone, Debug)]
pub(crate) struct SyntaxError {
    pub message: &'static str,
    /// The opener that is never closed, or the character that is out of place.
    pub at: usize,
    /// More text could mend it.
    pub incomplete: bool,
}

impl SyntaxError {
    pub fn reason(&self) -> Reason {
        if self.incomplete { Reason::Unclosed } else { Reason::Syntax }
    }
}

impl Word {
    /// The word's text, if it is a plain copy of part of the script.
    pub fn verbatim(&self) -> Option<Range<usize>> {
        match &self.parts[..] {
            _ if self.expand => None,
            [] => Some(self.range.start..self.range.start),
            [Part::Text(range)] => Some(range.clone()),
            _ => None,
        }
    }
}

impl Part {
    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Text(_) | Self::Backslash(..))
    }
}
