//! The instructions that use variables. Each tries the shortcut for a plain local, and
//! otherwise goes through the door like any command.

use crate::compiler::{Action, Code, NameRef};
use crate::exception::TclResult;
use crate::interp::Interp;
use crate::observe::Fact;
use crate::value::Value;
use crate::variables::{Reading, VarName};

impl Interp {
    #[inline(always)]
    pub(super) fn plain_local(&self, slot: usize) -> Option<&Value> {
        self.plain_value(self.thread.slots[slot]?)
    }

    pub(super) fn load_slowly(&mut self, code: &Code, name: u32, pc: usize) -> TclResult<()> {
        self.access_slowly(&code.names[name as usize], Action::Substitute, pc)
    }

    #[inline(always)]
    pub(super) fn variable_op(
        &mut self,
        code: &Code,
        action: Action,
        name: u32,
        base: usize,
        pc: usize,
    ) -> TclResult<()> {
        let name = &code.names[name as usize];
        if let NameRef::Local(slot, _) = name
            && self.change_plain_local(base + *slot as usize, action)
        {
            return Ok(());
        }
        self.access_slowly(name, action, pc)
    }

    /// Replaces the operand on the stack with the variable's new value, or returns false.
    #[inline(always)]
    fn change_plain_local(&mut self, slot: usize, action: Action) -> bool {
        let Some(id) = self.thread.slots[slot].filter(|_| action.takes_operand()) else {
            return false;
        };
        let operand = self.top().clone();
        let Some(value) = self.plain_value_mut(id) else {
            return false;
        };
        let changed = match action {
            Action::Set | Action::Assign => {
                *value = operand;
                return true;
            }
            Action::Incr => {
                let sum =
                    value.known_int().zip(operand.known_int()).and_then(|(a, b)| a.checked_add(b));
                sum.map(|sum| *value = sum.into()).is_some()
            }
            Action::Lappend | Action::LappendUnread => value.list_push(operand).is_ok(),
            Action::Append => {
                /// A longer suffix has to be paid for.
                const SHORT: usize = 256;
                let suffix = operand.text();
                (suffix.len() <= SHORT).then(|| value.push_str(&suffix)).is_some()
            }
            Action::Substitute | Action::Get => false,
        };
        if changed {
            *self.top_mut() = value.clone();
        }
        changed
    }

    fn access_slowly(&mut self, name: &NameRef, action: Action, pc: usize) -> TclResult<()> {
        self.activation_mut().pc = pc;
        let operand = if action.takes_operand() { self.pop() } else { Value::empty() };
        let computed;
        let name = match name {
            NameRef::Local(_, name) | NameRef::Fixed(name) => name,
            NameRef::Element(array) => {
                computed = array.element(self.pop());
                &computed
            }
            NameRef::Computed => {
                computed = VarName::parse(&self.pop());
                &computed
            }
        };
        if self.watch.detail {
            self.report_inlined(action, name, &operand);
        }
        let value = match action {
            Action::Substitute | Action::Get => self.read_var(name),
            Action::Set | Action::Assign => self.write_var(name, operand),
            Action::Incr => self.incr_var(name, &operand),
            Action::Append => self.append_var(name, &operand),
            Action::Lappend => {
                self.change_var(name, Reading::Forgiving, |list| list.list_push(operand))
            }
            Action::LappendUnread => {
                self.change_var(name, Reading::Untraced, |list| list.list_push(operand))
            }
        };
        self.check_running()?;
        self.push(value?);
        Ok(())
    }

    fn report_inlined(&self, action: Action, name: &VarName, operand: &Value) {
        let command = match action {
            Action::Substitute | Action::Assign => return,
            Action::Get | Action::Set => "set",
            Action::Incr => "incr",
            Action::Append => "append",
            Action::Lappend | Action::LappendUnread => "lappend",
        };
        let words = [command.into(), name.to_string().into(), operand.clone()];
        let implied =
            action == Action::Get || (action == Action::Incr && operand.known_int() == Some(1));
        self.report(Fact::Invoked(&words[..if implied { 2 } else { 3 }]));
    }

    /// Turns the list on the stack into the state of a `foreach`: the list and a position.
    pub(super) fn begin_each(&mut self) -> TclResult<()> {
        *self.top_mut() = self.top().pinned_list()?;
        self.push(0i64.into());
        Ok(())
    }

    /// Sets the `count` loop variables that start at `names`, and pushes whether it could.
    pub(super) fn next_each(
        &mut self,
        code: &Code,
        names: u32,
        count: u16,
        base: usize,
        pc: usize,
    ) -> TclResult<()> {
        let position = self.pop().known_int().unwrap_or(0) as usize;
        let items = self.top().list()?;
        self.push((position + usize::from(count)).into());
        if position < items.len() {
            for offset in 0..count {
                self.push(items.get(position + usize::from(offset)).cloned().unwrap_or_default());
                self.variable_op(code, Action::Assign, names + u32::from(offset), base, pc)?;
                self.pop();
            }
        }
        self.push((position < items.len()).into());
        Ok(())
    }
}
