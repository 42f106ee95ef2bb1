import type {
  Bookmark,
  ConsoleAction,
  DepthProfile,
  Firing,
  FiringFilter,
  History,
  LogOp,
  Moment,
  Motion,
  OutputLine,
  Page,
  Preview,
  Review,
  ReviewRequest,
  RunSummary,
  Snapshot,
  View,
  WrittenText,
} from "../generated/data.js";

/**
 * Questions about a finished run. Offsets are UTF-16 offsets in the run's own copy of `file`, or with
 * no `file`, of the entry script.
 */
export interface RunQueries {
  /** `step` is clamped to `0..=steps`. */
  moment(step: number, view: View): Moment;
  /** The complete state, as `run.at` gives it. */
  snapshot(step: number): Snapshot;
  /** The whole value of the row `id`; null if it has none. */
  fullValue(step: number, id: number): string | null;
  /** What a file of `Moment.written` holds at that step. */
  writtenText(step: number, name: string): WrittenText | null;
  /** Null if there is nowhere to go. */
  move(step: number, motion: Motion, entersLibraries?: boolean): number | null;
  /** The next or previous step at which `line` has run. */
  runOfLine(step: number, line: number, forward: boolean, file?: string): number | null;
  /**
   * The step to show for a caret: where the command on its line has just finished, in the run
   * of that line nearest to `near`. On a line that never ran, the nearest one that did.
   */
  stepAtCaret(offset: number, near: number | null, file?: string): number;
  /** The marked step, or the last earlier run of its command. Null if that never ran. */
  findBookmark(bookmark: Bookmark): number | null;
  depthProfile(buckets: number): DepthProfile;
  traceLog(filter: FiringFilter, from: number, count: number): Page<Firing<LogOp>>;
  output(from: number, count: number): Page<OutputLine>;
  /** Tries a console line on a clone. Null if it is incomplete or takes too long. */
  preview(step: number, frame: number | null, action: ConsoleAction, view: View): Preview | null;
}

export type RemoteRun = {
  [Name in keyof RunQueries]: (
    ...args: Parameters<RunQueries[Name]>
  ) => Promise<ReturnType<RunQueries[Name]>>;
} & {
  /** A session numbers its runs in the order they were asked for. */
  readonly number: number;
  readonly summary: RunSummary;
  /** Searches for the history of the row `id` of that step's picture, for one slice of time. */
  history(step: number, id: number, from: number, count: number): Promise<HistoryAnswer>;
  /** Works in slices, behind any other question. Once aborted it rejects with `Superseded`. */
  review(request: ReviewRequest, signal: AbortSignal): Promise<Review>;
};

/**
 * Null if there is no such row. A number is how many steps have been searched so far: asking again
 * goes on from there.
 */
export type HistoryAnswer = History | null | number;
