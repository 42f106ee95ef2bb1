/**
 * Saves and loads drafts of any size. Local storage takes a write at once, even from a page that is
 * closing, but holds only about 5 MB. So a large project's files go to IndexedDB as a snapshot, and
 * each key writes only the edits since that snapshot to local storage.
 */
import {
  type Draft,
  deleteDraft,
  holdDraft,
  listDrafts,
  readDraft,
  writeDraft,
} from "./draft-store.js";
import { editsBetween, withEdits } from "./file-edits.js";
import { type Files, lengthOf } from "./project.js";
import { deleteSnapshots, getSnapshot, putSnapshot } from "./snapshot-store.js";

/** How many characters of files, or of edits, a draft keeps in local storage. */
const SMALL = 100_000;

/** How many it may put there while a snapshot is being written. */
const TOLERABLE = 1_000_000;

/** A snapshot with no draft may be one that another tab is about to use, unless it is this old. */
const ABANDONED_MILLISECONDS = 24 * 60 * 60 * 1000;

interface Snapshot {
  id: string;
  takenAt: number;
  files: Files;
}

/** The one snapshot that this page keeps in memory: the last that it wrote or opened. */
let held: Snapshot | undefined;

/** For each draft whose snapshot is being written: its latest version, and the end of that work. */
const pending = new Map<string, { latest: Draft; done: Promise<void> }>();

/**
 * Writes all that it can before it returns. It gives a promise if a snapshot is still to be
 * written. It throws, or the promise is rejected, if storage is full or blocked.
 */
export function saveDraft(draft: Draft): Promise<void> | undefined {
  const { id } = draft;
  const waiting = pending.get(id);
  if (waiting) waiting.latest = draft.snapshot ? withFilesOf(waiting.latest, draft) : draft;
  const { entry, length } = entryOf(draft, held);
  if (length <= SMALL && !waiting) {
    writeDraft(entry);
    return undefined;
  }
  try {
    if (length <= TOLERABLE) writeDraft(entry);
    else holdDraft(draft);
  } catch {
    holdDraft(draft);
  }
  if (waiting) return waiting.done;
  const job = { latest: draft, done: Promise.resolve() };
  job.done = takeSnapshots(job).finally(() => pending.delete(id));
  pending.set(id, job);
  return job.done;
}

/** The draft with its files. Rejects if the browser has lost them. */
export async function loadDraft(draft: Draft, { toEdit = false } = {}): Promise<Draft> {
  const { snapshot, ...rest } = draft;
  if (!snapshot) return draft;
  const { takenAt, edits } = snapshot;
  const isHeld = held?.id === draft.id && held.takenAt === takenAt;
  const files = isHeld
    ? held?.files
    : await getSnapshot([draft.id, takenAt]).catch(() => undefined);
  if (!files) throw new Error("The snapshot is gone.");
  if (toEdit) held = { id: draft.id, takenAt, files };
  return { ...rest, moment: { ...draft.moment, files: withEdits(files, edits) } };
}

export function discardDraft(id: string): void {
  deleteDraft(id);
  if (held?.id === id) held = undefined;
  void deleteSnapshots(([draft]) => draft === id);
}

/** A draft in which only a setting has changed is saved without its files. */
function withFilesOf(earlier: Draft, { snapshot: _, ...draft }: Draft): Draft {
  return { ...draft, moment: { ...draft.moment, files: earlier.moment.files } };
}

/** What local storage is to hold, and how much of that is files or their edits. */
function entryOf(draft: Draft, base: Snapshot | undefined): { entry: Draft; length: number } {
  const { files, ...moment } = draft.moment;
  if (!files || base?.id !== draft.id) return { entry: draft, length: lengthOf(files) };
  const edits = editsBetween(base.files, files);
  const length = edits.reduce(
    (sum, edit) =>
      sum + ("text" in edit ? edit.text.length : lengthOf({ [edit.name]: edit.file ?? "" })),
    0,
  );
  const snapshot = { takenAt: base.takenAt, edits, count: Object.keys(files).length };
  return { entry: { ...draft, moment, snapshot }, length };
}

/** It goes round again if much has changed while a snapshot was being written. */
async function takeSnapshots(job: { latest: Draft }): Promise<void> {
  const { id } = job.latest;
  let takenAt = held?.id === id ? held.takenAt : 0;
  for (;;) {
    takenAt = Math.max(Date.now(), takenAt + 1);
    const snapshot = { id, takenAt, files: job.latest.moment.files ?? {} };
    await putSnapshot([id, takenAt], snapshot.files);
    const wasDeleted = !readDraft(id);
    if (wasDeleted) return deleteSnapshots(([draft]) => draft === id);
    const { entry, length } = entryOf(job.latest, snapshot);
    if (length > SMALL) continue;
    held = snapshot;
    writeDraft(entry);
    break;
  }
  const { drafts, damaged } = listDrafts();
  const known = new Set([...drafts.map((draft) => draft.id), ...damaged]);
  void deleteSnapshots(([draft, at]) =>
    draft === id ? at < takenAt : !known.has(draft) && at < Date.now() - ABANDONED_MILLISECONDS,
  );
}
