import { byId } from "../dom.js";

const PINNED_MARGINS = 12;

/** Where the element is below the text and not beside it, scrolls to it, leaving room for `above`. */
export function revealStage(above?: HTMLElement): void {
  const stage = byId("stage");
  if (getComputedStyle(stage).position === "sticky") return;
  const room = above ? above.offsetHeight + PINNED_MARGINS : 0;
  scrollBy(0, stage.getBoundingClientRect().top - room);
}
