//! The scripts of a run. The engine lays their files end to end and counts bytes; the page names a
//! file, and counts lines and UTF-16 units within it.

use std::ops::Range;
use std::rc::Rc;

use tclscope_engine::{GIVEN_FILES, Interp, Link, LinkKind, ScriptFile, SourceId, Span};

use crate::data::{Line, Project, SourceRange};

/// The engine's number for the project's files. Console entries have the numbers after it.
pub const SCRIPT: SourceId = GIVEN_FILES;

/// The files that a run has read, which converts between those ways of counting. The entry script
/// is the first.
pub struct Source {
    /// All the files, with a newline between each and the next.
    pub text: String,
    files: Vec<File>,
    /// Never empty.
    lines: Vec<LineStart>,
}

struct File {
    script: Rc<ScriptFile>,
    name: String,
    /// Its first line's place in `lines`.
    first_line: usize,
}

#[derive(Clone, Copy)]
struct LineStart {
    byte: u32,
    /// Counted from the start of its file.
    unit: u32,
}

impl Source {
    /// `scripts` are the `script_files` of an interpreter that `project` has started.
    pub fn new(scripts: &[Rc<ScriptFile>], project: &Project) -> Self {
        let (mut files, mut lines) = (Vec::new(), Vec::new());
        for script in scripts {
            let name = match (files.is_empty(), &script.path) {
                (false, Some(path)) => project.name_of(path),
                _ => project.name.clone().unwrap_or_default(),
            };
            files.push(File { script: Rc::clone(script), name, first_line: lines.len() });
            let mut next = LineStart { byte: script.start, unit: 0 };
            for line in script.text.split('\n') {
                lines.push(next);
                next.byte += line.len() as u32 + 1;
                next.unit += units(line) + 1;
            }
        }
        let texts: Vec<_> = scripts.iter().map(|script| &*script.text).collect();
        Self { text: texts.join("\n"), files, lines }
    }

    pub fn scripts(&self) -> impl ExactSizeIterator<Item = &Rc<ScriptFile>> {
        self.files.iter().map(|file| &file.script)
    }

    /// Positions name their file only then.
    pub fn has_several_files(&self) -> bool {
        self.files.len() > 1
    }

    pub fn line(&self, byte: u32) -> Line {
        let number = self.line_number(byte);
        match self.file_name(byte) {
            Some(file) => Line::InFile { file, number },
            None => Line::Only(number),
        }
    }

    /// The line of a span, if it is in one of the files.
    pub fn line_of(&self, span: Option<Span>) -> Option<Line> {
        span.filter(is_in_script).map(|span| self.line(span.start))
    }

    /// The line that made a link. One that the host made has none, whichever line it interrupted.
    pub(crate) fn line_of_link(&self, link: &Link) -> Option<Line> {
        self.line_of(link.span).filter(|_| !matches!(link.kind, LinkKind::Host { .. }))
    }

    pub fn range(&self, bytes: Range<u32>) -> SourceRange {
        SourceRange {
            from: self.unit(bytes.start),
            to: self.unit(bytes.end),
            line: self.line_number(bytes.start),
            file: self.file_name(bytes.start),
        }
    }

    /// The script that has this byte.
    pub fn script_at(&self, byte: u32) -> &ScriptFile {
        &self.file_at(byte).script
    }

    /// The script with this name, if it has run. No name means the entry script.
    pub(crate) fn script_named(&self, name: Option<&str>) -> Option<&ScriptFile> {
        let file = self.files.iter().find(|file| name.is_none_or(|name| file.name == name))?;
        Some(&file.script)
    }

    /// The name of the file that has this byte, unless that is the entry script.
    pub(crate) fn other_file_name(&self, byte: u32) -> Option<String> {
        self.file_name(byte).filter(|_| byte > self.files[0].script.end())
    }

    /// The line that has this byte, with the position of its end.
    pub(crate) fn line_around(&self, byte: u32) -> Range<u32> {
        self.bytes_of_line(self.line_index(byte))
    }

    /// As `line_around`, for a line of `script` by its number. It is empty if there is none such.
    pub(crate) fn line_bytes(&self, script: &ScriptFile, number: u32) -> Range<u32> {
        let first = self.file_at(script.start).first_line;
        let bytes = self.bytes_of_line(first + number.saturating_sub(1) as usize);
        if number == 0 || bytes.start > script.end() { 0..0 } else { bytes }
    }

    /// Counted from the start of the byte's file.
    pub(crate) fn unit(&self, byte: u32) -> u32 {
        let byte = self.text.floor_char_boundary(byte as usize);
        let line = self.lines[self.line_index(byte as u32)];
        line.unit + units(&self.text[line.byte as usize..byte])
    }

    /// Whether the command that starts here is the first in a `[...]`.
    pub(crate) fn is_substituted(&self, byte: u32) -> bool {
        let before = self.text.get(self.script_at(byte).start as usize..byte as usize);
        before.unwrap_or_default().trim_end().ends_with('[')
    }

    fn file_at(&self, byte: u32) -> &File {
        &self.files[self.files.partition_point(|file| file.script.start <= byte) - 1]
    }

    fn file_name(&self, byte: u32) -> Option<String> {
        self.has_several_files().then(|| self.file_at(byte).name.clone())
    }

    fn line_index(&self, byte: u32) -> usize {
        self.lines.partition_point(|line| line.byte <= byte) - 1
    }

    fn line_number(&self, byte: u32) -> u32 {
        (self.line_index(byte) - self.file_at(byte).first_line) as u32 + 1
    }

    fn bytes_of_line(&self, index: usize) -> Range<u32> {
        let end = self.text.len() as u32 + 1;
        let start = |index: usize| self.lines.get(index).map_or(end, |line| line.byte);
        start(index)..start(index + 1)
    }
}

pub fn is_in_script(span: &Span) -> bool {
    span.source == SCRIPT
}

/// The innermost command in progress that is in one of the project's files.
pub(crate) fn span_in_script(interp: &Interp) -> Option<Span> {
    interp.current_span().filter(is_in_script).or_else(|| interp.spans().find(is_in_script))
}

/// The position of a UTF-16 offset in a script, or of the script's end.
pub(crate) fn byte_in(script: &ScriptFile, unit: u32) -> u32 {
    if script.text.is_ascii() {
        return script.start + unit.min(script.text.len() as u32);
    }
    let mut passed = 0;
    let before = script.text.chars().take_while(|c| {
        passed += c.len_utf16() as u32;
        passed <= unit
    });
    script.start + before.map(|c| c.len_utf8() as u32).sum::<u32>()
}

pub(crate) fn units(text: &str) -> u32 {
    if text.is_ascii() { text.len() as u32 } else { text.encode_utf16().count() as u32 }
}
