import type { ConsoleAction, ConsoleEntry, Dialect, Problem } from "../generated/data.js";
import { Project } from "../project/project.js";
import {
  afterEdit,
  type Caret,
  type Destination,
  type Place,
  reach,
  restingStep,
  toPlace,
  toStep,
} from "../scenes/destination.js";
import { actingInterpreter } from "../scenes/interpreters.js";
import {
  AT_NEW_STEP,
  defaultOutlook,
  type Outlook,
  type Scene,
  SceneLoader,
} from "../scenes/scene.js";
import { Session } from "../worker/client.js";
import { EngineFailure, Superseded } from "../worker/errors.js";
import type { Rehearsal } from "../worker/rehearsal.js";
import { HeldPlace } from "./held-place.js";
import { Inputs } from "./inputs.js";
import { Progress } from "./progress.js";
import { RequestQueue } from "./request-queue.js";
import type { RunState } from "./state.js";

export interface ExplorerListener {
  /** Something that is drawn has changed. */
  changed(): void;
  /** The user changed the console's entries, or where the run stops. */
  branched(): void;
  recorded(outcome: Scene["summary"]): void;
  failed(message: string): void;
}

/** The project, its run and the step in view. Each request starts from where the last one ended. */
export class Explorer {
  project = new Project();
  dialect: Dialect = "8.6";
  carryOn = false;
  /** The URL of the index of a hosted Tcllib. It is the page's choice, and no part of a state. */
  libraries: string | undefined;
  outlook = defaultOutlook;
  scene: Scene | undefined;
  /** Why the script cannot run yet. The scene is of the last script that could, if one did. */
  incomplete: Problem | undefined;
  failure: string | undefined;
  readonly progress = new Progress(() => this.progressed());

  private readonly session = new Session();
  private loader: SceneLoader | undefined;
  private started = false;
  private step = 0;
  /** A step that was asked for from outside and is not on show yet. */
  private requested: number | null | undefined;
  private readonly inputs = new Inputs();
  /** The user has pressed Stop, and no run has said yet where it ended. */
  private isStopping = false;
  private readonly held = new HeldPlace();
  private readonly requests = new RequestQueue({
    show: () => this.show(),
    shown: () => this.shown(),
    failed: (error) => this.fail(error),
  });
  /** A dead worker is replaced once for each run, so that a script that kills it does not loop. */
  private mayRestart = true;

  constructor(private readonly listener: ExplorerListener) {}

  get runState(): RunState {
    const { entries, stops } = structuredClone(this.inputs.for(this.project));
    return {
      dialect: this.dialect,
      step: this.chosenStep,
      branch: entries,
      ...(this.carryOn && { carryOn: true }),
      ...(stops.length > 0 && { stops }),
    };
  }

  /** The step in view, or the one that is about to be. Null is where the run comes to rest. */
  get chosenStep(): number | null {
    const { loader, step, requested } = this;
    if (requested !== undefined) return requested;
    return loader && step !== restingStep(loader.recording.run.summary) ? step : null;
  }

  get entries(): ConsoleEntry[] {
    return this.inputs.for(this.project).entries;
  }

  get busy(): boolean {
    return this.requests.busy;
  }

  /** A step chosen earlier is being kept through edits, whether or not the last run reached it. */
  get holdsPlace(): boolean {
    return this.held.isHeld;
  }

  settled(): Promise<void> {
    return this.requests.settled();
  }

  start(): void {
    if (this.started) return;
    this.started = true;
    this.rerun(toStep(this.requested ?? null));
  }

  /** Frees the worker. `start` comes back to the same step. */
  suspend(): void {
    this.requested = this.chosenStep;
    this.started = false;
    this.loader = undefined;
    this.session.dispose();
  }

  /** Changes the state from outside. With no step given, the place is kept if it can be. */
  load(changes: Partial<RunState>, project = this.project): void {
    const { dialect, step, branch, carryOn, stops } = changes;
    if (step !== undefined || branch) this.held.release();
    const destination = step === undefined ? toPlace(this.holdPlace(project)) : toStep(step);
    this.setProject(project);
    this.dialect = dialect ?? this.dialect;
    this.carryOn = carryOn ?? this.carryOn;
    if (step !== undefined) this.requested = step;
    if (branch) this.inputs.setEntries(branch, this.project);
    if (stops) this.inputs.setStops(stops, this.project);
    this.rerun(destination, { keepLastGood: !branch });
  }

  /** Takes the user's edit. The picture goes to `caret`, unless it is to keep its place and can. */
  edit(project: Project, caret: Caret, { keepPlace }: { keepPlace: boolean }): void {
    const aim = { place: this.holdPlace(project), caret, keepPlace };
    if (!keepPlace) this.held.release();
    this.setProject(project);
    this.start();
    this.rerun(afterEdit(aim), { rehearsal: { aim, from: this.step, outlook: this.outlook } });
  }

  seek(step: number | null): void {
    this.requested = step;
    this.go(toStep(step));
  }

  /** `kept` are choices that would otherwise hold for the step in view only. */
  go(destination: Destination, kept: Partial<Outlook> = {}): void {
    this.held.release();
    this.requests.add(async () => {
      await this.arrive(destination);
      if (Object.keys(kept).length > 0) this.outlook = { ...this.outlook, ...kept };
    });
  }

  look(choices: Partial<Outlook>): void {
    this.outlook = { ...this.outlook, ...choices };
    this.requests.add(async () => {});
  }

  /** Ends a long recording where it has got to. */
  stop(): void {
    this.mayRestart = false;
    this.isStopping = true;
    this.session.stop();
  }

  /** Lets a stopped run go on to its end. */
  runOn(): void {
    this.load({ stops: [], step: null });
    this.listener.branched();
  }

  /** Runs a console entry at the step in view, in the chosen frame. */
  enter(action: ConsoleAction): void {
    this.start();
    this.outlook = { ...this.outlook, draft: null };
    this.requests.add(async () => {
      const scene = await this.loader?.load(this.step, this.outlook);
      if (action.kind === "return" && !scene?.moment.canReturn) return;
      const { entries } = this.inputs;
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
    this.requests.add(async () => {
      const { entries } = this.inputs;
      const kept = entries.slice(0, Math.max(0, entries.length - count));
      const at = entries[kept.length]?.at;
      await this.rebranch(kept, (run) => (at ? run.findBookmark(at) : restingStep(run.summary)));
    });
  }

  /** While the script is half typed, the console works on the one in the picture. */
  private async rebranch(entries: ConsoleEntry[], destination: Destination): Promise<void> {
    this.held.release();
    this.inputs.setEntries(entries);
    this.listener.branched();
    const recording = this.record(this.incomplete ? this.inputs.project : this.project);
    await this.adopt(await recording, destination, { keepLastGood: false });
  }

  /** A frame that was chosen in one run is no frame of the next. */
  private setProject(project: Project): void {
    this.project = project;
    this.isStopping = false;
    this.outlook = { ...this.outlook, frame: null };
  }

  /** The place in view, in terms of `project`. It is remembered until the user goes elsewhere. */
  private holdPlace(project: Project): Place {
    const { scene, chosenStep: step } = this;
    const isMidRun = scene && step !== null && this.requested === undefined;
    return this.held.findIn(project) ?? (isMidRun ? this.held.hold(scene, project) : { step });
  }

  private rerun(
    destination: Destination,
    { keepLastGood = true, rehearsal }: { keepLastGood?: boolean; rehearsal?: Rehearsal } = {},
  ): void {
    this.listener.changed();
    if (!this.started) return;
    this.mayRestart = true;
    // Recording starts at once, so that it supersedes a long one that the queue is waiting for.
    const recording = this.record(this.project, rehearsal);
    recording.catch(() => {});
    this.requests.add(async () => this.adopt(await recording, destination, { keepLastGood }));
  }

  private async record(project: Project, rehearsal?: Rehearsal): Promise<SceneLoader> {
    const { entries, stops } = this.inputs.for(project);
    const { dialect, carryOn, libraries } = this;
    const given = { source: project.code, project: project.request, files: project.contents };
    const request = { ...given, dialect, carryOn, libraries, limits: {}, console: entries, stops };
    const run = await this.progress.of((report) => this.session.record(request, report, rehearsal));
    if (this.isStopping) {
      this.isStopping = false;
      this.inputs.setStops(run.summary.stops, project);
      this.listener.branched();
    }
    return new SceneLoader({ run, project, entries });
  }

  private async adopt(
    loader: SceneLoader,
    destination: Destination,
    { keepLastGood }: { keepLastGood: boolean },
  ): Promise<void> {
    const { run, project } = loader.recording;
    const { outcome, problem } = run.summary;
    this.failure = undefined;
    if (project.isSameAs(this.project)) {
      this.incomplete = outcome === "incomplete" && problem ? problem : undefined;
    }
    const hasGood = this.loader && this.loader.recording.run.summary.outcome !== "incomplete";
    if (outcome !== "incomplete" || !hasGood || !keepLastGood) {
      this.loader = loader;
      this.inputs.moveTo(project);
      this.outlook = { ...this.outlook, ...AT_NEW_STEP, historyFrom: 0 };
      this.step = Math.min(this.step, run.summary.steps);
      await this.arrive(destination);
    } else if (
      this.loader &&
      !this.session.holds(this.loader.recording.run) &&
      this.requests.isOnLast
    ) {
      // The last good run went with a worker that was replaced.
      this.loader = await this.record(this.inputs.project);
    }
    if (this.incomplete && this.loader) {
      this.loader = this.loader.beforeItsError();
      this.step = Math.min(this.step, this.loader.recording.run.summary.steps);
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

  /** While a newer script runs, the old picture stays, but not the old script's error. */
  private progressed(): void {
    const { scene } = this;
    if (
      this.progress.steps !== undefined &&
      scene?.summary.problem &&
      !scene.project.isSameAs(this.project)
    ) {
      this.scene = { ...scene, summary: { ...scene.summary, outcome: "ok", problem: null } };
    }
    this.listener.changed();
  }

  private async show(): Promise<void> {
    if (!this.loader) return;
    this.requested = undefined;
    const { frame } = this.outlook;
    this.scene = await this.loader.load(this.step, this.outlook);
    // Another run may give the same id to another frame, so a choice ends with its frame.
    const isThere = actingInterpreter(this.scene.moment).frames.items.some(
      ({ id }) => id === frame,
    );
    if (frame !== null && frame === this.outlook.frame && !isThere) {
      this.outlook = { ...this.outlook, frame: null };
    }
  }

  /** The search for a history goes on between requests, until the history has been found. */
  private shown(): void {
    const { loader, scene, requests } = this;
    if (loader && typeof scene?.searched === "number") {
      const search = async () => typeof (await loader.searchHistory(this.outlook)) === "number";
      requests.workInBackground(search);
    }
    this.listener.changed();
  }

  /** With the engine gone the picture goes too, since it would not be of the script on show. */
  private fail(error: unknown): void {
    if (error instanceof Superseded || !this.started) return;
    this.requested = this.chosenStep;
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
