//! The errors of variable access.

use super::{Home, VarId, VarName};
use crate::base::exception::Exception;
use crate::base::reason::{AccessFault, LinkFault, Reason};
use crate::base::value::Value;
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

impl Interp {
    /// `can't VERB "NAME": FAULT`, with the error code `TCL` followed by `code`.
    pub(crate) fn cannot(
        &self,
        verb: Verb,
        name: &VarName,
        fault: AccessFault,
        code: &[&str],
    ) -> Exception {
        self.access_failed(verb.word(), name, fault, code)
    }

    /// As `cannot`, for a message whose verb is a command's name.
    pub(super) fn access_failed(
        &self,
        verb: &str,
        name: &VarName,
        fault: AccessFault,
        code: &[&str],
    ) -> Exception {
        let message = format!("can't {verb} \"{name}\": {}", fault.text());
        self.failed(
            Exception::coded(message, &[&["TCL"], code].concat()).because(Reason::Access(fault)),
        )
    }

    /// `name` cannot be made a link.
    pub(super) fn link_failed(&self, message: String, fault: LinkFault, name: &Value) -> Exception {
        self.failed(
            Exception::coded(message, &fault.error_code())
                .because(Reason::Link(fault, name.clone())),
        )
    }

    pub(super) fn failed(&self, error: Exception) -> Exception {
        self.report(Fact::Failed { error: &error });
        error
    }

    /// A name that leads nowhere. The error code omits a name that was compiled to a slot.
    pub(super) fn lookup_failed(
        &self,
        verb: Verb,
        name: &VarName,
        fault: AccessFault,
    ) -> Exception {
        let code = ["LOOKUP", "VARNAME", &name.name.text()];
        let is_slotted = !matches!(verb, Verb::Access) && self.is_compiled_to_slot(name);
        self.cannot(verb, name, fault, &code[..if is_slotted { 2 } else { 3 }])
    }

    pub(super) fn dead_fault(&self, id: VarId) -> AccessFault {
        match self.variables[id].home {
            Home::Element(_) => AccessFault::DeletedArray,
            _ => AccessFault::DeletedNamespace,
        }
    }
}
