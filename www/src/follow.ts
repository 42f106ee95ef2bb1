/** `tclscope FILE` names a stream of the file's saves in the page. */
import type { ScopeState } from "tclscope/element";
import { leaveDraft } from "./drafts.js";
import { momentOf } from "./moment.js";
import { notify, withdraw } from "./notices.js";
import type { Playground } from "./playground.js";

export const followedUrl = document.querySelector<HTMLMetaElement>(
  'meta[name="tclscope-follow"]',
)?.content;

/** The file's last readable text, and why it cannot be read now, if so. */
interface News {
  name: string;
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
  return latest ? momentOf(latest.code, { dialect: latest.dialect }) : momentOf("");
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
}

function receive(news: News, playground: Playground) {
  document.title = `${news.name} · tclscope`;
  if (news.problem) notify("file", `Showing ${news.name} as it last was: ${news.problem}.`);
  else withdraw("file");

  const previous = latest?.code;
  latest = news;
  arrive();
  if (previous === undefined || previous === news.code || location.hash) return;
  const shown = playground.scope.code;
  if (shown !== previous && shown !== news.code) {
    notify(
      "edits",
      `${news.name} was saved, and is shown now. What you typed here is under Drafts.`,
    );
  }
  leaveDraft();
  playground.scope.code = news.code;
}
