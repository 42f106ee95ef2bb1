//! The calls that the audit makes. They are worked out from the command table and from what each
//! command says of its subcommands and options, so a new command needs no entry here.

use crate::{Interp, Value};

/// Gives the small words something to name, and the commands that list things something to list.
pub const SET_UP: &str = "set a {1 2}; proc a args {}; namespace eval a {}
    proc holding {text args} {
        set f [file tempfile]; puts $f $text; seek $f 0; fconfigure $f -blocking 1 {*}$args; return $f
    }
    oo::class create C; C create o; interp create 1
    for {set i 0} {$i < 500} {incr i} {set table(k$i) $i}";

/// How many times a large argument repeats its piece.
const SIZE: usize = 2500;

/// Each kind of large argument: its name, a piece in which `@` is a count, and an ending.
const LARGE: [(&str, &str, &str); 11] = [
    ("text", "xxxx", ""),
    ("wide", "éж", ""),
    ("digits", "7", ""),
    ("version", "1.", "1"),
    ("path", "a::", "a"),
    ("names", "k@ ", ""),
    ("numbers", "@.5 ", ""),
    ("spaces", "    ", "1"),
    ("specifiers", "%d", ""),
    ("escapes", "\\n$a", ""),
    ("fields", "a", ""),
];
const SMALL: [&str; 2] = ["a", "1"];
const MOST_WORDS: usize = 4;

/// Calls whose cost is set by a channel or by a few characters of a small language, which no repeating finds.
const BY_NOTATION: [(&str, &str); 29] = [
    ("::regexp", r"-nocase \[\\u0001-\\uffff\][unique] b"),
    ("::regexp", r"(a{1,100}){1,20}[unique] b"),
    ("::regexp", r"[string repeat {[[:alpha:]]} 100][unique] b"),
    ("::regexp", r"[string repeat {\w} 100][unique] b"),
    ("::format", "%.1000g 1e-300"),
    ("::format", "%.1000e 1e-300"),
    ("::format", "%.1000f 1e-300"),
    ("::format", "[string repeat {%1$f} 20] 1e308"),
    ("::format", "[string repeat {%1$.30g} 200] 1e-300"),
    ("::format", "[string repeat {%1$g} 200] 0.5"),
    ("::glob", "-nocomplain [string repeat {{a,b}} 20]"),
    ("::glob", "-nocomplain [string repeat .*/ 30]"),
    ("::tcl::file::mkdir", "[unique][string repeat /a 500]"),
    ("::tcl::file::normalize", "[string repeat a/../ 2000]"),
    ("::tcl::file::exists", "[string repeat ./ 2000]"),
    ("::tcl::file::copy", "/ /tmp/[unique]"),
    ("::zlib inflate", "[zlib deflate [string repeat a 1000]]"),
    ("::join", "[lrepeat 200 [expr {2.0**-1000}]]"),
    ("::join", "[lrepeat 200 [expr {1/3.0}]]"),
    ("::scan", "[string repeat {2.2250738585072011e-308 } 200] [string repeat %f 200]"),
    ("::gets", "[holding $text]"),
    ("::gets", "[holding $wide -encoding koi8-r]"),
    ("::read", "[holding $wide -encoding unicode]"),
    ("::read", "[holding $escapes -buffersize 1]"),
    ("::read", r"[holding [string repeat \r 5000]]"),
    ("::puts", "[holding {} -encoding koi8-r] $wide"),
    ("::puts", "[holding {} -buffersize 1 -translation crlf] $text"),
    ("::fcopy", "[holding $wide -buffersize 10] [holding {} -encoding cp1251]"),
    ("::tcl::chan::truncate", "[holding {}] 2000000"),
];

pub struct Call {
    pub script: String,
}

impl Call {
    /// The variables that the script needs, with their texts.
    pub fn arguments(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        static TEXTS: std::sync::LazyLock<[String; LARGE.len()]> = std::sync::LazyLock::new(|| {
            LARGE.map(|(_, piece, ending)| {
                let pieces =
                    (0..SIZE).map(|count| piece.replace('@', &(count * 7 % SIZE).to_string()));
                pieces.collect::<String>() + ending
            })
        });
        let all = LARGE.iter().zip(&*TEXTS).map(|(kind, text)| (kind.0, text.as_str()));
        all.filter(|(name, _)| self.script.contains(name))
    }
}

/// Every command of every namespace, and the subcommands of those that are not ensembles.
pub fn command_table(tcl: &Interp) -> Vec<String> {
    let listing = "set spaces ::; set all {}
        while {[llength $spaces]} {
            set spaces [lassign $spaces space]
            lappend spaces {*}[namespace children $space]
            foreach name [info commands [string trimright $space :]::*] {
                if {[string match ::oo::*define::* $name]} {
                    set target [expr {[string match *objdefine* $name] ? {o} : {C}}]
                    lappend all [list [namespace qualifiers $name] $target [namespace tail $name]]
                } elseif {[string match ::oo::Obj* $name]} {
                    # Every object has these, and those of one class stand for all.
                    if {$space eq [info object namespace C]} {lappend all $name}
                } elseif {![namespace ensemble exists $name]} {
                    lappend all $name
                }
            }
        }
        lsort $all";
    let mut lister = tcl.clone();
    lister.set_limits(crate::Limits::default());
    let names = lister.eval(listing).and_then(|names| names.list()).expect("a list of commands");
    let mut all: Vec<String> = names.iter().map(Value::to_string).collect();
    let mut next = 0;
    while let Some(command) = all.get(next).cloned() {
        let words = choices(tcl, &format!("{command} ? a"));
        let subcommands = words.iter().filter(|word| !word.starts_with('-'));
        if command.split(' ').count() < 3 {
            all.extend(subcommands.map(|word| format!("{command} {word}")));
        }
        next += 1;
    }
    all
}

pub fn calls_of(tcl: &Interp, command: &str) -> Vec<Call> {
    let mut scripts = Vec::new();
    let counts = accepted_counts(tcl, command);
    let values = LARGE.iter().map(|kind| format!("${}", kind.0));
    for large in values.chain([SIZE.to_string(), "table".to_owned()]) {
        for &count in &counts {
            scripts.push(format!("{command} {}", vec![&*large; count].join(" ")));
            for (position, small) in (0..count).flat_map(|at| SMALL.map(|small| (at, small))) {
                let mut words = vec![small; count];
                words[position] = &large;
                scripts.push(format!("{command} {}", words.join(" ")));
            }
        }
    }
    for list in ["$names", "$numbers"] {
        scripts.extend(["", "a "].map(|first| format!("{command} {first}{{*}}{list}")));
    }
    for option in choices(tcl, &format!("{command} -? a a a")) {
        for large in ["$wide", "$numbers"] {
            let endings = [large.to_owned(), format!("{large} a"), format!("a {large} a")];
            scripts.extend(endings.map(|words| format!("{command} {option} {words}")));
        }
    }
    let special = BY_NOTATION.iter().filter(|(name, _)| *name == command);
    scripts.extend(special.map(|(_, words)| format!("{command} {words}")));
    scripts.dedup();
    scripts.into_iter().map(|script| Call { script }).collect()
}

/// The first few numbers of arguments that the command does not refuse out of hand.
fn accepted_counts(tcl: &Interp, command: &str) -> Vec<usize> {
    let is_accepted = |count: &usize| {
        let message = error_of(tcl, &format!("{command} {}", "a ".repeat(*count)));
        !message.starts_with("wrong # args") && !message.contains("arguments for math function")
    };
    (1..=MOST_WORDS).filter(is_accepted).take(3).collect()
}

/// The words that an error message offers in place of a bad one.
fn choices(tcl: &Interp, script: &str) -> Vec<String> {
    let message = error_of(tcl, script);
    let offered = message.split_once("?\": must be ").map_or("", |(_, offered)| offered);
    let is_choice =
        |word: &&str| !matches!(*word, "" | "or") && !word.contains(['[', '"', '{', '?']);
    offered.split([',', ' ']).filter(is_choice).map(str::to_owned).collect()
}

fn error_of(tcl: &Interp, script: &str) -> String {
    let mut tcl = tcl.clone();
    tcl.renew_budgets();
    tcl.meter.account.allow_work(super::BUDGET);
    let outcome = tcl.metered(|tcl| tcl.eval(script));
    outcome.err().map(|error| error.value.to_string()).unwrap_or_default()
}
