/** Drafts in local storage, one key each, so that two tabs never write the same entry. */
import type { ScopeState } from "tclscope/element";
import { parseMoment } from "./moment.js";

const PREFIX = "tclscope:draft:";
const FORMAT = 1;

export interface Draft {
  id: string;
  savedAt: number;
  /** It began as someone's link, so it does not take the place of the person's own work. */
  fromLink: boolean;
  moment: ScopeState;
}

/** Newest first. Entries that cannot be read are counted and left alone. Throws if storage is blocked. */
export function listDrafts(): { drafts: Draft[]; unreadable: string[] } {
  const drafts: Draft[] = [];
  const unreadable: string[] = [];
  for (const id of storedIds()) {
    const draft = readDraft(id);
    if (draft) drafts.push(draft);
    else unreadable.push(id);
  }
  return { drafts: drafts.sort((a, b) => b.savedAt - a.savedAt), unreadable };
}

/** Throws if storage is blocked or full. */
export function writeDraft({ id, ...draft }: Draft): void {
  localStorage.setItem(PREFIX + id, JSON.stringify({ format: FORMAT, ...draft }));
}

export function deleteDraft(id: string): void {
  localStorage.removeItem(PREFIX + id);
}

/** The entry as it is stored, for when it cannot be read as a draft. */
export function storedText(id: string): string {
  return localStorage.getItem(PREFIX + id) ?? "";
}

function storedIds(): string[] {
  return Object.keys(localStorage)
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => key.slice(PREFIX.length));
}

function readDraft(id: string): Draft | undefined {
  try {
    const { format, savedAt, fromLink, moment: data } = JSON.parse(storedText(id));
    const moment = format === FORMAT && Number.isFinite(savedAt) ? parseMoment(data) : undefined;
    return moment && { id, savedAt, fromLink: fromLink === true, moment };
  } catch {
    return undefined;
  }
}
