//! `package`. `library/` has the handler that searches files for packages.

mod require;
mod version;

use super::Registry;
use crate::base::arguments::{arity, choose};
use crate::base::budget::work;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::packages::Package;
use std::rc::Rc;
use version::{Requirement, Version};

pub(super) fn install(registry: &mut Registry) {
    registry.command("package", package);
    let dialect = registry.dialect;
    let (core, objects) = (dialect.patch_level(), dialect.pick("1.1.0", "1.3.0"));
    let built_in = [("Tcl", core), ("TclOO", objects), ("tcl", core), ("tcl::oo", objects)];
    for &(name, version) in &built_in[..dialect.pick(2, 4)] {
        let package = registry.interp.state.packages.entry(&name.into());
        package.provided = Some(version.into());
        if version == objects {
            package.available.push((version.into(), "# It is built in.".into()));
        }
    }
}

const OPTIONS: [&str; 12] = [
    "files",
    "forget",
    "ifneeded",
    "names",
    "prefer",
    "present",
    "provide",
    "require",
    "unknown",
    "vcompare",
    "versions",
    "vsatisfies",
];

fn package(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "option ?arg ...?")?;
    let option = choose(&args[1], "option", &OPTIONS[interp.dialect.pick(1, 0)..])?;
    let usage = |rest| Err(Exception::wrong_args(&[args[0].clone(), option.into()], rest));
    let packages = &mut interp.state.packages;
    match (option, &args[2..]) {
        ("files", [name]) => return Ok(packages.get(name).files),
        ("forget", names) => names
            .iter()
            .for_each(|name| drop(Rc::make_mut(&mut packages.known).remove(&*name.text()))),
        ("ifneeded", [name, version, script @ ..]) if script.len() < 2 => {
            return if_needed(packages.entry(name), version, script.first());
        }
        ("names", []) => {
            work::note(packages.known.len());
            let real = packages
                .known
                .iter()
                .filter(|(_, it)| it.provided.is_some() || !it.available.is_empty());
            return Ok(real.map(|(name, _)| Value::from(name.as_str())).collect());
        }
        ("prefer", choice @ ([] | [_])) => {
            if let [choice] = choice {
                packages.prefers_latest |=
                    choose(choice, "preference", &["latest", "stable"])? == "latest";
            }
            return Ok(if packages.prefers_latest { "latest" } else { "stable" }.into());
        }
        ("present" | "require", [flag, name, version]) if flag == "-exact" => {
            Version::parse(&version.text())?;
            return require::find(interp, option, name, &[format!("{version}-{version}").into()]);
        }
        ("present" | "require", [name, wanted @ ..]) if name != "-exact" => {
            return require::find(interp, option, name, wanted);
        }
        ("provide", [name]) => return Ok(packages.get(name).provided.unwrap_or_default()),
        ("provide", [name, version]) => provide(packages.entry(name), name, version)?,
        ("unknown", []) => return Ok(packages.unknown_handler.clone()),
        ("unknown", [handler]) => packages.unknown_handler = handler.clone(),
        ("vcompare", [a, b]) => return Ok((parse(a)?.compare(&parse(b)?) as i64).into()),
        ("versions", [name]) => {
            return Ok(packages.get(name).available.into_iter().map(|entry| entry.0).collect());
        }
        ("vsatisfies", [version, wanted @ ..]) if !wanted.is_empty() => {
            let version = parse(version)?;
            return Ok(requirements(wanted)?
                .iter()
                .any(|requirement| requirement.admits(&version))
                .into());
        }
        ("ifneeded", _) => return usage("package version ?script?"),
        ("names", _) => return usage(""),
        ("prefer", _) => return usage("?latest|stable?"),
        ("present" | "require", _) => return usage("?-exact? package ?requirement ...?"),
        ("provide", _) => return usage("package ?version?"),
        ("unknown", _) => return usage("?command?"),
        ("vcompare", _) => return usage("version1 version2"),
        ("vsatisfies", _) => return usage("version ?requirement ...?"),
        _ => return usage("package"),
    }
    Ok(Value::empty())
}

fn provide(package: &mut Package, name: &Value, version: &Value) -> TclResult<()> {
    parse(version)?;
    let earlier = package.provided.get_or_insert_with(|| version.clone());
    if is_same(earlier, version) {
        return Ok(());
    }
    let message =
        format!("conflicting versions provided for package \"{name}\": {earlier}, then {version}");
    Err(Exception::coded(message, &["TCL", "PACKAGE", "VERSIONCONFLICT"]))
}

fn if_needed(package: &mut Package, version: &Value, script: Option<&Value>) -> TclResult {
    parse(version)?;
    match (package.available.iter_mut().find(|entry| is_same(&entry.0, version)), script) {
        (Some(entry), None) => return Ok(entry.1.clone()),
        (Some(entry), Some(script)) => entry.1 = script.clone(),
        (None, script) => {
            package.available.extend(script.map(|script| (version.clone(), script.clone())))
        }
    }
    Ok(Value::empty())
}

/// Says how to load a version, unless that is known already. True if it was not.
pub(super) fn offer(interp: &mut Interp, name: &Value, version: &Value, script: Value) -> bool {
    let available = &mut interp.state.packages.entry(name).available;
    let is_new = !available.iter().any(|entry| is_same(&entry.0, version));
    available.extend(is_new.then(|| (version.clone(), script)));
    is_new
}

pub(super) fn is_version(version: &Value) -> bool {
    parse(version).is_ok()
}

/// Whether a version meets one of the requirements, or there are none.
pub(super) fn satisfies(version: &Value, wanted: &[Value]) -> bool {
    let (wanted, version) = (requirements(wanted).unwrap_or_default(), parse(version));
    wanted.is_empty() || version.is_ok_and(|version| wanted.iter().any(|one| one.admits(&version)))
}

fn parse(version: &Value) -> TclResult<Version> {
    Version::parse(&version.text())
}

fn is_same(a: &Value, b: &Value) -> bool {
    matches!((parse(a), parse(b)), (Ok(a), Ok(b)) if a.compare(&b).is_eq())
}

fn requirements(words: &[Value]) -> TclResult<Vec<Requirement>> {
    words.iter().map(|word| Requirement::parse(&word.text())).collect()
}
