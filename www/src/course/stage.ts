import { byId } from "../dom.js";

/** Where the element is below the text and not beside it, scrolls to it, leaving room for `above`. */
export function revealStage(above?: HTMLElement): void {
  const stage = byId("stage");
  if (getComputedStyle(stage).position === "sticky") return;
  scrollBy(0, stage.getBoundingClientRect().top - (above?.offsetHeight ?? 0));
}
