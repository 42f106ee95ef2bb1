//! Traces: their old spelling, and why a write trace makes a poor constant.

use rustc_hash::{FxHashMap, FxHashSet};
use tclscope_engine::{
    Firing, Glimpse, Home, Interp, Reason, TclResult, Trace, TraceOps, VarId, VarName,
};

use crate::data::Mistake;
use crate::hints::MistakeFinder;
use crate::hints::findings::{Finding, Key, Topic};
use crate::hints::remedy::{Remedy, operation_words};
use crate::hints::scene::{Scene, error_code_start, short};
use crate::hints::script::{Command, Script};
use crate::hints::text::{tail, unquoted};

#[derive(Default)]
pub(super) struct Memory {
    /// The callbacks in progress, outermost first.
    pub firings: Vec<Fired>,
    /// The serials of the traces that have refused or undone a write.
    guards: FxHashSet<u64>,
    /// Variables left with a refused value, by serial, with the value that would make it good.
    spoilt: FxHashMap<u64, (Key, Glimpse)>,
    /// Variables whose guard went with an `unset`, by home and name.
    unguarded: Vec<(Home, String, Key, Finding)>,
}

pub(super) struct Fired {
    pub step: u32,
    /// The command that set the trace.
    pub trace: Option<usize>,
    value: Option<Glimpse>,
}

impl MistakeFinder {
    pub(in crate::hints) fn old_trace(&self, scene: &Scene, reason: &Reason) -> Option<Finding> {
        let (script, command) = (scene.script, scene.command);
        if scene.command_name() != "trace" || !scene.is_written {
            return None;
        }
        if matches!(reason, Reason::NoSuchOption(word) if word.text().starts_with('v')) {
            let subcommand = scene.word(1);
            let old = ["variable", "vdelete", "vinfo"]
                .into_iter()
                .find(|old| old.starts_with(subcommand))?;
            let range = command.range.start..command.words.get(1)?.end;
            return Some(
                scene
                    .finding(old, Mistake::OldTrace)
                    .at(range)
                    .fixed_by(script.modern_trace(command)),
            );
        }
        let letters = unquoted(scene.word(4));
        let words = operation_words(letters).filter(|_| {
            matches!(reason, Reason::NoSuchOperation) && scene.word(2).starts_with('v')
        })?;
        let remedy = Remedy::replace(command.words[4].clone(), &words);
        Some(
            scene
                .finding(letters, Mistake::TraceLetters { words })
                .at(command.words[4].clone())
                .fixed_by(Some(remedy)),
        )
    }

    pub(in crate::hints) fn note_firing(&mut self, scene: &Scene, firing: &Firing) {
        let value = scene.interp.variable(firing.variable).value().map(Glimpse::of);
        let trace = scene.script.at(firing.trace.span).map(|command| command.id);
        self.memory.guards.firings.push(Fired { step: scene.step, trace, value });
    }

    /// A trace's callback has returned.
    pub(in crate::hints) fn check_guard(
        &mut self,
        scene: Option<Scene>,
        firing: &Firing,
        outcome: &TclResult,
    ) {
        let guards = &mut self.memory.guards;
        let (Some(fired), Some(scene)) = (guards.firings.pop(), scene) else { return };
        let (Some(old), Some(new), TraceOps::WRITE) = (firing.old, fired.value, firing.op) else {
            return;
        };
        let variable = scene.interp.variable(firing.variable);
        let Some(now) = variable.value().map(Glimpse::of).filter(|_| *old != new) else { return };
        let is_refused = outcome.as_ref().is_err_and(|error| {
            error.is_error()
                && error.halt().is_none()
                && !error_code_start(error).starts_with("TCL ")
        });
        if is_refused || now == *old {
            guards.guards.insert(firing.trace.serial);
        }
        let (name, line) = (firing.name.to_string(), scene.script.line_of(firing.trace.span));
        if is_refused && now == new {
            let key = Topic::Guard.key(fired.trace.unwrap_or_default(), &name);
            if guards.spoilt.len() < super::MOST_REMEMBERED {
                guards.spoilt.insert(variable.serial, (key, old.clone()));
            }
            let mistake = Mistake::RefusedButStored { line, old: old.into(), new: (&new).into() };
            self.findings.raise(key, scene.finding(&name, mistake));
        } else if outcome.is_ok() && now == *old && scene.script.loop_of(scene.command).is_some() {
            let mistake = Mistake::LoopUndone { line, value: old.into() };
            self.findings
                .raise(Topic::Guard.key(scene.command.id, &name), scene.finding(&name, mistake));
        }
    }

    /// Once a refused value has been read, putting the old one back comes too late.
    pub(in crate::hints) fn note_guarded_read(&mut self, interp: &Interp, id: VarId) {
        self.memory.guards.spoilt.remove(&interp.variable(id).serial);
    }

    pub(in crate::hints) fn note_guarded_write(&mut self, scene: &Scene, id: VarId) {
        let (guards, variable) = (&mut self.memory.guards, scene.interp.variable(id));
        if let Some((key, old)) = guards.spoilt.remove(&variable.serial)
            && variable.value().map(Glimpse::of) == Some(old)
        {
            self.findings.clear(key);
        }
        let is_it = |(home, name, ..): &(Home, String, Key, Finding)| {
            *home == variable.home && variable.name == **name
        };
        if let Some((.., key, finding)) =
            guards.unguarded.iter().find(|it| is_it(it)).filter(|_| guards.firings.is_empty())
        {
            let mistake = Mistake::GuardGone { line: Some(scene.script.line(scene.command)) };
            self.findings.raise(*key, Finding { mistake, ..finding.clone() });
        }
    }

    pub(in crate::hints) fn note_guard_unset(&mut self, scene: &Scene, id: VarId) {
        const MOST: usize = 16;
        let (guards, variable) = (&mut self.memory.guards, scene.interp.variable(id));
        let is_guard = |trace: &Trace| {
            guards.guards.contains(&trace.serial) || always_refuses(scene.script, trace)
        };
        if guards.unguarded.len() < MOST
            && variable
                .traces()
                .iter()
                .any(|trace| trace.ops.contains(TraceOps::WRITE) && is_guard(trace))
            && let Some(name) = short(&variable.name)
        {
            let finding =
                scene.finding(&self.lookup.name.to_string(), Mistake::GuardGone { line: None });
            guards.unguarded.push((
                variable.home,
                name.clone(),
                Topic::Guard.key(scene.command.id, &name),
                finding,
            ));
        }
    }

    /// A new trace on a variable shows that the script meant `unset` to remove the earlier trace.
    pub(in crate::hints) fn note_new_trace(&mut self, name: &VarName) {
        let name = name.name.text();
        let renewed =
            self.memory.guards.unguarded.extract_if(.., |unguarded| unguarded.1 == tail(&name));
        renewed.for_each(|(.., key, _)| self.findings.clear(key));
    }
}

/// Whether a trace's callback raises an error whatever it is given.
fn always_refuses(script: &Script, trace: &Trace) -> bool {
    let Some(callback) = trace.command() else { return false };
    let raises = |command: &Command| {
        let is_error = script.name(command) == "return"
            && script.word(command, 1) == "-code"
            && script.word(command, 2) == "error";
        let is_certain = script.around(command).all(|outer| script.name(outer) == "trace");
        (is_error || matches!(script.name(command), "error" | "throw")) && is_certain
    };
    let (start, _) = callback.preview(100);
    let definition = match start.split_whitespace().next() {
        Some("apply") => callback.span().and_then(|span| {
            let lambda = span.start as usize..span.end as usize;
            script.commands_of(&lambda).find(|command| script.body(command).is_some())
        }),
        name => name.and_then(|name| script.procedure(name)),
    };
    definition
        .and_then(|it| script.body(it))
        .is_some_and(|body| script.commands_of(&body).any(raises))
}
