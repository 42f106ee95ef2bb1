//! `clock scan` without a format: `2 days ago`, `Jan 5, 2003 10:11 pm`, `2003-01-05T10:11:12Z`.

use super::calendar::{DAY, Date, MONTHS, WEEKDAYS, add_months, full_year, number_of};
use super::scan::invalid;
use super::zone::abbreviated_offset;
use super::{Options, bounded};
use crate::base::exception::{Exception, TclResult};
use crate::interp::Interp;

/// An amount of time, in months, days and seconds.
type Amount = [i64; 3];

#[derive(Clone, Copy, PartialEq)]
enum Token {
    /// A number and how many digits it has.
    Number(i64, usize),
    Sign(char),
    Month(i64),
    Weekday(i64),
    /// `am` or `pm`, as the hours to add.
    Half(i64),
    Zone(i64),
    Unit(Amount),
    Next,
    Ago,
    Epoch,
    Unknown,
}

#[derive(Default)]
struct Reading {
    /// The year, if given, the month and the day.
    date: Option<(Option<i64>, i64, i64)>,
    time: Option<i64>,
    zone: Option<i64>,
    /// Which occurrence, and of which weekday.
    weekday: Option<(i64, i64)>,
    next_month: Option<i64>,
    relative: Amount,
    /// What was given twice.
    repeated: Option<&'static str>,
}

pub fn scan(interp: &mut Interp, input: &str, base: i64, options: &Options) -> TclResult<i64> {
    interp.reserve(input.len().saturating_mul(64))?;
    interp.charge(input.len() * 16)?;
    let failure = |reason: &str| {
        let message = format!("unable to convert date-time string \"{input}\": {reason}");
        let kind = if reason.starts_with("syntax") { "PARSE" } else { "MULTIPLE" };
        Exception::coded(
            message,
            interp.dialect.pick(&["NONE"][..], &["TCL", "VALUE", "DATE", kind]),
        )
    };
    let (tokens, spans) = tokenize(input);
    let mut reading = Reading::default();
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (first, last) = spans[tokens.len() - rest.len()];
        let first = interp
            .dialect
            .pick(spans[..tokens.len() - rest.len()].last().map_or(0, |span| span.1 + 1), first);
        let taken = reading
            .item(rest)
            .ok_or_else(|| failure(&format!("syntax error (characters {first}-{last})")))?;
        rest = &rest[taken..];
        reading.relative.iter().try_for_each(|&amount| bounded(amount).map(drop))?;
    }
    if let Some(what) = reading.repeated {
        return Err(failure(&format!("more than one {what} in string")));
    }
    reading.resolve(base, options)
}

impl Reading {
    /// Reads one date, time, zone or amount, and returns how many tokens it has.
    fn item(&mut self, tokens: &[Token]) -> Option<usize> {
        use Token::*;
        let (date, taken) = match *tokens {
            [Number(month, _), Sign('/'), Number(day, _), Sign('/'), Number(year, _), ..] => {
                ((Some(year), month, day), 5)
            }
            [Number(month, _), Sign('/'), Number(day, _), ..] => ((None, month, day), 3),
            [Number(year, _), Sign('-'), Number(month, _), Sign('-'), Number(day, _), ..] => {
                ((Some(year), month, day), 5)
            }
            [Number(day, _), Sign('-'), Month(month), Sign('-'), Number(year, _), ..] => {
                ((Some(year), month, day), 5)
            }
            [Month(month), Number(day, _), Sign(','), Number(year, _), ..] => {
                ((Some(year), month, day), 4)
            }
            [Month(month), Number(day, _), ..] => ((None, month, day), 2),
            [Number(day, _), Month(month), Number(year, _), ..]
                if tokens.get(3) != Some(&Sign(':')) =>
            {
                ((Some(year), month, day), 3)
            }
            [Number(day, _), Month(month), ..] => ((None, month, day), 2),
            [Epoch, ..] => ((Some(1970), 1, 1), 1),
            [Number(digits, len @ 6..), ..]
                if (self.date.is_none() || len > 6) && !matches!(tokens.get(1), Some(Unit(_))) =>
            {
                ((Some(digits / 10_000), digits / 100 % 100, digits % 100), 1)
            }
            _ => {
                return self
                    .amount(tokens)
                    .or_else(|| self.time_of_day(tokens))
                    .or_else(|| self.other(tokens));
            }
        };
        self.repeated = self.date.replace(date).map(|_| "date").or(self.repeated);
        match &tokens[taken..] {
            [Sign('t'), time @ ..] => Some(taken + 1 + self.time_of_day(time)?),
            _ => Some(taken),
        }
    }

    fn time_of_day(&mut self, tokens: &[Token]) -> Option<usize> {
        use Token::*;
        let (hour, seconds, mut taken) = match *tokens {
            [Number(hour, _), Sign(':'), Number(minute, _), Sign(':'), Number(second, _), ..] => {
                (hour, minute * 60 + second, 5)
            }
            [Number(hour, _), Sign(':'), Number(minute, _), ..] => (hour, minute * 60, 3),
            [Number(..), Weekday(_), ..] => return None,
            [Number(..), ..] if self.time.is_some() && self.date.is_some() => return None,
            [Number(digits, 6), ..] => (digits / 10_000, digits / 100 % 100 * 60 + digits % 100, 1),
            [Number(hour, ..=2), ..] => (hour, 0, 1),
            [Number(digits, _), ..] => (digits / 100, digits % 100 * 60, 1),
            _ => return None,
        };
        let mut time = hour * 3600 + seconds;
        if let Some(&Half(half)) = tokens.get(taken) {
            time = (hour % 12 + half) * 3600 + seconds;
            taken += 1;
        }
        self.repeated = self.time.replace(time).map(|_| "time of day").or(self.repeated);
        Some(taken)
    }

    fn amount(&mut self, tokens: &[Token]) -> Option<usize> {
        use Token::*;
        let (count, unit, taken) = match *tokens {
            [Sign('-'), Number(count, _), Unit(unit), ..] => (-count, unit, 3),
            [Sign('+') | Next, Number(count, _), Unit(unit), ..] => (count, unit, 3),
            [Number(count, _), Unit(unit), ..] => (count, unit, 2),
            [Next, Unit(unit), ..] => (1, unit, 2),
            [Unit(unit), ..] => (1, unit, 1),
            _ => return None,
        };
        let ago = tokens.get(taken) == Some(&Ago);
        for (total, unit) in self.relative.iter_mut().zip(unit) {
            *total = (*total + count * unit) * if ago { -1 } else { 1 };
        }
        Some(taken + usize::from(ago))
    }

    fn other(&mut self, tokens: &[Token]) -> Option<usize> {
        use Token::*;
        let east = |sign, hours: i64, minutes: i64| {
            (hours * 3600 + minutes * 60) * if sign == '-' { -1 } else { 1 }
        };
        let earlier = self.weekday.take();
        let taken;
        match *tokens {
            [Weekday(day), Sign(','), ..] => (self.weekday, taken) = (Some((1, day)), 2),
            [Weekday(day), ..] => (self.weekday, taken) = (Some((1, day)), 1),
            [Next, Weekday(day), ..] => (self.weekday, taken) = (Some((2, day)), 2),
            [Number(nth, _), Weekday(day), ..] => (self.weekday, taken) = (Some((nth, day)), 2),
            [Next, Month(month), ..] => (self.next_month, taken) = (Some(month), 2),
            [Zone(offset), ..] => (self.zone, taken) = (Some(offset), 1),
            [Sign(sign @ ('+' | '-')), Number(hours, 2), Sign(':'), Number(minutes, 2), ..] => {
                (self.zone, taken) = (Some(east(sign, hours, minutes)), 4);
            }
            [Sign(sign @ ('+' | '-')), Number(digits, 4), ..] => {
                (self.zone, taken) = (Some(east(sign, digits / 100, digits % 100)), 2);
            }
            [Number(year, _), ..] => (self.date.as_mut()?.0, taken) = (Some(year), 1),
            _ => return None,
        }
        self.repeated = earlier.and(self.weekday).map(|_| "weekday").or(self.repeated);
        self.weekday = self.weekday.or(earlier);
        Some(taken)
    }

    /// An amount of days or months starts from the beginning of the day.
    fn resolve(&self, base: i64, options: &Options) -> TclResult<i64> {
        let [months, days, seconds] = self.relative;
        let local = base + options.zone.offset;
        let mut date = Date::at(local);
        let names_a_day =
            self.date.is_some() || self.weekday.is_some() || self.next_month.is_some();
        let keeps_time = !names_a_day && months == 0 && days == 0;
        let time_of_day = self.time.unwrap_or(if keeps_time { local - date.start() } else { 0 });
        if let Some((year, month, day)) = self.date {
            let year =
                year.map_or(date.year, |year| if year < 100 { full_year(year, 38) } else { year });
            date = Date::new(year, month, day);
            if options.validate && (date.month, date.day) != (month, day) {
                return Err(invalid(if (1..=12).contains(&month) { "day" } else { "month" }));
            }
        }
        let mut time = bounded(add_months(bounded(date.start() + time_of_day)?, months))?
            + days * DAY
            + seconds;
        date = Date::at(time);
        if let (Some((nth, weekday)), None) = (self.weekday, self.date) {
            let ahead = (weekday - date.weekday()).rem_euclid(7);
            time += (ahead + 7 * if nth > 0 { nth - 1 } else { nth }) * DAY;
        }
        if let Some(month) = self.next_month {
            time = add_months(time, (month - date.month - 1).rem_euclid(12) + 1);
        }
        bounded(time - self.zone.unwrap_or(options.zone.offset))
    }
}

/// The tokens, and the positions of the first and last character of each.
fn tokenize(input: &str) -> (Vec<Token>, Vec<(usize, usize)>) {
    let (mut tokens, mut spans) = (Vec::new(), Vec::new());
    let mut rest = input.trim_start();
    while let Some(first) = rest.chars().next() {
        let run = |wanted: fn(&u8) -> bool| &rest[..rest.bytes().take_while(wanted).count()];
        let (token, len) = match first {
            '0'..='9' => {
                let digits = run(u8::is_ascii_digit);
                let number =
                    digits.parse::<i32>().map(|number| Token::Number(number.into(), digits.len()));
                (number.unwrap_or(Token::Unknown), digits.len())
            }
            'a'..='z' | 'A'..='Z' => {
                let letters = run(|&byte| byte.is_ascii_alphabetic() || byte == b'.');
                (word(&letters.to_ascii_lowercase().replace('.', "")), letters.len())
            }
            _ => (Token::Sign(first), first.len_utf8()),
        };
        let start = input.len() - rest.len();
        tokens.push(token);
        spans.push((start, start + len - 1));
        rest = rest[len..].trim_start();
    }
    (tokens, spans)
}

fn word(word: &str) -> Token {
    let named = |names| number_of(word, names).filter(|_| word.len() >= 3);
    match word.strip_suffix('s').unwrap_or(word) {
        "year" => Token::Unit([12, 0, 0]),
        "month" => Token::Unit([1, 0, 0]),
        "fortnight" => Token::Unit([0, 14, 0]),
        "week" => Token::Unit([0, 7, 0]),
        "day" | "tomorrow" => Token::Unit([0, 1, 0]),
        "yesterday" => Token::Unit([0, -1, 0]),
        "hour" => Token::Unit([0, 0, 3600]),
        "minute" | "min" => Token::Unit([0, 0, 60]),
        "second" | "sec" => Token::Unit([0, 0, 1]),
        "now" | "today" | "thi" => Token::Unit([0; 3]),
        "last" => Token::Number(-1, 1),
        "next" => Token::Next,
        "ago" => Token::Ago,
        "epoch" => Token::Epoch,
        "am" => Token::Half(0),
        "pm" => Token::Half(12),
        "t" => Token::Sign('t'),
        _ => (named(&MONTHS).map(Token::Month))
            .or(named(&WEEKDAYS).map(Token::Weekday))
            .or(abbreviated_offset(word).map(Token::Zone))
            .unwrap_or(Token::Unknown),
    }
}
