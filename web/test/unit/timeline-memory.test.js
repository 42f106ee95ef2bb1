// Whatever is freed gives all of its memory back. A wasm memory that has to grow never shrinks.
import { expect, test } from "vitest";
import { Machine } from "../../wasm/tclscope.js";
import { DEFAULT_VIEW, engineBytes, recording, rowAt, typed } from "../support/recording.js";

const script = (edit) => `set edit ${edit}
namespace eval shop {variable stock; set stock(apple) [string repeat x 500]}
proc take {name} {upvar 1 $name v; append v [format %d ${edit}]}
trace add variable shop::stock write {apply {args {regexp {a+${edit}} $args}}}
coroutine next apply {{} {take held; yield}}
after 10 {take late}
take shop::stock(apple)
proc again {n} {if {$n} {again [incr n -1]} else {error ${edit}}}
again 3`;

/** A leak of a hundred bytes a turn would show. */
function growthOver(turns, turn) {
  for (let edit = 0; edit < 200; edit++) turn(edit);
  const before = engineBytes();
  for (let edit = 0; edit < turns; edit++) turn(edit);
  return engineBytes() - before;
}

const SLACK = 128 << 10;

test("10,000 edits leave memory flat", () => {
  const edit = (number) => {
    const run = recording(script(number));
    run.moment(number % run.steps(), DEFAULT_VIEW);
    run.free();
  };
  expect(growthOver(10_000, edit)).toBeLessThanOrEqual(SLACK);
});

test("so do branches, previews and histories", () => {
  const explore = (number) => {
    const run = recording(script(number));
    const branch = typed(run, 1 + (number % run.steps()), "set more 1");
    branch.preview(5, undefined, { kind: "eval", script: "take x" }, DEFAULT_VIEW);
    branch.history(1, rowAt(branch, 1, "edit").id, 0, 9, Number.POSITIVE_INFINITY);
    branch.free();
    run.free();
  };
  expect(growthOver(2000, explore)).toBeLessThanOrEqual(SLACK);
});

test("so do interpreters with callbacks", () => {
  const use = (number) => {
    const machine = new Machine("8.6", {}, { write: () => true }, {});
    machine.defineCommand("host", { invoke: () => machine.eval("set x 1") });
    machine.eval(`host; ${script(number)}`);
    machine.free();
  };
  expect(growthOver(2000, use)).toBeLessThanOrEqual(SLACK);
});
