//! Prints a list, dict or big integer, in full or as a bounded preview.

use super::object::{Form, Grown, Object};
use super::{Dict, Number, Value, list_syntax};
use crate::base::budget;
use crate::base::budget::memory;
use crate::base::budget::work;
use num_bigint::BigInt;
use std::ops::Range;
use std::rc::Rc;

/// A text this short is printed whatever the limits say.
const SHORT: usize = 256;
/// An integer longer than this takes too long to print just to be looked at.
const MOST_PREVIEWED_BITS: u64 = 500_000;

/// Gives `object` its text. If that would pass a limit, the run is stopped and nothing is kept.
pub(super) fn print(object: &Object) -> &str {
    let text = match big_integer(object) {
        Some(number) => digits(&number),
        None => {
            let mut printer = Printer { text: String::new(), wanted: None, visits: 0 };
            printer.list(object).map(|()| printer.text)
        }
    };
    text.map_or("", |text| object.text.get_or_init(|| text))
}

impl Value {
    /// At most `bytes` from the start of the text, and whether more follows.
    /// It does not print a whole list to get there.
    pub fn preview(&self, bytes: usize) -> (String, bool) {
        let cut =
            |text: &str| (text[..text.floor_char_boundary(bytes)].to_owned(), text.len() > bytes);
        if let Some(start @ (_, true)) = self.grown().map(|grown| grown.start.preview(bytes)) {
            return start;
        }
        match self.unprinted_list() {
            Some(object) => {
                let mut printer = Printer { text: String::new(), wanted: Some(bytes), visits: 0 };
                let gave_up = printer.list(object).is_none();
                let (text, is_cut) = cut(&printer.text);
                (text, is_cut || gave_up)
            }
            None if self.is_too_slow_to_preview() => (String::new(), true),
            None => cut(&self.unpaid_text()),
        }
    }

    fn unprinted(&self) -> Option<&Object> {
        self.object().filter(|object| object.text.get().is_none())
    }

    fn unprinted_list(&self) -> Option<&Object> {
        self.unprinted().filter(|object| !matches!(*object.form.borrow(), Form::Number(_)))
    }

    fn is_too_slow_to_preview(&self) -> bool {
        self.unprinted().and_then(big_integer).is_some_and(|big| big.bits() > MOST_PREVIEWED_BITS)
    }
}

/// Writes nested lists straight into one text, with no recursion and no text for each level.
/// The methods return `None` if they give up.
struct Printer {
    text: String,
    /// For a preview, how many bytes are enough.
    wanted: Option<usize>,
    visits: usize,
}

impl Printer {
    fn list(&mut self, object: &Object) -> Option<()> {
        // The lists that are waiting for an inner one, each with that one's braces, address and start.
        let mut outer = Vec::new();
        let mut written = Written::default();
        let (mut elements, mut is_first) = (Elements::of(object), true);
        loop {
            let Some(element) = elements.next() else {
                let Some((waiting, braces, list, start)) = outer.pop() else { return Some(()) };
                *written.entry(list) = (list, start..self.text.len());
                self.repeat('}', braces)?;
                (elements, is_first) = (waiting, false);
                continue;
            };
            if !is_first {
                self.text.push(' ');
            }
            let (inner, wrappings) = self.unwrap(element)?;
            // The text of a list is safe in braces. It needs them unless it is one bare word.
            if let Some(list) = inner.unprinted_list() {
                self.repeat('{', wrappings + 1)?;
                let address = std::ptr::from_ref(list).addr();
                let (earlier, place) = written.entry(address).clone();
                is_first = earlier != address;
                if earlier == address {
                    self.make_room(place.len())?;
                    self.text.extend_from_within(place);
                    self.repeat('}', wrappings + 1)?;
                } else {
                    let waiting = std::mem::replace(&mut elements, Elements::of(list));
                    outer.push((waiting, wrappings + 1, address, self.text.len()));
                }
            } else {
                self.word(&inner, std::mem::take(&mut is_first), wrappings)?;
            }
        }
    }

    /// What is inside the lists of one element that `value` is, and how many of those there are.
    fn unwrap(&mut self, mut value: Value) -> Option<(Value, usize)> {
        let mut wrappings = 0;
        loop {
            self.make_room(0)?;
            let only = value.unprinted().and_then(|object| match &*object.form.borrow() {
                Form::List(items) if items.len() == 1 => Some(items[0].clone()),
                _ => None,
            });
            let Some(only) = only else { return Some((value, wrappings)) };
            (value, wrappings) = (only, wrappings + 1);
        }
    }

    fn word(&mut self, word: &Value, is_first: bool, wrappings: usize) -> Option<()> {
        if self.wanted.is_some() && word.is_too_slow_to_preview() {
            return None;
        }
        let text = word.unpaid_text();
        if word.unprinted().is_some() {
            return None;
        }
        self.make_room(text.len())?;
        let braces = if wrappings == 0 || list_syntax::is_bare(&text) { 0 } else { wrappings };
        self.repeat('{', braces)?;
        list_syntax::push_quoted(&mut self.text, &text, is_first || wrappings > 0);
        self.repeat('}', braces)
    }

    fn repeat(&mut self, brace: char, count: usize) -> Option<()> {
        if count > 0 {
            self.make_room(count)?;
            self.text.extend(std::iter::repeat_n(brace, count));
        }
        Some(())
    }

    fn make_room(&mut self, bytes: usize) -> Option<()> {
        /// Bounds the time where no budget does: lists of one element add nothing to the text.
        const MOST_PREVIEW_VISITS: usize = 10_000_000;
        self.visits += 1;
        work::note(16 + bytes);
        let len = self.text.len();
        if let Some(wanted) = self.wanted {
            return (len <= wanted && self.visits < MOST_PREVIEW_VISITS).then_some(());
        }
        if len + bytes + self.visits <= SHORT {
            return Some(());
        }
        if self.text.capacity() - len < bytes + 3 && !memory::has_room_for(len + bytes) {
            memory::refuse();
            return None;
        }
        (!budget::is_overdrawn()).then_some(())
    }
}

/// Where in the text some inner lists are, by address, so that one that comes again is copied.
#[derive(Default)]
struct Written(Vec<(usize, Range<usize>)>);

impl Written {
    fn entry(&mut self, address: usize) -> &mut (usize, Range<usize>) {
        const PLACES: usize = 31;
        self.0.resize(PLACES, (0, 0..0));
        &mut self.0[address % PLACES]
    }
}

enum Elements {
    List(Rc<Vec<Value>>, usize),
    /// With the value that is still to follow a key.
    Dict(Rc<Dict>, usize, Option<Value>),
    /// With the runs of elements after the first, last run first, and the place in the current one.
    Grown(Rc<Vec<Value>>, Vec<Rc<Grown>>, usize),
}

impl Elements {
    fn of(object: &Object) -> Self {
        let form = object.form.borrow().clone();
        match form {
            Form::List(items) => Self::List(items, 0),
            Form::Dict(dict) => Self::Dict(dict, 0, None),
            Form::Grown(grown) => {
                let (head, mut tails) = grown.pieces();
                tails.reverse();
                Self::Grown(head, tails, 0)
            }
            _ => Self::List(Rc::default(), 0),
        }
    }

    fn next(&mut self) -> Option<Value> {
        match self {
            Self::List(items, at) => items.get(*at).inspect(|_| *at += 1).cloned(),
            Self::Dict(dict, cursor, value) => value.take().or_else(|| {
                let entry = dict.next(cursor)?;
                *value = Some(entry.1.clone());
                Some(entry.0.clone())
            }),
            Self::Grown(head, tails, at) => loop {
                let in_tail = || tails.last()?.tail.get(*at - head.len());
                if let Some(element) = head.get(*at).or_else(in_tail) {
                    let element = element.clone();
                    *at += 1;
                    return Some(element);
                }
                tails.pop()?;
                *at = head.len();
            },
        }
    }
}

fn big_integer(object: &Object) -> Option<Rc<BigInt>> {
    match &*object.form.borrow() {
        Form::Number(Number::Big(number)) => Some(Rc::clone(number)),
        _ => None,
    }
}

fn digits(number: &BigInt) -> Option<String> {
    let bits = usize::try_from(number.bits()).unwrap_or(usize::MAX);
    let is_paid = work::afford(Number::printing_work(bits));
    if bits > SHORT && !memory::has_room_for(bits) {
        memory::refuse();
        return None;
    }
    (is_paid || bits <= SHORT).then(|| number.to_string())
}
