//! Permissions. The one user owns every file, so only the owner's count.

use super::{Errno, FileResult, Node, NodeId, NodeKind};
use crate::interp::Interp;

pub(crate) const READABLE: u16 = 0o400;
pub(crate) const WRITABLE: u16 = 0o200;
pub(crate) const EXECUTABLE: u16 = 0o100;

impl Interp {
    /// Fails unless the node has this permission.
    pub(crate) fn check_permission(&self, node: NodeId, permission: u16) -> FileResult<()> {
        if self.node(node).allows(permission) { Ok(()) } else { Err(Errno::DENIED.into()) }
    }
}

impl Node {
    /// The kind and the permissions, as the bits of `st_mode`.
    pub(crate) fn mode(&self) -> u16 {
        let (kind, usual) = match self.kind {
            NodeKind::Given { .. } | NodeKind::File(_) => (0o100_000, 0o644),
            NodeKind::Folder { .. } => (0o040_000, 0o755),
            NodeKind::Link(_) => (0o120_000, 0o777),
        };
        kind | self.permissions.unwrap_or(usual)
    }

    pub(crate) fn allows(&self, permission: u16) -> bool {
        self.mode() & permission != 0
    }
}
