/** The names of a project's files. A name is a Unix path, taken from the working directory. */

/** As in the engine. */
export const DEFAULT_DIRECTORY = "/home/user/project";

/** What the entry script is called once it has other files beside it. */
export const DEFAULT_ENTRY_NAME = "main.tcl";

/** The absolute path that a name means, going by its text alone. */
export function pathOf(name: string, directory = DEFAULT_DIRECTORY): string {
  const parts: string[] = [];
  for (const part of (name.startsWith("/") ? name : `${directory}/${name}`).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

/**
 * The one name by which a run's positions refer to a file: its path from the working directory,
 * unless that would go by way of the root. `./lib//a.tcl` becomes `lib/a.tcl`.
 */
export function canonicalName(name: string, directory = DEFAULT_DIRECTORY): string {
  const path = pathOf(name, directory);
  const [from = [], to = []] = [directory, path].map((it) => it.split("/").filter(Boolean));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared += 1;
  if (shared === 0 && from.length > 0) return path;
  return "../".repeat(from.length - shared) + to.slice(shared).join("/");
}

/** The folder that holds a path, and the path's last part. */
export function splitPath(path: string): [folder: string, last: string] {
  const slash = path.lastIndexOf("/");
  return [path.slice(0, slash) || "/", path.slice(slash + 1)];
}

/** Whether a path is this folder's, or that of something under it. */
export function isWithin(folder: string, path: string): boolean {
  return path.startsWith(folder) && (folder === "/" || (path[folder.length] ?? "/") === "/");
}

/** The folders above a path, nearest first, as far as `/`. */
export function* foldersAbove(path: string): Generator<string> {
  for (let rest = path; rest !== "/"; ) {
    [rest] = splitPath(rest);
    yield rest;
  }
}
