//! Puts the built-in commands into a new interpreter.

use crate::base::dialect::Dialect;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{Builtin, CommandKind, Ensemble, NamespaceId, tail};
use std::rc::Rc;

pub(super) struct Registry<'a> {
    pub interp: &'a mut Interp,
    pub dialect: Dialect,
}

impl<'a> Registry<'a> {
    pub fn new(interp: &'a mut Interp) -> Self {
        Self { dialect: interp.dialect, interp }
    }

    /// `name` may be qualified.
    pub fn command(&mut self, name: &str, builtin: Builtin) {
        self.define(name, CommandKind::Builtin(builtin, name.trim_start_matches(':').into()));
    }

    /// Makes an ensemble whose subcommands live in `::tcl::NAME`, or adds to it.
    /// A name of two words, such as `binary encode`, makes one inside another.
    pub fn ensemble(&mut self, name: &str, subcommands: &[(&str, Builtin)]) {
        let home = format!("::tcl::{}", name.trim_start_matches("tcl::").replace(' ', "::"));
        let mut entries = Vec::new();
        for &(subcommand, builtin) in subcommands {
            let target = format!("{home}::{subcommand}");
            self.command(&target, builtin);
            entries.push((subcommand, target));
        }
        match name.split_once(' ') {
            Some((outer, inner)) => {
                self.extend_ensemble(&home, &home, entries);
                self.extend_ensemble(outer, &format!("::tcl::{outer}"), vec![(inner, home)]);
            }
            None => self.extend_ensemble(name, &home, entries),
        }
    }

    /// Maps each subcommand of the ensemble `name` to a command. A new one belongs to `home`.
    pub fn extend_ensemble(&mut self, name: &str, home: &str, entries: Vec<(&str, String)>) {
        let mut map = Vec::new();
        if let Some(id) = self.interp.find_command(name)
            && let CommandKind::Ensemble(earlier) = &self.interp.commands[id].kind
        {
            map.extend_from_slice(&earlier.map.list().unwrap_or_default());
        }
        map.extend(entries.into_iter().flat_map(|(name, target)| [name.into(), target.into()]));
        let ensemble = Ensemble { map: Value::from(map), ..Ensemble::of(self.namespace(home)) };
        self.define(name, CommandKind::Ensemble(Rc::new(ensemble)));
    }

    pub fn export(&mut self, namespace: &str, pattern: &str) {
        let namespace = self.namespace(namespace);
        self.interp.namespaces[namespace].exports.push(pattern.into());
    }

    /// Makes the namespace if need be. It and its ancestors count as built in.
    pub fn namespace(&mut self, name: &str) -> NamespaceId {
        let namespace = self.interp.ensure_namespace(NamespaceId::GLOBAL, name);
        let mut ancestor = namespace;
        while let Some(parent) = self.interp.namespaces[ancestor].parent {
            self.interp.namespaces[ancestor].is_built_in = true;
            ancestor = parent;
        }
        namespace
    }

    pub fn define(&mut self, name: &str, kind: CommandKind) {
        let simple = tail(name);
        let namespace = self.namespace(&name[..name.len() - simple.len()]);
        self.interp.create_command(namespace, simple, kind);
    }
}
