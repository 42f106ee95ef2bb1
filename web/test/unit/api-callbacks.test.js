import { createInterp, TclError } from "tclscope";
import { afterEach, beforeEach, describe, expect, test } from "vitest";

let tcl;
beforeEach(async () => {
  tcl = await createInterp();
});
afterEach(() => tcl.dispose());

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

function expectSound(interp) {
  expect(interp.eval("proc sound {} {info level}; list [info level] [sound]")).toBe("0 1");
  expect(interp.snapshot().frames).toHaveLength(1);
}

describe("a host command", () => {
  test("gets its arguments and gives its result", () => {
    tcl.defineCommand("join2", (args) => args.join("+"));
    expect(tcl.eval("join2 a {b c} [expr {1 + 1}]")).toBe("a+b c+2");
  });

  test.each([
    [undefined, ""],
    [null, ""],
    [42, "42"],
    [2n ** 70n, "1180591620717411303424"],
    [true, "1"],
  ])("may return %s", (returned, text) => {
    tcl.defineCommand("host", () => returned);
    expect(tcl.eval("host")).toBe(text);
  });

  test("may not return a promise or an object", () => {
    tcl.defineCommand("later", async () => "x");
    tcl.defineCommand("object", () => ({}));
    expect(() => tcl.eval("later")).toThrow("not a promise");
    expect(() => tcl.eval("object")).toThrow("not an object");
  });

  test("calls back in the frame that called it", () => {
    let frames;
    tcl.defineCommand("double", ([name]) => {
      frames = tcl.snapshot().frames.map((frame) => frame.call);
      return tcl.setVar(name, tcl.eval(`expr {$${name} * 2}`));
    });
    expect(tcl.eval("proc p {n} {double n; return $n}; p 21")).toBe("42");
    expect(frames).toEqual([[], ["p", "21"]]);
  });

  test("that throws raises a Tcl error, which a script can catch", () => {
    tcl.defineCommand("fail", () => {
      throw new TclError("no disk", { errorCode: "POSIX ENOENT" });
    });
    expect(tcl.eval("list [catch fail message] $message $errorCode")).toBe(
      "1 {no disk} {POSIX ENOENT}",
    );
  });

  test("that throws, uncaught, is the cause of the TclError", () => {
    const original = new RangeError("too far");
    tcl.defineCommand("fail", () => {
      throw original;
    });
    const error = thrownBy(() => tcl.eval("proc p {} {fail}; p"));
    expect(error).toBeInstanceOf(TclError);
    expect(error.message).toBe("too far");
    expect(error.errorInfo).toContain('(procedure "p" line 1)');
    expect(error.cause).toBe(original);
    expect(thrownBy(() => tcl.eval("catch fail; error other")).cause).toBeUndefined();
    expectSound(tcl);
  });

  test.each([["text"], [null], [Symbol("odd")], [Object.create(null)]])(
    "may throw something that is no Error (%#)",
    (thrown) => {
      tcl.defineCommand("fail", () => {
        throw thrown;
      });
      expect(tcl.eval("catch fail")).toBe("1");
    },
  );

  test("passes on the errorInfo of a script that it evaluated", () => {
    tcl.defineCommand("run", ([script]) => tcl.eval(script));
    const error = thrownBy(() => tcl.eval("proc p {} {error deep {} {MY CODE}}; run p"));
    expect(error.errorCode).toBe("MY CODE");
    expect(error.errorInfo).toMatch(/\(procedure "p" line 1\)[\s\S]*"run p"$/);
  });

  test("that re-enters without end gets Tcl's nesting error", () => {
    tcl.defineCommand("again", () => tcl.eval("again"));
    expect(() => tcl.eval("again")).toThrow("too many nested evaluations");
    expectSound(tcl);
  });

  test("that overflows JavaScript's own stack raises a Tcl error", () => {
    const dive = () => dive() + 1;
    tcl.defineCommand("dive", dive);
    expect(tcl.eval("catch dive")).toBe("1");
    expectSound(tcl);
  });

  test("that fills the stack between re-entries leaves every interpreter sound", async () => {
    const other = await createInterp();
    const dive = (frames) => (frames ? `${dive(frames - 1)}` : tcl.eval("proc p {} {again}; p"));
    for (let frames = 300; frames < 1000; frames += 17) {
      tcl.defineCommand("again", () => dive(frames));
      expect(thrownBy(() => tcl.eval("again"))).toBeInstanceOf(TclError);
    }
    expectSound(tcl);
    expectSound(other);
    other.dispose();
  });

  test("that passes from interpreter to interpreter without end leaves them sound", async () => {
    const ring = await Promise.all(Array.from({ length: 100 }, () => createInterp()));
    ring.forEach((interp, position) => {
      interp.defineCommand("pass", () => ring[(position + 1) % ring.length].eval("pass"));
    });
    expect(thrownBy(() => ring[0].eval("pass"))).toBeInstanceOf(TclError);
    for (const interp of ring) {
      expectSound(interp);
      interp.dispose();
    }
  });

  test("may replace or delete itself while it runs", () => {
    tcl.defineCommand("once", () => {
      tcl.defineCommand("once", () => tcl.eval("rename once {}; list second"));
      return "first";
    });
    expect(tcl.eval("list [once] [once] [catch once]")).toBe("first second 1");
  });

  test("may use another interpreter", async () => {
    const other = await createInterp();
    tcl.defineCommand("other", ([script]) => other.eval(script));
    other.defineCommand("back", ([name]) => tcl.getVar(name));
    expect(tcl.eval("proc p {} {set x mine; other {set x [back x]!}}; p")).toBe("mine!");
    other.dispose();
  });

  test("cannot swallow a limit", async () => {
    const limited = await createInterp({ limits: { steps: 1000 } });
    limited.defineCommand("quietly", ([script]) => void thrownBy(() => limited.eval(script)));
    const error = thrownBy(() => limited.eval("quietly {while 1 {incr i}}; set after 1"));
    expect(error.limit).toBe("steps");
    expect(limited.eval("info exists after")).toBe("0");
    limited.dispose();
  });
});

describe("a host trace", () => {
  test("hears the chosen operations with the names as used, until it is removed", () => {
    const heard = [];
    const remove = tcl.traceVar("a", ["write", "unset"], (...args) => void heard.push(args));
    tcl.eval("set a(k) 1; set a(k); proc p {} {upvar 1 a b; unset b(k)}; p");
    remove();
    remove();
    tcl.eval("set a(k) 2");
    expect(heard).toEqual([
      ["a", "k", "write"],
      ["b", "k", "unset"],
    ]);
  });

  test("can change the value, with traces off meanwhile", () => {
    tcl.traceVar("x", ["write"], (name) => tcl.setVar(name, tcl.getVar(name).toUpperCase()));
    expect(tcl.eval("proc p {} {upvar 1 x y; set y quiet}; p")).toBe("QUIET");
  });

  test("that throws fails the access, except for an unset", () => {
    tcl.traceVar("x", ["write", "unset"], () => {
      throw new Error("read-only");
    });
    expect(() => tcl.eval("set x 1")).toThrow(`can't set "x": read-only`);
    expect(tcl.eval("unset x; set x 2")).toBe("2");
  });

  test("on a local can be removed after its frame has gone", () => {
    const heard = [];
    let remove;
    tcl.defineCommand("watch", () => {
      remove = tcl.traceVar("local", ["unset"], (name) => void heard.push(name));
    });
    tcl.eval("proc p {} {set local 1; watch}; p");
    remove();
    expect(heard).toEqual(["local"]);
  });

  test("may remove itself", () => {
    let count = 0;
    const remove = tcl.traceVar("x", ["write"], () => {
      count++;
      remove();
    });
    tcl.eval("set x 1; set x 2");
    expect(count).toBe(1);
  });

  test("is refused for an unknown operation, or none", () => {
    expect(() => tcl.traceVar("x", ["w"], () => {})).toThrow("read, write, unset, array");
    expect(() => tcl.traceVar("x", [], () => {})).toThrow("read, write, unset, array");
  });
});

describe("dispose", () => {
  test("makes every later call fail clearly, and is safe to repeat", () => {
    const remove = tcl.traceVar("x", ["write"], () => {});
    tcl.dispose();
    tcl.dispose();
    remove();
    expect(() => tcl.eval("set x 1")).toThrow("disposed");
    expect(() => tcl.snapshot()).toThrow("disposed");
  });

  test.each([
    ["a command", "proc p {} {catch quit; mark}; p"],
    ["a trace", "catch {set x 1}; mark"],
    ["an unset trace", "unset -nocomplain x; mark"],
    ["a nested call", "run {run quit}; mark"],
  ])("from %s ends the script, and harms no other interpreter", async (_, script) => {
    const other = await createInterp();
    let marked = false;
    tcl.defineCommand("quit", () => tcl.dispose());
    tcl.defineCommand("run", ([inner]) => tcl.eval(inner));
    tcl.defineCommand("mark", () => {
      marked = true;
    });
    tcl.traceVar("x", ["write", "unset"], () => tcl.dispose());
    expect(() => tcl.eval(script)).toThrow("disposed");
    expect(marked).toBe(false);
    expectSound(other);
    other.dispose();
  });
});

describe("onOutput", () => {
  test("gets each write as it happens", async () => {
    const written = [];
    const interp = await createInterp({ onOutput: (...args) => written.push(args) });
    interp.defineCommand("count", () => written.length);
    expect(interp.eval("puts a; puts -nonewline stderr b; count")).toBe("2");
    expect(written).toEqual([
      ["a\n", "stdout"],
      ["b", "stderr"],
    ]);
    interp.dispose();
  });

  test("that throws ends the script with that very error", async () => {
    const closed = new Error("EPIPE");
    const onOutput = () => {
      throw closed;
    };
    const interp = await createInterp({ onOutput });
    expect(thrownBy(() => interp.eval("while 1 {catch {puts y}}"))).toBe(closed);
    expectSound(interp);
    interp.dispose();
  });
});
