/** All the drafts as one file, which outlasts the browser's storage and moves to another browser. */
import { download } from "./dom.js";
import {
  type Draft,
  listDrafts,
  newId,
  parseDraft,
  storedForm,
  storedText,
} from "./draft-store.js";
import { loadDraft } from "./large-drafts.js";
import { momentOf, sameTyping } from "./moment.js";
import { notify } from "./notices.js";
import { storeDraft } from "./saver.js";

export async function downloadDrafts(): Promise<void> {
  const { drafts, damaged } = listDrafts();
  const remains = damaged.map((id) => ({
    id,
    savedAt: 0,
    fromLink: false,
    moment: momentOf(storedText(id)),
  }));
  // One blob for each, so that only one large draft is in memory at a time.
  const entries: BlobPart[] = [];
  for (const draft of [...drafts, ...remains]) {
    const whole = await loadDraft(draft).catch(() => {
      notify(
        "storage",
        "The browser has lost the other files of a draft, so the download lacks them.",
      );
      return { ...draft, snapshot: undefined };
    });
    entries.push(
      new Blob([entries.length > 0 ? ",\n" : "", JSON.stringify(storedForm(whole), null, 2)]),
    );
  }
  const backup = new Blob(['{ "tclscopeDrafts": [\n', ...entries, "\n] }\n"]);
  download("tclscope-drafts.json", backup, "application/json");
}

/** Adds the file's drafts to those that are here. Resolves to false if it is some other file. */
export async function restoreDrafts(file: File): Promise<boolean> {
  const entries = await entriesOf(file);
  if (!entries) return false;
  const present = listDrafts().drafts;
  const readable = entries.flatMap((entry) => parseDraft(newId(), entry) ?? []);
  const added: Draft[] = [];
  for (const draft of readable) if (!(await isAmong(present, draft))) added.push(draft);
  for (const draft of added) storeDraft(draft);
  const tally = [
    `${added.length} added under Drafts`,
    readable.length > added.length && `${readable.length - added.length} already there`,
    entries.length > readable.length && `${entries.length - readable.length} unreadable`,
  ];
  notify("opening", `The drafts of ${file.name}: ${tally.filter(Boolean).join(", ")}.`);
  return true;
}

async function isAmong(drafts: Draft[], { moment }: Draft): Promise<boolean> {
  for (const draft of drafts.filter((each) => each.moment.code === moment.code)) {
    const whole = await loadDraft(draft).catch(() => draft);
    if (sameTyping(whole.moment, moment)) return true;
  }
  return false;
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
