//! The ways in which Unix refuses an operation on a file, in Tcl's words.

use crate::base::dialect::Dialect;
use crate::base::exception::Exception;
use std::rc::Rc;

pub(crate) type FileResult<T> = Result<T, FileError>;

#[derive(Clone)]
pub(crate) enum FileError {
    Errno(Errno),
    /// The host could not supply a file that it had listed, for this reason.
    Unreadable(Rc<str>),
    /// A limit has ended the run.
    Halted(Exception),
}

/// A name such as `ENOENT`, and what Tcl says for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Errno(pub &'static str, pub &'static str);

impl Errno {
    pub const NO_ENTRY: Self = Self("ENOENT", "no such file or directory");
    pub const NOT_FOLDER: Self = Self("ENOTDIR", "not a directory");
    pub const LOOP: Self = Self("ELOOP", "too many levels of symbolic links");
    pub const DENIED: Self = Self("EACCES", "permission denied");
    pub const INVALID: Self = Self("EINVAL", "invalid argument");

    pub fn exists(dialect: Dialect) -> Self {
        Self("EEXIST", dialect.pick("file already exists", "file exists"))
    }

    pub fn is_folder(dialect: Dialect) -> Self {
        Self("EISDIR", dialect.pick("illegal operation on a directory", "is a directory"))
    }

    pub fn not_permitted(dialect: Dialect) -> Self {
        Self("EPERM", dialect.pick("not owner", "operation not permitted"))
    }

    /// The error `WHAT: REASON`, with its POSIX error code.
    pub fn raise(self, what: &str) -> Exception {
        Exception::coded(format!("{what}: {}", self.1), &["POSIX", self.0, self.1])
    }
}

impl FileError {
    /// As `Errno::raise`.
    pub fn raise(self, what: &str) -> Exception {
        match self {
            Self::Errno(errno) => errno.raise(what),
            Self::Unreadable(why) => {
                Exception::coded(format!("{what}: {why}"), &["POSIX", "EIO", "I/O error"])
            }
            Self::Halted(halt) => halt,
        }
    }
}

impl From<Errno> for FileError {
    fn from(errno: Errno) -> Self {
        Self::Errno(errno)
    }
}

impl From<Exception> for FileError {
    fn from(halt: Exception) -> Self {
        Self::Halted(halt)
    }
}
