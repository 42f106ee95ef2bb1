/** Finds the Tcl and the Tcllib that are installed, by looking at folders. It starts no program. */
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import type { Dialect } from "../generated/data.js";

/** Homebrew keeps each Tcl in a prefix of its own. `/opt/local` is MacPorts'. */
const USUAL_PREFIXES = [
  ...["/opt/homebrew", "/usr/local", "/home/linuxbrew/.linuxbrew"].flatMap((homebrew) => [
    `${homebrew}/opt/tcl-tk`,
    `${homebrew}/opt/tcl-tk@8`,
  ]),
  "/usr/local",
  "/opt/local",
  "/usr",
];

/** Where `tcl8.6` and `tcllib1.21` are in a prefix: on Debian, Fedora, openSUSE and the rest. */
const SHELVES = ["share/tcltk", "lib/tcltk", "share", "share/tcl", "lib64/tcl", "lib64", "lib"];

const SHELLS = ["tclsh", "tclsh8.6", "tclsh9.0"];

/** All paths are native. */
export class InstalledTcl {
  readonly #shelves: string[];

  constructor(
    private readonly env = process.env,
    usualPrefixes = USUAL_PREFIXES,
  ) {
    const prefixes = new Set([...prefixesOnPath(env.PATH), ...usualPrefixes.filter(existsSync)]);
    const shelves = [...prefixes].flatMap((prefix) => SHELVES.map((it) => join(prefix, it)));
    this.#shelves = shelves.filter(existsSync);
  }

  /** Tcl's own folder, the folders of its modules, and Tcllib's. */
  folders(dialect: Dialect): string[] {
    const own = this.#ownFolder(dialect);
    const modules = this.#moduleFolders(dialect, own);
    // The packages of 8.6 accept later versions of Tcl too. Those of 9.0 do not accept 8.6.
    if (dialect === "9.0" && own === undefined && modules.length === 0) return this.folders("8.6");
    return [own, ...modules, this.#tcllib(own)].filter((it) => it !== undefined);
  }

  #ownFolder(dialect: Dialect): string | undefined {
    const named = this.env.TCL_LIBRARY;
    if (named && versionOf(named) === dialect) return named;
    const candidates = this.#shelves.map((shelf) => join(shelf, `tcl${dialect}`));
    return candidates.find((folder) => existsSync(join(folder, "init.tcl")));
  }

  /** Debian has them in `tcl8.6/tcl8`. Tcl's installer puts them in `tcl8/8.5` and the like. */
  #moduleFolders(dialect: Dialect, own: string | undefined): string[] {
    const major = `tcl${dialect[0]}`;
    // A Tcl 9 that carries its own folder inside its program still has its modules on the disk.
    const parents = own === undefined ? this.#shelves : [own, dirname(own)];
    const found = parents.map((parent) => join(parent, major)).find(existsSync);
    if (found === undefined) return [];
    const names = namesIn(found);
    const versions = names.filter((name) => /^\d\.\d$/.test(name) && name <= dialect);
    const folders = versions.sort(newestFirst).map((name) => join(found, name));
    return names.some((name) => name.endsWith(".tm")) ? [found, ...folders] : folders;
  }

  /** The one beside this Tcl is preferred. Fedora has it inside Tcl's own folder. */
  #tcllib(own: string | undefined): string | undefined {
    for (const parent of [...(own === undefined ? [] : [own, dirname(own)]), ...this.#shelves]) {
      const names = namesIn(parent).filter((name) => /^tcllib-?[\d.]*$/.test(name));
      const folders = names.sort(newestFirst).map((name) => join(parent, name));
      const found = folders.find((folder) => existsSync(join(folder, "pkgIndex.tcl")));
      if (found) return found;
    }
    return undefined;
  }
}

/** The prefix of each tclsh on `PATH`, such as Conda's or one in the user's home. */
function prefixesOnPath(path = ""): string[] {
  const names = process.platform === "win32" ? ["tclsh.exe"] : SHELLS;
  const folders = path.split(delimiter).filter(isAbsolute);
  const shells = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  return shells.filter(existsSync).map((shell) => dirname(dirname(realpathSync.native(shell))));
}

/** `init.tcl` says which Tcl it belongs to. */
function versionOf(ownFolder: string): string | undefined {
  try {
    const script = readFileSync(join(ownFolder, "init.tcl"), "latin1");
    return /^package require -exact tcl (\d+\.\d+)/im.exec(script)?.[1];
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** It compares the numbers itself, because to load a collator takes several milliseconds. */
function newestFirst(one: string, other: string): number {
  const padded = (name: string) => name.replace(/\D*(\d+)/g, (_, it) => it.padStart(6, "0"));
  return padded(one) < padded(other) ? 1 : -1;
}
