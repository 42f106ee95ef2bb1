//! A global or a caller's variable is not visible inside a proc.

use std::ops::Range;

use tclscope_engine::{NamespaceId, Value, VarId};

use crate::data::{Effect, FrameKind, Mistake, Namesake};
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Topic};
use crate::hints::lifetimes::Suspicion;
use crate::hints::scene::{Scene, body_of, frame_of, short};
use crate::hints::script::Command;
use crate::hints::text::{base_name, is_literal, sole_substitution};
use crate::hints::{Invoked, MistakeFinder};

impl MistakeFinder {
    pub(in crate::hints) fn hidden_outer(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let name = failure.name;
        if !scene.has_locals() {
            return self.relative_miss(scene, name);
        }
        let other = scene.outer_namesake(name)?;
        // The caller's is the one that is meant if its name was passed in.
        let is_passed = scene.was_given(scene.frame, name);
        let passed = is_passed.then(|| self.hidden_caller(scene, failure)).flatten();
        passed.or_else(|| Some(hidden(scene, name, other, Effect::Failed)))
    }

    pub(in crate::hints) fn hidden_caller(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let other = Namesake::Frame { scope: scene.scope(scene.caller_with(failure.name)?) };
        Some(hidden(scene, failure.name, other, Effect::Failed))
    }

    pub(in crate::hints) fn in_another_namespace(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let (namespace, _) = scene.in_some_namespace(failure.name)?;
        let is_an_objects =
            scene.interp.namespace(namespace).full_name.text().starts_with("::oo::");
        (!is_an_objects).then(|| {
            hidden(scene, failure.name, scene.in_namespace(namespace, failure.name), Effect::Failed)
        })
    }

    /// A variable has just had its first write.
    pub(in crate::hints) fn check_new_variable(&mut self, scene: &Scene, id: VarId) {
        let variable = scene.interp.variable(id);
        let Some(name) = short(&variable.name) else { return };
        if self.note_sourced_variable(scene, id, &name) {
            return;
        }
        let suspicion =
            self.stray_variable(&name).or_else(|| match frame_of(scene.interp, variable) {
                Some(home) if home != scene.frame || scene.own_body().is_none() => {
                    self.check_foreign_write(scene, home, &name)
                }
                Some(_) if self.lookup.link.is_none() => self.check_local_write(scene, &name),
                Some(_) => None,
                None => self.check_write_past_namespace(scene, &name),
            });
        let suspicion = suspicion.or_else(|| self.check_spelling_of_write(scene, &name));
        if let Some(lifetime) = self.lifetimes.of_mut(variable) {
            lifetime.suspicion = suspicion;
        }
    }

    /// A new local is a mistake if it has a namesake outside and nothing uses it.
    fn check_local_write(&mut self, scene: &Scene, name: &str) -> Option<Suspicion> {
        let body = scene.own_body()?;
        let (script, command) = (scene.script, scene.command);
        if self.invoked == Invoked::Change && self.check_restart(scene, name, &body) {
            return None;
        }
        let key = Topic::LostWrite.key(command.id, name);
        let suspicion = Suspicion::Unused { key, except: None };
        if !self.findings.is_new(key) {
            return self.findings.is_open(key).then_some(suspicion);
        }
        let word =
            script.name_words(command).0.first().map_or("", |&position| scene.word(position));
        let is_passed = holder_of(word).is_some_and(|holder| scene.is_argument(holder));
        let is_possible = self.findings.is_possible(key, || {
            script.is_assignment(command)
                && script.mentioning(&body, name).all(|other| script.is_assignment(other))
                && (is_passed || base_name(word) == name)
                && script.substitution(&body, name).is_none()
                && script.loop_of(command).is_none()
        });
        // Working code has its share of results that it stores and forgets, under common names.
        let is_leftover = !is_passed
            && scene.command_name() == "set"
            && word == name
            && !is_literal(scene.word(2));
        let is_near = |other: &Namesake| match other {
            Namesake::Global => {
                !is_leftover || scene.namespace() == NamespaceId::GLOBAL && !name.starts_with("arg")
            }
            Namesake::Frame { .. } => !is_leftover,
            _ => true,
        };
        let other = is_possible
            .then(|| namesake(scene, name, is_passed, true))
            .flatten()
            .filter(is_near)?;
        let is_returned = || {
            let call =
                scene.callers(scene.frame).next().and_then(|caller| scene.command_in(caller));
            self.memory.guards.firings.is_empty()
                && call.is_none_or(|call| script.result_is_used(call))
        };
        let is_result = script
            .mentioning(&body, name)
            .any(|it| it.is_substituted || script.result_is_used(it) && is_returned());
        let finding = (!is_result || is_passed).then(|| hidden(scene, name, other, Effect::Wrote));
        self.findings.decide(
            key,
            finding.map(|finding| if is_passed { finding.fixed_by(None) } else { finding }),
        );
        Some(suspicion)
    }

    /// `incr`, `append` or `lappend` has made a local. If that is all that ever writes it, once in
    /// a call, it was expected to have a value already. Returns whether that is so.
    fn check_restart(&mut self, scene: &Scene, name: &str, body: &Range<usize>) -> bool {
        let (script, command) = (scene.script, scene.command);
        let key = Topic::Restart.key(command.id, name);
        if !self.findings.is_new(key) {
            return self.findings.is_open(key);
        }
        let is_first = !self.findings.is_undecided(key);
        let is_incr = scene.command_name() == "incr";
        let is_pointless = self.findings.is_possible(key, || {
            let is_built_up = !is_incr
                && (script.bodies_around(command).next().is_some() || is_result_name(name));
            // A variable that is reset on only some calls was meant to keep its value between calls.
            let zeroes = |other: &Command| {
                script.name(other) == "set"
                    && matches!(script.word(other, 2), "0" | "{}" | "\"\"")
                    && script.bodies_around(other).next().is_some_and(|it| script.name(it) == "if")
            };
            command.words.len() <= 3
                && base_name(scene.word(1)) == name
                && !(is_built_up || script.makes_unnamed_variables(body, command))
                && script
                    .mentioning(body, name)
                    .all(|other| other.id == command.id || is_incr && zeroes(other))
        });
        let finding =
            match namesake(scene, name, false, !script.may_repeat(command)).filter(|_| is_first) {
                _ if !is_pointless => None,
                Some(other) => Some(hidden(scene, name, other, Effect::Wrote)),
                None if script.may_repeat(command) => {
                    self.findings.clear(key);
                    None
                }
                None => self.gone_from_same_proc(scene, name, Effect::Wrote),
            };
        finding.map(|finding| self.findings.raise(key, finding)).is_some()
    }

    /// `info exists`, `array names` and the like, of a local that nothing can have made yet.
    pub(in crate::hints) fn check_question(&mut self, scene: &Scene, words: &[Value]) {
        let (script, command) = (scene.script, scene.command);
        let (positions, writes) = script.name_words(command);
        let (&[position], false) = (&positions[..], writes) else { return };
        let Some(whole_name) = short(&words[position]).filter(|name| !name.contains("::")) else {
            return;
        };
        let (name, word) = (base_name(&whole_name), scene.word(position));
        self.check_spelling_of_question(scene, name);
        let Some(body) = body_of(scene.interp, scene.frame) else { return };
        let key = Topic::Check.key(command.id ^ (body.start << 12), name);
        let link = self.link_named(scene, name);
        if scene.visible(name).is_some() || link.is_some() {
            let is_empty = scene.visible(name).is_none();
            link.filter(|_| is_empty).inspect(|link| self.check_wrapped_question(scene, link));
            return self.findings.clear(key);
        }
        if !self.findings.is_new(key) {
            return;
        }
        if !scene.is_at_home() {
            let finding = self.gone_from_same_proc(scene, name, Effect::FoundNothing);
            let was_set_like_this = self
                .lifetimes
                .ended_local(name)
                .and_then(|ended_local| ended_local.writer)
                .is_some_and(|writer| !body.contains(&script.command(writer).range.start));
            return finding
                .filter(|_| was_set_like_this)
                .into_iter()
                .for_each(|finding| self.findings.raise(key, finding));
        }
        let is_computed = !is_literal(base_name(word));
        let is_passed = holder_of(word).is_some_and(|holder| scene.is_argument(holder));
        let removes = self.invoked == Invoked::Unset;
        let others = || {
            script
                .mentioning(&body, name)
                .filter(|other| other.id != command.id && script.name(other) != "info")
        };
        let is_pointless = self.findings.is_possible(key, || {
            let could_be_set = match is_computed {
                true => script.setting(&body, name).next().is_some(),
                false => others().any(|other| {
                    removes || script.may_repeat(command) || other.range.start < command.range.start
                }),
            };
            !could_be_set && !script.makes_unnamed_variables(&body, command)
        });
        if !is_pointless {
            return;
        }
        let is_alone = || is_computed || others().next().is_none();
        let finding = match namesake(scene, name, is_passed, is_passed) {
            Some(other) => Some(hidden(scene, name, other, Effect::FoundNothing)),
            None if removes || is_computed => None,
            None => (self.gone_from_same_proc(scene, name, Effect::FoundNothing))
                .or_else(|| self.gone(scene, name, Effect::FoundNothing).filter(|_| is_alone())),
        };
        if let Some(finding) = finding {
            self.findings.raise(key, if is_computed { finding.fixed_by(None) } else { finding });
        }
    }
}

fn hidden(scene: &Scene, name: &str, other: Namesake, effect: Effect) -> Finding {
    let remedy = scene.bring_in(name, &other);
    let mistake = match scene.scope(scene.frame) {
        inside
            if inside.kind == FrameKind::Lambda
                && scene.namespace() == NamespaceId::GLOBAL
                && other != Namesake::Global =>
        {
            return scene.lambda_without(name, &other, effect);
        }
        inside => Mistake::Hidden { inside, other, effect },
    };
    scene.finding(name, mistake).fixed_by(remedy)
}

/// The variable outside that a local's name may have been meant for.
fn namesake(scene: &Scene, name: &str, is_passed: bool, may_be_callers: bool) -> Option<Namesake> {
    let in_caller = || {
        let caller = scene
            .callers(scene.frame)
            .next()
            .filter(|&caller| may_be_callers && scene.interp.frames()[caller].has_locals())?;
        let is_recursive = body_of(scene.interp, caller) == body_of(scene.interp, scene.frame);
        (scene.visible_in(caller, name).is_some() && !is_recursive)
            .then(|| Namesake::Frame { scope: scene.scope(caller) })
    };
    match is_passed {
        true => in_caller().or_else(|| scene.outer_namesake(name)),
        false => scene.outer_namesake(name).or_else(in_caller),
    }
}

fn is_result_name(name: &str) -> bool {
    matches!(name, "result" | "res" | "ret" | "out" | "r" | "s" | "cmd")
}

/// The variable that supplies the name in `$name` or `${name}(index)`.
fn holder_of(word: &str) -> Option<&str> {
    sole_substitution(base_name(word))
}
