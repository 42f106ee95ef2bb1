//! The loops, where the compiler has not turned them into jumps.

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult, code};
use crate::base::value::Value;
use crate::evaluation::compiler::Mode;
use crate::interp::Interp;
use crate::state::limits::LOOP_TURN;
use crate::state::variables::VarName;
use std::rc::Rc;

pub(super) fn install(registry: &mut Registry) {
    registry.command("while", while_loop);
    registry.command("for", for_loop);
    registry.command("foreach", |interp, args| Each::new(interp, "foreach", args)?.turn(interp));
    registry.command("lmap", |interp, args| Each::new(interp, "lmap", args)?.turn(interp));
}

fn while_loop(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "test command")?;
    Rc::new(Tested { test: args[1].clone(), next: None, body: args[2].clone() }).test(interp)
}

fn for_loop(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 4..=4, "start test next command")?;
    let tested = Rc::new(Tested {
        test: args[2].clone(),
        next: Some(args[3].clone()),
        body: args[4].clone(),
    });
    interp.then(move |interp, outcome| {
        outcome.map_err(|error| error.with_context("(\"for\" initial command)"))?;
        tested.test(interp)
    });
    interp.start_script(&args[1])
}

/// A `while`, or with `next` a `for`.
struct Tested {
    test: Value,
    next: Option<Value>,
    body: Value,
}

impl Tested {
    fn test(self: Rc<Self>, interp: &mut Interp) -> TclResult {
        interp.charge(LOOP_TURN)?;
        let (test, steps) = (self.test.clone(), interp.steps());
        interp.then(move |interp, outcome| match outcome?.boolean(interp.dialect)? {
            true => self.body(interp, steps),
            false => Ok(Value::empty()),
        });
        interp.start(&test, Mode::Expression)
    }

    fn body(self: Rc<Self>, interp: &mut Interp, steps_before_turn: u64) -> TclResult {
        let (body, name) = (self.body.clone(), if self.next.is_some() { "for" } else { "while" });
        interp.then(move |interp, outcome| match Turn::of(outcome, name)? {
            Turn::Broke => Ok(Value::empty()),
            // A turn without a step has changed nothing, so the loop will hardly end.
            _ if interp.steps() == steps_before_turn
                && self.next.as_ref().is_none_or(Value::is_empty) =>
            {
                interp.charge(20 * LOOP_TURN)?;
                // The clock goes by steps, and a time limit has to end this loop too.
                if interp.deadline().is_some() {
                    interp.sleep_within_limit(1000)?;
                }
                self.test(interp)
            }
            _ => self.next(interp),
        });
        interp.start_script(&body)
    }

    fn next(self: Rc<Self>, interp: &mut Interp) -> TclResult {
        let Some(next) = self.next.clone() else {
            return self.test(interp);
        };
        interp.then(move |interp, outcome| match outcome {
            Ok(_) => self.test(interp),
            Err(exception) if exception.code() == code::BREAK => Ok(Value::empty()),
            Err(exception) => Err(exception.with_context("(\"for\" loop-end command)")),
        });
        interp.start_script(&next)
    }
}

/// How one run of a loop's body ended.
pub(in crate::commands) enum Turn {
    Gave(Value),
    Continued,
    Broke,
}

impl Turn {
    pub fn of(outcome: TclResult, command: &str) -> TclResult<Self> {
        match outcome {
            Ok(value) => Ok(Self::Gave(value)),
            Err(exception) => Self::after(exception, command),
        }
    }

    fn after(exception: Exception, command: &str) -> TclResult<Self> {
        match exception.code() {
            code::CONTINUE => Ok(Self::Continued),
            code::BREAK => Ok(Self::Broke),
            _ => Err(exception.with_line_context(&format!("\"{command}\" body"))),
        }
    }
}

/// The variables of `foreach` that take their values from one list.
type Group = (Vec<VarName>, Rc<Vec<Value>>);

/// A `foreach` or `lmap` between two turns.
#[derive(Clone)]
struct Each {
    command: &'static str,
    groups: Rc<[Group]>,
    body: Value,
    turns: usize,
    results: Value,
    is_compiled: bool,
}

impl Each {
    fn new(interp: &Interp, command: &'static str, args: &[Value]) -> TclResult<Self> {
        if args.len() < 4 || args.len() % 2 == 1 {
            return Err(Exception::wrong_args(
                &args[..1],
                "varList list ?varList list ...? command",
            ));
        }
        let group = |pair: &[Value]| {
            let names: Vec<_> = pair[0].paid_list()?.iter().map(VarName::parse).collect();
            if names.is_empty() {
                let code = ["TCL", "OPERATION", &command.to_ascii_uppercase(), "NEEDVARS"];
                return Err(Exception::coded(format!("{command} varlist is empty"), &code));
            }
            Ok((names, pair[1].list()?))
        };
        let groups = args[1..].chunks_exact(2).map(group).collect::<TclResult<_>>()?;
        Ok(Self {
            command,
            groups,
            body: args[args.len() - 1].clone(),
            turns: 0,
            results: Value::empty(),
            is_compiled: interp.compiled_command().is_some(),
        })
    }

    fn setting(&self, name: &VarName, error: Exception) -> Exception {
        if self.is_compiled {
            return error;
        }
        error.with_context(&format!("(setting {} loop variable \"{name}\")", self.command))
    }

    fn turn(mut self, interp: &mut Interp) -> TclResult {
        if self.groups.iter().all(|(names, items)| self.turns * names.len() >= items.len()) {
            return Ok(self.results);
        }
        for (names, items) in self.groups.iter() {
            interp.charge(LOOP_TURN * names.len())?;
            for (offset, name) in names.iter().enumerate() {
                let item =
                    items.get(self.turns * names.len() + offset).cloned().unwrap_or_default();
                interp.write_var(name, item).map_err(|error| self.setting(name, error))?;
            }
        }
        self.turns += 1;
        let body = self.body.clone();
        interp.then(move |interp, outcome| {
            match Turn::of(outcome, self.command)? {
                Turn::Broke => return Ok(self.results),
                Turn::Gave(value) if self.command == "lmap" => self.results.list_push(value)?,
                _ => {}
            }
            self.turn(interp)
        });
        interp.start_script(&body)
    }
}
