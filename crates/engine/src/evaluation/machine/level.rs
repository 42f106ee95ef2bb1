//! Level arguments, such as `1` and `#0`.

use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;

impl Interp {
    /// The index of the frame that `word` names, or `None` if it is not meant as a level.
    pub(crate) fn frame_for_level(&self, word: &Value) -> TclResult<Option<usize>> {
        if word.known_int() == Some(1) && self.thread.current > 0 {
            return Ok(Some(self.frame().caller));
        }
        let current = i64::from(self.frame().level);
        let level = match word.number(self.dialect).and_then(|_| self.level_number(word)) {
            Some(up @ 0..) => Some(current - up),
            Some(_) if self.dialect.has_strict_levels() => None,
            _ => match word.preview(1).0.as_bytes() {
                b"#" => self.level_number(&word.text()[1..].into()),
                [b'0'..=b'9'] if !self.dialect.has_strict_levels() => None,
                _ => return Ok(None),
            },
        };
        level
            .and_then(|level| self.frame_at_level(level))
            .map(Some)
            .ok_or_else(|| Exception::bad_level(word, "LEVEL"))
    }

    fn level_number(&self, word: &Value) -> Option<i64> {
        match self.dialect.has_strict_levels() {
            true => word.int(self.dialect).ok(),
            false => word.int32(self.dialect).ok().map(i64::from),
        }
    }

    /// The frame that level 1 means.
    pub(crate) fn calling_frame(&self) -> TclResult<usize> {
        match self.thread.current {
            0 => Err(Exception::bad_level(&1i64.into(), "LEVEL")),
            _ => Ok(self.frame().caller),
        }
    }

    /// As `frame_for_level`, where `word` has to be a level.
    pub(crate) fn require_level(&self, word: &Value) -> TclResult<usize> {
        if let Some(frame) = self.frame_for_level(word)? {
            return Ok(frame);
        }
        let caller = self.calling_frame()?;
        // Tcl 8.6 takes a negative number for the default level.
        word.int(self.dialect).map(|_| caller).map_err(|_| Exception::bad_level(word, "LEVEL"))
    }

    /// The frame with this absolute level among the current one and its callers.
    pub(crate) fn frame_at_level(&self, level: i64) -> Option<usize> {
        if level == 0 {
            return Some(0);
        }
        let up = usize::try_from(i64::from(self.frame().level).checked_sub(level)?).ok()?;
        work::note(up.min(self.thread.frames.len()));
        let callers = |&index: &usize| (index > 0).then(|| self.thread.frames[index].caller);
        std::iter::successors(Some(self.thread.current), callers).nth(up)
    }
}
