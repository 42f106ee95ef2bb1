// Records scripts of one size and of ten times that, and prints how time and memory grow.
import { expectAtMost, median, printRow } from "./lib/figures.js";
import { withChromium } from "./lib/measure.js";

const ROUNDS = 5;
const SMALL = 10_000;
/** Tenfold, with room for the processor's caches, and for a table that has just doubled. */
const GOALS = { time: 15, memory: 20 };

const loop = (count, body) => `for {set i 0} {$i < ${count}} {incr i} {${body}}`;
const inProc = (body) => `proc p {} {${body}}; p`;

/** Each prints its size, counted from the interpreter's state. */
const shapes = {
  globals: (n) => `${loop(n, "set v_$i $i")}; puts [llength [info vars v_*]]`,
  locals: (n) => inProc(`${loop(n, "set v_$i $i")}; puts [llength [info locals v_*]]`),
  elements: (n) => `${loop(n, "set a($i) $i")}; puts [array size a]`,
  links: (n) =>
    inProc(`${loop(n, "upvar 1 g$i v_$i; set v_$i 1")}; puts [llength [info globals g*]]`),
  "links to one": (n) => `${inProc(loop(n, "upvar 1 g v_$i; incr v_$i"))}; puts $g`,
  traces: (n) =>
    `proc t args {incr ::n}; ${loop(n, "trace add variable v$i write t; set v$i 1")}; puts $n`,
  "traces on one": (n) =>
    `proc t args {incr ::n}; ${loop(n, "trace add variable v write t")}; set v 1; puts $n`,
  namespaces: (n) =>
    `${loop(n, "namespace eval top::n$i {variable x 1}")}; puts [llength [namespace children top]]`,
  "script length": (n) =>
    `${Array.from({ length: n }, (_, i) => `set v${i} [incr n]\n`).join("")}puts $n`,
  "proc length": (n) =>
    inProc(`${Array.from({ length: n }, (_, i) => `set v${i} [incr n]\n`).join("")}puts $n`),
};

/** A script may not pass 2 MiB. */
const smallSize = (name) => (name.endsWith("length") ? 8000 : SMALL);

const rows = await withChromium(async (openPage) => {
  printRow("ten times the", "small ms", "large ms", "× time", "large MB", "× memory");
  const rows = [];
  for (const [name, shape] of Object.entries(shapes)) {
    const small = await measure(openPage, shape, smallSize(name));
    const large = await measure(openPage, shape, smallSize(name) * 10);
    const row = { time: large.time / small.time, memory: large.grown / small.grown };
    printRow(name, small.time, large.time, row.time, large.grown / 1e6, row.memory);
    rows.push(row);
  }
  return rows;
});
expectAtMost("growth of time, worst", Math.max(...rows.map((row) => row.time)), GOALS.time);
expectAtMost("growth of memory, worst", Math.max(...rows.map((row) => row.memory)), GOALS.memory);

/** Memory is what the first run adds to a fresh page. Time is that of later, optimised runs. */
async function measure(openPage, shape, size) {
  const page = await openPage();
  const runs = [];
  for (let round = 0; round < 2 * ROUNDS; round++) runs.push(await page.record(shape(size)));
  await page.close();
  if (runs[0].output !== `${size}\n`) throw new Error(`Expected ${size}, got ${runs[0].output}`);
  return { grown: runs[0].grown, time: median(runs.slice(ROUNDS).map((run) => run.time)) };
}
