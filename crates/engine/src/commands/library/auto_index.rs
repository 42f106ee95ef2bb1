//! Fills the array `auto_index` from the `tclIndex` files in the folders of `auto_path`.

use super::{auto_path, enter_frame, global, later, peek};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::commands::file::join_names;
use crate::interp::Interp;
use crate::state::files::LastLink;

/// The first line of an index that is a script.
const SCRIPT_HEADING: &str = "# Tcl autoload index file, version 2.0";
/// The first line of an index whose lines each have a command and a file.
const TABLE_HEADING: &str = "# Tcl autoload index file: each line identifies a Tcl";

/// The folders of `auto_path` that have an index, if it has changed since this was last asked.
pub(super) fn unread_indexes(interp: &mut Interp) -> TclResult<Option<Vec<Value>>> {
    let path = auto_path(interp);
    if interp.state.packages.indexed_path.as_ref() == Some(&path) {
        return Ok(None);
    }
    interp.state.packages.indexed_path = Some(path.clone());
    let mut folders = Vec::new();
    for folder in path.paid_list().unwrap_or_default().iter() {
        let index = interp.node_named(&index_in(interp, folder), LastLink::Follow)?;
        folders.extend(index.filter(|&it| !interp.node(it).is_folder()).map(|_| folder.clone()));
    }
    Ok(Some(folders))
}

/// Reads the last first, so that the first has the last word.
pub(super) fn read_indexes(interp: &mut Interp, folders: Vec<Value>) -> TclResult {
    let is_new = peek(interp, "auto_index").is_none();
    interp.fold_steps();
    enter_frame(interp, vec!["auto_load_index".into()], &["auto_index", "auto_path"])?;
    if let Some(array) = interp.peek_variable(0, "auto_index").filter(|_| is_new) {
        interp.mark_built_in(array);
    }
    read_rest(interp, folders)
}

fn read_rest(interp: &mut Interp, mut folders: Vec<Value>) -> TclResult {
    let Some(folder) = folders.pop() else { return Ok(Value::empty()) };
    later(interp, |interp| read_rest(interp, folders))?;
    let file = Value::from(index_in(interp, &folder));
    let script = interp.script_named(&file, None)?;
    let text = script.text();
    interp.charge(text.len())?;
    let mut lines = text.lines();
    match lines.next() {
        Some(SCRIPT_HEADING) => {
            interp.set_var(&"dir".into(), folder)?;
            return interp.start_file(&script, &file);
        }
        Some(TABLE_HEADING) => {}
        _ => return Err(Exception::error(format!("{file} isn't a proper Tcl index file"))),
    }
    for line in lines.filter(|line| !line.starts_with('#')) {
        interp.charge(100)?;
        if let [name, file] = &Value::from(line).list()?[..] {
            let path = join_names([&*folder.text(), &file.text()], interp.dialect);
            let script = Value::from(vec!["source".into(), Value::from(path)]);
            interp.write_var(&global("auto_index").element(name.clone()), script)?;
        }
    }
    Ok(Value::empty())
}

fn index_in(interp: &Interp, folder: &Value) -> String {
    join_names([&*folder.text(), "tclIndex"], interp.dialect)
}

/// The script that defines a command.
pub(super) fn entry(interp: &Interp, name: &str) -> Option<Value> {
    interp.variable(peek(interp, "auto_index")?.array()?.get(name)?).value().cloned()
}
