/** `tclscope FILE` names a stream in the page, which tells of saves and of the files that were read. */
import type { ScopeState } from "tclscope/element";
import { messageOf } from "./dom.js";
import {
  differences,
  isUnchanged,
  mergeSave,
  type News,
  parseNews,
  withReadFiles,
} from "./followed-news.js";
import type { MenuItem } from "./menu.js";
import { momentOf } from "./moment.js";
import { type NoticeAction, notify, withdraw } from "./notices.js";
import type { Playground } from "./playground.js";
import { newVisit } from "./visit.js";

export const followedUrl = document.querySelector<HTMLMetaElement>(
  'meta[name="tclscope-follow"]',
)?.content;

let latest: News | undefined;
let arrive: () => void;
const arrived = new Promise<void>((resolve) => {
  arrive = resolve;
});

export async function followedMoment(): Promise<ScopeState> {
  await arrived;
  return latest?.source ?? momentOf("");
}

export function followedFileName(): string | undefined {
  return latest?.isFile ? latest.name : undefined;
}

/** The row of the Drafts menu that leads back to the file. */
export function followedFileItems(playground: Playground): MenuItem[] {
  if (!latest) return [];
  const isOnShow = playground.isOnFollowedFile && !playground.visit.draft;
  const target = showFile(latest, playground).run;
  return [{ title: latest.name, detail: "The file that is followed", isOnShow, target }];
}

export function follow(url: string, playground: Playground): void {
  let saves: EventSource;
  const connect = () => {
    saves = new EventSource(url);
    saves.onmessage = (event) => receive(parseNews(event.data, latest), playground);
    saves.onerror = () => {
      notify("file", "The tclscope command has stopped, so the file is no longer followed.");
      arrive();
    };
  };
  connect();
  // Browsers allow six connections to a server, which as many forgotten tabs would use up.
  document.addEventListener("visibilitychange", () => {
    saves.close();
    if (!document.hidden) connect();
  });
  playground.addEventListener("show", () => {
    offerDisk(playground);
    sayWhatIsOnShow(playground);
  });
}

function receive(news: News, playground: Playground): void {
  if (news.problem) notify("file", `Showing ${news.name} as it last was: ${news.problem}.`);
  else withdraw("file");

  const previous = latest;
  latest = news;
  arrive();
  if (!previous || previous.name !== news.name) sayWhatIsOnShow(playground);
  if (!previous) return;
  const saved = savedName(previous, news);
  if (saved && playground.isOnFollowedFile) {
    showChange(saved, previous, news, playground);
  } else if (saved) {
    const text = `${saved} has changed, but another script is on show.`;
    notify("edits", text, showFile(news, playground));
  }
  if (playground.scope.disk === null) return;
  addReadFiles(previous, news, playground);
  playground.scope.disk = news.disk;
}

/** The name of a file that has changed, if any has. The settings count as the entry script's. */
function savedName({ source: before }: News, { source: after, name }: News): string | undefined {
  const { fields, files } = differences(before, after);
  const isRunAsBefore = before.dialect === after.dialect && before.carryOn === after.carryOn;
  if (fields.length === 1 && fields[0] === "setup") return "The set-up";
  return fields.length === 0 && isRunAsBefore ? files[0] : name;
}

function showChange(saved: string, previous: News, news: News, playground: Playground): void {
  const [before, after] = [previous.source, news.source];
  const shown = playground.scope.getState();
  // The person's choices stand until the command is started again with others.
  const { dialect } = after.dialect === before.dialect ? shown : after;
  const { carryOn = false } = after.carryOn === before.carryOn ? shown : after;
  const isDraft = playground.scope.disk === null && !isUnchanged(shown, after);
  const change = isDraft ? undefined : mergeSave(shown, before, after);
  if (change) {
    // Part of a state is an edit of the same script, which keeps the entries and the place in the run.
    const edit = { ...change, dialect, carryOn };
    // What was typed into other files stays on show, and so stays in its draft.
    if (isUnchanged({ ...shown, ...change }, after)) playground.showSavedFile(after, edit);
    else playground.change(edit);
    return;
  }
  playground.showSavedFile(after, { ...after, dialect, carryOn, step: shown.step });
  if (isUnchanged(shown, before) && shown.branch.length === 0) return;
  const isNewDialect = after.code === before.code && after.dialect !== before.dialect;
  const isGone = saved !== news.name && previous.serials.has(saved) && !news.serials.has(saved);
  const what = isNewDialect ? `is now followed as Tcl ${dialect}` : "was saved";
  const event = isGone ? "is now as the disk has it" : `${what}, and is shown now`;
  notify("edits", `${saved} ${event}. What you typed here is under Drafts.`);
}

function addReadFiles(previous: News, news: News, playground: Playground): void {
  const files = withReadFiles(playground.scope.getState(), previous, news);
  try {
    if (files) playground.addReadFiles(news.source, files);
  } catch (error) {
    notify("file", `The files that the script read cannot all be shown. ${messageOf(error)}`);
  }
}

/**
 * Only the followed file may read the disk, and go on doing so while the person types over it. Every
 * other script comes as a whole state, which takes the element's disk away before that script runs.
 */
function offerDisk({ scope, isOnFollowedFile }: Playground): void {
  if (!latest || !isOnFollowedFile) scope.disk = null;
  else if (isUnchanged(scope.getState(), latest.source)) scope.disk = latest.disk;
}

function sayWhatIsOnShow(playground: Playground): void {
  withdraw("edits");
  if (!latest) return;
  document.title = playground.isOnFollowedFile ? `${latest.name} · tclscope` : "tclscope";
  if (playground.visit.draft && !isUnchanged(playground.scope.getState(), latest.source)) {
    notify("edits", `This is your draft, not ${latest.name} itself.`, showFile(latest, playground));
  }
}

function showFile({ name }: News, playground: Playground): NoticeAction {
  const run = async () => {
    const source = await followedMoment();
    playground.open({ visit: newVisit({ origin: "followed file" }), source });
  };
  return { label: `Show ${name}`, run };
}
