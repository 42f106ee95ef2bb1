//! Links: what `upvar`, `global`, `variable` and `namespace upvar` make.

use super::{Create, Home, Located, Scope, State, VarId, VarName, Verb};
use crate::base::exception::TclResult;
use crate::base::reason::{AccessFault, LinkFault};
use crate::base::source::Span;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::is_qualified;
use crate::state::observe::Fact;
use std::rc::Rc;

pub struct Link {
    pub target: VarId,
    pub kind: LinkKind,
    /// The target's name as the command spelled it. It may itself have been a link.
    pub other: VarName,
    /// The command that made the link, if an observer was watching.
    pub span: Option<Span>,
    /// How many steps had been taken by then.
    pub step: u64,
}

#[derive(Clone, Debug)]
pub enum LinkKind {
    /// `level` is as written, if it was. It led to the frame at `target_level`.
    Upvar {
        level: Option<Value>,
        target_level: u32,
    },
    Global,
    Variable,
    NamespaceUpvar,
    /// The method's class or object declares it, so no command made the link.
    Declared,
    MyVariable,
    ClassVariable,
    Host {
        level: Value,
        target_level: u32,
    },
}

impl Interp {
    /// Links `local`, in the current frame, to what `other` means in `frame`.
    pub(crate) fn link(
        &mut self,
        frame: usize,
        other: VarName,
        local: VarName,
        kind: LinkKind,
    ) -> TclResult<()> {
        let target = self.locate_in(frame, &other, Verb::Access, Create::Everything)?.variable;
        self.link_to(target, other, local, kind)
    }

    /// `local` must not have been split into name and index.
    pub(crate) fn link_to(
        &mut self,
        target: VarId,
        other: VarName,
        local: VarName,
        kind: LinkKind,
    ) -> TclResult<()> {
        // A failure leaves the target's name behind, as in tclsh.
        let link = self.variable_for_link(target, local)?;
        let made = self.new_link(target, other, kind);
        if let State::Link(earlier) = std::mem::replace(&mut self.variables[link].state, made) {
            self.release(earlier.target);
        }
        self.report(Fact::Linked { link });
        Ok(())
    }

    pub(super) fn new_link(&mut self, target: VarId, other: VarName, kind: LinkKind) -> State {
        self.hold(target);
        let span = self.attached.observer.as_ref().and_then(|_| self.current_span());
        State::Link(Rc::new(Link { target, kind, other, span, step: self.steps() }))
    }

    fn variable_for_link(&mut self, target: VarId, mut local: VarName) -> TclResult<VarId> {
        let frame = self.frame();
        let text = local.name.text();
        let is_local = local.scope == Scope::Frame && frame.has_locals() && !is_qualified(&text);
        let bad_name = |problem: &str, fault| {
            let message = format!("bad variable name \"{text}\": can't create {problem}");
            self.link_failed(message, fault, &local.name)
        };
        if !is_local && self.belongs_to_frame(target) {
            return Err(bad_name(
                "namespace variable that refers to procedure variable",
                LinkFault::NotLocal,
            ));
        }
        if VarName::looks_like_element(&text) {
            return Err(bad_name(
                "a scalar variable that looks like an array element",
                LinkFault::IsElement,
            ));
        }
        if !is_local && local.scope == Scope::Frame {
            local.scope = Scope::Namespace(frame.namespace);
        }
        let found = self.find_variable(self.thread.current, &local, Verb::Create, true);
        let id = found.map_err(|fault| self.lookup_failed(Verb::Create, &local, fault))?;
        let variable = &self.variables[id];
        let (message, fault) = match variable.state {
            _ if id == target => {
                ("can't upvar from variable to itself".to_owned(), LinkFault::IsTarget)
            }
            _ if variable.traces.is_some() => (
                format!("variable \"{text}\" has traces: can't use for upvar"),
                LinkFault::HasTraces,
            ),
            State::Unset | State::Link(_) => return Ok(id),
            _ => (format!("variable \"{text}\" already exists"), LinkFault::Exists),
        };
        Err(self.link_failed(message, fault, &local.name))
    }

    fn belongs_to_frame(&self, id: VarId) -> bool {
        match self.variables[id].home {
            Home::Frame { .. } => true,
            Home::Namespace(_) => false,
            Home::Element(array) => self.belongs_to_frame(array),
        }
    }

    /// An element cannot be declared. The lookup comes first, and leaves an empty array behind.
    pub(super) fn refuse_element(&mut self, name: &VarName) -> TclResult<()> {
        let array = VarName { index: None, ..name.clone() };
        self.find_declared(&array.name);
        let found = self.find_variable(self.thread.current, &array, Verb::Define, true);
        let id = found.map_err(|fault| self.lookup_failed(Verb::Define, name, fault))?;
        self.ensure_array(self.follow(id));
        let message = format!("can't define \"{name}\": {}", AccessFault::IsElement.text());
        Err(self.link_failed(message, LinkFault::IsElement, &name.to_string().into()))
    }

    /// Does what `variable` does for one name.
    pub(crate) fn declare_variable(
        &mut self,
        name: &Value,
        local: Value,
        value: Option<&Value>,
    ) -> TclResult<()> {
        let parsed = VarName::parse(name).within(Scope::Namespace(self.current_namespace()));
        if parsed.index.is_some() {
            return self.refuse_element(&parsed);
        }
        let is_compiled = self.is_compiled_in_body();
        let found = self.find_variable(self.thread.current, &parsed, Verb::Define, true);
        let verb = if is_compiled { Verb::Access } else { Verb::Define };
        let variable =
            self.follow(found.map_err(|fault| self.lookup_failed(verb, &parsed, fault))?);
        self.mark_declared(variable);
        self.hold(variable);
        let local = VarName::new(local, None);
        let write = |interp: &mut Self, name| match value {
            Some(value) => interp
                .write_located(Located { variable, array: None }, name, value.clone())
                .map(drop),
            None => Ok(()),
        };
        let link = |interp: &mut Self| match interp.frame().has_locals() {
            true => interp.link_to(variable, parsed.clone(), local.clone(), LinkKind::Variable),
            false => Ok(()),
        };
        let result = match is_compiled {
            true => link(self).and_then(|()| write(self, &local)),
            false => write(self, &parsed).and_then(|()| link(self)),
        };
        self.release(variable);
        result
    }
}
