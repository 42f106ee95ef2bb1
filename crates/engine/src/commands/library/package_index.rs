//! `tclPkgUnknown`, which runs each `pkgIndex.tcl` in or just below a folder of `auto_path`.

use super::{auto_path, enter_frame};
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::reason::Reason;
use crate::base::value::Value;
use crate::commands::file::join_names;
use crate::interp::Interp;
use crate::state::files::LastLink;
use std::collections::BTreeSet;

const INDEX: &str = "pkgIndex.tcl";

/// The folders are searched from the last to the first, so that the first has the last word.
#[derive(Clone, Default)]
struct Search {
    /// The command's words, until an index is found and a frame is made for them.
    words: Option<Vec<Value>>,
    /// `auto_path` as it was last seen. An index may add to it.
    path: Value,
    /// The folders that are still to be searched. The last is next.
    folders: Vec<Value>,
    searched: BTreeSet<String>,
    /// The folders whose indexes are still to be run. The last is next.
    indexes: Vec<String>,
    /// The folders whose indexes have run without an error.
    indexed: BTreeSet<String>,
}

pub(super) fn search(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "name ?arg ...?")?;
    Search { words: Some(args.to_vec()), ..Search::default() }.advance(interp)
}

impl Search {
    fn advance(mut self, interp: &mut Interp) -> TclResult {
        loop {
            match self.indexes.pop() {
                Some(folder) if self.indexed.contains(&folder) => {}
                Some(folder) => return self.run_index(interp, folder),
                None => {
                    self.notice_additions(interp)?;
                    let Some(folder) = self.folders.pop() else { return Ok(Value::empty()) };
                    if self.searched.insert(folder.to_string()) {
                        self.indexes = folders_with_index(interp, &folder.text())?;
                    }
                }
            }
        }
    }

    fn notice_additions(&mut self, interp: &mut Interp) -> TclResult<()> {
        let path = auto_path(interp);
        if !path.is_same(&self.path) {
            let known: BTreeSet<_> = self.folders.iter().map(Value::to_string).collect();
            let folders = path.paid_list()?;
            interp.charge((known.len() + folders.len()) * 20)?;
            self.folders.extend(folders.iter().filter(|it| !known.contains(&*it.text())).cloned());
            self.path = path;
        }
        Ok(())
    }

    fn run_index(mut self, interp: &mut Interp, folder: String) -> TclResult {
        if let Some(words) = self.words.take() {
            let (name, rest) = (words[1].clone(), Value::from(words[2..].to_vec()));
            interp.fold_steps();
            enter_frame(interp, words, &["auto_path", "env"])?;
            interp.set_var(&"name".into(), name)?;
            interp.set_var(&"args".into(), rest)?;
        }
        let file = Value::from(join_names([&*folder, INDEX], interp.dialect));
        interp.set_var(&"dir".into(), folder.as_str().into())?;
        interp.set_var(&"file".into(), file.clone())?;
        let command = Value::from(vec!["source".into(), file.clone()]);
        interp.then(move |interp, outcome| match outcome {
            Ok(_) => {
                self.indexed.insert(folder);
                self.advance(interp)
            }
            Err(halt) if halt.halt().is_some() => Err(halt),
            Err(error) if is_passed_over(interp, &error) => self.advance(interp),
            Err(error) => {
                interp.then(|interp, outcome| outcome.and_then(|_| self.advance(interp)));
                let message = format!("error reading package index file {file}: {}", error.value);
                interp.hand_over(&"::tclLog".into(), &[message.into()])
            }
        });
        interp.start_words(command, None)
    }
}

/// 9.0 says nothing of an index that is meant for another version of Tcl.
fn is_passed_over(interp: &Interp, error: &Exception) -> bool {
    interp.dialect.pick(false, true) && matches!(error.reason(), Some(Reason::VersionConflict))
}

/// The folder itself and those in it, if they have an index, in the reverse of the order to run them.
fn folders_with_index(interp: &mut Interp, folder: &str) -> TclResult<Vec<String>> {
    let mut candidates = vec![folder.to_owned()];
    for name in interp.names_in(folder)?.iter().rev() {
        candidates.push(join_names([folder, name], interp.dialect));
    }
    let mut found = Vec::new();
    for candidate in candidates {
        let index = join_names([&*candidate, INDEX], interp.dialect);
        found.extend(interp.node_named(&index, LastLink::Follow)?.map(|_| candidate));
    }
    Ok(found)
}
