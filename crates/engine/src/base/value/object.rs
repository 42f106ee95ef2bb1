//! The shared part of a value: its text and its other form, either of which can be missing.

use super::memo::Memo;
use super::{Dict, Number, Value, render};
use crate::base::source::Origin;
use crate::base::text::chars::{self, Wide};
use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

pub(super) struct Object {
    pub text: OnceCell<String>,
    pub form: RefCell<Form>,
    pub origin: Option<Box<Origin>>,
    /// The text is, or will be, printed from the form.
    pub canonical: bool,
    /// Whether the text is all ASCII, once that has been asked.
    ascii: Cell<Option<bool>>,
}

#[derive(Clone, Default)]
pub(super) enum Form {
    #[default]
    None,
    Number(Number),
    List(Rc<Vec<Value>>),
    Grown(Rc<Grown>),
    Dict(Rc<Dict>),
    Name(Rc<Memo>),
    Cached(Rc<dyn Any>),
}

/// A long list that was appended to while shared, with the copying put off until it is read.
/// A list that grows between checkpoints is thus stored once, not once for each of them.
#[derive(Clone)]
pub(super) struct Grown {
    pub head: Value,
    pub head_len: usize,
    /// The flat list that it all began with, which is as much as a short preview needs.
    pub start: Value,
    pub tail: Vec<Value>,
}

impl Object {
    pub fn from_text(text: String, origin: Option<Origin>) -> Self {
        Self {
            text: text.into(),
            form: RefCell::default(),
            origin: origin.map(Box::new),
            canonical: false,
            ascii: Cell::new(None),
        }
    }

    pub fn from_form(form: Form) -> Self {
        Self {
            text: OnceCell::new(),
            form: form.into(),
            origin: None,
            canonical: true,
            ascii: Cell::new(None),
        }
    }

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
        self.ascii.set(None);
        self.text.get_mut().expect("initialised above")
    }

    pub fn push_str(&mut self, more: &str) {
        let ascii = self.ascii.get().map(|ascii| ascii && more.is_ascii());
        let wide = match self.form.get_mut() {
            Form::Cached(cached) => Rc::clone(cached).downcast::<Wide>().ok(),
            _ => None,
        };
        chars::push_str(self.text_mut(), more);
        self.ascii.set(ascii);
        if let Some(mut wide) = wide {
            Rc::make_mut(&mut wide).extend(more);
            *self.form.get_mut() = Form::Cached(wide);
        }
    }

    pub fn is_ascii(&self) -> bool {
        self.ascii.get().unwrap_or_else(|| {
            let ascii = self.text().is_ascii();
            // A text that could not be printed for lack of memory says nothing of the real one.
            self.ascii.set(self.text.get().map(|_| ascii));
            ascii
        })
    }

    /// The form, for changing in place: the text no longer describes it.
    pub fn form_mut(&mut self) -> &mut Form {
        self.text.take();
        self.origin = None;
        self.canonical = true;
        self.ascii.set(None);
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
    fn drop(&mut self) {
        let form = self.form.get_mut();
        if !matches!(form, Form::None | Form::Number(_) | Form::Name(_)) {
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
    DROPPING.with(|cell| cell.set(depth + 1));
    drop(form);
    if depth == 0 && ANY_QUEUED.get() {
        while let Some(form) = QUEUED.with_borrow_mut(Vec::pop) {
            drop(form);
        }
        ANY_QUEUED.set(false);
    }
    DROPPING.with(|cell| cell.set(depth));
}
