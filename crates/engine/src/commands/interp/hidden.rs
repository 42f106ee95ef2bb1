//! Hidden commands, which no name of their own interpreter leads to.

use super::{Request, is_option, require_trust};
use crate::base::arguments::choose;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::frame::FrameKind;
use crate::state::namespaces::{CommandId, NamespaceId, is_qualified};
use crate::state::observe::Fact;

pub(super) const INVOKE_USAGE: &str = "?-namespace ns? ?-global? ?--? cmd ?arg ..?";

pub(super) fn list(interp: &mut Interp, request: &Request) -> TclResult {
    let hidden = &interp.interpreter(request.target).member.hidden;
    Ok(hidden.iter().map(|(token, _)| token.clone()).collect())
}

pub(super) fn hide(interp: &mut Interp, request: &Request) -> TclResult {
    require_trust(interp, "permission denied: safe interpreter cannot hide commands")?;
    let (name, token) = (request.args[0].text(), &request.args[request.args.len() - 1]);
    if is_qualified(&token.text()) {
        let message = "cannot use namespace qualifiers in hidden command token (rename)";
        return Err(Exception::coded(message, &["TCL", "VALUE", "HIDDENTOKEN"]));
    }
    let owner = interp.interpreter_mut(request.target);
    let id = owner.find_command_from(NamespaceId::GLOBAL, &name).ok_or_else(|| {
        Exception::coded(
            format!("unknown command \"{name}\""),
            &["TCL", "LOOKUP", "COMMAND", &name],
        )
    })?;
    if owner.commands[id].namespace != NamespaceId::GLOBAL {
        let message = "can only hide global namespace commands (use rename then hide)";
        return Err(Exception::coded(message, &["TCL", "HIDE", "NON_GLOBAL"]));
    }
    if owner.member.hidden.get(&token.text()).is_some() {
        let message = format!("hidden command named \"{token}\" already exists");
        return Err(Exception::coded(message, &["TCL", "HIDE", "ALREADY_HIDDEN"]));
    }
    owner.hide_command(id, token.clone());
    Ok(Value::empty())
}

pub(super) fn expose(interp: &mut Interp, request: &Request) -> TclResult {
    require_trust(interp, "permission denied: safe interpreter cannot expose commands")?;
    let (token, name) = (request.args[0].text(), request.args[request.args.len() - 1].text());
    if is_qualified(&name) {
        let message = "cannot expose to a namespace (use expose to toplevel, then rename)";
        return Err(Exception::coded(message, &["TCL", "EXPOSE", "NON_GLOBAL"]));
    }
    let owner = interp.interpreter_mut(request.target);
    let id = find_hidden(owner, &token, "unknown hidden command")?;
    if owner.namespaces[NamespaceId::GLOBAL].has_command(&name) {
        let message = format!("exposed command \"{name}\" already exists");
        return Err(Exception::coded(message, &["TCL", "EXPOSE", "COMMAND_EXISTS"]));
    }
    owner.member.hidden.remove(&token);
    owner.place_command(id, NamespaceId::GLOBAL, &name);
    Ok(Value::empty())
}

pub(super) fn invoke(interp: &mut Interp, request: &Request) -> TclResult {
    let (mut words, mut namespace) = (request.args, None);
    while let [option, rest @ ..] = words
        && is_option(option)
    {
        words = rest;
        match choose(option, "option", &["-global", "-namespace", "--"])? {
            "-global" => namespace = Some("::".into()),
            "-namespace" => namespace = words.split_off_first().cloned(),
            _ => break,
        }
    }
    if words.is_empty() {
        let (head, path) = (&request.head[..2], if request.head.len() > 2 { "path " } else { "" });
        return Err(Exception::wrong_args(head, &format!("{path}{INVOKE_USAGE}")));
    }
    require_trust(interp, "not allowed to invoke hidden commands from safe interpreter")?;
    let words = words.to_vec();
    interp.start_in(request.target, move |interp| {
        if let Some(name) = namespace {
            enter_namespace(interp, &name)?;
        }
        let id = find_hidden(interp, &words[0].text(), "invalid hidden command name")?;
        let command = Value::from(words.clone());
        interp.then(move |interp, mut outcome| {
            if let Some(error) = outcome.as_mut().err().filter(|error| error.is_error()) {
                interp.log_error(error, &command.text(), 1);
            }
            outcome
        });
        interp.report(Fact::Invoked(&words));
        interp.invoke_command(id, words)
    })
}

fn enter_namespace(interp: &mut Interp, name: &Value) -> TclResult<()> {
    interp.reserve_namespace(&name.text())?;
    let namespace = interp.ensure_namespace(NamespaceId::GLOBAL, &name.text());
    interp.push_frame(FrameKind::Namespace, namespace, Vec::new(), None);
    interp.then(|interp, outcome| {
        interp.pop_frame();
        outcome
    });
    Ok(())
}

fn find_hidden(owner: &Interp, token: &str, complaint: &str) -> TclResult<CommandId> {
    owner.member.hidden.get(token).ok_or_else(|| {
        Exception::coded(
            format!("{complaint} \"{token}\""),
            &["TCL", "LOOKUP", "HIDDENTOKEN", token],
        )
    })
}

impl Interp {
    /// The token must be free.
    pub(super) fn hide_command(&mut self, id: CommandId, token: Value) {
        let (namespace, name) = (self.commands[id].namespace, self.commands[id].name.clone());
        self.displace_command(id, namespace, &name.text());
        self.member.hidden.insert(token.clone(), id);
        self.commands[id].name = token;
    }
}
