// Runs docs/api.md. Its Rust example is a doctest of the engine.
import { execFileSync } from "node:child_process";
import { createInterp } from "tclscope";
import { expect, test } from "vitest";
import { codeBlocks, tableUnder } from "../support/docs.js";

const examples = codeBlocks("api.md").filter(({ language }) => language === "js");

test.each(examples)("the example under $heading gives what its comments say", ({ code }) => {
  const checked = code.replace(/^(\S.*); \/\/ => (.*)$/gm, "assert.deepEqual($1, $2);");
  expect(checked).toContain("assert.deepEqual");
  expect(checked).not.toContain("// =>");
  const imports = code.startsWith("import")
    ? ""
    : 'import { createInterp, record } from "tclscope";';
  const input = `import assert from "node:assert/strict"; ${imports}\n${checked}`;
  execFileSync(process.execPath, ["--input-type=module"], { input, cwd: import.meta.dirname });
});

const functions = tableUnder("api.md", "The C functions");

test("all twelve C functions are mapped", () => {
  expect(new Set(functions.map(([name]) => name)).size).toBe(12);
});

test.each(functions)("the JavaScript given for %s does what it does", async (name, _, call) => {
  const tcl = await createInterp();
  const twoParts = name.includes("2");
  const scope = {
    tcl,
    name: twoParts ? "a" : "a(k)",
    index: "k",
    value: "new",
    frame: "#0",
    dest: "alias",
    flags: { globalOnly: true },
  };
  const host = new Function(...Object.keys(scope), `return ${call}`);
  tcl.defineCommand("host", () => host(...Object.values(scope)));
  // The call is made inside a proc, so it reaches these only if the flags get through.
  const seen = tcl.eval("set a(k) old; list [apply {{} host}] [array get a] [catch {set alias}]");
  const expected = {
    Set: "new {k new} 1",
    Get: "old {k old} 1",
    Unset: "{} {} 1",
    Up: "{} {k old} 0",
  };
  expect(seen).toBe(expected[name.match(/Set|Get|Unset|Up/)[0]]);
  tcl.dispose();
});
