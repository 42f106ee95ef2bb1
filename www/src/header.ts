import type { ScopeState } from "tclscope/element";
import { lessonMenuItems } from "./course/menu.js";
import { byId } from "./dom.js";
import { draftMenuItems, leaveDraft } from "./drafts.js";
import { exampleMenuItems } from "./examples.js";
import { setUpMenu } from "./menu.js";
import type { Playground } from "./playground.js";
import { setUpSharing } from "./sharing.js";
import { setUpTheme } from "./theme.js";

export function setUpHeader(playground: Playground): void {
  setUpMenu("lessons", lessonMenuItems);
  setUpMenu("examples", exampleMenuItems);
  setUpMenu("drafts", () => draftMenuItems((moment) => playground.open(moment)));
  setUpOpening(playground);
  setUpDialects(playground);
  setUpTheme(playground.scope);
  setUpSharing(playground.scope);
}

/** A file begins a new draft, so that opening one loses nothing. */
function setUpOpening({ scope }: Playground): void {
  const open = (file: File | undefined) => {
    if (!file) return;
    leaveDraft();
    void scope.openFile(file);
  };
  const picker = byId<HTMLInputElement>("file");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    open(picker.files?.[0]);
    picker.value = "";
  };

  // Left alone, a file dropped beside the element would replace the page.
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener(
    "drop",
    (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      if (event.target === scope) leaveDraft();
      else open(event.dataTransfer?.files[0]);
    },
    { capture: true },
  );
}

function setUpDialects(playground: Playground): void {
  const buttons = byId("dialects").querySelectorAll("button");
  const mark = () => {
    for (const button of buttons) {
      button.ariaPressed = String(button.value === playground.scope.dialect);
    }
  };
  for (const button of buttons) {
    button.onclick = () => playground.change({ dialect: button.value as ScopeState["dialect"] });
  }
  playground.addEventListener("show", mark);
  playground.scope.addEventListener("tcl-change", mark);
}
