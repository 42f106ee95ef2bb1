import type { Review, ReviewRequest } from "../generated/data.js";
import { Superseded } from "../worker/errors.js";
import type { Explorer } from "./explorer.js";

/** Most mistakes on the line being typed are gone at the next key, so a review waits for a pause. */
const PAUSE_MS = 350;
const MOST_STEPS = 1_000_000;

type Subject = Pick<ReviewRequest, "dialect" | "carryOn" | "skippedOnly"> &
  Pick<Explorer, "project" | "libraries">;

/** Keeps a review of the explorer's project. It works only once the picture is on show. */
export class Reviews {
  /** The latest. It may be of an earlier script. */
  review: Review | undefined;
  private reviewed: Subject | undefined;
  private pending: { subject: Subject; abort: AbortController } | undefined;

  constructor(
    private readonly explorer: Explorer,
    private readonly wantsHints: () => boolean,
    private readonly changed: () => void,
  ) {}

  get isCurrent(): boolean {
    return this.isWanted(this.reviewed);
  }

  /** Starts a review if one is due, and drops one that no longer is. */
  update(): void {
    if (this.pending && !this.isWanted(this.pending.subject)) this.stop();
    const { scene, busy, project } = this.explorer;
    if (this.pending || this.isCurrent || busy || !scene) return;
    const subject = this.subject();
    const { outcome, steps } = scene.summary;
    const isNeeded = !subject.skippedOnly || subject.carryOn || outcome === "error";
    const canRun = isNeeded && scene.project.isSameAs(project) && outcome !== "incomplete";
    const pending = { subject, abort: new AbortController() };
    const { signal } = pending.abort;
    const request = {
      ...subject,
      source: project.code,
      project: project.request,
      limits: {},
      steps: outcome === "limit" ? Math.min(steps, MOST_STEPS) : MOST_STEPS,
    };
    const work = async () => {
      const review = canRun ? await scene.run.review(request, signal) : undefined;
      if (!signal.aborted) [this.review, this.reviewed] = [review, subject];
    };
    const fail = (error: unknown) => {
      // The picture reports a failure of the engine, and a newer run gets a review of its own.
      if (error instanceof Superseded || signal.aborted) return;
      [this.review, this.reviewed] = [undefined, subject];
    };
    const finish = () => {
      if (this.pending === pending) this.pending = undefined;
      if (!signal.aborted) this.changed();
    };
    this.pending = pending;
    const timer = setTimeout(
      () => work().catch(fail).finally(finish),
      this.reviewed ? PAUSE_MS : 0,
    );
    signal.addEventListener("abort", () => clearTimeout(timer));
  }

  stop(): void {
    this.pending?.abort.abort();
    this.pending = undefined;
  }

  private subject(): Subject {
    const { project, dialect, carryOn, libraries } = this.explorer;
    return { project, dialect, carryOn, libraries, skippedOnly: !this.wantsHints() };
  }

  private isWanted(subject: Subject | undefined): boolean {
    const { project, dialect, carryOn, libraries, skippedOnly } = this.subject();
    return (
      project.isSameAs(subject?.project) &&
      dialect === subject?.dialect &&
      carryOn === subject.carryOn &&
      libraries === subject.libraries &&
      skippedOnly === subject.skippedOnly
    );
  }
}
