import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { cli, scratchFolder } from "../support/command.js";

const folder = scratchFolder();
afterAll(folder.remove);

function check(script, ...args) {
  writeFileSync(join(folder.path, "my.tcl"), script);
  const options = { cwd: folder.path, encoding: "utf8", input: script };
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, "check", ...args], options);
  return { status, stdout, stderr };
}

const lostWrite = "set n 5\r\nproc bump {} {\r\n  puts é; incr n\r\n}\r\nbump";

test("a correct script prints nothing, not even its own output", () => {
  expect(check("puts hello", "my.tcl")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(check("puts hello", "--json", "-")).toEqual({ status: 0, stdout: "[]\n", stderr: "" });
});

test("a hint is one line, with its place", () => {
  const { status, stdout } = check(lostWrite, "my.tcl");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^my\.tcl:3:16: This made a new local `n` in `bump`\. .*`global n`.*\n$/);
});

test("--json has the rule, the lesson and the fix", () => {
  const { status, stdout } = check(lostWrite, "my.tcl", "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual([
    {
      ...{ file: "my.tcl", line: 3, column: 16, endLine: 3, endColumn: 17 },
      ...{ kind: "hint", rule: "hidden", lesson: "globals-and-procs" },
      message: expect.stringContaining("The global `n` is unchanged"),
      fix: [{ line: 3, column: 3, endLine: 3, endColumn: 3, text: "global n\n  " }],
    },
  ]);
});

test("the difference is reported in either dialect, and --tcl chooses the one for hints", () => {
  const script = "trace variable x w list";
  const rules = (...args) =>
    JSON.parse(check(script, "--json", ...args).stdout).map((it) => it.kind);
  expect(rules("my.tcl")).toEqual(["difference"]);
  expect(rules("--tcl", "9.0", "my.tcl")).toEqual(["hint", "difference"]);
  expect(check("puts [expr 010]", "my.tcl")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^my\.tcl:1:7: .* 8\.6 gives `8`.* 9\.0 gives `10`.*octal/),
  });
});

test("a run that stops early says so, and --carry-on gets further", () => {
  const script = `button .b\n${lostWrite}`;
  expect(check(script, "my.tcl")).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/^my\.tcl: note: the run stopped on line 1.*--carry-on/),
  });
  expect(check(script, "--carry-on", "my.tcl")).toMatchObject({ status: 1, stderr: "" });
});

test("a value cannot steer the terminal", () => {
  expect(check('set x "1\\x1b\\[2J"; incr $x', "my.tcl").stdout).toContain("`1 [2J`");
});

test("a file that cannot be read does not stop the others", () => {
  const { status, stdout, stderr } = check(lostWrite, "missing.tcl", "my.tcl");
  expect([status, stdout.slice(0, 9)]).toEqual([2, "my.tcl:3:"]);
  expect(stderr).toContain('couldn\'t read file "missing.tcl"');
});

test.each([[[]], [["--tcl", "7", "my.tcl"]], [["--fast", "my.tcl"]]])("%j is a misuse", (args) => {
  expect(check("", ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Usage:"),
  });
});

test.each([
  ["expr {7 ** 100000000}", "step limit reached: the script did more than 5,000,000 steps' work"],
  ["string repeat x 1000000000", "memory limit reached: the script needs more than 256 MiB"],
])("the note names the limit that stopped %s", (command, limit) => {
  expect(check(`set a 1\n${command}`, "my.tcl")).toEqual({
    status: 0,
    stdout: "",
    stderr: `my.tcl: note: the run stopped on line 2, so the rest was not checked: ${limit}\n`,
  });
});

test("a column counts characters, on any line", () => {
  const { stdout } = check("set count 😀\nlist 😀😀; puts $cuont", "my.tcl", "--json");
  expect(JSON.parse(stdout)).toMatchObject([{ line: 2, column: 15, endLine: 2, endColumn: 21 }]);
});
