/** Saves the learner's version of a part's script at every edit. Nothing here discards it. */
import type { TclScope } from "tclscope/element";
import { byId } from "../dom.js";
import { isAsWritten, type Part } from "./part.js";
import type { ProgressStore } from "./progress.js";

export function keepScript(
  part: Part,
  scope: TclScope,
  store: ProgressStore,
  signal: AbortSignal,
): void {
  const [startOver, swap] = [byId("start-over"), byId("swap")];
  const textIn = (texts: Record<string, string>) =>
    Object.hasOwn(texts, part.id) ? texts[part.id] : undefined;
  const showButtons = () => {
    const setAside = textIn(store.now.setAside);
    startOver.hidden = isAsWritten(part, scope);
    swap.hidden = setAside === undefined || setAside === scope.code;
  };
  const show = (code: string) => {
    const step = code === part.code ? (part.step ?? null) : null;
    scope.setState({ code, step, branch: [] });
    showButtons();
  };
  const save = () => {
    // An untouched script is not stored, so that a corrected lesson reaches the learner.
    const { [part.id]: _, ...others } = store.now.scripts;
    store.update({
      scripts: scope.code === part.code ? others : { ...others, [part.id]: scope.code },
    });
    showButtons();
  };
  const replaceWith = (code: string) => {
    if (scope.code !== part.code) {
      store.update({ setAside: { ...store.now.setAside, [part.id]: scope.code } });
    }
    scope.dialect = part.dialect;
    show(code);
    save();
    [startOver, swap].find((button) => !button.hidden)?.focus();
  };
  const catchUp = () => {
    const code = textIn(store.now.scripts) ?? part.code;
    if (code !== scope.code) show(code);
  };

  scope.addEventListener("tcl-change", save);
  scope.addEventListener("tcl-run", showButtons);
  startOver.onclick = () => replaceWith(part.code);
  swap.onclick = () => replaceWith(textIn(store.now.setAside) ?? part.code);
  // Otherwise the next key here would overwrite what was typed in another tab.
  addEventListener("storage", ({ key }) => key === store.key && catchUp(), { signal });
  addEventListener("pageshow", catchUp, { signal });
  catchUp();
  showButtons();
}
