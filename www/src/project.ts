/** The fields of a moment that make its script a project. */
import type { ScopeState } from "tclscope/element";

export type Files = NonNullable<ScopeState["files"]>;
export type ProjectFile = Files[string];

const isText = (value: unknown) => typeof value === "string";
const isTextList = (value: unknown) => Array.isArray(value) && value.every(isText);
const isRecordOf = (test: (value: unknown) => boolean) => (value: unknown) =>
  value instanceof Object && !Array.isArray(value) && Object.values(value).every(test);
const isFile = (file: unknown) => isText(file) || isText(Object(file).text ?? Object(file).base64);

const FIELD_TESTS = {
  name: isText,
  files: isRecordOf(isFile),
  args: isTextList,
  env: isRecordOf(isText),
  stdin: isText,
  setup: isText,
  typed: isTextList,
  directory: isText,
};

export type ProjectFields = Pick<ScopeState, keyof typeof FIELD_TESTS>;

/** Given to `setState`, these take away every field of a project. */
export const NO_PROJECT = Object.fromEntries(Object.keys(FIELD_TESTS).map((name) => [name, null]));

/** The project's fields that have a value. One plain script has none. */
export function projectFields(moment: ProjectFields): ProjectFields {
  const names = Object.keys(FIELD_TESTS) as (keyof ProjectFields)[];
  const given = names.filter((name) => moment[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, moment[name]]));
}

/** Checks data from a link or from storage. The element checks the names and the sizes itself. */
export function parseProjectFields(data: unknown): ProjectFields | undefined {
  const fields = projectFields(Object(data));
  const isValid = ([name, value]: [string, unknown]) =>
    FIELD_TESTS[name as keyof ProjectFields](value);
  return Object.entries(fields).every(isValid) ? fields : undefined;
}

/** Whether the entry script's text and name alone would leave out something that the run needs. */
export function isProject({ files, args, env, stdin, setup }: ProjectFields): boolean {
  return [files, args, env, stdin, setup].some((field) => field !== undefined);
}

export function entryName({ name }: ProjectFields): string {
  return name ?? "main.tcl";
}

/** It is asked at each key, so it never joins the files into one text. */
export function sameProject(a: ProjectFields, b: ProjectFields): boolean {
  const settingsOf = ({ name, args, env, typed, directory }: ProjectFields) =>
    JSON.stringify([name, args, env, typed, directory]);
  return (
    a.stdin === b.stdin &&
    a.setup === b.setup &&
    settingsOf(a) === settingsOf(b) &&
    sameFiles(a.files ?? {}, b.files ?? {})
  );
}

function sameFiles(a: Files, b: Files): boolean {
  if (a === b) return true;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([name, file]) => sameFile(file, fileNamed(b, name)))
  );
}

export function sameFile(a: ProjectFile, b: ProjectFile | undefined): boolean {
  if (typeof a === "string" || typeof b !== "object") return a === b;
  return (["text", "base64", "hidden", "readonly"] as const).every((key) => a[key] === b[key]);
}

/** A file may be called `constructor`. */
export function fileNamed(files: Files, name: string): ProjectFile | undefined {
  return Object.hasOwn(files, name) ? files[name] : undefined;
}

/** Undefined for a file that is not text. */
export function textOf(file: ProjectFile): string | undefined {
  return typeof file === "string" ? file : file.text;
}

/** About how many characters the files take as JSON. */
export function lengthOf(files: Files = {}): number {
  return Object.entries(files).reduce(
    (sum, [name, file]) => sum + name.length + (textOf(file) ?? Object(file).base64).length,
    0,
  );
}
