//! Looking at an interpreter. Nothing here fires a trace or changes anything.

use crate::interp::Interp;
use crate::machine::{Frame, Task, Thread};
use crate::namespaces::{Namespace, NamespaceId};
use crate::source::Span;
use crate::value::Value;
use crate::variables::{Home, VarId, Variable};

/// A command that is in progress.
#[derive(Clone, Debug)]
pub struct Site {
    /// Missing if the command's text was computed.
    pub span: Option<Span>,
    pub text: Value,
    /// The index in `frames()` of the frame that it runs in.
    pub frame: usize,
}

impl Interp {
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
        self.thread.sites()
    }

    /// The position of the innermost command in progress that has one.
    pub fn current_span(&self) -> Option<Span> {
        let mut activations = self.thread.activations.iter().rev();
        self.thread.tasks.iter().rev().find_map(|task| match task {
            Task::Run => activations.next()?.command()?.span,
            Task::Words(words) => words.span(),
            _ => None,
        })
    }
}

impl Thread {
    pub(crate) fn sites(&self) -> Vec<Site> {
        let mut activations = self.activations.iter();
        let site = |task: &Task| match task {
            Task::Run => {
                let activation = activations.next()?;
                let command = activation.command()?;
                let text = activation.code.text[command.text.clone()].trim_end().into();
                Some(Site { span: command.span, text, frame: activation.frame })
            }
            Task::Words(words) if words.started => {
                Some(Site { span: words.span(), text: words.text(), frame: words.frame })
            }
            _ => None,
        };
        self.tasks.iter().filter_map(site).collect()
    }
}
