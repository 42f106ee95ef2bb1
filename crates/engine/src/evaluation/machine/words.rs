//! Commands whose words are known already, so that there is nothing to compile.

use super::Task;
use crate::base::exception::{TclResult, code};
use crate::base::source::Span;
use crate::base::syntax::Prefix;
use crate::base::value::Value;
use crate::evaluation::compiler::Mode;
use crate::interp::Interp;
use crate::state::namespaces::NamespaceId;
use crate::state::observe::Step;

/// One such command in progress. It is a step and appears in `errorInfo` like any other.
#[derive(Clone)]
pub(crate) struct Words {
    list: Value,
    /// The script that the first so many words were written as.
    written: Option<(Value, usize)>,
    /// Where to look the command up, if not in the current namespace.
    namespace: Option<NamespaceId>,
    pub frame: usize,
    pub started: bool,
}

impl Words {
    pub const EXCERPT_BYTES: usize = 1000;

    pub fn span(&self) -> Option<Span> {
        self.written.as_ref()?.0.span()
    }

    /// The start of the text. A word may be a list that is far too long to print.
    pub fn excerpt(&self) -> Value {
        self.text_with(|words| words.preview(Self::EXCERPT_BYTES).0.into())
    }

    pub fn text(&self) -> Value {
        self.text_with(|words| words)
    }

    fn text_with(&self, shorten: fn(Value) -> Value) -> Value {
        match (&self.written, self.list.list()) {
            (Some((script, count)), Ok(words)) => {
                format!("{script} {}", shorten(words[*count..].to_vec().into())).into()
            }
            _ => shorten(self.list.clone()),
        }
    }
}

impl Interp {
    /// Starts the command whose words are the elements of `list`.
    pub(crate) fn start_words(&mut self, list: Value, namespace: Option<NamespaceId>) -> TclResult {
        self.push_words(list, None, namespace)
    }

    /// Starts a command in the place of one that has ended, as `tailcall` and `yieldto` do.
    /// A chain of them takes no more room than one.
    pub(crate) fn start_in_place(&mut self, list: Value, namespace: NamespaceId) -> TclResult {
        self.thread
            .tasks
            .pop_if(|task| matches!(task, Task::Words(words) if words.namespace.is_some()));
        if self.namespaces[namespace].is_deleted() {
            self.require_namespace(&self.namespaces[namespace].full_name)?;
        }
        self.start_words(list, Some(namespace))
    }

    /// Runs a callback to its end in the current frame.
    pub(crate) fn call_prefix(&mut self, prefix: &Prefix, arguments: &[Value]) -> TclResult {
        let options = std::mem::take(&mut self.return_options);
        let outcome = self.wait_for(|interp| match &prefix.words {
            Some(words) => {
                let list = words.iter().chain(arguments).cloned().collect();
                interp.push_words(list, Some((prefix.script.clone(), words.len())), None)
            }
            None => {
                let text = format!("{} {}", prefix.script, Value::from(arguments.to_vec()));
                let origin = prefix
                    .script
                    .origin()
                    .map(|origin| origin.ending_at(prefix.script.text().len()));
                interp.start(&Value::located(text, origin), Mode::Direct)
            }
        });
        self.return_options = options;
        outcome
    }

    fn push_words(
        &mut self,
        list: Value,
        written: Option<(Value, usize)>,
        namespace: Option<NamespaceId>,
    ) -> TclResult {
        self.push_task(Task::Words(Box::new(Words {
            list,
            written,
            namespace,
            frame: self.thread.current,
            started: false,
        })));
        Ok(Value::empty())
    }

    /// Invokes the command of the last task or, if that has been done, finishes it.
    pub(super) fn advance_words(&mut self, outcome: TclResult) -> TclResult {
        let Some(Task::Words(task)) = self.thread.tasks.last_mut() else {
            return outcome;
        };
        if !task.started && outcome.is_ok() {
            task.started = true;
            let (words, namespace) = (task.list.list()?, task.namespace);
            let mut arguments = self.spare_words.pop().unwrap_or_default();
            arguments.extend_from_slice(&words);
            return self.invoke_from(namespace.unwrap_or(self.current_namespace()), arguments);
        }
        let span = task.span();
        let mut outcome = match outcome {
            Ok(value) => {
                let step = Step::Finished { span, code: code::OK, value: &value };
                if self.skim(true, |_| span) { Ok(()) } else { self.step(&step) }.map(|()| value)
            }
            Err(exception) => Err(self.count_raising(exception, span)),
        };
        if let (Some(Task::Words(task)), Err(exception)) = (self.thread.tasks.pop(), &mut outcome) {
            if exception.is_error() {
                self.log_error(exception, &task.text().text(), 1);
            }
            (exception.logged, exception.left_inline_body) = (false, false);
        }
        outcome
    }
}
