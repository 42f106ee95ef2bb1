//! `file copy` and `file rename`.

use super::change::{force_option, is_within};
use super::name::{Parts, guarded, join_names};
use super::{expand_home, locate};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{
    Errno, FileResult, LastLink, Location, NodeId, NodeKind, READABLE, WRITABLE,
};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Transfer {
    Copy,
    Rename,
}

pub(super) fn copy(interp: &mut Interp, args: &[Value]) -> TclResult {
    transfer_all(interp, args, Transfer::Copy)
}

pub(super) fn rename(interp: &mut Interp, args: &[Value]) -> TclResult {
    transfer_all(interp, args, Transfer::Rename)
}

fn transfer_all(interp: &mut Interp, args: &[Value], how: Transfer) -> TclResult {
    let (force, names) = force_option(&args[1..])?;
    let Some((target, sources @ [_, ..])) = names.split_last() else {
        let usage = "?-option value ...? source ?source ...? target";
        return Err(Exception::wrong_args(&args[..1], usage));
    };
    let folder = expand_home(interp, &target.text())?;
    let found = interp.node_named(&folder, LastLink::Follow)?;
    if found.is_some_and(|node| interp.node(node).is_folder()) {
        for source in sources {
            let path = expand_home(interp, &source.text())?;
            let tail = Parts::of(&path, interp.dialect).rest.pop().unwrap_or_default();
            let tail = guarded(tail, interp.dialect);
            let inside = join_names([&*target.text(), &tail], interp.dialect);
            transfer(interp, source, &inside.into(), how, force)?;
        }
    } else if let [source] = sources {
        transfer(interp, source, target, how, force)?;
    } else {
        let mut error = Errno::NOT_FOLDER.raise("");
        error.value = format!("{}: target \"{target}\" is not a directory", how.failure()).into();
        return Err(error);
    }
    Ok(Value::empty())
}

fn transfer(
    interp: &mut Interp,
    source: &Value,
    target: &Value,
    how: Transfer,
    force: bool,
) -> TclResult<()> {
    let one = || format!("{} \"{source}\"", how.failure());
    let both = || if source == target { one() } else { format!("{} to \"{target}\"", one()) };
    let from = locate(interp, source, LastLink::Keep).map_err(|error| error.raise(&one()))?;
    let node = from.node.ok_or_else(|| Errno::NO_ENTRY.raise(&one()))?;
    let to = locate(interp, target, LastLink::Keep).map_err(|error| error.raise(&both()))?;
    let is_folder = interp.node(node).is_folder();
    if let Some(old) = to.node {
        let exists = Errno::exists(interp.dialect);
        if !force {
            return Err(exists.raise(&both()));
        }
        if old == node {
            return Ok(());
        }
        if interp.node(old).is_folder() != is_folder {
            let (old, new) = if is_folder { ("file", "directory") } else { ("directory", "file") };
            let message = format!("can't overwrite {old} \"{target}\" with {new} \"{source}\"");
            return Err(Exception::error(message));
        }
        let is_full = interp.entries(old).is_ok_and(|entries| !entries.is_empty());
        if is_folder && (how == Transfer::Copy || is_full) {
            return Err(exists.raise(&both()));
        }
    }
    let left = (how == Transfer::Rename).then_some(from.folder);
    for folder in left.into_iter().chain([to.folder]) {
        interp.check_permission(folder, WRITABLE).map_err(|error| error.raise(&both()))?;
    }
    if how == Transfer::Copy {
        return copy_tree(interp, node, &to).map_err(|error| error.raise(&both()));
    }
    if is_folder && is_within(&to.path, &from.path) {
        let reason = "trying to rename a volume or move a directory into itself";
        return Err(Exception::error(format!("{}: {reason}", both())));
    }
    interp.set_entry(to.folder, &to.name, Some(node));
    interp.set_entry(from.folder, &from.name, None);
    let directory = &mut interp.state.files.directory;
    if is_within(directory, &from.path) {
        *directory = format!("{}{}", to.path, &directory[from.path.len()..]).into();
    }
    Ok(())
}

/// A copy shares its bytes with the original until one of them is written.
fn copy_tree(interp: &mut Interp, original: NodeId, to: &Location) -> FileResult<()> {
    let mut waiting = vec![(original, to.folder, Rc::<str>::from(&*to.name))];
    let mut top = None;
    while let Some((original, folder, name)) = waiting.pop() {
        // A folder that is copied into itself meets its copy.
        if Some(original) == top {
            continue;
        }
        interp.check_permission(original, READABLE)?;
        interp.pay_for_nodes(1)?;
        let node = interp.node(original).clone();
        let (kind, entries) = match node.kind {
            NodeKind::Folder { .. } => (NodeKind::default(), interp.entries(original)?),
            NodeKind::Link(_) => (node.kind, Default::default()),
            _ => (NodeKind::File(interp.contents(original)?), Default::default()),
        };
        let id = interp.create_node(folder, &name, kind);
        let copy = &mut interp.state.files.nodes[id];
        (copy.modified, copy.accessed) = (node.modified, node.accessed);
        copy.permissions = node.permissions;
        top.get_or_insert(id);
        waiting.extend(entries.iter().map(|(name, &entry)| (entry, id, name.clone())));
    }
    Ok(())
}

impl Transfer {
    fn failure(self) -> &'static str {
        match self {
            Self::Copy => "error copying",
            Self::Rename => "error renaming",
        }
    }
}
