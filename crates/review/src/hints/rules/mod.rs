//! The rules, by the belief that they answer. `docs/hints.md` lists what each needs to see.

mod arrays;
mod callbacks;
mod computed;
mod existence;
mod guards;
mod levels;
mod lifetime;
mod links;
mod namespaces;
mod near_miss;
mod sourcing;
mod uplevel;
mod values;
mod visibility;

use super::Script;

/// A table that could gain an entry at every step takes no more than this many.
const MOST_REMEMBERED: usize = 10_000;

/// What the rules remember from one moment to another.
#[derive(Default)]
pub(super) struct Memory {
    /// The script has `$$` somewhere. If it has none, reads need not be checked for that mistake.
    pub has_double_dollar: bool,
    arrays: arrays::Memory,
    callbacks: callbacks::Memory,
    computed: computed::Memory,
    guards: guards::Memory,
    namespaces: namespaces::Memory,
    near_miss: near_miss::Memory,
    sourcing: sourcing::Memory,
    uplevel: uplevel::Memory,
    values: values::Memory,
}

impl Memory {
    pub fn new(script: &Script) -> Self {
        Self { has_double_dollar: script.text(&script.all()).contains("$$"), ..Self::default() }
    }
}
