/** The rows of the Drafts menu. */
import type { ScopeState } from "tclscope/element";
import { counted } from "./dom.js";
import { downloadDrafts } from "./draft-backup.js";
import { type Draft, isUnsaved, listDrafts, readDraft } from "./draft-store.js";
import { followedFileItems } from "./follow.js";
import { discardDraft } from "./large-drafts.js";
import type { MenuItem } from "./menu.js";
import type { Playground } from "./playground.js";
import { entryName, sameProject, textOf } from "./project.js";
import { damagedScript, emptyScript } from "./scripts.js";

export function draftMenuItems(playground: Playground): MenuItem[] {
  const { drafts, damaged } = listDrafts();
  const { visit } = playground;
  const excerpts = excerptsOf(drafts);
  const remover = (id: string, question: string) => () => {
    if (!confirm(question)) return false;
    discardDraft(id);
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
      excerpt: excerpts.get(draft) ?? (otherFilesIn(draft) > 0 ? firstLineOf(draft) : undefined),
      detail: detailOf(draft),
      // The tab that began the draft may have typed on since this one opened it.
      isOnShow: draft.id === visit.draft && holds(draft, playground.scope.getState()),
      target: () => playground.openDraft(readDraft(draft.id) ?? draft),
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

/** The files of a large draft are not read just to compare them. */
function holds({ moment, snapshot }: Draft, shown: ScopeState): boolean {
  return moment.code === shown.code && (snapshot !== undefined || sameProject(moment, shown));
}

function titleOf(draft: Draft): string {
  const others = otherFilesIn(draft);
  if (others > 0) return `${entryName(draft.moment)} and ${counted(others, "other file")}`;
  return firstLineOf(draft) ?? "Empty script";
}

function firstLineOf({ moment }: Draft): string | undefined {
  return /\S.{0,60}/u.exec(moment.code)?.[0];
}

function otherFilesIn({ moment, snapshot }: Draft): number {
  return snapshot?.count ?? Object.keys(moment.files ?? {}).length;
}

function detailOf(draft: Draft): string {
  const { id, savedAt, fromLink, moment } = draft;
  return [
    isUnsaved(id)
      ? "Not saved"
      : new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
    otherFilesIn(draft) === 0 && counted(moment.code.trimEnd().split("\n").length, "line"),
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
    for (const line of alike.flatMap((draft) => [
      ...new Set(linesOf(draft).map(({ text }) => text)),
    ])) {
      holders.set(line, (holders.get(line) ?? 0) + 1);
    }
    for (const draft of alike) {
      const lines = linesOf(draft);
      const counts = lines.map(({ text }) => (text && holders.get(text)) || Infinity);
      const at = counts.lastIndexOf(counts.reduce((a, b) => Math.min(a, b)));
      const line = lines[at];
      if (line?.text)
        excerpts.set(draft, `${line.place} ${line.number}: ${line.text.slice(0, 60)}`);
    }
  }
  return excerpts;
}

/** The entry script's lines come last, so they are preferred. A draft in memory may be too large. */
function linesOf({ id, moment }: Draft): { place: string; number: number; text: string }[] {
  const files = Object.entries((!isUnsaved(id) && moment.files) || {});
  const texts = files.map(([name, file]) => [`${name}, line`, textOf(file) ?? ""] as const);
  return [...texts, ["line", moment.code] as const].flatMap(([place, text]) =>
    text.split("\n").map((line, at) => ({ place, number: at + 1, text: line.trim() })),
  );
}
