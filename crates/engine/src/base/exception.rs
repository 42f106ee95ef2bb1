//! Every way a command can end other than with a plain result.

use crate::base::budget;
use crate::base::budget::Limit;
use crate::base::reason::Reason;
use crate::base::value::Value;
use std::borrow::Cow;
use std::ops::{Deref, DerefMut};

pub type TclResult<T = Value> = Result<T, Exception>;

/// Tcl's completion codes.
pub mod code {
    pub const OK: i32 = 0;
    pub const ERROR: i32 = 1;
    pub const RETURN: i32 = 2;
    pub const BREAK: i32 = 3;
    pub const CONTINUE: i32 = 4;
}

/// An error, `return`, `break`, `continue` or custom code, or a halt that nothing can catch.
#[derive(Clone, Debug)]
pub struct Exception(Box<Raised>);

#[derive(Clone, Debug, Default)]
pub struct Raised {
    /// The message or result.
    pub value: Value,
    /// The code that takes effect once `level` procs have returned.
    pub(crate) final_code: i32,
    pub(crate) level: u32,
    pub(crate) error_code: Option<Value>,
    pub(crate) error_info: Option<String>,
    /// The line of the failed command, counted in the script that holds it.
    pub(crate) error_line: u32,
    /// The options that were given explicitly, in order, apart from `-code` and `-level`.
    pub(crate) options: Vec<(Value, Value)>,
    /// `error_info` already accounts for the command that is being left.
    pub(crate) logged: bool,
    /// It was logged inside a body that tclsh compiles as part of the enclosing script.
    pub(crate) left_inline_body: bool,
    /// The step at which a command raised it, once that step has been counted.
    pub step: Option<u64>,
    /// The entries of `-errorstack` so far.
    pub(crate) error_stack: Vec<Value>,
    /// The words and the rest of a "wrong # args" message, for an ensemble or alias to reword.
    pub(crate) usage: Option<(Vec<Value>, String)>,
    pub(crate) halt: Option<Halt>,
    pub(crate) reason: Option<Reason>,
}

/// Why a run was ended from outside the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Limit(Limit),
    Exit(i32),
    /// The host or the observer asked for it.
    Stopped,
}

impl Exception {
    /// An error whose `errorCode` is `NONE`.
    pub fn error(message: impl Into<Value>) -> Self {
        Self::with_status(code::ERROR, message.into())
    }

    /// An error with the given words as its `errorCode`.
    pub fn coded(message: impl Into<Value>, error_code: &[&str]) -> Self {
        let words = error_code.iter().map(|&word| Value::from(word));
        Self::error(message).with_error_code(words.collect())
    }

    pub(crate) fn because(mut self, reason: Reason) -> Self {
        self.reason = Some(reason);
        self
    }

    pub fn with_error_code(mut self, error_code: Value) -> Self {
        self.error_code = Some(error_code);
        self
    }

    /// Starts `errorInfo` with the trace of an error that this one passes on.
    pub fn with_error_info(mut self, error_info: String) -> Self {
        self.error_info = Some(error_info);
        self
    }

    /// tclsh goes on with the `errorInfo` of an error that the same command has ignored, unless
    /// a script has started a new one since.
    pub(crate) fn after(mut self, ignored: Option<&Self>) -> Self {
        let own = self.error_info();
        let ran_script = !self.error_stack.is_empty() || own.contains(" trace on \"");
        if let Some(ignored) = ignored.filter(|it| it.is_error() && !ran_script) {
            let context = own.strip_prefix(&*self.value.text()).unwrap_or_default();
            self.error_info = Some(ignored.error_info() + context);
        }
        self
    }

    /// `wrong # args: should be "WORDS REST"`, where `words` name the command.
    pub fn wrong_args(words: &[Value], rest: &str) -> Self {
        let mut usage = String::new();
        for (position, word) in words.iter().enumerate().take_while(|_| !budget::is_overdrawn()) {
            match position {
                0 => usage.push_str(&word.text()),
                _ => usage.push_str(&format!(" {}", Value::from(vec![word.clone()]))),
            }
        }
        if !rest.is_empty() {
            usage.push(' ');
            usage.push_str(rest);
        }
        let message = format!("wrong # args: should be \"{usage}\"");
        let mut error = Self::word_count(message);
        error.usage = Some((words.to_vec(), rest.to_owned()));
        error
    }

    /// An error about the number of a command's words, with a message of its own.
    pub(crate) fn word_count(message: impl Into<Value>) -> Self {
        Self::coded(message, &["TCL", "WRONGARGS"]).because(Reason::WordCount)
    }

    /// `bad level "WORD"`, with the error code `TCL LOOKUP KIND WORD`.
    pub(crate) fn bad_level(word: &Value, kind: &str) -> Self {
        Self::coded(format!("bad level \"{word}\""), &["TCL", "LOOKUP", kind, &word.text()])
            .because(Reason::NoSuchLevel(word.clone()))
    }

    pub(crate) fn with_status(code: i32, value: Value) -> Self {
        Self(Box::new(Raised { value, final_code: code, error_line: 1, ..Raised::default() }))
    }

    /// A plain `return`.
    pub(crate) fn returning(value: Value) -> Self {
        let mut exception = Self::with_status(code::OK, value);
        exception.level = 1;
        exception
    }

    pub(crate) fn halted(halt: Halt, message: String) -> Self {
        let mut exception = Self::coded(message, &["TCL", "LIMIT"]);
        exception.halt = Some(halt);
        exception
    }

    /// The error for a `break`, `continue` or other code that nothing handles.
    pub(crate) fn unexpected(self, error_code: &[&str]) -> Self {
        let message = match self.code() {
            code::BREAK => "invoked \"break\" outside of a loop".to_owned(),
            code::CONTINUE => "invoked \"continue\" outside of a loop".to_owned(),
            other => format!("command returned bad code: {other}"),
        };
        let mut error = Self::coded(message, error_code);
        error.step = self.step;
        error
    }

    /// The completion code, as `catch` would return it.
    pub fn code(&self) -> i32 {
        if self.level > 0 { code::RETURN } else { self.final_code }
    }

    /// True for an error that a script could catch.
    pub fn is_error(&self) -> bool {
        self.code() == code::ERROR && self.halt.is_none()
    }

    pub fn halt(&self) -> Option<Halt> {
        self.halt
    }

    pub fn reason(&self) -> Option<&Reason> {
        self.reason.as_ref()
    }

    pub fn error_code(&self) -> Value {
        self.error_code.clone().unwrap_or_else(|| "NONE".into())
    }

    pub fn error_info(&self) -> String {
        self.error_info.clone().unwrap_or_else(|| self.value.to_string())
    }

    /// The line of the failed command in the outermost script that the error has left.
    pub fn error_line(&self) -> u32 {
        self.error_line
    }

    /// Adds a line such as `("for" body line 2)` to an error's `errorInfo`.
    pub fn with_context(mut self, context: &str) -> Self {
        if self.is_error() && !self.left_inline_body {
            self.append_info(&["\n    ", context]);
        }
        self
    }

    /// Adds `(WHAT line N)` to an error's `errorInfo`.
    pub(crate) fn with_line_context(mut self, what: &str) -> Self {
        if self.is_error() && !self.left_inline_body {
            let line = Value::from(i64::from(self.error_line));
            self.append_info(&["\n    (", what, " line ", &line.text(), ")"]);
        }
        self
    }

    /// Gives the options of an error the order that they have in tclsh once it has been passed on.
    /// Their values are filled in when they are asked for.
    pub(crate) fn fix_order_of_options(&mut self) {
        for key in ["-errorstack", "-errorcode", "-errorinfo", "-errorline"] {
            put_option(&mut self.options, key.into(), Value::empty());
        }
    }

    pub(crate) fn append_info(&mut self, parts: &[&str]) {
        const USUAL_INFO_BYTES: usize = 192;
        let Raised { error_info, value, .. } = &mut *self.0;
        let start = || {
            let mut info = String::with_capacity(USUAL_INFO_BYTES);
            info.push_str(&value.text());
            info
        };
        error_info.get_or_insert_with(start).extend(parts.iter().copied());
    }
}

/// At most `bytes` of `text`, with `...` if any is left out.
pub(crate) fn shorten(text: &str, bytes: usize) -> Cow<'_, str> {
    if text.len() <= bytes {
        return text.into();
    }
    format!("{}...", &text[..text.floor_char_boundary(bytes)]).into()
}

impl Deref for Exception {
    type Target = Raised;

    fn deref(&self) -> &Raised {
        &self.0
    }
}

impl DerefMut for Exception {
    fn deref_mut(&mut self) -> &mut Raised {
        &mut self.0
    }
}

/// Sets one of the return options, which keep their order.
pub(crate) fn put_option(options: &mut Vec<(Value, Value)>, key: Value, value: Value) {
    match options.iter_mut().find(|entry| entry.0 == key) {
        Some(entry) => entry.1 = value,
        None => options.push((key, value)),
    }
}
