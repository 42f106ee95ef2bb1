//! A name that is nearly that of something that exists.

use rustc_hash::FxHashSet;
use tclscope_engine::{Home, Link, NamespaceId};

use crate::data::{Mistake, Spelt};
use crate::hints::MistakeFinder;
use crate::hints::failure::Failure;
use crate::hints::findings::{Finding, Key, Topic};
use crate::hints::lifetimes::Suspicion;
use crate::hints::remedy::Remedy;
use crate::hints::scene::{Scene, short};
use crate::hints::spelling::{is_anagram, is_slip, nearest};
use crate::hints::text::{is_plain_name, substitutions, tail};

/// How many of an array's elements are compared.
const MOST_ELEMENTS: usize = 2000;
/// Comparing each new name with all the others takes a time that grows as its square.
const MOST_NAMES: usize = 500;

#[derive(Default)]
pub(super) struct Memory {
    /// The frames, by serial, and the namespaces that have had too many variables to compare.
    crowded: FxHashSet<(Option<u64>, NamespaceId)>,
}

impl MistakeFinder {
    pub(in crate::hints) fn misspelt_variable(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let name = failure.name;
        let mut names = scene.visible_names();
        if name.contains("::") {
            let interp = scene.interp;
            let variables = scene.namespaces().flat_map(|id| interp.namespace(id).variables());
            let full_names = variables
                .inspect(|_| scene.script.count_effort(1))
                .filter(|&id| !interp.variable(id).is_unset())
                .map(|id| interp.variable_full_name(id));
            let skipped = if name.starts_with("::") { 0 } else { 2 };
            names = full_names.map(|full_name| full_name[skipped..].to_owned()).collect();
            // A long path in common must not make two short names look alike.
            names.retain(|other| {
                tail(other) == tail(name)
                    || nearest(tail(name), [tail(other).to_owned()].into_iter()).is_some()
            });
        }
        let (meant, is_alone) = nearest(name, names.into_iter())?;
        Some(respelt(scene, name, meant, is_alone))
    }

    pub(in crate::hints) fn misspelt_element(
        &self,
        scene: &Scene,
        failure: &Failure,
    ) -> Option<Finding> {
        let (name, index) = (failure.name, failure.index?);
        let indexes = scene.names(scene.visible(name)?.array()?.elements().take(MOST_ELEMENTS));
        let (meant, is_alone) = nearest(index, indexes.into_iter())?;
        let (written, meant) = (format!("{name}({index})"), format!("{name}({meant})"));
        let at = scene.script.text(&failure.text).find(&written)? + failure.text.start;
        let remedy = (is_alone && !meant.contains([' ', '$', '[']))
            .then(|| Remedy::replace(at..at + written.len(), &meant));
        let finding = scene.finding(&written, Mistake::Misspelt { meant, what: Spelt::Element });
        Some(finding.at(at..at + written.len()).fixed_by(remedy))
    }

    pub(in crate::hints) fn misspelt_command(&self, scene: &Scene, name: &str) -> Option<Finding> {
        let interp = scene.interp;
        let reachable = scene.namespaces().flat_map(|id| {
            let namespace = interp.namespace(id);
            let is_near = id == scene.namespace() || id == NamespaceId::GLOBAL;
            let path = format!("{}::", namespace.full_name.text().trim_start_matches(':'));
            let path = if name.contains("::") {
                Some(path).filter(|_| !namespace.is_built_in)
            } else {
                is_near.then(String::new)
            };
            namespace
                .command_names()
                .inspect(|_| scene.script.count_effort(1))
                .filter_map(move |command| Some(path.clone()? + &short(command)?))
        });
        // Hosts have many short commands that are a letter away from Tcl's, such as `send` and `log`.
        let is_plausible = |other: &String| {
            scene.script.procedure(other).is_some()
                || other.len() != name.len()
                || is_anagram(name, other)
        };
        let (meant, is_alone) =
            nearest(name.trim_start_matches("::"), reachable.filter(is_plausible))
                .filter(|_| scene.word(0) == name && !is_of_a_host(name))?;
        let word = scene.command.words[0].clone();
        let remedy = is_alone.then(|| Remedy::replace(word.clone(), &meant));
        Some(
            scene
                .finding(name, Mistake::Misspelt { meant, what: Spelt::Command })
                .at(word)
                .fixed_by(remedy),
        )
    }

    /// `global` or `variable` has linked to a name that its namespace nearly has.
    pub(super) fn misspelt_link(&self, scene: &Scene, link: &Link, name: &str) -> Option<Finding> {
        let Home::Namespace(namespace) = scene.interp.variable(link.target).home else {
            return None;
        };
        let (meant, is_alone) =
            nearest(name, scene.names(scene.interp.namespace(namespace).variables()).into_iter())?;
        let maker = Scene { command: scene.script.at(link.span)?, ..*scene };
        Some(respelt(&maker, name, meant, is_alone))
    }

    /// The call has passed a name that the frame `home` nearly has.
    pub(super) fn misspelt_target(
        &self,
        scene: &Scene,
        home: usize,
        name: &str,
    ) -> Option<Finding> {
        let outside = Scene { frame: home, command: scene.command_in(home)?, ..*scene };
        scene.script.bare_mention(outside.command, name)?;
        let (meant, is_alone) = nearest(name, outside.visible_names().into_iter())?;
        Some(respelt(&outside, name, meant, is_alone))
    }

    /// A write has made a variable whose name the script has nowhere else.
    pub(super) fn check_spelling_of_write(
        &mut self,
        scene: &Scene,
        name: &str,
    ) -> Option<Suspicion> {
        let is_assignment = scene.is_written
            && matches!(scene.command_name(), "set" | "incr" | "append" | "lappend");
        let key = is_assignment.then(|| self.check_lone_name(scene, name)).flatten()?;
        Some(Suspicion::Unused { key, except: None })
    }

    pub(super) fn check_spelling_of_question(&mut self, scene: &Scene, name: &str) {
        if scene.visible(name).is_none() {
            self.check_lone_name(scene, name);
        }
    }

    /// Returns the key of the suspicion, if there is one.
    fn check_lone_name(&mut self, scene: &Scene, name: &str) -> Option<Key> {
        let key = Topic::Spelling.key(scene.command.id, "");
        if self.findings.is_new(key) {
            let mentions = scene.script.mentions(name);
            let is_lone = mentions.bare == 1
                && mentions.substituted == 0
                && scene.script.bare_mention(scene.command, name).is_some();
            let is_used = |other: &String| {
                scene.script.mentions(other).substituted > 0 && is_slip(name, other)
            };
            let near = is_lone
                .then(|| nearest(name, self.few_names(scene)?.into_iter().filter(is_used)))
                .flatten();
            let finding = near.map(|(meant, is_alone)| {
                let finding = respelt(scene, name, meant.clone(), is_alone);
                match scene.visible(name) {
                    Some(_) => Finding { mistake: Mistake::MisspeltWrite { meant }, ..finding },
                    None => finding,
                }
            });
            self.findings.decide(key, finding);
        }
        self.findings.is_open(key).then_some(key)
    }

    /// The names that have a value here, unless there are, or once were, too many to compare.
    fn few_names(&mut self, scene: &Scene) -> Option<Vec<String>> {
        let frame = &scene.interp.frames()[scene.frame];
        let place = (frame.has_locals().then_some(frame.serial), frame.namespace);
        if self.memory.near_miss.crowded.contains(&place) {
            return None;
        }
        // Variables with no value are searched through too, so the effort is what counts.
        let effort = scene.script.effort();
        let names = scene.visible_names();
        let is_crowded = scene.script.effort() - effort > MOST_NAMES;
        if is_crowded {
            self.memory.near_miss.crowded.insert(place);
        }
        (!is_crowded).then_some(names)
    }
}

/// The fix changes each use of the name in the body that the command is in.
fn respelt(scene: &Scene, name: &str, meant: String, is_alone: bool) -> Finding {
    let script = scene.script;
    let region = script.region_of(scene.command);
    script.count_effort(region.len() / 16);
    let read = substitutions(script.text(&region)).filter(|found| found.1 == name);
    let read = read.map(|(range, _)| {
        (
            region.start + range.start..region.start + range.end,
            script
                .text(&(region.start + range.start..region.start + range.end))
                .replace(name, &meant),
        )
    });
    let named =
        script.mentioning(&region, name).filter_map(|command| script.bare_mention(command, name));
    let named = named
        .filter(|word| script.text(word).starts_with(name))
        .map(|word| (word.start..word.start + name.len(), meant.clone()));
    let remedy =
        read.chain(named).map(|(range, text)| Remedy::replace(range, text)).reduce(Remedy::and);
    let count = |name| script.mentions(name).bare + script.mentions(name).substituted;
    // Where the other name is the rarer, that may be the one that is wrong.
    let is_certain = is_alone && is_plain_name(&meant) && (count(&meant) > 1 || count(name) <= 2);
    scene
        .finding(name, Mistake::Misspelt { meant, what: Spelt::Variable })
        .fixed_by(remedy.filter(|_| is_certain))
}

/// Commands of Tk, Expect and iRules that are near one of Tcl's.
fn is_of_a_host(name: &str) -> bool {
    matches!(
        name,
        "exp" | "expect" | "font" | "send" | "table" | "tk" | "text" | "class" | "label" | "lower"
    )
}
