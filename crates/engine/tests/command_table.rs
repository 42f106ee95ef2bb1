//! The table of what a command's words mean, and the editor's copy of it.

use std::collections::BTreeMap;
use std::{env, fs, path::Path};

use tclscope_engine::command_table::{Meaning, Table};

const UPDATE: &str = "UPDATE_TYPES=1 cargo test -p tclscope-engine --test command_table";

#[test]
fn words_are_found_after_options_levels_and_keywords() {
    check("set x", "x: Variable(Read)");
    check("set x 1", "x: Variable(Assign)");
    check("unset -nocomplain -- -x", "-x: Variable(Unset)");
    check("regexp -start 2 -- -a text m", "m: Variable(Write)");
    check("regsub -all a text b out", "out: Variable(Write)");
    check("upvar a b", "b: Variable(Link)");
    check("upvar 1 a b c d", "b: Variable(Link), d: Variable(Link)");
    check("uplevel #0 a", "a: ScriptPiece(Caller, Once)");
    check("after cancel a", "");
    check("array names a", "a: Variable(Read)");
    check("trace add variable x write a", "x: Variable(Trace), a: Script(Other, Later)");
    check("switch -x arms", "arms: Arms");
    check("switch -regexp -matchvar m -- x p a", "a: Script(Current, Once)");
    check("foreach x list a", "x: Variables(Iterate), a: Script(Current, Looping)");
    let [a, b, c] = ["a", "b", "c"].map(|word| format!("{word}: Script(Current, Once)"));
    check("if x then a elseif y b else c", &format!("x: Expression, y: Expression, {a}, {b}, {c}"));
    check("try a on error e b finally c", &format!("{a}, {b}, e: Variables(Write), {c}"));
}

fn check(call: &str, expected: &str) {
    let words: Vec<_> = call.split(' ').collect();
    let meanings = Table::TCL.row(words[0], words[1]).unwrap().meanings(&words);
    let found = meanings.iter().map(|(at, meaning)| format!("{}: {meaning:?}", words[*at]));
    assert_eq!(Vec::from_iter(found).join(", "), expected, "{call}");
}

#[test]
fn the_editors_vocabulary_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../web/src/generated/commands.ts");
    let generated = vocabulary();
    if env::var_os("UPDATE_TYPES").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    let committed = fs::read_to_string(&path).unwrap();
    assert!(committed == generated, "commands.ts is stale: run `{UPDATE}`");
}

/// The editor colours a call before it has seen the end of it. So all that it gets for a command is
/// the earliest position at which a call of any length has code.
fn vocabulary() -> String {
    let mut commands: BTreeMap<&str, (bool, Option<usize>)> = BTreeMap::new();
    for row in Table::TCL.rows() {
        let meanings = (1..10).flat_map(|count| row.meanings(&vec!["word"; count]));
        let code = Vec::from_iter(meanings.filter(|it| may_be_code(it.1)).map(|it| it.0));
        for command in row.commands {
            let (is_ensemble, code_from) = commands.entry(command).or_default();
            *is_ensemble |= row.subcommands == ["*"];
            *code_from = code.iter().copied().chain(*code_from).min();
        }
    }
    let mut text = format!(
        "// Generated from crates/engine/src/base/command_table by `{UPDATE}`.

/** `codeFrom` is the position of the first word that may be code. The command's name is at 0. */
export const COMMANDS = new Map<string, {{ isEnsemble: boolean; codeFrom: number }}>([\n"
    );
    for (command, (is_ensemble, code_from)) in commands {
        let code_from = code_from.map_or("Infinity".to_owned(), |at| at.to_string());
        text +=
            &format!("  [{command:?}, {{ isEnsemble: {is_ensemble}, codeFrom: {code_from} }}],\n");
    }
    text + "]);\n"
}

fn may_be_code(meaning: Meaning) -> bool {
    use Meaning::{Parameters, ScriptFile, Variable, Variables};
    !matches!(meaning, Variable(_) | Variables(_) | Parameters | ScriptFile)
}
