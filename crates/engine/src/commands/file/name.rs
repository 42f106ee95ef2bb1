//! The subcommands of `file` that work on a name, by the rules of Unix.

use super::Registry;
use crate::base::arguments::arity;
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{LastLink, NodeKind, USER, USER_HOME, child_path};

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "file",
        &[
            ("dirname", |interp, args| of_name(interp, args, dirname)),
            ("extension", |interp, args| {
                of_name(interp, args, |_, name| Ok(name[stem(name).len()..].into()))
            }),
            ("join", join),
            ("nativename", |interp, args| {
                of_name(interp, args, |interp, name| Ok(expand_home(interp, name)?.into()))
            }),
            ("normalize", |interp, args| {
                of_name(interp, args, |interp, name| Ok(interp.normalized(name)?.into()))
            }),
            ("pathtype", |interp, args| of_name(interp, args, pathtype)),
            ("rootname", |interp, args| of_name(interp, args, |_, name| Ok(stem(name).into()))),
            ("separator", separator),
            ("split", |interp, args| of_name(interp, args, split)),
            ("system", |interp, args| {
                of_name(interp, args, |_, name| recognised(name).map(|()| "native".into()))
            }),
            ("tail", |interp, args| of_name(interp, args, tail)),
            ("volumes", |_, args| arity(args, 0..=0, "").map(|()| "/".into())),
        ],
    );
    if !registry.dialect.expands_tilde() {
        registry.ensemble("file", &[("home", home), ("tildeexpand", tildeexpand)]);
    }
}

/// A name, taken apart at its slashes.
pub(super) struct Parts<'a> {
    /// `/`, or `~user` in 8.6, or `//host` in 9.0. A relative name has none.
    pub root: Option<&'a str>,
    pub rest: Vec<&'a str>,
}

impl<'a> Parts<'a> {
    pub fn of(name: &'a str, dialect: Dialect) -> Self {
        let up_to_slash = |from: usize| name[from..].find('/').map_or(name.len(), |at| from + at);
        let root_len = match name.as_bytes() {
            [b'/', b'/', host, ..] if *host != b'/' && dialect.pick(false, true) => up_to_slash(2),
            [b'/', ..] => 1,
            [b'~', ..] if dialect.expands_tilde() => up_to_slash(0),
            _ => 0,
        };
        let (root, rest) = name.split_at(root_len);
        let rest = rest.split('/').filter(|part| !part.is_empty()).collect();
        Self { root: Some(root).filter(|root| !root.is_empty()), rest }
    }

    pub fn joined(&self) -> String {
        match self.root {
            Some(root) if self.rest.is_empty() => root.to_owned(),
            Some(root) => child_path(root, &self.rest.join("/")),
            None => self.rest.join("/"),
        }
    }
}

fn of_name(
    interp: &mut Interp,
    args: &[Value],
    answer: fn(&mut Interp, &str) -> TclResult,
) -> TclResult {
    arity(args, 1..=1, "name")?;
    let name = args[1].text();
    interp.reserve(name.len().saturating_mul(size_of::<Value>()))?;
    answer(interp, &name)
}

fn join(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "name ?name ...?")?;
    let names: Vec<_> = args[1..].iter().map(Value::text).collect();
    interp.reserve(names.iter().map(|name| name.len().saturating_mul(size_of::<&str>())).sum())?;
    Ok(join_names(names.iter().map(|name| &**name), interp.dialect).into())
}

/// As `file join`.
pub(in crate::commands) fn join_names<'a>(
    names: impl IntoIterator<Item = &'a str>,
    dialect: Dialect,
) -> String {
    let mut whole = Parts { root: None, rest: Vec::new() };
    for name in names {
        let parts = Parts::of(name, dialect);
        let is_first = whole.root.is_none() && whole.rest.is_empty();
        let is_guarded = dialect.expands_tilde() && !is_first && name.starts_with("./~");
        match parts.root {
            Some(_) => whole = parts,
            None => whole.rest.extend(&parts.rest[usize::from(is_guarded)..]),
        }
    }
    whole.joined()
}

fn split(interp: &mut Interp, name: &str) -> TclResult {
    let Parts { root, rest } = Parts::of(name, interp.dialect);
    let rest = rest.into_iter().map(|part| guarded(part, interp.dialect).into());
    Ok(root.map(Value::from).into_iter().chain(rest).collect())
}

fn dirname(interp: &mut Interp, name: &str) -> TclResult {
    let name = with_lone_home_expanded(interp, name)?;
    let mut parts = Parts::of(&name, interp.dialect);
    parts.rest.pop();
    let folder = parts.joined();
    Ok(if folder.is_empty() { ".".into() } else { folder.into() })
}

fn tail(interp: &mut Interp, name: &str) -> TclResult {
    let name = with_lone_home_expanded(interp, name)?;
    let last = Parts::of(&name, interp.dialect).rest.pop();
    Ok(guarded(last.unwrap_or_default(), interp.dialect).into())
}

fn with_lone_home_expanded(interp: &Interp, name: &str) -> TclResult<String> {
    match name.trim_end_matches('/').contains('/') {
        true => Ok(name.to_owned()),
        false => expand_home(interp, name),
    }
}

/// A relative name, written so that a `~` at its start does not mean a home folder.
pub(super) fn guarded(name: &str, dialect: Dialect) -> String {
    let guard = if dialect.expands_tilde() && name.starts_with('~') { "./" } else { "" };
    format!("{guard}{name}")
}

/// The name up to the last dot of its last part.
fn stem(name: &str) -> &str {
    name.rfind('.').filter(|&dot| !name[dot..].contains('/')).map_or(name, |dot| &name[..dot])
}

fn pathtype(interp: &mut Interp, name: &str) -> TclResult {
    Ok(Parts::of(name, interp.dialect).root.map_or("relative", |_| "absolute").into())
}

fn separator(_: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?name?")?;
    args.get(1).map_or(Ok(()), |name| recognised(&name.text())).map(|()| "/".into())
}

fn recognised(name: &str) -> TclResult<()> {
    match name {
        "" => Err(Exception::coded("unrecognised path", &["TCL", "LOOKUP", "FILESYSTEM", ""])),
        _ => Ok(()),
    }
}

impl Interp {
    /// As `file normalize`: absolute, with links followed in all but the last part.
    pub(in crate::commands) fn normalized(&mut self, name: &str) -> TclResult<String> {
        if name.is_empty() {
            return Ok(String::new());
        }
        let name = expand_home(self, name)?;
        let Parts { root, rest } = Parts::of(&name, self.dialect);
        let mut path = root.unwrap_or(&self.state.files.directory).to_owned();
        for part in rest.into_iter().filter(|&part| part != ".") {
            if part != ".." {
                path.extend((!path.ends_with('/')).then_some('/'));
                path.push_str(part);
                continue;
            }
            let last = self.node_named(&path, LastLink::Keep)?.map(|node| &self.node(node).kind);
            if matches!(last, Some(NodeKind::Link(_))) {
                path = self.without_links(&path)?;
            }
            path.truncate(path.rfind('/').unwrap_or(0).max(1));
        }
        match path.rsplit_once('/') {
            Some((folder, last)) if folder.len() > 1 => {
                Ok(child_path(&self.without_links(folder)?, last))
            }
            _ => Ok(path),
        }
    }

    /// Follows the links in as much of an absolute path as exists.
    fn without_links(&mut self, path: &str) -> TclResult<String> {
        let ends = path.match_indices('/').skip(1).map(|(at, _)| at).chain([path.len()]);
        let mut longest = (String::new(), 0);
        for end in ends {
            match self.locate_file(&path[..end], LastLink::Follow) {
                Ok(location) if location.node.is_some() && !path.starts_with("//") => {
                    longest = (location.path, end);
                }
                _ => break,
            }
        }
        let (start, rest) = (longest.0, &path[longest.1..]);
        self.check_running()?;
        Ok(if start == "/" && !rest.is_empty() { rest.to_owned() } else { start + rest })
    }
}

fn home(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?user?")?;
    home_of(interp, &args.get(1).cloned().unwrap_or_default().text())
}

fn tildeexpand(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "path")?;
    let name = args[1].text();
    interp.reserve(name.len().saturating_mul(size_of::<&str>()))?;
    Ok(if name.starts_with('~') { from_home(interp, &name)?.into() } else { args[1].clone() })
}

/// The name as Tcl gives it to the system: with no spare slashes, and in 8.6 with a leading `~`
/// replaced by the home folder.
pub(in crate::commands) fn expand_home(interp: &Interp, name: &str) -> TclResult<String> {
    match name.starts_with('~') && interp.dialect.expands_tilde() {
        true => from_home(interp, name),
        false => Ok(Parts::of(name, interp.dialect).joined()),
    }
}

/// `name` starts with `~`.
fn from_home(interp: &Interp, name: &str) -> TclResult<String> {
    let (user, rest) = name[1..].split_at(name.find('/').unwrap_or(name.len()) - 1);
    Ok(Parts::of(&format!("{}{rest}", home_of(interp, user)?), interp.dialect).joined())
}

/// An empty `user` is the one who runs the script.
pub(super) fn home_of(interp: &Interp, user: &str) -> TclResult {
    match user {
        "" => interp.state.environment.get(&"HOME".into()).cloned().ok_or_else(|| {
            let message = "couldn't find HOME environment variable to expand path";
            Exception::coded(message, &["TCL", "VALUE", "PATH", "HOMELESS"])
        }),
        USER => Ok(USER_HOME.into()),
        _ => {
            let message = format!("user \"{user}\" doesn't exist");
            Err(Exception::coded(message, &["TCL", "VALUE", "PATH", "NOUSER"]))
        }
    }
}
