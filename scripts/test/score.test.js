// `npm run score`, on a tiny folder of tests.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../web/test/support/command.js";
import { score } from "../lib/score/score.js";
import { Scratch } from "../lib/score/scratch.js";
import { select } from "../lib/score/selection.js";
import { root } from "../lib/system.js";

const tclsh = process.env.TCLSH86 ?? "tclsh";

function folderWith(files) {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text);
  }
  return path;
}

function scratchOf(folder) {
  const scratch = new Scratch(folder);
  onTestFinished(() => scratch.remove());
  return scratch;
}

function scored(files, names, options) {
  const folder = folderWith(files);
  const scratch = scratchOf(folder);
  const lines = [];
  score(select(folder, names), {
    inTclsh: (file) => scratch.inTclsh(tclsh, file),
    inTclscope: (file) => scratch.inTclscope(file),
    print: (line) => lines.push(line.trim().replace(/ +/g, " ")),
    ...options,
  });
  return lines;
}

const ONLY_IN_TCLSH = 'test real-1 {} {expr {[info nameofexecutable] ne ""}} 1\n';

test("of the tests that tclsh passes, it counts those that pass here", () => {
  const files = {
    "one/a.test": `${ONLY_IN_TCLSH}
      test a-1 {a file} {viewFile [makeFile text name]} text
      test a-2 {a child} {[interp create] eval {set x 1}} 1
      test a-2 {the same name, and text with no newline} {puts -nonewline text} {}
      test a-3 {wrong in tclsh} {set x 1} 2
      test a-4 {a C test command} testupvar {testupvar} {}`,
    "one/b.test": "test b-1 {} {set x 1} 1",
    "c.test": "test c-1 {} {set x 1} 1",
  };
  expect(scored(files, ["one", "c.test"])).toEqual([
    `${join("one", "a")} 3 of 4 75.0%`,
    `${join("one", "b")} 1 of 1 100.0%`,
    "one 4 of 5 80.0%",
    "c 1 of 1 100.0%",
    "total 5 of 6 83.3%",
  ]);
});

test("tests after an error that ends the file here are failures, and each is explained", () => {
  const text = `${ONLY_IN_TCLSH}
    if {[info nameofexecutable] eq ""} {error "not here"}
    test late-1 {} {set x 1} 1`;
  const [row, ...rest] = scored({ "a.test": text }, ["a"], { verbose: true });
  expect(row).toBe("a 0 of 2 0.0%");
  expect(rest).toEqual([
    expect.stringMatching(/^tclscope stopped before the end of the file: not here/),
    expect.stringMatching(/^real-1:.*Result was:\n0\n/s),
    "late-1:\nIt did not run.",
  ]);
});

test("tclsh starts no process, and tests that would are not counted", () => {
  const files = {
    "a.test": `
      proc helper {} {exec [info nameofexecutable] << "close \\[open started w\\]"}
      test shown-1 {} {puts RAN; exec [info nameofexecutable] << {}} {}
      foreach n {1 2} {
        test computed-$n {} {puts RAN; close [open "|[info nameofexecutable]" w]} {}
      }
      test hidden-1 {} {catch helper} 1
      test after-1 {} {file exists started} 0`,
  };
  expect(scored(files, ["a"])).toEqual(["a 1 of 1 100.0%"]);
  expect(scratchOf(folderWith(files)).inTclsh(tclsh, "a").output).not.toContain("RAN");
});

test("what tclsh writes stays in the scratch copy", () => {
  const folder = folderWith({
    "a.test": `
      catch {makeFile text beside [file dirname [info script]]}
      puts "wrote [makeFile text here]"
      puts "wrote [makeFile text home $env(HOME)]"
      puts "wrote [makeFile text temporary /tmp]"`,
  });
  const scratch = scratchOf(folder);
  const written = scratch.inTclsh(tclsh, "a").output.match(/(?<=wrote ).*/g);
  expect(written.map((path) => join(path, "..", ".."))).toEqual(Array(3).fill(scratch.path));
  expect(readdirSync(folder)).toEqual(["a.test"]);
});

test.each([
  [[], "Usage: npm run score"],
  [[".", "--fast"], "Usage: npm run score"],
  [["nowhere"], "nowhere is not a folder"],
  [["."], "has no set.test. Name a test file, a subfolder, or one of variables, language"],
  [[".", "docs"], "docs has no .test files"],
  [[".", "../a"], "../a must be a name inside"],
])("the arguments %j are refused before anything is built", (args, message) => {
  const script = join(root, "scripts", "score.js");
  const env = { ...process.env, INIT_CWD: folderWith({ "docs/notes.txt": "" }) };
  const { status, stderr } = spawnSync(process.execPath, [script, ...args], { env });
  expect(status).toBe(1);
  expect(String(stderr)).toContain(message);
  expect(String(stderr)).not.toContain("Building");
});
