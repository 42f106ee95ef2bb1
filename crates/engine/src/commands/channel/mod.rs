//! Channels. Text passes through three layers on its way in or out:
//!
//! - `read.rs` and `write.rs` encode it, translate line ends, and buffer it;
//! - `transform.rs` has what `chan push` has added;
//! - `device.rs` has files, pipes, the console, and the handlers of `chan create`.

mod access;
mod close;
mod configure;
mod console;
mod copy;
mod device;
mod failure;
mod handler;
mod open;
mod position;
mod read;
mod reflected;
mod stdin;
mod transform;
mod watch;
mod write;

pub(super) use stdin::next_typing_micros;
pub(super) use watch::{all_ready, is_ready, serve};

use super::Registry;
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::text::glob;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::channels::{ChannelId, Directions, Stream};
use crate::state::interpreters::InterpId;
use crate::state::namespaces::Builtin;

/// What `pid` says. There is no process, and a run must be the same every time.
const PROCESS_ID: i64 = 4242;

/// The subcommands of `chan` that are also commands, with both their names.
const TWINS: [(&str, &str, Builtin); 11] = [
    ("blocked", "fblocked", read::blocked),
    ("close", "close", close::close),
    ("configure", "fconfigure", configure::configure),
    ("copy", "fcopy", copy::copy),
    ("eof", "eof", read::eof),
    ("event", "fileevent", watch::file_event),
    ("flush", "flush", write::flush),
    ("gets", "gets", read::gets),
    ("puts", "puts", write::puts),
    ("seek", "seek", position::seek),
    ("tell", "tell", position::tell),
];

pub(super) fn install(registry: &mut Registry) {
    TWINS.iter().for_each(|&(_, name, builtin)| registry.command(name, builtin));
    registry.command("open", open::open);
    registry.command("pid", pid);
    registry.command("read", read::read);
    let mut subcommands = TWINS.map(|(name, _, builtin)| (name, builtin)).to_vec();
    subcommands.extend::<[(&str, Builtin); 9]>([
        ("create", reflected::create),
        ("names", names),
        ("pending", pending),
        ("pipe", open::pipe),
        ("pop", transform::pop),
        ("postevent", reflected::post_event),
        ("push", transform::push),
        ("read", read::chan_read),
        ("truncate", position::truncate),
    ]);
    if registry.dialect.has_tcl9_commands() {
        subcommands.push(("isbinary", configure::is_binary));
    }
    registry.ensemble("chan", &subcommands);
    registry.ensemble("file", &[("channels", names), ("tempfile", open::temporary_file)]);
    registry.interp.open_standard_channels();
}

fn names(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?pattern?")?;
    let pattern = args.get(1).map_or("*".to_owned(), Value::to_string);
    interp.charge(interp.state.channels.count().saturating_mul(10 + pattern.len()))?;
    let names = interp
        .state
        .channel_table
        .iter()
        .map(|id| &interp.stream(id).name)
        .filter(|it| !it.is_empty());
    Ok(names.filter(|name| glob::matches(&pattern, &name.text(), false)).cloned().collect())
}

fn pending(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, &usage(interp, "mode CHANNEL"))?;
    let mode = choose(&args[1], "mode", &["input", "output"])?;
    let stream = interp.stream(interp.channel(&args[2])?);
    let (direction, buffer) = match mode {
        "input" => (Directions::READ, &stream.input.buffer),
        _ => (Directions::WRITE, &stream.output),
    };
    Ok(if stream.directions.contains(direction) { buffer.len() as i64 } else { -1 }.into())
}

fn pid(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, &usage(interp, "?CHANNEL?"))?;
    args.get(1).map_or(Ok(PROCESS_ID.into()), |name| interp.channel(name).map(|_| Value::empty()))
}

/// A command's usage, with the dialect's word in place of `CHANNEL`.
fn usage(interp: &Interp, text: &str) -> String {
    text.replace("CHANNEL", interp.dialect.pick("channelId", "channel"))
}

/// The `wrong # args` error, with a usage as `usage` takes it.
fn wrong_args(interp: &Interp, args: &[Value], text: &str) -> Exception {
    Exception::wrong_args(&args[..1], &usage(interp, text))
}

/// The name of a channel, where that is a command's only argument.
fn only_name<'a>(interp: &Interp, args: &'a [Value]) -> TclResult<&'a Value> {
    let [_, name] = args else { return Err(wrong_args(interp, args, "CHANNEL")) };
    Ok(name)
}

impl Interp {
    fn stream(&self, id: ChannelId) -> &Stream {
        &self.state.channels[id]
    }

    fn stream_mut(&mut self, id: ChannelId) -> &mut Stream {
        &mut self.state.channels[id]
    }

    pub(super) fn channel(&self, name: &Value) -> TclResult<ChannelId> {
        self.state.channel_table.get(&name.text()).ok_or_else(|| {
            let message = format!("can not find channel named \"{name}\"");
            Exception::coded(message, &["TCL", "LOOKUP", "CHANNEL", &name.text()])
        })
    }

    /// As `channel`, for one that is to be read or written.
    fn channel_for(&self, name: &Value, direction: Directions) -> TclResult<ChannelId> {
        let id = self.channel(name)?;
        if self.stream(id).directions.contains(direction) {
            return Ok(id);
        }
        let purpose = if direction == Directions::READ { "reading" } else { "writing" };
        Err(Exception::error(format!("channel \"{name}\" wasn't opened for {purpose}")))
    }

    /// Lets the running interpreter use an open channel, and returns its name.
    fn attach_channel(&mut self, id: ChannelId) -> Value {
        self.share_channel(id, self.member.id);
        self.stream(id).name.clone()
    }

    pub(super) fn share_channel(&mut self, id: ChannelId, with: InterpId) {
        let name = self.stream(id).name.clone();
        let table = &mut self.interpreter_mut(with).state.channel_table;
        if table.get(&name.text()).is_none() {
            table.insert(&name.text(), id);
            self.stream_mut(id).users += 1;
        }
    }
}
