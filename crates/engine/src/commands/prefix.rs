//! `tcl::prefix`.

use super::Registry;
use crate::base::arguments::{alternatives, arity, choose, unique_prefix};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble("tcl::prefix", &[("all", all), ("longest", longest), ("match", choose_one)]);
}

fn all(interp: &mut Interp, args: &[Value]) -> TclResult {
    Ok(completions(interp, args)?.into())
}

fn longest(interp: &mut Interp, args: &[Value]) -> TclResult {
    let completions = completions(interp, args)?;
    let Some(first) = completions.first() else { return Ok(Value::empty()) };
    let first = first.chars(interp.dialect);
    let mut shared = first.view();
    for other in &completions[1..] {
        interp.charge(shared.len())?;
        shared = shared.take(shared.common_prefix(other.chars(interp.dialect).view(), false));
    }
    Ok(shared.to_value())
}

fn completions(interp: &mut Interp, args: &[Value]) -> TclResult<Vec<Value>> {
    arity(args, 2..=2, "table string")?;
    let (table, prefix) = (args[1].list()?, args[2].text());
    interp.charge(table.len().saturating_mul(prefix.len() + 1))?;
    Ok(table.iter().filter(|word| word.text().starts_with(&*prefix)).cloned().collect())
}

fn choose_one(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "?options? table string")?;
    let (mut options, words) = args[1..].split_at(args.len() - 3);
    let (mut exact, mut noun, mut on_error) = (false, Value::from("option"), None);
    while let Some(option) = options.split_off_first() {
        let option = choose(option, "option", &["-error", "-exact", "-message"])?;
        if option == "-exact" {
            exact = true;
            continue;
        }
        let missing = || {
            Exception::coded(format!("missing value for {option}"), &["TCL", "OPERATION", "NOARG"])
        };
        let value = options.split_off_first().ok_or_else(missing)?;
        if option == "-message" {
            noun = value.clone();
        } else if value.list_len()? % 2 == 0 {
            on_error = Some(value.list()?);
        } else {
            let message = "error options must have an even number of elements";
            return Err(Exception::coded(message, &["TCL", "VALUE", "DICTIONARY"]));
        }
    }
    let (table, wanted) = (words[0].list()?, words[1].text());
    let names: Vec<_> = table.iter().map(Value::text).collect();
    interp.reserve(names.iter().fold(0, |total, name| total.saturating_add(name.len() + 1)))?;
    let fault = match unique_prefix(&wanted, names.iter().map(|name| &**name)) {
        Ok(position) if !exact || table[position] == words[1] => return Ok(table[position].clone()),
        Err(2..) if !exact => "ambiguous",
        _ => "bad",
    };
    let names: Vec<&str> = names.iter().map(|name| &**name).collect();
    let message = format!("{fault} {noun} \"{wanted}\": {}", describe_choices(&names));
    let error = Exception::coded(message, &["TCL", "LOOKUP", "INDEX", &noun.text(), &wanted]);
    match on_error {
        None => Err(error),
        Some(options) if options.is_empty() => Ok(Value::empty()),
        Some(options) => {
            let mut words = vec![
                "::return".into(),
                "-level".into(),
                0_i64.into(),
                "-code".into(),
                "error".into(),
            ];
            words.extend(options.iter().cloned());
            words.push(error.value.clone());
            interp.call(words)
        }
    }
}

/// Empty names are left out, unless one comes last.
fn describe_choices(names: &[&str]) -> String {
    let mut shown: Vec<&str> = names.iter().copied().filter(|name| !name.is_empty()).collect();
    if shown.is_empty() {
        return "no valid options".to_owned();
    }
    shown.extend(names.last().filter(|name| name.is_empty()));
    format!("must be {}", alternatives(&shown))
}
