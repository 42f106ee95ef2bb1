//! `tcl::mathop`.

use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::expr::{Binary, Unary, binary, unary};
use crate::base::value::Value;
use crate::commands::Registry;
use crate::interp::Interp;

pub(super) fn install(registry: &mut Registry) {
    use Binary::*;
    let dialect = registry.dialect;
    let mut define =
        |symbol: &str, command| registry.command(&format!("::tcl::mathop::{symbol}"), command);
    define("!", |interp, args| single(interp, args, Unary::Not, "boolean"));
    define("~", |interp, args| single(interp, args, Unary::BitNot, "integer"));
    define("+", |interp, args| combine(interp, args, Add, 0));
    define("*", |interp, args| combine(interp, args, Multiply, 1));
    define("&", |interp, args| combine(interp, args, BitAnd, -1));
    define("|", |interp, args| combine(interp, args, BitOr, 0));
    define("^", |interp, args| combine(interp, args, BitXor, 0));
    define("**", power);
    define("-", subtract);
    define("/", divide);
    define("%", |interp, args| pair(interp, args, Remainder, "integer integer"));
    define("<<", |interp, args| pair(interp, args, ShiftLeft, "integer shift"));
    define(">>", |interp, args| pair(interp, args, ShiftRight, "integer shift"));
    define("!=", |interp, args| pair(interp, args, NotEqual, "value value"));
    define("ne", |interp, args| pair(interp, args, TextNotEqual, "value value"));
    define("in", |interp, args| pair(interp, args, In, "value list"));
    define("ni", |interp, args| pair(interp, args, NotIn, "value list"));
    define("==", |interp, args| chain(interp, args, Equal));
    define("eq", |interp, args| chain(interp, args, TextEqual));
    define("<", |interp, args| chain(interp, args, Less));
    define("<=", |interp, args| chain(interp, args, LessOrEqual));
    define(">", |interp, args| chain(interp, args, Greater));
    define(">=", |interp, args| chain(interp, args, GreaterOrEqual));
    if dialect.has_tcl9_commands() {
        define("lt", |interp, args| chain(interp, args, TextLess));
        define("le", |interp, args| chain(interp, args, TextLessOrEqual));
        define("gt", |interp, args| chain(interp, args, TextGreater));
        define("ge", |interp, args| chain(interp, args, TextGreaterOrEqual));
    }
    registry.export("::tcl::mathop", "*");
}

fn single(interp: &mut Interp, args: &[Value], operator: Unary, usage: &str) -> TclResult {
    arity(args, 1..=1, usage)?;
    unary(interp, operator, &args[1])
}

fn pair(interp: &mut Interp, args: &[Value], operator: Binary, usage: &str) -> TclResult {
    arity(args, 2..=2, usage)?;
    binary(interp, operator, &args[1], &args[2])
}

/// True if the comparison holds between each operand and the next.
fn chain(interp: &mut Interp, args: &[Value], operator: Binary) -> TclResult {
    for pair in args[1..].windows(2) {
        if binary(interp, operator, &pair[0], &pair[1])?.known_int() == Some(0) {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}

fn combine(interp: &mut Interp, args: &[Value], operator: Binary, identity: i64) -> TclResult {
    match &args[1..] {
        [] => Ok(identity.into()),
        [only] if operator == Binary::Power || interp.is_call_compiled() => {
            binary(interp, operator, only, &identity.into())
        }
        // The order shows only in which side an error blames.
        [first, rest @ ..] if rest.len() > 1 && interp.is_call_compiled() => rest
            .iter()
            .try_fold(first.clone(), |total, next| binary(interp, operator, next, &total)),
        [only] => binary(interp, operator, &identity.into(), only),
        _ => from_left(interp, args, operator),
    }
}

fn power(interp: &mut Interp, args: &[Value]) -> TclResult {
    match args {
        [_, bases @ .., last] if !bases.is_empty() => {
            let raise = |exponent, base| binary(interp, Binary::Power, base, &exponent);
            bases.iter().rev().try_fold(last.clone(), raise)
        }
        _ => combine(interp, args, Binary::Power, 1),
    }
}

fn subtract(interp: &mut Interp, args: &[Value]) -> TclResult {
    match args {
        [_, only] if interp.is_call_compiled() => unary(interp, Unary::Minus, only),
        [_, only] => binary(interp, Binary::Subtract, &0i64.into(), only),
        _ => from_left(interp, args, Binary::Subtract),
    }
}

fn divide(interp: &mut Interp, args: &[Value]) -> TclResult {
    match args {
        [_, only] => binary(interp, Binary::Divide, &1.0.into(), only),
        _ => from_left(interp, args, Binary::Divide),
    }
}

fn from_left(interp: &mut Interp, args: &[Value], operator: Binary) -> TclResult {
    arity(args, 1.., "value ?value ...?")?;
    args[2..].iter().try_fold(args[1].clone(), |left, right| binary(interp, operator, &left, right))
}
