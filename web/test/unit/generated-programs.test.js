// The Rust tests compare generated programs with tclsh on a native debug build. This runs a sample
// of the same programs on the wasm that is shipped, plainly and recorded.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { createInterp, record } from "../../../dist/index.js";
import { DIALECTS, momentAt, recording } from "../support/recording.js";

const PROGRAMS = process.env.PROGRAMS ?? "50";
const limits = { steps: 1_000_000 };

/** Each program's name and text, and what the native engine prints for it. */
function generate(dialect) {
  const command = ["run", "--quiet", "--locked", "--package", "tclscope-engine"];
  const fields = execFileSync("cargo", [...command, "--example", "generate", dialect], {
    cwd: fileURLToPath(new URL("../../..", import.meta.url)),
    env: { ...process.env, PROGRAMS },
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  return fields
    .split("\x1e")
    .slice(0, -1)
    .map((program) => program.split("\x1f"));
}

test.each(DIALECTS)(
  "the wasm runs generated programs as the native engine does, in %s",
  async (dialect) => {
    const programs = generate(dialect);
    expect(programs).toHaveLength(4 * PROGRAMS);
    for (const [name, script, expected] of programs) {
      let printed = "";
      const tcl = await createInterp({
        dialect,
        limits,
        onOutput: (text) => {
          printed += text;
        },
      });
      try {
        tcl.eval(script);
      } catch (error) {
        printed += `failed: ${error.message}\n`;
      }
      tcl.dispose();
      expect(printed.toWellFormed(), name).toBe(expected);

      const run = await record(script, { dialect, limits });
      const failure = run.problem ? `failed: ${run.problem.message}\n` : "";
      expect((run.output + failure).toWellFormed(), name).toBe(expected);
      run.dispose();
      expectPicturesOfSnapshots(recording(script, { dialect, limits }), name);
    }
  },
  600_000,
);

function expectPicturesOfSnapshots(run, name) {
  for (const part of [1, 0.75, 0.5, 0.25]) {
    const step = Math.ceil(run.steps() * part);
    const [{ picture }, state] = [momentAt(run, step), run.snapshot(step)];
    const withElements = (variable) => [variable, ...(variable.elements ?? [])];
    const variables = [...state.frames, ...state.namespaces].flatMap((box) =>
      box.variables.flatMap(withElements),
    );
    const rows = [...picture.frames.items, ...picture.namespaces.items]
      .flatMap((box) => box.variables.items)
      .flatMap((row) => [row, ...(row.elements?.items ?? [])]);
    for (const { id, kind, value, link } of rows.filter((row) => !row.value?.cut && !row.builtin)) {
      const variable = variables.find((each) => each.id === id);
      expect([kind, value?.text, link?.to.id], `${name}, step ${step}`).toEqual([
        variable?.kind,
        variable?.value,
        variable?.target?.id,
      ]);
    }
  }
  run.free();
}
