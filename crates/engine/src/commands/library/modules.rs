//! Modules: packages that are one file, such as `a/b-1.2.tm` for version 1.2 of `a::b`.

use super::Registry;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::commands::file::join_names;
use crate::commands::package::{is_version, offer, satisfies};
use crate::interp::Interp;
use std::rc::Rc;

pub(super) fn install(registry: &mut Registry) {
    registry.command("::tcl::tm::UnknownHandler", search);
    registry.command("::tcl::tm::add", |interp, args| add_all(interp, &args[1..]));
    registry.command("::tcl::tm::list", list);
    registry.command("::tcl::tm::remove", remove);
    registry.command("::tcl::tm::roots", roots);
    let subcommands = ["add", "list", "remove"].map(|name| (name, format!("::tcl::tm::{name}")));
    registry.extend_ensemble("::tcl::tm::path", "::tcl::tm", subcommands.into());
}

/// Offers the modules that are in the same folders as the wanted one would be. If none of them
/// will do, it calls the handler that is its first argument.
fn search(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2.., "original name ?arg ...?")?;
    let (wanted, requirements) = (args[2].text(), &args[3..]);
    interp.charge(wanted.len() * 4)?;
    let prefix = &wanted[..wanted.rfind("::").map_or(0, |at| at + 2)];
    let mut is_satisfied = false;
    for root in module_path(interp) {
        let folder = join_names([&*root.text(), &prefix.replace("::", "/")], interp.dialect);
        for file in interp.names_in(&folder)? {
            let Some((tail, version)) = file.strip_suffix(".tm").and_then(|it| it.split_once('-'))
            else {
                continue;
            };
            let (name, version) = (format!("{prefix}{tail}"), Value::from(version));
            if is_module_name(&name) && is_version(&version) {
                let path = join_names([&*folder, &file], interp.dialect);
                let script = load_script(interp, &name, &version, &path);
                let is_new = offer(interp, &name.as_str().into(), &version, script);
                is_satisfied |= is_new && name == *wanted && satisfies(&version, requirements);
            }
        }
    }
    if is_satisfied || args[1].is_empty() {
        return Ok(Value::empty());
    }
    interp.hand_over(&args[1], &args[2..])
}

fn is_module_name(name: &str) -> bool {
    name.starts_with(|c: char| c == '_' || c.is_alphabetic())
        && name.chars().all(|c| matches!(c, '_' | ':') || c.is_alphanumeric())
}

fn load_script(interp: &Interp, name: &str, version: &Value, path: &str) -> Value {
    let provide =
        Value::from(vec!["package".into(), "provide".into(), name.into(), version.clone()]);
    let source = interp.dialect.pick("source -encoding utf-8", "source");
    format!("{provide};{source} {}", Value::from(vec![Value::from(path)])).into()
}

/// The script's own folders, and then the host's.
fn module_path(interp: &Interp) -> Vec<Value> {
    let packages = &interp.state.packages;
    [&packages.module_folders[..], &packages.library_module_folders[..]].concat()
}

fn list(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    let folders = module_path(interp);
    interp.charge(folders.len()).map(|()| folders.into())
}

/// Each goes to the front. If one is above or below another, none is added. The host's libraries
/// are exempt from that rule.
fn add_all(interp: &mut Interp, new: &[Value]) -> TclResult {
    let mut folders = interp.state.packages.module_folders.to_vec();
    let libraries = Rc::clone(&interp.state.libraries);
    let is_below = |inner: &Value, outer: &Value| {
        inner.text().strip_prefix(&*outer.text()).is_some_and(|rest| rest.starts_with('/'))
            && !libraries.contains(inner)
            && !libraries.contains(outer)
    };
    for folder in new {
        interp.charge((folders.len() + 1) * (20 + folder.text().len() / 4))?;
        if folders.contains(folder) {
            continue;
        }
        let below = folders.iter().find(|old| is_below(old, folder)).map(|old| ("ancestor", old));
        let above = || folders.iter().find(|old| is_below(folder, old));
        if let Some((kin, old)) = below.or_else(|| Some(("subdirectory", above()?))) {
            let message = format!("{folder} is {kin} of existing module path {old}.");
            return Err(Exception::error(message));
        }
        folders.insert(0, folder.clone());
    }
    interp.state.packages.module_folders = folders.into();
    Ok(Value::empty())
}

fn remove(interp: &mut Interp, args: &[Value]) -> TclResult {
    interp.charge(args.len().saturating_mul(module_path(interp).len() * 4))?;
    let packages = &mut interp.state.packages;
    for folders in [&mut packages.module_folders, &mut packages.library_module_folders] {
        *folders = folders.iter().filter(|it| !args[1..].contains(it)).cloned().collect::<Rc<_>>();
    }
    Ok(Value::empty())
}

/// Adds the folders that an installation of Tcl has below each root.
fn roots(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "paths")?;
    let (major, latest_minor) = interp.dialect.pick((8, 6), (9, 0));
    for root in args[1].paid_list()?.iter() {
        let versions = (0..=latest_minor).rev().map(|minor| format!("{major}.{minor}"));
        for name in versions.chain(["site-tcl".to_owned()]) {
            let folder = join_names([&*root.text(), &format!("tcl{major}"), &name], interp.dialect);
            let folder = interp.normalized(&folder)?;
            add_all(interp, &[folder.into()])?;
        }
    }
    Ok(Value::empty())
}
