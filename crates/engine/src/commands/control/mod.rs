//! The commands that evaluate scripts and expressions.

mod attempt;
mod case;
mod loops;
mod outcome;
mod switch;

pub(super) use loops::Turn;

use super::Registry;
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::syntax::Substitutions;
use crate::base::value::Value;
use crate::evaluation::compiler::Mode;
use crate::interp::Interp;
use crate::state::limits::LOOP_TURN;
use std::rc::Rc;

pub(super) fn install(registry: &mut Registry) {
    registry.command("eval", eval);
    registry.command("expr", expr);
    registry.command("subst", subst);
    registry.command("if", branch);
    registry.command("time", time);
    registry.command("switch", switch::switch);
    if registry.dialect.has_case_command() {
        registry.command("case", case::case);
    }
    attempt::install(registry);
    loops::install(registry);
    outcome::install(registry);
}

fn eval(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "arg ?arg ...?")?;
    let script = interp.joined(&args[1..])?;
    interp.add_line_context("\"eval\" body");
    interp.start_script(&script)
}

fn expr(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "arg ?arg ...?")?;
    let expression = interp.joined(&args[1..])?;
    if interp.state.precision > 0 {
        interp.then(|interp, outcome| Ok(super::precision::apply(interp, outcome?)));
    }
    interp.start(&expression, Mode::Expression)
}

fn subst(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "?-nobackslashes? ?-nocommands? ?-novariables? string")?;
    let mut kinds = Substitutions::all();
    for option in &args[1..args.len() - 1] {
        kinds -= match choose(option, "option", &["-nobackslashes", "-nocommands", "-novariables"])?
        {
            "-nobackslashes" => Substitutions::BACKSLASHES,
            "-nocommands" => Substitutions::COMMANDS,
            _ => Substitutions::VARIABLES,
        };
    }
    interp.start(&args[args.len() - 1], Mode::Subst(kinds))
}

fn branch(interp: &mut Interp, args: &[Value]) -> TclResult {
    if args.len() == 1 {
        return Err(missing("expression after", &args[0]));
    }
    test_clause(interp, args.into(), 1)
}

/// A clause's shape is checked only once its test has run, and later clauses only if it holds.
fn test_clause(interp: &mut Interp, args: Rc<[Value]>, at: usize) -> TclResult {
    let test = args[at].clone();
    interp.then(move |interp, outcome| {
        let holds = outcome?.boolean(interp.dialect)?;
        let (body, mut rest) = after_test(&args, at)?;
        let chosen = loop {
            match rest {
                Rest::Test(next) if !holds => return test_clause(interp, args, next),
                Rest::Test(next) => rest = after_test(&args, next)?.1,
                _ if holds => break body,
                Rest::Otherwise(body) => break body,
                Rest::Nothing => return Ok(Value::empty()),
            }
        };
        interp.start_script(&args[chosen])
    });
    interp.start(&test, Mode::Expression)
}

/// What follows the body of a clause of `if`, with its position.
enum Rest {
    Nothing,
    Test(usize),
    Otherwise(usize),
}

/// The position of the body that goes with the test at `at`, and what follows it.
fn after_test(args: &[Value], at: usize) -> TclResult<(usize, Rest)> {
    let is =
        |position: usize, keyword: &str| args.get(position).is_some_and(|word| word == keyword);
    let require = |position: usize, what| match position < args.len() {
        true => Ok(position),
        false => Err(missing(what, &args[position - 1])),
    };
    let body = require(at + 1 + usize::from(is(at + 1, "then")), "script following")?;
    if body + 1 == args.len() {
        return Ok((body, Rest::Nothing));
    }
    if is(body + 1, "elseif") {
        return Ok((body, Rest::Test(require(body + 2, "expression after")?)));
    }
    let last = require(body + 1 + usize::from(is(body + 1, "else")), "script following")?;
    if last + 1 < args.len() {
        let message = "wrong # args: extra words after \"else\" clause in \"if\" command";
        return Err(Exception::word_count(message));
    }
    Ok((body, Rest::Otherwise(last)))
}

fn missing(what: &str, word: &Value) -> Exception {
    Exception::word_count(format!("wrong # args: no {what} \"{word}\" argument"))
}

/// Measures virtual time, so the result is the number of steps that a run of the script takes.
fn time(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=2, "command ?count?")?;
    let count = args.get(2).map_or(Ok(1), |count| count.int(interp.dialect))?;
    let started = interp.now_micros();
    interp.then(move |interp, outcome| {
        outcome?;
        let elapsed = interp.now_micros() - started;
        let each =
            if count > 1 { Value::from(elapsed as f64 / count as f64) } else { elapsed.into() };
        Ok(vec![each, "microseconds".into(), "per".into(), "iteration".into()].into())
    });
    repeat(interp, args[1].clone(), count)
}

fn repeat(interp: &mut Interp, script: Value, count: i64) -> TclResult {
    if count <= 0 {
        return Ok(Value::empty());
    }
    interp.charge(LOOP_TURN)?;
    let again = script.clone();
    interp.then(move |interp, outcome| outcome.and_then(|_| repeat(interp, again, count - 1)));
    interp.start_script(&script)
}
