import { StringStream } from "@codemirror/language";
import { expect, test } from "vitest";
import { isComplete, readToken, startContexts } from "../../src/editor/tokenizer.js";

/** The pieces of a script that get a colour. */
function coloured(script) {
  const open = startContexts();
  const pieces = { keyword: [], variableName: [], comment: [] };
  for (const line of script.split("\n")) {
    const stream = new StringStream(line, 4, 4);
    while (!stream.eol()) {
      stream.start = stream.pos;
      pieces[readToken(stream, open)]?.push(stream.current());
    }
  }
  return pieces;
}

test("a command's name is coloured only where a command starts", () => {
  const { keyword } = coloured("set list [list set]; array set if {}\nproc f {list} {incr x}");
  expect(keyword).toEqual(["set", "list", "array", "set", "proc", "incr"]);
});

test("a variable is coloured only where it is substituted", () => {
  const { variableName } = coloured('puts {$no}; puts "$a ${b c} \\$no"; if {$::d::e} {f $g($h)}');
  expect(variableName).toEqual(["$a", "${b c}", "$::d::e", "$g", "$h"]);
});

test("a hash starts a comment only where a command would start", () => {
  expect(coloured("upvar #0 a b ;# note\nset x 1").comment.join("")).toBe("# note");
});

test.each([
  "",
  "set x {a {b} c}",
  'puts "{"',
  "set x a{b",
  'set x a"b',
  'proc f {} {puts "}',
  "set x \\{",
  "set x a\\\\",
  "# an open { in a comment",
  "set x [list a\nb]",
  "set x a\\\nb",
  "list {*}{a b}",
  "set x ]",
])("%j is complete", (script) => expect(isComplete(script)).toBe(true));

test.each([
  "proc f {} {",
  'puts "a',
  "set x [list a",
  "set x a\\",
  "set x {a\\}",
  'if 1 {puts "{"}',
  "proc f {} {\n# a { in a comment\n}",
  "list {*}{a",
])("%j is not complete", (script) => expect(isComplete(script)).toBe(false));
