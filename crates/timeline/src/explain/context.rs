//! The facts that are read from the interpreter at the step itself.

use tclscope_engine::{
    self as engine, AccessFault, Firing, Frame, Home, Interp, Interpreter, LinkFault, Reason, Site,
    code,
};

use super::command::first_word;
use super::files::library_line;
use crate::data::{
    Argument, Callback, Completion, ComputedCode, Entered, Excerpt, Fault, FrameFacts, Method,
    MissingCommand, Moved, SkipReason, Step, StepKind, TraceFacts, TraceOp,
};
use crate::source::{Source, is_in_script, units};
use crate::state::{
    EXCERPT_BYTES, Stacks, child_name, frame_kind, frame_name, is_argument, place, short_name,
};

const MOST_ARGUMENTS: usize = 4;
/// How much computed code is shown before a command's start, and after it.
const CODE_BEFORE: usize = 120;
const CODE_AFTER: usize = 400;

/// A step that `is_action` is a console entry's own, and no command's.
pub(super) fn describe_step(
    interp: &Interp,
    step: &engine::Step,
    is_action: bool,
    source: &Source,
) -> Step {
    let (kind, code, result) = match *step {
        engine::Step::Finished { code, value, .. } => {
            (StepKind::Command, completion(code), Some(Excerpt::of(value)))
        }
        engine::Step::Entered => (StepKind::Enter, Completion::Ok, None),
        engine::Step::Fired(_) => (StepKind::Firing, Completion::Ok, None),
    };
    let mut spans = Vec::new();
    for span in interp.spans().filter(is_in_script) {
        if !spans.contains(&span) {
            spans.push(span);
        }
    }
    let mut ranges = spans.iter().map(|span| source.range(span.start..span.end));
    let is_written = interp.own_span().as_ref().is_some_and(is_in_script);
    let computed = match is_action {
        true => Some(ComputedCode::default()),
        false => (!is_written).then(|| computed_code(interp)),
    };
    Step {
        kind,
        range: ranges.next(),
        computed,
        library: library_line(interp).filter(|_| !is_action),
        callers: ranges.collect(),
        code,
        result,
        entry: None,
    }
}

fn completion(status: i32) -> Completion {
    match status {
        code::OK => Completion::Ok,
        code::ERROR => Completion::Error,
        code::RETURN => Completion::Return,
        code::BREAK => Completion::Break,
        code::CONTINUE => Completion::Continue,
        _ => Completion::Other,
    }
}

fn computed_code(interp: &Interp) -> ComputedCode {
    let Some((script, command)) = interp.current_command() else {
        return ComputedCode::default();
    };
    let start = script.ceil_char_boundary(command.start.saturating_sub(CODE_BEFORE));
    let end = script.floor_char_boundary(command.start + CODE_AFTER);
    let mark = |is_cut| if is_cut { "…" } else { "" };
    let before = format!("{}{}", mark(start > 0), &script[start..command.start]);
    ComputedCode {
        from: units(&before),
        to: units(&before) + units(script[command.start..command.end.min(end)].trim_end()),
        text: format!("{before}{}{}", &script[command.start..end], mark(end < script.len())),
    }
}

pub(super) fn frame_facts(interp: &Interp, frame: &Frame) -> FrameFacts {
    FrameFacts {
        id: frame.serial as u32,
        level: frame.level,
        kind: frame_kind(frame),
        name: frame_name(interp, frame),
        namespace: short_name(&interp.namespace(frame.namespace).full_name),
        interpreter: child_name(interp),
    }
}

/// The frames above the global ones. Those of the running interpreter come last.
pub(super) fn calls_in_progress(interp: &Interp) -> Vec<FrameFacts> {
    let waiting = interp.interpreters().into_iter().filter(Interpreter::is_waiting);
    let calls = |interp: &Interp| {
        let stacks = Stacks::of(interp);
        Vec::from_iter(stacks.in_progress()[1..].iter().map(|it| frame_facts(interp, it.frame())))
    };
    waiting.map(|it| it.contents).chain([interp]).flat_map(calls).collect()
}

/// A frame that has just been entered counts as part of the code that called it. In a step of a
/// console entry, `sites_below` says how many commands the entry has interrupted.
pub(super) fn callback(
    interp: &Interp,
    sites_below: Option<usize>,
    source: &Source,
) -> Option<Callback> {
    let (event, of_channel) = (interp.running_events().last(), interp.running_channel_event());
    let span = event.map(|event| event.span).or(of_channel.map(|event| event.span));
    let sites = interp.sites();
    let (innermost, outer) = sites.get(sites_below.unwrap_or(0)..)?.split_last()?;
    let runs_events = |site: &Site| {
        matches!(first_word(&site.text.text()).trim_start_matches(':'), "update" | "vwait")
    };
    // The event loop may be turned by another interpreter.
    let caller = interp.calling_interpreter().and_then(|caller| caller.contents.sites().pop());
    let mover = outer.iter().rfind(|site| site.frame != 0 || runs_events(site));
    let mover = mover.or(caller.as_ref().filter(|_| sites_below.is_none()))?;
    let is_own = event.is_none_or(|event| event.interpreter == interp.current_interpreter());
    (is_own && innermost.frame == 0 && runs_events(mover)).then(|| Callback {
        line: span.and_then(|span| source.line_of(span)),
        channel: of_channel.map(|event| short_name(&event.channel)),
        handles_error: span.is_none(),
    })
}

pub(super) fn method(interp: &Interp) -> Option<Method> {
    let method = interp.method_of(&interp.frames()[interp.current_frame()])?;
    Some(Method {
        object: short_name(&method.object.name),
        class: method.class.as_ref().map(short_name),
        is_filter: method.is_filter,
    })
}

pub(super) fn moved(interp: &Interp, sites_below: Option<usize>, source: &Source) -> Option<Moved> {
    let (current, last) = (interp.current_frame(), interp.frames().len() - 1);
    if current == last {
        return None;
    }
    let sites = interp.sites();
    let mover = sites.iter().skip(sites_below.unwrap_or(0)).rfind(|site| site.frame != current);
    (mover.is_some() || sites_below.is_some()).then(|| Moved {
        by: mover.map(|mover| first_word(&mover.text.text())),
        line: mover.and_then(|mover| source.line_of(mover.span)),
        from: frame_facts(
            interp,
            &interp.frames()[mover.map_or(last, |mover| mover.frame.min(last))],
        ),
        running: frame_facts(interp, &interp.frames()[last]),
    })
}

pub(super) fn entered(interp: &Interp) -> Entered {
    let (frames, position) = (interp.frames(), interp.current_frame());
    let frame = &frames[position];
    let variables = interp.frame_variables(position).into_iter().map(|id| interp.variable(id));
    let links = variables.clone().filter(|variable| variable.is_link());
    let arguments =
        variables.filter(|variable| is_argument(frame, variable)).filter_map(|variable| {
            Some(Argument {
                name: short_name(&variable.name),
                value: Excerpt::of(variable.value()?),
            })
        });
    let stacks = Stacks::of(interp);
    let below = stacks.in_progress().iter().rev().nth(1).map(|seat| seat.frame());
    Entered {
        arguments: arguments.take(MOST_ARGUMENTS).collect(),
        argument_count: frame.parameters().len() as u32,
        caller: frame_facts(interp, &frames[frame.caller]),
        declared: links.take(MOST_ARGUMENTS).map(|link| short_name(&link.name)).collect(),
        passed_over: below
            .filter(|below| below.serial != frames[frame.caller].serial)
            .map(|below| frame_facts(interp, below)),
    }
}

pub(super) fn trace_facts(
    interp: &Interp,
    firing: &Firing,
    reason: Option<SkipReason>,
    source: &Source,
) -> TraceFacts {
    let variable = interp.variable(firing.variable);
    let on_array = match variable.home {
        Home::Element(array) => interp.variable(array).traces(),
        _ => &[],
    };
    let watching = variable
        .traces()
        .iter()
        .chain(on_array)
        .filter(|trace| trace.ops.contains(firing.op) && !trace.is_internal());
    TraceFacts {
        op: TraceOp::of(firing),
        variable: place(interp, firing.variable),
        on_array: firing.on_array,
        callback: Excerpt::of_text(&firing.call().unwrap_or_default(), EXCERPT_BYTES),
        name: short_name(&firing.name.name),
        line: source.line_of(firing.trace.span),
        watching: watching.count() as u32,
        reason,
        error: None,
    }
}

pub(super) fn missing_command(reason: &Reason) -> Option<MissingCommand> {
    let Reason::NoSuchCommand(name) = reason else { return None };
    Some(MissingCommand {
        name: short_name(name),
        elsewhere: Vec::new(),
        hidden: false,
        interpreter: None,
    })
}

pub(super) fn fault(reason: &Reason) -> Option<Fault> {
    match reason {
        Reason::NoSuchLevel(_) => Some(Fault::NoSuchLevel),
        Reason::Link(LinkFault::IsElement, _) => Some(Fault::ElementAsLink),
        Reason::Access(AccessFault::IsArray) => Some(Fault::IsArray),
        _ => None,
    }
}
