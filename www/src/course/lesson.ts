/** A lesson's page: it shows the part that the URL's fragment names, beside a live element. */
import "tclscope/element";
import type { Dialect } from "tclscope";
import type { TclScope } from "tclscope/element";
import { byId, create, messageOf } from "../dom.js";
import { libraries } from "../libraries.js";
import { encodeLink } from "../link.js";
import { notify, withdraw } from "../notices.js";
import { setUpExample } from "./example.js";
import { setUpExercise } from "./exercise.js";
import type { Part } from "./part.js";
import { ProgressStore } from "./progress.js";
import { setUpQuestion } from "./question.js";
import { keepScript } from "./script.js";

const UNSAVED =
  "This browser's storage is full or blocked, so your work here will not survive a reload.";
const UNREADABLE =
  "Your saved work on this lesson is damaged, or from a newer tclscope. It is kept, but cannot be shown.";

export function setUpLesson(): void {
  const { slug, parts } = JSON.parse(byId("lesson-data").textContent) as {
    slug: string;
    parts: [Part, ...Part[]];
  };
  const store = new ProgressStore(slug, (saved) =>
    saved ? withdraw("storage") : notify("storage", UNSAVED),
  );
  if (store.isUnreadable) notify("storage", UNREADABLE);

  let visit = new AbortController();
  const show = () => {
    visit.abort();
    visit = new AbortController();
    const named = (part: Part) => `#${encodeURIComponent(part.id)}` === location.hash;
    showPart(parts.find(named) ?? parts[0], store, visit.signal);
  };
  addEventListener("hashchange", () => {
    show();
    scrollTo(0, 0);
    document.querySelector<HTMLElement>(".prose:not([hidden]) h2")?.focus({ preventScroll: true });
  });
  show();
  byId("tools").hidden = false;
}

/** `signal` is aborted when the learner leaves the part. */
function showPart(part: Part, store: ProgressStore, signal: AbortSignal): void {
  for (const block of document.querySelectorAll<HTMLElement>("[data-part]")) {
    block.hidden = block.dataset.part !== part.id;
  }
  for (const tab of document.querySelectorAll(".tabs a")) {
    tab.ariaCurrent = tab.getAttribute("href") === `#${part.id}` ? "step" : null;
  }
  markDone("question", store.now.answered);
  markDone("exercise", store.now.solved);

  // A new element, so that Undo in its editor cannot bring in another part's script.
  const scope = create("tcl-scope", { panes: part.panes ?? panesFor(part), libraries });
  scope.setAttribute("lesson-url", "lesson-{lesson}.html");
  scope.setState({
    code: part.code,
    files: part.files,
    dialect: part.dialect,
    step: part.step ?? null,
  });
  byId("stage").replaceChildren(scope);
  setUpDialects(part, scope);
  byId("to-playground").onclick = () => openInPlayground(scope);

  const done = (isDone: boolean) => markDone(part.id, isDone);
  if (part.kind === "question") setUpQuestion(part, scope, store, done);
  else keepScript(part, scope, store, signal);
  if (part.kind === "example") setUpExample(part, scope);
  if (part.kind === "exercise") setUpExercise(part, scope, store, done);
}

/** The trace log takes room from the picture, so it is there only where traces are the subject. */
function panesFor({ code, check = "" }: Part): string {
  const traces = /\btrace/.test(code + check + location.pathname) ? " traces" : "";
  return `script console frames namespaces explanation controls${traces}`;
}

/** A question and an exercise are about one dialect. */
function setUpDialects(part: Part, scope: TclScope): void {
  const buttons = byId("dialects").querySelectorAll("button");
  const mark = () => {
    for (const button of buttons) {
      button.ariaPressed = String(button.value === scope.dialect);
      button.disabled = part.kind !== "example" && button.value !== scope.dialect;
    }
  };
  for (const button of buttons) {
    button.onclick = () => {
      scope.dialect = button.value as Dialect;
      mark();
    };
  }
  scope.addEventListener("tcl-run", mark);
  mark();
}

function markDone(id: string, isDone: boolean): void {
  document.querySelector(`.tabs a[href="#${id}"]`)?.classList.toggle("done", isDone);
  document.querySelector(`[data-part="${id}"] .onward`)?.classList.toggle("primary", isDone);
}

async function openInPlayground(scope: TclScope): Promise<void> {
  try {
    location.assign(`./#share=${await encodeLink(scope.getState())}`);
  } catch (error) {
    notify("link", messageOf(error));
  }
}
