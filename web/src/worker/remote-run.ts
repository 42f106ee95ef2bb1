import type { RunSummary } from "../generated/data.js";
import type { RemoteRun, RunQueries } from "../scenes/run.js";
import { Superseded } from "./errors.js";
import type { Answers, Service } from "./types.js";

/** What a finished run needs of the worker. */
export type RunService = {
  [Name in "ask" | "review" | "history"]: (
    ...args: Parameters<Service[Name]>
  ) => Promise<ReturnType<Service[Name]>>;
};
type Caller = <Result>(send: (service: RunService) => Promise<Result>) => Promise<Result>;

export function questionOf(query: keyof RunQueries, args: unknown[]): string {
  return JSON.stringify([query, args]);
}

/** A question that is among `answers` does not go to the worker. */
export function remoteRun(
  run: number,
  summary: RunSummary,
  call: Caller,
  answers?: Answers,
): RemoteRun {
  const ask =
    <Query extends keyof RunQueries>(query: Query) =>
    (...args: Parameters<RunQueries[Query]>) =>
      call(async (service) => {
        const question = questionOf(query, args);
        return answers?.has(question) ? answers.get(question) : service.ask(run, query, args);
      }) as Promise<ReturnType<RunQueries[Query]>>;
  return {
    number: run,
    summary,
    moment: ask("moment"),
    snapshot: ask("snapshot"),
    fullValue: ask("fullValue"),
    writtenText: ask("writtenText"),
    move: ask("move"),
    runOfLine: ask("runOfLine"),
    stepAtCaret: ask("stepAtCaret"),
    findBookmark: ask("findBookmark"),
    depthProfile: ask("depthProfile"),
    traceLog: ask("traceLog"),
    output: ask("output"),
    preview: ask("preview"),
    async review(request, signal) {
      for (let first: typeof request | null = request; !signal.aborted; first = null) {
        const review = await call((service) => service.review(run, first));
        if (review) return review;
      }
      throw new Superseded("The review is no longer wanted.");
    },
    history: (...question) => call((service) => service.history(run, ...question)),
  };
}
