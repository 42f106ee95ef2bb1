import type { Bookmark } from "../generated/data.js";
import type { Project } from "../project/project.js";

/** A bookmark, with the project whose files its offset counts in. */
export interface Anchor {
  bookmark: Bookmark;
  project: Project;
}

/** Says where a command that started at an offset starts after an edit; null if it is gone. */
export type OffsetMap = (offset: number) => number | null;

/** Works from the two texts alone, since a script may also be replaced whole from outside. */
export function mapOffsets(before: string, after: string): OffsetMap {
  if (before === after) return (offset) => offset;
  const shortest = Math.min(before.length, after.length);
  let tail = 0;
  while (tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail += 1;
  let head = 0;
  while (head < shortest - tail && before[head] === after[head]) head += 1;
  const end = before.length - tail;
  return (offset) => {
    if (offset >= end) return startOfWord(after, offset + after.length - before.length);
    if (offset < head) return offset;
    const withinOneLine = !before.slice(head, end).includes("\n");
    if (offset === head && withinOneLine) return offset;
    return findSameLine(before, after, offset);
  };
}

/** The anchor's bookmark in a later project, through edits and renames. Null if its command is gone. */
export function findAnchor({ bookmark, project }: Anchor, later: Project): Bookmark | null {
  const { file: name, ...rest } = bookmark;
  const before = project.file(name);
  // A file that was read from the command's disk may not have joined the project yet.
  if (bookmark.offset === null || !before) return bookmark;
  const after = later.follow(project, name);
  const offset = after ? mapOffsets(before.text, after.file.text)(bookmark.offset) : null;
  if (!after || offset === null) return null;
  return { ...rest, offset, ...(after.file !== later.entry && { file: after.name }) };
}

/** Letters typed in front of a command's name become part of it. */
function startOfWord(text: string, offset: number): number {
  let start = offset;
  while (/[\w:]/.test(text.charAt(start - 1))) start -= 1;
  return start;
}

function findSameLine(before: string, after: string, offset: number): number | null {
  const start = offset === 0 ? 0 : before.lastIndexOf("\n", offset - 1) + 1;
  const line = before.slice(start).split("\n", 1)[0] ?? "";
  const padded = `\n${after}\n`;
  const found = padded.indexOf(`\n${line}\n`);
  const unique = found >= 0 && found === padded.lastIndexOf(`\n${line}\n`);
  return unique ? found + offset - start : null;
}
