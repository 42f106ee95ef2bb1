import type { ScopeState } from "tclscope/element";
import { lessonMenuItems } from "./course/menu.js";
import { byId } from "./dom.js";
import { draftMenuItems } from "./draft-menu.js";
import { exampleMenuItems } from "./examples.js";
import { setUpMenu } from "./menu.js";
import { setUpOpening } from "./opening.js";
import type { Playground } from "./playground.js";
import { setUpSharing } from "./sharing.js";
import { setUpTheme } from "./theme.js";

export function setUpHeader(playground: Playground): void {
  setUpMenu("lessons", lessonMenuItems);
  setUpMenu("examples", exampleMenuItems);
  setUpMenu("drafts", () => draftMenuItems(playground));
  setUpOpening(playground);
  setUpDialects(playground);
  setUpTheme(playground.scope);
  setUpSharing(playground);
}

function setUpDialects(playground: Playground): void {
  const buttons = byId("dialects").querySelectorAll("button");
  const mark = () => {
    for (const button of buttons) {
      button.ariaPressed = String(button.value === playground.scope.dialect);
    }
  };
  for (const button of buttons) {
    button.onclick = () => {
      playground.change({ dialect: button.value as ScopeState["dialect"] });
      mark();
    };
  }
  playground.addEventListener("show", mark);
  playground.scope.addEventListener("tcl-change", mark);
}
