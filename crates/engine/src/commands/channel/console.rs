//! The host's output, which is behind `stdout` and `stderr` and gets everything at once.

use super::failure::{BAD_BYTES, IoResult};
use crate::base::exception::TclResult;
use crate::base::text::chars;
use crate::base::text::encoding::{Encoding, Profile};
use crate::interp::Interp;
use crate::state::channels::{ChannelId, Device, LineEnd, Stream};
use crate::state::observe::Channel;

impl Stream {
    /// The sink that can be given this channel's text as it is.
    pub(super) fn plain_sink(&self) -> Option<Channel> {
        let Device::Console { sink, partial } = &self.device else { return None };
        let is_plain = self.settings.encoding == Encoding::Utf8
            && self.settings.output_lines == LineEnd::Lf
            && self.transforms.is_empty()
            && partial.is_empty();
        is_plain.then_some(*sink)
    }
}

impl Interp {
    /// Writes to whichever channel is now `stdout` or `stderr`, if there is one.
    pub(in crate::commands) fn write_output(&mut self, to: Channel, text: &str) -> TclResult<()> {
        let name = if to == Channel::Stdout { "stdout" } else { "stderr" };
        let Some(id) = self.state.channel_table.get(name) else { return Ok(()) };
        match self.write_text(id, text).map_err(|it| it.raise("error writing", &name.into())) {
            Err(error) if error.is_error() && to == Channel::Stderr => Ok(()),
            outcome => outcome,
        }
    }

    /// The profile says what becomes of a lone surrogate.
    pub(super) fn print_text(
        &mut self,
        sink: Channel,
        text: &str,
        profile: Profile,
    ) -> IoResult<()> {
        match chars::first_surrogate(text).filter(|_| self.dialect.refuses_surrogates()) {
            None => Ok(self.print(sink, text)?),
            Some(at) if profile == Profile::Strict => {
                self.print(sink, &text[..at])?;
                Err(BAD_BYTES.into())
            }
            Some(_) => Ok(self.print(sink, &chars::without_surrogates(text))?),
        }
    }

    /// Shows bytes as UTF-8 where they are that, and as one character each where they are not.
    pub(super) fn print_bytes(
        &mut self,
        id: ChannelId,
        bytes: &[u8],
        are_last: bool,
    ) -> TclResult<()> {
        let dialect = self.dialect;
        let Device::Console { sink, partial } = &mut self.stream_mut(id).device else {
            return Ok(());
        };
        let all = [partial, bytes].concat();
        let (mut text, mut rest) = (String::new(), &all[..]);
        while !rest.is_empty()
            && (are_last || !Encoding::Utf8.is_partial(rest))
            && let Some((Some(code), len)) = Encoding::Utf8.decode(rest, Profile::Tcl8, dialect)
        {
            chars::push(&mut text, code, dialect);
            rest = &rest[len..];
        }
        *partial = rest.to_vec();
        let sink = *sink;
        self.charge(all.len() * 2)?;
        if text.is_empty() { Ok(()) } else { self.print(sink, &text) }
    }

    fn print(&mut self, sink: Channel, text: &str) -> TclResult<()> {
        self.charge_output(text.len())?;
        self.charge(text.len() / 16)?;
        self.informed_observer();
        match self.attached.output.clone() {
            Some(output) if !output(sink, text) => Err(self.stop()),
            _ => Ok(()),
        }
    }
}
