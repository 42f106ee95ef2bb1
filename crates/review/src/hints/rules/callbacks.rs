//! Code that runs later, or elsewhere, keeps neither its locals nor its namespace.

use rustc_hash::FxHashMap;
use tclscope_engine::{Home, NamespaceId, VarId};

use crate::data::{Carrier, Effect, Excerpt, FrameKind, Mistake, Namesake, Scope};
use crate::hints::MistakeFinder;
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Topic};
use crate::hints::remedy::Remedy;
use crate::hints::scene::{Scene, body_of, short};
use crate::hints::text::{is_literal, substitutions};

#[derive(Default)]
pub(super) struct Memory {
    /// For each `after` and each name in its braces that will mean something else later: the
    /// value when it was first queued, and the frame that the variable was in if not the global one.
    queued: FxHashMap<usize, Vec<(String, Excerpt, Option<Scope>)>>,
}

impl MistakeFinder {
    /// The variable belongs to the place where the failing command is written.
    pub(in crate::hints) fn left_behind(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let (script, name) = (scene.script, failure.name);
        let mut definition = script.definition_of(scene.command);
        let (carrier, carrying) = match scene.scope(scene.frame).kind {
            FrameKind::Lambda if scene.is_at_home() => {
                let lambda =
                    definition.filter(|it| script.scope(Some(it)).kind == FrameKind::Lambda);
                definition = lambda.map_or(definition, |lambda| script.definition_of(lambda));
                (Carrier::Lambda, None)
            }
            _ if scene.is_at_home() => return None,
            _ => scene.carrier(),
        };
        let has_it = match definition {
            Some(definition) => script.has_variable(definition, name),
            None => scene.visible_in(0, name).is_some(),
        };
        if !has_it {
            return None;
        }
        let (written_in, runs_in) = (script.scope(definition), scene.scope(scene.frame));
        let is_waiting = definition.is_none()
            || scene
                .callers(scene.frame)
                .any(|it| body_of(scene.interp, it) == definition.and_then(|it| script.body(it)));
        if carrier == Carrier::Callback && scene.is_under_uplevel() && is_waiting && scene.frame > 0
        {
            let mistake = Mistake::WrongFrame {
                by: "uplevel".to_owned(),
                reached: runs_in,
                meant: written_in,
                effect: Effect::Failed,
            };
            return Some(scene.finding(name, mistake).fixed_by(scene.lift_call(scene.frame)));
        }
        let remedy = match (carrier, carrying) {
            (Carrier::Timer | Carrier::Uplevel, Some(outer))
                if written_in.kind == FrameKind::Namespace =>
            {
                in_its_namespace(scene, script.script_words(outer))
            }
            (Carrier::Timer | Carrier::Uplevel, Some(outer)) => {
                script.as_list(script.script_words(outer))
            }
            (Carrier::Lambda, _) if definition.is_none() => scene.bring_in(name, &Namesake::Global),
            _ => None,
        };
        Some(
            scene
                .finding(
                    name,
                    Mistake::LeftBehind { carrier, written_in, runs_in, effect: Effect::Failed },
                )
                .fixed_by(remedy),
        )
    }

    pub(in crate::hints) fn command_left_behind(
        &self,
        scene: &Scene,
        name: &str,
    ) -> Option<Finding> {
        let fired =
            self.memory.guards.firings.last().filter(|firing| firing.step + 1 == scene.step);
        let trace = fired.and_then(|firing| firing.trace).map(|id| scene.script.command(id));
        let scene = &trace.map_or(*scene, |command| Scene { command, is_written: false, ..*scene });
        let (carrier, carrying) = scene.carrier();
        if carrier == Carrier::Callback
            && scene.is_at_home()
            && scene.is_written
            && is_literal(scene.word(0))
        {
            return None;
        }
        let mut namespaces = scene.namespaces().map(|id| scene.interp.namespace(id));
        let holder =
            namespaces.find(|namespace| !namespace.is_built_in && namespace.has_command(name))?;
        let full_name = format!("{}::{name}", holder.full_name);
        let remedy = match (carrier, carrying) {
            (Carrier::Timer, Some(outer)) => {
                in_its_namespace(scene, scene.script.script_words(outer))
            }
            (Carrier::Trace, Some(outer)) => {
                in_its_namespace(scene, &outer.words[outer.words.len() - 1..])
            }
            _ => (scene.word(0) == name)
                .then(|| Remedy::replace(scene.command.words[0].clone(), &full_name)),
        };
        let mistake =
            Mistake::CommandLeftBehind { carrier, namespace: scene.namespace_name(), full_name };
        Some(scene.finding(name, mistake).fixed_by(remedy))
    }

    /// `after` is about to queue a script.
    pub(in crate::hints) fn note_timer(&mut self, scene: &Scene) {
        let (script, command) = (scene.script, scene.command);
        let [body] = script.script_words(command) else { return };
        if !script.text(body).starts_with('{')
            || self.memory.callbacks.queued.contains_key(&command.id)
        {
            return;
        }
        let read = substitutions(script.text(body))
            .map(|(_, name)| name)
            .filter(|name| script.mentioning(body, name).next().is_none());
        let set = script.commands_of(body).flat_map(|inner| script.targets(inner));
        let changing = read.chain(set).filter_map(|name| {
            let variable = scene.visible(name).filter(|_| !name.contains("::"))?;
            let is_global = variable.home == Home::Namespace(NamespaceId::GLOBAL);
            let is_counter = script.around(command).any(|outer| script.counts_with(outer, name));
            let home = (!is_global).then(|| scene.scope(scene.frame));
            (!is_global || is_counter).then_some((
                name.to_owned(),
                Excerpt::of(variable.value()?),
                home,
            ))
        });
        self.memory.callbacks.queued.insert(command.id, changing.collect());
    }

    /// A variable has been read or written, perhaps by a timer's script that meant another.
    pub(in crate::hints) fn check_timer_access(
        &mut self,
        scene: &Scene,
        id: VarId,
        is_write: bool,
    ) {
        let (interp, script) = (scene.interp, scene.script);
        let Some(event) = scene.event().filter(|_| scene.frame == 0) else {
            return;
        };
        let Some(after) =
            script.at(event.span).filter(|after| after.range.contains(&scene.command.range.start))
        else {
            return;
        };
        let name = short(&self.lookup.name.name);
        let mut queued = self.memory.callbacks.queued.get(&after.id).into_iter().flatten();
        let Some((name, then, home)) = queued.find(|queued| Some(&queued.0) == name.as_ref())
        else {
            return;
        };
        let Some(now) = interp.variable(id).value().map(Excerpt::of) else { return };
        let effect = if is_write { Effect::Wrote } else { Effect::FoundNothing };
        let mistake = match home.clone() {
            Some(written_in) if is_write => Mistake::LeftBehind {
                carrier: Carrier::Timer,
                written_in,
                runs_in: Scope::default(),
                effect,
            },
            _ if is_write || now == *then => return,
            _ => Mistake::LateValue { then: then.clone(), now },
        };
        let remedy = script.as_list(script.script_words(after)).filter(|_| !is_write);
        self.findings
            .raise(Topic::Timer.key(after.id, name), scene.finding(name, mistake).fixed_by(remedy));
    }
}

impl Scene<'_> {
    /// A lambda has looked for a variable of the frame or namespace that it was made in.
    pub(super) fn lambda_without(&self, name: &str, other: &Namesake, effect: Effect) -> Finding {
        let written_in = match other {
            Namesake::Frame { scope } => scope.clone(),
            Namesake::Namespace { full_name, .. } => {
                let namespace = full_name.rsplit_once("::").unwrap_or_default().0;
                Scope { kind: FrameKind::Namespace, name: namespace.to_owned() }
            }
            _ => Scope::default(),
        };
        self.finding(
            name,
            Mistake::LeftBehind {
                carrier: Carrier::Lambda,
                written_in,
                runs_in: self.scope(self.frame),
                effect,
            },
        )
    }
}

fn in_its_namespace(scene: &Scene, words: &[std::ops::Range<usize>]) -> Option<Remedy> {
    let range = words.first()?.start..words.last()?.end;
    let text = scene.script.text(&range);
    let script = if words.len() == 1 { text.to_owned() } else { format!("[list {text}]") };
    Some(Remedy::replace(range, format!("[namespace code {script}]")))
}
