//! `file`, `glob`, `cd` and `pwd`, on the file tree in memory.

mod attributes;
mod change;
mod glob;
mod link;
mod name;
mod status;
mod transfer;

pub(super) use name::{expand_home, join_names};

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{Errno, FileResult, LastLink, Location, NodeId, child_path};

pub(super) fn install(registry: &mut Registry) {
    name::install(registry);
    status::install(registry);
    registry.ensemble(
        "file",
        &[
            ("attributes", attributes::attributes),
            ("copy", transfer::copy),
            ("delete", change::delete),
            ("link", link::link),
            ("mkdir", change::mkdir),
            ("readlink", link::readlink),
            ("rename", transfer::rename),
        ],
    );
    if registry.dialect.has_tcl9_commands() {
        registry.ensemble("file", &[("tempdir", change::tempdir)]);
    }
    registry.command("cd", cd);
    registry.command("glob", glob::glob);
    registry.command("pwd", pwd);
}

fn cd(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?dirName?")?;
    let name = match args.get(1) {
        Some(name) => name.clone(),
        None => name::home_of(interp, "")?,
    };
    let folder = locate(interp, &name, LastLink::Follow).and_then(|location| {
        // Only a folder that may be entered has a `.`.
        Ok(interp.locate_file(&child_path(&location.path, "."), LastLink::Follow)?.path)
    });
    let what = || format!("couldn't change working directory to \"{name}\"");
    interp.state.files.directory = folder.map_err(|error| error.raise(&what()))?.into();
    Ok(Value::empty())
}

fn pwd(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    let here = interp.find_node(".", LastLink::Follow);
    here.map_err(|error| error.raise("error getting working directory name"))?;
    Ok(Value::from(&*interp.state.files.directory))
}

/// Where a name leads, as a script gives it.
fn locate(interp: &mut Interp, name: &Value, last_link: LastLink) -> FileResult<Location> {
    let name = expand_home(interp, &name.text())?;
    interp.locate_file(&name, last_link)
}

/// The node that a name leads to, or the error `could not read "NAME": REASON`.
fn existing(interp: &mut Interp, name: &Value, last_link: LastLink) -> TclResult<NodeId> {
    let node = locate(interp, name, last_link).and_then(|it| Ok(it.node.ok_or(Errno::NO_ENTRY)?));
    node.map_err(|error| interp.file_error(error, "could not read", name))
}

impl Interp {
    /// The names in a folder that do not start with a dot, sorted. None, if there is no such folder.
    pub(super) fn names_in(&mut self, folder: &str) -> TclResult<Vec<String>> {
        let node =
            self.node_named(if folder.is_empty() { "." } else { folder }, LastLink::Follow)?;
        let entries = node.and_then(|node| self.entries(node).ok()).unwrap_or_default();
        self.charge(entries.len() * 10)?;
        let shown = entries.keys().filter(|name| !name.starts_with('.'));
        Ok(shown.map(|name| name::guarded(name, self.dialect)).collect())
    }

    /// The node that a name leads to, if there is one. Only a limit makes it fail.
    pub(super) fn node_named(&mut self, name: &str, last: LastLink) -> TclResult<Option<NodeId>> {
        let node = expand_home(self, name).ok().and_then(|name| self.find_node(&name, last).ok());
        self.check_running().map(|()| node)
    }
}
