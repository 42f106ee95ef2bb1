/** Decides whether files belong in the project on show, and under which names. */

import { problemWithFiles } from "../files/check.js";
import { canonicalName, DEFAULT_ENTRY_NAME } from "../files/names.js";
import { type StoredFile, sizeOf } from "../project/file.js";
import type { StoredProject } from "../project/stored.js";
import { storedFileOf } from "./content.js";
import { lastPart, sourcedPaths } from "./entry.js";
import { MANIFEST_NAME } from "./manifest.js";
import { entryText } from "./open.js";
import { isClutter, type Picked, readAll } from "./picked.js";

export interface Addition {
  project: StoredProject;
  added: string[];
  replaced: string[];
}

export interface Circumstances {
  /** The file for lack of which the run ended. */
  missing: string | undefined;
  isDrop: boolean;
}

/**
 * The project with the files in it, or undefined if they are something new to open. They belong
 * if one of them is the missing file, or if they are dropped on a project or on a script that
 * sources one of them. They do not if they bring the script on show with them.
 */
export async function addFiles(
  project: StoredProject,
  picked: Picked[],
  circumstances: Circumstances,
): Promise<Addition | undefined> {
  if (picked.some(({ path }) => lastPart(path) === MANIFEST_NAME)) return undefined;
  // A dot-file that is chosen by itself is wanted.
  const wanted = picked.filter(({ path }) => !path.includes("/") || !isClutter(path));
  const nameOf = naming(project, wanted, circumstances);
  if (!nameOf) return undefined;

  const { directory, name: entry = DEFAULT_ENTRY_NAME } = project;
  const named = wanted.map((file) => ({
    ...file,
    path: canonicalName(nameOf(file.path), directory),
  }));
  const contents = await readAll(named, directory);
  const incoming = new Map([...contents].map(([name, bytes]) => [name, storedFileOf(name, bytes)]));
  const bringsEntry = incoming.has(entry) || [...incoming.values()].includes(project.code);
  if (bringsEntry && incoming.size > 1) return undefined;
  if (incoming.has(entry) && project.name === undefined && !project.files) return undefined;

  const files = new Map(Object.entries(project.files ?? {}));
  const addition: Addition = { project: { ...project }, added: [], replaced: [] };
  for (const [name, file] of incoming) {
    const old = name === entry ? project.code : files.get(name);
    if (isProtected(old)) throw new Error(`the project's own ${name} cannot be changed`);
    addition[old === undefined ? "added" : "replaced"].push(name);
    if (name === entry) addition.project.code = entryText(name, contents.get(name));
    else files.set(name, file);
  }
  const all = [[entry, addition.project.code] as const, ...files];
  const problem = problemWithFiles(
    all.map(([name, file]) => [name, { length: sizeOf(file) }]),
    directory,
  );
  if (problem) throw new Error(problem);
  if (files.size > 0) addition.project.files = Object.fromEntries(files);
  return addition;
}

/** Gives each picked path its name in the project. Undefined if the files do not belong there. */
function naming(
  project: StoredProject,
  picked: Picked[],
  { missing, isDrop }: Circumstances,
): ((path: string) => string) | undefined {
  const names = [project.name ?? DEFAULT_ENTRY_NAME, ...Object.keys(project.files ?? {})];
  const sourced = sourcedPaths(project.code).filter((path) => !path.includes("$"));
  const areLoose = picked.every(({ path }) => !path.includes("/"));
  /** The place of the project's one file of that name, or else where the script looks for it. */
  const knownPlace = (path: string) =>
    areLoose ? (onlyNamesake(path, names) ?? onlyNamesake(path, sourced)) : undefined;

  const found = missing === undefined ? undefined : bestMatch(missing, picked);
  if (missing !== undefined && found) {
    const [from, to] = differingStarts(found, missing);
    const moved = (path: string) => (path.startsWith(from) ? to + path.slice(from.length) : path);
    return (path) => (path === found ? missing : (knownPlace(path) ?? moved(path)));
  }
  if (!isDrop || !areLoose) return undefined;
  const isSourced = picked.some(({ path }) => onlyNamesake(path, sourced));
  return showsFiles(project) || isSourced ? (path) => knownPlace(path) ?? path : undefined;
}

export function showsFiles({ files = {} }: StoredProject): boolean {
  return Object.values(files).some((file) => typeof file === "string" || !file.hidden);
}

function onlyNamesake(last: string, names: string[]): string | undefined {
  if (names.includes(last)) return last;
  const namesakes = new Set(names.filter((name) => lastPart(name) === last));
  return namesakes.size === 1 ? [...namesakes][0] : undefined;
}

/** The picked path that ends most like the missing name, if any has its last part. */
function bestMatch(missing: string, picked: Picked[]): string | undefined {
  const unmatched = (path: string) => differingStarts(path, missing)[1].length;
  return picked
    .map(({ path }) => path)
    .filter((path) => lastPart(path) === lastPart(missing))
    .sort((a, b) => unmatched(a) - unmatched(b) || a.length - b.length)[0];
}

/** What is left of two paths without the parts in which they end alike. Each is empty or ends in `/`. */
function differingStarts(one: string, other: string): [string, string] {
  const [a, b] = [one.split("/"), other.split("/")];
  while (a.length > 0 && a.at(-1) === b.at(-1)) {
    a.pop();
    b.pop();
  }
  const folder = (parts: string[]) => parts.map((part) => `${part}/`).join("");
  return [folder(a), folder(b)];
}

function isProtected(file: StoredFile | undefined): boolean {
  return typeof file === "object" && Boolean(file.hidden || file.readonly);
}
