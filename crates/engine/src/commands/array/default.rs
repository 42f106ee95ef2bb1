//! `array default`.

use super::not_an_array;
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::AccessFault;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::variables::{Create, VarName, Verb};

pub(super) fn default(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=3, "option arrayName ?value?")?;
    let option = choose(&args[1], "option", &["get", "set", "exists", "unset"])?;
    let name = VarName::parse(&args[2]);
    let array = interp.find_array(&name)?;
    if (option == "set") != (args.len() == 4) {
        let usage = if option == "set" { "arrayName value" } else { "arrayName" };
        return Err(Exception::wrong_args(&[args[0].clone(), option.into()], usage));
    }
    if option == "set" {
        return set(interp, &name, args[3].clone());
    }
    let located = interp.locate(&name, Verb::Check, Create::Nothing);
    let is_scalar =
        located.is_ok_and(|located| interp.variable(located.variable).value().is_some());
    match (option, array.and_then(|array| interp.array_mut(array))) {
        (_, None) if is_scalar || option == "get" => Err(not_an_array(&args[2])),
        ("get", Some(array)) => array.default.clone().ok_or_else(|| {
            Exception::coded("array has no default value", &["TCL", "READ", "ARRAY", "DEFAULT"])
        }),
        ("exists", array) => Ok(array.is_some_and(|array| array.default.is_some()).into()),
        (_, array) => {
            array.into_iter().for_each(|array| array.default = None);
            Ok(Value::empty())
        }
    }
}

fn set(interp: &mut Interp, name: &VarName, value: Value) -> TclResult {
    let located = interp.locate(name, Verb::SetDefault, Create::Everything)?;
    if located.array.is_none() && interp.variable(located.variable).is_unset() {
        // Through a link, tclsh makes an array even of an element.
        interp.make_array(located.variable);
    }
    let is_array = interp.variable(located.variable).array().is_some();
    if let Some(array) = interp.array_mut(located.variable) {
        array.default = Some(value);
    }
    interp.tidy(located.variable);
    let refuse =
        |code: &[&str]| Err(interp.cannot(Verb::SetDefault, name, AccessFault::NotArray, code));
    match located.array {
        Some(_) => refuse(&["LOOKUP", "VARNAME", &name.to_string()]),
        None if !is_array => refuse(&["WRITE", "ARRAY"]),
        None => Ok(Value::empty()),
    }
}
