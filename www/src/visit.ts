/**
 * What a reload and the Back button return to. A history entry names its script, and the tab
 * remembers how the person left that script: its step, its dialect and the rest of the state.
 */
import type { ScopeState } from "tclscope/element";
import { newId } from "./draft-store.js";
import { parseMoment, sameMoment, viewOf } from "./moment.js";
import { projectFields } from "./project.js";
import { recall, remember } from "./tab-memory.js";

/** The state of a history entry. */
export interface Visit {
  id: string;
  /** The draft that holds the script. There is none until the person has changed the script. */
  draft?: string;
  /** What the script began as, where that matters later. */
  origin?: "link" | "opening example" | "new script" | "followed file";
  /** The damaged draft whose stored text is the script. */
  damaged?: string;
  /** The name of the file, folder or zip that the person opened. */
  fileName?: string;
}

export interface Script {
  visit: Visit;
  /** The moment as its draft, link, example or file has it. */
  source: ScopeState;
  /** When the draft that `source` was read from had last been typed into. */
  savedAt?: number;
}

export function newVisit(fields: Omit<Visit, "id"> = {}): Visit {
  return { id: newId(), ...fields };
}

export function currentVisit(): Visit {
  return { ...newVisit(), ...history.state };
}

/** The address of the playground with no fragment. */
export function homeUrl(): string {
  return location.pathname + location.search;
}

export function rememberView(script: Script, state: ScopeState): void {
  const view = viewOf(state);
  const isAsOpened = sameMoment(state, script.source);
  remember(keyOf(script), isAsOpened ? undefined : { of: fingerprint(script.source), view });
}

/** The moment at which the person left a script, unless its source has changed since. */
export function recallView(script: Script): ScopeState | undefined {
  const { of, view } = Object(recall(keyOf(script)));
  const { source } = script;
  if (of !== fingerprint(source)) return undefined;
  return parseMoment({ ...view, code: source.code, ...projectFields(source) });
}

/** Several history entries may show one draft, and they share its view. */
function keyOf({ visit }: Script): string {
  return `view:${visit.draft ?? visit.id}`;
}

/** The FNV-1a hash. A copy of each script would soon fill the tab's storage. */
function fingerprint({ code, dialect, branch }: ScopeState): number {
  const text = code + dialect + JSON.stringify(branch);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}
