//! `lsearch`.

use super::order::{Key, Order, read_stride};
use crate::base::arguments::{arity, choose_except};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::glob;
use crate::base::text::regex::{Flags, Regex};
use crate::base::value::Value;
use crate::interp::Interp;
use std::cmp::Ordering;
use std::rc::Rc;

const OPTIONS: &[&str] = &[
    "-all",
    "-ascii",
    "-bisect",
    "-decreasing",
    "-dictionary",
    "-exact",
    "-glob",
    "-increasing",
    "-index",
    "-inline",
    "-integer",
    "-nocase",
    "-not",
    "-real",
    "-regexp",
    "-sorted",
    "-start",
    "-stride",
    "-subindices",
];

#[derive(Clone, Copy, Default, PartialEq)]
enum Style {
    Exact,
    #[default]
    Glob,
    Regexp,
    Sorted,
}

#[derive(Default)]
struct Search {
    order: Order,
    style: Style,
    start: Option<Value>,
    stride: usize,
    all: bool,
    bisect: bool,
    inline: bool,
    negated: bool,
    subindices: bool,
}

enum Pattern {
    Key(Key),
    Glob(Value),
    Regexp(Rc<Regex>),
}

pub(super) fn lsearch(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "?-option value ...? list pattern")?;
    let (options, list, pattern) =
        (&args[1..args.len() - 2], &args[args.len() - 2], &args[args.len() - 1]);
    let mut search = Search::from_options(interp, options)?;
    let flags = if search.order.nocase { Flags::NOCASE } else { Flags::empty() };
    let regex =
        (search.style == Style::Regexp).then(|| Regex::new(interp, pattern, flags)).transpose()?;
    let items = list.list()?;
    search.order.group(items.len(), search.stride, "LSEARCH")?;
    let mut first = 0;
    if let Some(start) = &search.start {
        let goes_on = interp.dialect.searches_from_negative_start() && *start != "end";
        let start = start.index(items.len(), interp.dialect)?;
        if start.max(0) >= items.len() as i64 && !(goes_on && start < 0) {
            return Ok(if search.all || search.inline { Value::empty() } else { (-1i64).into() });
        }
        first = start.max(0) as usize / search.stride;
    }
    let pattern = match (regex, search.style) {
        (Some(regex), _) => Pattern::Regexp(regex),
        (_, Style::Glob) => Pattern::Glob(pattern.clone()),
        _ => Pattern::Key(search.order.key(pattern.clone())?),
    };
    let found = match &pattern {
        Pattern::Key(key) if search.style == Style::Sorted && !search.all && !search.negated => {
            search.halve(&items, first, key)?.into_iter().collect()
        }
        _ => search.scan(interp, &items, first, &pattern)?,
    };
    search.report(&items, &found)
}

impl Search {
    fn from_options(interp: &Interp, words: &[Value]) -> TclResult<Self> {
        let dialect = interp.dialect;
        let order = Order { dialect, ..Order::default() };
        let mut search = Self { order, stride: 1, ..Self::default() };
        let mut words = words.iter();
        while let Some(word) = words.next() {
            match choose_except(word, "option", OPTIONS, dialect.pick(Some("-stride"), None))? {
                "-all" => search.all = true,
                "-bisect" => (search.style, search.bisect) = (Style::Sorted, true),
                "-exact" => search.style = Style::Exact,
                "-glob" => search.style = Style::Glob,
                "-inline" => search.inline = true,
                "-not" => search.negated = true,
                "-regexp" => search.style = Style::Regexp,
                "-sorted" => search.style = Style::Sorted,
                "-start" => {
                    let missing = || {
                        Exception::coded("missing starting index", &["TCL", "ARGUMENT", "MISSING"])
                    };
                    search.start = Some(words.next().ok_or_else(missing)?.clone());
                }
                "-stride" => search.stride = read_stride(&mut words, 1, "LSEARCH", dialect)?,
                "-subindices" => search.subindices = true,
                option => search.order.option(option, &mut words)?,
            }
        }
        let conflict = if search.subindices && search.order.path.is_empty() {
            "-subindices cannot be used without -index option"
        } else if search.bisect && (search.all || search.negated) {
            "-bisect is not compatible with -all or -not"
        } else {
            return Ok(search);
        };
        Err(Exception::coded(conflict, &["TCL", "OPERATION", "LSEARCH", "BAD_OPTION_MIX"]))
    }

    fn group<'a>(&self, items: &'a [Value], number: usize) -> &'a [Value] {
        &items[number * self.stride..][..self.stride]
    }

    /// The pattern, if all that is asked for is the first element equal to it.
    fn plain_text<'a>(&self, pattern: &'a Pattern) -> Option<&'a Value> {
        let is_whole = self.order.is_plain_text() && self.order.path.is_empty() && self.stride == 1;
        match pattern {
            _ if !is_whole || self.all || self.negated => None,
            Pattern::Key(Key::Text(text)) => Some(text),
            Pattern::Glob(text) if !text.text().bytes().any(|byte| b"*?[\\".contains(&byte)) => {
                Some(text)
            }
            _ => None,
        }
    }

    /// The numbers of the groups that match, from group `first` on.
    fn scan(
        &self,
        interp: &mut Interp,
        items: &[Value],
        first: usize,
        pattern: &Pattern,
    ) -> TclResult<Vec<usize>> {
        let order = &self.order;
        let mut found = Vec::new();
        if let Some(wanted) = self.plain_text(pattern) {
            let position =
                items[first..].iter().position(|item| item == wanted || work::is_spent());
            interp.charge(position.unwrap_or(items.len()))?;
            found.extend(position.map(|position| first + position));
            return Ok(found);
        }
        for number in first..items.len() / self.stride {
            let value = order.select(self.group(items, number))?;
            let matches = match pattern {
                Pattern::Key(key) => order.compare(key, &order.key(value)?).is_eq(),
                Pattern::Glob(pattern) => {
                    glob::matches_paying(interp, &pattern.text(), &value.text(), order.nocase)?
                }
                Pattern::Regexp(regex) => regex.is_match(interp, &value)?,
            };
            interp.charge(1)?;
            if matches != self.negated {
                found.push(number);
                if !self.all {
                    break;
                }
            }
        }
        Ok(found)
    }

    /// The first group equal to `key` or, for `-bisect`, the last that does not come after it.
    fn halve(&self, items: &[Value], first: usize, key: &Key) -> TclResult<Option<usize>> {
        let order = &self.order;
        let (mut low, mut high) = (first, items.len() / self.stride);
        let mut equal = None;
        let mut probed = 0;
        while low < high {
            let middle = (low + high - 1) / 2;
            probed = middle;
            let place = order.compare(key, &order.key(order.select(self.group(items, middle))?)?);
            if place.is_eq() {
                equal = Some(middle);
            }
            match place {
                Ordering::Greater => low = middle + 1,
                Ordering::Equal if self.bisect => low = middle + 1,
                _ => high = middle,
            }
        }
        let found = equal.or(low.checked_sub(1).filter(|_| self.bisect));
        // tclsh 9.0 inlines the part that it looked at last, whichever it found.
        let gives_probed =
            self.inline && self.subindices && self.order.dialect.inlines_single_subindex();
        Ok(found.map(|found| if gives_probed { probed } else { found }))
    }

    fn report(&self, items: &[Value], found: &[usize]) -> TclResult {
        let order = &self.order;
        let gives_part = self.subindices && (self.all || order.dialect.inlines_single_subindex());
        let mut results = Vec::with_capacity(found.len());
        for &number in found {
            let group = self.group(items, number);
            match self.inline {
                true if gives_part => results.push(order.select(group)?),
                true => results.extend_from_slice(group),
                false => results.push(self.position((number * self.stride) as i64, items.len())),
            }
        }
        Ok(match &results[..] {
            // tclsh reports a `-bisect` that finds nothing as the group before the first.
            [] if self.bisect && self.style == Style::Sorted && !self.inline => {
                self.position(-(self.stride as i64), items.len())
            }
            [] if !self.all && !self.inline => self.position(-1, items.len()),
            [only] if !self.all => only.clone(),
            _ => results.into(),
        })
    }

    fn position(&self, start: i64, len: usize) -> Value {
        if !self.subindices {
            return start.into();
        }
        // tclsh counts `end` here from one past the searched list's end, not from the sublist's.
        let path = self.order.path.iter().map(|index| index.position(len + 1));
        std::iter::once(start + self.order.offset as i64).chain(path).map(Value::from).collect()
    }
}
