//! Looking at an interpreter. Nothing here fires a trace or changes anything.

use crate::base::budget::work;
use crate::base::source::Span;
use crate::evaluation::compiler::{Code, CommandInfo};
use crate::evaluation::machine::{Role, Site, Task, Thread, Words};
use crate::interp::Interp;
use crate::state::frame::Frame;
use crate::state::namespaces::{Namespace, NamespaceId};
use crate::state::variables::{Home, VarId, Variable};
use std::collections::BTreeMap;
use std::mem::replace;
use std::ops::Range;
use std::rc::Rc;

/// A file that `source` is running.
#[derive(Clone, Debug)]
pub struct Sourcing {
    /// The whole of the file's script.
    pub script: Option<Span>,
    /// The `source` command, or the nearest command around it that has a position.
    pub by: Option<Span>,
    /// The index in `frames()` of the frame that the file runs in.
    pub frame: usize,
}

impl Interp {
    /// The files that are being sourced on the running stack, innermost first.
    pub fn sourcings(&self) -> Vec<Sourcing> {
        let mut found: Vec<Sourcing> = Vec::new();
        let mut last_span = None;
        let mut activations = self.thread.activations.iter();
        work::note(self.thread.tasks.len());
        for task in &self.thread.tasks {
            let span = match task {
                Task::Words(words) if words.started => words.span(),
                Task::Run => activations.next().and_then(|activation| {
                    let code = &activation.code;
                    if activation.role == Role::File {
                        let script = code.origin.as_ref().map(|it| it.span(0..code.text.len()));
                        found.push(Sourcing { script, by: last_span, frame: activation.frame });
                    }
                    activation.command()?.span
                }),
                _ => None,
            };
            last_span = span.or(last_span);
        }
        found.reverse();
        found
    }

    /// Every frame, oldest first. The first is the global frame.
    pub fn frames(&self) -> &[Frame] {
        &self.thread.frames
    }

    /// The index of the frame that names are resolved in: the last, unless `uplevel` is at work.
    pub fn current_frame(&self) -> usize {
        self.thread.current
    }

    /// A frame's own variables, arguments first. Some may have no value.
    pub fn frame_variables(&self, frame: usize) -> Vec<VarId> {
        self.thread.frame_variables(frame)
    }

    /// An id is good only in the state that gave it. `Variable::serial` lasts.
    pub fn variable(&self, id: VarId) -> &Variable {
        &self.variables[id]
    }

    pub fn namespace(&self, id: NamespaceId) -> &Namespace {
        &self.namespaces[id]
    }

    /// The name with its namespace's, if it has one: `x`, `::shop::stock(apple)`.
    pub fn variable_full_name(&self, id: VarId) -> String {
        let variable = &self.variables[id];
        match variable.home {
            Home::Namespace(namespace) => self.qualify(namespace, &variable.name.text()),
            Home::Element(array) => {
                format!("{}({})", self.variable_full_name(array), variable.name)
            }
            Home::Frame { .. } => variable.name.to_string(),
        }
    }

    /// The innermost command of each script in progress, outermost script first.
    pub fn sites(&self) -> Vec<Site> {
        self.thread.sites(Words::excerpt)
    }

    /// The position of the innermost command in progress that has one.
    pub fn current_span(&self) -> Option<Span> {
        let running = match self.thread.tasks.last() {
            Some(Task::Run) => self.activation().command(),
            _ => None,
        };
        running.and_then(|command| command.span).or_else(|| self.nearest_span())
    }

    fn nearest_span(&self) -> Option<Span> {
        self.spans().next()
    }

    /// The position of the innermost command in progress, unless its text was computed.
    pub fn own_span(&self) -> Option<Span> {
        match self.in_progress().next()?.1 {
            InProgress::Compiled(_, command) => command.span,
            InProgress::Words(words) => words.span(),
        }
    }

    /// Where the body that `frames()[frame]` was made for is written.
    pub fn body_span(&self, frame: usize) -> Option<Span> {
        self.thread.body_span(frame)
    }

    /// The positions of the commands in progress, innermost first, through any running coroutines
    /// and the interpreters that wait for this one.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.in_progress().filter_map(|(_, command)| match command {
            InProgress::Compiled(_, command) => command.span,
            InProgress::Words(words) => words.span(),
        })
    }

    /// The text that holds the innermost command in progress, and the command's place in it.
    pub fn current_command(&self) -> Option<(Rc<str>, Range<usize>)> {
        Some(match self.in_progress().next()?.1 {
            InProgress::Compiled(code, command) => (Rc::clone(&code.text), command.text.clone()),
            InProgress::Words(words) => {
                let (text, _) = words.excerpt().preview(Words::EXCERPT_BYTES);
                (text.as_str().into(), 0..text.len())
            }
        })
    }

    pub fn command_mark(&self) -> CommandMark {
        let Some((above, command)) = self.in_progress().next() else {
            return CommandMark::default();
        };
        let depth = self.depth().tasks.saturating_sub(above);
        let mut mark = CommandMark { depth, ..CommandMark::default() };
        if let InProgress::Compiled(code, command) = command {
            mark.code = Rc::as_ptr(&code.text).addr();
            (mark.start, mark.end) = (command.ops.start, command.ops.end);
        }
        mark
    }

    /// The frames above the global one, with those of the stacks that wait for this one. A call
    /// from another interpreter counts as one more.
    pub fn frames_in_progress(&self) -> usize {
        let own = match self.coroutines.all.is_empty() {
            true => self.thread.frames.len() - 1,
            false => self.threads_in_progress().map(|thread| thread.frames.len() - 1).sum(),
        };
        own + self.member.elsewhere.frames
    }

    /// The innermost command of each script, innermost script first, through every interpreter
    /// that waits. Each comes with the number of tasks above its own.
    fn in_progress(&self) -> impl Iterator<Item = (usize, InProgress<'_>)> {
        let (mut id, mut tasks) = (self.member.id, self.own_tasks());
        let mut interrupted = BTreeMap::new();
        let next = move || {
            let (task, command) = tasks.next()?;
            if let Task::Crossed(crossing) = task {
                let outer = match interrupted.remove(&crossing.from) {
                    Some(outer) => outer,
                    None => self.find_interpreter(crossing.from)?.own_tasks(),
                };
                interrupted.insert(replace(&mut id, crossing.from), replace(&mut tasks, outer));
            }
            Some(command)
        };
        std::iter::from_fn(next).enumerate().filter_map(|(above, command)| Some((above, command?)))
    }

    pub(super) fn own_tasks(&self) -> impl Iterator<Item = (&Task, Option<InProgress<'_>>)> {
        self.threads_in_progress().flat_map(Thread::tasks_from_top)
    }
}

pub(super) enum InProgress<'a> {
    Compiled(&'a Code, &'a CommandInfo),
    Words(&'a Words),
}

/// Tells a command in progress from those that it is inside, and those inside it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct CommandMark {
    /// The same for all commands of one script. Greater for a script that they run.
    pub depth: usize,
    code: usize,
    start: usize,
    end: usize,
}

impl CommandMark {
    /// Whether this command can still be in progress while `inner` is.
    pub fn encloses(&self, inner: &Self) -> bool {
        let is_around =
            self.code == inner.code && self.start <= inner.start && inner.end <= self.end;
        self.depth < inner.depth || (self.depth == inner.depth && is_around)
    }
}

impl Thread {
    pub(super) fn body_span(&self, frame: usize) -> Option<Span> {
        let mut activations = self.activations.iter();
        let code = &activations.rfind(|it| it.frame == frame && it.role == Role::Body)?.code;
        Some(code.origin.as_ref()?.whole_span(code.text.len()))
    }

    /// Each comes with the command that it has in progress, if any.
    fn tasks_from_top(&self) -> impl Iterator<Item = (&Task, Option<InProgress<'_>>)> {
        let mut activations = self.activations.iter().rev();
        self.tasks.iter().rev().map(move |task| {
            work::note(2);
            let command = match task {
                Task::Run => activations.next().and_then(|activation| {
                    Some(InProgress::Compiled(&activation.code, activation.command()?))
                }),
                Task::Words(words) if words.started => Some(InProgress::Words(words)),
                _ => None,
            };
            (task, command)
        })
    }
}
