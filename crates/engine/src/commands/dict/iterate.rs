//! The subcommands of `dict` that visit each entry.

use super::{matches_any, pay_for_entries};
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult, code};
use crate::base::value::{Dict, Value};
use crate::interp::Interp;
use crate::state::limits::LOOP_TURN;
use std::rc::Rc;

const LOOP_USAGE: &str = "{keyVarName valueVarName} dictionary script";

pub(super) fn for_each(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3..=3, LOOP_USAGE)?;
    Walk::new(Purpose::For, &args[1], &args[2], &args[3])?.advance(interp)
}

pub(super) fn map(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 3..=3, LOOP_USAGE)?;
    Walk::new(Purpose::Map, &args[1], &args[2], &args[3])?.advance(interp)
}

pub(super) fn filter(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "dictionary filterType ?arg ...?")?;
    let kind = choose(&args[2], "filterType", &["key", "script", "value"])?;
    if kind == "script" {
        arity(args, 4..=4, "dictionary script {keyVarName valueVarName} filterScript")?;
        return Walk::new(Purpose::Filter, &args[3], &args[1], &args[4])?.advance(interp);
    }
    let (dict, patterns) = (args[1].dict()?, &args[3..]);
    pay_for_entries(interp, dict.len().saturating_mul(patterns.len()))?;
    let mut kept = Dict::default();
    for (key, value) in dict.iter() {
        if matches_any(interp, patterns, if kind == "key" { key } else { value })? {
            kept.insert(key.clone(), value.clone());
        }
    }
    Ok(kept.into())
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    For,
    Map,
    Filter,
}

/// A loop over a dictionary, between two runs of its body.
#[derive(Clone)]
struct Walk {
    purpose: Purpose,
    names: Rc<Vec<Value>>,
    dict: Rc<Dict>,
    cursor: usize,
    body: Value,
    result: Value,
}

impl Walk {
    fn new(purpose: Purpose, names: &Value, dict: &Value, body: &Value) -> TclResult<Self> {
        let names = names.list()?;
        if names.len() != 2 {
            let name = ["for", "map", "filter"][purpose as usize];
            let message = "must have exactly two variable names";
            return Err(Exception::coded(message, &["TCL", "SYNTAX", "dict", name]));
        }
        Ok(Self {
            purpose,
            names,
            dict: dict.dict()?,
            cursor: 0,
            body: body.clone(),
            result: Value::empty(),
        })
    }

    fn advance(mut self, interp: &mut Interp) -> TclResult {
        let Some((key, value)) = self.dict.next(&mut self.cursor) else {
            return Ok(self.result);
        };
        let (key, value) = (key.clone(), value.clone());
        interp.charge(LOOP_TURN)?;
        for (name, item, role) in [(&self.names[0], &key, "key"), (&self.names[1], &value, "value")]
        {
            interp.set_var(name, item.clone()).map_err(|error| match self.purpose {
                Purpose::Filter => {
                    error.with_context(&format!("(\"dict filter\" filter script {role} variable)"))
                }
                _ => error,
            })?;
        }
        let body = self.body.clone();
        interp.then(move |interp, outcome| self.after_body(interp, outcome, key, value));
        interp.start_script(&body)
    }

    fn after_body(
        mut self,
        interp: &mut Interp,
        outcome: TclResult,
        key: Value,
        value: Value,
    ) -> TclResult {
        match (outcome, self.purpose) {
            (Ok(_), Purpose::For) => {}
            (Ok(mapped), Purpose::Map) => {
                self.result.dict_mut()?.insert(interp.get_var(&self.names[0])?, mapped)
            }
            (Ok(verdict), Purpose::Filter) => {
                if verdict.boolean(interp.dialect)? {
                    self.result.dict_mut()?.insert(key, value);
                }
            }
            (Err(exception), _) if exception.code() == code::CONTINUE => {}
            (Err(exception), _) if exception.code() == code::BREAK => return Ok(self.result),
            (Err(exception), purpose) => {
                let places = ["\"dict for\" body", "\"dict map\" body", "\"dict filter\" script"];
                return Err(exception.with_line_context(places[purpose as usize]));
            }
        }
        self.advance(interp)
    }
}
