//! A local lasts as long as its call: no longer, and no shorter.

use tclscope_engine::{Glimpse, NamespaceId, Variable};

use crate::data::{Effect, FrameKind, Mistake};
use crate::hints::MistakeFinder;
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Topic};
use crate::hints::lifetimes::{Absence, Suspicion};
use crate::hints::scene::{Scene, body_of, short};
use crate::hints::script::Command;
use crate::hints::text::unquoted;

impl MistakeFinder {
    /// The name was last heard of in a call that has returned.
    pub(in crate::hints) fn lost_with_a_call(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let name = failure.name;
        let ended_local = self.lifetimes.ended_local(name);
        if let Some(Absence::Linked { helper, line, step }) =
            self.lifetimes.absence(scene.interp, scene.frame, name)
            && ended_local
                .is_none_or(|ended_local| ended_local.step < *step || !ended_local.is_foreign)
        {
            return Some(scene.finding(
                name,
                Mistake::NotFilled { helper: helper.scope.clone(), line: line.clone() },
            ));
        }
        if ended_local?.is_foreign {
            let through = ended_local?.writer.map(|writer| scene.script.command(writer));
            let is_moved = through.is_some_and(|it| {
                scene.script.name(it) == "uplevel"
                    || scene.script.around(it).any(|it| scene.script.name(it) == "uplevel")
            });
            let by = if is_moved { "uplevel" } else { "upvar" }.to_owned();
            let (reached, meant) = (ended_local?.owner.scope.clone(), scene.scope(scene.frame));
            return (reached != meant).then(|| {
                scene.finding(
                    name,
                    Mistake::WrongFrame { by, reached, meant, effect: Effect::Wrote },
                )
            });
        }
        self.gone(scene, name, Effect::Failed)
    }

    pub(super) fn gone(&self, scene: &Scene, name: &str, effect: Effect) -> Option<Finding> {
        let ended_local = self.lifetimes.ended_local(name)?;
        let is_same_proc = ended_local.owner.body.is_some()
            && ended_local.owner.body == body_of(scene.interp, scene.frame);
        let line = ended_local.writer.map(|writer| scene.script.line(scene.script.command(writer)));
        let is_plausible = effect == Effect::Failed || line.is_some();
        let mistake =
            Mistake::Gone { owner: ended_local.owner.scope.clone(), line, is_same_proc, effect };
        is_plausible.then(|| scene.finding(name, mistake))
    }

    /// Whether a local of this name ended just as this frame began, as it does under `tailcall`.
    pub(super) fn ended_since_call(&self, scene: &Scene, name: &str) -> bool {
        self.lifetimes.ended_local(name).is_some_and(|ended_local| {
            Some(&(ended_local.step + 1)) == self.entered.get(scene.frame)
        })
    }

    pub(super) fn gone_from_same_proc(
        &self,
        scene: &Scene,
        name: &str,
        effect: Effect,
    ) -> Option<Finding> {
        let finding = self
            .gone(scene, name, effect)
            .filter(|it| matches!(it.mistake, Mistake::Gone { is_same_proc: true, .. }))?;
        let keeper = match scene.scope(scene.frame).kind {
            FrameKind::Method => "my variable",
            _ if scene.namespace() == NamespaceId::GLOBAL => "global",
            _ => "variable",
        };
        let is_free = scene.outer_namesake(name).is_none();
        Some(
            finding.fixed_by(
                scene
                    .own_body()
                    .filter(|_| is_free)
                    .and_then(|body| scene.script.declare(&body, keeper, name)),
            ),
        )
    }

    /// A loop is overwriting a variable. That is a mistake if it is read afterwards for the old value.
    pub(in crate::hints) fn check_loop_variable(
        &mut self,
        scene: &Scene,
        variable: &Variable,
        old: &Glimpse,
    ) {
        let script = scene.script;
        let Some(this) = script.loop_of(scene.command).filter(|_| scene.is_written) else { return };
        let Some(lifetime) = self.lifetimes.of_mut(variable) else { return };
        let earlier = lifetime.writer.map(|writer| script.command(writer));
        if earlier.is_some_and(|earlier| this.range.contains(&earlier.range.start)) {
            return;
        }
        let Some(name) =
            short(&self.lookup.name.name).filter(|name| script.counts_with(this, name))
        else {
            return;
        };
        let key = Topic::Loop.key(this.id, &name);
        let is_wanted = match earlier.map(|earlier| (earlier, script.loop_of(earlier))) {
            Some((_, Some(outer))) => outer.range.contains(&this.range.start),
            Some((earlier, None)) => {
                script.name(earlier) == "set" && !is_placeholder(&name, &old.text)
            }
            None => !is_placeholder(&name, &old.text),
        };
        let has_changed = variable.value().is_some_and(|value| Glimpse::of(value) != *old);
        let is_nested = earlier.is_some_and(|earlier| script.loop_of(earlier).is_some());
        if !is_wanted || !(has_changed || is_nested) || self.findings.is_cleared(key) {
            return;
        }
        if self.findings.is_new(key) && is_search(scene, this) {
            return self.findings.clear(key);
        }
        let mistake = Mistake::LoopOverwrites {
            by: script.title(this),
            old: old.into(),
            line: earlier.map(|it| script.line(it)),
        };
        self.findings.hold(key, scene.finding(&name, mistake));
        lifetime.suspicion = Some(Suspicion::Unexpected { key, range: this.range.clone() });
    }
}

/// Whether a value is there only in case the loop never turns.
fn is_placeholder(name: &str, value: &str) -> bool {
    let word =
        value.trim_matches(|character: char| character.is_ascii_punctuation()).to_ascii_lowercase();
    let is_nothing = ["no", "empty", "un", "default", "n/a", "null", "nil"]
        .iter()
        .any(|start| word.starts_with(start));
    is_nothing
        || matches!(&*word, "" | "0")
        || value == "-1"
        || name.to_ascii_lowercase().contains("last")
}

/// Whether a loop is run for the sake of what it leaves in its variable.
fn is_search(scene: &Scene, this: &Command) -> bool {
    let Some(body) = this.words.last() else { return true };
    let text = unquoted(scene.script.text(body));
    text.trim().is_empty()
        || text.split(|it: char| !it.is_ascii_alphanumeric()).any(|word| word == "break")
}
