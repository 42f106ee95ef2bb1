//! `tcl_precision`, which in 8.6 sets how many digits of a double are printed.
//!
//! tclsh applies it whenever a double is first printed. Here it applies to the results of `expr`,
//! which is not inlined while it is set, so that no other script pays for it.

use crate::base::exception::{Exception, TclResult};
use crate::base::value::{Number, Value};
use crate::interp::Interp;
use crate::state::variables::{Callback, Scope, TraceOps, VarName};
use std::rc::Rc;

pub(super) fn watch(interp: &mut Interp) {
    let name = VarName::new("tcl_precision".into(), None).within(Scope::Global);
    let ops = TraceOps::READ | TraceOps::WRITE | TraceOps::UNSET;
    // It fails only if an unset trace has made the name a link to an element, or the like.
    let _ = interp.add_trace(&name, ops, Callback::Internal(Box::new(follow)));
}

fn follow(interp: &mut Interp, name: &VarName, op: TraceOps) -> TclResult<()> {
    if op == TraceOps::UNSET {
        watch(interp);
    } else if op == TraceOps::READ {
        let _ = interp.write_var(name, interp.state.precision.into());
    } else if interp.member.is_safe {
        return Err(Exception::error("can't modify precision from a safe interpreter"));
    } else if let Ok(digits @ 0..=17) =
        interp.read_var(name).and_then(|value| value.int(interp.dialect))
    {
        interp.state.precision = digits as usize;
        interp.commands_changed(true);
        for other in Rc::make_mut(&mut interp.family.parked).values_mut() {
            Rc::make_mut(other).commands_changed(true);
        }
    }
    Ok(())
}

/// The same number, with the text that the precision gives it.
pub(super) fn apply(interp: &Interp, result: Value) -> Value {
    let (Some(decimals), Some(Number::Double(number))) =
        (interp.state.precision.checked_sub(1), result.number(interp.dialect))
    else {
        return result;
    };
    let scientific = format!("{:.decimals$e}", number.abs());
    let Some((mantissa, Ok(exponent))) =
        scientific.split_once('e').map(|(mantissa, exponent)| (mantissa, exponent.parse::<i32>()))
    else {
        return result;
    };
    let digits = mantissa.replace('.', "");
    let text = match exponent {
        -4..0 => {
            format!("0.{}{}", "0".repeat(-exponent as usize - 1), digits.trim_end_matches('0'))
        }
        0..=16 => {
            let padded = format!("{digits:0<17}");
            let (whole, fraction) = padded.split_at(exponent as usize + 1);
            format!("{whole}.{:0<1}", fraction.trim_end_matches('0'))
        }
        _ => format!("{}e{exponent:+03}", mantissa.trim_end_matches('0').trim_end_matches('.')),
    };
    Value::double_with_text(
        number,
        if number.is_sign_negative() { format!("-{text}") } else { text },
    )
}
