//! The packages that are known, and their versions. `commands/package/` loads them.

use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::variables::{Scope, VarName};
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct Packages {
    pub known: Rc<BTreeMap<String, Package>>,
    pub unknown_handler: Value,
    pub prefers_latest: bool,
    /// The module path is these two: what scripts have added, and what is left of the host's libraries.
    pub module_folders: Rc<[Value]>,
    pub library_module_folders: Rc<[Value]>,
    /// What `auto_path` was when its `tclIndex` files were last read.
    pub indexed_path: Option<Value>,
}

/// A search for code, and the loading of what it finds.
#[derive(Clone, Debug, PartialEq)]
pub enum Load {
    /// `package require` of this name.
    Package(Value),
    /// The auto-loading of a command with this name, or of those that this pattern matches.
    Command(Value),
}

#[derive(Clone, Default)]
pub(crate) struct Package {
    pub provided: Option<Value>,
    /// Each version that can be loaded, with its script.
    pub available: Vec<(Value, Value)>,
    /// The version whose script is running.
    pub loading: Option<Value>,
    /// The files that its script has sourced, as a list.
    pub files: Value,
}

impl Interp {
    /// The searches and loads that are in progress, outermost first. They are the same for all the
    /// steps that are handed to `Observer::skimmed` together.
    pub fn loads(&self) -> &[Load] {
        &self.state.loads
    }

    /// Makes a new interpreter search these folders.
    pub(crate) fn adopt_libraries(&mut self, folders: Rc<[Value]>) {
        let own = format!("/tcl{}", self.dialect.version());
        let own = folders.iter().find(|name| name.text().ends_with(&own)).or(folders.first());
        let Some(own) = own.cloned() else { return };
        let path = Value::from(folders.to_vec());
        self.state.packages.library_module_folders = Rc::clone(&folders);
        self.state.libraries = folders;
        let variables = [("auto_path", path.clone()), ("tcl_pkgPath", path), ("tcl_library", own)];
        for (name, value) in variables {
            // Only a script could have made these names unwritable.
            let _ = self.write_var(&VarName::new(name.into(), None).within(Scope::Global), value);
            self.peek_variable(0, name).inspect(|&variable| self.mark_built_in(variable));
        }
    }

    /// Notes a file that is being sourced, for `package files`.
    pub(crate) fn note_package_file(&mut self, file: &Value) {
        let packages = &mut self.state.packages;
        if let Some(Load::Package(name)) = self.state.loads.last()
            && packages.known.get(&*name.text()).is_some_and(|package| package.loading.is_some())
        {
            // It is a list, so this cannot fail.
            let _ = packages.entry(name).files.list_push(file.clone());
        }
    }
}

impl Packages {
    pub fn get(&self, name: &Value) -> Package {
        self.known.get(&*name.text()).cloned().unwrap_or_default()
    }

    pub fn entry(&mut self, name: &Value) -> &mut Package {
        Rc::make_mut(&mut self.known).entry(name.to_string()).or_default()
    }
}
