//! Coroutines. Each has stacks of its own, and passing control swaps them with the interpreter's.
//! Whatever the swapping command returns goes to the last task of the stacks that are then in place.

use super::{Task, Thread};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{CommandId, NamespaceId};
use std::collections::BTreeMap;

#[derive(Clone, Default)]
pub(crate) struct Coroutines {
    /// By serial, which is also that of the coroutine's own `Thread`.
    pub all: BTreeMap<u64, Coroutine>,
    /// Those that have been resumed and have not yet yielded, outermost first.
    active: Vec<u64>,
    /// Those that are waiting to be discarded, and how many discards are in progress.
    unwanted: Vec<u64>,
    discards: u32,
}

#[derive(Clone)]
pub(crate) struct Coroutine {
    pub command: CommandId,
    /// Its own stacks while it is suspended. While it is active, those of whatever resumed it.
    pub thread: Thread,
    /// Present while it is suspended.
    pub resumption: Option<Resumption>,
    /// Commands that its resumer is to run when it next gets control back, and their namespaces.
    handed_on: Vec<(Value, NamespaceId)>,
}

/// What the suspended command is to return.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Resumption {
    Value,
    List,
}

impl Interp {
    /// Makes a coroutine and enters it. It ends with the tasks that the caller then starts.
    pub(crate) fn begin_coroutine(&mut self, serial: u64, command: CommandId) -> TclResult<()> {
        let mut thread = Thread { serial, ..Thread::default() };
        thread.frames[0].serial = self.thread.frames[0].serial;
        self.coroutines.all.insert(
            serial,
            Coroutine {
                command,
                thread,
                resumption: Some(Resumption::Value),
                handed_on: Vec::new(),
            },
        );
        self.enter_coroutine(serial).inspect_err(|_| self.delete_command(command))?;
        self.then(move |interp, outcome| {
            interp.leave_coroutine(Resumption::Value);
            interp.end_coroutine(serial);
            interp.delete_command(command);
            outcome
        });
        Ok(())
    }

    /// Its nesting counts on top of its resumer's for as long as it is active.
    pub(crate) fn enter_coroutine(&mut self, serial: u64) -> TclResult<()> {
        self.check_nesting()?;
        if let Some(coroutine) = self.coroutines.all.get_mut(&serial) {
            coroutine.resumption = None;
            coroutine.thread.nesting += self.thread.nesting + 1;
            coroutine.thread.frames_below = self.thread.frames_below + self.thread.frames.len() - 1;
            std::mem::swap(&mut coroutine.thread, &mut self.thread);
            self.coroutines.active.push(serial);
            self.handed_off = true;
        }
        Ok(())
    }

    pub(crate) fn suspend_coroutine(&mut self, resumption: Resumption) -> TclResult<()> {
        self.charge(self.thread.tasks.len() / 8)?;
        if self.thread.tasks.iter().any(|task| matches!(task, Task::Return | Task::NoYield)) {
            let code = ["TCL", "COROUTINE", "CANT_YIELD"];
            return Err(Exception::coded("cannot yield: C stack busy", &code));
        }
        let (serial, command) = (self.thread.serial, self.running_coroutine());
        self.leave_coroutine(resumption);
        if command.is_some_and(|command| self.commands[command].deleting) {
            self.end_coroutine(serial);
        }
        Ok(())
    }

    /// Makes a `yield` fail until the command is over, as it does where tclsh re-enters itself.
    pub(crate) fn forbid_yield(&mut self) {
        self.push_task(Task::NoYield);
    }

    fn leave_coroutine(&mut self, resumption: Resumption) {
        let serial = self.coroutines.active.pop();
        if let Some(coroutine) = serial.and_then(|serial| self.coroutines.all.get_mut(&serial)) {
            std::mem::swap(&mut coroutine.thread, &mut self.thread);
            coroutine.thread.nesting =
                coroutine.thread.nesting.saturating_sub(self.thread.nesting + 1);
            coroutine.resumption = Some(resumption);
            self.handed_off = true;
            if !coroutine.handed_on.is_empty() {
                let commands = std::mem::take(&mut coroutine.handed_on);
                self.schedule_in_turn(commands);
            }
        }
    }

    fn schedule_in_turn(&mut self, commands: Vec<(Value, NamespaceId)>) {
        for (words, namespace) in commands.into_iter().rev() {
            self.then(move |interp, outcome| {
                outcome?;
                interp.start_in_place(words, namespace)
            });
        }
    }

    /// Suspends the coroutine, and has the command run in place of the one that resumed it.
    pub(crate) fn yield_to(&mut self, words: Value, namespace: NamespaceId) -> TclResult {
        let serial = self.thread.serial;
        if let Some(coroutine) = self.coroutines.all.get_mut(&serial) {
            coroutine.handed_on.push((words, namespace));
        }
        let suspended = self.suspend_coroutine(Resumption::List);
        if suspended.is_err()
            && !self.dialect.keeps_command_of_failed_yieldto()
            && let Some(coroutine) = self.coroutines.all.get_mut(&serial)
        {
            coroutine.handed_on.pop();
        }
        suspended.map(|()| Value::empty())
    }

    /// Discards a suspended coroutine. No more of its code runs, but its unset traces do.
    /// An active one is left to be discarded when it yields.
    pub(crate) fn end_coroutine(&mut self, serial: u64) {
        /// One can take another with it, by way of a namespace. Beyond this many they form a queue.
        const DEEPEST: u32 = 8;
        self.coroutines.unwanted.push(serial);
        if self.coroutines.discards < DEEPEST {
            self.coroutines.discards += 1;
            while let Some(serial) = self.coroutines.unwanted.pop() {
                self.discard_coroutine(serial);
            }
            self.coroutines.discards -= 1;
        }
    }

    fn discard_coroutine(&mut self, serial: u64) {
        if self.resumption(serial).is_none() {
            return;
        }
        self.on_stack(serial, |interp| {
            let tasks = std::mem::take(&mut interp.thread.tasks);
            interp.thread.activations.clear();
            for task in tasks.into_iter().rev() {
                if let Task::Finally(frames, _) = task {
                    interp.pop_frames_above(frames as usize);
                }
                if let Task::Finally(_, next) | Task::Restore(next) = task {
                    let _ = next.resume(interp, Err(Exception::error("")));
                }
            }
            interp.pop_frames_above(1);
        });
        self.coroutines.all.remove(&serial);
    }

    fn pop_frames_above(&mut self, count: usize) {
        while self.thread.frames.len() > count {
            self.pop_frame();
        }
    }

    /// Makes the stack with this serial the running one for the length of `action`, which may
    /// evaluate scripts in its frames. `None` if there is no such stack.
    pub fn on_stack<T>(&mut self, serial: u64, action: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.thread.serial == serial {
            return Some(action(self));
        }
        let all = &self.coroutines.all;
        let holds =
            |key: &u64| all.get(key).is_some_and(|coroutine| coroutine.thread.serial == serial);
        let key = std::iter::once(serial).chain(all.keys().copied()).find(holds)?;
        let holder = self.coroutines.all.get_mut(&key)?;
        let resumption = holder.resumption.take();
        std::mem::swap(&mut holder.thread, &mut self.thread);
        let result = action(self);
        let holder = self.coroutines.all.get_mut(&key)?;
        std::mem::swap(&mut holder.thread, &mut self.thread);
        holder.resumption = resumption;
        Some(result)
    }

    /// The running stacks, then those that wait for them, innermost first.
    pub(crate) fn threads_in_progress(&self) -> impl Iterator<Item = &Thread> {
        let Coroutines { all, active, .. } = &self.coroutines;
        let waiting = active
            .iter()
            .rev()
            .inspect(|_| work::note(8))
            .filter_map(|serial| Some(&all.get(serial)?.thread));
        std::iter::once(&self.thread).chain(waiting)
    }

    /// `None` unless the coroutine is suspended.
    pub(crate) fn resumption(&self, serial: u64) -> Option<Resumption> {
        self.coroutines.all.get(&serial)?.resumption
    }

    pub(crate) fn running_coroutine(&self) -> Option<CommandId> {
        Some(self.coroutines.all.get(&self.thread.serial)?.command)
    }

    pub(crate) fn coroutine_of(&self, command: CommandId) -> Option<u64> {
        work::note(self.coroutines.all.len());
        self.coroutines
            .all
            .iter()
            .find(|(_, coroutine)| coroutine.command == command)
            .map(|(&serial, _)| serial)
    }
}
