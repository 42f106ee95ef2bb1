//! Defining a command when it is first needed, by its script in `auto_index`.

use super::auto_index::{entry, read_indexes, unread_indexes};
use super::{Registry, auto_path, enter_frame, global, later, peek};
use crate::base::arguments::arity;
use crate::base::exception::TclResult;
use crate::base::text::glob::matches_paying;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{NamespaceId, qualifiers};
use crate::state::packages::Load;

/// tclsh loads these on demand, so scripts ask for them. Here they are built in.
const BUILT_IN: [&str; 5] =
    ["auto_reset", "parray", "tclPkgUnknown", "::tcl::tm::path", "::tcl::tm::roots"];

pub(super) fn install(registry: &mut Registry) {
    registry.command("auto_execok", |_, args| arity(args, 1..=1, "name").map(|()| Value::empty()));
    registry.command("auto_import", auto_import);
    registry.command("auto_load", auto_load);
    registry.command("auto_load_index", auto_load_index);
    registry.command("auto_qualify", auto_qualify);
    registry.command("auto_reset", auto_reset);
    if registry.dialect.pick(false, true) {
        registry.command("::tcl::Pkg::source", source_for_index);
    }
}

/// The index of Tcl 9's own library loads each of its files with this.
fn source_for_index(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "filename")?;
    interp.hand_over(&"::source".into(), &args[1..])
}

/// One attempt to define commands.
#[derive(Clone)]
struct Attempt {
    wanted: Value,
    /// The words of the frames that tclsh would have. They are made only if a script is to run.
    frames: Vec<Vec<Value>>,
}

/// What `unknown` does with a command's words. `otherwise` gives the outcome if it cannot be loaded.
pub(in crate::commands) fn load_and_invoke(
    interp: &mut Interp,
    args: &[Value],
    otherwise: fn(&mut Interp, &Value) -> TclResult,
) -> TclResult {
    let name = args.get(1).cloned().unwrap_or_default();
    let has_sources = !auto_path(interp).is_empty() || peek(interp, "auto_index").is_some();
    let is_loading = interp.state.loads.contains(&Load::Command(name.clone()));
    if !has_sources || is_loading || peek(interp, "auto_noload").is_some() {
        return otherwise(interp, &name);
    }
    let namespace = current_namespace(interp);
    let frames = vec![args.to_vec(), vec!["auto_load".into(), name.clone(), namespace.clone()]];
    let (attempt, words) = (Attempt { wanted: name.clone(), frames }, args[1..].to_vec());
    interp.then(move |interp, outcome| {
        let found = outcome.map_err(|it| it.with_context(&format!("(autoloading \"{name}\")")))?;
        match interp.find_command(&name.text()).filter(|_| found == "1") {
            Some(_) => interp.invoke_from(interp.current_namespace(), words),
            None => otherwise(interp, &name),
        }
    });
    attempt.load(interp, &namespace)
}

fn auto_load(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=2, "cmd ?namespace?")?;
    let namespace = args.get(2).filter(|it| !it.is_empty()).cloned();
    let namespace = namespace.unwrap_or_else(|| current_namespace(interp));
    Attempt { wanted: args[1].clone(), frames: vec![args.to_vec()] }.load(interp, &namespace)
}

impl Attempt {
    /// The result says whether a script has defined the command.
    fn load(self, interp: &mut Interp, namespace: &Value) -> TclResult {
        let mut names = meanings(interp, &self.wanted, namespace)?;
        names.push(self.wanted.to_string());
        let exists = |name: &String| is_defined(interp, name) && BUILT_IN.contains(&&**name);
        let is_built_in = names.iter().any(exists);
        // tcltest loads `parray` in order to copy its body, so a library's proc replaces ours.
        if is_built_in && !names.iter().any(|name| name == "parray") {
            return Ok(true.into());
        }
        names.reverse();
        self.try_names(interp, names.clone(), move |attempt, interp| {
            let Some(folders) = unread_indexes(interp)? else { return Ok(is_built_in.into()) };
            attempt.after_reading(interp, folders, move |attempt, interp| {
                attempt.try_names(interp, names, move |_, _| Ok(is_built_in.into()))
            })
        })
    }

    /// Runs the script of each name, from the last, until one of them is defined.
    fn try_names(
        mut self,
        interp: &mut Interp,
        mut names: Vec<String>,
        otherwise: impl FnOnce(Self, &mut Interp) -> TclResult + Clone + 'static,
    ) -> TclResult {
        while let Some(name) = names.pop() {
            let Some(script) = entry(interp, &name) else { continue };
            self.begin(interp)?;
            later(interp, move |interp| match is_defined(interp, &name) {
                true => Ok(true.into()),
                false => self.try_names(interp, names, otherwise),
            })?;
            return run_globally(interp, script);
        }
        otherwise(self, interp)
    }

    fn after_reading(
        mut self,
        interp: &mut Interp,
        folders: Vec<Value>,
        next: impl FnOnce(Self, &mut Interp) -> TclResult + Clone + 'static,
    ) -> TclResult {
        if folders.is_empty() {
            return next(self, interp);
        }
        self.begin(interp)?;
        later(interp, |interp| next(self, interp))?;
        read_indexes(interp, folders)
    }

    /// Runs the script of each name, from the last, that is not defined by then.
    fn load_all(mut self, interp: &mut Interp, mut names: Vec<String>) -> TclResult {
        while let Some(name) = names.pop() {
            if let Some(script) = entry(interp, &name).filter(|_| !is_defined(interp, &name)) {
                self.begin(interp)?;
                later(interp, |interp| self.load_all(interp, names))?;
                return run_globally(interp, script);
            }
        }
        Ok(Value::empty())
    }

    /// It comes before each script, and acts only before the first.
    fn begin(&mut self, interp: &mut Interp) -> TclResult<()> {
        if !self.frames.is_empty() {
            interp.begin_load(Load::Command(self.wanted.clone()));
        }
        self.frames.drain(..).try_for_each(|words| enter_frame(interp, words, &[]))
    }
}

fn run_globally(interp: &mut Interp, script: Value) -> TclResult {
    if interp.loads_library(&script) {
        interp.fold_steps();
    }
    interp.hand_over(&"::tcl::namespace::eval ::".into(), &[script])
}

fn is_defined(interp: &Interp, name: &str) -> bool {
    interp.find_command_from(NamespaceId::GLOBAL, name).is_some()
}

fn current_namespace(interp: &Interp) -> Value {
    let name = interp.qualify(interp.current_namespace(), "");
    name.strip_suffix("::").filter(|name| !name.is_empty()).unwrap_or("::").into()
}

/// Loads the commands that the patterns of `namespace import` match, and then does `import`.
/// The host's libraries alone are no reason to look: a script that imports need not use them.
pub(in crate::commands) fn before_import(
    interp: &mut Interp,
    patterns: &[Value],
    import: impl FnOnce(&mut Interp) -> TclResult + Clone + 'static,
) -> TclResult {
    let path = auto_path(interp).paid_list().unwrap_or_default();
    let is_plain = path[..] == interp.state.libraries[..] && peek(interp, "auto_index").is_none();
    if is_plain || interp.member.is_safe {
        return import(interp);
    }
    later(interp, import)?;
    for pattern in patterns.iter().rev().cloned() {
        later(interp, |interp| auto_import(interp, &["auto_import".into(), pattern]))?;
    }
    Ok(Value::empty())
}

fn auto_import(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "pattern")?;
    if !args[1].text().contains("::") {
        return Ok(Value::empty());
    }
    let patterns = meanings(interp, &args[1], &current_namespace(interp))?;
    let folders = unread_indexes(interp)?.unwrap_or_default();
    let attempt = Attempt { wanted: args[1].clone(), frames: vec![args.to_vec()] };
    attempt.after_reading(interp, folders, move |attempt, interp| {
        let array = peek(interp, "auto_index").and_then(|variable| variable.array());
        let indexed: Vec<_> = array.iter().flat_map(|array| array.indexes()).collect();
        let mut names = Vec::new();
        for (pattern, name) in
            patterns.iter().flat_map(|it| indexed.iter().map(move |name| (it, name)))
        {
            let name = name.text();
            if matches_paying(interp, pattern, &name, false)?
                && qualifiers(pattern) == qualifiers(&name)
            {
                names.push(name.to_string());
            }
        }
        names.reverse();
        attempt.load_all(interp, names)
    })
}

fn auto_load_index(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    let Some(folders) = unread_indexes(interp)? else { return Ok(false.into()) };
    later(interp, |_| Ok(true.into()))?;
    interp.begin_load(Load::Command(args[0].clone()));
    if folders.is_empty() { Ok(Value::empty()) } else { read_indexes(interp, folders) }
}

fn auto_qualify(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 2..=2, "cmd namespace")?;
    Ok(meanings(interp, &args[1], &args[2])?.into_iter().map(Value::from).collect())
}

/// The indexes of `auto_index` that a command's name could have, in the order of lookup.
/// A global command's has no qualifier, and any other's is absolute.
fn meanings(interp: &mut Interp, name: &Value, namespace: &Value) -> TclResult<Vec<String>> {
    let written = name.text();
    interp.reserve_computed((written.len() + namespace.text().len()).saturating_mul(3))?;
    let mut name = String::new();
    for c in written.chars() {
        name.extend(Some(c).filter(|&c| c != ':' || !name.ends_with("::")));
    }
    let in_global = match name.strip_prefix("::") {
        Some(rest) if rest.contains("::") => return Ok(vec![name]),
        Some(rest) => return Ok(vec![rest.to_owned()]),
        None if name.contains("::") => format!("::{name}"),
        None => name.clone(),
    };
    let in_namespace = (*namespace != "::").then(|| format!("{namespace}::{name}"));
    Ok(in_namespace.into_iter().chain([in_global]).collect())
}

fn auto_reset(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    interp.state.packages.indexed_path = None;
    if peek(interp, "auto_index").is_some() {
        interp.unset_named(&global("auto_index"))?;
    }
    Ok(Value::empty())
}
