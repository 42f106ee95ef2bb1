//! Calling the command behind a reflected channel or a transform. It runs on the native stack.

use crate::base::arguments::choose_exact;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::commands::binary::{all_bytes, from_bytes};
use crate::interp::Interp;
use crate::state::channels::{Directions, Handler};

impl Interp {
    /// Calls `initialize`, which says which of the `known` methods the command has.
    pub(super) fn initialize_handler(
        &mut self,
        prefix: &Value,
        handle: Value,
        directions: Directions,
        known: &[&'static str],
    ) -> TclResult<Handler> {
        let interpreter = self.member.id;
        let mut handler =
            Handler { prefix: prefix.clone(), interpreter, handle, methods: Vec::new() };
        let result = self.call_handler(&handler, "initialize", &[direction_list(directions)])?;
        let returned =
            |what: String| format!("chan handler \"{prefix} initialize\" returned {what}");
        let names = result.paid_list();
        let names = names.map_err(|_| Exception::error(returned(format!("non-list: {result}"))))?;
        for name in names.iter().rev() {
            let method = choose_exact(name, "method", known).map_err(|error| {
                Exception::error(returned(error.value.to_string()))
                    .with_error_code(error.error_code())
            })?;
            if !handler.has(method) {
                handler.methods.push(method);
            }
        }
        Ok(handler)
    }

    /// The call is made at global level in the handler's own interpreter. Any code but `ok` becomes an error.
    pub(super) fn call_handler(
        &mut self,
        handler: &Handler,
        method: &str,
        arguments: &[Value],
    ) -> TclResult {
        let own = [method.into(), handler.handle.clone()];
        let words = Value::from([&handler.prefix.paid_list()?[..], &own, arguments].concat());
        let options = std::mem::take(&mut self.return_options);
        let call = |owner: &mut Self| owner.wait_for(|it| it.start_script_in(0, &words));
        let outcome = self.visit(handler.interpreter, call);
        self.return_options = options;
        self.check_running()?;
        let Some(outcome) = outcome else {
            let is_needed = method != "finalize";
            return if is_needed {
                Err(Exception::error("Owner lost"))
            } else {
                Ok(Value::empty())
            };
        };
        outcome.map_err(|mut error| {
            if !error.is_error() {
                error =
                    Exception::error(format!("chan handler returned bad code: {}", error.code()));
                self.log_error(&mut error, &words.text(), 1);
            }
            error.with_context(&format!("(chan handler subcommand \"{method}\")"))
        })
    }

    /// As `call_handler`, for a method that is given bytes or nothing, and returns bytes.
    pub(super) fn call_for_bytes(
        &mut self,
        handler: &Handler,
        method: &str,
        bytes: Option<&[u8]>,
    ) -> TclResult<Vec<u8>> {
        let data = bytes.map(|bytes| from_bytes(self, bytes)).transpose()?;
        let result = self.call_handler(handler, method, data.as_slice())?;
        all_bytes(self, &result)
    }
}

impl Handler {
    /// The error `chan handler "PREFIX" FAULT`.
    pub(super) fn fault(&self, fault: &str) -> Exception {
        Exception::error(format!("chan handler \"{}\" {fault}", self.prefix))
    }

    pub(super) fn require(&self, methods: &[&str]) -> TclResult<()> {
        match methods.iter().all(|method| self.has(method)) {
            true => Ok(()),
            false => Err(self.fault("does not support all required methods")),
        }
    }

    /// Fails if it has `method` without `partner`.
    pub(super) fn require_with(&self, method: &str, partner: &str) -> TclResult<()> {
        match self.has(method) && !self.has(partner) {
            true => Err(self.fault(&format!("supports \"{method}\" but not \"{partner}\""))),
            false => Ok(()),
        }
    }
}

/// The methods that these directions need, which are also their names.
pub(super) fn direction_names(directions: Directions) -> impl Iterator<Item = &'static str> {
    directions.iter().map(|it| if it == Directions::READ { "read" } else { "write" })
}

pub(super) fn direction_list(directions: Directions) -> Value {
    direction_names(directions).map(Value::from).collect()
}
