//! Watches the last stretch of a replay, and keeps what bears on its final step.

use std::rc::Rc;

use super::files;
use rustc_hash::FxHashSet;
use tclscope_engine::{
    self as engine, CommandFiring, CommandMark, Exception, Fact, Firing, Interp, SkipReason,
    Sourcing, Stack, StackState, Value, VarId, code,
};

use super::command::Command;
use super::context::{self, frame_facts, trace_facts};
use crate::Recording;
use crate::console::{Interruption, Program};
use crate::data::{
    CommandTraceFacts, ConsoleAction, EarlierWrite, Excerpt, Facts, FrameFacts, Left, LogOp, Place,
    Step, TraceFacts,
};
use crate::replay::ReplayListener;
use crate::state::{Changes, EXCERPT_BYTES, callback_as_called, every_stack, place, short_name};

/// How many of a kind an explanation names.
const FEW: usize = 4;
const MOST_ENDED: usize = 64;

pub(super) struct Collector {
    program: Rc<Program>,
    /// The step to explain.
    target: u32,
    /// The console entry that this step is part of.
    entry: Option<Interruption>,
    /// The changes after this step are marked.
    pub changes_since: u32,
    /// So are those that a library has made to the user's variables after this one.
    pub passed_over_since: u32,
    /// Outermost first.
    commands: Vec<Command>,
    /// The commands that each console entry in progress has interrupted.
    interrupted: Vec<Vec<Command>>,
    closing: Option<ConsoleAction>,
    // These are about the time since the step before the target.
    frames_before: Vec<FrameFacts>,
    stacks_before: Vec<(u64, StackState)>,
    sourcings_before: Vec<Sourcing>,
    folded_before: u64,
    writes: Vec<(CommandMark, EarlierWrite)>,
    traces: Vec<TraceFacts>,
    command_traces: Vec<CommandTraceFacts>,
    /// What went without being named, and whether each was a link.
    ended: Vec<(Place, bool)>,
    pub changes: Changes,
    pub step: Option<Step>,
    pub facts: Facts,
}

impl ReplayListener for Collector {
    fn start(&mut self, interp: &Interp) {
        if self.is_next(interp) {
            self.frames_before = context::calls_in_progress(interp);
            self.sourcings_before = interp.sourcings();
            self.folded_before = interp.folded_steps();
            self.stacks_before =
                every_stack(interp).iter().map(|stack| (stack.serial, stack.state)).collect();
        }
    }

    fn fact(&mut self, interp: &Interp, fact: &Fact) {
        let program = Rc::clone(&self.program);
        let is_named = self.command(interp).note(interp, fact, &program.source());
        if interp.steps() >= u64::from(self.changes_since) {
            self.changes.note(interp, fact);
        } else if interp.steps() >= u64::from(self.passed_over_since) {
            self.changes.note_passed_over(interp, fact);
        }
        if !self.is_next(interp) {
            return;
        }
        match *fact {
            Fact::Wrote { variable, .. } if is_named => {
                self.note_write(interp, variable, interp.variable(variable).value())
            }
            Fact::Unset { variable } if is_named => self.note_write(interp, variable, None),
            Fact::Unset { variable } if self.ended.len() < MOST_ENDED => {
                let ended = place(interp, variable);
                self.ended.extend(
                    ended.index.is_none().then(|| (ended, interp.variable(variable).is_link())),
                );
            }
            _ => {}
        }
    }

    fn step(&mut self, interp: &Interp, step: &engine::Step) {
        let closing = self.closing.take();
        if interp.steps() == u64::from(self.target) {
            return self.conclude(interp, step, closing);
        }
        let command = self.command(interp);
        match *step {
            // What it read on the way in has been told with this step.
            engine::Step::Entered => command.accesses.clear(),
            engine::Step::Fired(_) => command.has_fired = true,
            engine::Step::Finished { code: code::OK, .. } => drop(self.commands.pop()),
            engine::Step::Finished { .. } => {
                let depth = command.mark.depth;
                self.commands.retain(|command| command.mark.depth < depth);
                self.commands.iter_mut().for_each(Command::doubt);
            }
        }
        self.start(interp);
    }

    fn trace_skipped(&mut self, interp: &Interp, firing: &Firing, reason: SkipReason) {
        let facts = trace_facts(interp, firing, Some(reason.into()), &self.program.source());
        self.note_trace(interp, facts);
    }

    fn trace_failed(&mut self, interp: &Interp, firing: &Firing, error: &Exception) {
        let facts = trace_facts(interp, firing, None, &self.program.source());
        self.note_trace(interp, TraceFacts { error: Some(Excerpt::of(&error.value)), ..facts });
    }

    fn command_trace_called(&mut self, interp: &Interp, firing: &CommandFiring) {
        if self.is_next(interp) && self.command_traces.len() < FEW {
            self.command_traces.push(CommandTraceFacts {
                op: LogOp::of(firing),
                command: short_name(firing.command),
                callback: callback_as_called(firing, EXCERPT_BYTES),
                line: self.program.source().line_of(firing.span),
            });
        }
    }

    fn entry_began(&mut self) {
        self.interrupted.push(std::mem::take(&mut self.commands));
    }

    fn entry_closing(&mut self, action: &ConsoleAction) {
        self.closing = Some(action.clone());
    }

    fn entry_ended(&mut self) {
        self.commands = self.interrupted.pop().unwrap_or_default();
    }
}

impl Collector {
    pub fn new(recording: &Recording, target: u32) -> Self {
        Self {
            program: Rc::clone(&recording.program),
            target,
            entry: recording.interruption_at(target),
            changes_since: target.saturating_sub(1),
            passed_over_since: u32::MAX,
            commands: Vec::new(),
            interrupted: Vec::new(),
            closing: None,
            frames_before: Vec::new(),
            stacks_before: Vec::new(),
            sourcings_before: Vec::new(),
            folded_before: 0,
            writes: Vec::new(),
            traces: Vec::new(),
            command_traces: Vec::new(),
            ended: Vec::new(),
            changes: Changes::default(),
            step: None,
            facts: Facts::default(),
        }
    }

    fn is_next(&self, interp: &Interp) -> bool {
        interp.steps() + 1 == u64::from(self.target)
    }

    /// The innermost command in progress. Any that was inside it is over.
    fn command(&mut self, interp: &Interp) -> &mut Command {
        let mark = interp.command_mark();
        self.commands.retain(|command| command.mark.encloses(&mark));
        if self.commands.last().is_none_or(|command| command.mark != mark) {
            let written = interp.current_command();
            self.commands.push(Command::new(
                mark,
                written.as_ref().map(|(script, range)| &script[range.clone()]),
            ));
        }
        self.commands.last_mut().expect("just pushed")
    }

    fn note_trace(&mut self, interp: &Interp, facts: TraceFacts) {
        if self.is_next(interp) {
            add_if_new(&mut self.traces, facts.clone());
        }
        add_if_new(&mut self.command(interp).traces, facts);
    }

    fn note_write(&mut self, interp: &Interp, variable: VarId, value: Option<&Value>) {
        let Some(command) = self.commands.last() else {
            return;
        };
        let write = EarlierWrite {
            by: command.name(),
            place: place(interp, variable),
            value: value.map(Excerpt::of),
        };
        self.writes
            .retain(|(by, earlier)| *by != command.mark || earlier.place.id != write.place.id);
        if self.writes.len() < FEW {
            self.writes.push((command.mark, write));
        }
    }

    fn conclude(&mut self, interp: &Interp, step: &engine::Step, closing: Option<ConsoleAction>) {
        let entry = self.entry.take();
        let direct = entry.as_ref().filter(|entry| entry.acts_directly(interp));
        let action = closing.or(direct.map(|entry| entry.action.clone()));
        let sites_below = entry.map(|entry| entry.sites_below(interp));
        let mark = self.command(interp).mark;
        let command = self.commands.pop().expect("`command` leaves one");
        let mut traces = std::mem::take(&mut self.traces);
        if matches!(step, engine::Step::Finished { .. }) {
            let recent = std::mem::replace(&mut traces, command.traces);
            traces.extend(
                recent.into_iter().filter(|trace| !traces.contains(trace)).collect::<Vec<_>>(),
            );
        }
        let source = &self.program.source();
        let stacks = every_stack(interp);
        let remaining: FxHashSet<_> =
            stacks.iter().flat_map(Stack::frames).map(|frame| frame.serial as u32).collect();
        let gone = |frame: &&FrameFacts| !remaining.contains(&frame.id);
        let left: Vec<_> = self.frames_before.iter().rev().filter(gone).collect();
        let earlier = self.writes.iter().filter(|(by, _)| *by != mark);
        let deleted = self.ended.iter().filter(|(place, _)| place.namespace.is_some());

        let coroutine = |fits: &dyn Fn(&Stack) -> bool| {
            stacks
                .iter()
                .filter(|stack| fits(stack))
                .find_map(|stack| stack.coroutine.as_ref())
                .map(short_name)
        };
        let is_suspended = |stack: &Stack| stack.state == StackState::Suspended;
        let was_suspended = |stack: &Stack| {
            let before =
                self.stacks_before.binary_search_by_key(&stack.serial, |&(serial, _)| serial);
            before.ok().map(|position| self.stacks_before[position].1 == StackState::Suspended)
        };

        let has_failed = matches!(step, engine::Step::Finished { code: code::ERROR, .. });
        let reason = interp.step_reason().filter(|_| has_failed);
        self.step = Some(context::describe_step(interp, step, action.is_some(), source));
        self.facts = Facts {
            command: command.text.filter(|_| action.is_none()),
            frame: frame_facts(interp, &interp.frames()[interp.current_frame()]),
            called_from: (interp.calling_interpreter())
                .map(|caller| short_name(caller.contents.interpreter_path())),
            method: context::method(interp),
            moved: context::moved(interp, sites_below, source).filter(|_| action.is_none()),
            callback: context::callback(interp, sites_below, source).filter(|_| action.is_none()),
            sourced: files::sourced(interp, &self.program).filter(|_| action.is_none()),
            loaded: interp.folded_steps() > self.folded_before,
            ran_file: files::ran(interp, &self.sourcings_before, &self.program),
            coroutine: coroutine(&|stack| stack.serial == interp.current_stack()),
            resumed: coroutine(&|stack| !is_suspended(stack) && was_suspended(stack) == Some(true)),
            suspended: coroutine(&|stack| {
                is_suspended(stack) && was_suspended(stack) != Some(true)
            }),
            action,
            accesses: command.accesses,
            more_accesses: command.more_accesses,
            earlier: earlier.map(|(_, write)| write.clone()).collect(),
            entered: matches!(step, engine::Step::Entered).then(|| context::entered(interp)),
            left: left.iter().take(FEW).map(|frame| self.left(frame)).collect(),
            left_count: left.len() as u32,
            deleted: deleted.take(FEW).map(|(place, _)| place.clone()).collect(),
            firing: match step {
                engine::Step::Fired(firing) => Some(trace_facts(interp, firing, None, source)),
                _ => None,
            },
            has_fired: command.has_fired,
            carried_on: command.carried_on,
            traces,
            command_traces: self.command_traces.clone(),
            missing_command: reason.and_then(context::missing_command),
            fault: reason.and_then(context::fault),
            ..Facts::default()
        };
    }

    fn left(&self, frame: &FrameFacts) -> Left {
        let names = |links: bool| {
            let ended = self
                .ended
                .iter()
                .filter(move |(place, is_link)| place.frame == Some(frame.id) && *is_link == links);
            ended.map(|(place, _)| place.name.clone())
        };
        Left {
            frame: frame.clone(),
            variables: names(false).take(FEW).collect(),
            links: names(true).take(FEW).collect(),
            more: names(false).count() > FEW || self.ended.len() == MOST_ENDED,
        }
    }
}

fn add_if_new(traces: &mut Vec<TraceFacts>, trace: TraceFacts) {
    if traces.len() < FEW && !traces.contains(&trace) {
        traces.push(trace);
    }
}
