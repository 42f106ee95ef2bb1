//! The instructions that use variables. They go through the door like any command.

use crate::base::exception::TclResult;
use crate::base::value::Value;
use crate::evaluation::compiler::{Action, NameRef};
use crate::interp::Interp;
use crate::state::observe::Fact;
use crate::state::variables::{Reading, VarName};

impl Interp {
    pub(super) fn variable_op(&mut self, name: &NameRef, action: Action) -> TclResult<()> {
        let operand = if action.takes_operand() { self.pop() } else { Value::empty() };
        let computed;
        let name = match name {
            NameRef::Fixed(name) => name,
            NameRef::Element(array) => {
                computed = array.element(self.pop());
                &computed
            }
            NameRef::Computed => {
                computed = VarName::parse(&self.pop());
                &computed
            }
        };
        if self.attached.detail {
            self.report_inlined(action, name, &operand);
        }
        let value = match action {
            Action::Substitute | Action::Get => self.read_var(name),
            Action::Set => self.write_var(name, operand),
            Action::Unset => self.unset_named(name).map(|()| Value::empty()),
            Action::Incr => self.incr_var(name, &operand),
            Action::Append => self.append_var(name, &operand, Reading::Untraced),
            Action::Lappend => {
                self.change_var(name, Reading::Forgiving, |list| list.list_push(operand))
            }
            Action::LappendUnread => self.change_var(name, Reading::Untraced, |list| {
                let pushed = list.list_push(operand);
                pushed.map_err(|error| error.with_error_code("TCL WRITE VARNAME".into()))
            }),
        };
        self.check_running()?;
        self.push(value?);
        Ok(())
    }

    fn report_inlined(&self, action: Action, name: &VarName, operand: &Value) {
        let command = match action {
            Action::Substitute => return,
            Action::Get | Action::Set => "set",
            Action::Unset => "unset",
            Action::Incr => "incr",
            Action::Append => "append",
            Action::Lappend | Action::LappendUnread => "lappend",
        };
        let words = [command.into(), name.to_string().into(), operand.clone()];
        let implied =
            !action.takes_operand() || (action == Action::Incr && operand.known_int() == Some(1));
        self.report(Fact::Invoked(&words[..if implied { 2 } else { 3 }]));
    }

    /// Turns the list on the stack into the state of a `foreach`: the list and a position.
    pub(super) fn begin_each(&mut self) -> TclResult<()> {
        *self.top_mut() = self.top().pinned_list()?;
        self.push(0i64.into());
        Ok(())
    }

    /// Sets the loop's variables, and pushes whether there was anything left to set them to.
    pub(super) fn next_each(&mut self, names: &[NameRef]) -> TclResult<()> {
        let position = self.pop().known_int().unwrap_or(0) as usize;
        let items = self.top().list()?;
        self.push((position + names.len()).into());
        if position < items.len() {
            for (at, name) in (position..).zip(names) {
                if let NameRef::Fixed(name) = name {
                    self.write_var(name, items.get(at).cloned().unwrap_or_default())?;
                }
            }
        }
        self.push((position < items.len()).into());
        Ok(())
    }
}
