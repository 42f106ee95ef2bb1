//! Finding code in files: package indexes, modules and auto-loading. tclsh does this with a library
//! of scripts. Here it is native, and a search takes no step of its own.

mod auto_index;
mod autoload;
mod compiled;
mod generated;
mod modules;
mod package_index;

pub(super) use autoload::{before_import, load_and_invoke};
pub(super) use compiled::{is_accelerator, needs_compiled_code, why_missing};
pub(super) use generated::located_body;

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::frame::FrameKind;
use crate::state::limits::WORK_PER_STEP;
use crate::state::namespaces::NamespaceId;
use crate::state::packages::Load;
use crate::state::variables::{LinkKind, Locals, Scope, VarName, Variable};
use std::rc::Rc;

/// What `package unknown` is at the start.
pub(super) const DEFAULT_HANDLER: &str = "::tcl::tm::UnknownHandler ::tclPkgUnknown";

pub(super) fn install(registry: &mut Registry) {
    autoload::install(registry);
    modules::install(registry);
    registry.command("load", compiled::load);
    registry.command("tclLog", log);
    registry.command("tclPkgUnknown", package_index::search);
    registry.interp.state.packages.unknown_handler = DEFAULT_HANDLER.into();
}

impl Interp {
    /// Marks whatever the running command does from here on as one search and load. Every script
    /// that `package require` or auto-loading runs is inside such a mark.
    pub(super) fn begin_load(&mut self, load: Load) {
        self.informed_observer();
        let depth = self.state.loads.len();
        self.state.loads.push(load);
        self.restore(move |interp| {
            interp.informed_observer();
            interp.state.loads.truncate(depth);
        });
    }

    /// Calls a command prefix with more words, without a step of its own.
    pub(super) fn hand_over(&mut self, prefix: &Value, more: &[Value]) -> TclResult {
        let words = [&prefix.paid_list()?[..], more].concat();
        // Handlers that call each other take no steps, so only this ends them.
        self.charge(200 + words.len())?;
        later(self, move |interp| {
            match words.first().and_then(|it| interp.find_command(&it.text())) {
                Some(command) => interp.invoke_command(command, words),
                None => interp.start_words(words.into(), None),
            }
        })
    }
}

/// Does `next` once the running command has returned, so that the native stack does not grow.
fn later(
    interp: &mut Interp,
    next: impl FnOnce(&mut Interp) -> TclResult + Clone + 'static,
) -> TclResult {
    interp.then(|interp, outcome| outcome.and_then(|_| next(interp)));
    Ok(Value::empty())
}

/// Makes the frame that a proc of Tcl's library would have, with links to these globals. It lasts
/// for whatever the running command does from here on.
fn enter_frame(interp: &mut Interp, words: Vec<Value>, globals: &[&str]) -> TclResult<()> {
    let locals = Some(Rc::new(Locals::new(Vec::new())));
    interp.push_frame(FrameKind::Proc, NamespaceId::GLOBAL, words, locals);
    interp.then(|interp, outcome| {
        interp.pop_frame();
        outcome
    });
    for &name in globals {
        interp.link(0, global(name), VarName::new(name.into(), None), LinkKind::Global)?;
    }
    interp.charge(WORK_PER_STEP as usize)
}

fn global(name: &str) -> VarName {
    VarName::new(name.into(), None).within(Scope::Global)
}

/// A global variable that is set. Looking at it is no access: nothing is fired or reported.
fn peek<'a>(interp: &'a Interp, name: &str) -> Option<&'a Variable> {
    Some(interp.variable(interp.peek_variable(0, name)?)).filter(|it| !it.is_unset())
}

fn auto_path(interp: &Interp) -> Value {
    peek(interp, "auto_path").and_then(Variable::value).cloned().unwrap_or_default()
}

fn log(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "string")?;
    interp.then(|_, outcome| match outcome {
        Err(halt) if halt.halt().is_some() => Err(halt),
        outcome => Ok(outcome.is_err().into()),
    });
    interp.hand_over(&"::puts stderr".into(), &args[1..])
}
