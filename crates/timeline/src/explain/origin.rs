//! How a link came to point where it does, found by going back to the step that made it.

use super::Collector;
use crate::Recording;
use crate::data::{Access, LinkFacts, Rule};

/// Each takes a replay.
const MOST_ORIGINS: usize = 4;

impl Recording {
    /// The last access is the command's own, so it is served first.
    pub(super) fn add_origins(&self, accesses: &mut [Access]) {
        let mut budget = MOST_ORIGINS;
        for access in accesses.iter_mut().rev() {
            self.add_origins_to(access, &mut budget);
        }
    }

    fn add_origins_to(&self, access: &mut Access, budget: &mut usize) {
        for link in access.links.iter_mut().chain(&mut access.linked) {
            // These name their targets outright.
            let is_plain =
                matches!(&*link.made_by, "global" | "variable" | "my variable" | "declared")
                    && access.rule == Rule::Local;
            if link.origin.is_none() && !is_plain && *budget > 0 {
                *budget -= 1;
                link.origin = self.origin_of(link);
            }
            if let Some(origin) = &mut link.origin {
                self.add_origins_to(origin, budget);
            }
        }
    }

    fn origin_of(&self, link: &LinkFacts) -> Option<Box<Access>> {
        // A link that was made while a library was loaded has no step of its own.
        let step = Some(link.made_after + 1).filter(|&step| step <= self.steps())?;
        let (_, collector) = self.seek(link.made_after, step, Collector::new(self, step));
        let mut made = collector.facts.accesses.into_iter().filter_map(|access| access.linked);
        made.rfind(|made| made.from.id == link.from.id)?.origin
    }
}
