//! What a command's words mean: which is a variable's name, and which is a script.
//!
//! The compiler, the review and the editor all read this table. A host adds rows for its commands:
//!
//! ```
//! use tclscope_engine::command_table::{Frame, Meaning, Positions, Row, Table, When};
//!
//! const CALLBACK: Meaning = Meaning::Script(Frame::Global, When::Later);
//! static TK: Table = Table::TCL.with(&[Row::new(&["bind"], &[(Positions::At(3), CALLBACK)])]);
//!
//! let words = ["bind", ".b", "<Enter>", "{incr n}"];
//! assert_eq!(TK.row("bind", words[1]).unwrap().meanings(&words), [(3, CALLBACK)]);
//! assert!(TK.row("set", "x").is_some());
//! ```

mod tcl;

pub struct Table {
    rows: &'static [Row],
    extended: Option<&'static Table>,
}

/// The commands that give their words the same meanings.
pub struct Row {
    pub commands: &'static [&'static str],
    /// The second words that the row is for. `*` is any subcommand. With none, it is for any call.
    pub subcommands: &'static [&'static str],
    /// A word that is not listed is a plain value.
    pub words: &'static [(Positions, Meaning)],
    pub(crate) compiled: Compiled,
}

/// Some of the words of a call. The command's name is at position 0.
#[derive(Clone, Copy)]
pub enum Positions {
    At(usize),
    /// `Every(1, 2)` is 1, 3, 5 and so on.
    Every(usize, usize),
    /// As `Every`, without the last word of the call.
    EveryButLast(usize, usize),
    /// The last word, if it is at this position or after it.
    Last(usize),
    /// The positions that a function finds among the words, as when options come first.
    Found(fn(&[&str]) -> Vec<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    /// A variable's name.
    Variable(Access),
    /// A list of variables' names.
    Variables(Access),
    /// The list of a proc's or a method's parameters.
    Parameters,
    Script(Frame, When),
    /// One of the words that are joined to make a script, as `eval` joins them.
    ScriptPiece(Frame, When),
    /// The name of a file whose script runs at once, in the current frame.
    ScriptFile,
    /// A list of patterns and scripts, of which at most one runs, in the current frame.
    Arms,
    Expression,
    /// A text in which variables and commands are substituted.
    Template,
    Lambda,
    /// A word that is handed to another command, which decides what it means.
    Forwarded,
}

/// What a command does with a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Access {
    /// It reads the variable or asks about it.
    Read,
    /// It gives the variable a value and does nothing else.
    Assign,
    /// It may give the variable a value, as part of a larger job.
    Write,
    /// It gives the variable each element of a list in turn.
    Iterate,
    /// It changes a value that the variable must already have.
    Change,
    /// As `Change`, and the keys of that value become variables.
    Unpack,
    Unset,
    Trace,
    /// It makes this name a link.
    Link,
    /// It makes the tail of this name a link to the variable that the whole name means.
    Declare,
}

/// The frame that a script runs in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Frame {
    Current,
    /// The frame at the level that the call names.
    Caller,
    Global,
    NewProc,
    NewMethod,
    NewNamespace,
    /// Another, such as the frame of a class's definition or of the access that fires a trace.
    Other,
}

/// When a script runs, and what becomes of its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum When {
    /// At most once, during the call. The command may return the result.
    Once,
    /// Once, during the call. The command stores the result.
    Caught,
    /// Any number of times, during the call. The results are dropped.
    Looping,
    /// As `Looping`, but the command collects the results.
    Collecting,
    /// After the call, at some event. The result is dropped.
    Later,
    /// Whenever it is called. Its caller gets the result.
    Called,
}

/// Whether tclsh compiles a command in place, so that its variables and bodies share a proc's slots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Compiled {
    No,
    Yes,
    /// Only where each variable that it names is a plain local.
    WithLocals,
}

impl Table {
    pub const TCL: Self = Self { rows: tcl::ROWS, extended: None };

    /// This table with more rows, which are searched first.
    pub const fn with(&'static self, rows: &'static [Row]) -> Self {
        Self { rows, extended: Some(self) }
    }

    /// The first row that fits a call with these first two words.
    pub fn row(&self, command: &str, second_word: &str) -> Option<&'static Row> {
        let fits = |row: &&Row| {
            row.commands.contains(&command)
                && (matches!(row.subcommands, [] | ["*"]) || row.subcommands.contains(&second_word))
        };
        self.rows.iter().find(fits).or_else(|| self.extended?.row(command, second_word))
    }

    /// Every row, in the order of searching.
    pub fn rows(&self) -> impl Iterator<Item = &'static Row> {
        std::iter::successors(Some(self), |table| table.extended).flat_map(|table| table.rows)
    }
}

impl Row {
    pub const fn new(
        commands: &'static [&'static str],
        words: &'static [(Positions, Meaning)],
    ) -> Self {
        Self { commands, subcommands: &[], words, compiled: Compiled::No }
    }

    /// This row, for only these subcommands.
    pub const fn only(self, subcommands: &'static [&'static str]) -> Self {
        Self { subcommands, ..self }
    }

    /// The position and the meaning of each word of a call that is not a plain value.
    pub fn meanings(&self, words: &[&str]) -> Vec<(usize, Meaning)> {
        let count = words.len();
        let mut meanings = Vec::new();
        for &(positions, meaning) in self.words {
            let mut add =
                |position| meanings.extend((position < count).then_some((position, meaning)));
            match positions {
                Positions::At(position) => add(position),
                Positions::Every(first, step) => (first..count).step_by(step).for_each(add),
                Positions::EveryButLast(first, step) => {
                    (first..count.saturating_sub(1)).step_by(step).for_each(add)
                }
                Positions::Last(earliest) => add(count.saturating_sub(1).max(earliest)),
                Positions::Found(find) => find(words).into_iter().for_each(add),
            }
        }
        meanings
    }
}
