// Only what is visible of a big state crosses to the page, and the rest can be asked for.
import { expect, test } from "vitest";
import { explanationAt, momentAt, recording, rowAt, sketchAt } from "../support/recording.js";

const bytes = (data) => JSON.stringify(data).length;
const opened = (key, from, count) => ({ windows: [{ key, from, count }], builtins: false });

test("900 frames fold, and keep the frame that an arrow ends in", () => {
  const run = recording(`
    proc dive {n} {if {$n < 900} {dive [expr {$n + 1}]} else {upvar #450 n middle; error deep}}
    dive 1`);
  const { step } = run.summary().problem;
  const moment = momentAt(run, step);
  const { key, total, items } = moment.picture.frames;
  expect(total).toBe(901);
  expect(items.map(({ level }) => level)).toEqual([0, 1, 2, 450, 895, 896, 897, 898, 899, 900]);
  expect(bytes(moment)).toBeLessThan(20_000);
  expect(sketchAt(run, step, opened(key, 100, 2)).slice(0, 4)).toEqual([
    "…",
    "#100 dive 100 | n=100",
    "#101 dive 101 | n=101",
    "…",
  ]);
  expect(run.snapshot(step).frames).toHaveLength(901);
});

test("a link through 900 frames is explained in a few lines", () => {
  const run = recording(`
    proc dive {n} {upvar 1 v v; if {$n < 900} {dive [incr n]} else {set v(k)}}
    set v 1; dive 1`);
  const text = explanationAt(run, run.summary().problem.step);
  expect(text).toContain("`::v` is a scalar");
  expect(text.split("\n").length).toBeLessThan(10);
});

test("an array of 100,000 elements pages, and shows the one that changed", () => {
  const run = recording("for {set i 0} {$i < 100000} {incr i} {set a($i) $i}; set a(77777) new");
  const step = run.steps();
  const { key, total, items } = rowAt(run, step, "a").elements;
  expect(total).toBe(100_000);
  expect(items.filter(({ change }) => change)).toMatchObject([{ name: "77777" }]);
  expect(bytes(momentAt(run, step))).toBeLessThan(20_000);

  const globals = momentAt(run, step, opened(key, 99_990, 50)).picture.namespaces.items[0];
  const shown = globals.variables.items[1].elements.items.filter(({ change }) => !change);
  const all = run.snapshot(step).namespaces[0].variables.find(({ name }) => name === "a").elements;
  expect(shown.map(({ name }) => name)).toEqual(all.slice(99_990).map(({ name }) => name));
});

test("one command that sets or unsets 100,000 elements is told briefly", () => {
  const run = recording("while {[incr i] <= 100000} {lappend l $i x}; array set a $l; unset a");
  for (const step of [run.steps() - 1, run.steps()]) {
    expect(bytes(momentAt(run, step))).toBeLessThan(40_000);
    expect(explanationAt(run, step).length).toBeLessThan(1000);
  }
});

test("100,000 firings page, filter, and make a history", () => {
  const run = recording(`
    trace add variable n write list
    for {set i 0} {$i < 100000} {incr i} {incr n}`);
  const page = run.traceLog({}, 99_998, 50);
  expect(page.total).toBe(100_000);
  expect(page.items.map(({ newValue }) => newValue)).toEqual(["99999", "100000"]);
  expect(run.traceLog({ text: "::n", until: page.items[0].step }, 0, 1).total).toBe(99_999);

  const { id } = rowAt(run, run.steps(), "n");
  let history;
  let slices = 0;
  for (; history === undefined; slices++) history = run.history(run.steps(), id, 54_320, 2, 0);
  expect(slices).toBeGreaterThan(10);
  expect(history.entries.total).toBe(100_000);
  expect(history.entries.items.map((entry) => entry.new.text)).toEqual(["54321", "54322"]);
});

test("a value of 10 MB is cut everywhere, and can be had whole", () => {
  const run = recording(`
    trace add variable big write list
    set big [string repeat 0123456789 1000000]
    proc p {v} {set a($v) 1; puts $v; error $v}
    catch {p $big}`);
  for (let step = 0; step <= run.steps(); step++) {
    expect(bytes(momentAt(run, step)), `step ${step}`).toBeLessThan(20_000);
  }
  expect(bytes([run.traceLog({}, 0, 9), run.output(0, 9), run.summary()])).toBeLessThan(20_000);
  const { id, value } = rowAt(run, run.steps(), "big");
  expect(value.cut).toBe(true);
  expect(run.fullValue(run.steps(), id)).toHaveLength(10_000_000);
});

test("a thousand namespaces, coroutines, timers and variables fold", () => {
  const run = recording(`
    for {set i 0} {$i < 1000} {incr i} {
      namespace eval n$i {variable v 1}
      coroutine c$i apply {x yield} $i
      after $i list
      set g$i 1
    }`);
  const moment = momentAt(run, run.steps());
  const { namespaces, coroutines, timerCount } = moment.picture;
  expect([namespaces.total, coroutines.total, timerCount]).toEqual([1001, 1000, 1000]);
  expect(bytes(moment)).toBeLessThan(40_000);
});
