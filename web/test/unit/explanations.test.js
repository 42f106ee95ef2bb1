// The sentences of "This step", for every rule of resolution. Each script runs in both dialects.
import { describe, expect, test } from "vitest";
import {
  DIALECTS,
  explanationAt,
  filesOf,
  hostCall,
  recording,
  stepOf,
  typed,
} from "../support/recording.js";

/** Where the dialects agree, the text stands once. */
function inBothDialects(source, tell) {
  const [old, recent] = DIALECTS.map((dialect) => tell(recording(source, { dialect })));
  return `\n${source}\n---\n${old === recent ? old : `8.6: ${old}\n9.0: ${recent}`}\n`;
}

/** A case is a script and the command to explain: its last line, unless one is in «». */
function cases(group, table) {
  describe(group, () => {
    test.each(Object.entries(table))("%s", (_, each) => {
      const [marked, options] = [each].flat();
      const command = marked.match(/«(.*)»/s)?.[1] ?? marked.split("\n").at(-1);
      const source = marked.replace(/[«»]/g, "");
      const tell = (run) => explanationAt(run, stepOf(run, command, options));
      expect(inBothDialects(source, tell)).toMatchSnapshot();
    });
  });
}

const FIRING = { kind: "firing" };
const ENTER = { kind: "enter" };

cases("a name without a qualifier", {
  "at the top level, new": "set x 1",
  "at the top level, existing": "set x 1\nincr x",
  "in a proc, an argument": "proc p {n} {«incr n»}\np 1",
  "in a proc, hiding a global": "set x 1\nproc p {} {«set x 2»}\np",
  "in a proc, missing a global": "set x 1\nproc p {} {«puts $x»}\np",
  "in a proc, missing its namespace's":
    "namespace eval n {variable x 1}\nproc n::p {} {«set x»}\nn::p",
  "in a proc, missing its caller's": "proc p {} {«set x»}\nproc q {x} {p}\nq 1",
  "in a lambda": "apply {n {«incr n»}} 1",
  "in a namespace that has it": "namespace eval n {variable x 1; «incr x»}",
  "in a namespace, reading a global": "set x 1\nnamespace eval n {«set x»}",
  "in a namespace, writing a global": "set x 1\nnamespace eval n {«set x 2»}",
  "in a namespace, new": "namespace eval n {«set x 2»}",
  "in a namespace, missing": "namespace eval n {«set x»}",
  "under uplevel": "proc p {b} {uplevel 1 $b}\nproc q {x} {p {«incr x»}}\nq 1",
  "several at once": "lassign {1 2} a b\nexpr {$a + $b}",
});

cases("a qualified name", {
  absolute: "set x 1\nproc p {} {«incr ::x»}\np",
  "absolute, with no such namespace": "set ::n::x 1",
  "relative, found from the current namespace":
    "namespace eval a::b {}\nnamespace eval a {«set b::x 1»}",
  "relative, found only from the global one":
    "namespace eval n {variable x 1}\nproc n::p {} {«set n::x»}\nn::p",
  "relative, found from neither": "namespace eval n {«set m::x»}",
});

cases("making a link", {
  global: "set x 1\nproc p {} {«global x»}\np",
  "global outside a proc": "global x",
  "variable in a namespace": "set x 1\nnamespace eval n {«variable x»}",
  "variable in a proc": "namespace eval n {variable x 1; proc p {} {«variable x»}}\nn::p",
  "namespace upvar": "namespace eval n {variable x 1}\nnamespace upvar n x y",
  "upvar to a caller's missing variable": "proc p {} {«upvar 1 x y»}\nproc q {} {p}\nq",
  "upvar to an absolute level": "set a(k) 1\nproc p {} {«upvar #0 a(k) e»}\np",
  "upvar with a word missing": "proc p {} {«upvar 1 x»}\np",
  "upvar into a namespace's frame": "set x 1\nproc p {} {«upvar 1 x y»}\nnamespace eval n p",
  "upvar again": "upvar 0 a y\nupvar 0 b y",
  "upvar over a value": "set y 1\nupvar 0 x y",
  "upvar too far": "proc p {} {«upvar 2 x y»}\np",
  "global on an element": "proc p {} {«global a(k)»}\np",
});

cases("following a link", {
  "made through another": `namespace eval shop {variable stock; set stock(apple) 5}
proc decr {name} {upvar 1 $name count; «incr count -2»}
proc shop::sell {} {variable stock; decr stock(apple)}
shop::sell`,
  "whose target became a link": "upvar 0 b a\nupvar 0 c b\nset a 1",
  "to unset": "set x 1\nproc p {} {upvar 1 x y; «unset y»}\np",
  "to a declared variable": "namespace eval n {proc p {} {variable x; «set x»}}\nn::p",
  "to the wrong frame": `proc mark {} {upvar 1 state s; «set s failed»}
proc wrapper {} {mark}
proc job {state} {wrapper}
job ok`,
  "into a deleted array": "set a(k) 1\nupvar 0 a(k) e\nunset a\nset e 2",
  "into a deleted namespace": "namespace eval n {}\nupvar 0 n::x y\nnamespace delete n\nset y 2",
});

cases("arrays", {
  "a new one": "set a(k) 1",
  "a missing element": "set a(k) 1\nset a(j)",
  "read as a scalar": "set a(k) 1\nset a",
  "an element of a scalar": "set s 1\nset s(k) 2",
  "array set merges": "array set a {j 1}\narray set a {k 2}",
  "env is only read": "set env(HOME)",
});

cases("a variable that is gone", {
  "by unset": "set x 1\nunset x\ninfo exists x",
  "an element, by unset": "set a(k) 1\nunset a(k)\nset a(k)",
  "with an earlier call": ["proc p {} {«info exists seen»; set seen 1}\np\np", { skip: 1 }],
  "unset stops at a miss": "set a 1\nunset a b c",
  "an option of unset comes too late": "set a 1\nunset a -nocomplain",
});

cases("commands with a body", {
  "catch tells of its own variable alone": "catch {error no} message",
  "errorInfo set by hand": "set ::errorInfo mine",
  "a loop's turn": "foreach x {a} {«puts $x»}",
  "a loop's end": "foreach x {a b} {list}",
  "a loop with no turn": "set l {}\nforeach x $l {list}",
  "dict update begins": "set d {k 1}; set m old\ndict update d k n j m {«incr n»}",
  "dict update ends": "set d {k 1}\ndict update d k n {incr n}",
  "return under uplevel": "proc p {b} {uplevel 1 $b}\nproc q {} {p {«return 1»}}\nq",
});

cases("traces", {
  "firing through a link": ["trace add variable x write list\nupvar 0 x y\nset y 1", FIRING],
  "in order": [
    "trace add variable a(k) write list\ntrace add variable a write list\nset a(k) 1",
    FIRING,
  ],
  "as a frame goes": ["proc p {x} {trace add variable x unset list}\np 1", FIRING],
  "supplying a value": "trace add variable x read {set x 1; list}\ninfo exists x",
  "changing the value": "trace add variable x write {set x 2; list}\nset x 1",
  "already running": "proc t args {«set ::x 2»}\ntrace add variable x write t\nset x 1",
  failing:
    "proc t args {error no}\ntrace add variable x write list\ntrace add variable x write t\nset x 1",
  "failing on unset": "proc t args {error no}\nset x 1\ntrace add variable x unset t\nunset x",
  "on an array, through a link to an element":
    "set a(k) 0\ntrace add variable a write list\nupvar 0 a(k) e\nset e 1",
});

cases("frames", {
  "a namespace's": ["namespace eval n {}", ENTER],
  "a lambda's, in a namespace": ["namespace eval n {«apply {{} {}}»}", ENTER],
  "called under uplevel": ["proc p {} {}\nproc q {} {uplevel 1 {«p»; list}}\nq", ENTER],
  "ending with locals and links": "proc p {a} {global g; set b 1}\np 1",
  "ending together": "proc p {} {error no}\nproc q {} {p}\ncatch q",
  "a command from another namespace": "namespace eval n {proc p {} {}}\np",
});

cases("timers, tailcall and coroutines", {
  "a timer is queued": "proc p {} {«after 1 {}»}\np",
  "a timer misses a local": "proc p {who} {after 1 {«puts $who»}}\np you\nafter 2; update",
  "vwait names a global": "proc p {done} {after 1 {set done 1}; «vwait done»}\np 0",
  "a tailcall": "proc p {} {«tailcall list»}\np",
  "a tailcall's command": [
    "proc last {} {}\nproc p {x} {tailcall last}\nproc q {} {«p 1»}\nq",
    { ...ENTER, skip: 1 },
  ],
  "a coroutine begins": ["proc g {} {yield}\nproc p {} {«coroutine c g»}\np", ENTER],
  "upvar from a coroutine's base": "proc g {} {«upvar 1 x y»}\nproc p {x} {coroutine c g}\np 1",
  "a coroutine yields": "coroutine c apply {{} {yield 1}}",
  "a coroutine is resumed": "coroutine c apply {{} {«yield»}}\nc again",
});

const ACCOUNT = "oo::class create Account {variable balance; constructor {} {set balance 5}}";
const withMethod = (definition, call = "a m") =>
  `${ACCOUNT}\n${definition}\nAccount create a\n${call}`;

cases("objects", {
  "a method is entered": [withMethod("oo::define Account method m {} {set balance}"), ENTER],
  "a declared variable": withMethod("oo::define Account method m {} {«incr balance»}"),
  "my variable": withMethod("oo::define Account method m {} {«my variable rate»}"),
  "a local of a method": withMethod("oo::define Account method m {} {«set rate 1»}"),
  "a superclass's declaration": `${ACCOUNT}
oo::class create Savings {superclass Account; method m {} {«set balance»}}
[Savings new] m`,
  "next keeps the level": [
    `${ACCOUNT}\noo::class create Savings {superclass Account; constructor {} {«next»}}\nSavings new`,
    ENTER,
  ],
  "variable in a class": "oo::class create Account {«variable balance»}",
  "variable in a method takes a value": withMethod(
    "oo::define Account method m {} {«variable a b»}",
  ),
  "destroying one": withMethod("list", "a destroy"),
});

describe("a host call", () => {
  const SOURCE = "set g 1\nnamespace eval n {variable v 2; proc p {l} {list}; p 3}";
  const link = { frameName: "#0", destName: "alias" };
  test.each([
    ["with no flag", hostCall("Tcl_GetVar2", "l")],
    ["global only", hostCall("Tcl_SetVar2", "g", { value: "9", flags: ["globalOnly"] })],
    ["namespace only", hostCall("Tcl_GetVar2", "g", { flags: ["namespaceOnly"] })],
    ["both flags", hostCall("Tcl_UnsetVar2", "v", { flags: ["globalOnly", "namespaceOnly"] })],
    ["making a link", hostCall("Tcl_UpVar2", "g", { ...link, flags: ["namespaceOnly"] })],
  ])("%s", (_, action) => {
    const tell = (run) => {
      const branch = typed(run, stepOf(run, "list"), action);
      return explanationAt(branch, branch.result.step);
    };
    expect(inBothDialects(SOURCE, tell)).toMatchSnapshot();
  });
});

cases("child interpreters", {
  "a global of a child": "set x 1\ninterp create c\nc eval {«set x 2»}",
  "a global of the parent is missing": "set x 1\ninterp create c\nc eval {«puts $x»}",
  "a local of the parent is missing": "interp create c\nproc p {x} {c eval {«set x»}}\np 1",
  "a global of a child is missing": "interp create c\nc eval {set x 1}\nset x",
  "its own global comes first":
    "set x 1\ninterp create c\nc eval {set x 2; proc p {} {«set x»}; p}",
  "a command of the parent is missing": "proc p {} {}\ninterp create c\nc eval {«p»}",
  "a command of a child is missing": "interp create c\nc eval {proc p {} {}}\np 1",
  "a hidden command": "interp create -safe c\nc eval {«open f»}",
  "an alias that misses its target": "interp create c\nc alias p q\nc eval {proc q {} {}; «p»}",
  "an alias enters a proc": ["proc p {n} {}\ninterp create c\nc alias q p\nc eval {«q 1»}", ENTER],
  "an alias has left a proc": "proc p {n} {}\ninterp create c\nc alias q p\nc eval {«q 1»}",
  "an alias sets a variable": "interp create c\nc alias keep set\nc eval {«keep x 1»}",
  "the call that ran a child": "interp create c\nc eval {proc p {n} {}}\nc eval p 1",
  "a timer of a child": "interp create c\nc eval {after 0 {«set x 1»}}\nupdate",
  "a suspended coroutine is not news":
    "interp create c\nc eval {coroutine k yield}\nset x 1\nc eval {«set y 1»}",
});

describe("a sourced file", () => {
  const everyStep = (source, text) => {
    const files = filesOf({ "a.tcl": text });
    const run = recording(source, { project: { name: "main.tcl" } }, { files });
    const steps = Array.from({ length: run.steps() }, (_, at) => explanationAt(run, at + 1));
    return `\n${source}\n---\n${steps.join("\n\n")}\n`;
  };

  test.each([
    ["at the top level", "source a.tcl", "set x 1"],
    ["in a proc, which its return does not end", "apply {{} {source a.tcl}}", "set x 1; return"],
    ["in a namespace", "namespace eval n {source a.tcl}", "set x 1"],
    ["under uplevel", "apply {{} {uplevel 1 [list source a.tcl]}}", "set x 1"],
    ["whose proc is called", "source a.tcl", "proc p {} {set x 1}; p"],
  ])("%s", (_, source, text) => {
    expect(everyStep(source, text)).toMatchSnapshot();
  });
});
