//! Finds the substitutions inside a word.

use super::parser::{Parsed, unclosed};
use super::{Parser, Part, SyntaxError};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Substitutions: u8 {
        const BACKSLASHES = 1;
        const COMMANDS = 2;
        const VARIABLES = 4;
    }
}

impl Parser<'_> {
    /// Reads up to the first byte outside a substitution for which `ends` holds.
    pub(super) fn parts(
        &mut self,
        kinds: Substitutions,
        ends: impl Fn(u8) -> bool,
    ) -> Parsed<Vec<Part>> {
        let mut parts = Vec::new();
        while self.peek().is_some_and(|byte| !ends(byte)) {
            parts.push(self.part(kinds, &ends)?);
        }
        Ok(parts)
    }

    /// Reads one substitution or one run of plain text. There must be something to read.
    pub fn part(&mut self, kinds: Substitutions, ends: &dyn Fn(u8) -> bool) -> Parsed<Part> {
        let starts = |byte| match byte {
            b'\\' => kinds.contains(Substitutions::BACKSLASHES),
            b'[' => kinds.contains(Substitutions::COMMANDS),
            b'$' => kinds.contains(Substitutions::VARIABLES),
            _ => false,
        };
        match self.peek().filter(|&byte| starts(byte)) {
            Some(b'\\') => Ok(self.backslash()),
            Some(b'[') => self.bracketed(),
            Some(_) => self.variable(),
            None => {
                let start = self.at;
                self.at +=
                    self.rest().iter().take_while(|&&byte| !starts(byte) && !ends(byte)).count();
                Ok(Part::Text(start..self.at))
            }
        }
    }

    /// Reads `$name`, `${name}` or `$name(index)`. A `$` that starts none of them is text.
    pub fn variable(&mut self) -> Parsed<Part> {
        let dollar = self.at;
        self.at += 1;
        if self.peek() == Some(b'{') {
            return self.braced_variable();
        }
        loop {
            match self.rest() {
                [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', ..] => self.at += 1,
                rest @ [b':', b':', ..] => {
                    self.at += rest.iter().take_while(|&&byte| byte == b':').count()
                }
                _ => break,
            }
        }
        let name = dollar + 1..self.at;
        match self.peek() {
            Some(b'(') => Ok(Part::Variable { name, index: Some(self.index()?) }),
            _ if name.is_empty() => Ok(Part::Text(dollar..self.at)),
            _ => Ok(Part::Variable { name, index: None }),
        }
    }

    fn braced_variable(&mut self) -> Parsed<Part> {
        let opener = self.at;
        let nests = self.dialect.nests_braces_in_names();
        let mut depth = 0;
        loop {
            self.at += 1;
            match self.peek() {
                None => return Err(unclosed("missing close-brace for variable name", opener)),
                Some(b'}') if depth == 0 => break,
                Some(b'}') => depth -= 1,
                Some(b'{') if nests => depth += 1,
                Some(b'\\') if nests => self.at += 1,
                Some(_) => {}
            }
        }
        self.at += 1;
        Ok(Part::Variable { name: opener + 1..self.at - 1, index: None })
    }

    fn index(&mut self) -> Parsed<Vec<Part>> {
        let opener = self.at;
        self.at += 1;
        let strict = self.dialect.nests_braces_in_names();
        let ends = |byte| byte == b')' || (strict && matches!(byte, b'(' | b'"' | b'{' | b'}'));
        let parts = self.nested(|parser| parser.parts(Substitutions::all(), ends))?;
        match self.peek() {
            None => Err(unclosed("missing )", opener)),
            Some(b')') => {
                self.at += 1;
                Ok(parts)
            }
            Some(_) => {
                let message = "invalid character in array index";
                Err(SyntaxError { message, at: self.at, incomplete: false })
            }
        }
    }
}
