// Any JavaScript string crosses to Tcl and back as the same code units.
import { createInterp, record, TclError } from "tclscope";
import { describe, expect, onTestFinished, test } from "vitest";

async function interp(options) {
  const tcl = await createInterp(options);
  onTestFinished(() => tcl.dispose());
  return tcl;
}

const globalNamed = (snapshot, name) =>
  snapshot.namespaces[0].variables.find((variable) => variable.name === name);

describe.each(["8.6", "9.0"])("in %s", (dialect) => {
  test.each([["\ud800"], ["a\udfffb"], ["\udc00\ud800"], ["😀\ud83d"], ["\u{10ffff}"]])(
    "%j comes back from every call",
    async (text) => {
      const tcl = await interp({ dialect });
      expect(tcl.setVar(text, text, { index: text })).toBe(text);
      expect(tcl.eval(`set {${text}(${text})}`)).toBe(text);
      expect(tcl.result).toBe(text);
      expect(globalNamed(tcl.snapshot(), text).elements).toMatchObject([
        { name: text, value: text },
      ]);
      tcl.upVar("#0", text, `to${text}`, { index: text });
      expect(tcl.getVar(`to${text}`)).toBe(text);

      const heard = [];
      tcl.traceVar(text, ["unset"], (name) => heard.push(name));
      tcl.unsetVar(text);
      tcl.defineCommand(text, ([word]) => heard.push(word) && word);
      expect(tcl.eval(`${text} ${text}`)).toBe(text);
      expect(heard).toEqual([text, text]);

      const cause = new TclError(text, { errorCode: text });
      tcl.defineCommand("fail", () => {
        throw cause;
      });
      const thrown = expect.objectContaining({ message: text, errorCode: text, cause });
      expect(() => tcl.eval("fail")).toThrow(thrown);
    },
  );

  test("a script sees the code unit itself", async () => {
    const tcl = await interp({ dialect });
    tcl.setVar("x", "\ud800");
    expect(tcl.eval("list [string length $x] [format %x [scan $x %c]]")).toBe("1 d800");
    expect(tcl.eval("format %c 0xd800")).toBe("\ud800");
  });
});

test("8.6 writes one as it is", async () => {
  const written = [];
  (await interp({ onOutput: (text) => written.push(text) })).eval("puts a\\ud800");
  expect(written).toEqual(["a\ud800\n"]);
});

test("a run has them in its output, states, firings and problem", async () => {
  const source = "trace add variable x write list; puts [set x \ud800]; error \udc00";
  const run = await record(source);
  onTestFinished(() => run.dispose());
  expect(run.output).toBe("\ud800\n");
  expect(globalNamed(run.at(run.steps), "x").value).toBe("\ud800");
  expect(run.traceLog()[0].newValue).toBe("\ud800");
  expect(run.problem.message).toBe("\udc00");
  expect(source.slice(run.problem.range.from, run.problem.range.to)).toBe("error \udc00");
});

test("so does a long list that grew during a run", async () => {
  const run = await record("for {set i 0} {$i < 5000} {incr i} {lappend l a\\ud800}");
  onTestFinished(() => run.dispose());
  expect(globalNamed(run.at(run.steps), "l").value).toBe(Array(5000).fill("a\ud800").join(" "));
});
