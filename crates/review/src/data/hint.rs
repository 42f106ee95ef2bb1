//! The mistakes that a run shows. `web/src/wording/hints` turns them into sentences.

use serde::Serialize;

use super::{Excerpt, FrameKind, Line, SourceRange};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Hint {
    /// The variable or command that it is about, as the script spells it.
    pub name: String,
    pub mistake: Mistake,
    pub range: SourceRange,
    /// The first step that shows it, in a run with no console entries.
    pub step: u32,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Fix {
    /// In order, and apart. Each range is of the script as it was before any of them.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Edit {
    pub from: u32,
    pub to: u32,
    pub insert: String,
    /// As in `SourceRange`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub file: Option<String>,
}

/// Each says what happened to the hint's `name`. A `line` is null where the code was computed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Mistake {
    /// It was looked for `inside` one frame, and the variable of that name is someone else's.
    Hidden {
        inside: Scope,
        other: Namesake,
        effect: Effect,
    },
    /// It is a link, made `by` this command, to a `target` with no value. The `other` has one.
    LinkMisses {
        by: String,
        target: String,
        inside: Scope,
        other: Namesake,
    },
    /// It is a subcommand of `trace` that Tcl 9 dropped.
    OldTrace,
    /// It is operations in the old spelling, given to a new subcommand of `trace`.
    TraceLetters {
        words: String,
    },
    /// The command that would have set it did not, or did not run.
    NeverSet {
        by: String,
        line: Line,
        ran: bool,
        set_in_earlier_call: bool,
    },
    /// A match failed, and the value from an earlier one was then read.
    LeftOver {
        by: String,
        value: Excerpt,
    },
    /// It was declared or linked `by` this command, and given no value.
    NoValue {
        by: String,
        target: String,
    },
    /// A helper linked to it and set nothing.
    NotFilled {
        helper: Scope,
        line: Option<Line>,
    },
    /// `$$name`, where its value names `target`.
    DoubleDollar {
        target: String,
    },
    /// `${...}` with a `$` inside.
    DollarInBraces,
    /// `$name(index)`, where it holds the name of the array `target`.
    NameOfArray {
        target: String,
        index: String,
    },
    /// `$name$more`, where the two together would name `target`.
    JoinedName {
        written: String,
        target: String,
    },
    /// It starts with the name of the variable `known`, and goes on.
    NameRunsOn {
        known: String,
    },
    /// Code that uses a variable of the place where it is written ran somewhere else.
    LeftBehind {
        carrier: Carrier,
        written_in: Scope,
        runs_in: Scope,
        effect: Effect,
    },
    /// A timer's script read it when it ran, and not when it was queued.
    LateValue {
        then: Excerpt,
        now: Excerpt,
    },
    /// It is a command of another namespace than the one that a callback ran in.
    CommandLeftBehind {
        carrier: Carrier,
        namespace: String,
        full_name: String,
    },
    /// `upvar` or `uplevel` reached another frame than the one that has it or wants it.
    WrongFrame {
        by: String,
        reached: Scope,
        meant: Scope,
        effect: Effect,
    },
    /// It is a level beyond the `depth` frames that there were.
    NoSuchLevel {
        by: String,
        depth: u32,
    },
    /// A write trace raised an error and left the new value in place.
    RefusedButStored {
        line: Option<Line>,
        old: Excerpt,
        new: Excerpt,
    },
    /// `unset` took its guarding trace away, and a write on `line` then went through.
    GuardGone {
        line: Option<Line>,
    },
    /// A write trace put the old value back each time that a loop set it.
    LoopUndone {
        line: Option<Line>,
        value: Excerpt,
    },
    /// In Tcl 8.6, a write in this namespace went to the global.
    GlobalOverwritten {
        namespace: String,
    },
    /// `variable first name` took it for the value of `first`.
    TakenForValue {
        first: String,
        line: Line,
    },
    /// It was read from `namespace`, where it leads nowhere. The variable is `meant`.
    RelativeName {
        namespace: String,
        meant: String,
    },
    /// It led to `found`, and from the global namespace it leads to `other`.
    ShadowedName {
        namespace: String,
        found: String,
        other: String,
    },
    /// It is qualified, so it does not mean the `local`.
    NotTheLocal {
        local: String,
    },
    NoNamespace {
        namespace: String,
    },
    /// `$name` was given where this command wants a name. With no value, the `$` failed.
    ValueAsName {
        command: String,
        value: Option<Excerpt>,
    },
    /// It is an array, and was read as a value.
    ArrayAsValue {
        returned: bool,
    },
    /// It is an array, and was set to a value.
    ValueIntoArray,
    /// It holds a list of indexes and values, and was used as an array.
    ListAsArray {
        index: String,
    },
    /// It holds the name of an array in another frame, which may have ended.
    ArrayNotLinked {
        target: String,
        owner: Scope,
        is_gone: bool,
    },
    /// `array unset` did nothing, as it is a scalar or an element.
    NotAnArray {
        is_element: bool,
    },
    /// `array set` kept these elements, the first few, which were then read.
    ElementsKept {
        indexes: Vec<String>,
        was_empty: bool,
    },
    /// Its value was put into a script for this command, and parsed again.
    ParsedTwice {
        command: String,
        value: Excerpt,
    },
    /// It is `return`, `break` or `continue`, run by `uplevel`, and got no further than the helper.
    StopsAtHelper {
        helper: Scope,
        caller: Scope,
    },
    /// It is a `return` directly in a timer's script.
    ReturnInTimer,
    /// A sourced file set it on `line`, as a local or as the variable `full_name` of a namespace.
    SetBySource {
        sourcing: Sourcing,
        line: Line,
        full_name: Option<String>,
        effect: Effect,
    },
    /// A sourced file defined the command in a namespace.
    DefinedBySource {
        sourcing: Sourcing,
        full_name: String,
    },
    /// It is a global, which a file that is sourced in a proc does not see.
    HiddenFromSource {
        sourcing: Sourcing,
    },
    /// It was a local of a call that has ended.
    Gone {
        owner: Scope,
        line: Option<Line>,
        is_same_proc: bool,
        effect: Effect,
    },
    /// A loop took it for its own variable, and it was read after the loop.
    LoopOverwrites {
        by: String,
        old: Excerpt,
        line: Option<Line>,
    },
    CannotLink {
        by: String,
        obstacle: Obstacle,
    },
    Misspelt {
        meant: String,
        what: Spelt,
    },
    /// A write made it, and nothing uses it.
    MisspeltWrite {
        meant: String,
    },
}

/// A frame, or the code that is written for one.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Scope {
    pub kind: FrameKind,
    /// The proc or namespace. Empty for the top level.
    pub name: String,
}

/// A variable that has the name that was used.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "home", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Namesake {
    Global,
    /// It `is_current` if the code that looked for it runs in that namespace.
    Namespace {
        full_name: String,
        is_current: bool,
    },
    Object,
    Frame {
        scope: Scope,
    },
}

/// What came of using the wrong variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Effect {
    Failed,
    /// A write made a new variable.
    Wrote,
    /// A command such as `info exists` found nothing, and raised no error.
    FoundNothing,
}

/// What ran code away from where it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Carrier {
    Timer,
    Trace,
    Lambda,
    Uplevel,
    /// It was handed to a proc, or stored, and evaluated there.
    Callback,
}

/// A file that runs away from the top level, because that is where `source` was called.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Sourcing {
    pub file: String,
    /// The line of the `source`.
    pub line: Line,
    pub inside: Scope,
}

/// Why a name cannot become a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Obstacle {
    Argument,
    HasValue,
    Element,
    Itself,
    Traced,
    /// It is a namespace's, and would outlast the local that it points at.
    Outlasts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Spelt {
    Variable,
    Element,
    Command,
}
