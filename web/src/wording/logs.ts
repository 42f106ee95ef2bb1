import type { Author, HistoryEntry, SkipReason } from "../generated/data.js";
import { placeName, value } from "./names.js";
import { code, lineText, type Sentence, say } from "./sentence.js";

const SKIP_REASONS: Record<SkipReason, string> = {
  alreadyRunning: "a trace on this variable was already running",
  earlierFailed: "an earlier trace failed",
  linkToElement: "it is on the whole array, and the element was reached through a link",
};

/** Completes "It did not fire, because …". */
export function skipReasonText(reason: SkipReason): string {
  return SKIP_REASONS[reason];
}

/** Who made a change, in a word or two. */
export function authorName(author: Author): string {
  if (author.kind === "script") return lineText(author.line);
  return { console: "console", host: "host", tcl: "" }[author.kind];
}

export function describeHistoryEntry(entry: HistoryEntry): Sentence {
  if (entry.ended) {
    const home = entry.place.namespace === undefined ? "frame" : "namespace";
    return say`${code(placeName(entry.place))} went with its ${home}`;
  }
  const frame = entry.frameName ? say` (${code(entry.frameName)})` : "";
  const alias =
    entry.throughLink && entry.kind !== "linked" ? say` through ${code(entry.name)}` : "";
  return say`${code(placeName(entry.place))} ${happening(entry)}${alias} in frame #${entry.level}${frame}`;
}

function happening(entry: HistoryEntry): Sentence {
  switch (entry.kind) {
    case "created":
      if (entry.declared) return say`declared`;
      return entry.new ? say`created as ${value(entry.new)}` : say`created`;
    case "written":
      if (!entry.new) return say`written`;
      return entry.old
        ? say`changed from ${value(entry.old)} to ${value(entry.new)}`
        : say`set to ${value(entry.new)}`;
    case "linked":
      return say`got the alias ${code(entry.name)}`;
    case "unset":
      return say`unset`;
  }
}
