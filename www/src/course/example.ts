/** The links in an example's text that move the picture to a step. */
import type { TclScope } from "tclscope/element";
import { isAsWritten, type Part, sameVersion } from "./part.js";
import { revealStage } from "./stage.js";

export function setUpExample(part: Part, scope: TclScope): void {
  const links = document.querySelectorAll<HTMLElement>(".prose:not([hidden]) [data-step]");
  // The numbers count the steps of the script as it was written.
  const isOriginal = () => isAsWritten(part, scope);
  const unpin = () => document.querySelector(".pinned")?.classList.remove("pinned");
  const mark = () => {
    const original = isOriginal();
    // The text explains the script's own mistakes, and hints about them would crowd it out.
    scope.setAttribute("hints", sameVersion(scope.getState(), part) ? "off" : "on");
    for (const link of links) {
      link.ariaDisabled = String(!original);
      link.ariaPressed = String(original && Number(link.dataset.step) === scope.step);
      link.title = original ? `Show step ${link.dataset.step}` : "Start over to use this link";
    }
    if (!document.querySelector('.pinned [aria-pressed="true"]')) unpin();
  };
  for (const link of links) {
    const go = (event: Event) => {
      event.preventDefault();
      if (!isOriginal()) return;
      scope.step = Number(link.dataset.step);
      // Its paragraph stays in view, so the text can be read beside the picture on a phone too.
      unpin();
      const paragraph = link.closest<HTMLElement>(".reading .prose > *") ?? undefined;
      paragraph?.classList.add("pinned");
      revealStage(paragraph);
    };
    link.onclick = go;
    link.onkeydown = (event) => void (event.key === " " && go(event));
  }
  for (const type of ["tcl-step", "tcl-change"]) scope.addEventListener(type, mark);
  unpin();
  mark();
}
