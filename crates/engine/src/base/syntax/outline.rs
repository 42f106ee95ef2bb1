//! Where the commands of a script are written, found without running it.

use super::{Command, Parser, Part};
use crate::base::dialect::Dialect;
use std::ops::Range;

/// Braces nested deeper than this are not looked into. Each level reads its text once more.
const MOST_BRACES: u32 = 24;

/// A command as it is written. The ranges are of bytes in the script.
#[derive(Clone, Debug)]
pub struct WrittenCommand {
    /// Never empty. Each has its braces or quotes.
    pub words: Vec<Range<usize>>,
    /// It stands in `[...]`.
    pub is_substituted: bool,
}

/// Every command in `script`, in no order. What a braced word is for shows only when it is used, so
/// each is read as a script: a list or an expression gives commands that will never run.
pub fn written_commands(script: &str, dialect: Dialect) -> Vec<WrittenCommand> {
    let mut outline = Outline { script, found: Vec::new(), waiting: vec![(0..script.len(), 0)] };
    while let Some((range, depth)) = outline.waiting.pop() {
        let mut parser = Parser::new(&script[..range.end], range.start, dialect);
        let error = loop {
            match parser.command() {
                Ok(Some(command)) => outline.add(&command, false, depth),
                ended => break ended.err(),
            }
        };
        // An expression is seldom a good script, but what it has in brackets is.
        parser.at = if error.is_some() && depth > 0 { parser.command_start } else { range.end };
        while let Some(offset) = parser.rest().iter().position(|&byte| byte == b'[') {
            parser.at += offset;
            let Ok(part) = parser.bracketed() else { break };
            outline.add_parts(&[part], depth);
        }
    }
    outline.found
}

struct Outline<'a> {
    script: &'a str,
    found: Vec<WrittenCommand>,
    /// The insides of braces, each with its depth.
    waiting: Vec<(Range<usize>, u32)>,
}

impl Outline<'_> {
    fn add(&mut self, command: &Command, is_substituted: bool, depth: u32) {
        let words: Vec<_> = command.words.iter().map(|word| word.range.clone()).collect();
        self.found.extend((!words.is_empty()).then_some(WrittenCommand { words, is_substituted }));
        for word in &command.words {
            if word.expand || !self.script[word.range.start..].starts_with('{') {
                self.add_parts(&word.parts, depth);
            } else if depth < MOST_BRACES {
                self.waiting.push((word.range.start + 1..word.range.end - 1, depth + 1));
            }
        }
    }

    fn add_parts(&mut self, parts: &[Part], depth: u32) {
        for part in parts {
            match part {
                Part::Script(commands) => {
                    commands.iter().for_each(|command| self.add(command, true, depth))
                }
                Part::Variable { index: Some(index), .. } => self.add_parts(index, depth),
                _ => {}
            }
        }
    }
}
