//! `glob`: its options and its result. Names come in sorted order, where tclsh has the disk's.

mod search;
mod types;

use crate::base::arguments::choose;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::child_path;
use search::Search;
use types::Types;

const OPTIONS: [&str; 7] =
    ["-directory", "-join", "-nocomplain", "-path", "-tails", "-types", "--"];

#[derive(Default)]
struct Options {
    /// `-directory` or `-path`, and its value.
    start: Option<(&'static str, Value)>,
    joins: bool,
    is_quiet: bool,
    gives_tails: bool,
    types: Value,
}

pub(super) fn glob(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (options, words) = read_options(&args[1..])?;
    let types = Types::read(interp, &options.types)?;
    let mut patterns: Vec<_> = words.iter().map(Value::to_string).collect();
    interp.reserve(patterns.iter().map(|pattern| pattern.len() * 8 + 100).sum())?;
    if options.joins {
        patterns = vec![patterns.join("/")];
    }
    let start_len = options.start.as_ref().map_or(0, |(_, start)| start.text().len());
    interp.reserve_computed(start_len.saturating_mul(2 * patterns.len().max(1)))?;
    let (folder, prefix) = start_of(&options);
    let mut search = Search { interp, types, found: Vec::new() };
    for pattern in &patterns {
        search.run(folder.as_deref(), &format!("{prefix}{pattern}"))?;
    }
    let found = search.found;
    if found.is_empty() && !options.is_quiet && interp.dialect.pick(true, false) {
        let plural = if patterns.len() == 1 { "" } else { "s" };
        let message = format!("no files matched glob pattern{plural} \"{}\"", patterns.join(" "));
        return Err(Exception::coded(message, &["TCL", "OPERATION", "GLOB", "NOMATCH"]));
    }
    let cut = folder.filter(|folder| options.gives_tails && !folder.is_empty());
    let cut = cut.map(|folder| child_path(&folder, "").len());
    let shown = |name: String| match cut {
        Some(cut) => name.get(cut..).unwrap_or_default().into(),
        None => Value::from(name),
    };
    Ok(found.into_iter().map(shown).collect())
}

/// The folder to search, and a pattern for the text that names in it must start with.
fn start_of(options: &Options) -> (Option<String>, String) {
    let Some((option, start)) = &options.start else { return (None, String::new()) };
    let start = start.text();
    let (folder, prefix) = match (*option, start.rfind('/')) {
        ("-directory", _) => (Some(&*start), ""),
        (_, Some(slash)) => (Some(&start[..=slash]), &start[slash + 1..]),
        (_, None) => (None, &*start),
    };
    let escaped = |c| r"\[]*?{}".contains(c).then_some('\\').into_iter().chain([c]);
    (folder.map(str::to_owned), prefix.chars().flat_map(escaped).collect())
}

fn read_options(mut words: &[Value]) -> TclResult<(Options, &[Value])> {
    let mut options = Options::default();
    let conflict = |message: String| {
        Exception::coded(message, &["TCL", "OPERATION", "GLOB", "BADOPTIONCOMBINATION"])
    };
    while let [word, rest @ ..] = words
        && word.text().starts_with('-')
    {
        words = rest;
        match choose(word, "option", &OPTIONS)? {
            "--" => break,
            "-join" => options.joins = true,
            "-nocomplain" => options.is_quiet = true,
            "-tails" => options.gives_tails = true,
            option => {
                let [value, rest @ ..] = words else {
                    let message = format!("missing argument to \"{option}\"");
                    return Err(Exception::coded(message, &["TCL", "ARGUMENT", "MISSING"]));
                };
                words = rest;
                match (option, &options.start) {
                    ("-types", _) => options.types = value.clone(),
                    (_, None) => options.start = Some((option, value.clone())),
                    (_, Some((earlier, _))) if *earlier == option => {
                        return Err(conflict(format!("\"{option}\" may only be used once")));
                    }
                    _ => {
                        // The misspelling is tclsh's.
                        let other = if option == "-path" { "-dictionary" } else { "-path" };
                        return Err(conflict(format!(
                            "\"{option}\" cannot be used with \"{other}\""
                        )));
                    }
                }
            }
        }
    }
    if options.gives_tails && options.start.is_none() {
        let message = "\"-tails\" must be used with either \"-directory\" or \"-path\"";
        return Err(conflict(message.to_owned()));
    }
    Ok((options, words))
}
