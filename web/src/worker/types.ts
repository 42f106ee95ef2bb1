import type {
  Review,
  ReviewRequest,
  RunRequest,
  RunSummary,
  StopPoint,
} from "../generated/data.js";
import type { HistoryAnswer, RunQueries } from "../scenes/run.js";
import type { FileChanges } from "./files.js";
import type { Rehearsal } from "./rehearsal.js";

/** What the worker offers. Long work is done in slices, which the client asks for one by one. */
export interface Service {
  start(engine: WebAssembly.Module): Promise<void>;
  isComplete(script: string): boolean;
  /** Frees every run but `kept`, then records the first slice of a new one. */
  begin(
    run: number,
    request: RunRequest,
    files: FileChanges,
    kept: number | null,
    rehearsal?: Rehearsal,
  ): Promise<Progress>;
  advance(run: number): Progress;
  stop(run: number): Progress;
  free(run: number): void;
  ask(run: number, query: keyof RunQueries, args: unknown[]): unknown;
  /**
   * Works for one slice: on a new review, with the files of `run`, if there is a request. Undefined
   * until it is complete.
   */
  review(run: number, request: ReviewRequest | null): Review | undefined;
  history(run: number, step: number, id: number, from: number, count: number): HistoryAnswer;
}

/** How far a run has got where it cannot pause, and the stop that would end it there. */
export interface Overrun {
  steps: number;
  stop: StopPoint;
}

export interface Progress {
  steps: number;
  /** Present once the run has ended. */
  summary?: RunSummary;
  /** Present if the run was rehearsed. */
  answers?: Answers;
}

/** Answers to `RunQueries`, by `questionOf`. */
export type Answers = Map<string, unknown>;
