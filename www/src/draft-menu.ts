/** The rows of the Drafts menu. */
import { downloadDrafts } from "./draft-backup.js";
import { type Draft, deleteDraft, isUnsaved, listDrafts, readDraft } from "./draft-store.js";
import { followedFileItems } from "./follow.js";
import type { MenuItem } from "./menu.js";
import type { Playground } from "./playground.js";
import { damagedScript, draftScript, emptyScript } from "./scripts.js";

export function draftMenuItems(playground: Playground): MenuItem[] {
  const { drafts, damaged } = listDrafts();
  const { visit } = playground;
  const excerpts = excerptsOf(drafts);
  const remover = (id: string, question: string) => () => {
    if (!confirm(question)) return false;
    deleteDraft(id);
    return true;
  };
  const backup: MenuItem = {
    title: "Download all drafts",
    detail: "Browsers may clear storage. Open… restores the file",
    target: downloadDrafts,
  };
  return [
    {
      title: "New script",
      detail: "Start with an empty editor",
      target: () => playground.open(emptyScript()),
    },
    ...followedFileItems(playground),
    ...drafts.map((draft) => ({
      title: titleOf(draft),
      excerpt: excerpts.get(draft),
      detail: detailOf(draft),
      // The tab that began the draft may have typed on since this one opened it.
      isOnShow: draft.id === visit.draft && draft.moment.code === playground.scope.code,
      target: () => playground.open(draftScript(readDraft(draft.id) ?? draft)),
      remove: remover(draft.id, `Delete the draft "${titleOf(draft)}"?`),
    })),
    ...damaged.map((id) => ({
      title: "Damaged draft",
      detail: "Opens as it is stored, for you to copy from",
      isOnShow: id === visit.damaged,
      target: () => playground.open(damagedScript(id)),
      remove: remover(id, "Delete the damaged draft?"),
    })),
    ...(drafts.length + damaged.length > 0 ? [backup] : []),
  ];
}

function titleOf({ moment }: Draft): string {
  return /\S.{0,60}/u.exec(moment.code)?.[0] ?? "Empty script";
}

function detailOf({ id, savedAt, fromLink, moment }: Draft): string {
  const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
  return [
    isUnsaved(id)
      ? "Not saved"
      : new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
    counted(moment.code.trimEnd().split("\n").length, "line"),
    moment.branch.length > 0 && counted(moment.branch.length, "console line"),
    fromLink && "begun from a link",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** For each draft that shares its title: the last of its lines that the fewest of the others have. */
function excerptsOf(drafts: Draft[]): Map<Draft, string> {
  const excerpts = new Map<Draft, string>();
  for (const title of new Set(drafts.map(titleOf))) {
    const alike = drafts.filter((draft) => titleOf(draft) === title);
    if (alike.length === 1) continue;
    const holders = new Map<string, number>();
    for (const line of alike.flatMap((draft) => [...new Set(linesOf(draft))])) {
      holders.set(line, (holders.get(line) ?? 0) + 1);
    }
    for (const draft of alike) {
      const lines = linesOf(draft);
      const counts = lines.map((line) => (line && holders.get(line)) || Infinity);
      const at = counts.lastIndexOf(counts.reduce((a, b) => Math.min(a, b)));
      if (lines[at]) excerpts.set(draft, `line ${at + 1}: ${lines[at].slice(0, 60)}`);
    }
  }
  return excerpts;
}

function linesOf({ moment }: Draft): string[] {
  return moment.code.split("\n").map((line) => line.trim());
}
