//! Writing to stdout and stderr, which are the only channels.

use super::Registry;
use super::sandbox::outside;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::observe::Channel;

pub(super) fn install(registry: &mut Registry) {
    registry.command("puts", puts);
    registry.command("flush", flush);
    registry.command("fconfigure", configure);
    registry.ensemble("chan", &[("configure", configure), ("flush", flush), ("puts", puts)]);
    registry.outside_subcommands(
        "chan",
        "blocked close copy create eof event gets names pending pipe pop postevent push read seek tell truncate",
    );
}

fn puts(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (channel, text, newline) = match &args[1..] {
        [text] => (None, text, true),
        [option, text] if option == "-nonewline" => (None, text, false),
        [channel, text] => (Some(channel), text, true),
        [option, channel, text] if option == "-nonewline" => (Some(channel), text, false),
        [channel, text, option] if interp.dialect.pick(option == "nonewline", false) => {
            (Some(channel), text, false)
        }
        _ => {
            let usage = format!("?-nonewline? ?{}? string", channel_noun(interp));
            return Err(Exception::wrong_args(&args[..1], &usage));
        }
    };
    let channel = channel.map_or(Ok(Channel::Stdout), writable)?;
    match newline {
        true => interp.write_output(channel, &[&text.text(), "\n"].concat())?,
        false => interp.write_output(channel, &text.text())?,
    }
    Ok(Value::empty())
}

fn flush(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, channel_noun(interp))?;
    writable(&args[1]).map(|_| Value::empty())
}

/// Output is never buffered or translated, so there is nothing for a setting to change.
fn configure(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., &format!("{} ?-option value ...?", channel_noun(interp)))?;
    if args[1] != "stdin" {
        writable(&args[1])?;
    }
    match args.len() {
        4.. if args.len().is_multiple_of(2) => Ok(Value::empty()),
        _ => outside(interp, "fconfigure"),
    }
}

impl Interp {
    pub(super) fn write_output(&mut self, channel: Channel, text: &str) -> TclResult<()> {
        let Some(at) = chars::first_surrogate(text).filter(|_| self.dialect.refuses_surrogates())
        else {
            return self.write_as_it_is(channel, text);
        };
        if channel == Channel::Stderr {
            return self.write_as_it_is(channel, &chars::without_surrogates(text));
        }
        if at > 0 {
            self.write_as_it_is(channel, &text[..at])?;
        }
        const REASON: &str = "invalid or incomplete multibyte or wide character";
        let message = format!("error writing \"stdout\": {REASON}");
        Err(Exception::coded(message, &["POSIX", "EILSEQ", REASON]))
    }

    fn write_as_it_is(&mut self, channel: Channel, text: &str) -> TclResult<()> {
        self.charge_output(text.len())?;
        self.charge(text.len() / 16)?;
        self.informed_observer();
        match self.attached.output.clone() {
            Some(output) if !output(channel, text) => Err(self.stop()),
            _ => Ok(()),
        }
    }
}

fn writable(name: &Value) -> TclResult<Channel> {
    match &*name.text() {
        "stdout" => Ok(Channel::Stdout),
        "stderr" => Ok(Channel::Stderr),
        "stdin" => Err(Exception::error("channel \"stdin\" wasn't opened for writing")),
        name => {
            let message = format!("can not find channel named \"{name}\"");
            Err(Exception::coded(message, &["TCL", "LOOKUP", "CHANNEL", name]))
        }
    }
}

fn channel_noun(interp: &Interp) -> &'static str {
    interp.dialect.pick("channelId", "channel")
}
