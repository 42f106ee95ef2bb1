//! From a file's name to its node, as Unix goes: a part at a time, through links.

use super::{EXECUTABLE, Errno, FileResult, NodeId, NodeKind};
use crate::interp::Interp;

const MOST_LINKS: usize = 40;

/// What to do when a name's last part is a link.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LastLink {
    Follow,
    Keep,
}

/// Where a name leads. The folders on the way all exist.
pub(crate) struct Location {
    /// The folder that has `name`, or would have it. For the root, the root.
    pub folder: NodeId,
    pub name: String,
    pub node: Option<NodeId>,
    /// Absolute, with no `.`, `..` or link that was followed.
    pub path: String,
}

impl Interp {
    /// `name` is taken as Unix takes it: a `~` must have been expanded.
    pub(crate) fn locate_file(&mut self, name: &str, last_link: LastLink) -> FileResult<Location> {
        if name.is_empty() {
            return Err(Errno::NO_ENTRY.into());
        }
        if name.contains('\0') {
            return Err(Errno::INVALID.into());
        }
        let whole = match name.starts_with('/') {
            true => name.to_owned(),
            false => child_path(&self.state.files.directory, name),
        };
        self.charge(whole.len() * 8)?;
        let mut ahead = parts_last_first(&whole);
        let mut walked: Vec<(String, Option<NodeId>)> = Vec::new();
        let mut links = 0;
        while let Some(part) = ahead.pop() {
            let folder = walked.last().map_or(Some(NodeId::ROOT), |step| step.1);
            let folder = folder.ok_or(Errno::NO_ENTRY)?;
            let entries = self.entries(folder)?;
            self.check_permission(folder, EXECUTABLE)?;
            match &*part {
                "." => {}
                ".." => drop(walked.pop()),
                _ => {
                    let node = entries.get(&*part).copied();
                    let follows =
                        !ahead.is_empty() || last_link == LastLink::Follow || name.ends_with('/');
                    match node.map(|node| self.node(node).kind.clone()) {
                        Some(NodeKind::Link(_)) if follows && links == MOST_LINKS => {
                            return Err(Errno::LOOP.into());
                        }
                        Some(NodeKind::Link(target)) if follows => {
                            self.charge(target.len() * 8)?;
                            links += 1;
                            ahead.extend(parts_last_first(&target));
                            walked.retain(|_| !target.starts_with('/'));
                        }
                        _ => walked.push((part, node)),
                    }
                }
            }
        }
        let names: Vec<_> = walked.iter().map(|(name, _)| name.as_str()).collect();
        let path = child_path("/", &names.join("/"));
        let (last, node) = walked.pop().unwrap_or((String::new(), Some(NodeId::ROOT)));
        if name.ends_with('/') && node.is_some_and(|node| !self.node(node).is_folder()) {
            return Err(Errno::NOT_FOLDER.into());
        }
        let folder = walked.last().and_then(|step| step.1).unwrap_or(NodeId::ROOT);
        Ok(Location { folder, name: last, node, path })
    }

    pub(crate) fn absolute_path(&self, name: &str) -> String {
        absolute_path(&self.state.files.directory, name)
    }

    /// The node that a name leads to, which must exist.
    pub(crate) fn find_node(&mut self, name: &str, last_link: LastLink) -> FileResult<NodeId> {
        Ok(self.locate_file(name, last_link)?.node.ok_or(Errno::NO_ENTRY)?)
    }
}

/// The path that `name` means in `directory`, going by the text alone.
pub fn absolute_path(directory: &str, name: &str) -> String {
    let start = if name.starts_with('/') { "" } else { directory };
    let mut parts = Vec::new();
    for part in start.split('/').chain(name.split('/')) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    child_path("/", &parts.join("/"))
}

pub(crate) fn child_path(folder: &str, name: &str) -> String {
    let mut path = folder.to_owned();
    if !path.ends_with('/') {
        path.push('/');
    }
    path + name
}

fn parts_last_first(path: &str) -> Vec<String> {
    path.rsplit('/').filter(|part| !part.is_empty()).map(str::to_owned).collect()
}
