//! Pointers to the hot functions that cold code also calls. Through them it reaches the copies
//! that are compiled for speed, and needs none of its own. See the crate `tclscope-engine-fast`.

use crate::compiler::Mode;
use crate::exception::TclResult;
use crate::interp::Interp;
use crate::machine::Progress;
use crate::value::Value;
use crate::variables::{VarId, VarName};

pub(crate) struct Fast {
    pub drive: fn(&mut Interp, TclResult) -> Progress,
    pub start: fn(&mut Interp, &Value, Mode) -> TclResult,
    pub start_script: fn(&mut Interp, &Value) -> TclResult,
    pub read_var: fn(&mut Interp, &VarName) -> TclResult,
    pub write_var: fn(&mut Interp, &VarName, Value) -> TclResult,
    pub set_var: fn(&mut Interp, &Value, Value) -> TclResult,
    pub plain_named: fn(&Interp, &VarName) -> Option<VarId>,
}

/// A constant, so that the crate which uses it decides how the functions are compiled.
pub(crate) const FAST: Fast = Fast {
    drive: Interp::drive_here,
    start: Interp::start_here,
    start_script: Interp::start_script_here,
    read_var: Interp::read_var_here,
    write_var: Interp::write_var_here,
    set_var: Interp::set_var_here,
    plain_named: Interp::plain_named_here,
};

impl Interp {
    #[inline]
    pub(crate) fn fast(&self) -> &'static Fast {
        self.fast.expect("`new` sets it")
    }
}
