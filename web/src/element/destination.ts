import type { RunSummary } from "../generated/data.js";
import type { RemoteRun } from "../worker/types.js";

/** Finds a step in a run, given the step in view. Null stays where it is. */
export type Destination = (run: RemoteRun, from: number) => number | null | Promise<number | null>;

/** Null is where a run comes to rest. */
export function toStep(step: number | null): Destination {
  return ({ summary }) => step ?? restingStep(summary);
}

/**
 * The step for a caret. A command that the run's error is unwinding shows the error's own moment,
 * and the script's last command shows what the console has done since.
 */
export function toCaret(offset: number): Destination {
  return async (run, from) => {
    const { summary } = run;
    const step = await run.stepAtCaret(offset, from);
    const scriptEnd = summary.console.find((entry) => !entry.branch)?.fromStep ?? summary.steps;
    return step >= (summary.problem?.step ?? scriptEnd) ? restingStep(summary) : step;
  };
}

/** The run's last step, or its error if nothing was entered at the console after that. */
export function restingStep({ problem, console, steps }: RunSummary): number {
  return problem && console.every((entry) => entry.step <= problem.step) ? problem.step : steps;
}
