//! `puts` and `flush`.

use super::failure::{BAD_BYTES, Failure, IoResult};
use super::{only_name, wrong_args};
use crate::base::dialect::Dialect;
use crate::base::exception::TclResult;
use crate::base::text::chars::code_of;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::channels::{Buffering, ChannelId, Device, Directions, LineEnd, Settings, Stream};

/// How much of a long text is encoded at a time.
const PIECE: usize = 64 << 10;

pub(super) fn puts(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (name, text, newline) = match &args[1..] {
        [text] => (None, text, true),
        [option, text] if option == "-nonewline" => (None, text, false),
        [name, text] => (Some(name), text, true),
        [option, name, text] if option == "-nonewline" => (Some(name), text, false),
        [name, text, option] if interp.dialect.pick(option == "nonewline", false) => {
            (Some(name), text, false)
        }
        _ => return Err(wrong_args(interp, args, "?-nonewline? ?CHANNEL? string")),
    };
    let name_or_stdout = || name.cloned().unwrap_or_else(|| "stdout".into());
    let id = match interp.state.channel_table.stdout() {
        Some(id) if name.is_none() && interp.stream(id).directions == Directions::WRITE => id,
        _ => interp.channel_for(&name_or_stdout(), Directions::WRITE)?,
    };
    let written = interp.check_free(id, Directions::WRITE).and_then(|()| match newline {
        true => interp.write_text(id, &[&text.text(), "\n"].concat()),
        false => interp.write_text(id, &text.text()),
    });
    written.map_err(|failure| failure.raise("error writing", &name_or_stdout()))?;
    Ok(Value::empty())
}

pub(super) fn flush(interp: &mut Interp, args: &[Value]) -> TclResult {
    let name = only_name(interp, args)?;
    let id = interp.channel_for(name, Directions::WRITE)?;
    (interp.check_free(id, Directions::WRITE))
        .and_then(|()| interp.report_late_error(id))
        .and_then(|()| interp.send(id, true))
        .map_err(|failure| failure.raise("error flushing", name))?;
    Ok(Value::empty())
}

impl Interp {
    /// Flushes every channel, as tclsh does when its script has ended. `exit` does this by itself.
    pub fn flush_channels(&mut self) {
        // This fails only for a halt, after which nothing more is written.
        let _ = self.metered(Self::flush_all);
    }

    /// Errors are ignored, as there is no script left to hear of them.
    pub(in crate::commands) fn flush_all(&mut self) -> TclResult<()> {
        for id in Vec::from_iter(self.state.channels.iter().map(|(id, _)| id)) {
            let _ = self.send(id, true);
            self.print_bytes(id, &[], true)?;
            self.check_running()?;
        }
        Ok(())
    }

    pub(super) fn write_text(&mut self, id: ChannelId, text: &str) -> IoResult<()> {
        let stream = self.stream(id);
        if let Some(sink) = stream.plain_sink() {
            return self.print_text(sink, text, stream.settings.profile);
        }
        self.report_late_error(id)?;
        self.give_back_input(id)?;
        let (mut rest, mut is_encodable) = (text, true);
        while !rest.is_empty() && is_encodable {
            let (piece, after) = rest.split_at(rest.floor_char_boundary(PIECE));
            let mut bytes = Vec::with_capacity(piece.len());
            self.charge(if piece.is_ascii() { piece.len() } else { piece.len() * 8 })?;
            is_encodable = encode(piece, &self.stream(id).settings, self.dialect, &mut bytes);
            self.reserve(self.stream(id).output.growth(bytes.len()))?;
            self.stream_mut(id).output.push(&bytes);
            self.send(id, false)?;
            rest = after;
        }
        if is_due(self.stream(id), text) {
            self.send(id, true)?;
        }
        if is_encodable { Ok(()) } else { Err(BAD_BYTES.into()) }
    }

    /// Passes the output on a buffer at a time: `all` of it, or only full buffers. What the device
    /// cannot take yet is left to the event loop, and what it refuses is lost.
    pub(super) fn send(&mut self, id: ChannelId, all: bool) -> IoResult<()> {
        loop {
            let stream = self.stream(id);
            let size = stream.settings.buffer_size;
            if stream.has_backlog || stream.output.len() < if all { 1 } else { size } {
                return Ok(());
            }
            let bytes = self.stream_mut(id).output.take(size);
            let mut rest = &bytes[..];
            while !rest.is_empty() {
                match self.write_layer(id, self.stream(id).transforms.len(), rest) {
                    Ok(count) => rest = &rest[count..],
                    Err(Failure::WouldBlock) => {
                        let stream = self.stream_mut(id);
                        stream.output.put_back(rest);
                        stream.has_backlog = true;
                        return Ok(self.update_interest(id)?);
                    }
                    Err(failure) => {
                        self.stream_mut(id).output.clear();
                        return Err(failure);
                    }
                }
            }
        }
    }

    /// As `send`, for all the output, and even if the device could not take it when last tried.
    pub(super) fn send_backlog(&mut self, id: ChannelId) -> IoResult<()> {
        self.stream_mut(id).has_backlog = false;
        self.send(id, true)
    }

    pub(super) fn report_late_error(&mut self, id: ChannelId) -> IoResult<()> {
        self.stream_mut(id).late_error.take().map_or(Ok(()), |error| Err(error.into()))
    }
}

/// Whether the output is to be flushed, now that `text` has been added to it.
fn is_due(stream: &Stream, text: &str) -> bool {
    let is_console = matches!(stream.device, Device::Console { .. });
    match stream.settings.buffering {
        _ if is_console && stream.transforms.is_empty() => true,
        Buffering::Full => false,
        // A newline that has left in a full buffer does not count.
        Buffering::Line => text.chars().rev().take(stream.output.len()).any(|it| it == '\n'),
        Buffering::None => true,
    }
}

/// False if it stopped at a character that the encoding lacks.
fn encode(text: &str, settings: &Settings, dialect: Dialect, out: &mut Vec<u8>) -> bool {
    let Settings { encoding, profile, output_lines, .. } = *settings;
    let extends_ascii = encoding.extends_ascii();
    let mut put = |character: char| match character {
        '\x01'..='\x7F' if extends_ascii => {
            out.push(character as u8);
            true
        }
        _ => encoding.encode(code_of(character), profile, dialect, out),
    };
    text.chars().all(|character| match (character, output_lines) {
        ('\n', LineEnd::Cr) => put('\r'),
        ('\n', LineEnd::CrLf) => put('\r') && put('\n'),
        _ => put(character),
    })
}
