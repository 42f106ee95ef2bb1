import { watchFile } from "node:fs";
import { reason } from "./errors.js";
import { readScriptFile } from "./script-file.js";

export const POLL_MS = 150;

/** Many editors empty a file before they write it, so an empty file is believed only after this. */
export const EMPTY_FOR_MS = 2000;

/** A script that the user named, read again each time it is saved. */
export class FollowedFile {
  /** Why it cannot be read now, if so. */
  problem: string | undefined;
  onChange = () => {};
  #reading = Promise.resolve();
  #emptied: ReturnType<typeof setTimeout> | undefined;

  static async open(path: string): Promise<FollowedFile> {
    return new FollowedFile(path, (await readScriptFile(path)).code);
  }

  private constructor(
    path: string,
    /** Its last readable text. */
    public code: string,
  ) {
    if (path === "-") return;
    // Polling follows the name. A watcher would lose the file when an editor saves by renaming.
    watchFile(path, { interval: POLL_MS, persistent: false }, () => {
      this.#reading = this.#reading.then(() => this.#reread(path));
    });
  }

  async #reread(path: string): Promise<void> {
    clearTimeout(this.#emptied);
    try {
      const { code } = await readScriptFile(path);
      if (code === "") this.#emptied = setTimeout(() => this.#change(code), EMPTY_FOR_MS);
      else this.#change(code);
    } catch (error) {
      this.#change(this.code, reason(error));
    }
  }

  #change(code: string, problem?: string): void {
    [this.code, this.problem] = [code, problem];
    this.onChange();
  }
}
