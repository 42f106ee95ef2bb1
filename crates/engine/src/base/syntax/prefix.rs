//! The script of a callback, to which arguments are added.

use super::Parser;
use crate::base::dialect::Dialect;
use crate::base::value::Value;
use std::rc::Rc;

/// A callback: a script to which arguments are appended.
pub(crate) struct Prefix {
    pub script: Value,
    /// Its words, if it is one command that needs no substitution.
    pub words: Option<Rc<Vec<Value>>>,
}

impl Prefix {
    pub fn new(script: Value, dialect: Dialect) -> Self {
        let text = script.text();
        let command = Parser::new(&text, 0, dialect).command().ok().flatten();
        let is_plain = command.is_some_and(|command| {
            command.range == (0..text.len())
                && command.words.iter().all(|word| word.verbatim().is_some())
        });
        let words = is_plain.then(|| script.list().ok()).flatten();
        Self { script, words }
    }
}
