//! Finds the names that a pattern of `glob` matches.

use super::types::Types;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::glob::{is_plain, matches_paying};
use crate::commands::file::name::{guarded, home_of};
use crate::interp::Interp;
use crate::state::files::{LastLink, child_path};

pub(super) struct Search<'a> {
    pub interp: &'a mut Interp,
    pub types: Types,
    pub found: Vec<String>,
}

impl Search<'_> {
    /// Without a `folder`, the pattern says where to start.
    pub fn run(&mut self, folder: Option<&str>, pattern: &str) -> TclResult<()> {
        let (start, pattern) = match folder {
            Some(folder) => (folder.to_owned(), pattern),
            None => self.start_of(pattern)?,
        };
        // A stack of patterns, each of which may still have braces.
        let mut waiting = vec![pattern.to_owned()];
        while let Some(pattern) = waiting.pop() {
            self.interp.charge(20 + pattern.len() * 4)?;
            let Some((before, choices, after)) = first_braces(&pattern)? else {
                self.walk(&start, &pattern)?;
                continue;
            };
            self.interp.reserve(choices.len().saturating_mul(pattern.len() + 32))?;
            waiting.extend(choices.iter().rev().map(|choice| format!("{before}{choice}{after}")));
        }
        Ok(())
    }

    /// The folder that a pattern starts in, which is empty for the working directory, and the rest.
    fn start_of<'p>(&self, pattern: &'p str) -> TclResult<(String, &'p str)> {
        if pattern.starts_with('~') && self.interp.dialect.expands_tilde() {
            let end = pattern.find('/').unwrap_or(pattern.len());
            let user = pattern[1..end].replace('\\', "");
            let home = home_of(self.interp, &user).map_err(|error| match &*user {
                "" => error,
                user => Exception::coded(error.value.clone(), &["TCL", "LOOKUP", "USER", user]),
            })?;
            return Ok((home.to_string(), &pattern[end..]));
        }
        let is_absolute = pattern.starts_with('/') || pattern.starts_with("\\/");
        Ok((if is_absolute { "/" } else { "" }.to_owned(), pattern))
    }

    /// `pattern` has no braces.
    fn walk(&mut self, start: &str, pattern: &str) -> TclResult<()> {
        let pattern = pattern.replace("\\/", "/");
        let ending = if pattern.ends_with('/') { "/" } else { "" };
        let mut parts = pattern.split('/').filter(|part| !part.is_empty()).peekable();
        let mut names = vec![start.to_owned()];
        while let Some(part) = parts.next() {
            let is_last = parts.peek().is_none() && ending.is_empty();
            let mut next = Vec::new();
            for folder in &names {
                match is_plain(part) {
                    true => next.push(self.name_in(folder, part)?),
                    false => self.match_in(folder, part, is_last, &mut next)?,
                }
            }
            names = next;
        }
        for name in names {
            let name = if name.is_empty() { ".".to_owned() } else { name };
            if self.types.admit(self.interp, &name)? {
                // In 8.6 a name that starts with `~` has been kept from meaning a home folder.
                let is_guarded = start.is_empty() && !pattern.starts_with("./");
                let name =
                    if is_guarded && name.starts_with("./~") { name[2..].into() } else { name };
                self.found.push(if ending.is_empty() { name } else { child_path(&name, "") });
            }
        }
        Ok(())
    }

    /// Adds the names in a folder that one part of a pattern matches. Only the last part matches files.
    fn match_in(
        &mut self,
        folder: &str,
        part: &str,
        is_last: bool,
        names: &mut Vec<String>,
    ) -> TclResult<()> {
        let node = self
            .interp
            .node_named(if folder.is_empty() { "." } else { folder }, LastLink::Follow)?;
        let Some(Ok(entries)) = node.map(|node| self.interp.entries(node)) else {
            return self.interp.check_running();
        };
        let wants_hidden =
            part.starts_with('.') || part.starts_with("\\.") || (is_last && self.types.is_hidden);
        for entry in [".", ".."].into_iter().chain(entries.keys().map(|name| &**name)) {
            self.interp.charge(4)?;
            if entry.starts_with('.') == wants_hidden
                && matches_paying(self.interp, part, entry, false)?
            {
                let name = self.name_in(folder, entry)?;
                if is_last || Types::folders().admit(self.interp, &name)? {
                    names.push(name);
                }
            }
        }
        Ok(())
    }

    fn name_in(&mut self, folder: &str, name: &str) -> TclResult<String> {
        self.interp.reserve(folder.len() + name.len() + 64)?;
        Ok(if folder.is_empty() {
            guarded(name, self.interp.dialect)
        } else {
            child_path(folder, name)
        })
    }
}

/// What comes before the first pair of braces, the choices in it, and what comes after.
fn first_braces(pattern: &str) -> TclResult<Option<(&str, Vec<&str>, &str)>> {
    let unmatched = |side: &str| {
        let message = format!("unmatched {side}-brace in file name");
        Err(Exception::coded(message, &["TCL", "OPERATION", "GLOB", "BALANCE"]))
    };
    let (mut depth, mut open, mut from, mut choices) = (0, 0, 0, Vec::new());
    let mut bytes = pattern.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match (byte, depth) {
            (b'\\', _) => drop(bytes.next()),
            (b'{', 0) => (depth, open, from) = (1, at, at + 1),
            (b'{', _) => depth += 1,
            (b'}', 0) => return unmatched("close"),
            (b',' | b'}', 1) => {
                choices.push(&pattern[from..at]);
                from = at + 1;
                if byte == b'}' {
                    return Ok(Some((&pattern[..open], choices, &pattern[from..])));
                }
            }
            (b'}', _) => depth -= 1,
            _ => {}
        }
    }
    if depth > 0 { unmatched("open") } else { Ok(None) }
}
