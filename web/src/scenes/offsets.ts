import type { Bookmark, ConsoleEntry } from "../generated/data.js";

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

export function mapBookmark(bookmark: Bookmark, map: OffsetMap): Bookmark | null {
  if (bookmark.offset === null) return bookmark;
  const offset = map(bookmark.offset);
  return offset === null ? null : { ...bookmark, offset };
}

/** An entry whose command is gone points past the script's end, so the run reports it as moved. */
export function mapEntries(entries: ConsoleEntry[], before: string, after: string): ConsoleEntry[] {
  if (entries.every((entry) => entry.at === null)) return entries;
  const map = mapOffsets(before, after);
  return entries.map((entry) => ({
    ...entry,
    at: entry.at && (mapBookmark(entry.at, map) ?? { ...entry.at, offset: after.length }),
  }));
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
