// Usage: node bench/speed.js [--rounds N] [--against DIR] [WORKLOAD ...]
// Times each workload on tclsh and on the wasm engine, in turn, and prints the ratios of the best times.
import { readdirSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { basename, join } from "node:path";
import { main, root, SetupError } from "../scripts/lib/system.js";
import { printSizes, readArguments } from "./lib/builds.js";
import { expectAtMost, geometricMean, printRow } from "./lib/figures.js";
import { timeTclsh, withChromium } from "./lib/measure.js";

const RATIOS = { ratio: "÷ tclsh", first: "first run", recording: "recording" };
const folder = join(root, "bench", "workloads");
const workloads = readdirSync(folder).map((file) => basename(file, ".tcl"));
const startUp = Math.min(...Array.from({ length: 15 }, () => timeTclsh(devNull).time));

await main(async () => {
  const { builds, rounds, positionals } = readArguments({
    usualRounds: 15,
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !workloads.includes(name));
  if (unknown) throw new SetupError(`The workloads are ${workloads.join(", ")}; not ${unknown}.`);
  printSizes(builds);

  // Each figure has a column for each build.
  const columns = Object.keys(RATIOS).flatMap((key) => builds.map((_, build) => ({ key, build })));
  const buildNames = builds.map(({ name }) => name);
  const headings = [...builds.map(() => "wasm ms"), ...columns.map(({ key }) => RATIOS[key])];
  printRow("workload", "tclsh ms", ...headings);
  if (builds.length > 1) printRow("", "", ...headings.map((_, i) => buildNames[i % builds.length]));

  const rows = [];
  await withChromium(async (openPage) => {
    for (const name of positionals.length ? positionals : workloads) {
      const file = join(folder, `${name}.tcl`);
      const firstTimes = await timeFirstRuns(builds, file, openPage);
      const pages = await Promise.all(builds.map(({ dist }) => openPage(dist)));
      const row = await measure(pages, file, rounds, firstTimes);
      for (const page of pages) await page.close();
      const times = [row[0].tclsh, ...row.map(({ wasm }) => wasm)].map((time) => time.toFixed(0));
      printRow(name, ...times, ...columns.map(({ key, build }) => row[build][key]));
      rows.push(row);
    }
  });

  const figures = (key, build = 0) => rows.map((row) => row[build][key]);
  const means = columns.map(({ key, build }) => geometricMean(figures(key, build)));
  printRow("geometric mean", "", ...builds.map(() => ""), ...means);
  expectAtMost("wasm ÷ tclsh, geometric mean", geometricMean(figures("ratio")), 1);
  expectAtMost("wasm ÷ tclsh, worst", Math.max(...figures("ratio")), 1.5);
  expectAtMost("recorded ÷ unrecorded, worst", Math.max(...figures("recording")), 2);
});

/** Gives the figures of each page's build. */
/** The best of three for each build. Each page is alone, as another that is starting would slow it. */
async function timeFirstRuns(builds, file, openPage) {
  const best = builds.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < 3; round++) {
    for (const [build, { dist }] of builds.entries()) {
      const page = await openPage(dist);
      best[build] = Math.min(best[build], (await page.run(readFileSync(file, "utf8"))).time);
      await page.close();
    }
  }
  return best;
}

async function measure(pages, file, rounds, firstTimes) {
  const script = readFileSync(file, "utf8");
  const tclshTimes = [];
  const builds = pages.map((page) => ({ page, times: { run: [], record: [] } }));
  for (let round = 0; round < rounds; round++) {
    const reference = timeTclsh(file);
    tclshTimes.push(reference.time - startUp);
    for (const { page, times } of builds) {
      for (const kind of ["run", "record"]) {
        const { time, output } = await page[kind](script);
        if (output !== reference.output) {
          throw new Error(`${file}: ${kind} printed ${output}, tclsh ${reference.output}`);
        }
        times[kind].push(time);
      }
    }
  }
  const tclsh = Math.min(...tclshTimes);
  return builds.map(({ times: { run, record } }, build) => {
    const [wasm, recorded] = [Math.min(...run), Math.min(...record)];
    return {
      tclsh,
      wasm,
      ratio: wasm / tclsh,
      first: firstTimes[build] / tclsh,
      recording: recorded / wasm,
    };
  });
}
