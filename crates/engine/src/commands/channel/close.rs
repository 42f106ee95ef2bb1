//! `close`.

use super::failure::{Failure, IoResult};
use super::wrong_args;
use crate::base::arguments::choose;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::channels::{ChannelId, Device, Directions};
use crate::state::interpreters::InterpId;

pub(super) fn close(interp: &mut Interp, args: &[Value]) -> TclResult {
    let ([_, name] | [_, name, _]) = args else {
        return Err(wrong_args(interp, args, "CHANNEL ?direction?"));
    };
    let id = interp.channel(name)?;
    if let Some(word) = args.get(2) {
        check_last_side(interp, id, choose(word, "direction", &["read", "write"])?)?;
    }
    interp.detach_channel(id).map(|()| Value::empty())
}

/// Only sockets and pipelines can close one side and keep the other.
fn check_last_side(interp: &Interp, id: ChannelId, side: &str) -> TclResult<()> {
    let direction = if side == "read" { Directions::READ } else { Directions::WRITE };
    let stream = interp.stream(id);
    let message = match stream.directions {
        open if open == direction => return Ok(()),
        open if !open.contains(direction) => {
            format!("Half-close of {side}-side not possible, side not opened or already closed")
        }
        _ if stream.transforms.is_empty() => String::new(),
        _ => "half-close not applicable to stack of transformations".to_owned(),
    };
    Err(Exception::error(message))
}

impl Interp {
    /// Takes a channel from the running interpreter, and closes it unless another one has it.
    pub(in crate::commands) fn detach_channel(&mut self, id: ChannelId) -> TclResult<()> {
        let name = self.stream(id).name.clone();
        if name.is_empty() {
            return Ok(());
        }
        self.state.channel_table.remove(&name.text());
        self.release_channel(id, self.member.id)
    }

    /// As `detach_channel`, for an interpreter that has lost the name already.
    pub(crate) fn release_channel(&mut self, id: ChannelId, user: InterpId) -> TclResult<()> {
        self.charge(self.state.channels.callbacks.count())?;
        let keys = self.state.channels.callbacks.watches.iter().rev().map(|watch| watch.key);
        for key in Vec::from_iter(keys.filter(|key| key.channel == id && key.interpreter == user)) {
            self.state.channels.callbacks.unwatch(|it| it == key);
            self.update_interest(id)?;
        }
        self.cancel_transfers(id, user)?;
        let stream = self.stream_mut(id);
        stream.users = stream.users.saturating_sub(1);
        match stream.users {
            0 => shut(self, id).map_err(Failure::raise_bare),
            _ => Ok(()),
        }
    }
}

/// Every stage is carried out even if one fails. The first failure is the result.
fn shut(interp: &mut Interp, id: ChannelId) -> IoResult<()> {
    let mut outcome = interp.report_late_error(id);
    let stream = interp.stream_mut(id);
    if stream.directions.contains(Directions::WRITE) {
        stream.output.push(stream.settings.output_end.as_slice());
    }
    outcome = outcome.and(interp.update_interest(id).map_err(Failure::from));
    outcome = outcome.and(interp.send_backlog(id));
    while !interp.stream(id).transforms.is_empty() {
        outcome = outcome.and(interp.remove_transform(id));
    }
    outcome = outcome.and(interp.print_bytes(id, &[], true).map_err(Failure::from));
    let device = interp.stream(id).device.clone();
    interp.state.channels.remove(id);
    match device {
        Device::File { node, .. } => interp.release_node(node),
        Device::Reflected(handler) => {
            let finalized = interp.call_handler(&handler, "finalize", &[]);
            outcome = outcome.and(finalized.map(drop).map_err(Failure::from));
        }
        _ => {}
    }
    interp.check_running()?;
    outcome
}
