//! The rows of a picture: variables and their elements.

use tclscope_engine::{Frame, Home, State, VarId};

use super::listing::{Fold, listing_without};
use super::picture::Painter;
use super::{
    is_argument, is_built_in, is_present, made_by, place, short_name, traces, variable_kind,
};
use crate::data::{Arrow, Excerpt, Listing, Row};

const MOST_TRACES: usize = 50;

impl Painter<'_> {
    /// A frame or namespace that is not `in_view` is there only for its pinned rows. If it showed
    /// its links, their targets could bring a whole deep stack into the picture.
    pub fn variables(
        &self,
        key: String,
        ids: Vec<VarId>,
        frame: Option<&Frame>,
        in_view: bool,
    ) -> Listing<Row> {
        self.rows(key, ids, frame, if in_view { Fold::VARIABLES } else { Fold::CLOSED })
    }

    /// Whether it is a built-in variable that the view leaves out.
    pub fn hides(&self, id: VarId) -> bool {
        let variable = self.interp().variable(id);
        let has_arguments =
            || variable.name == "argv" && variable.value().is_some_and(|list| !list.is_empty());
        !self.view.builtins && is_built_in(variable) && !has_arguments() && !self.is_pinned(id)
    }

    fn rows(
        &self,
        key: String,
        mut ids: Vec<VarId>,
        frame: Option<&Frame>,
        fold: Fold,
    ) -> Listing<Row> {
        ids.retain(|&id| is_present(self.interp().variable(id)));
        listing_without(
            self.view,
            key.clone(),
            &ids,
            fold,
            |&id| !self.view.libraries && self.is_bookkeeping(id),
            |&id| self.is_pinned(id),
            |&id, position, _| self.row(&key, id, position, frame),
        )
    }

    /// Whether it is in a namespace that a library made for the script, which never names it.
    fn is_bookkeeping(&self, id: VarId) -> bool {
        let variable = self.interp().variable(id);
        matches!(variable.home, Home::Namespace(home) if self.interp().namespace(home).is_managed)
            && !self.subject.source.text.contains(&*variable.name.text())
    }

    fn is_pinned(&self, id: VarId) -> bool {
        let interp = self.interp();
        let variable = interp.variable(id);
        let holds_pinned_element = || {
            let whole = place(interp, id);
            let mut elements = self.pins.arrays.iter();
            elements.any(|element| {
                element.name == whole.name
                    && element.frame == whole.frame
                    && element.namespace == whole.namespace
                    && element.interpreter == whole.interpreter
            })
        };
        self.pins.rows.contains(&(variable.serial as u32))
            || (variable.array().is_some() && holds_pinned_element())
    }

    fn row(&self, list: &str, id: VarId, position: u32, frame: Option<&Frame>) -> Row {
        let variable = self.interp().variable(id);
        let (serial, name) = (variable.serial as u32, short_name(&variable.name));
        self.drawn.borrow_mut().rows.insert(serial);
        let elements = variable.array().map(|array| {
            self.rows(
                format!("{list} array {name}"),
                array.elements().collect(),
                None,
                Fold::ELEMENTS,
            )
        });
        Row {
            id: serial,
            position,
            name,
            kind: variable_kind(variable),
            value: variable.value().map(Excerpt::of),
            elements,
            size: variable.array().map(|array| {
                let interp = self.interp();
                array.elements().filter(|&id| !interp.variable(id).is_unset()).count() as u32
            }),
            link: self.arrow(id),
            traces: traces(variable, short_name).take(MOST_TRACES).collect(),
            trace_count: variable.traces().iter().filter(|it| !it.is_internal()).count() as u32,
            argument: frame.is_some_and(|frame| is_argument(frame, variable)),
            declared: variable.is_declared(),
            constant: variable.is_constant(),
            builtin: is_built_in(variable),
            change: self.subject.changes.by_id.get(&serial).cloned(),
        }
    }

    fn arrow(&self, id: VarId) -> Option<Arrow> {
        let interp = self.interp();
        let variable = interp.variable(id);
        let State::Link(link) = &variable.state else {
            return None;
        };
        let (to, broken) = (place(interp, link.target), interp.variable(link.target).is_dead());
        if !broken {
            self.drawn.borrow_mut().targets.push(to.clone());
        }
        Some(Arrow {
            to,
            made_by: made_by(&link.kind),
            line: self.subject.source.line_of_link(link),
            broken,
            used: self.subject.changes.used_links.contains(&(variable.serial as u32)),
        })
    }
}
