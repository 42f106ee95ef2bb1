// Time travel in runs of a million steps, on the built package: `node bench/timeline.js`.
// Each workload has a thread, and so a wasm memory, of its own. It exits with 1 if a goal is missed.
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";

const STEPS = 1_000_000;
const ROUNDS = 5;
const SEEKS = 200;
const GOALS = { seeksPerRecording: 50, megabytes: 100, growth: 15 };

/** `turn` is the body of a loop over `$i`, which `around` may put in a proc. */
const WORKLOADS = {
  "lappend through upvar": {
    setup: "proc push {name value} {upvar 1 $name list; lappend list $value}",
    turn: "push items $i",
  },
  "lappend in a tight loop": {
    setup: "set items {}",
    around: (loop) => `proc fill {name} {upvar 1 $name list; ${loop}}; fill items`,
    turn: "lappend list $i",
  },
  "append through upvar": {
    setup: "proc write {name value} {upvar 1 $name text; append text $value}",
    turn: "write page $i",
  },
  recursion: {
    setup: "proc fib {n} {expr {$n < 2 ? $n : [fib [expr {$n - 1}]] + [fib [expr {$n - 2}]]}}",
    turn: "fib 10",
  },
  "array and dict": {
    setup: "proc tally {key} {global seen totals; incr seen($key); dict incr totals $key}",
    turn: "tally [expr {$i % 100}]",
  },
  traces: {
    setup: "proc audit {name index op} {incr ::writes}; trace add variable x write audit",
    turn: "set x $i",
  },
  "coroutine and timers": {
    setup: "coroutine next apply {{} {while 1 {yield [incr n]}}}",
    turn: "after 1 {set got [next]}; vwait got",
  },
};

if (isMainThread) await report();
else parentPort.postMessage(await measure(WORKLOADS[workerData]));

async function report() {
  const rows = {};
  for (const name of Object.keys(WORKLOADS)) {
    const { steps, recording, seek, megabytes, growth } = await inThread(name);
    const isMet =
      recording / seek >= GOALS.seeksPerRecording &&
      megabytes < GOALS.megabytes &&
      growth <= GOALS.growth;
    if (!isMet) process.exitCode = 1;
    rows[name] = {
      steps,
      "record ms": rounded(recording, 0),
      "seek ms": rounded(seek, 2),
      "record / seek": rounded(recording / seek, 0),
      "peak MB": rounded(megabytes, 0),
      "time for 10x steps": rounded(growth, 1),
      goals: isMet ? "met" : "MISSED",
    };
  }
  console.table(rows);
  console.log(
    `Goals: record / seek at least ${GOALS.seeksPerRecording}, under ${GOALS.megabytes} MB, ` +
      `and 10x the steps in at most ${GOALS.growth}x the time.\n` +
      `A seek is run.at(n), with the whole state: the mean of ${SEEKS} scattered steps. ` +
      `Times are the best of ${ROUNDS} rounds.`,
  );
}

function inThread(name) {
  return new Promise((resolve, reject) => {
    const worker = new Worker(new URL(import.meta.url), { workerData: name });
    worker.on("message", resolve).on("error", reject);
  });
}

async function measure({ setup, turn, around = (loop) => loop }) {
  const peakBytes = watchMemory();
  const { record } = await import("tclscope");
  const recordTurns = async (turns) => {
    const loop = `for {set i 0} {$i < ${turns}} {incr i} {${turn}}`;
    const start = performance.now();
    const run = await record(`${setup}\n${around(loop)}`);
    if (run.outcome !== "ok") throw new Error(run.problem.message);
    return { run, milliseconds: performance.now() - start };
  };

  const [one, two] = [await recordTurns(1), await recordTurns(2)];
  const tenth = Math.ceil(STEPS / 10 / (two.run.steps - one.run.steps));
  const best = { short: Infinity, recording: Infinity, seek: Infinity };
  let steps;
  for (let round = 0; round < ROUNDS; round++) {
    const short = await recordTurns(tenth);
    short.run.dispose();
    const { run, milliseconds } = await recordTurns(tenth * 10);
    best.short = Math.min(best.short, short.milliseconds);
    best.recording = Math.min(best.recording, milliseconds);
    best.seek = Math.min(best.seek, meanSeek(run));
    steps = run.steps;
    run.dispose();
  }
  return { ...best, steps, megabytes: peakBytes() / 1e6, growth: best.recording / best.short };
}

/** Multiples of the golden ratio cover a run evenly, and no two in a row are close. */
function meanSeek(run) {
  const start = performance.now();
  for (let seek = 1; seek <= SEEKS; seek++) {
    run.at(Math.floor(((seek * 0.618_033_988_75) % 1) * run.steps));
  }
  return (performance.now() - start) / SEEKS;
}

/** A wasm memory never shrinks, so its size is the most that the engine has needed. */
function watchMemory() {
  let memory;
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(...args) {
      super(...args);
      memory = this.exports.memory;
    }
  };
  return () => memory.buffer.byteLength;
}

function rounded(number, digits) {
  return Number(number.toFixed(digits));
}
