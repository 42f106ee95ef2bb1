//! A value as a dictionary.

use super::object::Form;
use super::{Dict, Value};
use crate::base::budget;
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::Reason;
use std::rc::Rc;

impl Value {
    pub fn dict(&self) -> TclResult<Rc<Dict>> {
        if let Some(object) = self.object()
            && let Form::Dict(dict) = &*object.form.borrow()
        {
            return Ok(Rc::clone(dict));
        }
        let items = self.elements("dict")?;
        if items.len() % 2 == 1 {
            let message = "missing value to go with key";
            return Err(Exception::coded(message, &["TCL", "VALUE", "DICTIONARY"])
                .because(Reason::WordCount));
        }
        let mut dict = Dict::default();
        for pair in items.chunks_exact(2) {
            budget::check_budgets()?;
            dict.insert(pair[0].clone(), pair[1].clone());
        }
        let dict = Rc::new(dict);
        if let Some(object) = self.object() {
            if dict.len() * 2 < items.len() {
                // Only the text can remember a repeated key.
                object.text();
            }
            object.set_form(Form::Dict(Rc::clone(&dict)));
        }
        Ok(dict)
    }

    /// The value of `key`, if it can be changed with nothing to copy and no text to go stale.
    pub(crate) fn unshared_dict_value(&mut self, key: &Value) -> Option<&mut Value> {
        match self.unshared().filter(|object| object.text.get().is_none())?.form.get_mut() {
            Form::Dict(dict) => Rc::get_mut(dict)?.get_mut(key),
            _ => None,
        }
    }

    /// The dictionary, for changing in place. A shared one is copied first.
    pub fn dict_mut(&mut self) -> TclResult<&mut Dict> {
        let dict = self.dict()?;
        match self.unshared() {
            Some(_) => drop(dict),
            None => *self = Self::from_form(Form::Dict(dict)),
        }
        match self.unshared().map(|object| object.form_mut()) {
            Some(Form::Dict(dict)) => Ok(Rc::make_mut(dict)),
            _ => unreachable!("just made an unshared dict"),
        }
    }
}

impl From<Dict> for Value {
    fn from(dict: Dict) -> Self {
        Self::from_form(Form::Dict(Rc::new(dict)))
    }
}
