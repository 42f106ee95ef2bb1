//! `clock scan` with a format, which it matches as a regular expression.

use super::calendar::{Date, MONTHS, WEEKDAYS, full_year, number_of};
use super::format::{Piece, pieces};
use super::zone::{Zone, abbreviated_offset};
use super::{Options, bounded, clock_error};
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::regex::{Flags, Regex, group_text};
use crate::base::value::Value;
use crate::interp::Interp;

/// What the input said, by the letter of the format group.
struct Fields([Option<i64>; 128]);

pub fn scan(
    interp: &mut Interp,
    input: &Value,
    template: &str,
    base: i64,
    options: &Options,
) -> TclResult<i64> {
    let (pattern, letters) = translate(&pieces(interp, template)?);
    let groups = Regex::new(interp, &pattern.into(), Flags::NOCASE)?.capture(interp, input)?;
    let text = input.chars(interp.dialect);
    let mut fields = Fields([None; 128]);
    for (letter, group) in letters.into_iter().zip(&groups.ok_or_else(mismatch)?[1..]) {
        fields.store(letter, &group_text(text.view(), group).text())?;
    }
    if let Some(time) = fields.get('s') {
        return Ok(time);
    }
    let offset = fields.get('z').unwrap_or(options.zone.offset);
    if options.validate {
        fields.validate()?;
    }
    let date = fields.date(Date::at(base + offset), interp.dialect);
    if options.validate
        && fields.get('m').is_some()
        && fields.get('d').is_some_and(|day| day != date.day)
    {
        return Err(invalid("day"));
    }
    Ok(date.start() + fields.time_of_day() - offset)
}

/// A pattern, and the format group that each of its capturing groups stands for.
fn translate(pieces: &[Piece]) -> (String, Vec<char>) {
    let mut pattern = String::from(r"^\s*");
    let mut letters = Vec::new();
    for piece in pieces {
        match *piece {
            Piece::Literal(space) if space.is_ascii_whitespace() => {
                pattern.push_str(if pattern.ends_with(r"\s+") { "" } else { r"\s+" });
            }
            Piece::Literal(sign) if sign.is_ascii_punctuation() => pattern.extend(['\\', sign]),
            Piece::Literal(other) => pattern.push(other),
            Piece::Group(letter) | Piece::TwoDigits(letter) => {
                letters.push(letter);
                pattern.push_str(match letter {
                    'a' | 'A' | 'b' | 'B' | 'h' => "([a-z]+)",
                    'p' | 'P' => "([ap])m?",
                    'E' => r"([abcde.]+)",
                    'z' | 'Z' => r"([-+][0-9]{2}(?::?[0-9]{2}){0,2}|[a-z]{1,4})",
                    's' => r"\s*([-+]?[0-9]+)",
                    'J' => r"\s*([0-9]+)",
                    'j' => r"\s*([0-9]{1,3})",
                    'u' | 'w' => r"\s*([0-9])",
                    'g' => r"\s*([0-9]{2})",
                    'G' | 'Y' => r"\s*([0-9]{4})",
                    _ => r"\s*([0-9]{1,2})",
                });
            }
        }
    }
    (pattern + r"\s*$", letters)
}

impl Fields {
    fn store(&mut self, letter: char, text: &str) -> TclResult<()> {
        let number = || bounded(text.parse().unwrap_or(i64::MAX));
        let (letter, value) = match letter {
            'a' | 'A' => ('u', number_of(text, &WEEKDAYS).ok_or_else(mismatch)?),
            'b' | 'B' | 'h' => ('m', number_of(text, &MONTHS).ok_or_else(mismatch)?),
            'p' | 'P' => ('p', if text.eq_ignore_ascii_case("p") { 12 } else { 0 }),
            'E' => ('E', text.starts_with(['b', 'B']).into()),
            'z' | 'Z' => (
                'z',
                abbreviated_offset(text)
                    .map_or_else(|| Zone::named(text).map(|zone| zone.offset), Ok)?,
            ),
            'u' | 'w' => match number()? {
                0 => ('u', 7),
                weekday @ 1..=7 => ('u', weekday),
                _ => return Err(clock_error("day of week is greater than 7", &["badDayOfWeek"])),
            },
            'e' => ('d', number()?),
            'k' => ('H', number()?),
            'l' => ('I', number()?),
            'N' => ('m', number()?),
            _ => (letter, number()?),
        };
        self.0[letter as usize] = Some(value);
        Ok(())
    }

    fn get(&self, letter: char) -> Option<i64> {
        self.0[letter as usize]
    }

    /// The most complete date that the fields give. `base` supplies the larger units they lack.
    fn date(&self, base: Date, dialect: Dialect) -> Date {
        let short_year = |letter| {
            self.get(letter).map(|year| {
                self.get('C').map_or(full_year(year, 37), |century| century * 100 + year)
            })
        };
        let in_era = |year: i64| if self.get('E') == Some(1) { 1 - year } else { year };
        let year = self.get('Y').or(short_year('y')).map(in_era);
        let week_year = self.get('G').or(short_year('g')).map(in_era);
        let (this_year, this_week) = base.week();
        match ['J', 'm', 'd', 'j', 'V', 'u'].map(|letter| self.get(letter)) {
            [Some(number), ..] => Date::numbered(number),
            [.., Some(week), Some(weekday)] if week_year.is_some() && year.is_none() => {
                Date::in_week(week_year.unwrap_or(this_year), week, weekday)
            }
            [_, Some(month), Some(day), ..] => Date::new(year.unwrap_or(base.year), month, day),
            [_, _, _, Some(day), ..] => Date::new(year.unwrap_or(base.year), 1, day),
            [.., Some(week), Some(weekday)] => {
                Date::in_week(week_year.unwrap_or(this_year), week, weekday)
            }
            [_, _, Some(day), ..] => Date::new(base.year, base.month, day),
            [.., Some(weekday)] => Date::in_week(this_year, this_week, weekday),
            [_, month, ..] if dialect.has_rewritten_clock() => {
                Date::new(year.unwrap_or(base.year), month.unwrap_or(base.month), base.day)
            }
            _ => base,
        }
    }

    fn time_of_day(&self) -> i64 {
        let twelve_hour = self.get('I').zip(self.get('p')).map(|(hour, half)| hour % 12 + half);
        let Some(hour) = twelve_hour.or(self.get('H')) else { return 0 };
        hour * 3600 + self.get('M').map_or(0, |minute| minute * 60 + self.get('S').unwrap_or(0))
    }

    fn validate(&self) -> TclResult<()> {
        let limits = [
            ('m', 1, 12, "month"),
            ('d', 1, 31, "day"),
            ('j', 1, 366, "day of year"),
            ('H', 0, 24, "time (hour)"),
            ('I', 0, 12, "time (hour)"),
            ('M', 0, 59, "time (minutes)"),
            ('S', 0, 59, "time"),
        ];
        let broken = |&(letter, least, most, _): &_| {
            self.get(letter).is_some_and(|value| value < least || value > most)
        };
        limits.into_iter().find(broken).map_or(Ok(()), |(.., what)| Err(invalid(what)))
    }
}

fn mismatch() -> Exception {
    clock_error("input string does not match supplied format", &["badInputString"])
}

pub fn invalid(what: &str) -> Exception {
    clock_error(format!("unable to convert input string: invalid {what}"), &["invInpStr", what])
}
