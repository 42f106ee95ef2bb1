import { randomBytes, timingSafeEqual } from "node:crypto";
import { basename } from "node:path";
import { problemWithFiles } from "../files/check.js";
import { canonicalName, isWithin, pathOf } from "../files/names.js";
import type { ServedLibraries } from "../files/served-libraries.js";
import type { Dialect } from "../index.js";
import type { StoredFile } from "../project/file.js";
import { FollowedDisk } from "./followed-disk.js";
import { FollowedFile, POLL_MS } from "./followed-file.js";
import type { ScriptOptions } from "./options.js";
import { printable } from "./stdio.js";
import { Workspace } from "./workspace.js";

/** What the page is told. `www/src/followed-news.ts` reads it. */
export interface News {
  name: string;
  /** False for standard input, whose name is no file's. */
  isFile: boolean;
  dialect: Dialect;
  carryOn: boolean;
  /** The entry script's last readable text. */
  code: string;
  /** Why the entry script or the set-up cannot be read now, if so. */
  problem?: string;
  settings: { name: string; directory: string; env: Record<string, string>; setup?: string };
  /** Where the disk is served. It changes whenever an earlier answer may be out of date. */
  disk: string;
  /** Every file that has been read. A listener gets the content of each `serial` once. */
  files: { name: string; serial: number; content?: StoredFile }[];
}

/** News makes the page run the script again, so it waits for a pause in the reading of files. */
const PAUSE_MS = 150;
const LONGEST_WAIT_MS = 2000;

/** The script that the page follows, with its settings and the files that it has read. */
export class FollowedProject {
  /** Only a page that has had the news knows it. */
  readonly #token = randomBytes(24).toString("base64url");
  readonly #disk: FollowedDisk;
  /** Its files are followed too, but they never join the project. */
  readonly #libraries: FollowedDisk;
  #librariesVersion = 0;
  readonly #listeners = new Set<() => void>();
  readonly #notes = new Set<string>();
  #version = 0;
  #batch: { since: number; timer: ReturnType<typeof setTimeout> } | undefined;

  static async open(path: string, options: ScriptOptions): Promise<FollowedProject> {
    const entry = await FollowedFile.open(path);
    const setup = options.setup === undefined ? undefined : await FollowedFile.open(options.setup);
    return new FollowedProject(new Workspace(path, options), options, entry, setup);
  }

  private constructor(
    private readonly workspace: Workspace,
    private readonly options: ScriptOptions,
    private readonly entry: FollowedFile,
    private readonly setup: FollowedFile | undefined,
  ) {
    this.#disk = new FollowedDisk(
      workspace.disk,
      () => entry.code.length,
      () => this.#tellSoon(),
    );
    this.#libraries = new FollowedDisk(workspace.disk);
    for (const file of setup ? [entry, setup] : [entry]) {
      file.onChange = () => {
        // What was saved along with it belongs in the same news.
        this.#poll();
        this.#changed();
      };
    }
    this.#keepPolling();
  }

  /** Calls the listener now and after each change. Returns a function that stops it. */
  subscribe(listener: (news: News) => void): () => void {
    let sent = new Set<number>();
    const tell = () => {
      const news = this.#news(sent);
      sent = new Set(news.files.map(({ serial }) => serial));
      listener(news);
    };
    if (this.#poll()) this.#changed();
    this.#listeners.add(tell);
    tell();
    return () => this.#listeners.delete(tell);
  }

  hasToken(token: string): boolean {
    const [given, wanted] = [Buffer.from(token), Buffer.from(this.#token)];
    return given.length === wanted.length && timingSafeEqual(given, wanted);
  }

  /** Answers one of the questions of `worker/remote-disk.ts`, or fails with the reason. */
  answer(question: string | undefined, path: string): string | Uint8Array {
    const isLibrary = this.workspace.apart.some((folder) => isWithin(folder, path));
    const disk = isLibrary ? this.#libraries : this.#disk;
    if (question === "list") return JSON.stringify(disk.list(path));
    if (question === "read") return disk.read(path);
    if (question === "script") return disk.readScript(path);
    if (question === "libraries") return JSON.stringify(this.#servedLibraries());
    if (question !== "missing") throw new Error("there is no such question");
    this.#explainMissing(path);
    return "";
  }

  #servedLibraries(): ServedLibraries {
    const { libraries: folders, apart } = this.workspace;
    return { folders, apart, url: `../libraries-${this.#librariesVersion}/` };
  }

  /** Returns whether anything that was served has changed. */
  #poll(): boolean {
    const hasLibraryChanged = this.#libraries.poll();
    if (hasLibraryChanged) this.#librariesVersion += 1;
    return this.#disk.poll() || hasLibraryChanged;
  }

  /** A run has ended for lack of this file. If it exists, the user is told once what hides it. */
  #explainMissing(name: string): void {
    const note = this.workspace.whyHidden(pathOf(name, this.workspace.start));
    if (!note || this.#notes.has(note)) return;
    this.#notes.add(note);
    console.error(printable(`tclscope: note: ${note}`));
  }

  #news(sent: Set<number>): News {
    const { workspace, options, entry, setup } = this;
    const { given, name: entryName, start: directory } = workspace;
    const files = [...this.#disk.files].flatMap(([path, { serial, content }]) => {
      const name = canonicalName(path, directory);
      if (content === undefined || name === entryName) return [];
      // A name that no project can have stays on the disk, where the run still finds it.
      if (problemWithFiles([[name, ""]], directory)) return [];
      return [{ name, serial, content: sent.has(serial) ? undefined : content }];
    });
    return {
      name: given === "-" ? "standard input" : basename(given),
      isFile: given !== "-",
      dialect: options.dialect,
      carryOn: options.carryOn,
      code: entry.code,
      problem: entry.problem ?? setup?.problem,
      settings: { name: entryName, directory, env: options.env, setup: setup?.code },
      disk: `disk/${this.#token}/${this.#version}/`,
      files,
    };
  }

  /** The more files there are, the longer it rests, so that polling takes a twentieth of the time. */
  #keepPolling(): void {
    const start = performance.now();
    if (this.#listeners.size > 0 && this.#poll()) this.#changed();
    const rest = Math.max(POLL_MS, 20 * (performance.now() - start));
    setTimeout(() => this.#keepPolling(), Math.min(rest, LONGEST_WAIT_MS)).unref();
  }

  #changed(): void {
    this.#version += 1;
    this.#tell();
  }

  #tellSoon(): void {
    const since = this.#batch?.since ?? performance.now();
    const wait = Math.min(PAUSE_MS, since + LONGEST_WAIT_MS - performance.now());
    clearTimeout(this.#batch?.timer);
    this.#batch = { since, timer: setTimeout(() => this.#tell(), Math.max(0, wait)) };
  }

  #tell(): void {
    clearTimeout(this.#batch?.timer);
    this.#batch = undefined;
    for (const tell of this.#listeners) tell();
  }
}
