import { Recording } from "../../wasm/tclscope.js";
import type {
  Firing,
  Outcome,
  Problem,
  RunSummary,
  Snapshot,
  Variable,
} from "../generated/data.js";
import {
  checkedCount,
  checkedRunOptions,
  checkedString,
  RUN_OPTIONS,
  type RunOptions,
} from "./arguments.js";
import { startEngine } from "./engine.js";
import { checkedProject, PROJECT_OPTIONS, type Project } from "./project.js";
import { fromEngine } from "./surrogates.js";
import { warnOfIgnored } from "./warnings.js";

/** A finished run, any moment of which can be looked at. */
export interface Run {
  /** A step is a command finishing, a frame being entered, or a trace firing. */
  readonly steps: number;
  /** All that the script wrote, to both channels, in order. */
  readonly output: string;
  readonly outcome: Outcome;
  /** What went wrong, and at which step. Null if the outcome is `"ok"`. */
  readonly problem: Problem | null;
  /** How many rows the trace log has. */
  readonly firings: number;
  /** The state after `step` steps, from 0 to `steps`. */
  at(step: number): Snapshot;
  /** Up to `count` trace firings, starting at the one numbered `from`. The default is all. */
  traceLog(from?: number, count?: number): Firing[];
  /** Frees the run's memory. `at` and `traceLog` throw afterwards. */
  dispose(): void;
}

/** Lets a test of `outcome` narrow `problem`. */
type Ending =
  | { readonly outcome: "ok"; readonly problem: null }
  | { readonly outcome: Exclude<Outcome, "ok">; readonly problem: Problem };

const SLICE_MILLISECONDS = 25;

/** Runs a script to its end. A script that fails still gives a run: see `outcome`. */
export async function record(
  source: string,
  options: RunOptions & Project = {},
): Promise<Run & Ending> {
  const request = { source: checkedString("source", source), ...checkedRunOptions(options) };
  warnOfIgnored("record", options, [...RUN_OPTIONS, ...PROJECT_OPTIONS]);
  const { project, files } = checkedProject(source, options);
  await startEngine();
  const recording = new Recording({ ...request, project, console: [] }, files);
  while (!recording.advance(SLICE_MILLISECONDS)) await nextTask();
  const summary = fromEngine(recording.summary());
  const range = summary.problem?.range;
  if (range && (range.file ?? project.name) === project.name && request.source !== source) {
    // A stand-in for a surrogate is longer than the surrogate.
    const inSource = (offset: number) => fromEngine(request.source.slice(0, offset)).length;
    [range.from, range.to] = [inSource(range.from), inSource(range.to)];
  }
  return new RecordedRun(recording, summary) as Run as Run & Ending;
}

class RecordedRun implements Run {
  readonly steps: number;
  readonly output: string;
  readonly outcome: Outcome;
  readonly problem: Problem | null;
  readonly firings: number;
  #recording: Recording | undefined;

  constructor(recording: Recording, summary: RunSummary) {
    this.#recording = recording;
    this.steps = summary.steps;
    this.output = fromEngine(recording.outputText());
    this.outcome = summary.outcome;
    this.problem = summary.problem;
    this.firings = summary.firings;
  }

  at(step: number): Snapshot {
    const texts = new Map<number, string>();
    const state = this.#live().snapshotApart(checkedCount("step", step, this.steps), texts);
    // The texts that are apart have no stand-ins, and reading them would copy them.
    fromEngine(state);
    if (texts.size > 0) fillIn(state, texts);
    return state;
  }

  traceLog(from = 0, count = this.firings): Firing[] {
    const clamped = (what: string, number: number) =>
      number === Infinity
        ? this.firings
        : Math.min(checkedCount(what, number, Infinity), this.firings);
    const page = this.#live().traceLog(
      { ops: ["read", "write", "unset", "array"], outcomes: ["ok", "error", "unfinished"] },
      clamped("from", from),
      clamped("count", count),
    );
    return fromEngine(page.items as Firing[]);
  }

  dispose(): void {
    this.#recording?.free();
    this.#recording = undefined;
  }

  #live(): Recording {
    if (!this.#recording) throw new Error("This run has been disposed of.");
    return this.#recording;
  }
}

/** `texts` has the values that were left out, by the ids of their variables. */
function fillIn(snapshot: Snapshot, texts: Map<number, string>): void {
  const fill = (variable: Variable) => {
    const text = texts.get(variable.id);
    if (text !== undefined) variable.value = text;
    variable.elements?.forEach(fill);
  };
  for (const { frames, coroutines, namespaces } of [snapshot, ...(snapshot.children ?? [])]) {
    const suspended = coroutines.flatMap((coroutine) => coroutine.frames);
    for (const { variables } of [...frames, ...suspended, ...namespaces]) variables.forEach(fill);
  }
}

/** Lets input and timers in. Unlike `setTimeout`, it is not slowed in a background tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
