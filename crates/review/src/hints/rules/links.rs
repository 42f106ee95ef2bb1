//! Not every name can become a link, and a link makes no variable.

use tclscope_engine::{Home, Link, LinkFault, LinkKind, State};
use tclscope_timeline::describe::made_by;

use crate::data::{Effect, FrameKind, Mistake, Namesake, Obstacle};
use crate::hints::MistakeFinder;
use crate::hints::failure::Failure;
use crate::hints::findings::Finding;
use crate::hints::remedy::Remedy;
use crate::hints::scene::{Scene, frame_of, short, whole};
use crate::hints::text::{base_name, is_literal};

impl MistakeFinder {
    pub(in crate::hints) fn cannot_link(
        &self,
        scene: &Scene,
        fault: LinkFault,
        name: &str,
    ) -> Option<Finding> {
        let (script, command) = (scene.script, scene.command);
        let obstacle = match fault {
            LinkFault::Exists if scene.is_argument(name) => Obstacle::Argument,
            LinkFault::Exists => Obstacle::HasValue,
            LinkFault::IsElement => Obstacle::Element,
            LinkFault::IsTarget => Obstacle::Itself,
            LinkFault::HasTraces => Obstacle::Traced,
            LinkFault::NotLocal => Obstacle::Outlasts,
            _ => return None,
        };
        let word = command.words.iter().rfind(|word| script.text(word) == name).cloned();
        let remedy = match (obstacle, scene.command_name(), command.words.len()) {
            (Obstacle::Argument, "upvar", _) => script.link_parameter(command, name, Some(command)),
            (Obstacle::Element, "global", _) | (Obstacle::Element, "variable", 2) => {
                word.clone().map(|word| Remedy::replace(word, base_name(name)))
            }
            (Obstacle::HasValue, "global", _) | (Obstacle::HasValue, "variable", 2) => {
                moved_to_top(scene)
            }
            _ => None,
        };
        let finding =
            scene.finding(name, Mistake::CannotLink { by: script.title(command), obstacle });
        let range = word.unwrap_or(finding.range.clone());
        Some(finding.at(range).fixed_by(remedy.filter(|_| scene.is_written)))
    }

    pub(in crate::hints) fn element_as_parameter(
        &self,
        scene: &Scene,
        name: &str,
    ) -> Option<Finding> {
        let mistake = Mistake::CannotLink { by: "proc".to_owned(), obstacle: Obstacle::Element };
        Some(scene.finding(name, mistake).at(scene.script.parameters(scene.command)?))
    }

    pub(in crate::hints) fn link_named<'a>(
        &self,
        scene: &Scene<'a>,
        name: &str,
    ) -> Option<&'a Link> {
        match &scene.interp.variable(scene.interp.peek_variable(scene.frame, name)?).state {
            State::Link(link) => Some(link),
            _ => None,
        }
    }

    /// The name is a link to a variable with no value.
    pub(in crate::hints) fn empty_link(
        &self,
        scene: &Scene,
        failure: &Failure,
        link: &Link,
    ) -> Option<Finding> {
        let interp = scene.interp;
        let target = interp.variable(whole(interp, link.target));
        let name = short(&target.name)?;
        let home = frame_of(interp, target).unwrap_or(0);
        if target.is_dead()
            || !target.is_unset()
            || self.was_unset(
                &Scene { frame: home, ..*scene },
                &Failure { name: &name, text: 0..0, ..*failure },
            )
        {
            return None;
        }
        let by = made_by(&link.kind);
        if matches!(link.kind, LinkKind::Upvar { .. }) {
            return self
                .wrong_level(scene, link, Effect::Failed)
                .or_else(|| self.value_passed_for_name(scene, link))
                .or_else(|| {
                    let mistake =
                        Mistake::NoValue { by, target: interp.variable_full_name(link.target) };
                    self.misspelt_target(scene, home, &name)
                        .or_else(|| {
                            let gone = self
                                .gone(scene, &name, Effect::Failed)
                                .filter(|_| self.ended_since_call(scene, &name))?;
                            Some(gone.at(scene.substitution(failure.name)?))
                        })
                        .or(Some(scene.finding(failure.name, mistake)))
                });
        }
        let full_name = interp.variable_full_name(link.target);
        let in_namespace =
            scene.in_some_namespace(&name).filter(|(_, found)| !found.starts_with("::oo::"));
        let other = (scene
            .caller_with(&name)
            .map(|frame| Namesake::Frame { scope: scene.scope(frame) }))
        .or_else(|| in_namespace.map(|(namespace, _)| scene.in_namespace(namespace, &name)));
        let inside = scene.scope(scene.frame);
        let maker = scene.script.at(link.span).filter(|maker| maker.words.len() == 2);
        let Some(other) = other else {
            let finding = self
                .set_only_on_success(scene, failure)
                .or_else(|| self.misspelt_link(scene, link, &name));
            let is_global = target.home == Home::Namespace(tclscope_engine::NamespaceId::GLOBAL);
            let gone = || {
                self.gone(scene, failure.name, Effect::Failed).filter(|_| {
                    is_global
                        && self
                            .lifetimes
                            .ended_local(&name)
                            .is_some_and(|ended_local| ended_local.writer.is_some())
                })
            };
            return finding
                .or_else(gone)
                .or(Some(scene.finding(failure.name, Mistake::NoValue { by, target: full_name })));
        };
        let spelling = match &other {
            Namesake::Global => Some(format!("global {name}")),
            Namesake::Namespace { is_current: true, .. } => Some(format!("variable {name}")),
            _ => None,
        };
        let remedy = maker
            .zip(spelling)
            .filter(|_| inside.kind != FrameKind::Lambda)
            .map(|(maker, text)| Remedy::replace(maker.range.clone(), text));
        Some(
            scene
                .finding(failure.name, Mistake::LinkMisses { by, target: full_name, inside, other })
                .fixed_by(remedy),
        )
    }
}

/// Moves the command to the start of its body, if it has a line to itself.
fn moved_to_top(scene: &Scene) -> Option<Remedy> {
    let (script, command) = (scene.script, scene.command);
    let before = script.text(&(0..command.range.start)).trim_end_matches([' ', '\t']);
    let is_alone =
        before.ends_with('\n') && script.text(&(command.range.end..command.range.end + 1)) == "\n";
    let text = script.text(&command.range);
    let added =
        script.insert_at_top(&scene.own_body()?, text).filter(|_| is_alone && is_literal(text))?;
    let is_first = script.commands_of(&scene.own_body()?).next()?.id == command.id;
    (!is_first).then(|| added.and(Remedy::replace(before.len()..command.range.end + 1, "")))
}
