//! Reading an interpreter's state into plain data. Nothing here changes it.

mod changes;
mod listing;
mod namespaces;
mod picture;
mod rows;
mod snapshot;
mod stacks;

use tclscope_engine::{
    self as engine, Glimpse, Home, Interp, InterpId, LinkKind, NamespaceId, State, Value, VarId,
};

pub use changes::is_error_record;
pub(crate) use changes::{Changes, change_in};
pub use namespaces::every_namespace;
pub(crate) use picture::{Subject, picture};
pub(crate) use snapshot::snapshot_of;
pub use snapshot::{Taker, snapshot};
pub(crate) use stacks::{Seat, Stacks, every_stack, frame_with_serial};

use crate::data::{Excerpt, FrameKind, ObjectLabel, Place, Timer, Trace, TraceOp, VariableKind};

/// How much of a value a row or a sentence gets.
pub const EXCERPT_BYTES: usize = 200;

impl Excerpt {
    /// The start of a value, as long as a row or a sentence shows.
    pub fn of(value: &Value) -> Self {
        Self::of_length(value, EXCERPT_BYTES)
    }

    pub(crate) fn of_length(value: &Value, bytes: usize) -> Self {
        let (text, cut) = value.preview(bytes);
        Self { text, cut }
    }

    pub fn of_text(text: &str, bytes: usize) -> Self {
        Self { text: text[..text.floor_char_boundary(bytes)].to_owned(), cut: text.len() > bytes }
    }
}

impl From<&Glimpse> for Excerpt {
    fn from(glimpse: &Glimpse) -> Self {
        Self { text: glimpse.text.clone(), cut: glimpse.is_cut }
    }
}

/// A name can be any value, of any size. One that is cut ends in `…`.
pub fn short_name(name: &Value) -> String {
    let Excerpt { text, cut } = Excerpt::of(name);
    if cut { text + "…" } else { text }
}

/// The start of a command trace's script, with the words that are added to it.
pub(crate) fn callback_as_called(firing: &engine::CommandFiring, bytes: usize) -> Excerpt {
    let prefix = Excerpt::of_length(firing.prefix, bytes);
    let arguments = Excerpt::of_length(&firing.arguments.to_vec().into(), bytes);
    let call = Excerpt::of_text(&format!("{} {}", prefix.text, arguments.text), bytes);
    Excerpt { cut: call.cut || arguments.cut, ..call }
}

/// The path of the interpreter, unless it is the main one.
pub(crate) fn child_name(interp: &Interp) -> Option<String> {
    (interp.current_interpreter() != InterpId::MAIN).then(|| short_name(interp.interpreter_path()))
}

pub(crate) fn place(interp: &Interp, id: VarId) -> Place {
    place_with(interp, id, short_name)
}

fn place_with(interp: &Interp, id: VarId, spell: impl Fn(&Value) -> String) -> Place {
    let variable = interp.variable(id);
    let (whole, index) = whole_and_index(interp, id);
    let mut place = Place {
        id: variable.serial as u32,
        name: spell(&whole.name),
        index: index.map(spell),
        frame: None,
        level: None,
        namespace: None,
        interpreter: child_name(interp),
    };
    match whole.home {
        Home::Frame { serial } => {
            place.frame = Some(serial as u32);
            place.level = frame_with_serial(interp, serial).map(|frame| frame.level);
        }
        Home::Namespace(namespace) => {
            place.namespace = Some(interp.namespace(namespace).full_name.to_string())
        }
        Home::Element(_) => {}
    }
    place
}

/// An element's array and its index, or any other variable itself.
pub(crate) fn whole_and_index(interp: &Interp, id: VarId) -> (&engine::Variable, Option<&Value>) {
    let variable = interp.variable(id);
    match variable.home {
        Home::Element(array) => (interp.variable(array), Some(&variable.name)),
        _ => (variable, None),
    }
}

/// The variable or element with this `id`, and the contents of the interpreter that it is in.
pub(crate) fn find_variable(interp: &Interp, id: u32) -> Option<(&Interp, VarId)> {
    interp.interpreters().iter().find_map(|it| Some((it.contents, find_in(it.contents, id)?)))
}

fn find_in(interp: &Interp, id: u32) -> Option<VarId> {
    let stacks = Stacks::of(interp);
    let locals = stacks.seats().flat_map(|seat| seat.variables());
    let namespaces = every_namespace(interp).into_iter();
    let others = namespaces.flat_map(|(namespace, _)| interp.namespace(namespace).variables());
    let with_elements = |whole| {
        let elements = interp.variable(whole).array().into_iter().flat_map(engine::Array::elements);
        [whole].into_iter().chain(elements)
    };
    locals
        .chain(others)
        .flat_map(with_elements)
        .find(|&found| interp.variable(found).serial as u32 == id)
}

/// A proc's slot for a name that it has only tried to read is no variable yet.
pub(crate) fn is_present(variable: &engine::Variable) -> bool {
    !variable.is_unset()
        || variable.is_declared()
        || variable.is_held()
        || !variable.traces().is_empty()
}

/// Tcl provides it, at the start or after the first error.
pub(crate) fn is_built_in(variable: &engine::Variable) -> bool {
    let is_global = variable.home == Home::Namespace(NamespaceId::GLOBAL);
    variable.is_built_in() || (is_global && is_error_record(&variable.name))
}

/// The next to run comes first: a timer that is due, an idle callback, then a later timer.
fn events_in_order(interp: &Interp) -> impl Iterator<Item = &engine::Event> {
    let now = interp.now_micros();
    let due = interp
        .pending_events()
        .take_while(move |event| event.due_micros.is_some_and(|due| due <= now));
    let idle = interp.pending_events().filter(|event| event.due_micros.is_none());
    let later =
        interp.pending_events().filter(move |event| event.due_micros.is_some_and(|due| due > now));
    due.chain(idle).chain(later)
}

fn timer(interp: &Interp, event: &engine::Event, spell: impl Fn(&Value) -> String) -> Timer {
    let milliseconds_to =
        |due: i64| (due.saturating_sub(interp.now_micros()).max(0) as f64 / 1000.0).ceil();
    Timer {
        id: format!("after#{}", event.id),
        script: spell(&event.script),
        due_in: event.due_micros.map(milliseconds_to),
        interpreter: interp
            .interpreter_with(event.interpreter)
            .and_then(|it| child_name(it.contents)),
    }
}

pub fn is_argument(frame: &engine::Frame, variable: &engine::Variable) -> bool {
    frame.parameters().contains(&variable.name)
}

pub(crate) fn variable_kind(variable: &engine::Variable) -> VariableKind {
    match variable.state {
        State::Unset => VariableKind::Undefined,
        State::Scalar(_) => VariableKind::Scalar,
        State::Array(_) => VariableKind::Array,
        State::Link(_) => VariableKind::Link,
    }
}

pub fn frame_kind(frame: &engine::Frame) -> FrameKind {
    match frame.kind {
        engine::FrameKind::Global => FrameKind::Global,
        engine::FrameKind::Proc => FrameKind::Proc,
        engine::FrameKind::Lambda => FrameKind::Lambda,
        engine::FrameKind::Method => FrameKind::Method,
        engine::FrameKind::Namespace => FrameKind::Namespace,
    }
}

/// The first word of the call; for a `namespace eval`, the namespace; for a method, its object and
/// its name. Empty for the global frame.
pub fn frame_name(interp: &Interp, frame: &engine::Frame) -> String {
    match frame_kind(frame) {
        FrameKind::Namespace => short_name(&interp.namespace(frame.namespace).full_name),
        FrameKind::Method if let Some(method) = interp.method_of(frame) => {
            let object = short_name(&method.object.name);
            format!("{} {}", object.trim_start_matches(':'), short_name(&method.name))
        }
        _ => frame.words.first().map(short_name).unwrap_or_default(),
    }
}

fn object_label(
    interp: &Interp,
    namespace: NamespaceId,
    spell: fn(&Value) -> String,
) -> Option<ObjectLabel> {
    let object = interp.object_of(namespace)?;
    Some(ObjectLabel { name: spell(&object.name), class: spell(&object.class) })
}

/// In the order that they fire.
fn traces(
    variable: &engine::Variable,
    spell: impl Fn(&Value) -> String,
) -> impl Iterator<Item = Trace> {
    variable.traces().iter().rev().filter(|trace| !trace.is_internal()).map(move |trace| Trace {
        ops: TraceOp::all_in(trace.ops).collect(),
        command: trace.command().map(&spell).unwrap_or_default(),
    })
}

/// The command that made a link, such as `upvar 1`.
pub fn made_by(kind: &LinkKind) -> String {
    match kind {
        LinkKind::Upvar { level: Some(level), .. } => format!("upvar {}", short_name(level)),
        LinkKind::Upvar { level: None, .. } => "upvar".to_owned(),
        LinkKind::Global => "global".to_owned(),
        LinkKind::Variable => "variable".to_owned(),
        LinkKind::NamespaceUpvar => "namespace upvar".to_owned(),
        LinkKind::Declared => "declared".to_owned(),
        LinkKind::MyVariable => "my variable".to_owned(),
        LinkKind::ClassVariable => "classvariable".to_owned(),
        LinkKind::Host { level, .. } => format!("Tcl_UpVar {}", short_name(level)),
    }
}
