import { expect, test } from "vitest";
import { editsBetween, withEdits } from "../src/file-edits.js";
import { randomFrom } from "./random.js";

test("a key in a large file is a small edit", () => {
  const half = "set a 1\n".repeat(100_000);
  const edits = editsBetween({ a: half + half, b: half }, { a: `${half}#${half}`, b: half });
  expect(edits).toEqual([{ name: "a", head: half.length, text: "#", tail: half.length }]);
});

test("edits that went through JSON lead from any files to any others", () => {
  const below = randomFrom(1);
  const text = () =>
    Array.from({ length: below(6) }, () => ["a", "b", "😀", "😁"][below(4)]).join("");
  const file = () => [text(), text(), { text: text(), hidden: true }, { base64: "AA==" }][below(4)];
  const names = ["a", "b", "__proto__", "constructor"];
  const files = () =>
    Object.fromEntries(names.filter(() => below(4)).map((name) => [name, file()]));
  for (let round = 0; round < 2000; round++) {
    const [before, after] = [files(), files()];
    const edits = JSON.parse(JSON.stringify(editsBetween(before, after)));
    expect(new Map(Object.entries(withEdits(before, edits)))).toEqual(
      new Map(Object.entries(after)),
    );
  }
});
