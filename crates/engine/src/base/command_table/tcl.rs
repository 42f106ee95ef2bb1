//! The rows for Tcl's own commands.

use super::Access::{Assign, Change, Declare, Iterate, Link, Read, Trace, Unpack, Unset, Write};
use super::Frame::{Caller, Current, Global, NewMethod, NewNamespace, NewProc, Other};
use super::Meaning::{self, *};
use super::Positions::{self, *};
use super::When::{Called, Caught, Collecting, Later, Looping, Once};
use super::{Compiled, Row};

type Names = &'static [&'static str];
type Words = &'static [(Positions, Meaning)];

const BODY: Meaning = Script(Current, Once);
const LOOP: Meaning = Script(Current, Looping);
const MAPPING: Meaning = Script(Current, Collecting);
const METHOD: Meaning = Script(NewMethod, Called);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    // Variables.
    row(&["set"], &[(Found(|words| if words.len() > 2 { vec![] } else { vec![1] }), Variable(Read)),
        (Found(|words| if words.len() > 2 { vec![1] } else { vec![] }), Variable(Assign))]),
    row(&["incr"], &[(At(1), Variable(Assign))]),
    compiled(&["append", "lappend"], &[(At(1), Variable(Assign))]),
    compiled(&["const"], &[(At(1), Variable(Write))]),
    compiled(&["lset"], &[(At(1), Variable(Change))]),
    row(&["ledit", "lpop"], &[(At(1), Variable(Change))]),
    row(&["parray", "vwait"], &[(At(1), Variable(Read))]),
    compiled(&["unset"], &[(Found(unset_names), Variable(Unset))]),
    compiled(&["lassign"], &[(Every(2, 1), Variable(Write))]),
    row(&["gets"], &[(At(2), Variable(Write))]),
    row(&["scan"], &[(Every(3, 1), Variable(Write))]),
    row(&["binary"], &[(Every(4, 1), Variable(Write))]).only(&["scan"]),
    row(&["regexp"], &[(Found(|words| (after_options(words) + 2..words.len()).collect()), Variable(Write))]),
    row(&["regsub"], &[(Found(|words| vec![after_options(words) + 3]), Variable(Write))]),
    compiled(&["info"], &[(At(2), Variable(Read))]).only(&["exists"]),
    row(&["info"], &[(At(2), Variable(Read))]).only(&["exist"]),
    compiled(&["array"], &[(At(2), Variable(Read))]).only(&["exists"]),
    compiled(&["array"], &[(At(2), Variable(Assign))]).only(&["set"]),
    compiled(&["array"], &[(At(2), Variable(Unset))]).only(&["unset"]),
    row(&["array"], &[(At(3), Variable(Write))]).only(&["default"]),
    row(&["array"], &[(At(2), Variables(Write)), (At(3), Variable(Read)), (At(4), LOOP)]).only(&["for"]),
    row(&["array"], &[(At(2), Variable(Read))]).only(&["*"]),
    with_locals(&["dict"], &[(At(2), Variable(Assign))]).only(&["set", "unset", "incr", "append", "lappend"]),
    row(&["trace"], &[(Found(traced_name), Variable(Trace)), (Last(4), Script(Other, Later))]).only(&["*"]),

    // Links.
    compiled(&["global"], &[(Every(1, 1), Variable(Declare))]),
    compiled(&["variable"], &[(Every(1, 2), Variable(Declare))]),
    compiled(&["upvar"], &[(Found(upvar_names), Variable(Link))]),
    compiled(&["namespace"], &[(Every(4, 2), Variable(Link))]).only(&["upvar"]),
    row(&["my"], &[(Every(2, 1), Variable(Link))]).only(&["variable"]),

    // Scripts that run in the current frame.
    row(&["if"], &[(Found(|words| if_words(words, true)), Expression), (Found(|words| if_words(words, false)), BODY)]),
    compiled(&["switch"], &[(Found(switch_arms), Arms), (Found(switch_bodies), BODY)]),
    with_locals(&["catch"], &[(At(1), Script(Current, Caught)), (Every(2, 1), Variable(Write))]),
    compiled(&["try"], &[(Every(1, 4), BODY), (Every(4, 4), Variables(Write)), (Found(finally_body), BODY)]),
    row(&["while"], &[(At(1), Expression), (At(2), LOOP)]),
    row(&["for"], &[(At(1), BODY), (At(2), Expression), (At(3), LOOP), (At(4), LOOP)]),
    compiled(&["foreach"], &[(EveryButLast(1, 2), Variables(Iterate)), (Last(3), LOOP)]),
    compiled(&["lmap"], &[(EveryButLast(1, 2), Variables(Iterate)), (Last(3), MAPPING)]),
    compiled(&["dict"], &[(At(2), Variables(Write)), (Last(4), LOOP)]).only(&["for"]),
    compiled(&["dict"], &[(At(2), Variables(Write)), (Last(4), MAPPING)]).only(&["map"]),
    with_locals(&["dict"], &[(At(2), Variable(Unpack)), (Last(3), BODY)]).only(&["with"]),
    with_locals(&["dict"], &[(At(2), Variable(Change)), (EveryButLast(4, 2), Variable(Write)), (Last(5), BODY)]).only(&["update"]),
    row(&["time"], &[(At(1), LOOP)]),
    row(&["eval"], &[(Every(1, 1), ScriptPiece(Current, Once))]),
    row(&["source"], &[(Last(1), ScriptFile)]),
    row(&["expr"], &[(Every(1, 1), Expression)]),
    compiled(&["subst"], &[(Last(1), Template)]),

    // Scripts that run in another frame.
    row(&["proc"], &[(At(2), Parameters), (At(3), Script(NewProc, Called))]),
    row(&["method"], &[(At(2), Parameters), (At(3), METHOD)]),
    row(&["constructor"], &[(At(1), Parameters), (At(2), METHOD)]),
    row(&["destructor"], &[(At(1), METHOD)]),
    row(&["apply"], &[(At(1), Lambda)]),
    row(&["uplevel"], &[(Found(uplevel_script), ScriptPiece(Caller, Once))]),
    row(&["after"], &[]).only(&["cancel", "info"]),
    row(&["after"], &[(Every(2, 1), ScriptPiece(Global, Later))]),
    row(&["namespace"], &[(Every(3, 1), ScriptPiece(NewNamespace, Once))]).only(&["eval"]),
    row(&["namespace"], &[(At(2), Script(NewNamespace, Called))]).only(&["code"]),
    row(&["oo::class"], &[(At(3), Script(Other, Once))]).only(&["*"]),
    row(&["chan", "interp", "package"], &[(Every(2, 1), Forwarded)]).only(&["*"]),
    row(&["coroutine", "lsort", "my", "next", "oo::define", "oo::objdefine", "self", "tailcall",
        "yieldto"], &[(Every(1, 1), Forwarded)]),

    // Commands whose words are plain values.
    row(&["binary", "clock", "dict", "encoding", "info", "namespace", "string"], &[]).only(&["*"]),
    row(&["break", "concat", "continue", "error", "exit", "format", "join", "lindex", "linsert", "list",
        "llength", "lrange", "lremove", "lrepeat", "lreplace", "lreverse", "lsearch", "lseq", "mixin",
        "oo::object", "puts", "rename", "return", "split", "superclass", "throw", "update", "yield"], &[]),
];

const fn row(commands: Names, words: Words) -> Row {
    Row::new(commands, words)
}

const fn compiled(commands: Names, words: Words) -> Row {
    Row { compiled: Compiled::Yes, ..row(commands, words) }
}

const fn with_locals(commands: Names, words: Words) -> Row {
    Row { compiled: Compiled::WithLocals, ..row(commands, words) }
}

/// The position of the first word after the options of `regexp`, `regsub` or `switch`.
fn after_options(words: &[&str]) -> usize {
    let mut position = 1;
    while let Some(&option) = words.get(position).filter(|word| word.starts_with('-')) {
        position += if matches!(option, "-start" | "-matchvar" | "-indexvar") { 2 } else { 1 };
        if option == "--" {
            break;
        }
    }
    position
}

fn unset_names(words: &[&str]) -> Vec<usize> {
    let skip =
        |position: usize, option| position + usize::from(words.get(position) == Some(option));
    (skip(skip(1, &"-nocomplain"), &"--")..words.len()).collect()
}

fn traced_name(words: &[&str]) -> Vec<usize> {
    match words {
        [_, "variable" | "vdelete" | "vinfo", ..] => vec![2],
        [_, _, "variable", ..] => vec![3],
        _ => Vec::new(),
    }
}

/// The names come in pairs, so an odd number of arguments starts with a level.
fn upvar_names(words: &[&str]) -> Vec<usize> {
    (3 - words.len() % 2..words.len()).step_by(2).collect()
}

fn uplevel_script(words: &[&str]) -> Vec<usize> {
    let has_level =
        words.len() > 2 && words[1].starts_with(|c: char| c == '#' || c.is_ascii_digit());
    (1 + usize::from(has_level)..words.len()).collect()
}

/// The conditions of an `if`, or else its bodies.
fn if_words(words: &[&str], conditions: bool) -> Vec<usize> {
    let fits = |&at: &usize| {
        let is_condition = at == 1 || words[at - 1] == "elseif";
        is_condition == conditions && !matches!(words[at], "then" | "elseif" | "else")
    };
    (1..words.len()).filter(fits).collect()
}

/// The position after the string that `switch` matches. Its last two words are never options.
fn first_pattern(words: &[&str]) -> usize {
    after_options(&words[..words.len().saturating_sub(2)]) + 1
}

fn switch_arms(words: &[&str]) -> Vec<usize> {
    Vec::from_iter(Some(first_pattern(words)).filter(|first| first + 1 == words.len()))
}

fn switch_bodies(words: &[&str]) -> Vec<usize> {
    (first_pattern(words) + 1..words.len()).step_by(2).collect()
}

/// A handler has four words and `finally` has two, so the number of words shows which comes last.
fn finally_body(words: &[&str]) -> Vec<usize> {
    Vec::from_iter(words.len().checked_sub(1).filter(|last| last % 4 == 3))
}
