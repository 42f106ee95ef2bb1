//! Prints a list, dict or big integer, in full or as a bounded preview.

use super::object::{Form, Object};
use super::{Number, Value, push_element};
use crate::memory;
use std::ops::ControlFlow;

/// Gives `object` its text. Nested values are printed innermost first, without recursion.
/// If the text would pass the memory limit, the run is stopped and nothing is kept.
#[cold]
pub(super) fn print(object: &Object) -> &str {
    let mut pending = Vec::new();
    push_unprinted(object, &mut pending);
    while let Some(value) = pending.last().cloned() {
        let waiting = pending.len();
        if let Some(inner) = value.object().filter(|inner| inner.text.get().is_none()) {
            push_unprinted(inner, &mut pending);
            if pending.len() == waiting && print_flat(inner).is_none() {
                return "";
            }
        }
        if pending.len() == waiting {
            pending.pop();
        }
    }
    print_flat(object).unwrap_or("")
}

fn push_unprinted(object: &Object, pending: &mut Vec<Value>) {
    let _ = each_element(object, &mut |element| {
        if element.object().is_some_and(|inner| inner.text.get().is_none()) {
            pending.push(element.clone());
        }
        ControlFlow::Continue(())
    });
}

/// Prints an object whose elements all have their text.
fn print_flat(object: &Object) -> Option<&str> {
    if let Form::Number(Number::Big(number)) = &*object.form.borrow() {
        return Some(object.text.get_or_init(|| number.to_string()));
    }
    let mut text = String::new();
    let printed = each_element(object, &mut |element| {
        let element = element.text();
        let grows = text.capacity() - text.len() < element.len() + 3;
        if grows && !memory::has_room_for(text.len() + element.len()) {
            return ControlFlow::Break(());
        }
        push_element(&mut text, &element);
        ControlFlow::Continue(())
    });
    if printed.is_break() {
        memory::refuse();
        return None;
    }
    Some(object.text.get_or_init(|| text))
}

fn each_element(
    object: &Object,
    visit: &mut dyn FnMut(&Value) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let form = object.form.borrow().clone();
    match form {
        Form::List(items) => items.iter().try_for_each(visit),
        Form::Grown(grown) => {
            let (head, tails) = grown.pieces();
            let tails = tails.iter().flat_map(|grown| &grown.tail);
            head.iter().chain(tails).try_for_each(visit)
        }
        Form::Dict(dict) => dict.iter().flat_map(|(key, value)| [key, value]).try_for_each(visit),
        _ => ControlFlow::Continue(()),
    }
}

/// Lists nested deeper than this end a preview.
const PREVIEW_DEPTH: u32 = 40;

impl Value {
    /// At most `bytes` from the start of the text, and whether more follows.
    /// It does not print a whole list to get there.
    pub fn preview(&self, bytes: usize) -> (String, bool) {
        self.preview_within(bytes, PREVIEW_DEPTH)
    }

    fn preview_within(&self, bytes: usize, depth: u32) -> (String, bool) {
        let Some(object) = self.unprinted_container() else {
            return cut(&self.text(), bytes);
        };
        if depth == 0 {
            return (String::new(), true);
        }
        let mut text = String::new();
        let walk = each_element(object, &mut |element| {
            if element.unprinted_container().is_none() {
                push_element(&mut text, &element.text());
            } else {
                let (inner, more) = element.preview_within(bytes - text.len(), depth - 1);
                if more {
                    text.push_str(if text.is_empty() { "{" } else { " {" });
                    text.push_str(&inner);
                    return ControlFlow::Break(());
                }
                push_element(&mut text, &inner);
            }
            if text.len() > bytes { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        (cut(&text, bytes).0, walk.is_break())
    }

    fn unprinted_container(&self) -> Option<&Object> {
        self.object().filter(|object| {
            object.text.get().is_none() && !matches!(*object.form.borrow(), Form::Number(_))
        })
    }
}

fn cut(text: &str, bytes: usize) -> (String, bool) {
    (text[..text.floor_char_boundary(bytes)].to_owned(), text.len() > bytes)
}
