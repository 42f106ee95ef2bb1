//! What an ensemble command holds. `machine/ensemble.rs` calls it.

use super::NamespaceId;
use crate::base::value::{Epoch, Value};
use std::cell::RefCell;
use std::rc::Rc;

/// Each subcommand's name with the words that it stands for, sorted by name.
pub(crate) type Subcommands = Rc<Vec<(Value, Value)>>;

/// The fields are the options of `namespace ensemble`. Changing one makes a new `Ensemble`.
#[derive(Clone, Default)]
pub(crate) struct Ensemble {
    pub namespace: NamespaceId,
    pub map: Value,
    pub subcommands: Value,
    pub parameters: Value,
    pub unknown: Value,
    pub prefixes: bool,
    pub resolved: RefCell<Option<(Epoch, Subcommands)>>,
}
