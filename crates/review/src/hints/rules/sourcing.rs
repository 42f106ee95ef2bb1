//! A file runs in the frame and the namespace that `source` is called in, though it reads as if it
//! were at the top level.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use tclscope_engine::command_table::Meaning;
use tclscope_engine::{NamespaceId, Span, Value, VarId};

use super::MOST_REMEMBERED;
use crate::data::{Effect, Line, Mistake, Namesake, Sourcing};
use crate::hints::MistakeFinder;
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Topic};
use crate::hints::lifetimes::Suspicion;
use crate::hints::remedy::Remedy;
use crate::hints::scene::{Scene, short};

/// What files have made that would have been global, had they been sourced at the top level.
#[derive(Default)]
pub(super) struct Memory {
    variables: FxHashMap<String, Made>,
    commands: FxHashMap<String, Made>,
}

struct Made {
    by: Rc<Displacement>,
    line: Line,
    /// A local has none.
    full_name: Option<String>,
}

/// A `source` that was called away from the top level.
struct Displacement {
    sourcing: Sourcing,
    command: usize,
    /// If it was called in a proc: the serial of that proc's caller, and whether that is the top level.
    caller: Option<(u64, bool)>,
}

impl MistakeFinder {
    /// Whether the command is at the top of a file that runs elsewhere. If so, it has made this
    /// variable there.
    pub(in crate::hints) fn note_sourced_variable(
        &mut self,
        scene: &Scene,
        id: VarId,
        name: &str,
    ) -> bool {
        let Some(by) = displacement(scene) else { return false };
        let (interp, variable) = (scene.interp, scene.interp.variable(id));
        let is_here = self.lookup.link.is_none()
            && self.lookup.name.name == *name
            && interp.peek_variable(0, name) != Some(id);
        if !is_here {
            return false;
        }
        let full_name = (!scene.has_locals()).then(|| interp.variable_full_name(id));
        let made = Made { by, line: scene.script.line(scene.command), full_name };
        // It is a mistake if nothing uses this value, and the global's old one is read instead.
        let key = Topic::LostWrite.key(scene.command.id, name);
        if let Some(global) = scene.visible_in(0, name).and_then(|it| self.lifetimes.of_mut(it))
            && made.full_name.is_none()
            && self.findings.is_new(key)
        {
            global.suspicion = Some(Suspicion::Unexpected { key, range: 0..0 });
            self.findings.hold(key, set_by_source(scene, name, &made, Effect::Wrote));
            if let Some(lifetime) = self.lifetimes.of_mut(variable) {
                lifetime.suspicion = Some(Suspicion::Unused { key, except: None });
            }
        }
        remember(&mut self.memory.sourcing.variables, name, made);
        true
    }

    pub(in crate::hints) fn note_sourced_proc(&mut self, scene: &Scene, words: &[Value]) {
        let name = words.get(1).and_then(short).filter(|name| !name.contains("::"));
        if scene.namespace() != NamespaceId::GLOBAL
            && let Some((name, by)) = name.zip(displacement(scene))
        {
            let full_name = Some(format!("{}::{name}", scene.namespace_name()));
            let made = Made { by, line: scene.script.line(scene.command), full_name };
            remember(&mut self.memory.sourcing.commands, &name, made);
        }
    }

    /// The variable is missing because of where a `source` was called.
    pub(in crate::hints) fn displaced_by_source(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        self.set_elsewhere(scene, failure).or_else(|| hidden_from_file(scene, failure.name))
    }

    fn set_elsewhere(&self, scene: &Scene, failure: &Failure) -> Option<Finding> {
        let (interp, frame) = (scene.interp, &scene.interp.frames()[scene.frame]);
        let sought = match self.link_named(scene, failure.name) {
            Some(link) => interp.variable_full_name(link.target),
            None if scene.frame == 0 && !failure.name.contains("::") => {
                format!("::{}", failure.name)
            }
            None => failure.name.to_owned(),
        };
        let name = sought.trim_start_matches(':');
        let made = self.memory.sourcing.variables.get(name)?;
        let is_caller = made.by.caller.is_some_and(|(serial, _)| serial == frame.serial);
        let is_global = sought.starts_with("::");
        let finding = (is_global || is_caller).then(|| {
            let found = set_by_source(scene, name, made, Effect::Failed);
            Finding { range: scene.finding(failure.name, found.mistake.clone()).range, ..found }
        })?;
        Some(finding.fixed_by(made.by.moved(scene, !is_global)))
    }

    pub(in crate::hints) fn defined_by_source(&self, scene: &Scene, name: &str) -> Option<Finding> {
        let Made { by, full_name, .. } =
            self.memory.sourcing.commands.get(name.trim_start_matches(':'))?;
        let mistake = Mistake::DefinedBySource {
            sourcing: by.sourcing.clone(),
            full_name: full_name.clone()?,
        };
        Some(scene.finding(name, mistake).fixed_by(by.moved(scene, false)))
    }
}

impl Scene<'_> {
    /// If the command is at the top of a sourced file: the `source` that put it in this frame. Of
    /// files that source each other there, it is the first one's.
    pub(super) fn sourced_by(&self) -> Option<Span> {
        if self.command.definition.is_some() || self.interp.source_depth() == 0 {
            return None;
        }
        let sourcings = self.interp.sourcings();
        let here = || sourcings.iter().take_while(|sourcing| sourcing.frame == self.frame);
        let file = here().next()?.script?;
        here()
            .last()?
            .by
            .filter(|_| self.script.file_around(self.command).start == file.start as usize)
    }
}

impl Displacement {
    /// Makes the file run at the top level, or with `to_caller` where the proc was called.
    fn moved(&self, scene: &Scene, to_caller: bool) -> Option<Remedy> {
        let command = scene.script.command(self.command);
        let runs_script =
            |meaning| matches!(meaning, Meaning::Script(..) | Meaning::ScriptPiece(..));
        let range = command.range.clone();
        let is_wrapper = to_caller || self.caller.is_some_and(|(_, is_top)| is_top);
        let level = if is_wrapper { "1" } else { "#0" };
        let text = format!("uplevel {level} [list {}]", scene.script.text(&range));
        (!command.may_have(runs_script)).then(|| Remedy::replace(range, text))
    }
}

fn set_by_source(scene: &Scene, name: &str, made: &Made, effect: Effect) -> Finding {
    let Made { by, line, full_name } = made;
    let (sourcing, line, full_name) = (by.sourcing.clone(), line.clone(), full_name.clone());
    let mistake = Mistake::SetBySource { sourcing, line, full_name, effect };
    scene.finding(name, mistake).fixed_by(by.moved(scene, false))
}

/// The top of a file that was sourced in a proc reads a global.
fn hidden_from_file(scene: &Scene, name: &str) -> Option<Finding> {
    let is_global = scene.has_locals()
        && scene
            .interp
            .peek_variable(scene.frame, name)
            .is_none_or(|id| !scene.interp.variable(id).is_link())
        && scene.outer_namesake(name) == Some(Namesake::Global);
    let by = is_global.then(|| displacement(scene)).flatten()?;
    let mistake = Mistake::HiddenFromSource { sourcing: by.sourcing.clone() };
    Some(scene.finding(name, mistake).fixed_by(by.moved(scene, false)))
}

/// The `source` that put the command where it runs, unless that is the top level.
fn displacement(scene: &Scene) -> Option<Rc<Displacement>> {
    let (interp, script) = (scene.interp, scene.script);
    let is_top_level = !scene.has_locals() && scene.namespace() == NamespaceId::GLOBAL;
    let command = script.at((!is_top_level).then(|| scene.sourced_by()).flatten())?;
    let caller = scene.callers(scene.frame).next().filter(|_| scene.has_locals());
    Some(Rc::new(Displacement {
        sourcing: Sourcing {
            file: script.source_range(&scene.command.range).file?,
            line: script.line(command),
            inside: scene.scope(scene.frame),
        },
        command: command.id,
        caller: caller.map(|caller| (interp.frames()[caller].serial, caller == 0)),
    }))
}

fn remember(table: &mut FxHashMap<String, Made>, name: &str, made: Made) {
    if table.len() < MOST_REMEMBERED {
        table.insert(name.to_owned(), made);
    }
}
