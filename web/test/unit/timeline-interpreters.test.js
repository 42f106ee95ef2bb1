// A run with child interpreters, as the page and the API see it.
import { expect, test } from "vitest";
import { DEFAULT_VIEW, momentAt, recording, sketch, stepOf, typed } from "../support/recording.js";

const PLUGIN = `set total 0
proc add {n} {upvar #0 total sum; incr sum $n}
interp create c
c alias report add
c eval {
  set total 100
  trace add variable total write list
  proc work {} {
    global total
    report [incr total]
  }
}
c eval work
puts $total`;

const run = recording(PLUGIN);
const [IN_CHILD, CALLED_BACK] = ["incr total", "incr sum $n"].map((text) => stepOf(run, text));
const childAt = (step) => momentAt(run, step).picture.children.items[0];
const marks = ({ frames }) => frames.items.map(({ running, current }) => running || current);
const total = ({ namespaces }) => namespaces.items[0].variables.items[0];

test("a picture and a snapshot have children only once there is one", () => {
  expect(momentAt(run, 2).picture.children).toBeUndefined();
  expect(run.snapshot(2).children).toBeUndefined();
  expect(childAt(3)).toMatchObject({ name: "c", safe: false, activity: "idle" });
});

test("each interpreter has its own frames and namespaces, and one of them runs", () => {
  const inChild = momentAt(run, IN_CHILD).picture;
  expect([marks(inChild), marks(childAt(IN_CHILD))]).toEqual([[false], [false, true]]);
  const calledBack = momentAt(run, CALLED_BACK).picture;
  expect([marks(calledBack), marks(childAt(CALLED_BACK))]).toEqual([
    [false, true],
    [false, false],
  ]);
  expect(childAt(CALLED_BACK).activity).toBe("waiting");
  expect([total(calledBack), total(childAt(CALLED_BACK))]).toMatchObject([
    { value: { text: "101" }, change: { kind: "written" } },
    { value: { text: "101" }, change: null },
  ]);
  const [link] = childAt(CALLED_BACK).frames.items[1].variables.items;
  expect(link.link.to.id).toBe(total(childAt(CALLED_BACK)).id);
});

test("a snapshot's own frames and namespaces stay the main interpreter's", () => {
  const { frames, namespaces, links, children } = run.snapshot(IN_CHILD);
  const valueIn = ([{ variables }]) => variables.find(({ name }) => name === "total").value;
  expect([frames.length, frames[0].current, valueIn(namespaces), links]).toEqual([
    1,
    true,
    "0",
    [],
  ]);
  const [child] = children;
  expect([child.name, child.running, valueIn(child.namespaces)]).toEqual(["c", true, "101"]);
  expect(child.frames.map(({ call }) => call)).toEqual([[], ["work"]]);
  expect(child.links[0].to).toMatchObject({ name: "total", interpreter: "c" });
});

test("the callers of a step are found in every interpreter, and Over passes over a child", () => {
  const callers = momentAt(run, CALLED_BACK).step.callers;
  expect(callers.map(({ line }) => line)).toEqual([10, 13, 13]);
  const call = stepOf(run, "c eval work");
  const before = stepOf(run, PLUGIN.match(/c eval \{.*\n\}/s)[0]);
  expect(run.move(before, "over")).toBe(call);
  expect(run.move(call, "backOver")).toBe(before);
});

test("a history and a firing are those of one interpreter", () => {
  const values = ({ id }) => {
    const { entries } = run.history(run.steps(), id, 0, 10, Number.POSITIVE_INFINITY);
    return entries.items.flatMap((entry) => entry.new?.text ?? []);
  };
  expect(values(total(momentAt(run, run.steps()).picture))).toEqual(["0", "101"]);
  expect(values(total(childAt(run.steps())))).toEqual(["100", "101"]);
  expect(run.traceLog({}, 0, 10).items).toMatchObject([{ variable: "::total", interpreter: "c" }]);
});

test("the console acts in the interpreter that is running", () => {
  const inChild = typed(run, IN_CHILD, "set total");
  expect(inChild.result).toMatchObject({ interpreter: "c", level: 1, result: { text: "101" } });
  const atItsTop = typed(run, IN_CHILD, "info procs w*", 0);
  expect(atItsTop.result).toMatchObject({ interpreter: "c", level: 0, result: { text: "work" } });
  const inParent = typed(run, CALLED_BACK, "set sum 7");
  expect(inParent.result.interpreter).toBeUndefined();
  expect(inParent.output(0, 1).items[0].text.text).toBe("7");

  const action = { kind: "eval", script: "unset ::total" };
  const { picture } = run.preview(IN_CHILD, null, action, DEFAULT_VIEW);
  expect([total(picture).change, total(picture.children.items[0]).change?.kind]).toEqual([
    null,
    "unset",
  ]);
});

test("a console line that fails in a child ends in the interpreter that it began in", () => {
  const failed = typed(run, run.steps(), "c eval nothing");
  expect(momentAt(failed, failed.result.step).facts.frame.interpreter).toBeUndefined();
});

test("a child that deletes itself is shown until it is left", () => {
  const doomed = recording("interp create c\nc alias quit interp delete c\nc eval {set x 1; quit}");
  const { picture } = momentAt(doomed, stepOf(doomed, "quit"));
  expect(picture.children.items).toMatchObject([{ deleted: true, activity: "running" }]);
  expect(sketch(picture.children.items[0]).join()).toContain("x");
  expect(momentAt(doomed, doomed.steps()).picture.children).toBeUndefined();
});

test("many children are folded, apart from the one that is running", () => {
  const many = recording(
    "for {set i 0} {$i < 50} {incr i} {interp create}\ninterp40 eval {set x 1}",
  );
  const { children } = momentAt(many, stepOf(many, "set x 1")).picture;
  expect([children.total, children.items.map(({ position }) => position)]).toEqual([
    50,
    [0, 1, 2, 3, 40],
  ]);
});
