import { expect, test } from "vitest";
import { findRepair } from "../../src/panes/script/repair.js";

test("curly quotes and non-breaking spaces are named and mended", () => {
  expect(findRepair("puts\u00a0“a b”")).toEqual({
    found: "non-breaking spaces and curly quotes",
    text: 'puts "a b"',
  });
});

test("a dash that starts a word becomes a hyphen", () => {
  expect(findRepair("incr x –1; unset –nocomplain y").text).toBe("incr x -1; unset -nocomplain y");
});

test("a copied session loses its prompts, and its output becomes comments", () => {
  const session = "% set x 1\n1\n% proc f {} {\n    return 2\n}\n% f\n2\n%";
  expect(findRepair(session).text).toBe("set x 1\n# 1\nproc f {} {\n    return 2\n}\nf\n# 2\n");
});

test.each([
  'puts "she said “no”"',
  "# “quoted” in a comment",
  "expr {7\n% 2}",
  "puts [format {% d} 3]",
  "puts it’s",
  "puts {1–2 – or so}",
])("%j needs no repair", (script) => expect(findRepair(script)).toBeUndefined());
