//! Packages that need compiled code, which cannot run here.

use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::packages::Load;

/// These are known to need it, even where they are not installed.
const COMPILED: &str = "BLT Expect Img Itcl Itk Memchan Tclx Thread Tix Tk Tktable dde itcl mysqltcl \
                        nsf registry sqlite3 tbcload tdbc tdom thread tk tls twapi udp vfs";

/// Libraries ask for these, and do without them if they are missing.
const ACCELERATORS: [&str; 6] = ["Trf", "critcl", "cryptkit", "md5c", "sha1c", "tcllibc"];

const WHY: &str = "needs compiled code, which cannot run here";
const CODE: [&str; 3] = ["TCLSCOPE", "SANDBOX", "load"];

pub(super) fn load(interp: &mut Interp, args: &[Value]) -> TclResult {
    let package = interp.state.loads.iter().rev().find_map(|load| match load {
        Load::Package(name) => Some(name),
        Load::Command(_) => None,
    });
    // It is for `package require` to carry on, as the rest of the package would be of no use.
    if let Some(name) = package {
        return Err(Exception::coded(format!("package {name} {WHY}"), &CODE));
    }
    let file = args[1..].iter().find(|word| !word.text().starts_with('-')).cloned();
    let message =
        format!("\"load\" is outside the sandbox: \"{}\" {WHY}", file.unwrap_or_default());
    interp.absent("load", Exception::coded(message, &CODE))
}

/// The end of the message for a package that cannot be found, if this is the reason.
pub(in crate::commands) fn why_missing(name: &Value) -> Option<String> {
    COMPILED.split(' ').any(|known| *name == known).then(|| format!(": it {WHY}"))
}

pub(in crate::commands) fn is_accelerator(name: &Value) -> bool {
    ACCELERATORS.iter().any(|known| *name == *known)
}

/// Whether `load` raised this error.
pub(in crate::commands) fn needs_compiled_code(error: &Exception) -> bool {
    error.error_code() == CODE.join(" ").as_str()
}
