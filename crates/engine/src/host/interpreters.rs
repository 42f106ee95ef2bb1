//! Looking at the main interpreter and its descendants, whichever of them is running.

use crate::base::value::Value;
use crate::evaluation::machine::Task;
use crate::interp::Interp;
use crate::state::interpreters::InterpId;

#[derive(Clone, Copy)]
pub struct Interpreter<'a> {
    pub id: InterpId,
    /// Has its stacks, namespaces, variables and objects. Ids of those are good only here. What all
    /// interpreters share, such as the steps, events and files, is to be asked of the running one.
    pub contents: &'a Interp,
    running: &'a Interp,
}

impl Interp {
    /// The interpreter that `frames`, `variable`, `eval` and the rest now concern.
    pub fn current_interpreter(&self) -> InterpId {
        self.member.id
    }

    /// The list of names that leads to that one from the main interpreter, whose own is empty.
    pub fn interpreter_path(&self) -> &Value {
        &self.member.path
    }

    /// The interpreter that made the innermost call into the running one, and now waits for it.
    pub fn calling_interpreter(&self) -> Option<Interpreter<'_>> {
        let threads = self.threads_in_progress().take_while(|_| self.member.visits > 0);
        threads.flat_map(|thread| thread.tasks.iter().rev()).find_map(|task| match task {
            Task::Crossed(crossing) => self.interpreter_with(crossing.from),
            _ => None,
        })
    }

    /// Whether the innermost command in progress is another interpreter's, such as an alias whose
    /// target is at work here.
    pub fn works_for_another(&self) -> bool {
        let mut tasks = self.own_tasks().take_while(|(_, command)| command.is_none());
        self.member.visits > 0 && tasks.any(|(task, _)| matches!(task, Task::Crossed(_)))
    }

    pub fn has_children(&self) -> bool {
        !self.family.parked.is_empty()
    }

    /// The main interpreter, then its descendants, oldest first.
    pub fn interpreters(&self) -> Vec<Interpreter<'_>> {
        let mut ids = Vec::from_iter(self.family.parked.keys().copied());
        ids.insert(ids.partition_point(|&id| id < self.member.id), self.member.id);
        ids.into_iter().filter_map(|id| self.interpreter_with(id)).collect()
    }

    pub fn interpreter_with(&self, id: InterpId) -> Option<Interpreter<'_>> {
        Some(Interpreter { id, contents: self.find_interpreter(id)?, running: self })
    }
}

impl Interpreter<'_> {
    pub fn parent(&self) -> Option<InterpId> {
        Some(self.contents.member.parent?.0)
    }

    pub fn is_safe(&self) -> bool {
        self.contents.member.is_safe
    }

    /// A library's code made it, as snit does to compile its types.
    pub fn is_library(&self) -> bool {
        self.contents.member.is_library
    }

    /// It stays until the calls that are in progress in it have ended.
    pub fn is_deleted(&self) -> bool {
        self.contents.member.restraints.is_deleted
    }

    pub fn is_running(&self) -> bool {
        self.id == self.running.member.id
    }

    /// It has called another interpreter, which has not yet returned.
    pub fn is_waiting(&self) -> bool {
        !self.is_running() && (self.id == InterpId::MAIN || self.contents.member.visits > 0)
    }

    pub fn has_hidden_command(&self, name: &str) -> bool {
        self.contents.member.hidden.get(name).is_some()
    }
}
