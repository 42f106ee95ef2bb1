/** The difference between two versions of a project's files, small enough to store at each key. */
import { type Files, fileNamed, type ProjectFile, sameFile } from "./project.js";

/** A file is deleted, given whole, or has the text between two kept ends replaced. */
export type FileEdit =
  | { name: string; file: ProjectFile | null }
  | { name: string; head: number; text: string; tail: number };

export function editsBetween(before: Files, after: Files): FileEdit[] {
  const deleted = Object.keys(before).filter((name) => !Object.hasOwn(after, name));
  const edits: FileEdit[] = deleted.map((name) => ({ name, file: null }));
  for (const [name, file] of Object.entries(after)) {
    const old = fileNamed(before, name);
    if (sameFile(file, old)) continue;
    const areTexts = typeof file === "string" && typeof old === "string";
    edits.push(areTexts ? { name, ...splice(old, file) } : { name, file });
  }
  return edits;
}

export function withEdits(before: Files, edits: FileEdit[]): Files {
  const files = new Map(Object.entries(before));
  for (const edit of edits) {
    if ("text" in edit) {
      const old = String(files.get(edit.name));
      files.set(edit.name, old.slice(0, edit.head) + edit.text + old.slice(old.length - edit.tail));
    } else if (edit.file === null) files.delete(edit.name);
    else files.set(edit.name, edit.file);
  }
  return Object.fromEntries(files);
}

function splice(old: string, text: string) {
  const shortest = Math.min(old.length, text.length);
  const head = longestMatch(shortest, (from, to) => old.slice(from, to) === text.slice(from, to));
  const fromEnd = (it: string, from: number, to: number) =>
    it.slice(it.length - to, it.length - from);
  const tail = longestMatch(
    shortest - head,
    (from, to) => fromEnd(old, from, to) === fromEnd(text, from, to),
  );
  return { head, text: text.slice(head, text.length - tail), tail };
}

/** It compares by halves, as a browser compares two texts far faster than a loop could. */
function longestMatch(most: number, matches: (from: number, to: number) => boolean): number {
  let [known, limit] = [0, most];
  while (known < limit) {
    const middle = Math.ceil((known + limit) / 2);
    if (matches(known, middle)) known = middle;
    else limit = middle - 1;
  }
  return known;
}
