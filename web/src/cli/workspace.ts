import { statSync } from "node:fs";
import { dirname, isAbsolute, posix, relative, resolve } from "node:path";
import { type FileSource, GivenFile, GivenFiles } from "../files/given.js";
import { canonicalName, isWithin, pathOf, splitPath } from "../files/names.js";
import { Disk } from "./disk.js";
import { type LibraryFolders, libraryFolders } from "./libraries.js";
import { LimitedFiles } from "./limited-files.js";
import type { ScriptOptions } from "./options.js";
import { childPath, namesBelow, nativePath, realPath, scriptPath } from "./paths.js";

/** Where a script is, where it starts and what it may read. Paths are as the script sees them. */
export class Workspace {
  /** The user's working directory. */
  readonly current: string;
  /** The entry script, in the real path of its folder. Standard input has no path. */
  readonly entry: string | undefined;
  readonly root: string;
  /** They are further roots. */
  readonly libraries: LibraryFolders;
  /** The library folders whose files are no part of the project: those that do not hold the script. */
  readonly apart: string[];
  readonly disk: Disk;
  /** Where `check` and the page start the script: outside its root, it could read nothing relative. */
  readonly start: string;

  /** `given` is the script's path as the user wrote it. */
  constructor(
    readonly given: string,
    { root, noFiles, lib }: Pick<ScriptOptions, "root" | "noFiles" | "lib">,
  ) {
    this.current = workingDirectory() ?? this.#real(dirname(given));
    // A pipe, such as the shell's `<(...)`, is in no folder that means anything to the script.
    const isFile = given !== "-" && statSync(given, { throwIfNoEntry: false })?.isFile();
    const folder = isFile ? this.#real(dirname(given)) : this.current;
    this.entry = isFile ? childPath(folder, posix.basename(scriptPath(given))) : undefined;
    const usualRoot = namesBelow(this.current, folder) ? this.current : folder;
    this.root = root === undefined ? usualRoot : this.#real(root);
    this.start = new Disk([this.root]).shows(this.current) ? this.current : folder;

    const named = [isFile ? dirname(given) : ".", root ?? "."].map((it) => this.#absolute(it));
    const ways = [...named, ...this.#shellsSpellings()];
    this.libraries = libraryFolders({ lib, noFiles });
    const libraries = [...new Set(Object.values(this.libraries).flat())];
    this.apart = libraries.filter((library) => !(isFile && isWithin(library, folder)));
    this.disk = new Disk(noFiles ? [] : [this.root, ...libraries], ways);
  }

  /** What positions call the entry script, when the run begins in `start`. */
  get name(): string {
    return this.entry === undefined ? this.given : canonicalName(this.entry, this.start);
  }

  /** The files of one run. The entry script is among them, whatever the rules say of its path. */
  files(entryBytes: Uint8Array): FileSource {
    const { entry, disk } = this;
    const files = new LimitedFiles(disk);
    if (entry === undefined || !disk.obstacle(entry)) return files;
    return new GivenFiles([[entry, new GivenFile(entryBytes)]], "/", files);
  }

  /** A path as the user would write it: absolute if the script's was, or else from where they are. */
  shown(path: string): string {
    if (path === this.entry) return this.given;
    if (isAbsolute(this.given)) return nativePath(path);
    return relative(nativePath(this.current), nativePath(path)) || ".";
  }

  /** Says why the script did not find a file, if that file exists. */
  whyHidden(path: string): string | undefined {
    const obstacle = this.disk.obstacle(path);
    if (!obstacle) return undefined;
    const exists = `${this.shown(path)} exists, but`;
    if (this.disk.roots.length === 0) return `${exists} --no-files hides it`;
    if (obstacle === "notRegular") return `${exists} a script can read only regular files`;
    if (obstacle === "dotName")
      return `${exists} a name that begins with a dot hides it from scripts`;
    const real = realPath(path) ?? path;
    const where = namesBelow(this.root, path) ? "a link on its path leads" : "it is";
    const wider = this.shown(sharedFolder(this.root, namesBelow(this.root, real) ? path : real));
    return `${exists} ${where} outside the script's root, ${nativePath(this.root)}; --root ${wider} would include it`;
  }

  /** A shell's `$PWD` keeps the links by which the user came, and so do paths that are made from it. */
  #shellsSpellings(): string[] {
    const spelt = scriptPath(process.env.PWD ?? "");
    if (!spelt.startsWith("/") || realPath(spelt) !== this.current) return [];
    const root = pathOf(posix.relative(this.current, this.root), spelt);
    return realPath(root) === this.root ? [spelt, root] : [spelt];
  }

  /** It keeps `..`, which after a link does not mean what its text suggests. */
  #absolute(native: string): string {
    if (process.platform === "win32") return scriptPath(resolve(native));
    return isAbsolute(native) ? native : childPath(this.current, native);
  }

  #real(native: string): string {
    const path = this.#absolute(native);
    return realPath(path) ?? pathOf(path);
  }
}

/** Undefined if it has been deleted. */
function workingDirectory(): string | undefined {
  try {
    return realPath(scriptPath(process.cwd()));
  } catch {
    return undefined;
  }
}

function sharedFolder(folder: string, path: string): string {
  return namesBelow(folder, path) ? folder : sharedFolder(splitPath(folder)[0], path);
}
