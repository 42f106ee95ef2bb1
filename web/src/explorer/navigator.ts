import { type Destination, toCaret } from "../scenes/destination.js";
import { mapOffsets } from "../scenes/offsets.js";
import type { Outlook } from "../scenes/scene.js";
import type { Explorer } from "./explorer.js";

const PLAY_INTERVAL_MS = 700;

/** The ways a user moves through a run, and who has the lead: the caret or the controls. */
export class Navigator {
  followsCaret = true;
  /** The caret chose the step in view, so the editor is already where it should be. */
  caretLeads = false;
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
  release(): void {
    this.pause();
    this.caretLeads = false;
  }

  caretMoved(offset: number): void {
    const { scene, code } = this.explorer;
    if (!this.followsCaret) return;
    this.pause();
    this.caretLeads = true;
    // Half-typed code has no run, so the caret is traced back to the script in the picture.
    const shown =
      scene && this.explorer.incomplete ? mapOffsets(code, scene.source)(offset) : offset;
    if (shown !== null) this.explorer.go(toCaret(shown));
  }

  /** A step chosen with the controls survives an edit, unless the caret has moved since. */
  edited(code: string, offset: number): void {
    this.pause();
    const midRun = Boolean(this.explorer.state.step) || this.explorer.holdsPlace;
    const keepPlace = !this.followsCaret || (!this.caretLeads && midRun);
    this.caretLeads = !keepPlace;
    this.explorer.edit(code, offset, { keepPlace });
  }

  togglePlay(): void {
    if (this.playing) {
      this.pause();
      return;
    }
    this.go(({ summary }, from) => (from < summary.steps ? from + 1 : 0));
    this.player = setInterval(() => {
      this.explorer.go(({ summary }, from) => {
        if (from + 1 >= summary.steps) this.pause();
        return this.playing || from + 1 === summary.steps ? from + 1 : null;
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
}
