//! The one way in which a run starts, whether it is recorded, reviewed or simply run.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use tclscope_engine::{
    self as engine, DEFAULT_DIRECTORY, Exception, Interp, Reason, StandardInput, TclResult, Value,
};

use crate::data::{Dialect, Lack, Project};

/// An interpreter that is ready for its entry script.
pub struct Start {
    pub interp: Interp,
    /// If the set-up failed, the run ends with this error before its first step.
    pub setup: TclResult<()>,
    pub(crate) terminal: Option<Rc<Terminal>>,
}

impl Project {
    /// `prepare` gets the interpreter before the set-up runs in it.
    pub fn start(
        &self,
        dialect: Dialect,
        limits: engine::Limits,
        prepare: impl FnOnce(&mut Interp),
    ) -> Start {
        let mut interp = fresh_interp(dialect);
        if self.files.is_some() || self.directory.is_some() {
            interp.set_files(self.files.clone(), self.directory());
        }
        if let Some(folders) = &self.libraries {
            interp.set_libraries(folders);
        }
        if let Some(name) = &self.name {
            interp.preset("argv0", None, name.as_str().into());
        }
        if let Some(args) = &self.args {
            interp.preset("argc", None, args.len().into());
            interp.preset("argv", None, args.iter().map(|arg| Value::from(&**arg)).collect());
        }
        for (name, value) in self.env.iter().flatten() {
            interp.preset("env", Some(name), value.as_str().into());
        }
        interp.set_limits(limits);
        prepare(&mut interp);
        let setup = self.setup.as_ref().map_or(Ok(()), |setup| set_up(&mut interp, setup));
        let terminal = self.connect_input(&mut interp);
        Start { interp, setup, terminal }
    }

    /// What a file is called in the project: its path from the working directory, unless that would
    /// go by way of the root.
    pub fn name_of(&self, path: &str) -> String {
        let parts = |path| str::split(path, '/').filter(|part| !part.is_empty()).collect();
        let (from, to): (Vec<_>, Vec<_>) = (parts(self.directory()), parts(path));
        let shared = from.iter().zip(&to).take_while(|(one, other)| one == other).count();
        match shared == 0 && !from.is_empty() {
            true => path.to_owned(),
            false => "../".repeat(from.len() - shared) + &to[shared..].join("/"),
        }
    }

    /// The reverse of `name_of`.
    pub fn path_of(&self, name: &str) -> String {
        engine::absolute_path(self.directory(), name)
    }

    /// What would have kept a run from ending with this error.
    pub fn lack(&self, error: &Exception) -> Option<Lack> {
        match error.reason()? {
            Reason::NoSuchFile(path) => Some(Lack::File { name: self.name_of(&path.text()) }),
            Reason::NoSuchEnv(name) => Some(Lack::Env { name: name.to_string() }),
            _ => None,
        }
    }

    fn directory(&self) -> &str {
        self.directory.as_deref().unwrap_or(DEFAULT_DIRECTORY)
    }

    fn connect_input(&self, interp: &mut Interp) -> Option<Rc<Terminal>> {
        if let Some(text) = &self.stdin {
            interp.set_input(Rc::new(WholeInput(text.as_bytes().into())));
            return None;
        }
        let terminal = Rc::new(Terminal { typed: self.typed.clone()?, ..Terminal::default() });
        interp.set_input(terminal.clone());
        Some(terminal)
    }
}

fn set_up(interp: &mut Interp, script: &str) -> TclResult<()> {
    let outcome = interp.eval(script).map(drop);
    interp.forget_steps();
    outcome.map_err(|error| {
        Exception::error(format!("the set-up failed: {}", error.value.preview(1000).0))
            .with_error_code(error.error_code())
            .with_error_info(format!("{}\n    (set-up)", error.error_info()))
    })
}

/// Every key press needs one, and a clone costs far less than defining the built-in commands.
fn fresh_interp(dialect: Dialect) -> Interp {
    thread_local! {
        static UNUSED: [OnceCell<Interp>; 2] = const { [const { OnceCell::new() }; 2] };
    }
    UNUSED.with(|all| all[dialect as usize].get_or_init(|| Interp::new(dialect.into())).clone())
}

struct WholeInput(Rc<[u8]>);

impl StandardInput for WholeInput {
    fn piece(&self, number: usize) -> Option<Rc<[u8]>> {
        Some(if number == 0 { Rc::clone(&self.0) } else { Rc::default() })
    }
}

/// Standard input that a person types.
#[derive(Default)]
pub(crate) struct Terminal {
    typed: Vec<String>,
    /// Is told each line as the run first reads it, and `None` when the run has to wait for one.
    pub on_read: RefCell<Option<Box<ReadListener>>>,
    lines_read: Cell<usize>,
}

type ReadListener = dyn Fn(Option<&str>);

impl StandardInput for Terminal {
    fn piece(&self, number: usize) -> Option<Rc<[u8]>> {
        let has_ended = self.typed.last().is_some_and(String::is_empty);
        let line = self.typed.get(number).map(String::as_str).or(has_ended.then_some(""));
        if number >= self.lines_read.get() {
            self.lines_read.set(number + usize::from(line.is_some()));
            self.on_read.borrow().iter().for_each(|listener| listener(line));
        }
        line.map(|line| line.as_bytes().into())
    }

    fn is_typed(&self) -> bool {
        true
    }
}
