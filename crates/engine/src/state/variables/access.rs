//! Reading and writing.

use super::{Create, Flags, Home, Located, State, TraceOps, VarId, VarName, Verb};
use crate::base::budget::work;
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::AccessFault;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::observe::{Fact, Glimpse};

/// How a command that changes a value in place treats the variable's read traces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    Untraced,
    /// As `Untraced`, and it fails without a message if a write trace unsets the variable.
    UntracedFailingIfUnset,
    /// If one fails, the command starts from an empty value.
    Forgiving,
}

impl Interp {
    pub(crate) fn get_var(&mut self, name: &Value) -> TclResult {
        self.read_var(&VarName::parse(name))
    }

    pub(crate) fn var_if_set(&mut self, name: &Value) -> Option<Value> {
        self.get_var(name).ok()
    }

    /// Returns the value as the write traces leave it.
    pub(crate) fn set_var(&mut self, name: &Value, value: Value) -> TclResult {
        self.write_var(&VarName::parse(name), value)
    }

    /// Reads, changes in place and writes. A variable that cannot be read starts empty.
    /// If `change` fails it must have left the value as it was.
    pub(crate) fn modify_var(
        &mut self,
        name: &Value,
        change: impl FnOnce(Dialect, &mut Value) -> TclResult<()>,
    ) -> TclResult {
        let (name, dialect) = (VarName::parse(name), self.dialect);
        if let Some(value) = self.plain_named(&name).and_then(|id| self.plain_value_mut(id)) {
            return change(dialect, value).map(|()| value.clone());
        }
        let old = self.locate_quietly(&name, Create::Element).and_then(|located| {
            let old = self.read_if_set(located, &name).ok().flatten();
            if old.is_none() {
                self.tidy(located.variable);
            }
            old
        });
        self.rewrite_var(&name, old.unwrap_or_default(), |value| change(dialect, value))
    }

    /// As `modify_var`, but it fails if the variable cannot be read.
    pub(crate) fn modify_existing_var(
        &mut self,
        name: &Value,
        change: impl FnOnce(Dialect, &mut Value) -> TclResult<()>,
    ) -> TclResult {
        let (name, dialect) = (VarName::parse(name), self.dialect);
        if let Some(value) = self.plain_named(&name).and_then(|id| self.plain_value_mut(id)) {
            return change(dialect, value).map(|()| value.clone());
        }
        let old = self.read_var(&name)?;
        self.rewrite_var(&name, old, |value| change(dialect, value))
    }

    /// Changes a value that was read from `name`, and writes it to what that name means by now.
    pub(crate) fn rewrite_var(
        &mut self,
        name: &VarName,
        mut value: Value,
        change: impl FnOnce(&mut Value) -> TclResult<()>,
    ) -> TclResult {
        let found = self.locate_quietly(name, Create::Nothing);
        let variable = found.map(|located| &self.variables[located.variable]);
        let held = variable.filter(|it| !it.is_constant()).and_then(|it| it.value());
        if held.is_some_and(|held| held.is_same(&value)) {
            // Unshared, it can be changed without a copy.
            drop(value);
            return self.change_var(name, Reading::Untraced, change);
        }
        change(&mut value)?;
        self.write_var(name, value)
    }

    pub(crate) fn read_var(&mut self, name: &VarName) -> TclResult {
        if let Some(value) = self.plain_named(name).and_then(|id| self.variables[id].value()) {
            return Ok(value.clone());
        }
        let located = self.locate(name, Verb::Read, Create::Element)?;
        // Reading an array's default leaves the element's name behind, as in tclsh.
        self.read_located(located, name).inspect_err(|_| self.tidy(located.variable))
    }

    pub(crate) fn write_var(&mut self, name: &VarName, value: Value) -> TclResult {
        if name.index.is_none()
            && let Some(old) = self.plain_named(name).and_then(|id| self.plain_value_mut(id))
        {
            *old = value.clone();
            return Ok(value);
        }
        let located = self.locate(name, Verb::Set, Create::Everything)?;
        let result = self.write_located(located, name, value);
        self.tidy(located.variable);
        result
    }

    /// Does what `info exists` does, read traces included.
    pub(crate) fn var_exists(&mut self, name: &VarName) -> bool {
        if self.plain_named(name).is_some_and(|id| self.variables[id].value().is_some()) {
            return true;
        }
        let Ok(located) = self.locate(name, Verb::Check, Create::Element) else {
            return false;
        };
        let _ = self.fire_traces_to_ask(located, name, TraceOps::READ);
        let exists = !self.variables[located.variable].is_unset();
        self.tidy(located.variable);
        exists
    }

    pub(crate) fn incr_var(&mut self, name: &VarName, amount: &Value) -> TclResult {
        if let Some(value) = self.plain_named(name).and_then(|id| self.plain_value_mut(id))
            && let Some(sum) = value.small_sum(amount)
        {
            *value = sum.into();
            return Ok(sum.into());
        }
        let located = self.locate(name, Verb::Read, Create::Everything);
        let located = located.map_err(|error| match self.is_compiled_to_slot(name) {
            true => error,
            false => error.with_context("(reading value of variable to increment)"),
        })?;
        if self.variables[located.variable].is_constant() {
            return Err(self.access_failed(
                "incr",
                name,
                AccessFault::IsConstant,
                &["WRITE", "CONST"],
            ));
        }
        let (old, ignored) = match self.read_if_set(located, name) {
            Ok(old) => (old.unwrap_or(0i64.into()), None),
            Err(error) => (0i64.into(), Some(error)),
        };
        let after_read = |error: Exception| error.after(ignored.as_ref());
        let sum = old.incremented(amount, self.dialect).map_err(after_read)?;
        // A bad increment does not get here, and so leaves a new name behind, as in tclsh.
        let result = self.write_located(located, name, sum);
        self.tidy(located.variable);
        result.map_err(after_read)
    }

    pub(crate) fn append_var(
        &mut self,
        name: &VarName,
        suffix: &Value,
        reading: Reading,
    ) -> TclResult {
        let suffix = suffix.text();
        self.reserve(suffix.len())?;
        self.change_var(name, reading, |value| {
            value.push_str(&suffix);
            Ok(())
        })
    }

    pub(crate) fn change_var(
        &mut self,
        name: &VarName,
        reading: Reading,
        change: impl FnOnce(&mut Value) -> TclResult<()>,
    ) -> TclResult {
        if let Some(value) = self.plain_named(name).and_then(|id| self.plain_value_mut(id)) {
            return change(value).map(|()| value.clone());
        }
        let mut change = Some(change);
        self.locate_and_change(name, reading, &mut |value| {
            change.take().map_or(Ok(()), |change| change(value))
        })
    }

    fn locate_and_change(
        &mut self,
        name: &VarName,
        reading: Reading,
        change: &mut dyn FnMut(&mut Value) -> TclResult<()>,
    ) -> TclResult {
        let (located, old) = self.open_for_change(name, reading)?;
        let keep = !self.variables[located.variable].is_unset() && old.readable;
        let result = match &mut self.variables[located.variable].state {
            State::Scalar(value) if keep => change(value),
            _ => {
                let mut value =
                    self.default_value(located).filter(|_| old.readable).unwrap_or_default();
                change(&mut value)
                    .map(|()| self.variables[located.variable].state = State::Scalar(value))
            }
        };
        // It has read an array's default, which leaves the element's name behind.
        let leaves_name = result.is_err()
            && reading == Reading::Forgiving
            && self.default_value(located).is_some();
        let mut result = result.and_then(|()| self.finish_write(located, name, old.glimpse));
        if reading == Reading::UntracedFailingIfUnset
            && self.variables[located.variable].value().is_none()
        {
            result = result.and(Err(Exception::error("")));
        }
        if !leaves_name {
            self.tidy(located.variable);
        }
        result
    }

    fn open_for_change(
        &mut self,
        name: &VarName,
        reading: Reading,
    ) -> TclResult<(Located, Before)> {
        let located = self.locate(name, Verb::Set, Create::Everything)?;
        let read = match reading {
            Reading::Untraced | Reading::UntracedFailingIfUnset => Ok(()),
            _ => self.fire_traces(located, name, TraceOps::READ, None),
        };
        let readable = read.is_ok();
        if let Err(error) = self.check_writable(located.variable, name) {
            self.tidy(located.variable);
            return Err(error.after(read.as_ref().err()));
        }
        Ok((located, Before { readable, glimpse: self.glimpse_if_watched(located) }))
    }

    /// Does what `const` does.
    pub(crate) fn make_constant(&mut self, name: &VarName, value: Value) -> TclResult<()> {
        let located = self.locate(name, Verb::MakeConstant, Create::Everything)?;
        let variable = &self.variables[located.variable];
        let refuse =
            |fault| Err(self.cannot(Verb::MakeConstant, name, fault, &["LOOKUP", "CONST"]));
        let result = match variable.state {
            State::Array(_) => refuse(AccessFault::IsArray),
            _ if variable.flags.contains(Flags::ELEMENT) => refuse(AccessFault::IsElement),
            State::Unset => self.write_located(located, name, value).map(|_| {
                self.variables[located.variable].flags |= Flags::CONSTANT;
            }),
            _ if variable.is_constant() => Ok(()),
            _ => refuse(AccessFault::Exists),
        };
        self.tidy(located.variable);
        result
    }

    // The functions below leave it to their caller to tidy the variable.

    fn read_located(&mut self, located: Located, name: &VarName) -> TclResult {
        self.fire_traces(located, name, TraceOps::READ, None)?;
        self.value_read(located).ok_or_else(|| {
            let fault = match &self.variables[located.variable].state {
                State::Array(_) => AccessFault::IsArray,
                _ if located.array.is_some_and(|array| !self.variables[array].is_unset()) => {
                    AccessFault::NoElement
                }
                _ => AccessFault::NoVariable,
            };
            self.cannot(Verb::Read, name, fault, &["READ", "VARNAME"])
        })
    }

    fn read_if_set(&mut self, located: Located, name: &VarName) -> TclResult<Option<Value>> {
        self.fire_traces(located, name, TraceOps::READ, None)?;
        Ok(self.value_read(located))
    }

    fn value_read(&self, located: Located) -> Option<Value> {
        let value = self.variables[located.variable].value().cloned();
        let value = value.or_else(|| self.default_value(located))?;
        self.report(Fact::Read { variable: located.variable });
        Some(value)
    }

    fn default_value(&self, located: Located) -> Option<Value> {
        let element = &self.variables[located.variable];
        match element.home {
            Home::Element(array) if !element.is_dead() => {
                self.variables[array].array()?.default.clone()
            }
            _ => None,
        }
    }

    pub(crate) fn write_located(
        &mut self,
        located: Located,
        name: &VarName,
        value: Value,
    ) -> TclResult {
        self.check_writable(located.variable, name)?;
        let old = self.glimpse_if_watched(located);
        self.variables[located.variable].state = State::Scalar(value);
        self.finish_write(located, name, old)
    }

    fn check_writable(&self, id: VarId, name: &VarName) -> TclResult<()> {
        let variable = &self.variables[id];
        let fault = match variable.state {
            _ if variable.is_dead() => self.dead_fault(id),
            _ if variable.is_constant() => AccessFault::IsConstant,
            State::Array(_) => AccessFault::IsArray,
            _ => return Ok(()),
        };
        Err(self.cannot(Verb::Set, name, fault, &["WRITE", "VARNAME"]))
    }

    fn finish_write(
        &mut self,
        located: Located,
        name: &VarName,
        old: Option<Glimpse>,
    ) -> TclResult {
        self.report(Fact::Wrote { variable: located.variable, old: old.as_ref() });
        self.fire_traces(located, name, TraceOps::WRITE, old.as_ref())?;
        Ok(self.variables[located.variable].value().cloned().unwrap_or_default())
    }

    /// The value that is about to go, if an observer will be told of that.
    pub(super) fn glimpse_if_watched(&self, located: Located) -> Option<Glimpse> {
        let watched = self.attached.observer.is_some()
            && (self.attached.detail || self.may_be_traced(located.variable));
        self.variables[located.variable].value().filter(|_| watched).map(free_glimpse)
    }
}

/// Being watched must not make a script run out of work sooner.
fn free_glimpse(value: &Value) -> Glimpse {
    /// More than the glimpse of any ordinary value takes.
    const UNITS: i64 = 5000;
    work::forgiving(UNITS, || Glimpse::of(value))
}

/// What is known of a value before it is changed in place.
struct Before {
    /// No read trace failed.
    readable: bool,
    glimpse: Option<Glimpse>,
}
