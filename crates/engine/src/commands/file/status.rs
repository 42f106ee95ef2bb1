//! The subcommands of `file` that tell of a file without reading it.

use super::{Registry, existing};
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{EXECUTABLE, LastLink, Node, NodeId, NodeKind, READABLE, WRITABLE};
use crate::state::variables::VarName;

/// The number of the one user, and of that user's group.
pub(super) const USER_ID: i64 = 1000;

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "file",
        &[
            ("atime", |interp, args| time(interp, args, |node| &mut node.accessed)),
            ("executable", |interp, args| test(interp, args, |node| node.allows(EXECUTABLE))),
            ("exists", |interp, args| test(interp, args, |_| true)),
            ("isdirectory", |interp, args| test(interp, args, Node::is_folder)),
            ("isfile", |interp, args| test(interp, args, |node| !node.is_folder())),
            ("lstat", |interp, args| stat(interp, args, LastLink::Keep)),
            ("mtime", |interp, args| time(interp, args, |node| &mut node.modified)),
            ("owned", |interp, args| test(interp, args, |_| true)),
            ("readable", |interp, args| test(interp, args, |node| node.allows(READABLE))),
            ("size", size),
            ("stat", |interp, args| stat(interp, args, LastLink::Follow)),
            ("type", file_type),
            ("writable", |interp, args| test(interp, args, |node| node.allows(WRITABLE))),
        ],
    );
}

fn test(interp: &mut Interp, args: &[Value], holds: fn(&Node) -> bool) -> TclResult {
    arity(args, 1..=1, "name")?;
    let node = interp.node_named(&args[1].text(), LastLink::Follow)?;
    Ok(node.is_some_and(|node| holds(interp.node(node))).into())
}

fn size(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "name")?;
    let node = existing(interp, &args[1], LastLink::Follow)?;
    Ok(interp.node(node).size().into())
}

fn file_type(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "name")?;
    let node = existing(interp, &args[1], LastLink::Keep)?;
    Ok(interp.node(node).type_name().into())
}

fn time(interp: &mut Interp, args: &[Value], field: fn(&mut Node) -> &mut i64) -> TclResult {
    arity(args, 1..=2, "name ?time?")?;
    let node = existing(interp, &args[1], LastLink::Follow)?;
    let Some(new) = args.get(2) else {
        return Ok((*field(&mut interp.node(node).clone())).into());
    };
    let seconds = new.wide(interp.dialect)?;
    *field(&mut interp.state.files.nodes[node]) = seconds;
    Ok(seconds.into())
}

fn stat(interp: &mut Interp, args: &[Value], last_link: LastLink) -> TclResult {
    let (least, usage) = interp.dialect.pick((2, "name varName"), (1, "name ?varName?"));
    arity(args, least..=2, usage)?;
    let node = existing(interp, &args[1], last_link)?;
    let fields = fields(interp, node)?;
    let Some(array) = args.get(2) else {
        return Ok(fields.into_iter().flat_map(|(key, value)| [key.into(), value]).collect());
    };
    for (key, value) in fields {
        interp.write_var(&VarName::new(array.clone(), Some(key.into())), value)?;
    }
    Ok(Value::empty())
}

fn fields(interp: &mut Interp, id: NodeId) -> TclResult<Vec<(&'static str, Value)>> {
    // A folder is also named by its own `.`, and by the `..` of each folder in it.
    let dots = interp.entries(id).map_or(0, |entries| {
        1 + entries.values().filter(|&&entry| interp.node(entry).is_folder()).count()
    });
    interp.charge(dots)?;
    let node = interp.node(id);
    let numbers = [
        ("dev", 1),
        ("ino", i64::from(id.0) + 1),
        ("nlink", i64::from(node.names) + dots as i64),
        ("uid", USER_ID),
        ("gid", USER_ID),
        ("size", node.size()),
        ("blocks", (node.size() + 4095) / 4096 * 8),
        ("blksize", 4096),
        ("atime", node.accessed),
        ("mtime", node.modified),
        ("ctime", node.modified),
        ("mode", node.mode().into()),
    ];
    let numbers = numbers.into_iter().map(|(key, number)| (key, number.into()));
    Ok(numbers.chain([("type", node.type_name().into())]).collect())
}

impl Node {
    fn size(&self) -> i64 {
        match &self.kind {
            NodeKind::Given { size, .. } => (*size).min(1 << 62) as i64,
            NodeKind::File(contents) => contents.len() as i64,
            NodeKind::Folder { .. } => 4096,
            NodeKind::Link(target) => target.len() as i64,
        }
    }

    fn type_name(&self) -> &'static str {
        match self.kind {
            NodeKind::Given { .. } | NodeKind::File(_) => "file",
            NodeKind::Folder { .. } => "directory",
            NodeKind::Link(_) => "link",
        }
    }
}
