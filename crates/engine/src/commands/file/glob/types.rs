//! The `-types` option of `glob`.

use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{EXECUTABLE, LastLink, NodeKind, READABLE, WRITABLE};

const ONE_MAC_CODE: &str = "only one MacOS type or creator argument to \"-types\" allowed";

/// A file must be of one of the kinds, if there are any, and have all the rest.
#[derive(Default)]
pub(super) struct Types {
    /// Letters, such as `d` for a directory.
    kinds: String,
    permissions: u16,
    is_read_only: bool,
    pub is_hidden: bool,
}

impl Types {
    pub fn read(interp: &mut Interp, list: &Value) -> TclResult<Self> {
        let mut types = Self::default();
        let mut has_mac_type = false;
        let bad = |message: String| Err(Exception::coded(message, &["TCL", "ARGUMENT", "BAD"]));
        for word in list.paid_list()?.iter().rev() {
            interp.charge(20)?;
            match &*word.text() {
                "readonly" => types.is_read_only = true,
                "hidden" => types.is_hidden = true,
                "r" => types.permissions |= READABLE,
                "w" => types.permissions |= WRITABLE,
                "x" => types.permissions |= EXECUTABLE,
                kind @ ("b" | "c" | "d" | "f" | "l" | "p" | "s") => {
                    if !types.kinds.contains(kind) {
                        types.kinds.push_str(kind);
                    }
                }
                // The type and creator codes of old Macintosh files are accepted and ignored.
                text if text.len() == 4 => {
                    if std::mem::replace(&mut has_mac_type, true) {
                        return bad(ONE_MAC_CODE.to_owned());
                    }
                }
                _ => match word.paid_list().as_deref().map(Vec::as_slice) {
                    Ok([system, field, _]) if *system == "macintosh" && *field == "creator" => {}
                    Ok([system, field, _]) if *system == "macintosh" && *field == "type" => {
                        if std::mem::replace(&mut has_mac_type, true) {
                            return bad(ONE_MAC_CODE.to_owned());
                        }
                    }
                    _ => return bad(format!("bad argument to \"-types\": {word}")),
                },
            }
        }
        Ok(types)
    }

    pub fn folders() -> Self {
        Self { kinds: "d".into(), ..Self::default() }
    }

    /// Whether there is a file of this name, of these types.
    pub fn admit(&self, interp: &mut Interp, name: &str) -> TclResult<bool> {
        let Some(entry) = interp.node_named(name, LastLink::Keep)? else { return Ok(false) };
        let is_link = matches!(interp.node(entry).kind, NodeKind::Link(_));
        let target = if is_link { interp.node_named(name, LastLink::Follow)? } else { Some(entry) };
        let target = target.map(|target| interp.node(target));
        let kind = target.map(|node| if node.is_folder() { 'd' } else { 'f' });
        let has_kind = self.kinds.is_empty()
            || kind.into_iter().chain(is_link.then_some('l')).any(|kind| self.kinds.contains(kind));
        let mode = target.map(|node| node.mode());
        let is_hidden =
            name.trim_end_matches('/').rsplit('/').next().is_some_and(|it| it.starts_with('.'));
        Ok(has_kind
            && mode.unwrap_or(0) & self.permissions == self.permissions
            && (!self.is_read_only || mode.is_some_and(|mode| mode & 0o222 == 0))
            && (!self.is_hidden || is_hidden))
    }
}
