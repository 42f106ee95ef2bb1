import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, describe, expect, test } from "vitest";
import { ensureReferences } from "../../../scripts/lib/tcl.js";
import { cli, scratchFolder } from "../support/command.js";

const { TCLSH86, TCLSH90 } = ensureReferences();
const folder = scratchFolder();
afterAll(folder.remove);

const save = (content) => writeFileSync(join(folder.path, "my.tcl"), content);
const tclscope = (args, options) => execute(process.execPath, [cli, ...args], options);

function execute(command, args, options) {
  const all = { cwd: folder.path, encoding: "utf8", maxBuffer: 1e8, ...options };
  const { status, stdout, stderr } = spawnSync(command, args, all);
  const unix = (output) => output.replaceAll("\r\n", "\n");
  return { status, stdout: unix(stdout), stderr: unix(stderr) };
}

describe.each([
  ["8.6", TCLSH86],
  ["9.0", TCLSH90],
])("run --tcl %s does what tclsh does", (dialect, tclsh) => {
  test.each([
    ["both channels", "puts [info tclversion]; puts stderr oh; puts -nonewline end", 0],
    ["arguments", 'puts "$argv0 [info script] $argc $argv $tcl_interactive"', 0],
    ["an error", "puts before\nproc f {} {\n  error boom\n}\nf\nputs after", 1],
    ["a syntax error", "puts before\nset x {", 1],
    ["exit inside catch", "puts -nonewline bye; catch {exit 3}; puts after", 3],
    ["exit with no status", "exit; puts after", 0],
    ["return", "puts a; return; puts b", 0],
    ["break", "puts a\nbreak", 1],
    ["more output than a pipe holds", "puts [string repeat abcdefghi 300000]", 0],
  ])("%s", (_, script, status) => {
    save(script);
    const args = ["my.tcl", "#one", "two words", "", "--tcl", "--help", "{"];
    const expected = execute(tclsh, args);
    expect(expected.status).toBe(status);
    expect(tclscope(["run", "--tcl", dialect, ...args])).toEqual(expected);
  });

  test("a lone surrogate, byte for byte", () => {
    save("puts stderr a\\ud800b; catch {puts a\\udc00b} message; puts $message");
    const options = { encoding: "latin1", env: { ...process.env, LC_ALL: "C.UTF-8" } };
    const expected = execute(tclsh, ["my.tcl"], options);
    expect(tclscope(["run", "--tcl", dialect, "my.tcl"], options)).toEqual(expected);
  });
});

test("a missing file gets tclsh's message", () => {
  expect(tclscope(["run", "absent.tcl"])).toEqual(execute(TCLSH86, ["absent.tcl"]));
});

test("files go through the shared reader", () => {
  save(Buffer.from("\ufeffputs café\r\n", "utf16le"));
  expect(tclscope(["run", "my.tcl"])).toEqual({ status: 0, stdout: "café\n", stderr: "" });
  save(Buffer.from([1, 0, 0, 0, 0, 2]));
  expect(tclscope(["run", "my.tcl"])).toEqual({
    status: 1,
    stdout: "",
    stderr: 'couldn\'t read file "my.tcl": it is a binary file, not a Tcl script\n',
  });
});

test("- reads standard input", () => {
  expect(tclscope(["run", "-"], { input: "puts [info tclversion]" }).stdout).toBe("8.6\n");
});

test("standard input is read as tclsh reads it", () => {
  save("puts [gets stdin]; puts [string length [read stdin]]; puts [eof stdin][gets stdin line]");
  const options = { input: `first\r\n${"more\n".repeat(50_000)}` };
  expect(tclscope(["run", "my.tcl"], options)).toEqual(execute(TCLSH86, ["my.tcl"], options));
});

// Node makes a pipe stop blocking as soon as `process.stdin` is touched, as other programs may too.
test.each([
  ["blocks", []],
  ["does not block", ["--import", "data:text/javascript,process.stdin"]],
])("a prompt comes before a read of an input that %s, which need not end", async (_, node) => {
  save('puts -nonewline "Name? "; flush stdout; puts "Hello, [gets stdin]"');
  const child = spawn(process.execPath, [...node, cli, "run", "my.tcl"], { cwd: folder.path });
  expect(String(await once(child.stdout, "data"))).toBe("Name? ");
  child.stdin.write("Ada\n");
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  expect([stdout, status]).toEqual(["Hello, Ada\n", 0]);
});

test("an endless script ends when its reader does", async () => {
  save("while 1 {puts y}");
  const child = spawn(process.execPath, [cli, "run", "my.tcl"], { cwd: folder.path });
  child.stdout.once("data", () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error writing "stdout": /);
});

test.each([
  [["run"], "run needs a file"],
  [["run", "--tcl", "7", "my.tcl"], "--tcl takes 8.6 or 9.0"],
  [["run", "--fast", "my.tcl"], "unknown option --fast"],
  [["--tcl", "9.0"], "--tcl needs a file"],
  [["--port", "http"], "--port takes a number"],
  [["--prot=80"], "unknown option --prot"],
  [["a.tcl", "b.tcl"], "only one file"],
])("%j is answered with the usage", (args, message) => {
  const { status, stderr } = tclscope(args);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(stderr).toContain("Usage:");
});
