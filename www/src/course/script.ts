/** Saves the learner's version of a part's script at every edit. Nothing here discards it. */
import type { TclScope } from "tclscope/element";
import { byId } from "../dom.js";
import { NO_PROJECT, parseProjectFields, projectFields, sameProject } from "../project.js";
import { isAsWritten, type Part, sameVersion, type Version } from "./part.js";
import type { ProgressStore } from "./progress.js";

type Texts = Record<string, string>;

export function keepScript(
  part: Part,
  scope: TclScope,
  store: ProgressStore,
  signal: AbortSignal,
): void {
  const [startOver, swap] = [byId("start-over"), byId("swap")];
  const isOnShow = (version: Version) => sameVersion(scope.getState(), version);
  const showButtons = () => {
    const earlier = versionIn(store.now.setAside, part);
    startOver.hidden = isAsWritten(part, scope);
    swap.hidden = earlier === undefined || isOnShow(earlier);
  };
  const show = (version: Version) => {
    const step = sameVersion(version, part) ? (part.step ?? null) : null;
    scope.setState({
      ...NO_PROJECT,
      ...projectFields(version),
      code: version.code,
      step,
      branch: [],
    });
    showButtons();
  };
  const save = () => {
    store.update({ scripts: withVersion(store.now.scripts, part, scope.getState()) });
    showButtons();
  };
  const setAside = () => {
    if (isOnShow(part)) return;
    store.update({ setAside: withVersion(store.now.setAside, part, scope.getState()) });
  };
  const replaceWith = (version: Version) => {
    setAside();
    scope.dialect = part.dialect;
    show(version);
    save();
    [startOver, swap].find((button) => !button.hidden)?.focus();
  };
  const catchUp = () => {
    const version = versionIn(store.now.scripts, part) ?? part;
    if (!isOnShow(version)) show(version);
  };

  scope.addEventListener("tcl-change", save);
  scope.addEventListener("tcl-run", showButtons);
  // Undo does not bring back a script that a dropped project has replaced.
  scope.addEventListener("drop", ({ dataTransfer }) => dataTransfer?.files.length && setAside());
  startOver.onclick = () => replaceWith(part);
  swap.onclick = () => replaceWith(versionIn(store.now.setAside, part) ?? part);
  // Otherwise the next key here would overwrite what was typed in another tab.
  addEventListener("storage", ({ key }) => key === store.key && catchUp(), { signal });
  addEventListener("pageshow", catchUp, { signal });
  catchUp();
  showButtons();
}

/** What is untouched is not stored, so that a corrected lesson reaches the learner. */
function withVersion(texts: Texts, part: Part, version: Version): Texts {
  const { [part.id]: _code, [projectKey(part)]: _project, ...others } = texts;
  return {
    ...others,
    ...(version.code !== part.code && { [part.id]: version.code }),
    ...(!sameProject(version, part) && {
      [projectKey(part)]: JSON.stringify(projectFields(version)),
    }),
  };
}

function versionIn(texts: Texts, part: Part): Version | undefined {
  const [code, json] = [part.id, projectKey(part)].map((key) =>
    Object.hasOwn(texts, key) ? texts[key] : undefined,
  );
  if (code === undefined && json === undefined) return undefined;
  return { code: code ?? part.code, ...(parseProject(json) ?? projectFields(part)) };
}

function parseProject(json = "") {
  try {
    return parseProjectFields(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** No part's id has a colon. */
function projectKey({ id }: Part): string {
  return `${id}:project`;
}
