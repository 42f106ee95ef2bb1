//! The grammar of regular expressions: branches, pieces, atoms and quantifiers.

use super::fragment::{Constraint, Fragment, Op, Preference, Quantifier};
use super::lex::{Lexer, Token};
use super::program::Program;
use super::set::Set;
use super::syntax::{Flags, Flavor, Note, Parsed, SyntaxError};
use crate::base::dialect::Dialect;

/// Parsing and matching recurse once for each level of parentheses, and no further.
const DEEPEST_NESTING: usize = 100;

const ONCE: Quantifier = Quantifier { min: 1, max: 1, preference: None };

pub fn parse(pattern: Vec<u32>, flags: Flags, dialect: Dialect) -> Parsed<Program> {
    let mut lexer = Lexer::new(pattern, flags, dialect)?;
    let token = lexer.next_token()?;
    let mut parser =
        Parser { lexer, token, sets: Vec::new(), lookaheads: Vec::new(), groups: Vec::new() };
    let whole = parser.branches(0, false)?;

    Ok(Program::new(whole, parser.lookaheads, parser.sets, &parser.lexer))
}

struct Parser {
    lexer: Lexer,
    /// The next token.
    token: Token,
    sets: Vec<Set>,
    lookaheads: Vec<Vec<Op>>,
    /// The code of each capturing group that can be referred back to.
    groups: Vec<Option<Vec<Op>>>,
}

impl Parser {
    /// Parses up to the end of the pattern, or at a depth above 0 up to a closing parenthesis.
    fn branches(&mut self, depth: usize, in_lookahead: bool) -> Parsed<Fragment> {
        if depth > DEEPEST_NESTING {
            return Err(SyntaxError::TooBig);
        }
        let mut branches = Vec::new();
        loop {
            let mut pieces = Vec::new();
            while !matches!(
                (&self.token, depth),
                (Token::Bar | Token::End, _) | (Token::Close, 1..)
            ) {
                let piece = self.piece(depth, in_lookahead)?;
                self.lexer.work += piece.code.len() + 16;
                self.lexer.check_work()?;
                pieces.push(piece);
            }
            if pieces.is_empty() {
                self.lexer.notes.add(Note::Unspecified);
            }
            branches.push(Fragment::sequence(pieces)?);
            match self.token {
                Token::Bar => self.advance()?,
                Token::End if depth > 0 => return Err(SyntaxError::Parentheses),
                _ => return Fragment::choice(branches),
            }
        }
    }

    fn piece(&mut self, depth: usize, in_lookahead: bool) -> Parsed<Fragment> {
        let mut group = None;
        let atom = match std::mem::replace(&mut self.token, Token::End) {
            Token::Constraint(constraint) => return self.constraint(constraint),
            Token::Lookahead(wanted) => {
                self.advance()?;
                let ahead = self.branches(depth + 1, true)?;
                let index = u16::try_from(self.lookaheads.len()).or(Err(SyntaxError::TooBig))?;
                self.lookaheads.push(ahead.code);
                return self.constraint(Constraint::Ahead(index, wanted));
            }
            Token::BackReference(_) if in_lookahead => return Err(SyntaxError::BackReference),
            Token::BackReference(group) => return self.back_reference(group),
            Token::Open { capturing } => {
                if capturing && !in_lookahead {
                    self.groups.push(None);
                    self.lexer.groups = self.groups.len();
                    group = Some(self.groups.len());
                }
                self.advance()?;
                self.branches(depth + 1, false)?
            }
            Token::Close if self.lexer.flavor == Flavor::Extended => {
                self.lexer.notes.add(Note::UnmatchedParenthesis);
                self.character(')'.into())
            }
            Token::Close | Token::Bar | Token::End => return Err(SyntaxError::Parentheses),
            Token::Quantifier(..) | Token::Bound => return Err(SyntaxError::Quantifier),
            Token::Char(code) => self.character(code),
            Token::Set(set) => self.set(set),
        };
        let times = self.quantifier()?;
        if times.max == 0 {
            return Ok(Fragment::default());
        }
        let atom = match group {
            Some(group) => {
                self.groups[group - 1] = Some(atom.code.clone());
                atom.capture(group)
            }
            None => atom,
        };
        if times.max == 1 && times.preference.is_none() { Ok(atom) } else { atom.repeat(times) }
    }

    fn constraint(&mut self, constraint: Constraint) -> Parsed<Fragment> {
        self.advance()?;
        Ok(Fragment::single(Op::Require(constraint)))
    }

    fn back_reference(&mut self, group: usize) -> Parsed<Fragment> {
        let code = self.groups.get(group - 1).cloned().flatten();
        let code = code.ok_or(SyntaxError::BackReference)?;
        self.lexer.work += code.len();
        match self.quantifier()? {
            Quantifier { max: 0, .. } => Ok(Fragment::default()),
            times => Fragment::back_reference(group, &code, times),
        }
    }

    fn character(&mut self, code: u32) -> Fragment {
        if !self.lexer.flags.contains(Flags::NOCASE) {
            return Fragment::single(Op::Char(code));
        }
        let mut set = Set::default();
        self.lexer.add_range(&mut set, code, code);
        self.set(set.finish(false))
    }

    fn set(&mut self, set: Set) -> Fragment {
        self.sets.push(set);
        Fragment::single(Op::Set(self.sets.len() as u32 - 1))
    }

    /// Moves past the last token of an atom, and past its quantifier if it has one.
    fn quantifier(&mut self) -> Parsed<Quantifier> {
        self.advance()?;
        let (min, max, exact) = match self.token {
            Token::Quantifier(min, max) => (min, max, false),
            Token::Bound => self.lexer.bound()?,
            _ => return Ok(ONCE),
        };
        let lazy = self.lexer.flavor == Flavor::Advanced && self.lexer.eat("?");
        if lazy {
            self.lexer.notes.add(Note::NotPosix);
        }
        self.advance()?;
        let preference = if lazy { Preference::Shortest } else { Preference::Longest };
        Ok(Quantifier { min, max, preference: (!exact).then_some(preference) })
    }

    fn advance(&mut self) -> Parsed<()> {
        self.token = self.lexer.next_token()?;
        Ok(())
    }
}
