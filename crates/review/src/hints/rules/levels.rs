//! `upvar` and `uplevel` count frames, and a wrapper adds one.

use tclscope_engine::{Link, LinkKind, State};

use crate::data::{Carrier, Effect, FrameKind, Mistake};
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Topic};
use crate::hints::lifetimes::Suspicion;
use crate::hints::remedy::Remedy;
use crate::hints::scene::{Scene, body_of, short};
use crate::hints::{Invoked, MistakeFinder};

impl MistakeFinder {
    /// Code from elsewhere has made a local of `home`. That is a mistake if `home` knows nothing of
    /// the name, and its caller has such a variable or passed the name in.
    pub(super) fn check_foreign_write(
        &mut self,
        scene: &Scene,
        home: usize,
        name: &str,
    ) -> Option<Suspicion> {
        let (interp, script) = (scene.interp, scene.script);
        let body = body_of(interp, home)?;
        let is_linked = home != scene.frame;
        let is_moved = !is_linked && scene.is_under_uplevel();
        if !is_linked && !is_moved && !scene.is_written {
            return None;
        }
        let key = Topic::StrayWrite.key(body.start, name);
        let except =
            body_of(interp, interp.frames().len() - 1).filter(|_| is_linked).map(|it| it.start);
        let suspicion = Suspicion::Unused { key, except };
        if !self.findings.is_new(key) {
            return self.findings.is_open(key).then_some(suspicion);
        }
        let caller = scene.callers(home).next()?;
        let is_passed = scene.was_given(home, name);
        let holder =
            scene.callers(home).take(3).find(|&frame| scene.visible_in(frame, name).is_some());
        let meant = holder.or(Some(caller).filter(|_| is_passed))?;
        // A wrapper that only hands the name to the helper has no use for the variable either.
        let only_passes = is_linked
            && (self.invoked == Invoked::Change || script.commands_of(&body).take(2).count() == 1);
        let is_known = script.substitution(&body, name).is_some()
            || script.mentioning(&body, name).nth(usize::from(only_passes)).is_some();
        let is_assignment = is_linked || !scene.is_written || script.is_assignment(scene.command);
        let (reached, effect) = (scene.scope(home), Effect::Wrote);
        let finding = match is_linked || is_moved {
            _ if is_known || !is_assignment => None,
            true => scene.command_in(home).map(|call| {
                let by = if is_linked { "upvar" } else { "uplevel" }.to_owned();
                let finding = scene.finding(
                    name,
                    Mistake::WrongFrame { by, reached, meant: scene.scope(meant), effect },
                );
                finding
                    .at(scene.first_line(call))
                    .fixed_by(scene.lift_call(home).filter(|_| meant == caller))
            }),
            false => {
                let written_in = script.scope(script.definition_of(scene.command));
                let mistake = Mistake::LeftBehind {
                    carrier: scene.carrier().0,
                    written_in,
                    runs_in: reached,
                    effect,
                };
                let outer =
                    script.around(scene.command).last().map_or(script.all(), |it| it.range.clone());
                let is_alone = script.mentioning(&outer, name).take(2).count() == 1
                    && script.substitution(&outer, name).is_none();
                (holder.is_some() && is_alone).then(|| scene.finding(name, mistake))
            }
        };
        self.findings.decide(key, finding);
        Some(suspicion)
    }

    /// `namespace eval` is a frame too, so `upvar` has made a variable of that namespace.
    pub(super) fn check_write_past_namespace(
        &mut self,
        scene: &Scene,
        name: &str,
    ) -> Option<Suspicion> {
        let State::Link(link) = &scene.interp.variable(self.lookup.link?).state else {
            return None;
        };
        let reached =
            scene.reached_by(link).filter(|&it| scene.scope(it).kind == FrameKind::Namespace)?;
        let caller = scene.callers(reached).next()?;
        let is_local =
            scene.interp.frames()[caller].has_locals() && scene.visible_in(caller, name).is_some();
        let finding = is_local.then(|| self.wrong_level(scene, link, Effect::Wrote)).flatten()?;
        let key = Topic::StrayWrite.key(finding.range.start, name);
        self.findings.raise(key, finding);
        Some(Suspicion::Unused {
            key,
            except: body_of(scene.interp, scene.frame).map(|body| body.start),
        })
    }

    /// `info exists` or the like has found nothing through a link, perhaps into a wrapper.
    pub(super) fn check_wrapped_question(&mut self, scene: &Scene, link: &Link) {
        let (Some(reached), Some(name)) = (scene.reached_by(link), short(&link.other.name)) else {
            return;
        };
        let Some(body) = body_of(scene.interp, reached) else { return };
        let key = Topic::StrayWrite.key(body.start, &name);
        if self.findings.is_new(key)
            && scene.was_given(reached, &name)
            && self.invoked != Invoked::Unset
        {
            let is_known = scene.script.mentioning(&body, &name).next().is_some();
            if !is_known && let Some(finding) = self.wrong_level(scene, link, Effect::FoundNothing)
            {
                self.findings.raise(key, finding);
            }
        }
    }

    /// A helper's own script for `uplevel` has missed a variable of a frame further up.
    pub(in crate::hints) fn uplevel_falls_short(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let is_helpers = scene.is_under_uplevel()
            && scene.carrier().0 == Carrier::Uplevel
            && !scene.is_at_home();
        let meant = scene
            .callers(scene.frame)
            .find(|&it| is_helpers && scene.visible_in(it, failure.name).is_some())?;
        let mistake = Mistake::WrongFrame {
            by: "uplevel".to_owned(),
            reached: scene.scope(scene.frame),
            meant: scene.scope(meant),
            effect: Effect::Failed,
        };
        let remedy = scene.lift_call(scene.frame);
        Some(scene.finding(failure.name, mistake).fixed_by(remedy))
    }

    /// An access through `upvar` has found nothing, and another frame has the variable.
    pub(super) fn wrong_level(
        &self,
        scene: &Scene,
        link: &Link,
        effect: Effect,
    ) -> Option<Finding> {
        let (name, reached) = (short(&link.other.name)?, scene.reached_by(link)?);
        let meant = scene
            .callers(scene.frame)
            .find(|&frame| frame != reached && scene.visible_in(frame, &name).is_some())?;
        let mistake = Mistake::WrongFrame {
            by: "upvar".to_owned(),
            reached: scene.scope(reached),
            meant: scene.scope(meant),
            effect,
        };
        let is_wrapped = scene.callers(reached).next() == Some(meant)
            && scene.scope(reached).kind != FrameKind::Namespace;
        let call = scene.command_in(reached).filter(|_| is_wrapped);
        let marked = call.or(scene.script.at(link.span)).unwrap_or(scene.command);
        Some(
            scene
                .finding(&name, mistake)
                .at(scene.first_line(marked))
                .fixed_by(call.and_then(|_| scene.lift_call(reached))),
        )
    }

    pub(in crate::hints) fn no_such_level(&self, scene: &Scene, level: &str) -> Option<Finding> {
        let by = Some(scene.command_name()).filter(|name| matches!(*name, "upvar" | "uplevel"))?;
        let depth = scene.interp.frames()[scene.frame].level;
        let wanted: u32 = level.trim_start_matches('#').parse().ok()?;
        (wanted > depth)
            .then(|| scene.finding(level, Mistake::NoSuchLevel { by: by.to_owned(), depth }))
    }
}

impl Scene<'_> {
    /// The frame that a link of the current frame was made into, if `upvar` made it.
    fn reached_by(&self, link: &Link) -> Option<usize> {
        let LinkKind::Upvar { target_level, .. } = link.kind else { return None };
        self.callers(self.frame).find(|&frame| self.interp.frames()[frame].level == target_level)
    }

    /// Whether a frame's call had this name for an argument.
    pub(super) fn was_given(&self, frame: usize, name: &str) -> bool {
        self.interp.frames()[frame]
            .words
            .iter()
            .skip(1)
            .any(|word| short(word).is_some_and(|it| it == name))
    }

    /// A fix that makes a wrapper run its call in the frame of its own caller.
    pub(super) fn lift_call(&self, wrapper: usize) -> Option<Remedy> {
        let call = self.command_in(wrapper)?;
        let text = self.script.text(&call.range);
        let is_plain =
            !text.contains('\n') && !matches!(self.script.name(call), "uplevel" | "eval");
        is_plain.then(|| Remedy::replace(call.range.clone(), format!("uplevel 1 [list {text}]")))
    }
}
