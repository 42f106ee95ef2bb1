//! The facts behind an explanation, as the real lookups reported them.

use serde::Serialize;
use tclscope_engine::{InterpId, VarId};

use super::{
    ConsoleAction, Dialect, Excerpt, FrameKind, Line, LogOp, Place, SkipReason, TraceOp,
    VariableKind,
};

/// What one step did.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Facts {
    pub dialect: Dialect,
    /// The command with its words substituted. If it began long before, as it was written.
    pub command: Option<Excerpt>,
    /// Present when the step is the doing of a console entry itself, and not of a command.
    pub action: Option<ConsoleAction>,
    /// Where names are resolved now.
    pub frame: FrameFacts,
    /// The interpreter that has called the one of that frame, and waits. The main one's name is empty.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub called_from: Option<String>,
    /// Present when `frame` is a method's.
    pub method: Option<Method>,
    /// Present when it is not the innermost frame.
    pub moved: Option<Moved>,
    /// Present when the code is directly in a script that `after` queued.
    pub callback: Option<Callback>,
    /// Present when the command is written in a file that `source` is running, outside any proc.
    pub sourced: Option<Sourced>,
    /// The file that this command, a `source`, has just run to its end.
    pub ran_file: Option<String>,
    /// Code has been searched for or loaded since the step before, without steps of its own.
    pub loaded: bool,
    /// The innermost coroutine that is running.
    pub coroutine: Option<String>,
    /// A coroutine that has been resumed since the step before, and one that has yielded.
    pub resumed: Option<String>,
    pub suspended: Option<String>,
    /// What the command has done with variables. Of equal accesses, only the last is kept.
    pub accesses: Vec<Access>,
    /// There were more than these.
    pub more_accesses: bool,
    /// What other commands in progress, such as a loop, have written since the step before.
    pub earlier: Vec<EarlierWrite>,
    pub entered: Option<Entered>,
    /// The innermost few of the frames that have gone since the step before, and how many did.
    pub left: Vec<Left>,
    pub left_count: u32,
    /// The first few variables that went with a namespace.
    pub deleted: Vec<Place>,
    pub firing: Option<TraceFacts>,
    /// The command has fired a trace at an earlier step.
    pub has_fired: bool,
    /// The first few traces that failed or were passed over: since the step before, and for a
    /// command that has ended, at any time while it ran.
    pub traces: Vec<TraceFacts>,
    /// The first few traces on commands that have been called since the step before.
    pub command_traces: Vec<CommandTraceFacts>,
    pub missing_command: Option<MissingCommand>,
    /// Why the command failed.
    pub fault: Option<Fault>,
    /// The command is not here, and the run was asked to carry on.
    pub carried_on: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct FrameFacts {
    pub id: u32,
    pub level: u32,
    pub kind: FrameKind,
    /// The first word of its call; for a `namespace eval`, the namespace.
    pub name: String,
    pub namespace: String,
    /// The child interpreter that it is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub interpreter: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Method {
    pub object: String,
    /// The class that defines the method. Null for a method of the object's own.
    pub class: Option<String>,
    pub is_filter: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Moved {
    /// The first word of the command that moved there, such as `uplevel`. Null if that is where
    /// a console entry began.
    pub by: Option<String>,
    pub line: Option<Line>,
    /// The frame that this command ran in.
    pub from: FrameFacts,
    pub running: FrameFacts,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Callback {
    /// The line of the `after`, `fileevent` or `fcopy`.
    pub line: Option<Line>,
    /// The channel whose event it is for. A script from `after` has none.
    pub channel: Option<String>,
    /// It is the handler of an error that such a script did not catch.
    pub handles_error: bool,
}

/// A file that is running in the step's `frame`, because that is where `source` was called.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Sourced {
    pub file: String,
    /// The line of the `source`.
    pub line: Option<Line>,
}

/// One lookup of a name, and what was then done with the variable.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Access {
    /// The name as it was given, without the index.
    pub name: String,
    pub index: Option<String>,
    pub purpose: Purpose,
    pub rule: Rule,
    /// The frame that the lookup started from.
    pub frame: FrameFacts,
    /// The namespaces that lacked the name, in order. Null where its qualifiers led to none.
    pub missed: Vec<Option<String>>,
    /// What the name itself stood for.
    pub found: Option<Found>,
    /// The links that were followed from there.
    pub links: Vec<LinkFacts>,
    /// The end of the last link.
    pub target: Option<Found>,
    pub element: Option<Found>,
    pub read: Option<Excerpt>,
    /// The value that was stored.
    pub wrote: Option<Excerpt>,
    /// The value that was replaced or unset.
    pub old: Option<Excerpt>,
    /// What the variable holds at this step, if that is not what was stored, or it was found empty.
    pub now: Option<Excerpt>,
    pub made_array: bool,
    pub unset: bool,
    pub declared: bool,
    /// The link that the name was made into.
    pub linked: Option<LinkFacts>,
    /// Tcl's message. The command may have gone on regardless.
    pub failure: Option<String>,
    /// The reason for `failure`.
    pub fault: Option<Fault>,
    /// The command made this access more than once.
    pub repeated: bool,
    /// If it found no value: variables of the same name that have one. For a broken link, what has
    /// since been made under its target's name. If its own interpreter has none, one of another's.
    pub elsewhere: Vec<Place>,
    /// If it found no value: the last variable of that name to have lost one.
    pub former: Option<Former>,
    /// It was made before the previous step, as by a loop before its body.
    pub early: bool,
    /// How many steps had been taken by then.
    #[serde(skip)]
    pub(crate) made_after: u32,
    /// The variable or element that it ended at.
    #[serde(skip)]
    pub(crate) reached: Option<VarId>,
    /// An alias can make a lookup in another interpreter than the step's.
    #[serde(skip)]
    pub(crate) interpreter: InterpId,
}

/// A variable that was unset, or a local that went with its frame.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Former {
    pub place: Place,
    /// The frame that it went with.
    pub frame: Option<FrameFacts>,
    /// The line that unset it, or of the call that ended.
    pub line: Option<Line>,
}

/// What a lookup was for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Purpose {
    /// Also for `incr`, which then writes.
    Read,
    Write,
    Unset,
    /// To find what a new link is to point at.
    Target,
    /// To make the name a link.
    Alias,
    Declare,
    Trace,
    /// To ask about it, as `info exists` and `array names` do.
    Check,
}

/// Which rule decided where a name was looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Rule {
    /// No qualifier, in a frame that has locals.
    Local,
    /// No qualifier, in a frame that has none.
    Namespace,
    Relative,
    Absolute,
    GlobalOnly,
    NamespaceOnly,
}

/// A variable as a lookup came upon it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Found {
    pub place: Place,
    pub kind: VariableKind,
    /// Nothing of that name was there, not even a variable without a value.
    pub absent: bool,
    pub argument: bool,
    pub declared: bool,
    pub traced: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct LinkFacts {
    pub from: Place,
    pub to: Place,
    /// As in `Link`.
    pub made_by: String,
    pub line: Option<Line>,
    pub broken: bool,
    /// The lookup that found the target, at the time that the link was made.
    pub origin: Option<Box<Access>>,
    /// How many steps had been taken by then.
    #[serde(skip)]
    pub(crate) made_after: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct EarlierWrite {
    /// The name of the command.
    pub by: String,
    pub place: Place,
    /// Null if it was unset.
    pub value: Option<Excerpt>,
}

/// The new frame is the step's `frame`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Entered {
    /// The first few.
    pub arguments: Vec<Argument>,
    pub argument_count: u32,
    /// The frame that `upvar 1` reaches.
    pub caller: FrameFacts,
    /// The frame that was running before it, when that is not its caller.
    pub passed_over: Option<FrameFacts>,
    /// The first few links that a method starts with, because its class or object declares them.
    pub declared: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Argument {
    pub name: String,
    pub value: Excerpt,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Left {
    pub frame: FrameFacts,
    /// The first few names of what has gone with it so far.
    pub variables: Vec<String>,
    pub links: Vec<String>,
    pub more: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct TraceFacts {
    pub op: TraceOp,
    pub variable: Place,
    /// The trace is on the array that `variable` is an element of.
    pub on_array: bool,
    /// The callback as called, with its three arguments.
    pub callback: Excerpt,
    /// The name that the callback is given.
    pub name: String,
    /// The line that set the trace.
    pub line: Option<Line>,
    /// How many traces on the variable and its array watch this operation.
    pub watching: u32,
    /// Why it did not fire.
    pub reason: Option<SkipReason>,
    /// The callback's error message.
    pub error: Option<Excerpt>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct CommandTraceFacts {
    pub op: LogOp,
    /// The full name of the command that has the trace.
    pub command: String,
    /// The callback as called, with its arguments.
    pub callback: Excerpt,
    /// The line that set the trace.
    pub line: Option<Line>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct MissingCommand {
    pub name: String,
    /// The full names of commands that have the same tail.
    pub elsewhere: Vec<String>,
    /// The interpreter has a hidden command of that name.
    pub hidden: bool,
    /// Another interpreter that has such a command. The main one's name is empty.
    pub interpreter: Option<String>,
}

/// The reasons for an error that an explanation has a sentence for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Fault {
    NoSuchLevel,
    /// The name that was to be linked or declared has an index.
    ElementAsLink,
    /// An array was used without an index.
    IsArray,
}
