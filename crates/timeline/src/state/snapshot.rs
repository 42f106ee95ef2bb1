//! The complete state, with nothing folded, and nothing cut until the texts come to 64 MiB.

use std::cell::Cell;

use tclscope_engine::{self as engine, Interp, Interpreter, State, Value, VarId};

use super::namespaces::{namespaces_to_show, variables_of};
use super::{
    EXCERPT_BYTES, Seat, Stacks, child_name, events_in_order, frame_kind, is_argument, is_built_in,
    is_present, made_by, object_label, place_with, timer, traces, variable_kind,
};
use crate::data::{ChildInterpreter, Coroutine, Frame, Line, Link, Namespace, Snapshot, Variable};
use crate::source::Source;

/// Values share their parts, so their texts can come to far more than the memory limit.
const MOST_TEXT_BYTES: usize = 64 << 20;

/// The state of an interpreter that is running no recorded script.
pub fn snapshot(interp: &Interp) -> Snapshot {
    snapshot_of(interp, None, &mut |_, _| false)
}

/// Is offered each value with its variable's `id`. One that it takes is left out of the snapshot.
pub type Taker<'a> = &'a mut dyn FnMut(u32, &Value) -> bool;

pub(crate) fn snapshot_of<'a>(
    interp: &'a Interp,
    source: Option<&'a Source>,
    take: Taker<'a>,
) -> Snapshot {
    let mut reader =
        Reader { interp, source, take, links: Vec::new(), text_left: Cell::new(MOST_TEXT_BYTES) };
    let all = interp.interpreters();
    let main = reader.interpreter(interp, all[0]);
    let children = all[1..].iter().map(|&child| {
        let Snapshot { frames, namespaces, links, coroutines, timers, .. } =
            reader.interpreter(interp, child);
        ChildInterpreter {
            name: child_name(child.contents).unwrap_or_default(),
            safe: child.is_safe(),
            running: child.is_running(),
            frames,
            namespaces,
            links,
            coroutines,
            timers,
        }
    });
    Snapshot { children: interp.has_children().then(|| children.collect()), ..main }
}

struct Reader<'a> {
    /// The contents of the interpreter that is being read.
    interp: &'a Interp,
    source: Option<&'a Source>,
    take: Taker<'a>,
    /// Those met so far.
    links: Vec<Link>,
    text_left: Cell<usize>,
}

impl<'a> Reader<'a> {
    /// The state of one interpreter, without its children.
    fn interpreter(&mut self, running: &Interp, interpreter: Interpreter<'a>) -> Snapshot {
        let interp = interpreter.contents;
        self.interp = interp;
        let stacks = Stacks::of(interp);
        let frames = self.frames(stacks.in_progress());
        let coroutines = stacks.suspended().into_iter();
        let coroutines = coroutines
            .map(|(name, seats)| Coroutine { name, frames: self.frames(seats) })
            .collect();
        let is_scripts_own = |id| !is_built_in(interp.variable(id));
        let namespaces =
            namespaces_to_show(interp, is_scripts_own).into_iter().map(|(id, _)| Namespace {
                name: interp.namespace(id).full_name.to_string(),
                variables: self.variables(variables_of(interp, id), None),
                object: object_label(interp, id, Value::to_string),
            });
        let namespaces = namespaces.collect();
        let events = events_in_order(running).filter(|event| event.interpreter == interpreter.id);
        let timers =
            events.map(|event| timer(running, event, |script| self.text(script))).collect();
        let links = std::mem::take(&mut self.links);
        Snapshot { frames, namespaces, links, coroutines, timers, children: None }
    }

    /// One that is cut ends in `…`.
    fn text(&self, value: &Value) -> String {
        let (text, is_cut) = value.preview(self.text_left.get().max(EXCERPT_BYTES));
        self.text_left.set(self.text_left.get().saturating_sub(text.len()));
        if is_cut { text + "…" } else { text }
    }

    fn frames(&mut self, seats: Vec<Seat>) -> Vec<Frame> {
        seats.into_iter().map(|seat| self.frame(seat)).collect()
    }

    fn frame(&mut self, seat: Seat) -> Frame {
        let (interp, frame) = (self.interp, seat.frame());
        Frame {
            id: frame.serial as u32,
            level: frame.level,
            kind: frame_kind(frame),
            call: frame.words.iter().map(|value| self.text(value)).collect(),
            namespace: interp.namespace(frame.namespace).full_name.to_string(),
            running: seat.is_running(interp),
            current: seat.is_current(interp),
            variables: self.variables(seat.variables(), Some(frame)),
        }
    }

    fn variables(&mut self, ids: Vec<VarId>, frame: Option<&engine::Frame>) -> Vec<Variable> {
        let interp = self.interp;
        let present = ids.into_iter().filter(|&id| is_present(interp.variable(id)));
        present.map(|id| self.variable(id, frame)).collect()
    }

    fn variable(&mut self, id: VarId, frame: Option<&engine::Frame>) -> Variable {
        let variable = self.interp.variable(id);
        let link = self.link(id);
        let target = link.as_ref().map(|link| link.to.clone());
        self.links.extend(link);
        let value = variable.value().filter(|value| !(self.take)(variable.serial as u32, value));
        Variable {
            id: variable.serial as u32,
            name: self.text(&variable.name),
            kind: variable_kind(variable),
            value: value.map(|value| self.text(value)),
            elements: variable
                .array()
                .map(|array| self.variables(array.elements().collect(), None)),
            target,
            traces: traces(variable, |value| self.text(value)).collect(),
            argument: frame.is_some_and(|frame| is_argument(frame, variable)).then_some(true),
            constant: variable.is_constant().then_some(true),
            builtin: is_built_in(variable).then_some(true),
        }
    }

    fn link(&self, id: VarId) -> Option<Link> {
        let State::Link(link) = &self.interp.variable(id).state else {
            return None;
        };
        let (line, file) = match self.source.and_then(|source| source.line_of_link(link)) {
            Some(Line::InFile { file, number }) => (Some(number), Some(file)),
            Some(Line::Only(number)) => (Some(number), None),
            None => (None, None),
        };
        Some(Link {
            from: place_with(self.interp, id, |value| self.text(value)),
            to: place_with(self.interp, link.target, |value| self.text(value)),
            made_by: made_by(&link.kind),
            line,
            file,
            broken: self.interp.variable(link.target).is_dead(),
        })
    }
}
