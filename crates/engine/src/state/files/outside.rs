//! What a run learns from outside. The engine does no I/O: it asks its host, and keeps the answers.

use crate::base::budget::account::on_host_account;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// The files that a host lets a script read. Paths are absolute, with no `.`, `..` or links.
///
/// A script reaches only what `list` names, starting from `/`. What it writes stays in memory.
pub trait FileSource {
    /// What a folder holds. Nothing, if there is no such folder.
    fn list(&self, path: &str) -> Vec<Listed>;

    /// A file's bytes. The error says why not, in words that can end one of Tcl's messages.
    fn read(&self, path: &str) -> Result<Vec<u8>, String>;

    /// A file's text, for `source` with no `-encoding`. Every line ends in `\n`.
    fn read_script(&self, path: &str) -> Result<String, String>;
}

#[derive(Clone, Debug)]
pub struct Listed {
    pub name: String,
    /// In bytes. A folder has none.
    pub size: Option<u64>,
    /// In seconds since 1970. The default is the start of the run.
    pub modified: Option<i64>,
    /// Makes it a symbolic link to this path.
    pub link: Option<String>,
}

/// Asks a `FileSource` each question once. Clones of an interpreter share their log, so a replay
/// gets the answers that the run got, whatever has happened to the files since.
pub struct InputLog {
    source: Box<dyn FileSource>,
    listings: Answers<Rc<[Listed]>>,
    bytes: Answers<Result<Rc<[u8]>, Rc<str>>>,
    scripts: Answers<Result<Rc<str>, Rc<str>>>,
}

type Answers<T> = RefCell<FxHashMap<Box<str>, T>>;

impl InputLog {
    pub fn new(source: impl FileSource + 'static) -> Rc<Self> {
        let (listings, bytes, scripts) = Default::default();
        Rc::new(Self { source: Box::new(source), listings, bytes, scripts })
    }

    /// The same files, but `source` finds these texts under these paths.
    pub fn with_scripts(self: &Rc<Self>, scripts: &[(Rc<str>, Rc<str>)]) -> Rc<Self> {
        let log = Self::new(Rc::clone(self));
        let answers = scripts.iter().map(|(path, text)| ((**path).into(), Ok(Rc::clone(text))));
        log.scripts.borrow_mut().extend(answers);
        log
    }

    pub(super) fn list(&self, path: &str) -> Rc<[Listed]> {
        answer(&self.listings, path, || self.source.list(path).into())
    }

    pub(super) fn read(&self, path: &str) -> Result<Rc<[u8]>, Rc<str>> {
        answer(&self.bytes, path, || self.source.read(path).map(Rc::from).map_err(Rc::from))
    }

    pub(super) fn read_script(&self, path: &str) -> Result<Rc<str>, Rc<str>> {
        let ask = || self.source.read_script(path).map(Rc::from).map_err(Rc::from);
        answer(&self.scripts, path, ask)
    }
}

impl FileSource for Rc<InputLog> {
    fn list(&self, path: &str) -> Vec<Listed> {
        InputLog::list(self, path).to_vec()
    }

    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        InputLog::read(self, path).map(|bytes| bytes.to_vec()).map_err(|why| why.to_string())
    }

    fn read_script(&self, path: &str) -> Result<String, String> {
        let text = InputLog::read_script(self, path);
        text.map(|text| text.to_string()).map_err(|why| why.to_string())
    }
}

impl std::fmt::Debug for InputLog {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("InputLog")
    }
}

/// Two logs may come to hold different answers, so a log equals only itself.
impl PartialEq for InputLog {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// The script pays nothing here, as only the first run to ask would.
fn answer<T: Clone>(known: &Answers<T>, path: &str, ask: impl FnOnce() -> T) -> T {
    on_host_account(u64::MAX, || known.borrow_mut().entry(path.into()).or_insert_with(ask).clone())
}

/// A script's standard input, which comes in pieces as it does from a pipe.
pub trait StandardInput {
    /// The piece with this number, from 0. An empty one is the end of the input. With `None` it has
    /// not been typed yet, and the run stops. Clones of an interpreter ask for the same pieces again.
    fn piece(&self, number: usize) -> Option<Rc<[u8]>>;

    /// A person types the pieces, so none arrives until the script has nothing else to do.
    fn is_typed(&self) -> bool {
        false
    }
}
