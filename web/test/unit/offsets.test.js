import { expect, test } from "vitest";
import { mapOffsets } from "../../src/scenes/offsets.js";

/** `^` marks a command's start in each text. With none in `after`, the command is gone. */
function check(before, after) {
  const map = mapOffsets(before.replace("^", ""), after.replace("^", ""));
  expect(map(before.indexOf("^"))).toBe(after.includes("^") ? after.indexOf("^") : null);
}

test.each([
  ["a line added above", "^set b 2", "set a 1\n^set b 2"],
  ["a line added below", "^set a 1", "^set a 1\nset b 2"],
  ["an edit of its argument", "f\n^set a 1\ng", "f\n^set a 100\ng"],
  ["a letter typed before its name", "f\n^append a 1", "f\n^lappend a 1"],
  ["a new name", "f\n^set a\ng", "f\n^incr a\ng"],
  ["edits on both sides", "a\n  ^incr n\nb", "xx\n  ^incr n\nyy"],
  ["its line deleted", "a\n^incr n\nb", "a\nb"],
  ["a different script", "^set a 1\nset b 2", "puts hello"],
])("a command is followed through %s", (_, before, after) => check(before, after));
