// Where the command looks for packages.
import { execFileSync } from "node:child_process";
import { join, relative } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { ensureReferences } from "../../../scripts/lib/tcl.js";
import { InstalledTcl } from "../../src/cli/installed-tcl.js";
import { scratchTree } from "../support/tree.js";

const { TCLSH86, TCLSH90 } = ensureReferences();

function treeOf(files) {
  const tree = scratchTree(files);
  onTestFinished(tree.remove);
  return tree;
}

describe("the machine's folders", () => {
  /** The folders for each dialect, with these files in the one usual prefix. */
  function foundAmong(names, env = () => ({})) {
    const { path } = treeOf(Object.fromEntries(names));
    const installed = new InstalledTcl(env(path), [path]);
    const found = (dialect) => installed.folders(dialect).map((it) => relative(path, it));
    return [found("8.6").join(" "), found("9.0").join(" ")];
  }
  const empty = (names) => names.split(/\s+/).map((name) => [name, ""]);

  test("Debian with 8.6 alone lends its folders to 9.0", () => {
    const files = `share/tcltk/tcl8.6/init.tcl share/tcltk/tcl8.6/tcl8/msgcat-1.6.1.tm
      share/tcltk/tcllib1.9/pkgIndex.tcl share/tcltk/tcllib1.21/pkgIndex.tcl lib/tcl8.6/tclConfig.sh`;
    expect(foundAmong(empty(files))).toEqual([
      "share/tcltk/tcl8.6 share/tcltk/tcl8.6/tcl8 share/tcltk/tcllib1.21",
      "share/tcltk/tcl8.6 share/tcltk/tcl8.6/tcl8 share/tcltk/tcllib1.21",
    ]);
  });

  test("Fedora with both has each dialect's own", () => {
    const files = `share/tcl8.6/init.tcl share/tcl8/8.5/msgcat-1.6.1.tm share/tcl8/8.6/http-2.9.tm
      share/tcl8/8.7/later-1.tm share/tcl8.6/tcllib-1.21/pkgIndex.tcl
      share/tcl9.0/init.tcl share/tcl9/9.0/msgcat-1.7.1.tm share/tcl9.0/tcllib-2.0/pkgIndex.tcl`;
    expect(foundAmong(empty(files))).toEqual([
      "share/tcl8.6 share/tcl8/8.6 share/tcl8/8.5 share/tcl8.6/tcllib-1.21",
      "share/tcl9.0 share/tcl9/9.0 share/tcl9.0/tcllib-2.0",
    ]);
  });

  test("a tclsh on PATH leads to its prefix, as Homebrew's link does", () => {
    const files = [
      ["bin/tclsh", { link: "../Cellar/bin/tclsh9.0" }],
      ...empty("Cellar/bin/tclsh9.0 Cellar/lib/tcl9/9.0/a-1.tm Cellar/lib/tcllib2.0/pkgIndex.tcl"),
    ];
    expect(foundAmong(files, (path) => ({ PATH: join(path, "bin") }))).toEqual([
      "Cellar/lib/tcllib2.0",
      "Cellar/lib/tcl9/9.0 Cellar/lib/tcllib2.0",
    ]);
  });

  test("TCL_LIBRARY counts for its own dialect only", () => {
    const files = [["mine/init.tcl", "package require -exact tcl 9.0.1\n"]];
    expect(foundAmong(files, (path) => ({ TCL_LIBRARY: join(path, "mine") }))).toEqual([
      "",
      "mine",
    ]);
  });
});

test("run loads Tcllib and Tcl's own packages as tclsh does", () => {
  const tree = treeOf({
    "main.tcl": `foreach name {msgcat snit struct::list opt} {puts [package require $name]}
      puts [struct::list reverse {1 2 3}]`,
  });
  const stdout = execFileSync(TCLSH86, [join(tree.path, "main.tcl")], { encoding: "utf8" });
  expect(tree.tclscope(".", ["run", "main.tcl"])).toEqual({ status: 0, stdout, stderr: "" });
});

test.each(["8.6", "9.0"])("tcltest runs in %s, from the library of that Tcl", (dialect) => {
  const tree = treeOf({
    "where.tcl": "puts -nonewline [info library]",
    "main.tcl": `puts "[package require tcltest] [package require msgcat]"
      tcltest::test sum {} -body {expr {1 + 1}} -result 2
      tcltest::cleanupTests`,
  });
  const tclsh = dialect === "8.6" ? TCLSH86 : TCLSH90;
  const real = (name) => execFileSync(tclsh, [name], { cwd: tree.path, encoding: "utf8" });
  const env = { ...process.env, TCL_LIBRARY: real("where.tcl") };
  const result = tree.tclscope(".", ["run", "--tcl", dialect, "main.tcl"], { env });
  expect(result).toEqual({ status: 0, stdout: real("main.tcl"), stderr: "" });
});

test("the site's snit example runs as in tclsh", () => {
  const example = join(import.meta.dirname, "../../../www/examples/snit.tcl");
  const stdout = execFileSync(TCLSH86, [example], { encoding: "utf8" });
  expect(treeOf({}).tclscope(".", ["run", example])).toEqual({ status: 0, stdout, stderr: "" });
});

test("Tcl's own library changes no built-in behaviour", () => {
  const tree = treeOf({
    "main.tcl": `array set a {x 1}; parray a; puts [clock format 0 -gmt 1]
      catch {misspelt 1} message options; puts "$message $options [info cmdcount]"
      puts [info procs]; misspelt 2`,
  });
  for (const command of ["run", "check"]) {
    const alone = tree.tclscope(".", [command, "--no-files", "main.tcl"]);
    expect(alone.stderr).toContain('invalid command name "misspelt"');
    expect(tree.tclscope(".", [command, "main.tcl"])).toEqual(alone);
  }
});

describe.each(["run", "check"])("%s with folders that the user names", (command) => {
  const offering = (folder, name) => ({
    [`${folder}/${name}/pkgIndex.tcl`]: `package ifneeded ${name} 1 [list source $dir/code.tcl]`,
    [`${folder}/${name}/code.tcl`]: `package provide ${name} 1; lappend from {${folder}}`,
  });
  const files = {
    ...offering("first", "a"),
    ...offering("second", "a"),
    ...offering("second", "b"),
    ...offering("with space", "b"),
    ...offering("with space", "c"),
    "first/.secret": "",
    "first/out": { link: "../outside" },
    outside: "",
  };
  function resultOf(code, ...options) {
    const tree = treeOf({ ...files, "project/main.tcl": `error "<[${code}]>"` });
    const env = { ...process.env, TCLLIBPATH: `/no/such/folder {${tree.path}/with space}` };
    const { stderr } = tree.tclscope("project", [command, ...options, "main.tcl"], { env });
    return stderr.match(/<(?!\[)(.*?)>/)?.[1] ?? stderr;
  }

  test("--lib comes first, in order, and then TCLLIBPATH", () => {
    const code = "foreach name {a b c} {package require $name}; set from";
    const from = resultOf(code, "--lib", "../first", "--lib", "../second");
    expect(from).toBe("first second {with space}");
  });

  test("they hide what a root hides", () => {
    const code = "lmap name {a .secret out ../outside ../second} {file exists ../first/$name}";
    expect(resultOf(code, "--lib", "../first")).toBe("1 0 0 0 0");
  });

  test("--no-files hides them all", () => {
    const code = "lmap name {a c cmdline} {catch {package require $name}}";
    expect(resultOf(code, "--lib", "../first", "--no-files")).toBe("1 1 1");
  });

  test("--lib must name a folder", () => {
    expect(resultOf("", "--lib", "main.tcl")).toContain(`couldn't use "main.tcl" as a library`);
  });
});
