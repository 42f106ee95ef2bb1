/** "What will happen?" The learner predicts, and hears the verdict only at the end of the run. */
import type { TclScope } from "tclscope/element";
import { byId, create } from "../dom.js";
import type { Part } from "./part.js";
import type { ProgressStore } from "./progress.js";
import { revealStage } from "./stage.js";

export function setUpQuestion(
  part: Part,
  scope: TclScope,
  store: ProgressStore,
  done: (isDone: boolean) => void,
): void {
  const inputs = [...byId("choices").querySelectorAll("input")];
  const { panes } = scope;
  let atEnd = false;

  // The console and the scrubber tell how the run ends, so they wait for the first step.
  const showPanes = () => {
    scope.panes = store.now.answered || scope.step !== 0 ? panes : "script";
  };

  const render = () => {
    const { choice, answered } = store.now;
    for (const [index, input] of inputs.entries()) {
      input.checked = index === choice;
      input.disabled = answered;
      input.parentElement?.classList.toggle("right", answered && index === part.right);
    }
    byId("verdict").replaceChildren(verdictOn(choice, answered, part));
    byId("stepper").hidden = answered || choice === null;
    byId("explanation").hidden = !answered;
    byId("start-over").hidden = !answered;
    byId("swap").hidden = true;
    showPanes();
    done(answered);
  };
  const judge = () => {
    const { choice, answered } = store.now;
    if (!atEnd || choice === null || answered) return;
    const hadFocus = byId("stepper").parentElement?.contains(document.activeElement);
    store.update({ answered: true });
    render();
    // The control that was used has gone, and must not take the focus with it.
    if (hadFocus) byId("verdict").focus({ preventScroll: true });
    // In a narrow page the verdict is below the element, which may be about to change its height.
    void scope.settled.then(() => byId("verdict").scrollIntoView({ block: "nearest" }));
  };

  for (const [choice, input] of inputs.entries()) {
    input.onchange = () => {
      store.update({ choice });
      render();
      judge();
    };
  }
  scope.addEventListener("tcl-step", ({ detail }) => {
    // A script that fails comes to rest at its error, which the state gives as null.
    atEnd = detail.step === detail.steps || scope.getState().step === null;
    showPanes();
    judge();
  });
  byId("step").onclick = async () => {
    await scope.settled;
    const isFirst = scope.step === 0;
    scope.step = (scope.step ?? 0) + 1;
    await scope.settled;
    if (isFirst && !store.now.answered) revealStage();
  };
  byId("finish").onclick = () => {
    scope.step = null;
  };
  byId("start-over").onclick = () => {
    atEnd = false;
    scope.setState({ step: 0, branch: [] });
    store.update({ choice: null, answered: false });
    render();
    inputs[0]?.focus();
  };
  scope.readonly = true;
  scope.setAttribute("hints", "off");
  scope.step = 0;
  render();
}

function verdictOn(choice: number | null, answered: boolean, { right }: Part): Node | string {
  if (choice === null) return "";
  if (!answered) return create("p", {}, "Now step through the script to find out.");
  return choice === right
    ? create("p", { className: "outcome good" }, "You were right.")
    : create("p", { className: "outcome" }, "Not this time. The ticked answer is what happened.");
}
