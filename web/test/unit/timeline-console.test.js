// What if: console lines, previews and host calls at any moment of a run.
import { describe, expect, test } from "vitest";
import { hostCallText, hostReturnText } from "../../src/wording/index.js";
import {
  DEFAULT_VIEW,
  DIALECTS,
  hostCall,
  momentAt,
  recording,
  sketch,
  sketchAt,
  stepOf,
  typed,
} from "../support/recording.js";

const NESTED = `set x global
proc inner {} {set x inner; puts $x}
proc outer {} {set x outer; inner; puts $x}
outer
puts $x`;

const TRACED = `proc watch {name index op} {set note seen; puts $note}
trace add variable x write watch
set x 1
puts $x`;

const BUSY = `proc count {} {set n 0; while 1 {incr n; yield $n}}
proc use {} {set got [next]; puts $got}
proc last {v} {puts $v}
proc first {} {set lock 1; trace add variable lock unset {list}; tailcall last tail}
coroutine next count
after 5 {use; set done 1}
first
vwait done
catch {lsort -command {apply {{a b} {error no}}} {1 2}}
oo::class create Tally {variable sum; method add {n} {incr sum $n}; destructor {unset sum}}
Tally create tally; tally add 2; tally destroy
namespace eval shop {variable sold 0}`;

describe.each(DIALECTS)("in Tcl %s", (dialect) => {
  const record = (source, options) => recording(source, { dialect, ...options });

  describe("a console line", () => {
    test.each([
      [null, "changed\nouter\nglobal\n", "inner"],
      [1, "inner\nchanged\nglobal\n", "outer"],
      [0, "inner\nouter\nchanged\n", ""],
    ])("in the frame %s changes the rest of the run", (frame, output, frameName) => {
      const run = record(NESTED);
      const step = stepOf(run, "set x inner");
      const branch = typed(run, step, "set x changed", frame);
      expect(branch.outputText()).toBe(output);
      expect(branch.result).toMatchObject({ ok: true, branch: true, fromStep: step, frameName });
      expect(momentAt(branch, branch.result.step).step.entry).toBe(1);
      expect(branch.snapshot(step)).toEqual(run.snapshot(step));
    });

    test("works inside a trace callback, where that variable's traces are off", () => {
      const run = record(TRACED);
      const branch = typed(run, stepOf(run, "set note seen"), "set note mine; set ::x 2");
      expect(branch.outputText()).toBe("mine\n2\n");
      expect(branch.summary()).toMatchObject({ firings: 1, skippedFirings: 1 });
    });

    test("works in a suspended coroutine's frame", () => {
      const run = record(BUSY);
      const step = stepOf(run, "puts $v");
      const [frame] = momentAt(run, step).picture.coroutines.items[0].frames.items;
      const branch = typed(run, step, "set n 40", frame.address);
      expect(branch.outputText()).toBe("tail\n41\n");
      expect(sketchAt(branch, branch.result.step)).toContain("::next #1 count | *n=40");
    });

    test("works in a method, on its object's variables", () => {
      const run = record(`oo::class create Tally {variable sum; method add {} {incr sum}}
        Tally create tally; tally add; puts [tally add]`);
      const branch = typed(run, stepOf(run, "incr sum"), "my variable other; set sum 40; self");
      expect(branch.result).toMatchObject({ frameName: "tally add", result: { text: "::tally" } });
      expect(branch.outputText()).toBe("41\n");
      const { items } = momentAt(branch, branch.result.step).picture.namespaces;
      expect(items.map(({ depth, object }) => [depth, object?.name])).toEqual([
        [0, undefined],
        [1, "::tally"],
      ]);
    });

    test("that only looks works at every step, in every frame, and changes nothing", () => {
      const run = record(BUSY);
      const end = sketchAt(run, run.steps());
      for (let step = 0; step < run.steps(); step++) {
        const { frames, coroutines } = momentAt(run, step).picture;
        const all = [frames, ...coroutines.items.map((each) => each.frames)];
        for (const { address, level } of all.flatMap(({ items }) => items)) {
          const branch = typed(run, step, "info level", address);
          const where = `step ${step}, frame ${address}`;
          expect(branch.result, where).toMatchObject({ fromStep: step, level });
          expect(branch.result.result.text, where).toBe(`${level}`);
          expect(branch.outputText(), where).toBe(run.outputText());
          expect(sketchAt(branch, branch.steps()), where).toEqual(end);
        }
      }
    });

    test.each(["error mine", "return", "break", "yield", "set x {"])(
      "such as `%s` cannot derail the script",
      (line) => {
        const run = record(BUSY);
        for (const command of ["incr n", "puts $v", "set got [next]"]) {
          const branch = typed(run, stepOf(run, command), line);
          expect([branch.summary().outcome, branch.outputText()]).toEqual(["ok", "tail\n2\n"]);
        }
      },
    );

    test("that never ends meets the limit, and leaves a run to explore", () => {
      const run = record(NESTED, { limits: { steps: 5000 } });
      const branch = typed(run, stepOf(run, "set x inner"), "while 1 {incr i}");
      expect(branch.result.result.text).toContain("step limit");
      expect(sketchAt(branch, 100)[1]).toMatch(/^#2 inner \| x=inner \| \*i=\d+$/);
    });

    test("follows the one before it, and can be typed in the middle of another", () => {
      const run = record(NESTED);
      const one = typed(run, stepOf(run, "set x inner"), "append x 1; append x 3");
      const two = typed(one, one.result.step, "append x 4");
      const three = typed(two, one.result.step - 1, "append x 2");
      expect(three.outputText()).toBe("inner1234\nouter\nglobal\n");
    });

    test("after the end is no branch", () => {
      const run = record(NESTED);
      const after = typed(run, run.steps(), "puts [incr fresh]");
      expect(after.result).toMatchObject({ branch: false, outputFrom: 3, outputTo: 4 });
      expect(sketchAt(after, after.steps())).toEqual([":: | x=global | *fresh=1"]);
    });

    test("at an error sees the frames that the error ends", () => {
      const run = record("proc p {n} {error no}; p 7");
      const branch = typed(run, run.summary().problem.step, "set n");
      expect(branch.result.result.text).toBe("7");
      expect(branch.summary().problem.message).toBe("no");
    });

    test("after a limit has a budget of its own", () => {
      const run = record("while 1 {incr i}", { limits: { steps: 100 } });
      expect(typed(run, run.steps(), "expr {$i >= 100}").result.result.text).toBe("1");
    });

    test("whose moment is edited away runs after the script, and says so", () => {
      const run = record(NESTED);
      const { request } = typed(run, stepOf(run, "set x inner"), "set x changed");
      const edited = record("set x 1", { console: request.console });
      expect(edited.summary().console).toMatchObject([{ ok: true, moved: true }]);
    });
  });

  describe("an entered frame", () => {
    const then = (run, action) => typed(run, run.result.step, action);

    test("lets upvar be tried with no proc, until Return", () => {
      const entered = typed(record("set x 1"), 1, { kind: "enterProc", name: "try" });
      const linked = then(entered, "upvar 1 x y; incr y");
      expect(sketchAt(linked, linked.steps())).toEqual(["#1 try | *y -> ::x", ":: | *x=2"]);
      expect(momentAt(linked, linked.steps()).canReturn).toBe(true);
      const left = then(linked, { kind: "return" });
      expect(sketchAt(left, left.steps())).toEqual([":: | x=2"]);
      expect(then(left, { kind: "return" }).result.ok).toBe(false);
    });

    test("in the middle of a run is left before the script goes on", () => {
      const run = record(NESTED);
      const action = { kind: "enterNamespace", name: "shop" };
      const used = then(typed(run, stepOf(run, "set x inner"), action), "uplevel 1 {set x up}");
      expect(used.result).toMatchObject({ level: 3, frameName: "::shop" });
      expect(used.outputText()).toBe("up\nouter\nglobal\n");
    });
  });

  describe("a preview", () => {
    const preview = (run, step, script, frame) =>
      run.preview(step, frame, { kind: "eval", script }, DEFAULT_VIEW);

    test("marks what the line would do, and does none of it", () => {
      const run = record(NESTED);
      const step = stepOf(run, "set x inner");
      const before = [run.summary(), momentAt(run, step), run.outputText()];
      const { ok, picture } = preview(run, step, "upvar 1 x y; set y new; puts no; unset ::x");
      expect(ok).toBe(true);
      expect(sketch(picture)).toEqual(["#1 outer | *x=new", "#2 inner | x=inner | *y -> x", "::"]);
      expect(picture.removed).toMatchObject([{ place: { name: "x" }, old: { text: "global" } }]);
      expect([run.summary(), momentAt(run, step), run.outputText()]).toEqual(before);
    });

    test("shows what Enter then does, at every step", () => {
      const run = record(BUSY);
      const line = "lappend mine [info level]; set ::theirs 1";
      for (let step = 0; step <= run.steps(); step++) {
        const branch = typed(run, step, line);
        const expected = sketchAt(branch, branch.result.step);
        expect(sketch(preview(run, step, line).picture), `step ${step}`).toEqual(expected);
      }
    });

    test("gives an error's message, and nothing for an open or endless line", () => {
      const run = record(NESTED);
      expect(preview(run, 1, "error no")).toMatchObject({ ok: false, result: { text: "no" } });
      expect(preview(run, 1, "set x {")).toBeNull();
      expect(preview(run, 1, "while 1 {}")).toBeNull();
    });
  });

  describe("a host call", () => {
    const SCOPES = "set x global; namespace eval shop {variable x shop; proc p x {set x}; p local}";
    const call = (action, frame) => {
      const run = record(SCOPES);
      const branch = typed(run, stepOf(run, "set x"), action, frame);
      const { result } = branch;
      const shown = [hostReturnText(action.call, result), result.interpResult.text];
      return { shown, state: sketchAt(branch, result.step) };
    };

    test.each([
      [[], '"local"'],
      [["globalOnly"], '"global"'],
      [["namespaceOnly"], '"shop"'],
      [["globalOnly", "namespaceOnly"], '"shop"'],
    ])("of Tcl_GetVar2 with %j returns %s", (flags, returned) => {
      expect(call(hostCall("Tcl_GetVar2", "x", { flags })).shown).toEqual([returned, ""]);
    });

    test("that fails leaves its message only with TCL_LEAVE_ERR_MSG", () => {
      const message = `can't unset "y": no such variable`;
      const flags = ["leaveErrMsg"];
      expect(call(hostCall("Tcl_GetVar2", "y")).shown).toEqual(["NULL", ""]);
      expect(call(hostCall("Tcl_UnsetVar2", "y", { flags })).shown).toEqual(["TCL_ERROR", message]);
    });

    test("of Tcl_SetVar2 acts in the chosen frame", () => {
      const flags = ["append", "listElement"];
      const { shown, state } = call(hostCall("Tcl_SetVar2", "x", { value: "a b", flags }), 0);
      expect(shown).toEqual(['"global {a b}"', ""]);
      expect(state).toContain(":: | *x=global {a b}");
    });

    test("of Tcl_UpVar2 makes a link to an element", () => {
      const names = { frameName: "#0", name2: "k", destName: "alias" };
      const { shown, state } = call(hostCall("Tcl_UpVar2", "a", names));
      expect(shown).toEqual(["TCL_OK", ""]);
      expect(state).toContain("#2 p local | x=local | *alias -> ::a(k)");
    });
  });
});

test.each([{ kind: "jump" }, { kind: "eval" }, null])("the action %j is refused", (action) => {
  expect(() => typed(recording("list"), 0, action)).toThrow(TypeError);
});

test("a host call is shown as C", () => {
  const options = { value: 'say "hi"\n', flags: ["globalOnly", "append"] };
  expect(hostCallText(hostCall("Tcl_SetVar2", "x", options).call)).toBe(
    'Tcl_SetVar2(interp, "x", NULL, "say \\"hi\\"\\n", TCL_GLOBAL_ONLY | TCL_APPEND_VALUE)',
  );
});
