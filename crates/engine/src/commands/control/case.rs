//! `case`, the forerunner of `switch` that 9.0 removed.

use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult, shorten};
use crate::base::text::glob;
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn case(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "string ?in? ?pattern body ...? ?default body?")?;
    let rest = &args[2 + usize::from(args[2] == "in")..];
    let listed = if let [arms] = rest { Some(arms.list()?) } else { None };
    let Some([patterns, body]) =
        choose(interp, &args[1], listed.as_deref().map_or(rest, Vec::as_slice))?
    else {
        return Ok(Value::empty());
    };
    let arm = format!("\"{}\" arm", shorten(&patterns.text(), 50));
    interp.then(move |_, outcome| outcome.map_err(|error| error.with_line_context(&arm)));
    interp.start_script(&body)
}

/// The first arm with a pattern that matches, or else the last that is called `default`.
fn choose(interp: &mut Interp, text: &Value, arms: &[Value]) -> TclResult<Option<[Value; 2]>> {
    let mut fallback = None;
    for arm in arms.chunks(2) {
        let [patterns, body] = arm else {
            return Err(Exception::error("extra case pattern with no body"));
        };
        let arm = Some([patterns.clone(), body.clone()]);
        for pattern in patterns.paid_list()?.iter() {
            if glob::matches_paying(interp, &pattern.text(), &text.text(), false)? {
                return Ok(arm);
            }
        }
        if patterns == "default" {
            fallback = arm;
        }
    }
    Ok(fallback)
}
