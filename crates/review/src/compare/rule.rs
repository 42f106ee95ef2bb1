//! Which of Tcl 9's changes made the two runs part, and what each run did at that step.

use tclscope_engine::{Reason, code};
use tclscope_timeline::describe::EXCERPT_BYTES;

use super::ending::Outcomes;
use super::lockstep::{Kind, Note, Parting};
use super::names_its_version;
use crate::data::{DialectRule, Difference, Event, Excerpt, Side};
use crate::hints::Script;

/// Describes a parting. It gives `None` if the script only tested its dialect, and both runs came to
/// the same result. So it does if the runs part in a library: that says something of the library's
/// release, and each Tcl may have another.
pub(super) fn difference(
    parting: &Parting,
    outcomes: &Outcomes,
    script: &Script,
) -> Option<Difference> {
    let [in86, in90] = parting.notes.each_ref().map(Option::as_ref);
    if parting.notes.iter().flatten().any(|note| note.is_in_library) {
        return None;
    }
    let command = script.at(in86.or(in90)?.span)?;
    let text = script.text(&command.range);
    let first_line = text.lines().next().unwrap_or_default();
    let rule = match in86.zip(in90) {
        Some((a, b)) => rule(a, b, first_line, parting.knows_version),
        None if parting.knows_version => DialectRule::Version,
        None => DialectRule::Other,
    };
    let is_probe = parting.notes.iter().flatten().any(has_failed) || rule == DialectRule::Version;
    if is_probe && !outcomes.are_seen_to_differ {
        return None;
    }
    let remedy = match &rule {
        DialectRule::OldTrace => script.modern_trace(command),
        DialectRule::GlobalFallback { name, .. } if in90.is_some_and(has_failed) => {
            script.make_absolute(command, name)
        }
        _ => None,
    };
    let side = |at: usize, note, other| Side {
        event: event(note, other, &rule, script),
        ..outcomes.sides[at].clone()
    };
    Some(Difference {
        step: parting.step,
        range: script.source_range(&(command.range.start..command.range.start + first_line.len())),
        command: Excerpt::of_text(text, EXCERPT_BYTES),
        in86: side(0, in86, in90),
        in90: side(1, in90, in86),
        rule,
        fix: remedy.map(|remedy| remedy.to_fix(script)),
    })
}

fn rule(in86: &Note, in90: &Note, written: &str, knows_version: bool) -> DialectRule {
    if let Some(access) = in86.access.as_ref().filter(|access| access.fell_back) {
        return DialectRule::GlobalFallback {
            name: access.name.clone(),
            namespace: access.namespace.clone(),
        };
    }
    let seen = format!("{written} {}", in86.inputs);
    let words = || {
        seen.split(|character: char| {
            !character.is_ascii_alphanumeric() && !matches!(character, '_' | '.')
        })
        .filter(|word| !word.is_empty())
    };
    let name = words().next().unwrap_or_default();
    let reasons = [&in86.reason, &in90.reason];
    let is_absent =
        |reason: &_| matches!(reason, Some(Reason::NoSuchCommand(_) | Reason::NoSuchOption(_)));
    let is_number = |word: &str, also| {
        word.starts_with(|first: char| first.is_ascii_digit())
            && word.chars().all(|it| it.is_ascii_digit() || it == also)
    };
    let octal =
        words().find(|word| word.len() > 1 && word.starts_with('0') && is_number(word, '0'));
    let asks_version = names_its_version(&in86.inputs, &in90.inputs);
    match reasons {
        _ if in86.passed_over_trace => DialectRule::ElementLinkTrace,
        [_, Some(Reason::NoSuchOption(word))]
            if name == "trace" && word.text().starts_with('v') && !has_failed(in86) =>
        {
            DialectRule::OldTrace
        }
        [Some(Reason::NoSuchLevel(_)), _] | [_, Some(Reason::NoSuchLevel(_))] => {
            DialectRule::Levels
        }
        [Some(Reason::VersionConflict), _] | [_, Some(Reason::VersionConflict)] => {
            DialectRule::Version
        }
        _ if asks_version => DialectRule::Version,
        [old, new] if is_absent(old) && !is_absent(new) => DialectRule::OnlyIn90,
        [old, new] if is_absent(new) && !is_absent(old) => DialectRule::OnlyIn86,
        _ if has_failed(in86) && has_failed(in90) => DialectRule::Wording,
        _ if matches!(name, "encoding" | "binary") => DialectRule::Encodings,
        _ if seen.chars().any(|character| character > '\u{ffff}') => DialectRule::WideCharacters,
        _ if octal.is_some() => DialectRule::Octal { number: octal.unwrap_or_default().to_owned() },
        _ if words().any(|word| word.contains('_') && is_number(word, '_')) => {
            DialectRule::DigitSeparators
        }
        _ if written
            .split("${")
            .skip(1)
            .any(|rest| rest.split('}').next().is_some_and(|name| name.contains('{'))) =>
        {
            DialectRule::NestedBraces
        }
        _ if words().any(|word| matches!(word, "int" | "format" | "scan" | "integer"))
            && [&seen, &in86.result.text, &in90.result.text]
                .into_iter()
                .any(|text| has_long_number(text)) =>
        {
            DialectRule::IntegerWidth
        }
        _ if knows_version && in86.span != in90.span => DialectRule::Version,
        _ => DialectRule::Other,
    }
}

/// Whether it has a number that may not fit in 32 bits.
fn has_long_number(text: &str) -> bool {
    text.split(|character: char| !character.is_ascii_hexdigit()).any(|digits| digits.len() >= 9)
}

fn event(note: Option<&Note>, other: Option<&Note>, rule: &DialectRule, script: &Script) -> Event {
    let Some(note) = note else { return Event::Ends };
    let access = note.access.clone().filter(|_| matches!(rule, DialectRule::GlobalFallback { .. }));
    let is_elsewhere = other.is_none_or(|other| other.span != note.span && !has_failed(other));
    match (&note.kind, access.and_then(|it| Some((it.variable?, it.value?, it.is_write)))) {
        (Kind::Finished(code::ERROR), _) => Event::Fails { message: note.result.clone() },
        (Kind::Fired(variable, span), _) => {
            Event::Fires { variable: variable.clone(), line: script.line_of(*span) }
        }
        (_, Some((variable, value, true))) => Event::Writes { variable, value },
        (_, Some((variable, value, false))) => Event::Reads { variable, value },
        _ if is_elsewhere || note.kind == Kind::Entered => {
            Event::GoesTo { line: script.line_of(note.span) }
        }
        _ if !note.printed.is_empty() => Event::Prints {
            text: Excerpt::of_text(note.printed.trim_end_matches('\n'), EXCERPT_BYTES),
        },
        _ => Event::Returns { value: note.result.clone() },
    }
}

fn has_failed(note: &Note) -> bool {
    note.kind == Kind::Finished(code::ERROR)
}
