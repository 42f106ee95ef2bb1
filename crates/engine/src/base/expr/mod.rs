//! The language of `expr`: its syntax and its operators.

mod double_double;
mod integer;
mod lexer;
mod operators;
mod parser;
pub(crate) mod real;
mod syntax_error;

pub(crate) use integer::{compare as compare_numbers, pay_for_product};
pub(crate) use operators::{binary, normalize, real_result, unary};
pub(crate) use parser::parse;

use crate::base::syntax::Part;
use crate::base::value::Value;

/// An expression is a flat list of these in postfix order, so that nothing recurses on it.
#[derive(Debug)]
pub(crate) enum Item {
    /// A number or a boolean word, with the text that it was written as.
    Literal(Value),
    /// `$name`, `[script]`, `"..."` or `{...}`.
    Word(Vec<Part>),
    Unary(Unary),
    Binary(Binary),
    /// Opens a call. Its arguments follow, then `Call` with their number.
    Function(String),
    Call(u32),
    /// `a && b` is `a And b EndLogic`, and likewise `||`.
    And,
    Or,
    EndLogic,
    /// `a ? b : c` is `a Then b Else c EndChoice`.
    Then,
    Else,
    EndChoice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Plus,
    Minus,
    BitNot,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Power,
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    Equal,
    NotEqual,
    TextLess,
    TextGreater,
    TextLessOrEqual,
    TextGreaterOrEqual,
    TextEqual,
    TextNotEqual,
    In,
    NotIn,
    BitAnd,
    BitXor,
    BitOr,
}
