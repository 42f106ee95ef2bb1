// Every script in www/lessons, on the engine and on real tclsh.
import { describe, expect, test } from "vitest";
import { readCourse } from "../../../scripts/lib/course/read.js";
import { checkAttempt } from "../../src/course/check.js";
import { attempts } from "./attempts.js";
import { describeStep } from "./steps.js";
import { checkOnTclsh, DIALECTS, onEngine, onTclsh } from "./tclsh.js";

const { lessons } = readCourse();

describe.each(lessons)("$slug", ({ slug, parts }) => {
  test("has examples, then a question, then an exercise", () => {
    expect(parts.map(({ kind }) => kind).join(" ")).toMatch(/^(example )+question exercise$/);
  });

  for (const part of parts) {
    const { kind, title, code, files, dialect } = part;

    if (kind === "example") {
      // The learner can switch an example's dialect.
      test.each(DIALECTS)(`the example "${title}" runs as in tclsh %s`, async (each) => {
        const real = onTclsh(code, each, files);
        expect(await onEngine(code, each, files)).toEqual(real);
        if (each === dialect) expect(real.error).toBeNull();
      });
    }

    if (kind === "question") {
      test("the ticked choice, and no other, is what happens", async () => {
        const real = onTclsh(code, dialect, files);
        expect(await onEngine(code, dialect, files)).toEqual(real);
        const happened = real.output.split("\n").slice(0, -1);
        if (real.error !== null) happened.push(real.error);
        const agrees = ({ lines }) => lines.join("\n") === happened.join("\n");
        expect(part.choices.map(agrees)).toEqual(part.choices.map(({ right }) => right));
        const { html } = part.choices.find(({ right }) => right);
        expect(/\berror\b/.test(html), "the choice speaks of an error").toBe(real.error !== null);
      });
    }

    if (kind === "exercise") {
      const passes = (script) => passesOnBoth({ code: script, files, check: part.check, dialect });
      const { right = {}, wrong = {} } = attempts[slug] ?? {};

      test("the model answer passes", async () => {
        expect(await onEngine(part.answer, dialect, files)).toEqual(
          onTclsh(part.answer, dialect, files),
        );
        expect(await passes(part.answer)).toBe(true);
      });
      test("the starting code fails, and so does an empty script", async () => {
        expect(await onEngine(code, dialect, files)).toEqual(onTclsh(code, dialect, files));
        expect(await passes(code)).toBe(false);
        expect(await passes("")).toBe(false);
      });
      for (const [name, edits] of Object.entries(right)) {
        test(`another answer passes: ${name}`, async () => {
          expect(await passes(edited(part.answer, edits))).toBe(true);
        });
      }
      for (const [name, edits] of Object.entries(wrong)) {
        test(`a wrong answer fails: ${name}`, async () => {
          const script = edited(part.answer, edits);
          // It must be the check that refuses it, and not a slip in the attempt.
          expect(onTclsh(script, dialect, files).error).toBeNull();
          expect(await passes(script)).toBe(false);
        });
      }
    }
  }
});

test("every attempt belongs to a lesson", () => {
  const slugs = lessons.map(({ slug }) => slug);
  expect(slugs).toEqual(expect.arrayContaining(Object.keys(attempts)));
});

test("each step link leads where it did when it was written", async () => {
  const lines = [];
  for (const { slug, parts } of lessons) {
    for (const { id, code, files, dialect, steps } of parts) {
      if (steps.length > 0) lines.push(`${slug}#${id}`);
      for (const { step, text } of steps) {
        lines.push(`  ${text} → ${describeStep(code, dialect, step, files)}`);
      }
    }
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("step-links.txt");
});

async function passesOnBoth(attempt) {
  const { passed, findings, problem } = await checkAttempt(attempt);
  const found = { met: findings.map(({ met }) => met), error: problem?.message ?? null };
  expect(found).toEqual(checkOnTclsh(attempt));
  return passed;
}

function edited(script, edits) {
  return Object.entries(edits).reduce((text, [from, to]) => {
    expect(text).toContain(from);
    return text.replace(from, () => to);
  }, script);
}
