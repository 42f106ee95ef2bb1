//! Each object has a namespace of its own, but all instances share the compiled code of a method.

use crate::evaluation::compiler::Code;
use crate::interp::Interp;
use crate::state::namespaces::{NamespaceId, is_qualified};
use std::rc::Rc;

impl Interp {
    /// The namespace to compile for, in order to run in `id`. An object's namespace that hides
    /// no inlined command counts as the global one, so that all instances share a method's code.
    pub(crate) fn compiling_namespace(&self, id: NamespaceId) -> NamespaceId {
        let namespace = &self.namespaces[id];
        if namespace.object.is_none() {
            return id;
        }
        let hides = |id: NamespaceId| self.namespaces[id].hides_inlined;
        if hides(id) || namespace.path.iter().any(|&id| hides(id)) {
            id
        } else {
            NamespaceId::GLOBAL
        }
    }

    /// Gives the code that is running in an object's namespace a copy of its own, if that
    /// namespace has come to hide an inlined command. The machine then checks its inlining.
    pub(crate) fn unshare_running_code(&mut self, namespace: NamespaceId) {
        if self.namespaces[namespace].object.is_some()
            && self.compiling_namespace(namespace) == namespace
        {
            for activation in &mut self.thread.activations {
                if self.thread.frames[activation.frame].namespace == namespace
                    && activation.code.namespace != namespace
                {
                    activation.code = Rc::new(Code { namespace, ..Code::clone(&activation.code) });
                }
            }
        }
    }

    /// True if a command name is bound to mean the same in both namespaces.
    pub(crate) fn resolve_alike(&self, a: NamespaceId, b: NamespaceId, name: &str) -> bool {
        let (a, b) = (&self.namespaces[a], &self.namespaces[b]);
        !is_qualified(name) && a.path == b.path && !a.has_command(name) && !b.has_command(name)
    }
}
