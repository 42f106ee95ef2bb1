//! What each operator makes of its operands.

use super::{Binary, Unary, integer, real};
use crate::base::budget::Payer;
use crate::base::budget::work;
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars;
use crate::base::value::{Number, Value, is_bad_octal, parse_boolean};
use std::cmp::Ordering;

pub(crate) fn unary(payer: &mut impl Payer, operator: Unary, value: &Value) -> TclResult {
    let dialect = payer.dialect();
    let number = operand(value, dialect);
    let unfit = |symbol| unfit_operand(value, "", symbol, dialect);
    match (operator, number) {
        (Unary::Not, Some(number)) => Ok((number.to_f64() == 0.0).into()),
        (Unary::Not, None) => Ok((!parse_boolean(&value.text()).ok_or_else(|| unfit("!"))?).into()),
        (Unary::BitNot, Some(Number::Double(_)) | None) => Err(unfit("~")),
        (Unary::BitNot, Some(number)) => {
            integer::apply(payer, Binary::Subtract, &Number::Int(-1), &number)
        }
        (Unary::Plus, number) => Ok(number.ok_or_else(|| unfit("+"))?.into()),
        (Unary::Minus, None) => Err(unfit("-")),
        (Unary::Minus, Some(Number::Double(number))) => Ok((-number).into()),
        (Unary::Minus, Some(number)) => {
            integer::apply(payer, Binary::Subtract, &Number::Int(0), &number)
        }
    }
}

pub(crate) fn binary(
    payer: &mut impl Payer,
    operator: Binary,
    left: &Value,
    right: &Value,
) -> TclResult {
    use Ordering::{Equal, Greater, Less};
    let truth = match operator {
        Binary::Equal => compare(payer, left, right)? == Some(Equal),
        Binary::NotEqual => compare(payer, left, right)? != Some(Equal),
        Binary::Less => compare(payer, left, right)? == Some(Less),
        Binary::Greater => compare(payer, left, right)? == Some(Greater),
        Binary::LessOrEqual => compare(payer, left, right)?.is_some_and(Ordering::is_le),
        Binary::GreaterOrEqual => compare(payer, left, right)?.is_some_and(Ordering::is_ge),
        Binary::TextEqual => are_same_text(payer, left, right)?,
        Binary::TextNotEqual => !are_same_text(payer, left, right)?,
        Binary::TextLess => compare_texts(payer, left, right)?.is_lt(),
        Binary::TextGreater => compare_texts(payer, left, right)?.is_gt(),
        Binary::TextLessOrEqual => compare_texts(payer, left, right)?.is_le(),
        Binary::TextGreaterOrEqual => compare_texts(payer, left, right)?.is_ge(),
        Binary::In | Binary::NotIn => {
            let items = right.list()?;
            let found = items.iter().position(|item| item == left || work::is_spent());
            payer.charge(found.unwrap_or(items.len()))?;
            found.is_some() == (operator == Binary::In)
        }
        _ => return arithmetic(payer, operator, left, right),
    };
    Ok(truth.into())
}

/// The result of an expression that is a lone operand: a number takes its canonical form.
pub(crate) fn normalize(payer: &mut impl Payer, value: Value) -> TclResult {
    match value.number(payer.dialect()) {
        Some(Number::Double(number)) => real_result(number),
        Some(number) => Ok(number.into()),
        None => Ok(value),
    }
}

/// A floating-point result, which may be infinite but not NaN.
pub(crate) fn real_result(number: f64) -> TclResult {
    if number.is_nan() {
        return Err(arithmetic_error("DOMAIN", "domain error: argument not in valid range"));
    }
    Ok(number.into())
}

pub(super) fn arithmetic_error(kind: &str, message: &str) -> Exception {
    Exception::coded(message, &["ARITH", kind, message])
}

pub(super) fn zero_to_negative_power() -> Exception {
    arithmetic_error("DOMAIN", "exponentiation of zero by negative power")
}

fn arithmetic(payer: &mut impl Payer, operator: Binary, left: &Value, right: &Value) -> TclResult {
    use Binary::{Add, Divide, Multiply, Power, Subtract};
    let dialect = payer.dialect();
    let takes_reals = matches!(operator, Add | Subtract | Multiply | Divide | Power);
    let read = |value, side| {
        operand(value, dialect)
            .filter(|number| takes_reals || !matches!(number, Number::Double(_)))
            .ok_or_else(|| unfit_operand(value, side, operator.symbol(), dialect))
    };
    let (written, left, right) = (left, read(left, "left ")?, read(right, "right ")?);
    if !matches!((&left, &right), (Number::Double(_), _) | (_, Number::Double(_))) {
        let is_unchanged = match (operator, &left, &right) {
            (Power, _, Number::Int(1)) => true,
            (Binary::Remainder, Number::Int(small), Number::Big(_)) => {
                dialect.keeps_form_of_small_dividend() && *small as f64 * right.to_f64() > 0.0
            }
            _ => false,
        };
        if is_unchanged {
            return Ok(written.clone());
        }
        return integer::apply(payer, operator, &left, &right);
    }
    let (left, right) = (left.to_f64(), right.to_f64());
    real_result(match operator {
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        Divide => left / right,
        _ if left == 0.0 && right < 0.0 => return Err(zero_to_negative_power()),
        _ => real::pow(left, right),
    })
}

/// Compares as numbers if both are, and otherwise as texts. NaN has no order.
fn compare(payer: &mut impl Payer, left: &Value, right: &Value) -> TclResult<Option<Ordering>> {
    if let Some(left) = left.number(payer.dialect())
        && let Some(right) = right.number(payer.dialect())
    {
        return Ok(integer::compare(&left, &right));
    }
    compare_texts(payer, left, right).map(Some)
}

fn are_same_text(payer: &mut impl Payer, left: &Value, right: &Value) -> TclResult<bool> {
    let (left, right) = (left.unpaid_text(), right.unpaid_text());
    // Bytes are compared many at a time.
    payer.charge(left.len().min(right.len()) / 16)?;
    Ok(*left == *right)
}

fn compare_texts(payer: &mut impl Payer, left: &Value, right: &Value) -> TclResult<Ordering> {
    let (left, right) = (left.unpaid_text(), right.unpaid_text());
    payer.check_running()?;
    Ok(chars::compare(&left, &right, false, payer.dialect()))
}

fn operand(value: &Value, dialect: Dialect) -> Option<Number> {
    value.number(dialect).filter(|number| !matches!(number, Number::Double(real) if real.is_nan()))
}

fn unfit_operand(value: &Value, side: &str, symbol: &str, dialect: Dialect) -> Exception {
    let detailed = dialect.quotes_unfit_operands();
    let kind = match value.number(dialect) {
        Some(number) if number.to_f64().is_nan() => "non-numeric floating-point value",
        Some(_) => "floating-point value",
        None if detailed && value.looks_like_list() => "list",
        None if !detailed && value.is_empty() => "empty string",
        None if is_bad_octal(&value.text(), dialect) => "invalid octal number",
        None => "non-numeric string",
    };
    let message = match kind {
        _ if !detailed => format!("can't use {kind} as operand of \"{symbol}\""),
        "list" => format!("cannot use a list as {side}operand of \"{symbol}\""),
        _ => format!("cannot use {kind} \"{value}\" as {side}operand of \"{symbol}\""),
    };
    Exception::coded(message, &["ARITH", "DOMAIN", kind])
}
