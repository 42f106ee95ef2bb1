//! Qualified names. Two or more colons in a row separate their parts.

use super::Life;
use super::NamespaceId;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;

pub(crate) fn is_qualified(name: &str) -> bool {
    last_separator(name).is_some()
}

/// What follows the last separator.
pub(crate) fn tail(name: &str) -> &str {
    last_separator(name).map_or(name, |at| &name[at + 2..])
}

/// What precedes the last separator.
pub(crate) fn qualifiers(name: &str) -> &str {
    last_separator(name).map_or("", |at| name[..at].trim_end_matches(':'))
}

fn last_separator(name: &str) -> Option<usize> {
    name.as_bytes().windows(2).rposition(|pair| pair == b"::")
}

pub(super) fn parts(mut name: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        if name.starts_with("::") {
            name = name.trim_start_matches(':');
        }
        let end = name.as_bytes().windows(2).position(|pair| pair == b"::");
        let (part, rest) = name.split_at(end.unwrap_or(name.len()));
        name = rest;
        Some(part).filter(|part| !part.is_empty())
    })
}

impl Interp {
    pub(crate) fn qualify(&self, namespace: NamespaceId, name: &str) -> String {
        match namespace {
            NamespaceId::GLOBAL => format!("::{name}"),
            _ => format!("{}::{name}", self.namespaces[namespace].full_name),
        }
    }

    /// The namespace that all but the tail of `name` leads to from `context`.
    pub(crate) fn qualifier_namespace(
        &self,
        context: NamespaceId,
        name: &str,
    ) -> Option<NamespaceId> {
        self.descend(context, &name[..name.len() - tail(name).len()])
    }

    /// The namespace that `name` means from the current one.
    pub(crate) fn find_namespace(&self, name: &str) -> Option<NamespaceId> {
        let current = self.current_namespace();
        if name.is_empty() && current != NamespaceId::GLOBAL {
            return None;
        }
        self.descend(current, name)
    }

    pub(crate) fn require_namespace(&self, name: &Value) -> TclResult<NamespaceId> {
        let name = name.text();
        let found = self.find_namespace(&name).filter(|&id| !self.namespaces[id].is_deleted());
        found.ok_or_else(|| {
            let mut message = format!("namespace \"{name}\" not found");
            if !name.starts_with("::") {
                message +=
                    &format!(" in \"{}\"", self.namespaces[self.current_namespace()].full_name);
            }
            Exception::coded(message, &["TCL", "LOOKUP", "NAMESPACE", &name])
        })
    }

    /// The namespace of a `namespace eval`, which is made if need be.
    pub(crate) fn namespace_for_eval(&mut self, name: &str) -> TclResult<NamespaceId> {
        match self.find_namespace(name) {
            Some(namespace) if self.namespaces[namespace].life == Life::Emptying => {
                let message = format!("can't create namespace \"{name}\": already exists");
                Err(Exception::coded(message, &["TCL", "OPERATION", "NAMESPACE", "CREATEEXISTING"]))
            }
            Some(namespace) => Ok(namespace),
            None if name.is_empty() => Err(Exception::coded(
                "can't create namespace \"\": only global namespace can have empty name",
                &["TCL", "OPERATION", "NAMESPACE", "CREATEGLOBAL"],
            )),
            None => {
                self.reserve_namespace(name)?;
                Ok(self.ensure_namespace(self.current_namespace(), name))
            }
        }
    }

    fn descend(&self, context: NamespaceId, path: &str) -> Option<NamespaceId> {
        let start = if path.starts_with("::") { NamespaceId::GLOBAL } else { context };
        parts(path).try_fold(start, |namespace, part| self.namespaces[namespace].children.get(part))
    }
}
