/**
 * Which draft a tab shows and writes. A tab writes only to a draft that it began itself: editing
 * anything else (a link, an example, another tab's draft) begins a new one. The history entry
 * remembers the draft, so a reload and the Back button both return to it.
 */
import type { ScopeState } from "tclscope/element";
import { type Draft, deleteDraft, listDrafts, storedText, writeDraft } from "./draft-store.js";
import type { MenuItem } from "./menu.js";
import { momentOf } from "./moment.js";
import { notify, withdraw } from "./notices.js";

interface Visit {
  draft?: string;
  /** This tab began the draft. */
  own?: boolean;
  fromLink?: boolean;
}

const BLOCKED =
  "This browser blocks storage, so what you type will not survive a reload. Share makes a link that keeps it.";
const FULL =
  "Storage is full, so your latest changes are not saved. Delete some drafts, or keep this one with Share.";

export function setUpDrafts(): void {
  // A duplicated tab inherits the history entry, and must not write to the same draft.
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (navigation?.type !== "reload") leaveDraft();
}

/** The draft of this history entry, or else the person's newest. */
export function draftToResume(): ScopeState | undefined {
  const { drafts, unreadable } = stored();
  const draft =
    drafts.find(({ id }) => id === visit().draft) ??
    drafts.find(({ fromLink }) => !fromLink) ??
    drafts[0];
  if (unreadable.length > 0 && (!draft || unreadable.includes(visit().draft ?? ""))) {
    notify("storage", "A saved draft is damaged. What is left of it is under Drafts.");
  }
  if (draft?.id !== visit().draft) remember({ draft: draft?.id, fromLink: draft?.fromLink });
  return draft?.moment;
}

export function saveDraft(moment: ScopeState, { fromLink = visit().fromLink ?? false } = {}): void {
  if (!visit().own) remember({ draft: newId(), own: true, fromLink });
  try {
    writeDraft({ id: visit().draft ?? newId(), savedAt: Date.now(), fromLink, moment });
    withdraw("storage");
  } catch (error) {
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    notify("storage", full ? FULL : BLOCKED);
  }
}

export function ownsDraft(): boolean {
  return visit().own === true;
}

/** Keeps the draft as it is: the next change begins another. */
export function leaveDraft(): void {
  remember({ ...visit(), own: false });
}

/** `open` is called with the chosen draft, in a new history entry. */
export function draftMenuItems(open: (moment: ScopeState) => void): MenuItem[] {
  const { drafts, unreadable } = stored();
  const opener = (moment: ScopeState, entry: Visit) => () => {
    history.pushState(entry, "", location.pathname);
    open(moment);
  };
  return [
    { title: "New script", detail: "Start with an empty editor", target: opener(momentOf(""), {}) },
    ...drafts.map((draft) => ({
      title: titleOf(draft),
      detail: `${dateOf(draft)}${draft.fromLink ? ", begun from a link" : ""}`,
      target: opener(draft.moment, { draft: draft.id, fromLink: draft.fromLink }),
      remove: () => confirm(`Delete the draft "${titleOf(draft)}"?`) && remove(draft.id),
    })),
    ...unreadable.map((id) => ({
      title: "Damaged draft",
      detail: "Opens as it is stored, for you to copy from",
      target: opener(momentOf(storedText(id)), {}),
      remove: () => confirm("Delete the damaged draft?") && remove(id),
    })),
  ];
}

function remove(id: string): boolean {
  deleteDraft(id);
  if (id === visit().draft) leaveDraft();
  return true;
}

function stored(): ReturnType<typeof listDrafts> {
  try {
    return listDrafts();
  } catch {
    notify("storage", BLOCKED);
    return { drafts: [], unreadable: [] };
  }
}

function visit(): Visit {
  return history.state ?? {};
}

function remember(entry: Visit): void {
  history.replaceState(entry, "");
}

function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) ?? "";
}

function titleOf({ moment }: Draft): string {
  return /\S.{0,60}/u.exec(moment.code)?.[0] ?? "Empty script";
}

function dateOf({ savedAt }: Draft): string {
  return new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
