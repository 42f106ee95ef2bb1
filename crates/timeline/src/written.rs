//! The files that a script has written, as they are at one step.

use tclscope_engine::Interp;

use crate::Recording;
use crate::data::{Excerpt, WrittenFile, WrittenText};

const MOST_FILES: usize = 200;
const MOST_BYTES: usize = 200_000;

impl Recording {
    /// `None` if the script has not written such a file by then.
    pub fn written_text(&self, step: u32, name: &str) -> Option<WrittenText> {
        let interp = &self.visit(step.min(self.steps())).interp;
        let files = interp.written_files();
        let file = files.iter().find(|file| self.program.project.name_of(&file.path) == name)?;
        let bytes = interp.written_bytes(file, MOST_BYTES);
        // A character may be cut in two at the end.
        let is_damaged = str::from_utf8(&bytes).is_err_and(|error| error.error_len().is_some());
        Some(WrittenText {
            text: Excerpt {
                text: String::from_utf8_lossy(&bytes).into_owned(),
                cut: file.size > bytes.len(),
            },
            is_binary: is_damaged || bytes.contains(&0),
        })
    }

    pub(crate) fn written_files(&self, interp: &Interp) -> Vec<WrittenFile> {
        let files = interp.written_files().into_iter().take(MOST_FILES);
        files
            .map(|file| WrittenFile {
                name: self.program.project.name_of(&file.path),
                bytes: file.size as u32,
            })
            .collect()
    }
}
