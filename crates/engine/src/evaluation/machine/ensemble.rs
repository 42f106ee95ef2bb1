//! Ensembles: commands that choose another by their first argument.

use crate::base::budget;
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult, code};
use crate::base::reason::Reason;
use crate::base::text::glob;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{CommandId, CommandKind, Ensemble, NamespaceId, Subcommands};
use std::rc::Rc;

pub(crate) fn invoke_ensemble(
    interp: &mut Interp,
    id: CommandId,
    ensemble: &Ensemble,
    words: &[Value],
) -> TclResult {
    match ensemble.select(interp, words)? {
        Some((name, target)) => ensemble.forward(interp, &name, &target, words),
        None if ensemble.unknown.list_len()? == 0 => Err(ensemble.no_subcommand(interp, words)),
        None => ask_unknown_handler(interp, id, ensemble, words),
    }
}

impl Interp {
    /// The command that `word`, written in full, stands for with no words added.
    pub(crate) fn exact_subcommand(&self, ensemble: &Ensemble, word: &Value) -> Option<CommandId> {
        let table = ensemble.parameters.is_empty().then(|| ensemble.table(self))?;
        work::note(table.len());
        let (_, target) = table.iter().find(|(name, _)| name == word)?;
        match &target.list().ok()?[..] {
            [command] => self.find_command_from(ensemble.namespace, &command.text()),
            _ => None,
        }
    }
}

impl Ensemble {
    pub fn of(namespace: NamespaceId) -> Self {
        Self { namespace, prefixes: true, ..Self::default() }
    }

    fn select(&self, interp: &Interp, words: &[Value]) -> TclResult<Option<(Value, Value)>> {
        let parameters = self.parameters.list()?;
        let Some(word) = words.get(1 + parameters.len()) else {
            let usage = format!("{} subcommand ?arg ...?", Value::from(parameters.to_vec()));
            return Err(Exception::wrong_args(&words[..1], usage.trim_start()));
        };
        let (table, word) = (self.table(interp), word.text());
        let first = table.partition_point(|(name, _)| *name.text() < *word);
        let starts =
            |at: usize| table.get(at).is_some_and(|(name, _)| name.text().starts_with(&*word));
        let is_exact = starts(first) && table[first].0 == *word;
        let is_unique = self.prefixes && starts(first) && !starts(first + 1);
        Ok((is_exact || is_unique).then(|| table[first].clone()))
    }

    fn forward(
        &self,
        interp: &mut Interp,
        name: &Value,
        target: &Value,
        words: &[Value],
    ) -> TclResult {
        let (target, at) = (target.list()?, 1 + self.parameters.list_len()?);
        let expanded = [&target[..], &words[1..at], &words[at + 1..]].concat();
        interp.invoke_from(self.namespace, expanded).map_err(|error| {
            // A parameter may have been a subcommand further in, which is then spelled in full.
            let count = target.len() + at - 1;
            let inner = interp.find_command_from(self.namespace, &target[0].text());
            let is_nested = inner
                .is_some_and(|id| matches!(interp.commands[id].kind, CommandKind::Ensemble(_)));
            let usage = error.usage.as_ref().filter(|_| is_nested);
            let spelled = usage.and_then(|usage| usage.0.get(target.len()..count));
            let typed = [&words[..1], spelled.unwrap_or(&words[1..at]), std::slice::from_ref(name)]
                .concat();
            error.reworded(count, &typed)
        })
    }

    fn table(&self, interp: &Interp) -> Subcommands {
        let follows_exports = self.map.is_empty() && self.subcommands.is_empty();
        if let Some((epoch, table)) = &*self.resolved.borrow()
            && (!follows_exports || *epoch == interp.command_epoch)
        {
            return Rc::clone(table);
        }
        let map = self.map.dict().unwrap_or_default();
        let listed = self.subcommands.list().unwrap_or_default();
        let mut table: Vec<(Value, Value)> = if !listed.is_empty() {
            let target = |name: &Value| map.get(name).cloned().unwrap_or(vec![name.clone()].into());
            listed.iter().map(|name| (name.clone(), target(name))).collect()
        } else if !map.is_empty() {
            map.iter().map(|(name, target)| (name.clone(), target.clone())).collect()
        } else {
            let full = |id| Value::from(vec![interp.command_full_name(id)]);
            interp
                .exported(self.namespace)
                .into_iter()
                .take_while(|_| !budget::is_overdrawn())
                .map(|(name, id)| (name, full(id)))
                .collect()
        };
        table.sort_by(|a, b| a.0.text().cmp(&b.0.text()));
        table.dedup_by(|a, b| a.0 == b.0);
        let table = Rc::new(table);
        // The table is short if a budget ran out meanwhile.
        if !budget::is_overdrawn() {
            self.resolved.replace(Some((interp.command_epoch, Rc::clone(&table))));
        }
        table
    }

    fn no_subcommand(&self, interp: &Interp, words: &[Value]) -> Exception {
        let word = words[1 + self.parameters.list_len().unwrap_or(0)].text();
        let names: Vec<_> = self.table(interp).iter().map(|(name, _)| name.to_string()).collect();
        let fault = if self.prefixes { "unknown or ambiguous" } else { "unknown" };
        let message = match &names[..] {
            [] => format!(
                "unknown subcommand \"{word}\": namespace {} does not export any commands",
                interp.namespaces[self.namespace].full_name
            ),
            [only] => format!("{fault} subcommand \"{word}\": must be {only}"),
            [most @ .., last] => {
                format!("{fault} subcommand \"{word}\": must be {}, or {last}", most.join(", "))
            }
        };
        Exception::coded(message, &["TCL", "LOOKUP", "SUBCOMMAND", &word])
            .because(Reason::NoSuchOption((*word).into()))
    }
}

impl Interp {
    /// The commands of a namespace that match one of its export patterns.
    pub(crate) fn exported(&self, namespace: NamespaceId) -> Vec<(Value, CommandId)> {
        let namespace = &self.namespaces[namespace];
        let is_exported = |name: &Value| {
            namespace
                .exports
                .iter()
                .any(|pattern| glob::matches(&pattern.text(), &name.text(), false))
        };
        let commands = namespace.commands.iter().filter(|(name, _)| is_exported(name));
        commands.map(|(name, id)| (name.clone(), id)).collect()
    }
}

/// The handler returns the words to use, or nothing to have the subcommand looked up once more.
fn ask_unknown_handler(
    interp: &mut Interp,
    id: CommandId,
    ensemble: &Ensemble,
    words: &[Value],
) -> TclResult {
    let call =
        [&ensemble.unknown.list()?[..], &[interp.command_full_name(id)], &words[1..]].concat();
    let outcome = interp.call(call.clone());
    let target = outcome.map_err(|exception| handler_failed(exception, call))?;
    let CommandKind::Ensemble(ensemble) = interp.commands[id].kind.clone() else {
        let message = "unknown subcommand handler deleted its ensemble";
        let error = Exception::coded(message, &["TCL", "ENSEMBLE", "UNKNOWN_DELETED"]);
        return Err(error.with_context(HANDLER));
    };
    let parsing = "while parsing result of ensemble unknown subcommand handler";
    let is_answer = target.list_len().map_err(|error| error.with_context(parsing))? > 0;
    match ensemble.select(interp, words)? {
        _ if is_answer => {
            ensemble.forward(interp, &words[1 + ensemble.parameters.list_len()?], &target, words)
        }
        Some((name, target)) => ensemble.forward(interp, &name, &target, words),
        None => Err(ensemble.no_subcommand(interp, words)),
    }
}

const HANDLER: &str = "(ensemble unknown subcommand handler)";

fn handler_failed(exception: Exception, call: Vec<Value>) -> Exception {
    let status = match exception.code() {
        code::ERROR => return exception.with_context(HANDLER),
        code::RETURN => "return".to_owned(),
        code::BREAK => "break".to_owned(),
        code::CONTINUE => "continue".to_owned(),
        other => other.to_string(),
    };
    let message = format!("unknown subcommand handler returned bad code: {status}");
    let context = format!("result of ensemble unknown subcommand handler: {}", Value::from(call));
    Exception::coded(message, &["TCL", "ENSEMBLE", "UNKNOWN_RESULT"]).with_context(&context)
}
