//! A Unix file tree in memory. It starts as a view of the host's files, which are fetched when a
//! script first looks at them. What the script changes is part of the interpreter, and so rewinds.

mod contents;
mod errno;
mod outside;
mod permissions;
mod resolve;

pub(crate) use contents::Contents;
pub(crate) use errno::{Errno, FileError, FileResult};
pub use outside::{FileSource, InputLog, Listed, StandardInput};
pub(crate) use permissions::{EXECUTABLE, READABLE, WRITABLE};
pub use resolve::absolute_path;
pub(crate) use resolve::{LastLink, Location, child_path};

use crate::base::collections::arena::{Arena, arena_id};
use crate::base::exception::TclResult;
use crate::interp::Interp;
use std::collections::BTreeMap;
use std::rc::Rc;

arena_id! {
    /// Stands for a file or folder, whatever it is named, as an inode's number does.
    NodeId => Node
}

/// The working directory, unless the host gives another.
pub const DEFAULT_DIRECTORY: &str = "/home/user/project";

/// The one user, who owns every file.
pub(crate) const USER: &str = "user";
pub(crate) const USER_HOME: &str = "/home/user";

/// The work of making a node and its entry.
const NEW_NODE: usize = 40;

#[derive(Clone, Default)]
pub(crate) struct Files {
    pub nodes: Arena<Node>,
    /// The working directory, as an absolute path without links.
    pub directory: Rc<str>,
    pub log: Option<Rc<InputLog>>,
    pub stdin: Option<Rc<dyn StandardInput>>,
}

#[derive(Clone, Default)]
pub(crate) struct Node {
    pub kind: NodeKind,
    /// In seconds since 1970.
    pub modified: i64,
    pub accessed: i64,
    /// What a script has set them to.
    pub permissions: Option<u16>,
    /// How many entries lead here.
    pub names: u32,
    /// The entries and the open channels that lead here. The node goes with the last of them.
    pub users: u32,
}

#[derive(Clone)]
pub(crate) enum NodeKind {
    /// A file of the host's that the script has not changed.
    Given {
        path: Rc<str>,
        size: u64,
        contents: Option<Contents>,
    },
    File(Contents),
    /// `unlisted` is the host's path for it, until the host has been asked what it holds.
    Folder {
        entries: Entries,
        unlisted: Option<Rc<str>>,
    },
    Link(Rc<str>),
}

pub(crate) type Entries = Rc<BTreeMap<Rc<str>, NodeId>>;

impl Default for NodeKind {
    fn default() -> Self {
        Self::Folder { entries: Entries::default(), unlisted: None }
    }
}

impl NodeId {
    pub const ROOT: Self = Self(0);
}

impl Node {
    pub fn is_folder(&self) -> bool {
        matches!(self.kind, NodeKind::Folder { .. })
    }
}

impl Interp {
    pub(crate) fn node(&self, id: NodeId) -> &Node {
        &self.state.files.nodes[id]
    }

    /// Makes a node and names it in `folder`, in place of whatever had that name.
    pub(crate) fn create_node(&mut self, folder: NodeId, name: &str, kind: NodeKind) -> NodeId {
        let now = self.now_seconds();
        let node = Node { kind, modified: now, accessed: now, ..Node::default() };
        let id = NodeId(self.state.files.nodes.insert(node));
        self.set_entry(folder, name, Some(id));
        id
    }

    pub(crate) fn pay_for_nodes(&mut self, count: usize) -> TclResult<()> {
        self.reserve(count * size_of::<Node>())?;
        self.charge(count * NEW_NODE)
    }

    /// Gives a node a name in `folder`, or with `None` takes the name away.
    pub(crate) fn set_entry(&mut self, folder: NodeId, name: &str, node: Option<NodeId>) {
        if let Some(node) = node {
            self.state.files.nodes[node].names += 1;
            self.hold_node(node);
        }
        let NodeKind::Folder { entries, .. } = &mut self.state.files.nodes[folder].kind else {
            unreachable!("only a folder has entries")
        };
        let replaced = match node {
            Some(node) => Rc::make_mut(entries).insert(name.into(), node),
            None => Rc::make_mut(entries).remove(name),
        };
        if let Some(replaced) = replaced {
            self.state.files.nodes[replaced].names -= 1;
            self.release_node(replaced);
        }
    }

    /// Keeps a node until `release_node`, even if it loses its names.
    pub(crate) fn hold_node(&mut self, id: NodeId) {
        self.state.files.nodes[id].users += 1;
    }

    pub(crate) fn release_node(&mut self, id: NodeId) {
        let nodes = &mut self.state.files.nodes;
        let mut released = vec![id];
        while let Some(id) = released.pop() {
            nodes[id].users -= 1;
            if nodes[id].users == 0
                && let NodeKind::Folder { entries, .. } = nodes.remove(id.0).kind
            {
                entries.values().for_each(|&entry| nodes[entry].names -= 1);
                released.extend(entries.values());
            }
        }
    }

    /// What a folder holds.
    pub(crate) fn entries(&mut self, folder: NodeId) -> FileResult<Entries> {
        let NodeKind::Folder { entries, unlisted } = self.node(folder).kind.clone() else {
            return Err(Errno::NOT_FOLDER.into());
        };
        let (Some(path), Some(log)) = (unlisted, self.state.files.log.clone()) else {
            return Ok(entries);
        };
        let listing = log.list(&path);
        self.reserve(listing.len() * path.len())?;
        self.pay_for_nodes(listing.len())?;
        for Listed { name, size, modified, link } in listing.iter() {
            if entries.contains_key(&**name) || matches!(&**name, "" | "." | "..") {
                continue;
            }
            let path = child_path(&path, name).into();
            let kind = match (link, *size) {
                (Some(target), _) => NodeKind::Link(target.as_str().into()),
                (None, Some(size)) => NodeKind::Given { path, size, contents: None },
                (None, None) => {
                    NodeKind::Folder { entries: Entries::default(), unlisted: Some(path) }
                }
            };
            let id = self.create_node(folder, name, kind);
            self.state.files.nodes[id].modified = modified.unwrap_or(self.start_seconds());
        }
        if let NodeKind::Folder { unlisted, .. } = &mut self.state.files.nodes[folder].kind {
            *unlisted = None;
        }
        self.entries(folder)
    }

    pub(crate) fn contents(&mut self, file: NodeId) -> FileResult<Contents> {
        match self.node(file).kind.clone() {
            NodeKind::File(contents) | NodeKind::Given { contents: Some(contents), .. } => {
                Ok(contents)
            }
            NodeKind::Given { path, size, contents: None } => {
                let bytes = self.input_log()?.read(&path).map_err(FileError::Unreadable)?;
                self.reserve(bytes.len())?;
                let contents = Contents::of(&bytes);
                self.state.files.nodes[file].kind =
                    NodeKind::Given { path, size, contents: Some(contents.clone()) };
                Ok(contents)
            }
            _ => Err(Errno::is_folder(self.dialect).into()),
        }
    }

    /// The contents, for changing. The file counts as modified.
    pub(crate) fn contents_mut(&mut self, file: NodeId) -> FileResult<&mut Contents> {
        if !matches!(self.node(file).kind, NodeKind::File(_)) {
            self.state.files.nodes[file].kind = NodeKind::File(self.contents(file)?);
        }
        let now = self.now_seconds();
        let node = &mut self.state.files.nodes[file];
        node.modified = now;
        let NodeKind::File(contents) = &mut node.kind else { unreachable!("it was made one") };
        Ok(contents)
    }

    /// The host's path and text for a file that the script has not changed.
    pub(crate) fn given_script(&self, file: NodeId) -> Option<(Rc<str>, FileResult<Rc<str>>)> {
        let NodeKind::Given { path, .. } = &self.node(file).kind else { return None };
        let text = self.input_log().ok()?.read_script(path).map_err(FileError::Unreadable);
        Some((Rc::clone(path), text))
    }

    fn input_log(&self) -> FileResult<&InputLog> {
        self.state.files.log.as_deref().ok_or(Errno::NO_ENTRY.into())
    }

    /// Starts a tree that shows what `log` has, and `/tmp` and the working directory in any case.
    pub(crate) fn mount(&mut self, log: Option<Rc<InputLog>>, directory: &str) {
        let files = &mut self.state.files;
        (files.nodes, files.log, files.directory) = (Arena::default(), log, directory.into());
        let kind = NodeKind::Folder { entries: Entries::default(), unlisted: Some("/".into()) };
        let root =
            Node { kind, modified: self.start_seconds(), names: 1, users: 1, ..Node::default() };
        self.state.files.nodes.insert(root);
        for folder in ["/tmp", directory] {
            self.assume_folder(folder);
        }
    }

    /// Makes the folders of an absolute path exist, without asking the host about them.
    fn assume_folder(&mut self, path: &str) {
        let (mut folder, mut walked) = (NodeId::ROOT, String::from("/"));
        for name in path.split('/').filter(|name| !name.is_empty()) {
            walked = child_path(&walked, name);
            let NodeKind::Folder { entries, .. } = &self.node(folder).kind else { return };
            folder = entries.get(name).copied().unwrap_or_else(|| {
                let (entries, unlisted) = (Entries::default(), Some(walked.as_str().into()));
                self.create_node(folder, name, NodeKind::Folder { entries, unlisted })
            });
        }
    }

    fn now_seconds(&self) -> i64 {
        self.now_micros() / 1_000_000
    }

    fn start_seconds(&self) -> i64 {
        crate::interp::CLOCK_START_MICROS / 1_000_000
    }
}
