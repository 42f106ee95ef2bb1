//! `clock`, on the interpreter's virtual time. The local time zone is UTC, and the language English.

mod calendar;
mod format;
mod free_form;
mod scan;
mod zone;

use super::Registry;
use crate::base::arguments::{arity, choose, unique_prefix};
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::Reason;
use crate::base::value::Value;
use crate::interp::Interp;
use calendar::{DAY, Date};
use zone::Zone;

/// About 140,000 years either way, which keeps all of the calendar's arithmetic within 64 bits.
const FURTHEST: i64 = 1 << 42;

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "clock",
        &[
            ("add", add),
            ("clicks", clicks),
            ("format", format),
            ("microseconds", |interp, args| now(interp, args, 1)),
            ("milliseconds", |interp, args| now(interp, args, 1000)),
            ("scan", scan),
            ("seconds", |interp, args| now(interp, args, 1_000_000)),
        ],
    );
}

fn now(interp: &mut Interp, args: &[Value], micros_per_unit: i64) -> TclResult {
    arity(args, 0..=0, "")?;
    Ok((interp.now_micros() / micros_per_unit).into())
}

fn clicks(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?-switch?")?;
    let unit = args.get(1).map(|unit| choose(unit, "option", &["-milliseconds", "-microseconds"]));
    now(interp, &args[..1], if unit.transpose()? == Some("-milliseconds") { 1000 } else { 1 })
}

fn format(interp: &mut Interp, args: &[Value]) -> TclResult {
    let clock_value = interp.dialect.pick("clockval", "clockval|now");
    check_pairs(
        args,
        &format!(
            "format {clock_value} ?-format string? ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"
        ),
    )?;
    let options =
        Options::read(interp, &args[2..], &["-format", "-gmt", "-locale", "-timezone"], true)?;
    let time = clock_value_of(interp, &args[1])?;
    let template = options.format.map_or("%a %b %d %T %Z %Y".into(), Value::clone);
    format::format(interp, &template.text(), time, &options.zone)
}

fn scan(interp: &mut Interp, args: &[Value]) -> TclResult {
    const KNOWN: [&str; 6] = ["-base", "-format", "-gmt", "-locale", "-timezone", "-validate"];
    let validate = interp.dialect.pick("", " ?-validate boolean?");
    check_pairs(
        args,
        &format!(
            "scan string ?-base seconds? ?-format string? ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?{validate}"
        ),
    )?;
    let options = Options::read(interp, &args[2..], &KNOWN[..interp.dialect.pick(5, 6)], false)?;
    let base = options
        .base
        .map_or(Ok(interp.now_micros() / 1_000_000), |base| clock_value_of(interp, base))?;
    let time = match options.format {
        Some(template) => scan::scan(interp, &args[1], &template.text(), base, &options)?,
        None if options.has_locale && !interp.dialect.has_rewritten_clock() => {
            return Err(clock_error(
                "legacy [clock scan] does not support -locale",
                &["flagWithLegacyFormat"],
            ));
        }
        None => free_form::scan(interp, &args[1].text(), base, &options)?,
    };
    Ok(time.into())
}

fn add(interp: &mut Interp, args: &[Value]) -> TclResult {
    const UNITS: [&str; 9] =
        ["years", "months", "week", "weeks", "days", "weekdays", "hours", "minutes", "seconds"];
    let dialect = interp.dialect;
    let amounts = dialect.pick("clockval ?number units?... ", "clockval|now ?number units?...");
    check_pairs(args, &format!("add {amounts}?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"))?;
    let is_amount = |pair: &&[Value]| pair[0].int(dialect).is_ok();
    let options: Vec<Value> =
        args[2..].chunks(2).filter(|pair| !is_amount(pair)).flatten().cloned().collect();
    let offset =
        Options::read(interp, &options, &["-gmt", "-locale", "-timezone"], false)?.zone.offset;
    let mut time = clock_value_of(interp, &args[1])? + offset;
    let units: Vec<&str> = UNITS
        .into_iter()
        .filter(|&unit| !matches!(unit, "week" | "weekdays") || dialect.has_rewritten_clock())
        .collect();
    for pair in args[2..].chunks(2).filter(is_amount) {
        let (count, unit) = (bounded(pair[0].int(dialect)?)?, pair[1].text());
        let unit = match unique_prefix(&unit, units.iter().copied()) {
            Ok(position) => units[position],
            Err(_) if dialect.has_rewritten_clock() => choose(&pair[1], "unit", &units)?,
            Err(_) => {
                let message = format!(
                    "unknown unit \"{unit}\", must be  years, months, weeks, days, hours, minutes or seconds"
                );
                return Err(clock_error(message, &["badUnit", &unit]));
            }
        };
        time = bounded(match unit {
            "years" => calendar::add_months(time, bounded(count * 12)?),
            "months" => calendar::add_months(time, count),
            "week" | "weeks" => time + count * 7 * DAY,
            "days" => time + count * DAY,
            "weekdays" => time + Date::at(time).days_spanned_by_weekdays(count) * DAY,
            "hours" => time + count * 3600,
            "minutes" => time + count * 60,
            _ => time + count,
        })?;
    }
    Ok((time - offset).into())
}

struct Options<'a> {
    format: Option<&'a Value>,
    base: Option<&'a Value>,
    zone: Zone,
    has_locale: bool,
    validate: bool,
}

impl<'a> Options<'a> {
    /// `standard` asks for the usual wording of the error about an unknown option.
    fn read(
        interp: &Interp,
        pairs: &'a [Value],
        known: &[&str],
        standard: bool,
    ) -> TclResult<Self> {
        let dialect = interp.dialect;
        let validate = dialect.has_rewritten_clock();
        let mut options = Options {
            format: None,
            base: None,
            zone: Zone::utc("UTC"),
            has_locale: false,
            validate,
        };
        let (mut gmt, mut zone) = (None, None);
        for pair in pairs.chunks_exact(2) {
            let option = choose(&pair[0], "option", known).map_err(|_| {
                let colon = if standard || dialect.has_rewritten_clock() { ':' } else { ',' };
                let comma = if colon == ':' && known.len() < 5 { "," } else { "" };
                let (most, last) = (known[..known.len() - 1].join(", "), known[known.len() - 1]);
                let message =
                    format!("bad option \"{}\"{colon} must be {most}{comma} or {last}", pair[0]);
                clock_error(message, &["badOption", &pair[0].text()])
                    .because(Reason::NoSuchOption(pair[0].clone()))
            })?;
            let value = &pair[1];
            match option {
                "-base" => options.base = Some(value),
                "-format" => options.format = Some(value),
                "-gmt" => gmt = Some(value.boolean(dialect)?),
                "-timezone" => zone = Some(value),
                "-validate" => options.validate = value.boolean(dialect)?,
                _ => {
                    check_locale(&value.text())?;
                    options.has_locale = true;
                }
            }
        }
        match (gmt, zone) {
            (Some(_), Some(_)) => {
                return Err(clock_error(
                    "cannot use -gmt and -timezone in same call",
                    &["gmtWithTimezone"],
                ));
            }
            (Some(true), _) => options.zone = Zone::utc("GMT"),
            (_, Some(zone)) => options.zone = Zone::named(&zone.text())?,
            _ => {}
        }
        Ok(options)
    }
}

fn check_pairs(args: &[Value], usage: &str) -> TclResult<()> {
    if args.len().is_multiple_of(2) {
        return Ok(());
    }
    Err(clock_error(format!("wrong # args: should be \"clock {usage}\""), &["wrongNumArgs"])
        .because(Reason::WordCount))
}

fn check_locale(locale: &str) -> TclResult<()> {
    let english = ["", "c", "current", "system", "posix", "en", "en_us"];
    if english.iter().any(|known| known.eq_ignore_ascii_case(locale)) {
        return Ok(());
    }
    let message = format!("locale \"{locale}\" is not available: this sandbox has only English");
    Err(clock_error(message, &["badLocale", locale]))
}

fn clock_value_of(interp: &Interp, value: &Value) -> TclResult<i64> {
    if interp.dialect.has_rewritten_clock() && value == "now" {
        return Ok(interp.now_micros() / 1_000_000);
    }
    bounded(value.any_integer(interp.dialect).and_then(|_| value.int(interp.dialect))?)
}

fn bounded(number: i64) -> TclResult<i64> {
    if (-FURTHEST..FURTHEST).contains(&number) {
        return Ok(number);
    }
    Err(clock_error("requested date too large to represent", &["dateTooLarge"]))
}

fn clock_error(message: impl Into<Value>, code: &[&str]) -> Exception {
    Exception::coded(message, &[&["CLOCK"], code].concat())
}
