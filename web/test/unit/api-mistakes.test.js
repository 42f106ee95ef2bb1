// A mistake in the options gets one warning, and the call does what it always did.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createInterp, record } from "tclscope";
import { afterEach, beforeEach, expect, test, vi } from "vitest";

let warnings;
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, "warn").mockImplementation((message) => warnings.push(message));
});
afterEach(() => vi.restoreAllMocks());

test("a dialect in place of the options", async () => {
  const tcl = await createInterp("9.0");
  expect(tcl.eval("info tclversion")).toBe("8.6");
  expect(warnings).toEqual([
    'tclscope: createInterp takes an object of options, and ignores "9.0". Pass { dialect: "9.0" }.',
  ]);
});

test("an option that does not exist, once however often it is given", async () => {
  const tcl = await createInterp();
  tcl.setVar("x", 1);
  for (let turn = 0; turn < 3; turn++) expect(tcl.getVar("x", { global: true })).toBe("1");
  expect(warnings).toEqual([
    'tclscope: getVar has no option "global", and ignores it. Did you mean "globalOnly"?',
  ]);
});

test("the options of a run", async () => {
  expect((await record("list", { steps: 0 })).outcome).toBe("ok");
  expect(warnings).toEqual([
    'tclscope: record has no option "steps", and ignores it. The options are dialect, limits, files, env, stdin, name, args, setup.',
  ]);
});

test("correct calls get no warning, even with one object of flags for all", async () => {
  const tcl = await createInterp({ dialect: "9.0", limits: { steps: 99 }, onOutput() {} });
  const flags = {
    index: "k",
    globalOnly: true,
    leaveErrMsg: true,
    append: true,
    listElement: true,
  };
  tcl.setVar("a", 1, flags);
  tcl.getVar("a", flags);
  tcl.upVar(0, "a", "b", flags);
  tcl.traceVar("a", ["read"], () => {}, flags);
  tcl.unsetVar("a", flags);
  expect(warnings).toEqual([]);
});

test("strict TypeScript narrows a variable by its kind, and a run by its outcome", () => {
  const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
  const tsc = [path("../../../node_modules/typescript/bin/tsc"), "-p", path("api-types")];
  const { status, stdout } = spawnSync(process.execPath, tsc, { encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
