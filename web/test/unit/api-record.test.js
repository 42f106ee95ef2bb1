// `record`, and the snapshots that it shares with `createInterp`.
import { createInterp, record } from "tclscope";
import { describe, expect, test } from "vitest";

const own = ({ variables }) => variables.filter(({ builtin }) => !builtin);
const valueIn = (holder, name) => holder.variables.find((each) => each.name === name)?.value;

describe("a snapshot", () => {
  const SCRIPT = `namespace eval shop {variable till; variable stock; set stock(apple) 5}
trace add variable shop::stock(apple) {write unset} list
proc take {name} {upvar 1 $name count; uplevel 1 look}
take shop::stock(apple)`;
  const id = expect.any(Number);

  test("is plain data about frames, namespaces and links", async () => {
    const run = await record(SCRIPT);
    const state = run.at(run.problem.step);
    expect(JSON.parse(JSON.stringify(state))).toStrictEqual(state);

    const apple = { id, name: "stock", index: "apple", namespace: "::shop" };
    const frame = { id, namespace: "::" };
    expect(state.frames).toEqual([
      {
        ...frame,
        level: 0,
        kind: "global",
        call: [],
        running: false,
        current: true,
        variables: [],
      },
      {
        ...frame,
        level: 1,
        kind: "proc",
        call: ["take", "shop::stock(apple)"],
        running: true,
        current: false,
        variables: [
          { id, name: "name", kind: "scalar", value: "shop::stock(apple)", argument: true },
          { id, name: "count", kind: "link", target: apple },
        ],
      },
    ]);
    const traces = [{ ops: ["write", "unset"], command: "list" }];
    expect(state.namespaces.map(({ name }) => name)).toEqual(["::", "::shop"]);
    expect(state.namespaces.map(own)).toEqual([
      [],
      [
        { id, name: "till", kind: "undefined" },
        {
          id,
          name: "stock",
          kind: "array",
          elements: [{ id, name: "apple", kind: "scalar", value: "5", traces }],
        },
      ],
    ]);
    const from = { id, name: "count", frame: state.frames[1].id, level: 1 };
    expect(state.links).toEqual([{ from, to: apple, madeBy: "upvar 1", line: 3, broken: false }]);
    expect(state.links[0].to.id).toBe(state.namespaces[1].variables[1].elements[0].id);
  });

  test("of a live interpreter is that of a recording", async () => {
    const [run, tcl] = [await record(SCRIPT), await createInterp()];
    let live;
    tcl.defineCommand("look", () => {
      live = tcl.snapshot();
    });
    tcl.eval(SCRIPT);
    const text = ({ frames, namespaces }) =>
      JSON.stringify([frames, namespaces.map(own)], (key, value) => (key === "id" ? 0 : value));
    expect(text(live)).toBe(text(run.at(run.problem.step)));
  });

  test("lists suspended coroutines and pending timers", async () => {
    const run = await record("coroutine next apply {n yield} 7; after 20 next; after idle list");
    const { coroutines, timers } = run.at(run.steps);
    expect(coroutines.map(({ name, frames }) => [name, valueIn(frames[0], "n")])).toEqual([
      ["::next", "7"],
    ]);
    expect(timers).toEqual([
      { id: "after#1", script: "list" },
      { id: "after#0", script: "next", dueIn: 20 },
    ]);
  });

  test.each([
    ["a new list", "set l {}", "lappend l $e"],
    ["a list that was written loosely", 'set l [string repeat "{a}  " 300]', "lappend l $e"],
    ["a list that the script shares", "set l {}", "set copy $l; lappend l $e"],
    ["a list that is read", "set l {}", "lappend l $e; if {$i % 1700 == 0} {lindex $l 0}"],
  ])("has the whole text of %s, at any point of its growth", async (_, start, turn) => {
    const script = (turns) => `${start}; set odd {# {a b} {} \\{ é😀 {x {y}}}
      for {set i 0} {$i < ${turns}} {incr i} {set e [lindex $odd [expr {$i % 7}]]; ${turn}}`;
    const [run, tcl] = [await record(script(6000)), await createInterp()];
    for (const turns of [5000, 400, 5999, 5000, 2500]) {
      const shorter = await record(script(turns));
      tcl.eval(script(turns));
      const text = valueIn(run.at(shorter.steps - 1).namespaces[0], "l");
      expect(text).toBe(tcl.getVar("l"));
    }
  });

  test("labels an object's namespace, and leaves out a class's empty one", async () => {
    const run = await record(`oo::class create Tally {variable sum; method add {} {set sum 1; no}}
      Tally create tally; tally add`);
    const { frames, namespaces, links } = run.at(run.problem.step);
    const objects = namespaces.filter(({ object }) => object);
    expect(objects.map(({ object }) => object)).toEqual([{ name: "::tally", class: "::Tally" }]);
    expect(frames[1]).toMatchObject({ kind: "method", namespace: objects[0].name });
    expect(links).toMatchObject([{ madeBy: "declared", to: { namespace: objects[0].name } }]);
  });

  test("fires no trace", async () => {
    const tcl = await createInterp();
    tcl.eval("set a(k) 1; trace add variable a {read array} {lappend ::heard}");
    tcl.snapshot();
    expect(tcl.eval("info exists heard")).toBe("0");
  });
});

describe("a run", () => {
  test("has a step for each command, frame entered and firing", async () => {
    const run = await record("proc p args {}; trace add variable x write p; set x [list 1]");
    // proc, trace, list, the firing, the frame, the call, set
    expect(run).toMatchObject({ steps: 7, outcome: "ok", problem: null, firings: 1 });
    expect(own(run.at(0).namespaces[0])).toEqual([]);
    expect(run.at(5).frames[1].call).toEqual(["p", "x", "", "write"]);
  });

  test("has the output of both channels", async () => {
    expect((await record("puts a; puts -nonewline stderr é")).output).toBe("a\né");
  });

  test("is in the chosen dialect", async () => {
    expect((await record("puts $tcl_version", { dialect: "9.0" })).output).toBe("9.0\n");
  });

  test("that fails keeps the frames of the error", async () => {
    const run = await record("proc p {n} {\n  error no {} {MY CODE}\n}\np 7");
    expect(run.outcome).toBe("error");
    expect(run.problem).toMatchObject({ message: "no", errorCode: "MY CODE", range: { line: 2 } });
    expect(valueIn(run.at(run.problem.step).frames[1], "n")).toBe("7");
  });

  test.each(["proc p {} {", 'puts "a', "set y [list", "puts ${y", "puts $y(k"])(
    "that ends in `%s` is incomplete, and what came before has run",
    async (ending) => {
      const run = await record(`set x 1\n${ending}`);
      expect(run.outcome).toBe("incomplete");
      expect(valueIn(run.at(run.steps).namespaces[0], "x")).toBe("1");
    },
  );

  test.each(["eval {set x \\{}; eval \\{", 'error "missing value"\nputs {'])(
    "such as `%s` has an error, which more typing would not mend",
    async (source) => expect((await record(source)).outcome).toBe("error"),
  );

  test.each([
    ["while 1 {incr i}", { steps: 1000 }, "step limit"],
    ["while 1 {}", { steps: 1000 }, "step limit"],
    ["while 1 {catch {incr i}}", { steps: 1000 }, "step limit"],
    ["proc t {} {after 1 t}; t; vwait never", { steps: 1000 }, "step limit"],
    ["set s x; while 1 {append s $s}", { memoryBytes: 1 << 20 }, "memory limit"],
    ["while 1 {puts line}", { outputBytes: 100 }, "output limit"],
  ])("of `%s` meets a limit, and can be explored", async (loop, limits, message) => {
    const run = await record(`proc p {n} {list; ${loop}}; p 7`, { limits });
    expect(run.outcome).toBe("limit");
    expect(run.problem.message).toContain(message);
    for (const step of [2, 3, run.steps]) expect(valueIn(run.at(step).frames[1], "n")).toBe("7");
    run.dispose();
  });

  test("stops at 5,000,000 steps unless told otherwise", async () => {
    const run = await record("apply {{} {while 1 {incr i}}}");
    expect([run.outcome, run.steps]).toEqual(["limit", 5_000_000]);
    expect(valueIn(run.at(4_999_999).frames[1], "i")).toBe("4999998");
    run.dispose();
  });

  test("of a script over 2 MiB is a limit", async () => {
    const run = await record(`#${"x".repeat(2 << 20)}`);
    expect([run.outcome, run.steps, run.at(0).frames.length]).toEqual(["limit", 0, 1]);
  });

  test("pages the traces that fired", async () => {
    const run = await record(`proc t args {set ::x}
      trace add variable x {read write} t
      foreach x {a b c} {}`);
    const values = (...page) => run.traceLog(...page).map(({ newValue }) => newValue);
    expect([values(), values(1, 1), values(2, 99), values(3, 1)]).toEqual([
      ["a", "b", "c"],
      ["b"],
      ["c"],
      [],
    ]);
  });

  test("refuses bad arguments clearly", async () => {
    await expect(record(42)).rejects.toThrow("source must be a string");
    await expect(record("", { dialect: 9 })).rejects.toThrow('"8.6" or "9.0"');
    await expect(record("", { limits: { step: 1 } })).rejects.toThrow('no limit "step"');
    await expect(record("", { limits: { steps: -1 } })).rejects.toThrow("0 or more");
    const run = await record("list");
    for (const step of [-1, 2, 0.5, "1"]) expect(() => run.at(step)).toThrow("from 0 to 1");
    run.dispose();
    run.dispose();
    expect(() => run.at(0)).toThrow("disposed");
  });
});

describe("an interpreter", () => {
  test("has a fresh budget for each eval, and is sound after a limit", async () => {
    const tcl = await createInterp({ limits: { steps: 100, memoryBytes: 1 << 20 } });
    expect(() => tcl.eval("proc p {} {while 1 {incr ::i}}; p")).toThrow("step limit");
    expect(() => tcl.eval("string repeat x 9999999")).toThrow("memory limit");
    expect(tcl.eval("list [info level] [expr {$i > 90}]")).toBe("0 1");
  });

  test("shares nothing with the next", async () => {
    const first = await createInterp();
    first.eval("set x 1; set env(HOME) here; rename string {}; expr rand()");
    const [second, third] = [await createInterp(), await createInterp()];
    const probe = "list [info exists x] $env(HOME) [string length ab]";
    expect(second.eval(probe)).toBe("0 /home/user 2");
    expect(second.eval("expr rand()")).toBe(third.eval("expr rand()"));
  });
});
