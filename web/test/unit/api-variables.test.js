// Each rule of Tcl's manual pages for Tcl_SetVar and Tcl_UpVar, through the JavaScript API.
import { createInterp, TclError } from "tclscope";
import { afterEach, beforeEach, describe, expect, test } from "vitest";

describe.each(["8.6", "9.0"])("in Tcl %s", (dialect) => {
  let tcl;
  beforeEach(async () => {
    tcl = await createInterp({ dialect });
  });
  afterEach(() => tcl.dispose());

  /** Runs `action` as the command `host`, which `script` calls. */
  function during(script, action) {
    tcl.defineCommand("host", () => void action());
    return tcl.eval(script);
  }

  describe("setVar", () => {
    test("creates a variable, then changes it, and returns the new value", () => {
      expect(tcl.setVar("x", "one")).toBe("one");
      expect(tcl.eval("set x")).toBe("one");
      expect(tcl.setVar("x", "two")).toBe("two");
      expect(tcl.eval("set x")).toBe("two");
    });

    test("returns what a write trace left in the variable", () => {
      tcl.eval("trace add variable x write {apply {args {set ::x [string toupper $::x]}}}");
      expect(tcl.setVar("x", "quiet")).toBe("QUIET");
    });

    test("fails on a whole array, and on an element of a scalar", () => {
      tcl.eval("set a(k) 1; set s 1");
      expect(() => tcl.setVar("a", "2")).toThrow(`can't set "a": variable is array`);
      expect(() => tcl.setVar("s(k)", "2")).toThrow(`can't set "s(k)": variable isn't array`);
    });

    test("stores any text unchanged", () => {
      const text = 'a "b" {c [d] $e \\ \n\0 é 😀';
      tcl.setVar("x", text);
      expect(tcl.getVar("x")).toBe(text);
    });
  });

  describe("getVar", () => {
    test("returns the value, after read traces", () => {
      tcl.eval("set x old; trace add variable x read {apply {args {set ::x fresh}}}");
      expect(tcl.getVar("x")).toBe("fresh");
    });

    test("fails on a missing variable or element, a whole array and an element of a scalar", () => {
      tcl.eval("set a(k) 1; set s 1");
      expect(() => tcl.getVar("x")).toThrow(TclError);
      expect(() => tcl.getVar("x")).toThrow(`can't read "x": no such variable`);
      expect(() => tcl.getVar("a(z)")).toThrow(`can't read "a(z)": no such element in array`);
      expect(() => tcl.getVar("a")).toThrow(`can't read "a": variable is array`);
      expect(() => tcl.getVar("s", { index: "k" })).toThrow("variable isn't array");
    });
  });

  describe("unsetVar", () => {
    test("removes a variable, and fails when there is none", () => {
      tcl.setVar("x", "1");
      tcl.unsetVar("x");
      expect(() => tcl.getVar("x")).toThrow("no such variable");
      expect(() => tcl.unsetVar("x")).toThrow(`can't unset "x": no such variable`);
    });

    test("of an element leaves the array; of the array removes it all", () => {
      tcl.eval("array set a {j 1 k 2}; array set b {j 1}");
      tcl.unsetVar("a(j)");
      tcl.unsetVar("a", { index: "k" });
      tcl.unsetVar("b");
      expect(tcl.eval("list [array exists a] [array size a] [info exists b]")).toBe("1 0 0");
    });
  });

  describe("a name", () => {
    test("has its index from the first ( to a final )", () => {
      tcl.setVar("a(b(c) d)", "1");
      tcl.setVar("a()", "2");
      expect(tcl.eval("lsort [array names a]")).toBe("{} {b(c) d}");
    });

    test.each(["a(b", "a)", "a(b)c"])("such as %s is a scalar's", (name) => {
      tcl.setVar(name, "1");
      expect(tcl.eval(`list [info exists {${name}}] [info exists a]`)).toBe("1 0");
    });

    test("can come in two parts, with any index", () => {
      tcl.setVar("a", "1", { index: ") (" });
      tcl.setVar("a", "2", { index: "" });
      expect(tcl.getVar("a() ()")).toBe("1");
      expect(tcl.getVar("a()")).toBe("2");
    });

    test("that is already an element's cannot take an index", () => {
      const options = { index: "k" };
      expect(() => tcl.setVar("a(j)", "1", options)).toThrow("variable isn't array");
      expect(() => tcl.getVar("a(j)", options)).toThrow("variable isn't array");
      expect(() => tcl.unsetVar("a(j)", options)).toThrow("variable isn't array");
    });

    test("can have namespace qualifiers", () => {
      tcl.eval("namespace eval shop {}");
      tcl.setVar("shop::stock", "5", { index: "apple" });
      expect(tcl.getVar("::shop::stock(apple)")).toBe("5");
      expect(() => tcl.setVar("none::x", "1")).toThrow("parent namespace doesn't exist");
    });
  });

  describe("lookup", () => {
    const inProc = "proc shop::p {} {set x local; host; info exists x}; shop::p";
    beforeEach(() => {
      tcl.eval("set x global; set onlyGlobal 1; namespace eval shop {variable x namespace}");
    });

    test.each([
      [{}, "local"],
      [{ globalOnly: true }, "global"],
      [{ namespaceOnly: true }, "namespace"],
      [{ globalOnly: true, namespaceOnly: true }, "namespace"],
    ])("in a proc with %j finds the %s variable", (flags, found) => {
      const seen = [];
      const localRemains = during(inProc, () => {
        seen.push(tcl.getVar("x", flags), tcl.setVar("x", "!", { ...flags, append: true }));
        tcl.unsetVar("x", flags);
      });
      expect(seen).toEqual([found, `${found}!`]);
      const remaining = `${localRemains} ${tcl.eval("list [info exists ::shop::x] [info exists ::x]")}`;
      expect(remaining).toBe({ local: "0 1 1", namespace: "1 0 1", global: "1 1 0" }[found]);
    });

    test("in a proc does not see globals", () => {
      expect(() => during(inProc, () => tcl.getVar("onlyGlobal"))).toThrow("no such variable");
    });

    test("outside a proc tries the namespace, and then in 8.6 the global one", () => {
      tcl.defineCommand("get", ([name]) => tcl.getVar(name));
      expect(tcl.eval("namespace eval shop {get x}")).toBe("namespace");
      const fails = tcl.eval("namespace eval shop {catch {get onlyGlobal}}");
      expect(fails).toBe(dialect === "8.6" ? "0" : "1");
    });

    test("with namespaceOnly ignores the global namespace, unless it is the current one", () => {
      const get = () => tcl.getVar("onlyGlobal", { namespaceOnly: true });
      expect(() => during("namespace eval shop host", get)).toThrow("no such variable");
      expect(get()).toBe("1");
    });
  });

  describe("leaveErrMsg", () => {
    test.each([
      ["getVar", (flags) => tcl.getVar("x", flags), `can't read "x": no such variable`],
      ["setVar", (flags) => tcl.setVar("a", "1", flags), `can't set "a": variable is array`],
      ["unsetVar", (flags) => tcl.unsetVar("x", flags), `can't unset "x": no such variable`],
    ])("decides whether a failed %s touches the result", (_, call, message) => {
      tcl.eval("set a(k) before");
      expect(() => call({})).toThrow(message);
      expect(tcl.result).toBe("before");
      expect(() => call({ leaveErrMsg: true })).toThrow(message);
      expect(tcl.result).toBe(message);
    });

    test("has no effect on a call that succeeds, even through a trace", () => {
      tcl.eval(
        "trace add variable x {read write unset} {apply {args {return other}}}; list before",
      );
      tcl.setVar("x", "1", { leaveErrMsg: true });
      tcl.getVar("x", { leaveErrMsg: true });
      tcl.unsetVar("x", { leaveErrMsg: true });
      expect(tcl.result).toBe("before");
    });
  });

  describe("append", () => {
    test("adds to the value, and is ignored when there is none", () => {
      expect(tcl.setVar("x", "a", { append: true })).toBe("a");
      expect(tcl.setVar("x", "b c", { append: true })).toBe("ab c");
    });

    test("means nothing to getVar and unsetVar", () => {
      tcl.setVar("x", "a b");
      expect(tcl.getVar("x", { append: true, listElement: true })).toBe("a b");
      tcl.unsetVar("x", { append: true, listElement: true });
      expect(tcl.eval("info exists x")).toBe("0");
    });
  });

  describe("listElement", () => {
    const both = { append: true, listElement: true };

    test("alone sets a list of one element", () => {
      tcl.setVar("x", "old");
      expect(tcl.setVar("x", "a b", { listElement: true })).toBe("{a b}");
    });

    test("with append puts a space before all but the first element", () => {
      tcl.setVar("x", "");
      expect(tcl.setVar("x", "a b", both)).toBe("{a b}");
      expect(tcl.setVar("x", "", both)).toBe("{a b} {}");
      expect(tcl.setVar("fresh", "{", both)).toBe("\\{");
    });

    test.each(["{", "a {", 'a "b'])("cannot append to %s, which is not a list", (value) => {
      tcl.setVar("x", value);
      expect(() => tcl.setVar("x", "c", both)).toThrow(/unmatched open (brace|quote) in list/);
      expect(tcl.getVar("x")).toBe(value);
    });
  });

  describe("upVar", () => {
    const nested = `
      set x global
      proc outer {} {set x outer; inner; return $x}
      proc inner {} {set x inner; host; set ::seen $alias; set alias changed}
      outer`;

    test.each([
      ["1", "outer"],
      ["2", "global"],
      ["0", "inner"],
      ["#0", "global"],
      ["#1", "outer"],
      [1, "outer"],
    ])("with the frame %j reaches the %s variable", (frame, found) => {
      const outer = during(nested, () => tcl.upVar(frame, "x", "alias"));
      expect(tcl.getVar("seen")).toBe(found);
      expect(outer).toBe(found === "outer" ? "changed" : "outer");
    });

    test("links to an element named in one part or two", () => {
      tcl.eval("set a(24) old");
      tcl.upVar("#0", "a(24)", "one");
      tcl.upVar("#0", "a", "two", { index: "24" });
      tcl.setVar("one", "new");
      expect(tcl.eval("list $two $a(24)")).toBe("new new");
    });

    test.each([
      [{}, "1 0 0"],
      [{ namespaceOnly: true }, "0 1 0"],
      [{ globalOnly: true }, "0 0 1"],
    ])("in a proc with %j makes the link in the right place", (flags, where) => {
      const script = `
        set source 1
        namespace eval shop {}
        proc shop::p {} {
          host
          list [info exists alias] [info exists ::shop::alias] [info exists ::alias]
        }
        shop::p`;
      expect(during(script, () => tcl.upVar("#0", "source", "alias", flags))).toBe(where);
    });

    test("outside a proc makes the link in the current namespace", () => {
      during("set source 1; namespace eval shop host", () => tcl.upVar("#0", "source", "alias"));
      expect(tcl.eval("list $::shop::alias [info exists ::alias]")).toBe("1 0");
    });

    test("needs no source, and outlives its unset", () => {
      tcl.upVar("#0", "source", "alias");
      expect(tcl.eval("info exists source")).toBe("0");
      expect(tcl.eval("set alias 1; unset source; set alias 2; set source")).toBe("2");
    });

    test("can retarget a link", () => {
      tcl.eval("set a 1; set b 2");
      tcl.upVar("#0", "a", "alias");
      tcl.upVar("#0", "b", "alias");
      expect(tcl.getVar("alias")).toBe("2");
    });

    test.each([
      [["#0", "source", "taken"], 'variable "taken" already exists'],
      [["#0", "source", "a(k)"], "looks like an array element"],
      [["3", "source", "alias"], 'bad level "3"'],
    ])("refuses %j, and always leaves the message in the result", (args, message) => {
      tcl.eval("set taken 1");
      expect(() => tcl.upVar(...args)).toThrow(message);
      expect(tcl.result).toContain(message);
    });
  });
});
