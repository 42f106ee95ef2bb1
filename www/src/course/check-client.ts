import type { Attempt, Verdict } from "./check.js";

/** The engine's limits end a runaway script long before this. It includes loading the engine. */
const PATIENCE_MILLISECONDS = 30_000;

let abandon: (() => void) | undefined;

/** Checks in a worker of its own. Resolves to undefined if a later check takes its place. */
export function checkInWorker(attempt: Attempt): Promise<Verdict | undefined> {
  abandon?.();
  return new Promise((resolve) => {
    const worker = new Worker(new URL("./check-worker.ts", import.meta.url), { type: "module" });
    const finish = (verdict?: Verdict) => {
      clearTimeout(timer);
      worker.terminate();
      resolve(verdict);
    };
    const fail = (sentence: string, message?: string) =>
      finish({ passed: false, findings: [], problem: { sentence, message } });
    const cannotRun = (message?: string) => fail("The check could not run. Try again.", message);
    const timer = setTimeout(
      () => fail("The check took too long, and was stopped."),
      PATIENCE_MILLISECONDS,
    );
    abandon = finish;
    worker.onmessage = ({ data }) =>
      data.verdict ? finish(data.verdict) : cannotRun(data.failure);
    worker.onerror = (event) => {
      event.preventDefault();
      cannotRun(event.message);
    };
    worker.postMessage(attempt);
  });
}
