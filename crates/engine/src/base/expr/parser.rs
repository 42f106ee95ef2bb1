//! Puts an expression's tokens in postfix order, by precedence and without recursion.

use super::lexer::{Infix, Lexer, Token};
use super::syntax_error::Mistake;
use super::{Binary, Item, Unary};
use crate::base::dialect::Dialect;
use crate::base::exception::TclResult;

/// Parses the expression `text[start..]`. Ranges in the result are offsets into `text`.
pub(crate) fn parse(text: &str, start: usize, dialect: Dialect) -> TclResult<Vec<Item>> {
    let mut parser = Parser {
        lexer: Lexer::new(text, start, dialect),
        items: Vec::new(),
        waiting: Vec::new(),
        has_stray_colon: false,
    };
    match parser.expression() {
        Ok(()) => Ok(parser.items),
        Err(mistake) => Err(mistake.report(text, start)),
    }
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    items: Vec<Item>,
    /// The operators and parentheses whose right side is still being read.
    waiting: Vec<Waiting>,
    /// tclsh objects to a `:` without a `?` only once its right side has ended.
    has_stray_colon: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Waiting {
    Unary(Unary),
    Infix(Infix),
    StrayColon,
    Group,
    Call { commas: u32 },
}

impl Parser<'_> {
    fn expression(&mut self) -> Result<(), Mistake> {
        loop {
            self.operand()?;
            loop {
                match self.lexer.next(false)? {
                    Token::Close => self.close()?,
                    Token::Comma => break self.comma()?,
                    Token::Infix(operator) => break self.infix(operator)?,
                    Token::End => return self.end(),
                    _ => return Err(self.missing("missing operator", "MISSING")),
                }
            }
        }
    }

    /// Reads an operand, along with the prefix operators and open parentheses before it.
    fn operand(&mut self) -> Result<(), Mistake> {
        loop {
            let item = match self.lexer.next(true)? {
                Token::Literal(value) => Item::Literal(value),
                Token::Word => Item::Word(self.lexer.word()?),
                Token::Close if self.waiting.last() == Some(&Waiting::Call { commas: 0 }) => {
                    self.waiting.pop();
                    Item::Call(0)
                }
                token => {
                    let prefix = self.prefix(token)?;
                    self.waiting.push(prefix);
                    continue;
                }
            };
            self.items.push(item);
            return Ok(());
        }
    }

    fn prefix(&mut self, token: Token) -> Result<Waiting, Mistake> {
        Err(match (token, self.waiting.last()) {
            (Token::Prefix(operator), _) => return Ok(Waiting::Unary(operator)),
            (Token::Open, _) => return Ok(Waiting::Group),
            (Token::Function(name), _) => {
                self.items.push(Item::Function(name));
                return Ok(Waiting::Call { commas: 0 });
            }
            (Token::End, None) => self.mistake("empty expression", "EMPTY"),
            (Token::Close, None) => self.mistake("unbalanced close paren", "UNBALANCED"),
            (Token::Close, Some(Waiting::Group)) => self.missing("empty subexpression", "EMPTY"),
            (Token::End, Some(Waiting::Group | Waiting::Call { commas: 0 })) => {
                self.mistake("unbalanced open paren", "UNBALANCED")
            }
            (Token::Comma, Some(Waiting::Call { commas: 0 })) => {
                self.missing("missing function argument", "UNBALANCED")
            }
            (Token::Close | Token::End, Some(Waiting::Call { .. })) => {
                self.missing("missing function argument", "MISSING")
            }
            _ => self.missing("missing operand", "MISSING"),
        })
    }

    fn infix(&mut self, operator: Infix) -> Result<(), Mistake> {
        let groups_right = matches!(operator, Infix::Question | Infix::Binary(Binary::Power));
        self.finish_down_to(precedence(operator) + u8::from(groups_right));
        self.reject_stray_colon()?;
        match operator {
            Infix::And => self.items.push(Item::And),
            Infix::Or => self.items.push(Item::Or),
            Infix::Question => self.items.push(Item::Then),
            Infix::Colon => {
                if self.waiting.pop_if(|top| *top == Waiting::Infix(Infix::Question)).is_none() {
                    self.waiting.push(Waiting::StrayColon);
                    return Ok(());
                }
                self.items.push(Item::Else);
            }
            Infix::Binary(_) => {}
        }
        self.waiting.push(Waiting::Infix(operator));
        Ok(())
    }

    fn close(&mut self) -> Result<(), Mistake> {
        self.finish_all()?;
        match self.waiting.pop() {
            Some(Waiting::Call { commas }) => {
                self.reject_stray_colon()?;
                self.items.push(Item::Call(commas + 1));
            }
            Some(_) => {}
            None => return Err(self.mistake("unbalanced close paren", "UNBALANCED")),
        }
        Ok(())
    }

    fn comma(&mut self) -> Result<(), Mistake> {
        self.finish_all()?;
        let Some(Waiting::Call { commas }) = self.waiting.last_mut() else {
            return Err(self.mistake("unexpected \",\" outside function argument list", "SURPRISE"));
        };
        *commas += 1;
        self.reject_stray_colon()
    }

    fn end(&mut self) -> Result<(), Mistake> {
        self.finish_all()?;
        if !self.waiting.is_empty() {
            return Err(self.mistake("unbalanced open paren", "UNBALANCED"));
        }
        self.reject_stray_colon()
    }

    /// Finishes every operator inside the innermost parentheses.
    fn finish_all(&mut self) -> Result<(), Mistake> {
        self.finish_down_to(0);
        if self.waiting.last() == Some(&Waiting::Infix(Infix::Question)) {
            self.reject_stray_colon()?;
            return Err(self.missing("missing operator \":\"", "MISSING"));
        }
        Ok(())
    }

    /// Finishes the waiting operators that bind at least as tightly as `weakest`.
    fn finish_down_to(&mut self, weakest: u8) {
        while let Some(&waiting) = self.waiting.last() {
            match waiting {
                Waiting::Unary(operator) => self.items.push(Item::Unary(operator)),
                Waiting::Infix(operator) if precedence(operator) < weakest => return,
                Waiting::Infix(Infix::Binary(operator)) => self.items.push(Item::Binary(operator)),
                Waiting::Infix(Infix::And | Infix::Or) => self.items.push(Item::EndLogic),
                Waiting::Infix(Infix::Colon) => self.items.push(Item::EndChoice),
                Waiting::StrayColon if weakest == 0 => self.has_stray_colon = true,
                _ => return,
            }
            self.waiting.pop();
        }
    }

    fn reject_stray_colon(&self) -> Result<(), Mistake> {
        if self.has_stray_colon {
            let message = "unexpected operator \":\" without preceding \"?\"";
            return Err(self.mistake(message, "SURPRISE"));
        }
        Ok(())
    }

    fn mistake(&self, message: &str, code: &'static str) -> Mistake {
        Mistake::new(message, code, self.lexer.latest())
    }

    fn missing(&self, message: &str, code: &'static str) -> Mistake {
        Mistake::marked(message, code, self.lexer.latest().start)
    }
}

fn precedence(operator: Infix) -> u8 {
    use Binary::*;
    match operator {
        Infix::Question | Infix::Colon => 0,
        Infix::Or => 1,
        Infix::And => 2,
        Infix::Binary(BitOr) => 3,
        Infix::Binary(BitXor) => 4,
        Infix::Binary(BitAnd) => 5,
        Infix::Binary(Equal | NotEqual | TextEqual | TextNotEqual | In | NotIn) => 6,
        Infix::Binary(Less | Greater | LessOrEqual | GreaterOrEqual) => 7,
        Infix::Binary(TextLess | TextGreater | TextLessOrEqual | TextGreaterOrEqual) => 7,
        Infix::Binary(ShiftLeft | ShiftRight) => 8,
        Infix::Binary(Add | Subtract) => 9,
        Infix::Binary(Multiply | Divide | Remainder) => 10,
        Infix::Binary(Power) => 11,
    }
}
