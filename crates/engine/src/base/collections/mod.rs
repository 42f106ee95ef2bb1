//! The containers that the state is kept in. Their clones share what has not changed.

pub(crate) mod arena;
pub(crate) mod table;
