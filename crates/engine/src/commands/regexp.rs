//! `regexp` and `regsub`.

use super::Registry;
use super::string::replace_keys;
use crate::base::arguments::choose_exact;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars::{self, Chars};
use crate::base::text::regex::{Flags, Groups, Regex, group_indices, group_text};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn install(registry: &mut Registry) {
    registry.command("regexp", regexp);
    registry.command("regsub", regsub);
}

fn regexp(interp: &mut Interp, args: &[Value]) -> TclResult {
    const SWITCHES: &[&str] = &[
        "-all",
        "-about",
        "-indices",
        "-inline",
        "-expanded",
        "-line",
        "-linestop",
        "-lineanchor",
        "-nocase",
        "-start",
        "--",
    ];
    let (switches, words) = Switches::read(interp, args, SWITCHES)?;
    if words.len() < if switches.about { 1 } else { 2 } {
        let usage = "?-option ...? exp string ?matchVar? ?subMatchVar ...?";
        return Err(Exception::wrong_args(&args[..1], usage));
    }
    if switches.inline && words.len() != 2 {
        let message = "regexp match variables not allowed when using -inline";
        return Err(Exception::coded(message, &["TCL", "OPERATION", "REGEXP", "MIX_VAR_INLINE"]));
    }
    let regex = Regex::new(interp, &words[0], switches.flags)?;
    if switches.about {
        return Ok(regex.about());
    }
    let variables = &words[2..];
    if variables.is_empty() && !switches.inline && !switches.all && switches.start.is_none() {
        return Ok(regex.is_match(interp, &words[1])?.into());
    }
    let text = words[1].chars(interp.dialect);
    let text = text.view();
    let start = switches.start_in(interp, text)?;
    let mut offset = usize::try_from(start).unwrap_or(usize::MAX);
    let mut count = 0_usize;
    let mut inline = Vec::new();
    while let Some(groups) = regex.capture_from(interp, text, offset)? {
        count += 1;
        let wanted = if switches.inline { groups.len() } else { variables.len() };
        for number in 0..wanted {
            let group = groups.get(number).unwrap_or(&None);
            interp.reserve(group.as_ref().map_or(0, |span| span.len()))?;
            let value = match switches.indices {
                true => group_indices(group, if count == 1 { start } else { offset as i64 }),
                false => group_text(text.skip(offset), group),
            };
            match variables.get(number) {
                Some(name) => drop(interp.set_var(name, value)?),
                None => inline.push(value),
            }
        }
        let whole = groups[0].clone().unwrap_or_default();
        offset = offset.saturating_add(whole.end + usize::from(whole.is_empty()));
        if !switches.all || offset >= text.len() {
            break;
        }
    }
    Ok(if switches.inline { inline.into() } else { count.into() })
}

fn regsub(interp: &mut Interp, args: &[Value]) -> TclResult {
    let known: &[&str] = interp.dialect.pick(
        &["-all", "-nocase", "-expanded", "-line", "-linestop", "-lineanchor", "-start", "--"],
        &[
            "-all",
            "-command",
            "-expanded",
            "-line",
            "-linestop",
            "-lineanchor",
            "-nocase",
            "-start",
            "--",
        ],
    );
    let (switches, words) = Switches::read(interp, args, known)?;
    let ([pattern, subject, spec] | [pattern, subject, spec, _]) = words else {
        return Err(Exception::wrong_args(
            &args[..1],
            "?-option ...? exp string subSpec ?varName?",
        ));
    };
    let text = subject.chars(interp.dialect);
    let start = usize::try_from(switches.start_in(interp, text.view())?).unwrap_or(usize::MAX);
    let is_literal =
        |value: &Value, special: &[u8]| !value.text().bytes().any(|byte| special.contains(&byte));
    let (result, count) = if switches.all
        && start == 0
        && !switches.command
        && is_literal(pattern, b"*+?{}()[].\\|^$")
        && is_literal(spec, b"&\\")
    {
        replace_literally(
            interp,
            pattern,
            text.view(),
            spec,
            switches.flags.contains(Flags::NOCASE),
        )?
    } else {
        let regex = Regex::new(interp, pattern, switches.flags)?;
        replace_matches(interp, &regex, text.view(), start, spec, &switches)?
    };
    let result = if count == 0 { subject.clone() } else { result.into() };
    let Some(name) = words.get(3) else { return Ok(result) };
    interp.set_var(name, result)?;
    Ok(count.into())
}

/// tclsh takes this short cut too, and it shows: `-expanded` is ignored, and an empty pattern
/// does not match at the end.
fn replace_literally(
    interp: &mut Interp,
    pattern: &Value,
    text: Chars,
    spec: &Value,
    nocase: bool,
) -> TclResult<(String, usize)> {
    if !pattern.is_empty() {
        return replace_keys(interp, &[pattern.clone(), spec.clone()], text, nocase);
    }
    let spec = spec.text();
    interp.reserve((spec.len() + 1).saturating_mul(text.len()))?;
    let mut result = String::new();
    for code in text.iter() {
        result.push_str(&spec);
        chars::push(&mut result, code, interp.dialect);
    }
    Ok((result, text.len()))
}

fn replace_matches(
    interp: &mut Interp,
    regex: &Regex,
    text: Chars,
    mut offset: usize,
    spec: &Value,
    switches: &Switches,
) -> TclResult<(String, usize)> {
    if switches.command && spec.list_len()? == 0 {
        let message = "command prefix must be a list of at least one element";
        return Err(Exception::coded(message, &["TCL", "OPERATION", "REGSUB", "CMDEMPTY"]));
    }
    let mut result = String::new();
    let mut copied = 0;
    let mut count = 0;
    while offset <= text.len()
        && let Some(groups) = regex.capture_from(interp, text, offset)?
    {
        count += 1;
        let whole = groups[0].clone().unwrap_or_default();
        interp.append_chars(&mut result, text.slice(copied..offset + whole.start))?;
        if switches.command {
            call_prefix(interp, spec, text.skip(offset), &groups, &mut result)?;
        } else {
            expand(interp, &spec.text(), text.skip(offset), &groups, &mut result)?;
        }
        copied = offset + whole.end;
        offset = copied + usize::from(whole.is_empty());
        if !switches.all {
            break;
        }
    }
    if count > 0 {
        interp.append_chars(&mut result, text.skip(copied))?;
    }
    Ok((result, count))
}

/// Appends `spec`, with `&` and `\0` to `\9` standing for the groups.
fn expand(
    interp: &mut Interp,
    spec: &str,
    text: Chars,
    groups: &Groups,
    out: &mut String,
) -> TclResult<()> {
    interp.reserve_in(out, spec.len())?;
    interp.charge(spec.len().saturating_mul(2))?;
    let mut rest = spec.chars().peekable();
    while let Some(character) = rest.next() {
        let escaped =
            rest.next_if(|next| character == '\\' && matches!(next, '0'..='9' | '\\' | '&'));
        let number = match (character, escaped) {
            ('&', _) => 0,
            (_, Some(digit @ '0'..='9')) => digit as usize - '0' as usize,
            _ => {
                out.push(escaped.unwrap_or(character));
                continue;
            }
        };
        if let Some(Some(span)) = groups.get(number) {
            interp.append_chars(out, text.slice(span.clone()))?;
        }
    }
    Ok(())
}

fn call_prefix(
    interp: &mut Interp,
    prefix: &Value,
    text: Chars,
    groups: &Groups,
    out: &mut String,
) -> TclResult<()> {
    let mut words = prefix.list()?.to_vec();
    interp
        .reserve(groups.iter().flatten().fold(0, |total, span| total.saturating_add(span.len())))?;
    words.extend(groups.iter().map(|group| group_text(text, group)));
    let context = "(-command substitution computation script)";
    let replacement = interp.call(words).map_err(|error| error.with_context(context))?;
    interp.append(out, &replacement.text())
}

#[derive(Default)]
struct Switches<'a> {
    flags: Flags,
    all: bool,
    about: bool,
    command: bool,
    indices: bool,
    inline: bool,
    start: Option<&'a Value>,
}

impl<'a> Switches<'a> {
    /// Also returns the words that follow the switches.
    fn read(interp: &Interp, args: &'a [Value], known: &[&str]) -> TclResult<(Self, &'a [Value])> {
        let mut switches = Switches::default();
        let mut words = &args[1..];
        while let [word, rest @ ..] = words
            && word.text().starts_with('-')
        {
            words = rest;
            // Compiled, the plainest form of `regexp` takes this one abbreviation.
            let is_plain = known.contains(&"-about")
                && rest.len() == 2 + usize::from(rest.first().is_some_and(|next| next == "--"));
            let is_nocase =
                is_plain && word.text().len() > 1 && "-nocase".starts_with(&*word.text());
            match if is_nocase { "-nocase" } else { choose_exact(word, "option", known)? } {
                "-all" => switches.all = true,
                "-about" => switches.about = true,
                "-command" => switches.command = true,
                "-indices" => switches.indices = true,
                "-inline" => switches.inline = true,
                "-expanded" => switches.flags |= Flags::EXPANDED,
                "-line" => switches.flags |= Flags::LINE,
                "-linestop" => switches.flags |= Flags::LINE_STOP,
                "-lineanchor" => switches.flags |= Flags::LINE_ANCHOR,
                "-nocase" => switches.flags |= Flags::NOCASE,
                "-start" => {
                    switches.start = words.split_off_first();
                    switches.start_in(interp, Chars::Ascii(""))?;
                }
                _ => break,
            }
        }
        Ok((switches, words))
    }

    /// Here `end` is the position after the last character.
    fn start_in(&self, interp: &Interp, text: Chars) -> TclResult<i64> {
        let start = self.start.map(|start| start.index(text.len() + 1, interp.dialect));
        Ok(start.transpose()?.unwrap_or(0).max(0))
    }
}
