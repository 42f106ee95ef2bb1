//! Which namespace a name leads to depends on where it is used, and on the dialect.

use rustc_hash::FxHashSet;
use tclscope_engine::{Home, NamespaceId, Rule, VarId};

use crate::data::{FrameKind, Mistake};
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Topic};
use crate::hints::remedy::Remedy;
use crate::hints::scene::{Scene, short};
use crate::hints::text::{is_plain_name, tail};
use crate::hints::{Invoked, MistakeFinder};

#[derive(Default)]
pub(super) struct Memory {
    /// The full names that writes were meant to make, and did not.
    diverted: FxHashSet<String>,
}

impl MistakeFinder {
    /// A read or write has found this variable, perhaps not in the namespace that was meant.
    pub(in crate::hints) fn check_resolution(&mut self, scene: &Scene, id: VarId, is_write: bool) {
        let variable = scene.interp.variable(id);
        if scene.namespace() == NamespaceId::GLOBAL || self.lookup.link.is_some() {
            return;
        }
        let is_global = variable.home == Home::Namespace(NamespaceId::GLOBAL);
        match self.lookup.rule {
            Rule::Namespace if is_write && is_global && !variable.is_built_in() => {
                self.overwrote_global(scene)
            }
            Rule::Relative => self.check_shadowing(scene, id),
            _ => {}
        }
    }

    fn overwrote_global(&mut self, scene: &Scene) {
        let (script, command) = (scene.script, scene.command);
        let Some(name) = short(&self.lookup.name.name) else { return };
        let key = Topic::GlobalOverwritten.key(script.region_of(command).start, &name);
        if !self.findings.is_new(key) {
            return;
        }
        let is_plain_set = scene.command_name() == "set"
            && scene.word(1) == name
            && !script.result_is_used(command);
        let remedy = match self.invoked {
            _ if !scene.is_written || !scene.is_at_home() || !is_plain_name(&name) => None,
            Invoked::Change => None,
            _ if is_plain_set => Some(Remedy::replace(
                command.words[0].start..command.words[1].end,
                format!("variable {name}"),
            )),
            _ => script.insert_before(
                script.around(command).last().unwrap_or(command),
                &format!("variable {name}"),
            ),
        };
        let namespace = scene.namespace_name();
        self.memory.namespaces.diverted.insert(format!("{namespace}::{name}"));
        self.findings.raise(
            key,
            scene.finding(&name, Mistake::GlobalOverwritten { namespace }).fixed_by(remedy),
        );
    }

    fn check_shadowing(&mut self, scene: &Scene, id: VarId) {
        let Some(name) = short(&self.lookup.name.name) else { return };
        let other = format!("::{name}");
        let key = Topic::Shadowed.key(scene.command.id, &name);
        let is_another = |found: VarId| {
            found != id
                && !scene.interp.variable(found).is_link()
                && !scene.interp.variable(found).is_unset()
        };
        if self.findings.is_new(key)
            && scene.interp.peek_variable(scene.frame, &other).is_some_and(is_another)
        {
            let mistake = Mistake::ShadowedName {
                namespace: scene.namespace_name(),
                found: scene.interp.variable_full_name(id),
                other,
            };
            self.findings.raise(key, scene.finding(&name, mistake));
        }
    }

    /// The variable is missing because of a write that has a hint already.
    pub(in crate::hints) fn was_diverted(&self, scene: &Scene, failure: &Failure) -> bool {
        let name = failure.name.trim_start_matches(':');
        let meant = [format!("::{name}"), format!("{}::{name}", scene.namespace_name())];
        let is_own = failure.name.contains("::") || self.link_named(scene, name).is_some();
        is_own && meant.iter().any(|name| self.memory.namespaces.diverted.contains(name))
    }

    /// A name that would lead to a variable if it were read from the global namespace.
    pub(super) fn relative_miss(&self, scene: &Scene, name: &str) -> Option<Finding> {
        let meant = format!("::{name}");
        scene.visible(&meant).filter(|_| !name.starts_with("::"))?;
        let mistake = Mistake::RelativeName { namespace: scene.namespace_name(), meant };
        Some(scene.finding(name, mistake).fixed_by(scene.script.make_absolute(scene.command, name)))
    }

    pub(in crate::hints) fn qualified_miss(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let name = failure.name;
        self.relative_miss(scene, name).or_else(|| {
            let is_top = name.strip_prefix("::") == Some(tail(name));
            if is_top
                && scene.has_locals()
                && scene.visible(tail(name)).is_some_and(|it| matches!(it.home, Home::Frame { .. }))
            {
                return Some(
                    scene.finding(name, Mistake::NotTheLocal { local: tail(name).to_owned() }),
                );
            }
            let (_, meant) =
                scene.in_some_namespace(name).filter(|(_, found)| !found.starts_with("::oo::"))?;
            let remedy =
                scene.substitution(name).map(|range| Remedy::replace(range, format!("${meant}")));
            let namespace =
                if name.starts_with("::") { "::".to_owned() } else { scene.namespace_name() };
            Some(scene.finding(name, Mistake::RelativeName { namespace, meant }).fixed_by(remedy))
        })
    }

    pub(in crate::hints) fn missing_namespace(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let name = failure.name;
        let (path, _) = name.rsplit_once("::")?;
        let here = scene.namespace_name();
        let from_top = format!("::{}", path.trim_start_matches(':'));
        let exists = scene.namespaces().any(|id| scene.interp.namespace(id).full_name == *from_top);
        if exists {
            let mistake = Mistake::RelativeName { namespace: here, meant: format!("::{name}") };
            return Some(
                scene
                    .finding(name, mistake)
                    .fixed_by(scene.script.make_absolute(scene.command, name)),
            );
        }
        let namespace =
            if name.starts_with("::") || here == "::" { from_top } else { here + &from_top };
        Some(scene.finding(name, Mistake::NoNamespace { namespace }))
    }

    /// `variable a b` gives `a` the value `b`.
    pub(in crate::hints) fn taken_for_value(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let (script, name) = (scene.script, failure.name);
        let mut declarations = script
            .commands_of(&scene.own_body()?)
            .filter(|it| script.name(it) == "variable" && it.id < scene.command.id);
        let (declaration, position) = declarations.find_map(|it| {
            Some((it, (2..it.words.len()).step_by(2).find(|&at| script.word(it, at) == name)?))
        })?;
        let names: Vec<_> =
            (1..declaration.words.len()).map(|at| script.word(declaration, at)).collect();
        let apart = match scene.scope(scene.frame).kind {
            FrameKind::Method => format!("my variable {}", names.join(" ")),
            _ => format!("variable {}", names.join("; variable ")),
        };
        let remedy = names
            .iter()
            .all(|name| is_plain_name(name))
            .then(|| Remedy::replace(declaration.range.clone(), apart));
        let mistake = Mistake::TakenForValue {
            first: names[position - 2].to_owned(),
            line: script.line(declaration),
        };
        Some(scene.finding(name, mistake).at(declaration.words[position].clone()).fixed_by(remedy))
    }
}
