//! The third storey: the compiler, and the machine that runs its instructions.

pub(crate) mod compiler;
pub(crate) mod machine;
