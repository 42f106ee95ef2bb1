//! The errors of variable access.

use super::{Home, VarId, VarName};
use crate::base::exception::Exception;
use crate::interp::Interp;
use crate::state::observe::Fact;

/// What an access set out to do, in the word that its error would use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Read,
    Set,
    Unset,
    /// Find the target of a link.
    Access,
    /// Make the link itself.
    Create,
    Define,
    Trace,
    MakeConstant,
    SetDefault,
    /// Ask about it, as `info exists` and `array names` do.
    Check,
}

impl Verb {
    pub fn word(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Set => "set",
            Self::Unset => "unset",
            Self::Access | Self::Check => "access",
            Self::Create => "create",
            Self::Define => "define",
            Self::Trace => "trace",
            Self::SetDefault => "array default set",
            Self::MakeConstant => "make constant",
        }
    }
}

pub(super) const NO_VARIABLE: &str = "no such variable";
pub(super) const NO_ELEMENT: &str = "no such element in array";
pub(super) const NO_NAMESPACE: &str = "parent namespace doesn't exist";
pub(super) const IS_ARRAY: &str = "variable is array";
pub(super) const NOT_ARRAY: &str = "variable isn't array";
pub(super) const IS_CONSTANT: &str = "variable is a constant";

impl Interp {
    /// `can't VERB "NAME": REASON`, with the error code `TCL` followed by `code`.
    #[cold]
    pub(crate) fn cannot(
        &self,
        verb: Verb,
        name: &VarName,
        reason: &str,
        code: &[&str],
    ) -> Exception {
        self.failed(format!("can't {} \"{name}\": {reason}", verb.word()), code)
    }

    #[cold]
    pub(super) fn failed(&self, message: String, code: &[&str]) -> Exception {
        let error = Exception::coded(message, &[&["TCL"], code].concat());
        self.report(Fact::Failed { error: &error });
        error
    }

    /// A name that leads nowhere. The error code omits a name that was compiled to a slot.
    #[cold]
    pub(super) fn lookup_failed(&self, verb: Verb, name: &VarName, reason: &str) -> Exception {
        let code = ["LOOKUP", "VARNAME", &name.name.text()];
        let is_slotted = !matches!(verb, Verb::Access) && self.is_compiled_to_slot(name);
        self.cannot(verb, name, reason, &code[..if is_slotted { 2 } else { 3 }])
    }

    pub(super) fn dead_reason(&self, id: VarId) -> &'static str {
        match self.variables[id].home {
            Home::Element(_) => "upvar refers to element in deleted array",
            _ => "upvar refers to variable in deleted namespace",
        }
    }
}
