//! `file mkdir`, `file tempdir` and `file delete`.

use super::name::Parts;
use super::{expand_home, locate};
use crate::base::arguments::{arity, choose_exact};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{Errno, FileError, FileResult, LastLink, NodeKind, WRITABLE, child_path};

pub(super) fn mkdir(interp: &mut Interp, args: &[Value]) -> TclResult {
    for name in &args[1..] {
        let name = name.text();
        interp.reserve(name.len().saturating_mul(size_of::<&str>()))?;
        let parts = Parts::of(&name, interp.dialect);
        let mut start = Parts { root: parts.root, rest: Vec::new() };
        if parts.rest.is_empty() {
            make_folder(interp, &start.joined())?;
        }
        for part in parts.rest {
            start.rest.push(part);
            make_folder(interp, &start.joined())?;
        }
    }
    Ok(Value::empty())
}

/// It is no error if the folder is there already.
fn make_folder(interp: &mut Interp, name: &str) -> TclResult<()> {
    let found = interp.node_named(name, LastLink::Follow)?;
    if found.is_some_and(|node| interp.node(node).is_folder()) {
        return Ok(());
    }
    let made = create(interp, &name.into(), NodeKind::default());
    made.map_err(|error| error.raise(&format!("can't create directory \"{name}\"")))
}

/// Makes a node under a name that must be free.
pub(super) fn create(interp: &mut Interp, name: &Value, kind: NodeKind) -> FileResult<()> {
    let location = locate(interp, name, LastLink::Keep)?;
    if location.node.is_some() {
        return Err(Errno::exists(interp.dialect).into());
    }
    interp.check_permission(location.folder, WRITABLE)?;
    interp.pay_for_nodes(1)?;
    interp.create_node(location.folder, &location.name, kind);
    Ok(())
}

pub(super) fn tempdir(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?template?")?;
    let template = args.get(1).cloned().unwrap_or_default().to_string();
    let (folder, stem) = template.split_at(template.rfind('/').map_or(0, |slash| slash + 1));
    let folder = if folder.is_empty() { "/tmp".to_owned() } else { expand_home(interp, folder)? };
    let stem = if stem.is_empty() { "tcl" } else { stem };
    loop {
        let name = child_path(&folder, &format!("{stem}_{:06}", interp.next_serial()));
        if interp.node_named(&name, LastLink::Keep)?.is_none() {
            let name = Value::from(name);
            let made = create(interp, &name, NodeKind::default());
            made.map_err(|error| error.raise("can't create temporary directory"))?;
            return Ok(name);
        }
    }
}

pub(super) fn delete(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (force, names) = force_option(&args[1..])?;
    for name in names {
        let what = || format!("error deleting \"{name}\"");
        let location = match locate(interp, name, LastLink::Keep) {
            Err(FileError::Errno(Errno::NO_ENTRY)) => continue,
            location => location.map_err(|error| error.raise(&what()))?,
        };
        let Some(node) = location.node else { continue };
        interp.check_permission(location.folder, WRITABLE).map_err(|error| error.raise(&what()))?;
        if interp.node(node).is_folder() {
            if location.name.is_empty() || name.text().rsplit('/').next() == Some(".") {
                return Err(Errno::INVALID.raise(&what()));
            }
            if !force && !interp.entries(node).map_err(|error| error.raise(&what()))?.is_empty() {
                let mut error: Exception = Errno::exists(interp.dialect).raise("");
                error.value = format!("{}: directory not empty", what()).into();
                return Err(error);
            }
            // tclsh steps out of a folder that it is about to delete.
            if is_within(&interp.state.files.directory, &location.path) {
                interp.state.files.directory =
                    interp.absolute_path(&(location.path + "/..")).into();
            }
        }
        interp.set_entry(location.folder, &location.name, None);
    }
    Ok(Value::empty())
}

/// Whether `-force` is among the leading options, and the words after them.
pub(super) fn force_option(mut words: &[Value]) -> TclResult<(bool, &[Value])> {
    let mut force = false;
    while let [option, rest @ ..] = words
        && option.text().starts_with('-')
    {
        words = rest;
        match choose_exact(option, "option", &["-force", "--"])? {
            "--" => break,
            _ => force = true,
        }
    }
    Ok((force, words))
}

/// Both are absolute paths without links. A folder is within itself.
pub(super) fn is_within(path: &str, folder: &str) -> bool {
    child_path(path, "").starts_with(&child_path(folder, ""))
}
