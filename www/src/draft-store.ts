/** Drafts in local storage, one key each, so that two tabs never write the same entry. */
import type { ScopeState } from "tclscope/element";
import { formatOf, isKnownFormat, parseMoment } from "./moment.js";

const PREFIX = "tclscope:draft:";

export interface Draft {
  id: string;
  /** When its text or its console entries last changed. */
  savedAt: number;
  /** It began as someone's link, so it does not take the place of the person's own work. */
  fromLink: boolean;
  moment: ScopeState;
}

export interface DraftList {
  /** Newest first. */
  drafts: Draft[];
  /** The ids of entries that cannot be read as drafts. They are left alone. */
  damaged: string[];
  isBlocked: boolean;
}

/** Drafts that storage refused. They can still be opened for as long as the page stays. */
const unsaved = new Map<string, Draft>();

export function listDrafts(): DraftList {
  const stored = storedIds();
  const drafts: Draft[] = [];
  const damaged: string[] = [];
  for (const id of new Set([...(stored ?? []), ...unsaved.keys()])) {
    const draft = readDraft(id);
    if (draft) drafts.push(draft);
    else damaged.push(id);
  }
  return { drafts: drafts.sort((a, b) => b.savedAt - a.savedAt), damaged, isBlocked: !stored };
}

export function readDraft(id: string): Draft | undefined {
  try {
    return unsaved.get(id) ?? parseDraft(id, JSON.parse(storedText(id)));
  } catch {
    return undefined;
  }
}

/** Throws if storage is blocked or full. */
export function writeDraft(draft: Draft): void {
  unsaved.set(draft.id, draft);
  localStorage.setItem(PREFIX + draft.id, JSON.stringify(storedForm(draft)));
  unsaved.delete(draft.id);
}

export function isUnsaved(id: string): boolean {
  return unsaved.has(id);
}

export function deleteDraft(id: string): void {
  unsaved.delete(id);
  if (storedIds()) localStorage.removeItem(PREFIX + id);
}

/** The entry as it is stored, for when it cannot be read as a draft. */
export function storedText(id: string): string {
  return localStorage.getItem(PREFIX + id) ?? "";
}

export function storedForm({ savedAt, fromLink, moment }: Draft): object {
  return { format: formatOf(moment), savedAt, fromLink, moment };
}

export function parseDraft(id: string, data: unknown): Draft | undefined {
  const { format, savedAt, fromLink, moment: fields } = Object(data);
  const moment =
    isKnownFormat(format) && Number.isFinite(savedAt) ? parseMoment(fields) : undefined;
  return moment && { id, savedAt, fromLink: fromLink === true, moment };
}

export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) ?? "";
}

/** Undefined if the browser blocks storage. */
function storedIds(): string[] | undefined {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => key.slice(PREFIX.length));
  } catch {
    return undefined;
  }
}
