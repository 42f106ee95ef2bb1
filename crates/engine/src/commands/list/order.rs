//! What `lsort` and `lsearch` share: which part of an element counts, and how two are ordered.

use super::out_of_range;
use crate::base::budget;
use crate::base::budget::work;
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::index::{self, Index};
use crate::base::text::chars;
use crate::base::text::unicode;
use crate::base::text::unicode::Class;
use crate::base::value::Value;
use std::cmp::Ordering;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Kind {
    #[default]
    Ascii,
    Dictionary,
    Integer,
    Real,
}

/// The part of an element that is compared, read as its `Kind` says.
pub(super) enum Key {
    Text(Value),
    Integer(i64),
    Real(f64),
}

#[derive(Default)]
pub(super) struct Order {
    pub dialect: Dialect,
    pub kind: Kind,
    pub nocase: bool,
    pub decreasing: bool,
    /// The `-index` path, without its first step once `group` has taken that.
    pub path: Vec<Index>,
    /// Where in a `-stride` group the element that counts is.
    pub offset: usize,
}

impl Order {
    /// Takes in one of the options that both commands have. Any other is ignored.
    pub fn option(&mut self, option: &str, rest: &mut std::slice::Iter<Value>) -> TclResult<()> {
        match option {
            "-ascii" => self.kind = Kind::Ascii,
            "-dictionary" => self.kind = Kind::Dictionary,
            "-integer" => self.kind = Kind::Integer,
            "-real" => self.kind = Kind::Real,
            "-nocase" => self.nocase = true,
            "-increasing" | "-decreasing" => self.decreasing = option == "-decreasing",
            "-index" => self.read_path(option_value(rest, option, "list index")?)?,
            _ => {}
        }
        Ok(())
    }

    fn read_path(&mut self, path: &Value) -> TclResult<()> {
        self.path.clear();
        for (number, word) in path.paid_list()?.iter().enumerate() {
            let context = |error: Exception| {
                error.with_context(&format!("(-index option item number {number})"))
            };
            match Index::parse(word, self.dialect).map_err(context)? {
                Index::FromStart(..0) | Index::FromEnd(1..) => {
                    let message =
                        format!("index \"{word}\" cannot select an element from any list");
                    let in_86 = Exception::coded(message, &["TCL", "VALUE", "INDEXOUTOFRANGE"]);
                    return Err(context(self.dialect.pick(in_86, out_of_range(word))));
                }
                index => self.path.push(index),
            }
        }
        Ok(())
    }

    /// Prepares to treat `len` elements as groups of `stride`. `command` is for the error code.
    pub fn group(&mut self, len: usize, stride: usize, command: &str) -> TclResult<()> {
        if !len.is_multiple_of(stride) {
            let message = "list size must be a multiple of the stride length";
            return Err(Exception::coded(message, &["TCL", "OPERATION", command, "BADSTRIDE"]));
        }
        if stride > 1 && !self.path.is_empty() {
            self.offset = index::within(self.path.remove(0).position(stride), stride).ok_or_else(|| {
                let message = "when used with \"-stride\", the leading \"-index\" value must be within the group";
                Exception::coded(message, &["TCL", "OPERATION", command, "BADINDEX"])
            })?;
        }
        Ok(())
    }

    /// The part of a group that counts.
    pub fn select(&self, group: &[Value]) -> TclResult {
        let mut value = group[self.offset].clone();
        for &index in &self.path {
            work::note(4);
            budget::check_budgets()?;
            let items = value.list()?;
            let position = index.position(items.len());
            let Some(position) = index::within(position, items.len()) else {
                let as_written = match index {
                    Index::FromEnd(offset) => format!("end-{}", -offset),
                    Index::FromStart(_) => position.to_string(),
                };
                let index = self.dialect.pick(position.to_string(), as_written);
                let message = format!("element {index} missing from sublist \"{value}\"");
                return Err(Exception::coded(
                    message,
                    &["TCL", "OPERATION", "LSORT", "INDEXFAILED"],
                ));
            };
            value = items[position].clone();
        }
        Ok(value)
    }

    pub fn key(&self, value: Value) -> TclResult<Key> {
        Ok(match self.kind {
            Kind::Integer => Key::Integer(value.wide(self.dialect)?),
            Kind::Real => Key::Real(value.double(self.dialect)?),
            Kind::Ascii | Kind::Dictionary => Key::Text(value),
        })
    }

    pub fn compare(&self, left: &Key, right: &Key) -> Ordering {
        self.directed(match (left, right) {
            (Key::Integer(left), Key::Integer(right)) => left.cmp(right),
            (Key::Real(left), Key::Real(right)) => {
                left.partial_cmp(right).unwrap_or(Ordering::Equal)
            }
            (Key::Text(left), Key::Text(right)) => match self.kind {
                Kind::Dictionary => dictionary_order(&left.text(), &right.text()),
                _ => chars::compare(
                    &left.unpaid_text(),
                    &right.unpaid_text(),
                    self.nocase,
                    self.dialect,
                ),
            },
            _ => Ordering::Equal,
        })
    }

    pub fn is_plain_text(&self) -> bool {
        self.kind == Kind::Ascii && !self.nocase
    }

    pub fn directed(&self, increasing: Ordering) -> Ordering {
        if self.decreasing { increasing.reverse() } else { increasing }
    }
}

pub(super) fn option_value<'a>(
    rest: &mut std::slice::Iter<'a, Value>,
    option: &str,
    what: &str,
) -> TclResult<&'a Value> {
    rest.next().ok_or_else(|| {
        let message = format!("\"{option}\" option must be followed by {what}");
        Exception::coded(message, &["TCL", "ARGUMENT", "MISSING"])
    })
}

pub(super) fn read_stride(
    rest: &mut std::slice::Iter<Value>,
    least: i64,
    command: &str,
    dialect: Dialect,
) -> TclResult<usize> {
    let stride = option_value(rest, "-stride", "stride length")?.size(dialect)?;
    if stride < least {
        let message = format!("stride length must be at least {least}");
        return Err(Exception::coded(message, &["TCL", "OPERATION", command, "BADSTRIDE"]));
    }
    Ok(usize::try_from(stride).unwrap_or(usize::MAX))
}

/// Runs of digits compare as numbers. Case and leading zeros only break ties.
fn dictionary_order(mut left: &str, mut right: &str) -> Ordering {
    let mut tie_break = Ordering::Equal;
    loop {
        work::note(8);
        let (Some(a), Some(b)) = (left.chars().next(), right.chars().next()) else {
            return left.len().cmp(&right.len()).then(tie_break);
        };
        let (order, tie, lens) = if a.is_ascii_digit() && b.is_ascii_digit() {
            let (a, b) = (leading_digits(left), leading_digits(right));
            let (x, y) = (a.trim_start_matches('0'), b.trim_start_matches('0'));
            (x.len().cmp(&y.len()).then(x.cmp(y)), a.len().cmp(&b.len()), (a.len(), b.len()))
        } else {
            let order = unicode::to_lower(a.into()).cmp(&unicode::to_lower(b.into()));
            let tie = upper_then_lower(b, a).cmp(&upper_then_lower(a, b));
            (order, tie, (a.len_utf8(), b.len_utf8()))
        };
        if order.is_ne() {
            return order;
        }
        tie_break = tie_break.then(tie);
        (left, right) = (&left[lens.0..], &right[lens.1..]);
    }
}

fn leading_digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

fn upper_then_lower(a: char, b: char) -> bool {
    Class::Upper.contains(a.into()) && Class::Lower.contains(b.into())
}
