//! What a safe interpreter lacks.

use crate::base::dialect::Dialect;
use crate::base::exception::Exception;
use crate::interp::Interp;
use crate::state::namespaces::{CommandKind, NamespaceId};
use std::rc::Rc;

const HIDDEN: &str =
    "cd encoding exec exit fconfigure file glob load open pwd socket source unload";

/// Each ensemble with its subcommands that are hidden as `tcl:ENSEMBLE:SUBCOMMAND`.
const HIDDEN_SUBCOMMANDS: [(&str, &str); 2] = [
    ("encoding", "dirs"),
    (
        "file",
        "atime attributes copy delete dirname executable exists extension home isdirectory isfile link \
         lstat mkdir mtime nativename normalize owned readable readlink rename rootname size stat tail \
         tempdir tempfile tildeexpand type volumes writable",
    ),
];
const HIDDEN_SUBCOMMANDS_OF_90: [(&str, &str); 2] =
    [("encoding", "system"), ("info", "cmdtype nameofexecutable")];

/// tclsh has these from its script library, which a safe interpreter does not load.
const FROM_THE_LIBRARY: &str = "auto_execok auto_import auto_load auto_load_index auto_qualify \
    auto_reset parray tclLog tclPkgUnknown unknown tcl::tm::UnknownHandler tcl::tm::add tcl::tm::list \
    tcl::tm::path tcl::tm::remove tcl::tm::roots tcl::Pkg::source";

const VARIABLES: [&str; 8] = [
    "auto_path",
    "env",
    "tcl_library",
    "tcl_pkgPath",
    "tcl_platform(machine)",
    "tcl_platform(os)",
    "tcl_platform(osVersion)",
    "tcl_platform(user)",
];

/// `interp` must be new.
pub(super) fn make_safe(interp: &mut Interp) {
    interp.member.is_safe = true;
    remove_variables(interp, &VARIABLES);
    interp.state.packages.unknown_handler = Default::default();
    for name in FROM_THE_LIBRARY.split(' ') {
        interp.find_command(name).into_iter().for_each(|id| interp.delete_command(id));
    }
    for name in HIDDEN.split(' ') {
        interp.find_command(name).into_iter().for_each(|id| interp.hide_command(id, name.into()));
    }
    let newer = interp.dialect.pick(&[][..], &HIDDEN_SUBCOMMANDS_OF_90);
    for &(ensemble, subcommands) in HIDDEN_SUBCOMMANDS.iter().chain(newer) {
        subcommands.split(' ').for_each(|name| hide_subcommand(interp, ensemble, name));
    }
}

/// The commands that are aliases for those of the parent.
pub(super) fn borrowed_commands(dialect: Dialect) -> &'static [&'static str] {
    dialect.pick(&["::tcl::mathfunc::max", "::tcl::mathfunc::min", "clock"], &["clock"])
}

pub(super) fn remove_variables(interp: &mut Interp, names: &[&str]) {
    for &name in names {
        // Not every dialect has them all.
        let _ = interp.unset_var(&name.into());
    }
}

fn hide_subcommand(interp: &mut Interp, ensemble: &'static str, name: &'static str) {
    let Some(id) = interp.find_command(&format!("::tcl::{ensemble}::{name}")) else { return };
    let home = interp.commands[id].namespace;
    interp.hide_command(id, format!("tcl:{ensemble}:{name}").into());
    interp.commands[id].namespace = NamespaceId::GLOBAL;
    let refuse = move |_: &mut Interp, _: &[_]| {
        let message = format!("not allowed to invoke subcommand {name} of {ensemble}");
        Err(Exception::coded(message, &["TCL", "SAFE", "SUBCOMMAND"]))
    };
    interp.create_command(home, name, CommandKind::Closure(Rc::new(refuse)));
}
