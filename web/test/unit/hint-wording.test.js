import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeDifference, describeFix, describeHint } from "../../src/wording/hints/index.js";
import { plainText } from "../../src/wording/index.js";
import { Reviewer } from "../../wasm/tclscope.js";
import { filesOf } from "../support/recording.js";

const root = new URL("../../../", import.meta.url);
const folder = new URL("crates/review/tests/review/cases/", root);
const read = (url) => readFileSync(url, "utf8");

const SETTINGS = { limits: {}, carryOn: false, steps: 100_000, skippedOnly: false };
const finished = (reviewer) => reviewer.advance(Number.POSITIVE_INFINITY);

const scripts = readdirSync(folder)
  .sort()
  .flatMap((file) => `\n${read(new URL(file, folder))}`.split("\n## ").slice(1))
  .map((text) => {
    const [title, ...lines] = text.split("\n#> ")[0].split("\n");
    const dialect = title.endsWith("(9.0)") ? "9.0" : "8.6";
    return { title, ...finished(new Reviewer({ source: lines.join("\n"), dialect, ...SETTINGS })) };
  });

const LIBRARY = "set unit mm\nproc show {} {global unit; puts $unit}";
const projects = Object.entries({
  "a wrapper around source": ["proc include f {source $f}\ninclude a.tcl\nputs $unit", LIBRARY],
  "a setting that is lost": ["set unit m\napply {{} {source a.tcl}}\nputs $unit", LIBRARY],
  "a library's variable in a namespace": ["namespace eval app {source a.tcl; show}", LIBRARY],
  "a library's proc in a namespace": ["namespace eval app {source a.tcl}\nshow", LIBRARY],
  "a file that reads a global": ["set n 1\nproc go {} {source a.tcl}\ngo", "puts $n"],
}).map(([title, [source, other]]) => {
  const request = { source, project: { name: "main.tcl" }, dialect: "8.6", ...SETTINGS };
  return { title, ...finished(new Reviewer(request, filesOf({ "a.tcl": other }))) };
});

const reviews = [...scripts, ...projects];
const hints = reviews.flatMap((review) => review.hints);

test("the cases are worded like this", async () => {
  const button = (fix) => (fix ? ` [${plainText(describeFix(fix))}]` : "");
  const told = ({ title, hints, difference }) => {
    const lines = hints.map((hint) => {
      const { what, remedy, lesson } = describeHint(hint);
      return `${plainText(what)} ${plainText(remedy)}${button(hint.fix)} (${lesson})`;
    });
    if (difference) {
      const { in86, in90, rule } = describeDifference(difference);
      const sides = [in86, in90].map((side) =>
        Object.values(side).filter(Boolean).map(plainText).join(", then "),
      );
      lines.push(`${sides.join(" | ")}. ${plainText(rule)}${button(difference.fix)}`);
    }
    return lines.length > 0 ? `## ${title}\n${lines.join("\n")}\n` : "";
  };
  await expect(reviews.map(told).join("")).toMatchFileSnapshot("hint-wording.txt");
});

test("every kind of mistake has a case, and a row in the manual", () => {
  const types = read(new URL("web/src/generated/data.ts", root));
  const declared = /export type Mistake = .*?;\n/s.exec(types)[0].matchAll(/"kind": "(\w+)"/g);
  const kinds = Array.from(declared, (match) => match[1]).sort();
  expect([...new Set(hints.map((hint) => hint.mistake.kind))].sort()).toEqual(kinds);
  const manual = read(new URL("docs/hints.md", root));
  expect(kinds.filter((kind) => !manual.includes(`\`${kind}\``))).toEqual([]);
});

test("every lesson that a hint names exists", () => {
  const lessons = new Set(hints.map((hint) => describeHint(hint).lesson).filter(Boolean));
  expect(lessons.size).toBeGreaterThanOrEqual(15);
  const isMissing = (lesson) => !existsSync(new URL(`www/lessons/${lesson}.md`, root));
  expect([...lessons].filter(isMissing)).toEqual([]);
});
