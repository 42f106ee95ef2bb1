import { watchFile } from "node:fs";
import { basename } from "node:path";
import type { Dialect } from "../index.js";
import { reason } from "./errors.js";
import { readScriptFile } from "./script-file.js";

/** What the page is told: the file's last readable text, and why it cannot be read now, if so. */
export interface FileNews {
  name: string;
  /** False for standard input, whose name is no file's. */
  isFile: boolean;
  dialect: Dialect;
  code: string;
  problem?: string;
}

/** Many editors empty a file before they write it, so an empty file is believed only after this. */
const EMPTY_FOR_MS = 2000;

/** A script on disk, read again each time it is saved. */
export class FollowedFile {
  readonly #listeners = new Set<(news: FileNews) => void>();
  #news: FileNews;
  #reading = Promise.resolve();
  #emptied: ReturnType<typeof setTimeout> | undefined;

  static async open(path: string, dialect: Dialect): Promise<FollowedFile> {
    return new FollowedFile(path, dialect, (await readScriptFile(path)).code);
  }

  private constructor(path: string, dialect: Dialect, code: string) {
    const isFile = path !== "-";
    this.#news = { name: isFile ? basename(path) : "standard input", isFile, dialect, code };
    if (!isFile) return;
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
    clearTimeout(this.#emptied);
    try {
      const { code } = await readScriptFile(path);
      const tell = () => this.#tell({ code, problem: undefined });
      if (code === "") this.#emptied = setTimeout(tell, EMPTY_FOR_MS);
      else tell();
    } catch (error) {
      this.#tell({ problem: reason(error) });
    }
  }

  #tell(change: Partial<FileNews>): void {
    this.#news = { ...this.#news, ...change };
    for (const listener of this.#listeners) listener(this.#news);
  }
}
