// The worker's view of a run, without a worker.
import { readFileSync } from "node:fs";
import { explain, plainText } from "../../src/wording/index.js";
import { initSync, Recording } from "../../wasm/tclscope.js";

initSync({ module: readFileSync(new URL("../../wasm/tclscope_bg.wasm", import.meta.url)) });

export const DEFAULT_VIEW = { windows: [], builtins: false };

export function recording(source, request = {}) {
  const run = new Recording({ source, dialect: "8.6", limits: {}, console: [], ...request });
  run.advance(Number.POSITIVE_INFINITY);
  return run;
}

/** The "This step" pane as text. */
export function explanationAt(run, step) {
  const { summary, accounts } = explain(run.moment(step, DEFAULT_VIEW));
  const lines = accounts.flatMap(({ name, reasons }) => [
    ...(accounts.length > 1 ? [`  ${name}`] : []),
    ...reasons.map((reason, position) => `  ${position + 1}. ${plainText(reason)}`),
  ]);
  return [summary.map(plainText).join(" "), ...lines].join("\n");
}
