//! The files whose scripts have run. They are laid end to end in the order in which they were first
//! read, so that one number says both which file a command is in and where.

use crate::base::source::{Origin, SourceId, Span};
use crate::base::value::Value;
use crate::interp::Interp;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The source of the spans in the project's own files, as the host has them.
pub const GIVEN_FILES: SourceId = 0;
/// The source of the spans in files that a script wrote, or read in an encoding of its choice.
pub const OTHER_FILES: SourceId = SourceId::MAX;
/// The source of the spans in the host's files that are under a folder given to `set_libraries`.
pub const LIBRARY_FILES: SourceId = SourceId::MAX - 1;

/// Every position is below this. The commands of any further file have none.
pub const MAX_POSITION: u32 = (1 << 27) - 1;

#[derive(Debug)]
pub struct ScriptFile {
    /// Absolute. A script that the host gave without a name has none.
    pub path: Option<Rc<str>>,
    /// The position of its first byte.
    pub start: u32,
    pub text: Rc<str>,
}

#[derive(Clone, Default)]
pub(crate) struct ScriptFiles {
    given: Rc<Layout>,
    library: Rc<Layout>,
    other: Rc<Layout>,
    /// How many `source` commands are in progress.
    pub depth: u32,
}

#[derive(Clone, Default)]
struct Layout {
    files: Vec<Rc<ScriptFile>>,
    /// The latest file with each path.
    by_path: BTreeMap<Option<Rc<str>>, Rc<ScriptFile>>,
}

impl ScriptFiles {
    pub fn has_library(&self) -> bool {
        !self.library.files.is_empty()
    }

    /// The file's script, with positions in `source`, which is one of the three above.
    pub fn place(&mut self, path: Option<Rc<str>>, text: Rc<str>, source: SourceId) -> Value {
        let layout = match source {
            GIVEN_FILES => &mut self.given,
            LIBRARY_FILES => &mut self.library,
            _ => &mut self.other,
        };
        let known = layout.by_path.get(&path).filter(|file| file.text == text);
        let start = known.map(|file| file.start).or_else(|| {
            // A position between two files stands for the end of the first.
            let start = layout.files.last().map_or(0, |last| last.end() + 1);
            (start as usize + text.len() < MAX_POSITION as usize).then(|| {
                let file = Rc::new(ScriptFile { path: path.clone(), start, text: text.clone() });
                let layout = Rc::make_mut(layout);
                layout.files.push(Rc::clone(&file));
                layout.by_path.insert(path, file);
                start
            })
        });
        Value::located(text.to_string(), start.map(|start| Origin::starting_at(source, start)))
    }
}

impl ScriptFile {
    /// The position just after its last byte.
    pub fn end(&self) -> u32 {
        self.start + self.text.len() as u32
    }
}

impl Interp {
    /// The files that the spans of `GIVEN_FILES` are in, by position.
    pub fn script_files(&self) -> &[Rc<ScriptFile>] {
        &self.state.script_files.given.files
    }

    /// The file that a span is in, whether the host gave it or the script wrote it.
    pub fn file_of(&self, span: Span) -> Option<&ScriptFile> {
        let files = match span.source {
            GIVEN_FILES => &self.state.script_files.given.files,
            LIBRARY_FILES => &self.state.script_files.library.files,
            OTHER_FILES => &self.state.script_files.other.files,
            _ => return None,
        };
        let file = files[..files.partition_point(|file| file.start <= span.start)].last()?;
        (span.start <= file.end()).then_some(file)
    }

    /// How many `source` commands are in progress. It is the same for all the steps that are handed
    /// to `Observer::skimmed` together.
    pub fn source_depth(&self) -> u32 {
        self.state.script_files.depth
    }
}
