// What the panes say about a moment rests on what the run recorded, whoever caused it.
import { describe, expect, test } from "vitest";
import { record } from "../../../dist/index.js";
import {
  explanationAt,
  historyOf,
  hostCall,
  momentAt,
  recording,
  rowAt,
  sketchAt,
  stepOf,
  typed,
} from "../support/recording.js";

const summaryAt = (run, step) => explanationAt(run, step).split("\n")[0];
const afterTyping = (...args) => {
  const branch = typed(...args);
  return summaryAt(branch, branch.result.step);
};
const logOf = (run) => run.traceLog({}, 0, 100).items;

describe("the console and the host are not taken for the script", () => {
  const NESTED = "proc inner {} {set a 1}\nproc outer {price} {inner}\nouter 5";

  test("a line in a chosen frame", () => {
    const run = recording(NESTED);
    expect(afterTyping(run, stepOf(run, "set a 1"), "set price 99", 1)).toBe(
      "`set price 99` changed `price` in frame #1 from `5` to `99`. The console ran it in frame #1 (`outer`).",
    );
  });

  test("uplevel in a chosen frame goes from that frame", () => {
    const run = recording(NESTED);
    const branch = typed(run, stepOf(run, "set a 1"), "uplevel 1 {set g 1}", 1);
    expect(summaryAt(branch, branch.result.step - 1)).toContain(
      "where `uplevel` sent it from frame #1 (`outer`).",
    );
  });

  test("entering a proc in mid-run", () => {
    const run = recording(NESTED);
    expect(afterTyping(run, stepOf(run, "set a 1"), { kind: "enterProc", name: "p" })).toBe(
      "The console entered frame #3.",
    );
  });

  test("a line typed in a timer's script is not part of that script", () => {
    const run = recording("after 0 {set a 1}\nupdate");
    expect(afterTyping(run, stepOf(run, "set a 1"), "set b 2")).not.toContain("queued");
  });

  test("nor is the callback of a trace that the script fires", () => {
    const run = recording("trace add variable a write {list seen}\nafter 0 {set a 1}\nupdate");
    const callback = logOf(run)[0].step + 1;
    expect(summaryAt(run, callback)).toMatch(/^`list seen a \{\} write` returned [^.]*\.$/);
    expect(summaryAt(run, callback + 1)).toContain("queued");
  });

  test("a host call that fires a trace", () => {
    const run = recording("set x 0\ntrace add variable x write list\nset y 1\nset z 1");
    const call = hostCall("Tcl_SetVar2", "x", { value: "9" });
    const branch = typed(run, stepOf(run, "set y 1"), call);
    expect(summaryAt(branch, branch.result.fromStep + 1)).toMatch(/^`Tcl_SetVar2` changed `::x`/);
  });

  test("History names each author", () => {
    const run = recording("set x 0\nproc bump {} {incr ::x}\nset y 1\nincr x");
    let branch = typed(run, stepOf(run, "set y 1"), hostCall("Tcl_SetVar2", "x", { value: "9" }));
    branch = typed(branch, branch.result.step, "incr x; bump");
    const authors = historyOf(branch, branch.steps(), "x").map((entry) => entry.split(":")[0]);
    expect(authors).toEqual(["line 1", "host", "console", "line 2", "line 4"]);
  });

  test("a link that the host makes, and a variable that it unsets, have no line", () => {
    const run = recording("set x 0\nset y 1\ninfo exists x");
    const at = stepOf(run, "set y 1");
    const link = hostCall("Tcl_UpVar2", "x", { frameName: "#0", destName: "alias" });
    const linked = typed(run, at, link);
    expect(rowAt(linked, linked.steps(), "alias").link.line).toBe(null);
    const unset = typed(run, at, hostCall("Tcl_UnsetVar2", "x"));
    expect(explanationAt(unset, unset.steps())).toContain("`::x` was unset earlier.");
  });
});

describe("a command that leaves the top level has the outcome that it came to", () => {
  const run = recording("proc p {} {foreach i {1 2} {set a $i}}\np");
  test.each([
    ["break", '`break` failed: `invoked "break" outside of a loop`.'],
    ["continue", '`continue` failed: `invoked "continue" outside of a loop`.'],
    ["return 5", "`return 5` returned `5`."],
  ])("%s at the console", (line, said) => {
    expect(afterTyping(run, stepOf(run, "set a $i"), line)).toBe(said);
  });

  test("break in the script", () => {
    expect(summaryAt(recording("break"), 1)).toContain("outside of a loop");
  });
});

test("a line of output is as long as it was at that step", () => {
  const run = recording('foreach i {1 2 3} {puts -nonewline "$i "}; puts done; puts more');
  const lines = Array.from({ length: run.steps() + 1 }, (_, step) => {
    const { outputLines, unfinishedLine } = momentAt(run, step);
    return [outputLines, unfinishedLine?.text];
  });
  expect(lines).toEqual([
    [0, undefined],
    [1, "1 "],
    [1, "1 2 "],
    [1, "1 2 3 "],
    [1, "1 2 3 "],
    [1, undefined],
    [2, undefined],
  ]);
});

test("a row counts the elements that exist, and all its traces", () => {
  const run = recording(`array set a {x 1}; upvar 0 a(new) e; trace add variable a(t) write list
    for {set i 0} {$i < 60} {incr i} {trace add variable s read list}`);
  expect(rowAt(run, run.steps(), "a").size).toBe(1);
  expect(rowAt(run, run.steps(), "s").traceCount).toBe(60);
});

test("a name that is declared after its method has run is drawn as the run used it", () => {
  const run = recording(`oo::class create C {method m {x} {set n x; set $n}}
    C create o; o m param
    oo::define C variable x
    set [info object namespace o]::x object
    set r [o m param]`);
  expect(sketchAt(run, run.steps())).toContain(":: | *r=param");
});

describe("sentences about links and traces", () => {
  const lastOf = (source) => {
    const run = recording(source);
    return explanationAt(run, run.steps());
  };

  test("an element that is created through a link is not set against its own array", () => {
    expect(lastOf("array set cfg {}; upvar 0 cfg(k) e; set e 1")).not.toContain("not the same");
  });

  test("it is set against the same element of another array", () => {
    const run = recording("set cfg(k) 0; proc p {} {upvar 0 cfg(k) e; set e 1}; p");
    expect(explanationAt(run, stepOf(run, "set e 1"))).toContain("same variable as `::cfg(k)`.");
  });

  test.each([
    ["set a(k) 2", "`::a(k)`"],
    ["set a(j) 2", "`::a`"],
  ])("a broken link stays broken after %s", (again, made) => {
    const said = lastOf(`set a(k) 1; upvar 0 a(k) e; unset a; ${again}; set e`);
    expect(said).toContain(`${made} has been made again, but that does not mend the link`);
    expect(said).not.toContain("does exist");
  });

  test.each([
    "set a(k) 0; trace add variable a write list; upvar 0 a(k) e; trace add variable e write list; set e 1",
    "proc id {v} {}; proc t args {id $::x}; set x 1; trace add variable x read t; set x",
    "proc t args {list $::x [list]}; set x 1; trace add variable x read t; set x",
  ])("the step of a row that did not fire says so: %s", (source) => {
    const run = recording(source);
    const [row] = logOf(run).filter(({ outcome }) => outcome === "skipped");
    expect(summaryAt(run, row.step)).toContain("did not fire");
  });
});

describe("frames that share a level are told apart", () => {
  test.each([
    [
      "proc tick {} {set n 1; set ::done 1}\nproc main {} {after 0 tick; vwait done}\nmain",
      "created `n` in frame #1 (`tick`) with",
    ],
    [
      "proc g {} {yield; set n 1}\ncoroutine a g; coroutine b g\nb",
      "created `n` in frame #1 (`g`, in the coroutine `::b`) with",
    ],
    [
      "proc p {k} {if {$k} {uplevel 1 {p 0}} else {set n 1}}\np 1",
      "in frame #1 (the 2nd `p`) with",
    ],
    ["proc p {} {set n 1}\np", "created `n` in frame #1 with"],
  ])("%s", (source, said) => {
    const run = recording(source);
    expect(summaryAt(run, stepOf(run, "set n 1"))).toContain(said);
  });
});

describe("traces on commands", () => {
  const SOURCE = `proc note args {set ::last $args}
proc add {a b} {expr {$a + $b}}
trace add execution add {enter leave enterstep} note
trace add command add {rename delete} note
trace add variable last write list
add 1 2
rename add sum
rename sum {}`;

  test("have rows, with what their callbacks fire nested under them", () => {
    const rows = logOf(recording(SOURCE));
    expect(
      rows.filter(({ depth }) => depth === 0).map((row) => [row.variable, row.callback]),
    ).toEqual([
      ["::add", "note {add 1 2} enter"],
      ["::add", "note {expr {$a + $b}} enterstep"],
      ["::add", "note {add 1 2} 0 3 leave"],
      ["::add", "note ::add ::sum rename"],
      ["::sum", "note ::sum {} delete"],
    ]);
    expect(rows.map(({ op, depth }) => depth === 1 && op).filter(Boolean)).toEqual(
      Array(5).fill("write"),
    );
  });

  test("are told at their step, which is a stop for the next firing", () => {
    const run = recording(SOURCE);
    const [{ step }] = logOf(run);
    expect(run.move(0, "nextFiring")).toBe(step);
    expect(summaryAt(run, step)).toContain(
      "The enter trace on `::add`, set on line 3, called `note {add 1 2} enter`.",
    );
  });

  test("show an error that Tcl ignores", () => {
    const run = recording("proc p {} {}; trace add command p delete {error no;#}; rename p {}");
    expect(logOf(run)).toMatchObject([{ op: "delete", outcome: "error", message: "no" }]);
  });

  test("are not among the firings that a program is given", async () => {
    const run = await record(SOURCE);
    expect([run.firings, new Set(run.traceLog().map(({ op }) => op))]).toEqual([
      5,
      new Set(["write"]),
    ]);
  });
});

describe("a stop is part of the run", () => {
  const lastValue = (run, name) => rowAt(run, run.steps(), name).value.text;
  const stopped = (source, options) => {
    const run = recording(source, options, { stopAfter: 2000 });
    run.request.stops = run.summary().stops;
    return run;
  };

  test("recording with its stops gives the same run", () => {
    const run = stopped("while 1 {incr i}");
    expect(run.summary().problem.stopped).toBe(true);
    expect(recording(run.request.source, run.request).summary()).toEqual(run.summary());
  });

  test("entries run at the stop, and the script goes no further", () => {
    const run = stopped("while 1 {incr i}");
    const asked = typed(run, run.steps(), "set i");
    expect(asked.result.result.text).toBe(lastValue(run, "i"));
    const changed = typed(asked, asked.result.step, "set i 0");
    expect([lastValue(changed, "i"), changed.steps()]).toEqual(["0", run.steps() + 2]);
    expect(changed.summary().problem).toMatchObject({ stopped: true, step: run.steps() });
  });

  test("a console line stays stopped, and the next one runs", () => {
    const action = { kind: "eval", script: "while 1 {incr j}" };
    const run = stopped("set a 1", { console: [{ id: 1, at: null, frame: null, action }] });
    expect(run.summary().stops).toEqual([{ entry: 1, steps: run.steps() - 1 }]);
    expect(typed(run, run.steps(), "set j").result.result.text).toBe(lastValue(run, "j"));
  });
});
