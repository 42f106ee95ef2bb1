//! The commands that are in progress, one for each script.

use super::{Role, Task, Thread, Words};
use crate::base::source::Span;
use crate::base::value::Value;

/// A command that is in progress.
#[derive(Clone, Debug)]
pub struct Site {
    /// Missing if the command's text was computed.
    pub span: Option<Span>,
    pub text: Value,
    /// Counted from the start of the script that holds it.
    pub line: u32,
    /// The index in `frames()` of the frame that it runs in.
    pub frame: usize,
    /// The role of the script that holds it.
    pub(crate) role: Role,
}

impl Thread {
    pub(crate) fn sites(&self, text_of: fn(&Words) -> Value) -> Vec<Site> {
        let mut activations = self.activations.iter();
        let site = |task: &Task| match task {
            Task::Run => {
                let activation = activations.next()?;
                let command = activation.command()?;
                let text = activation.code.text[command.text.clone()].trim_end().into();
                let (frame, role) = (activation.frame, activation.role);
                Some(Site { span: command.span, text, line: command.line, frame, role })
            }
            Task::Words(words) if words.started => {
                let (frame, role) = (words.frame, Role::Script);
                Some(Site { span: words.span(), text: text_of(words), line: 1, frame, role })
            }
            _ => None,
        };
        self.tasks.iter().filter_map(site).collect()
    }
}
