/**
 * Drafts in local storage, one key each, so that two tabs never write the same entry. The files of
 * a large project are kept elsewhere, by large-drafts.ts.
 */
import type { ScopeState } from "tclscope/element";
import type { FileEdit } from "./file-edits.js";
import { formatOf, isKnownFormat, parseMoment } from "./moment.js";

const PREFIX = "tclscope:draft:";

export interface Draft {
  id: string;
  /** When its text or its console entries last changed. */
  savedAt: number;
  /** It began as someone's link, so it does not take the place of the person's own work. */
  fromLink: boolean;
  /** It lacks its `files` if the draft has a `snapshot`. */
  moment: ScopeState;
  snapshot?: SnapshotNote;
}

/** Says how to put a large draft's files together. */
export interface SnapshotNote {
  takenAt: number;
  /** What has changed since then. */
  edits: FileEdit[];
  /** How many files that gives. */
  count: number;
}

export interface DraftList {
  /** Newest first. */
  drafts: Draft[];
  /** The ids of entries that cannot be read as drafts. They are left alone. */
  damaged: string[];
  isBlocked: boolean;
}

/** Drafts that storage has refused, or not yet taken. They can still be opened for as long as the page stays. */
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
  holdDraft(draft);
  localStorage.setItem(PREFIX + draft.id, JSON.stringify(storedForm(draft)));
  unsaved.delete(draft.id);
}

/** Keeps a draft in memory until it is written. */
export function holdDraft(draft: Draft): void {
  unsaved.set(draft.id, draft);
}

export function unsavedDrafts(): Draft[] {
  return [...unsaved.values()];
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

export function storedForm({ savedAt, fromLink, moment, snapshot }: Draft): object {
  return { format: snapshot ? 2 : formatOf(moment), savedAt, fromLink, moment, snapshot };
}

export function parseDraft(id: string, data: unknown): Draft | undefined {
  const { format, savedAt, fromLink, moment: fields, snapshot } = Object(data);
  const moment =
    isKnownFormat(format) && Number.isFinite(savedAt) ? parseMoment(fields) : undefined;
  if (snapshot !== undefined && !isSnapshotNote(snapshot)) return undefined;
  return (
    moment && { id, savedAt, fromLink: fromLink === true, moment, ...(snapshot && { snapshot }) }
  );
}

function isSnapshotNote(data: unknown): boolean {
  const { takenAt, edits, count } = Object(data);
  const isEdit = (edit: unknown) => typeof Object(edit).name === "string";
  return [takenAt, count].every(Number.isFinite) && Array.isArray(edits) && edits.every(isEdit);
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
