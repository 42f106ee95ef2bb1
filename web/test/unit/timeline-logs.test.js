// The lists that span a run: a variable's history, and the trace log.
import { describe, expect, test } from "vitest";
import {
  DIALECTS,
  historyOf,
  momentAt,
  recording,
  rowAt,
  stepOf,
  typed,
} from "../support/recording.js";

/** A history is the same in both dialects. */
function history(source, command, name) {
  const [first, second] = DIALECTS.map((dialect) => {
    const run = recording(source, { dialect });
    return historyOf(run, stepOf(run, command), name)
      .join("\n")
      .replace(/Obj\d+/g, "Obj");
  });
  expect(second).toBe(first);
  return first;
}

describe("a history", () => {
  const ALIASED = `set x 1
proc bump {name} {upvar 1 $name v; incr v}
bump x
proc drop {} {global x; unset x}
drop
set x again`;

  test("has each creation, link, write and unset, with its alias and frame", () => {
    expect(history(ALIASED, "set x 1", "x")).toMatchInlineSnapshot(`
      "line 1: \`::x\` created as \`1\` in frame #0
      line 2: \`::x\` got the alias \`v\` in frame #1 (\`bump\`)
      line 2: \`::x\` changed from \`1\` to \`2\` through \`v\` in frame #1 (\`bump\`)
      line 4: \`::x\` got the alias \`x\` in frame #1 (\`drop\`)
      line 4: \`::x\` unset through \`x\` in frame #1 (\`drop\`)
      line 6: \`::x\` created as \`again\` in frame #0"
    `);
  });

  test("of a link is that of its target", () => {
    expect(history(ALIASED, "incr v", "v")).toBe(history(ALIASED, "set x again", "x"));
  });

  test("leads to the step that shows each change", () => {
    const run = recording(ALIASED);
    const { items } = run.history(1, rowAt(run, 1, "x").id, 0, 99, Infinity).entries;
    const commands = ["set x 1", "upvar 1 $name v", "incr v", "global x", "unset x", "set x again"];
    expect(items.map(({ step }) => step)).toEqual(commands.map((each) => stepOf(run, each)));
  });

  const ARRAY = `array set a {j 1 k 2}
proc p {} {upvar 1 a(k) e; set e 3}
p
array unset a j
unset a`;

  test("of an array includes its elements", () => {
    expect(history(ARRAY, "p", "a")).toMatchInlineSnapshot(`
      "line 1: \`::a\` created in frame #0
      line 1: \`::a(j)\` created as \`1\` in frame #0
      line 1: \`::a(k)\` created as \`2\` in frame #0
      line 2: \`::a(k)\` got the alias \`e\` in frame #1 (\`p\`)
      line 2: \`::a(k)\` changed from \`2\` to \`3\` through \`e\` in frame #1 (\`p\`)
      line 4: \`::a(j)\` unset in frame #0
      line 5: \`::a\` unset in frame #0
      line 5: \`::a(k)\` unset in frame #0"
    `);
  });

  test("of an element leaves out the others", () => {
    expect(history(ARRAY, "p", "a(k)")).toMatchInlineSnapshot(`
      "line 1: \`::a(k)\` created as \`2\` in frame #0
      line 2: \`::a(k)\` got the alias \`e\` in frame #1 (\`p\`)
      line 2: \`::a(k)\` changed from \`2\` to \`3\` through \`e\` in frame #1 (\`p\`)
      line 5: \`::a(k)\` unset in frame #0"
    `);
  });

  test("of an argument covers that call alone, from its start to its end", () => {
    const source = "proc p {n} {\n incr n\n}\np 1\np 10";
    expect(history(source, "incr n", "n")).toMatchInlineSnapshot(`
      "line 4: \`n\` created as \`1\` in frame #1 (\`p\`)
      line 2: \`n\` changed from \`1\` to \`2\` in frame #1 (\`p\`)
      line 4: \`n\` went with its frame"
    `);
  });

  test("goes through loops, traces, timers, tailcalls and coroutines", () => {
    const source = `foreach x {a} {}
proc body {} {upvar 1 x mine; yield; set mine coroutine}
coroutine next body
after 1 {set x timer; next}
proc last {} {uplevel 1 {set x tailcall}}
proc first {} {tailcall last}
first
trace add variable x read {apply {args {set ::x trace}}}
after 2; update; set x`;
    expect(history(source, "first", "x")).toMatchInlineSnapshot(`
      "line 1: \`::x\` created as \`a\` in frame #0
      line 2: \`::x\` got the alias \`mine\` in frame #1 (\`body\`)
      line 5: \`::x\` changed from \`a\` to \`tailcall\` in frame #0
      line 4: \`::x\` changed from \`tailcall\` to \`timer\` in frame #0
      line 2: \`::x\` changed from \`timer\` to \`coroutine\` through \`mine\` in frame #1 (\`body\`)
      line 8: \`::x\` changed from \`coroutine\` to \`trace\` in frame #1 (\`apply\`)"
    `);
  });

  test("of a suspended coroutine's local goes on when it is resumed", () => {
    const source = "coroutine next apply {{} {\n set n 1; yield\n incr n\n}}\nlist\nnext";
    expect(history(source, "list", "n")).toMatchInlineSnapshot(`
      "line 2: \`n\` created as \`1\` in frame #1 (\`apply\`)
      line 3: \`n\` changed from \`1\` to \`2\` in frame #1 (\`apply\`)
      line 6: \`n\` went with its frame"
    `);
  });

  test("of an object's variable goes through its methods, until it is destroyed", () => {
    const source = `oo::class create Tally {variable sum; method add {} {incr sum}}
      Tally create tally; tally add
      oo::objdefine tally method reset {} {my variable sum; set sum 0}
      tally reset
      tally destroy`;
    expect(history(source, "tally add", "sum")).toMatchInlineSnapshot(`
      "line 2: \`::oo::Obj::sum\` declared in frame #1 (\`tally add\`)
      line 1: \`::oo::Obj::sum\` created as \`1\` through \`sum\` in frame #1 (\`tally add\`)
      line 3: \`::oo::Obj::sum\` got the alias \`sum\` in frame #1 (\`tally reset\`)
      line 3: \`::oo::Obj::sum\` changed from \`1\` to \`0\` through \`sum\` in frame #1 (\`tally reset\`)
      line 5: \`::oo::Obj::sum\` went with its namespace"
    `);
  });

  test("ends when a namespace is deleted", () => {
    const source = "namespace eval shop {variable sold}\nset shop::sold 1\nnamespace delete shop";
    expect(history(source, "set shop::sold 1", "sold")).toMatchInlineSnapshot(`
      "line 1: \`::shop::sold\` declared in frame #1 (\`::shop\`)
      line 2: \`::shop::sold\` created as \`1\` in frame #0
      line 3: \`::shop::sold\` went with its namespace"
    `);
  });

  test("includes what the console did", () => {
    const branch = typed(recording("set x 1\nincr x"), 1, "set x 10");
    expect(historyOf(branch, 1, "x").join("\n")).toMatchInlineSnapshot(`
      "line 1: \`::x\` created as \`1\` in frame #0
      console: \`::x\` changed from \`1\` to \`10\` in frame #0
      line 2: \`::x\` changed from \`10\` to \`11\` in frame #0"
    `);
  });

  test("is null for a row that is not there", () => {
    expect(recording("set x 1").history(1, 99_999, 0, 9, Infinity)).toBeNull();
  });
});

describe.each(DIALECTS)("the trace log in Tcl %s", (dialect) => {
  function log(source, filter = {}) {
    const { items } = recording(source, { dialect, limits: { steps: 999 } }).traceLog(
      filter,
      0,
      99,
    );
    return items.map(({ depth, level, callback, oldValue, newValue, outcome, message, reason }) => {
      const ending = [outcome, message ?? reason ?? []].flat().join(": ");
      return `${"  ".repeat(depth)}#${level} ${callback} | ${oldValue} > ${newValue} | ${ending}`;
    });
  }

  const NESTED = `proc copy args {set ::y $::x}
    set x 0
    trace add variable x write copy
    trace add variable y {write unset} list
    set x 1
    unset y`;

  test("has each firing's callback, frame, values and outcome, with nested ones indented", () => {
    expect(log(NESTED)).toEqual([
      "#0 copy x {} write | 0 > 1 | ok",
      "  #1 list ::y {} write | null > 1 | ok",
      "#0 list y {} unset | 1 > null | ok",
    ]);
  });

  test("filters by operation, outcome, text and step", () => {
    const [copy, write, unset] = log(NESTED);
    expect(log(NESTED, { ops: ["unset"] })).toEqual([unset]);
    expect(log(NESTED, { text: "::y" })).toEqual([write, unset]);
    expect(log(NESTED, { outcomes: ["error"] })).toEqual([]);
    expect(log(NESTED, { until: 5 })).toEqual([copy]);
  });

  test("leads to the step of each firing", () => {
    const run = recording(NESTED, { dialect });
    const steps = run.traceLog({}, 0, 9).items.map(({ step }) => momentAt(run, step).facts.firing);
    expect(steps.map(({ callback }) => callback.text[0])).toEqual(["c", "l", "l"]);
  });

  test("says that a trace was already running", () => {
    expect(log("proc redo args {set ::x 2}; trace add variable x write redo; set x 1")).toEqual([
      "#0 redo x {} write | null > 1 | ok",
      "  #1 redo ::x {} write | 1 > 2 | skipped: alreadyRunning",
    ]);
  });

  test("says that an earlier trace failed", () => {
    const traces = "trace add variable x write list; trace add variable x write no";
    expect(log(`proc no args {error refused}; ${traces}; set x 1`)).toEqual([
      "#0 no x {} write | null > 1 | error: refused",
      "#0 list x {} write | null > 1 | skipped: earlierFailed",
    ]);
  });

  test("says that 8.6 passes over an array's trace through a link to an element", () => {
    expect(log("set a(k) 0; trace add variable a write list; upvar 0 a(k) e; set e 1")).toEqual([
      dialect === "8.6"
        ? "#0 list e {} write | 0 > 1 | skipped: linkToElement"
        : "#0 list e k write | 0 > 1 | ok",
    ]);
  });

  test("says that the run ended inside a callback", () => {
    const source = "proc spin args {while 1 {incr i}}; trace add variable x read spin; set x";
    expect(log(source)).toEqual(["#0 spin x {} read | null > null | unfinished"]);
  });
});
