import { watchFile } from "node:fs";
import { basename } from "node:path";
import type { Dialect } from "../index.js";
import { reason } from "./errors.js";
import { readScriptFile } from "./script-file.js";

/** What the page is told: the file's last readable text, and why it cannot be read now, if so. */
export interface FileNews {
  name: string;
  dialect: Dialect;
  code: string;
  problem?: string;
}

/** A script on disk, read again each time it is saved. */
export class FollowedFile {
  readonly #listeners = new Set<(news: FileNews) => void>();
  #news: FileNews;
  #reading = Promise.resolve();

  static async open(path: string, dialect: Dialect): Promise<FollowedFile> {
    return new FollowedFile(path, dialect, await readScriptFile(path));
  }

  private constructor(path: string, dialect: Dialect, code: string) {
    this.#news = { name: path === "-" ? "standard input" : basename(path), dialect, code };
    if (path === "-") return;
    // Polling follows the name. A watcher would lose the file when an editor saves by renaming.
    watchFile(path, { interval: 150, persistent: false }, () => {
      this.#reading = this.#reading.then(() => this.#reread(path));
    });
  }

  /** Calls the listener now and after each save. Returns a function that stops it. */
  subscribe(listener: (news: FileNews) => void): () => void {
    this.#listeners.add(listener);
    listener(this.#news);
    return () => this.#listeners.delete(listener);
  }

  async #reread(path: string): Promise<void> {
    try {
      this.#news = { ...this.#news, code: await readScriptFile(path), problem: undefined };
    } catch (error) {
      this.#news = { ...this.#news, problem: reason(error) };
    }
    for (const listener of this.#listeners) listener(this.#news);
  }
}
