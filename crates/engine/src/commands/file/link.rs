//! `file link` and `file readlink`.

use super::change::create;
use super::{expand_home, locate};
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{Errno, LastLink, NodeKind, WRITABLE};

pub(super) fn link(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=3, "?-linktype? linkname ?target?")?;
    let (is_hard, name, target) = match args {
        [_, name, target] => (false, name, target),
        [_, kind, name, target] => {
            (choose(kind, "option", &["-symbolic", "-hard"])? == "-hard", name, target)
        }
        _ => return readlink(interp, args),
    };
    let what = format!("could not create new link \"{name}\"");
    let reworded = |errno: Errno, reason: &str| -> Exception {
        let mut error = errno.raise("");
        error.value = format!("{what}: {reason}").into();
        error
    };
    let location = locate(interp, name, LastLink::Keep).map_err(|error| error.raise(&what))?;
    let written = expand_home(interp, &target.text())?;
    // The target of a symbolic link is relative to the link's folder.
    let path = match is_hard || written.starts_with('/') || written.is_empty() {
        true => written.clone(),
        false => {
            format!("{}{written}", &location.path[..location.path.len() - location.name.len()])
        }
    };
    let last_link = if is_hard { LastLink::Keep } else { LastLink::Follow };
    let Some(node) = interp.node_named(&path, last_link)? else {
        return Err(reworded(Errno::NO_ENTRY, &format!("target \"{target}\" doesn't exist")));
    };
    if location.node.is_some() {
        return Err(reworded(Errno::exists(interp.dialect), "that path already exists"));
    }
    if !is_hard {
        create(interp, name, NodeKind::Link(written.into())).map_err(|error| error.raise(&what))?;
    } else if interp.node(node).is_folder() {
        let what = format!("{what} pointing to \"{target}\"");
        return Err(Errno::not_permitted(interp.dialect).raise(&what));
    } else {
        interp.check_permission(location.folder, WRITABLE).map_err(|error| error.raise(&what))?;
        interp.pay_for_nodes(1)?;
        interp.set_entry(location.folder, &location.name, Some(node));
    }
    Ok(target.clone())
}

pub(super) fn readlink(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "name")?;
    let target = locate(interp, &args[1], LastLink::Keep).and_then(|location| {
        match &interp.node(location.node.ok_or(Errno::NO_ENTRY)?).kind {
            NodeKind::Link(target) => Ok(Value::from(&**target)),
            _ => Err(Errno::INVALID.into()),
        }
    });
    target.map_err(|error| error.raise(&format!("could not read link \"{}\"", args[1])))
}
