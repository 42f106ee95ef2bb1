import type { Bookmark, Motion, RunSummary } from "../generated/data.js";
import type { RemoteRun } from "./run.js";

/** Finds a step in a run, given the step in view. Null stays where it is. */
export type Destination = (run: RemoteRun, from: number) => number | null | Promise<number | null>;

/** A place in the run of an earlier script. The bookmark is null if its command is gone. */
export type Place = { step: number | null } | { bookmark: Bookmark | null };

/** An offset in a file. With no `file`, it is in the entry script. */
export interface Caret {
  offset: number;
  file?: string;
}

/** Where an edit takes the picture: to the caret, unless it is to keep its place and can. */
export interface EditAim {
  place: Place;
  caret: Caret;
  keepPlace: boolean;
}

/** Null is where a run comes to rest. */
export function toStep(step: number | null): Destination {
  return ({ summary }) => step ?? restingStep(summary);
}

/** Where a motion leads. */
export function by(motion: Motion, { entersLibraries }: { entersLibraries: boolean }): Destination {
  const stride = motion === "forward" ? 1 : motion === "back" ? -1 : 0;
  return (run, from) => {
    const passesOver = run.summary.runsLibraries && !entersLibraries;
    // A single step needs no question to the worker.
    return stride && !passesOver ? from + stride : run.move(from, motion, entersLibraries);
  };
}

export function toPlace(place: Place, otherwise = toStep(null)): Destination {
  if ("step" in place) return toStep(place.step);
  const { bookmark } = place;
  return async (run, from) =>
    (bookmark && (await run.findBookmark(bookmark))) ?? otherwise(run, from);
}

export function afterEdit({ place, caret, keepPlace }: EditAim): Destination {
  return async (run, from) => {
    const near = await toPlace(place, () => null)(run, from);
    return keepPlace && near !== null ? near : toCaret(caret)(run, near ?? from);
  };
}

/**
 * The step for a caret. A command that the run's error is unwinding shows the error's own moment,
 * and the script's last command shows what the console has done since.
 */
export function toCaret({ offset, file }: Caret): Destination {
  return async (run, from) => {
    const { summary } = run;
    const step = await run.stepAtCaret(offset, from, file);
    const scriptEnd = summary.console.find((entry) => !entry.branch)?.fromStep ?? summary.steps;
    return step >= (summary.problem?.step ?? scriptEnd) ? restingStep(summary) : step;
  };
}

/** The run's last step, or its error if nothing was entered at the console after that. */
export function restingStep({ problem, console, steps }: RunSummary): number {
  return problem && console.every((entry) => entry.step <= problem.step) ? problem.step : steps;
}

/** The step of `run` that a destination leads to. */
export async function reach(
  destination: Destination,
  run: RemoteRun,
  from: number,
): Promise<number> {
  const { steps } = run.summary;
  const found = (await destination(run, Math.min(from, steps))) ?? from;
  return Math.max(0, Math.min(found, steps));
}
