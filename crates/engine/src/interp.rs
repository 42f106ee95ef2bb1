//! The whole state of one interpreter, with that of its children.

use crate::base::collections::arena::{Arena, Sweeper};
use crate::base::dialect::Dialect;
use crate::base::value::{Epoch, Value};
use crate::evaluation::machine::{Coroutines, Execution, Thread};
use crate::state::command_state::CommandState;
use crate::state::files::DEFAULT_DIRECTORY;
use crate::state::interpreters::{Family, Member};
use crate::state::limits::{MAX_NESTING, Meter};
use crate::state::namespaces::{Command, Namespace};
use crate::state::objects::Objects;
use crate::state::observe::Attachments;
use crate::state::variables::Variable;

/// The virtual clock starts at 2025-01-01 00:00:00 UTC.
pub(crate) const CLOCK_START_MICROS: i64 = 1_735_689_600_000_000;

/// A clone shares what it can with the original and has no observer and no output.
///
/// While a child interpreter runs, the frames, namespaces and variables are the child's.
#[derive(Clone, Default)]
pub struct Interp {
    pub(crate) dialect: Dialect,
    pub(crate) member: Member,
    pub(crate) family: Family,
    /// The stacks of the main script, or of the coroutine that is running.
    pub(crate) thread: Thread,
    pub(crate) coroutines: Coroutines,
    /// The execution traces that are at work.
    pub(crate) execution: Execution,
    /// The limit on nested evaluations.
    pub(crate) max_nesting: u32,
    pub(crate) variables: Arena<Variable>,
    pub(crate) namespaces: Arena<Namespace>,
    pub(crate) commands: Arena<Command>,
    pub(crate) namespace_sweeper: Sweeper,
    pub(crate) command_sweeper: Sweeper,
    pub(crate) objects: Objects,
    /// Changes whenever a name could come to mean another command.
    pub(crate) command_epoch: Epoch,
    /// Changes whenever that name could be one that the compiler inlines.
    pub(crate) inline_epoch: Epoch,
    /// Changes whenever a name could come to mean another namespace variable.
    pub(crate) variable_epoch: Epoch,
    pub(crate) meter: Meter,
    pub(crate) attached: Attachments,
    /// The command just invoked may have left tasks to run before its result is known.
    pub(crate) handed_off: bool,
    /// How many times the machine has been re-entered on the native stack.
    pub(crate) native_depth: u32,
    /// Emptied argument vectors, kept to save allocating one for each command.
    pub(crate) spare_words: Vec<Vec<Value>>,
    /// The result that the host sees.
    pub(crate) result: Value,
    /// The options of a `return` that ended as a plain result, for `catch` to report.
    pub(crate) return_options: Vec<(Value, Value)>,
    pub(crate) random_seed: i64,
    /// Virtual time that has passed in waiting.
    waited_micros: i64,
    pub(crate) state: CommandState,
    last_serial: u64,
}

impl Interp {
    /// `new` is with the commands that it installs.
    pub(crate) fn without_commands(dialect: Dialect) -> Self {
        let mut interp =
            Self { dialect, max_nesting: MAX_NESTING, random_seed: 20_250_101, ..Self::default() };
        interp.variable_epoch = Epoch::fresh();
        interp.create_global_namespace();
        interp.mount(None, DEFAULT_DIRECTORY);
        interp
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// Virtual time. Each step takes a microsecond, so a loop that watches the clock ends.
    pub fn now_micros(&self) -> i64 {
        (CLOCK_START_MICROS + self.steps() as i64).saturating_add(self.waited_micros)
    }

    pub(crate) fn sleep(&mut self, micros: i64) {
        self.waited_micros = self.waited_micros.saturating_add(micros);
    }

    /// A number that no earlier variable, frame or trace of this run has had.
    pub(crate) fn next_serial(&mut self) -> u64 {
        self.last_serial += 1;
        self.last_serial
    }
}
