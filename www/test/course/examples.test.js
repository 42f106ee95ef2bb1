// The gallery's scripts, on the engine and on real tclsh.
import { expect, test } from "vitest";
import { exampleNamed, examples } from "../../src/examples.js";
import { describeStep } from "./steps.js";
import { DIALECTS, onEngine, onTclsh } from "./tclsh.js";

for (const dialect of DIALECTS) {
  test.each(examples)(`$name runs as in tclsh ${dialect}`, async ({ name }) => {
    const { code, files } = exampleNamed(name);
    const real = onTclsh(code, dialect, files);
    expect(await onEngine(code, dialect, files)).toEqual(real);
    expect(real.error).toBeNull();
    expect(real.output).not.toBe("");
  });
}

test("each example opens where it did when it was written", async () => {
  const lines = examples.map(({ name }) => {
    const { code, files, dialect, step } = exampleNamed(name);
    return `${name} → ${describeStep(code, dialect, step, files)}\n`;
  });
  await expect(lines.join("")).toMatchFileSnapshot("example-steps.txt");
});
