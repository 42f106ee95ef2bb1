/** Finds the script that an address and a history entry name. */
import type { ScopeState } from "tclscope/element";
import { type Draft, listDrafts, storedText } from "./draft-store.js";
import { exampleNamed, openingExample } from "./examples.js";
import { loadDraft } from "./large-drafts.js";
import { decodeLink } from "./link.js";
import { momentOf } from "./moment.js";
import { notify } from "./notices.js";
import { STORAGE_BLOCKED } from "./saver.js";
import { newVisit, recallView, type Script, type Visit } from "./visit.js";

/** The script of `#NAME=value`. Fails with a sentence that says why there is none. */
export async function scriptAt(fragment: string, { id }: Visit): Promise<Script> {
  const link = /^#share=(.*)$/s.exec(fragment)?.[1];
  if (link !== undefined) return { visit: { id, origin: "link" }, source: await decodeLink(link) };
  // A link in a sentence often takes what follows it along, so the name ends with its last letter.
  const example = /^#example=([\w-]*)/.exec(fragment)?.[1];
  if (example !== undefined) return { visit: { id }, source: exampleNamed(example) };
  throw new Error("This link is damaged: it names nothing that the playground has.");
}

export interface Arrival {
  /** The person came by Back or Forward, and did not load the page. */
  isReturning: boolean;
  /** Gives the file that the `tclscope` command follows, if there is one. */
  followed: (() => Promise<ScopeState>) | undefined;
}

/** The script of an address with no fragment: the entry's own, or else the person's latest work. */
export async function homeScript(
  visit: Visit,
  { isReturning, followed }: Arrival,
): Promise<Script> {
  const { drafts, damaged, isBlocked } = listDrafts();
  if (isBlocked) notify("storage", STORAGE_BLOCKED);
  const { id, origin } = visit;

  const own = drafts.find((draft) => draft.id === visit.draft);
  if (own) {
    const script = await draftScript(own);
    return script.visit.draft ? { ...script, visit: { ...script.visit, ...visit } } : script;
  }
  if (visit.damaged && damaged.includes(visit.damaged)) return damagedScript(visit.damaged, visit);
  if (origin === "new script" && !visit.draft) return { visit, source: momentOf("") };
  if (followed) return { visit: { id, origin: "followed file" }, source: await followed() };

  const opening = openingScript(visit);
  const wasOnExample = origin === "opening example" && !visit.draft;
  if (wasOnExample && (isReturning || recallView(opening))) return opening;
  const newest = drafts.find(({ fromLink }) => !fromLink) ?? drafts[0];
  if (damaged.length > 0 && (!newest || damaged.includes(visit.draft ?? ""))) {
    notify("storage", "A saved draft is damaged. What is left of it is under Drafts.");
  }
  return newest ? draftScript(newest) : opening;
}

export function openingScript({ id }: Visit): Script {
  return { visit: { id, origin: "opening example" }, source: openingExample };
}

/** If a draft's other files cannot be read, its entry script is shown, and the draft left alone. */
export async function draftScript(draft: Draft): Promise<Script> {
  const { id, fromLink, savedAt } = draft;
  try {
    const { moment } = await loadDraft(draft, { toEdit: true });
    const visit = newVisit({ draft: id, ...(fromLink && { origin: "link" }) });
    return { visit, source: moment, savedAt };
  } catch {
    notify("storage", "The browser has lost this draft's other files, or cannot read them now.");
    return { visit: newVisit(), source: draft.moment };
  }
}

export function damagedScript(id: string, visit = newVisit({ damaged: id })): Script {
  return { visit, source: momentOf(storedText(id)) };
}

export function emptyScript(): Script {
  return { visit: newVisit({ origin: "new script" }), source: momentOf("") };
}
