//! Dates. The calendar is the Julian one up to October 1582, and the Gregorian one from then on.

pub const DAY: i64 = 86_400;

/// The Julian day number of 1 January 1970.
pub const EPOCH: i64 = 2_440_588;

/// The Julian day number of 15 October 1582.
const FIRST_GREGORIAN_DAY: i64 = 2_299_161;

/// The Julian day number of 1 March of the year 0, in the Julian and in the Gregorian calendar.
const ORIGINS: [i64; 2] = [1_721_118, 1_721_120];

pub const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

pub const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

#[derive(Clone, Copy, PartialEq)]
pub struct Date {
    /// The Julian day number.
    pub number: i64,
    /// 0 is 1 B.C.E.
    pub year: i64,
    pub month: i64,
    pub day: i64,
}

impl Date {
    /// The date that a local time falls on.
    pub fn at(time: i64) -> Date {
        Date::numbered(time.div_euclid(DAY) + EPOCH)
    }

    /// A month or day that is out of range runs over into the next.
    pub fn new(year: i64, month: i64, day: i64) -> Date {
        // Years are counted from March, which puts the leap day last.
        let (year, month) = (year + (month - 3).div_euclid(12), (month - 3).rem_euclid(12));
        let days = year * 365 + year.div_euclid(4) + (153 * month + 2) / 5 + day - 1;
        let gregorian = ORIGINS[1] + days - year.div_euclid(100) + year.div_euclid(400);
        Date::numbered(if gregorian < FIRST_GREGORIAN_DAY { ORIGINS[0] + days } else { gregorian })
    }

    pub fn numbered(number: i64) -> Date {
        let gregorian = number >= FIRST_GREGORIAN_DAY;
        let mut days = number - ORIGINS[usize::from(gregorian)];
        if gregorian {
            // Put back the leap days that the centuries left out.
            let centuries = (4 * days + 3) / 146_097;
            days += centuries - centuries / 4;
        }
        let year = (4 * days + 3).div_euclid(1461);
        let days = days - year * 365 - year.div_euclid(4);
        let month = (5 * days + 2) / 153;
        let day = days - (153 * month + 2) / 5 + 1;
        Date { number, year: year + (month + 2) / 12, month: (month + 2) % 12 + 1, day }
    }

    /// ISO 8601's first week of a year is the one with 4 January.
    pub fn in_week(year: i64, week: i64, weekday: i64) -> Date {
        let fourth = Date::new(year, 1, 4);
        Date::numbered(fourth.number - fourth.weekday() + 7 * (week - 1) + weekday)
    }

    /// The local time of the midnight that starts the day.
    pub fn start(self) -> i64 {
        (self.number - EPOCH) * DAY
    }

    /// From 1 for Monday to 7 for Sunday.
    pub fn weekday(self) -> i64 {
        self.number.rem_euclid(7) + 1
    }

    pub fn day_of_year(self) -> i64 {
        self.number - Date::new(self.year, 1, 1).number + 1
    }

    /// ISO 8601's year and week: those of this week's Thursday.
    pub fn week(self) -> (i64, i64) {
        let thursday = Date::numbered(self.number - self.weekday() + 4);
        (thursday.year, (thursday.day_of_year() + 6) / 7)
    }

    /// How many days away the weekday is that lies `count` weekdays on.
    pub fn days_spanned_by_weekdays(self, count: i64) -> i64 {
        if count == 0 {
            return 0;
        }
        let since_monday = self.weekday() - 1;
        let target = since_monday.min(if count > 0 { 4 } else { 5 }) + count;
        target.div_euclid(5) * 7 + target.rem_euclid(5) - since_monday
    }
}

/// A day that the new month does not have becomes its last.
pub fn add_months(time: i64, months: i64) -> i64 {
    let date = Date::at(time);
    let same_day = Date::new(date.year, date.month + months, date.day);
    let last_day = Date::new(date.year, date.month + months + 1, 0);
    time.saturating_add((same_day.number.min(last_day.number) - date.number).saturating_mul(DAY))
}

/// The year that two digits stand for.
pub fn full_year(year: i64, last_of_this_century: i64) -> i64 {
    year + if year <= last_of_this_century { 2000 } else { 1900 }
}

/// The number, from 1, of the one name that starts with `word`, whatever its case.
pub fn number_of(word: &str, names: &[&str]) -> Option<i64> {
    let starts =
        |name: &str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let mut found = (1..).zip(names).filter(|(_, name)| starts(name));
    found.next().filter(|_| found.next().is_none()).map(|(number, _)| number)
}
