import type { ScopeState } from "tclscope/element";
import { parseProjectFields, projectFields, sameProject } from "./project.js";

/** The latest format of links and drafts that this release can read. */
export const LATEST_FORMAT = 2;

/** Where a script opens when nothing else is said: at the end of its run, in Tcl 8.6. */
export function momentOf(code: string, rest: Partial<ScopeState> = {}): ScopeState {
  return { code, dialect: "8.6", step: null, branch: [], carryOn: false, ...rest };
}

/** Checks data from a link or from storage. The element checks the entries and the stops itself. */
export function parseMoment(data: unknown): ScopeState | undefined {
  const { code, dialect, step, branch, carryOn = false, stops } = Object(data);
  const valid =
    typeof code === "string" &&
    (dialect === "8.6" || dialect === "9.0") &&
    (step === null || (Number.isSafeInteger(step) && step >= 0)) &&
    Array.isArray(branch) &&
    typeof carryOn === "boolean";
  const project = parseProjectFields(data);
  if (!valid || !project) return undefined;
  return {
    code,
    dialect,
    step,
    branch,
    carryOn,
    ...(stops !== undefined && { stops }),
    ...project,
  };
}

/** The earliest format that holds all of a moment, so that older releases open what they can. */
export function formatOf(moment: ScopeState): number {
  return moment.stops !== undefined || Object.keys(projectFields(moment)).length > 0 ? 2 : 1;
}

export function isKnownFormat(format: unknown): boolean {
  return Number.isInteger(format) && Number(format) >= 1 && Number(format) <= LATEST_FORMAT;
}

/** Whether two moments hold the same typing: the project and the console's entries. */
export function sameTyping(a: ScopeState, b: ScopeState): boolean {
  return (
    a.code === b.code && JSON.stringify(a.branch) === JSON.stringify(b.branch) && sameProject(a, b)
  );
}

export function sameMoment(a: ScopeState, b: ScopeState): boolean {
  return JSON.stringify(viewOf(a)) === JSON.stringify(viewOf(b)) && sameTyping(a, b);
}

/** All of a moment but its project, which may be far too large to copy at each step. */
export function viewOf({ dialect, step, branch, carryOn = false, stops }: ScopeState) {
  return { dialect, step, branch, carryOn, ...(stops !== undefined && { stops }) };
}
