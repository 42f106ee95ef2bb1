//! What a name would mean, for someone who is only looking.

use super::VarId;
use crate::interp::Interp;
use crate::state::namespaces::{NamespaceId, is_qualified, tail};

impl Interp {
    /// The variable that a name with no index stands for in `frames()[frame]`. It may be a link, or
    /// have no value. Nothing is made, fired or reported.
    pub fn peek_variable(&self, frame: usize, name: &str) -> Option<VarId> {
        let context = &self.thread.frames[frame];
        if let Some(locals) = context.locals.as_ref().filter(|_| !is_qualified(name)) {
            return match locals.slot(name) {
                Some(slot) => self.thread.slots[context.slot_base + slot as usize],
                None => context.extras.as_ref()?.get(name),
            };
        }
        let search =
            |from| self.namespaces[self.qualifier_namespace(from, name)?].variable(tail(name));
        search(context.namespace)
            .or_else(|| search(NamespaceId::GLOBAL).filter(|_| self.dialect.falls_back_to_global()))
    }
}
