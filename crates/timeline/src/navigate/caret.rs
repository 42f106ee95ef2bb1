//! From a place in the script to a step.

use std::cmp::Reverse;
use std::ops::Range;

use tclscope_engine::ScriptFile;

use crate::Recording;
use crate::recording::{Index, Record};
use crate::source::{Source, byte_in};

type Command = Range<u32>;

impl Recording {
    /// The step at which the command at a caret has just finished, in its run nearest to `near`.
    /// With no `file`, the caret is in the entry script. In a file that never ran, it changes nothing.
    pub fn step_at_caret(&self, offset: u32, near: Option<u32>, file: Option<&str>) -> u32 {
        let (index, source) = (&self.tape().index, self.program.source());
        let near = near.unwrap_or(0).min(index.len());
        let Some(script) = source.script_named(file) else { return near };
        let Some(start) = command_at(index, &source, byte_in(script, offset)) else {
            return if script.start == 0 { 0 } else { near };
        };
        let problem = self.ending.as_ref().filter(|ending| ending.unwound.contains(&start));
        let problem =
            problem.and_then(|ending| ending.problem.as_ref()).map(|problem| problem.step);
        let finished = nearest(index, near, start, |record| record.finished() == Some(start));
        let unfinished = || nearest(index, near, start, |record| record.offset() == Some(start));
        let closest = finished.into_iter().chain(problem).min_by_key(|step| step.abs_diff(near));
        closest.or_else(unfinished).unwrap_or(near)
    }

    /// The next or previous step at which a command that starts on `line` has finished.
    pub fn run_of_line(
        &self,
        step: u32,
        line: u32,
        forward: bool,
        file: Option<&str>,
    ) -> Option<u32> {
        let (index, source) = (&self.tape().index, self.program.source());
        let script = source.script_named(file)?;
        let bytes = source.line_bytes(script, line);
        let has_statement =
            statements(index, &source, script).any(|command| bytes.contains(&command.start));
        let fits =
            |start: u32| bytes.contains(&start) && !(has_statement && source.is_substituted(start));
        let wanted = |record: Record| record.finished().is_some_and(fits);
        if forward { index.next(step, wanted) } else { index.previous(step, wanted) }
    }
}

/// Where the command starts that stands for a caret, among those that ran.
fn command_at(index: &Index, source: &Source, caret: u32) -> Option<u32> {
    let line = source.line_around(caret);
    let commands: Vec<Command> = statements(index, source, source.script_at(caret)).collect();
    let starts_on_line = |command: &&Command| line.contains(&command.start);

    let around = commands.iter().rfind(|command| command.start <= caret && caret <= command.end);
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
fn statements(
    index: &Index,
    source: &Source,
    script: &ScriptFile,
) -> impl Iterator<Item = Command> {
    index.commands(script).filter(|command| !source.is_substituted(command.start))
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
