// Checks the options that give a script its files, environment and input.
import { type FileContent, problemWithFiles } from "../files/check.js";
import { type FileSource, GivenFile, GivenFiles } from "../files/given.js";
import { DEFAULT_ENTRY_NAME, pathOf } from "../files/names.js";
import type { ProjectRequest } from "../generated/data.js";
import { checkedString, checkedValue, shown, type TclValue } from "./arguments.js";
import { fromEngine, toEngine } from "./surrogates.js";

export interface Surroundings {
  /** Text or bytes, by names that are taken from the working directory. */
  files?: Record<string, string | Uint8Array>;
  /** Added to `env`. */
  env?: Record<string, TclValue>;
  /** All of standard input. The default is none. */
  stdin?: string;
}

export interface Project extends Surroundings {
  /** The entry script's name. With `files`, the default is `main.tcl`. */
  name?: string;
  /** The value of `argv`. */
  args?: readonly TclValue[];
  /** A script that runs first. It takes no steps, and what it prints is dropped. */
  setup?: string;
}

export const SURROUNDINGS = ["files", "env", "stdin"];
export const PROJECT_OPTIONS = [...SURROUNDINGS, "name", "args", "setup"];

/** What the engine takes. */
export interface CheckedProject {
  project: ProjectRequest;
  files: FileSource | undefined;
}

export function checkedSurroundings({ files, env, stdin }: Surroundings): CheckedProject {
  const project = {
    env: given(env, (all) =>
      Object.fromEntries(
        entriesOf("env", all).map(([key, it]) => [toEngine(key), checkedValue(`env.${key}`, it)]),
      ),
    ),
    stdin: given(stdin, (text) => checkedString("stdin", text)),
  };
  return { project, files: given(files, (all) => sourceOf(checkedFiles(all))) };
}

/** A script that has a name is a file too, in place of any other of that name. */
export function checkedProject(source: string, options: Project): CheckedProject {
  const { files, args, setup, name = files && DEFAULT_ENTRY_NAME } = options;
  if (args !== undefined && !Array.isArray(args)) {
    throw new TypeError(`args must be an array, not ${shown(args)}`);
  }
  const project = {
    ...checkedSurroundings({ ...options, files: undefined }).project,
    name: given(name, (text) => checkedString("name", text)),
    args: args?.map((arg, position) => checkedValue(`args[${position}]`, arg)),
    setup: given(setup, (text) => checkedString("setup", text)),
  };
  const others = given(files, checkedFiles) ?? [];
  const all = given(name, (entry) => {
    const isOther = ([other]: NamedContent) => pathOf(other) !== pathOf(entry);
    return sourceOf([...others.filter(isOther), [entry, source]]);
  });
  return { project, files: all };
}

type NamedContent = [name: string, content: FileContent];

function checkedFiles(files: unknown): NamedContent[] {
  return entriesOf("files", files).map(([name, content]) => {
    if (typeof content === "string") return [name, content];
    // A copy, as the file is read only when the script asks for it.
    if (content instanceof Uint8Array) return [name, new Uint8Array(content)];
    const what = `files[${JSON.stringify(name)}]`;
    throw new TypeError(`${what} must be a string or a Uint8Array, not ${shown(content)}`);
  });
}

function sourceOf(files: NamedContent[]): FileSource {
  const problem = problemWithFiles(files);
  if (problem) throw new RangeError(problem);
  return forEngine(new GivenFiles(files.map(([name, content]) => [name, new GivenFile(content)])));
}

/** Converts the lone surrogates in paths and scripts. */
export function forEngine(source: FileSource): FileSource {
  return {
    list: (path) => source.list(fromEngine(path)),
    read: (path) => source.read(fromEngine(path)),
    readScript: (path) => toEngine(source.readScript(fromEngine(path))),
  };
}

function entriesOf(what: string, value: unknown): [string, unknown][] {
  if (typeof value !== "object" || value === null || Symbol.iterator in value) {
    throw new TypeError(`${what} must be a plain object, not ${shown(value)}`);
  }
  return Object.entries(value);
}

function given<Value, Result>(value: Value | undefined, convert: (value: Value) => Result) {
  return value === undefined ? undefined : convert(value);
}
