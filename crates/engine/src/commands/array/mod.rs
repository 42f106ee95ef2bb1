//! `array` and `parray`.

mod default;
mod search;

use super::Registry;
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::text::glob;
use crate::base::text::regex::{Flags, Regex};
use crate::base::value::{Value, sort_names};
use crate::interp::Interp;
use crate::state::namespaces::is_qualified;
use crate::state::observe::Channel;
use crate::state::variables::{Create, VarId, VarName, Verb};

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "array",
        &[
            ("anymore", search::anymore),
            ("donesearch", search::done),
            ("exists", exists),
            ("get", get),
            ("names", names),
            ("nextelement", search::next_element),
            ("set", set),
            ("size", size),
            ("startsearch", search::start),
            ("statistics", statistics),
            ("unset", unset),
        ],
    );
    if registry.dialect.has_tcl9_commands() {
        registry.ensemble("array", &[("default", default::default), ("for", search::for_each)]);
    }
    registry.command("parray", parray);
}

fn exists(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "arrayName")?;
    Ok(interp.find_array(&VarName::parse(&args[1]))?.is_some().into())
}

fn size(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "arrayName")?;
    let Some(array) = interp.find_array(&VarName::parse(&args[1]))? else {
        return Ok(0i64.into());
    };
    Ok(interp.array_size(array)?.into())
}

fn names(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=3, "arrayName ?mode? ?pattern?")?;
    let array = interp.find_array(&VarName::parse(&args[1]))?;
    let mode = match args.len() {
        4 => choose(&args[2], "option", &["-exact", "-glob", "-regexp"])?,
        _ => "-glob",
    };
    Ok(matching(interp, array, mode, args[2..].last())?.into())
}

/// Each element is read as a script would read it. One that a trace takes away is left out.
fn get(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=2, "arrayName ?pattern?")?;
    let name = VarName::parse(&args[1]);
    let Some(array) = interp.find_array(&name)? else {
        return Ok(Value::empty());
    };
    let indexes = matching(interp, Some(array), "-glob", args.get(2))?;
    let mut pairs = Vec::with_capacity(indexes.len() * 2);
    interp.hold(array);
    let read = indexes.into_iter().try_for_each(|index| {
        match interp.read_var(&name.element(index.clone())) {
            Ok(value) => pairs.extend([index, value]),
            Err(error) if interp.variable(array).array().is_none() => return Err(error),
            Err(_) => interp.check_running()?,
        }
        Ok(())
    });
    interp.release(array);
    read.map(|()| pairs.into())
}

fn set(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "arrayName list")?;
    let name = VarName::parse(&args[1]);
    if interp.is_compiled_in_body() && is_qualified(&args[1].text()) && !args[2].is_empty() {
        // There tclsh reaches it by a hidden link, and fails as `upvar` would.
        interp.locate(&name, Verb::Access, Create::Everything)?;
    }
    interp.set_array(&name, || match args[2].list()? {
        pairs if pairs.len() % 2 == 0 => Ok(pairs),
        _ => Err(Exception::coded(
            "list must have an even number of elements",
            &["TCL", "ARGUMENT", "FORMAT"],
        )),
    })?;
    Ok(Value::empty())
}

fn unset(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=2, "arrayName ?pattern?")?;
    let name = VarName::parse(&args[1]);
    let Some(array) = interp.find_array(&name)? else {
        return Ok(Value::empty());
    };
    if args.len() == 2 {
        return interp.unset_named(&name).map(|()| Value::empty());
    }
    if !glob::is_plain(&args[2].text()) {
        interp.tidy_elements(array)?;
    }
    for index in matching(interp, Some(array), "-glob", args.get(2))? {
        // This fails only if an unset trace has taken the element already.
        let _ = interp.unset_named(&name.element(index));
        interp.check_running()?;
    }
    Ok(Value::empty())
}

fn statistics(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "arrayName")?;
    let array = require(interp, &args[1])?;
    interp.array_size(array)?;
    Ok(interp
        .variable(array)
        .array()
        .map(|array| array.elements.statistics())
        .unwrap_or_default()
        .into())
}

fn parray(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=2, "a ?pattern?")?;
    let name = VarName::parse(&args[1]);
    let array = interp.find_array(&name)?;
    let array = array.ok_or_else(|| Exception::error(format!("\"{name}\" isn't an array")))?;
    let mut indexes = matching(interp, Some(array), "-glob", args.get(2))?;
    sort_names(&mut indexes);
    let elements: Vec<_> = indexes.into_iter().map(|index| name.element(index)).collect();
    let width = |element: &VarName| element.to_string().chars().count();
    let widest = elements.iter().map(width).max().unwrap_or(0);
    for element in &elements {
        let (padding, value) = (" ".repeat(widest - width(element)), interp.read_var(element)?);
        interp.write_output(Channel::Stdout, &format!("{element}{padding} = {value}\n"))?;
    }
    Ok(Value::empty())
}

/// The indexes that a pattern selects, in tclsh's order.
fn matching(
    interp: &mut Interp,
    array: Option<VarId>,
    mode: &str,
    pattern: Option<&Value>,
) -> TclResult<Vec<Value>> {
    let Some(array) = array else {
        return Ok(Vec::new());
    };
    if let Some(pattern) = pattern
        && (mode == "-exact" || mode == "-glob" && glob::is_plain(&pattern.text()))
    {
        return Ok(Vec::from_iter(interp.has_element(array, pattern).then(|| pattern.clone())));
    }
    let indexes = interp.array_indexes(array)?;
    let Some(pattern) = pattern else {
        return Ok(indexes);
    };
    let mut selected = Vec::new();
    for index in indexes {
        let matches = match mode {
            "-glob" => glob::matches_paying(interp, &pattern.text(), &index.text(), false)?,
            _ => Regex::new(interp, pattern, Flags::empty())?.is_match(interp, &index)?,
        };
        selected.extend(matches.then_some(index));
    }
    Ok(selected)
}

fn require(interp: &mut Interp, name: &Value) -> TclResult<VarId> {
    interp.find_array(&VarName::parse(name))?.ok_or_else(|| not_an_array(name))
}

fn not_an_array(name: &Value) -> Exception {
    Exception::coded(
        format!("\"{name}\" isn't an array"),
        &["TCL", "LOOKUP", "ARRAY", &name.text()],
    )
}
