//! A value as a list.

use super::object::{Form, Grown};
use super::{Value, list_syntax};
use crate::base::exception::TclResult;
use std::rc::Rc;

/// A shared list at least this long is not copied when it is appended to.
const WORTH_SHARING: usize = 256;

impl Value {
    pub fn list(&self) -> TclResult<Rc<Vec<Value>>> {
        if let Some(object) = self.object()
            && let Form::List(items) = &*object.form.borrow()
        {
            return Ok(Rc::clone(items));
        }
        self.elements("list")
    }

    /// The element at `position`, if there is one and the list has been read already.
    pub(crate) fn known_element(&self, position: i64) -> Option<Self> {
        match &*self.object()?.form.borrow() {
            Form::List(items) => items.get(usize::try_from(position).ok()?).cloned(),
            _ => None,
        }
    }

    /// The element at `position`, if it can be changed with nothing to copy and no text to go stale.
    pub(crate) fn unshared_element(&mut self, position: i64) -> Option<&mut Self> {
        self.unshared_items()?.get_mut(usize::try_from(position).ok()?)
    }

    pub(crate) fn unshared_items(&mut self) -> Option<&mut Vec<Self>> {
        match self.unshared().filter(|object| object.text.get().is_none())?.form.get_mut() {
            Form::List(items) => Rc::get_mut(items),
            _ => None,
        }
    }

    /// The elements, with a syntax error blamed on `noun`: "list" or "dict".
    pub(super) fn elements(&self, noun: &str) -> TclResult<Rc<Vec<Value>>> {
        let Some(object) = self.object() else {
            return Ok(Rc::new(if self.is_empty() { Vec::new() } else { vec![self.clone()] }));
        };
        let form = object.form.borrow().clone();
        let items = match form {
            Form::List(items) => return Ok(items),
            Form::Grown(grown) => {
                let (head, tails) = grown.pieces();
                let mut items = Vec::with_capacity(grown.head_len + grown.tail.len());
                items.extend_from_slice(&head);
                tails.iter().for_each(|grown| items.extend_from_slice(&grown.tail));
                items
            }
            // A dict that has a text may have lost repeated keys which the text still holds.
            Form::Dict(dict) if object.text.get().is_none() => {
                dict.iter().flat_map(|(key, value)| [key.clone(), value.clone()]).collect()
            }
            _ => list_syntax::parse(object.text(), self.origin(), noun)?,
        };
        let items = Rc::new(items);
        object.set_form(Form::List(Rc::clone(&items)));
        Ok(items)
    }

    /// A value of its own for these elements, which no other use of the list can make it lose.
    pub(crate) fn pinned_list(&self) -> TclResult<Self> {
        Ok(Self::from_form(Form::List(self.list()?)))
    }

    pub fn list_len(&self) -> TclResult<usize> {
        if let Some(object) = self.object() {
            match &*object.form.borrow() {
                Form::List(items) => return Ok(items.len()),
                Form::Grown(grown) => return Ok(grown.head_len + grown.tail.len()),
                _ => {}
            }
        }
        Ok(self.list()?.len())
    }

    /// The elements, for changing in place. A shared list is copied first.
    pub fn list_mut(&mut self) -> TclResult<&mut Vec<Value>> {
        let items = self.list()?;
        match self.unshared() {
            Some(_) => drop(items),
            None => *self = Self::from_form(Form::List(items)),
        }
        match self.unshared().map(|object| object.form_mut()) {
            Some(Form::List(items)) => Ok(Rc::make_mut(items)),
            _ => unreachable!("just made an unshared list"),
        }
    }

    /// Appends one element, in constant time even if the list is shared.
    pub fn list_push(&mut self, element: Value) -> TclResult<()> {
        if let Some(object) = self.unshared()
            && let Form::List(_) | Form::Grown(_) = object.form.get_mut()
        {
            match object.form_mut() {
                Form::List(items) => Rc::make_mut(items).push(element),
                Form::Grown(grown) => Rc::make_mut(grown).tail.push(element),
                _ => unreachable!("matched above"),
            }
            return Ok(());
        }
        let head_len = self.list_len()?;
        if head_len < WORTH_SHARING {
            self.list_mut()?.push(element);
        } else {
            let start = match self.grown() {
                Some(earlier) => earlier.start.clone(),
                None => self.pinned_list()?,
            };
            let grown = Grown { head: std::mem::take(self), head_len, start, tail: vec![element] };
            *self = Self::from_form(Form::Grown(Rc::new(grown)));
        }
        Ok(())
    }

    /// For a long list that was appended to while it was shared, the list that it was then.
    pub fn before_growth(&self) -> Option<Self> {
        Some(self.grown()?.head.clone())
    }

    /// What the elements since `before_growth` add to the text of the earlier ones.
    /// `None` if that is much more than `bytes`.
    pub fn growth_text(&self, bytes: usize) -> Option<String> {
        let mut text = String::new();
        for element in &self.grown()?.tail {
            let (element, false) = element.preview(bytes.checked_sub(text.len())?) else {
                return None;
            };
            text.push(' ');
            list_syntax::push_quoted(&mut text, &element, false);
        }
        Some(text)
    }

    pub(super) fn grown(&self) -> Option<Rc<Grown>> {
        match &*self.object()?.form.borrow() {
            Form::Grown(grown) => Some(Rc::clone(grown)),
            _ => None,
        }
    }

    /// The elements, if this was built as a list, so that evaluating it substitutes nothing.
    pub(crate) fn canonical_list(&self) -> Option<Rc<Vec<Value>>> {
        let object = self.object().filter(|object| object.canonical)?;
        let is_list = matches!(*object.form.borrow(), Form::List(_) | Form::Grown(_));
        is_list.then(|| self.list().ok()).flatten()
    }

    /// Joins values as `concat` does.
    pub fn concat(values: &[Value]) -> Value {
        let lists: Option<Vec<_>> =
            values.iter().filter(|value| !value.is_empty()).map(Value::canonical_list).collect();
        // A leading `#` is quoted only in a list's first element, so the text would differ.
        let starts_with_hash = |items: &Rc<Vec<Value>>| items[0].preview(1).0 == "#";
        if let Some(lists) = lists.filter(|lists| !lists.iter().skip(1).any(starts_with_hash)) {
            return lists.iter().flat_map(|items| items.iter().cloned()).collect();
        }
        let mut joined = String::new();
        for value in values {
            let text = value.text();
            let is_space = |c: char| c.is_ascii() && list_syntax::is_list_space(c as u8);
            let text = text.trim_start_matches(is_space);
            let mut end = text.trim_end_matches(is_space).len();
            if end < text.len() && text[..end].ends_with('\\') {
                end += 1;
            }
            if !joined.is_empty() && end > 0 {
                joined.push(' ');
            }
            joined.push_str(&text[..end]);
        }
        joined.into()
    }
}

impl Grown {
    /// The flat list at the start, then each later run of elements in order.
    pub(super) fn pieces(self: &Rc<Self>) -> (Rc<Vec<Value>>, Vec<Rc<Grown>>) {
        let mut tails = vec![Rc::clone(self)];
        loop {
            let head = tails[tails.len() - 1].head.clone();
            match head.object().map(|object| object.form.borrow().clone()) {
                Some(Form::Grown(earlier)) => tails.push(earlier),
                _ => {
                    tails.reverse();
                    return (head.list().unwrap_or_default(), tails);
                }
            }
        }
    }
}

impl From<Vec<Value>> for Value {
    fn from(items: Vec<Value>) -> Self {
        Self::from_form(Form::List(Rc::new(items)))
    }
}

impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

/// Sorts by text, as the commands that list names do.
pub(crate) fn sort_names(names: &mut [Value]) {
    names.sort_by(|a, b| a.text().cmp(&b.text()));
}
