//! Building the account of one lookup from the facts that the engine reports about it.

use tclscope_engine::{self as engine, Fact, Home, Interp, State, VarId, VarName, Variable, Verb};

use super::context::{fault, frame_facts};
use crate::data::{Access, Excerpt, Found, LinkFacts, Purpose, Rule, VariableKind};
use crate::source::Source;
use crate::state::{frame_with_serial, is_argument, made_by, place, short_name, variable_kind};

/// A chain of links longer than this is told only in part.
const MOST_LINKS: usize = 6;
const LONGEST_MESSAGE: usize = 400;

impl Access {
    pub(super) fn begin(
        interp: &Interp,
        name: &VarName,
        verb: Verb,
        frame: usize,
        rule: engine::Rule,
    ) -> Self {
        Self {
            name: short_name(&name.name),
            index: name.index.as_ref().map(short_name),
            purpose: verb.into(),
            rule: rule.into(),
            frame: frame_facts(interp, &interp.frames()[frame]),
            missed: Vec::new(),
            found: None,
            links: Vec::new(),
            target: None,
            element: None,
            read: None,
            wrote: None,
            old: None,
            now: None,
            former: None,
            early: false,
            made_after: interp.steps() as u32,
            reached: None,
            interpreter: interp.current_interpreter(),
            made_array: false,
            unset: false,
            declared: false,
            linked: None,
            failure: None,
            fault: None,
            repeated: false,
            elsewhere: Vec::new(),
        }
    }

    /// The variable or element that the lookup ended at.
    pub(super) fn end(&self) -> Option<&Found> {
        self.element.as_ref().or(self.whole())
    }

    /// What the name led to, before any index was applied.
    pub(super) fn whole(&self) -> Option<&Found> {
        self.target.as_ref().or(self.found.as_ref())
    }

    /// The name of that variable in its own frame or namespace.
    pub(super) fn final_name(&self) -> &str {
        self.whole().map_or(tail(&self.name), |whole| &whole.place.name)
    }

    pub(super) fn found_no_value(&self) -> bool {
        let end = if self.index.is_some() { self.element.as_ref() } else { self.whole() };
        let is_scalar = self.whole().is_some_and(|whole| whole.kind == VariableKind::Scalar);
        !is_scalar && end.is_none_or(|end| end.kind == VariableKind::Undefined)
    }

    /// Whether both are the same name, looked up in the same frame for the same purpose.
    pub(super) fn repeats(&self, other: &Self) -> bool {
        (&self.name, &self.index, self.purpose, self.frame.id)
            == (&other.name, &other.index, other.purpose, other.frame.id)
    }

    /// `interp` is at the step that is being explained.
    pub(super) fn conclude(&mut self, interp: &Interp) {
        self.early = u64::from(self.made_after) + 1 < interp.steps();
        let Some(interp) = interp.interpreter_with(self.interpreter).map(|it| it.contents) else {
            return;
        };
        let is_same = |variable: &&Variable| {
            self.end().is_some_and(|end| end.place.id == variable.serial as u32)
        };
        let variable = self.reached.map(|id| interp.variable(id)).filter(is_same);
        self.now = variable
            .filter(|_| self.wrote.is_some() || self.found_no_value())
            .and_then(Variable::value)
            .map(Excerpt::of)
            .filter(|now| Some(now) != self.wrote.as_ref());
    }

    pub(super) fn note(&mut self, interp: &Interp, fact: &Fact, source: &Source) {
        let value = |id| interp.variable(id).value().map(Excerpt::of);
        if let Fact::Found { variable: id, .. }
        | Fact::Followed { target: id, .. }
        | Fact::Element { element: id, .. } = *fact
        {
            self.reached = Some(id);
        }
        match *fact {
            Fact::Missed { namespace } => {
                self.missed.push(namespace.map(|id| short_name(&interp.namespace(id).full_name)))
            }
            Fact::Found { variable, created } => {
                self.found = Some(found(interp, variable, created))
            }
            Fact::Followed { link, target } => {
                self.links.truncate(MOST_LINKS - 1);
                self.links.extend(link_facts(interp, link, source));
                self.target = Some(found(interp, target, false));
            }
            Fact::Element { element, created } => {
                self.element = Some(found(interp, element, created))
            }
            Fact::Read { variable } => {
                self.read = value(variable).or_else(|| default_of(interp, variable))
            }
            Fact::Wrote { variable, old } => {
                (self.wrote, self.old) = (value(variable), old.map(Excerpt::from))
            }
            Fact::MadeArray { .. } => self.made_array = true,
            Fact::Unset { variable } => (self.unset, self.old) = (true, value(variable)),
            Fact::Declared { .. } => self.declared = true,
            Fact::Linked { link } => self.linked = link_facts(interp, link, source),
            // A lookup that has done its work is not the one that failed.
            Fact::Failed { .. } if self.read.is_some() && self.wrote.is_none() => {}
            Fact::Failed { error } => {
                self.failure = Some(error.value.preview(LONGEST_MESSAGE).0);
                self.fault = error.reason().and_then(fault);
            }
            _ => {}
        }
    }
}

pub(super) fn tail(name: &str) -> &str {
    name.rsplit("::").next().unwrap_or(name)
}

fn found(interp: &Interp, id: VarId, created: bool) -> Found {
    let variable = interp.variable(id);
    let frame = match variable.home {
        Home::Frame { serial } => frame_with_serial(interp, serial),
        _ => None,
    };
    let traced = variable.traces().iter().any(|trace| !trace.is_internal());
    Found {
        place: place(interp, id),
        kind: variable_kind(variable),
        absent: created
            || (variable.is_unset() && !variable.is_declared() && !variable.is_held() && !traced),
        argument: frame.is_some_and(|frame| is_argument(frame, variable)),
        declared: variable.is_declared(),
        traced,
    }
}

fn link_facts(interp: &Interp, id: VarId, source: &Source) -> Option<LinkFacts> {
    let State::Link(link) = &interp.variable(id).state else {
        return None;
    };
    Some(LinkFacts {
        from: place(interp, id),
        to: place(interp, link.target),
        made_by: made_by(&link.kind),
        line: source.line_of_link(link),
        broken: interp.variable(link.target).is_dead(),
        origin: None,
        made_after: link.step as u32,
    })
}

fn default_of(interp: &Interp, element: VarId) -> Option<Excerpt> {
    match interp.variable(element).home {
        Home::Element(array) => interp.variable(array).array()?.default.as_ref().map(Excerpt::of),
        _ => None,
    }
}

impl From<Verb> for Purpose {
    fn from(verb: Verb) -> Self {
        match verb {
            Verb::Read => Self::Read,
            Verb::Set | Verb::MakeConstant | Verb::SetDefault => Self::Write,
            Verb::Unset => Self::Unset,
            Verb::Access => Self::Target,
            Verb::Create => Self::Alias,
            Verb::Define => Self::Declare,
            Verb::Trace => Self::Trace,
            Verb::Check => Self::Check,
        }
    }
}

impl From<engine::Rule> for Rule {
    fn from(rule: engine::Rule) -> Self {
        match rule {
            engine::Rule::Local => Self::Local,
            engine::Rule::Namespace => Self::Namespace,
            engine::Rule::Relative => Self::Relative,
            engine::Rule::Absolute => Self::Absolute,
            engine::Rule::GlobalOnly => Self::GlobalOnly,
            engine::Rule::NamespaceOnly => Self::NamespaceOnly,
        }
    }
}
