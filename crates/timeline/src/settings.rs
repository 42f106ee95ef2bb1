//! Conversions between the data that crosses to JavaScript and the engine's own types.

use tclscope_engine::{self as engine, TraceOps, VarFlags};

use crate::data::{Channel, Dialect, HostFlags, Limits, SkipReason, TraceOp};

impl From<Dialect> for engine::Dialect {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Tcl86 => Self::Tcl86,
            Dialect::Tcl90 => Self::Tcl90,
        }
    }
}

impl Limits {
    /// A cast saturates, so `Infinity` becomes the largest budget.
    pub fn or(&self, defaults: engine::Limits) -> engine::Limits {
        let bytes = |given: Option<f64>, default| given.map_or(default, |bytes| bytes as usize);
        engine::Limits {
            steps: self.steps.map_or(defaults.steps, |steps| steps as u64),
            memory_bytes: bytes(self.memory_bytes, defaults.memory_bytes),
            output_bytes: bytes(self.output_bytes, defaults.output_bytes),
        }
    }
}

impl From<HostFlags> for VarFlags {
    fn from(flags: HostFlags) -> Self {
        let mut all = Self::empty();
        all.set(Self::GLOBAL_ONLY, flags.global_only);
        all.set(Self::NAMESPACE_ONLY, flags.namespace_only);
        all.set(Self::LEAVE_ERR_MSG, flags.leave_err_msg);
        all.set(Self::APPEND_VALUE, flags.append);
        all.set(Self::LIST_ELEMENT, flags.list_element);
        all
    }
}

impl From<engine::Channel> for Channel {
    fn from(channel: engine::Channel) -> Self {
        match channel {
            engine::Channel::Stdout => Self::Stdout,
            engine::Channel::Stderr => Self::Stderr,
        }
    }
}

impl From<engine::SkipReason> for SkipReason {
    fn from(reason: engine::SkipReason) -> Self {
        match reason {
            engine::SkipReason::AlreadyRunning => Self::AlreadyRunning,
            engine::SkipReason::EarlierFailed => Self::EarlierFailed,
            engine::SkipReason::ThroughElementLink => Self::LinkToElement,
        }
    }
}

impl From<TraceOp> for TraceOps {
    fn from(op: TraceOp) -> Self {
        match op {
            TraceOp::Read => Self::READ,
            TraceOp::Write => Self::WRITE,
            TraceOp::Unset => Self::UNSET,
            TraceOp::Array => Self::ARRAY,
        }
    }
}

impl TraceOp {
    pub(crate) fn all_in(ops: TraceOps) -> impl Iterator<Item = Self> {
        let all = [Self::Read, Self::Write, Self::Unset, Self::Array];
        all.into_iter().filter(move |&op| ops.contains(op.into()))
    }

    pub(crate) fn of(firing: &engine::Firing) -> Self {
        Self::all_in(firing.op).next().unwrap_or(Self::Read)
    }
}
