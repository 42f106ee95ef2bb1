// The lesson format, and what a teacher is told about a mistake in it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lessonHtml } from "../../../scripts/lib/course/pages.js";
import { readCourse } from "../../../scripts/lib/course/read.js";
import { scratchFolder } from "../../../web/test/support/command.js";
import { checkAttempt } from "../../src/course/check.js";

const guide = readFileSync(new URL("../../../docs/course.md", import.meta.url), "utf8");
const [, sample] = /^````markdown\n(.*?)^````$/ms.exec(guide);

function read(text, others = {}) {
  const index = "# Course\n\nAbout it.\n\n## Chapter\n\n- [Mine](mine.md)\n";
  const folder = scratchFolder();
  try {
    for (const [name, body] of Object.entries({ "index.md": index, "mine.md": text, ...others })) {
      writeFileSync(join(folder.path, name), body);
    }
    return readCourse(folder.path).lessons[0];
  } finally {
    folder.remove();
  }
}

test("the guide's lesson is a working lesson", async () => {
  const { parts } = read(sample);
  expect(parts.map(({ kind }) => kind)).toEqual(["example", "question", "exercise"]);
  const { code, answer, check } = parts[2];
  expect((await checkAttempt({ code, check, dialect: "8.6" })).passed).toBe(false);
  expect((await checkAttempt({ code: answer, check, dialect: "8.6" })).passed).toBe(true);
});

test("a file saved on Windows reads the same", () => {
  expect(read(`\ufeff${sample.replaceAll("\n", "\r\n")}`)).toEqual(read(sample));
});

test.each([
  [/^# /, "", 'begin with "# Title"'],
  ["- [x]", "- [ ]", 'one of them "- [x] …"'],
  ["- [ ]", "- [x]", 'one of them "- [x] …"'],
  ["tcl answer", "text", "it has exercise, check"],
  ["tcl question", "tcl quiz", '"quiz" is not'],
  ["tcl question", "tcl question dialect=8.5", '"dialect=8.5" is not'],
  [/#step=\d+/, "#step=last", "needs the number of a step"],
  [/#step=\d+/, "gone.md", "there is no lesson gone.md"],
  [/$/, "\n## Again\n\n```tcl\n```\n\n## Again\n\n```tcl\n```\n", "both be #again"],
])("replacing %s with %j names the file and the mistake", (from, to, message) => {
  const reading = () => read(sample.replace(from, to));
  expect(reading).toThrow(message);
  expect(reading).toThrow("mine.md: ");
});

test("a lesson that the contents leave out is a mistake", () => {
  expect(() => read(sample, { "other.md": sample })).toThrow("list other.md exactly once");
});

test("HTML in a lesson stays text", () => {
  const markup = "</script><img src=x>";
  const lesson = read(
    `# ${markup}\n\nA ${markup}\n\n## B\n\n${markup}\n\n\`\`\`tcl\n${markup}\n\`\`\``,
  );
  expect(lessonHtml(lesson, [lesson])).not.toContain("<img");
});

test("a part's further files have names, and may be read-only", () => {
  const lesson = (...fences) =>
    read(`# A\n\nB\n\n## C\n\n${fences.map((it) => `\`\`\`${it}\n1\n\`\`\``).join("\n\n")}`);
  const [{ files }] = lesson("tcl", "tcl file=lib/a.tcl", 'tcl file="b c.tcl" readonly').parts;
  expect(files).toEqual({ "lib/a.tcl": "1", "b c.tcl": { text: "1", readonly: true } });
  expect(() => lesson("tcl", "tcl file=main.tcl")).toThrow("two files named main.tcl");
  expect(() => lesson("tcl", "tcl file=a b")).toThrow("is not tcl file=NAME");
});
