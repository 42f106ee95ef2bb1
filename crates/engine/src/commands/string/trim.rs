//! `string trim`, `trimleft` and `trimright`.

use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::text::unicode::Class;
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn trim(interp: &mut Interp, args: &[Value]) -> TclResult {
    trim_ends(interp, args, true, true)
}

pub(super) fn trim_left(interp: &mut Interp, args: &[Value]) -> TclResult {
    trim_ends(interp, args, true, false)
}

pub(super) fn trim_right(interp: &mut Interp, args: &[Value]) -> TclResult {
    trim_ends(interp, args, false, true)
}

fn trim_ends(interp: &mut Interp, args: &[Value], left: bool, right: bool) -> TclResult {
    arity(args, 1..=2, "string ?chars?")?;
    let text = args[1].unpaid_text();
    let unwanted = args.get(2).map(Value::text);
    let mut is_unwanted = |character: Option<char>| match (character, &unwanted) {
        (None, _) => Ok(false),
        (Some(character), None) => Ok(character == '\0' || Class::Space.contains(character.into())),
        (Some(character), Some(unwanted)) => {
            interp.charge(unwanted.len()).map(|()| unwanted.contains(character))
        }
    };
    let mut rest = text.chars();
    while left && is_unwanted(rest.clone().next())? {
        rest.next();
    }
    while right && is_unwanted(rest.clone().next_back())? {
        rest.next_back();
    }
    if rest.as_str().len() == text.len() {
        return Ok(args[1].clone());
    }
    interp.charge(text.len() - rest.as_str().len())?;
    interp.reserve(text.len())?;
    Ok(rest.as_str().into())
}
