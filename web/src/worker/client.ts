import type { Remote } from "comlink";
import type { RunRequest } from "../generated/data.js";
import type { RemoteRun } from "../scenes/run.js";
import { Connection } from "./connection.js";
import { Superseded } from "./errors.js";
import { changesBetween, type OtherFiles } from "./files.js";
import type { Rehearsal } from "./rehearsal.js";
import { remoteRun } from "./remote-run.js";
import type { Service } from "./types.js";

/** One element's worker. It starts at the first `record`, and again after it has died. */
export class Session {
  #connection: Connection | undefined;
  /** Runs are numbered in the order they were asked for. */
  #newest = 0;
  /** The last run that was not incomplete. It stays in the worker while the next is recorded. */
  #kept: number | null = null;
  #stopped = 0;
  /** The files that the worker has. */
  #sentFiles: OtherFiles = new Map();

  /**
   * Records a run. A later call supersedes this one, which then rejects with `Superseded`.
   * Rejects with `EngineFailure` if the engine cannot be loaded or its worker dies.
   *
   * The session keeps its newest run and, if that is incomplete, the complete one before it.
   * Older runs are freed, and their methods reject with `Superseded`.
   */
  async record(
    { files = new Map(), ...request }: RunRequest & { files?: OtherFiles },
    onProgress?: (steps: number) => void,
    rehearsal?: Rehearsal,
  ): Promise<RemoteRun> {
    const run = ++this.#newest;
    // Of the runs asked for while the worker is busy, only the last is begun.
    await this.#connection?.catchUp();
    if (run !== this.#newest) throw new Superseded("A newer run has begun.");
    const connection = this.#connect();
    const call = this.#caller(connection, run);
    // Where a run cannot pause, Stop ends its worker, and a new one records up to the same step.
    let stopped: RunRequest | undefined;
    connection.onOverrun = ({ steps, stop }) => {
      onProgress?.(steps);
      if (this.#stopped !== run || run !== this.#newest) return;
      const others = request.stops?.filter(({ entry }) => entry !== stop.entry) ?? [];
      stopped = { ...request, stops: [...others, stop] };
      connection.close(new Superseded("The run was stopped."));
    };
    try {
      let progress = await call((service) => {
        const changes = changesBetween(this.#sentFiles, files);
        this.#sentFiles = files;
        return service.begin(run, request, changes, this.#kept, rehearsal);
      });
      while (!progress.summary) {
        onProgress?.(progress.steps);
        const stop = this.#stopped === run;
        progress = await call((service) => (stop ? service.stop(run) : service.advance(run)));
      }
      if (progress.summary.outcome !== "incomplete") this.#keep(connection, run);
      return remoteRun(run, progress.summary, call, progress.answers);
    } catch (error) {
      if (stopped && run === this.#newest) return this.record({ ...stopped, files }, onProgress);
      throw error;
    }
  }

  /** Whether a run can still be asked about. */
  holds(run: RemoteRun): boolean {
    return this.#holds(run.number);
  }

  /** Ends the recording under way. It resolves with the run so far, with `problem.stopped`. */
  stop(): void {
    this.#stopped = this.#newest;
    void this.#connection?.catchUp();
  }

  /** Ends the worker and frees all its memory. A later `record` starts a new one. */
  dispose(): void {
    this.#newest += 1;
    this.#connection?.close(new Superseded("The session was disposed of."));
  }

  #connect(): Connection {
    if (!this.#connection || this.#connection.closed) {
      this.#connection = new Connection();
      this.#kept = null;
      this.#sentFiles = new Map();
    }
    return this.#connection;
  }

  #holds(run: number): boolean {
    return run === this.#newest || run === this.#kept;
  }

  #keep(connection: Connection, run: number): void {
    const earlier = this.#kept;
    this.#kept = run;
    // A dead worker has freed it too, and the next call reports the death.
    if (earlier !== null) connection.call((service) => service.free(earlier)).catch(() => {});
  }

  /** Makes calls on behalf of `run`, for as long as the worker holds it. */
  #caller(connection: Connection, run: number): Caller {
    const superseded = Symbol();
    const isHeld = () => this.#holds(run);
    return async <Result>(send: Send<Result>) => {
      const answer = await connection
        .call<Result | typeof superseded>(async (service) =>
          isHeld() ? send(service) : superseded,
        )
        .catch((error: unknown): typeof superseded => {
          if (isHeld()) throw error;
          return superseded;
        });
      if (answer === superseded || !isHeld()) throw new Superseded("A newer run has begun.");
      return answer;
    };
  }
}

type Send<Result> = (service: Remote<Service>) => Promise<Result>;
type Caller = <Result>(send: Send<Result>) => Promise<Result>;
