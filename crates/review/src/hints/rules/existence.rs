//! A variable does not exist until something has really set it.

use crate::data::{Excerpt, Mistake};
use crate::hints::MistakeFinder;
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Topic};
use crate::hints::lifetimes::{Absence, Suspicion};
use crate::hints::scene::Scene;
use crate::hints::script::Command;
use crate::hints::text::{is_literal, unquoted};

impl MistakeFinder {
    /// Whether the script unset the variable itself, in which case no hint applies.
    pub(in crate::hints) fn was_unset(&self, scene: &Scene, failure: &Failure) -> bool {
        matches!(
            self.lifetimes.absence(scene.interp, scene.frame, failure.name),
            Some(Absence::Unset)
        )
    }

    /// A match, a scan or a loop that ran and would have set it.
    pub(in crate::hints) fn set_only_on_success(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let may_not_set = |setter: &&Command| {
            let title = scene.script.title(setter);
            matches!(
                &*title,
                "regexp"
                    | "scan"
                    | "binary scan"
                    | "foreach"
                    | "lmap"
                    | "dict for"
                    | "dict map"
                    | "dict update"
            )
        };
        let is_around = |setter: &Command| {
            setter.range.contains(&scene.command.range.start) && scene.script.name(setter) == "dict"
        };
        let setters = setters(scene, failure.name).filter(may_not_set);
        let setter = setters
            .filter(|setter| self.ran_in_this_call(scene, setter) || is_around(setter))
            .last();
        let is_only_dict = || {
            scene.outer_namesake(failure.name).is_none()
                && self.misspelt_variable(scene, failure).is_none()
        };
        let setter = setter.or_else(|| {
            scene
                .script
                .around(scene.command)
                .find(|it| scene.script.title(it) == "dict with" && is_only_dict())
        })?;
        Some(self.never_set(scene, failure.name, setter, true))
    }

    /// A command in the body of an `if` or a loop that the run did not go into.
    pub(in crate::hints) fn set_in_a_branch(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let script = scene.script;
        let is_skipped = |setter: &&Command| {
            let is_branch = |outer| {
                matches!(
                    script.name(outer),
                    "if" | "switch"
                        | "for"
                        | "foreach"
                        | "while"
                        | "catch"
                        | "try"
                        | "lmap"
                        | "dict"
                )
            };
            let mut bodies = script.bodies_around(setter).peekable();
            bodies.peek().is_some()
                && bodies.all(is_branch)
                && !self.ran_in_this_call(scene, setter)
        };
        let setter = setters(scene, failure.name).filter(is_skipped).last()?;
        Some(self.never_set(scene, failure.name, setter, false))
    }

    pub(in crate::hints) fn declared_only(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let id = scene.interp.peek_variable(scene.frame, failure.name)?;
        let mistake = Mistake::NoValue {
            by: "variable".to_owned(),
            target: scene.interp.variable_full_name(id),
        };
        scene.interp.variable(id).is_declared().then(|| scene.finding(failure.name, mistake))
    }

    /// A `regexp` or `scan` whose result nobody looks at may have left its last value in place.
    pub(in crate::hints) fn check_match(&mut self, scene: &Scene) {
        let (script, command) = (scene.script, scene.command);
        if !scene.is_written || command.is_substituted {
            return;
        }
        for word in script
            .name_words(command)
            .0
            .into_iter()
            .map(|at| scene.word(at))
            .filter(|word| is_literal(word))
        {
            let name = unquoted(word);
            let key = Topic::LeftOver.key(command.id, name);
            let Some(variable) = scene.visible(name).filter(|_| !self.findings.is_cleared(key))
            else {
                continue;
            };
            let Some((lifetime, value)) = self.lifetimes.of_mut(variable).zip(variable.value())
            else {
                continue;
            };
            lifetime
                .suspicion
                .take_if(|suspicion| matches!(suspicion, Suspicion::Unexpected { .. }));
            if lifetime.writer != Some(command.id) || lifetime.written_at == scene.step {
                continue;
            }
            // With a starting value, carrying the last match forward is a way to keep state.
            if self.findings.is_new(key)
                && script
                    .setting(&script.region_of(command), name)
                    .any(|other| other.id != command.id)
            {
                self.findings.clear(key);
                continue;
            }
            let mistake =
                Mistake::LeftOver { by: script.title(command), value: Excerpt::of(value) };
            self.findings.hold(key, scene.finding(name, mistake));
            lifetime.suspicion = Some(Suspicion::Unexpected { key, range: 0..0 });
        }
    }

    fn ran_in_this_call(&self, scene: &Scene, command: &Command) -> bool {
        let began =
            self.entered.get(scene.frame).copied().filter(|_| scene.has_locals()).unwrap_or(0);
        self.finished[command.id] > began
    }

    fn never_set(&self, scene: &Scene, name: &str, setter: &Command, ran: bool) -> Finding {
        let set_in_earlier_call = !ran
            && self.lifetimes.ended_local(name).is_some_and(|ended_local| {
                ended_local.writer.is_some() && ended_local.owner.body == scene.own_body()
            });
        let mistake = Mistake::NeverSet {
            by: scene.script.title(setter),
            line: scene.script.line(setter),
            ran,
            set_in_earlier_call,
        };
        scene.finding(name, mistake)
    }
}

/// The commands before this one, in the same body, that could set the name.
fn setters<'a>(scene: &Scene<'a>, name: &'a str) -> impl Iterator<Item = &'a Command> {
    let (script, command) = (scene.script, scene.command);
    let region = script.region_of(command);
    // An `if` that has failed in a later condition has run its first.
    let before = region.start..if scene.is_at_home() { command.range.end } else { region.start };
    script.setting(&before, name).filter(move |other| {
        other.id != command.id && (other.id < command.id || other.is_substituted)
    })
}
