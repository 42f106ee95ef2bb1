// An interpreter pays for what it holds, whatever else goes on in the same wasm instance.
import { createInterp, record } from "tclscope";
import { expect, onTestFinished, test } from "vitest";

const MB = 1_000_000;

async function limitedTo(memoryBytes, options) {
  const tcl = await createInterp({ limits: { memoryBytes }, ...options });
  onTestFinished(() => tcl.dispose());
  return tcl;
}

function limitOf(action) {
  try {
    action();
  } catch (error) {
    return error.limit;
  }
}

const take = (tcl, bytes) => limitOf(() => tcl.eval(`string length [string repeat x ${bytes}]`));

test.each([
  ["evalFile", (tcl) => tcl.evalFile("list", "a.tcl")],
  ["a failed eval", (tcl) => tcl.eval("error oops")],
  ["a failed getVar", (tcl) => tcl.getVar("missing")],
  ["a trace that is removed", (tcl) => tcl.traceVar("total", ["write"], () => {})()],
])("%s costs nothing, however often", async (_, call) => {
  (await limitedTo(50 * MB)).eval("set s [string repeat x 20000000]; list");
  const tcl = await limitedTo(MB / 10);
  for (let turn = 0; turn < 10_000; turn++) limitOf(() => call(tcl));
  expect(take(tcl, MB / 20)).toBeUndefined();
});

test("an interpreter that a host command calls pays for itself", async () => {
  const [small, large] = [await limitedTo(5 * MB), await limitedTo(60 * MB)];
  small.defineCommand("large", ([script]) => large.eval(script));
  large.defineCommand("small", ([script]) => small.eval(script));
  small.eval("large {set s [string repeat x 50000000]; list}");
  expect([take(small, 4 * MB), take(large, 20 * MB)]).toEqual([undefined, "memoryBytes"]);
  expect(limitOf(() => small.eval("large {unset s}; string repeat y 30000000"))).toBe(
    "memoryBytes",
  );
  small.eval("large {small {set s [string repeat x 3000000]; list}}");
  expect([take(small, 3 * MB), take(large, 59 * MB)]).toEqual(["memoryBytes", undefined]);
});

test("a callback can look at a run that is larger than the interpreter's limit", async () => {
  const run = await record("set l [lrepeat 500000 abcdefgh]; list");
  onTestFinished(() => run.dispose());
  const look = () =>
    run.at(2).namespaces[0].variables.find(({ name }) => name === "l").value.length;
  const seen = [];
  const tcl = await limitedTo(MB, { onOutput: () => seen.push(look()) });
  tcl.defineCommand("look", look);
  expect(tcl.eval("puts [look]; look")).toBe("4499999");
  expect(seen).toEqual([4499999]);
});

test("a value from the host is paid for until it is unset", async () => {
  const tcl = await limitedTo(5 * MB);
  tcl.setVar("given", "x".repeat(3 * MB));
  expect(take(tcl, 3 * MB)).toBe("memoryBytes");
  tcl.unsetVar("given");
  expect([take(tcl, 4 * MB), take(tcl, 6 * MB)]).toEqual([undefined, "memoryBytes"]);
});

test("unset gives the room back, however often the limit was reached", async () => {
  const tcl = await limitedTo(5 * MB);
  for (let hit = 0; hit < 4; hit++) {
    expect(limitOf(() => tcl.eval("while 1 {set a([incr n]) 1}"))).toBe("memoryBytes");
  }
  tcl.eval("unset a");
  expect(take(tcl, 4.8 * MB)).toBeUndefined();
});
