/**
 * The one owner of saving. Its rule: a draft's project and console entries are written only when the
 * person has changed them, and only as the person left them. Anything else (the dialect, carrying
 * on, Stop, the step) is noted in the draft on show, but never makes, revives or reorders a draft.
 *
 * A tab types only into drafts that it began. Changing any other script begins a new draft.
 */
import type { ScopeState, TclScope } from "tclscope/element";
import { type Draft, isUnsaved, newId, readDraft, unsavedDrafts } from "./draft-store.js";
import { saveDraft } from "./large-drafts.js";
import { sameMoment, sameTyping } from "./moment.js";
import { notify, withdraw } from "./notices.js";
import { recall, remember } from "./tab-memory.js";
import { homeUrl, newVisit, rememberView, type Script, type Visit } from "./visit.js";

export const STORAGE_BLOCKED =
  "This browser blocks storage, so what you type will not survive a reload. Share makes a link that keeps it.";
const STORAGE_FULL =
  "Storage is full, so your latest changes are not saved. Delete some drafts, or keep this one with Share.";
const NO_ROOM_FOR_PROJECT =
  "Storage is full, so this project's latest changes are not saved. Delete some drafts, or download it under Share.";
const PROJECT_BLOCKED =
  "This browser will not store this project, so it will not survive a reload. Download it under Share.";

const OWN_DRAFTS = "own-drafts";

export class Saver {
  #script: Script;
  /** The element's state when it was given the script, or after the person's last change. */
  #before: ScopeState;
  #hasAskedToPersist = false;

  constructor(private readonly scope: TclScope) {
    this.#before = scope.getState();
    this.#script = { visit: newVisit(), source: this.#before };
    // A duplicated tab inherits this tab's memory, and must not type into the same drafts.
    const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    if (load?.type !== "reload") remember(OWN_DRAFTS, undefined);
    for (const type of ["tcl-step", "tcl-run"])
      scope.addEventListener(type, () => this.#keepView());
    addEventListener("pagehide", () => this.leave());
    // A large project takes a moment to store, and may be too large for a link to keep.
    addEventListener("beforeunload", (event) => {
      if (unsavedDrafts().some(({ moment }) => moment.files)) event.preventDefault();
    });
  }

  get visit(): Visit {
    return this.#script.visit;
  }

  /** The element has just been given this script. */
  enter(script: Script): void {
    this.#script = script;
    this.#before = this.scope.getState();
    this.#keepView();
  }

  /** The script is about to go. Steps come many times a second, so its draft gets the step only now. */
  leave(): void {
    if (ownDrafts().includes(this.visit.draft)) this.#noteSettings(this.scope.getState());
    this.#keepView();
  }

  /** The person has changed the element's state. Returns whether it was the text or the entries. */
  changed(): boolean {
    const state = this.scope.getState();
    const hasTyped = !sameTyping(state, this.#before);
    if (hasTyped) this.saveTyping(state);
    else this.#noteSettings(state);
    this.#before = state;
    this.#keepView();
    return hasTyped;
  }

  /** The text and entries on show are the person's own: typed, or opened from their file. */
  saveTyping(moment = this.scope.getState()): void {
    const draft = this.#unchangedDraft();
    const id = draft && ownDrafts().includes(draft.id) ? draft.id : this.#beginDraft();
    this.#write({ id, savedAt: Date.now(), fromLink: this.visit.origin === "link", moment });
    // The history entry named what was opened, which is no longer what is on show.
    if (location.hash || history.state?.draft !== id)
      history.replaceState(this.visit, "", homeUrl());
  }

  #noteSettings(moment: ScopeState): void {
    const draft = this.#unchangedDraft();
    if (!draft || !sameTyping(moment, this.#script.source)) return;
    // The files stay where they are, as another tab may own their snapshot.
    const noted = draft.snapshot ? { ...moment, files: undefined } : moment;
    if (!sameMoment(noted, draft.moment)) this.#write({ ...draft, moment: noted }, moment);
  }

  /** The draft on show, unless it has been deleted or typed into since this page read it. */
  #unchangedDraft(): Draft | undefined {
    const { visit, source, savedAt } = this.#script;
    const draft = visit.draft === undefined ? undefined : readDraft(visit.draft);
    if (draft?.snapshot) return draft.savedAt === savedAt ? draft : undefined;
    return draft && sameTyping(draft.moment, source) ? draft : undefined;
  }

  #beginDraft(): string {
    const id = newId();
    remember(OWN_DRAFTS, [...ownDrafts(), id]);
    // Without this, a browser may clear the storage of a site that has not been visited lately.
    if (!this.#hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
    this.#hasAskedToPersist = true;
    return id;
  }

  #write(draft: Draft, source = draft.moment): void {
    const visit = { ...this.visit, draft: draft.id, damaged: undefined };
    this.#script = { visit, source, savedAt: draft.savedAt };
    storeDraft(draft);
  }

  #keepView(): void {
    rememberView(this.#script, this.scope.getState());
  }
}

/** Writes a draft, and tells the person if storage refuses it. */
export function storeDraft(draft: Draft): void {
  const saved = () => withdraw("storage");
  const refused = (error: unknown) => {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    if (!draft.moment.files) notify("storage", isFull ? STORAGE_FULL : STORAGE_BLOCKED);
    else if (!isUnsaved(draft.id)) saved();
    else notify("storage", isFull ? NO_ROOM_FOR_PROJECT : PROJECT_BLOCKED);
  };
  try {
    const snapshot = saveDraft(draft);
    if (snapshot) snapshot.then(saved, refused);
    else saved();
  } catch (error) {
    refused(error);
  }
}

function ownDrafts(): unknown[] {
  const ids = recall(OWN_DRAFTS);
  return Array.isArray(ids) ? ids : [];
}
