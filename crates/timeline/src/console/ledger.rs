//! When each console entry ran, and what came of it.

use std::ops::Range;
use std::rc::Rc;

use tclscope_engine::{Interp, ScriptFile, TclResult};

use super::Program;
use crate::data::{ConsoleAction, ConsoleResult, Excerpt, StopPoint};
use crate::source::byte_in;
use crate::state::{child_name, frame_name};

const LONGEST_RESULT: usize = 2000;

#[derive(Default)]
pub(crate) struct Ledger {
    pub script_has_ended: bool,
    /// The entry whose steps these are.
    pub owner: Option<usize>,
    /// Each change of owner, with the first step that it applies to.
    pub(super) owners: Vec<(u32, Option<usize>)>,
    anchors: Vec<Anchor>,
    /// How many of the run's files the anchors have been looked for in.
    scripts_seen: usize,
    /// After how many of its own steps the script, or an entry, is to be stopped.
    stops: Vec<(Option<usize>, u32)>,
    /// The step at which each entry that interrupted the run was typed, and the entry.
    pub interruptions: Vec<(u32, usize)>,
    /// In the order that they began.
    pub(super) runs: Vec<EntryRun>,
    /// Positions in `runs` of the entries in progress.
    open: Vec<usize>,
    has_run: Vec<bool>,
    /// The serials of the frames that entries have pushed.
    pub entered: Vec<u64>,
}

/// An entry that is waiting for its bookmark.
struct Anchor {
    entry: usize,
    owner: Option<usize>,
    command: Command,
    steps_to_go: u32,
}

/// The command that a bookmark is at.
#[derive(PartialEq)]
enum Command {
    /// As in the index.
    At(Option<u32>),
    /// At this UTF-16 offset in a file that the run has not read yet.
    Unread { path: String, unit: u32 },
}

pub(crate) struct EntryRun {
    pub entry: usize,
    pub result: ConsoleResult,
    /// The frame that was current afterwards.
    pub current_frame: usize,
    pub can_return: bool,
    /// The serial of the stack that it ran on, and how many commands were in progress there already.
    pub stack: u64,
    pub sites_below: usize,
    was_halted: bool,
}

impl Ledger {
    pub fn new(program: &Program, stops: &[StopPoint]) -> Self {
        let mut ledger = Self {
            owners: vec![(1, None)],
            has_run: vec![false; program.entries.len()],
            ..Self::default()
        };
        for stop in stops {
            let owner = stop.entry.and_then(|id| program.entry_with(id));
            if owner.is_some() == stop.entry.is_some() {
                ledger.stops.push((owner, stop.steps));
            }
        }
        for (entry, typed) in program.entries.iter().enumerate() {
            let Some(at) = &typed.at else { continue };
            let owner =
                at.entry.and_then(|id| program.entry_with(id)).filter(|&owner| owner < entry);
            let command = match (at.offset, &at.file) {
                (Some(unit), Some(name)) => {
                    Command::Unread { path: program.project.path_of(name), unit }
                }
                (unit, _) => {
                    Command::At(unit.map(|unit| byte_in(program.source().script_at(0), unit)))
                }
            };
            match at.count {
                0 if at.entry.is_none() => ledger.interruptions.push((0, entry)),
                1.. if owner.is_some() == at.entry.is_some() => {
                    ledger.anchors.push(Anchor { entry, owner, command, steps_to_go: at.count });
                }
                _ => {}
            }
        }
        ledger
    }

    pub fn is_waiting(&self) -> bool {
        !self.anchors.is_empty()
    }

    /// Counts a step toward the bookmarks. Returns whether it is the one that some entry waits for.
    pub fn arrive(&mut self, interp: &Interp, step: u32, offset: Option<u32>) -> bool {
        self.find_commands(interp.script_files());
        let before = self.interruptions.len();
        self.anchors.retain_mut(|anchor| {
            anchor.steps_to_go -=
                u32::from(anchor.owner == self.owner && anchor.command == Command::At(offset));
            if anchor.steps_to_go == 0 {
                self.interruptions.push((step, anchor.entry));
            }
            anchor.steps_to_go > 0
        });
        self.interruptions.len() > before
    }

    fn find_commands(&mut self, scripts: &[Rc<ScriptFile>]) {
        let new = &scripts[std::mem::replace(&mut self.scripts_seen, scripts.len())..];
        for anchor in self.anchors.iter_mut().filter(|_| !new.is_empty()) {
            if let Command::Unread { path, unit } = &anchor.command
                && let Some(script) = new.iter().find(|it| it.path.as_deref() == Some(path))
            {
                anchor.command = Command::At(Some(byte_in(script, *unit)));
            }
        }
    }

    pub fn due(&self, step: u32) -> Vec<usize> {
        due(&self.interruptions, step)
    }

    /// How many more steps the script, or an entry, may take after `step`, if it is to be stopped.
    pub fn steps_to_stop(&self, owner: Option<usize>, step: u32) -> Option<u32> {
        let (_, allowed) = self.stops.iter().find(|(whose, _)| *whose == owner)?;
        Some(allowed.saturating_sub(self.steps_taken(owner, step)))
    }

    /// The stop that would end the run at `step`, which has just happened.
    pub fn stop_point(&self, program: &Program, step: u32) -> StopPoint {
        let entry = self.owner.map(|entry| program.entries[entry].id);
        StopPoint { entry, steps: self.steps_taken(self.owner, step) }
    }

    /// How many of the steps up to `last` are this entry's, or the script's.
    fn steps_taken(&self, owner: Option<usize>, last: u32) -> u32 {
        self.steps_of(owner, last).map(|steps| steps.len() as u32).sum()
    }

    pub fn first_waiting(&self) -> Option<usize> {
        self.has_run.iter().position(|has_run| !has_run)
    }

    pub fn hand_to(&mut self, owner: Option<usize>, first_step: u32) -> Option<usize> {
        self.owners.push((first_step, owner));
        std::mem::replace(&mut self.owner, owner)
    }

    pub fn began(&mut self, program: &Program, interp: &Interp, entry: usize, output_line: u32) {
        let typed = &program.entries[entry];
        let frame = &interp.frames()[interp.current_frame()];
        let step = interp.steps() as u32;
        let result = ConsoleResult {
            id: typed.id,
            from_step: step,
            step,
            output_from: output_line,
            output_to: output_line,
            level: frame.level,
            frame_name: frame_name(interp, frame),
            interpreter: child_name(interp),
            ok: false,
            result: Excerpt::default(),
            interp_result: None,
            branch: !self.script_has_ended,
            moved: self.script_has_ended && self.open.is_empty() && typed.at.is_some(),
        };
        self.has_run[entry] = true;
        self.open.push(self.runs.len());
        self.runs.push(EntryRun {
            entry,
            result,
            current_frame: 0,
            can_return: false,
            stack: interp.current_stack(),
            sites_below: interp.sites().len(),
            was_halted: false,
        });
    }

    pub fn ended(
        &mut self,
        program: &Program,
        interp: &Interp,
        outcome: &TclResult,
        floor: usize,
        output_line: u32,
    ) {
        let Some(run) = self.open.pop().map(|run| &mut self.runs[run]) else {
            return;
        };
        let is_host_call = matches!(program.entries[run.entry].action, ConsoleAction::Host { .. });
        let result = &mut run.result;
        result.step = interp.steps() as u32;
        result.output_to = output_line;
        result.ok = outcome.is_ok();
        result.result = Excerpt::of_length(
            outcome.as_ref().unwrap_or_else(|error| &error.value),
            LONGEST_RESULT,
        );
        result.interp_result =
            is_host_call.then(|| Excerpt::of_length(interp.result(), LONGEST_RESULT));
        run.current_frame = interp.current_frame();
        run.was_halted = outcome.as_ref().is_err_and(|error| error.halt().is_some());
        run.can_return = interp.frames().len() > floor;
        if run.can_return {
            self.entered.extend(interp.frames().last().map(|frame| frame.serial));
        }
    }

    pub fn results(&self) -> Vec<ConsoleResult> {
        self.runs.iter().map(|run| run.result.clone()).collect()
    }

    /// The entry whose effect `step` shows, unless a limit cut it short there.
    pub fn run_ending_at(&self, step: u32) -> Option<&EntryRun> {
        self.runs
            .iter()
            .find(|run| run.result.step == step && run.result.from_step < step && !run.was_halted)
    }

    pub fn owner_of(&self, step: u32) -> Option<usize> {
        let passed = self.owners.partition_point(|&(first, _)| first <= step);
        self.owners[..passed].last()?.1
    }

    /// The steps up to `last` that are this entry's, or the script's.
    pub fn steps_of(&self, owner: Option<usize>, last: u32) -> impl Iterator<Item = Range<u32>> {
        let ends = self.owners.iter().skip(1).map(|&(first, _)| first).chain([u32::MAX]);
        let stretches = self.owners.iter().zip(ends).filter(move |((_, whose), _)| *whose == owner);
        stretches
            .map(move |(&(first, _), end)| first..end.min(last + 1))
            .filter(|steps| !steps.is_empty())
    }
}

/// The entries among `interruptions` that were typed at `step`.
pub(crate) fn due(interruptions: &[(u32, usize)], step: u32) -> Vec<usize> {
    interruptions.iter().filter(|(at, _)| *at == step).map(|&(_, entry)| entry).collect()
}
