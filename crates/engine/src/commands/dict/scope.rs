//! The subcommands of `dict` that lend entries to variables while a script runs.

use super::{find, follow, nested_mut, pay_for_entries};
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::variables::VarName;

pub(super) fn update(interp: &mut Interp, args: &[Value]) -> TclResult {
    if args.len() < 5 || args.len().is_multiple_of(2) {
        return Err(Exception::wrong_args(
            &args[..1],
            "dictVarName key varName ?key varName ...? script",
        ));
    }
    let pairs = args[2..].chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone()));
    let loan =
        Loan { variable: args[1].clone(), path: Vec::new(), keys_and_names: pairs.collect() };
    let dict = interp.get_var(&loan.variable)?.dict()?;
    for (key, name) in &loan.keys_and_names {
        match dict.get(key) {
            Some(value) => drop(interp.set_var(name, value.clone())?),
            None => drop(interp.unset_var(name)),
        }
    }
    loan.run(interp, &args[args.len() - 1], "(body of \"dict update\")")
}

pub(super) fn with(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "dictVarName ?key ...? script")?;
    let path = args[2..args.len() - 1].to_vec();
    let dict = follow(&interp.get_var(&args[1])?, &path)?.dict()?;
    pay_for_entries(interp, dict.len())?;
    for (key, value) in dict.iter() {
        interp.set_var(key, value.clone())?;
    }
    let keys_and_names = dict.iter().map(|(key, _)| (key.clone(), key.clone())).collect();
    let loan = Loan { variable: args[1].clone(), path, keys_and_names };
    loan.run(interp, &args[args.len() - 1], "(body of \"dict with\")")
}

#[derive(Clone)]
struct Loan {
    variable: Value,
    /// The keys that lead to the dictionary whose entries are lent.
    path: Vec<Value>,
    keys_and_names: Vec<(Value, Value)>,
}

impl Loan {
    fn run(self, interp: &mut Interp, body: &Value, context: &'static str) -> TclResult {
        const UNREADABLE: &str = "TCL READ VARNAME";
        let is_compiled = interp.compiled_command().is_some();
        interp.then(move |interp, outcome| {
            interp.check_running()?;
            let outcome = outcome.map_err(|error| error.with_context(context));
            match (interp.get_var(&self.variable), outcome) {
                (Ok(whole), outcome) => {
                    let earlier = outcome.as_ref().err().filter(|_| !is_compiled);
                    self.write_back(interp, whole, is_compiled)
                        .map_err(|error| error.after(earlier))?;
                    outcome
                }
                // tclsh ignores the failed read, but not before that has set the error code.
                // A trace that fails leaves it alone.
                (Err(unread), Err(error))
                    if !is_compiled
                        && error.is_error()
                        && unread.error_code() == UNREADABLE
                        && unread.error_info.is_none() =>
                {
                    Err(error.with_error_code(unread.error_code()))
                }
                (_, outcome) => outcome,
            }
        });
        interp.start_script(body)
    }

    /// Nothing is written if the script has removed the dictionary.
    fn write_back(&self, interp: &mut Interp, whole: Value, is_compiled: bool) -> TclResult<()> {
        match find(&whole, &self.path)? {
            Ok(dict) => drop(dict.dict()?),
            Err(_) => return Ok(()),
        }
        let entries = self.keys_and_names.iter().map(|(key, name)| (key, interp.var_if_set(name)));
        let entries: Vec<_> = entries.collect();
        let written = interp.rewrite_var(&VarName::parse(&self.variable), whole, |value| {
            // With nothing to change, the uncompiled command keeps the text as it was.
            if !is_compiled && self.path.is_empty() {
                let dict = value.dict()?;
                if entries.iter().all(|(key, value)| value.is_none() && dict.get(key).is_none()) {
                    return Ok(());
                }
            }
            let dict = nested_mut(value, &self.path)?;
            for (key, value) in entries {
                match value {
                    Some(value) => *dict.entry(key) = value,
                    None => dict.remove(key),
                }
            }
            Ok(())
        });
        written.map(drop)
    }
}
