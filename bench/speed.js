// Usage: node bench/speed.js [WORKLOAD ...]
// Times each workload on tclsh and on the wasm engine, in turn, and prints the ratios of the best times.
import { readdirSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { basename, join } from "node:path";
import { root } from "../scripts/lib/system.js";
import { expectAtMost, geometricMean, printRow } from "./lib/figures.js";
import { timeTclsh, withChromium } from "./lib/measure.js";

const ROUNDS = 15;
const folder = join(root, "bench", "workloads");
const chosen = process.argv.slice(2);
const names = chosen.length ? chosen : readdirSync(folder).map((file) => basename(file, ".tcl"));
const startUp = Math.min(...Array.from({ length: ROUNDS }, () => timeTclsh(devNull).time));

const rows = await withChromium(async (openPage) => {
  printRow("workload", "tclsh ms", "wasm ms", "÷ tclsh", "first run", "recording");
  const rows = [];
  for (const name of names) {
    const page = await openPage();
    const row = await measure(page, join(folder, `${name}.tcl`));
    await page.close();
    printRow(name, row.tclsh.toFixed(0), row.wasm.toFixed(0), row.ratio, row.first, row.recording);
    rows.push(row);
  }
  return rows;
});

const column = (key) => rows.map((row) => row[key]);
const means = ["ratio", "first", "recording"].map((key) => geometricMean(column(key)));
printRow("geometric mean", "", "", ...means);
expectAtMost("wasm ÷ tclsh, geometric mean", means[0], 1);
expectAtMost("wasm ÷ tclsh, worst", Math.max(...column("ratio")), 1.5);
expectAtMost("recorded ÷ unrecorded, worst", Math.max(...column("recording")), 2);

async function measure(page, file) {
  const script = readFileSync(file, "utf8");
  const times = { tclsh: [], wasm: [], recorded: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const reference = timeTclsh(file);
    const runs = { wasm: await page.run(script), recorded: await page.record(script) };
    times.tclsh.push(reference.time - startUp);
    for (const [kind, { time, output }] of Object.entries(runs)) {
      if (output !== reference.output) {
        throw new Error(`${file}: ${kind} printed ${output}, tclsh ${reference.output}`);
      }
      times[kind].push(time);
    }
  }
  const [tclsh, wasm, recorded] = Object.values(times).map((all) => Math.min(...all));
  const first = times.wasm[0] / tclsh;
  return { tclsh, wasm, ratio: wasm / tclsh, first, recording: recorded / wasm };
}
