import { statSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import type { Dialect } from "../generated/data.js";
import { InstalledTcl } from "./installed-tcl.js";
import type { ScriptOptions } from "./options.js";
import { nativePath, realPath, scriptPath } from "./paths.js";

/** By dialect, the real paths of the folders in which packages are looked for. The first is preferred. */
export type LibraryFolders = Record<Dialect, string[]>;

/** The folders of `--lib`, then those of `TCLLIBPATH`, then the machine's. */
export function libraryFolders({
  lib,
  noFiles,
}: Pick<ScriptOptions, "lib" | "noFiles">): LibraryFolders {
  if (noFiles) return { "8.6": [], "9.0": [] };
  const named = [...lib, ...foldersInList(process.env.TCLLIBPATH ?? "")];
  const installed = new InstalledTcl();
  const folders = (dialect: Dialect) => [
    ...new Set([...named, ...installed.folders(dialect)].flatMap(realFolder)),
  ];
  return { "8.6": folders("8.6"), "9.0": folders("9.0") };
}

/** `TCLLIBPATH` is a Tcl list, so a name with a space has braces, quotes or a backslash. */
function foldersInList(list: string): string[] {
  const elements = list.matchAll(/\{(.*?)\}(?=\s|$)|"((?:\\.|[^"])*)"|(?:\\.|\S)+/gs);
  return Array.from(elements, ([bare, braced, quoted]) => {
    const name = braced ?? (quoted ?? bare).replace(/\\(.)/gs, "$1");
    return name.replace(/^~(?=\/|$)/, () => homedir());
  }).filter((name) => name !== "");
}

/** Nothing, if it is no folder: tclsh passes over those too. */
function realFolder(native: string): string[] {
  try {
    const real = realPath(scriptPath(resolve(native)));
    return real !== undefined && statSync(nativePath(real)).isDirectory() ? [real] : [];
  } catch {
    return [];
  }
}
