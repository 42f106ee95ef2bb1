//! From a place in the script to a step.

use std::cmp::Reverse;
use std::ops::Range;

use crate::Recording;
use crate::recording::{Index, Record};

type Command = Range<u32>;

impl Recording {
    /// The step at which the command at a caret has just finished, in its run nearest to `near`.
    pub fn step_at_caret(&self, offset: u32, near: Option<u32>) -> u32 {
        let index = &self.tape().index;
        let Some(start) = self.command_at(index, self.program.source.byte(offset)) else {
            return 0;
        };
        let near = near.unwrap_or(0).min(index.len());
        let problem = self.ending.as_ref().filter(|ending| ending.unwound.contains(&start));
        let problem =
            problem.and_then(|ending| ending.problem.as_ref()).map(|problem| problem.step);
        let finished = nearest(index, near, start, |record| record.finished() == Some(start));
        let unfinished = || nearest(index, near, start, |record| record.offset() == Some(start));
        let closest = finished.into_iter().chain(problem).min_by_key(|step| step.abs_diff(near));
        closest.or_else(unfinished).unwrap_or(near)
    }

    /// The next or previous step at which a command that starts on `line` has finished.
    pub fn run_of_line(&self, step: u32, line: u32, forward: bool) -> Option<u32> {
        let (index, source) = (&self.tape().index, &self.program.source);
        let bytes = source.line_bytes(line);
        let has_statement = self.statements(index).any(|command| bytes.contains(&command.start));
        let fits =
            |start: u32| bytes.contains(&start) && !(has_statement && source.is_substituted(start));
        let wanted = |record: Record| record.finished().is_some_and(fits);
        if forward { index.next(step, wanted) } else { index.previous(step, wanted) }
    }

    /// Where the command starts that stands for a caret, among those that ran.
    fn command_at(&self, index: &Index, caret: u32) -> Option<u32> {
        let source = &self.program.source;
        let line = source.line_bytes(source.line(caret));
        let commands: Vec<Command> = self.statements(index).collect();
        let starts_on_line = |command: &&Command| line.contains(&command.start);

        let around =
            commands.iter().rfind(|command| command.start <= caret && caret <= command.end);
        let is_within = |command: &&Command| {
            around.is_none_or(|around| around.start < command.start && command.end <= around.end)
        };
        let inside = || commands.iter().filter(is_within);
        let before = inside()
            .filter(|command| command.end <= caret)
            .max_by_key(|command| (command.end, Reverse(command.start)));
        let after = inside().find(|command| command.start >= caret);

        let chosen = around
            .filter(|command| line.contains(&command.start) || line.contains(&command.end))
            .or(before.filter(|command| line.contains(&command.end)))
            .or(after.filter(starts_on_line))
            .or(before)
            .or(after)
            .or(around);
        chosen.map(|command| command.start)
    }

    /// The commands that ran, apart from those in `[...]`.
    fn statements(&self, index: &Index) -> impl Iterator<Item = Command> {
        index.commands().filter(|command| !self.program.source.is_substituted(command.start))
    }
}

/// Moving down the script goes forward in time and moving up goes back, as long as that stays
/// in the same call. Otherwise distance decides.
fn nearest(index: &Index, near: u32, start: u32, wanted: impl Fn(Record) -> bool) -> Option<u32> {
    let here = index.get(near);
    if near > 0 && wanted(here) {
        return Some(near);
    }
    let ends_search = |record: Record| {
        record.frames < here.frames || (record.frames == here.frames && wanted(record))
    };
    let in_call = match here.offset() {
        Some(offset) if offset > start => index.previous(near, ends_search),
        _ => index.next(near, ends_search),
    };
    in_call.filter(|&step| index.get(step).frames == here.frames).or_else(|| {
        let either = index.previous(near, &wanted).into_iter().chain(index.next(near, &wanted));
        either.min_by_key(|step| step.abs_diff(near))
    })
}
