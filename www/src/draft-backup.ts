/** All the drafts as one file, which outlasts the browser's storage and moves to another browser. */
import { download } from "./dom.js";
import { listDrafts, newId, parseDraft, storedForm, storedText } from "./draft-store.js";
import { momentOf, sameTyping } from "./moment.js";
import { notify } from "./notices.js";
import { storeDraft } from "./saver.js";

export function downloadDrafts(): void {
  const { drafts, damaged } = listDrafts();
  const remains = damaged.map((id) => ({
    id,
    savedAt: 0,
    fromLink: false,
    moment: momentOf(storedText(id)),
  }));
  const backup = { tclscopeDrafts: [...drafts, ...remains].map(storedForm) };
  download("tclscope-drafts.json", JSON.stringify(backup, null, 2), "application/json");
}

/** Adds the file's drafts to those that are here. Resolves to false if it is some other file. */
export async function restoreDrafts(file: File): Promise<boolean> {
  const entries = await entriesOf(file);
  if (!entries) return false;
  const present = listDrafts().drafts;
  const readable = entries.flatMap((entry) => parseDraft(newId(), entry) ?? []);
  const added = readable.filter(
    ({ moment }) => !present.some((draft) => sameTyping(draft.moment, moment)),
  );
  for (const draft of added) storeDraft(draft);
  const tally = [
    `${added.length} added under Drafts`,
    readable.length > added.length && `${readable.length - added.length} already there`,
    entries.length > readable.length && `${entries.length - readable.length} unreadable`,
  ];
  notify("opening", `The drafts of ${file.name}: ${tally.filter(Boolean).join(", ")}.`);
  return true;
}

async function entriesOf(file: File): Promise<unknown[] | undefined> {
  if (!/\.json$/i.test(file.name)) return undefined;
  try {
    const { tclscopeDrafts } = JSON.parse(await file.text());
    return Array.isArray(tclscopeDrafts) ? tclscopeDrafts : undefined;
  } catch {
    return undefined;
  }
}
