//! Invoking a command by its words.

use crate::base::budget::reading_work;
use crate::base::reason::Reason;
use crate::state::limits::FEW_WORDS;

use super::Call;
use super::ensemble::invoke_ensemble;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::{Lookup, Stamp, Value};
use crate::evaluation::compiler::{CallSite, Callee};
use crate::interp::Interp;
use crate::state::frame::FrameKind;
use crate::state::namespaces::{Builtin, Command, CommandId, CommandKind, NamespaceId};
use crate::state::observe::Fact;
use std::mem::ManuallyDrop;
use std::rc::Rc;

/// A command with no more words than this does without a vector.
const FEW_ARGUMENTS: usize = 6;

impl Interp {
    /// Looks the command up from `namespace`. Like any command, it may only have started.
    pub(crate) fn invoke_from(&mut self, namespace: NamespaceId, words: Vec<Value>) -> TclResult {
        let Some(name) = words.first() else {
            return Ok(Value::empty());
        };
        if words.len() > FEW_WORDS {
            self.charge(reading_work(&words))?;
        }
        self.announce(&words);
        match self.find_computed(namespace, name) {
            Some(id) => self.invoke_command(id, words),
            None => self.invoke_unknown(namespace, words),
        }
    }

    /// A name that is kept in a variable, such as an object's, remembers what it meant.
    fn find_computed(&self, namespace: NamespaceId, name: &Value) -> Option<CommandId> {
        let text = name.text();
        let namespace = if text.starts_with("::") { NamespaceId::GLOBAL } else { namespace };
        let stamp = Stamp(self.command_epoch, namespace.0);
        name.recall(Lookup::Command, stamp).map(CommandId).or_else(|| {
            let found = self.find_command_from(namespace, &text);
            found.inspect(|id| name.remember(Lookup::Command, stamp, id.0))
        })
    }

    /// Invokes a command whose name is literal, remembering what it meant. It pops the words.
    pub(super) fn invoke_site(&mut self, site: &CallSite) -> TclResult {
        let count = site.count as usize;
        let callee = match self.remembered_callee(site) {
            Some(callee) => callee,
            None => {
                self.resolve_site(site, &self.thread.operands[self.thread.operands.len() - count..])
            }
        };
        if count > FEW_WORDS {
            self.charge(reading_work(&self.thread.operands[self.thread.operands.len() - count..]))?;
        }
        let (builtin, skip) = match callee {
            Callee::Builtin(builtin) | Callee::ListIndex(builtin) => (builtin, 0),
            Callee::Subcommand(builtin) => (builtin, 1),
            Callee::Command(id) => {
                let words = self.pop_words(count);
                self.announce(&words);
                if let Command { kind: CommandKind::Proc(procedure), namespace, traces, .. } =
                    &self.commands[id]
                    && traces.is_empty()
                    && !self.is_stepping()
                {
                    let call =
                        Call { kind: FrameKind::Proc, namespace: *namespace, words, skip: 1 };
                    return self.start_procedure(&Rc::clone(procedure), call);
                }
                return self.invoke_command(id, words);
            }
            Callee::Unresolved => {
                let words = self.pop_words(count);
                return self.invoke_from(self.current_namespace(), words);
            }
        };
        if count > FEW_ARGUMENTS {
            let words = self.pop_words(count);
            let result = self.call_builtin(builtin, skip, &words);
            self.recycle(words);
            return result;
        }
        // Only the first `count` are ever anything but empty, so only those need to be dropped.
        let mut words = ManuallyDrop::new([const { Value::empty() }; FEW_ARGUMENTS]);
        debug_assert!(words.iter().all(Value::owns_nothing));
        let words = &mut words[..count];
        words
            .iter_mut()
            .rev()
            .for_each(|word| std::mem::forget(std::mem::replace(word, self.pop())));
        let result = self.call_builtin(builtin, skip, words);
        words.iter_mut().for_each(|word| drop(std::mem::take(word)));
        result
    }

    /// What a site meant last time, if it is bound to mean the same now.
    #[inline(always)]
    pub(super) fn remembered_callee(&self, site: &CallSite) -> Option<Callee> {
        let (epoch, namespace, callee) = site.cache.get();
        (epoch == self.command_epoch && namespace == self.current_namespace()).then_some(callee)
    }

    /// The first `skip` words name the ensemble that the builtin belongs to.
    #[inline(always)]
    fn call_builtin(&mut self, builtin: Builtin, skip: usize, words: &[Value]) -> TclResult {
        self.announce(words);
        builtin(self, &words[skip..]).map_err(|error| match skip {
            0 => error,
            _ => error.reworded(1, &words[..=skip]),
        })
    }

    #[inline(always)]
    fn announce(&mut self, words: &[Value]) {
        self.report(Fact::Invoked(words));
        if !self.return_options.is_empty() {
            self.return_options.clear();
        }
    }

    /// The code of a method is shared by objects, so its sites keep meeting other namespaces.
    fn resolve_site(&self, site: &CallSite, words: &[Value]) -> Callee {
        let ((epoch, earlier, callee), namespace) = (site.cache.get(), self.current_namespace());
        if epoch == self.command_epoch {
            let name = words[0].text();
            if let Some(id) = self.namespaces[namespace].commands.get(&name)
                && let CommandKind::Object(..) = self.commands[id].kind
            {
                return Callee::Command(id);
            }
            if self.resolve_alike(earlier, namespace, &name) {
                site.cache.set((epoch, namespace, callee));
                return callee;
            }
        }
        self.resolve_afresh(site, words)
    }

    fn resolve_afresh(&self, site: &CallSite, words: &[Value]) -> Callee {
        let untraced = |id: CommandId| {
            let command = &self.commands[id];
            (command.traces.is_empty() && !self.is_stepping()).then_some(&command.kind)
        };
        let direct = |id| match untraced(id)? {
            CommandKind::Builtin(builtin, original) if **original == *"lindex" => {
                Some(Callee::ListIndex(*builtin))
            }
            CommandKind::Builtin(builtin, _) => Some(Callee::Builtin(*builtin)),
            CommandKind::Ensemble(ensemble) if site.has_literal_subcommand => {
                match untraced(self.exact_subcommand(ensemble, &words[1])?)? {
                    CommandKind::Builtin(builtin, _) => Some(Callee::Subcommand(*builtin)),
                    _ => None,
                }
            }
            _ => None,
        };
        let found = self.find_command(&words[0].text());
        let callee =
            found.map_or(Callee::Unresolved, |id| direct(id).unwrap_or(Callee::Command(id)));
        site.cache.set((self.command_epoch, self.current_namespace(), callee));
        callee
    }

    pub(crate) fn invoke_command(&mut self, id: CommandId, words: Vec<Value>) -> TclResult {
        if self.commands[id].traces.is_empty() && !self.is_stepping() {
            self.invoke_untraced(id, words)
        } else {
            self.invoke_traced(id, words)
        }
    }

    pub(crate) fn invoke_untraced(&mut self, id: CommandId, words: Vec<Value>) -> TclResult {
        let (called, id) = (id, self.original_command(id));
        let command = &self.commands[id];
        if id != called && !command.traces.is_empty() {
            return self.invoke_traced(id, words);
        }
        let result = match &command.kind {
            CommandKind::Proc(procedure) => {
                let call =
                    Call { kind: FrameKind::Proc, namespace: command.namespace, words, skip: 1 };
                return self.start_procedure(&procedure.clone(), call);
            }
            &CommandKind::Object(object, gate) => return self.invoke_object(object, gate, words),
            CommandKind::Builtin(builtin, _) => builtin(self, &words),
            CommandKind::Closure(closure) => closure.clone()(self, &words),
            CommandKind::Ensemble(ensemble) => {
                let ensemble = ensemble.clone();
                self.natively(|interp| invoke_ensemble(interp, id, &ensemble, &words))
            }
            CommandKind::Alias(target) => {
                let (count, expanded) = (target.len(), [target, &words[1..]].concat());
                let result =
                    self.natively(|interp| interp.invoke_from(NamespaceId::GLOBAL, expanded));
                result.map_err(|error| error.reworded(count, &words[..1]))
            }
            CommandKind::ForeignAlias(id, target) => {
                self.invoke_foreign(*id, &Rc::clone(target), &words)
            }
            CommandKind::Import(_) | CommandKind::Deleted => Err(Exception::no_command(&words[0])),
        };
        self.recycle(words);
        result
    }

    fn invoke_unknown(&mut self, namespace: NamespaceId, words: Vec<Value>) -> TclResult {
        if self.execution.is_guarded {
            self.admit_command()?;
        }
        let handler = [namespace, NamespaceId::GLOBAL]
            .iter()
            .find_map(|&id| self.namespaces[id].unknown.clone());
        let handler = handler.unwrap_or_else(|| "::unknown".into()).list()?;
        match handler.first().and_then(|name| self.find_command_from(namespace, &name.text())) {
            Some(id) => {
                self.natively(|interp| interp.invoke_command(id, [&handler[..], &words].concat()))
            }
            None => Err(Exception::no_command(&words[0])),
        }
    }

    pub(crate) fn recycle(&mut self, mut words: Vec<Value>) {
        /// A vector that `{*}` made longer than this is not worth keeping.
        const LONGEST_KEPT: usize = 16;
        const MOST_KEPT: usize = 64;
        if words.capacity() <= LONGEST_KEPT && self.spare_words.len() < MOST_KEPT {
            words.clear();
            self.spare_words.push(words);
        }
    }
}

impl Exception {
    pub(crate) fn no_command(name: &Value) -> Self {
        Self::coded(
            format!("invalid command name \"{name}\""),
            &["TCL", "LOOKUP", "COMMAND", &name.text()],
        )
        .because(Reason::NoSuchCommand(name.clone()))
    }

    /// In a "wrong # args" error, puts `typed` in place of the `count` words that it stood for.
    pub(crate) fn reworded(self, count: usize, typed: &[Value]) -> Self {
        match &self.usage {
            Some((words, rest)) if words.len() >= count => {
                Self::wrong_args(&[typed, &words[count..]].concat(), rest)
            }
            _ => self,
        }
    }
}
