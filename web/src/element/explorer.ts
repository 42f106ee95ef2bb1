import type { ConsoleAction, ConsoleEntry, Dialect, Problem } from "../generated/data.js";
import { createSession } from "../worker/client.js";
import { EngineFailure, Superseded } from "../worker/errors.js";
import type { Rehearsal } from "../worker/rehearsal.js";
import {
  afterEdit,
  type Destination,
  type Place,
  reach,
  restingStep,
  toPlace,
  toStep,
} from "./destination.js";
import { mapBookmark, mapEntries, mapOffsets } from "./offsets.js";
import { Progress } from "./progress.js";
import { AT_NEW_STEP, defaultOutlook, type Outlook, type Scene, SceneLoader } from "./scene.js";
import type { ScopeState } from "./state.js";

export interface ExplorerListener {
  /** Something that is drawn has changed. */
  changed(): void;
  /** The user changed the console's entries. */
  branched(): void;
  recorded(outcome: Scene["summary"]): void;
  failed(message: string): void;
}

/**
 * The script, its run and the place in it; it knows nothing of the DOM.
 *
 * Requests are carried out in the order they were made, each from where the last one ended, and
 * a scene is loaded only when none is waiting. So five quick steps go five steps, and draw once.
 */
export class Explorer {
  code = "";
  dialect: Dialect = "8.6";
  carryOn = false;
  outlook = defaultOutlook;
  scene: Scene | undefined;
  /** Why the script cannot run yet. The scene is of the last script that could, if one did. */
  incomplete: Problem | undefined;
  failure: string | undefined;
  readonly progress = new Progress(() => this.listener.changed());

  private readonly session = createSession();
  private loader: SceneLoader | undefined;
  private started = false;
  private step = 0;
  /** A step that was asked for from outside and is not on show yet. */
  private requested: number | null | undefined;
  /** The entries' bookmarks are offsets in `source`, which lags behind half-typed code. */
  private branch: { entries: ConsoleEntry[]; source: string } = { entries: [], source: "" };
  private queue = Promise.resolve();
  private waiting = 0;
  /** A dead worker is replaced once for each run, so that a script that kills it does not loop. */
  private mayRestart = true;

  constructor(private readonly listener: ExplorerListener) {}

  get state(): ScopeState {
    const { code, dialect, loader, step, requested } = this;
    const atRest = loader && step === restingStep(loader.recording.run.summary);
    return {
      code,
      dialect,
      step: requested !== undefined ? requested : loader && !atRest ? step : null,
      branch: structuredClone(mapEntries(this.branch.entries, this.branch.source, code)),
      ...(this.carryOn && { carryOn: true }),
    };
  }

  get busy(): boolean {
    return this.waiting > 0;
  }

  async settled(): Promise<void> {
    while (this.busy) await this.queue;
  }

  start(): void {
    if (this.started) return;
    this.started = true;
    this.rerun(toStep(this.requested ?? null));
  }

  /** Frees the worker. `start` comes back to the same step. */
  suspend(): void {
    this.requested = this.state.step;
    this.started = false;
    this.loader = undefined;
    this.session.dispose();
  }

  /** Changes the state from outside. With no step given, the place is kept if it can be. */
  load({ code, dialect, step, branch, carryOn }: Partial<ScopeState>): void {
    const destination = step === undefined ? toPlace(this.placeIn(code)) : toStep(step);
    this.code = code ?? this.code;
    this.dialect = dialect ?? this.dialect;
    this.carryOn = carryOn ?? this.carryOn;
    if (step !== undefined) this.requested = step;
    if (branch) this.branch = { entries: branch, source: this.code };
    this.rerun(destination, { keepLastGood: !branch });
  }

  /** Takes the user's edit. The picture goes to `caret`, unless it is to keep its place and can. */
  edit(code: string, caret: number, { keepPlace }: { keepPlace: boolean }): void {
    const aim = { place: this.placeIn(code), caret, keepPlace };
    this.code = code;
    this.start();
    this.rerun(afterEdit(aim), { rehearsal: { aim, from: this.step, outlook: this.outlook } });
  }

  seek(step: number | null): void {
    this.requested = step;
    this.go(toStep(step));
  }

  go(destination: Destination): void {
    this.enqueue(() => this.arrive(destination));
  }

  look(choices: Partial<Outlook>): void {
    this.outlook = { ...this.outlook, ...choices };
    this.enqueue(async () => {});
  }

  /** Ends a long recording where it has got to. */
  stop(): void {
    this.mayRestart = false;
    this.session.stop();
  }

  /** Runs a console entry at the step in view, in the chosen frame. */
  enter(action: ConsoleAction): void {
    this.start();
    this.outlook = { ...this.outlook, draft: null };
    this.enqueue(async () => {
      const scene = await this.loader?.load(this.step, this.outlook);
      if (action.kind === "return" && !scene?.moment.canReturn) return;
      const { entries } = this.branch;
      const id = entries.reduce((highest, entry) => Math.max(highest, entry.id), 0) + 1;
      const at = scene?.moment.consoleAt ?? null;
      const frame = scene?.chosenFrame?.position ?? null;
      if (action.kind !== "eval" && action.kind !== "host") this.look({ frame: null });
      await this.rebranch(
        [...entries, { id, at, frame, action }],
        ({ summary }) => summary.console.find((result) => result.id === id)?.step ?? null,
      );
    });
  }

  /** Takes back the last `count` console entries, and returns to where the first was typed. */
  undo(count: number): void {
    this.enqueue(async () => {
      const { entries } = this.branch;
      const kept = entries.slice(0, Math.max(0, entries.length - count));
      const at = entries[kept.length]?.at;
      await this.rebranch(kept, (run) => (at ? run.findBookmark(at) : restingStep(run.summary)));
    });
  }

  /** While the script is half typed, the console works on the one in the picture. */
  private async rebranch(entries: ConsoleEntry[], destination: Destination): Promise<void> {
    this.branch = { ...this.branch, entries };
    this.listener.branched();
    const recording = this.record(this.incomplete ? this.branch.source : this.code);
    await this.adopt(await recording, destination, { keepLastGood: false });
  }

  private placeIn(code = this.code): Place {
    const { scene } = this;
    const { step } = this.state;
    if (!scene || step === null || this.requested !== undefined) return { step };
    return { bookmark: mapBookmark(scene.moment.bookmark, mapOffsets(scene.source, code)) };
  }

  private rerun(
    destination: Destination,
    { keepLastGood = true, rehearsal }: { keepLastGood?: boolean; rehearsal?: Rehearsal } = {},
  ): void {
    this.listener.changed();
    if (!this.started) return;
    this.mayRestart = true;
    // Recording starts at once, so that it supersedes a long one that the queue is waiting for.
    const recording = this.record(this.code, rehearsal);
    recording.catch(() => {});
    this.enqueue(async () => this.adopt(await recording, destination, { keepLastGood }));
  }

  private async record(source: string, rehearsal?: Rehearsal): Promise<SceneLoader> {
    const entries = mapEntries(this.branch.entries, this.branch.source, source);
    const { dialect, carryOn } = this;
    const request = { source, dialect, carryOn, limits: {}, console: entries };
    const run = await this.progress.of((report) => this.session.record(request, report, rehearsal));
    return new SceneLoader({ run, source, entries });
  }

  private async adopt(
    loader: SceneLoader,
    destination: Destination,
    { keepLastGood }: { keepLastGood: boolean },
  ): Promise<void> {
    const { run, source } = loader.recording;
    const { outcome, problem } = run.summary;
    this.failure = undefined;
    if (source === this.code) {
      this.incomplete = outcome === "incomplete" && problem ? problem : undefined;
    }
    const hasGood = this.loader && this.loader.recording.run.summary.outcome !== "incomplete";
    if (outcome !== "incomplete" || !hasGood || !keepLastGood) {
      this.loader = loader;
      this.branch = {
        entries: mapEntries(this.branch.entries, this.branch.source, source),
        source,
      };
      this.outlook = { ...this.outlook, ...AT_NEW_STEP, historyFrom: 0 };
      this.step = Math.min(this.step, run.summary.steps);
      await this.arrive(destination);
    } else if (
      this.loader &&
      !this.session.holds(this.loader.recording.run) &&
      this.waiting === 1
    ) {
      // The last good run went with a worker that was replaced.
      this.loader = await this.record(this.branch.source);
    }
    this.listener.recorded(run.summary);
  }

  private async arrive(destination: Destination): Promise<void> {
    const run = this.loader?.recording.run;
    if (!run) return;
    const step = await reach(destination, run, this.step);
    if (step !== this.step) this.outlook = { ...this.outlook, ...AT_NEW_STEP };
    this.step = step;
  }

  private enqueue(request: () => Promise<void>): void {
    this.waiting += 1;
    const fail = (error: unknown) => this.fail(error);
    this.queue = this.queue.then(async () => {
      await request().catch(fail);
      const isLast = this.waiting === 1;
      if (isLast) await this.show().catch(fail);
      this.waiting -= 1;
      if (isLast) this.listener.changed();
    });
  }

  private async show(): Promise<void> {
    if (!this.loader) return;
    this.requested = undefined;
    this.scene = await this.loader.load(this.step, this.outlook);
  }

  /** With the engine gone the picture goes too, since it would not be of the script on show. */
  private fail(error: unknown): void {
    if (error instanceof Superseded || !this.started) return;
    this.requested = this.state.step;
    this.loader = undefined;
    if (error instanceof EngineFailure && this.mayRestart) {
      this.rerun(toStep(this.requested));
      this.mayRestart = false;
      return;
    }
    this.failure = error instanceof Error ? error.message : String(error);
    this.scene = undefined;
    this.listener.failed(this.failure);
  }
}
