//! Giving a script its files, environment and input, and looking at what it has written.

use crate::base::budget::account::on_host_account;
use crate::base::exception::{TclResult, shorten};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{InputLog, NodeId, NodeKind, StandardInput, child_path};
use crate::state::script_files::GIVEN_FILES;
use crate::state::variables::{Scope, VarName};
use std::rc::Rc;

/// A file that the script has made or changed.
pub struct WrittenFile {
    /// Absolute.
    pub path: String,
    pub size: usize,
    node: NodeId,
}

impl Interp {
    /// Gives the script the files of `log`, and an absolute working directory. Call it before any
    /// script runs: it forgets the files that were there.
    pub fn set_files(&mut self, log: Option<Rc<InputLog>>, directory: &str) {
        on_host_account(u64::MAX, || self.mount(log, directory));
    }

    /// Puts absolute folders on `auto_path` and the module path, the first to be preferred, and sets
    /// `tcl_pkgPath`. Tcl's own folder, such as `tcl8.6`, or else the first, becomes `tcl_library`.
    /// Call it before any script runs. No folder is looked at until a script needs something.
    pub fn set_libraries(&mut self, folders: &[impl AsRef<str>]) {
        let folders = folders.iter().map(|folder| folder.as_ref().into()).collect();
        self.metered_call(|interp| interp.adopt_libraries(folders));
    }

    /// Without it, standard input is empty.
    pub fn set_input(&mut self, input: Rc<dyn StandardInput>) {
        self.state.files.stdin = Some(input);
    }

    /// Sets an element of `env`, or a global such as `argv`, as part of what a script starts with.
    pub fn preset(&mut self, name: &str, index: Option<&str>, value: Value) {
        let name = VarName::new(name.into(), index.map(Value::from)).within(Scope::Global);
        // Only a script could have made these names unwritable.
        let _ = self.metered_call(|interp| interp.write_var(&name, value));
    }

    /// Numbers the steps from 0 again, as after a set-up script. The clock does not go back.
    pub fn forget_steps(&mut self) {
        let steps = std::mem::take(&mut self.meter.steps);
        self.sleep(steps as i64);
        self.renew_budgets();
    }

    /// As `eval`, for the text of a file: `info script`, `info frame` and `errorInfo` name it.
    pub fn eval_file(&mut self, script: &str, file_name: &str) -> TclResult {
        let script = self.given(script, Some(file_name));
        let outer = std::mem::replace(&mut self.state.script_name, file_name.into());
        let outcome = self.eval_in(self.thread.current, &script);
        self.state.script_name = outer;
        in_file(outcome, file_name)
    }

    /// As `begin`, for the script that a run starts with. Its spans are those of `GIVEN_FILES`.
    pub fn begin_file(&mut self, script: &str, file_name: Option<&str>) {
        let script = self.given(script, file_name);
        if let Some(name) = file_name.map(Value::from) {
            self.state.script_name = name.clone();
            self.then(move |_, outcome| in_file(outcome, &name.text()));
        }
        self.begin(&script);
    }

    /// Gives the text of one of the host's files its place among `script_files`.
    pub fn add_script_file(&mut self, script: &str, file_name: Option<&str>) {
        self.given(script, file_name);
    }

    fn given(&mut self, script: &str, file_name: Option<&str>) -> Value {
        on_host_account(u64::MAX, || {
            let path = file_name.map(|name| self.absolute_path(name).into());
            self.state.script_files.place(path, script.into(), GIVEN_FILES)
        })
    }

    /// In the order of their paths.
    pub fn written_files(&self) -> Vec<WrittenFile> {
        let mut found = Vec::new();
        let mut waiting = vec![("/".to_owned(), NodeId::ROOT)];
        while let Some((path, node)) = waiting.pop() {
            match &self.node(node).kind {
                NodeKind::File(contents) => {
                    found.push(WrittenFile { path, size: contents.len(), node })
                }
                NodeKind::Folder { entries, .. } => {
                    let written = entries.iter().rev().filter(|(_, node)| {
                        matches!(
                            self.node(**node).kind,
                            NodeKind::File(_) | NodeKind::Folder { .. }
                        )
                    });
                    waiting.extend(written.map(|(name, &node)| (child_path(&path, name), node)));
                }
                _ => {}
            }
        }
        found
    }

    /// At most so many of the first bytes of a file that `written_files` has just given.
    pub fn written_bytes(&self, file: &WrittenFile, most: usize) -> Vec<u8> {
        match &self.node(file.node).kind {
            NodeKind::File(contents) => contents.read(0..most),
            _ => Vec::new(),
        }
    }
}

fn in_file(outcome: TclResult, name: &str) -> TclResult {
    outcome.map_err(|error| error.with_line_context(&format!("file \"{}\"", shorten(name, 150))))
}
