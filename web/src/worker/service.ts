import init, { isComplete, Recording, Reviewer } from "../../wasm/tclscope.js";
import { fromEngine } from "../api/surrogates.js";
import type { StopPoint } from "../generated/data.js";
import type { RunQueries } from "../scenes/run.js";
import { HeldFiles, type RunFiles, withLibraries } from "./files.js";
import { rehearse } from "./rehearsal.js";
import type { Overrun, Progress, Service } from "./types.js";

/** The longest that a newer edit, a question or a stop waits behind a run that can pause. */
const SLICE_MILLISECONDS = 12;

/** Nobody is waiting for a review, so it gives way sooner. */
const REVIEW_MILLISECONDS = 3;

const OVERRUN_REPORT_MILLISECONDS = 100;

let lastOverrunReport = 0;
const runs = new Map<number, Recording>();
const heldFiles = new HeldFiles();
const sources = new Map<number, RunFiles>();
let reviewer: Reviewer | undefined;

export const service: Service = {
  async start(engine) {
    await init({ module_or_path: engine });
  },

  isComplete,

  async begin(run, request, changes, kept, rehearsal) {
    heldFiles.apply(changes);
    for (const earlier of runs.keys()) {
      if (earlier !== kept) service.free(earlier);
    }
    const files = heldFiles.filesFor(request);
    sources.set(run, files);
    const recording = new Recording(withLibraries(request, files), files.source);
    recording.onOverrun(reportOverrun);
    runs.set(run, recording);
    const progress = service.advance(run);
    const { summary } = progress;
    if (!rehearsal || !summary || summary.outcome === "incomplete") return progress;
    return { ...progress, answers: await rehearse(service, run, summary, rehearsal) };
  },

  advance(run) {
    const recording = held(run);
    return recording.advance(SLICE_MILLISECONDS) ? ended(recording) : { steps: recording.steps() };
  },

  stop(run) {
    const recording = held(run);
    recording.stop();
    return ended(recording);
  },

  free(run) {
    runs.get(run)?.free();
    runs.delete(run);
    sources.delete(run);
  },

  ask(run, query, args) {
    const queries: RunQueries = held(run);
    return fromEngine(Reflect.apply(queries[query], queries, args));
  },

  review(run, request) {
    if (request) {
      reviewer?.free();
      const files = sources.get(run);
      reviewer = new Reviewer(withLibraries(request, files), files?.source);
    }
    const review = reviewer?.advance(REVIEW_MILLISECONDS);
    if (review) {
      reviewer?.free();
      reviewer = undefined;
    }
    return fromEngine(review);
  },

  history(run, step, id, from, count) {
    const history = held(run).history(step, id, from, count, SLICE_MILLISECONDS);
    return history === undefined ? held(run).stepsSearched() : fromEngine(history);
  },
};

/** A worker that is busy hears no message, but it can still send one. */
function reportOverrun(steps: number, stop: StopPoint): void {
  if (performance.now() - lastOverrunReport < OVERRUN_REPORT_MILLISECONDS) return;
  lastOverrunReport = performance.now();
  postMessage({ overrun: { steps, stop } satisfies Overrun });
}

function held(run: number): Recording {
  const recording = runs.get(run);
  if (!recording) throw new TypeError(`run ${run} has been freed`);
  return recording;
}

function ended(recording: Recording): Progress {
  const summary = fromEngine(recording.summary());
  if (summary.lack?.kind === "file") heldFiles.disk?.reportMissing(summary.lack.name);
  return { steps: recording.steps(), summary };
}
