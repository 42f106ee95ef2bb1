//! The functions and operators of `expr`, as commands.

mod functions;
mod operators;

use super::Registry;

pub(super) fn install(registry: &mut Registry) {
    functions::install(registry);
    operators::install(registry);
}
