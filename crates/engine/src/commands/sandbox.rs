//! The commands that would reach outside the sandbox, and those that do not exist.

use super::Registry;
use super::library::load_and_invoke;
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::Reason;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::CommandKind;
use crate::state::observe::Fact;
use std::rc::Rc;

const OUTSIDE: &str = "exec socket unload";

/// These are not defined, as in tclsh. Only the error for calling one says more.
const TK: &str = "bell bind bindtags button canvas checkbutton clipboard destroy entry event focus font \
                  frame grab grid image label labelframe listbox lower menu menubutton message option pack \
                  panedwindow place radiobutton raise scale scrollbar selection spinbox text tk tkwait \
                  toplevel winfo wm";

pub(super) fn install(registry: &mut Registry) {
    for name in OUTSIDE.split(' ') {
        registry.define(name, CommandKind::Closure(Rc::new(|interp, _| outside(interp, name))));
    }
    registry.command("unknown", unknown);
}

impl Interp {
    /// From now on a command that is missing or outside the sandbox gives an empty string, and so
    /// does one that needs a package or a file that is not here.
    pub fn carry_on(&mut self) {
        self.state.carries_on = true;
        self.open_nameless_channel();
    }

    /// The outcome of a command that has failed on the file `name`, which may not be here.
    pub(super) fn carry_on_if_missing(
        &self,
        command: &str,
        name: &Value,
        error: Exception,
    ) -> TclResult {
        match error.reason() {
            Some(Reason::NoSuchFile(_)) => self.absent(&format!("{command} {name}"), error),
            _ => Err(error),
        }
    }

    /// The outcome of a command that is not here.
    pub(super) fn absent(&self, command: &str, error: Exception) -> TclResult {
        if !self.state.carries_on {
            return Err(error);
        }
        self.report(Fact::CarriedOn(command));
        Ok(Value::empty())
    }
}

pub(super) fn outside(interp: &Interp, command: &str) -> TclResult {
    let message = format!(
        "\"{command}\" is outside the sandbox: there are no processes, sockets or native libraries here"
    );
    interp.absent(command, Exception::coded(message, &["TCLSCOPE", "SANDBOX", command]))
}

fn unknown(interp: &mut Interp, args: &[Value]) -> TclResult {
    load_and_invoke(interp, args, missing)
}

fn missing(interp: &mut Interp, name: &Value) -> TclResult {
    let text = name.text();
    let simple = text.trim_start_matches(':');
    if TK.split(' ').any(|command| command == simple)
        || simple.starts_with("ttk::")
        || simple.starts_with("tk_")
    {
        let message = format!(
            "invalid command name \"{name}\": it belongs to Tk, which is outside the sandbox"
        );
        let mut error = Exception::no_command(name);
        error.value = message.into();
        return interp.absent(&text, error);
    }
    interp.absent(&text, Exception::no_command(name))
}
