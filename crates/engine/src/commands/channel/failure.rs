//! The ways in which moving bytes can fail.

use crate::base::dialect::Dialect;
use crate::base::exception::Exception;
use crate::base::value::Value;
use crate::state::files::{Errno, FileError};

pub(super) type IoResult<T> = Result<T, Failure>;

pub(super) const INVALID: Errno = Errno::INVALID;
pub(super) const BROKEN_PIPE: Errno = Errno("EPIPE", "broken pipe");
pub(super) const BAD_BYTES: Errno =
    Errno("EILSEQ", "invalid or incomplete multibyte or wide character");
pub(super) const TOO_LARGE: Errno = Errno("EFBIG", "file too large");
pub(super) const TOO_MANY_FILES: Errno = Errno("EMFILE", "too many open files");
/// Only the script itself could fill or empty a pipe, so tclsh would hang here.
pub(super) const DEADLOCK: Errno = Errno("EDEADLK", "would wait forever");
const TRY_AGAIN: Errno = Errno("EAGAIN", "resource temporarily unavailable");

pub(super) fn busy(dialect: Dialect) -> Errno {
    Errno("EBUSY", dialect.pick("file busy", "device or resource busy"))
}

pub(super) fn cannot_seek(dialect: Dialect) -> Errno {
    Errno("ESPIPE", dialect.pick("invalid seek", "illegal seek"))
}

pub(super) enum Failure {
    /// The device has nothing to give or no room, for now.
    WouldBlock,
    File(FileError),
    /// A handler's error, or a halt. It is passed on as it is.
    Raised(Exception),
}

impl Failure {
    /// The error `WHAT "CHANNEL": REASON`.
    pub fn raise(self, what: &str, channel: &Value) -> Exception {
        let what = format!("{what} \"{channel}\"");
        match self {
            Self::WouldBlock => TRY_AGAIN.raise(&what),
            Self::File(error) => error.raise(&what),
            Self::Raised(error) => error,
        }
    }

    /// As `raise`, where a handler's error is given as the reason too.
    pub fn raise_in_copy(self, what: &str, channel: &Value) -> Exception {
        match self {
            Self::Raised(error) if error.is_error() => {
                Exception::error(format!("{what} \"{channel}\": {}", error.value))
            }
            other => other.raise(what, channel),
        }
    }

    /// As `raise`, with the reason alone for a message.
    pub fn raise_bare(self) -> Exception {
        match self {
            Self::File(FileError::Errno(Errno(name, reason))) => {
                Exception::coded(reason, &["POSIX", name, reason])
            }
            other => other.raise("error on", &"channel".into()),
        }
    }
}

impl From<Errno> for Failure {
    fn from(errno: Errno) -> Self {
        Self::File(errno.into())
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::File(error)
    }
}

impl From<Exception> for Failure {
    fn from(error: Exception) -> Self {
        Self::Raised(error)
    }
}
