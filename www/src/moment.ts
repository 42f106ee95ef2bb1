import type { ScopeState } from "tclscope/element";

/** Where a script opens when nothing else is said: at the end of its run, in Tcl 8.6. */
export function momentOf(code: string, rest: Partial<ScopeState> = {}): ScopeState {
  return { code, dialect: "8.6", step: null, branch: [], carryOn: false, ...rest };
}

/** Checks data from a link or from storage. The element checks the branch's entries itself. */
export function parseMoment(data: unknown): ScopeState | undefined {
  const { code, dialect, step, branch, carryOn = false } = Object(data);
  const valid =
    typeof code === "string" &&
    (dialect === "8.6" || dialect === "9.0") &&
    (step === null || (Number.isSafeInteger(step) && step >= 0)) &&
    Array.isArray(branch) &&
    typeof carryOn === "boolean";
  return valid ? { code, dialect, step, branch, carryOn } : undefined;
}
