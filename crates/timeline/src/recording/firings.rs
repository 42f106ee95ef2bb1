//! The trace log. A run can have a million rows, so their texts share one buffer.

use std::cell::Cell;

use tclscope_engine::{self as engine, Glimpse, Interp, InterpId, TclResult, Value};

use crate::data::{Firing, FiringFilter, FiringOutcome, LogOp, Page, SkipReason, TraceOp};
use crate::state::{callback_as_called, child_name};

const LONGEST_NAME: usize = 300;
const LONGEST_VALUE: usize = 200;
/// Once the texts take this much, values are cut shorter.
const ROOMY_BYTES: usize = 8 << 20;
const LONGEST_VALUE_WHEN_FULL: usize = 24;
const RECENT: usize = 16;

#[derive(Default)]
pub(crate) struct Firings {
    rows: Vec<Row>,
    /// The rows whose callbacks are in progress, outermost first.
    open: Vec<usize>,
    pub skipped: u32,
    pub on_commands: u32,
    /// A trace on a command has been called since the last step.
    pub is_after_command_trace: bool,
    /// Each row that is in another interpreter than the row before, with that one and its name.
    switches: Vec<(usize, InterpId, TextId)>,
    texts: Texts,
    /// Lets a trace that fires again and again share the text of its names.
    recent: [Option<Recent>; RECENT],
    /// The positions of the rows that the last filter kept, so that its next page needs no search.
    last_match: Cell<Option<(FiringFilter, Vec<u32>)>>,
}

struct Row {
    step: u32,
    variable: TextId,
    callback: TextId,
    old: TextId,
    new: TextId,
    message: TextId,
    level: u16,
    depth: u16,
    op: LogOp,
    outcome: FiringOutcome,
    reason: Option<SkipReason>,
}

struct Recent {
    /// The serials of the trace and of the variable.
    subject: (u64, u64, TraceOp),
    name: Value,
    has_index: bool,
    texts: (TextId, TextId),
}

impl Firings {
    /// How many callbacks are in progress.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// How many traces on variables fired.
    pub fn on_variables(&self) -> u32 {
        self.rows.len() as u32 - self.skipped - self.on_commands
    }

    pub fn fired(&mut self, interp: &Interp, firing: &engine::Firing) {
        let row = self.row(interp, firing, interp.steps() as u32);
        self.open.push(self.rows.len());
        self.add(interp, row);
    }

    pub fn fired_on_command(&mut self, interp: &Interp, firing: &engine::CommandFiring) {
        let longest = self.texts.longest_value().max(LONGEST_NAME / 3);
        let callback = callback_as_called(firing, longest);
        let row = Row {
            step: interp.steps() as u32 + 1,
            variable: self.texts.add_value(firing.command),
            callback: self.texts.add(&callback.text, longest, callback.cut),
            old: NO_TEXT,
            new: NO_TEXT,
            message: NO_TEXT,
            level: interp.frames()[interp.current_frame()].level as u16,
            depth: self.open.len() as u16,
            op: LogOp::of(firing),
            outcome: FiringOutcome::Unfinished,
            reason: None,
        };
        self.open.push(self.rows.len());
        self.add(interp, row);
        self.on_commands += 1;
        self.is_after_command_trace = true;
    }

    pub fn returned(&mut self, outcome: &TclResult) {
        let Some(row) = self.open.pop().map(|row| &mut self.rows[row]) else {
            return;
        };
        match outcome {
            Ok(_) => row.outcome = FiringOutcome::Ok,
            Err(error) if error.halt().is_some() => {}
            Err(error) => {
                row.outcome = FiringOutcome::Error;
                row.message = self.texts.add_value(&error.value);
            }
        }
    }

    pub fn skipped(&mut self, interp: &Interp, firing: &engine::Firing, reason: SkipReason) {
        let row = self.row(interp, firing, interp.steps() as u32 + 1);
        self.add(interp, Row { outcome: FiringOutcome::Skipped, reason: Some(reason), ..row });
        self.skipped += 1;
    }

    pub fn page(
        &self,
        filter: &FiringFilter,
        from: u32,
        count: u32,
        last_step: u32,
    ) -> Page<Firing<LogOp>> {
        let until = filter.until.unwrap_or(last_step);
        let filter = FiringFilter { until: None, ..filter.clone() };
        let known = self.last_match.take().filter(|(last, _)| *last == filter);
        let matching = known.map_or_else(|| self.matching(&filter), |(_, matching)| matching);
        let row = |&position: &u32| &self.rows[position as usize];
        let total = matching.partition_point(|position| row(position).step.min(last_step) <= until);
        let rows = matching[..total].iter().skip(from as usize).take(count as usize);
        let items = rows.map(|&position| self.firing(position as usize, last_step)).collect();
        self.last_match.set(Some((filter, matching)));
        Page { from, total: total as u32, items }
    }

    fn add(&mut self, interp: &Interp, row: Row) {
        let interpreter = interp.current_interpreter();
        if self.switches.last().map_or(InterpId::MAIN, |switch| switch.1) != interpreter {
            let name = child_name(interp).map(|name| self.texts.add(&name, LONGEST_NAME, false));
            self.switches.push((self.rows.len(), interpreter, name.unwrap_or(NO_TEXT)));
        }
        self.rows.push(row);
    }

    fn matching(&self, filter: &FiringFilter) -> Vec<u32> {
        let text = filter.text.as_deref().filter(|text| !text.is_empty());
        let is_kept = |row: &Row| {
            let holds = |id, text| self.texts.get(id).is_some_and(|whole| whole.contains(text));
            filter.ops.as_ref().is_none_or(|ops| ops.contains(&row.op))
                && filter.outcomes.as_ref().is_none_or(|outcomes| outcomes.contains(&row.outcome))
                && text.is_none_or(|text| holds(row.variable, text) || holds(row.callback, text))
        };
        (0..self.rows.len() as u32).filter(|&row| is_kept(&self.rows[row as usize])).collect()
    }

    fn firing(&self, position: usize, last_step: u32) -> Firing<LogOp> {
        let row = &self.rows[position];
        let switches = &self.switches[..self.switches.partition_point(|it| it.0 <= position)];
        let text = |id| self.texts.get(id).map(str::to_owned);
        Firing {
            step: row.step.min(last_step),
            op: row.op,
            variable: text(row.variable).unwrap_or_default(),
            callback: text(row.callback).unwrap_or_default(),
            level: row.level.into(),
            interpreter: switches.last().and_then(|switch| text(switch.2)),
            depth: row.depth.into(),
            old_value: text(row.old),
            new_value: text(row.new),
            outcome: row.outcome,
            message: text(row.message),
            reason: row.reason,
            range: None,
        }
    }

    fn row(&mut self, interp: &Interp, firing: &engine::Firing, step: u32) -> Row {
        let op = TraceOp::of(firing);
        let (variable, callback) = self.names(interp, firing, op);
        let value = interp.variable(firing.variable).value().filter(|_| op != TraceOp::Unset);
        let new = value.map_or(NO_TEXT, |value| self.texts.add_value(value));
        let old = firing.old.map(|old| self.texts.add_glimpse(old));
        Row {
            step,
            variable,
            callback,
            old: old.unwrap_or(if op == TraceOp::Read { new } else { NO_TEXT }),
            new,
            message: NO_TEXT,
            level: interp.frames()[interp.current_frame()].level as u16,
            depth: self.open.len() as u16,
            op: op.into(),
            outcome: FiringOutcome::Unfinished,
            reason: None,
        }
    }

    fn names(&mut self, interp: &Interp, firing: &engine::Firing, op: TraceOp) -> (TextId, TextId) {
        let subject = (firing.trace.serial, interp.variable(firing.variable).serial, op);
        let (name, has_index) = (&firing.name.name, firing.name.index.is_some());
        let slot = &mut self.recent[(subject.0 + subject.1 + op as u64) as usize % RECENT];
        let fits = |recent: &&Recent| {
            recent.subject == subject && recent.has_index == has_index && recent.name == *name
        };
        if let Some(recent) = slot.as_ref().filter(fits) {
            return recent.texts;
        }
        let texts = (
            self.texts.add(&interp.variable_full_name(firing.variable), LONGEST_NAME, false),
            self.texts.add(&firing.call().unwrap_or_default(), LONGEST_NAME, false),
        );
        *slot = Some(Recent { subject, name: name.clone(), has_index, texts });
        texts
    }
}

/// Counts from 1.
type TextId = u32;
const NO_TEXT: TextId = 0;

#[derive(Default)]
struct Texts {
    all: String,
    ends: Vec<u32>,
}

impl Texts {
    fn add(&mut self, text: &str, longest: usize, is_cut: bool) -> TextId {
        self.all.push_str(&text[..text.floor_char_boundary(longest)]);
        if is_cut || text.len() > longest {
            self.all.push('…');
        }
        self.ends.push(self.all.len() as u32);
        self.ends.len() as u32
    }

    fn add_value(&mut self, value: &Value) -> TextId {
        let (text, is_cut) = value.preview(self.longest_value());
        self.add(&text, LONGEST_VALUE, is_cut)
    }

    fn add_glimpse(&mut self, glimpse: &Glimpse) -> TextId {
        self.add(&glimpse.text, self.longest_value(), glimpse.is_cut)
    }

    fn longest_value(&self) -> usize {
        if self.all.len() < ROOMY_BYTES { LONGEST_VALUE } else { LONGEST_VALUE_WHEN_FULL }
    }

    fn get(&self, id: TextId) -> Option<&str> {
        let position = id.checked_sub(1)? as usize;
        let start = position.checked_sub(1).map_or(0, |earlier| self.ends[earlier]);
        Some(&self.all[start as usize..self.ends[position] as usize])
    }
}

impl From<TraceOp> for LogOp {
    fn from(op: TraceOp) -> Self {
        match op {
            TraceOp::Read => Self::Read,
            TraceOp::Write => Self::Write,
            TraceOp::Unset => Self::Unset,
            TraceOp::Array => Self::Array,
        }
    }
}

impl LogOp {
    pub(crate) fn of(firing: &engine::CommandFiring) -> Self {
        match firing.arguments.last().map(Value::text).as_deref() {
            Some("rename") => Self::Rename,
            Some("delete") => Self::Delete,
            Some("enter") => Self::Enter,
            Some("leave") => Self::Leave,
            Some("enterstep") => Self::Enterstep,
            _ => Self::Leavestep,
        }
    }
}
