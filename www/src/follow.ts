/** `tclscope FILE` names a stream of the file's saves in the page. */
import type { ScopeState } from "tclscope/element";
import type { MenuItem } from "./menu.js";
import { momentOf } from "./moment.js";
import { type NoticeAction, notify, withdraw } from "./notices.js";
import type { Playground } from "./playground.js";
import { newVisit } from "./visit.js";

export const followedUrl = document.querySelector<HTMLMetaElement>(
  'meta[name="tclscope-follow"]',
)?.content;

/** The file's last readable text, and why it cannot be read now, if so. */
interface News {
  name: string;
  /** False for standard input, whose name is no file's. */
  isFile: boolean;
  dialect: ScopeState["dialect"];
  code: string;
  problem?: string;
}

let latest: News | undefined;
let arrive: () => void;
const arrived = new Promise<void>((resolve) => {
  arrive = resolve;
});

export async function followedMoment(): Promise<ScopeState> {
  await arrived;
  return latest ? sourceOf(latest) : momentOf("");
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
    saves.onmessage = (event) => receive(JSON.parse(event.data), playground);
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
  playground.addEventListener("show", () => sayWhatIsOnShow(playground));
}

function receive(news: News, playground: Playground): void {
  if (news.problem) notify("file", `Showing ${news.name} as it last was: ${news.problem}.`);
  else withdraw("file");

  const previous = latest;
  latest = news;
  arrive();
  if (!previous || previous.name !== news.name) sayWhatIsOnShow(playground);
  if (!previous || (previous.code === news.code && previous.dialect === news.dialect)) return;
  if (playground.isOnFollowedFile) {
    showChange(previous, news, playground);
  } else {
    const text = `${news.name} has changed, but another script is on show.`;
    notify("edits", text, showFile(news, playground));
  }
}

function showChange(previous: News, news: News, playground: Playground): void {
  const { name, code } = news;
  const shown = playground.scope.getState();
  // The person's choice of dialect stands until the command is started again with another.
  const dialect = news.dialect === previous.dialect ? shown.dialect : news.dialect;
  if (shown.code === previous.code || shown.code === code) {
    // Part of a state is an edit of the same script, which keeps the entries and the place in the run.
    playground.showSavedFile(sourceOf(news), { code, dialect });
    return;
  }
  const { step, carryOn = false } = shown;
  playground.showSavedFile(sourceOf(news), momentOf(code, { dialect, step, carryOn }));
  const what = code === previous.code ? `is now followed as Tcl ${dialect}` : "was saved";
  notify("edits", `${name} ${what}, and is shown now. What you typed here is under Drafts.`);
}

function sayWhatIsOnShow(playground: Playground): void {
  withdraw("edits");
  if (!latest) return;
  document.title = playground.isOnFollowedFile ? `${latest.name} · tclscope` : "tclscope";
  if (playground.visit.draft && playground.scope.code !== latest.code) {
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

function sourceOf({ code, dialect }: News): ScopeState {
  return momentOf(code, { dialect });
}
