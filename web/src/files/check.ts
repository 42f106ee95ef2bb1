/** What a project's files may be, wherever they come from. */
import { DEFAULT_DIRECTORY, foldersAbove, pathOf } from "./names.js";

export type FileContent = string | Uint8Array;

export const MOST_FILES = 5000;
export const MOST_BYTES = 64 * 2 ** 20;
const LONGEST_NAME = 1024;

export const TOO_MANY_FILES = "a project can have at most 5,000 files";
export const TOO_MANY_BYTES = "a project's files can hold at most 64 MiB together";

/**
 * Why these files cannot be one project, as a clause, or undefined if they can. A text counts by
 * its length, so that the answer is quick.
 */
export function problemWithFiles(
  files: readonly (readonly [name: string, content: { length: number }])[],
  directory = DEFAULT_DIRECTORY,
): string | undefined {
  if (files.length > MOST_FILES) return TOO_MANY_FILES;
  if (files.reduce((sum, [, { length }]) => sum + length, 0) > MOST_BYTES) return TOO_MANY_BYTES;
  const names = new Map<string, string>();
  const folders = new Set([directory, "/tmp", ...foldersAbove(directory)]);
  for (const [name] of files) {
    const problem = problemWithName(name);
    if (problem) return problem;
    const path = pathOf(name, directory);
    if (names.has(path)) return `there is already a file named "${names.get(path)}"`;
    names.set(path, name);
    for (const folder of foldersAbove(path)) folders.add(folder);
  }
  const clash = [...names].find(([path]) => folders.has(path));
  return clash && `"${clash[1]}" cannot be both a file and a folder`;
}

function problemWithName(name: string): string | undefined {
  if (name === "") return "a file needs a name";
  if (name.length > LONGEST_NAME) return "a file's name can have at most 1,024 characters";
  if (/[\p{Cc}\p{Surrogate}]/u.test(name)) return "a file's name cannot hold a control character";
  if (/(^|\/)\.{0,2}$/.test(name)) return `"${name}" names a folder, not a file`;
  return undefined;
}
