//! The interpreter and the script together, at one moment: all that a rule may look at.

use std::ops::Range;

use tclscope_engine::{
    Event, Exception, Home, Interp, InterpId, NamespaceId, State, Value, VarId, Variable,
};
use tclscope_timeline::describe::{every_namespace, frame_kind, frame_name, is_argument};
use tclscope_timeline::source::is_in_script;

use super::findings::Finding;
use super::remedy::Remedy;
use super::script::{Command, Script};
use super::text::{base_name, tail};
use crate::data::{Carrier, FrameKind, Mistake, Namesake, Scope};

/// No name that anyone typed is longer.
const LONGEST_NAME: usize = 200;

#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub interp: &'a Interp,
    pub script: &'a Script,
    /// The innermost command in progress that is in the script.
    pub command: &'a Command,
    /// What is running is `command` itself, and not code that it has computed.
    pub is_written: bool,
    /// The index of the frame that names are resolved in.
    pub frame: usize,
    /// The step that is happening.
    pub step: u32,
}

impl<'a> Scene<'a> {
    /// There is none in a library's code, so no hint is ever about that.
    pub fn new(interp: &'a Interp, script: &'a Script, step: u64) -> Option<Self> {
        if interp.is_running_library_code() {
            return None;
        }
        let own = interp.own_span();
        let mut command = script.at(own.or_else(|| interp.current_span()))?;
        let is_written = own.is_some_and(|span| span.start as usize == command.range.start);
        if !is_written && matches!(script.name(command), "update" | "vwait") {
            let queued = interp.running_events().last().and_then(|event| script.at(event.span));
            command = queued.unwrap_or(command);
        }
        Some(Self {
            interp,
            script,
            command,
            is_written,
            frame: interp.current_frame(),
            step: step as u32,
        })
    }

    /// A finding at the use of `name` in the command, or else at the command.
    pub fn finding(&self, name: &str, mistake: Mistake) -> Finding {
        let base = base_name(name);
        let named =
            self.script.name_words(self.command).0.into_iter().map(|at| &self.command.words[at]);
        let range =
            (named.into_iter().find(|word| base_name(self.script.text(word)) == base).cloned())
                .or_else(|| self.substitution(base).map(|range| self.script.with_index(&range)))
                .or_else(|| self.script.bare_mention(self.command, base))
                .unwrap_or_else(|| self.first_line(self.command));
        Finding {
            name: name.to_owned(),
            mistake,
            range,
            step: self.step,
            remedy: Remedy::default(),
            error: None,
        }
    }

    pub fn first_line(&self, command: &Command) -> Range<usize> {
        let line = self.script.text(&command.range).lines().next().unwrap_or_default();
        command.range.start..command.range.start + line.trim_end_matches([' ', '{', '\\']).len()
    }

    pub fn substitution(&self, name: &str) -> Option<Range<usize>> {
        self.script.substitution(&self.command.range, name)
    }

    pub fn command_name(&self) -> &'a str {
        self.script.name(self.command)
    }

    pub fn word(&self, position: usize) -> &'a str {
        self.script.word(self.command, position)
    }

    /// The innermost callback of the event loop that is running, if it is this interpreter's.
    pub fn event(&self) -> Option<&'a Event> {
        let event = self.interp.running_events().last();
        event.filter(|event| event.interpreter == self.interp.current_interpreter())
    }

    pub fn has_locals(&self) -> bool {
        self.interp.frames()[self.frame].has_locals()
    }

    pub fn namespace(&self) -> NamespaceId {
        self.interp.frames()[self.frame].namespace
    }

    pub fn namespace_name(&self) -> String {
        self.interp.namespace(self.namespace()).full_name.to_string()
    }

    pub fn scope(&self, frame: usize) -> Scope {
        scope_of(self.interp, frame)
    }

    /// The frames that `upvar 1`, `upvar 2` and so on reach from `frame`.
    pub fn callers(&self, frame: usize) -> impl Iterator<Item = usize> + use<'a> {
        let frames = self.interp.frames();
        let caller = move |&frame: &usize| (frame > 0).then(|| frames[frame].caller);
        std::iter::successors(caller(&frame), caller)
    }

    /// The command that a frame's own code is running, which for all but the last is a call.
    pub fn command_in(&self, frame: usize) -> Option<&'a Command> {
        // When a child calls back, the frame's command is the one that called the child.
        let is_called_back = self.interp.current_interpreter() == InterpId::MAIN
            && self.interp.calling_interpreter().is_some();
        if is_called_back && frame + 1 < self.interp.frames().len() {
            return None;
        }
        let sites = self.interp.sites();
        let own = sites
            .iter()
            .skip_while(|site| site.frame != frame)
            .take_while(|site| site.frame == frame);
        self.script.at(own.last()?.span)
    }

    /// Whether the command is written for the frame that it runs in.
    pub fn is_at_home(&self) -> bool {
        let definition = self.script.definition_of(self.command);
        match body_of(self.interp, self.frame) {
            Some(body) => {
                body.contains(&self.command.range.start)
                    && definition.is_none_or(|it| it.range.start < body.start)
            }
            None if self.has_locals() => false,
            None => {
                self.script.scope(definition).kind == frame_kind(&self.interp.frames()[self.frame])
            }
        }
    }

    /// The body of the current frame, if the command is written in it.
    pub fn own_body(&self) -> Option<Range<usize>> {
        body_of(self.interp, self.frame).filter(|_| self.is_written && self.is_at_home())
    }

    /// Why the command runs in another frame than it is written in, and the enclosing command that
    /// did it.
    pub fn carrier(&self) -> (Carrier, Option<&'a Command>) {
        let itself = (!self.is_written).then_some(self.command);
        let known = itself.into_iter().chain(self.script.around(self.command)).find_map(|outer| {
            let carrier = match self.script.name(outer) {
                "after" => Carrier::Timer,
                "trace" => Carrier::Trace,
                "uplevel" => Carrier::Uplevel,
                _ => return None,
            };
            Some((carrier, Some(outer)))
        });
        let is_lambda = self.scope(self.frame).kind == FrameKind::Lambda;
        known.unwrap_or((if is_lambda { Carrier::Lambda } else { Carrier::Callback }, None))
    }

    pub fn is_under_uplevel(&self) -> bool {
        self.frame != self.interp.frames().len() - 1
    }

    /// The variable or element with a value that `name` leads to from `frame`.
    pub fn visible_in(&self, frame: usize, name: &str) -> Option<&'a Variable> {
        let interp = self.interp;
        let mut variable = through_link(interp, interp.peek_variable(frame, base_name(name))?);
        if let Some((_, index)) = name.strip_suffix(')').and_then(|name| name.split_once('(')) {
            variable = interp.variable(variable.array()?.get(index)?);
        }
        Some(variable).filter(|variable| !variable.is_unset())
    }

    pub fn visible(&self, name: &str) -> Option<&'a Variable> {
        self.visible_in(self.frame, name)
    }

    /// A scalar's value, if it is short enough to be a name.
    pub fn short_value(&self, name: &str) -> Option<String> {
        short(self.visible(name)?.value()?)
    }

    pub fn is_argument(&self, name: &str) -> bool {
        let variable =
            self.interp.peek_variable(self.frame, name).map(|id| self.interp.variable(id));
        variable.is_some_and(|variable| is_argument(&self.interp.frames()[self.frame], variable))
    }

    /// The names that have a value here, with no qualifier.
    pub fn visible_names(&self) -> Vec<String> {
        match self.has_locals() {
            true => self.names(self.interp.frame_variables(self.frame).into_iter()),
            false => self.names(self.interp.namespace(self.namespace()).variables()),
        }
    }

    pub fn names(&self, variables: impl Iterator<Item = VarId>) -> Vec<String> {
        let variables = variables.inspect(|_| self.script.count_effort(1));
        let set = variables.filter(|&id| !through_link(self.interp, id).is_unset());
        set.filter_map(|id| short(&self.interp.variable(id).name)).collect()
    }

    /// Every namespace, parents first.
    pub fn namespaces(&self) -> impl Iterator<Item = NamespaceId> + use<> {
        let all = every_namespace(self.interp);
        self.script.count_effort(all.len());
        all.into_iter().map(|(id, _)| id)
    }

    /// The variable of the current namespace or object, or else the global, that a proc could link to.
    pub fn outer_namesake(&self, name: &str) -> Option<Namesake> {
        let holds = |namespace: &NamespaceId| {
            let variable = self.interp.namespace(*namespace).variable(name);
            variable.is_some_and(|id| {
                let variable = through_link(self.interp, id);
                !variable.is_unset() || variable.is_declared()
            })
        };
        let namespace = [self.namespace(), NamespaceId::GLOBAL].into_iter().find(holds)?;
        Some(self.in_namespace(namespace, name))
    }

    /// The nearest caller that has a local of this name.
    pub fn caller_with(&self, name: &str) -> Option<usize> {
        /// Each is a lookup, and a variable that far away is unlikely to be the one that was meant.
        const MOST_CALLERS: usize = 8;
        let has_it = |&frame: &usize| {
            self.interp.frames()[frame].has_locals() && self.visible_in(frame, name).is_some()
        };
        self.callers(self.frame).take(MOST_CALLERS).find(has_it)
    }

    /// A variable with a value in any of the script's namespaces, whose full name ends like this.
    pub fn in_some_namespace(&self, name: &str) -> Option<(NamespaceId, String)> {
        let ending = format!("::{}", name.trim_start_matches(':'));
        self.namespaces().find_map(|id| {
            let namespace = self.interp.namespace(id);
            let variable = namespace
                .variable(tail(name))
                .filter(|_| !namespace.is_built_in || id == NamespaceId::GLOBAL)?;
            let full_name = self.interp.variable_full_name(variable);
            let fits =
                !through_link(self.interp, variable).is_unset() && full_name.ends_with(&ending);
            fits.then_some((id, full_name))
        })
    }

    pub fn in_namespace(&self, namespace: NamespaceId, name: &str) -> Namesake {
        let is_current = namespace == self.namespace();
        match self.scope(self.frame).kind {
            _ if namespace == NamespaceId::GLOBAL => Namesake::Global,
            FrameKind::Method if is_current => Namesake::Object,
            _ => {
                let full_name = format!("{}::{name}", self.interp.namespace(namespace).full_name);
                Namesake::Namespace { full_name, is_current }
            }
        }
    }

    /// Starts the running body with the command that brings the namesake in.
    pub fn bring_in(&self, name: &str, other: &Namesake) -> Option<Remedy> {
        let command = match other {
            Namesake::Global => "global",
            Namesake::Namespace { is_current: true, .. } => "variable",
            Namesake::Object => "my variable",
            Namesake::Frame { .. } if self.caller_with(name) == self.callers(self.frame).next() => {
                &format!("upvar 1 {name}")
            }
            _ => return None,
        };
        self.script.declare(&self.own_body()?, command, name)
    }
}

pub(super) fn scope_of(interp: &Interp, frame: usize) -> Scope {
    let frame = &interp.frames()[frame];
    Scope { kind: frame_kind(frame), name: frame_name(interp, frame) }
}

pub(super) fn body_of(interp: &Interp, frame: usize) -> Option<Range<usize>> {
    let span = interp.frames()[frame].has_locals().then(|| interp.body_span(frame))?;
    span.filter(is_in_script).map(|span| span.start as usize..span.end as usize)
}

pub(super) fn through_link(interp: &Interp, mut id: VarId) -> &Variable {
    while let State::Link(link) = &interp.variable(id).state {
        id = link.target;
    }
    interp.variable(id)
}

/// An element's array, or any other variable itself.
pub(super) fn whole(interp: &Interp, id: VarId) -> VarId {
    match interp.variable(id).home {
        Home::Element(array) => array,
        _ => id,
    }
}

/// The index of the frame that a variable is a local of, while that frame lasts.
pub(super) fn frame_of(interp: &Interp, variable: &Variable) -> Option<usize> {
    let Home::Frame { serial } = variable.home else { return None };
    interp.frames().iter().rposition(|frame| frame.serial == serial)
}

/// A script can give any list as an error's code, even one too long to print.
pub(super) fn error_code_start(error: &Exception) -> String {
    error.error_code().preview(LONGEST_NAME).0
}

pub(super) fn short(value: &Value) -> Option<String> {
    let (text, is_cut) = value.preview(LONGEST_NAME);
    (!is_cut).then_some(text)
}
