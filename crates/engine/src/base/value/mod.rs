//! Tcl values: strings that remember the number, list or dict that they were last used as.

mod dict;
mod increment;
mod integer;
mod list;
mod list_syntax;
mod memo;
mod number;
mod object;
mod ordered_map;
mod render;
mod shared;
mod text;

pub(crate) use integer::to_big;
pub(crate) use list::sort_names;
pub(crate) use list_syntax::{first_bad_element, is_list_space};
pub(crate) use memo::{Epoch, Lookup, Stamp};
pub use number::Number;
pub(crate) use number::{is_bad_octal, parse_boolean, scan_number};
pub use ordered_map::Dict;
pub use text::Text;

use crate::base::budget::work;
use crate::base::source::{Origin, SourceId, Span};
use crate::base::text::chars;
use object::{Form, Object};
use shared::Shared;
use std::any::Any;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// Cheap to clone. Two values are equal when their texts are.
#[derive(Clone, Default)]
pub struct Value(Repr);

#[derive(Clone, Default)]
enum Repr {
    #[default]
    Empty,
    Int(i64),
    /// Its bits. See `shared`.
    Double(u64),
    Heap(Shared),
}

impl Value {
    pub const fn empty() -> Self {
        Self(Repr::Empty)
    }

    /// It can be forgotten instead of dropped.
    pub(crate) fn owns_nothing(&self) -> bool {
        !matches!(self.0, Repr::Heap(_))
    }

    /// A script whose commands report their positions as offsets into `text`.
    pub fn script(text: &str, source: SourceId) -> Self {
        Self::located(text.to_owned(), Some(Origin::whole(source)))
    }

    pub(crate) fn located(text: String, origin: Option<Origin>) -> Self {
        Self(Repr::Heap(Shared::new(Object::from_text(text, origin))))
    }

    /// A word as it was written in a script.
    pub(crate) fn literal(text: String, origin: Option<Origin>) -> Self {
        match text.parse::<i64>() {
            Ok(number) if *Text::of_int(number) == text => number.into(),
            _ if text.is_empty() => Self::empty(),
            _ => Self::located(text, origin),
        }
    }

    /// A long text is paid for, as the caller is likely to read all of it.
    pub fn text(&self) -> Text<'_> {
        const LONG: usize = 128;
        let Repr::Heap(object) = &self.0 else { return self.unpaid_text() };
        let text = object.text();
        if text.len() > LONG {
            work::note(text.len() / 4);
        }
        Text::borrowed(text)
    }

    /// For a caller that reads little of the text, or pays for what it reads.
    pub(crate) fn unpaid_text(&self) -> Text<'_> {
        match &self.0 {
            Repr::Heap(object) => Text::borrowed(object.text()),
            Repr::Empty => Text::borrowed(""),
            Repr::Int(number) => Text::of_int(*number),
            Repr::Double(bits) => Text::of_double(f64::from_bits(*bits)),
        }
    }

    /// The length of the text, or zero if it is yet to be printed.
    pub(crate) fn printed_len(&self) -> usize {
        self.object().and_then(|object| object.text.get()).map_or(0, String::len)
    }

    /// At least the length of the text, without printing a number to find out.
    pub(crate) fn text_len_bound(&self) -> usize {
        match &self.0 {
            Repr::Heap(object) => object.text().len(),
            Repr::Empty => 0,
            // A bit is worth less than 5/16 of a digit.
            Repr::Int(number) => (64 - number.unsigned_abs().leading_zeros() as usize) * 5 / 16 + 2,
            Repr::Double(_) => 24,
        }
    }

    /// Whether the text is empty. It does not print a list to find out.
    pub fn is_empty(&self) -> bool {
        match &self.0 {
            Repr::Empty => true,
            Repr::Heap(object) => object.is_empty(),
            _ => false,
        }
    }

    /// The text, for changing in place. A shared value is copied first.
    pub fn text_mut(&mut self) -> &mut String {
        if !matches!(&self.0, Repr::Heap(object) if object.is_unique()) {
            *self = Self::located(self.unpaid_text().to_owned(), None);
        }
        self.unshared().expect("just made unique").text_mut()
    }

    /// Appends to the text, and keeps what is known about its characters.
    pub(crate) fn push_str(&mut self, more: &str) {
        match self.unshared() {
            Some(object) if !chars::may_start_with_surrogate(more) => object.push_str(more),
            _ => chars::push_text(self.text_mut(), more),
        }
    }

    /// Whether `push_str` can add so many bytes without allocating.
    pub(crate) fn has_room_for_text(&mut self, bytes: usize) -> bool {
        self.unshared().is_some_and(|object| {
            matches!(object.form.get_mut(), Form::None)
                && object.text.get().is_some_and(|text| text.capacity() - text.len() >= bytes)
        })
    }

    /// Reads the text at most once.
    pub(crate) fn is_ascii(&self) -> bool {
        self.object().is_none_or(Object::is_ascii)
    }

    /// For a byte that is not a digit. It does not print a number to find out.
    pub(crate) fn may_end_with(&self, byte: u8) -> bool {
        match self.0 {
            Repr::Double(_) => true,
            _ => self.object().is_some_and(|object| object.text().as_bytes().last() == Some(&byte)),
        }
    }

    /// Something else holds it too, and it has no form but its text.
    pub(crate) fn is_shared_text(&self) -> bool {
        matches!(&self.0, Repr::Heap(object) if !object.is_unique() && matches!(*object.form.borrow(), Form::None))
    }

    /// Where the text stands in a script, if it was written there literally.
    pub fn span(&self) -> Option<Span> {
        Some(self.origin()?.span(0..self.unpaid_text().len()))
    }

    pub(crate) fn origin(&self) -> Option<&Origin> {
        self.object()?.origin.as_deref()
    }

    /// What `cache` last stored on this value, if it is a `T` and nothing has replaced it.
    pub(crate) fn cached<T: Any>(&self) -> Option<Rc<T>> {
        match &*self.object()?.form.borrow() {
            Form::Cached(cached) => Rc::clone(cached).downcast().ok(),
            _ => None,
        }
    }

    /// Keeps something derived from the text, such as compiled code. It must not hold `self`.
    pub(crate) fn cache<T: Any>(&self, derived: Rc<T>) {
        if let Some(object) = self.object() {
            object.text();
            object.set_form(Form::Cached(derived));
        }
    }

    /// True if both are one and the same value, which proves them equal without reading them.
    pub fn is_same(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Heap(a), Repr::Heap(b)) => a == b,
            (Repr::Int(a), Repr::Int(b)) => a == b,
            (Repr::Double(a), Repr::Double(b)) => a == b,
            (Repr::Empty, Repr::Empty) => true,
            _ => false,
        }
    }

    fn from_form(form: Form) -> Self {
        Self(Repr::Heap(Shared::new(Object::from_form(form))))
    }

    fn object(&self) -> Option<&Object> {
        match &self.0 {
            Repr::Heap(object) => Some(object),
            _ => None,
        }
    }

    fn unshared(&mut self) -> Option<&mut Object> {
        match &mut self.0 {
            Repr::Heap(object) => object.get_mut(),
            _ => None,
        }
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        if text.is_empty() { Self::empty() } else { Self::located(text, None) }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        if let &[digit @ b'0'..=b'9'] = text.as_bytes() {
            return i64::from(digit - b'0').into();
        }
        let mut owned = String::with_capacity(text.len());
        chars::push_str(&mut owned, text);
        owned.into()
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Int(a), Repr::Int(b)) => a == b,
            (Repr::Heap(a), Repr::Heap(b)) => a == b || is_equal_text(a.text(), b.text()),
            _ => self.is_same(other) || *self == *other.unpaid_text(),
        }
    }
}

impl Eq for Value {}

impl PartialEq<str> for Value {
    fn eq(&self, other: &str) -> bool {
        is_equal_text(&self.unpaid_text(), other)
    }
}

fn is_equal_text(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    a.len() == b.len()
        && match (a, b) {
            ([x, ..], [y, ..]) if *x != *y => false,
            _ => {
                // Bytes are compared many at a time.
                work::note(a.len() / 16);
                a == b
            }
        }
}

impl PartialEq<&str> for Value {
    fn eq(&self, other: &&str) -> bool {
        *self == **other
    }
}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        str::hash(&self.text(), state);
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}
