import lessons from "virtual:lessons";
import { byId } from "../dom.js";
import { forgetProgress, isDone } from "./progress.js";

export function setUpContents(): void {
  byId("forget").onclick = () => {
    if (!confirm("Forget your progress, and every script that you typed in a lesson?")) return;
    forgetProgress();
    markProgress();
  };
  // The Back button can show the page again without loading it.
  addEventListener("pageshow", markProgress);
  addEventListener("storage", markProgress);
  markProgress();
}

function markProgress(): void {
  const done = lessons.map(({ slug }) => isDone(slug));
  for (const [index, number] of document.querySelectorAll(".number").entries()) {
    number.classList.toggle("done", done[index]);
    number.textContent = done[index] ? "✓" : String(index + 1);
    number.role = done[index] ? "img" : null;
    number.ariaLabel = done[index] ? `${index + 1}, done` : null;
  }
  const count = done.filter(Boolean).length;
  const next = lessons.find((_, index) => !done[index]);
  const resume = byId<HTMLAnchorElement>("resume");
  resume.href = next?.url ?? "./";
  if (!next) resume.textContent = "Try a script of your own";
  else resume.textContent = count > 0 ? `Continue: ${next.title}` : "Start the course";
  byId("tally").textContent = `${count} of ${lessons.length} done`;
}
