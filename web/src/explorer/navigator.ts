import type { Project } from "../project/project.js";
import { by, type Caret, type Destination, toCaret } from "../scenes/destination.js";
import { mapOffsets } from "../scenes/offsets.js";
import type { Outlook } from "../scenes/scene.js";
import type { Explorer } from "./explorer.js";

const PLAY_INTERVAL_MS = 700;

/** The ways a user moves through a run, and who has the lead: the caret or the controls. */
export class Navigator {
  followsCaret = true;
  /** The caret chose the step in view, so the editor is already where it should be. */
  caretLeads = false;
  /** The user chose the open file, so it stays open until they move through the run. */
  keepsFile = false;
  private player: ReturnType<typeof setInterval> | undefined;

  constructor(
    private readonly explorer: Explorer,
    private readonly changed: () => void,
  ) {}

  get playing(): boolean {
    return this.player !== undefined;
  }

  go(destination: Destination, kept?: Partial<Outlook>): void {
    this.release();
    this.explorer.go(destination, kept);
  }

  /** Something other than the caret or the player is about to choose the step. */
  release({ keepFile = false } = {}): void {
    this.pause();
    this.caretLeads = false;
    this.keepsFile &&= keepFile;
  }

  keepFile(): void {
    this.pause();
    this.keepsFile = true;
  }

  caretMoved(caret: Caret): void {
    if (this.followsCaret || !this.playing) this.keepFile();
    if (!this.followsCaret) return;
    this.caretLeads = true;
    const shown = this.inPicture(caret);
    if (shown) this.explorer.go(toCaret(shown));
  }

  /** A step chosen with the controls survives an edit, unless the caret has moved since. */
  edited(project: Project, caret: Caret): void {
    this.keepFile();
    const midRun = Boolean(this.explorer.chosenStep) || this.explorer.holdsPlace;
    const keepPlace = !this.followsCaret || (!this.caretLeads && midRun);
    this.caretLeads = !keepPlace;
    this.explorer.edit(project, caret, { keepPlace });
  }

  togglePlay(): void {
    if (this.playing) {
      this.pause();
      return;
    }
    const forward: Destination = (run, from) => by("forward", this.explorer.outlook)(run, from);
    this.go((run, from) => (from < run.summary.steps ? forward(run, from) : 0));
    this.player = setInterval(() => {
      this.explorer.go(async (run, from) => {
        const next = (await forward(run, from)) ?? Number.POSITIVE_INFINITY;
        if (next >= run.summary.steps) this.pause();
        return this.playing || next === run.summary.steps ? next : null;
      });
    }, PLAY_INTERVAL_MS);
    this.changed();
  }

  pause(): void {
    if (!this.playing) return;
    clearInterval(this.player);
    this.player = undefined;
    this.changed();
  }

  /** Half-typed code has no run, so the caret is traced back to the project in the picture. */
  private inPicture(caret: Caret): Caret | undefined {
    const { scene, project, incomplete } = this.explorer;
    if (!scene || !incomplete) return caret;
    const now = project.file(caret.file);
    const then = scene.project.follow(project, caret.file);
    if (!now || !then) return undefined;
    const offset = mapOffsets(now.text, then.file.text)(caret.offset);
    if (offset === null) return undefined;
    return { offset, file: then.file === scene.project.entry ? undefined : then.name };
  }
}
