import { type Endpoint, type Remote, wrap } from "comlink";
import { compileEngine } from "../api/compile.js";
import { packageFile } from "../api/package-file.js";
import { mixedReleases, refreshCache, SCRIPTS_STAMP } from "../api/release.js";
import { EngineFailure } from "./errors.js";
import type { CheckedService } from "./handshake.js";
import type { Overrun, Service } from "./types.js";

/** No event tells of a worker that the browser has killed, so a long silence counts as death. */
const LONGEST_SILENCE_MS = 60_000;
/** How long work that is no longer wanted may hold the worker up. */
const PATIENCE_MS = 2000;

/** One worker, from its start to its end. Every call settles, even if the worker dies. */
export class Connection {
  readonly #pending = new Set<(reason: Error) => void>();
  readonly #ready = this.#start();
  #line: Line = {};
  #closedBy: Error | undefined;

  onOverrun: ((overrun: Overrun) => void) | undefined;

  get closed(): boolean {
    return this.#closedBy !== undefined;
  }

  /** Calls reach the worker in the order they were made. */
  call<Result>(
    send: (service: Remote<Service>) => Promise<Result>,
    deadline = LONGEST_SILENCE_MS,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#closedBy) return reject(this.#closedBy);
      let watchdog: ReturnType<typeof setTimeout> | undefined;
      const settling =
        <Outcome>(settle: (outcome: Outcome) => void) =>
        (outcome: Outcome) => {
          clearTimeout(watchdog);
          this.#pending.delete(fail);
          settle(outcome);
        };
      const fail = settling<unknown>(reject);
      const giveUp = () => this.close(new EngineFailure("The Tcl engine stopped answering."));
      this.#pending.add(fail);
      this.#ready
        .then((ready) => {
          if (!ready || this.#closedBy) return undefined;
          watchdog = setTimeout(giveUp, deadline);
          return send(ready.service).then(settling(resolve));
        })
        .catch((cause: unknown) => this.#failed(cause, fail));
    });
  }

  /** Waits for the calls made so far, and closes the connection if they take long. */
  async catchUp(): Promise<void> {
    if (this.#pending.size === 0) return;
    await this.call((service) => service.isComplete(""), PATIENCE_MS).catch(() => {});
  }

  close(reason: Error): void {
    this.#closedBy ??= reason;
    this.#endWorker();
    for (const reject of this.#pending) reject(this.#closedBy);
    this.#pending.clear();
  }

  #endWorker(): void {
    this.#line.worker?.terminate();
    this.#line.worker = undefined;
  }

  async #start(): Promise<{ service: Remote<Service> } | undefined> {
    try {
      const engine = await compileEngine();
      let started = await this.#startOwnWorker();
      if (!started && !this.#closedBy) {
        // A worker of another release may have come from the browser's cache.
        await refreshCache(workerUrl());
        started = await this.#startOwnWorker();
      }
      if (!started) throw mixedReleases("worker.js");
      await started.service.start(engine, SCRIPTS_STAMP);
      return started;
    } catch (cause) {
      this.close(new EngineFailure(messageOf(cause), { cause }));
      return undefined;
    }
  }

  /** Undefined if the worker is of another release, or the connection has been closed. */
  async #startOwnWorker(): Promise<{ service: Remote<CheckedService> } | undefined> {
    if (this.#closedBy) return undefined;
    // Comlink releases an endpoint once its proxy is collected, so no two workers may share one.
    this.#endWorker();
    const worker = startWorker();
    worker.onerror = (event) => this.close(workerFailure(event));
    worker.onmessage = ({ data }) => data.overrun && this.onOverrun?.(data.overrun);
    this.#line = { worker };
    const service = wrap<CheckedService>(endpointOf(this.#line));
    // The first release has no such call.
    const stamp = await service.stamp().catch(() => undefined);
    return stamp === SCRIPTS_STAMP ? { service } : undefined;
  }

  /** Refused arguments leave the engine sound. After anything else its memory cannot be trusted. */
  #failed(cause: unknown, reject: (reason: unknown) => void): void {
    if (cause instanceof Error && ["TypeError", "DataCloneError"].includes(cause.name)) {
      reject(cause);
    } else {
      const message = `The Tcl engine stopped unexpectedly: ${messageOf(cause)}`;
      this.close(new EngineFailure(message, { cause }));
    }
  }
}

interface Line {
  worker?: Worker;
}

/**
 * Comlink keeps an endpoint for as long as its proxies live, and a worker's listeners lead back to
 * those proxies and to the element. So it gets an endpoint that lets go of a worker that has ended.
 */
function endpointOf(line: Line): Endpoint {
  return {
    postMessage: (message, transfer = []) => line.worker?.postMessage(message, transfer),
    addEventListener: (type, listener) => line.worker?.addEventListener(type, listener),
    removeEventListener: (type, listener) => line.worker?.removeEventListener(type, listener),
  };
}

let importer: string | undefined;

function startWorker(): Worker {
  const url = workerUrl();
  if (url.origin === globalThis.origin) return new Worker(url, { type: "module" });
  // A worker's script must come from the page's origin, but it may import from any other.
  const script = `import ${JSON.stringify(url.href)};`;
  // A sandboxed frame has no origin, and Chromium starts no module from the blob of such a frame.
  importer ??=
    globalThis.origin === "null"
      ? `data:text/javascript,${encodeURIComponent(script)}`
      : URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return new Worker(importer, { type: "module" });
}

/** Apart from `new Worker`, so that bundlers copy the finished file instead of rebuilding it. */
function workerUrl(): URL {
  return packageFile(new URL("./worker.js", import.meta.url));
}

function workerFailure(event: ErrorEvent): EngineFailure {
  // A failed load is a bare event: the browser keeps the reason to itself.
  return new EngineFailure(
    event.message
      ? `The Tcl engine stopped unexpectedly: ${event.message}`
      : "The Tcl engine's worker could not be loaded. Check that worker.js is served, and that " +
          "the page's Content-Security-Policy allows it.",
  );
}

function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}
