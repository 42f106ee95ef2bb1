//! The shared part of a value: its text and its other form, either of which can be missing.

use super::{Dict, Number, Value, render};
use crate::source::Origin;
use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

pub(super) struct Object {
    pub text: OnceCell<String>,
    pub form: RefCell<Form>,
    pub origin: Option<Box<Origin>>,
    /// The text is, or will be, printed from the form.
    pub canonical: bool,
}

#[derive(Clone, Default)]
pub(super) enum Form {
    #[default]
    None,
    Number(Number),
    List(Rc<Vec<Value>>),
    Grown(Rc<Grown>),
    Dict(Rc<Dict>),
    Cached(Rc<dyn Any>),
}

/// A long list that was appended to while shared, with the copying put off until it is read.
/// A list that grows between checkpoints is thus stored once, not once for each of them.
#[derive(Clone)]
pub(super) struct Grown {
    pub head: Value,
    pub head_len: usize,
    pub tail: Vec<Value>,
}

impl Object {
    pub fn from_text(text: String, origin: Option<Origin>) -> Self {
        Self {
            text: text.into(),
            form: RefCell::default(),
            origin: origin.map(Box::new),
            canonical: false,
        }
    }

    pub fn from_form(form: Form) -> Self {
        Self { text: OnceCell::new(), form: form.into(), origin: None, canonical: true }
    }

    #[inline]
    pub fn text(&self) -> &str {
        match self.text.get() {
            Some(text) => text,
            None => render::print(self),
        }
    }

    pub fn is_empty(&self) -> bool {
        match (self.text.get(), &*self.form.borrow()) {
            (Some(text), _) => text.is_empty(),
            (_, Form::List(items)) => items.is_empty(),
            (_, Form::Dict(dict)) => dict.is_empty(),
            _ => false,
        }
    }

    pub fn text_mut(&mut self) -> &mut String {
        self.text();
        self.text.get_or_init(String::new);
        *self.form.get_mut() = Form::None;
        self.origin = None;
        self.canonical = false;
        self.text.get_mut().expect("initialised above")
    }

    /// The form, for changing in place: the text no longer describes it.
    #[inline]
    pub fn form_mut(&mut self) -> &mut Form {
        self.text.take();
        self.origin = None;
        self.canonical = true;
        self.form.get_mut()
    }

    pub fn set_form(&self, form: Form) {
        // The old form is dropped only after the borrow ends.
        drop(self.form.replace(form));
    }
}

/// How many values may be in the middle of being dropped before the rest are queued.
const DROP_DEPTH: u32 = 32;

thread_local! {
    static DROPPING: Cell<u32> = const { Cell::new(0) };
    static ANY_QUEUED: Cell<bool> = const { Cell::new(false) };
    static QUEUED: RefCell<Vec<Form>> = const { RefCell::new(Vec::new()) };
}

impl Drop for Object {
    #[inline]
    fn drop(&mut self) {
        let form = self.form.get_mut();
        if !matches!(form, Form::None | Form::Number(_)) {
            drop_nested(std::mem::take(form));
        }
    }
}

/// Drops a form in bounded native stack, however deeply its values nest.
fn drop_nested(form: Form) {
    let depth = DROPPING.get();
    if depth >= DROP_DEPTH {
        ANY_QUEUED.set(true);
        QUEUED.with_borrow_mut(|queued| queued.push(form));
        return;
    }
    DROPPING.set(depth + 1);
    drop(form);
    if depth == 0 && ANY_QUEUED.get() {
        while let Some(form) = QUEUED.with_borrow_mut(Vec::pop) {
            drop(form);
        }
        ANY_QUEUED.set(false);
    }
    DROPPING.set(depth);
}
