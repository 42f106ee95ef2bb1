//! `tcl::mathfunc`, and Tcl 9's `fpclassify`.

use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::expr::{self, Unary, compare_numbers, pay_for_product, real, real_result};
use crate::base::value::{Number, Value, to_big};
use crate::commands::Registry;
use crate::interp::Interp;
use num_traits::Signed;
use std::cmp::Ordering;
use std::num::FpCategory;

pub(super) fn install(registry: &mut Registry) {
    let dialect = registry.dialect;
    if dialect.has_tcl9_commands() {
        registry.command("fpclassify", fpclassify);
    }
    let mut define = |name: &str, command| {
        registry.command(&format!("::tcl::mathfunc::{name}"), command);
        registry.export("::tcl::mathfunc", name);
    };
    define("abs", abs);
    define("acos", |interp, args| of_real(interp, args, real::acos));
    define("asin", |interp, args| of_real(interp, args, real::asin));
    define("atan", |interp, args| of_real(interp, args, |x| real::atan2(x, 1.0)));
    define("atan2", |interp, args| of_two_reals(interp, args, real::atan2));
    define("bool", |interp, args| Ok(only(args)?.boolean(interp.dialect)?.into()));
    define("ceil", |interp, args| whole_real(interp, args, Ordering::Greater));
    define("cos", |interp, args| of_real(interp, args, real::cos));
    define("cosh", |interp, args| of_real(interp, args, real::cosh));
    define("double", |interp, args| of_real(interp, args, |real| real));
    define("entier", |interp, args| to_integer(interp, args, f64::trunc));
    define("exp", |interp, args| of_real(interp, args, real::exp));
    define("floor", |interp, args| whole_real(interp, args, Ordering::Less));
    define("fmod", |interp, args| of_two_reals(interp, args, |left, right| left % right));
    define("hypot", |interp, args| of_two_reals(interp, args, real::hypot));
    define("int", int);
    define("isqrt", isqrt);
    define("log", |interp, args| of_real(interp, args, real::log));
    define("log10", |interp, args| of_real(interp, args, real::log10));
    define("max", |interp, args| extreme(interp, args, Ordering::Greater));
    define("min", |interp, args| extreme(interp, args, Ordering::Less));
    define("pow", |interp, args| of_two_reals(interp, args, real::pow));
    define("rand", rand);
    define("round", |interp, args| to_integer(interp, args, f64::round));
    define("sin", |interp, args| of_real(interp, args, real::sin));
    define("sinh", |interp, args| of_real(interp, args, f64::sinh));
    define("sqrt", sqrt);
    define("srand", srand);
    define("tan", |interp, args| of_real(interp, args, real::tan));
    define("tanh", |interp, args| of_real(interp, args, f64::tanh));
    define("wide", wide);
    if dialect.has_tcl9_commands() {
        define("isfinite", |interp, args| test_real(interp, args, f64::is_finite));
        define("isinf", |interp, args| test_real(interp, args, f64::is_infinite));
        define("isnan", |interp, args| test_real(interp, args, f64::is_nan));
        define("isnormal", |interp, args| test_real(interp, args, f64::is_normal));
        define("issubnormal", |interp, args| test_real(interp, args, f64::is_subnormal));
        define("isunordered", isunordered);
    }
}

fn of_real(interp: &mut Interp, args: &[Value], function: fn(f64) -> f64) -> TclResult {
    real_result(function(only(args)?.double(interp.dialect)?))
}

fn of_two_reals(interp: &mut Interp, args: &[Value], function: fn(f64, f64) -> f64) -> TclResult {
    expect_count(args, 2)?;
    real_result(function(args[1].double(interp.dialect)?, args[2].double(interp.dialect)?))
}

/// The nearest whole double on the given side of the argument, which may be too long for a double.
fn whole_real(interp: &mut Interp, args: &[Value], side: Ordering) -> TclResult {
    let real = only(args)?.double(interp.dialect)?;
    let exact = args[1].any_number(interp.dialect)?;
    let is_on_wrong_side = compare_numbers(&exact, &Number::Double(real)) == Some(side);
    Ok(Value::from(match (side, is_on_wrong_side) {
        (Ordering::Greater, true) => real.next_up(),
        (Ordering::Greater, false) => real.ceil(),
        (_, true) => real.next_down(),
        (_, false) => real.floor(),
    }))
}

fn abs(interp: &mut Interp, args: &[Value]) -> TclResult {
    let is_negative = match only(args)?.ordered_number(interp.dialect)? {
        Number::Int(0) => args[1].text().contains('-'),
        number => number.to_f64().is_sign_negative(),
    };
    if is_negative { expr::unary(interp, Unary::Minus, &args[1]) } else { Ok(args[1].clone()) }
}

fn to_integer(interp: &mut Interp, args: &[Value], rounding: fn(f64) -> f64) -> TclResult {
    const EXACT_IN_I64: f64 = (1u64 << 62) as f64;
    match only(args)?.ordered_number(interp.dialect)? {
        Number::Double(real) if real.abs() < EXACT_IN_I64 => Ok((rounding(real) as i64).into()),
        Number::Double(real) if real.is_infinite() => Err(Number::too_large()),
        real @ Number::Double(_) => Ok(Number::from(to_big(&real).into_owned()).into()),
        _ => Ok(args[1].clone()),
    }
}

fn int(interp: &mut Interp, args: &[Value]) -> TclResult {
    if interp.dialect.cuts_int_to_64_bits() {
        return wide(interp, args);
    }
    to_integer(interp, args, f64::trunc)
}

fn wide(interp: &mut Interp, args: &[Value]) -> TclResult {
    Ok(to_integer(interp, args, f64::trunc)?.integer(interp.dialect)?.low_bits().into())
}

fn isqrt(interp: &mut Interp, args: &[Value]) -> TclResult {
    if only(args)?.ordered_number(interp.dialect)?.to_f64() < 0.0 {
        let code = ["ARITH", "DOMAIN", "domain error: argument not in valid range"];
        return Err(Exception::coded("square root of negative argument", &code));
    }
    let number = to_integer(interp, args, f64::trunc)?.integer(interp.dialect)?;
    Ok(integer_root(interp, &number)?.into())
}

fn sqrt(interp: &mut Interp, args: &[Value]) -> TclResult {
    let real = only(args)?.double(interp.dialect)?;
    Ok(Value::from(match args[1].number(interp.dialect) {
        Some(Number::Big(big)) if real.is_infinite() && big.is_positive() => {
            integer_root(interp, &Number::Big(big))?.to_f64()
        }
        // tclsh leaves it to `expr` to object.
        _ if real < 0.0 => -f64::NAN,
        _ => real.sqrt(),
    }))
}

fn integer_root(interp: &mut Interp, number: &Number) -> TclResult<Number> {
    if let Number::Int(number) = number {
        return Ok(Number::Int(number.isqrt()));
    }
    let number = to_big(number);
    pay_for_product(interp, number.bits(), number.bits() * 4)?;
    Ok(number.sqrt().into())
}

fn extreme(interp: &mut Interp, args: &[Value], side: Ordering) -> TclResult {
    let dialect = interp.dialect;
    // Tcl 8.6 has these two as procs, whose errors carry no code.
    let read = |value: &Value| {
        if dialect.has_min_and_max_as_procs() {
            value.double(dialect).map_err(|error| Exception::error(error.value.clone()))?;
        }
        value.ordered_number(dialect)
    };
    let Some(mut best) = args.get(1) else {
        let message = format!("not enough arguments to math function \"{}\"", name(args));
        return Err(dialect.pick(Exception::error(message), wrong_count(args, 1)));
    };
    let mut best_number = read(best)?;
    for value in &args[2..] {
        let number = read(value)?;
        if compare_numbers(&number, &best_number) == Some(side) {
            (best, best_number) = (value, number);
        }
    }
    Ok(best.clone())
}

const RANDOM_MODULUS: i64 = (1 << 31) - 1;

fn rand(interp: &mut Interp, args: &[Value]) -> TclResult {
    expect_count(args, 0)?;
    Ok(next_random(interp))
}

fn srand(interp: &mut Interp, args: &[Value]) -> TclResult {
    interp.random_seed = only(args)?.any_integer(interp.dialect)?.low_bits();
    Ok(next_random(interp))
}

/// Park and Miller's "minimal standard" generator, so that a seed gives tclsh's numbers.
fn next_random(interp: &mut Interp) -> Value {
    let mut seed = interp.random_seed & RANDOM_MODULUS;
    if seed % RANDOM_MODULUS == 0 {
        seed ^= 123_459_876;
    }
    interp.random_seed = seed * 16_807 % RANDOM_MODULUS;
    (interp.random_seed as f64 * (1.0 / RANDOM_MODULUS as f64)).into()
}

fn test_real(interp: &mut Interp, args: &[Value], test: fn(f64) -> bool) -> TclResult {
    Ok(test(only(args)?.any_number(interp.dialect)?.to_f64()).into())
}

fn isunordered(interp: &mut Interp, args: &[Value]) -> TclResult {
    expect_count(args, 2)?;
    let (left, right) = (args[1].any_number(interp.dialect)?, args[2].any_number(interp.dialect)?);
    Ok(compare_numbers(&left, &right).is_none().into())
}

fn fpclassify(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "floatValue")?;
    Ok(Value::from(match args[1].any_number(interp.dialect)?.to_f64().classify() {
        FpCategory::Nan => "nan",
        FpCategory::Infinite => "infinite",
        FpCategory::Zero => "zero",
        FpCategory::Subnormal => "subnormal",
        FpCategory::Normal => "normal",
    }))
}

fn only(args: &[Value]) -> TclResult<&Value> {
    expect_count(args, 1)?;
    Ok(&args[1])
}

fn expect_count(args: &[Value], count: usize) -> TclResult<()> {
    if args.len() == count + 1 { Ok(()) } else { Err(wrong_count(args, count)) }
}

fn wrong_count(args: &[Value], wanted: usize) -> Exception {
    let fault = if args.len() <= wanted { "not enough" } else { "too many" };
    let message = format!("{fault} arguments for math function \"{}\"", name(args));
    Exception::coded(message, &["TCL", "WRONGARGS"])
}

fn name(args: &[Value]) -> String {
    args[0].text().rsplit("::").next().unwrap_or_default().to_owned()
}
