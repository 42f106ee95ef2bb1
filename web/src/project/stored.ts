/** A project as the fields of a state, and back. */
import { problemWithFiles } from "../files/check.js";
import { type FileInput, ProjectFile, type StoredFile, sizeOf, withUnixLineEnds } from "./file.js";
import { Project, type Settings } from "./project.js";

/** Each field but `code` is left out when it has no value. */
export interface StoredProject {
  /** The entry script's text. */
  code: string;
  /** The entry script's name. With `files`, the default is `main.tcl`. */
  name?: string;
  /** The files beside the entry script, by names that are taken from the working directory. It is frozen. */
  files?: Readonly<Record<string, StoredFile>>;
  /** The value of `argv`. */
  args?: string[];
  /** Added to `env`. */
  env?: Record<string, string>;
  /** All of standard input. Without it, a script that reads waits for the console. */
  stdin?: string;
  /** A script that runs first and takes no steps. */
  setup?: string;
  /** The answers typed at standard input, each with its newline. An empty one ends the input. */
  typed?: string[];
  /** The working directory, as an absolute path. */
  directory?: string;
}

/** What is undefined stays as it is, and what is null is taken away. */
export type ProjectChanges = { code?: string; files?: Record<string, FileInput> | null } & {
  [Name in Exclude<keyof Settings, "disk">]?: Settings[Name] | null;
};

const storedFiles = new WeakMap<Project["others"], StoredProject["files"]>();

/** States share their `files` until one of them changes, so that a state of many files costs little. */
export function storeProject({ code, others, settings: all }: Project): StoredProject {
  const { disk: _neverStored, ...settings } = all;
  const { args, env, typed } = settings;
  return {
    code,
    ...settings,
    ...(args && { args: [...args] }),
    ...(env && { env: { ...env } }),
    ...(typed && { typed: [...typed] }),
    ...(others.size > 0 && { files: storeFiles(others) }),
  };
}

function storeFiles(others: Project["others"]): StoredProject["files"] {
  const known = storedFiles.get(others);
  if (known) return known;
  const entries = Array.from(others, ([name, { stored }]) => [name, Object.freeze(stored)]);
  const files = Object.freeze(Object.fromEntries(entries));
  storedFiles.set(others, files);
  return files;
}

/**
 * Throws a `TypeError` if the result could not be a project. Where no `code` is given, a file that
 * has the entry script's name becomes the entry script.
 */
export function changeProject(project: Project, changes: ProjectChanges): Project {
  const { code, files, name, args, env, stdin, setup, typed, directory } = changes;
  if (name) refuse(problemWithFiles([[name, ""]], directory ?? project.settings.directory));
  const isSwitch = name && code === undefined && files === undefined;
  const before = isSwitch ? switchEntry(project, project.canonical(name)) : project;
  let next = before.withSettings({ name, args, env, stdin, setup, typed, directory });
  if (files !== undefined) next = withFiles(before, next, files ?? {}, code);
  const text = code === undefined ? next.code : withUnixLineEnds(code);
  // Other text is no longer the child script that was hidden or read-only.
  if (text !== next.code) next = next.withFile(undefined, next.entry.withText(text, {}));
  if (next.others.size > 0 && next !== project) refuse(next.problem);
  return next;
}

/** An entry script that has neither a name nor text is not kept as a file. */
function switchEntry(project: Project, name: string): Project {
  if (project.others.get(name)?.isBinary) refuse(NOT_A_SCRIPT);
  const next = project.startingAt(name);
  const isBlank = project.code === "" && project.settings.name === undefined;
  return isBlank && next !== project ? next.without(project.entryName) : next;
}

/** Gives `next` these files. Each follows on from the file that had its name in `before`. */
function withFiles(
  before: Project,
  next: Project,
  files: Record<string, FileInput>,
  code: string | undefined,
): Project {
  const inputs = Object.entries(files);
  const sizes = inputs.map(([name, input]) => [name, { length: sizeOf(input) }] as const);
  refuse(problemWithFiles(sizes, next.settings.directory));
  const others = new Map<string, ProjectFile>();
  for (const [given, input] of inputs) {
    const name = next.canonical(given);
    others.set(name, ProjectFile.from(input, before.file(name)));
  }
  const named = others.get(next.entryName);
  if (named && code !== undefined) refuse(`there is already a file named "${next.entryName}"`);
  if (named?.isBinary) refuse(NOT_A_SCRIPT);
  others.delete(next.entryName);
  const isDemoted = others.get(before.entryName)?.id === before.entry.id;
  const entry = named ?? (isDemoted ? promoted(before, next.entryName) : before.entry);
  const isSame =
    others.size === before.others.size &&
    [...others].every(([name, file]) => before.others.get(name) === file);
  if (isSame && entry === next.entry) return next;
  return new Project(entry, isSame ? before.others : others, next.settings);
}

function promoted(before: Project, name: string): ProjectFile {
  const file = before.file(name);
  return file && !file.isBinary ? file : new ProjectFile("");
}

const NOT_A_SCRIPT = "the entry script cannot be a binary file";

function refuse(problem: string | undefined): void {
  if (problem) throw new TypeError(`These files cannot be a project: ${problem}.`);
}
