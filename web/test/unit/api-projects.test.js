import { createInterp, record } from "tclscope";
import { expect, test } from "vitest";

const bytes = (...numbers) => Uint8Array.from(numbers);
const printed = async (source, project) => {
  const run = await record(source, project);
  return run.output + (run.problem?.message ?? "");
};

test("a project gives the script its name, arguments, env, input and set-up", async () => {
  const source = 'puts "[info script] $argv0 $argc $argv $env(STAGE) [gets stdin] [tool]"';
  const project = {
    name: "flow/run.tcl",
    args: ["a b", 2],
    env: { STAGE: "route" },
    stdin: "a line\n",
    setup: "proc tool {} {return ready}; puts hidden",
  };
  expect(await printed(source, project)).toBe(
    "flow/run.tcl flow/run.tcl 2 {a b} 2 route a line ready\n",
  );
});

test("a script without a project has no name, no files and no input", async () => {
  const source = "puts [list [info script] [glob -nocomplain *] [gets stdin line]]";
  expect(await printed(source)).toBe("{} {} -1\n");
});

test("an error in a sourced file is placed in that file", async () => {
  const { problem } = await record("source ./lib/a.tcl", { files: { "lib/a.tcl": "\r\nnope 1" } });
  expect(problem.range).toEqual({ file: "lib/a.tcl", from: 1, to: 7, line: 2 });
  expect(problem.errorInfo).toContain('(file "./lib/a.tcl" line 2)');
  expect(problem.errorInfo).toContain('(file "main.tcl" line 1)');
});

test.each([
  ["UTF-8 with a mark", bytes(0xef, 0xbb, 0xbf, ...Buffer.from("puts é\r\n"))],
  ["UTF-16", new Uint8Array(Buffer.from("\ufeffputs é\r\n", "utf16le"))],
  ["Windows-1252", new Uint8Array(Buffer.from("puts é\r", "latin1"))],
])("a file in %s is sourced as it would be opened", async (_, content) => {
  expect(await printed("source a.tcl", { files: { "a.tcl": content } })).toBe("é\n");
});

test("a file's bytes are read as they are", async () => {
  const source = "set f [open data rb]; puts [binary encode hex [read $f]][file size data]";
  expect(await printed(source, { files: { data: bytes(0, 255, 13, 10) } })).toBe("00ff0d0a4\n");
});

test("sourcing what is no script says why", async () => {
  const files = { "logo.png": bytes(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10) };
  expect(await printed("source logo.png", { files })).toMatch(
    /^couldn't read file "logo.png": it is a binary file/,
  );
});

test("a file that sources itself ends in Tcl's nesting error", async () => {
  expect(await printed("source main.tcl", { files: {} })).toBe(
    "too many nested evaluations (infinite loop?)",
  );
});

test("what an interpreter writes stays in it", async () => {
  const files = { "a.txt": "old" };
  const [one, other] = [await createInterp({ files }), await createInterp({ files })];
  one.eval("set f [open a.txt w]; puts -nonewline $f new; close $f");
  const read = (tcl) => tcl.eval("read [open a.txt]");
  expect([read(one), read(other), files["a.txt"]]).toEqual(["new", "old", "old"]);
});

test("odd names are names like any other", async () => {
  const files = Object.fromEntries([
    ["__proto__", "puts a"],
    ["<b> é😀.tcl", "puts b"],
  ]);
  expect(await printed("source __proto__; source {<b> é😀.tcl}", { files })).toBe("a\nb\n");
});

test("2,000 files of 32 MiB together are a project", async () => {
  const text = `incr n\n#${"x".repeat(17_000)}`;
  const files = Object.fromEntries(Array.from({ length: 2000 }, (_, n) => [`lib/${n}.tcl`, text]));
  expect(await printed("foreach f [glob lib/*] {source $f}; puts $n", { files })).toBe("2000\n");
}, 60_000);

test.each([
  [{ files: Object.fromEntries(Array.from({ length: 5001 }, (_, n) => [n, ""])) }, "5,000 files"],
  [{ files: { big: new Uint8Array(2 ** 26 + 1) } }, "64 MiB"],
  [{ files: { a: "", "./a": "" } }, 'already a file named "a"'],
  [{ files: { a: "", "a/b": "" } }, "both a file and a folder"],
  [{ files: { "a/": "" } }, "names a folder"],
  [{ files: { a: 1 } }, 'files["a"] must be a string or a Uint8Array'],
  [{ files: new Map() }, "files must be a plain object"],
  [{ env: { A: null } }, "env.A must be a string"],
  [{ args: "a b" }, "args must be an array"],
  [{ name: "" }, "a file needs a name"],
])("a bad project is refused (%#)", async (project, message) => {
  await expect(record("", project)).rejects.toThrow(message);
});
