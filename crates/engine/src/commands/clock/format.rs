//! The format groups of `clock format`.

use super::calendar::{DAY, Date, MONTHS, WEEKDAYS};
use super::zone::Zone;
use crate::base::exception::TclResult;
use crate::interp::Interp;

/// A piece of a format, once the groups that stand for several others are spelled out.
#[derive(Clone, Copy)]
pub enum Piece {
    Literal(char),
    Group(char),
    /// `%Od` and the like, which in English are two digits.
    TwoDigits(char),
}

pub fn format(interp: &mut Interp, template: &str, time: i64, zone: &Zone) -> TclResult {
    let mut result = String::new();
    for piece in pieces(interp, template)? {
        let text = match piece {
            Piece::Literal(character) => character.to_string(),
            Piece::Group(letter) => group(letter, time, zone),
            Piece::TwoDigits(letter) => format!("{:0>2}", group(letter, time, zone).trim_start()),
        };
        interp.append(&mut result, &text)?;
    }
    Ok(result.into())
}

pub fn pieces(interp: &mut Interp, template: &str) -> TclResult<Vec<Piece>> {
    interp.reserve(template.len().saturating_mul(8 * size_of::<Piece>()))?;
    let mut pieces = Vec::new();
    spell_out(template, &mut pieces);
    Ok(pieces)
}

fn spell_out(template: &str, pieces: &mut Vec<Piece>) {
    let mut rest = template.chars().peekable();
    while let Some(character) = rest.next() {
        if character != '%' {
            pieces.push(Piece::Literal(character));
            continue;
        }
        let modifier = rest.next_if(|next| matches!(next, 'E' | 'O'));
        match (modifier, rest.next()) {
            (None | Some('E'), Some('c')) => spell_out("%a %b %e %T %Y", pieces),
            (None | Some('E'), Some('x')) | (None, Some('D')) => spell_out("%m/%d/%Y", pieces),
            (None | Some('E'), Some('X')) | (None, Some('T')) => spell_out("%H:%M:%S", pieces),
            (None, Some('r')) => spell_out("%I:%M:%S %P", pieces),
            (None, Some('R')) => spell_out("%H:%M", pieces),
            (None, Some('+')) => spell_out("%a %b %e %T %Z %Y", pieces),
            (None, Some('n')) => pieces.push(Piece::Literal('\n')),
            (None, Some('t')) => pieces.push(Piece::Literal('\t')),
            (None, Some('%') | None) => pieces.push(Piece::Literal('%')),
            (None, Some(letter)) if "aAbBCdegGhHIjJklmMNpPQsSuUVwWyYzZ".contains(letter) => {
                pieces.push(Piece::Group(letter))
            }
            (Some('E'), Some(letter @ ('C' | 'E' | 'y' | 'Y'))) => {
                pieces.push(Piece::Group(letter))
            }
            (Some('O'), Some(letter)) if "deHIklmMSuwy".contains(letter) => {
                pieces.push(Piece::TwoDigits(letter))
            }
            (Some(_), None) => {}
            (_, unknown) => pieces
                .extend([Some('%'), modifier, unknown].into_iter().flatten().map(Piece::Literal)),
        }
    }
}

fn group(letter: char, time: i64, zone: &Zone) -> String {
    let date = Date::at(time + zone.offset);
    let second = (time + zone.offset).rem_euclid(DAY);
    let (hour, weekday) = (second / 3600, date.weekday());
    let in_era = |year: i64| if year < 1 { 1 - year } else { year };
    let weekday_name = WEEKDAYS[weekday as usize - 1];
    let month_name = MONTHS[date.month as usize - 1];
    let (number, width) = match letter {
        'a' => return weekday_name[..3].to_owned(),
        'A' => return weekday_name.to_owned(),
        'b' | 'h' => return month_name[..3].to_owned(),
        'B' => return month_name.to_owned(),
        'E' => return if date.year < 1 { "B.C.E." } else { "C.E." }.to_owned(),
        'p' => return if hour < 12 { "AM" } else { "PM" }.to_owned(),
        'P' => return if hour < 12 { "am" } else { "pm" }.to_owned(),
        'Q' => return stardate(date, second),
        'z' => return offset_text(zone.offset),
        'Z' => return zone.name.clone(),
        'C' => (in_era(date.year) / 100, 2),
        'd' | 'e' => (date.day, 2),
        'g' => (in_era(date.week().0) % 100, 2),
        'G' => (in_era(date.week().0), 2),
        'H' | 'k' => (hour, 2),
        'I' | 'l' => ((hour + 11) % 12 + 1, 2),
        'j' => (date.day_of_year(), 3),
        'J' => (date.number, 7),
        'm' | 'N' => (date.month, 2),
        'M' => (second / 60 % 60, 2),
        'S' => (second % 60, 2),
        'u' => (weekday, 1),
        'U' => ((date.day_of_year() + 6 - weekday % 7) / 7, 2),
        'V' => (date.week().1, 2),
        'w' => (weekday % 7, 1),
        'W' => ((date.day_of_year() + 7 - weekday) / 7, 2),
        'y' => (in_era(date.year) % 100, 2),
        'Y' => (in_era(date.year), 4),
        _ => (time, 1),
    };
    if "eklN".contains(letter) { format!("{number:width$}") } else { format!("{number:0width$}") }
}

fn offset_text(offset: i64) -> String {
    let (sign, seconds) = (if offset < 0 { '-' } else { '+' }, offset.abs());
    let text = format!("{sign}{:02}{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds % 60 == 0 { text } else { format!("{text}{:02}", seconds % 60) }
}

fn stardate(date: Date, second: i64) -> String {
    let thousandths = 1000 * (date.day_of_year() - 1) / Date::new(date.year, 12, 31).day_of_year();
    format!("Stardate {:02}{thousandths:03}.{}", date.year - 1946, second * 10 / DAY)
}
