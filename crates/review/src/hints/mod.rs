//! Finding the common mistakes about variables, from what a run really did.
//!
//! `MistakeFinder` is told of each fact and step, remembers a little, and calls the rules.
//! A rule needs evidence: a failure that it can explain, or a value that went where nothing uses it.
//! Where correct code could look the same, it says nothing.

#[cfg(test)]
mod effort_tests;
mod failure;
mod findings;
mod index;
mod interpreters;
mod lifetimes;
mod remedy;
mod rules;
mod scene;
mod script;
mod spelling;
mod text;
mod usage;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use tclscope_engine::{
    Exception, Fact, Firing, Glimpse, Home, Interp, Rule, State, Step, TclResult, Value, VarId,
    VarName, Verb, code,
};
use tclscope_timeline::describe;

use failure::Failures;
pub(crate) use findings::Finding;
use findings::Findings;
use interpreters::Interpreters;
use lifetimes::{Absence, Lifetime, Lifetimes, Suspicion};
use scene::{Scene, body_of, frame_of, short, whole};
pub(crate) use script::Script;

use crate::data::{Excerpt, Skipped};
use crate::runner::RunListener;

const MOST_SKIPPED: usize = 2000;
/// The rules may search through this many commands and variables, and `EFFORT_PER_COMMAND` more for
/// each command of the script. So no script makes them take more than linear time.
const LEAST_EFFORT: usize = 4_000_000;
const EFFORT_PER_COMMAND: usize = 300;

pub(crate) struct MistakeFinder {
    script: Rc<Script>,
    findings: Findings,
    interpreters: Interpreters,
    lifetimes: Lifetimes,
    failures: Failures,
    memory: rules::Memory,
    lookup: Lookup,
    /// The command that was invoked since the last step, if it is one that a rule follows to its end.
    invoked: Invoked,
    /// For each command, the step at which it last finished.
    finished: Vec<u32>,
    /// For each frame index, the step at which the last frame there was entered.
    entered: Vec<u32>,
    is_skipped: Vec<bool>,
    pub skipped: Vec<Skipped>,
    /// Each different error, with the step and the command where it was first raised.
    pub errors: FxHashMap<String, (u64, Range<usize>)>,
    pub last_error: Option<Range<usize>>,
}

/// The latest lookup of a name.
struct Lookup {
    name: VarName,
    verb: Verb,
    rule: Rule,
    /// The link that the name stood for. Its id is valid only until the access ends.
    link: Option<VarId>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Invoked {
    #[default]
    Other,
    /// `incr`, `append` or `lappend`, which read a variable only to change it.
    Change,
    Match,
    ArraySet,
    Unset,
    /// `return` with no options, `break` or `continue`.
    Jump,
}

impl MistakeFinder {
    pub fn new(script: &Rc<Script>) -> Self {
        Self {
            script: Rc::clone(script),
            findings: Findings::default(),
            interpreters: Interpreters::default(),
            lifetimes: Lifetimes::default(),
            failures: Failures::default(),
            memory: rules::Memory::new(script),
            lookup: Lookup {
                name: VarName::default(),
                verb: Verb::Check,
                rule: Rule::Local,
                link: None,
            },
            invoked: Invoked::Other,
            finished: vec![0; script.commands().len()],
            entered: Vec::new(),
            is_skipped: vec![false; script.commands().len()],
            skipped: Vec::new(),
            errors: FxHashMap::default(),
            last_error: None,
        }
    }

    /// The hints of a run that has ended, with this error if there was one.
    pub fn conclude(&mut self, error: Option<&Exception>) -> Vec<Finding> {
        if let Some(error) = error {
            self.printed(&error.value.text());
        }
        self.findings.raised()
    }

    fn on_invoked(&mut self, scene: &Scene, words: &[Value]) {
        let Some(name) = words.first().map(Value::text) else { return };
        let is = |position: usize, word: &str| {
            words.get(position).and_then(short).is_some_and(|it| it == word)
        };
        let name = name.trim_start_matches("::");
        self.invoked = match name {
            "incr" | "append" | "lappend" => Invoked::Change,
            "regexp" | "scan" => Invoked::Match,
            "array" if is(1, "set") => Invoked::ArraySet,
            "array" if is(1, "unset") => Invoked::Unset,
            "unset" => Invoked::Unset,
            "return" if words.len() <= 2 => Invoked::Jump,
            "break" | "continue" => Invoked::Jump,
            // An ensemble goes on to invoke its subcommand.
            _ if name.starts_with("tcl::") => return,
            _ => Invoked::Other,
        };
        self.failures.subject = (name == "subst").then(|| words.last()?.span()).flatten();
        self.notice_evaluation(name, words);
        if scene.is_written
            && scene.command_name() == name
            && scene.command.words.len() == words.len()
        {
            self.check_name_words(scene, words);
            match name {
                "info" | "unset" => self.check_question(scene, words),
                "array" | "parray" => {
                    self.check_question(scene, words);
                    self.check_array_command(scene, words);
                }
                "proc" => self.note_sourced_proc(scene, words),
                "after" => {
                    self.note_timer(scene);
                    self.note_splice(scene);
                }
                "uplevel" | "eval" => self.note_splice(scene),
                _ => {}
            }
        }
    }

    fn on_wrote(&mut self, scene: &Scene, id: VarId, old: Option<&Glimpse>) {
        let interp = scene.interp;
        let variable = interp.variable(whole(interp, id));
        let writer = Some(scene.command.id);
        self.check_resolution(scene, whole(interp, id), true);
        self.check_timer_access(scene, id, true);
        self.note_guarded_write(scene, id);
        self.note_element_write(interp, id);
        if self.lifetimes.of(variable).is_none() {
            let home = frame_of(interp, variable);
            let is_foreign = home.is_some_and(|home| home != interp.frames().len() - 1);
            let owner = home.map(|home| self.lifetimes.call(interp, home));
            let lifetime =
                Lifetime { writer, written_at: scene.step, owner, is_foreign, suspicion: None };
            if self.lifetimes.begin(variable, lifetime) && old.is_none() {
                self.check_new_variable(scene, whole(interp, id));
            }
            return;
        }
        if let Some(old) = old.filter(|_| variable.array().is_none()) {
            self.check_loop_variable(scene, variable, old);
        }
        if let Some(lifetime) = self.lifetimes.of_mut(variable) {
            (lifetime.writer, lifetime.written_at) = (writer, scene.step);
            let start = scene.command.range.start;
            lifetime.suspicion.take_if(
                |suspicion| matches!(suspicion, Suspicion::Unexpected { range, .. } if !range.contains(&start)),
            );
        }
    }

    /// A variable was read, asked about or linked to.
    fn on_used(&mut self, interp: &Interp, id: VarId, is_read: bool) {
        let Some(lifetime) = self.lifetimes.of_mut(interp.variable(whole(interp, id))) else {
            return;
        };
        let is_outside = |range: &Range<usize>| {
            interp.own_span().is_some_and(|span| !range.contains(&(span.start as usize)))
        };
        match &lifetime.suspicion {
            Some(Suspicion::Unused { key, except }) if self.invoked != Invoked::Change => {
                let here = || body_of(interp, interp.frames().len() - 1).map(|body| body.start);
                if except.is_none() || *except != here() {
                    self.findings.clear(*key);
                    lifetime.suspicion = None;
                }
            }
            Some(Suspicion::Unexpected { key, range })
                if is_read && self.lookup.link.is_none() && is_outside(range) =>
            {
                self.findings.confirm(*key)
            }
            _ => {}
        }
    }

    fn on_linked(&mut self, scene: &Scene, id: VarId) {
        let interp = scene.interp;
        let State::Link(link) = &interp.variable(id).state else { return };
        let target = interp.variable(link.target);
        if target.is_unset() && scene.command_name() == "upvar" {
            let (helper, line) =
                (self.lifetimes.call(interp, scene.frame), self.script.line_of(link.span));
            self.lifetimes.note_absence(target, Absence::Linked { helper, line, step: scene.step });
            self.check_linked_name(scene, link);
        }
    }

    fn on_entered(&mut self, interp: &Interp) {
        let frame = interp.frames().len() - 1;
        self.entered.resize(self.entered.len().max(frame + 1), 0);
        self.entered[frame] = interp.steps() as u32;
        for id in
            interp.frame_variables(frame).into_iter().filter(|&id| !interp.variable(id).is_link())
        {
            let owner = Some(self.lifetimes.call(interp, frame));
            self.lifetimes.begin(interp.variable(id), Lifetime { owner, ..Lifetime::default() });
        }
    }

    /// The step is in code that is not the script's, such as a library's.
    fn on_step_elsewhere(&mut self, interp: &Interp, step: &Step) {
        match *step {
            Step::Entered => self.on_entered(interp),
            Step::Finished { code: code::ERROR, .. } => {
                let caller = interp.spans().find_map(|span| self.script.at(Some(span)));
                self.last_error = caller.map(|command| command.range.clone());
            }
            _ => {}
        }
    }

    fn on_skipped(&mut self, scene: &Scene, name: &str) {
        if self.skipped.len() < MOST_SKIPPED
            && !std::mem::replace(&mut self.is_skipped[scene.command.id], true)
        {
            let range = self.script.source_range(&scene.first_line(scene.command));
            self.skipped.push(Skipped {
                name: Excerpt::of_text(name, 80).text,
                range,
                step: scene.step,
            });
        }
    }

    /// Whether the script made this write. Tcl itself sets `errorInfo`, `errorCode` and a call's
    /// arguments.
    fn is_own_write(&self, interp: &Interp, id: VarId) -> bool {
        let variable = interp.variable(id);
        let is_argument = |frame| describe::is_argument(&interp.frames()[frame], variable);
        let is_passed = self.lifetimes.of(variable).is_none()
            && frame_of(interp, variable).is_some_and(is_argument);
        !(is_passed
            || self.lookup.rule == Rule::GlobalOnly && describe::is_error_record(&variable.name))
    }
}

impl RunListener for MistakeFinder {
    fn fact(&mut self, interp: &Interp, fact: &Fact) {
        self.follow_interpreter(interp);
        let script = Rc::clone(&self.script);
        let anywhere = || Scene::new(interp, &script, interp.steps() + 1);
        // The words of an alias say nothing of what its target does in another interpreter.
        let scene = || anywhere().filter(|_| !interp.works_for_another());
        match *fact {
            Fact::Lookup { name, verb, rule, .. } => {
                self.lookup = Lookup { name: name.clone(), verb, rule, link: None };
                if verb == Verb::Trace {
                    self.note_new_trace(name);
                }
            }
            Fact::Followed { link, target } => {
                self.lookup.link.get_or_insert(link);
                if self.lookup.verb == Verb::Check {
                    self.on_used(interp, target, false);
                }
            }
            Fact::Found { variable, .. }
                if matches!(self.lookup.verb, Verb::Check | Verb::Trace)
                    && self.invoked != Invoked::ArraySet =>
            {
                self.on_used(interp, variable, false)
            }
            Fact::Element { element, .. } if self.lookup.verb != Verb::Set => {
                self.note_element_use(interp, element)
            }
            Fact::Read { variable } => {
                self.on_used(interp, variable, true);
                self.note_guarded_read(interp, variable);
                if (self.lookup.rule != Rule::Local || self.memory.has_double_dollar)
                    && let Some(scene) = scene()
                {
                    self.check_resolution(&scene, whole(interp, variable), false);
                    self.check_timer_access(&scene, variable, false);
                    self.check_double_dollar(&scene);
                }
            }
            Fact::Wrote { variable, old } if self.is_own_write(interp, variable) => {
                scene().inspect(|scene| self.on_wrote(scene, variable, old));
            }
            Fact::Unset { variable: id } => {
                let variable = interp.variable(id);
                let is_by_command = self.invoked == Invoked::Unset;
                if is_by_command && let Some(scene) = scene() {
                    self.note_guard_unset(&scene, id);
                }
                if !matches!(variable.home, Home::Element(_)) {
                    self.forget_array(variable, interp.steps() as u32);
                    self.lifetimes.end(variable, is_by_command, interp.steps() as u32);
                }
            }
            Fact::Linked { link } => {
                if let State::Link(link) = &interp.variable(link).state {
                    self.on_used(interp, link.target, false);
                }
                scene().inspect(|scene| self.on_linked(scene, link));
            }
            Fact::Invoked(words) => _ = scene().inspect(|scene| self.on_invoked(scene, words)),
            Fact::CarriedOn(name) => _ = anywhere().inspect(|scene| self.on_skipped(scene, name)),
            Fact::Failed { error } => self.failures.latest = Some(error.clone()),
            _ => {}
        }
    }

    fn step(&mut self, interp: &Interp, step: &Step) {
        self.follow_interpreter(interp);
        let script = Rc::clone(&self.script);
        self.findings.is_closed =
            script.effort() > LEAST_EFFORT + EFFORT_PER_COMMAND * script.commands().len();
        let invoked = std::mem::take(&mut self.invoked);
        let failed = self.failures.latest.take();
        let Some(scene) = Scene::new(interp, &script, interp.steps()) else {
            return self.on_step_elsewhere(interp, step);
        };
        match *step {
            Step::Entered => self.on_entered(interp),
            Step::Fired(firing) => self.note_firing(&scene, firing),
            Step::Finished { code, value, .. } => {
                self.follow_jump(&scene, code);
                match (code, invoked) {
                    (code::ERROR, _) => self.on_error(&scene, value, failed),
                    (_, Invoked::Match) => self.check_match(&scene),
                    (_, Invoked::ArraySet) => self.note_filled(&scene),
                    (_, Invoked::Jump) => self.note_jump(&scene, code),
                    _ => {}
                }
                if scene.is_written {
                    self.finished[scene.command.id] = scene.step;
                }
            }
        }
    }

    fn trace_returned(&mut self, interp: &Interp, firing: &Firing, outcome: &TclResult) {
        self.follow_interpreter(interp);
        let script = Rc::clone(&self.script);
        self.check_guard(Scene::new(interp, &script, interp.steps() + 1), firing, outcome);
    }

    fn printed(&mut self, text: &str) {
        self.failures.shown(text, &mut self.findings);
    }
}
