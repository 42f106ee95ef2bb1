import { execFileSync } from "node:child_process";
import { existsSync, truncateSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { ensureReferences } from "../../../scripts/lib/tcl.js";
import { Disk } from "../../src/cli/disk.js";
import { LimitedFiles } from "../../src/cli/limited-files.js";
import { nativePath, scriptPath } from "../../src/cli/paths.js";
import { forbiddenNames, GUARDED_PROJECT, scratchTree } from "../support/tree.js";

const { TCLSH86 } = ensureReferences();

function treeOf(files) {
  const tree = scratchTree(files);
  onTestFinished(tree.remove);
  return tree;
}

/** Both commands print the message of the error that ends a script, so `code` reports by one. */
function resultOf(tree, where, command, code, ...options) {
  tree.write({ "project/main.tcl": `error "<[${code}]>"` });
  const main = where === "project" ? "main.tcl" : join(tree.path, "project/main.tcl");
  const { stderr } = tree.tclscope(where, [command, ...options, main]);
  return stderr.match(/<(?!\[)(.*?)>/)?.[1] ?? stderr;
}

describe.each(["run", "check"])("%s", (command) => {
  const tree = scratchTree(GUARDED_PROJECT);
  afterAll(tree.remove);
  const result = (...args) => resultOf(tree, "project", command, ...args);

  test("cannot read outside the root or a dot name, however it is spelt", () => {
    const names = forbiddenNames(tree.path);
    expect(names.filter((it) => !existsSync(resolve(tree.path, "project", it)))).toEqual([]);
    const reached = `lmap name {${names.join(" ")} lib/util.tcl alias/util.tcl} {
      catch {source $name} why
      if {![file exists $name] && [string match "*no such file*" $why]} continue
      set name
    }`;
    expect(result(reached)).toBe("lib/util.tcl alias/util.tcl");
  });

  test("lists only what it may read, and above the root only the way down", () => {
    const listed = "list [lsort [glob * .??*]] [glob -tails -directory .. *]";
    expect(result(listed)).toBe("{alias lib main.tcl} project");
  });

  test("leaves the disk as it was", () => {
    const changes = `set out [open lib/util.tcl a]; puts $out more; close $out; close [open new.txt w]
      file copy lib/util.tcl copy.tcl; file rename lib moved; file mkdir a/b
      file mtime main.tcl 0; file delete -force moved alias; lsort [glob *]`;
    tree.write({ "project/changes.tcl": `error "<[${changes}]>"` });
    const before = tree.state();
    const { stderr } = tree.tclscope("project", [command, "changes.tcl"]);
    expect(stderr).toContain("<a changes.tcl copy.tcl main.tcl new.txt>");
    expect(tree.state()).toEqual(before);
  });

  test("--root widens or narrows what is there", () => {
    const seen = "lmap name {../outside.tcl out.tcl lib/util.tcl .env} {file exists $name}";
    expect(result(seen, "--root", "..")).toBe("1 1 1 0");
    expect(result(seen, "--root=lib")).toBe("0 0 1 0");
  });

  test("--no-files leaves only the script itself", () => {
    expect(result("list [glob *] [file isfile [info script]]", "--no-files")).toBe("main.tcl 1");
  });

  test("a script with a dot name can read itself, and nothing else beside it", () => {
    tree.write({ "project/.git/hook": 'error "<[glob .git/*] [file size [info script]]>"' });
    expect(tree.tclscope("project", [command, ".git/hook"]).stderr).toContain("<.git/hook 49>");
  });

  test.each([
    [
      "../outside.tcl",
      [],
      /\.\.\/outside\.tcl exists, but it is outside the .*; --root \.\. would/,
    ],
    ["out.tcl", [], /out\.tcl exists, but a link on its path leads outside/],
    [".env", [], /\.env exists, but a name that begins with a dot/],
    ["lib/util.tcl", ["--no-files"], /lib\/util\.tcl exists, but --no-files hides it/],
    ["../absent.tcl", [], /^(?!.*exists)/s],
  ])("says why %s was not found", (name, options, note) => {
    const stderr = result(`source ${name}`, ...options);
    expect(stderr).toContain(`couldn't read file "${name}": no such file or directory`);
    expect(stderr).toMatch(note);
  });

  test("--env passes the real environment only name by name", () => {
    tree.write({ "project/env.tcl": 'error "<$env(A) $env(B) [array names env {[CD]}]>"' });
    const args = [command, "--env", "A", "--env=B=x=y", "--env", "D", "env.tcl"];
    const { stderr } = tree.tclscope("project", args, { env: { A: "a", B: "b", C: "c" } });
    expect(stderr).toContain("<a x=y >");
    expect(stderr).toContain("D is not set");
  });

  test("--setup runs first, and --carry-on skips what is not here in both scripts", () => {
    tree.write({ "stubs.tcl": "proc get_ports {} {return clk}", "tool.tcl": "vendor; set a 1" });
    expect(result("get_ports", "--setup", "../stubs.tcl")).toBe("clk");
    expect(result("set a", "--setup", "../tool.tcl")).toContain("the set-up failed: invalid");
    expect(result("vendor; set a", "--setup", "../tool.tcl", "--carry-on")).toBe("1");
    expect(tree.tclscope("project", [command, "--setup", "absent.tcl", "main.tcl"])).toMatchObject({
      status: command === "run" ? 1 : 2,
      stderr: 'couldn\'t read file "absent.tcl": no such file or directory\n',
    });
  });

  test("from outside the root, only run keeps the working directory", () => {
    const directory = join(tree.path, command === "run" ? "project-two" : "project");
    const code = "list [pwd] [file exists beside.tcl]";
    expect(resultOf(tree, "project-two", command, code)).toBe(`${directory} 0`);
  });
});

test.each([
  [["--root"], "--root takes a folder"],
  [["--root", "--no-files"], "--root takes a folder"],
  [["--root", "absent"], 'couldn\'t use "absent" as the root: no such file or directory'],
  [["--root", "a.tcl"], "not a directory"],
  [["--env", "=1"], "--env takes NAME or NAME=VALUE"],
  [["--carry-on=no"], "--carry-on takes no value"],
])("%j is a misuse of each command", (options, message) => {
  const tree = treeOf({ "a.tcl": "" });
  for (const command of [["run"], ["check"], []]) {
    const { status, stderr } = tree.tclscope(".", [...command, ...options]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  }
});

test("links inside the root, and a root reached through one, are as in tclsh", () => {
  const tree = treeOf({
    "disk/real/main.tcl": `puts "[pwd] [info script] [file normalize lib/a.tcl] [file type lib]"
      source [file dirname [info script]]/lib/a.tcl; source $env(PWD)/lib/a.tcl`,
    "disk/real/vendor/v1/a.tcl": "source [file dirname [info script]]/../common.tcl",
    "disk/real/vendor/common.tcl": "puts [info script]",
    "disk/real/lib": { link: "vendor/v1" },
    home: { link: "disk" },
    other: { link: "disk/real" },
  });
  const PWD = join(tree.path, "home/real");
  const options = { cwd: PWD, env: { ...process.env, PWD }, encoding: "utf8" };
  for (const main of ["main.tcl", join(tree.path, "other/main.tcl"), "../../other/main.tcl"]) {
    const stdout = execFileSync(TCLSH86, [main], options);
    const ours = tree.tclscope(".", ["run", "--env", "PWD", main], options);
    expect(ours).toEqual({ status: 0, stdout, stderr: "" });
  }
});

test("a FIFO does not exist, and a huge file can be asked about but not read", () => {
  const tree = treeOf({ "project/huge.tcl": "" });
  execFileSync("mkfifo", [join(tree.path, "project/pipe")]);
  truncateSync(join(tree.path, "project/huge.tcl"), 5e9);
  const result = (code) => resultOf(tree, "project", "run", code);
  expect(result("list [file exists pipe] [file size huge.tcl]")).toBe("0 5000000000");
  expect(result("source pipe")).toContain("a script can read only regular files");
  expect(result("source huge.tcl")).toContain("can hold at most 64 MiB together");
});

test("one run reads at most 5,000 files and 64 MiB", () => {
  const many = new LimitedFiles({ read: () => new Uint8Array(1) });
  for (let count = 0; count < 5000; count++) many.read(`/${count}`);
  expect(many.read("/0")).toHaveLength(1);
  expect(() => many.read("/more")).toThrow("at most 5,000 files");

  const tree = treeOf({ a: "", b: "", c: "small" });
  for (const name of "ab") truncateSync(join(tree.path, name), 40 * 2 ** 20);
  const large = new LimitedFiles(new Disk([tree.path]));
  large.read(join(tree.path, "a"));
  expect(() => large.read(join(tree.path, "b"))).toThrow("at most 64 MiB");
  expect(large.readScript(join(tree.path, "c"))).toBe("small");
});

test("reading checks the rules by itself, for each of several roots", () => {
  const tree = treeOf({ ...GUARDED_PROJECT, "project/.libs/a/a.tcl": "a" });
  const project = join(tree.path, "project");
  const disk = new Disk([project, join(project, ".libs/a")]);
  for (const name of [...forbiddenNames(tree.path), "lib", "lib/util.tcl\0"]) {
    const path = name.startsWith("/") ? name : `${project}/${name}`;
    expect(() => disk.read(path), name).toThrow("no such file or directory");
  }
  for (const name of ["up", "git", ".git", "..", "lib/.."]) {
    expect(disk.list(`${project}/${name}`), name).toEqual([]);
  }
  expect(disk.read(join(project, "lib/util.tcl"))).toHaveLength(10);
  expect(disk.read(join(project, ".libs/a/a.tcl"))).toHaveLength(1);
});

test.each([
  ["C:\\", "/C:"],
  ["C:\\work\\a.tcl", "/C:/work/a.tcl"],
  ["\\\\host\\share\\a.tcl", "/UNC/host/share/a.tcl"],
])("on Windows, %s is %s", (native, path) => {
  expect([scriptPath(native, true), nativePath(path, true)]).toEqual([path, native]);
});

describe("check, on several files", () => {
  const files = {
    "flow/a.tcl": "set n 5\nsource lib/util.tcl\nbump",
    "flow/b.tcl": "set n 6; source ./lib/util.tcl; bump; bump\nsource lib/stage.tcl",
    "flow/lib/util.tcl": Buffer.from("\ufeff# é\r\nproc bump {} {\r\n  incr n\r\n}", "utf16le"),
    "flow/lib/stage.tcl": "\nputs $env(STAGE)",
    "elsewhere/empty": "",
  };

  test("prints a shared file's finding once, with a path that is right from where the user is", () => {
    const args = ["check", "../flow/a.tcl", "../flow/b.tcl"];
    expect(treeOf(files).tclscope("elsewhere", args)).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^\.\.\/flow\/lib\/util\.tcl:3:8: This made a new local.*\n$/),
      stderr: expect.stringMatching(
        /^\.\.\/flow\/b\.tcl: note: the run stopped on line 2 of \.\.\/flow\/lib\/stage\.tcl, .*--env STAGE=VALUE/,
      ),
    });
  });

  test("--json places a finding and its fix in their own file", () => {
    const { stdout } = treeOf(files).tclscope("flow", ["check", "--json", "a.tcl"]);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: "lib/util.tcl", line: 3, column: 8, fix: [{ line: 3, column: 3 }] },
    ]);
  });

  test("--carry-on says so when it skips a file that exists", () => {
    const tree = treeOf({ "a.tcl": "source .a.tcl; open .a.tcl; source absent.tcl", ".a.tcl": "" });
    expect(tree.tclscope(".", ["check", "--carry-on", "a.tcl"]).stderr).toMatch(
      /^a\.tcl: note: source \.a\.tcl was skipped \(.*begins with a dot.*\)\n.* open \.a\.tcl was skipped .*\n$/,
    );
  });

  test("says where to stand when a file is beside the script", () => {
    expect(treeOf(files).tclscope(".", ["check", "flow/a.tcl"]).stderr).toContain(
      "command in flow)",
    );
  });
});
