//! Whole scripts: calls of any command there is, and the project's script tests with damage done.

use crate::random::Random;
use crate::targets::{INDEXES, NUMBERS, quote, value};
use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs};
use tclscope_engine::{Dialect, Interp, Limits, Value, is_complete};

const NAMES: &str = "a¦a¦b¦c¦a(1)¦b(1)¦::a¦n¦n::a¦::n¦::n::p¦p¦p¦co¦o¦C¦::¦{}¦#0¦1¦*¦set¦args¦{a b}¦\
    $a¦$b¦$big¦$long¦$deep¦{*}$a¦read¦{write unset}¦{enter leave}¦{delete rename}¦stdout¦--";

/// Commands that pull the ground from under whatever is running.
pub const UPHEAVALS: &str = "unset -nocomplain a b c x¦uplevel 1 {unset {*}[info locals]}¦array unset a¦\
    namespace delete [namespace current]¦namespace delete {*}[namespace children ::]¦namespace delete ::¦\
    rename [lindex [info level 0] 0] {}¦foreach p [info procs] {rename $p {}}¦rename set {}¦proc if args {}¦\
    rename [info coroutine] {}¦yield¦yieldto list¦tailcall list¦tailcall p¦update¦vwait a¦return -level 2¦break¦\
    continue¦error no¦return -code 7¦exit¦my destroy¦[self class] destroy¦oo::object destroy¦next¦p¦co¦\
    upvar 0 a b¦upvar 1 a a¦variable a¦global a¦set a(1) 1¦lappend a $a¦append a $a¦info frame 0¦\
    foreach v [info vars] {trace add variable $v {read write unset array} {unset -nocomplain a b x;#}}¦\
    foreach p [info procs] {trace add execution $p {enter leavestep} [list apply {{p args} {rename $p {}}} $p]}";

/// Places to run a script, which stands in for `@`.
const SETTINGS: &str = "proc p args @; p¦proc p args @; coroutine co p; co; co¦namespace eval n @¦\
    apply {{a b} @} 1 2¦foreach c {1 2} @¦while 1 @¦try @ finally @¦after 0 @; update¦\
    trace add variable a {write unset} {apply {args @}}; set a 1; unset a¦\
    apply {{} {set a 1; trace add variable a unset {apply {args @}}}}¦\
    proc p {} {}; trace add command p delete {apply {args @}}; rename p {}¦\
    proc p {} {list}; trace add execution p {enter leavestep} {apply {args @}}; p¦\
    lsort -command {apply {args @}} {1 2}¦proc unknown args @; nothing¦dict for {a b} {1 2} @¦\
    oo::class create D {method m {} @; destructor @}; D create d; d m; D destroy¦\
    oo::class create D {constructor {} @}; oo::copy [D new]¦oo::class create D @; D new¦oo::objdefine o @; o m¦\
    oo::define C {method f args @; filter f}; o destroy";

const SET_UP: &str =
    "set a {1 2 3 4}; set b(1) x; proc p args {return $args}; namespace eval n {proc p {} {}}
    set big [string repeat 9 5000]; set long [lrepeat 20000 é]
    set deep {}; foreach c [lrepeat 300 0] {set deep [list k $deep]}
    coroutine co apply {{} {while 1 yield}}; catch {oo::class create C; C create o}";

pub fn commands(random: &mut Random) -> String {
    let calls = random.several(10, "\n", |random| format!("catch {{set c [{}]}}", call(random, 2)));
    let calls = if random.one_in(3) { in_setting(random, &calls) } else { calls };
    format!("{SET_UP}\n{calls}")
}

/// One call, on large values, until a limit ends it. Work that nothing pays for shows as a hang.
pub fn endless(random: &mut Random) -> String {
    const LARGE: &str = "$text¦$text¦$wide¦$digits¦$names¦$names¦$same¦$path¦{*}$names¦{*}$same¦$long¦$deep¦\
    text¦names¦a¦b¦n¦p¦o¦C¦*¦0¦1¦end¦{}¦100000";
    const VALUES: &str = "set text [string repeat x 100000]; set wide [string repeat é 50000]
    set digits [string repeat 1 20000]; set same [lrepeat 10000 $text]; set path [string repeat n:: 20000]
    set names {a b c d e f g h i j k l m n o p q r s t u v w x y z A B C D E F}
    set names [concat {*}[lmap c [lrepeat 100 0] {regsub -all {\\w} $names &[incr i]}]]";
    let (command, options) = random.pick(&CALLS);
    let words = random.several(4, " ", |random| match random.one_in(4) && !options.is_empty() {
        true => random.pick(options).clone(),
        false => random.piece(LARGE).to_owned(),
    });
    format!("{SET_UP}\n{VALUES}\nwhile 1 {{catch {{{command} {words}}}}}")
}

fn call(random: &mut Random, depth: u32) -> String {
    let (command, options) = random.pick(&CALLS);
    let words = random.several(5, " ", |random| match random.below(12) {
        0..3 if !options.is_empty() => random.pick(options).clone(),
        3 if depth > 0 => quote(&call(random, depth - 1)),
        4 => quote(random.piece(UPHEAVALS)),
        5 => quote(random.piece(INDEXES)),
        6 | 7 => value(random),
        _ => random.piece(NAMES).to_owned(),
    });
    format!("{command} {words}")
}

pub fn mutated(random: &mut Random) -> String {
    let mut script = random.pick(&CORPUS).clone();
    for _ in 0..=random.below(4) {
        script = mutate(random, &script);
    }
    // An early error would leave most of the script untried.
    let script: String =
        top_level(&script).map(|command| format!("catch {}\n", quote(command))).collect();
    let script = if random.one_in(3) { in_setting(random, &script) } else { script };
    format!("proc log args {{lappend ::log {{*}}$args}}\n{script}")
}

fn mutate(random: &mut Random, script: &str) -> String {
    let is_break = |c: char| c.is_whitespace() || "{}[];\"$".contains(c);
    let words: Vec<&str> = script.split(is_break).filter(|word| !word.is_empty()).collect();
    let starts: Vec<usize> =
        script.match_indices(['\n', '{', ';']).map(|(at, _)| at + 1).chain([0]).collect();
    let (before, after) = script.split_at(*random.pick(&starts));
    let inserted = match random.below(8) {
        0..3 if !words.is_empty() => {
            let vocabulary = *random.pick(&[NAMES, NUMBERS]);
            let new = if random.one_in(2) { random.pick(&words) } else { random.piece(vocabulary) };
            return format!("{before}{}", after.replacen(random.pick(&words), new, 1));
        }
        3 => random.pick(&CORPUS).clone(),
        4 => random.pick(&script.split('\n').collect::<Vec<_>>()).to_string(),
        5 => call(random, 1),
        _ => random.piece(UPHEAVALS).to_owned(),
    };
    match random.one_in(4) && is_complete(&inserted, Dialect::Tcl86) {
        true => format!("{before}{inserted};{after}"),
        false => format!("{before}catch {};{after}", quote(&inserted)),
    }
}

fn in_setting(random: &mut Random, script: &str) -> String {
    random.piece(SETTINGS).replace('@', &quote(script))
}

/// Each command and subcommand, with the words that its error messages offer as choices.
static CALLS: LazyLock<Vec<(String, Vec<String>)>> = LazyLock::new(|| {
    let mut calls = Vec::new();
    for mut tcl in [Dialect::Tcl86, Dialect::Tcl90].map(Interp::new) {
        tcl.set_limits(Limits { steps: 1000, ..Limits::default() });
        let names = tcl.eval(
            "set names {{oo::define C} {oo::objdefine o} o C}
            foreach pattern {* ::tcl::mathop::* ::tcl::mathfunc::* ::oo::*} {
                lappend names {*}[info commands $pattern]
            }
            foreach name [info commands ::oo::define::*] {
                lappend names [list oo::define C [namespace tail $name]]
            }
            lsort $names",
        );
        let mut pending: Vec<String> =
            names.unwrap().list().unwrap().iter().map(Value::to_string).collect();
        while let Some(command) = pending.pop() {
            let offered = |junk: &&str| choices(&tcl, &format!("{command} {junk}"));
            let options: Vec<String> =
                ["-? a a a", "a -? a a", "a a -? a"].iter().flat_map(offered).collect();
            let subcommands = offered(&"? a").into_iter().filter(|word| !word.starts_with('-'));
            if command.split(' ').count() < 3 {
                pending.extend(subcommands.map(|word| format!("{command} {word}")));
            }
            calls.push((command, options));
        }
    }
    calls
});

fn choices(tcl: &Interp, script: &str) -> Vec<String> {
    let message =
        tcl.clone().eval(script).err().map(|error| error.value.to_string()).unwrap_or_default();
    let offered = message.split_once("must be ").map_or("", |(_, offered)| offered);
    let is_choice = |word: &&str| !matches!(*word, "" | "or") && !word.contains(['[', '"', '{']);
    offered.split([',', ' ']).filter(is_choice).map(str::to_owned).collect()
}

/// The script tests, or the files in the folder `FUZZ_CORPUS`.
static CORPUS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let own = concat!(env!("CARGO_MANIFEST_DIR"), "/../engine/tests/scripts").to_owned();
    let mut corpus = Vec::new();
    gather(Path::new(&env::var("FUZZ_CORPUS").unwrap_or(own)), &mut corpus);
    corpus.sort();
    corpus
});

fn gather(path: &Path, corpus: &mut Vec<String>) {
    if let Ok(entries) = fs::read_dir(path) {
        return entries.for_each(|entry| gather(&entry.unwrap().path(), corpus));
    }
    if path.extension().is_some_and(|extension| extension == "tcl") {
        let text = fs::read_to_string(path).unwrap();
        let found = checked_scripts(&text);
        corpus.extend(if found.is_empty() { vec![text] } else { found });
    }
}

fn checked_scripts(text: &str) -> Vec<String> {
    let scripts = |command: &str| match &Value::from(command.replace("[by-version", ""))
        .list()
        .unwrap_or_default()[..]
    {
        [verb, _, script, ..] if verb == "only" => checked_scripts(&script.text()),
        [verb, _, script, ..] if verb == "check" || verb == "fails" => vec![script.to_string()],
        _ => Vec::new(),
    };
    top_level(text).flat_map(scripts).collect()
}

fn top_level(mut script: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let ends = script.match_indices('\n').map(|(at, _)| at + 1);
        let end = ends
            .take(200)
            .find(|&end| is_complete(&script[..end], Dialect::Tcl86))
            .unwrap_or(script.len());
        let (command, rest) = script.split_at(end);
        script = rest;
        (end > 0).then_some(command)
    })
}
