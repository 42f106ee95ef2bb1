//! Why a command failed, for programs. An error's message says the same to people.

use crate::base::value::Value;

/// The reason for an error that the engine raised. An error that a script raises has none, and
/// neither has one that is not listed here.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Reason {
    /// A variable could not be found, read, written or unset.
    Access(AccessFault),
    /// This name could not be made a link.
    Link(LinkFault, Value),
    NoSuchCommand(Value),
    /// The file with this absolute path was to be read, and is not there.
    NoSuchFile(Value),
    /// `env` has no element with this name.
    NoSuchEnv(Value),
    /// This word is none of a command's options, subcommands or classes of characters.
    NoSuchOption(Value),
    /// A word is none of the operations that a trace can watch.
    NoSuchOperation,
    NoSuchLevel(Value),
    /// A proc's parameter has this name, which is an element's.
    ElementAsParameter(Value),
    /// The package that is present is not of the version that was required.
    VersionConflict,
    /// A command or a dict has too many words or too few.
    WordCount,
    /// A brace, bracket, quote or parenthesis is never closed.
    Unclosed,
    /// In an expression, a `$` has no name after it.
    StrayDollar,
    /// A script has a character out of place, or an expression lacks a part.
    Syntax,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AccessFault {
    NoVariable,
    NoElement,
    NoNamespace,
    IsArray,
    NotArray,
    IsElement,
    IsConstant,
    Exists,
    DeletedArray,
    DeletedNamespace,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkFault {
    /// The name has an index.
    IsElement,
    /// The name is a variable with a value already.
    Exists,
    HasTraces,
    /// The name is the link's own target.
    IsTarget,
    /// The name is a namespace's, where only a local will do.
    NotLocal,
}

impl AccessFault {
    /// How Tcl's message ends.
    pub(crate) fn text(self) -> &'static str {
        match self {
            Self::NoVariable => "no such variable",
            Self::NoElement => "no such element in array",
            Self::NoNamespace => "parent namespace doesn't exist",
            Self::IsArray => "variable is array",
            Self::NotArray => "variable isn't array",
            Self::IsElement => "name refers to an element in an array",
            Self::IsConstant => "variable is a constant",
            Self::Exists => "variable already exists",
            Self::DeletedArray => "upvar refers to element in deleted array",
            Self::DeletedNamespace => "upvar refers to variable in deleted namespace",
        }
    }
}

impl LinkFault {
    /// Tcl's `errorCode`.
    pub(crate) fn error_code(self) -> [&'static str; 3] {
        let last = match self {
            Self::IsElement => "LOCAL_ELEMENT",
            Self::Exists => "EXISTS",
            Self::HasTraces => "TRACED",
            Self::IsTarget => "SELF",
            Self::NotLocal => "INVERTED",
        };
        ["TCL", "UPVAR", last]
    }
}
