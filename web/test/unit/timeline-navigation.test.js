// Getting from one step to another, and back to the same place after an edit.
import { describe, expect, test } from "vitest";
import { Recording } from "../../wasm/tclscope.js";
import { momentAt, recording, sketchAt, stepOf, typed } from "../support/recording.js";

const SCRIPT = `proc twice {n} {
  set doubled [expr {$n * 2}]
  return $doubled
}
trace add variable sum write {apply {args {set seen 1}}}
foreach n {1 2 3} {
  incr sum [twice $n]
  catch {error no}
}
set last 1`;

describe("a motion", () => {
  const run = recording(SCRIPT);

  test("over passes calls, callbacks and brackets, in both directions", () => {
    const [from, to] = [
      stepOf(run, "catch {error no}"),
      stepOf(run, "incr sum [twice $n]", { skip: 1 }),
    ];
    expect(run.move(from, "over")).toBe(to);
    expect(run.move(to, "backOver")).toBe(from);
  });

  test("out stops where the call has just ended", () => {
    expect(run.move(stepOf(run, "expr {$n * 2}"), "out")).toBe(stepOf(run, "twice $n"));
  });

  test("finds the next and the previous firing or error", () => {
    const firing = (skip) => stepOf(run, "incr sum [twice $n]", { kind: "firing", skip });
    expect(run.move(firing(0), "nextFiring")).toBe(firing(1));
    expect(run.move(run.steps(), "previousFiring")).toBe(firing(2));
    expect(run.move(0, "nextError")).toBe(stepOf(run, "error no"));
    expect(run.move(stepOf(run, "error no"), "previousError")).toBeNull();
  });

  test("finds the next and the previous run of a line", () => {
    const turn = (skip) => stepOf(run, "set doubled [expr {$n * 2}]", { skip });
    expect(run.runOfLine(turn(0), 2, true)).toBe(turn(1));
    expect(run.runOfLine(turn(2), 2, false)).toBe(turn(1));
    expect(run.runOfLine(turn(2), 2, true)).toBeNull();
  });

  test("has nowhere to go past either end", () => {
    expect([run.move(run.steps(), "over"), run.move(0, "backOver")]).toEqual([null, null]);
  });
});

describe("a step", () => {
  test("marks its command, its callers and its result, after accents and emoji too", () => {
    const source = `set é 😀; proc p {b} {uplevel 1 $b}; p {list [string length "ü"]}`;
    const run = recording(source);
    const { callers, result } = momentAt(run, stepOf(run, 'string length "ü"')).step;
    expect(callers.map(({ from, to }) => source.slice(from, to))).toEqual([
      "uplevel 1 $b",
      'p {list [string length "ü"]}',
    ]);
    expect(result.text).toBe("1");
  });

  test("of computed code is shown as its own text", () => {
    const run = recording('set name x; eval "list; set $name 5"');
    const { text, from, to } = momentAt(run, 3).step.computed;
    expect([text, text.slice(from, to)]).toEqual(["list; set x 5", "set x 5"]);
  });

  test("is found from a caret, in the run of its line that is nearest", () => {
    const run = recording(SCRIPT);
    const caret = SCRIPT.indexOf("$doubled");
    const turn = (skip) => stepOf(run, "return $doubled", { skip });
    expect(run.stepAtCaret(caret)).toBe(turn(0));
    expect(run.stepAtCaret(caret, turn(2) - 1)).toBe(turn(2));
  });

  test("is found from a line of output", () => {
    const run = recording("puts a\nputs -nonewline b\nputs c\nputs stderr d");
    const lines = run
      .output(0, 9)
      .items.map(({ step, text, channel }) => [step, text.text, channel]);
    expect(lines).toEqual([
      [1, "a", "stdout"],
      [2, "bc", "stdout"],
      [4, "d", "stderr"],
    ]);
    expect(momentAt(run, 3).outputLines).toBe(2);
  });
});

test("the scrubber has each step's depth, and marks for firings, errors and the console", () => {
  const run = recording(SCRIPT);
  const branch = typed(run, 1, "list");
  const { buckets, maxDepth } = branch.depthProfile(1000);
  const count = (mark) => buckets.filter((bucket) => bucket[mark] !== null).length;
  expect([maxDepth, count("firing"), count("error"), count("console")]).toEqual([1, 3, 3, 1]);
  for (const { firstStep, depth } of buckets) {
    expect(depth).toBe(branch.snapshot(firstStep).frames.length - 1);
  }
});

describe("a bookmark", () => {
  const run = recording(SCRIPT);
  const { bookmark } = momentAt(run, stepOf(run, "return $doubled", { skip: 2 }));

  test("finds every step again", () => {
    const branch = typed(run, 5, "twice 4; list");
    for (let step = 0; step <= branch.steps(); step++) {
      expect(branch.findBookmark(momentAt(branch, step).bookmark)).toBe(step);
    }
  });

  test("finds a step far into a long run", () => {
    const long = recording("for {set i 0} {$i < 20000} {incr i} {set a $i; set b $i}");
    for (const step of [50_001, 8192, 8193, 16_385, 60_000, 3]) {
      expect(long.findBookmark(momentAt(long, step).bookmark)).toBe(step);
    }
  });

  test("keeps its turn of a loop when steps are added before it", () => {
    const added = "set é 😀; list\n";
    const edited = recording(added + SCRIPT);
    const step = edited.findBookmark({ ...bookmark, offset: bookmark.offset + added.length });
    expect(sketchAt(edited, step)[0]).toBe("#1 twice 3 | n=3 | doubled=6");
  });

  test("falls back to the last turn there is, and to nothing if the command never runs", () => {
    const shorter = recording(SCRIPT.replace("{1 2 3}", "{1 2}"));
    expect(sketchAt(shorter, shorter.findBookmark(bookmark))[0]).toContain("n=2");
    expect(recording(SCRIPT.replace("{1 2 3}", "{}")).findBookmark(bookmark)).toBeNull();
  });
});

test("a long run reports progress, can be stopped, and can then be explored", () => {
  const source = "proc spin {} {while 1 {incr i}}; spin";
  const run = new Recording({ source, dialect: "8.6", limits: {}, console: [] });
  const progress = [1, 2, 3].map(() => (run.advance(0) ? "ended" : run.steps()));
  expect(progress[0]).toBeLessThan(progress[1]);
  expect(progress[1]).toBeLessThan(progress[2]);
  run.stop();
  expect(run.summary()).toMatchObject({ outcome: "limit", problem: { stopped: true } });
  expect(sketchAt(run, run.steps())[0]).toBe(`#1 spin | *i=${run.steps() - 2}`);
});
