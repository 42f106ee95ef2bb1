import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DIALECTS, onEngine, onTclsh } from "./tclsh.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

const claims = read("claims.txt").trim().split("\n\n").slice(1).map(parseClaim);

test.each(claims)("$slug: $words", async ({ slug, words, script, results }) => {
  expect(read(`../../lessons/${slug}.md`)).toContain(words);
  for (const dialect of DIALECTS) {
    const code = `puts -nonewline [${script}]`;
    const real = onTclsh(code, dialect);
    expect(real.error === null ? real.output : `error: ${real.error}`).toBe(results[dialect]);
    expect(await onEngine(code, dialect)).toEqual(real);
  }
});

function parseClaim(text) {
  const [heading, ...lines] = text.split("\n");
  const [, slug, words] = /^(.*?): (.*)$/.exec(heading);
  const results = {};
  const script = lines.filter((line) => {
    const [, dialect, result] = /^(?:(\d\.\d) )?=> (.*)$/.exec(line) ?? [];
    if (result === undefined) return true;
    for (const each of dialect ? [dialect] : DIALECTS) results[each] = result;
    return false;
  });
  return { slug, words, script: script.join("\n"), results };
}
