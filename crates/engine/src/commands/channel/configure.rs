//! `fconfigure` and `chan isbinary`.

use super::{only_name, reflected, wrong_args};
use crate::base::arguments::{alternatives, unique_prefix};
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::encoding::Encoding;
use crate::base::value::Value;
use crate::commands::encoding::{PROFILES, encoding_named, profile_named};
use crate::interp::Interp;
use crate::state::channels::{Buffering, ChannelId, Directions, LineEnd, Settings, Stream};

const OPTIONS: [&str; 7] =
    ["-blocking", "-buffering", "-buffersize", "-encoding", "-eofchar", "-profile", "-translation"];
const BUFFERINGS: [(&str, Buffering); 3] =
    [("full", Buffering::Full), ("line", Buffering::Line), ("none", Buffering::None)];
const LINE_ENDS: [(&str, LineEnd); 6] = [
    ("auto", LineEnd::Auto),
    ("cr", LineEnd::Cr),
    ("lf", LineEnd::Lf),
    ("crlf", LineEnd::CrLf),
    ("binary", LineEnd::Lf),
    ("platform", LineEnd::Lf),
];
const LARGEST_BUFFER: i64 = 1 << 20;

pub(super) fn configure(interp: &mut Interp, args: &[Value]) -> TclResult {
    if args.len() < 2 || args.len() > 3 && !args.len().is_multiple_of(2) {
        return Err(wrong_args(interp, args, "CHANNEL ?-option value ...?"));
    }
    let id = interp.channel(&args[1])?;
    match &args[2..] {
        [] => all_options(interp, id),
        [word] => match (option_named(word, interp.dialect), interp.stream(id).handler()) {
            (Ok(option), _) => Ok(get(interp, id, option, true)),
            (_, Some(handler)) if handler.has("cget") => {
                interp.call_handler(&handler, "cget", std::slice::from_ref(word))
            }
            (Err(error), _) => Err(error),
        },
        pairs => pairs.chunks(2).try_for_each(|it| set(interp, id, it)).map(|()| Value::empty()),
    }
}

pub(super) fn is_binary(interp: &mut Interp, args: &[Value]) -> TclResult {
    let stream = interp.stream(interp.channel(only_name(interp, args)?)?);
    let settings = &stream.settings;
    let keeps_lines = sides(stream, [settings.input_lines, settings.output_lines])
        .all(|lines| lines == LineEnd::Lf);
    Ok((keeps_lines && settings.encoding == Encoding::Latin1 && settings.input_end.is_none())
        .into())
}

fn options(dialect: Dialect) -> Vec<&'static str> {
    OPTIONS.into_iter().filter(|&it| it != "-profile" || dialect.has_tcl9_commands()).collect()
}

fn option_named(word: &Value, dialect: Dialect) -> TclResult<&'static str> {
    let options = options(dialect);
    unique_prefix(&word.text(), options.iter().copied()).map(|at| options[at]).map_err(|_| {
        let choices = alternatives(&options);
        Exception::error(format!("bad option \"{word}\": should be one of {choices}"))
    })
}

fn all_options(interp: &mut Interp, id: ChannelId) -> TclResult {
    let pair = |option: &str| [option.into(), get(interp, id, option, false)];
    let mut words: Vec<_> = options(interp.dialect).into_iter().flat_map(pair).collect();
    if let Some(handler) = interp.stream(id).handler().filter(|it| it.has("cgetall")) {
        words.extend_from_slice(&reflected::own_options(interp, &handler)?);
    }
    Ok(words.into())
}

/// An option that has a value for each direction is a list when it is asked for `alone`.
fn get(interp: &Interp, id: ChannelId, option: &str, alone: bool) -> Value {
    let stream = interp.stream(id);
    let settings = &stream.settings;
    let character = |end: Option<u8>| end.map(|it| char::from(it).to_string().into());
    let per_side = |values: [Value; 2]| match &sides(stream, values).collect::<Vec<_>>()[..] {
        [only] if !alone => only.clone(),
        values => values.to_vec().into(),
    };
    match option {
        "-blocking" => blocking_outside_copy(interp, id).into(),
        "-buffering" => name_in(&BUFFERINGS, settings.buffering),
        "-buffersize" => (settings.buffer_size as i64).into(),
        "-encoding" => settings.encoding_name.clone(),
        "-eofchar" => {
            let ends = [settings.input_end, settings.output_end];
            let [input, output] = ends.map(|end| character(end).unwrap_or_default());
            if interp.dialect.writes_end_character() { per_side([input, output]) } else { input }
        }
        "-profile" => name_in(&PROFILES, settings.profile),
        _ => per_side(
            [settings.input_lines, settings.output_lines].map(|it| name_in(&LINE_ENDS, it)),
        ),
    }
}

/// `fcopy` sets whether its channels block, but that does not show.
fn blocking_outside_copy(interp: &Interp, id: ChannelId) -> bool {
    let transfers = interp.state.channels.callbacks.transfers.iter();
    let mut saved = transfers.flat_map(|it| [it.from, it.to].into_iter().zip(it.were_blocking));
    saved.find(|it| it.0 == id).map_or(interp.stream(id).settings.is_blocking, |it| it.1)
}

fn set(interp: &mut Interp, id: ChannelId, pair: &[Value]) -> TclResult<()> {
    let (dialect, stream, value) = (interp.dialect, interp.stream(id), &pair[1]);
    if !stream.busy.is_empty() {
        return Err(Exception::error("unable to set channel options: background copy in progress"));
    }
    let option = match (option_named(&pair[0], dialect), stream.handler()) {
        (Err(_), Some(handler)) if handler.has("configure") => {
            return interp.call_handler(&handler, "configure", pair).map(drop);
        }
        (option, _) => option?,
    };
    let stream = interp.stream_mut(id);
    let settings = &mut stream.settings;
    match option {
        "-blocking" => return interp.set_blocking(id, value.boolean(dialect)?),
        "-buffering" => {
            let chosen = unique_prefix(&value.text(), BUFFERINGS.iter().map(|it| it.0));
            let wrong = |_| bad_value(option, "must be one of full, line, or none");
            settings.buffering = BUFFERINGS[chosen.map_err(wrong)?].1;
        }
        "-buffersize" => {
            settings.buffer_size = value.size(dialect)?.clamp(1, LARGEST_BUFFER) as usize
        }
        "-encoding" => set_encoding(settings, value, dialect)?,
        "-eofchar" => set_end_characters(stream, value, dialect)?,
        "-profile" => settings.profile = profile_named(value)?,
        _ => set_translation(stream, value, dialect)?,
    }
    if !matches!(option, "-buffering" | "-buffersize") {
        stream.input.needs_more = false;
    }
    interp.update_interest(id)
}

fn set_encoding(settings: &mut Settings, name: &Value, dialect: Dialect) -> TclResult<()> {
    (settings.encoding, settings.encoding_name) = match name.is_empty() || name == "binary" {
        false => (encoding_named(name, dialect)?, name.clone()),
        true if dialect.has_binary_encoding() => (Encoding::Binary, "binary".into()),
        true => {
            return Err(Exception::error(format!(
                "unknown encoding \"{name}\": No longer supported.\n\tplease use either \"-translation binary\" or \"-encoding iso8859-1\""
            )));
        }
    };
    Ok(())
}

fn set_end_characters(stream: &mut Stream, value: &Value, dialect: Dialect) -> TclResult<()> {
    let wrong = || bad_value("-eofchar", "must be non-NUL ASCII character");
    let character = |word: &Value| match word.text().as_bytes() {
        [] => Ok(None),
        &[byte @ 1..0x80] => Ok(Some(byte)),
        &[byte @ 1..0x80, ..] if dialect.writes_end_character() => Ok(Some(byte)),
        _ => Err(wrong()),
    };
    let [input, output] = match dialect.writes_end_character() {
        true => match &value.list()?[..] {
            [] => [None, None],
            [both] => [character(both)?; 2],
            [input, output] => [character(input)?, character(output)?],
            _ => {
                return Err(bad_value(
                    "-eofchar",
                    "should be a list of zero, one, or two elements",
                ));
            }
        },
        false => match value.list().as_deref().map(|words| &words[..]) {
            Ok([input, output]) if output.is_empty() => [character(input)?, None],
            _ => [character(value)?, None],
        },
    };
    stream.settings.input_end = input.filter(|_| stream.directions.contains(Directions::READ));
    stream.settings.output_end = output;
    let input = &mut stream.input;
    (input.is_at_end, input.is_at_end_character, input.is_blocked) = (false, false, false);
    Ok(())
}

fn set_translation(stream: &mut Stream, value: &Value, dialect: Dialect) -> TclResult<()> {
    let words = value.list()?;
    let ([input @ output] | [input, output]) = &words[..] else {
        return Err(bad_value("-translation", "must be a one or two element list"));
    };
    for (direction, word) in [(Directions::READ, input), (Directions::WRITE, output)] {
        if !stream.directions.contains(direction) || word.is_empty() {
            continue;
        }
        let &(name, lines) = LINE_ENDS.iter().find(|it| word == it.0).ok_or_else(|| {
            bad_value("-translation", "must be one of auto, binary, cr, lf, crlf, or platform")
        })?;
        let settings = &mut stream.settings;
        if name == "binary" {
            settings.use_bytes(dialect);
        }
        let (end, current) = match direction == Directions::READ {
            true => (&mut settings.input_end, &mut settings.input_lines),
            false => (&mut settings.output_end, &mut settings.output_lines),
        };
        end.take_if(|_| name == "binary");
        if direction == Directions::READ && *current != lines {
            stream.input.is_after_cr = false;
        }
        let is_unix_default = direction == Directions::WRITE && lines == LineEnd::Auto;
        *current = if is_unix_default { LineEnd::Lf } else { lines };
    }
    Ok(())
}

/// Of a value for reading and one for writing, those that the channel has a use for.
fn sides<T>(stream: &Stream, values: [T; 2]) -> impl Iterator<Item = T> {
    let pairs = Directions::all().iter().zip(values);
    pairs.filter(|pair| stream.directions.contains(pair.0)).map(|pair| pair.1)
}

fn name_in<T: PartialEq>(names: &[(&str, T)], value: T) -> Value {
    names.iter().find(|it| it.1 == value).map_or("", |it| it.0).into()
}

fn bad_value(option: &str, rule: &str) -> Exception {
    Exception::error(format!("bad value for {option}: {rule}"))
}

impl Settings {
    pub(super) fn make_binary(&mut self, dialect: Dialect) {
        self.use_bytes(dialect);
        self.input_lines = LineEnd::Lf;
    }

    fn use_bytes(&mut self, dialect: Dialect) {
        (self.encoding, self.encoding_name) = match dialect.has_binary_encoding() {
            true => (Encoding::Binary, "binary".into()),
            false => (Encoding::Latin1, "iso8859-1".into()),
        };
    }
}

impl Interp {
    pub(super) fn set_blocking(&mut self, id: ChannelId, is_blocking: bool) -> TclResult<()> {
        if let Some(handler) = self.stream(id).handler().filter(|it| it.has("blocking")) {
            self.call_handler(&handler, "blocking", &[is_blocking.into()])?;
        }
        let stream = self.stream_mut(id);
        stream.settings.is_blocking = is_blocking;
        stream.has_backlog &= !is_blocking;
        Ok(())
    }
}
